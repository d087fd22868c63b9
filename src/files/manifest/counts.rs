//! How many beats of results a core may give, and must give, for the beats that it has taken since a reset.

use super::Manifest;
use crate::math::transform::{Convolution, Function};

#[derive(Clone, Debug)]
pub(crate) struct BeatCounts {
    /// Any core but a filter gives one result for each sample.
    filter: Option<Convolution>,
    lanes: u64,
    output_lanes: u64,
    /// The samples of a block. 1 for a filter.
    block: u64,
    pub(crate) lag: u64,
}

impl BeatCounts {
    pub(crate) fn new(manifest: &Manifest, function: &Function) -> Self {
        Self {
            filter: function.filter().cloned(),
            lanes: manifest.lanes as u64,
            output_lanes: manifest.lanes_out() as u64,
            block: function.n() as u64,
            lag: manifest.lag.unwrap_or(0) as u64,
        }
    }

    fn results_of(&self, samples: u64) -> u64 {
        (self.filter.as_ref()).map_or(samples, |filter| filter.results_of(samples))
    }

    fn newest_sample(&self, result: u64) -> u64 {
        (self.filter.as_ref()).map_or(result, |filter| filter.newest_sample(result))
    }

    /// The most output beats that can exist after `beats` input beats.
    pub(crate) fn possible(&self, beats: u64) -> u64 {
        self.results_of(beats * self.lanes) / self.output_lanes
    }

    /// The output beats that must appear after `beats` input beats, even if no more input comes.
    pub(crate) fn owed(&self, beats: u64) -> u64 {
        let samples = beats * self.lanes / self.block * self.block;
        self.results_of(samples.saturating_sub(self.lag)) / self.output_lanes
    }

    /// The output beats that hold a result of the first `samples` samples.
    pub(crate) fn holding(&self, samples: u64) -> u64 {
        self.results_of(samples).div_ceil(self.output_lanes)
    }

    /// How many more samples flush out all results of the first `samples`, and complete the last beat or block.
    pub(crate) fn filling(&self, samples: u64) -> u64 {
        let channels = self.filter.as_ref().map_or(1, |filter| filter.channels) as u64;
        let last = (self.holding(samples) * self.output_lanes).checked_sub(1);
        let needed = last.map_or(0, |last| self.newest_sample(last) + 1);
        let total = (needed.next_multiple_of(channels) + self.lag).max(samples);
        total.next_multiple_of(self.block.max(self.lanes)) - samples
    }

    /// The delay of output beat `beat_out`, if it leaves after `beats_in` input beats: the samples taken since the
    /// last that its first result needs.
    pub(crate) fn delay(&self, beats_in: u64, beat_out: u64) -> u64 {
        let newest = self.newest_sample(beat_out * self.output_lanes);
        (beats_in * self.lanes).saturating_sub(newest + 1)
    }
}
