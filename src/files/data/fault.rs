//! Builds a message from the inside out: what is wrong with a value, then the value, its place and its file.

use std::fmt::Display;

use crate::Error;

pub(super) fn refusal(cause: impl Into<String>, help: impl Into<String>) -> Error {
    Error::request(cause).with_help(help)
}

/// `cause`, with `lead` before its message.
pub(super) fn prefixed(lead: impl Display, cause: &Error) -> Error {
    let whole = Error::request(format!("{lead}{}", cause.message())).offering(cause.offers());
    cause.help().into_iter().fold(whole, Error::with_help)
}

/// Puts the quoted value before `cause`, which is worded to follow it, as in `line 3: "2.5" is not an integer`.
pub(super) fn about(text: &str, cause: &Error) -> Error {
    prefixed(format_args!("{} ", quoted(text)), cause)
}

pub(super) fn on_line(line: usize, cause: &Error) -> Error {
    prefixed(format_args!("line {line}: "), cause)
}

/// `cause`, on the line of `text` where `part`, a slice of it, begins.
pub(super) fn within(text: &str, part: &str, cause: &Error) -> Error {
    let offset = part.as_ptr().addr().saturating_sub(text.as_ptr().addr());
    let ends = text.bytes().take(offset).filter(|&byte| byte == b'\n');
    on_line(1 + ends.count(), cause)
}

/// A user's text for a message: escaped, and cut short if it is long.
pub(super) fn quoted(text: &str) -> String {
    match text.char_indices().nth(48) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}

/// As in `1 tap` or `3 taps`.
pub(crate) fn counted(count: impl Display, noun: &str) -> String {
    match count.to_string() {
        one if one == "1" => format!("1 {noun}"),
        many => format!("{many} {noun}s"),
    }
}
