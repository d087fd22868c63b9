//! The engines that a job could have, and the cycles that each takes.

use crate::generator::architecture::Job;
use crate::hardware::arithmetic::tuned::Unit;
use crate::hardware::netlist::{BeatSequence, MAX_WIDTH};
use crate::math::field::{Element, prime_factors};
use crate::math::transform::Transform;
use crate::options::Order;

/// A shorter block has fewer butterflies in a pass than a pipeline has stages.
const LEAST_BUTTERFLY_LENGTH: usize = 16;
/// With fewer cycles in a beat, no word can skip enough of the pipeline to pay for it.
const LEAST_SKIPPING_STEPS: usize = 4;
/// The most words in the table of a root that is a matrix.
const MOST_MATRIX_WORDS: usize = 1 << 19;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum EngineKind {
    /// Radix 2 in place. Each bank of RAM gives and takes a word on every beat, and has a multiplier.
    Butterflies { banks: usize },
    /// Any radix and any field: one product a beat, summed from one half of a RAM into the other.
    Mac,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct EnginePlan {
    pub(super) kind: EngineKind,
    /// The cycles of a beat, in which a multiplier takes its factor digit by digit. A power of two.
    pub(super) steps: usize,
    /// Whether a block is loaded while the one before it is unloaded.
    pub(super) overlaps: bool,
    pub(super) dsp: bool,
    /// Whether the 1/N of an inverse takes a pass through the multiplier, and no logic at the input.
    pub(super) scales: bool,
    /// Cycles that it waits with a whole block, so as to end together with a slower engine.
    pub(super) idle: usize,
}

/// When an engine does what, between a block's last beat in and its first beat out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Timetable {
    /// Cycles from the last beat in to the first pass.
    pub(super) wait: usize,
    pub(super) passes: usize,
    /// The cycles of work in a pass.
    pub(super) busy: usize,
    /// The idle cycles after those, in which the pipeline drains its last results into the RAM.
    pub(super) rest: usize,
}

impl Timetable {
    pub(super) fn beat_sequence(self) -> BeatSequence {
        BeatSequence {
            span: self.busy + self.rest,
            rounds: self.passes,
            led: 0,
        }
    }

    pub(super) fn clocks(self) -> usize {
        self.wait + self.passes * (self.busy + self.rest)
    }
}

/// Whether an element multiplies each word of another alone.
pub(super) fn is_scalar(element: &Element) -> bool {
    element.words()[1..].iter().all(|&word| word == 0)
}

/// The words of an element that go into each word of its product with a root.
pub(super) fn mixed_words(transform: &Transform) -> usize {
    match is_scalar(&transform.cos(1)) && is_scalar(&transform.sin(1)) {
        true => 1,
        false => transform.full_words(),
    }
}

/// The radix of each level of the transform.
pub(super) fn radices(job: &Job) -> Vec<usize> {
    prime_factors(job.transform.n() >> u32::from(job.fourier.is_some()))
}

/// Every engine for the job, however slow.
pub(super) fn plans(job: &Job) -> Vec<EnginePlan> {
    let (transform, n) = (job.transform, job.transform.n());
    let (bits, mixed) = (transform.field().bits() as usize, mixed_words(transform));
    let mut kinds = vec![];
    if mixed == 1 && n.is_power_of_two() && n >= LEAST_BUTTERFLY_LENGTH {
        kinds.extend([2, 1].map(|banks| EngineKind::Butterflies { banks }));
    }
    if job.fourier.is_none() && n * mixed.next_power_of_two().pow(2) <= MOST_MATRIX_WORDS {
        kinds.push(EngineKind::Mac);
    }
    // Whole digits may be wider than the factor, and their product must still fit a net.
    let fits = |&steps: &usize| {
        bits + bits.next_multiple_of(bits.div_ceil(steps)) < MAX_WIDTH as usize || steps == 1
    };
    let all_steps = (0..=bits.next_power_of_two().ilog2()).map(|power| 1 << power);
    let mut plans = vec![];
    for steps in all_steps.filter(fits) {
        for &kind in &kinds {
            for (overlaps, dsp) in [(true, true), (true, false), (false, true), (false, false)] {
                // A scrambled block does not leave from the places that the next one needs first.
                let may_overlap = job.order == Order::Natural;
                let is_wanted = match kind {
                    EngineKind::Mac => overlaps == (may_overlap && steps < LEAST_SKIPPING_STEPS),
                    // One bank at full speed does the same as two at half.
                    EngineKind::Butterflies { banks } => {
                        (banks == 1 || steps == 1) && (may_overlap || !overlaps)
                    }
                };
                if is_wanted && (!dsp || job.style.fabric.dsp.is_some() && steps <= 4) {
                    plans.push(EnginePlan {
                        kind,
                        steps,
                        overlaps,
                        dsp,
                        scales: false,
                        idle: 0,
                    });
                }
            }
        }
    }
    let field = transform.field();
    let is_free = Unit::of(field, field.inv(field.reduce(n as u128))).is_some();
    if (transform.inverse() || job.both_directions) && !is_free {
        let scaling = plans.clone().into_iter();
        plans.extend(scaling.map(|plan| EnginePlan {
            scales: true,
            ..plan
        }));
    }
    plans
}

impl EnginePlan {
    /// The numbers of stages that are worth trying to skip, in a pipeline with this `turnaround`.
    /// Samples then come early, which the block before them must not mind.
    pub(super) fn skips(self, job: &Job, turnaround: usize) -> Vec<u32> {
        let may_skip =
            !self.overlaps && self.steps >= LEAST_SKIPPING_STEPS && job.order == Order::Natural;
        let skips = (1..=5).map(|kept| turnaround.saturating_sub(kept).min(self.steps - 1) as u32);
        let mut skips: Vec<u32> = skips.filter(|&stages| may_skip && stages > 1).collect();
        skips.dedup();
        skips
    }

    pub(super) fn clocks_per_block(self, n: usize, timetable: Timetable) -> usize {
        timetable.clocks() + if self.overlaps { n } else { 2 * n }
    }

    /// In words with no comma.
    pub(super) fn describe(self, job: &Job) -> String {
        let mut distinct = radices(job);
        distinct.dedup();
        let radices: Vec<String> = distinct.iter().map(usize::to_string).collect();
        let engine = match self.kind {
            EngineKind::Butterflies { banks: 1 } => "half a butterfly a beat in place",
            EngineKind::Butterflies { .. } => "a butterfly a beat in place on two banks",
            EngineKind::Mac => "one product a beat",
        };
        let digit = (job.transform.field().bits() as usize).div_ceil(self.steps);
        let made_of = if self.dsp { "DSP blocks" } else { "logic" };
        let multiplier = match self.steps {
            1 => format!("whole products in {made_of}"),
            _ => format!("products by {digit}-bit digits in {made_of}"),
        };
        let scaling = if self.scales { "; 1/N by a pass" } else { "" };
        let loading = if self.overlaps { "while" } else { "after" };
        format!(
            "radix {} with {engine}; {multiplier}; loads {loading} it unloads{scaling}",
            radices.join(" and ")
        )
    }
}
