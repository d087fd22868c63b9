//! The one search for the frames and the primes of a filter or convolver.
//!
//! 1. `route` lists the ways in which samples can pass the transforms at the rate that is asked.
//! 2. `primes` gives each route a few sets of primes, by the estimates of `rough`.
//! 3. The schemes that may be cheapest are built without proofs, and weighed by their share of a chip.
//! 4. The winner is built again, and proved.

mod primes;
mod rough;
mod route;
mod shapes;
#[cfg(test)]
mod tests;

pub(super) use primes::least_prime;
pub(super) use route::routes;

use super::plan::{Plan, can_stream};
use super::request::{DEFAULT_PARALLEL_LENGTH, Request};
use super::style::style;
use crate::error::{Error, Result};
use crate::files::data::counted;
use crate::generator::architecture::{self, Built, Job, builders, has_layers, in_parallel};
use crate::hardware::arithmetic::Style;
use crate::hardware::family::Fabric;
use crate::math::field::Fp;
use crate::math::transform::{Convolution, Fourier, Transform, TransformSpec};
use crate::options::{Algorithm, Minimize, Order};
use primes::{need, span};
use route::Route;

/// A scheme is built if its rough cost is at most this many percent above the least.
const ROUGHNESS_PERCENT: u64 = 25;
/// The same at a fast clock, which the smallest schemes may miss.
const FAST_ROUGHNESS_PERCENT: u64 = 60;
/// Two frames at once nearly double the delay, so they must save this many percent.
const PAIRING_PERCENT: u64 = 6;
/// Likewise a borrowed transform that makes each set of taps wait long.
const SLOW_RELOAD_PERCENT: u64 = 12;
const MOST_CONTENDERS: usize = 10;
/// The words that the transforms of all contenders may have together, which bounds the search's time.
const MOST_WEIGHED_WORDS: usize = 1 << 18;
/// Transforms of more words than this, for all primes together, take over five seconds to build and prove.
const MOST_QUICK_WORDS: usize = 1 << 16;
/// They are chosen only where every scheme within that is roughly this many percent costlier.
const QUICKNESS_PERCENT: u64 = 50;
/// The proof follows each iterative transform through a block, and this many cycles in all take most of ten seconds.
const MOST_PROVED_CYCLES: usize = 7 << 17;
/// That only rules out narrow digits. Whole products get the cycles for each word that they need.
const CYCLES_FOR_WHOLE_PRODUCTS: usize = 40;
/// A stream of more lanes takes about as long to build as a fully parallel core.
const MOST_QUICK_LANES: usize = 16;
/// Contenders get this fraction of the effort that the winner gets.
const EFFORT_DIVISOR: i64 = 10;

/// What schemes are ranked by. One that meets `--clock` beats all that do not.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Cost {
    misses_clock: bool,
    /// Its share of a chip. Where it misses the clock, each percent more of period counts as two of that.
    share: u64,
}

struct Scheme {
    route: Route,
    /// Rising.
    primes: Vec<u64>,
}

/// The core of a checked request, and the reasons for what was chosen. `blocks` is as for [`routes`].
pub(super) fn build<'a>(
    request: &'a Request,
    convolution: &'a Convolution,
    blocks: Result<()>,
    effort: i64,
) -> Result<(Plan<'a>, Built, Vec<String>)> {
    let winner = cheapest(request, convolution, blocks, effort / EFFORT_DIVISOR)?;
    let (plan, built) = winner.build(request, convolution, effort, true)?;
    Ok((plan, built, winner.remarks(convolution)))
}

fn cheapest(
    request: &Request,
    convolution: &Convolution,
    blocks: Result<()>,
    effort: i64,
) -> Result<Scheme> {
    let schemes = contenders(request, convolution, routes(request, convolution, blocks)?);
    let cost = |scheme: &Scheme| scheme.cost(request, convolution, effort);
    let costs: Vec<Cost> = match schemes.len() {
        1 => vec![Cost::default()],
        _ => (in_parallel(builders(), &schemes, cost).into_iter()).collect::<Result<_>>()?,
    };
    let winner = schemes
        .into_iter()
        .zip(costs)
        .min_by_key(|weighed| weighed.1);
    (winner.map(|weighed| weighed.0))
        .ok_or_else(|| Error::internal("a checked convolver has no primes"))
}

/// The schemes that may be cheapest, the likeliest first.
fn contenders(request: &Request, convolution: &Convolution, routes: Vec<Route>) -> Vec<Scheme> {
    let (fabric, lanes) = (Fabric::new(request.target, request.dsp), request.lanes());
    let has_bare = routes.iter().any(|route| route.is_bare);
    let mut schemes = vec![];
    for route in routes {
        let sets = match request.prime() {
            Some(p) => vec![vec![p]],
            None => primes::sets(route.order(), span(convolution), route.is_bare, |p| {
                route.rough_cost(&fabric, lanes, p)
            }),
        };
        schemes.extend(sets.into_iter().map(|primes| Scheme { route, primes }));
    }
    // One prime on whole blocks needs neither frames nor CRT reconstruction.
    schemes.retain(|Scheme { route, primes }| {
        route.is_bare || !(has_bare && primes.len() == 1 && route.size == request.n())
    });
    let rough = |scheme: &Scheme| scheme.rough_cost(&fabric, convolution, lanes);
    schemes.sort_by_cached_key(rough);

    let is_quick = |scheme: &Scheme| scheme.route.order() * scheme.primes.len() <= MOST_QUICK_WORDS;
    if let (Some(best), Some(quick)) = (
        schemes.first(),
        schemes.iter().find(|scheme| is_quick(scheme)),
    ) && 100 * rough(quick) <= (100 + QUICKNESS_PERCENT) * rough(best)
    {
        schemes.retain(is_quick);
    }
    let least = (schemes.first()).map_or(0, rough);
    let percent = match request.clock() {
        Some(rate) if fabric.for_period(rate.period()).is_fast() => FAST_ROUGHNESS_PERCENT,
        _ => ROUGHNESS_PERCENT,
    };
    let limit = least + least * percent / 100;
    // The rough costs are those of streams, and say little of a bare convolver that is fully parallel.
    schemes.retain(|scheme| scheme.route.is_bare || rough(scheme) <= limit);
    let mut words = 0;
    let affordable = schemes.iter().take_while(|scheme| {
        words += scheme.words(request);
        words <= MOST_WEIGHED_WORDS
    });
    let count = affordable.count().clamp(1, MOST_CONTENDERS);
    schemes.truncate(count);
    schemes
}

impl Scheme {
    fn rough_cost(&self, fabric: &Fabric, convolution: &Convolution, lanes: usize) -> u64 {
        let residue_bits = self.primes.iter().map(|&p| Fp::new(p).bits()).sum();
        let [sample, result] =
            [convolution.sample_bits, residue_bits].map(|bits| bits * convolution.words() as u32);
        let frames = (self.route.framing)
            .map(|framing| rough::framing_area(fabric, &framing, sample, result));
        let engines = (self.primes.iter()).map(|&p| self.route.rough_cost(fabric, lanes, p));
        fabric.cost(frames.unwrap_or_default()) + engines.sum::<u64>()
    }

    /// That of its netlist, which is not proved for this.
    fn cost(&self, request: &Request, convolution: &Convolution, effort: i64) -> Result<Cost> {
        let (plan, built) = self.build(request, convolution, effort, false)?;
        let is_paired = self.route.framing.is_some_and(|framing| framing.paired);
        let is_slow = (self.route.framing).is_some_and(|framing| framing.recovers_slowly());
        let percent =
            100 + u64::from(is_paired) * PAIRING_PERCENT + u64::from(is_slow) * SLOW_RELOAD_PERCENT;
        let (share, period) = (
            plan.style.fabric.cost(built.circuit.area) * percent / 100,
            built.circuit.period,
        );
        let missed = (request.clock().map(|rate| rate.period())).filter(|&asked| asked < period);
        let slowed =
            |share: u64| missed.map_or(share, |asked| share * period as u64 / asked as u64);
        Ok(Cost {
            misses_clock: missed.is_some(),
            share: slowed(slowed(share)),
        })
    }

    /// A measure of the time that building it takes.
    fn words(&self, request: &Request) -> usize {
        let (order, lanes) = (self.route.order(), request.lanes());
        let streams = self.route.framing.is_some() || can_stream(request, lanes);
        match order <= DEFAULT_PARALLEL_LENGTH || streams && lanes <= MOST_QUICK_LANES {
            true => {
                order
                    * self.primes.len()
                    * self
                        .route
                        .framing
                        .map_or(1, |framing| framing.pages() * framing.branches())
            }
            false => MOST_WEIGHED_WORDS,
        }
    }

    fn transform(&self, p: u64) -> Result<Transform> {
        Transform::new(&TransformSpec::new(p, self.route.order()))
    }

    fn build<'a>(
        &self,
        request: &'a Request,
        convolution: &'a Convolution,
        effort: i64,
        proves: bool,
    ) -> Result<(Plan<'a>, Built)> {
        let first = self.transform(self.primes[0])?;
        let mut plan =
            Plan::new(request, request.lanes(), first, Some(convolution)).with_effort(effort);
        if self.route.is_bare {
            let built = architecture::build(&Job {
                proves,
                ..plan.job()
            })?;
            return Ok((plan, built));
        }
        // All engines are planned for the clock that suits the widest prime, and share the effort.
        let widest = Fp::new(self.primes.iter().copied().fold(3, u64::max));
        plan.style = Style {
            effort: effort / self.primes.len() as i64,
            ..style(request, widest, None)
        };
        let built = self.assemble(request, convolution, plan.style, proves)?;
        Ok((plan, built))
    }

    fn assemble(
        &self,
        request: &Request,
        convolution: &Convolution,
        style: Style,
        proves: bool,
    ) -> Result<Built> {
        let Route {
            framing,
            size,
            is_complex,
            ..
        } = self.route;
        let transforms: Vec<Transform> = self
            .primes
            .iter()
            .map(|&p| self.transform(p))
            .collect::<Result<_>>()?;
        let kernel = match framing {
            Some(framing) => architecture::page_taps(&framing, convolution, 0, 0),
            None => convolution.kernel(size, 0),
        };
        let lanes = framing.map_or(request.lanes(), |framing| framing.feed.words());
        let words = (self.route.order() * self.primes.len()) << u32::from(is_complex);
        let most_cycles = (MOST_PROVED_CYCLES / words).max(CYCLES_FOR_WHOLE_PRODUCTS);
        let job = |transform| {
            let field = Transform::field(transform);
            Job {
                transform,
                kernel: (!is_complex).then(|| {
                    let words = kernel
                        .iter()
                        .flat_map(|tap| &tap[..self.route.order() / size]);
                    words
                        .map(|&word| field.reduce_signed(word.into()))
                        .collect()
                }),
                fourier: is_complex.then_some(Fourier::Forward),
                lanes,
                clocks_per_sample: self.route.clocks_per_word().min(most_cycles),
                streams: has_layers(self.route.order(), lanes, Algorithm::Auto),
                order: Order::Natural,
                both_directions: false,
                algorithm: Algorithm::Auto,
                minimize: Minimize::default(),
                decomposition: None,
                optimize: true,
                has_gaps: framing.is_none(),
                style: Style {
                    coding: architecture::input_coding(convolution, framing.as_ref(), field),
                    ..style
                },
                proves,
            }
        };
        let jobs: Vec<Job> = transforms.iter().map(job).collect();
        let backward = |job: &Job<'_>| {
            let lanes = framing.map_or(lanes, |framing| framing.inverse_feed.words());
            (lanes, has_layers(job.transform.n(), lanes, Algorithm::Auto))
        };
        let inverse = (jobs.iter().filter(|_| is_complex)).map(|job| {
            let (lanes, streams) = backward(job);
            Job {
                kernel: None,
                fourier: Some(Fourier::Inverse),
                lanes,
                streams,
                clocks_per_sample: self.route.inverse_clocks_per_word().min(most_cycles),
                style,
                ..*job
            }
        });
        architecture::assemble(convolution, framing, &jobs, &Vec::from_iter(inverse))
    }

    /// What was chosen, for the user.
    fn remarks(&self, convolution: &Convolution) -> Vec<String> {
        let primes: Vec<String> = self.primes.iter().map(u64::to_string).collect();
        let mut remarks = vec![match &primes[..] {
            [p] if self.route.is_bare => format!(
                "p = {p} cannot overflow: {} and have a root of order {}",
                need(convolution, "p"),
                self.route.size
            ),
            [p] => format!("p = {p} cannot overflow: {}", need(convolution, "p")),
            _ => format!(
                "the primes {} are joined by the Chinese remainder theorem: {}",
                primes.join(", "),
                need(convolution, "their product")
            ),
        }];
        if let Some(framing) = self.route.framing {
            let engines = match framing.replicas {
                1 => String::new(),
                replicas => format!(", on {replicas} copies in turn"),
            };
            if framing.partitions > 1 {
                remarks.push(format!(
                    "the taps are cut into {} partitions of {}",
                    framing.partitions, framing.piece
                ));
            }
            let (size, hop) = (framing.size, framing.hop());
            let frames = match framing.paired {
                true => format!("{} real frames, which pass in pairs", 2 * framing.frames()),
                false => counted(framing.frames(), "frame"),
            };
            remarks.push(match convolution.cycle {
                Some(n) if n == size => format!("each block is stored, and then transformed{engines}"),
                Some(_) => format!("each block is repeated to fill a transform of length {size}{engines}"),
                None => format!("overlap-save with transforms of length {size}: every {hop} new samples make {frames}{engines}"),
            });
            remarks.extend(shapes::step_remark(&framing, convolution));
            if framing.recovers_slowly() {
                remarks.push(format!(
                    "loaded taps borrow a transform that has little time to spare, so while samples come at the full rate \
                     a set may wait up to {} cycles after the one before; a larger -n shortens that",
                    framing.recovery()
                ));
            }
        }
        if convolution.shift > 0 {
            let (exact, shift) = (convolution.sum_bits(), convolution.shift);
            remarks.push(format!(
                "of their {exact} bits the results lose {shift}, and are rounded half to even"
            ));
        }
        remarks
    }
}
