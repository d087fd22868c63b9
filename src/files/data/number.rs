//! One number as a file spells it, before its width and sign are settled.

use super::fault::refusal;
use super::options::ReadOptions;
use crate::math::field::text::{Flaw, parse_terms};
use crate::{Error, Result};

/// Doubles hold every integer below this.
const EXACT_FLOATS: f64 = (1_u64 << 53) as f64;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Numeral {
    Integer(i64),
    Pattern(Pattern),
    /// Finite, and no integer.
    Fraction(f64),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Signedness {
    #[default]
    Unstated,
    Signed,
    Unsigned,
    /// As for `8'd253`, which is -3 in a signed register.
    Doubtful,
}

/// What a file states about its words.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct WordType {
    /// From 1 to 64.
    pub(super) width: Option<u8>,
    pub(super) sign: Signedness,
}

/// A binary or hexadecimal word, whose sign depends on a width that may not be known yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Pattern {
    pub(super) bits: u64,
    /// How many bits the digits spell, up to 64.
    pub(super) written: u8,
    pub(super) stated: WordType,
    /// It has `0x` or the like, as a plain number may.
    pub(super) prefixed: bool,
    /// It has a leading zero.
    pub(super) padded: bool,
}

/// A width as a file gives it.
pub(super) fn parse_width(text: &str) -> Result<u8> {
    let width = text.parse().ok().filter(|width| (1..=64).contains(width));
    width.ok_or_else(|| {
        refusal(
            "has no width from 1 to 64 bits",
            "give one value in each word",
        )
    })
}

/// The IEEE 754 number of 32 or 64 bits that `word` holds.
#[inline]
pub(super) fn float_of(word: u64, width: u32) -> f64 {
    match width {
        32 => f32::from_bits(word as u32).into(),
        _ => f64::from_bits(word),
    }
}

fn too_wide(width: u8) -> Error {
    refusal(
        format!("does not fit {width} bits"),
        "check the width that the file or an option gives",
    )
}

impl Pattern {
    pub(super) fn new(bits: u64, stated: WordType) -> Self {
        Self {
            bits,
            written: stated.width.unwrap_or(64),
            stated,
            prefixed: false,
            padded: false,
        }
    }

    /// Whether it is negative as two's complement of `width` bits.
    pub(super) fn fills(self, width: u8) -> bool {
        self.bits >> (width - 1) != 0
    }

    /// As two's complement. Digits beyond `width` may repeat the sign.
    #[inline]
    pub(super) fn at(self, width: u8) -> Result<i64> {
        let extended = |width: u8| (self.bits << (64 - width)).cast_signed() >> (64 - width);
        let repeats_sign = || self.written > width && extended(self.written) == extended(width);
        if self.bits >> (width - 1) > 1 && !repeats_sign() {
            return Err(too_wide(width));
        }
        Ok(extended(width))
    }

    /// Its value, if the user or the file says whether it is signed.
    #[inline]
    pub(super) fn settled(self, options: &ReadOptions) -> Result<Option<i128>> {
        Ok(Some(match (options.word_bits, self.stated) {
            _ if options.unsigned_words => self.bits.into(),
            (Some(width), _) => self.at(width as u8)?.into(),
            (None, WordType { sign, width }) => match (sign, width) {
                (Signedness::Unsigned, _) => self.bits.into(),
                (Signedness::Signed, Some(width)) => self.at(width)?.into(),
                (Signedness::Doubtful, Some(width)) if self.fills(width) => {
                    return Err(self.doubt(width));
                }
                _ => return Ok(None),
            },
        }))
    }

    /// The refusal that asks the user whether it is negative.
    pub(super) fn doubt(self, width: u8) -> Error {
        match self.at(width) {
            Ok(signed) => refusal(
                format!("may be {} or {signed}", self.bits),
                "say whether the words are two's complement",
            )
            .offering([&*format!("--word-bits {width}"), "--unsigned-words"]),
            Err(error) => error,
        }
    }
}

impl Numeral {
    pub(super) fn from_float(value: f64) -> Result<Self> {
        match value {
            _ if !value.is_finite() => Err(Error::request(Flaw::Syntax.to_string())),
            _ if value.abs() >= EXACT_FLOATS => Err(refusal(
                Flaw::Inexact.to_string(),
                "save the values as integers",
            )),
            _ if value.fract() == 0.0 => Ok(Self::Integer(value as i64)),
            _ => Ok(Self::Fraction(value)),
        }
    }

    /// Nothing but digits in `radix`, with a sign if it is 10. This is most words, and is quick.
    #[inline]
    pub(super) fn bare(text: &str, radix: u32) -> Option<Self> {
        match radix {
            10 => text.parse().ok().map(Self::Integer),
            _ => digits(text, radix).ok()?.map(Self::Pattern),
        }
    }

    /// A bare word in `radix`, or a literal that names its own. None for any other text.
    pub(super) fn parse(text: &str, radix: u32) -> Result<Option<Self>> {
        if let Some(bare) = Self::bare(text, radix) {
            return Ok(Some(bare));
        }
        let (negative, rest) = match text.strip_prefix(['-', '−']) {
            Some(rest) => (true, rest.trim_start()),
            None => (false, text.strip_prefix('+').unwrap_or(text)),
        };
        let bare = if radix == 10 {
            None
        } else {
            digits(rest, radix)?
        };
        let pattern = match (bare, rest.as_bytes()) {
            (Some(bare), _) => Some(bare),
            // Beyond 64 bits it may still be a number to reduce.
            (_, [b'0', b'x' | b'X', ..]) if rest.len() > 18 && radix == 10 => None,
            (_, [b'0', b'x' | b'X', ..]) => digits(&rest[2..], 16)?.map(with_prefix),
            (_, [b'0', b'b' | b'B', ..]) => digits(&rest[2..], 2)?.map(with_prefix),
            _ => verilog_literal(rest)?,
        };
        match pattern {
            Some(pattern) if negative => negated(pattern).map(Some),
            Some(pattern) => Ok(Some(Self::Pattern(pattern))),
            None => Ok((radix == 10).then(|| decimal(text)).flatten()),
        }
    }

    /// As [`Self::parse`], where nothing else may stand.
    pub(super) fn require(text: &str, radix: u32) -> Result<Self> {
        Self::parse(text, radix)?.ok_or_else(|| not_in_radix(text, radix))
    }

    /// With what the file states about all its words.
    #[inline]
    pub(super) fn typed(self, stated: WordType) -> Result<Self> {
        match (self, stated.width) {
            (Self::Pattern(mut pattern), _) => {
                pattern.stated.width = pattern.stated.width.or(stated.width);
                if stated.sign != Signedness::Unstated {
                    pattern.stated.sign = stated.sign;
                }
                if let Some(width) = pattern.stated.width {
                    pattern.at(width)?;
                }
                Ok(Self::Pattern(pattern))
            }
            (Self::Integer(value), Some(width)) => {
                let half = 1_i128 << (width - 1);
                match i128::from(value) {
                    wide if !(-half..2 * half).contains(&wide) => Err(too_wide(width)),
                    wide if wide >= half && stated.sign != Signedness::Unstated => {
                        Ok(Self::Pattern(Pattern::new(value.cast_unsigned(), stated)))
                    }
                    _ => Ok(self),
                }
            }
            _ => Ok(self),
        }
    }
}

pub(super) fn not_in_radix(text: &str, radix: u32) -> Error {
    let is_undefined = |c: char| "xXzZ?".contains(c);
    if text.contains(is_undefined) && text.chars().all(|c| c.is_digit(radix) || is_undefined(c)) {
        return refusal("has undefined bits", "give every word a value");
    }
    refusal(
        format!("is not a number in radix {radix}"),
        "check the word, and the radix that was stated or given",
    )
}

fn with_prefix(pattern: Pattern) -> Pattern {
    Pattern {
        prefixed: true,
        ..pattern
    }
}

fn negated(pattern: Pattern) -> Result<Numeral> {
    let width = pattern.stated.width.unwrap_or(64);
    if pattern.bits > 1 << (width - 1) {
        return Err(too_wide(width));
    }
    Ok(Numeral::Integer(pattern.bits.cast_signed().wrapping_neg()))
}

/// Digits, with underscores after the first. None if there is anything else.
#[inline]
pub(super) fn digits(text: &str, radix: u32) -> Result<Option<Pattern>> {
    let (mut bits, mut count) = (0_u128, 0_usize);
    for byte in text.bytes() {
        match char::from(byte).to_digit(radix) {
            Some(digit) => {
                // Past 64 bits it is too large anyway, so stop before it overflows.
                if bits >> 64 == 0 {
                    bits = bits * u128::from(radix) + u128::from(digit);
                }
                count += 1;
            }
            None if byte == b'_' && count > 0 => {}
            None => return Ok(None),
        }
    }
    let bits = u64::try_from(bits).map_err(|_| {
        refusal(
            "has more than 64 bits",
            "give one value in each word, with spaces or commas between them",
        )
    })?;
    Ok((count > 0).then(|| Pattern {
        written: (count * radix.ilog2() as usize).min(64) as u8,
        padded: count > 1 && text.as_bytes()[0] == b'0',
        ..Pattern::new(bits, WordType::default())
    }))
}

/// `8'hFD`, `8'sd5` or `'b101`.
fn verilog_literal(text: &str) -> Result<Option<Pattern>> {
    let Some((size, rest)) = text.split_once('\'') else {
        return Ok(None);
    };
    let (size, unsigned) = (size.trim_end(), rest.trim_start_matches(['s', 'S']));
    let radix = match unsigned
        .bytes()
        .next()
        .map(|base| base.to_ascii_lowercase())
    {
        _ if !size.bytes().all(|byte| byte.is_ascii_digit()) => return Ok(None),
        Some(b'b') => 2,
        Some(b'o') => 8,
        Some(b'd') => 10,
        Some(b'h') => 16,
        _ => return Ok(None),
    };
    let body = unsigned[1..].trim_start();
    let mut pattern = digits(body, radix)?.ok_or_else(|| not_in_radix(body, radix))?;
    pattern.prefixed = true;
    pattern.stated = WordType {
        width: (!size.is_empty()).then(|| parse_width(size)).transpose()?,
        sign: match radix {
            10 if size.is_empty() => Signedness::Unsigned,
            _ if unsigned.len() < rest.len() => Signedness::Signed,
            10 => Signedness::Doubtful,
            _ => Signedness::Unstated,
        },
    };
    if let Some(width) = pattern.stated.width {
        pattern.written = width;
        pattern.at(width)?;
    }
    Ok(Some(pattern))
}

/// `4.0`, `1e6` or `0.25`.
fn decimal(text: &str) -> Option<Numeral> {
    match parse_terms(text).as_deref() {
        Ok([term]) if term.power == 0 && !term.imaginary => {
            term.coefficient.try_into().ok().map(Numeral::Integer)
        }
        Err(Flaw::Fraction) => {
            let value: f64 = text.replace(['−', '–'], "-").parse().ok()?;
            value.is_finite().then_some(Numeral::Fraction(value))
        }
        _ => None,
    }
}

/// The parts of `0.5-0.25j`.
pub(super) fn complex(text: &str) -> Option<[Numeral; 2]> {
    let text = text
        .strip_suffix(['j', 'i', 'J'])?
        .replace(' ', "")
        .replace("+-", "-");
    let is_split = |&(at, _): &(usize, &str)| !text[..at].ends_with(['e', 'E']);
    let split = text.rmatch_indices(['+', '-']).find(is_split);
    let (real, imaginary) = text.split_at(split.map_or(0, |(at, _)| at));
    let imaginary = match imaginary {
        "" | "+" => "1",
        "-" => "-1",
        digits => digits,
    };
    let real = if real.is_empty() { "0" } else { real };
    Some([decimal(real)?, decimal(imaginary)?])
}
