//! Makes one number into a word of a sample: settles its sign, scales it, and checks its range.

use super::fault::{prefixed, refusal};
use super::format::Format;
use super::number::{Numeral, Pattern};
use super::options::ReadOptions;
use crate::math::field::text::Flaw;
use crate::{Error, Result};

/// The scale that is offered for a transform's fractions, if p has room for it.
const USUAL_SCALE: u32 = 15;

/// Its errors are worded to follow the quoted number.
pub(super) struct SampleRule<'a> {
    pub(super) format: Format,
    pub(super) reduce: bool,
    pub(super) options: &'a ReadOptions,
}

pub(super) fn nothing_to_scale() -> Error {
    refusal(
        "is an integer by its format, and --scale is for fractions",
        "leave the option out",
    )
}

impl SampleRule<'_> {
    #[inline]
    pub(super) fn value_of(&self, number: Numeral) -> Result<i64> {
        let value = match (number, self.options.scale) {
            (Numeral::Pattern(pattern), None) => self.word(pattern)?,
            (Numeral::Pattern(_), Some(_)) => return Err(nothing_to_scale()),
            (Numeral::Integer(value), None) => {
                let fits = self.format.range().contains(&value);
                self.options.as_word(value, fits)?.into()
            }
            (Numeral::Integer(value), Some(scale)) => return self.scaled(value as f64, scale),
            (Numeral::Fraction(value), Some(scale)) => return self.scaled(value, scale),
            (Numeral::Fraction(value), None) => return Err(self.ask_for_scale(value)),
        };
        self.format.admit(value, self.reduce)
    }

    fn scaled(&self, value: f64, scale: i32) -> Result<i64> {
        // An integer of 2^53 or more has lost digits on its way here.
        Numeral::from_float(value)?;
        let rounded = (value * 2_f64.powi(scale)).round_ties_even() as i128;
        self.format.admit(rounded, self.reduce).map_err(|cause| {
            prefixed(format_args!("scales to {rounded}, which "), &cause)
                .offering([format!("--scale {}", scale - 1)])
        })
    }

    /// Fractions within ±1 are offered the full scale of the core's words, and larger ones only rounding.
    fn ask_for_scale(&self, fraction: f64) -> Error {
        let scale = match self.format {
            _ if fraction.abs() > 1.0 => 0,
            Format::Residue { .. } => (self.format.bits() - 2).min(USUAL_SCALE),
            _ => self.format.bits() - 1,
        };
        let help = "the arithmetic is exact, so samples must be scaled and rounded to integers";
        refusal(Flaw::Fraction.to_string(), help).offering([format!("--scale {scale}")])
    }

    /// A word as wide as the core's is taken as its port would take it. A narrower one may or may not have a sign.
    #[inline]
    fn word(&self, pattern: Pattern) -> Result<i128> {
        if let Some(value) = pattern.settled(self.options)? {
            return Ok(value);
        }
        let (stated, unsigned) = (pattern.stated.width, i128::from(pattern.bits));
        let width = stated.unwrap_or(pattern.written);
        let is_plain_number = pattern.prefixed && stated.is_none();
        let is_wide = u32::from(width) >= self.format.bits();
        match self.format {
            Format::Integer {
                unsigned: false, ..
            } if stated.is_some() => Ok(pattern.at(width)?.into()),
            Format::Integer { unsigned: true, .. } => Ok(unsigned),
            Format::Integer { bits, .. } if is_wide => Ok(pattern.at(bits as u8)?.into()),
            _ if is_plain_number || !pattern.fills(width) => Ok(unsigned),
            Format::Residue { field, .. } if is_wide && pattern.bits < field.p() => Ok(unsigned),
            // It is no residue, so only the negative value can be meant.
            Format::Residue { .. } if is_wide && !self.reduce => Ok(pattern.at(width)?.into()),
            _ => Err(pattern.doubt(width)),
        }
    }
}
