//! Damage to a filter's control and wiring. The proof of the whole must catch all that gives a wrong result.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::*;
use crate::generator::architecture::prove_assembled;
use crate::hardware::netlist::{Bus, Cell, LogicOp, Net};

fn filter(change: impl Fn(&mut ConvolutionSpec), clocks_per_sample: usize) -> Core {
    let mut spec = ConvolutionSpec::filter(vec![3, -1, 2, -4, 1], 3);
    change(&mut spec);
    let request = Request {
        clocks_per_sample,
        lanes: Some(1),
        target: Target::Xilinx7,
        ..Request::convolution(spec)
    };
    Core::with_effort(&request, LITTLE_EFFORT).unwrap()
}

fn decimator() -> Core {
    filter(|spec| (spec.decimate, spec.channels) = (2, 2), 1)
}

fn reloading(clocks_per_sample: usize) -> Core {
    filter(|spec| spec.reload_bits = Some(3), clocks_per_sample)
}

fn holds(core: &Core) -> bool {
    let convolution = core.function.convolution().unwrap();
    prove_assembled(&core.circuit, convolution).is_ok_and(|proved| !proved.is_in_parts())
}

/// A cell with one thing wrong: a gate, a constant, an entry, the order of two options, or a reset.
fn damaged(net: &Net) -> Option<Net> {
    let mut wrong = net.clone();
    match (&net.cell, net.operands.get(1).and_then(Bus::fixed)) {
        (Cell::Logic(LogicOp::And), _) => wrong.cell = Cell::Logic(LogicOp::Or),
        (Cell::Logic(LogicOp::Or), _) => wrong.cell = Cell::Logic(LogicOp::And),
        (Cell::Logic(_), Some(value)) => {
            wrong.operands[1] = Bus::constant(value ^ 1, net.operands[1].width())
        }
        (Cell::Select { .. }, _) => wrong.operands.swap(1, 2),
        (Cell::Gate, _) => wrong.operands[1] = Bus::bit(true),
        (Cell::State { reset: Some(value) }, _) => {
            wrong.cell = Cell::State {
                reset: Some(value ^ 1),
            }
        }
        (Cell::Rom(words), _) => {
            let mut words = words.to_vec();
            words[1] ^= 1;
            wrong.cell = Cell::Rom(Arc::new(words));
        }
        _ => return None,
    }
    Some(wrong)
}

/// Damages every `stride`-th cell of the control. A change that passes must be harmless, as the model has to show.
fn damage_each_cell(mut core: Core, stride: usize) {
    assert!(holds(&core));
    let (mut tried, mut caught) = (BTreeSet::new(), BTreeSet::new());
    for index in 0..core.circuit.modules.len() {
        let module = core.circuit.modules[index].clone();
        let cells = module
            .netlist
            .nets
            .iter()
            .enumerate()
            .filter_map(|(id, net)| Some((id, damaged(net)?)));
        for (id, wrong) in cells
            .step_by(stride)
            .filter(|_| module.netlist.is_sequential())
        {
            core.circuit.modules[index].netlist.nets[id] = wrong;
            tried.insert(index);
            if !holds(&core) {
                caught.insert(index);
            } else if module.name != "sequencer" {
                // A sequencer that is only late passes, and the model would object to that.
                let outcome = check_model(&core, Coverage::Quick, 1);
                assert!(
                    outcome.is_ok(),
                    "damage to net {id} of {} passes",
                    module.name
                );
            }
            core.circuit.modules[index] = module.clone();
        }
    }
    assert!(
        tried.len() >= 4 && caught == tried,
        "{caught:?} of {tried:?}"
    );
}

#[test]
fn damage_to_any_kind_of_module_is_caught() {
    damage_each_cell(decimator(), 2);
    damage_each_cell(reloading(4), 3);
}

#[test]
#[ignore = "long run"]
fn so_is_damage_to_every_cell_of_more_filters() {
    let correlator = |spec: &mut ConvolutionSpec| {
        (
            spec.endless,
            spec.correlate,
            spec.iq,
            spec.n,
            spec.reload_bits,
        ) = (false, true, true, 6, Some(3));
    };
    for core in [
        decimator(),
        reloading(1),
        reloading(4),
        filter(correlator, 2),
        filter(|spec| spec.interpolate = 3, 40),
    ] {
        damage_each_cell(core, 1);
    }
}

/// These faults show only with some patterns of gaps, and not in the one run that the proof makes.
#[test]
fn a_sequencer_that_is_too_eager_or_a_buffer_that_is_too_short_is_caught() {
    let changed = |name: &str, change: &dyn Fn(&mut Net)| {
        let mut core = reloading(4);
        let module = core
            .circuit
            .modules
            .iter_mut()
            .find(|module| module.name == name);
        module.unwrap().netlist.nets.iter_mut().for_each(change);
        holds(&core)
    };
    assert!(changed("sequencer", &|_| {}));
    for role in ["ready", "takes_taps"] {
        let never_closes = |net: &mut Net| {
            if net.role == role {
                net.operands[0] = Bus::bit(true);
            }
        };
        assert!(!changed("sequencer", &never_closes), "{role}");
    }
    let never_waits = |net: &mut Net| {
        if net.role == "timer" {
            net.operands[1] = Bus::bit(false);
        }
    };
    assert!(!changed("sequencer", &never_waits));
    let halved = |net: &mut Net| match &mut net.cell {
        Cell::Read { depth, .. } => {
            *depth /= 2;
            net.operands[0] = net.operands[0].below(net.operands[0].width() - 1);
        }
        Cell::Write { .. } => net.operands[2] = net.operands[2].below(net.operands[2].width() - 1),
        _ => {}
    };
    assert!(!changed("frames0", &halved));
}

#[test]
fn two_wires_that_are_swapped_between_operators_are_caught() {
    let unframed = filter(
        |spec| (spec.endless, spec.n, spec.sample_bits, spec.taps[0]) = (false, 16, 32, 1 << 31),
        1,
    );
    for mut core in [decimator(), unframed] {
        assert!(holds(&core));
        let (sound, mut tried) = (core.circuit.clone(), 0);
        let top = sound.assembly.as_ref().unwrap().composites.last().unwrap();
        for (index, instance) in top.instances.iter().enumerate() {
            for (port, (_, wires)) in instance
                .inputs
                .iter()
                .enumerate()
                .filter(|input| input.1.1.len() > 1)
            {
                core.circuit = sound.clone();
                let top = core
                    .circuit
                    .assembly
                    .as_mut()
                    .unwrap()
                    .composites
                    .last_mut()
                    .unwrap();
                top.instances[index].inputs[port].1.swap(0, wires.len() - 1);
                assert!(!holds(&core), "{}", instance.name);
                tried += 1;
            }
        }
        assert!(tried > 0);
    }
}
