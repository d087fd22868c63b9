//! Tells a setting above the data, such as `fs = 8000`, from a line that has some of the data.

use super::cells::is_blank;
use crate::math::field::text::{Flaw, parse_terms};

/// A name is a setting's if its last word begins with one of these.
const SETTINGS: &str = "atten bit block channel count cutoff date decim depth factor fc fpass frac freq fs fstop gain hz id \
    interp len ntap num order rate revision ripple run scal shift size sum total type version width year";

/// How the names of data begin.
const DATA_NAMES: [&str; 6] = ["data", "sample", "signal", "value", "coef", "input"];

/// What a line `name = numbers` is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum RightSide<'a> {
    /// The data begins with these numbers.
    Data(&'a str),
    /// It may have the first value.
    Doubtful,
    Radix(&'a str),
}

fn is_value(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_hexdigit())
        || word.contains(|c: char| c.is_ascii_digit())
            && (word.contains('\'') || parse_terms(word) != Err(Flaw::Syntax))
}

/// None for a setting, and for any other line. `is_counted` if a lost value would leave a block short.
pub(super) fn assignment(line: &str, is_counted: bool) -> Option<RightSide<'_>> {
    let (left, mut right) = line.split_once(['=', ':'])?;
    if right.contains('=') {
        right = right.split([',', ';']).next()?;
    }
    let right = right.trim_matches(is_blank);
    let words = right.split(|c| is_blank(c) || ",;\"".contains(c));
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).take(8).collect();
    let values = words.iter().filter(|word| is_value(word)).count();
    let name = left
        .trim_matches(|c| is_blank(c) || c == '"')
        .to_lowercase();
    if 2 * values <= words.len()
        || !name
            .rsplit(is_blank)
            .next()?
            .starts_with(char::is_alphabetic)
    {
        return None;
    }
    let last = name.rsplit([' ', '_']).next()?;
    let is_setting = ["n", "p", "m", "l", "q"].contains(&last)
        || name.starts_with("num") && name.ends_with("taps")
        || SETTINGS.split(' ').any(|start| last.starts_with(start));
    let names_data = DATA_NAMES.iter().any(|start| last.starts_with(start));
    // A spreadsheet pads a title above blocks with commas, and JSON has one after each member.
    let is_padding = right.ends_with(",,") || left.contains('"') || is_counted && !names_data;
    let goes_on = words.len() > 1 || right.ends_with(',') && !is_padding;
    match (goes_on, is_setting) {
        _ if last == "radix" => Some(RightSide::Radix(words[0])),
        (true, false) if !is_counted || names_data || right.contains(',') => {
            Some(RightSide::Data(right))
        }
        (false, true) => None,
        _ if is_counted && !name.contains(['[', '(']) => None,
        _ => Some(RightSide::Doubtful),
    }
}
