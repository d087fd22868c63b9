//! The proof must see damage to the factor, and to the bit that chooses it.

use super::*;
use crate::hardware::arithmetic::{Coding, Style};
use crate::hardware::family::Fabric;
use crate::math::transform::{Transform, TransformSpec};
use crate::options::{Algorithm, Cells, Minimize, Order, Target};

fn built(p: u64, lanes: usize) -> (Built, u64) {
    let transform = Transform::new(&TransformSpec::new(p, 8)).unwrap();
    let job = Job {
        transform: &transform,
        kernel: None,
        fourier: None,
        lanes,
        clocks_per_sample: 1,
        streams: false,
        order: Order::Natural,
        both_directions: true,
        algorithm: Algorithm::Hadamard,
        minimize: Minimize::Operations,
        decomposition: None,
        optimize: true,
        proves: true,
        has_gaps: true,
        style: Style {
            fabric: Fabric::new(Target::Xilinx7, false),
            cells: Cells::Tuned,
            pace: Pace {
                period: 7000,
                stages: None,
            },
            coding: Coding::Residues,
            effort: 1000,
        },
    };
    (build(&job).unwrap(), transform.field().inv(8))
}

/// The module with one multiplexer's options swapped or its select stuck, or a direction held from every beat.
fn damaged(module: &Module) -> Vec<Module> {
    let mut faults = vec![];
    for (id, net) in module.netlist.nets.iter().enumerate() {
        let mut with = |change: &dyn Fn(&mut [Bus])| {
            let mut module = module.clone();
            change(&mut module.netlist.nets[id].operands);
            faults.push(module);
        };
        match net.cell {
            Cell::Select { .. } => {
                with(&|operands| operands.swap(1, 2));
                with(&|operands| operands[0] = Bus::constant(0, 1));
                with(&|operands| operands[0] = Bus::constant(1, 1));
            }
            Cell::Gate if net.role == "begins" => {
                with(&|operands| operands[1] = Bus::constant(1, 1))
            }
            _ => {}
        }
    }
    faults
}

#[test]
fn damage_to_the_direction_or_its_factor_fails_the_proof() {
    for (p, lanes) in [(31, 8), (31, 2), (47, 8), (47, 1)] {
        let (built, factor) = built(p, lanes);
        let (modules, program) = (
            &built.circuit.modules,
            &built.logic.unwrap().candidate.program,
        );
        let proves = |module: &Module, factor: u64| match modules.get(1) {
            None => proof::prove_block_both_ways(module, program, factor).is_ok(),
            Some(next) => {
                proof::prove_scaler(module, 8 / lanes, &next.netlist.inputs, factor).is_ok()
            }
        };
        assert!(proves(&modules[0], factor) && !proves(&modules[0], factor + 1));
        let faults = damaged(&modules[0]);
        assert!(faults.len() >= 3 * lanes);
        assert!(
            !faults.iter().any(|module| proves(module, factor)),
            "{p}, {lanes}"
        );
    }
}
