//! The bare complex Fourier transform that a filter with complex or loaded taps goes through.
//!
//! It borrows the field and the root of a real Hartley transform of N words. Those are N/2 complex
//! values, the real word first, and its root is ζ². The spectrum has the digits of k reversed.

use super::{Scramble, Transform, reversed};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fourier {
    Forward,
    Inverse,
}

impl Fourier {
    /// The k at each position of the spectrum, where a beat has `words` words.
    pub(crate) fn frequencies(transform: &Transform, words: usize) -> Vec<usize> {
        let scramble = Scramble::new(transform, words);
        let radices = scramble.radices();
        (0..scramble.len())
            .map(|position| reversed(position, &radices))
            .collect()
    }

    pub(crate) fn scale(self, transform: &Transform) -> u64 {
        let field = transform.field();
        match self {
            Self::Forward => 1,
            Self::Inverse => field.inv(field.reduce(transform.n() as u128 / 2)),
        }
    }

    /// The transform of a block, with the spectrum in natural order.
    pub(crate) fn of(self, transform: &Transform, words: &[u64]) -> Vec<u64> {
        let (extension, n) = (transform.extension(), transform.n());
        let [real, imaginary] = [0, 1].map(|part| {
            let mut words = Vec::from_iter(words.iter().skip(part).step_by(2).copied());
            if words.iter().all(|&word| word == 0) {
                return vec![extension.zero(); n];
            }
            // With as many zeros again, the even values of the transform by ζ are those by ζ².
            words.resize(n, 0);
            transform.fourier_of(&words)
        });
        let scale = self.scale(transform);
        let value = |k: usize| {
            let at = if self == Self::Forward {
                2 * k
            } else {
                (n - 2 * k) % n
            };
            let sum = extension.add(&real[at], &extension.mul(&extension.j(), &imaginary[at]));
            extension.scale(&sum, scale).words().to_vec()
        };
        (0..n / 2).flat_map(value).collect()
    }

    /// The matrix's entry between a word of the signal and a word of the spectrum, in that order.
    pub(crate) fn entries(
        self,
        transform: &Transform,
        words: usize,
    ) -> impl Fn(usize, usize) -> u64 {
        let (extension, n) = (transform.extension(), transform.n());
        let powers: Vec<_> = extension.powers(transform.zeta()).take(n).collect();
        let (frequencies, scale) = (Self::frequencies(transform, words), self.scale(transform));
        move |index: usize, place: usize| {
            let angle = index / 2 * 2 * frequencies[place / 2] % n;
            let (angle, from, to) = match self {
                Self::Forward => (angle, index, place),
                Self::Inverse => ((n - angle) % n, place, index),
            };
            let root = extension.scale(&powers[angle], scale);
            extension.mul(&extension.unit(from % 2), &root).words()[to % 2]
        }
    }

    /// A block whose last word alone is 1, and its result.
    pub(crate) fn example(self, transform: &Transform, words: usize) -> (Vec<u64>, Vec<u64>) {
        let (entry, last) = (self.entries(transform, words), transform.n() - 1);
        let response = |word: usize| match self {
            Self::Forward => entry(last, word),
            Self::Inverse => entry(word, last),
        };
        (0..=last)
            .map(|word| (u64::from(word == last), response(word)))
            .unzip()
    }
}
