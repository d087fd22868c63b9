//! A filter's sequencer: it drives `in_ready` and `taps_ready`, and starts the frames of each hop and of each new set of taps.
//!
//! All that follows keeps a fixed time from those starts.

use super::scan::{Axis, Counters, Scan};
use super::step::any_word;
use crate::hardware::netlist::{Bus, Module, Netlist, Rhythm};
use crate::hardware::schedule::Framing;
use crate::math::transform::Convolution;

/// A cyclic core's blocks that have begun and not started number fewer than 2 to this power.
const BLOCK_COUNT_BITS: u32 = 3;

/// The registers that only choose among times at which a start is safe. The proof lets them hold anything.
pub(super) const ONLY_TIMING: &[&str] = &["recovery", "begun", "older"];

/// `spectrum_delay` is the cycles from `start_taps` to the first beat of the taps' spectrum.
pub(super) fn module(
    framing: &Framing,
    convolution: &Convolution,
    spectrum_delay: usize,
) -> Module {
    let slots = vec![any_word(convolution.sample_bits); framing.lanes * convolution.words()];
    let mut netlist = Netlist::sequential(
        "The sequencer. It starts the frames of a hop when its samples have come and a transform is free.",
        &slots,
    );
    let n = &mut netlist;
    let (taken, samples) = (n.input_valid(), n.input_words());
    n.valid = n.earlier_flag("is_sample", &taken, 1);
    n.outputs = samples
        .iter()
        .map(|word| n.earlier("sample", word, 1))
        .collect();

    let (backlog, interval) = (Backlog::new(n, framing, &taken), framing.interval());
    let busy_cycles = if framing.shares_transform() {
        framing.reload_cycles()
    } else {
        0
    };
    let timer = n.timer("timer", interval.max(busy_cycles));
    let mut state = Sequencer {
        framing,
        has_hop: backlog.hops[0].clone(),
        backlog,
        timer,
        start: Bus::default(),
    };
    let (start_taps, has_taps) = match framing.reloading {
        Some(_) => state.with_taps(n, convolution, spectrum_delay),
        None => {
            state.start = n.all([&state.timer.top_bit(), &state.has_hop]);
            (Bus::bit(false), Bus::bit(true))
        }
    };
    let Sequencer {
        backlog,
        timer,
        start,
        ..
    } = state;
    let start = n.named("starts", start);

    backlog.drive(n, &start);
    n.section("The next start waits until the timer has counted down to -1.");
    let borrows = if framing.shares_transform() {
        start_taps
    } else {
        Bus::bit(false)
    };
    n.drive_timer(&timer, &[(&start, interval), (&borrows, busy_cycles)]);
    if framing.has_ready() {
        let is_full = backlog.reaches(n, framing.hop_beats() + framing.margin());
        let ready = n.register("ready", 1, Some(framing.reloading.is_none().into()));
        let next = n.unless(&has_taps, &is_full);
        n.update(&ready, &next);
        n.ready = ready;
    }
    let (turn, _) = n.counter("turn", framing.replicas, &start);
    let pulse = |replica: usize| {
        let is_own = n.equals(&turn, replica as u128);
        let starts = n.all([&start, &is_own]);
        n.earlier_flag("started", &starts, 1)
    };
    let starts: Vec<Bus> = (0..framing.replicas).map(pulse).collect();
    n.side_output("start", &starts);
    Module::new("sequencer", netlist, Rhythm::steady(1, 1))
}

/// The beats that wait for their frames, as whole hops and a rest. Only the rest needs an adder, and no start depends on that.
struct Backlog {
    taken: Bus,
    /// The beats of the hop that is coming in.
    hop: Scan,
    place: Counters,
    /// Flag k is high while more than k whole hops wait.
    hops: Vec<Bus>,
}

impl Backlog {
    fn new(n: &mut Netlist, framing: &Framing, taken: &Bus) -> Self {
        n.section("place counts the beats of a hop. Each whole hop that waits for its frames raises one more flag.");
        let beats = framing.hop_beats();
        let hop = Scan::new(vec![Axis::repeats("place", beats).into()], 0);
        // The input closes a cycle late. One that never closes finds the transforms free for every hop.
        let most = 1 + usize::from(framing.has_ready()) * (framing.margin() + 1) / beats;
        Self {
            taken: taken.clone(),
            place: hop.counters(n, taken, 0),
            hop,
            hops: (0..most).map(|_| n.flag("has_hop")).collect(),
        }
    }

    /// Whether at least `count` whole hops wait.
    fn has_hops(&self, count: usize) -> Bus {
        let flag = self.hops.get(count.wrapping_sub(1)).cloned();
        flag.unwrap_or(Bus::bit(count == 0))
    }

    /// Each `start` takes a hop away.
    fn drive(&self, n: &mut Netlist, start: &Bus) {
        let ends_hop = n.all([&self.taken, &self.place.ends[0]]);
        let ends_hop = n.named("ends_hop", ends_hop);
        let mut fewer_remain = Bus::bit(true);
        for (index, flag) in self.hops.iter().enumerate() {
            let remain = n.set_or_keep(&self.has_hops(index + 2), flag, start);
            let rises = n.all([&ends_hop, &fewer_remain]);
            let next = n.any([&rises, &remain]);
            n.update(flag, &next);
            fewer_remain = remain;
        }
    }

    /// Whether at least this many beats wait.
    fn reaches(&self, n: &mut Netlist, beats: usize) -> Bus {
        let (hops, rest) = (beats / self.hop.beats(), beats % self.hop.beats());
        let has_rest = (self.hop).has_reached(n, "has_margin", &self.place, &self.taken, rest);
        let just_reaches = n.all([&self.has_hops(hops), &has_rest]);
        n.any([&self.has_hops(hops + 1), &just_reaches])
    }
}

struct Sequencer<'a> {
    framing: &'a Framing,
    backlog: Backlog,
    has_hop: Bus,
    /// Its top bit is high while the next frames may start.
    timer: Bus,
    start: Bus,
}

impl Sequencer<'_> {
    /// Adds the port for taps. It gives the flags that start their frames, and that a whole set has come.
    fn with_taps(
        &mut self,
        n: &mut Netlist,
        convolution: &Convolution,
        spectrum_delay: usize,
    ) -> (Bus, Bus) {
        let (framing, is_free) = (self.framing, self.timer.top_bit());
        let (taps_ready, ends_set) = tap_port(n, convolution);
        n.section("A fresh set is whole, and waits for its frames to start.");
        let (has_taps, is_fresh) = (n.flag("has_taps"), n.flag("is_fresh"));
        // A block uses the last set that was whole before its first beat, so older blocks go first.
        let older = n.register(
            "older",
            BLOCK_COUNT_BITS * u32::from(framing.first.is_some()),
            Some(0),
        );
        let none_is_older = n.equals(&older, 0);
        let mut taps_are_next = n.all([&is_fresh, &none_is_older]);
        if framing.first.is_some() {
            // The port has always closed by then. Saying so lets the proof do without counting blocks.
            taps_are_next = n.unless(&taps_are_next, &taps_ready);
        }
        let could_start = n.all([&is_free, &self.has_hop]);
        let start_taps = if framing.shares_transform() {
            self.start = n.unless(&could_start, &taps_are_next);
            n.all([&taps_are_next, &is_free])
        } else {
            // The new spectrum is written just ahead of a hop's first channel, and behind the last.
            self.start = could_start;
            let is_nearly_free = n.equals(&self.timer, 0);
            let is_time = n.any([&Bus::bit(framing.channels == 1), &is_free, &is_nearly_free]);
            let is_due = n.all([&taps_are_next, &is_time]);
            n.unless(&is_due, &self.start)
        };
        let start_taps = n.named("starts_taps", start_taps);
        let (has_set, is_waiting) = (
            n.any([&has_taps, &ends_set]),
            n.set_or_keep(&ends_set, &is_fresh, &start_taps),
        );
        let has_set = n.named("has_set", has_set);
        n.update(&has_taps, &has_set);
        n.update(&is_fresh, &is_waiting);
        let pulse = n.earlier_flag("started_taps", &start_taps, 1);
        n.side_output("start_taps", &[pulse]);

        let is_idle = self.transforming(n, &start_taps, spectrum_delay);
        let is_held = n.any([&ends_set, &is_fresh]);
        let opens = if framing.first.is_some() {
            // While the input is within an older block, no block needs the fresh set yet, and another may replace it.
            let stays_within = self.count_older(n, &older, &ends_set);
            let stays_open = n.all([&taps_ready, &stays_within]);
            n.choose(&is_held, &stays_open, &is_idle)
        } else {
            let has_caught_up = self.recovery(n, &start_taps);
            let is_over = n.all([&is_idle, &has_caught_up]);
            n.unless(&is_over, &is_held)
        };
        n.update(&taps_ready, &opens);
        (start_taps, has_set)
    }

    /// Times the taps' way through their transform, and gives a flag that is high when none are on it.
    fn transforming(&self, n: &mut Netlist, start_taps: &Bus, spectrum_delay: usize) -> Bus {
        let turn = self.framing.reload_cycles();
        let cycles = 1 + spectrum_delay + turn;
        n.section("The spectrum of the taps passes in the last cycles of this countdown.");
        let countdown = n.timer("countdown", cycles);
        n.drive_timer(&countdown, &[(start_taps, cycles)]);
        if self.framing.shares_transform() {
            let (is_taps, arrives) = (
                n.flag("spectrum_is_taps"),
                n.equals(&countdown, turn as u128),
            );
            let ends = n.equals(&countdown, 0);
            let next = n.set_or_keep(&arrives, &is_taps, &ends);
            n.update(&is_taps, &next);
            n.side_output("is_taps", &[is_taps]);
        }
        countdown.top_bit()
    }

    /// A flag that is low while the frames are late because taps have borrowed their transform.
    fn recovery(&self, n: &mut Netlist, start_taps: &Bus) -> Bus {
        if !self.framing.catches_up() {
            return Bus::bit(true);
        }
        n.section(
            "The taps have delayed the frames, so the next set waits until those have caught up.",
        );
        let (timer, is_idle) = (
            n.timer("recovery", self.framing.recovery()),
            n.unless(&self.timer.top_bit(), &self.has_hop),
        );
        let is_idle = n.named("has_caught_up", is_idle);
        n.drive_timer(
            &timer,
            &[(start_taps, self.framing.recovery()), (&is_idle, 1)],
        );
        timer.top_bit()
    }

    /// Drives the count of the blocks that began before the fresh set, and have not started. It
    /// gives a flag that the input is within a block after this cycle.
    fn count_older(&self, n: &mut Netlist, older: &Bus, ends_set: &Bus) -> Bus {
        n.section("The blocks that have begun, and whose frames have not started.");
        let Backlog {
            taken, hop, place, ..
        } = &self.backlog;
        let (begun, is_between) = (
            n.register("begun", BLOCK_COUNT_BITS, Some(0)),
            hop.is_at(n, place, 0),
        );
        let begins = n.all([taken, &is_between]);
        let more = n.plus(&begun, &begins);
        let next = n.plus(&more, &self.start.sign_extended(BLOCK_COUNT_BITS));
        n.update(&begun, &next);
        let (is_none, fewer) = (n.equals(older, 0), n.offset(older, -1));
        let (leaves, next) = (
            n.unless(&self.start, &is_none),
            n.choose(ends_set, &next, &fewer),
        );
        let changes = n.any([ends_set, &leaves]);
        n.drive(older, &next, &changes);
        let is_outside = n.choose(taken, &place.ends[0], &is_between);
        n.not(&is_outside)
    }
}

/// Passes on each tap that is taken. It gives the register `taps_ready`, and a flag for a set's last tap.
fn tap_port(n: &mut Netlist, convolution: &Convolution) -> (Bus, Bus) {
    let bits = convolution.reload_bits.unwrap_or(1);
    let is_offered = n.flag_input("taps_valid");
    let mut tap = n.side_input("taps_data", &vec![any_word(bits); convolution.words()]);
    n.section("The taps.");
    let taps_ready = n.register("takes_taps", 1, Some(1));
    let taken = n.all([&is_offered, &taps_ready]);
    let taken = n.named("tap_taken", taken);
    if let ([real, imaginary], true) = (&mut tap[..], convolution.correlate) {
        // A correlator conjugates, and the negative of the least word needs one more bit.
        *real = real.sign_extended(bits + 1);
        let inverse = n.not(&imaginary.sign_extended(bits + 1));
        *imaginary = n.offset(&inverse, 1);
    }
    let (valid, tap) = (
        n.earlier_flag("is_tap", &taken, 1),
        Vec::from_iter(tap.iter().map(|word| n.earlier("tap", word, 1))),
    );
    n.side_output("taps_ready", std::slice::from_ref(&taps_ready));
    n.side_output("tap_valid", &[valid]);
    n.side_output("tap_data", &tap);
    let set = Scan::new(
        vec![Axis::repeats("loaded", convolution.taps.len()).into()],
        0,
    );
    let counters = set.counters(n, &taken, 0);
    let ends_set = n.all([&taken, &counters.ends[0]]);
    (taps_ready, n.named("ends_set", ends_set))
}
