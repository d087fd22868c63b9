//! From bytes in any usual encoding to lines of text, one at a time.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

/// How some files that are not text begin.
const SIGNATURES: [(&[u8], &str); 5] = [
    (b"PK\x03\x04", "a workbook or archive"),
    (b"\xd0\xcf\x11\xe0", "a workbook"),
    (b"\x93NUM", "a NumPy array"),
    (b"\x1f\x8b", "compressed"),
    (b"\xff\xfe\0\0", "UTF-32"),
];

pub(super) struct Lines {
    bytes: BufReader<Box<dyn Read + Send>>,
    /// The most bytes in a line.
    limit: usize,
    after_carriage_return: bool,
    /// Of the line that was read last, from 1.
    pub(super) number: usize,
}

fn not_text(what: &str) -> io::Error {
    io::Error::other(format!(
        "it is {what}, and ffht reads text: save it as CSV, in UTF-8"
    ))
}

impl Lines {
    pub(super) fn new(mut source: impl Read + Send + 'static, limit: usize) -> io::Result<Self> {
        let mut start = Vec::new();
        source.by_ref().take(4).read_to_end(&mut start)?;
        if let Some((_, what)) = SIGNATURES
            .iter()
            .find(|(signature, _)| start.starts_with(signature))
        {
            return Err(not_text(what));
        }
        let unmarked_utf16 = match start[..] {
            [1..=255, 0, ..] => Some(UTF_16LE),
            [0, 1..=255, ..] => Some(UTF_16BE),
            _ => None,
        };
        let decoded = DecodeReaderBytesBuilder::new()
            .encoding(unmarked_utf16)
            .utf8_passthru(true)
            .strip_bom(true)
            .build(Cursor::new(start).chain(source));
        Ok(Self {
            bytes: BufReader::with_capacity(1 << 16, Box::new(decoded)),
            limit,
            after_carriage_return: false,
            number: 0,
        })
    }

    /// The next line, without its end: LF, CR LF or CR.
    pub(super) fn next_line(&mut self) -> io::Result<Option<String>> {
        let mut line = Vec::new();
        loop {
            let available = self.bytes.fill_buf()?;
            if available.is_empty() {
                if line.is_empty() {
                    return Ok(None);
                }
                break;
            }
            if std::mem::take(&mut self.after_carriage_return) && available[0] == b'\n' {
                self.bytes.consume(1);
                continue;
            }
            let length = available
                .iter()
                .position(|byte| b"\n\r\0".contains(byte))
                .unwrap_or(available.len());
            let end = available.get(length).copied();
            if end == Some(0) {
                return Err(not_text("binary"));
            }
            if line.len() + length > self.limit {
                let (number, limit) = (self.number + 1, self.limit);
                return Err(io::Error::other(format!(
                    "line {number} is longer than {limit} bytes: put a block or a value on each line"
                )));
            }
            line.extend_from_slice(&available[..length]);
            self.bytes.consume(length + usize::from(end.is_some()));
            if end.is_some() {
                self.after_carriage_return = end == Some(b'\r');
                break;
            }
        }
        self.number += 1;
        // Values are ASCII, so a wrong guess at the code page can only garble a heading or a comment.
        let legacy = |error: std::string::FromUtf8Error| {
            WINDOWS_1252
                .decode_without_bom_handling(error.as_bytes())
                .0
                .into_owned()
        };
        Ok(Some(String::from_utf8(line).unwrap_or_else(legacy)))
    }
}
