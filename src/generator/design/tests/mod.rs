//! Sweeps of whole cores through the rust-hdl model, against the reference.

mod directions;
mod filter_damage;
mod filters;
mod streams;

use super::*;
use crate::math::transform::{ConvolutionSpec, TransformSpec};
use crate::options::{Cells, Signal, Spectrum, Target};
use crate::tools::sim::{Coverage, check_model};

const TARGETS: [Target; 4] = [Target::Ice40, Target::Ecp5, Target::Xilinx7, Target::Gowin];
const MERSENNE_31: u64 = (1 << 31) - 1;
const MERSENNE_61: u64 = (1 << 61) - 1;
/// The search then only looks briefly. What it finds is proved all the same.
const LITTLE_EFFORT: i64 = 10_000;

fn checked(request: &Request) -> Result<Core> {
    let core = Core::with_effort(request, LITTLE_EFFORT)?;
    assert!(check_model(&core, Coverage::Quick, 1)?.blocks >= 4);
    Ok(core)
}

fn check(request: &Request) -> Core {
    checked(request).unwrap_or_else(|error| panic!("{error}\n{}", request.command("core")))
}

fn pick<T: Copy>(random: &mut fastrand::Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}

fn vary_hardware(random: &mut fastrand::Rng, request: Request) -> Request {
    let (stages, clock_mhz) = match random.u8(..6) {
        0 => (Some(random.u32(1..20)), None),
        1 => (None, Some(random.u32(20..400))),
        _ => (None, None),
    };
    Request {
        target: pick(random, &TARGETS),
        interface: pick(random, &[Interface::Valid, Interface::Axis]),
        cells: if random.u8(..6) == 0 {
            Cells::Plain
        } else {
            Cells::Tuned
        },
        dsp: random.u8(..3) > 0,
        stages,
        clock_mhz,
        ..request
    }
}

fn vary_transform(random: &mut fastrand::Rng, p: u64, n: usize) -> Request {
    let spec = TransformSpec {
        inverse: random.bool(),
        signal: if random.u8(..4) == 0 {
            Signal::Gaussian
        } else {
            Signal::Base
        },
        ..TransformSpec::new(p, n)
    };
    let packed = spec.signal == Signal::Base && random.u8(..4) == 0;
    let spectrum = if packed {
        Spectrum::Packed
    } else {
        Spectrum::Full
    };
    vary_hardware(
        random,
        Request::transform(TransformSpec { spectrum, ..spec }),
    )
}

fn divisors(n: usize) -> Vec<usize> {
    (1..=n).filter(|&lanes| n.is_multiple_of(lanes)).collect()
}

fn sweep_blocks(seed: u64, count: usize) {
    let mut random = fastrand::Rng::with_seed(seed);
    for _ in 0..count {
        let n = random.usize(1..=24);
        let least = match random.u8(..4) {
            0 => 1 << random.u32(8..63),
            _ => random.u64(3..200),
        };
        let mersenne = pick(
            &mut random,
            &[3, 7, 31, 127, 8191, MERSENNE_31, MERSENNE_61],
        );
        let p = match (u128::from(mersenne).pow(2) - 1) % n as u128 {
            0 if random.bool() => mersenne,
            _ => crate::math::field::primes_for(n, least).next().unwrap(),
        };
        let lanes = if random.bool() {
            n
        } else {
            pick(&mut random, &divisors(n))
        };
        check(&Request {
            lanes: Some(lanes),
            ..vary_transform(&mut random, p, n)
        });
    }
}

#[test]
fn whole_block_cores_are_right_for_any_prime_lanes_and_options() {
    sweep_blocks(1, 60);
}

#[test]
fn extension_fields_are_right() {
    let mut random = fastrand::Rng::with_seed(1);
    for (p, n, degree) in [
        (3, 26, 1),
        (3, 13, 1),
        (3, 14, 3),
        (7, 9, 1),
        (3, 4, 3),
        (31, 32, 3),
    ] {
        for (inverse, spectrum) in [
            (false, Spectrum::Packed),
            (true, Spectrum::Packed),
            (random.bool(), Spectrum::Full),
        ] {
            let spec = TransformSpec {
                degree,
                inverse,
                spectrum,
                ..TransformSpec::new(p, n)
            };
            let request = vary_hardware(&mut random, Request::transform(spec));
            check(&Request {
                lanes: Some(pick(&mut random, &divisors(n))),
                ..request
            });
        }
    }
}

fn sweep_convolvers(seed: u64, count: usize) {
    let mut random = fastrand::Rng::with_seed(seed);
    for _ in 0..count {
        let n = if random.bool() {
            random.usize(1..=16)
        } else {
            pick(&mut random, &[32, 48, 60, 64, 100, 128, 224, 256])
        };
        let size = 1 << random.u32(..14);
        let least = pick(&mut random, &[-size, -size, 0]);
        let mut taps: Vec<i64> = (0..random.usize(1..=n))
            .map(|_| random.i64(least..=size))
            .collect();
        taps[0] = pick(&mut random, &[-size, size]);
        let spec = ConvolutionSpec {
            correlate: random.bool(),
            ..ConvolutionSpec::new(taps, n, random.u32(1..=16))
        };
        let request = vary_hardware(&mut random, Request::convolution(spec));
        let lanes = pick(&mut random, &divisors(if n > 16 { 4 } else { n }));
        check(&Request {
            lanes: Some(lanes),
            dsp: request.dsp || n > 64,
            ..request
        });
    }
}

#[test]
fn convolvers_give_the_integer_sums() {
    sweep_convolvers(1, 24);
}

#[test]
#[ignore = "long run"]
fn many_more_cores_are_right() {
    for seed in 2..8 {
        sweep_blocks(seed, 100);
        sweep_convolvers(seed, 30);
    }
}

#[test]
fn a_packed_spectrum_needs_less_logic() {
    for (p, n) in [(3, 26), (7, 16)] {
        let luts = |spectrum| {
            let spec = TransformSpec {
                spectrum,
                ..TransformSpec::new(p, n)
            };
            check(&Request::transform(spec)).manifest.estimate.area
        };
        assert!(luts(Spectrum::Packed) < luts(Spectrum::Full), "p = {p}");
    }
}

#[test]
fn stages_trade_registers_for_latency() {
    let with = |stages| {
        let request = Request::transform(TransformSpec::new(8191, 16));
        check(&Request {
            stages: Some(stages),
            ..request
        })
        .manifest
    };
    let manifests = [1, 3, 12].map(with);
    assert_eq!(manifests[0].latency, 1);
    // The output words and their valid flag.
    assert_eq!(manifests[0].estimate.flip_flops, 16 * 13 + 1);
    assert!(manifests[1].latency <= 3 && manifests[2].latency <= 12);
    for pair in manifests.windows(2) {
        assert!(pair[0].estimate.flip_flops < pair[1].estimate.flip_flops);
        assert!(pair[0].clock_mhz < pair[1].clock_mhz);
    }
}
