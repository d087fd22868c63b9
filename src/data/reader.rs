//! Reads blocks or taps from a file, in memory that does not grow with the file.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::Format;
use super::lines::Lines;
use super::rows::Rows;
use crate::transform::{Function, Transform};
use crate::{Error, Result};

/// A line may have this many bytes, and [`BYTES_PER_WORD`] more for each word of a block.
const LINE_BYTES: usize = 1 << 22;
const BYTES_PER_WORD: usize = 64;

struct Reader {
    name: PathBuf,
    lines: Lines,
    rows: Rows,
}

impl Reader {
    fn new(
        name: &Path,
        source: impl Read + Send + 'static,
        rows: Rows,
        block_words: usize,
    ) -> Result<Self> {
        let lines = Lines::new(source, LINE_BYTES + BYTES_PER_WORD * block_words);
        Ok(Self {
            name: name.to_owned(),
            lines: lines.map_err(|cause| Error::file("read", name, &cause))?,
            rows,
        })
    }

    /// No path, or `-`, is standard input.
    fn open(path: Option<&Path>, rows: Rows, block_words: usize) -> Result<Self> {
        match path.filter(|&path| path != "-") {
            Some(path) => Self::new(
                path,
                File::open(path).map_err(|cause| Error::file("read", path, &cause))?,
                rows,
                block_words,
            ),
            None => Self::new(Path::new("standard input"), io::stdin(), rows, block_words),
        }
    }

    /// Reads until so many words are ready, or says that the file ended first.
    fn fill(&mut self, words: usize) -> Result<bool> {
        while self.rows.ready.len() < words {
            let Some(line) = self
                .lines
                .next_line()
                .map_err(|cause| Error::file("read", &self.name, &cause))?
            else {
                self.rows.finish().map_err(|fault| self.named(&fault))?;
                return Ok(false);
            };
            self.rows
                .take_line(self.lines.number, &line)
                .map_err(|fault| self.named(&fault))?;
        }
        Ok(true)
    }

    fn named(&self, fault: &Error) -> Error {
        let named = Error::request(format!("{}, {}", self.name.display(), fault.message()));
        fault.help().into_iter().fold(named, Error::with_help)
    }

    fn has_no(&self, what: &str) -> Error {
        let cause = if self.lines.number == 0 {
            "it is empty"
        } else {
            "every line is blank, a comment or a heading"
        };
        Error::request(format!("{} has no {what}: {cause}", self.name.display()))
    }
}

/// The blocks in a file, each as the words on a function's input port. It ends after an error.
pub(crate) struct Blocks {
    reader: Reader,
    n: usize,
    value_words: usize,
    /// An inverse and its forward transform, if the spectrum has more words than the signal and so may belong to none.
    round_trip: Option<[Transform; 2]>,
    ended: bool,
}

impl Blocks {
    /// No path, or `-`, is standard input. With `reduce`, values out of range are taken modulo p.
    pub(crate) fn open(path: Option<&Path>, function: &Function, reduce: bool) -> Result<Self> {
        let (n, value_words) = (function.n(), function.input_words());
        let rows = Rows::new(Format::input(function), reduce, Some(n));
        let round_trip = match function {
            Function::Transform(inverse) if value_words > inverse.output_words() => {
                Some([inverse.clone(), inverse.reversed()])
            }
            _ => None,
        };
        Ok(Self {
            reader: Reader::open(path, rows, n * value_words)?,
            n,
            value_words,
            round_trip,
            ended: false,
        })
    }

    #[cfg(test)]
    pub(super) fn from_bytes(bytes: &[u8], format: Format, n: usize, reduce: bool) -> Result<Self> {
        let rows = Rows::new(format, reduce, Some(n));
        let reader = Reader::new(Path::new("data"), io::Cursor::new(bytes.to_vec()), rows, n)?;
        Ok(Self {
            reader,
            n,
            value_words: format.words(),
            round_trip: None,
            ended: false,
        })
    }

    fn check_spectrum(&self, block: &[u64]) -> Result<()> {
        match &self.round_trip {
            Some([inverse, forward]) if forward.apply(&inverse.apply(block)) != block => {
                let line = self.reader.lines.number;
                let fault = Error::request(format!(
                    "line {line}: no signal of the chosen kind has this spectrum"
                ));
                Err(self.reader.named(&fault.with_help(
                    "choose the --signal, --degree and --zeta of the forward transform",
                )))
            }
            _ => Ok(()),
        }
    }

    fn next_block(&mut self) -> Result<Option<Vec<u64>>> {
        let (n, words) = (self.n, self.n * self.value_words);
        if self.reader.fill(words)? {
            let block: Vec<u64> = self.reader.rows.ready.drain(..words).collect();
            self.check_spectrum(&block)?;
            return Ok(Some(block));
        }
        let Some((line, column)) = self.reader.rows.last_value else {
            return Err(self
                .reader
                .has_no("values")
                .with_help(format!("give {n} values on each line, or one on each line")));
        };
        let left = self.reader.rows.ready.len() / self.value_words;
        if left == 0 {
            return Ok(None);
        }
        let mut help = "check the blocklength, and look for a missing value".to_owned();
        if let Some((line, text)) = &self.reader.rows.last_heading {
            help += &format!("; line {line}, {text}, was read as a heading");
        }
        let fault = format!(
            "line {line}, column {column}: the last block ends after {left} of its N = {n} values"
        );
        Err(self.reader.named(&Error::request(fault).with_help(help)))
    }
}

impl Iterator for Blocks {
    type Item = Result<Vec<u64>>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.ended {
            return None;
        }
        let block = self.next_block().transpose();
        self.ended = !matches!(block, Some(Ok(_)));
        block
    }
}

/// The integers in a file, at least one.
pub(crate) fn read_taps(path: &Path) -> Result<Vec<i64>> {
    let mut reader = Reader::open(
        Some(path),
        Rows::new(Format::Integer { bits: i64::BITS }, false, None),
        0,
    )?;
    reader.fill(usize::MAX)?;
    if reader.rows.ready.is_empty() {
        return Err(reader
            .has_no("taps")
            .with_help("give from 1 to N integers, as in 1,2,1"));
    }
    Ok(reader
        .rows
        .ready
        .into_iter()
        .map(u64::cast_signed)
        .collect())
}
