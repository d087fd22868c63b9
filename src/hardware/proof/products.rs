//! Proves a sum of products of two inputs, however it is tiled.
//!
//! One input of each product is called its factor. Whatever the multipliers take from the factors must
//! be affine in their bits, and then so is the output. It is therefore right for all factors if it is
//! right for none of those bits set, and for each alone. Bits that steer a multiplexer are not affine,
//! so all their combinations are tried.

use super::congruence::Congruences;
use super::ranges::{checked, describe};
use crate::hardware::netlist::{Bus, Cell, Net, Netlist, Slot, copied, mask, signed_value};

const MOST_STEERING_BITS: usize = 12;

/// Which inputs a net depends on, as a set of these.
type Dependence = u8;
const FACTORS: Dependence = 1;
const DATA: Dependence = 2;

/// An input word, and one of its bits.
type InputBit = (usize, u32);

/// The logic behind one output.
struct Bilinear {
    logic: Netlist,
    sources: Vec<Dependence>,
}

/// That `output` is congruent to the sum of these terms: a word, its factor and a weight. The ranges of `logic` are proved.
pub(super) fn prove(
    logic: &Netlist,
    output: &Bus,
    terms: &[(usize, usize, i128)],
) -> Result<(), String> {
    let (field, inputs) = (logic.field, &logic.inputs);
    let is_factor = |word: usize| terms.iter().any(|term| term.1 == word);
    let bilinear = Bilinear::new(logic, output, is_factor);
    let steering = bilinear.steering_bits()?;
    let others: Vec<InputBit> = (0..inputs.len())
        .filter(|&word| is_factor(word))
        .flat_map(|word| (0..inputs[word].width).map(move |bit| (word, bit)))
        .filter(|bit| !steering.contains(bit))
        .collect();
    for choice in 0..1 << steering.len() {
        let mut base = vec![0; inputs.len()];
        for (index, &(word, bit)) in steering.iter().enumerate() {
            base[word] |= (choice >> index & 1) << bit;
        }
        let (data_path, operands) = bilinear.data_path(&bilinear.values(&base))?;
        let output = data_path.outputs[0].clone();
        let is_operand = Vec::from_iter((0..data_path.inputs.len()).map(|at| at >= inputs.len()));
        let congruences = Congruences::new(checked(&data_path)?, false, &is_operand);
        for one in others.iter().map(Some).chain([None]) {
            let mut factors = base.clone();
            if let Some(&(word, bit)) = one {
                factors[word] |= 1 << bit;
            }
            // Affinity was shown only for inputs in range.
            if (terms.iter()).any(|term| !inputs[term.1].range.contains(factors[term.1])) {
                return Err("a factor's range is too small to prove its products".to_owned());
            }
            let values = bilinear.values(&factors);
            let mut given = vec![0; inputs.len()];
            given.extend(operands.iter().map(|(bus, bias_bits)| {
                field.reduce_signed(signed_value(bus.read(|id| values[id as usize]), *bias_bits))
            }));
            let mut wanted = vec![0; given.len()];
            for &(word, factor, weight) in terms {
                let weight = field.mul(field.reduce(factors[factor]), field.reduce_signed(weight));
                wanted[word] = field.add(wanted[word], weight);
            }
            let affine = congruences.affine(&output, &given)?;
            if affine.weights != wanted || affine.constant != 0 {
                return Err("an output is not its sum of products".to_owned());
            }
        }
    }
    Ok(())
}

impl Bilinear {
    fn new(logic: &Netlist, output: &Bus, is_factor: impl Fn(usize) -> bool) -> Self {
        let mut logic = logic.clone();
        logic.outputs = vec![output.clone()];
        let logic = logic.pruned();
        let mut sources: Vec<Dependence> = vec![];
        for net in &logic.nets {
            sources.push(match net.cell {
                Cell::Input { word } if is_factor(word) => FACTORS,
                Cell::Input { .. } | Cell::InputValid => DATA,
                _ => (net.operands.iter().flat_map(Bus::nets))
                    .fold(0, |all, run| all | sources[run.1 as usize]),
            });
        }
        Self { logic, sources }
    }

    fn sources_of(&self, bus: &Bus) -> Dependence {
        (bus.nets()).fold(0, |all, run| all | self.sources[run.1 as usize])
    }

    fn is_steered(&self, net: &Net) -> bool {
        matches!(net.cell, Cell::Select { .. }) && self.sources_of(&net.operands[0]) == FACTORS
    }

    fn steering_bits(&self) -> Result<Vec<InputBit>, String> {
        let mut bits = vec![];
        for net in self.logic.nets.iter().filter(|net| self.is_steered(net)) {
            for (_, source, run) in net.operands[0].nets() {
                let Cell::Input { word } = self.logic.net(source).cell else {
                    return Err(format!(
                        "{} is steered by logic",
                        describe(&self.logic, net)
                    ));
                };
                bits.extend((run.low..run.low + run.width).map(|bit| (word, bit)));
            }
        }
        bits.sort_unstable();
        bits.dedup();
        match bits.len() <= MOST_STEERING_BITS {
            true => Ok(bits),
            false => Err("too many bits of its factors steer multiplexers".to_owned()),
        }
    }

    /// The number on each net that depends on no data, for these factors.
    fn values(&self, factors: &[u128]) -> Vec<u128> {
        let mut values: Vec<u128> = Vec::with_capacity(self.sources.len());
        for (net, sources) in self.logic.nets.iter().zip(&self.sources) {
            let (p, operands) = (self.logic.field.p(), &net.operands);
            let read = |at: usize| operands[at].read(|id| values[id as usize]);
            let value = match net.cell {
                _ if sources & DATA != 0 => None,
                Cell::Input { word } => Some(factors[word]),
                ref cell => cell.compute(p, net.width, operands.len(), read, |at| {
                    operands[at].width()
                }),
            };
            values.push(value.unwrap_or(0) & mask(net.width));
        }
        values
    }

    /// Whether a bus's number is an affine function of the input's bits. A sum is, if only constant bits are cut off it.
    fn is_affine(&self, bus: &Bus) -> bool {
        bus.nets().all(|(_, id, run)| {
            let (net, top) = (self.logic.net(id), run.low + run.width);
            match net.cell {
                Cell::Input { .. } => true,
                Cell::Not => self.is_affine(&net.operands[0].slice(run.low, run.width)),
                Cell::Add { .. } => {
                    let is_whole = |bus: &Bus| bus.below(run.low).variable_bits() == 0;
                    net.range.min >> top == net.range.max >> top
                        && (net.operands.iter()).all(|bus| is_whole(bus) && self.is_affine(bus))
                }
                _ => false,
            }
        })
    }

    /// The logic that data pass through, with the multiplexers set by `values`. Each operand that a multiplier
    /// takes from the factors is a further input, and is listed with its width if it is offset binary, or else 0.
    fn data_path(&self, values: &[u128]) -> Result<(Netlist, Vec<(Bus, u32)>), String> {
        let (logic, mut path) = (&self.logic, self.logic.emptied());
        let (mut slots, mut taken, mut copies) = (logic.inputs.to_vec(), vec![], vec![]);
        for (net, &sources) in logic.nets.iter().zip(&self.sources) {
            if sources == FACTORS {
                copies.push(Bus::default());
                continue;
            }
            let fault = || format!("{} is not linear in the factors", describe(logic, net));
            let data = |bus: &Bus| self.data(bus, &copies).ok_or_else(fault);
            if let (Cell::Select { inverted }, true) = (&net.cell, self.is_steered(net)) {
                let option = (net.operands[0].read(|id| values[id as usize]) as usize)
                    .min(net.operands.len() - 2);
                let bus = data(&net.operands[option + 1].resized(net.width))?;
                copies.push(match (inverted >> option & 1, bus.variable_bits()) {
                    (0, _) => bus,
                    (_, 0) => Bus::constant(!bus.one_bits(), net.width),
                    _ => path.push_like(net, Cell::Not, [bus], net.width),
                });
                continue;
            }
            let multiplies = matches!(net.cell, Cell::MultiplyAdd { .. } | Cell::Gate);
            let mut operands = vec![];
            for (at, bus) in net.operands.iter().enumerate() {
                if !multiplies || at > 1 || self.sources_of(bus) != FACTORS {
                    operands.push(data(bus)?);
                    continue;
                }
                if !self.is_affine(bus) || self.sources_of(&net.operands[1 - at]) & FACTORS != 0 {
                    return Err(fault());
                }
                let (word, width, range) = (slots.len(), bus.width(), logic.range(bus));
                let is_signed = net.cell
                    == Cell::MultiplyAdd {
                        offset_binary: true,
                    };
                slots.push(Slot { width, range });
                taken.push((bus.clone(), if is_signed { width } else { 0 }));
                operands.push(path.push_like(net, Cell::Input { word }, [], width));
            }
            copies.push(path.push_like(net, net.cell.clone(), operands, net.width));
        }
        let output = self.data(&logic.outputs[0], &copies);
        path.outputs = vec![output.ok_or("an output has bits of a factor")?];
        path.inputs = slots.into();
        Ok((path, taken))
    }

    /// A bus in the data path, unless some of its bits come straight from the factors.
    fn data(&self, bus: &Bus, copies: &[Bus]) -> Option<Bus> {
        let is_data = bus
            .nets()
            .all(|run| self.sources[run.1 as usize] != FACTORS);
        is_data.then(|| copied(bus, copies))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hardware::arithmetic::tuned::{Memo, Representative, Tuned};
    use crate::hardware::family::Fabric;
    use crate::hardware::netlist::Range;
    use crate::math::field::Fp;
    use crate::options::Target;

    const TERMS: [(usize, usize, i128); 2] = [(0, 1, 1), (2, 3, 1)];

    fn two_products(p: u64, target: Target, dsp: bool) -> Netlist {
        let (field, fabric, mut memo) = (Fp::new(p), Fabric::new(target, dsp), Memo::default());
        let mut netlist = Netlist::new(field, [Slot::of(Range::up_to((p - 1).into())); 4].into());
        let pairs = TERMS.map(|term| (netlist.input(term.0), netlist.input(term.1)));
        let mut cells = Tuned::new(&fabric, 10_000, netlist, &mut memo);
        let sum = cells.sum_of_products(&pairs);
        let sum = cells.narrowed(&sum);
        cells.netlist.outputs = vec![cells.finish(&sum, Representative::residue(field), None)];
        cells.netlist.pruned()
    }

    fn holds(logic: &Netlist) -> Result<(), String> {
        prove(&checked(logic)?, &logic.outputs[0], &TERMS)
    }

    #[test]
    fn every_tiling_of_a_product_is_proved_and_fails_with_an_operand_rotated() {
        for (p, target, dsp, blocks) in [
            (8191, Target::Xilinx7, true, 1),
            (8191, Target::Ice40, false, 0),
            ((1 << 19) - 1, Target::Xilinx7, true, 1),
            ((1 << 19) - 1, Target::Ecp5, true, 3),
            ((1 << 31) - 1, Target::Gowin, true, 3),
            ((1 << 31) - 1, Target::Ice40, true, 4),
            (1_000_003, Target::Ecp5, true, 4),
        ] {
            let logic = two_products(p, target, dsp);
            assert_eq!(holds(&logic), Ok(()), "{p} {target}");
            let is_block = |net: &&Net| matches!(net.cell, Cell::MultiplyAdd { .. });
            assert_eq!(logic.nets.iter().filter(is_block).count(), 2 * blocks);
            for (id, net) in logic.nets.iter().enumerate() {
                let is_tiling = is_block(&net) || ["factor", "halves", "row"].contains(&net.role);
                for at in (0..2).filter(|&at| is_tiling && net.operands[at].width() > 2) {
                    let (mut damaged, bus) = (logic.clone(), &net.operands[at]);
                    damaged.nets[id].operands[at] = bus.above(1).then(&bus.below(1));
                    let is_same = damaged.nets[id].operands[at] == *bus;
                    assert!(
                        is_same || holds(&damaged).is_err(),
                        "{p} {target} {id} {at}"
                    );
                }
            }
        }
    }
}
