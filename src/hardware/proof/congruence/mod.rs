//! Finds the linear form that each output is congruent to.
//!
//! An output is a weighted sum of bits. Going backwards, the bits of a cell's net are replaced by its
//! operands', which is sound when they are weighted as one number. At the end only input bits are left.

mod relations;

use std::ops::Range;

pub(crate) use relations::relations;

use super::ranges::describe;
use crate::hardware::netlist::{Bus, Cell, Net, NetId, Netlist, mask, spans};
use crate::math::field::Fp;

/// Neighbouring bits of a net that every reader takes together.
#[derive(Clone, Copy)]
struct Piece {
    low: u32,
    /// 2^low modulo p.
    place: u64,
}

/// A constant plus weighted pieces.
#[derive(Default)]
struct LinearForm {
    constant: u64,
    terms: Vec<(usize, u64)>,
}

/// A constant plus a multiple of each input.
pub(super) struct Affine {
    pub(super) weights: Vec<u64>,
    pub(super) constant: u64,
}

/// What the sum of a net's pieces is congruent to.
struct Meaning {
    sum: LinearForm,
    /// Plus this form times the factor that this input holds.
    product: Option<(LinearForm, usize)>,
}

pub(super) struct Congruences {
    logic: Netlist,
    field: Fp,
    pieces: Vec<Piece>,
    /// The pieces of each net. High bits that never change have none.
    of_net: Vec<Range<usize>>,
    /// Those high bits of each net, in their places.
    fixed: Vec<u128>,
    /// Only a linear cell has one.
    meanings: Vec<Option<Meaning>>,
}

/// Splits a bus into terms that read no inverter, each with whether it is subtracted.
/// Inverted bits are ones less the bits themselves, so any slice of an inverter is linear.
fn through_inverters(
    logic: &Netlist,
    bus: &Bus,
    negative: bool,
    term: &mut impl FnMut(&Bus, bool),
) {
    let is_inverter = |net: NetId| {
        let net = logic.net(net);
        net.cell == Cell::Not && net.width == net.operands[0].width()
    };
    let with_ones = bus.rewired(|net, run| match is_inverter(net) {
        true => Bus::constant(u128::MAX, run.width),
        false => Bus::of(net, run.low, run.width),
    });
    term(&with_ones, negative);
    for (position, net, run) in bus.nets().filter(|run| is_inverter(run.1)) {
        let bits = logic.net(net).operands[0].slice(run.low, run.width);
        through_inverters(logic, &bits.shifted(position), !negative, term);
    }
}

impl Congruences {
    /// With `signed`, the inputs are two's complement. `factors` marks those that are no data, and
    /// whose values are given later.
    pub(super) fn new(logic: Netlist, signed: bool, factors: &[bool]) -> Self {
        let field = logic.field;
        let mut cuts = vec![1u128; logic.nets.len()];
        let buses = logic.nets.iter().flat_map(|net| &net.operands);
        for bus in buses.chain(&logic.outputs) {
            through_inverters(&logic, bus, false, &mut |bus, _| {
                for (_, net, run) in bus.nets() {
                    cuts[net as usize] |= 1 << run.low | 1 << (run.low + run.width);
                }
            });
        }
        let (mut pieces, mut of_net, mut fixed) = (vec![], vec![], vec![]);
        for (net, mut cuts) in logic.nets.iter().zip(cuts) {
            let first = pieces.len();
            let has_sign = signed && matches!(net.cell, Cell::Input { .. });
            cuts |= u128::from(has_sign) << (net.width - 1);
            let lows = || spans(cuts).flat_map(|(low, width)| low..low + width);
            let varies = |low: &u32| net.range.min >> low != net.range.max >> low;
            let first_fixed = lows().find(|low| !varies(low));
            fixed.push(first_fixed.map_or(0, |low| net.range.max >> low << low));
            pieces.extend(lows().filter(varies).map(|low| {
                let place = field.reduce(1 << low);
                Piece {
                    low,
                    place: if has_sign && low == net.width - 1 {
                        field.neg(place)
                    } else {
                        place
                    },
                }
            }));
            of_net.push(first..pieces.len());
        }
        let mut this = Self {
            logic,
            field,
            pieces,
            of_net,
            fixed,
            meanings: vec![],
        };
        this.meanings = (this.logic.nets.iter().zip(&this.fixed))
            .map(|(net, &fixed)| this.meaning(net, fixed, factors))
            .collect();
        this
    }

    fn add_bus(&self, form: &mut LinearForm, bus: &Bus, weight: u64) {
        through_inverters(&self.logic, bus, false, &mut |bus, negative| {
            let minus = self.field.neg(weight);
            self.add_pieces(form, bus, if negative { minus } else { weight });
        });
    }

    fn add_pieces(&self, form: &mut LinearForm, bus: &Bus, weight: u64) {
        let field = self.field;
        let fixed = field.reduce(bus.read(|net| self.fixed[net as usize]));
        form.constant = field.add(form.constant, field.mul(weight, fixed));
        for (position, net, run) in bus.nets() {
            for piece in self.of_net[net as usize].clone() {
                if let Some(offset) = self.pieces[piece]
                    .low
                    .checked_sub(run.low)
                    .filter(|&offset| offset < run.width)
                {
                    form.terms.push((
                        piece,
                        field.mul(weight, field.reduce(1 << (position + offset))),
                    ));
                }
            }
        }
    }

    /// The meaning of `a * b + c`, where one of `a` and `b` is a constant or a factor.
    fn product(&self, net: &Net, factors: &[bool]) -> Option<Meaning> {
        let (field, operands) = (self.field, &net.operands);
        let is_offset_binary = net.cell
            == Cell::MultiplyAdd {
                offset_binary: true,
            };
        let centre = |width: u32| {
            if is_offset_binary {
                field.reduce(1 << width >> 1)
            } else {
                0
            }
        };
        let value = |form: &mut LinearForm, bus: &Bus, weight: u64| {
            self.add_bus(form, bus, weight);
            form.constant = field.sub(form.constant, field.mul(weight, centre(bus.width())));
        };
        let mut sum = LinearForm {
            constant: centre(net.width),
            terms: vec![],
        };
        if matches!(net.cell, Cell::MultiplyAdd { .. }) {
            value(&mut sum, &operands[2], 1);
        }
        let orders = [(&operands[0], &operands[1]), (&operands[1], &operands[0])];
        // A factor comes first, since on some beats the word that it multiplies is a constant.
        for (data, by) in orders {
            if let Some((_, source, _)) = by.nets().next()
                && let Cell::Input { word } = self.logic.net(source).cell
                && factors.get(word) == Some(&true)
            {
                let mut scaled = LinearForm::default();
                value(&mut scaled, data, 1);
                return Some(Meaning {
                    sum,
                    product: Some((scaled, word)),
                });
            }
        }
        let (data, by) = orders
            .into_iter()
            .find(|order| order.1.variable_bits() == 0)?;
        let factor = field.sub(field.reduce(by.one_bits()), centre(by.width()));
        value(&mut sum, data, factor);
        Some(Meaning { sum, product: None })
    }

    fn meaning(&self, net: &Net, fixed: u128, factors: &[bool]) -> Option<Meaning> {
        let mut meaning = match net.cell {
            Cell::MultiplyAdd { .. } | Cell::Shoup | Cell::Gate => self.product(net, factors)?,
            _ => Meaning {
                sum: self.sum(net)?,
                product: None,
            },
        };
        meaning.sum.constant = self
            .field
            .sub(meaning.sum.constant, self.field.reduce(fixed));
        Some(meaning)
    }

    fn sum(&self, net: &Net) -> Option<LinearForm> {
        let (field, operands) = (self.field, &net.operands);
        let minus = field.neg(1);
        let ones = |operand: usize| field.reduce(mask(operands[operand].width()));
        let (weights, constant) = match &net.cell {
            Cell::Add { invert: false, .. } | Cell::Modular { subtract: false } => (vec![1, 1], 0),
            Cell::Add { invert: true, .. } => (vec![1, minus], ones(1)),
            Cell::Modular { subtract: true } => (vec![1, minus], 0),
            Cell::Table(table) => table
                .linear
                .as_ref()
                .map(|linear| (linear.weights.clone(), linear.constant))?,
            Cell::Reduce { windows, .. } => (vec![1], field.reduce_signed(windows.first()?.addend)),
            _ => return None,
        };
        let mut form = LinearForm {
            constant,
            terms: vec![],
        };
        operands
            .iter()
            .zip(weights)
            .for_each(|(bus, weight)| self.add_bus(&mut form, bus, weight));
        Some(form)
    }

    /// What an output is congruent to, with these values in the inputs that are factors.
    pub(super) fn affine(&self, output: &Bus, factors: &[u64]) -> Result<Affine, String> {
        let field = self.field;
        let mut start = LinearForm::default();
        self.add_bus(&mut start, output, 1);
        let (mut weights, mut constant) = (vec![0; self.pieces.len()], 0);
        let mut substitute = |weights: &mut [u64], form: &LinearForm, weight: u64| {
            constant = field.add(constant, field.mul(weight, form.constant));
            for &(piece, factor) in &form.terms {
                weights[piece] = field.add(
                    weights[piece],
                    if factor == 1 {
                        weight
                    } else {
                        field.mul(weight, factor)
                    },
                );
            }
        };
        substitute(&mut weights, &start, 1);
        let mut row = vec![0; self.logic.inputs.len()];
        for (id, pieces) in self.of_net.iter().enumerate().rev() {
            let net = &self.logic.nets[id];
            if pieces.is_empty() || weights[pieces.clone()].iter().all(|&weight| weight == 0) {
                continue;
            }
            let lowest = self.pieces[pieces.start].place;
            let weight = if lowest == 1 {
                weights[pieces.start]
            } else {
                field.div(weights[pieces.start], lowest)
            };
            let whole = pieces
                .clone()
                .skip(1)
                .all(|piece| weights[piece] == field.mul(weight, self.pieces[piece].place));
            match (&net.cell, &self.meanings[id]) {
                (&Cell::Input { word }, _) if whole => {
                    row[word] = field.add(row[word], weight);
                    // The pieces are the word less its fixed bits.
                    let fixed = LinearForm {
                        constant: field.neg(field.reduce(self.fixed[id])),
                        terms: vec![],
                    };
                    substitute(&mut weights, &fixed, weight);
                }
                (_, Some(Meaning { sum, product })) if whole => {
                    substitute(&mut weights, sum, weight);
                    if let Some((scaled, factor)) = product {
                        substitute(&mut weights, scaled, field.mul(weight, factors[*factor]));
                    }
                }
                _ => {
                    return Err(format!(
                        "{} is not used as one linear value",
                        describe(&self.logic, net)
                    ));
                }
            }
        }
        Ok(Affine {
            weights: row,
            constant,
        })
    }
}
