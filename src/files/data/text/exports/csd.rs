//! Canonical signed digits (CSD), as pyfda exports them: `0-0+` is -4 + 1, and digits after a point are fractions.

use crate::Result;
use crate::files::data::channels::ChannelKind;
use crate::files::data::fault::{about, on_line, refusal};
use crate::files::data::intake::Intake;
use crate::files::data::number::Numeral;
use crate::files::data::reader::{FormatReader, finished};
use crate::files::data::text::lines::Lines;
use crate::files::data::text::table::{is_blank, without_comment};

/// A double holds a word of this many digits exactly.
const MAX_DIGITS: usize = 53;

fn words(line: &str) -> impl Iterator<Item = &str> {
    let is_gap = |c| is_blank(c) || ",;\"".contains(c);
    (without_comment(line).split(is_gap)).filter(|word| !word.is_empty())
}

fn is_word(word: &str) -> bool {
    word.bytes().all(|byte| b"+-0.".contains(&byte)) && word.matches('.').count() <= 1
}

/// A column's name, such as `b`.
fn is_heading(line: &str) -> bool {
    line.contains(char::is_alphabetic) && !line.contains(|c: char| c.is_ascii_digit() || c == '+')
}

/// No decimal has a sign after a digit or a point.
pub(super) fn recognises(head: &str) -> bool {
    let all = || {
        head.lines()
            .skip_while(|line| is_heading(line))
            .flat_map(words)
    };
    let has_inner_sign = |word: &str| {
        ["0+", "0-", ".+", ".-"]
            .iter()
            .any(|pair| word.contains(pair))
    };
    all().all(is_word) && all().any(has_inner_sign)
}

fn value(word: &str) -> Result<Numeral> {
    if !is_word(word) || word.len() > MAX_DIGITS {
        let help = format!("a word has up to {MAX_DIGITS} of the digits +, 0 and -");
        return Err(refusal("is no word of canonical signed digits", help));
    }
    let digit = |byte| i32::from(byte == b'+') - i32::from(byte == b'-');
    let digits = word.bytes().filter(|&byte| byte != b'.');
    let whole = digits.fold(0.0, |sum, byte| 2.0 * sum + f64::from(digit(byte)));
    let places = word
        .split_once('.')
        .map_or(0, |(_, fraction)| fraction.len());
    Numeral::from_float(whole / 2_f64.powi(places as i32))
}

pub(super) fn read(mut lines: Lines, intake: &mut Intake) -> Result<Box<dyn FormatReader>> {
    intake.set_channels(1, ChannelKind::Parts)?;
    if intake.options.radix.is_some() {
        intake.note_unused("--radix");
    }
    let (mut rows, mut width) = (0, None);
    while let Some((number, line)) = lines.next_line()? {
        if rows == 0 && is_heading(line) {
            continue;
        }
        let count = words(line).count() as u64;
        if count > 0 && *width.get_or_insert(count) != count {
            let cause = refusal("the rows of CSD words differ in length", "give one list");
            return Err(on_line(number, &cause));
        }
        rows += u64::from(count > 0);
        for word in words(line) {
            let taken = value(word).and_then(|value| intake.push(value));
            taken.map_err(|cause| on_line(number, &about(word, &cause)))?;
        }
    }
    intake.check_rows(rows, width.unwrap_or(0))?;
    finished("canonical signed digits (CSD)")
}
