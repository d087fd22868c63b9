//! The options that name a convolver, a correlator or a filter.

use std::path::{Path, PathBuf};

use super::reading::ReadArgs;
use crate::{ConvolutionSpec, Error, Result};

#[derive(clap::Args)]
#[command(next_help_heading = "Filters and convolvers")]
pub(super) struct ConvolutionArgs {
    /// Make an exact FIR filter for an endless stream, with the taps in FILE; -n and -p are then optional
    #[arg(long, value_name = "FILE", group = "taps")]
    filter: Option<PathBuf>,
    /// Make a core for the exact cyclic convolution of each block with the taps in FILE
    #[arg(long, value_name = "FILE", group = "taps")]
    convolve: Option<PathBuf>,
    /// Make a core for the exact cyclic correlation of each block with the taps in FILE
    #[arg(long, value_name = "FILE", group = "taps")]
    correlate: Option<PathBuf>,
    /// The width of a sample
    #[arg(long, value_name = "B", requires = "taps")]
    sample_bits: Option<u32>,
    /// Samples are unsigned
    #[arg(long, requires = "taps")]
    unsigned: bool,
    /// Samples and results are complex, as the words I and Q, and the taps may be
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
}

impl ConvolutionArgs {
    pub(super) fn file(&self) -> Option<&Path> {
        [&self.filter, &self.convolve, &self.correlate]
            .into_iter()
            .find_map(Option::as_deref)
    }

    /// Reads the taps, if a file of them is named.
    pub(super) fn spec(
        &self,
        p: Option<u64>,
        n: Option<usize>,
        reading: &ReadArgs,
    ) -> Result<Option<ConvolutionSpec>> {
        let Some(path) = self.file() else {
            return Ok(None);
        };
        let spec = self.with_taps(vec![], p, n)?;
        let taps = reading.taps(path, self.tap_bits, self.iq)?;
        Ok(Some(ConvolutionSpec {
            taps: taps.values,
            imaginary_taps: taps.imaginary,
            tap_scale: taps.scale,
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
        let endless = self.convolve.is_none() && self.correlate.is_none();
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
                correlate: self.correlate.is_some(),
                endless,
                iq: self.iq,
                unsigned: self.unsigned,
                output_bits: self.output_bits,
                reload_bits: self.tap_bits.filter(|_| self.reload),
                p,
                ..ConvolutionSpec::new(taps, n.unwrap_or(0), sample_bits)
            }),
        }
    }
}
