//! A fully parallel core in a serial-to-parallel wrapper, for ports with fewer lanes than a block has
//! elements.
//!
//! `gather` is a serial-in, parallel-out (SIPO) shift register, and `scatter` a parallel-in, serial-out
//! (PISO) one. The core between them works on one cycle of each block.

#[cfg(test)]
mod tests;

use super::{BlockLogic, Construction, Draft, Job};
use crate::algorithms::decompositions::check_applicable;
use crate::error::Result;
use crate::files::manifest::Architecture;
use crate::hardware::control::Position;
use crate::hardware::family::Fabric;
use crate::hardware::netlist::{
    BeatSequence, Bus, Cell, Line, Module, Netlist, Range, Rhythm, Slot, mask,
};
use crate::hardware::proof::{self, Proved};
use crate::hardware::schedule::Circuit;
use crate::options::Order;

/// It is tried against a stream up to this length, and up to the next if it has few beats or odd radices.
const ALWAYS_TRIED: usize = 16;
const LONGEST_TRIED: usize = 64;
const FEW_BEATS: usize = 4;

pub(super) struct Gathered;

impl Construction for Gathered {
    fn suits(&self, job: &Job) -> bool {
        let (n, beats) = (job.transform.n(), job.beats());
        let may_win =
            n <= ALWAYS_TRIED || n <= LONGEST_TRIED && (beats <= FEW_BEATS || !n.is_power_of_two());
        let has_program = || check_applicable(job.transform, job.algorithm).is_ok();
        beats > 1 && job.order == Order::Natural && (may_win && has_program() || !job.streams)
    }

    fn build(&self, job: &Job) -> Result<Draft> {
        let (style, beats, logic) = (&job.style, job.beats(), BlockLogic::new(job)?);
        let block = logic.module();
        let gather = gather(&style.fabric, &block.netlist, beats);
        let scatter = scatter(&style.fabric, &block.netlist, beats);
        let circuit =
            Circuit::pipelined(&style.fabric, &[gather, block, scatter], beats, style.pace);
        let program = logic.candidate.program.clone();
        let built = logic.built(circuit, Proved::NOTHING, Architecture::Gathered);
        Ok(Draft::new(built, move |job, built| {
            proof::prove_gathered(&built.circuit, job.style.coding, &program)
        }))
    }
}

fn gather(fabric: &Fabric, logic: &Netlist, beats: usize) -> Module {
    let words = logic.inputs.len() / beats;
    let mut netlist = Netlist::new(logic.field, logic.inputs[..words].into());
    netlist.begin_group(
        "gather",
        "Serial to parallel: collects the beats of a block, side by side.",
    );
    let valid = netlist.input_valid();
    let mut beat: Vec<Bus> = (0..words).map(|word| netlist.input(word)).collect();
    let mut newest_first = vec![];
    for _ in 0..beats {
        let hold = |bus: &Bus| {
            netlist.add_sized(
                "hold",
                Cell::Hold,
                [bus.clone(), valid.clone()],
                bus.width(),
            )
        };
        beat = beat.iter().map(hold).collect();
        newest_first.push(beat.clone());
    }
    netlist.outputs = newest_first.into_iter().rev().flatten().collect();
    let last = Position::new(fabric, valid).last_of(&mut netlist, beats);
    netlist.valid = netlist.delayed("whole", &last, 1, Line::Flags);
    Module::new(
        "gather",
        netlist,
        Rhythm {
            outputs: 1,
            ..Rhythm::steady(beats, beats)
        },
    )
}

fn scatter(fabric: &Fabric, logic: &Netlist, beats: usize) -> Module {
    let slot = |bus: &Bus| Slot {
        width: bus.width(),
        range: Range::up_to(mask(bus.width())),
    };
    let mut netlist = Netlist::new(logic.field, logic.outputs.iter().map(slot).collect());
    netlist.begin_group(
        "scatter",
        "Parallel to serial: loads the results together, and shifts them out beat by beat.",
    );
    let beat_sequence = BeatSequence {
        span: 1,
        rounds: beats,
        led: 1,
    };
    let start = netlist.input_valid();
    let mut position = Position::started(fabric, &mut netlist, start, beat_sequence);
    let is_first: Vec<u64> = (0..beats).map(|beat| u64::from(beat == 0)).collect();
    let load = position.pattern(&mut netlist, "load", &is_first);
    let words = logic.outputs.len() / beats;
    let mut queue: Vec<Bus> = (0..logic.outputs.len())
        .map(|word| netlist.input(word))
        .collect();
    for word in (0..queue.len() - words).rev() {
        let shifted = netlist.delayed("shift", &queue[word + words], 1, Line::Registers);
        queue[word] = netlist.selected("next", &load, vec![shifted, queue[word].clone()], 0);
    }
    netlist.outputs = queue[..words].to_vec();
    netlist.valid = position.valid().clone();
    netlist.last = position.last_of(&mut netlist, beats);
    Module::new(
        "scatter",
        netlist,
        Rhythm {
            inputs: 1,
            ..Rhythm::steady(beats, 0)
        },
    )
}
