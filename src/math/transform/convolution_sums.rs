//! The results of a convolution or a filter, by plain sums of integers.

use std::ops::Range;

use super::convolution::Convolution;
use super::fixed_point::{from_twos_complement, rounded, signed_range, to_twos_complement};

impl Convolution {
    /// From words of `sample_bits` to words of [`Self::result_bits`]. A filter takes any number of
    /// samples, after zeros, and gives every result that needs no later one.
    pub(crate) fn apply(&self, block: &[u64]) -> Vec<u64> {
        let overlap = (self.length() - 1) * self.words();
        match (self.cycle, self.correlate) {
            (None, _) => {
                let samples = (block.len() / self.words()) as u64;
                self.results(block, 0, 0..self.results_of(samples))
            }
            (_, false) => self.sliding(&[&block[block.len() - overlap..], block].concat()),
            (_, true) => self.sliding(&[block, &block[..overlap]].concat()),
        }
    }

    /// For one channel at one rate: a result for each place at which all the taps lie within `window`.
    pub(crate) fn sliding(&self, window: &[u64]) -> Vec<u64> {
        let samples = (window.len() / self.words()) as u64;
        self.results(window, 0, self.length() as u64 - 1..samples)
    }

    /// The latest sample that a filter's result depends on. Both count in the order of the ports.
    pub(crate) fn newest_sample(&self, result: u64) -> u64 {
        let channels = self.channels as u64;
        result / channels * self.decimate as u64 / self.interpolate as u64 * channels
            + result % channels
    }

    /// How many results, in the order of the port, depend only on the first `samples` samples.
    pub(crate) fn results_of(&self, samples: u64) -> u64 {
        let channels = self.channels as u64;
        let of_channel =
            |samples: u64| (samples * self.interpolate as u64).div_ceil(self.decimate as u64);
        // The channels that have had one more sample may each give one more result.
        let (rounds, rest) = (samples / channels, samples % channels);
        let whole = of_channel(rounds);
        whole * channels
            + if of_channel(rounds + 1) > whole {
                rest
            } else {
                0
            }
    }

    /// The words of these results. `window` holds the samples from number `first` on, up to the
    /// newest that they need, and earlier ones count as 0.
    pub(crate) fn results(&self, window: &[u64], first: u64, results: Range<u64>) -> Vec<u64> {
        // The sums fit, so wrapping arithmetic is exact. It only skips the overflow checks.
        match self.sum_bits() <= i64::BITS {
            true => self.summed(window, first, results, |taps, samples| {
                let products = taps.iter().zip(samples).map(|(h, &x)| h.wrapping_mul(x));
                products.fold(0, i64::wrapping_add).into()
            }),
            false => self.summed(window, first, results, |taps, samples| {
                let pairs = taps.iter().zip(samples);
                pairs.map(|(&h, &x)| i128::from(h) * i128::from(x)).sum()
            }),
        }
    }

    fn summed(
        &self,
        window: &[u64],
        first: u64,
        results: Range<u64>,
        dot: impl Fn(&[i64], &[i64]) -> i128,
    ) -> Vec<u64> {
        let (words, channels, up) = (self.words(), self.channels, self.interpolate);
        // Each part of each channel, and of each polyphase branch with its oldest sample's tap first.
        let signal = |word: usize| {
            let own = window.iter().skip(word).step_by(channels * words);
            Vec::from_iter(own.map(|&word| self.sample(word)))
        };
        let signals: Vec<Vec<i64>> = (0..channels * words).map(signal).collect();
        let branch = |index: usize| {
            [0, 1].map(|part| {
                let places = (index % up..self.length()).step_by(up).rev();
                let taps = Vec::from_iter(places.map(|at| self.weight(index / up, at)[part]));
                if taps.iter().all(|&tap| tap == 0) {
                    vec![]
                } else {
                    taps
                }
            })
        };
        let branches: Vec<[Vec<i64>; 2]> = (0..self.bank * up).map(branch).collect();
        let mut output = vec![];
        for result in results {
            crate::interrupt::checkpoint();
            let newest = (self.newest_sample(result) - first) as usize;
            let phase = (result / channels as u64 * self.decimate as u64 % up as u64) as usize;
            let term = |taps: &[i64], part: usize| {
                let samples = &signals[newest % channels * words + part][..=newest / channels];
                let count = taps.len().min(samples.len());
                dot(
                    &taps[taps.len() - count..],
                    &samples[samples.len() - count..],
                )
            };
            for [real, imaginary] in branches.iter().skip(phase).step_by(up) {
                if self.iq {
                    output.push(self.result(term(real, 0) - term(imaginary, 1)));
                    output.push(self.result(term(real, 1) + term(imaginary, 0)));
                } else {
                    output.push(self.result(term(real, 0)));
                }
            }
        }
        output
    }

    /// The word that a sum is rounded and saturated to.
    pub(crate) fn result(&self, sum: i128) -> u64 {
        let (least, greatest) = signed_range(self.result_bits());
        let result = rounded(sum, self.shift).clamp(least.into(), greatest.into());
        to_twos_complement(result as i64, self.result_bits())
    }

    /// The number that a word of the input stands for.
    fn sample(&self, word: u64) -> i64 {
        match self.unsigned {
            true => word.cast_signed(),
            false => from_twos_complement(word, self.sample_bits),
        }
    }
}
