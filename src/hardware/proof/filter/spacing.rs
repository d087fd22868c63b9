//! Why jobs that overlap in time give what each gives alone.
//!
//! All that a filter does behind its sequencer is a *job* that one event causes: a beat of samples, a
//! tap, a start. The proof runs one job after another, each until the circuit is idle, and notes the
//! cycles in which it occupies each cell and each word of RAM. In the real circuit a job starts at
//! least the [`Contract`]'s distance after an earlier one. If that keeps their times apart everywhere,
//! then each cell serves one job at a time, in the same order, and any longer gap only parts them more.

use std::ops::Range;

use super::zone::UNBOUNDED;

/// The events that [`Contract::gaps`] is about.
pub(super) const START: usize = 0;
pub(super) const RELOAD: usize = 1;
pub(super) const TAP: usize = 2;

/// How long ago an event is that has not happened yet.
pub(super) const LONG_AGO: i64 = 1 << 40;

/// More than the registers on any way through a module.
const PIPELINE_CYCLES: i64 = 64;

/// The event that a job begins with, on its cycle 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Trigger {
    Reset,
    Sample,
    Tap,
    /// The last tap of a set.
    LastTap,
    Reload,
    /// The start of a hop on this copy of the transforms.
    Hop(u32),
}

impl Trigger {
    fn event(self) -> Option<usize> {
        match self {
            Self::Hop(_) => Some(START),
            Self::Reload => Some(RELOAD),
            Self::Tap | Self::LastTap => Some(TAP),
            Self::Reset | Self::Sample => None,
        }
    }
}

/// A cycle of a job.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stamp {
    pub(super) trigger: Trigger,
    /// The jobs before it of its kind: beats of samples, taps, reloads or hops.
    pub(super) number: i64,
    pub(super) cycle: i64,
}

impl Stamp {
    /// The cycle on which a job begins.
    pub(super) fn first(trigger: Trigger, number: i64) -> Self {
        Self {
            trigger,
            number,
            cycle: 0,
        }
    }

    pub(super) fn at(self, cycle: i64) -> Self {
        Self { cycle, ..self }
    }

    pub(super) fn is_of_job(self, other: Self) -> bool {
        (self.trigger, self.number) == (other.trigger, other.number)
    }
}

/// What the sequencer guarantees.
#[derive(Debug)]
pub(super) struct Contract {
    /// Start k comes after (k + 1)·`hop` beats, on copy k modulo `replicas`.
    pub(super) hop: i64,
    pub(super) replicas: i64,
    /// The most that the beats up to some cycle exceed those of the hops that started before that cycle.
    pub(super) backlog: i64,
    /// The fewest cycles from one event to a later one.
    pub(super) gaps: [[i64; 3]; 3],
    /// The most taps of the next set that have come when a set starts.
    pub(super) early_taps: i64,
    /// The cycles after a reload in which `is_taps` is high.
    pub(super) is_taps: Range<i64>,
}

impl Contract {
    /// Before any event has been seen.
    pub(super) fn new(hop: usize, replicas: usize) -> Self {
        Self {
            hop: hop as i64,
            replicas: replicas as i64,
            backlog: 0,
            gaps: [[UNBOUNDED; 3]; 3],
            early_taps: 0,
            is_taps: 0..0,
        }
    }

    fn hops(&self, count: i64) -> i64 {
        self.gaps[START][START].saturating_mul(count).min(UNBOUNDED)
    }

    /// A module that works on for longer than this after its last input would meet the next job.
    pub(super) fn longest_job(&self) -> i64 {
        let gaps = [self.hops(self.replicas), self.gaps[RELOAD][RELOAD]];
        PIPELINE_CYCLES
            + 2 * gaps
                .into_iter()
                .filter(|&gap| gap < LONG_AGO / 2)
                .sum::<i64>()
    }

    /// The fewest cycles from the job of `from` to that of `to`, which the proof runs later. It has
    /// none if they may come in the other order.
    pub(super) fn distance(&self, from: Stamp, to: Stamp) -> Option<i64> {
        let later = to.number - from.number;
        match (from.trigger, to.trigger) {
            _ if from.is_of_job(to) => Some(0),
            (Trigger::Sample, Trigger::Sample) => Some(later),
            (Trigger::Hop(_), Trigger::Hop(_)) => Some(self.hops(later)),
            (Trigger::Sample, Trigger::Hop(_)) => Some((to.number + 1) * self.hop - from.number),
            (Trigger::Hop(_), Trigger::Sample) => {
                // The backlog leaves no room for this beat until some hops have started, and it follows those beats that it has room for.
                let excess = to.number - from.number * self.hop - self.backlog;
                (excess >= 0)
                    .then(|| 1 + excess.max(self.hops(excess / self.hop) + excess % self.hop))
            }
            (from, to) => Some(self.gaps[from.event()?][to.event()?]),
        }
    }

    pub(super) fn is_before(&self, from: Stamp, to: Stamp) -> bool {
        (self.distance(from, to)).is_some_and(|distance| from.cycle < to.cycle + distance)
    }

    /// The same as [`Self::distance`] for any two jobs with these triggers, if they may share a cell.
    fn least_distance(&self, from: Trigger, to: Trigger) -> Option<i64> {
        match (from, to) {
            (_, Trigger::Reset) => Some(UNBOUNDED),
            (Trigger::Reset, _) => Some(0),
            (Trigger::Sample, Trigger::Sample) => Some(1),
            (Trigger::Hop(from), Trigger::Hop(to)) => {
                let between = (i64::from(to) - i64::from(from) - 1).rem_euclid(self.replicas);
                Some(self.hops(between + 1))
            }
            // What a part of a set leaves in the control must not matter to the frames.
            (Trigger::Tap, Trigger::Reload | Trigger::Hop(_))
            | (Trigger::LastTap, Trigger::Hop(_)) => None,
            _ => Some(self.gaps[from.event()?][to.event()?]),
        }
    }
}

/// For each trigger, the first and the last cycle in which any of its jobs occupies one cell.
#[derive(Default)]
pub(super) struct Occupancy(Vec<(Trigger, i64, i64)>);

impl Occupancy {
    fn extend(&mut self, trigger: Trigger, first: i64, last: i64) {
        match self.0.iter_mut().rev().find(|own| own.0 == trigger) {
            Some(own) => *own = (trigger, first.min(own.1), last.max(own.2)),
            None => self.0.push((trigger, first, last)),
        }
    }

    /// It has a new value from this cycle on. If it keeps that, the next job may have it at once.
    pub(super) fn changes(&mut self, stamp: Stamp) {
        self.extend(stamp.trigger, stamp.cycle, stamp.cycle - 1);
    }

    pub(super) fn is_needed(&mut self, stamp: Stamp) {
        self.extend(stamp.trigger, stamp.cycle, stamp.cycle);
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn serves(&self, trigger: Trigger) -> bool {
        self.0.iter().any(|own| own.0 == trigger)
    }

    /// Whether no two jobs can ever meet in it.
    pub(super) fn is_exclusive(&self, contract: &Contract) -> bool {
        self.0.iter().all(|&(from, _, last)| {
            self.0.iter().all(|&(to, first, _)| {
                (contract.least_distance(from, to)).is_some_and(|distance| last < first + distance)
            })
        })
    }
}
