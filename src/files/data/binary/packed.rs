//! Streams the numbers of one size that follow a binary file's header.

use std::io::Read;

use super::encoding::NumberType;
use crate::files::data::fault::{prefixed, refusal};
use crate::files::data::intake::Intake;
use crate::files::data::reader::{ByteSource, FormatReader, unreadable};
use crate::{Error, Result};

const NUMBERS_AT_ONCE: u64 = 1 << 13;

/// Looks at each batch of bytes before it is decoded, and may correct the encoding.
pub(super) type Inspector = Box<dyn FnMut(&[u8], &mut NumberType) -> Result<()> + Send>;

pub(super) struct PackedNumbers {
    pub(super) description: String,
    pub(super) source: ByteSource,
    pub(super) encoding: NumberType,
    /// How many numbers the header promises.
    pub(super) promised: Option<u64>,
    /// Whether the bytes that follow the numbers are allowed. The second argument is the numbers' length in bytes.
    pub(super) may_follow: fn(&[u8], u64) -> bool,
    pub(super) inspector: Option<Inspector>,
    pub(super) sample_rate: Option<u32>,
    pub(super) progress: ReadSoFar,
}

#[derive(Default)]
pub(super) struct ReadSoFar {
    count: u64,
    bytes: Vec<u8>,
    values: Vec<i64>,
}

impl PackedNumbers {
    pub(super) fn new(description: String, source: ByteSource, encoding: NumberType) -> Self {
        Self {
            description,
            source,
            encoding,
            promised: None,
            may_follow: |rest, _| rest.is_empty(),
            inspector: None,
            sample_rate: None,
            progress: ReadSoFar::default(),
        }
    }

    fn fill(&mut self, length: u64) -> Result<()> {
        let bytes = &mut self.progress.bytes;
        bytes.clear();
        let read = self.source.by_ref().take(length).read_to_end(bytes);
        read.map(drop).map_err(unreadable)
    }

    fn hand_over(&mut self, intake: &mut Intake) -> Result<()> {
        let ReadSoFar {
            count,
            bytes,
            values,
        } = &mut self.progress;
        if let Some(inspect) = &mut self.inspector {
            inspect(bytes, &mut self.encoding)?;
        }
        let encoding = self.encoding;
        if encoding.decode_all(bytes, intake.options.scale, values) && intake.take_all(values) {
            return Ok(());
        }
        for (index, number) in (*count..).zip(bytes.chunks_exact(encoding.bytes)) {
            encoding.decode_typed(number, intake).map_err(|cause| {
                let value = index / intake.channels as u64 + 1;
                prefixed(format_args!("value {value}: "), &cause)
            })?;
        }
        Ok(())
    }
}

impl FormatReader for PackedNumbers {
    fn advance(&mut self, intake: &mut Intake) -> Result<bool> {
        let (size, before) = (self.encoding.bytes as u64, self.progress.count);
        let wanted =
            (self.promised).map_or(NUMBERS_AT_ONCE, |all| NUMBERS_AT_ONCE.min(all - before));
        self.fill(wanted * size)?;
        let length = self.progress.bytes.len() as u64;
        let found = length / size;
        match self.promised {
            Some(promised) if found < wanted => return Err(cut_short(promised, before + found)),
            None if !length.is_multiple_of(size) => {
                return Err(refusal(
                    "it ends in the middle of a number",
                    "the file may have been cut short",
                ));
            }
            _ => {}
        }
        self.hand_over(intake)?;
        let count = before + found;
        self.progress.count = count;
        if found == NUMBERS_AT_ONCE {
            return Ok(true);
        }
        self.fill(9)?;
        if !(self.may_follow)(&self.progress.bytes, count * size) {
            return Err(refusal(
                format!("its header promises {count} numbers, but more follow"),
                "the header is wrong: save the file again",
            ));
        }
        Ok(false)
    }

    fn describe(&self) -> String {
        match self.encoding.padding.0 {
            0 => self.description.clone(),
            _ => format!("{}, aligned low", self.description),
        }
    }

    fn sample_rate(&self) -> Option<u32> {
        self.sample_rate
    }
}

pub(super) fn cut_short(promised: u64, found: u64) -> Error {
    refusal(
        format!("its header promises {promised} numbers, but it ends after {found}"),
        "the file was cut short, or its header is wrong: save it again",
    )
}

/// At most `length` bytes.
pub(super) fn some_bytes(source: &mut ByteSource, length: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let read = source.by_ref().take(length as u64).read_to_end(&mut bytes);
    read.map(|_| bytes).map_err(unreadable)
}

/// Exactly `length` bytes of a header.
pub(super) fn header_bytes(source: &mut ByteSource, length: usize) -> Result<Vec<u8>> {
    match some_bytes(source, length)? {
        bytes if bytes.len() == length => Ok(bytes),
        _ => Err(refusal(
            "it ends inside its header",
            "the file may have been cut short",
        )),
    }
}

pub(super) fn little_endian(bytes: &[u8]) -> u64 {
    let join = |word: u64, &byte: &u8| word << 8 | u64::from(byte);
    bytes.iter().rev().fold(0, join)
}
