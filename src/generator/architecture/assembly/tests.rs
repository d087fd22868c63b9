//! Damage to CRT reconstruction and rounding, which their proof must catch, and the padding that aligns the primes.

use super::crt;
use super::step::{GrowingChain, any_word};
use crate::generator::architecture::tests::job;
use crate::hardware::netlist::{Bus, Cell, LogicOp, Module};
use crate::hardware::proof::prove_reconstruction;
use crate::math::transform::{Convolution, ConvolutionSpec, Transform, TransformSpec};
use crate::options::{Cells, Target};

const PRIMES: [u64; 3] = [31, 47, 127];

fn filter(output_bits: Option<u32>, output_shift: Option<u32>) -> Convolution {
    let spec = ConvolutionSpec {
        output_bits,
        output_shift,
        ..ConvolutionSpec::filter(vec![300, -200, 171], 8)
    };
    Convolution::new(&spec).unwrap()
}

fn modules(convolution: &Convolution) -> Vec<Module> {
    let transform = Transform::new(&TransformSpec::new(7, 4)).unwrap();
    let style = job(&transform, 1, Target::Ice40, Cells::Tuned).style;
    crt::build(style, &PRIMES, convolution, 2, 1)
        .unwrap()
        .modules
}

fn holds(modules: &[Module], convolution: &Convolution) -> bool {
    let base = crt::base(&PRIMES, convolution.bounds()).unwrap();
    prove_reconstruction(modules, &PRIMES, base, convolution).is_ok()
}

#[test]
fn a_wrong_constant_or_gate_in_any_step_is_caught() {
    for convolution in [
        filter(None, None),
        filter(Some(9), None),
        filter(Some(9), Some(3)),
    ] {
        let sound = modules(&convolution);
        assert!(holds(&sound, &convolution));
        for (index, module) in sound.iter().enumerate() {
            let mut tried = 0;
            for (id, net) in module.netlist.nets.iter().enumerate() {
                let mut wrong = net.clone();
                match &net.cell {
                    Cell::Logic(LogicOp::And) => wrong.cell = Cell::Logic(LogicOp::Or),
                    Cell::Logic(LogicOp::Or) => wrong.cell = Cell::Logic(LogicOp::And),
                    Cell::Select { .. } => wrong.operands.swap(1, 2),
                    Cell::Add { .. } | Cell::Logic(LogicOp::Equal)
                        if let Some(value) = net.operands[1].fixed() =>
                    {
                        wrong.operands[1] = Bus::constant(value ^ 1, net.operands[1].width());
                    }
                    Cell::Add { invert, chain } => {
                        wrong.cell = Cell::Add {
                            invert: !invert,
                            chain: *chain,
                        }
                    }
                    _ => continue,
                }
                let mut damaged = sound.clone();
                damaged[index].netlist.nets[id] = wrong;
                assert!(
                    !holds(&damaged, &convolution),
                    "{:?} of {}",
                    net.cell,
                    module.name
                );
                tried += 1;
            }
            assert!(
                tried > 0 || convolution.shift == 0 && index == sound.len() - 1,
                "{}",
                module.name
            );
        }
    }
}

#[test]
fn a_circuit_that_is_right_for_another_rounding_or_base_is_caught() {
    let convolution = filter(Some(9), Some(3));
    let sound = modules(&convolution);
    for other in [
        filter(Some(9), Some(4)),
        filter(Some(9), Some(2)),
        filter(Some(8), Some(3)),
    ] {
        assert!(!holds(&sound, &other));
    }
    let base = crt::base(&PRIMES, convolution.bounds()).unwrap();
    assert!(prove_reconstruction(&sound, &PRIMES, base - 31, &convolution).is_err());
}

#[test]
fn a_fast_core_pads_to_any_latency_in_registers_or_either_kind_of_ram() {
    let transform = Transform::new(&TransformSpec::new(7, 4)).unwrap();
    let mut style = job(&transform, 1, Target::Ecp5, Cells::Tuned).style;
    (style.fabric, style.pace.period) = (style.fabric.for_period(4000), 4000);
    for (latency, is_timed) in (0..80).zip([false, true].into_iter().cycle()) {
        let mut chain = GrowingChain::new(style, transform.field(), vec![any_word(17)]);
        chain.pad_to(latency, is_timed).unwrap();
        assert_eq!(chain.latency(), latency);
        assert!(latency < 40 || chain.area.rams == 1);
    }
}
