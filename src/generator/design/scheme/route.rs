//! The candidates of the search, before their primes are chosen: each shape of frames, or no frames at all.

use super::primes::{least_prime, need, span};
use super::rough::{Iteration, stream_area};
use super::shapes;
use crate::error::{Error, Result, Setting};
use crate::generator::architecture::{is_smooth, rom_area};
use crate::generator::design::request::{DEFAULT_PARALLEL_LENGTH, Request};
use crate::hardware::family::{Area, Fabric};
use crate::hardware::schedule::Framing;
use crate::limits::{MAX_FILTER_LANES, MAX_FRAME_LENGTH, MAX_ROW_ELEMENTS};
use crate::math::field::{Fp, check_prime, primes_for};
use crate::math::transform::Convolution;

/// How frames pass the engines. With no framing, the input's blocks go straight in.
#[derive(Clone, Copy)]
pub(in crate::generator::design) struct Route {
    pub(super) framing: Option<Framing>,
    /// The values of a frame or block.
    pub(super) size: usize,
    /// Whether each prime has two complex transforms, and not one real convolver.
    pub(super) is_complex: bool,
    /// Whether the core is just a convolver modulo one prime, with no CRT reconstruction or rounding after it.
    pub(super) is_bare: bool,
    has_real_taps: bool,
}

impl Route {
    fn unframed(size: usize, is_bare: bool) -> Self {
        Self {
            framing: None,
            size,
            is_complex: false,
            is_bare,
            has_real_taps: true,
        }
    }

    /// With real taps on every second word, a real convolver filters I and Q in turn. That spares an iterative engine.
    fn framed(framing: Framing, has_real_taps: bool) -> Self {
        let real = Self {
            framing: Some(framing),
            has_real_taps,
            ..Self::unframed(framing.size, false)
        };
        let has_one_spectrum = framing.pages() * framing.branches() == 1;
        let takes_turns = has_real_taps && has_one_spectrum && real.iteration().is_some();
        Self {
            is_complex: framing.feed.is_complex() && !takes_turns,
            ..real
        }
    }

    fn has_complex_frames(self) -> bool {
        self.framing
            .is_some_and(|framing| framing.feed.is_complex())
    }

    /// The order of the root. A complex frame has two words for each value.
    pub(super) fn order(self) -> usize {
        self.size << u32::from(self.has_complex_frames())
    }

    /// The clocks that an engine may take for each word. Taps with a transform of their own may come at any time.
    pub(super) fn clocks_per_word(self) -> usize {
        let is_paced = |framing: &Framing| {
            framing.feed.words() == 1 && framing.reloading.is_none_or(|taps| taps.shared)
        };
        let sequenced = self.framing.filter(is_paced);
        sequenced.map_or(1, |framing| {
            (framing.longest_interval() * framing.replicas / (framing.frames() * self.order()))
                .max(1)
        })
    }

    /// The same for the inverse transform, which a decimator needs for one frame in several.
    pub(super) fn inverse_clocks_per_word(self) -> usize {
        let sequenced = (self.framing).filter(|framing| {
            framing.feed.words() == 1 && framing.reloading.is_none_or(|taps| taps.shared)
        });
        self.clocks_per_word() * sequenced.map_or(1, |framing| framing.summed())
    }

    pub(super) fn iteration(self) -> Option<Iteration> {
        Iteration::within(self.clocks_per_word(), self.order(), self.is_complex)
    }

    /// Whether an engine can work modulo `p`.
    fn suits(self, p: u64) -> bool {
        let group = match self.has_complex_frames() {
            false => u128::from(p).pow(2) - 1,
            true => u128::from(p) + 1,
        };
        group.is_multiple_of(self.order() as u128)
    }

    /// Roughly, all the engines modulo `p`.
    pub(super) fn rough_cost(self, fabric: &Fabric, lanes: usize, p: u64) -> u64 {
        let stream = stream_area(fabric, p, self.order(), self.is_complex);
        let memories = fabric.cost(Area {
            rams: stream.rams,
            ..Area::default()
        });
        let logic = fabric.cost(stream) - memories;
        // Of a transform's layers, those within a beat have constant twiddles and no memory.
        let layers = u64::from(self.order().ilog2()) + 1;
        // A transform in one direction is half of a convolver.
        let half = |words: usize, cycles: usize| {
            let wide =
                logic * words as u64 * (2 * layers - u64::from(words.ilog2())) / (2 * layers);
            let iteration = Iteration::within(cycles, self.order(), self.is_complex);
            let engine = iteration
                .map(|own| fabric.cost(own.area(fabric, p, self.order(), self.is_complex)));
            engine.unwrap_or(u64::MAX).min(memories + wide) / 2
        };
        let Some(framing) = self.framing else {
            return 2 * half(lanes, 1);
        };
        let (bits, branches) = (Fp::new(p).bits(), framing.branches());
        let own = usize::from(framing.reloading.is_some_and(|taps| !taps.shared)) * branches;
        let forward = half(framing.feed.words(), self.clocks_per_word());
        let inverse_cycles = if self.is_complex {
            self.inverse_clocks_per_word()
        } else {
            self.clocks_per_word()
        };
        // The further spectra of the taps, and the sum of products.
        let (rom, _) = rom_area(fabric, &framing, Fp::new(p), self.has_real_taps);
        let pages = framing.pages() as u64;
        let sum = (framing.summed() > 1).then(|| fabric.cost(fabric.memory(self.order(), bits)));
        let stored = fabric.cost(rom) * (pages - 1) / pages + sum.unwrap_or(0);
        let back = half(framing.inverse_feed.words(), inverse_cycles) + stored;
        (framing.replicas + own) as u64 * forward + (framing.replicas * branches) as u64 * back
    }
}

/// The routes that can be built, or else the refusal of the request. It builds nothing, and is quick.
///
/// `blocks` is the refusal, if there is one, of an engine that takes the request's blocks as they come.
pub(in crate::generator::design) fn routes(
    request: &Request,
    convolution: &Convolution,
    blocks: Result<()>,
) -> Result<Vec<Route>> {
    let with_primes = |routes| with_primes(routes, request, convolution);
    let joined = joined_routes(request, convolution, blocks.is_ok()).and_then(with_primes);
    if (request.convolution_spec()).is_none_or(|spec| spec.needs_crt()) {
        return joined;
    }
    let bare = blocks.and_then(|()| with_primes(vec![Route::unframed(request.n(), true)]));
    match (bare, joined) {
        (bare, Err(_)) => bare,
        (Ok(bare), Ok(joined)) if is_practical(request) => Ok(match request.prime() {
            Some(_) => bare,
            None => [bare, joined].concat(),
        }),
        (_, joined) => joined,
    }
}

/// Fully parallel logic for a long block with a large prime factor is huge, and slow to build.
fn is_practical(request: &Request) -> bool {
    is_smooth(request.n()) || request.n() <= DEFAULT_PARALLEL_LENGTH || request.lanes() > 1
}

/// Those of some routes that suit the prime which is asked for, or else some prime.
fn with_primes(
    mut routes: Vec<Route>,
    request: &Request,
    convolution: &Convolution,
) -> Result<Vec<Route>> {
    let (is_bare, need) = (routes.iter().all(|route| route.is_bare), || {
        need(convolution, "p")
    });
    let order = (routes.iter().map(|route| route.order())).fold(usize::MAX, usize::min);
    let Some(p) = request.prime() else {
        if is_bare && primes_for(order, least_prime(convolution)).next().is_none() {
            let cause = format!(
                "{}, and no such prime below 2^63 has a transform of length {order}",
                need()
            );
            return Err(Error::request(cause).about(&[Setting::SampleBits]));
        }
        return Ok(routes);
    };
    check_prime(p)?;
    routes.retain(|route| route.suits(p));
    let cause = if u128::from(p) < span(convolution) {
        format!("p = {p} could overflow: {}", need())
    } else if !routes.is_empty() {
        return Ok(routes);
    } else if is_bare {
        format!("GI({p}) has no root of order {order}, as {order} does not divide p^2 - 1")
    } else {
        format!(
            "modulo {p} there is no transform for this core, which needs a prime that is -1 modulo {order}"
        )
    };
    Err(Error::request(cause).about(&[Setting::Prime]))
}

/// The routes that end in CRT reconstruction and rounding.
fn joined_routes(
    request: &Request,
    convolution: &Convolution,
    takes_blocks: bool,
) -> Result<Vec<Route>> {
    if request.stages.is_some() {
        return Err(Error::request(
            "--stages cannot be shared among the transforms and the CRT reconstruction of this core",
        )
        .with_help("set the depth of its pipelines with --clock"));
    }
    let (n, lanes, clocks) = (request.n(), request.lanes(), request.clocks_per_sample);
    let mut routes = vec![];
    let is_real = !convolution.iq && convolution.reload_bits.is_none() && convolution.bank == 1;
    if convolution.cycle.is_some() && is_real && takes_blocks && is_practical(request) {
        routes.push(Route::unframed(n, false));
    }
    // Whole blocks that come in several lanes need no buffer, where one transform can take them.
    if (lanes == 1 || routes.is_empty()) && (1..=MAX_FILTER_LANES).contains(&lanes) {
        let length = Some(n).filter(|&n| n > 0 && convolution.cycle.is_none());
        let framings =
            shapes::framings(convolution, convolution.length(), length, lanes, clocks).into_iter();
        let has_real_taps = convolution.has_real_taps();
        routes.extend(framings.map(|framing| Route::framed(framing, has_real_taps)));
    }
    if !routes.is_empty() {
        return Ok(routes);
    }
    let is_filter = convolution.cycle.is_none();
    Err(if !(1..=MAX_FILTER_LANES).contains(&lanes) {
        Error::request(format!("a core that cuts its samples into frames has 1 to {MAX_FILTER_LANES} lanes, not {lanes}"))
            .about(&[Setting::Lanes])
    } else if !is_filter && !n.is_multiple_of(lanes) {
        Error::request(format!("{lanes} lanes do not divide N = {n}"))
            .about(&[Setting::Lanes, Setting::Length])
    } else if is_filter && n > 0 && !(is_smooth(n) && (2..=MAX_FRAME_LENGTH).contains(&n)) {
        Error::request(format!("a filter's transforms cannot have the length {n}"))
            .with_help(format!("leave out -n, or give one from 2 to {MAX_FRAME_LENGTH} with no prime factor above 7"))
    } else if is_filter && n > 0 {
        Error::request(format!("transforms of length {n} leave too few new results in a frame to keep up with the samples"))
            .with_help("leave out -n, and the generator chooses a length that does")
    } else if is_filter {
        Error::request(format!(
            "with these lanes, channels and rates, no frame of at most {MAX_FRAME_LENGTH} values fits buffers \
             whose rows hold at most {MAX_ROW_ELEMENTS} samples"
        ))
        .with_help("give fewer --lanes, or share the channels or the change of rate among several cores")
    } else {
        Error::request(format!("a block of N = {n} in {lanes} lanes leaves no cycle between blocks in which new taps could start"))
            .with_help(match lanes {
                1 => "give --clocks-per-sample 2",
                _ => "give fewer --lanes",
            })
    })
}
