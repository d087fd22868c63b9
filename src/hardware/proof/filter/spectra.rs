//! The convolution theorem: what the inverse transform makes of products of spectra.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::fault::{Decision, Fault, decidable, right};
use super::symbols::{
    ConvolutionSum, Frame, Kernel, KernelTerm, Progression, SymbolTable, Symbolic, negated,
};
use crate::math::field::Fp;
use crate::math::transform::{Fourier, Transform};

/// The samples of a frame, at its even places and at its odd ones.
fn progressions(table: &SymbolTable, words: &[Symbolic]) -> Decision<[Option<Progression>; 2]> {
    let convolution = table.convolution;
    let span = convolution
        .cycle
        .map(|cycle| (cycle * convolution.words()) as i64);
    let half = |parity: usize| {
        let own = || words.iter().skip(parity).step_by(2);
        let mut samples = own().rev().map_while(|word| match *word {
            Symbolic::Sample(sample) => Some(i64::from(sample)),
            _ => None,
        });
        let progression = samples.next().map(|last| {
            let (stride, steps) = (
                samples.next().map_or(last + 1, |before| last - before),
                own().count() as i64 - 1,
            );
            let from_last = Progression {
                first: last,
                stride,
                span,
            };
            Progression {
                first: from_last.at(-steps),
                ..from_last
            }
        });
        let wanted = |index: i64| match progression
            .map(|progression| u32::try_from(progression.at(index)))
        {
            Some(Ok(sample)) => Symbolic::Sample(sample),
            _ => Symbolic::Constant(0),
        };
        right(
            own().zip(0..).all(|(word, index)| *word == wanted(index)),
            "a frame's samples are not evenly spaced",
        )?;
        Ok(progression)
    };
    Ok([half(0)?, half(1)?])
}

/// The terms that the words of a frame of taps give. With `is_complex` those are pairs of a real and an imaginary part.
fn kernel(field: Fp, taps: &[Symbolic], is_complex: bool) -> Decision<Kernel> {
    let mut kernel = Kernel::default();
    for (back, tap) in (0..).zip(taps) {
        let (tap, weight) = match *tap {
            Symbolic::Constant(0) => continue,
            Symbolic::Constant(weight) => (None, weight),
            Symbolic::Tap { word, negated } => (Some(word), if negated { field.neg(1) } else { 1 }),
            _ => {
                return Err(Fault::Wrong(
                    "a frame of taps holds something else".to_owned(),
                ));
            }
        };
        let term = KernelTerm { back, tap, weight };
        // (a + jb)(x + jy) is ax − by + j(ay + bx).
        kernel[0].push(match is_complex && back % 2 == 1 {
            true => KernelTerm {
                back: back - 2,
                weight: field.neg(weight),
                tap,
            },
            false => term,
        });
        kernel[1].push(term);
    }
    kernel[0].sort_by_key(|term| term.back);
    Ok(kernel)
}

/// The kernels that have been found, by the prime and what they were found from: a spectrum, a frame of taps, or the taps themselves.
#[derive(Default)]
pub(super) struct KnownKernels(FxHashMap<(u64, KernelOrigin), usize>);

#[derive(Clone, PartialEq, Eq, Hash)]
enum KernelOrigin {
    Spectrum(Vec<u64>),
    Frame(u32),
    Taps(Vec<u64>),
}

impl KnownKernels {
    fn number(
        &mut self,
        table: &mut SymbolTable,
        transform: &Transform,
        origin: KernelOrigin,
    ) -> Decision<usize> {
        let (field, key) = (transform.field(), (transform.field().p(), origin));
        if let Some(&number) = self.0.get(&key) {
            return Ok(number);
        }
        let constants =
            |words: &[u64]| Vec::from_iter(words.iter().map(|&word| Symbolic::Constant(word)));
        let found = match &key.1 {
            KernelOrigin::Spectrum(words) => kernel(
                field,
                &constants(&Fourier::Inverse.of(transform, words)),
                true,
            ),
            KernelOrigin::Frame(frame) => {
                kernel(field, &own_frame(table, transform, *frame)?.words, true)
            }
            KernelOrigin::Taps(words) => kernel(field, &constants(words), false),
        };
        table.kernels.push(found?);
        self.0.insert(key, table.kernels.len() - 1);
        Ok(table.kernels.len() - 1)
    }

    /// The cyclic convolution of a frame with fixed real taps.
    pub(super) fn convolved(
        &mut self,
        table: &mut SymbolTable,
        transform: &Transform,
        taps: &[u64],
        frame: &[Symbolic],
    ) -> Decision<ConvolutionSum> {
        let kernel = self.number(table, transform, KernelOrigin::Taps(taps.to_vec()))?;
        Ok(ConvolutionSum {
            field: transform.field(),
            words: frame.len() as i64,
            summands: vec![(kernel, progressions(table, frame)?)],
        })
    }

    /// The inverse transform of a spectrum in natural order. Each of its values must be the same sum of complex products.
    pub(super) fn inverse(
        &mut self,
        table: &mut SymbolTable,
        transform: &Transform,
        spectrum: &[Symbolic],
    ) -> Decision<ConvolutionSum> {
        let field = transform.field();
        let mut summands: Vec<(u32, Vec<Symbolic>)> = vec![];
        let mut parts = [vec![], vec![]];
        for (k, value) in (0..).zip(spectrum.chunks(2)) {
            for (products, &word) in parts.iter_mut().zip(value) {
                products.clear();
                collect_products(table, field, word, products)?;
            }
            let count = parts[0].len();
            right(
                parts[1].len() == count && (k == 0 || summands.len() == count),
                "some frequencies lack a product",
            )?;
            for (index, (&real, &imaginary)) in parts[0].iter().zip(&parts[1]).enumerate() {
                let ((frame, [a, b]), (other, [c, d])) =
                    (factors(field, k, real)?, factors(field, k, imaginary)?);
                if k == 0 {
                    summands.push((frame, vec![]));
                }
                let is_complex_product = a == d && b == negative(field, c)?;
                right(
                    frame == other && frame == summands[index].0 && is_complex_product,
                    "two spectra are not multiplied as complex numbers",
                )?;
                summands[index].1.extend([a, c]);
            }
        }
        let summand = |(frame, factors): (u32, Vec<Symbolic>)| {
            let kernel = self.number(table, transform, origin(&factors)?)?;
            Ok((
                kernel,
                progressions(table, &own_frame(table, transform, frame)?.words)?,
            ))
        };
        Ok(ConvolutionSum {
            field,
            words: spectrum.len() as i64,
            summands: summands.into_iter().map(summand).collect::<Decision<_>>()?,
        })
    }
}

/// A frame whose spectrum `transform` takes back.
fn own_frame(table: &SymbolTable, transform: &Transform, frame: u32) -> Decision<Rc<Frame>> {
    let frame = &table.frames[frame as usize];
    let (there, back) = (&frame.transform, transform);
    right(
        (there.field(), there.n(), there.zeta()) == (back.field(), back.n(), back.zeta()),
        "a spectrum reaches another prime's transform",
    )?;
    Ok(frame.clone())
}

fn collect_products(
    table: &SymbolTable,
    field: Fp,
    word: Symbolic,
    products: &mut Vec<[[Symbolic; 2]; 2]>,
) -> Decision {
    match word {
        Symbolic::Products(at) if table.products[at as usize].0 == field => {
            products.push(table.products[at as usize].1)
        }
        Symbolic::Sum(at) => {
            for word in table.sums[at as usize].0 {
                collect_products(table, field, word, products)?;
            }
        }
        _ => {
            return Err(Fault::Wrong(
                "the inverse transform takes a word that is no product".to_owned(),
            ));
        }
    }
    Ok(())
}

fn negative(field: Fp, factor: Symbolic) -> Decision<Symbolic> {
    match factor {
        Symbolic::Constant(value) => Ok(Symbolic::Constant(field.neg(value))),
        _ => negated(factor),
    }
}

/// The frame of which a·b + c·d takes both parts at frequency `k`, and the factors of the real and the imaginary one.
fn factors(field: Fp, k: u32, products: [[Symbolic; 2]; 2]) -> Decision<(u32, [Symbolic; 2])> {
    let wrong = || Fault::Wrong("a product takes the wrong word of a spectrum".to_owned());
    let mut parts = [None; 2];
    for [word, factor] in products {
        let Symbolic::Spectrum {
            frame,
            word,
            negated,
        } = word
        else {
            return Err(wrong());
        };
        let factor = match factor {
            Symbolic::Constant(value) => Symbolic::Constant(field.reduce(value.into())),
            other => other,
        };
        let factor = if negated {
            negative(field, factor)?
        } else {
            factor
        };
        parts[word as usize % 2] = (word / 2 == k).then_some((frame, factor));
    }
    match parts {
        [Some((frame, real)), Some((other, imaginary))] if frame == other => {
            Ok((frame, [real, imaginary]))
        }
        _ => Err(wrong()),
    }
}

/// Whose spectrum these factors are, in natural order.
fn origin(factors: &[Symbolic]) -> Decision<KernelOrigin> {
    if let Some(&Symbolic::Spectrum { frame, .. }) = factors.first() {
        let is_own = |(&factor, word)| {
            factor
                == Symbolic::Spectrum {
                    frame,
                    word,
                    negated: false,
                }
        };
        right(
            factors.iter().zip(0..).all(is_own),
            "the taps' spectrum is out of order",
        )?;
        return Ok(KernelOrigin::Frame(frame));
    }
    let constant = |factor: &Symbolic| match *factor {
        Symbolic::Constant(value) => Some(value),
        _ => None,
    };
    let words: Option<Vec<u64>> = factors.iter().map(constant).collect();
    decidable(words.is_some(), "the taps' spectrum is partly fixed")?;
    Ok(KernelOrigin::Spectrum(words.unwrap_or_default()))
}
