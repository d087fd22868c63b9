//! Filters, and convolvers with CRT reconstruction, in seeded mixes of every option.

use super::*;
use crate::files::manifest::{Architecture, Estimate, Kind};
use crate::hardware::family::Fabric;
use crate::math::transform::{TapSet, signed_range};

fn vary_function(random: &mut fastrand::Rng, most_taps: usize) -> ConvolutionSpec {
    let (count, tap_bits) = (
        random.usize(1..=most_taps),
        pick(random, &[1, 2, 5, 9, 16, 24]),
    );
    let (least, greatest) = signed_range(tap_bits);
    let taps = |random: &mut fastrand::Rng| {
        Vec::from_iter((0..count).map(|_| random.i64(least..=greatest)))
    };
    let mut spec = ConvolutionSpec::filter(taps(random), pick(random, &[1, 2, 4, 8, 16, 32]));
    spec.taps[0] = least;
    if random.bool() {
        (spec.endless, spec.correlate, spec.n) =
            (false, random.bool(), random.usize(count..=2 * count));
    }
    spec.iq = random.u8(..3) == 0;
    if spec.iq && random.bool() {
        spec.imaginary_taps = taps(random);
    }
    spec.unsigned = random.u8(..3) == 0;
    spec.reload_bits = (random.u8(..3) == 0).then_some(tap_bits);
    spec.output_bits = (random.u8(..3) == 0).then(|| random.u32(1..=40));
    spec
}

fn vary_request(random: &mut fastrand::Rng, most_taps: usize) -> Request {
    let spec = vary_function(random, most_taps);
    // Wide products in logic make the model slow, and so does logic for a long block.
    let (is_wide, is_long) = (spec.sample_bits > 4, spec.n > 6);
    let request = vary_hardware(random, Request::convolution(spec));
    Request {
        clocks_per_sample: pick(random, &[1, 1, 2, 2, 3, 5, 40, 100]),
        lanes: is_long.then_some(1),
        dsp: request.dsp || is_wide,
        stages: None,
        ..request
    }
}

fn sweep(
    vary: fn(&mut fastrand::Rng, usize) -> Request,
    seed: u64,
    cores: usize,
    most_taps: usize,
    coverage: fn() -> Coverage,
) {
    let (mut random, mut faults) = (fastrand::Rng::with_seed(seed), vec![]);
    for index in 0..cores {
        let request = vary(&mut random, most_taps);
        let outcome = Core::with_effort(&request, LITTLE_EFFORT).and_then(|core| {
            if core.proved().is_in_parts() {
                faults.push(format!(
                    "{index}, {}: {:?}",
                    request.command("core"),
                    core.proved()
                ));
            }
            core.files()?;
            check_model(&core, coverage(), index as u64)
        });
        match outcome {
            Ok(summary) => assert!(summary.blocks >= 4, "{}", request.command("core")),
            Err(error)
                if error.message().contains("no cycle between blocks") && request.n() == 1 => {}
            Err(error) => faults.push(format!(
                "{index}, {}: {}",
                request.command("core"),
                error.message()
            )),
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// Narrow words, with lanes, banks, channels, changes of rate, marks and saturation.
fn vary_streams(random: &mut fastrand::Rng, most_taps: usize) -> Request {
    let (count, iq, lanes) = (
        random.usize(1..=most_taps),
        random.u8(..3) == 0,
        pick(random, &[1, 1, 1, 2, 3, 4]),
    );
    let mut tap_set = || {
        let mut taps = |count| Vec::from_iter((0..count).map(|_| pick(random, &[-4, -1, 1, 2, 3])));
        TapSet {
            taps: taps(count),
            imaginary_taps: taps(count * usize::from(iq)),
        }
    };
    let (first, mut bank) = (tap_set(), vec![tap_set(), tap_set()]);
    bank.truncate(pick(random, &[0, 0, 1, 2]));
    let mut spec = ConvolutionSpec {
        imaginary_taps: first.imaginary_taps,
        bank,
        iq,
        ..ConvolutionSpec::filter(first.taps, 3)
    };
    if random.u8(..4) == 0 {
        (spec.endless, spec.correlate) = (false, random.bool());
        spec.n = lanes * random.usize(count.max(2)..=count + 3);
        // Without this it could be fully parallel, which takes long to build.
        spec.unsigned = true;
    } else {
        spec.channels = pick(random, &[1, 1, 2, 3]);
        (spec.decimate, spec.interpolate) = (
            pick(random, &[1, 1, 2, 3, 4]),
            pick(random, &[1, 1, 1, 2, 3]),
        );
    }
    spec.mark_reload = random.u8(..3) == 0;
    spec.reload_bits = spec.mark_reload.then_some(3);
    if random.u8(..3) == 0 {
        (spec.output_bits, spec.output_shift) = (Some(random.u32(1..=6)), Some(random.u32(..4)));
    }
    Request {
        clocks_per_sample: if lanes > 1 {
            1
        } else {
            pick(random, &[1, 2, 3, 7, 60])
        },
        lanes: Some(lanes),
        dsp: true,
        stages: None,
        cells: Cells::Tuned,
        ..vary_hardware(random, Request::convolution(spec))
    }
}

#[test]
fn mixes_of_lanes_banks_channels_and_rates_give_the_plain_sums() {
    sweep(vary_streams, 4, 24, 8, || Coverage::Quick);
}

#[test]
#[ignore = "long run"]
fn more_of_those_do_under_every_kind_of_traffic() {
    sweep(vary_streams, 5, 30, 12, || Coverage::Standard);
}

fn are_proved_whole(seeds: std::ops::Range<u64>, most_taps: usize) {
    let fault = |seed: u64| {
        let mut random = fastrand::Rng::with_seed(seed);
        let request = vary_streams(&mut random, most_taps);
        let fault = match Core::with_effort(&request, LITTLE_EFFORT) {
            Ok(core) => format!(
                "{:?}",
                core.proved().is_in_parts().then_some(core.proved())?
            ),
            Err(error) => error.message().to_owned(),
        };
        Some(format!("{seed}, {}: {fault}", request.command("core")))
    };
    let faults = Vec::from_iter(seeds.filter_map(fault));
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn such_mixes_are_proved_from_port_to_port() {
    are_proved_whole(0..40, 10);
}

#[test]
#[ignore = "long run"]
fn so_are_many_more_with_more_taps() {
    are_proved_whole(40..340, 40);
}

#[test]
fn mixes_of_the_options_give_the_plain_sums() {
    sweep(vary_request, 1, 40, 12, || Coverage::Quick);
}

#[test]
#[ignore = "long run"]
fn more_mixes_do_under_every_kind_of_traffic() {
    sweep(vary_request, 2, 30, 40, || Coverage::Standard);
}

/// Twenty taps of 12 bits: real, for I/Q, complex, and loaded.
fn slow_functions() -> Vec<ConvolutionSpec> {
    let taps = Vec::from_iter((0..20).map(|index| 2000 - 199 * index));
    let real = ConvolutionSpec::filter(taps.clone(), 12);
    let iq = ConvolutionSpec {
        iq: true,
        ..real.clone()
    };
    let loaded = |spec: &ConvolutionSpec| ConvolutionSpec {
        reload_bits: Some(12),
        ..spec.clone()
    };
    let cyclic = |spec: ConvolutionSpec| ConvolutionSpec {
        endless: false,
        correlate: true,
        n: 23,
        ..spec
    };
    let complex = ConvolutionSpec {
        imaginary_taps: taps.into_iter().rev().collect(),
        ..iq.clone()
    };
    vec![
        loaded(&real),
        loaded(&iq),
        cyclic(loaded(&iq)),
        cyclic(iq.clone()),
        complex,
        iq,
        real,
    ]
}

fn at_rate(spec: &ConvolutionSpec, target: Target, clocks_per_sample: usize) -> Request {
    Request {
        target,
        clocks_per_sample,
        lanes: Some(1),
        ..Request::convolution(spec.clone())
    }
}

#[test]
fn every_kind_of_filter_iterates_when_it_has_the_clocks() {
    for (index, spec) in slow_functions().iter().enumerate() {
        let core = check(&at_rate(spec, TARGETS[index % TARGETS.len()], 100));
        assert_eq!(
            core.manifest.architecture,
            Architecture::Iterative,
            "{spec:?}"
        );
    }
}

/// A narrow prime's engine is done long before a wide one's, and must not need a memory for that time.
#[test]
fn a_filter_with_more_clocks_is_no_larger() {
    for (count, sample_bits, rates) in [(255, 16, [60, 500]), (60, 32, [60, 4000])] {
        let taps = Vec::from_iter((0..count).map(|index| 8000 - index * 997 % 16_000));
        let spec = ConvolutionSpec::filter(taps, sample_bits);
        let [fast, slow] = rates.map(|clocks| {
            let core = Core::with_effort(&at_rate(&spec, Target::Ice40, clocks), LITTLE_EFFORT);
            core.unwrap().manifest.estimate
        });
        let cost = |own: Estimate| {
            Fabric::new(Target::Ice40, true).cost_of([own.area, own.flip_flops, own.dsps, own.rams])
        };
        assert!(
            cost(slow) <= cost(fast) && slow.memory_bits <= 2 * fast.memory_bits,
            "{fast:?}, {slow:?}"
        );
    }
}

#[test]
fn taps_whose_spectrum_is_constant_are_proved_too() {
    check(&Request::convolution(ConvolutionSpec {
        iq: true,
        ..ConvolutionSpec::new(vec![1], 1, 2)
    }));
}

#[test]
fn a_manifest_gives_the_same_core_again() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..12 {
        let request = Request {
            lanes: Some(1),
            ..vary_request(&mut random, 20)
        };
        let core = Core::with_effort(&request, LITTLE_EFFORT).unwrap();
        let again = Core::with_effort(
            &Request::from_manifest(core.manifest()).unwrap(),
            LITTLE_EFFORT,
        )
        .unwrap();
        assert!(
            core.files().unwrap() == again.files().unwrap(),
            "{}",
            request.command("core")
        );
    }
}

#[test]
fn wide_results_take_several_narrow_primes() {
    let taps = Vec::from_iter((0..100).map(|index| 30_000 - 600 * index));
    for spec in [
        ConvolutionSpec::filter(taps.clone(), 16),
        ConvolutionSpec::new(taps, 128, 16),
    ] {
        let mut request = Request::convolution(spec);
        (request.target, request.clocks_per_sample) = (Target::Xilinx7, 2);
        let several = Core::generate(&request).unwrap().manifest;
        request
            .set_prime(crate::math::field::primes_for(512, 1 << 37).find(|p| (p + 1) % 512 == 0));
        let one = Core::generate(&request).unwrap().manifest;
        assert!(several.primes.len() > 1 && one.primes.is_empty());
        assert!(several.estimate.dsps < one.estimate.dsps);
        assert_eq!(several.lag.is_some(), several.kind == Kind::Filter);
    }
}

#[test]
fn a_19_bit_product_takes_one_block_and_a_row() {
    let dsps = [(1 << 17) - 1, (1 << 19) - 1].map(|p| {
        let spec = ConvolutionSpec {
            p: Some(p),
            ..ConvolutionSpec::new(vec![3, -1, 2], 128, 12)
        };
        check(&Request {
            target: Target::Xilinx7,
            ..Request::convolution(spec)
        })
        .manifest
        .estimate
        .dsps
    });
    assert_eq!(dsps[0], dsps[1]);
}
