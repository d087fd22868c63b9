//! Layouts that a file does not state: I and Q interleaved or packed in one word, and a transfer function's
//! numerator b beside its denominator a.

use super::fault::refusal;
use super::number::{Numeral, Pattern, WordType};
use super::options::PackedIq;
use crate::{Error, Result};

/// Narrower words are not offered as I and Q unless they are just twice as wide as the core's.
const LEAST_PACKED_BITS: u8 = 16;

/// Splits words into I and Q.
#[derive(Clone, Copy)]
pub(super) struct Unpacker {
    pub(super) order: PackedIq,
    /// The width that the user gave.
    pub(super) given: Option<u8>,
    /// The width of I and of Q at the core's port, if it is known.
    pub(super) port_bits: Option<u32>,
    /// The width of the words so far.
    pub(super) seen: Option<u8>,
}

fn halves(word: Pattern, width: u8) -> Result<[i64; 2]> {
    let (word, half) = (word.at(width)?, width / 2);
    Ok([word >> half, word << (64 - half) >> (64 - half)])
}

/// A word's digits round its width up to a multiple of four.
fn width_of(word: Pattern, port_bits: Option<u32>) -> u8 {
    let fits = |&bits: &u32| (2 * bits).next_multiple_of(4) == u32::from(word.written);
    let by_port = port_bits.filter(fits).map(|bits| 2 * bits as u8);
    word.stated.width.or(by_port).unwrap_or(word.written)
}

impl Unpacker {
    /// I and Q. An error is worded to follow the quoted word.
    pub(super) fn split(&mut self, number: Numeral) -> Result<[i64; 2]> {
        let ask = |cause: &str| refusal(cause, "give the width of a whole word with --word-bits");
        let (word, width) = match (number, self.given) {
            (Numeral::Pattern(word), given) => (
                word,
                given.unwrap_or_else(|| width_of(word, self.port_bits)),
            ),
            (Numeral::Integer(value), Some(width)) => (
                Pattern::new(value.cast_unsigned(), WordType::default()),
                width,
            ),
            (Numeral::Integer(_), None) => return Err(ask("does not show its width")),
            (Numeral::Fraction(_), _) => {
                return Err(refusal("is no word", "leave --packed-iq out"));
            }
        };
        if *self.seen.get_or_insert(width) != width {
            return Err(ask("is not as wide as the words before it"));
        }
        if width % 2 == 1 {
            return Err(ask("has an odd number of bits, and so no halves"));
        }
        let [high, low] = halves(word, width)?;
        Ok(match self.order {
            PackedIq::Iq => [high, low],
            PackedIq::Qi => [low, high],
        })
    }
}

/// How strongly the words suggest I and Q in their halves.
#[derive(Clone, Copy, PartialEq, Eq)]
enum PairEvidence {
    Unlikely,
    Possible,
    Evident,
}

fn judge(words: &[Numeral], port_bits: Option<u32>) -> PairEvidence {
    let split = |number: &Numeral| {
        let Numeral::Pattern(word) = *number else {
            return None;
        };
        let width = width_of(word, port_bits);
        let is_pair = port_bits.is_some_and(|bits| u32::from(width) == 2 * bits);
        let is_wide = width.is_multiple_of(2) && (width >= LEAST_PACKED_BITS || is_pair);
        Some((halves(word, is_wide.then_some(width)?).ok()?, width / 2))
    };
    let Some(pairs) = words.iter().map(split).collect::<Option<Vec<_>>>() else {
        return PairEvidence::Unlikely;
    };
    // In one number that is large enough to reach the high half, the top bits of the low half are as good as random.
    let large = pairs
        .iter()
        .filter(|([high, _], _)| !matches!(high, 0 | -1));
    let is_small = |&([_, low], half): &([i64; 2], u8)| {
        half >= 8 && matches!(low >> (half - 6), 0 | -1) && low != 0
    };
    match large.clone().count() {
        0 => PairEvidence::Unlikely,
        count if count > 1 && 8 * large.filter(|pair| is_small(pair)).count() > 7 * count => {
            PairEvidence::Evident
        }
        _ => PairEvidence::Possible,
    }
}

/// Whether these words are real taps: they cannot pair up, or are symmetric as in a filter of linear phase.
pub(super) fn are_real_taps(words: &[Numeral], tap_bits: Option<u32>) -> bool {
    let is_symmetric = words.iter().eq(words.iter().rev());
    let is_wide = |word: &Numeral| matches!(word, Numeral::Pattern(word) if word.written >= 2 * LEAST_PACKED_BITS);
    match judge(words, tap_bits) {
        PairEvidence::Evident => false,
        PairEvidence::Possible if words.iter().any(is_wide) => is_symmetric,
        _ => is_symmetric || words.len() % 2 == 1,
    }
}

/// Asks how a file's first `words` make values of `each` words.
pub(super) fn question(words: &[Numeral], each: usize, port_bits: Option<u32>) -> Error {
    let all = [
        "--packed-iq iq",
        "--packed-iq qi",
        "--interleaved",
        "--channel 1",
    ];
    let offers = match judge(words, port_bits) {
        PairEvidence::Evident if each == 2 => &all[..2],
        PairEvidence::Possible if each == 2 => &all[..],
        _ => &all[2..],
    };
    let cause = match each {
        2 => "the input is complex, and the file does not say where I and Q are".to_owned(),
        _ => format!("each value has {each} words, and the file does not say how they lie"),
    };
    refusal(cause, "say how the words make values").offering(offers.iter().copied())
}

/// Whether these are the coefficients 1, 0, 0, ... of an FIR filter's denominator.
pub(super) fn is_unity<'a>(denominator: impl IntoIterator<Item = &'a Numeral>) -> bool {
    let mut parts = denominator.into_iter().enumerate();
    parts.all(|(index, &part)| part == Numeral::Integer((index == 0).into()))
}

/// The numerator b, if a table of `width` columns is a transfer function b / a with a = 1, in two rows or two columns.
/// Each tap is `each` numbers.
pub(super) fn numerator(table: &[Numeral], each: usize, width: usize) -> Option<Vec<Numeral>> {
    let taps = Vec::from_iter(table.chunks(each));
    let column = |first| Vec::from_iter(taps.iter().copied().skip(first).step_by(2));
    let rows = (taps.len() == 2 * width).then(|| [taps[..width].to_vec(), taps[width..].to_vec()]);
    let columns = (width == 2).then(|| [0, 1].map(column));
    let mut readings = rows.into_iter().chain(columns);
    let [b, _] = readings.find(|[b, a]| b.len() == a.len() && is_unity(&a.concat()))?;
    Some(b.concat())
}
