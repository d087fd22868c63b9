//! The proof that a circuit is exact for every input, with any gaps, after any reset.
//!
//! It reads only the cells and their wiring, never the bookkeeping of the code that built them.
//!
//! Combinational logic is proved by `ranges`, that nothing overflows, and by `congruence`, which gives
//! each output as a linear form modulo p. A sequential circuit is brought down to that case: `timeline`
//! simulates its control, with the `anchors` that make one run stand for all gaps, and `cone` unrolls
//! the datapath behind each word. Two specifications say what the forms must be: `stream` for a pipelined
//! transform, and `engine` for an iterative one. `filter` joins such proofs into that of a whole filter.
//!
//! Stalls need no proof. One clock enable reaches every register, so they only pause the circuit.

mod anchors;
mod balance;
mod behaviour;
mod chain;
mod cone;
mod congruence;
mod crt;
mod direction;
mod engine;
mod filter;
mod joined;
mod memories;
mod premises;
mod products;
mod ranges;
mod sink;
mod statement;
mod stream;
mod sums;
#[cfg(test)]
mod tests;
mod timeline;
mod waves;

pub(crate) use congruence::relations;
pub(crate) use crt::prove_reconstruction;
pub(crate) use direction::{INVERSE_ROLE, prove_block_both_ways, prove_scaler};
pub(crate) use engine::{EngineClaim, PortMap, prove_engine};
pub(crate) use filter::prove_filter;
pub(crate) use joined::joined;
pub(crate) use statement::Proved;
pub(crate) use stream::{Claim, Outcome};
pub(crate) use sums::prove_residues;

use crate::algorithms::program::{Program, Step};
use crate::error::{Error, Result};
use crate::hardware::arithmetic::Coding;
use crate::hardware::netlist::{Bus, Cell, Module, Netlist};
use crate::hardware::schedule::Circuit;
use behaviour::Wanted;
use chain::{Gaps, Layer};
use congruence::Congruences;

fn failed(fault: String) -> Error {
    Error::internal(format!("the proof of the netlist failed: {fault}"))
}

fn require(holds: bool, fault: &str) -> Result<()> {
    if holds {
        Ok(())
    } else {
        Err(failed(fault.to_owned()))
    }
}

fn takes_port(netlist: &Netlist, coding: Coding) -> Result<()> {
    let port = coding.netlist(netlist.field, netlist.inputs.len());
    require(
        netlist.inputs == port.inputs,
        "it does not take every input",
    )
}

/// A fully parallel core: no net overflows, every path is equally long, and each output is the
/// program's, fully reduced.
pub(crate) fn prove_block(module: &Module, coding: Coding, program: &Program) -> Result<Proved> {
    let logic = balance::unpipelined(module).map_err(failed)?;
    prove_logic(logic, coding, program, 1)?;
    Ok(Proved::WHOLE)
}

/// The same for logic with no registers, whose outputs are the program's times `scale`.
fn prove_logic(mut logic: Netlist, coding: Coding, program: &Program, scale: u64) -> Result<()> {
    takes_port(&logic, coding)?;
    require(
        logic
            .valid
            .nets()
            .all(|run| logic.net(run.1).cell == Cell::InputValid),
        "its valid flag does not follow the data",
    )?;
    logic = ranges::checked(&logic).map_err(failed)?;
    let (outputs, wanted) = (logic.outputs.clone(), coding.output(logic.field));
    require(
        outputs.len() == program.outputs.len(),
        "it has the wrong number of outputs",
    )?;
    let is_reduced = |bus: &Bus| ranges::is_representative(&logic, bus, wanted);
    require(
        outputs.iter().all(is_reduced),
        "an output is not always reduced",
    )?;
    let congruences = Congruences::new(logic, coding.is_signed(), &[]);
    for (word, bus) in outputs.iter().enumerate() {
        let affine = congruences.affine(bus, &[]).map_err(failed)?;
        if affine.constant != 0 || affine.weights != program_row(program, word, scale) {
            return Err(failed(format!("output word {word} is not the program's")));
        }
    }
    Ok(())
}

/// The same in a serial-to-parallel wrapper, whose two modules only move each word to its place.
pub(crate) fn prove_gathered(
    circuit: &Circuit,
    coding: Coding,
    program: &Program,
) -> Result<Proved> {
    let [gather, block, scatter] = &circuit.modules[..] else {
        return Err(failed("it is not three modules".to_owned()));
    };
    prove_block(block, coding, program)?;
    let mut gaps = Gaps::anywhere(circuit.beats);
    let mut moves = |module: &Module, words: usize| {
        let behaviour = gaps.pass(module, false, Wanted::Moved).map_err(failed)?;
        let is_in_place = |word: usize| behaviour.terms(word) == [(word as u32, 1)];
        require(
            behaviour.constants.len() == words && (0..words).all(is_in_place),
            "a word is gathered or scattered to the wrong place",
        )?;
        Ok(behaviour)
    };
    moves(gather, program.inputs)?;
    let scattered = moves(scatter, program.outputs.len())?;
    gaps.check_port(&scattered).map_err(failed)?;
    Ok(Proved::WHOLE)
}

/// A stream: each module beat by beat, and then all of them together.
pub(crate) fn prove_stream(circuit: &Circuit, coding: Coding, claim: &Claim) -> Result<Proved> {
    let modules = &circuit.modules;
    let mut gaps = match claim.has_gaps {
        true => Gaps::anywhere(circuit.beats),
        false => Gaps::between_blocks(circuit.beats),
    };
    takes_port(&modules[0].netlist, coding)?;
    let mut layers = vec![];
    for (index, module) in modules.iter().enumerate() {
        let next = modules.get(index + 1).map(|next| &next.netlist.inputs[..]);
        let outputs = module.netlist.outputs.len();
        require(
            next.is_none_or(|next| next.len() == outputs),
            "two modules do not fit together",
        )?;
        let wanted = next.map_or(
            Wanted::Reduced(coding.output(module.netlist.field)),
            Wanted::Fitting,
        );
        let behaviour = gaps
            .pass(module, index == 0 && coding.is_signed(), wanted)
            .map_err(failed)?;
        if next.is_none() {
            gaps.check_port(&behaviour).map_err(failed)?;
        }
        layers.push(
            Layer::new(behaviour, circuit.beats * module.netlist.inputs.len()).map_err(failed)?,
        );
    }
    stream::prove(&layers, claim).map_err(failed)?;
    Ok(Proved::WHOLE)
}

/// The weight of each input in one output of the program, times `scale`.
fn program_row(program: &Program, output: usize, scale: u64) -> Vec<u64> {
    let field = program.field;
    let mut weights = vec![0; program.inputs + program.steps.len()];
    program.outputs[output]
        .into_iter()
        .for_each(|value| weights[value] = scale);
    for (index, &step) in program.steps.iter().enumerate().rev() {
        let weight = weights[program.inputs + index];
        let mut pass =
            |value: usize, weight: u64| weights[value] = field.add(weights[value], weight);
        match step {
            _ if weight == 0 => {}
            Step::Add { a, b } => [a, b].into_iter().for_each(|value| pass(value, weight)),
            Step::Sub { a, b } => {
                pass(a, weight);
                pass(b, field.neg(weight));
            }
            Step::Neg { a } => pass(a, field.neg(weight)),
            Step::Mul { a, by } => pass(a, field.mul(weight, by)),
        }
    }
    weights.truncate(program.inputs);
    weights
}
