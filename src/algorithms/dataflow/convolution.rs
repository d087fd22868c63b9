//! A cyclic convolution: to scrambled order, a product with the taps' spectrum, and back.

use super::factoring::Grouping;
use super::fft::{Fft, Heading};
use super::layout::{Layout, Spread};
use super::twiddle::{Times, Twiddles};
use super::{Dataflow, Mix};
use crate::math::field::Element;
use crate::math::transform::{Scramble, Transform, places_in};

/// In fewer rows many factors are constants, whose products are not worth an adder more.
const LEAST_ROWS_FOR_THREE: usize = 8;

impl Dataflow {
    /// y_k = Σ kernel_i·x_(k-i). `transform` is forward, with a signal in GF(p) and a root in GI(p).
    pub(crate) fn convolution(
        transform: &Transform,
        lanes: usize,
        kernel: &[u64],
        grouping: Grouping,
        rotates: bool,
    ) -> Self {
        let scramble = Scramble::new(transform, lanes).for_convolution();
        let fft = Fft {
            transform,
            scramble: &scramble,
            grouping,
        };
        let (field, extension) = (transform.field(), transform.extension());
        let (port, leaving) = (
            Layout::whole(transform.n() / lanes, lanes, 1),
            scramble.leaving_rows(),
        );
        let scale = field.inv(field.reduce(scramble.len() as u128));
        let spectrum: Vec<Element> = transform
            .fourier_of(kernel)
            .iter()
            .map(|value| extension.scale(value, scale))
            .collect();

        let mut flow = fft.begin(rotates, lanes);
        flow.interleave(&fft, port);
        fft.add_to(&mut flow, Heading::ToScrambled, false, &extension.one());
        flow.pair_rows(&leaving, false);
        match scramble.halved {
            true => flow.filter_pairs(&fft, &spectrum),
            false => Twiddles {
                extension,
                layout: fft.layout(),
                factors: spectrum,
                angles: scramble.leaving_frequencies(),
                are_roots: false,
                table_rows: grouping.table_rows,
                meaning: "z[k] <- z[k] * H[k] / N, where H is the taps' spectrum".to_owned(),
            }
            .add_to(&mut flow),
        }
        flow.to_spectrum = flow.passes.len();
        flow.pair_rows(&leaving, true);
        fft.add_to(&mut flow, Heading::ToNatural, true, &extension.one());
        flow.deinterleave(&fft, port);
        flow.settle_signs();
        flow.decomposition += " and back";
        flow
    }

    /// With P and Q half the sum and half the difference of H[k] and H[k + N/2], even and odd samples
    /// are filtered by z[k] <- (P + Q·sin k)·z[k] + jQ·cos k·conj(z[-k]).
    fn filter_pairs(&mut self, fft: &Fft, spectrum: &[Element]) {
        let (extension, layout) = (fft.transform.extension(), fft.layout());
        let frequencies = fft.scramble.leaving_frequencies();
        let (length, places) = (frequencies.len(), places_in(&frequencies));
        let roots: Vec<Element> = extension
            .powers(fft.transform.zeta())
            .take(length)
            .collect();
        let half = self.field.p().div_ceil(2);
        let factors = |position: usize| {
            let k = frequencies[position];
            let (low, high) = (&spectrum[k], &spectrum[k + length]);
            let [p, q] = [extension.add(low, high), extension.sub(low, high)]
                .map(|twice| extension.scale(&twice, half));
            let (cos, sin) = (roots[k].real()[0], roots[k].imaginary()[0]);
            [
                extension.add(&p, &extension.scale(&q, sin)),
                extension.mul(&extension.scale(&q, cos), &extension.j()),
            ]
        };
        let mirror = |position: usize| places[(length - frequencies[position]) % length];
        let mix = if layout.spread == Spread::Whole && layout.rows >= LEAST_ROWS_FOR_THREE {
            let (field, summed) = (self.field, self.presum(layout, |_, _| false));
            // With t = x + y, (x + yj)(a + bj) is at - (a + b)y and j times at + (b - a)x.
            // For the conjugate, (x - yj)(c + dj) is dt + (c - d)x and j times dt - (c + d)y.
            Mix::new(layout, |position, words| {
                let [[a, b], [c, d]] =
                    factors(position).map(|factor| [0, 1].map(|part| factor.words()[part]));
                let [[x, y, t], [other_x, other_y, other_t]] = [position, mirror(position)]
                    .map(|position| [0, 1, 2].map(|word| summed.tap(position, word)));
                let rests = [
                    [
                        y.times(field.neg(field.add(a, b))),
                        other_x.times(field.sub(c, d)),
                    ],
                    [
                        x.times(field.sub(b, a)),
                        other_y.times(field.neg(field.add(c, d))),
                    ],
                ];
                for (taps, rest) in words.iter_mut().zip(rests) {
                    *taps = [t.times(a), other_t.times(d)]
                        .into_iter()
                        .chain(rest)
                        .collect();
                }
            })
        } else {
            Mix::new(layout, |position, words| {
                let [own, other] =
                    factors(position).map(|factor| Times::new(extension, &factor, true));
                let conjugate =
                    |word: usize| layout.tap(mirror(position), word).negated_if(word == 1);
                for (word, taps) in words.iter_mut().enumerate() {
                    *taps = own.taps(word, false, |word| layout.tap(position, word));
                    taps.extend(other.taps(word, false, conjugate));
                }
            })
        };
        let meaning =
            "z[k] <- A[k] * z[k] + B[k] * conj(z[-k]), where A and B come from the taps' spectrum";
        self.mix("filter", meaning, mix);
    }
}
