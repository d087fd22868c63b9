//! One value as text and as the words on a port.

use std::fmt::Write;
use std::ops::RangeInclusive;

use crate::math::field::Fp;
use crate::math::field::text::{Flaw, WrittenTerm, parse_terms, write_value};
use crate::math::transform::{Function, Transform, from_twos_complement, to_twos_complement};
use crate::{Error, Result, Spectrum};

/// The kind of value on one side of a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    /// `degree` real words, and as many j words if `gaussian`.
    Residue {
        field: Fp,
        degree: usize,
        gaussian: bool,
    },
    /// One word, or with `complex` the two words I and Q. They are two's complement unless `unsigned`.
    Integer {
        bits: u32,
        unsigned: bool,
        complex: bool,
    },
}

impl Format {
    /// One signed word.
    pub(super) fn integer(bits: u32) -> Self {
        Self::Integer {
            bits,
            unsigned: false,
            complex: false,
        }
    }

    pub(crate) fn input(function: &Function) -> Self {
        match function {
            Function::Transform(transform) => {
                Self::residue(transform, transform.inverse(), transform.input_words())
            }
            Function::Convolution(convolution) => Self::Integer {
                bits: convolution.sample_bits,
                unsigned: convolution.unsigned,
                complex: convolution.iq,
            },
        }
    }

    pub(crate) fn output(function: &Function) -> Self {
        match function {
            Function::Transform(transform) => {
                Self::residue(transform, !transform.inverse(), transform.output_words())
            }
            Function::Convolution(convolution) => Self::Integer {
                bits: convolution.result_bits(),
                unsigned: false,
                complex: convolution.iq,
            },
        }
    }

    /// A packed spectrum is written like its signal.
    fn residue(transform: &Transform, is_spectrum: bool, words: usize) -> Self {
        let is_full = is_spectrum && transform.spectrum() == Spectrum::Full;
        let degree = if is_full {
            transform.extension().degree()
        } else {
            transform.spec().degree
        };
        Self::Residue {
            field: transform.field(),
            degree,
            gaussian: words > degree,
        }
    }

    /// The words in one value.
    pub(crate) fn words(self) -> usize {
        match self {
            Self::Residue {
                degree,
                gaussian: true,
                ..
            } => 2 * degree,
            Self::Residue { degree, .. } => degree,
            Self::Integer { complex, .. } => 1 + usize::from(complex),
        }
    }

    /// The axes of one result in an array: the filters of a `bank`, then the words of a value. An axis of one is left out.
    pub(crate) fn result_shape(self, bank: usize) -> Vec<usize> {
        Vec::from_iter([bank, self.words()].into_iter().filter(|&axis| axis > 1))
    }

    /// The bits in one word.
    pub(super) fn bits(self) -> u32 {
        match self {
            Self::Residue { field, .. } => field.p().ilog2() + 1,
            Self::Integer { bits, .. } => bits,
        }
    }

    /// What a file may give for one word.
    pub(super) fn range(self) -> RangeInclusive<i64> {
        match self {
            Self::Residue { field, .. } => {
                1 - field.p().cast_signed()..=field.p().cast_signed() - 1
            }
            Self::Integer {
                bits,
                unsigned: true,
                ..
            } => 0..=(1 << bits) - 1,
            Self::Integer { bits, .. } => i64::MIN >> (64 - bits)..=i64::MAX >> (64 - bits),
        }
    }

    /// The word on the port for a number in [`Self::range`].
    pub(super) fn word(self, value: i64) -> u64 {
        match self {
            Self::Residue { field, .. } if value < 0 => field.p().wrapping_add_signed(value),
            Self::Residue { .. } => value.cast_unsigned(),
            Self::Integer { bits, .. } => to_twos_complement(value, bits),
        }
    }

    /// The number that a word on the port stands for.
    pub(crate) fn signed(self, word: u64) -> i64 {
        match self {
            Self::Residue { .. } | Self::Integer { unsigned: true, .. } => word.cast_signed(),
            Self::Integer { bits, .. } => from_twos_complement(word, bits),
        }
    }

    /// Values such as `3+6j` or `-5`, separated by commas, with no line end.
    pub(crate) fn block(self, words: &[u64]) -> String {
        let mut text = String::with_capacity(2 * words.len());
        for value in words.chunks_exact(self.words()) {
            match self {
                Self::Residue { degree, .. } => {
                    write_value(&mut text, &value[..degree], &value[degree..])
                }
                Self::Integer { complex: true, .. } => {
                    _ = write!(
                        text,
                        "{}{:+}j",
                        self.signed(value[0]),
                        self.signed(value[1])
                    )
                }
                Self::Integer { .. } => _ = write!(text, "{}", self.signed(value[0])),
            }
            text.push(',');
        }
        text.pop();
        text
    }

    /// Appends the words of the value in `text`, with their signs. An error's message is worded to follow that text.
    pub(super) fn parse(self, text: &str, reduce: bool, words: &mut Vec<i64>) -> Result<()> {
        let start = words.len();
        words.resize(start + self.words(), 0);
        for term in parse_terms(text).map_err(|flaw| self.explain(flaw))? {
            // NumPy writes 3+0j for a real value in a complex array.
            if term.coefficient != 0 || term.power > 0 {
                words[start + self.place(term)?] = self.admit(term.coefficient, reduce)?;
            }
        }
        Ok(())
    }

    fn place(self, term: WrittenTerm) -> Result<usize> {
        match self {
            Self::Integer { complex, .. } if term.power == 0 && (complex || !term.imaginary) => {
                Ok(term.imaginary.into())
            }
            Self::Integer { .. } => Err(self.explain(Flaw::Fraction)),
            Self::Residue { degree: 1, .. } if term.power > 0 => Err(self.explain(Flaw::Syntax)),
            Self::Residue { degree, .. } if term.power >= degree => {
                Err(
                    Error::request(format!("has x^{}", term.power)).with_help(format!(
                        "in this field the highest power is x^{}",
                        degree - 1
                    )),
                )
            }
            Self::Residue {
                gaussian: false, ..
            } if term.imaginary => Err(Error::request(
                "has a j part, which this input cannot have",
            )
            .with_help(
                "--signal gaussian takes a signal with j parts, and --inverse takes a spectrum",
            )),
            Self::Residue { degree, .. } => Ok(usize::from(term.imaginary) * degree + term.power),
        }
    }

    /// A number in [`Self::range`] for `value`.
    pub(super) fn admit(self, value: i128, reduce: bool) -> Result<i64> {
        let range = self.range();
        if let Some(value) = i64::try_from(value)
            .ok()
            .filter(|value| range.contains(value))
        {
            return Ok(value);
        }
        match self {
            Self::Residue { field, .. } if reduce => Ok(field.reduce_signed(value).cast_signed()),
            Self::Residue { field, .. } => {
                let bound = if value < 0 {
                    "above -p = -"
                } else {
                    "below p = "
                };
                Err(Error::request(format!("is not {bound}{}", field.p()))
                    .with_help("--reduce takes every value modulo p"))
            }
            Self::Integer { bits, .. } => Err(Error::request(format!("does not fit {bits} bits"))
                .with_help(format!(
                    "values are from {} to {}",
                    range.start(),
                    range.end()
                ))),
        }
    }

    pub(super) fn explain(self, flaw: Flaw) -> Error {
        Error::request(flaw.to_string()).with_help(match (flaw, self) {
            (Flaw::Fraction, _) => {
                "the arithmetic is exact: scale and round the values to integers first"
            }
            (Flaw::Inexact, _) => {
                "save integers with all their digits, as NumPy does with fmt=\"%d\""
            }
            (_, Self::Integer { .. }) => {
                "write integers such as 12 or -1200, with no grouping of digits"
            }
            (_, Self::Residue { degree: 1, .. }) => {
                "write values such as 4, -1 or 3+6j, with no grouping of digits"
            }
            (_, Self::Residue { .. }) => "write values such as 2, x^2+2x or x+1+2x^2j+j",
        })
    }
}
