//! Writes results to a file, in the format that its extension names. It appears whole or not at all.

use std::fs::File;
use std::io::{self, BufReader, BufWriter, Read, Seek, Write};
use std::path::{Path, PathBuf};

use npyz::WriterBuilder;

use super::fault::{counted, refusal};
use super::format::Format;
use super::text::WordNote;
use crate::files::folder;
use crate::math::transform::Function;
use crate::{Error, Result};

/// For a WAV file whose samples came with no rate.
const DEFAULT_SAMPLE_RATE: u32 = 48_000;
/// A WAV file counts its bytes in 32 bits.
const MAX_WAV_BYTES: u64 = u32::MAX as u64 - 100;
/// It counts the bytes of one sample of every channel in 16 bits.
const MAX_WAV_CHANNELS: usize = u16::MAX as usize / 4;
/// A 32-bit float holds every integer up to this.
const EXACT_SINGLES: i64 = 1 << f32::MANTISSA_DIGITS;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Container {
    Csv,
    Npy,
    Wav,
    Mem,
    Coe,
    /// Little-endian numbers with no header: floats or 16-bit integers, with this many to a value.
    Raw {
        is_float: bool,
        words: usize,
    },
}

pub(crate) struct ResultFile {
    path: PathBuf,
    container: Container,
    format: Format,
    n: usize,
    /// A filter's results are one list, and no blocks.
    is_endless: bool,
    /// The values in one result: one for each filter of a bank.
    bank: usize,
    /// The time-multiplexed channels.
    signals: usize,
    /// The filter's change of rate: so many results for so many samples.
    rate_change: [u64; 2],
    has_chosen_width: bool,
    /// The words so far. A header needs their count, so they wait here.
    spool: BufWriter<File>,
    blocks: u64,
}

impl ResultFile {
    /// Refuses at once what could not be written at the end. `input` is the file that the results come from.
    pub(crate) fn create(path: &Path, function: &Function, input: Option<&Path>) -> Result<Self> {
        crate::files::folder::spare_inputs(path, "-o", input.as_slice())?;
        let mut file = Self::new(path, Format::output(function), function.n())?;
        if let Function::Convolution(filter) = function {
            (file.is_endless, file.bank, file.signals) =
                (function.is_endless(), filter.bank, filter.channels);
            file.rate_change = [filter.interpolate as u64, filter.decimate as u64];
        }
        match file.container {
            Container::Raw { .. } if file.bank > 1 => Err(cannot(
                path,
                "a raw file cannot say that it holds a bank's results",
                "write .npy, .wav or .csv",
            )),
            Container::Wav if file.wav_channels() > MAX_WAV_CHANNELS => {
                let cause =
                    format!("a WAV file has at most {MAX_WAV_CHANNELS} channels of 32 bits");
                Err(cannot(path, &cause, "write .npy instead"))
            }
            _ => Ok(file),
        }
    }

    /// Says that the results' width was chosen, so that a WAV file should have their full scale.
    pub(crate) fn fill_scale(&mut self) {
        self.has_chosen_width = true;
    }

    pub(super) fn new(path: &Path, format: Format, n: usize) -> Result<Self> {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let raw = |is_float, words| Container::Raw { is_float, words };
        let container = match extension.to_str() {
            Some("csv" | "txt") => Container::Csv,
            Some("npy") => Container::Npy,
            Some("wav") => Container::Wav,
            Some("mem") => Container::Mem,
            Some("coe") => Container::Coe,
            Some("cf32" | "fc32" | "cfile") => raw(true, 2),
            Some("cs16") => raw(false, 2),
            Some("f32") => raw(true, 1),
            Some("s16") => raw(false, 1),
            _ => {
                let help = "end the name with .csv, .txt, .npy, .wav, .mem, .coe, .cf32, .cs16, .f32 or .s16";
                return Err(cannot(path, "its extension names no format", help));
            }
        };
        if container == Container::Wav && *format.range().end() > i32::MAX.into() {
            let cause = "the results do not fit the 32 signed bits of a WAV sample";
            return Err(cannot(path, cause, "write .npy or .csv instead"));
        }
        if let Container::Raw { words, .. } = container
            && words != format.words()
        {
            let has = counted(format.words(), "word");
            let cause = format!("a result has {has}, and a value of this format has {words}");
            let help = "write .f32 or .s16 for real results, .cf32 or .cs16 for complex ones, or .npy for any";
            return Err(cannot(path, &cause, help));
        }
        let parent = path.parent().filter(|parent| *parent != Path::new(""));
        if path.is_dir() {
            return Err(cannot(path, "it is a folder", "give -o the name of a file"));
        }
        // Beside the result, which shows that the folder can be written to.
        let spool = tempfile::tempfile_in(parent.unwrap_or(Path::new(".")));
        let spool = spool.map_err(|cause| Error::file("write", path, &cause.kind().into()))?;
        Ok(Self {
            path: path.to_owned(),
            container,
            format,
            n,
            is_endless: false,
            bank: 1,
            signals: 1,
            rate_change: [1, 1],
            has_chosen_width: false,
            spool: BufWriter::with_capacity(1 << 16, spool),
            blocks: 0,
        })
    }

    /// Takes the words of one block, as they are on the port.
    pub(crate) fn push(&mut self, block: &[u64]) -> Result<()> {
        self.blocks += 1;
        let bytes = self.blocks * block.len() as u64 * u64::from(self.wav_bits().div_ceil(8));
        if self.container == Container::Wav && bytes > MAX_WAV_BYTES {
            return Err(cannot(
                &self.path,
                "a WAV file holds 4 GiB",
                "write .npy instead",
            ));
        }
        if let Container::Raw { is_float, .. } = self.container {
            let (exact, kind) = match is_float {
                true => (-EXACT_SINGLES..=EXACT_SINGLES, "a 32-bit float"),
                false => (i16::MIN.into()..=i16::MAX.into(), "16 signed bits"),
            };
            let mut values = block.iter().map(|&word| self.format.signed(word));
            if let Some(value) = values.find(|value| !exact.contains(value)) {
                let cause = format!("the result {value} does not fit {kind} exactly");
                return Err(cannot(
                    &self.path,
                    &cause,
                    "write .npy, which holds any result",
                ));
            }
        }
        (block.iter())
            .try_for_each(|word| self.spool.write_all(&word.to_le_bytes()))
            .map_err(|cause| Error::file("write", &self.path, &cause))
    }

    /// Writes the file, and says so in a line for the user.
    pub(crate) fn finish(mut self, sample_rate: Option<u32>) -> Result<String> {
        if self.container == Container::Wav && !self.blocks.is_multiple_of(self.signals as u64) {
            let cause = format!("its {} channels would differ in length", self.signals);
            return Err(cannot(&self.path, &cause, "give as many samples for each"));
        }
        let rewound = self.spool.rewind();
        rewound.map_err(|cause| Error::file("write", &self.path, &cause))?;
        folder::replace_file(&self.path, |file| {
            let mut out = BufWriter::with_capacity(1 << 16, file);
            match self.container {
                Container::Csv => {
                    self.each_block(|block| writeln!(out, "{}", self.format.block(block)))
                }
                Container::Npy => self.npy(&mut out),
                Container::Wav => self.wav(&mut out, sample_rate),
                Container::Mem => self.mem(&mut out),
                Container::Coe => self.coe(&mut out),
                Container::Raw { is_float, .. } => self.each_word(|word| {
                    let value = self.format.signed(word);
                    match is_float {
                        true => out.write_all(&(value as f32).to_le_bytes()),
                        false => out.write_all(&(value as i16).to_le_bytes()),
                    }
                }),
            }?;
            out.flush()
        })?;
        let values = counted(self.blocks * (self.n * self.bank) as u64, "value");
        let mut news = format!("Wrote {values} to {}", self.path.display());
        let (bits, wav_bits) = (self.format.bits(), self.wav_bits());
        if self.container == Container::Wav && self.are_integers() && bits < wav_bits {
            let decibels = 20.0 * f64::from(wav_bits - bits) * 2_f64.log10();
            news += &format!(
                ", as exact integers of {bits} bits in samples of {wav_bits}, which play {decibels:.0} dB low; \
                 a core with --output-bits writes at full scale"
            );
        }
        Ok(news)
    }

    fn each_block(&self, mut take: impl FnMut(&[u64]) -> io::Result<()>) -> io::Result<()> {
        let mut spool = BufReader::with_capacity(1 << 16, self.spool.get_ref());
        let mut bytes = vec![0; 8 * self.n * self.bank * self.format.words()];
        let mut block = Vec::new();
        (0..self.blocks).try_for_each(|_| {
            spool.read_exact(&mut bytes)?;
            block.clear();
            block.extend(bytes.as_chunks().0.iter().copied().map(u64::from_le_bytes));
            take(&block)
        })
    }

    fn each_word(&self, mut take: impl FnMut(u64) -> io::Result<()>) -> io::Result<()> {
        self.each_block(|block| block.iter().copied().try_for_each(&mut take))
    }

    fn npy(&self, out: impl Write) -> io::Result<()> {
        let mut shape = vec![self.blocks];
        shape.extend((!self.is_endless).then_some(self.n as u64));
        shape.extend(
            self.format
                .result_shape(self.bank)
                .into_iter()
                .map(|axis| axis as u64),
        );
        let options = npyz::WriteOptions::<i64>::new().default_dtype();
        let mut npy = options.shape(&shape).writer(out).begin_nd()?;
        self.each_word(|word| npy.push(&self.format.signed(word)))?;
        npy.finish()
    }

    fn are_integers(&self) -> bool {
        !matches!(self.format, Format::Residue { .. })
    }

    /// The width that the WAV file states, which sets its full scale. Other results keep their
    /// values in every program, as plain integers of 16 or 32 bits.
    fn wav_bits(&self) -> u32 {
        match self.format.bits() {
            bits if self.are_integers() && (self.has_chosen_width || bits == 24) => bits,
            _ if *self.format.range().end() > i16::MAX.into() => 32,
            _ => 16,
        }
    }

    fn wav_channels(&self) -> usize {
        self.signals * self.bank * self.format.words()
    }

    fn wav(&self, mut out: impl Write, sample_rate: Option<u32>) -> io::Result<()> {
        let (channels, bits) = (self.wav_channels() as u32, self.wav_bits());
        let bytes = bits.div_ceil(8);
        let frame = channels * bytes;
        // The header also has the bytes in a second, in 32 bits.
        let fits = |&rate: &u32| rate > 0 && rate.checked_mul(frame).is_some();
        let [results, samples] = self.rate_change;
        let changed =
            |rate| u32::try_from((u64::from(rate) * results + samples / 2) / samples).ok();
        let rate = (sample_rate.and_then(changed).filter(fits)).unwrap_or(DEFAULT_SAMPLE_RATE);
        let length = (self.blocks / self.signals as u64) as u32 * self.n as u32 * frame;
        let name = |name: &[u8; 4]| u32::from_le_bytes(*name);
        // Format 1 is PCM. Two fields of 16 bits share a word.
        let header = [
            [
                name(b"RIFF"),
                36 + length.next_multiple_of(2),
                name(b"WAVE"),
            ]
            .as_slice(),
            &[
                name(b"fmt "),
                16,
                1 | channels << 16,
                rate,
                rate.saturating_mul(frame),
                frame | bits << 16,
            ],
            &[name(b"data"), length],
        ]
        .concat();
        (header.iter()).try_for_each(|word| out.write_all(&word.to_le_bytes()))?;
        // Samples are aligned high, and those of one byte are offset binary.
        let offset = if bytes == 1 { 128 } else { 0 };
        self.each_word(|word| {
            let sample = (self.format.signed(word) << (8 * bytes - bits)) + offset;
            out.write_all(&sample.to_le_bytes()[..bytes as usize])
        })?;
        out.write_all(&[0][..length as usize % 2])
    }

    fn digits(&self) -> usize {
        self.format.bits().div_ceil(4) as usize
    }

    fn mem(&self, mut out: impl Write) -> io::Result<()> {
        let digits = self.digits();
        writeln!(out, "// {}", WordNote::of(self.format))?;
        self.each_word(|word| writeln!(out, "{word:0digits$x}"))
    }

    fn coe(&self, mut out: impl Write) -> io::Result<()> {
        let (digits, mut separator) = (self.digits(), "");
        writeln!(out, "; {}", WordNote::of(self.format))?;
        write!(
            out,
            "memory_initialization_radix=16;\nmemory_initialization_vector="
        )?;
        self.each_word(|word| {
            write!(
                out,
                "{}\n{word:0digits$x}",
                std::mem::replace(&mut separator, ",")
            )
        })?;
        writeln!(out, ";")
    }
}

fn cannot(path: &Path, cause: &str, help: &str) -> Error {
    refusal(format!("cannot write {}: {cause}", path.display()), help)
}
