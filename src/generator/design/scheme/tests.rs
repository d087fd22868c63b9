//! An easier request must not give a costlier filter.

use super::*;
use crate::generator::design::Core;
use crate::hardware::schedule::{Feed, Framing};
use crate::math::transform::{ConvolutionSpec, signed_range};
use crate::options::Target;
use crate::tools::sim::{Coverage, check_model};

const EFFORT: i64 = 1000;
/// Widths shift a pipeline's registers and a table's size a little, whichever way they change.
const NOISE_PERCENT: u64 = 1;

fn cost(spec: &ConvolutionSpec, target: Target, clocks_per_sample: usize) -> u64 {
    let request = Request {
        target,
        clocks_per_sample,
        ..Request::convolution(spec.clone())
    };
    let (convolution, blocks) = (Convolution::new(spec).unwrap(), Err(Error::internal("")));
    let winner = cheapest(&request, &convolution, blocks, EFFORT).unwrap();
    winner.cost(&request, &convolution, EFFORT).unwrap().share
}

fn random_filter(random: &mut fastrand::Rng, count: usize, bits: u32) -> ConvolutionSpec {
    let (least, greatest) = signed_range(bits);
    let taps = Vec::from_iter((0..count).map(|_| random.i64(least..=greatest) | 1));
    ConvolutionSpec::filter(taps, bits)
}

/// Whether a cost is above an earlier one.
fn rises(costs: &[u64]) -> bool {
    let rises = |(index, &cost): (usize, &u64)| {
        (costs[..index].iter()).any(|earlier| 100 * cost > (100 + NOISE_PERCENT) * earlier)
    };
    costs.iter().enumerate().any(rises)
}

fn sweep(seed: u64, filters: usize, most_taps: usize) {
    let (mut random, mut faults) = (fastrand::Rng::with_seed(seed), vec![]);
    for (index, target) in (0..filters).zip(Vec::from_iter(Target::all()).into_iter().cycle()) {
        let (count, bits) = (random.usize(8..=most_taps), random.u32(4..=18));
        let spec = ConvolutionSpec {
            iq: random.u8(..3) == 0,
            reload_bits: (random.u8(..3) == 0).then_some(bits),
            ..random_filter(&mut random, count, bits)
        };
        let by_cycles = [1, 2, 4, 16, 32, 64, 300].map(|cycles| cost(&spec, target, cycles));
        let cycles = [1, 2, 40][random.usize(..3)];
        let by_bits = [16, 14, 12, 10, 6].map(|sample_bits| {
            cost(
                &ConvolutionSpec {
                    sample_bits,
                    ..spec.clone()
                },
                target,
                cycles,
            )
        });
        if rises(&by_cycles) || rises(&by_bits) {
            faults.push(format!(
                "{index}, {count} taps on {target}: {by_cycles:?} by cycles, {by_bits:?} by bits"
            ));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn more_cycles_or_fewer_bits_never_cost_more() {
    sweep(1, 4, 100);
}

#[test]
#[ignore = "long run"]
fn nor_do_they_for_more_and_longer_filters() {
    sweep(2, 12, 600);
}

#[test]
fn more_cycles_do_not_trade_a_few_luts_for_many_blocks() {
    let mut random = fastrand::Rng::with_seed(1);
    let loaded = ConvolutionSpec {
        iq: true,
        reload_bits: Some(16),
        sample_bits: 12,
        ..random_filter(&mut random, 64, 16)
    };
    let long = random_filter(&mut random, 4096, 16);
    for (spec, target, cycles) in [(loaded, Target::Ecp5, 32), (long, Target::Xilinx7, 8)] {
        let costs = [cycles, 2 * cycles].map(|cycles| cost(&spec, target, cycles));
        assert!(costs[1] <= costs[0], "{costs:?} on {target}");
    }
}

#[test]
fn narrower_samples_may_keep_the_primes_of_wider_ones() {
    let filter = random_filter(&mut fastrand::Rng::with_seed(1), 33, 8);
    let costs = [16, 14].map(|sample_bits| {
        cost(
            &ConvolutionSpec {
                sample_bits,
                iq: true,
                ..filter.clone()
            },
            Target::Xilinx7,
            2,
        )
    });
    assert!(!rises(&costs), "{costs:?}");
}

/// The first scheme with these primes whose framing is `wanted`, whether or not it is cheapest, checked in the model.
fn checked(
    spec: &ConvolutionSpec,
    clocks_per_sample: usize,
    primes: &[u64],
    wanted: impl Fn(&Framing) -> bool,
) -> Core {
    let request = Request {
        target: Target::Xilinx7,
        clocks_per_sample,
        ..Request::convolution(spec.clone())
    };
    let convolution = Convolution::new(spec).unwrap();
    let routes = routes(&request, &convolution, Err(Error::internal(""))).unwrap();
    let scheme = Scheme {
        route: (routes
            .into_iter()
            .find(|route| wanted(&route.framing.unwrap())))
        .unwrap(),
        primes: primes.to_vec(),
    };
    let (plan, built) = scheme.build(&request, &convolution, EFFORT, true).unwrap();
    let core = Core::new(&plan, built);
    check_model(&core, Coverage::Quick, 1).unwrap();
    core
}

#[test]
fn fixed_or_loaded_taps_in_partitions_give_the_plain_sums() {
    let real = random_filter(&mut fastrand::Rng::with_seed(5), 100, 2);
    let resampler = ConvolutionSpec {
        iq: true,
        channels: 2,
        decimate: 2,
        ..real.clone()
    };
    for spec in [real, resampler] {
        checked(&spec, 12, &[8191], |framing| framing.partitions > 1);
        let loaded = ConvolutionSpec {
            reload_bits: Some(2),
            ..spec
        };
        for is_shared in [false, true] {
            checked(&loaded, 12, &[8191], |framing| {
                framing.partitions > 1 && framing.shares_transform() == is_shared
            });
        }
    }
}

/// Whether a contender was smaller than the winner, and lost because it alone missed the clock.
fn is_steered(sample_bits: u32, mhz: u32) -> bool {
    let taps = Vec::from_iter((0..12).map(|index| 30_000 - 997 * index));
    let spec = ConvolutionSpec::filter(taps, sample_bits);
    let convolution = Convolution::new(&spec).unwrap();
    let request = Request {
        target: Target::Ecp5,
        clock_mhz: Some(mhz),
        clocks_per_sample: 2,
        ..Request::convolution(spec)
    };
    let figures = |scheme: &Scheme| {
        let (plan, built) = scheme.build(&request, &convolution, EFFORT, false).unwrap();
        let meets = built.circuit.period <= plan.style.pace.period;
        (meets, plan.style.fabric.cost(built.circuit.area))
    };
    let blocks = || Err(Error::internal(""));
    let (meets, cost) = figures(&cheapest(&request, &convolution, blocks(), EFFORT).unwrap());
    let all = contenders(
        &request,
        &convolution,
        routes(&request, &convolution, blocks()).unwrap(),
    );
    let all = Vec::from_iter(all.iter().map(figures));
    assert_eq!(meets, all.iter().any(|other| other.0));
    meets && all.iter().any(|other| !other.0 && other.1 < cost)
}

#[test]
fn a_scheme_that_meets_the_clock_beats_a_smaller_one_that_does_not() {
    let mut cases = [230, 225, 235, 240]
        .into_iter()
        .flat_map(|mhz| [8, 12, 4, 16].map(|bits| (bits, mhz)));
    assert!(cases.any(|(bits, mhz)| is_steered(bits, mhz)));
}

#[test]
fn so_do_long_partitions_at_full_rate() {
    let spec = random_filter(&mut fastrand::Rng::with_seed(5), 4100, 1);
    checked(&spec, 1, &[8191], |framing| {
        framing.partitions > 1 && framing.size == 4096
    });
}

#[test]
fn real_taps_store_half_of_their_spectrum() {
    for (feed, size, p) in [(Feed::Serial, 256, 6143), (Feed::Complex(1), 512, 8191)] {
        let spec = random_filter(&mut fastrand::Rng::with_seed(5), 2 * size - 8, 2);
        let core = checked(&spec, 8 / feed.words(), &[p], |framing| {
            (framing.feed, framing.size, framing.partitions) == (feed, size, 4)
        });
        let (whole, stored) = (4 * 2 * size * 13, core.manifest().estimate.table_bits);
        assert!(4 * stored < 3 * whole, "{stored} of {whole} bits");
    }
}

#[test]
fn loaded_taps_borrow_a_transform_with_two_cycles_to_spare() {
    let spec = ConvolutionSpec {
        iq: true,
        reload_bits: Some(2),
        ..random_filter(&mut fastrand::Rng::with_seed(5), 32, 2)
    };
    checked(&spec, 2, &[8191], |framing| {
        framing.size == 64 && framing.recovers_slowly()
    });
}

#[test]
fn a_few_taps_that_double_the_transforms_get_a_note() {
    let remark = |taps: usize, size: usize| {
        let spec = random_filter(&mut fastrand::Rng::with_seed(5), taps, 2);
        let convolution = Convolution::new(&spec).unwrap();
        let framings = shapes::framings(&convolution, taps, Some(size), 1, 2);
        shapes::step_remark(&framings[0], &convolution)
    };
    assert_eq!([remark(513, 1024), remark(600, 2048)], [None, None]);
    assert!(
        remark(514, 2048)
            .unwrap()
            .starts_with("with at most 513 taps")
    );
}
