//! The Hartley transform of N real words through a complex FFT of M = N/2 values.
//!
//! With e = v[k] + v[k+M], d = v[k] - v[k+M] and o[k] = d[k]·cos(k) + d[M-k]·sin(k), the pairs
//! V[2m] + j·V[2m+1] are the Hartley transform of u = e + j·o, and so the FFT of
//! Z[k] = ((1-j)·u[k] + (1+j)·u[-k]) / 2. The first steps make Z from each four samples k, M-k, M+k and N-k.
//!
//! When N does not divide p + 1, cos(k) and sin(k) are imaginary for odd k. The steps then leave the j out,
//! and the last butterfly puts it back by keeping the terms of even and of odd k in separate words.

use super::fft::{Fft, Radix, butterfly, reversed};
use super::reorder::Reordering;
use super::{Dataflow, Step, Sums, Tap};
use crate::error::Result;
use crate::field::{Element, Fp};
use crate::options::{Signal, Spectrum};
use crate::transform::Transform;

/// Where a word is while the four samples of a quartet are combined.
#[derive(Clone, Copy)]
struct Place {
    /// Which quartet: k, below N/4.
    k: usize,
    /// Whether the word belongs to M - k. Each word stays in the lane of its own index.
    mirrored: bool,
    upper: bool,
}

struct Quartets<'a> {
    transform: &'a Transform,
    field: Fp,
    n: usize,
    lanes: usize,
}

impl Dataflow {
    /// N is a power of two, with enough beats.
    pub(crate) fn transform(transform: &Transform, lanes: usize, radix: Radix) -> Result<Self> {
        let (field, n) = (transform.field(), transform.n());
        let quartets = Quartets {
            transform,
            field,
            n,
            lanes,
        };
        let has_j = !(field.p() + 1).is_multiple_of(n as u64);
        let unfolds = has_j && transform.inverse() && transform.signal() == Signal::Base;
        let packed = transform.spectrum() == Spectrum::Packed;
        let mut steps = vec![];
        if unfolds && !packed {
            // Of a real signal's spectrum, only the real words reach even samples, and only the j words odd ones.
            let merged = Sums::new(n, |position| {
                [
                    Tap::new(position, 1),
                    Tap::new(position, field.neg(1)).in_plane(1),
                ]
            });
            steps.push(Step::mix(
                "merge",
                "each real word less its j word",
                2,
                vec![merged],
            ));
        }
        steps.extend(quartets.steps(unfolds && packed));
        let scale = field.inv(field.reduce(if transform.inverse() {
            2 * n as u128
        } else {
            2
        }));
        steps.extend(Fft::new(transform, radix).steps(scale));
        if has_j && !unfolds {
            steps.pop();
            steps.push(quartets.last_butterfly_with_j());
        }
        let forward = if transform.inverse() {
            transform.reversed()
        } else {
            transform.clone()
        };
        let flow = Self {
            field,
            n,
            lanes,
            planes: transform.input_words(),
            steps,
        };
        flow.checked(n * forward.input_words(), |signal| {
            let spectrum = forward.apply(&signal);
            if transform.inverse() {
                (spectrum, signal)
            } else {
                (signal, spectrum)
            }
        })
    }
}

impl Quartets<'_> {
    fn place(&self, position: usize) -> Place {
        let (beat, lane) = (position / self.lanes, position % self.lanes);
        let mirrored = beat & 2 != 0;
        Place {
            k: beat / 4 * self.lanes + self.lane(lane, mirrored),
            mirrored,
            upper: beat & 1 != 0,
        }
    }

    fn lane(&self, k: usize, mirrored: bool) -> usize {
        (if mirrored { k.wrapping_neg() } else { k }) % self.lanes
    }

    fn position(&self, k: usize, mirrored: bool, upper: bool) -> usize {
        (k / self.lanes * 4 + 2 * usize::from(mirrored) + usize::from(upper)) * self.lanes
            + self.lane(k, mirrored)
    }

    fn sums<const TERMS: usize>(&self, row: impl Fn(usize, Place) -> [Tap; TERMS]) -> Sums {
        Sums::new(self.n, |position| row(position, self.place(position)))
    }

    /// The one word of a value that is real or imaginary.
    fn word(&self, value: &Element) -> u64 {
        self.field.add(value.real()[0], value.imaginary()[0])
    }

    /// The sample for each place. Indices 0 and N/4 are their own mirrors: in this order, and with
    /// the factors of `rotation`, they pass through the same steps as all others.
    fn sample(&self, Place { k, mirrored, upper }: Place) -> usize {
        let (half, quarter) = (self.n / 2, self.n / 4);
        match (k, upper) {
            (0, false) => half * usize::from(!mirrored),
            (0, true) => {
                quarter
                    + half * usize::from(mirrored == (self.word(self.transform.cas(quarter)) == 1))
            }
            _ => (if mirrored { half - k } else { k }) + half * usize::from(upper),
        }
    }

    /// The factor of d[k], or of d[M-k] if mirrored, in o[k] - o[M-k], or in o[k] + o[M-k] if upper.
    fn rotation(&self, Place { k, mirrored, upper }: Place) -> u64 {
        let cas = |index: usize| self.word(self.transform.cas(index));
        match (k, mirrored, upper) {
            (0, false, true) => self.field.neg(1),
            (0, ..) => 1,
            (_, false, false) => cas(self.n - k),
            (_, true, true) => self.field.neg(cas(self.n - k)),
            _ => cas(k),
        }
    }

    /// From samples in natural order to 2·Z in bit-reversed order. A packed spectrum holds its
    /// odd sums and differences already, but for a factor of two.
    fn steps(&self, unpacks: bool) -> Vec<Step> {
        let (field, at) = (self.field, |k, mirrored, upper| {
            self.position(k, mirrored, upper)
        });
        let order = (0..self.n)
            .map(|position| self.sample(self.place(position)) as u32)
            .collect();
        let halves = self.sums(
            |own, Place { k, mirrored, upper }| match unpacks && k % 2 == 1 {
                true => [Tap::new(own, 1); 2],
                false => butterfly(field, own, at(k, mirrored, !upper), upper),
            },
        );
        let kept = self.sums(|own, _| [Tap::new(own, 1)]);
        let products = self.sums(|_, place| {
            [Tap::new(
                at(place.k, place.mirrored, true),
                self.rotation(place),
            )]
        });
        let pairs = self.sums(
            |own, Place { k, mirrored, upper }| match (mirrored, upper) {
                (false, false) => [Tap::new(own, 1), Tap::new(at(k, true, false), 1)],
                (true, true) => [
                    Tap::new(at(k, true, false), 1),
                    Tap::new(at(k, false, false), field.neg(1)),
                ],
                _ => {
                    [own, at(k, !mirrored, upper)].map(|position| Tap::new(position, 1).in_plane(1))
                }
            },
        );
        let values = self.sums(|own, Place { k, mirrored, upper }| {
            butterfly(field, own, at(k, !mirrored, upper), mirrored)
        });
        let mut steps = vec![
            Step::buffer(
                "a whole block, read as samples k, k + N/2, N/2 - k, N - k",
                vec![order],
            ),
            Step::sums(
                "halves",
                "sums e and differences d of samples N/2 apart",
                halves,
            ),
            Step::mix(
                "rotate",
                "each d times cas(k) and cas(-k)",
                1,
                vec![kept, products.multiplying()],
            ),
            Step::mix(
                "pair",
                "sums and differences of each e, or product, and its mirror",
                2,
                vec![pairs],
            ),
            Step::sums(
                "complex",
                "the N/2 complex values whose FFT is the transform",
                values,
            ),
        ];
        steps.extend(self.bit_reversal());
        steps
    }

    fn bit_reversal(&self) -> Vec<Step> {
        let (half, lanes) = (self.n / 2, self.lanes);
        let target =
            |index: usize, upper: bool| 2 * reversed(index, half.ilog2()) + usize::from(upper);
        let mut reordering =
            Reordering::new(self.n, lanes, |position| match self.place(position) {
                Place {
                    k,
                    mirrored: false,
                    upper,
                } => target(k, upper),
                Place { k: 0, upper, .. } => target(half / 2, upper),
                Place { k, upper, .. } => target(half - k, upper),
            });
        if lanes > 1 {
            reordering.rearrange(
                "align",
                "lane 0's mirrored values, moved to their neighbours' beat",
                |position| {
                    let late = position % lanes == 0 && self.place(position).mirrored;
                    if late {
                        (position + 4 * lanes) % self.n
                    } else {
                        position
                    }
                },
            );
        }
        // The low lane bits trade places with the same bits of the target position.
        reordering.finish(lanes.ilog2().min((self.n / lanes).ilog2()))
    }

    fn last_butterfly_with_j(&self) -> Step {
        let (field, half) = (self.field, self.n / 2);
        let gaussian = self.transform.signal() == Signal::Gaussian;
        let packed = !gaussian && self.transform.spectrum() == Spectrum::Packed;
        let plane = |plane: usize| {
            Sums::new(self.n, |position| {
                let (is_odd, is_upper) = (position % 2 == 1, position >= half);
                let sign = if is_upper { field.neg(1) } else { 1 };
                let even = |present: bool| {
                    Tap::new(position % half, present.into())
                        .in_plane(plane * usize::from(gaussian))
                };
                let odd = |factor: u64, plane: usize| {
                    Tap::new(position | half, factor).in_plane(plane * usize::from(gaussian))
                };
                match (is_odd, gaussian) {
                    (false, _) if gaussian || plane == 0 => [even(true), odd(sign, plane)],
                    (false, _) => [even(false), odd(0, 0)],
                    (true, true) => [
                        even(true),
                        odd(if plane == 0 { field.neg(sign) } else { sign }, 1 - plane),
                    ],
                    (true, false) if plane == 1 || packed && is_upper => {
                        [even(false), odd(sign, 0)]
                    }
                    (true, false) => [even(true), odd(0, 0)],
                }
            })
        };
        let outputs = (0..if packed { 1 } else { 2 }).map(plane).collect();
        Step::mix(
            "butterfly",
            "the last sums and differences, with j where both indices are odd",
            1 + usize::from(gaussian),
            outputs,
        )
    }
}
