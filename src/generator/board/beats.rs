//! What a serial design and its host must agree on about a core.

use serde::Serialize;

use crate::files::manifest::{Manifest, Port};
use crate::math::field::gcd;

/// A beat on the line: its words with no padding, lowest first, filled up to whole bytes.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct BeatLayout {
    pub(crate) words: usize,
    pub(crate) word_bits: usize,
    /// For a core with both directions, the bit above an input's words: whether to ask for the inverse.
    pub(crate) inverse: Option<bool>,
    pub(super) bits: usize,
}

impl BeatLayout {
    pub(crate) fn new(words: usize, word_bits: usize) -> Self {
        Self {
            words,
            word_bits,
            inverse: None,
            bits: words * word_bits,
        }
    }

    fn with_direction(self, has_direction: bool) -> Self {
        Self {
            inverse: has_direction.then_some(false),
            bits: self.bits + usize::from(has_direction),
            ..self
        }
    }

    pub(crate) fn bytes(self) -> usize {
        self.bits.div_ceil(8)
    }
}

/// A core as a stream of beats.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BeatStream {
    pub(crate) input: BeatLayout,
    pub(crate) output: BeatLayout,
    /// The samples in a beat of the input.
    pub(crate) lanes: usize,
    /// The beats of a block, which has no result until it is whole. 1 where there are no blocks.
    pub(crate) beats: usize,
    pub(super) queue: ResultQueue,
    /// A core that owes a result gives one within this many clocks.
    pub(crate) patience: usize,
}

/// The FIFO that a core with no back-pressure needs for its results, with credit-based flow control:
/// a beat may enter the core while there is credit, and so the FIFO cannot overflow.
#[derive(Clone, Copy, Debug, Serialize)]
pub(super) struct ResultQueue {
    /// A power of two.
    pub(super) depth: usize,
    /// The credit after a reset, what a beat of input takes, and what a beat of results gives back.
    credit: usize,
    debit: usize,
    refund: usize,
    /// The width of a signed count of credit.
    credit_bits: u32,
}

impl ResultQueue {
    fn of(manifest: &Manifest) -> Self {
        let (lanes, lag) = (manifest.lanes, manifest.lag.unwrap_or(0));
        let [channels, up, down] = (manifest.convolution.as_ref()).map_or([1; 3], |filter| {
            [filter.channels, filter.interpolate, filter.decimate]
        });
        let (debit, refund) = (lanes * up, manifest.lanes_out() * down);
        if (up, down) == (1, 1) {
            let depth = (manifest.beats() + lag.div_ceil(lanes)).next_power_of_two();
            return Self {
                depth,
                credit: depth,
                debit: 1,
                refund: 1,
                credit_bits: depth.ilog2() + 1,
            };
        }
        // With K channels, interpolation U and decimation D, n samples give n·U/D results, less at most K·U/D or
        // plus at most 2K. So this
        // credit is never all tied up in results that wait for more input, and this depth holds every result that it admits.
        let unit = gcd(debit, refund);
        let credit = ((lag + channels) * up + refund) / unit + 1;
        let early = (2 * channels).div_ceil(manifest.lanes_out());
        Self {
            depth: ((credit * unit + debit).div_ceil(refund) + early).next_power_of_two(),
            credit,
            debit: debit / unit,
            refund: refund / unit,
            credit_bits: (credit + (debit + early * refund) / unit).ilog2() + 2,
        }
    }
}

impl BeatStream {
    pub(crate) fn of(manifest: &Manifest) -> Self {
        let layout = |port: &Port, lanes: usize| {
            BeatLayout::new(lanes * port.words_per_element, port.word_bits as usize)
        };
        let (lanes, beats) = (manifest.lanes, manifest.beats());
        Self {
            input: layout(&manifest.input, lanes).with_direction(manifest.has_both_directions()),
            output: layout(&manifest.output, manifest.lanes_out()),
            lanes,
            beats,
            queue: ResultQueue::of(manifest),
            // Ample even for a core that takes many clocks over each beat.
            patience: 4 * (manifest.latency + beats) + (1 << 17),
        }
    }
}
