//! The ways in which frames can pass the transforms at the rate that is asked.

use crate::generator::architecture::is_smooth;
use crate::hardware::schedule::{Feed, Framing, Polyphase, Reloading};
use crate::limits::{MAX_FRAME_LENGTH, MAX_REPLICAS, MAX_ROW_ELEMENTS, MAX_STREAM_WORDS};
use crate::math::field::lcm;
use crate::math::transform::Convolution;

/// Shorter transforms save nothing, since the frame buffer is as large. A wide one has as many beats.
const SHORTEST_FRAME: usize = 4;
/// The most copies of iterative transforms. More would need more RAM than a stream.
const MOST_SLOW_REPLICAS: usize = 3;
/// Shorter or more pieces of the taps save little, and only lengthen the search.
const SHORTEST_PIECE: usize = 32;
const MOST_PARTITIONS: usize = 32;
/// Without spare cycles, partitions take a wider transform. That saves more RAM than it costs only for pieces this long.
const SHORTEST_PIECE_IN_LANES: usize = 2048;
/// How many powers of two are tried for a filter. A longer frame wastes less on its overlap.
const FILTER_SIZES: usize = 4;

fn divisors(n: usize) -> impl Iterator<Item = usize> + Clone {
    (1..=n).filter(move |&divisor| n.is_multiple_of(divisor))
}

/// A note for a filter whose last few taps have made its transforms twice as long.
pub(super) fn step_remark(chosen: &Framing, convolution: &Convolution) -> Option<String> {
    let is_shorter = |other: &Framing| {
        let words = |framing: &Framing| framing.feed.words() * framing.replicas;
        2 * other.size <= chosen.size
            && words(other) <= words(chosen)
            && (other.parallel, other.reloading) == (chosen.parallel, chosen.reloading)
    };
    let has_shorter = |&taps: &usize| {
        let (lanes, cycles) = (chosen.lanes, chosen.clocks_per_sample);
        (framings(convolution, taps, None, lanes, cycles).iter()).any(is_shorter)
    };
    let taps = Some(convolution.length()).filter(|_| chosen.first.is_none())?;
    let counts = Vec::from_iter(taps - taps / 16..=taps);
    let most = counts[counts.partition_point(has_shorter).checked_sub(1)?];
    (most < taps).then(|| {
        format!(
            "with at most {most} taps, transforms of half this length would keep up, with less RAM"
        )
    })
}

/// Every framing that keeps up, for filters of so many taps. `length` is the transforms' length, if the user has set a filter's.
pub(super) fn framings(
    convolution: &Convolution,
    taps: usize,
    length: Option<usize>,
    lanes: usize,
    clocks_per_sample: usize,
) -> Vec<Framing> {
    let polyphase = Polyphase::of(convolution);
    let plain = Framing {
        first: None,
        padding: 0,
        size: 0,
        kept: 0,
        feed: Feed::Serial,
        inverse_feed: Feed::Serial,
        paired: false,
        replicas: 1,
        polyphase,
        partitions: 1,
        piece: polyphase.length(taps),
        channels: convolution.channels,
        bank: convolution.bank,
        parallel: [1, 1],
        frame_cycles: 0,
        lanes,
        output_lanes: convolution.output_lanes(lanes, clocks_per_sample),
        clocks_per_sample,
        reloading: None,
    };
    let mut framings = vec![];
    let with_feeds = |plain: Framing| {
        feeds(convolution, &plain)
            .into_iter()
            .map(move |feeds| (plain, feeds))
    };
    for (plain, feeds) in partitioned(convolution, length, plain).flat_map(with_feeds) {
        let fed = Framing {
            feed: feeds[0],
            inverse_feed: feeds[1],
            paired: feeds[0].is_complex() && !convolution.iq && convolution.cycle.is_none(),
            ..plain
        };
        for framing in sized(convolution, length, fed) {
            let parallel = divisors(polyphase.outputs).flat_map(|phases| {
                divisors(convolution.bank).map(move |filters| [phases, filters])
            });
            for parallel in parallel {
                let sharing = convolution
                    .reload_bits
                    .map_or(&[false][..], |_| &[false, true]);
                framings.extend(sharing.iter().flat_map(|&shared| {
                    let reloading = convolution
                        .reload_bits
                        .map(|tap_bits| Reloading { tap_bits, shared });
                    replicated(Framing {
                        parallel,
                        reloading,
                        ..framing
                    })
                }));
            }
        }
    }
    framings
}

/// The framing with its taps whole, and in pieces where there are cycles for that or the pieces are long.
fn partitioned(
    convolution: &Convolution,
    length: Option<usize>,
    plain: Framing,
) -> impl Iterator<Item = Framing> {
    let may_cut = length.is_none() && convolution.cycle.is_none();
    let is_loaded = convolution.reload_bits.is_some();
    // A piece of 2^k + 1 taps leaves just half of a frame of twice that for new results.
    let pieces = (SHORTEST_PIECE.ilog2()..=plain.piece.ilog2()).map(|power| (1 << power) + 1);
    let cut = pieces.filter(move |_| may_cut).map(move |longest: usize| {
        // The tap buffer needs pieces that divide a frame.
        let piece = match is_loaded {
            true => longest - 1,
            false => plain.piece.div_ceil(plain.piece.div_ceil(longest)),
        };
        Framing {
            partitions: plain.piece.div_ceil(piece),
            piece,
            ..plain
        }
    });
    let may_pay = |framing: &Framing| {
        let has_time = framing.partitions <= framing.clocks_per_sample;
        (2..=MOST_PARTITIONS).contains(&framing.partitions)
            && (has_time || framing.piece >= SHORTEST_PIECE_IN_LANES)
    };
    [plain].into_iter().chain(cut.filter(may_pay))
}

/// The feeds of the forward and the inverse transform that are worth trying.
fn feeds(convolution: &Convolution, plain: &Framing) -> Vec<[Feed; 2]> {
    // Twice the rate makes up for the overlap of the shortest frame. One lane needs more only where replicas cannot serve.
    let rate = (plain.lanes * plain.partitions).div_ceil(plain.clocks_per_sample);
    let is_plain = rate == 1 && (plain.channels == 1 || convolution.reload_bits.is_none());
    let widest = if is_plain {
        1
    } else {
        (2 * rate).next_power_of_two()
    };
    let suits = |width: &usize| {
        width.is_power_of_two() || plain.lanes.is_multiple_of(*width) && is_smooth(*width)
    };
    let widths = (1..=widest.min(MAX_STREAM_WORDS / 2)).filter(suits);
    let has_one_real_filter = !convolution.iq
        && convolution.reload_bits.is_none()
        && convolution.bank * plain.summed() * plain.polyphase.outputs == 1;
    let real = widths
        .clone()
        .filter(|_| has_one_real_filter)
        .map(Feed::Real);
    let complex = [Feed::Serial].into_iter().chain(widths.map(Feed::Complex));
    // A cyclic convolver has no second frame for the imaginary part.
    let complex = complex.filter(|_| !has_one_real_filter || convolution.cycle.is_none());
    let with_inverse = |feed: Feed| {
        // After a sum of spectra, the inverse transform has the time of several frames.
        let words = feed.words().div_ceil(plain.summed()).next_power_of_two();
        let inverse = match words {
            _ if plain.summed() == 1 || !feed.words().is_power_of_two() => feed,
            1 => Feed::Serial,
            _ => Feed::Complex(words / 2),
        };
        [feed, inverse]
    };
    real.chain(complex).map(with_inverse).collect()
}

/// The framing at each length of frame that suits its feeds.
fn sized(convolution: &Convolution, length: Option<usize>, fed: Framing) -> Vec<Framing> {
    // The frames of two partitions lie whole rows apart.
    let taps = match fed.partitions {
        1 => fed.piece,
        _ => fed.piece.next_multiple_of(fed.row_values()),
    };
    let width = fed.feed.width();
    // A hop is whole rows of both buffers.
    let unit = lcm(fed.row_values(), fed.result_row_values());
    let result_row = fed.result_row_values() * fed.polyphase.outputs * fed.channels;
    let rows = [
        (fed.lanes, fed.row_values() * fed.streams()),
        (fed.output_lanes, result_row),
    ];
    if rows
        .iter()
        .any(|&(lanes, row)| lanes > 1 && row > MAX_ROW_ELEMENTS)
    {
        return vec![];
    }
    let power = |least: usize| {
        width
            * least
                .div_ceil(width)
                .next_power_of_two()
                .max(SHORTEST_FRAME)
    };
    let padding = convolution.lead().next_multiple_of(width) - convolution.lead();
    let sizes: Vec<usize> = match (convolution.cycle, length) {
        (Some(n), _) => vec![n, power(n + padding + taps - 1)],
        (None, Some(length)) => vec![length],
        (None, None) => {
            Vec::from_iter((0..FILTER_SIZES).map(|doublings| power(taps + unit - 1) << doublings))
        }
    };
    let framing = |size: usize| {
        let kept = convolution
            .cycle
            .unwrap_or((size + 1).saturating_sub(taps) / unit * unit);
        let least = if width > 1 || fed.summed() > 1 {
            SHORTEST_FRAME * width
        } else {
            2
        };
        // Loaded taps can wrap round a frame only where its addresses do.
        let wraps = convolution.reload_bits.is_some() && taps + padding > size;
        let needs_power = wraps || fed.feed != fed.inverse_feed;
        let fits = (least..=MAX_FRAME_LENGTH).contains(&size)
            && is_smooth(size)
            && size.is_multiple_of(width)
            && kept > 0
            && kept.is_multiple_of(unit)
            && (size.is_power_of_two() || !needs_power)
            && (size.is_multiple_of(taps)
                || fed.partitions == 1
                || convolution.reload_bits.is_none());
        fits.then(|| Framing {
            first: (convolution.cycle).map(|n| (convolution.lead() + padding + n - size % n) % n),
            padding,
            size,
            kept,
            piece: taps,
            frame_cycles: fed.feed.beats(size),
            ..fed
        })
    };
    sizes.into_iter().filter_map(framing).collect()
}

/// The framing with the fewest replicas that keep up, and with a few more where that gives each the time to iterate.
fn replicated(framing: Framing) -> impl Iterator<Item = Framing> {
    let fewest =
        (framing.frames() * framing.frame_cycles).div_ceil(framing.longest_interval().max(1));
    let may_iterate =
        framing.feed.words() == 1 && framing.clocks_per_sample > 2 && framing.reloading.is_none();
    // A new spectrum reaches all replicas at once, so they must read theirs in one pass from a start.
    let is_alone =
        framing.shares_transform() || framing.reloading.is_some() && framing.channels > 1;
    // At full rate a convolver cannot hold a block back while taps borrow its transform.
    let is_held =
        framing.shares_transform() && framing.first.is_some() && framing.clocks_per_sample == 1;
    let most = match (is_held, is_alone || framing.partitions > 1, may_iterate) {
        (true, ..) => 0,
        (_, true, _) => 1,
        (.., true) => fewest.max(MOST_SLOW_REPLICAS),
        _ => fewest,
    };
    let copies = (fewest..=most.min(MAX_REPLICAS)).map(move |replicas| Framing {
        replicas,
        ..framing
    });
    copies.filter(|framing| framing.interval() <= framing.longest_interval())
}
