//! Finds the arrays of numbers in code that has no comments, and splits a list into its elements.

use std::collections::HashMap;

use super::declaration::{name_in, word_type};
use super::language::Language;
use super::literal::is_number;
use crate::Result;
use crate::files::data::fault::{refusal, within};
use crate::files::data::number::digits;
use crate::files::data::text::table::continues_value;

/// Calls that only make a list an array.
const CONSTRUCTORS: [&str; 6] = ["array", "asarray", "tuple", "list", "double", "single"];
/// Scalars with one of these names and a number, such as `coeff1` and `coeff2`, are taken as an array.
const STEMS: [&str; 10] = [
    "coef",
    "coeff",
    "coefficient",
    "coefs",
    "coeffs",
    "tap",
    "taps",
    "h",
    "b",
    "c",
];
/// So much of a declaration, or of one value, is looked at.
const REACH: usize = 400;

pub(super) struct CodeArray<'a> {
    pub(super) name: &'a str,
    pub(super) body: ArrayBody<'a>,
    /// The place and the reason, if the array does not hold the list as written, as when it is scaled or set again.
    pub(super) flaw: Option<(&'a str, &'static str)>,
}

pub(super) enum ArrayBody<'a> {
    /// `left = call(list, call)`, where `list` has its brackets.
    List {
        left: &'a str,
        list: &'a str,
        call: String,
    },
    /// Indices and their values, from a statement for each.
    Assignments(Vec<(u64, &'a str)>),
}

pub(super) enum ListItem<'a> {
    Element(&'a str),
    RowEnd,
}

/// The bytes up to and with the bracket that closes the one which `text` starts with.
fn bracketed(text: &str) -> Option<usize> {
    let mut depth = 0_usize;
    let end = text.bytes().position(|byte| {
        match byte {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth -= 1,
            _ => {}
        }
        depth == 0
    });
    end.map(|end| end + 1)
}

/// A quick way to the usual element, which is an integer between commas, and to what follows it.
#[inline]
fn plain_element(text: &str, awaits_element: bool) -> Option<(&str, &str)> {
    let bytes = text.as_bytes();
    if awaits_element || bytes.first() != Some(&b',') {
        return None;
    }
    let mut start = 1;
    while start < bytes.len() && matches!(bytes[start], b' ' | b'\n' | b'\t') {
        start += 1;
    }
    let mut end = start;
    while end < bytes.len() && matches!(bytes[end], b'0'..=b'9' | b'-') {
        end += 1;
    }
    (end > start && bytes.get(end) == Some(&b',')).then(|| (&text[start..end], &text[end..]))
}

pub(super) fn items(list: &str, language: Language) -> impl Iterator<Item = ListItem<'_>> {
    let (is_matlab, in_parentheses) = (language == Language::Matlab, list.starts_with('('));
    let (mut rest, mut awaits_element) = (list, false);
    std::iter::from_fn(move || {
        if let Some((element, after)) = plain_element(rest, awaits_element) {
            (rest, awaits_element) = (after, false);
            return Some(ListItem::Element(element));
        }
        loop {
            rest = rest.trim_start();
            match rest.as_bytes() {
                [] => return None,
                [b',', ..] if !awaits_element => (rest, awaits_element) = (&rest[1..], true),
                [b'\'', b'{', ..] | [b'\\', ..] => rest = &rest[1..],
                [mark @ (b'[' | b'{' | b'(' | b']' | b'}' | b')' | b';'), ..]
                    if *mark != b'(' || in_parentheses =>
                {
                    (rest, awaits_element) = (&rest[1..], b"[{(".contains(mark));
                    return Some(ListItem::RowEnd);
                }
                _ => break,
            }
        }
        let mut depth = 0_usize;
        let end = rest.bytes().enumerate().position(|(at, byte)| match byte {
            b'0'..=b'9' => false,
            b'(' | b'[' | b'{' => {
                depth += 1;
                false
            }
            b')' | b']' | b'}' => depth.checked_sub(1).map(|less| depth = less).is_none(),
            b',' | b';' => depth == 0,
            b' ' | b'\t' | b'\n' if is_matlab && depth == 0 => {
                rest[..at].ends_with(|c: char| !c.is_whitespace())
                    && !continues_value(&rest[..at], rest[at..].trim_start())
            }
            _ => false,
        });
        let element;
        (element, rest) = rest.split_at(end.unwrap_or(rest.len()));
        awaits_element = false;
        Some(ListItem::Element(element.trim_end()))
    })
}

/// Whether a list is data, sound or not, rather than a buffer that is cleared, strings or an expression.
fn holds_data(left: &str, list: &str, language: Language) -> bool {
    let elements = items(list, language).filter_map(|item| match item {
        ListItem::Element(element) => Some(element),
        ListItem::RowEnd => None,
    });
    let elements: Vec<&str> = elements.take(16).collect();
    let numbers = elements
        .iter()
        .filter(|element| is_number(element, language))
        .count();
    match (language, &elements[..]) {
        (_, [] | ["0" | "0.0" | "0.0f" | "0.f" | "0u" | "0U"]) => false,
        (_, [only]) if list.starts_with('(') && !list.contains(',') || only.contains("default") => {
            false
        }
        (Language::C, [first, ..]) => {
            left.contains('[') && !first.starts_with('"') || numbers == elements.len()
        }
        (Language::Verilog, _) if !left.ends_with(']') => numbers == elements.len() && numbers > 1,
        _ => numbers > 0,
    }
}

/// The list that `right` begins with, the calls before it, and what follows it.
fn list_in(right: &str, language: Language) -> Option<(&str, &str)> {
    let mut rest = right.trim_start();
    let is_name = |c: char| c.is_alphanumeric() || "._".contains(c);
    for _ in 0..4 {
        let calls = &right[..right.len() - rest.len()];
        let opener = rest.trim_start_matches(is_name);
        match (language, opener.as_bytes()) {
            (Language::C | Language::Verilog, [b'{', ..]) if opener == rest => {
                return Some((calls, opener));
            }
            (Language::Verilog, [b'\'', b'{', ..]) | (Language::Vhdl, [b'\'', b'(', ..]) => {
                return Some((calls, &opener[1..]));
            }
            (Language::Vhdl | Language::Python, [b'(', ..])
            | (Language::Python | Language::Matlab, [b'[' | b'{', ..])
                if opener.len() == rest.len() =>
            {
                return Some((calls, opener));
            }
            (Language::Python | Language::Matlab, [b'(' | b'-' | b'*', ..]) => {
                rest = opener[1..].trim_start()
            }
            _ => return None,
        }
    }
    None
}

fn reach(text: &str) -> &str {
    &text[..text.floor_char_boundary(REACH)]
}

/// Up to the end of the statement, which is not before `open` parentheses have closed.
fn rest_of_statement(text: &str, mut open: usize) -> &str {
    let end = text.find(|c| {
        match c {
            '(' => open += 1,
            ')' => open = open.saturating_sub(1),
            _ => {}
        }
        open == 0 && (c == ';' || c == '\n')
    });
    text[..end.unwrap_or(text.len())].trim()
}

/// Whether more than constructors stand around a list. `after` is the rest of its statement.
fn is_computed(calls: &str, after: &str) -> bool {
    let is_constructor = |call: &str| {
        let name = call.trim().rsplit('.').next().unwrap_or(call);
        name.is_empty()
            || name.ends_with('\'')
            || CONSTRUCTORS.contains(&name)
            || word_type(name).is_some()
    };
    let outside = after
        .rsplit(')')
        .next()
        .unwrap_or(after)
        .trim_start_matches([' ', '.', '\'']);
    let has_method = after.contains(").") && !after.contains(").astype") && !after.contains(").'");
    !calls.split('(').all(is_constructor)
        || has_method
        || after.contains(['*', '/', '+', '-', '<', '>', '^', '&'])
        || !outside.is_empty() && !outside.starts_with(',')
}

/// The array and the index that `h[3]`, `3: h` or `coeff3` names.
fn element_in(left: &str, language: Language) -> Option<(&str, u64)> {
    let index = |text: &str| {
        let text = text.trim();
        let (radix, text) = match text.split_once('\'') {
            Some((_, based)) => ([2, 8, 10, 16]["bodh".find(based.get(..1)?)?], &based[1..]),
            None => (10, text),
        };
        Some(digits(text, radix).ok()??.bits)
    };
    let line = left
        .rsplit('\n')
        .next()?
        .trim_start()
        .trim_start_matches("initial ")
        .trim_start_matches("begin ");
    if let Some((name, rest)) = line
        .strip_suffix([']', ')'])
        .and_then(|rest| rest.rsplit_once(['[', '(']))
    {
        let name = name.trim().trim_start_matches("assign ").trim_start();
        if !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_') {
            return Some((name, index(rest)?));
        }
    }
    let name = name_in(left, language)?;
    if let Some(label) = line
        .split_once(':')
        .and_then(|(label, _)| index(label))
        .filter(|_| language == Language::Verilog)
    {
        return Some((name, label));
    }
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let known = STEMS.contains(&&*stem.trim_end_matches('_').to_ascii_lowercase());
    Some((
        stem.trim_end_matches('_'),
        index(&name[stem.len()..]).filter(|_| known)?,
    ))
}

fn is_zero(value: &str) -> bool {
    let digits = value.split_once('\'').map_or(value, |(_, based)| {
        let based = based.trim_start_matches('s');
        based.strip_prefix(['b', 'o', 'd', 'h']).unwrap_or(based)
    });
    digits.bytes().all(|byte| b"0x".contains(&byte))
}

pub(super) fn find(text: &str, language: Language) -> Result<Vec<CodeArray<'_>>> {
    let (mut arrays, mut places) = (Vec::<CodeArray>::new(), HashMap::new());
    let (mut at, mut start) = (0, 0);
    while let Some(ahead) = memchr::memchr2(b'=', b'"', &text.as_bytes()[at..]) {
        let (before, right) = (&text[start..at + ahead], &text[at + ahead + 1..]);
        at += ahead + 1;
        if text.as_bytes()[at - 1] == b'"' {
            at += reach(right)
                .find(['"', '\n'])
                .map_or(0, |length| length + 1);
            continue;
        }
        start = at;
        if before.is_empty() || before.ends_with(['!', '>', '~']) || right.starts_with(['=', '>']) {
            continue;
        }
        let before = before[before.ceil_char_boundary(before.len().saturating_sub(REACH))..]
            .trim_end_matches(['<', ':'])
            .trim_end();
        let ends = |c: char| ";{}".contains(c) || c == '\n' && language.is_script();
        let left = before.rsplit(ends).next().unwrap_or(before);
        let (name, body, flaw) = if let Some((calls, rest)) = list_in(right, language) {
            let cut = || {
                within(
                    text,
                    rest,
                    &refusal(
                        "the array's bracket never closes",
                        "the file may have been cut short",
                    ),
                )
            };
            let (list, after) = rest.split_at(bracketed(rest).ok_or_else(cut)?);
            (at, start) = (text.len() - after.len(), text.len() - after.len());
            let after = rest_of_statement(reach(after), calls.matches('(').count());
            let body = holds_data(left, list, language).then(|| ArrayBody::List {
                left,
                list,
                call: format!("{calls} {after}"),
            });
            let flaw = is_computed(calls, after).then_some((list, "is computed from its list"));
            (name_in(left, language), body, flaw)
        } else {
            let mut value = reach(right).trim_start();
            if let Some(delay) = value.strip_prefix('#') {
                value = delay
                    .trim_start_matches(|c: char| c.is_ascii_digit())
                    .trim_start();
            }
            let value = match items(value, Language::C).next() {
                Some(ListItem::Element(element)) if value.starts_with(element) => {
                    element.lines().next().unwrap_or_default().trim_end()
                }
                _ => "",
            };
            match element_in(left, language) {
                Some((name, index)) if is_number(value, language) || places.contains_key(name) => (
                    Some(name),
                    Some(ArrayBody::Assignments(vec![(index, value)])),
                    None,
                ),
                // Using it as a keyword argument, as in f(taps=taps), is no second assignment.
                _ => (
                    name_in(left, language)
                        .filter(|&name| name != value)
                        .filter(|_| language.is_script() || !is_zero(value)),
                    None,
                    None,
                ),
            }
        };
        let Some(name) = name else { continue };
        match (
            places.get(name).map(|&index: &usize| &mut arrays[index]),
            body,
        ) {
            (
                Some(CodeArray {
                    body: ArrayBody::Assignments(entries),
                    ..
                }),
                Some(ArrayBody::Assignments(more)),
            ) => entries.extend(more),
            (Some(array), _) => _ = array.flaw.get_or_insert((right, "is set again here")),
            (None, Some(body)) => {
                places.insert(name, arrays.len());
                arrays.push(CodeArray { name, body, flaw });
            }
            (None, None) => {}
        }
    }
    // One assignment makes no array, and zeros only clear one.
    arrays.retain(|array| match &array.body {
        ArrayBody::Assignments(entries) => {
            entries.len() > 1 && !entries.iter().all(|(_, value)| is_zero(value))
        }
        ArrayBody::List { .. } => true,
    });
    Ok(arrays)
}
