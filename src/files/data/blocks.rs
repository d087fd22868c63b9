//! Cuts a file's samples into blocks.

use std::path::Path;

use super::fault::refusal;
use super::format::Format;
use super::input::DataFile;
use super::intake::Intake;
use super::offers::with_offers_tried;
use super::options::ReadOptions;
use super::origin::DataOrigin;
use super::tally::Tally;
use crate::math::transform::{Function, Transform};
use crate::{Error, Result};

/// An option that a refusal offers is tried on this many values.
const TRIED_VALUES: usize = 1 << 18;

/// The blocks in a file, each as the words on a function's input port. It ends after an error.
pub(crate) struct Blocks {
    origin: DataOrigin,
    cutter: BlockCutter,
    ended: bool,
}

impl Blocks {
    /// No path, or `-`, is standard input. With `reduce`, values out of range are taken modulo p.
    pub(crate) fn open(
        path: Option<&Path>,
        function: &Function,
        reduce: bool,
        options: &ReadOptions,
    ) -> Result<Self> {
        options.check()?;
        Self::for_function(DataOrigin::open(path)?, function, reduce, options)
    }

    /// The same for the `contents` of a file that messages call `name`.
    pub(crate) fn in_memory(
        name: &str,
        contents: &[u8],
        function: &Function,
        reduce: bool,
        options: &ReadOptions,
    ) -> Result<Self> {
        Self::for_function(
            DataOrigin::in_memory(name, contents),
            function,
            reduce,
            options,
        )
    }

    fn for_function(
        origin: DataOrigin,
        function: &Function,
        reduce: bool,
        options: &ReadOptions,
    ) -> Result<Self> {
        let mut intake =
            Intake::for_samples(Format::input(function), function.n(), reduce, options);
        intake.is_endless = function.is_endless();
        if let Function::Convolution(filter) = function {
            intake.signals = filter.channels;
        }
        let mut blocks = Self::new(origin, &intake)?;
        if let Function::Transform(inverse) = function
            && function.input_words() > inverse.output_words()
        {
            blocks.cutter.round_trip = Some([inverse.clone(), inverse.reversed()]);
        }
        Ok(blocks)
    }

    pub(super) fn new(mut origin: DataOrigin, intake: &Intake) -> Result<Self> {
        let cutter = BlockCutter::new(&mut origin, intake.clone())
            .map_err(|fault| advised(fault, &mut origin, intake))?;
        Ok(Self {
            origin,
            cutter,
            ended: false,
        })
    }

    /// One line that shows what has been read.
    pub(crate) fn summary(&self) -> String {
        let BlockCutter { file, tally, .. } = &self.cutter;
        file.summary(&tally.describe("value"))
    }

    /// Samples in a second, if the file says.
    pub(crate) fn sample_rate(&self) -> Option<u32> {
        self.cutter.file.reader.sample_rate()
    }
}

fn advised(fault: Error, origin: &mut DataOrigin, intake: &Intake) -> Error {
    with_offers_tried(fault, origin, &intake.options, |origin, options| {
        let mut cutter = BlockCutter::new(origin, intake.afresh(options))?;
        while cutter.tally.count < TRIED_VALUES && cutter.next_block()?.is_some() {}
        Ok(cutter.file.preview(cutter.tally.opening()))
    })
}

struct BlockCutter {
    file: DataFile,
    n: usize,
    /// How many of the file's ready words are already in blocks.
    taken: usize,
    tally: Tally,
    /// For a spectrum with more words than its signal: the inverse and the forward transform, by which a block is
    /// checked to be some signal's spectrum.
    round_trip: Option<[Transform; 2]>,
}

impl BlockCutter {
    fn new(origin: &mut DataOrigin, intake: Intake) -> Result<Self> {
        Ok(Self {
            n: intake.n.unwrap_or(1),
            tally: Tally::new(intake.words),
            file: DataFile::new(origin, intake)?,
            taken: 0,
            round_trip: None,
        })
    }

    fn check_spectrum(&self, block: &[u64]) -> Result<()> {
        match &self.round_trip {
            Some([inverse, forward]) if forward.apply(&inverse.apply(block)) != block => {
                Err(self.file.placed(&refusal(
                    format!(
                        "no signal of the chosen kind has this spectrum, which is block {}",
                        self.tally.count / self.n
                    ),
                    "choose the --signal, --degree and --zeta of the forward transform",
                )))
            }
            _ => Ok(()),
        }
    }

    fn next_block(&mut self) -> Result<Option<Vec<u64>>> {
        let (format, words) = (self.file.intake.format, self.n * self.file.intake.words);
        while self.file.intake.samples.len() < self.taken + words {
            self.file
                .intake
                .samples
                .drain(..std::mem::take(&mut self.taken));
            if !self.file.advance()? && self.file.intake.samples.len() < words {
                return self.check_end().map(|()| None);
            }
        }
        let samples = &self.file.intake.samples[self.taken..][..words];
        self.taken += words;
        self.tally.add(samples);
        let block: Vec<u64> = samples.iter().map(|&value| format.word(value)).collect();
        self.check_spectrum(&block)?;
        Ok(Some(block))
    }

    fn check_end(&self) -> Result<()> {
        let (n, left) = (
            self.n,
            self.file.intake.samples.len() / self.file.intake.words,
        );
        if left == 0 && self.tally.count == 0 {
            let help = format!("give {n} values on each line, or one on each line");
            return Err(self.file.has_no("values").with_help(help));
        }
        if left == 0 {
            return Ok(());
        }
        let mut help = "check the blocklength, and look for a missing value".to_owned();
        if let Some(title) = self.file.reader.title() {
            help += &format!("; {title}, was read as a heading");
        }
        let fault = format!("the last block ends after {left} of its N = {n} values");
        Err(self.file.placed(&refusal(fault, help)))
    }
}

impl Iterator for Blocks {
    type Item = Result<Vec<u64>>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.ended {
            return None;
        }
        let block = (self.cutter.next_block())
            .map_err(|fault| advised(fault, &mut self.origin, &self.cutter.file.intake))
            .transpose();
        self.ended = !matches!(block, Some(Ok(_)));
        block
    }
}
