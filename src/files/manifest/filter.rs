//! What the manifest of a convolver or a filter adds.

use serde::{Deserialize, Serialize};

use super::{Kind, Manifest, Port, is_one, one};
use crate::error::{Error, Result};
use crate::math::transform::{Complex, Convolution, ConvolutionSpec, TapSet};

/// What only a convolver or a filter has.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Filter {
    /// Whether it correlates, instead of convolving.
    pub correlate: bool,
    /// The width of a sample.
    pub sample_bits: u32,
    /// Whether samples are never negative.
    #[serde(default)]
    pub unsigned: bool,
    /// Whether samples and results are the two words I and Q.
    #[serde(default)]
    pub iq: bool,
    /// The taps, or their real parts. Fixed taps have no zeros at their end.
    pub taps: Vec<i64>,
    /// Their imaginary parts. It is empty if all are real.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub imaginary_taps: Vec<i64>,
    /// The taps are fractions times 2 to this power. It is 0 for integers.
    #[serde(default)]
    pub tap_scale: i32,
    /// The low bits that a result has lost.
    #[serde(default)]
    pub output_shift: u32,
    /// The length of the transforms, where the samples are cut into frames for them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub frame_length: Option<usize>,
    /// `tap_scale` less `output_shift`: the results are the ideal filter's times 2 to this power.
    #[serde(default)]
    pub gain_log2: i32,
    /// Whether a result can be too wide for the output, and is then the nearest that fits.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub saturates: bool,
    /// The other filters of a bank, each as long as `taps`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub bank: Vec<TapSet>,
    /// The number of time-multiplexed channels.
    #[serde(default = "one", skip_serializing_if = "is_one")]
    pub channels: usize,
    /// One result in this many is kept.
    #[serde(default = "one", skip_serializing_if = "is_one")]
    pub decimate: usize,
    /// The factor by which zeros raise the rate before the filter.
    #[serde(default = "one", skip_serializing_if = "is_one")]
    pub interpolate: usize,
    /// Whether the core has `out_new_taps`, or `m_axis_tuser`.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub mark_reload: bool,
}

fn tap_set(taps: &[Complex]) -> TapSet {
    let [taps, mut imaginary_taps]: [Vec<i64>; 2] =
        [0, 1].map(|part| taps.iter().map(|tap| tap[part]).collect());
    if imaginary_taps.iter().all(|&part| part == 0) {
        imaginary_taps.clear();
    }
    TapSet {
        taps,
        imaginary_taps,
    }
}

/// The file that holds the taps of one filter of a core, for the command in its header.
pub(crate) fn taps_file(name: &str, filter: usize) -> String {
    match filter {
        0 => format!("{name}_taps.txt"),
        _ => format!("{name}_taps{}.txt", filter + 1),
    }
}

impl Filter {
    pub(crate) fn of(
        convolution: &Convolution,
        tap_scale: i32,
        frame_length: Option<usize>,
    ) -> Self {
        let (first, others) = convolution.taps.split_at(convolution.length());
        let TapSet {
            taps,
            imaginary_taps,
        } = tap_set(first);
        Self {
            correlate: convolution.correlate,
            sample_bits: convolution.sample_bits,
            unsigned: convolution.unsigned,
            iq: convolution.iq,
            taps,
            imaginary_taps,
            tap_scale,
            output_shift: convolution.shift,
            frame_length,
            gain_log2: tap_scale.saturating_sub_unsigned(convolution.shift),
            saturates: convolution.saturates(),
            bank: others.chunks(first.len()).map(tap_set).collect(),
            channels: convolution.channels,
            decimate: convolution.decimate,
            interpolate: convolution.interpolate,
            mark_reload: convolution.marks_reload,
        }
    }

    /// The name and text of each filter's file of taps, for the core called `name`.
    pub(crate) fn taps_files(&self, name: &str) -> Vec<(String, String)> {
        let others = self.bank.iter().map(|set| (&set.taps, &set.imaginary_taps));
        let sets = std::iter::once((&self.taps, &self.imaginary_taps)).chain(others);
        let file = |(filter, (real, imaginary)): (usize, (&Vec<i64>, &Vec<i64>))| {
            let line = |(index, tap): (usize, &i64)| match imaginary.get(index) {
                Some(imaginary) => format!("{tap}{imaginary:+}j\n"),
                None => format!("{tap}\n"),
            };
            (
                taps_file(name, filter),
                real.iter().enumerate().map(line).collect(),
            )
        };
        sets.enumerate().map(file).collect()
    }
}

impl Port {
    /// The port by which taps are loaded, if they are.
    pub(crate) fn of_taps(convolution: &Convolution) -> Option<Self> {
        convolution.reload_bits.map(|word_bits| Self {
            word_bits,
            words_per_element: convolution.words(),
            words: None,
        })
    }
}

impl Manifest {
    /// What a convolver or a filter computes, with no choice of prime.
    pub(crate) fn convolution_spec(&self) -> Result<ConvolutionSpec> {
        let filter =
            (self.convolution.clone()).ok_or_else(|| Error::request("it lists no taps"))?;
        let endless = self.kind == Kind::Filter;
        let n = if endless && !self.asked.length {
            0
        } else {
            self.n
        };
        Ok(ConvolutionSpec {
            imaginary_taps: filter.imaginary_taps,
            correlate: filter.correlate,
            endless,
            iq: filter.iq,
            unsigned: filter.unsigned,
            output_bits: self.asked.output_bits,
            reload_bits: self.taps.as_ref().map(|port| port.word_bits),
            tap_scale: filter.tap_scale,
            bank: filter.bank,
            channels: filter.channels,
            decimate: filter.decimate,
            interpolate: filter.interpolate,
            output_shift: self.asked.output_shift,
            mark_reload: filter.mark_reload,
            ..ConvolutionSpec::new(filter.taps, n, filter.sample_bits)
        })
    }

    pub(crate) fn has_frames(&self) -> bool {
        (self.convolution.iter()).any(|filter| filter.frame_length.is_some())
    }

    /// Whether the core has `out_new_taps`, or `m_axis_tuser`.
    pub(crate) fn marks_reload(&self) -> bool {
        self.convolution.iter().any(|filter| filter.mark_reload)
    }

    /// The elements in one beat of the output.
    pub(crate) fn lanes_out(&self) -> usize {
        self.output_lanes.unwrap_or(self.lanes)
    }

    /// The width of the taps' data port, if there is one.
    pub(crate) fn taps_bits(&self) -> Option<usize> {
        (self.taps.as_ref()).map(|port| port.words_per_element * self.stride(port))
    }
}
