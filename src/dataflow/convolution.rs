//! Cyclic convolution of N real words through complex FFTs of N/2 values.
//!
//! The spectrum stays in bit-reversed order, so no step sorts it. With Z the FFT of x[2m] + j·x[2m+1],
//! that of the result is A[k]·Z[k] + B[k]·conj(Z[-k]), where A and B come from the taps.

use super::fft::{Fft, Radix, reversed};
use super::{Dataflow, Step, Sums};
use crate::error::Result;
use crate::field::Element;
use crate::transform::Transform;

impl Dataflow {
    /// `transform` is forward, on a base signal, and `kernel` holds residues.
    pub(crate) fn convolution(
        transform: &Transform,
        kernel: &[u64],
        lanes: usize,
        radix: Radix,
    ) -> Result<Self> {
        let (field, n) = (transform.field(), transform.n());
        let mut fft = Fft::new(transform, radix);
        let back = fft.steps(field.inv(field.reduce(n as u128 / 2)));
        fft.powers[1..].reverse();
        let mut steps = fft.steps(1);
        steps.push(Step::buffer(
            "a whole block, so that it can go on without gaps",
            vec![(0..n as u32).collect()],
        ));
        steps.reverse();
        let mut flow = Self {
            field,
            n,
            lanes,
            planes: 1,
            steps,
        };
        let spectrum = flow.apply(kernel);
        flow.steps
            .extend(product(transform, &fft, &spectrum, lanes));
        flow.steps.extend(back);

        flow.checked(n, |signal| {
            let result = by_convolution_theorem(transform, kernel, &signal);
            (signal, result)
        })
    }
}

/// The convolution through the reference transform: the result's spectrum mixes the signal's at k and -k.
fn by_convolution_theorem(transform: &Transform, kernel: &[u64], signal: &[u64]) -> Vec<u64> {
    let (extension, n, words) = (transform.extension(), transform.n(), transform.full_words());
    let spectrum = |block: &[u64]| -> Vec<Element> {
        transform
            .apply(block)
            .chunks(words)
            .map(|value| extension.element(value))
            .collect()
    };
    let (taps, signal, half) = (spectrum(kernel), spectrum(signal), transform.field().inv(2));
    let value = |k: usize| {
        let mirror = (n - k) % n;
        let even = extension.mul(&extension.add(&taps[k], &taps[mirror]), &signal[k]);
        let odd = extension.mul(&extension.sub(&taps[k], &taps[mirror]), &signal[mirror]);
        extension.scale(&extension.add(&even, &odd), half).words()[..words].to_vec()
    };
    transform
        .reversed()
        .apply(&(0..n).flat_map(value).collect::<Vec<_>>())
}

/// The product with the taps, whose half-length FFT is `spectrum`.
fn product(transform: &Transform, fft: &Fft, spectrum: &[u64], lanes: usize) -> [Step; 2] {
    let (field, extension, n) = (fft.field, transform.extension(), transform.n());
    let index = |position: usize| reversed(position / 2, fft.bits());
    let mirror = |position: usize| {
        2 * reversed((n / 2 - index(position)) % (n / 2), fft.bits()) + position % 2
    };
    let complex = |(real, imaginary): (u64, u64)| extension.element(&[real, imaginary]);
    let half = field.inv(2);
    let factors = |position: usize| {
        let (own, other) = (position & !1, mirror(position) & !1);
        let (z, conjugate) = (
            complex((spectrum[own], spectrum[own + 1])),
            complex((spectrum[other], field.neg(spectrum[other + 1]))),
        );
        // The even taps' spectrum, and j/2 times the odd taps', without and with a delay of one.
        let even = extension.scale(&extension.add(&z, &conjugate), half);
        let odd = extension.scale(&extension.sub(&z, &conjugate), field.mul(half, half));
        let delayed = extension.mul(&odd, &complex(fft.powers[index(position)]));
        [
            extension.add(&even, &extension.sub(&odd, &delayed)),
            extension.add(&odd, &delayed),
        ]
        .map(|factor| (factor.real()[0], factor.imaginary()[0]))
    };
    // The buffer brings the mirror's beat, and the product takes it from its lane.
    let lane_bits = lanes - 1;
    let mirrored = (0..n)
        .map(|position| (mirror(position) & !lane_bits | position & lane_bits) as u32)
        .collect();
    let products = Sums::new(n, |position| {
        let [a, b] = factors(position);
        let [own, across] = fft.product_taps(position, a);
        let [mirror_own, mirror_across] = fft
            .product_taps(position & !lane_bits | mirror(position) & lane_bits, b)
            .map(|mut tap| {
                if tap.position % 2 == 1 {
                    tap.factor = field.neg(tap.factor);
                }
                tap.in_plane(1)
            });
        [own, across, mirror_own, mirror_across]
    });
    [
        Step::buffer(
            "a whole spectrum, read at k and at -k",
            vec![(0..n as u32).collect(), mirrored],
        ),
        Step::mix(
            "taps",
            "the product with the taps' spectrum",
            2,
            vec![products.multiplying()],
        ),
    ]
}
