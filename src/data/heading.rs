//! Tells the titles and headers above the data from a first row with a typo in it.

use super::Format;
use super::cells::{Token, Tokens, is_blank, opens_list};
use crate::field::text::{Flaw, parse_terms};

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

/// A line above the data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Heading {
    Text,
    /// A header whose first column numbers the rows.
    Numbered,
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

/// The kind of heading, or none for a row of data, sound or not. `n` is the blocklength, if there is one.
pub(super) fn classify(tokens: Tokens, format: Format, n: Option<usize>) -> Option<Heading> {
    let cells = tokens.filter_map(|token| match token {
        Token::Cell(text) => Some(text),
        _ => None,
    });
    let first = cells.clone().next()?;
    let (mut width, mut numbers, mut texts) = (0, 0, 0);
    for cell in cells.clone() {
        width += 1;
        if is_number(&cell, format) {
            numbers += 1;
        } else if !cell.is_empty() {
            texts += 1;
        }
    }
    let fits_after_counter =
        width == 2 || width > 2 && n.map_or(first.is_empty(), |n| width == n + 1);
    // pandas heads unnamed columns with their numbers.
    let counts_columns = || {
        cells
            .clone()
            .skip(1)
            .zip(0..)
            .all(|(cell, index)| cell.parse() == Ok(index))
    };
    if first.is_empty()
        && fits_after_counter
        && (numbers == 0 || n != Some(width) && counts_columns())
    {
        return Some(Heading::Numbered);
    }
    if numbers == 0 && fits_after_counter && COUNTERS.contains(&first.to_lowercase().as_str()) {
        return Some(Heading::Numbered);
    }
    let is_heading = if numbers > 0 {
        let words = cells.clone().filter(|cell| has_word(cell)).count();
        let is_setting = numbers == 1 && cells.clone().any(|cell| cell.ends_with([':', '=']));
        is_setting
            || n != Some(width)
                && (texts > numbers && words > 0 || texts == numbers && has_word(&first))
    } else if width == 1 {
        is_lone_heading(&first, n)
    } else {
        cells
            .clone()
            .any(|cell| cell.starts_with(char::is_alphabetic) || has_word(&cell) || is_date(&cell))
    };
    is_heading.then_some(Heading::Text)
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
            .all(|c| c.is_ascii_digit() || "Ool".contains(c));
    parses || is_missing || is_spreadsheet_error || has_lookalikes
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

fn is_lone_heading(cell: &str, n: Option<usize>) -> bool {
    let mut rest = cell.chars();
    let starts_with_letter = rest.next().is_some_and(char::is_alphabetic);
    // h1 may be a slip for 1. In a block the count would show that, but nothing would in a list of taps.
    let is_doubtful = n.is_none() && rest.as_str().parse::<i128>().is_ok();
    let is_rule = cell.len() > 2 && cell.chars().all(|c| "-=*_".contains(c));
    let is_name = starts_with_letter
        || has_word(cell) && !cell.starts_with(|c: char| c.is_ascii_digit() || c == '-');
    is_name && !is_doubtful || is_date(cell) || is_rule
}
