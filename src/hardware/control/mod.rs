//! Control: counters that know which beat passes, and logic for any function of that beat.
//!
//! None of it depends on data, and all of it stands still between beats.

mod pattern;
mod sequence;

use crate::hardware::family::Fabric;
use crate::hardware::netlist::{BeatSequence, Bus, Cell, Line, Netlist, Rhythm, count_bits};
use crate::math::field::gcd;

/// After a longer delay than this, a new counter is cheaper than registers on what the old one steers.
const LONGEST_LAG: usize = 2;

/// One digit of the beat's number.
#[derive(Clone, Debug)]
struct Digit {
    bus: Bus,
    radix: usize,
}

/// The beat counter at one place of a module, in mixed radix.
///
/// Functions of the beat are given as their values over one period. Counters are added as longer
/// periods are asked for.
#[derive(Clone)]
pub(crate) struct Position {
    fabric: Fabric,
    /// High while a beat passes.
    valid: Bus,
    /// The valid that the counters follow, and how many cycles it is ahead.
    counted: Bus,
    lag: usize,
    /// Least significant first.
    digits: Vec<Digit>,
    /// The radices to count in, lowest first, as far as the periods asked for allow.
    radices: Vec<usize>,
    /// Of the module so far: the period of all its control, and the cycles since its input.
    rhythm: Rhythm,
}

impl Position {
    pub(crate) fn new(fabric: &Fabric, valid: Bus) -> Self {
        Self {
            fabric: *fabric,
            counted: valid.clone(),
            valid,
            lag: 0,
            digits: vec![],
            radices: vec![],
            rhythm: Rhythm::steady(1, 0),
        }
    }

    pub(crate) fn in_digits(self, radices: &[usize]) -> Self {
        Self {
            radices: radices.to_vec(),
            ..self
        }
    }

    /// The rhythm of a module that ends here.
    pub(crate) fn rhythm(&self) -> Rhythm {
        self.rhythm
    }

    /// Makes the module's period a multiple of this one.
    pub(crate) fn include(&mut self, period: usize) {
        let own = self.rhythm.period;
        self.rhythm = Rhythm::steady(own * period / gcd(own, period), self.rhythm.delay);
    }

    /// The read side of a memory that is written here. A read sequencer starts each of its first `led` rounds
    /// with one of the last rounds of writes, `wait` cycles later, and then runs on by itself.
    pub(crate) fn sequenced(
        &mut self,
        netlist: &mut Netlist,
        beat_sequence: BeatSequence,
        wait: usize,
    ) -> Self {
        let rounds = 0..beat_sequence.rounds;
        let leads = rounds.flat_map(|round| {
            vec![round >= beat_sequence.rounds - beat_sequence.led; beat_sequence.span]
        });
        let start = self.when(netlist, "start", &leads.collect::<Vec<_>>());
        let start = netlist.delayed("start", &start, wait, Line::Flags);
        let mut sequenced =
            Self::started(&self.fabric, netlist, start, beat_sequence).in_digits(&self.radices);
        sequenced.rhythm = self.rhythm;
        sequenced.rhythm.delay +=
            (beat_sequence.rounds - beat_sequence.led) * beat_sequence.span + wait;
        sequenced
    }

    /// The beats of a read sequencer that `start` sets going.
    pub(crate) fn started(
        fabric: &Fabric,
        netlist: &mut Netlist,
        start: Bus,
        beat_sequence: BeatSequence,
    ) -> Self {
        let bits = beat_sequence.position_bits();
        let beat_sequencer = netlist.add_sized(
            "beat",
            Cell::BeatSequencer(beat_sequence),
            [start],
            bits + 1,
        );
        let mut sequenced = Self::new(fabric, beat_sequencer.above(bits));
        sequenced.push_digits(
            &beat_sequencer.below(beat_sequence.span_bits()),
            beat_sequence.span,
        );
        sequenced.push_digits(
            &beat_sequencer.below(bits).above(beat_sequence.span_bits()),
            beat_sequence.rounds,
        );
        sequenced
    }

    pub(crate) fn valid(&self) -> &Bus {
        &self.valid
    }

    /// The beats after which the counters repeat.
    fn period(&self) -> usize {
        self.digits.iter().map(|digit| digit.radix).product()
    }

    /// Moves this place down the pipeline by some cycles.
    pub(crate) fn wait(&mut self, netlist: &mut Netlist, clocks: usize) {
        self.valid = netlist.delayed("valid", &self.valid, clocks, Line::Flags);
        self.lag += clocks;
        self.rhythm.delay += clocks;
        if self.digits.is_empty() || clocks > LONGEST_LAG {
            self.restart();
        }
    }

    /// Leaves the counters, so that new ones are added as they are needed.
    fn restart(&mut self) {
        (self.counted, self.lag, self.digits) = (self.valid.clone(), 0, vec![]);
    }

    /// Counts anew, first the beats of a span in plain binary and then the rounds.
    pub(crate) fn count_rounds(&mut self, netlist: &mut Netlist, span: usize, rounds: usize) {
        self.restart();
        self.add_counters(netlist, &[span, rounds]);
    }

    /// The beat's number modulo `span`, where the counters have that in plain binary.
    pub(crate) fn count(&mut self, netlist: &mut Netlist, span: usize) -> Bus {
        self.table(netlist, "place", &Vec::from_iter(0..span as u64))
    }

    /// Makes the counters' period a multiple of this one.
    pub(crate) fn cover(&mut self, netlist: &mut Netlist, period: usize) {
        let (mut product, own, mut sizes) = (1, self.period(), vec![]);
        for &radix in &self.radices {
            if product % own == 0 && (own * sizes.iter().product::<usize>()) % period != 0 {
                sizes.push(radix);
            }
            product *= radix;
        }
        let missing = period / gcd(period, own);
        match sizes.iter().product::<usize>() == missing {
            true => self.add_counters(netlist, &sizes),
            false => self.add_counter(netlist, missing),
        }
    }

    fn add_counters(&mut self, netlist: &mut Netlist, sizes: &[usize]) {
        let mut merged = 1;
        for &size in sizes {
            // Only above a power of two can one binary counter go on.
            merged *= size;
            if !merged.is_power_of_two() {
                self.add_counter(netlist, std::mem::replace(&mut merged, 1));
            }
        }
        self.add_counter(netlist, merged);
    }

    fn add_counter(&mut self, netlist: &mut Netlist, size: usize) {
        if size == 1 {
            return;
        }
        let period = self.period();
        self.include(period * size);
        let is_last: Vec<u64> = (0..period)
            .map(|beat| u64::from(beat + 1 == period))
            .collect();
        let carry = self.bitwise(netlist, "wraps", &is_last);
        let step = netlist.gated("step", &self.counted, &carry);
        let count = netlist.add("beat", Cell::Count { size }, [step]);
        self.push_digits(&count, size);
    }

    /// A binary count is a digit for each factor 2 of its size, and one for the rest.
    fn push_digits(&mut self, count: &Bus, size: usize) {
        let twos = size.trailing_zeros();
        let bits = (0..twos).map(|bit| Digit {
            bus: count.slice(bit, 1),
            radix: 2,
        });
        self.digits.extend(bits);
        let (rest, radix) = (count.slice(twos, count_bits(size >> twos)), size >> twos);
        self.digits
            .extend((radix > 1).then_some(Digit { bus: rest, radix }));
    }

    /// A signal of the counters, moved to this place.
    fn here(&self, netlist: &mut Netlist, role: &'static str, bus: &Bus) -> Bus {
        netlist.delayed(role, bus, self.lag, Line::Registers)
    }

    /// The valid of the chosen beats.
    pub(crate) fn when(
        &mut self,
        netlist: &mut Netlist,
        role: &'static str,
        chosen: &[bool],
    ) -> Bus {
        let chosen: Vec<u64> = chosen.iter().map(|&chosen| chosen.into()).collect();
        let condition = self.pattern(netlist, "when", &chosen);
        netlist.gated(role, &self.valid, &condition)
    }

    /// The valid of each block's last beat.
    pub(crate) fn last_of(&mut self, netlist: &mut Netlist, beats: usize) -> Bus {
        let is_last: Vec<bool> = (0..beats).map(|beat| beat + 1 == beats).collect();
        self.when(netlist, "last", &is_last)
    }

    /// Small numbers whose bits follow simple rules, as selects do.
    pub(crate) fn pattern(
        &mut self,
        netlist: &mut Netlist,
        role: &'static str,
        values: &[u64],
    ) -> Bus {
        self.periodic(netlist, role, values, Self::bitwise)
    }

    /// Addresses: numbers that follow simple rules bit by bit, or from one to the next.
    pub(crate) fn sequence(
        &mut self,
        netlist: &mut Netlist,
        role: &'static str,
        values: &[u64],
    ) -> Bus {
        self.periodic(netlist, role, values, Self::cheapest_sequence)
    }

    /// Any numbers, from one table.
    pub(crate) fn table(
        &mut self,
        netlist: &mut Netlist,
        role: &'static str,
        values: &[u64],
    ) -> Bus {
        self.periodic(netlist, role, values, Self::listed)
    }

    /// One of `values` on each beat, from the logic that `build` makes for their shortest period.
    fn periodic(
        &mut self,
        netlist: &mut Netlist,
        role: &'static str,
        values: &[u64],
        build: impl FnOnce(&Self, &mut Netlist, &'static str, &[u64]) -> Bus,
    ) -> Bus {
        let values = shortest_period(values);
        self.cover(netlist, values.len());
        let bus = build(self, netlist, role, values);
        self.here(netlist, role, &bus)
    }

    /// Angles that grow by few different steps, as the angle within its quadrant, and the quadrant.
    pub(crate) fn angles(
        &mut self,
        netlist: &mut Netlist,
        angles: &[u64],
        quarter: u64,
    ) -> Option<(Bus, Bus)> {
        self.cover(netlist, angles.len());
        let bus = self.accumulated(netlist, "angle", angles, quarter, 2)?;
        let (bus, low) = (
            self.here(netlist, "angle", &bus),
            count_bits(quarter as usize),
        );
        Some((bus.below(low), bus.above(low)))
    }
}

/// The start of `values` that repeats to give them all.
pub(crate) fn shortest_period(values: &[u64]) -> &[u64] {
    let repeats = |&period: &usize| {
        values.len().is_multiple_of(period) && values[period..] == values[..values.len() - period]
    };
    &values[..(1..values.len()).find(repeats).unwrap_or(values.len())]
}
