//! The options that name a convolver, a correlator or a filter.

use std::path::{Path, PathBuf};

use super::args::count;
use super::reading::ReadArgs;
use crate::{ConvolutionSpec, Error, Result, TapSet, Taps};

#[derive(clap::Args)]
#[command(next_help_heading = "Filters and convolvers")]
pub(super) struct ConvolutionArgs {
    /// Make an exact FIR filter for an endless stream, with the taps in FILE; -n and -p are then optional. Several make a bank
    #[arg(long, value_name = "FILE", group = "taps")]
    filter: Vec<PathBuf>,
    /// Make a core for the exact cyclic convolution of each block with the taps in FILE
    #[arg(long, value_name = "FILE", group = "taps")]
    convolve: Vec<PathBuf>,
    /// Make a core for the exact cyclic correlation of each block with the taps in FILE
    #[arg(long, value_name = "FILE", group = "taps")]
    correlate: Vec<PathBuf>,
    /// The width of a sample
    #[arg(long, value_name = "B", requires = "taps")]
    sample_bits: Option<u32>,
    /// Samples are unsigned
    #[arg(long, requires = "taps")]
    unsigned: bool,
    /// Samples and results are complex, as the words I and Q; the taps may be complex too
    #[arg(long, requires = "taps")]
    iq: bool,
    /// The taps' width: fractions are scaled to it, and binary and hexadecimal words are two's complement at it
    #[arg(long, value_name = "T", requires = "taps")]
    pub(super) tap_bits: Option<u32>,
    /// Load any taps of --tap-bits at run time; FILE only sets their number, and a set to test with
    #[arg(long, requires = "taps")]
    reload: bool,
    /// Round the results half to even, to W bits [default: all their bits]
    #[arg(long, value_name = "W", requires = "taps")]
    output_bits: Option<u32>,
    /// Divide the results by 2^S, and saturate them to --output-bits [default: the least shift that cannot overflow]
    #[arg(long, value_name = "S", requires = "taps")]
    output_shift: Option<u32>,
    /// Mark the first results of each new set of taps, with out_new_taps or m_axis_tuser[0]
    #[arg(long, requires = "taps")]
    mark_reload: bool,
    /// Filter K time-multiplexed channels, interleaved sample by sample
    #[arg(long, value_name = "K", value_parser = count::<usize>, requires = "taps")]
    num_channels: Option<usize>,
    /// Keep every D-th result of a filter
    #[arg(long, value_name = "D", value_parser = count::<usize>, requires = "taps")]
    decimate: Option<usize>,
    /// Put U - 1 zeros after each sample, before the filter
    #[arg(long, value_name = "U", value_parser = count::<usize>, requires = "taps")]
    interpolate: Option<usize>,
}

impl ConvolutionArgs {
    /// The files of taps, which the parser lets only one of the three options name.
    pub(super) fn files(&self) -> impl Iterator<Item = &Path> {
        let files = [&self.filter, &self.convolve, &self.correlate];
        files.into_iter().flatten().map(PathBuf::as_path)
    }

    pub(super) fn file(&self) -> Option<&Path> {
        self.files().next()
    }

    /// Reads the taps, if a file of them is named.
    pub(super) fn spec(
        &self,
        p: Option<u64>,
        n: Option<usize>,
        reading: &ReadArgs,
    ) -> Result<Option<ConvolutionSpec>> {
        if self.file().is_none() {
            return Ok(None);
        }
        let spec = self.with_taps(vec![], p, n)?;
        let mut bank = reading.bank(self.files(), self.tap_bits, self.iq)?;
        let taps = bank.remove(0);
        let tap_set = |taps: Taps| TapSet {
            taps: taps.values,
            imaginary_taps: taps.imaginary,
        };
        Ok(Some(ConvolutionSpec {
            taps: taps.values,
            imaginary_taps: taps.imaginary,
            tap_scale: taps.scale,
            bank: bank.into_iter().map(tap_set).collect(),
            ..spec
        }))
    }

    /// It is a filter, unless a convolver is named.
    pub(super) fn with_taps(
        &self,
        taps: Vec<i64>,
        p: Option<u64>,
        n: Option<usize>,
    ) -> Result<ConvolutionSpec> {
        let endless = self.convolve.is_empty() && self.correlate.is_empty();
        let refuse = |cause: &str, help: &str| Err(Error::request(cause).with_help(help));
        match (self.sample_bits, n) {
            _ if self.reload && self.tap_bits.is_none() => refuse(
                "--reload needs the width of the taps that will come",
                "add --tap-bits, as in --tap-bits 16",
            ),
            (None, _) => refuse("the samples have no width", "add --sample-bits"),
            (_, Some(0)) if endless => refuse(
                "a filter's transforms cannot have the length 0",
                "leave out -n",
            ),
            (_, None) if !endless => refuse("a convolver needs its blocklength", "add -n"),
            (Some(sample_bits), n) => Ok(ConvolutionSpec {
                correlate: !self.correlate.is_empty(),
                endless,
                iq: self.iq,
                unsigned: self.unsigned,
                output_bits: self.output_bits,
                reload_bits: self.tap_bits.filter(|_| self.reload),
                output_shift: self.output_shift,
                mark_reload: self.mark_reload,
                channels: self.num_channels.unwrap_or(1),
                decimate: self.decimate.unwrap_or(1),
                interpolate: self.interpolate.unwrap_or(1),
                p,
                ..ConvolutionSpec::new(taps, n.unwrap_or(0), sample_bits)
            }),
        }
    }
}
