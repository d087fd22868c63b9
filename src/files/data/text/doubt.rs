//! Decides the radix of bare words where a file does not state it, or asks.

use super::comments::{Comments, SLASH_STAR};
use super::lines::FileHead;
use super::table::{is_blank, looks_grouped};
use crate::files::data::fault::{quoted, refusal};
use crate::{Error, Result};

/// Names for a column that are also hexadecimal words.
const TITLES: [&str; 3] = ["adc", "dac", "dec"];

/// A word, and its line.
type PlacedWord<'a> = (usize, &'a str);

/// Asks for the radix, and offers each in which all the `words` can be read.
fn radix_question(cause: String, words: &[PlacedWord]) -> Error {
    let is_possible = |&radix: &u32| {
        words.iter().all(|&(line, word)| match radix {
            2 => is_binary(word),
            // A first line of letters is then a heading.
            10 => !has_letter(word) || is_float(word) || line == words[0].0 && words.len() > 1,
            _ => true,
        })
    };
    let possible = [2, 10, 16].into_iter().filter(is_possible);
    refusal(cause, "say which radix it has")
        .offering(possible.map(|radix| format!("--radix {radix}")))
}

fn ask((line, word): PlacedWord, cause: &str, words: &[PlacedWord]) -> Error {
    radix_question(format!("line {line}: {} {cause}", quoted(word)), words)
}

fn is_hexadecimal(word: &str) -> bool {
    word.starts_with(|c: char| c != '_')
        && word
            .bytes()
            .all(|byte| byte.is_ascii_hexdigit() || byte == b'_')
}

fn is_binary(word: &str) -> bool {
    word.bytes().all(|byte| b"01_".contains(&byte))
}

fn has_letter(word: &str) -> bool {
    word.bytes().any(|byte| byte.is_ascii_alphabetic())
}

/// As `1e6` is.
fn is_float(word: &str) -> bool {
    has_letter(word) && word.parse::<f64>().is_ok()
}

fn ones(word: &str) -> usize {
    word.matches('1').count()
}

/// The length of the words, if all have one.
fn common_width(words: &[PlacedWord]) -> Option<usize> {
    let width = words.first()?.1.len();
    words
        .iter()
        .all(|(_, word)| word.len() == width)
        .then_some(width)
}

/// The words below any titles. None if one of them has a sign, a point or the like, as only a decimal would.
fn bare_words(text: &str) -> Option<Vec<PlacedWord<'_>>> {
    let mut found = Vec::new();
    for (line, number) in text.lines().zip(1..) {
        let data = line.rsplit('=').next().unwrap_or(line);
        let is_label = data.len() < line.len() && !data.contains(['[', '{', '(', ',']);
        let words = data.split(|c| is_blank(c) || ",;|\"'[]{}()".contains(c));
        let words = words
            .filter(|word| !word.is_empty() && !word.starts_with('@') && !word.ends_with("array"));
        let is_number = |word: &str| {
            word.trim_start_matches(['-', '−', '+', '.'])
                .starts_with(|c: char| c.is_ascii_digit())
        };
        match words.clone().find(|word| !is_hexadecimal(word)) {
            None if !is_label => found.extend(words.map(|word| (number, word))),
            Some(_)
                if words
                    .clone()
                    .all(|word| is_number(word) || is_hexadecimal(word))
                    && !is_label
                    && !is_date(data) =>
            {
                return None;
            }
            _ => {}
        }
    }
    Some(found)
}

fn is_date(line: &str) -> bool {
    line.split_whitespace().any(|word| {
        word.contains(':') || word.trim_start_matches('-').matches(['-', '/']).count() == 2
    })
}

/// `is_memory` is for a file that `$readmemh` or its like would take.
pub(super) fn radix(head: &FileHead, extension: &str, is_memory: bool) -> Result<u32> {
    let text = Comments::new(&["//", "#", "%"], SLASH_STAR, b"").strip_all(&head.text);
    check_grouping(&text)?;
    let Some(words) = bare_words(&text).filter(|words| !words.is_empty()) else {
        return Ok(10);
    };
    let width = common_width(&words);
    if !is_memory {
        return check_table(&words, head.is_all).map(|()| 10);
    }
    let all_binary = words.iter().all(|(_, word)| is_binary(word));
    match extension {
        _ if words
            .iter()
            .any(|(_, word)| has_letter(word) && !is_float(word))
            && (width.is_some() || extension.contains('h')) =>
        {
            Ok(16)
        }
        "memh" => Ok(16),
        "memb" | "mif" if all_binary && width > Some(1) => Ok(2),
        _ if head.is_all && words.iter().all(|(_, word)| word.len() == 1 && *word < "8") => Ok(10),
        _ => {
            let longest = words.iter().rev().max_by_key(|(_, word)| word.len());
            Err(ask(
                *longest.unwrap_or(&words[0]),
                "is a word for a memory, and nothing states its radix",
                &words,
            ))
        }
    }
}

/// Fails if the words of a table may not be decimal.
fn check_table(words: &[PlacedWord], is_all: bool) -> Result<()> {
    let top = words
        .iter()
        .take_while(|(line, _)| *line == words[0].0)
        .count();
    let (heading, mut words) = (&words[..top], words);
    // Such a line would be skipped as a heading, as `a,b,c,d` should be.
    if let Some(&lettered) = heading
        .iter()
        .find(|(_, word)| has_letter(word) && !is_float(word))
    {
        let word = lettered.1.to_ascii_lowercase();
        let is_title = word.len() == 1 && heading.iter().all(|(_, word)| has_letter(word))
            || TITLES.contains(&&*word);
        let is_even = common_width(words) > Some(2) || common_width(words) == Some(2) && !is_title;
        if is_even || !is_title && word.len() > 1 && (top == 1 || word.starts_with('f')) {
            return Err(ask(
                lettered,
                "may be a hexadecimal word or a heading",
                words,
            ));
        }
        words = &words[top..];
    }
    let (width, all_binary) = (
        common_width(words),
        words.iter().all(|(_, word)| is_binary(word)),
    );
    let find = |test: &dyn Fn(&str) -> bool| words.iter().copied().find(|(_, word)| test(word));
    if let [(line, chips)] = words
        && all_binary
        && chips.len() > 4
        && (ones(chips) > 1 || chips.starts_with('0'))
    {
        return Err(refusal(
            format!(
                "line {line}: {} looks like {} chips of a code, and not one value",
                quoted(chips),
                spelled(chips.len())
            ),
            "put commas or spaces between the chips, with -1 for 0 if that is meant, unless it is one value",
        )
        .offering(["--radix 2", "--radix 10"]));
    }
    let is_column = words.windows(2).all(|pair| pair[0].0 != pair[1].0);
    let is_run = |word: &str| match width {
        Some(8..) => true,
        Some(4..) if is_column => ones(word) > 2 || ones(word) == 2 && word.ends_with('1'),
        _ => word.len() > 5 && ones(word) > 2,
    };
    if let Some(run) = find(&is_run).filter(|_| all_binary) {
        return Err(ask(
            run,
            "may be binary, as every word has only 0 and 1",
            words,
        ));
    }
    // 007 is seven in any radix, but what the rest of a long file holds is not known yet.
    let longest = words.iter().map(|(_, word)| word.len()).max().unwrap_or(0);
    let are_full = 2 * words
        .iter()
        .filter(|(_, word)| word.len() == longest)
        .count()
        >= words.len();
    let is_padded = |word: &str| word.len() == longest && word.len() > 1 && word.starts_with('0');
    let differs = |word: &str| word.trim_start_matches('0').len() > 1 || has_letter(word);
    if let Some(padded) =
        find(&is_padded).filter(|_| are_full && (!is_all || find(&differs).is_some()))
    {
        return Err(ask(
            padded,
            "has leading zeros, as binary and hexadecimal words do",
            words,
        ));
    }
    let is_like_word =
        width > Some(3) || width.is_some() && find(&|word| !is_float(word)).is_some();
    match find(&is_float).filter(|_| is_like_word && words.len() > 1) {
        Some(float) => Err(ask(
            float,
            "may be a hexadecimal word, or have an exponent",
            words,
        )),
        None => Ok(()),
    }
}

/// `1,000` alone on a line is hardly the two values 1 and 0.
fn check_grouping(text: &str) -> Result<()> {
    let is_doubtful = |line: &str| {
        !line.contains(['.', '\t'])
            && looks_grouped(line)
            && line
                .split([',', ' '])
                .skip(1)
                .any(|group| group.starts_with('0'))
    };
    match text
        .lines()
        .map(str::trim)
        .zip(1..)
        .find(|(line, _)| is_doubtful(line))
    {
        Some((line, number)) => Err(refusal(
            format!(
                "line {number}: {} may be one value with its digits grouped",
                quoted(line)
            ),
            "save integers as plain digits, as in 1000, unless these are separate values",
        )
        .offering(["--radix 10"])),
        None => Ok(()),
    }
}

fn spelled(count: usize) -> String {
    let names = ["five", "six", "seven", "eight", "nine"];
    let name = count.checked_sub(5).and_then(|index| names.get(index));
    name.map_or_else(|| count.to_string(), |&name| name.to_owned())
}

/// Refuses a single word that may not be decimal. The error is worded to follow the quoted word.
pub(super) fn require_decimal(word: &str) -> Result<()> {
    let digits = word.trim_start_matches('-');
    let is_padded = digits.starts_with('0') && digits.trim_start_matches('0').len() > 1;
    let is_run = digits.len() > 5 && is_binary(digits) && ones(digits) > 2;
    let is_lettered = has_letter(digits) && !is_float(digits);
    if (is_padded || is_run || is_lettered) && is_hexadecimal(digits) && !digits.starts_with("0b") {
        return Err(radix_question(
            "may not be decimal".to_owned(),
            &[(0, digits)],
        ));
    }
    Ok(())
}

/// Whether these taps, one on each line and without their last zeros, read back only with `--radix 10`.
pub(crate) fn needs_radix(taps: &[i64]) -> bool {
    let written = taps
        .iter()
        .rposition(|&tap| tap != 0)
        .map_or(0, |last| last + 1);
    let text = taps[..written]
        .iter()
        .map(|tap| format!("{tap}\n"))
        .collect();
    radix(&FileHead { text, is_all: true }, "txt", false).is_err()
}
