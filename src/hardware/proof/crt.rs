//! Proves CRT reconstruction and rounding: for every sum that the taps allow, its residues give its result.
//!
//! Every claim is worked out here from the primes and the filter. The builder only says which `base`
//! its digits count from, and any base that leaves room for all sums is as good as another.

use super::sums::{integer_constants, prove_residues};
use super::{balance, failed, require};
use crate::error::Result;
use crate::hardware::netlist::{
    Bus, Cell, Formula, LogicOp, Module, Netlist, Range, Source, width_of,
};
use crate::math::field::Fp;
use crate::math::transform::Convolution;

/// `modules` give Garner's digits one after the other, then their sum, and then the result.
pub(crate) fn prove_reconstruction(
    modules: &[Module],
    primes: &[u64],
    base: i128,
    convolution: &Convolution,
) -> Result<()> {
    let (least, greatest) = convolution.bounds();
    let weights = Vec::from_iter(primes.iter().scan(1_i128, |weight, &p| {
        Some(std::mem::replace(weight, weight.saturating_mul(p.into())))
    }));
    let product = primes
        .iter()
        .fold(1_i128, |product, &p| product.saturating_mul(p.into()));
    require(
        base <= least && greatest - base < product,
        "its primes cannot tell all results apart",
    )?;
    let [digits @ .., sum, rounding] = modules else {
        return require(false, "it has no sum or no rounding");
    };
    // The first residue is its own digit if the base is a multiple of its prime.
    let first = usize::from(base % i128::from(primes[0]) == 0);
    require(digits.len() + first == primes.len(), "a digit is missing")?;
    let takes_residues = |module: &Module| {
        let mut slots = module.netlist.inputs.iter().zip(primes.iter().cycle());
        slots.all(|(slot, &p)| slot.range == Range::up_to(u128::from(p - 1)))
    };
    require(
        digits.iter().chain([sum]).all(takes_residues),
        "it does not take every residue",
    )?;
    for (module, index) in digits.iter().zip(first..) {
        let field = Fp::new(primes[index]);
        require(
            module.netlist.field == field,
            "a digit is modulo the wrong prime",
        )?;
        // base + Σ weight·digit is the residue, solved for this digit.
        let over = |value: i128| {
            i128::from(field.div(
                field.reduce_signed(value),
                field.reduce_signed(weights[index]),
            ))
        };
        let formula = |word: usize| {
            let lower = (0..index).map(|digit| (word - index + digit, over(-weights[digit])));
            match word % primes.len() == index {
                true => Formula::Sum(lower.chain([(word, over(1))]).collect(), over(-base)),
                false => Formula::Copy(word),
            }
        };
        prove_residues(
            module,
            false,
            &Vec::from_iter((0..module.netlist.inputs.len()).map(formula)),
        )?;
    }
    let firsts = (0..sum.netlist.inputs.len()).step_by(primes.len());
    let terms =
        Vec::from_iter(firsts.map(|first| Vec::from_iter((first..).zip(weights.iter().copied()))));
    let half = 1 << convolution.shift >> 1;
    // Below this bit, the sum module's output is the two's complement of the filter's sum plus half.
    let exact_below = |constant: i128| (constant - base - half).trailing_zeros();
    let exact = integer_constants(sum, &terms)?
        .into_iter()
        .map(exact_below)
        .fold(u32::MAX, u32::min);
    let sign = width_of((greatest + half).max(!(least + half)).max(0) as u128);
    let widths = sum.netlist.outputs.iter().map(Bus::width);
    require(
        widths.eq(rounding.netlist.inputs.iter().map(|slot| slot.width)),
        "two modules do not fit together",
    )?;
    let logic = balance::unpipelined(rounding).map_err(failed)?;
    require(
        logic.outputs.len() == logic.inputs.len(),
        "it has the wrong number of outputs",
    )?;
    (0..logic.outputs.len()).try_for_each(|word| {
        let sum = SumBits {
            word,
            exact,
            sign,
            width: logic.inputs[word].width,
        };
        sum.prove_rounded(&logic, convolution)
    })
}

/// One bit, for all the sums of a case.
#[derive(Clone, Copy, PartialEq, Eq)]
enum SumBit {
    Known(bool),
    /// This bit of the sum, whatever it is.
    Free(u32),
    Unknown,
}

/// An input word of the rounding module: a sum plus half, whose bits from `sign` up are all alike.
struct SumBits {
    word: usize,
    exact: u32,
    sign: u32,
    width: u32,
}

/// Cases that together cover all values of some bits: all are `level`, or the first that is not stands at each place.
fn cases(
    bits: std::ops::Range<u32>,
    level: bool,
) -> impl Iterator<Item = Vec<(u32, bool)>> + Clone {
    let differing = bits.clone().map(Some).chain([None]);
    differing.map(move |first| {
        let alike = (bits.start..first.unwrap_or(bits.end)).map(|bit| (bit, level));
        alike.chain(first.map(|bit| (bit, !level))).collect()
    })
}

impl SumBits {
    /// Splits the sums by whether they are ties and whether they fit. In each case every bit of the
    /// result is a constant or a bit of the sum, and the logic must give just that.
    fn prove_rounded(&self, logic: &Netlist, convolution: &Convolution) -> Result<()> {
        let (shift, bits) = (convolution.shift, convolution.result_bits());
        let top = (shift + bits - 1).min(self.sign)..self.sign;
        let ranges: Vec<Vec<(u32, bool)>> = match top.is_empty() {
            true => vec![vec![]],
            false => Vec::from_iter([false, true].into_iter().flat_map(|negative| {
                cases(top.clone(), negative)
                    .map(move |case| [case, vec![(self.sign, negative)]].concat())
            })),
        };
        for (low, high) in cases(0..shift.min(self.sign + 1), false)
            .flat_map(|low| ranges.iter().map(move |high| (low.clone(), high)))
        {
            let mut levels = Vec::from_iter((0..=self.sign).map(SumBit::Free));
            low.iter()
                .chain(high)
                .for_each(|&(bit, level)| levels[bit as usize] = SumBit::Known(level));
            // A word that is narrower than the sum has zeros above it, which rules some cases out.
            let absent = (self.width..self.exact.min(self.width.max(self.sign) + 1))
                .map(|bit| bit.min(self.sign) as usize);
            if absent.clone().any(|bit| levels[bit] == SumBit::Known(true)) {
                continue;
            }
            absent.for_each(|bit| levels[bit] = SumBit::Known(false));
            let of_sum = |bit: u32| levels[bit.min(self.sign) as usize];
            let is_tie = shift > 0 && low.iter().all(|&(_, level)| !level);
            let overflows = high
                .last()
                .map(|sign| sign.1)
                .filter(|&negative| high.iter().any(|bit| bit.1 != negative));
            let wanted = (0..bits).map(|bit| match overflows {
                Some(negative) => SumBit::Known(negative == (bit == bits - 1)),
                None if bits == 1 && convolution.saturates() => of_sum(self.sign),
                None if bit == 0 && is_tie => SumBit::Known(false),
                None => of_sum(shift + bit),
            });
            let wanted = Vec::from_iter(wanted);
            require(
                [false, true]
                    .iter()
                    .all(|&free| is_reference(convolution, &levels, &wanted, free)),
                "a case of its rounding is not the reference's",
            )?;
            let input = |bit: u32| {
                if bit < self.exact {
                    of_sum(bit)
                } else {
                    SumBit::Unknown
                }
            };
            require(
                wanted == self.output(logic, &input),
                "a result is rounded wrongly",
            )?;
        }
        Ok(())
    }

    fn output(&self, logic: &Netlist, input: &dyn Fn(u32) -> SumBit) -> Vec<SumBit> {
        self.levels(logic, &logic.outputs[self.word], input)
    }

    fn levels(&self, logic: &Netlist, bus: &Bus, input: &dyn Fn(u32) -> SumBit) -> Vec<SumBit> {
        let mut levels = vec![];
        for (_, run) in bus.runs() {
            let Source::Net(id) = run.source else {
                levels.extend((0..run.width).map(|_| SumBit::Known(run.source == Source::Ones)));
                continue;
            };
            let (net, bits) = (logic.net(id), run.low..run.low + run.width);
            let operand = |index: usize| self.levels(logic, &net.operands[index], input);
            let pairs = || operand(0).into_iter().zip(operand(1));
            let whole: Vec<SumBit> = match net.cell {
                Cell::Input { word } if word == self.word => {
                    levels.extend(bits.map(input));
                    continue;
                }
                Cell::Not => operand(0).into_iter().map(inverse).collect(),
                Cell::Logic(LogicOp::And) => pairs().map(|pair| gate(pair, false)).collect(),
                Cell::Logic(LogicOp::Or) => pairs().map(|pair| gate(pair, true)).collect(),
                Cell::Logic(LogicOp::Equal) => {
                    let same = pairs().map(|pair| match pair {
                        (SumBit::Known(a), SumBit::Known(b)) => SumBit::Known(a == b),
                        _ => SumBit::Unknown,
                    });
                    vec![same.fold(SumBit::Known(true), |all, one| gate((all, one), false))]
                }
                Cell::Select { inverted: 0 } if net.operands.len() == 3 => match operand(0)[..] {
                    [SumBit::Known(level)] => operand(1 + usize::from(level)),
                    _ => vec![],
                },
                _ => vec![],
            };
            levels.extend(
                bits.map(|bit| whole.get(bit as usize).copied().unwrap_or(SumBit::Unknown)),
            );
        }
        levels
    }
}

/// Whether the reference gives `result` for the sum of a case whose free bits are all `free`, if that sum can occur.
fn is_reference(convolution: &Convolution, sum: &[SumBit], result: &[SumBit], free: bool) -> bool {
    let number = |levels: &[SumBit]| {
        let bit = |level: &SumBit| {
            i128::from(*level == SumBit::Known(true) || free && matches!(level, SumBit::Free(_)))
        };
        levels
            .iter()
            .rev()
            .fold(0, |number, level| 2 * number + bit(level))
    };
    let unused = i128::BITS - sum.len() as u32;
    let sum = (number(sum) << unused >> unused) - (1 << convolution.shift >> 1);
    let (least, greatest) = convolution.bounds();
    !(least..=greatest).contains(&sum) || i128::from(convolution.result(sum)) == number(result)
}

fn inverse(level: SumBit) -> SumBit {
    match level {
        SumBit::Known(level) => SumBit::Known(!level),
        _ => SumBit::Unknown,
    }
}

/// An AND, whose output one low input `decides`, or an OR, for which a high one does.
fn gate(inputs: (SumBit, SumBit), decides: bool) -> SumBit {
    match inputs {
        (SumBit::Known(level), _) | (_, SumBit::Known(level)) if level == decides => {
            SumBit::Known(decides)
        }
        (SumBit::Known(_), other) | (other, SumBit::Known(_)) => other,
        _ => SumBit::Unknown,
    }
}
