//! Names for the numbers that pass through a filter, whatever its samples and taps are.

use std::rc::Rc;

use super::fault::{Decision, Fault};
use crate::math::field::Fp;
use crate::math::transform::{Convolution, Transform, signed_range};

/// The symbol for an integer. A wire or a word of RAM holds its low bits in two's complement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Symbolic {
    Constant(u64),
    /// A word of the input, counted from the reset.
    Sample(u32),
    /// The same for the port of the taps.
    Tap {
        word: u32,
        negated: bool,
    },
    /// Word 2k or 2k + 1 of the Fourier transform of one of [`SymbolTable::frames`], modulo its prime.
    Spectrum {
        frame: u32,
        word: u32,
        negated: bool,
    },
    /// One of [`SymbolTable::products`].
    Products(u32),
    /// One of [`SymbolTable::sums`].
    Sum(u32),
    /// A word of one of [`SymbolTable::convolutions`].
    Convolved {
        sum: u32,
        word: u32,
    },
    /// The rounded result whose residues begin here in [`SymbolTable::residues`].
    Rounded {
        first: u32,
        primes: u32,
    },
}

pub(super) struct Frame {
    pub(super) transform: Transform,
    pub(super) words: Vec<Symbolic>,
}

/// The samples at the even or the odd places of a frame: `first`, and then every `stride`-th word.
/// Those before the first sample are zeros. With a `span`, they go round a block of that many words.
#[derive(Clone, Copy)]
pub(super) struct Progression {
    pub(super) first: i64,
    pub(super) stride: i64,
    pub(super) span: Option<i64>,
}

impl Progression {
    pub(super) fn at(self, index: i64) -> i64 {
        let sample = self.first + self.stride * index;
        self.span.map_or(sample, |span| {
            self.first / span * span + sample.rem_euclid(span)
        })
    }
}

/// A word of a convolution takes the frame's word `back` places before it, times `weight`, and times a loaded tap if it has one.
#[derive(Clone, Copy)]
pub(super) struct KernelTerm {
    pub(super) back: i64,
    pub(super) tap: Option<u32>,
    pub(super) weight: u64,
}

/// The terms of a cyclic convolution's even words, and of its odd ones, by rising `back`.
pub(super) type Kernel = [Vec<KernelTerm>; 2];

/// A sum of cyclic convolutions of `words` words.
pub(super) struct ConvolutionSum {
    pub(super) field: Fp,
    pub(super) words: i64,
    /// Each is one of [`SymbolTable::kernels`], and a frame. A half of a frame that is all zeros has no progression.
    pub(super) summands: Vec<(usize, [Option<Progression>; 2])>,
}

pub(super) struct SymbolTable<'a> {
    pub(super) convolution: &'a Convolution,
    pub(super) frames: Vec<Rc<Frame>>,
    pub(super) kernels: Vec<Kernel>,
    /// The residue of a·b + c·d.
    pub(super) products: Vec<(Fp, [[Symbolic; 2]; 2])>,
    /// The sum of two integers, with its greatest value.
    pub(super) sums: Vec<([Symbolic; 2], i128)>,
    pub(super) convolutions: Vec<ConvolutionSum>,
    pub(super) residues: Vec<Symbolic>,
}

impl<'a> SymbolTable<'a> {
    pub(super) fn new(convolution: &'a Convolution) -> Self {
        Self {
            convolution,
            frames: vec![],
            kernels: vec![],
            products: vec![],
            sums: vec![],
            convolutions: vec![],
            residues: vec![],
        }
    }

    /// Forgets a hop's symbols, which no later job may use. Its frames are those from `frames` on.
    pub(super) fn end_hop(&mut self, frames: usize) {
        self.frames.truncate(frames);
        self.products.clear();
        self.sums.clear();
        self.convolutions.clear();
        self.residues.clear();
    }

    /// The least and the greatest value.
    pub(super) fn range(&self, symbol: Symbolic) -> (i128, i128) {
        let wide = |(least, greatest): (i64, i64)| (least.into(), greatest.into());
        let residue = |field: Fp| (0, i128::from(field.p() - 1));
        match symbol {
            Symbolic::Constant(value) => (value.into(), value.into()),
            Symbolic::Sample(_) => wide(self.convolution.sample_range()),
            Symbolic::Tap { negated, .. } => {
                let (least, greatest) =
                    wide(signed_range(self.convolution.reload_bits.unwrap_or(1)));
                if negated {
                    (-greatest, -least)
                } else {
                    (least, greatest)
                }
            }
            Symbolic::Spectrum { frame, .. } => {
                residue(self.frames[frame as usize].transform.field())
            }
            Symbolic::Products(at) => residue(self.products[at as usize].0),
            Symbolic::Sum(at) => (0, self.sums[at as usize].1),
            Symbolic::Convolved { sum, .. } => residue(self.convolutions[sum as usize].field),
            Symbolic::Rounded { .. } => wide(signed_range(self.convolution.result_bits())),
        }
    }

    pub(super) fn plus(&mut self, a: Symbolic, b: Symbolic) -> Symbolic {
        match (a, b) {
            (Symbolic::Constant(0), other) | (other, Symbolic::Constant(0)) => other,
            _ => {
                self.sums.push(([a, b], self.range(a).1 + self.range(b).1));
                Symbolic::Sum(self.sums.len() as u32 - 1)
            }
        }
    }
}

/// The negative of a tap, or that of a spectrum's word modulo its prime.
pub(super) fn negated(mut symbol: Symbolic) -> Decision<Symbolic> {
    match &mut symbol {
        Symbolic::Tap { negated, .. } | Symbolic::Spectrum { negated, .. } => *negated ^= true,
        _ => {
            return Err(Fault::Wrong(
                "a word is negated that should not be".to_owned(),
            ));
        }
    }
    Ok(symbol)
}

/// What one wire carries in one job: the cycles on which a flag is high, or a word on each of them.
#[derive(Default)]
pub(super) struct Beats {
    pub(super) cycles: Vec<i64>,
    pub(super) words: Vec<Symbolic>,
}

impl Beats {
    pub(super) fn word_at(&self, cycle: i64) -> Decision<Symbolic> {
        let guess = (cycle - self.cycles.first().unwrap_or(&0)) as usize;
        let index = match self.cycles.get(guess) == Some(&cycle) {
            true => Some(guess),
            false => self.cycles.binary_search(&cycle).ok(),
        };
        (index.and_then(|index| self.words.get(index).copied()))
            .ok_or_else(|| Fault::Wrong("a word is taken on a cycle that has none".to_owned()))
    }
}
