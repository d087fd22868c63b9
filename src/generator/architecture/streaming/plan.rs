//! Divides the passes among modules, and keeps gaps away from those that cannot take them.
//!
//! An SDF or reorder buffer takes beats as they come. Delay lines need the beats that they join on
//! consecutive cycles, so a short buffer goes before them where there may still be gaps.

use crate::algorithms::dataflow::{Dataflow, Operation, Pass};
use crate::math::field::gcd;

pub(super) enum Work<'a> {
    /// With `true`, a layer keeps its words in an SDF buffer.
    Pass(&'a Pass, bool),
    /// Collects runs of this many beats.
    Burst(usize),
}

pub(super) struct Assignment<'a> {
    pub(super) work: Work<'a>,
    pub(super) leads_to_spectrum: bool,
    /// Whether all later passes only move words.
    pub(super) ends_arithmetic: bool,
}

impl Work<'_> {
    /// Whether a module is named after it. Other passes join the module before them.
    pub(super) fn heads_module(&self) -> bool {
        !matches!(
            self,
            Self::Pass(
                Pass {
                    operation: Operation::Mix(_),
                    ..
                },
                _
            )
        )
    }
}

/// What a pass asks of its input, and does to its gaps.
struct Needs {
    /// Runs of this many beats must have no gap.
    reach: usize,
    /// For a pass with a memory: its period, and the beats by which its output lags.
    elastic: Option<(usize, usize)>,
}

fn needs(pass: &Pass, beats: usize, least_sdf_span: usize) -> Needs {
    let (reach, elastic) = match &pass.operation {
        Operation::Butterflies { span, .. } if *span >= least_sdf_span => {
            (1, Some((2 * span, *span)))
        }
        Operation::Mix(mix) | Operation::Butterflies { mix, .. } => (mix.reach(), None),
        Operation::ShortDfts(dfts) => {
            let (reach, period) = (dfts.combine.beats(), dfts.rounds * dfts.span);
            match dfts.span >= least_sdf_span {
                true => (reach, Some((period, period - dfts.span))),
                false => (reach.max(period), None),
            }
        }
        Operation::Buffer(buffer) => (1, Some((beats, buffer.lag))),
    };
    Needs { reach, elastic }
}

/// Where gaps may come after a memory, given where they may come before it.
fn gaps_after(gaps: &[bool], (period, lag): (usize, usize)) -> Vec<bool> {
    let cause = |beat: usize| beat - beat % period + (beat % period + lag).min(period - 1);
    let has_gap =
        |beat: usize| beat == 0 || gaps[cause(beat - 1) + 1..=cause(beat)].contains(&true);
    (0..gaps.len()).map(has_gap).collect()
}

fn is_unbroken(gaps: &[bool], reach: usize) -> bool {
    gaps.chunks(reach).all(|run| !run[1..].contains(&true))
}

/// The work of each module. Layers of a span from `least_sdf_span` up have SDF buffers.
/// `has_gaps` says whether the input may pause within a block.
pub(super) fn modules(
    flow: &Dataflow,
    least_sdf_span: usize,
    has_gaps: bool,
) -> Vec<Vec<Assignment<'_>>> {
    let beats = flow.beats;
    let mut needs: Vec<Needs> = flow
        .passes
        .iter()
        .map(|pass| needs(pass, beats, least_sdf_span))
        .collect();
    // The output port gives a whole block with no gap.
    needs.push(Needs {
        reach: beats,
        elastic: Some((1, 0)),
    });
    let last_arithmetic = flow.passes.iter().rposition(|pass| !pass.only_moves());
    let (mut gaps, mut works) = (vec![has_gaps; beats], vec![]);
    for (index, need) in needs.iter().enumerate() {
        let assigned = |work, ends_arithmetic| Assignment {
            work,
            leads_to_spectrum: index < flow.to_spectrum,
            ends_arithmetic,
        };
        if !is_unbroken(&gaps, need.reach) {
            // One buffer serves every pass up to the next memory.
            let run = needs[index..]
                .split_inclusive(|need| need.elastic.is_some())
                .next();
            let reach = run
                .into_iter()
                .flatten()
                .fold(1, |all, need| all * need.reach / gcd(all, need.reach));
            let serves = |&length: &usize| {
                beats.is_multiple_of(length)
                    && is_unbroken(&gaps_after(&gaps, (length, length)), reach)
            };
            let length = (2..beats).find(serves).unwrap_or(beats);
            gaps = gaps_after(&gaps, (length, length));
            works.push(assigned(Work::Burst(length), false));
        }
        if let Some(pass) = flow.passes.get(index) {
            works.push(assigned(
                Work::Pass(pass, need.elastic.is_some()),
                Some(index) == last_arithmetic,
            ));
            gaps = need
                .elastic
                .map_or(gaps.clone(), |elastic| gaps_after(&gaps, elastic));
        }
    }
    let mut modules: Vec<Vec<Assignment>> = vec![];
    for assignment in works {
        match modules.last_mut() {
            Some(last)
                if !assignment.work.heads_module()
                    || !last.iter().any(|known| known.work.heads_module()) =>
            {
                last.push(assignment)
            }
            _ => modules.push(vec![assignment]),
        }
    }
    modules
}
