//! A checked convolution, correlation or filter of integers: its taps, rates and word widths.

use super::fixed_point::{rounded, signed_bits, signed_range, to_twos_complement};
use crate::math::field::gcd;

/// A real and an imaginary part.
pub(crate) type Complex = [i64; 2];

/// y_k = Σ h_i·x_(k-i), or Σ conj(h_i)·x_(k+i) when `correlate`, and then rounded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Convolution {
    /// The taps of each filter of the bank in turn, as they are loaded: [`Self::length`] for each.
    /// Fixed taps have no zeros at the end of the longest filter.
    pub(crate) taps: Vec<Complex>,
    /// The number of filters that share the input.
    pub(crate) bank: usize,
    pub(crate) channels: usize,
    pub(crate) decimate: usize,
    pub(crate) interpolate: usize,
    pub(crate) marks_reload: bool,
    /// The length at which indices wrap. A filter has none.
    pub(crate) cycle: Option<usize>,
    pub(crate) sample_bits: u32,
    pub(crate) correlate: bool,
    pub(crate) iq: bool,
    pub(crate) unsigned: bool,
    pub(crate) reload_bits: Option<u32>,
    /// The low bits that a result loses.
    pub(crate) shift: u32,
    pub(super) result_bits: u32,
    pub(super) bounds: (i128, i128),
}

impl Convolution {
    /// Whether a rounded sum can be too wide for the output.
    pub(crate) fn saturates(&self) -> bool {
        let [least, greatest] = [self.bounds.0, self.bounds.1].map(|sum| rounded(sum, self.shift));
        signed_bits((least, greatest)) > self.result_bits
    }

    /// The number of taps in each filter.
    pub(crate) fn length(&self) -> usize {
        self.taps.len() / self.bank
    }

    /// Whether it has one filter and one channel, and gives a result for each sample.
    pub(crate) fn is_single(&self) -> bool {
        [self.bank, self.channels, self.decimate, self.interpolate] == [1; 4]
    }

    /// The words of an element of the output: a result of each filter.
    pub(crate) fn output_words(&self) -> usize {
        self.bank * self.words()
    }

    /// The fewest results in a beat that keep up with `lanes` samples in every `cycles`.
    pub(crate) fn output_lanes(&self, lanes: usize, cycles: usize) -> usize {
        (lanes * self.interpolate).div_ceil(self.decimate * cycles)
    }

    /// The same function with a set that [`Self::check_set`] accepts.
    pub(crate) fn reloaded(&self, taps: Vec<Complex>) -> Self {
        Self { taps, ..*self }
    }

    /// The elements of a block at the ports.
    pub(crate) fn n(&self) -> usize {
        self.cycle.unwrap_or(1)
    }

    /// The words of a sample, and of a result.
    pub(crate) fn words(&self) -> usize {
        1 + usize::from(self.iq)
    }

    /// The least and the greatest sample.
    pub(crate) fn sample_range(&self) -> (i64, i64) {
        match self.unsigned {
            true => (0, (1 << self.sample_bits) - 1),
            false => signed_range(self.sample_bits),
        }
    }

    /// The least and the greatest sum, before rounding. Both are reached, if need be with other taps.
    pub(crate) fn bounds(&self) -> (i128, i128) {
        self.bounds
    }

    pub(super) fn find_bounds(&self) -> (i128, i128) {
        let (low, high) = self.sample_range();
        let product = |(from, to): (i64, i64)| {
            let corners = [[from, low], [from, high], [to, low], [to, high]]
                .map(|[tap, sample]| i128::from(tap) * i128::from(sample));
            let [least, greatest] =
                [i128::min, i128::max].map(|pick| corners.into_iter().fold(0, pick));
            (least, greatest)
        };
        let sum = |taps: &[Complex], part: usize| {
            // Between the inserted zeros, a result meets only every U-th tap.
            let met = taps.iter().step_by(self.interpolate);
            let ranges = met.map(|tap| match self.reload_bits {
                Some(bits) if part < self.words() => product(signed_range(bits)),
                _ => product((tap[part], tap[part])),
            });
            ranges.fold((0, 0), |sum: (i128, i128), range| {
                (sum.0.saturating_add(range.0), sum.1.saturating_add(range.1))
            })
        };
        // The imaginary parts are added in one word of a result, and subtracted in the other.
        let of_branch = |taps: &[Complex]| {
            let (real, imaginary) = (sum(taps, 0), sum(taps, 1));
            let reach = imaginary.1.max(imaginary.0.saturating_neg());
            (real.0.saturating_sub(reach), real.1.saturating_add(reach))
        };
        let step = gcd(self.interpolate, self.decimate);
        let phases = (0..self.interpolate.min(self.length())).step_by(step);
        (self.taps.chunks(self.length()))
            .flat_map(|taps| phases.clone().map(move |phase| of_branch(&taps[phase..])))
            .fold((0, 0), |all, one| (all.0.min(one.0), all.1.max(one.1)))
    }

    /// The bits of the narrowest two's complement word that holds every sum.
    pub(crate) fn sum_bits(&self) -> u32 {
        signed_bits(self.bounds)
    }

    /// The width of a result's word.
    pub(crate) fn result_bits(&self) -> u32 {
        self.result_bits
    }

    /// The factor of x_(n-index) in y_n of a filter of the bank. A correlation counts as a
    /// convolution whose results come [`Self::lead`] places late.
    pub(crate) fn weight(&self, filter: usize, index: usize) -> Complex {
        let (place, signs) = self.loaded_tap(filter, index);
        [0, 1].map(|part| self.taps[place][part] * signs[part])
    }

    /// The place in a set of the tap that [`Self::weight`] gives, and the sign of each of its parts.
    pub(crate) fn loaded_tap(&self, filter: usize, index: usize) -> (usize, Complex) {
        let first = filter * self.length();
        match self.correlate {
            true => (first + self.lead() - index, [1, -1]),
            false => (first + index, [1, 1]),
        }
    }

    /// Whether the taps are fixed, and none has an imaginary part.
    pub(crate) fn has_real_taps(&self) -> bool {
        self.reload_bits.is_none() && self.taps.iter().all(|tap| tap[1] == 0)
    }

    /// How far a result looks ahead, as a correlation does.
    pub(crate) fn lead(&self) -> usize {
        usize::from(self.correlate) * (self.length() - 1)
    }

    /// The `length` taps of a plain cyclic convolution that gives the first filter's results `delay` places late.
    pub(crate) fn kernel(&self, length: usize, delay: usize) -> Vec<Complex> {
        let mut kernel = vec![[0, 0]; length];
        for index in 0..self.length() {
            kernel[(index + delay + length - self.lead()) % length] = self.weight(0, index);
        }
        kernel
    }

    /// For each word of a result, two blocks whose last results are the least and the greatest that the
    /// first filter's taps allow. For an endless filter each block is as long as the taps.
    pub(crate) fn extreme_blocks(&self) -> Vec<Vec<u64>> {
        let kernel = self.kernel(self.cycle.unwrap_or(self.length()), 0);
        let (low, high) = self.sample_range();
        let block = |word: usize, for_positive: i64, for_negative: i64| {
            let signs = kernel.iter().rev().flat_map(|&[real, imaginary]| {
                let signs = [[real > 0, imaginary < 0], [imaginary > 0, real > 0]];
                signs[word].into_iter().take(self.words())
            });
            let sample = |is_positive| {
                if is_positive {
                    for_positive
                } else {
                    for_negative
                }
            };
            (signs.map(|sign| to_twos_complement(sample(sign), self.sample_bits))).collect()
        };
        let pairs = (0..self.words()).map(|word| [block(word, low, high), block(word, high, low)]);
        pairs.flatten().collect()
    }
}
