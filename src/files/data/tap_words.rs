//! Settles what the numbers in a file of taps mean: the width and sign of words, and whether they are fractions.

use super::fault::{prefixed, refusal};
use super::intake::Intake;
use super::number::{Numeral, Pattern, Signedness, float_of};
use super::options::ReadOptions;
use super::sample::nothing_to_scale;
use crate::Result;

/// The words of all the taps.
pub(super) enum TapWords {
    Integers(Vec<i64>),
    /// They are yet to be scaled and rounded.
    Fractions(Vec<f64>),
}

impl TapWords {
    pub(super) fn settle(intake: &mut Intake) -> Result<Self> {
        let options = &intake.options.clone();
        check_not_floats(&intake.taps, options)?;
        let (words, spelling) = (intake.words, WordSpelling::of(&intake.taps));
        if spelling.has_fractions && options.word_bits.is_some() {
            intake.note_unused("--word-bits");
        }
        if options.scale.is_some() && !intake.scales() {
            intake.note_unused("--scale");
        }
        let at = |index: usize, tap, cause| {
            let number = index / words + 1;
            prefixed(format_args!("tap {number}{} ", shown(tap)), &cause)
        };
        let resolve =
            |(index, &tap)| (spelling.resolve(tap, options)).map_err(|cause| at(index, tap, cause));
        let resolved: Vec<Numeral> =
            (intake.taps.iter().enumerate().map(resolve)).collect::<Result<_>>()?;
        if spelling.has_fractions || intake.scales() {
            let fractions = resolved.iter().filter_map(|tap| match *tap {
                Numeral::Integer(value) => Some(value as f64),
                Numeral::Fraction(value) => Some(value),
                Numeral::Pattern(_) => None,
            });
            return Ok(Self::Fractions(fractions.collect()));
        }
        let whole = Vec::from_iter(resolved.iter().filter_map(|tap| match *tap {
            Numeral::Integer(tap) => Some(tap),
            _ => None,
        }));
        let bits = options.tap_bits.unwrap_or(i64::BITS);
        match whole.iter().position(|&tap| !fits(tap, bits)) {
            None => Ok(Self::Integers(whole)),
            Some(_) if intake.pcm_bits.is_some() => {
                Ok(Self::Fractions(as_fractions(&whole, intake)))
            }
            Some(index) => {
                let cause = refusal(
                    format!("does not fit {bits} bits"),
                    "integers are never scaled: give more --tap-bits, or leave the option out",
                );
                // A memory's words are often saved as unsigned decimals.
                let are_words = whole.iter().all(|tap| tap >> (bits - 1) >> 1 == 0);
                let offer = are_words.then(|| format!("--word-bits {bits}"));
                Err(at(index, resolved[index], cause.offering(offer)))
            }
        }
    }
}

/// The numbers that integers stand for. In PCM audio those are fractions of full scale.
pub(super) fn as_fractions(integers: &[i64], intake: &Intake) -> Vec<f64> {
    let unit = 0.5_f64.powi(intake.pcm_bits.unwrap_or(1) as i32 - 1);
    Vec::from_iter(integers.iter().map(|&tap| tap as f64 * unit))
}

fn fits(tap: i64, bits: u32) -> bool {
    matches!(tap >> (bits - 1), 0 | -1)
}

/// Refuses words that look like the bits of IEEE floats: read so, nearly all have a size that is usual for taps.
fn check_not_floats(taps: &[Numeral], options: &ReadOptions) -> Result<()> {
    for width in [32, 64] {
        let float = |tap: &Numeral| match tap {
            Numeral::Pattern(word) if word.stated.sign == Signedness::Unstated => {
                (word.written == width).then(|| float_of(word.bits, width.into()))
            }
            _ => None,
        };
        let floats = Vec::from_iter(taps.iter().filter_map(float).filter(|&float| float != 0.0));
        let likely = floats
            .iter()
            .filter(|float| (1e-7..=16.0).contains(&float.abs()));
        let is_told = options.word_bits.is_some() || options.unsigned_words;
        if !is_told && floats.len() > 2 && 4 * likely.count() > 3 * floats.len() {
            return Err(refusal(
                format!(
                    "its words look like the bits of {width}-bit floats, such as {:.4}",
                    floats[0]
                ),
                "save the taps as decimal fractions, unless they really are integers",
            )
            .offering([format!("--word-bits {width}")]));
        }
    }
    Ok(())
}

fn shown(tap: Numeral) -> String {
    match tap {
        Numeral::Integer(value) => format!(", {value},"),
        Numeral::Pattern(pattern) => format!(", {:#x},", pattern.bits),
        Numeral::Fraction(value) => format!(", {value},"),
    }
}

/// What all the words together say about their width.
#[derive(Clone, Copy)]
struct WordSpelling {
    /// The most bits that a word's digits spell.
    widest: u8,
    /// Every word has as many digits.
    is_even: bool,
    is_padded: bool,
    /// Some value is a plain number, as `12` and `-0x3` are.
    has_numbers: bool,
    has_fractions: bool,
}

impl WordSpelling {
    fn of(taps: &[Numeral]) -> Self {
        let patterns = || {
            taps.iter().filter_map(|tap| match tap {
                Numeral::Pattern(pattern) => Some(pattern),
                _ => None,
            })
        };
        let widest = patterns().fold(1, |widest, pattern| pattern.written.max(widest));
        Self {
            widest,
            is_even: patterns().all(|pattern| pattern.written == widest),
            is_padded: patterns().any(|pattern| pattern.padded),
            has_fractions: taps.iter().any(|tap| matches!(tap, Numeral::Fraction(_))),
            has_numbers: taps
                .iter()
                .any(|tap| matches!(tap, Numeral::Integer(value) if *value != 0)),
        }
    }

    /// An integer or a fraction.
    fn resolve(self, tap: Numeral, options: &ReadOptions) -> Result<Numeral> {
        let pattern = match tap {
            Numeral::Pattern(_) if options.scale_of_taps().is_some() => {
                return Err(nothing_to_scale());
            }
            Numeral::Pattern(pattern) => pattern,
            Numeral::Integer(value) if !self.has_fractions && options.packed_iq.is_none() => {
                let fits = options.tap_bits.is_none_or(|bits| fits(value, bits));
                return options.as_word(value, fits).map(Numeral::Integer);
            }
            _ => return Ok(tap),
        };
        let value = match pattern.settled(options)? {
            Some(value) => value,
            None => self.value(pattern, options.tap_bits)?,
        };
        let tap = value.try_into().map(Numeral::Integer);
        tap.map_err(|_| refusal("does not fit 64 bits", "scale the taps down"))
    }

    fn value(self, pattern: Pattern, tap_bits: Option<u32>) -> Result<i128> {
        let width = match pattern.stated.width.or(tap_bits.map(|bits| bits as u8)) {
            Some(width) => width,
            // Among plain numbers, 0xC is twelve and not a negative word of four bits.
            None if self.has_numbers
                || !pattern.fills(self.widest)
                || pattern.prefixed && self.widest <= 4 =>
            {
                return Ok(pattern.bits.into());
            }
            None if self.is_even && (self.is_padded || !pattern.prefixed) => self.widest,
            None => {
                let signed = format!("--tap-bits {}", self.widest);
                return Err((pattern.doubt(self.widest)).offering([&*signed, "--unsigned-words"]));
            }
        };
        Ok(pattern.at(width)?.into())
    }
}
