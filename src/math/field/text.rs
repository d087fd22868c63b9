//! Values as text: sums of terms such as `3`, `6j`, `2x^2` and `x^2j`.

use std::fmt::Write;

use smallvec::SmallVec;

/// Doubles hold every integer below this, and not every one from here on.
const EXACT_FLOAT_LIMIT: i128 = 1 << 53;

/// A coefficient times x^`power`, times j if `imaginary`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct WrittenTerm {
    pub(crate) coefficient: i128,
    pub(crate) power: usize,
    pub(crate) imaginary: bool,
}

/// Why a text is no value. It is worded to follow the text, as in `"2.5" is not an integer`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Flaw {
    #[error("is not a number")]
    Syntax,
    #[error("is not an integer")]
    Fraction,
    #[error("is a float that may have lost digits")]
    Inexact,
    #[error("has too many digits")]
    TooLong,
    #[error("has two terms of one kind")]
    Repeated,
}

/// The terms of a value, no two of one kind. Spaces may stand around signs.
pub(crate) fn parse_terms(text: &str) -> Result<SmallVec<[WrittenTerm; 2]>, Flaw> {
    let mut scanner = Scanner(text.trim());
    let mut terms: SmallVec<[WrittenTerm; 2]> = SmallVec::new();
    let mut flaw = None;
    while terms.is_empty() || !scanner.0.is_empty() {
        let signs = [scanner.sign(), scanner.sign()];
        // Only a j part has two signs, as programs print it: 3+-6j.
        if signs[0].is_none() && !terms.is_empty()
            || signs[1].is_some() && (terms.is_empty() || signs != [Some(1), Some(-1)])
        {
            return Err(Flaw::Syntax);
        }
        let mut term = scanner.term(&mut flaw).ok_or(Flaw::Syntax)?;
        term.coefficient *= signs.iter().flatten().product::<i128>();
        if terms
            .iter()
            .any(|other| (other.power, other.imaginary) == (term.power, term.imaginary))
        {
            return Err(Flaw::Repeated);
        }
        terms.push(term);
    }
    flaw.map_or(Ok(terms), Err)
}

struct Scanner<'a>(&'a str);

impl<'a> Scanner<'a> {
    fn eat(&mut self, spellings: &[&str]) -> bool {
        let rest = spellings
            .iter()
            .find_map(|spelling| self.0.strip_prefix(spelling));
        self.0 = rest.unwrap_or(self.0);
        rest.is_some()
    }

    fn digits(&mut self, radix: u32) -> &'a str {
        let length = self
            .0
            .bytes()
            .take_while(|&byte| char::from(byte).is_digit(radix))
            .count();
        let (digits, rest) = self.0.split_at(length);
        self.0 = rest;
        digits
    }

    fn sign(&mut self) -> Option<i128> {
        let mut ahead = Scanner(self.0.trim_start());
        let sign = if ahead.eat(&["+"]) {
            1
        } else if ahead.eat(&["-", "−", "–"]) {
            -1
        } else {
            return None;
        };
        self.0 = ahead.0.trim_start();
        Some(sign)
    }

    /// A bad coefficient goes to `flaw`, so that bad syntax further on is still seen.
    fn term(&mut self, flaw: &mut Option<Flaw>) -> Option<WrittenTerm> {
        let start = self.0.len();
        let coefficient = self.number().unwrap_or(Ok(1)).unwrap_or_else(|found| {
            flaw.get_or_insert(found);
            0
        });
        let bare = self.0.len() == start;
        let mut power = 0;
        if self.eat(if bare { &["x"] } else { &["x", "*x"] }) {
            power = if self.eat(&["^", "**"]) {
                self.digits(10).parse::<u8>().ok()?.into()
            } else {
                1
            };
        }
        let bare = self.0.len() == start;
        let imaginary =
            self.eat(&["im", "j", "i", "J", "I"]) || !bare && self.eat(&["*j", "*i", "*I"]);
        (self.0.len() < start).then_some(WrittenTerm {
            coefficient,
            power,
            imaginary,
        })
    }

    fn number(&mut self) -> Option<Result<i128, Flaw>> {
        let mut ahead = Scanner(self.0);
        if ahead.eat(&["0x", "0X"])
            && let digits = ahead.digits(16)
            && !digits.is_empty()
        {
            *self = ahead;
            return Some(i128::from_str_radix(digits, 16).map_err(|_| Flaw::TooLong));
        }
        let mut ahead = Scanner(self.0);
        let whole = ahead.digits(10);
        let fraction = ahead.eat(&["."]).then(|| ahead.digits(10));
        if whole.is_empty() && fraction.is_none_or(str::is_empty) {
            return None;
        }
        *self = ahead;
        Some(match (fraction, self.exponent()) {
            (None, None) => whole.parse().map_err(|_| Flaw::TooLong),
            (fraction, exponent) => float(whole, fraction.unwrap_or(""), exponent.unwrap_or(0)),
        })
    }

    fn exponent(&mut self) -> Option<i64> {
        let mut ahead = Scanner(self.0.strip_prefix(['e', 'E'])?);
        let negative = !ahead.eat(&["+"]) && ahead.eat(&["-"]);
        let digits = Some(ahead.digits(10)).filter(|digits| !digits.is_empty())?;
        *self = ahead;
        let magnitude = i64::from(digits.parse().unwrap_or(u32::MAX));
        Some(if negative { -magnitude } else { magnitude })
    }
}

/// The integer that a float spells, if nothing can have been rounded away.
fn float(whole: &str, fraction: &str, exponent: i64) -> Result<i128, Flaw> {
    let written = [whole, fraction].concat();
    let significant = written.trim_matches('0');
    if significant.is_empty() {
        return Ok(0);
    }
    let unwritten = exponent - fraction.len() as i64;
    let zeros = unwritten + (written.len() - written.trim_end_matches('0').len()) as i64;
    if zeros < 0 {
        return Err(Flaw::Fraction);
    }
    // 1.5e6 is how a round number is typed, but 1.23457E+11 is how a long one is cut short.
    if unwritten > 0 && significant.len() > 2 {
        return Err(Flaw::Inexact);
    }
    let scale = u32::try_from(zeros)
        .ok()
        .and_then(|zeros| 10_i128.checked_pow(zeros));
    let value = significant
        .parse::<i128>()
        .ok()
        .zip(scale)
        .and_then(|(digits, scale)| digits.checked_mul(scale));
    value
        .filter(|&value| value < EXACT_FLOAT_LIMIT)
        .ok_or(Flaw::Inexact)
}

/// Appends `4`, `j`, `3+6j` or `x^2+2+2xj`. Both parts have their lowest power first.
pub(crate) fn write_value(text: &mut String, real: &[u64], imaginary: &[u64]) {
    let start = text.len();
    for (words, unit) in [(real, ""), (imaginary, "j")] {
        for (power, &word) in words
            .iter()
            .enumerate()
            .rev()
            .filter(|(_, word)| **word != 0)
        {
            if text.len() > start {
                text.push('+');
            }
            // Writing to a String cannot fail.
            if word != 1 || power == 0 && unit.is_empty() {
                let _ = write!(text, "{word}");
            }
            match power {
                0 => {}
                1 => text.push('x'),
                _ => _ = write!(text, "x^{power}"),
            }
            text.push_str(unit);
        }
    }
    if text.len() == start {
        text.push('0');
    }
}

/// As in `x^3+2x+1`.
pub(crate) fn polynomial(words: &[u64]) -> String {
    let mut text = String::new();
    write_value(&mut text, words, &[]);
    text
}
