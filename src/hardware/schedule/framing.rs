//! The plan of an overlap-save filter: how samples are cut into frames, and when each frame passes the transforms.
//!
//! The input is some interleaved *streams*: each channel, and within it each polyphase branch of a
//! decimator. A *hop* is the samples that give each stream one new frame. For each hop the transforms
//! see, from the slowest loop to the fastest: each channel, each round, each partition, and each phase.

use crate::math::field::{gcd, lcm};
use crate::math::transform::Convolution;

/// Beats that may wait beyond a whole hop before the input is closed.
const LEAST_MARGIN: usize = 2;
/// The most cycles that frames may need to catch up where they have little time to spare: a third of a second at 100 MHz.
const LONGEST_RECOVERY: usize = 1 << 25;

/// How a transform takes a frame's values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Feed {
    /// This many real values in a beat.
    Real(usize),
    /// A real word, and in the next beat the imaginary one.
    Serial,
    /// This many complex values in a beat.
    Complex(usize),
}

impl Feed {
    pub(crate) fn is_complex(self) -> bool {
        !matches!(self, Self::Real(_))
    }

    /// The values that pass together.
    pub(crate) fn width(self) -> usize {
        match self {
            Self::Real(width) | Self::Complex(width) => width,
            Self::Serial => 1,
        }
    }

    /// The beats that they take.
    pub(crate) fn steps(self) -> usize {
        1 + usize::from(self == Self::Serial)
    }

    /// The words of one beat.
    pub(crate) fn words(self) -> usize {
        (self.width() << u32::from(self.is_complex())) / self.steps()
    }

    pub(crate) fn beats(self, size: usize) -> usize {
        size / self.width() * self.steps()
    }
}

/// A filter that changes the rate, as branches that do not: `inputs` samples give `outputs` results.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Polyphase {
    pub(crate) inputs: usize,
    pub(crate) outputs: usize,
    up: usize,
    down: usize,
}

impl Polyphase {
    pub(crate) fn of(convolution: &Convolution) -> Self {
        let (up, down) = (convolution.interpolate, convolution.decimate);
        Self {
            inputs: down / gcd(up, down),
            outputs: up / gcd(up, down),
            up,
            down,
        }
    }

    /// Tap j of the branch from input phase d to output phase u is the filter's tap u·a + d·b + j·c. This is [a, b, c].
    pub(crate) fn strides(self) -> [isize; 3] {
        let (up, down) = (self.up as isize, self.down as isize);
        [down, -up, self.inputs as isize * up]
    }

    /// The taps of the longest branch.
    pub(crate) fn length(self, taps: usize) -> usize {
        (taps - 1 + (self.inputs - 1) * self.up) / (self.inputs * self.up) + 1
    }
}

/// How taps that are loaded at run time reach their transform.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Reloading {
    pub(crate) tap_bits: u32,
    /// Whether they borrow the samples' forward transform, in place of having their own.
    pub(crate) shared: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Framing {
    /// For a cyclic core, the sample of its block that a frame starts with. The frame then goes round and round.
    pub(crate) first: Option<usize>,
    /// The zeros before the taps, which let a correlator's frame start with a whole beat.
    pub(crate) padding: usize,
    /// The values of a frame, and how many of its last results are right.
    pub(crate) size: usize,
    pub(crate) kept: usize,
    pub(crate) feed: Feed,
    /// That of the inverse transform, which a decimator needs less often.
    pub(crate) inverse_feed: Feed,
    /// Whether two frames of real samples, `kept` apart, pass as one complex frame.
    pub(crate) paired: bool,
    /// The copies of the transforms, which take hops in turn.
    pub(crate) replicas: usize,
    pub(crate) polyphase: Polyphase,
    /// Each branch's taps are cut into this many pieces of `piece` taps, which meet earlier and earlier
    /// frames. That spends spare cycles on shorter transforms.
    pub(crate) partitions: usize,
    pub(crate) piece: usize,
    pub(crate) channels: usize,
    pub(crate) bank: usize,
    /// The output phases, and the filters of the bank, that have an inverse transform each. The
    /// others take further rounds, in each of which the same frames pass again.
    pub(crate) parallel: [usize; 2],
    /// Cycles from one frame of a hop to the next.
    pub(crate) frame_cycles: usize,
    /// The samples in a beat, and the results.
    pub(crate) lanes: usize,
    pub(crate) output_lanes: usize,
    /// Beats that are this many cycles apart are always taken.
    pub(crate) clocks_per_sample: usize,
    pub(crate) reloading: Option<Reloading>,
}

impl Framing {
    pub(crate) fn streams(&self) -> usize {
        self.channels * self.polyphase.inputs
    }

    /// The new samples for which frames are sent together.
    pub(crate) fn hop(&self) -> usize {
        (self.kept << u32::from(self.paired)) * self.streams()
    }

    pub(crate) fn hop_beats(&self) -> usize {
        self.hop() / self.lanes
    }

    /// The output beats of a hop.
    pub(crate) fn result_beats(&self) -> usize {
        self.hop() / self.polyphase.inputs * self.polyphase.outputs / self.output_lanes
    }

    /// The inverse transforms of one replica and one prime.
    pub(crate) fn branches(&self) -> usize {
        self.parallel[0] * self.parallel[1]
    }

    /// The rounds for the output phases, and for the bank.
    pub(crate) fn rounds(&self) -> [usize; 2] {
        [
            self.polyphase.outputs / self.parallel[0],
            self.bank / self.parallel[1],
        ]
    }

    /// The frames whose spectra are added up before one inverse transform.
    pub(crate) fn summed(&self) -> usize {
        self.polyphase.inputs * self.partitions
    }

    /// The values of each stream before a hop's own that its frames reach back to.
    pub(crate) fn history(&self) -> usize {
        let overlap = self.size - self.kept + (self.partitions - 1) * self.piece;
        self.first.map_or(overlap, |_| 0)
    }

    /// The frames of one channel in a hop. Each meets a spectrum of its own in each branch.
    pub(crate) fn pages(&self) -> usize {
        self.rounds().iter().product::<usize>() * self.summed()
    }

    pub(crate) fn frames(&self) -> usize {
        self.channels * self.pages()
    }

    pub(crate) fn frame_beats(&self) -> usize {
        self.feed.beats(self.size)
    }

    /// The values of each stream in one row of the frame buffer: whole beats of the input, and of a frame.
    pub(crate) fn row_values(&self) -> usize {
        lcm(self.lanes, self.feed.width() * self.streams()) / self.streams()
    }

    /// The same for the buffer that puts the results in order.
    pub(crate) fn result_row_values(&self) -> usize {
        let streams = self.channels * self.polyphase.outputs;
        lcm(self.output_lanes, self.inverse_feed.width() * streams) / streams
    }

    /// Whether the inverse transforms give the results just as the port wants them.
    pub(crate) fn is_in_order(&self) -> bool {
        !self.paired
            && self.frames() == self.summed()
            && self.inverse_feed.width() * self.polyphase.outputs == self.output_lanes
    }

    /// The least cycles from one hop's start to the next. Its results must also have time to leave.
    pub(crate) fn interval(&self) -> usize {
        let leaving = match self.is_in_order() {
            true => self.inverse_feed.beats(self.kept),
            false => self.result_beats(),
        };
        // Taps start on a cycle between two hops.
        let least = 1 + usize::from(self.reloading.is_some());
        let passing = (self.frames() * self.frame_cycles).div_ceil(self.replicas);
        passing.max(leaving).max(least)
    }

    pub(crate) fn shares_transform(&self) -> bool {
        self.reloading.is_some_and(|reloading| reloading.shared)
    }

    /// The cycles that a new set of taps needs a forward transform for.
    pub(crate) fn reload_cycles(&self) -> usize {
        let turns = if self.shares_transform() {
            self.branches()
        } else {
            1
        };
        turns * self.pages() * self.frame_cycles
    }

    /// Whether a filter's frames can fall behind while taps borrow the transform, with its input still open.
    pub(crate) fn catches_up(&self) -> bool {
        self.shares_transform() && self.first.is_none()
    }

    /// The cycles of a hop at the stated rate.
    fn period(&self) -> usize {
        self.hop_beats() * self.clocks_per_sample
    }

    /// The longest interval that keeps up. Catching up gets a fifth of the time, or else what full-rate transforms leave.
    pub(crate) fn longest_interval(&self) -> usize {
        if !self.catches_up() {
            return self.period();
        }
        let fastest = Self {
            frame_cycles: self.frame_beats(),
            ..*self
        };
        let recovers = fastest.interval() < self.period() && fastest.recovery() <= LONGEST_RECOVERY;
        self.relaxed_interval()
            .max(usize::from(recovers) * fastest.interval())
    }

    fn relaxed_interval(&self) -> usize {
        self.period() * 4 / 5
    }

    /// Whether the frames have less than a fifth of the time to catch up in, so that sets of taps must lie far apart.
    pub(crate) fn recovers_slowly(&self) -> bool {
        self.catches_up() && self.interval() > self.relaxed_interval()
    }

    /// The input closes when this many beats wait beyond a hop.
    pub(crate) fn margin(&self) -> usize {
        // A hop waits at most for the one before it, and for the taps.
        let wait = usize::from(self.catches_up()) * (self.interval() + self.reload_cycles());
        LEAST_MARGIN + wait.div_ceil(self.clocks_per_sample)
    }

    /// Cycles within which the frames have caught up.
    pub(crate) fn recovery(&self) -> usize {
        let (period, interval) = (self.period(), self.interval());
        (2 * interval + self.reload_cycles()).saturating_mul(period.div_ceil(period - interval))
    }

    /// Whether the input can be closed.
    pub(crate) fn has_ready(&self) -> bool {
        self.clocks_per_sample > 1 || self.reloading.is_some()
    }
}
