//! The proof of a whole filter, from its input ports to its results, for all samples and taps, any gaps and any reset.
//!
//! 1. `contract` searches all states of the sequencer, for how closely its events can follow each other.
//! 2. Each event causes a job: a beat of samples or a tap is stored, or frames pass the transforms.
//!    The jobs of the first few hops are run one after another, on `symbols` in place of numbers.
//!    Buffers and other control are followed cell by cell, in `control` and `routing`. Arithmetic is
//!    taken by what its own proofs have shown, in `chains` and `spectra`.
//! 3. `results` compares each word of the output with the definition of the filter.
//! 4. `spacing` shows that jobs which overlap in time, as closely as the contract allows, give the same.
//! 5. `drift` shows that all later hops are like the last ones that were run.

mod branch;
mod chains;
mod contract;
mod control;
mod drift;
mod fault;
mod hops;
mod module_job;
mod operators;
mod results;
mod routing;
mod sequencing;
mod spacing;
mod spectra;
mod symbols;
mod zone;

use super::{Proved, failed};
use crate::error::Result;
use crate::hardware::netlist::{Composite, Hierarchy, Wire};
use crate::hardware::schedule::{Assembly, Circuit};
use crate::math::transform::Convolution;
use fault::{Decision, Fault, WorkLimit, decidable};
use hops::FilterRun;
use operators::Operators;
use results::ResultCheck;
use spacing::{Contract, START, Stamp, Trigger};
use symbols::Symbolic;

/// A wrong filter is an error. Of one that this method cannot decide, only the parts are proved.
/// `ignored` names the sequencer's registers that only choose among safe times. If it is wrong, the proof only fails.
pub(crate) fn prove_filter(
    circuit: &Circuit,
    convolution: &Convolution,
    ignored: &[&str],
) -> Result<Proved> {
    let Some((assembly, top)) = (circuit.assembly.as_ref())
        .and_then(|assembly| Some((assembly, assembly.composites.last()?)))
    else {
        return Err(failed("it has no top module".to_owned()));
    };
    let (hierarchy, work) = (
        Hierarchy::new(&circuit.modules, &assembly.composites),
        WorkLimit::default(),
    );
    let verdict = match assembly.framing {
        Some(framing) => Operators::new(&hierarchy, assembly, convolution)
            .and_then(|operators| {
                FilterRun::new(
                    &hierarchy,
                    operators,
                    [framing.hop_beats(), assembly.latency],
                    ignored,
                    &work,
                )
            })
            .and_then(FilterRun::prove),
        None => prove_unframed(
            &hierarchy,
            (assembly, top),
            convolution,
            circuit.beats,
            &work,
        ),
    };
    match verdict {
        Ok(()) => Ok(Proved::filter(convolution.reload_bits.is_some())),
        Err(Fault::Undecided(reason)) => Ok(Proved::in_parts(reason)),
        Err(Fault::Wrong(fault)) => Err(failed(fault)),
    }
}

/// A convolver whose input goes straight to a transform for each prime. It has no control of its own,
/// and each of those gives a block's results at a fixed time after its last beat, so one block stands for all.
fn prove_unframed(
    hierarchy: &Hierarchy,
    (assembly, top): (&Assembly, &Composite),
    convolution: &Convolution,
    beats: usize,
    work: &WorkLimit,
) -> Decision {
    let mut operators = Operators::new(hierarchy, assembly, convolution)?;
    decidable(
        operators.modules().next().is_none(),
        "it has control and no sequencer",
    )?;
    let inputs = Vec::from_iter(top.inputs.iter().flat_map(|pin| Wire::of(None, pin)));
    let lanes = inputs.len() - 1;
    for wire in inputs {
        let number = operators.number(&wire)?;
        operators.wires[number].cycles.extend(0..beats as i64);
        let samples = (0..beats).map(|beat| Symbolic::Sample((beat * lanes + wire.word) as u32));
        operators.wires[number].words.extend(samples);
    }
    let (mut contract, mut results) = (Contract::new(beats, 1), ResultCheck::default());
    contract.gaps[START][START] = beats as i64;
    results.first_cycle = assembly.latency as i64;
    operators.run(
        Stamp::first(Trigger::Hop(0), 0),
        &contract,
        &mut results,
        work,
    )?;
    ResultCheck::check_rate(convolution, beats * lanes, results.words)?;
    decidable(
        operators.are_exclusive(&contract),
        "two blocks may meet in one cell",
    )
}
