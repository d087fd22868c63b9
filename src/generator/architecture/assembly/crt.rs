//! CRT reconstruction by Garner's algorithm: the mixed-radix digits of a result, their sum, and its rounding.

use super::step::{GrowingChain, residue, residue_slot};
use crate::error::{Error, Result};
use crate::hardware::arithmetic::Style;
use crate::hardware::arithmetic::tuned::{Tuned, Word};
use crate::hardware::control::Position;
use crate::hardware::netlist::{Bus, Netlist, Rhythm, StepValue, mask};
use crate::hardware::proof::prove_reconstruction;
use crate::math::field::Fp;
use crate::math::transform::Convolution;

/// The most bits of one comparison. Two levels of LUTs take them on every family.
const COMPARED_BITS: u32 = 16;

/// Joins `results` results side by side, in blocks of `beats`. The primes are in rising order.
pub(super) fn build(
    style: Style,
    primes: &[u64],
    convolution: &Convolution,
    results: usize,
    beats: usize,
) -> Result<GrowingChain> {
    let base = base(primes, convolution.bounds())?;
    let slots = primes.iter().map(|&p| residue_slot(Fp::new(p)));
    let mut chain = GrowingChain::new(
        style,
        Fp::new(primes[0]),
        slots.collect::<Vec<_>>().repeat(results),
    );
    let has_first_digit = base % i128::from(primes[0]) == 0;
    for index in usize::from(has_first_digit)..primes.len() {
        digit(&mut chain, primes, index, base)?;
    }
    combine(&mut chain, primes, base, convolution)?;
    round(&mut chain, convolution, beats)?;
    prove_reconstruction(&chain.modules, primes, base, convolution)?;
    let primes = primes.to_vec();
    chain.has_value(StepValue::Reconstruction { primes });
    Ok(chain)
}

/// The least sum that the residues stand for: every sum lies less than the product of the primes above it.
/// If it is a multiple of the first prime, the first residue is already a digit.
pub(super) fn base(primes: &[u64], (least, greatest): (i128, i128)) -> Result<i128> {
    let product = (primes.iter()).fold(1_i128, |product, &p| product.saturating_mul(p.into()));
    let candidates = [least - least.rem_euclid(primes[0].into()), least];
    (candidates
        .into_iter()
        .find(|base| greatest - base < product))
    .ok_or_else(|| Error::internal("the primes cannot tell all results apart"))
}

/// Replaces each result's residue modulo the prime at `index` by its digit.
fn digit(chain: &mut GrowingChain, primes: &[u64], index: usize, base: i128) -> Result<()> {
    let field = Fp::new(primes[index]);
    let offset = field.reduce_signed(base);
    let meaning = format!(
        "Digit {index} of the result less {base}, from its residue modulo {} and the digits below.",
        field.p()
    );
    chain.field = field;
    let slots = chain.slots.clone();
    chain.module(
        ("digit", &meaning),
        Rhythm::steady(1, 0),
        |cells, inputs| {
            let mut outputs = inputs.to_vec();
            for words in outputs.chunks_mut(primes.len()) {
                let mut rest = Word {
                    offset,
                    ..Word::plain(words[index].clone())
                };
                for (digit, &p) in words.iter().zip(&primes[..index]) {
                    let minus = Word {
                        negative: true,
                        ..Word::plain(digit.clone())
                    };
                    let difference = cells.plus("less", &rest, &minus);
                    let parts =
                        cells.product(&difference, field.inv(field.reduce(p.into())), 0, None);
                    let quotient = cells.total("over", parts, 0);
                    rest = cells.narrowed(&quotient);
                }
                words[index] = residue(cells, &rest);
            }
            outputs
        },
    )?;
    chain.slots = slots;
    Ok(())
}

/// The signed powers of two that make `value`, as (exponent, whether it is negative), highest first.
fn signed_powers(value: u64) -> Vec<(u32, bool)> {
    let (value, thrice) = (u128::from(value), 3 * u128::from(value));
    let exponents = (0..65)
        .rev()
        .filter(|bit| (value ^ thrice) >> (bit + 1) & 1 == 1);
    exponents
        .map(|bit| (bit, value >> (bit + 1) & 1 == 1))
        .collect()
}

/// `sum` plus `term` times 2^shift, or with `invert`, plus the inverse of its bits.
fn plus_shifted(cells: &mut Tuned, sum: &Bus, term: &Bus, shift: u32, invert: bool) -> Bus {
    let high = match sum.above(shift) {
        high if high.width() == 0 && !invert => term.clone(),
        high => cells.adder("", high, term.clone(), invert),
    };
    sum.resized(shift).then(&high)
}

/// The number with these digits, by Horner's rule, and the constant by which the bus exceeds it.
fn horner(cells: &mut Tuned, digits: &[Bus], primes: &[u64]) -> (Bus, i128) {
    let (mut number, mut excess) = (digits[digits.len() - 1].clone(), 0);
    for (digit, &p) in digits.iter().zip(primes).rev().skip(1) {
        let mut sum = digit.clone();
        excess *= i128::from(p);
        for (shift, negative) in signed_powers(p) {
            sum = plus_shifted(cells, &sum, &number, shift, negative);
            excess += i128::from(negative) * (mask(number.width()) << shift) as i128;
        }
        number = sum;
    }
    (number, excess)
}

/// The bits of a sum that its result depends on. Those above are copies of the sign.
fn sum_width(convolution: &Convolution) -> u32 {
    let whole = convolution.sum_bits().max(convolution.shift) + 1;
    match convolution.saturates() {
        true => whole,
        false => whole.min(convolution.shift + convolution.result_bits()),
    }
}

/// Gives each sum plus half of its last kept bit, plus a multiple of a power of two that the output drops.
fn combine(
    chain: &mut GrowingChain,
    primes: &[u64],
    base: i128,
    convolution: &Convolution,
) -> Result<()> {
    let wanted = base + (1 << convolution.shift >> 1);
    let dropped = 1_i128 << sum_width(convolution);
    let title = (
        "sum",
        "The result from its digits, by the Chinese remainder theorem.",
    );
    let module = chain.module(title, Rhythm::steady(1, 0), |cells, inputs| {
        let result = |digits: &[Bus]| {
            let (number, excess) = horner(cells, digits, primes);
            let constant = (wanted - excess).rem_euclid(dropped);
            let shift = constant.trailing_zeros();
            match constant {
                0 => number,
                _ => {
                    let odd = Bus::constant(constant as u128 >> shift, 127).trimmed();
                    plus_shifted(cells, &number, &odd, shift, false)
                }
            }
        };
        inputs.chunks(primes.len()).map(result).collect()
    });
    module.map(drop)
}

/// Whether all bits of `bus` have this level. It is compared in parts, so that a fast core can have registers between them.
fn is_all(n: &mut Netlist, bus: &Bus, level: bool) -> Bus {
    let part = |low: u32| {
        let part = bus.slice(low, COMPARED_BITS);
        n.equals(&part, u128::from(level) * mask(part.width()))
    };
    let parts = Vec::from_iter((0..bus.width()).step_by(COMPARED_BITS as usize).map(part));
    n.all(&parts)
}

/// The result, from a sum to which half of its last kept bit was added.
fn rounded(n: &mut Netlist, convolution: &Convolution, sum: &Bus) -> Bus {
    let (shift, bits) = (convolution.shift, convolution.result_bits());
    let sum = sum.resized(sum_width(convolution));
    let mut kept = sum.sign_extended(shift + bits).above(shift);
    if bits == 1 && convolution.saturates() {
        // The one bit is the sign, which no tie changes.
        return sum.top_bit();
    }
    if shift > 0 {
        let is_tie = is_all(n, &sum.below(shift), false);
        let is_tie = n.named("is_tie", is_tie);
        kept = n.unless(&kept.below(1), &is_tie).then(&kept.above(1));
    }
    if !convolution.saturates() {
        return kept;
    }
    // It fits if the bits from its own sign up are all alike.
    let (top, sign) = (sum.above(shift + bits - 1), sum.top_bit());
    let alike = [false, true].map(|level| is_all(n, &top, level));
    let fits = n.any(&alike);
    let limit = n.not(&sign).sign_extended(bits - 1).then(&sign);
    n.selected("saturated", &fits, vec![limit, kept], 0)
}

fn round(chain: &mut GrowingChain, convolution: &Convolution, beats: usize) -> Result<()> {
    let (shift, bits) = (convolution.shift, convolution.result_bits());
    let mut meaning = match shift {
        0 => format!("The result, in {bits} bits of two's complement."),
        _ => format!(
            "Drops {shift} bits. Half was added, so if they are all 0 it was a tie, which goes to even."
        ),
    };
    if convolution.saturates() {
        meaning += " A result that does not fit saturates.";
    }
    let module = chain.module(
        ("out", &meaning),
        Rhythm::steady(beats, 0),
        |cells, inputs| {
            if beats > 1 {
                let mut position = Position::new(cells.fabric, cells.netlist.valid.clone());
                cells.netlist.last = position.last_of(&mut cells.netlist, beats);
            }
            let rounded = |sum: &Bus| rounded(&mut cells.netlist, convolution, sum);
            inputs.iter().map(rounded).collect()
        },
    );
    module.map(drop)
}
