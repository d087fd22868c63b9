//! Every engine is proved, whether or not it is ever the smallest, and the proof sees damage.

use std::sync::Arc;

use super::plan::{EngineKind, EnginePlan, plans};
use super::tables::Constants;
use crate::generator::architecture::Job;
use crate::generator::architecture::tests::damage_to_each_module_is_caught;
use crate::hardware::arithmetic::tuned::Memo;
use crate::hardware::arithmetic::{Coding, Style};
use crate::hardware::family::Fabric;
use crate::hardware::model::{Model, PinsIn};
use crate::hardware::netlist::{BeatSequence, Bus, Cell, Net};
use crate::hardware::schedule::{Circuit, Pace};
use crate::math::transform::{Fourier, Transform, TransformSpec};
use crate::options::{Algorithm, Cells, Interface, Minimize, Order, Signal, Target};

fn job(transform: &Transform, target: Target, convolves: bool) -> Job<'_> {
    let (fabric, field) = (Fabric::new(target, true), transform.field());
    let tap = |index: usize| field.pow(3, (index * index) as u64);
    Job {
        transform,
        kernel: convolves.then(|| (0..transform.n()).map(tap).collect()),
        fourier: None,
        lanes: 1,
        clocks_per_sample: 1 << 20,
        streams: true,
        order: Order::Natural,
        both_directions: false,
        algorithm: Algorithm::Auto,
        minimize: Minimize::Area,
        decomposition: None,
        optimize: true,
        proves: true,
        has_gaps: true,
        style: Style {
            fabric,
            cells: Cells::Tuned,
            pace: Pace {
                period: fabric.default_period(field.bits()),
                stages: None,
            },
            coding: Coding::Residues,
            effort: 1000,
        },
    }
}

fn transform(p: u64, n: usize) -> Transform {
    Transform::new(&TransformSpec::new(p, n)).unwrap()
}

#[test]
fn every_engine_is_proved() {
    let mut random = fastrand::Rng::with_seed(1);
    let gaussian = TransformSpec {
        signal: Signal::Gaussian,
        ..TransformSpec::new(47, 16)
    };
    for (transform, target, convolves, both_directions) in [
        (transform(8191, 32), Target::Xilinx7, false, true),
        (transform(127, 16), Target::Ice40, true, false),
        (transform(383, 32), Target::Ecp5, true, false),
        (transform((1 << 31) - 1, 16), Target::Ice40, false, false),
        (
            transform(9_223_372_036_854_775_783, 8),
            Target::Xilinx7,
            false,
            false,
        ),
        (
            Transform::new(&gaussian).unwrap(),
            Target::Gowin,
            false,
            true,
        ),
        (transform(419, 35), Target::Xilinx7, true, false),
        (transform(31, 15), Target::Ice40, true, false),
        (transform(419, 21), Target::Ecp5, false, true),
        (transform(3, 7), Target::Xilinx7, false, false),
    ] {
        let job = Job {
            both_directions,
            ..job(&transform, target, convolves)
        };
        let constants = Constants::new(&job);
        assert!(!plans(&job).is_empty());
        for plan in plans(&job) {
            // The slowest differ from the others only in the width of a digit.
            if plan.steps > 4 && random.usize(..4) > 0 {
                continue;
            }
            let proof = plan.prove(&job, &constants, &plan.circuit(&job, &constants));
            assert!(proof.is_ok(), "{transform:?}, {plan:?}: {proof:?}");
        }
    }
}

#[test]
fn so_is_every_engine_of_the_fourier_transform() {
    let usual = transform(127, 16);
    let conjugate = TransformSpec {
        zeta: Some(usual.extension().pow(usual.zeta(), 15).to_string()),
        ..TransformSpec::new(127, 16)
    };
    for (transform, target) in [
        (usual, Target::Xilinx7),
        (Transform::new(&conjugate).unwrap(), Target::Ecp5),
        (transform(383, 64), Target::Ice40),
    ] {
        for fourier in [Fourier::Forward, Fourier::Inverse] {
            let job = Job {
                fourier: Some(fourier),
                ..job(&transform, target, false)
            };
            let constants = Constants::new(&job);
            assert!(!plans(&job).is_empty());
            for plan in plans(&job) {
                let proof = plan.prove(&job, &constants, &plan.circuit(&job, &constants));
                assert!(proof.is_ok(), "{fourier:?}, {plan:?}: {proof:?}");
            }
        }
    }
}

#[test]
fn an_engine_can_wait_for_a_slower_one() {
    let transform = transform(127, 32);
    for (convolves, latency) in [(false, 300), (false, 333), (true, 5000)] {
        let job = job(&transform, Target::Xilinx7, convolves);
        let built = super::with_latency(&job, latency)
            .unwrap()
            .finish(&job)
            .unwrap();
        assert_eq!(built.circuit.latency(), latency);
    }
    let job = job(&transform, Target::Xilinx7, false);
    assert!(super::with_latency(&job, 64).is_none());
}

/// Both roots of order 4 turn up as the quarter turn of some root of order N.
#[test]
fn the_root_may_turn_either_way() {
    let usual = transform(127, 16);
    let conjugate = TransformSpec {
        zeta: Some(usual.extension().pow(usual.zeta(), 15).to_string()),
        ..TransformSpec::new(127, 16)
    };
    for transform in [usual, Transform::new(&conjugate).unwrap()] {
        let job = job(&transform, Target::Xilinx7, true);
        let constants = Constants::new(&job);
        for plan in samples() {
            let circuit = plan.circuit(&job, &constants);
            plan.prove(&job, &constants, &circuit).unwrap();
        }
    }
}

fn samples() -> [EnginePlan; 4] {
    let (one, two) = (
        EngineKind::Butterflies { banks: 1 },
        EngineKind::Butterflies { banks: 2 },
    );
    [
        (two, 1, true),
        (one, 1, true),
        (one, 4, false),
        (EngineKind::Mac, 1, true),
    ]
    .map(|(kind, steps, overlaps)| EnginePlan {
        kind,
        steps,
        overlaps,
        dsp: steps == 1,
        scales: false,
        idle: 0,
    })
}

/// The net with one fault, if it is of a kind that has one here.
fn damaged(net: &Net) -> Option<Net> {
    let mut net = net.clone();
    match &mut net.cell {
        Cell::Rom(words) => Arc::make_mut(words)[1] ^= 1,
        Cell::Delay { clocks, .. } => *clocks += 1,
        Cell::Add { invert, .. } => *invert ^= true,
        Cell::Select { inverted } => *inverted ^= 1,
        Cell::Total { shift } => *shift += 1,
        Cell::Accumulate { first, .. } => *first ^= 1,
        Cell::BeatSequencer(beat_sequence) => beat_sequence.led = 1,
        Cell::Read { .. } => net.operands[0] = Bus::zeros(1).then(&net.operands[0].above(1)),
        Cell::Write { .. } | Cell::Hold => net.operands[1] = Bus::constant(1, 1),
        Cell::MultiplyAdd { .. } => net.width -= 1,
        Cell::Count { size } => *size += 1,
        _ => return None,
    }
    Some(net)
}

/// The results of the model for three blocks, whose beats come with random gaps if `has_gaps`.
fn results(circuit: &Circuit, p: u64, has_gaps: bool) -> Vec<Vec<u64>> {
    let mut model = Model::new(circuit, Interface::Valid).unwrap();
    let (mut random, mut results) = (fastrand::Rng::with_seed(1), vec![]);
    let mut word = 0;
    for clock in 0..6 * circuit.clocks_per_block + circuit.latency() {
        let pins = PinsIn {
            reset: clock == 0,
            valid: !has_gaps || random.bool(),
            words: vec![word * word % p],
            ..PinsIn::default()
        };
        let out = model.clock(&pins).unwrap();
        word += u64::from(clock > 0 && pins.valid && out.ready);
        results.extend((clock > 0 && out.valid).then_some(out.words));
    }
    results.truncate(3 * circuit.beats);
    assert_eq!(results.len(), 3 * circuit.beats);
    results
}

/// A few changes only take the butterflies in another order, or touch what is never used.
#[test]
fn damage_to_any_cell_fails_the_proof_or_is_harmless() {
    let (mut passed, mut tried) = (0, 0);
    for (p, n, convolves) in [(127, 32, false), (47, 16, true)] {
        let transform = transform(p, n);
        let job = job(&transform, Target::Xilinx7, convolves);
        let constants = Constants::new(&job);
        for plan in samples() {
            let sound = plan.circuit(&job, &constants);
            damage_to_each_module_is_caught(&sound, |circuit| {
                plan.prove(&job, &constants, circuit).is_ok()
            });
            for (index, module) in sound.modules.iter().enumerate() {
                let faults = module.netlist.nets.iter().map(damaged).enumerate();
                for (id, net) in faults.filter_map(|(id, net)| Some((id, net?))) {
                    let mut circuit = sound.clone();
                    circuit.modules[index].netlist.nets[id] = net;
                    tried += 1;
                    if plan.prove(&job, &constants, &circuit).is_ok() {
                        let same = results(&circuit, p, true) == results(&sound, p, false);
                        assert!(same, "{plan:?}: {id}");
                        passed += 1;
                    }
                }
            }
        }
    }
    assert!(tried > 300 && passed < tried / 20, "{passed} of {tried}");
}

/// The position of a sample comes from a timer, which either waits for each beat or runs on by itself.
#[test]
fn a_core_that_is_right_only_without_gaps_fails_the_proof() {
    let transform = transform(127, 16);
    let job = job(&transform, Target::Xilinx7, false);
    let constants = Constants::new(&job);
    for plan in samples() {
        let sound = plan.circuit(&job, &constants);
        let expected = results(&sound, 127, false);
        for waits in [true, false] {
            let mut circuit = sound.clone();
            let nets = &mut circuit.modules[0].netlist.nets;
            let taken = nets
                .iter()
                .find(|net| net.role == "count")
                .unwrap()
                .operands
                .clone();
            let position = nets.iter_mut().find(|net| net.role == "position").unwrap();
            position.cell = Cell::BeatSequencer(BeatSequence {
                span: 16,
                rounds: 1,
                led: waits.into(),
            });
            (position.operands, position.width) = (taken, 5);
            assert!(results(&circuit, 127, false) == expected, "{plan:?}");
            assert_eq!(results(&circuit, 127, true) == expected, waits, "{plan:?}");
            let proof = plan.prove(&job, &constants, &circuit);
            assert_eq!(proof.is_ok(), waits, "{plan:?}: {proof:?}");
        }
    }
}

#[test]
fn a_pass_that_begins_too_soon_fails_the_proof() {
    let transform = transform(127, 16);
    let job = job(&transform, Target::Xilinx7, false);
    let constants = Constants::new(&job);
    for plan in samples().into_iter().filter(|plan| plan.steps == 1) {
        let hasty = plan.timed(
            &job,
            &constants,
            plan.timetable(&job, 1),
            0,
            &mut Memo::default(),
        );
        assert!(hasty.clocks_per_block < plan.circuit(&job, &constants).clocks_per_block);
        assert!(plan.prove(&job, &constants, &hasty).is_err(), "{plan:?}");
    }
}

#[test]
fn wrong_promises_of_time_fail_the_proof() {
    let transform = transform(127, 16);
    let job = job(&transform, Target::Ice40, false);
    let constants = Constants::new(&job);
    let faults: [fn(&mut Circuit); 4] = [
        |circuit| circuit.clocks_per_block += 1,
        |circuit| circuit.clocks_per_block -= 1,
        |circuit| circuit.modules[1].depth += 1,
        |circuit| circuit.modules[1].netlist.last = circuit.modules[1].netlist.valid.clone(),
    ];
    for (plan, fault) in samples()
        .into_iter()
        .flat_map(|plan| faults.map(|fault| (plan, fault)))
    {
        let mut circuit = plan.circuit(&job, &constants);
        fault(&mut circuit);
        assert!(plan.prove(&job, &constants, &circuit).is_err(), "{plan:?}");
    }
}
