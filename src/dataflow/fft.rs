//! A complex FFT of half the block's length. Positions 2c and 2c + 1 hold the real and the j word of value c.

use super::{Step, Sums, Tap};
use crate::field::Fp;
use crate::transform::Transform;

/// How many butterfly stages share one twiddle stage, at most.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Radix {
    Two = 1,
    Four = 2,
    /// Pays modulo 2^k - 1, where the root of order 8 is 1 ± j times a power of two.
    Eight = 3,
}

pub(super) fn reversed(index: usize, bits: u32) -> usize {
    index
        .reverse_bits()
        .checked_shr(usize::BITS - bits)
        .unwrap_or(0)
}

pub(super) struct Fft {
    pub(super) field: Fp,
    /// The powers of W = zeta², which has norm 1.
    pub(super) powers: Vec<(u64, u64)>,
    radix: Radix,
}

impl Fft {
    pub(super) fn new(transform: &Transform, radix: Radix) -> Self {
        let extension = transform.extension();
        let root = extension.mul(transform.zeta(), transform.zeta());
        let powers = extension
            .powers(&root)
            .take(transform.n() / 2)
            .map(|power| (power.real()[0], power.imaginary()[0]));
        Self {
            field: transform.field(),
            powers: powers.collect(),
            radix,
        }
    }

    pub(super) fn bits(&self) -> u32 {
        self.powers.len().ilog2()
    }

    /// From bit-reversed to natural order: `scale` times the sums of value k times W^(mk).
    /// Every step is symmetric, so in reverse order they go from natural to bit-reversed.
    pub(super) fn steps(&self, scale: u64) -> Vec<Step> {
        let (field, bits) = (self.field, self.bits());
        // The scale needs a twiddle stage, and so a second group.
        let groups = bits.div_ceil(self.radix as u32).max(2);
        let root = |order_bits: u32, exponent: usize| {
            self.powers[(exponent << (bits - order_bits)) % self.powers.len()]
        };
        let (mut steps, mut first) = (vec![], 0);
        for group in 0..groups {
            let size = (bits - first).div_ceil(groups - group);
            let digit = move |value: usize| value >> first & ((1 << size) - 1);
            if group > 0 {
                let scale = if group == 1 { scale } else { 1 };
                let twiddle = self.product(|value| {
                    let (real, imaginary) = root(
                        first + size,
                        (value & ((1 << first) - 1)) * reversed(digit(value), size),
                    );
                    (field.mul(real, scale), field.mul(imaginary, scale))
                });
                steps.push(Step::sums(
                    "twiddle",
                    format!("products by the roots of order {}", 1 << (first + size)),
                    twiddle.multiplying(),
                ));
            }
            for stage in 0..size {
                // Before a group's later stages, values with two given bits of their digit set are turned.
                let when = |bit: u32, factor: (u64, u64)| {
                    move |value: usize| {
                        if digit(value) >> stage & digit(value) >> bit & 1 == 1 {
                            factor
                        } else {
                            (1, 0)
                        }
                    }
                };
                if stage == 2 {
                    let (cosine, sine) = root(3, 1);
                    steps.push(Step::sums(
                        "eighth",
                        "an eighth of a turn, without its scale",
                        self.product(when(0, (1, field.div(sine, cosine)))),
                    ));
                    steps.push(Step::sums(
                        "scale",
                        "the scale of that eighth of a turn",
                        self.simple_product(when(0, (cosine, 0))),
                    ));
                }
                if stage > 0 {
                    steps.push(Step::sums(
                        "quarter",
                        "a quarter of a turn",
                        self.simple_product(when(stage - 1, root(2, 1))),
                    ));
                }
                let distance = 2 << (first + stage);
                let butterfly = Sums::new(2 * self.powers.len(), |position| {
                    butterfly(
                        field,
                        position,
                        position ^ distance,
                        position & distance != 0,
                    )
                });
                steps.push(Step::sums(
                    "butterfly",
                    format!("sums and differences of words {distance} apart"),
                    butterfly,
                ));
            }
            first += size;
        }
        steps
    }

    /// Each value times a complex factor.
    fn product(&self, factor: impl Fn(usize) -> (u64, u64)) -> Sums {
        Sums::new(2 * self.powers.len(), |position| {
            self.product_taps(position, factor(position / 2))
        })
    }

    /// The same for factors that are real or imaginary.
    fn simple_product(&self, factor: impl Fn(usize) -> (u64, u64)) -> Sums {
        Sums::new(2 * self.powers.len(), |position| {
            let [own, other] = self.product_taps(position, factor(position / 2));
            [if own.factor == 0 { other } else { own }]
        })
    }

    pub(super) fn product_taps(&self, position: usize, (real, imaginary): (u64, u64)) -> [Tap; 2] {
        let across = if position & 1 == 0 {
            self.field.neg(imaginary)
        } else {
            imaginary
        };
        [Tap::new(position, real), Tap::new(position ^ 1, across)]
    }
}

/// The sum in the lower place of a pair, and lower minus upper in the upper.
pub(super) fn butterfly(field: Fp, own: usize, other: usize, is_upper: bool) -> [Tap; 2] {
    [
        Tap::new(own, if is_upper { field.neg(1) } else { 1 }),
        Tap::new(other, 1),
    ]
}
