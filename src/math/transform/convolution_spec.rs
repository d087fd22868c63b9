//! A convolution, correlation or filter as a user names it.

use serde::{Deserialize, Serialize};

/// The taps of one more filter in a bank.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct TapSet {
    /// The taps, or their real parts.
    pub taps: Vec<i64>,
    /// Their imaginary parts. It is empty for real taps.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub imaginary_taps: Vec<i64>,
}

/// Names an exact convolution, correlation or filter of integers. It is checked when it is used.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct ConvolutionSpec {
    /// From 1 to `n` integers, or the real parts of complex taps. Those missing are zero.
    pub taps: Vec<i64>,
    /// The taps' imaginary parts, which need `iq`. It is empty for real taps.
    pub imaginary_taps: Vec<i64>,
    /// The blocklength. For a filter it is the length of the transforms, and 0 leaves it to the generator.
    pub n: usize,
    /// The width of a sample.
    pub sample_bits: u32,
    /// Sum `conj(taps[i]) * x[k + i]` in place of `taps[i] * x[k - i]`.
    pub correlate: bool,
    /// Filter one endless stream, in place of each block by itself.
    pub endless: bool,
    /// Samples and results are complex, as the two words I and Q.
    pub iq: bool,
    /// Samples are never negative. Results are still two's complement.
    pub unsigned: bool,
    /// The width of a result, which loses its low bits and is rounded half to even. By default none is lost.
    pub output_bits: Option<u32>,
    /// Taps of this many bits are loaded at run time. `taps` then only sets their number, and a set to test with.
    pub reload_bits: Option<u32>,
    /// The prime to work modulo. By default the cheapest one, or several, that cannot overflow.
    pub p: Option<u64>,
    /// The taps are fractions times 2 to this power. It is only recorded in the manifest.
    pub tap_scale: i32,
    /// More filters on the same input. A result then holds one element for each, with that of `taps` first.
    pub bank: Vec<TapSet>,
    /// A filter's time-multiplexed channels, which are interleaved sample by sample.
    pub channels: usize,
    /// A filter keeps one result in this many, of each channel.
    pub decimate: usize,
    /// Raises a filter's rate by this factor, with zeros between the samples before they are filtered.
    pub interpolate: usize,
    /// The low bits that a result loses before it saturates to `output_bits`. By default as few as rule out overflow.
    pub output_shift: Option<u32>,
    /// Adds an output that marks the first results of each set of loaded taps.
    pub mark_reload: bool,
}

impl ConvolutionSpec {
    /// The cyclic convolution of blocks of `n` signed samples with `taps`.
    pub fn new(taps: Vec<i64>, n: usize, sample_bits: u32) -> Self {
        Self {
            taps,
            imaginary_taps: Vec::new(),
            n,
            sample_bits,
            correlate: false,
            endless: false,
            iq: false,
            unsigned: false,
            output_bits: None,
            reload_bits: None,
            p: None,
            tap_scale: 0,
            bank: Vec::new(),
            channels: 1,
            decimate: 1,
            interpolate: 1,
            output_shift: None,
            mark_reload: false,
        }
    }

    /// The FIR filter with these taps, on an endless stream of signed samples.
    ///
    /// ```
    /// use ffht::{ConvolutionSpec, Core, Kind, ReferenceConvolution, Request};
    ///
    /// let spec = ConvolutionSpec::filter(vec![1, 2, 1], 8);
    /// assert_eq!(ReferenceConvolution::new(&spec)?.apply(&[1, 0, 0, 0, 5])?, [1, 2, 1, 0, 5]);
    ///
    /// let core = Core::generate(&Request::convolution(spec))?;
    /// assert_eq!((core.manifest().kind, core.output_bits()), (Kind::Filter, 10));
    /// # Ok::<(), ffht::Error>(())
    /// ```
    pub fn filter(taps: Vec<i64>, sample_bits: u32) -> Self {
        Self {
            endless: true,
            ..Self::new(taps, 0, sample_bits)
        }
    }

    /// The real and imaginary taps of each filter.
    pub(crate) fn tap_sets(&self) -> impl Iterator<Item = (&[i64], &[i64])> {
        let others = (self.bank.iter()).map(|set| (&set.taps[..], &set.imaginary_taps[..]));
        std::iter::once((&self.taps[..], &self.imaginary_taps[..])).chain(others)
    }

    /// Whether its samples pass a frame buffer, whatever its length.
    pub(crate) fn needs_frames(&self) -> bool {
        self.endless || self.iq || self.reload_bits.is_some() || !self.bank.is_empty()
    }

    /// Whether it needs the CRT reconstruction stage, which also removes offsets and rounds, even with one prime.
    pub(crate) fn needs_crt(&self) -> bool {
        self.needs_frames() || self.unsigned || self.output_bits.is_some()
    }
}
