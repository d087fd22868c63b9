//! Tells the titles and headers above the data from a first row with a typo in it.

use super::cells::{Token, Tokens, is_blank, opens_list};
use crate::files::data::format::Format;
use crate::files::data::intake::Intake;
use crate::files::data::number::Numeral;
use crate::math::field::text::{Flaw, parse_terms};

/// What programs write for a missing value.
const MISSING: [&str; 11] = [
    "nan", "na", "n/a", "null", "none", "nil", "inf", "infinity", "<na>", "?", "...",
];

/// What people call a column that counts the rows.
const COUNTERS: [&str; 10] = [
    "index",
    "idx",
    "i",
    "k",
    "n",
    "t",
    "id",
    "row",
    "block",
    "unnamed: 0",
];

/// What people call a last column of free text.
const REMARKS: [&str; 6] = ["remark", "remarks", "comment", "comments", "note", "notes"];

/// What a line above the data says about the columns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct HeaderRow {
    /// The first column numbers the rows.
    pub(super) numbered: bool,
    /// The column, from 1, where remarks begin.
    pub(super) remarks: Option<usize>,
}

/// Splits `taps = [1, 2]` or `{"signal": [1, 2]}` where the list begins.
pub(super) fn split_label(line: &str) -> Option<(&str, &str)> {
    let ends = line
        .match_indices(['=', ':', '-'])
        .filter(|&(at, mark)| mark != "-" || line[..at].ends_with('<'));
    ends.map(|(at, _)| line.split_at(at + 1))
        .find(|(_, list)| opens_list(list.trim_start_matches(is_blank)))
        .filter(|(label, _)| {
            let name = label.trim_start_matches(|c: char| is_blank(c) || "{\"'".contains(c));
            name.starts_with(|c: char| c.is_alphabetic() || c == '_') && !opens_list(name)
        })
}

/// None for a row of data, sound or not.
pub(super) fn classify(tokens: Tokens, radix: u32, intake: &Intake) -> Option<HeaderRow> {
    // Where a value has a column for each channel, I is a name.
    let format = if intake.channels > 1 {
        Format::integer(i64::BITS)
    } else {
        intake.format
    };
    let n = intake.n.map(|n| n * intake.channels);
    let is_number = |cell: &str| is_word(cell, radix) || is_number(cell, format);
    let cells = tokens.filter_map(|token| match token {
        Token::Cell(text) => Some(text),
        _ => None,
    });
    // This spares a long first row several passes.
    if cells.clone().take(3).filter(|cell| is_number(cell)).count() == 3 {
        return None;
    }
    let count = |test: &dyn Fn(&str) -> bool| cells.clone().filter(|cell| test(cell)).count();
    let is_one_of =
        |cell: &str, names: &[&str]| names.iter().any(|name| cell.eq_ignore_ascii_case(name));
    let (first, last, width) = (
        cells.clone().next()?,
        cells.clone().last()?,
        count(&|_| true),
    );
    let numbers = count(&is_number);
    let texts = count(&|cell| !cell.is_empty()) - numbers;

    let remarks = (numbers == 0 && width > 1 && is_one_of(last, &REMARKS)).then_some(width);
    let after_counter = width - 1 - usize::from(remarks.is_some());
    let has_room = after_counter == intake.channels
        || after_counter > 1 && n.map_or(first.is_empty(), |n| after_counter == n);
    // pandas heads unnamed columns with their numbers.
    let counts_columns = || {
        n != Some(width)
            && cells
                .clone()
                .skip(1)
                .zip(0..)
                .all(|(cell, index)| cell.parse() == Ok(index))
    };
    let numbered = has_room
        && if first.is_empty() {
            numbers == 0 || counts_columns()
        } else {
            numbers == 0 && is_one_of(first, &COUNTERS)
        };

    // A title such as "about 12" may be a mistyped value. Skipping a value leaves a block short, which is noticed;
    // among taps it would not be.
    let may_guess = n > Some(1);
    let is_text = match (numbers, width) {
        (0, 1) => is_lone_heading(first, may_guess),
        (0, _) => count(&|cell| starts_like_name(cell) || has_word(cell) || is_date(cell)) > 0,
        (1, _) if count(&|cell| cell.ends_with([':', '='])) > 0 => true,
        _ if n == Some(width) || count(&has_word) == 0 => false,
        _ if is_number(first) => may_guess && texts > numbers,
        _ => texts > numbers || texts == numbers && may_guess,
    };
    (numbered || is_text).then_some(HeaderRow { numbered, remarks })
}

/// Whether a cell is a literal, or a word in `radix` with at most one slip.
fn is_word(cell: &str, radix: u32) -> bool {
    let slips = || cell.chars().filter(|c| !c.is_digit(radix)).count();
    let is_literal =
        cell.contains(['\'', 'b', 'B']) && !matches!(Numeral::parse(cell, 10), Ok(None));
    is_literal || radix != 10 && !cell.is_empty() && slips() <= usize::from(cell.len() > 1)
}

/// Whether a cell was meant as a value, even if it is a bad one.
fn is_number(cell: &str, format: Format) -> bool {
    let is_spreadsheet_error = cell.starts_with('#');
    let is_missing = MISSING
        .iter()
        .any(|word| cell.trim_start_matches('-').eq_ignore_ascii_case(word));
    let parses = match parse_terms(cell) {
        Err(Flaw::Syntax | Flaw::Repeated) => false,
        // Alone, x and i are names unless they are values of this field.
        _ if cell.starts_with(char::is_alphabetic) => {
            format.parse(cell, true, &mut Vec::new()).is_ok()
        }
        _ => true,
    };
    let has_lookalikes = !cell.is_empty()
        && cell
            .chars()
            .all(|c| c.is_ascii_digit() || "Ool()".contains(c));
    parses || is_missing || is_spreadsheet_error || has_lookalikes
}

/// Whether a cell begins as a column's name does. A unit such as `(mV)` counts.
fn starts_like_name(cell: &str) -> bool {
    cell.trim_start_matches('(')
        .starts_with(char::is_alphabetic)
}

fn has_word(cell: &str) -> bool {
    cell.split(|c: char| !c.is_alphabetic())
        .any(|word| word.chars().count() > 2 || word.len() > 1 && cell.starts_with(word))
}

fn is_date(cell: &str) -> bool {
    let parts = || cell.split(['-', '/', '.', 'T']).take(3);
    parts().count() == 3
        && parts().all(|part| part.parse::<u16>().is_ok())
        && parts().any(|part| part.len() == 4)
}

fn is_lone_heading(cell: &str, may_guess: bool) -> bool {
    let mut rest = cell.chars();
    rest.next();
    // h1 may be a slip for 1.
    let is_doubtful = !may_guess && rest.as_str().parse::<i128>().is_ok();
    let is_rule = cell.len() > 2 && cell.chars().all(|c| "-=*_".contains(c));
    let is_name = starts_like_name(cell)
        || has_word(cell) && !cell.starts_with(|c: char| c.is_ascii_digit() || c == '-');
    is_name && !is_doubtful || is_date(cell) || is_rule
}
