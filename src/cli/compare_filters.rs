//! The options of `ffht compare` that name filters and convolvers.

use std::num::NonZero;
use std::ops::RangeInclusive;

use super::args::count;
use super::convolution::ConvolutionArgs;
use super::reading::ReadArgs;
use crate::limits::{MAX_SWEEP_CORES, MAX_TAPS};
use crate::tools::compare::low_pass;
use crate::{ConvolutionSpec, Error, Result};

const DEFAULT_TAP_BITS: u32 = 16;
/// A low-pass filter is worked out in floating point.
const LOW_PASS_BITS: RangeInclusive<u32> = 2..=53;

#[derive(clap::Args)]
pub(super) struct FilterSweepArgs {
    #[command(flatten)]
    pub(super) convolution: ConvolutionArgs,
    /// Symmetric low-pass filters with these numbers of taps, of --tap-bits or 16 bits
    #[arg(
        long,
        value_name = "T",
        value_parser = count::<NonZero<usize>>,
        value_delimiter = ',',
        group = "taps",
        help_heading = "Filters and convolvers"
    )]
    tap_counts: Vec<NonZero<usize>>,
    #[command(flatten)]
    reading: ReadArgs,
}

impl FilterSweepArgs {
    /// The functions to compare, with their taps rising. There are none unless taps are named.
    pub(super) fn specs(&self, primes: &[u64], lengths: &[usize]) -> Result<Vec<ConvolutionSpec>> {
        let (p, n) = (primes.first().copied(), lengths.first().copied());
        let mut counts: Vec<usize> = self.tap_counts.iter().map(|count| count.get()).collect();
        counts.sort_unstable();
        counts.dedup();
        if counts.len() > MAX_SWEEP_CORES || counts.last() > Some(&MAX_TAPS) {
            let cause = format!(
                "a sweep has at most {MAX_SWEEP_CORES} filters, of at most {MAX_TAPS} taps"
            );
            return Err(Error::request(cause).with_help("give fewer or smaller --tap-counts"));
        }
        let bits = self.convolution.tap_bits.unwrap_or(DEFAULT_TAP_BITS);
        if !counts.is_empty() && !LOW_PASS_BITS.contains(&bits) {
            let (least, most) = LOW_PASS_BITS.into_inner();
            return Err(
                Error::request(format!("--tap-counts makes no taps of {bits} bits"))
                    .with_help(format!("give --tap-bits from {least} to {most}")),
            );
        }
        let filter = |count| self.convolution.with_taps(low_pass(count, bits), p, n);
        let mut specs: Vec<ConvolutionSpec> =
            counts.into_iter().map(filter).collect::<Result<_>>()?;
        specs.extend(self.convolution.spec(p, n, &self.reading)?);
        if !specs.is_empty() && primes.len().max(lengths.len()) > 1 {
            return Err(Error::request(
                "filters and convolvers are compared at one prime and one length",
            )
            .with_help("give at most one value for -p, and one for -n"));
        }
        Ok(specs)
    }
}
