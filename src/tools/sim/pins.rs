//! What passes between the stimulus, a simulator and the monitor.

use crate::Interface;
use crate::files::manifest::{Manifest, PortLayout};
use crate::math::transform::Convolution;

/// The error is the rule that was broken, in words. The monitor adds the place.
pub(super) type Verdict<T = ()> = Result<T, String>;

/// Returns the message as an error unless the condition holds.
macro_rules! require {
    ($holds:expr, $($rule:tt)+) => {{
        let holds: bool = $holds;
        if !holds {
            return Err(format!($($rule)+));
        }
    }};
}
pub(super) use require;

/// The ports and the timing that a manifest promises.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ports {
    pub(super) axis: bool,
    /// Whether the `valid` interface has `in_ready`.
    pub(super) ready: bool,
    pub(super) has_direction: bool,
    /// Whether it has `out_new_taps`, or `m_axis_tuser`.
    pub(super) has_mark: bool,
    pub(super) lanes: usize,
    /// The beats of a block. A filter has 1.
    pub(super) beats: usize,
    /// The beats that the stimulus sends together: a block, or enough to bring out a filter's first result.
    pub(super) burst: usize,
    pub(super) clocks_per_block: usize,
    pub(super) latency: usize,
    pub(super) input: PortLayout,
    pub(super) output: PortLayout,
    pub(super) taps: Option<PortLayout>,
    /// The taps in a set that is loaded, or 0.
    pub(super) set_length: usize,
    /// The filters of that set.
    loaded_filters: usize,
    pub(super) has_frames: bool,
    /// Whether it is a filter, which has no marks for a block's last beat.
    pub(super) is_endless: bool,
    pub(super) delay: Option<usize>,
    pub(super) clocks_per_sample: usize,
}

impl Ports {
    pub(super) fn of(manifest: &Manifest) -> Self {
        let loaded = (manifest.convolution.iter()).find(|_| manifest.taps.is_some());
        Self {
            axis: manifest.interface == Interface::Axis,
            ready: manifest.has_in_ready(),
            has_direction: manifest.has_both_directions(),
            beats: manifest.beats(),
            clocks_per_block: manifest.clocks_per_block,
            latency: manifest.latency,
            has_frames: manifest.has_frames(),
            is_endless: manifest.lag.is_some(),
            delay: manifest.delay,
            loaded_filters: loaded.map_or(0, |filter| 1 + filter.bank.len()),
            has_mark: manifest.marks_reload(),
            lanes: manifest.lanes,
            burst: (manifest.lag)
                .map_or(manifest.beats(), |lag| (lag + 1).div_ceil(manifest.lanes)),
            set_length: loaded.map_or(0, |filter| filter.taps.len() * (1 + filter.bank.len())),
            clocks_per_sample: manifest.clocks_per_sample,
            taps: manifest.taps_layout(),
            input: manifest.input_layout(),
            output: manifest.output_layout(),
        }
    }

    /// The name of a port in this core's interface.
    pub(super) fn name(self, plain: &'static str, axis: &'static str) -> &'static str {
        if self.axis { axis } else { plain }
    }

    pub(super) fn in_ready(self) -> &'static str {
        self.name("in_ready", "s_axis_tready")
    }

    pub(super) fn out_valid(self) -> &'static str {
        self.name("out_valid", "m_axis_tvalid")
    }

    /// The beats that the core takes in so many clocks, on average.
    pub(super) fn beats_in(self, clocks: usize) -> usize {
        (clocks * self.beats).div_ceil(self.clocks_per_block)
    }

    /// A [`PinStep::pattern`] with this chance of a stall. The top bit is clear, so that no step lasts for ever.
    pub(super) fn stall_pattern(self, random: &mut fastrand::Rng, chance: f32) -> u32 {
        if chance == 0.0 || !self.axis {
            return 0;
        }
        (0..31).fold(0, |bits, _| bits << 1 | u32::from(random.f32() < chance))
    }

    /// A core is stuck if a result is due and none is valid for this many cycles.
    pub(super) fn patience(self) -> usize {
        2 * (self.latency + self.clocks_per_block) + 16
    }

    /// The same where taps may have to be transformed ahead of a frame, those of a whole bank one after the other.
    pub(super) fn longest_silence(self) -> usize {
        self.patience() * (1 + usize::from(self.has_frames) + self.loaded_filters)
    }
}

/// The inputs for one cycle. They are held while a beat is refused, or while the core drains.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct PinStep<'a> {
    pub(super) reset: bool,
    pub(super) valid: bool,
    pub(super) last: bool,
    pub(super) inverse: bool,
    /// Wait until this many beats have come out since the last reset.
    pub(super) drain: Option<u64>,
    /// Unless zero, the sink is not ready for this many clocks from now, whatever steps follow.
    pub(super) stall: usize,
    /// A set bit is a clock of this step on which the sink is not ready. Lowest first, repeating.
    pub(super) pattern: u32,
    pub(super) words: &'a [u64],
    /// A tap that is offered too, until it is taken.
    pub(super) tap: Option<&'a [u64]>,
}

/// The pins just before a rising edge. An output that is X or Z is `None`.
#[derive(Clone, Debug, Default)]
pub(super) struct Sample {
    pub(super) reset: bool,
    pub(super) in_valid: bool,
    pub(super) in_last: bool,
    /// Only for the model's waveform.
    pub(super) in_inverse: bool,
    pub(super) out_ready: bool,
    pub(super) in_ready: Option<bool>,
    pub(super) out_valid: Option<bool>,
    pub(super) out_last: Option<bool>,
    pub(super) tlast_error: Option<bool>,
    pub(super) new_taps: Option<bool>,
    pub(super) taps_valid: bool,
    pub(super) taps_ready: Option<bool>,
    /// An output followed an input between two edges.
    pub(super) unregistered: bool,
    /// With their padding. Meaningful when the output is valid.
    pub(super) words: Vec<Option<u64>>,
}

/// What kind of input a block is, which decides how its results are checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cargo {
    Samples,
    /// Zeros that only flush out the results of earlier samples.
    Filling,
    /// They include a word of p or more, so any results will do.
    Illegal,
}

/// One block of input, or any number of a filter's samples.
#[derive(Clone, Debug)]
pub(crate) struct Block {
    /// Says in a message what the block was testing.
    pub(super) purpose: &'static str,
    pub(super) cargo: Cargo,
    /// Whether a core with both directions was asked for the inverse.
    pub(super) inverse: bool,
    pub(crate) input: Vec<u64>,
    /// Whether it has no gap and no stall, so that the cycle of each output beat is checked too.
    pub(super) timed: bool,
}

impl Block {
    /// A user's words, or the zeros after them.
    pub(crate) fn of_user(cargo: Cargo, inverse: bool, input: Vec<u64>) -> Self {
        Self {
            purpose: "from the input",
            cargo,
            inverse,
            input,
            timed: false,
        }
    }
}

/// What the stimulus tells the monitor, which sees only the handshakes.
pub(super) enum Announcement {
    /// Comes before their first step.
    Samples(Block),
    /// The function with a new set of taps. Comes before the step of the last one.
    Taps(Convolution),
}

/// A simulator, as the stimulus sees it.
pub(super) trait Bench {
    fn announce(&mut self, announcement: Announcement) -> crate::Result<()>;
    fn step(&mut self, step: PinStep) -> crate::Result<()>;
}
