//! The ROM that holds the spectra of fixed taps.
//!
//! Real taps have H[-k] = conj H[k], so half of the ROM is enough. In bit-reversed order -k lies in the
//! row of k with every bit below its top one inverted. Of two such rows just one is even, and only that is stored.

use std::sync::Arc;

use crate::hardware::family::{Area, Fabric};
use crate::hardware::netlist::{Bus, Cell, Netlist, count_bits};
use crate::hardware::schedule::{Feed, Framing};
use crate::math::field::Fp;

pub(super) struct SpectrumRom {
    /// Page by page, in the order of the forward transform.
    pub(super) words: Vec<u64>,
    pub(super) is_halved: bool,
}

/// The ROM of one branch whose taps are real or not, and whether it is halved, which it is if that costs less.
pub(crate) fn rom_area(
    fabric: &Fabric,
    framing: &Framing,
    field: Fp,
    is_real: bool,
) -> (Area, bool) {
    let (rows, bits) = (framing.pages() * framing.frame_beats(), field.bits());
    let columns = |column: Area| (0..framing.feed.words()).map(|_| column).sum::<Area>();
    let whole = columns(fabric.rom(rows, bits));
    let (word, address) = (u64::from(bits), u64::from(count_bits(rows)));
    let conjugation = Area {
        luts: 3 * word,
        ..Area::registers(8 * word, 6 * word)
    };
    let mirroring = Area {
        luts: 2 * address,
        ..Area::registers(address, 0)
    };
    let half = columns(fabric.rom(rows / 2, bits) + conjugation) + mirroring;
    match is_real
        && framing.size.is_power_of_two()
        && framing.size >= 4
        && fabric.cost(half) < fabric.cost(whole)
    {
        true => (half, true),
        false => (whole, false),
    }
}

/// A ROM, or a constant where it would have one word.
fn looked_up(n: &mut Netlist, words: Vec<u64>, address: &Bus, bits: u32) -> Bus {
    match words[..] {
        [only] => Bus::constant(only.into(), bits),
        _ => n.add_sized("taps", Cell::Rom(Arc::new(words)), [address.clone()], bits),
    }
}

impl SpectrumRom {
    /// The words of the beat that `beat` counts, each in a register, and how many cycles later they come. They are at most p.
    pub(super) fn read(
        &self,
        n: &mut Netlist,
        framing: &Framing,
        field: Fp,
        beat: &Bus,
    ) -> (Vec<Bus>, usize) {
        if self.is_halved {
            return self.read_half(n, framing, field, beat);
        }
        let column = |word: usize| {
            let words = self.column(framing, word, |_| true);
            let stored = looked_up(n, words, beat, field.bits());
            n.earlier("factor", &stored, 1)
        };
        ((0..framing.feed.words()).map(column).collect(), 2)
    }

    /// One word of each beat of the rows that are wanted. A row is the one or two beats of some values.
    fn column(&self, framing: &Framing, word: usize, wanted: impl Fn(usize) -> bool) -> Vec<u64> {
        let (feed, rows) = (framing.feed, framing.size / framing.feed.width());
        let beats = self.words.chunks(feed.words()).enumerate();
        let beats = beats.filter(|(beat, _)| wanted(beat / feed.steps() % rows));
        beats.map(|(_, words)| words[word]).collect()
    }

    fn read_half(
        &self,
        n: &mut Netlist,
        framing: &Framing,
        field: Fp,
        beat: &Bus,
    ) -> (Vec<Bus>, usize) {
        let (feed, bits) = (framing.feed, field.bits());
        let (part_bits, frame_bits) = (count_bits(feed.steps()), count_bits(framing.frame_beats()));
        let (part, page) = (beat.below(part_bits), beat.above(frame_bits));
        let row = beat.below(frame_bits).above(part_bits);

        n.section("The taps are real, so only even rows are stored. An odd row is the conjugate of its mirror, and row 1 has its own table.");
        let (is_odd, pair) = (row.below(1), row.above(1));
        let odd_above = |n: &mut Netlist, low: u32| {
            let is_none = n.equals(&pair.above(low), 0);
            n.unless(&is_odd, &is_none)
        };
        let stored_bit = |bit: u32| {
            let (own, flips) = (pair.slice(bit, 1), odd_above(n, bit + 1));
            let inverse = n.not(&own);
            n.choose(&flips, &inverse, &own)
        };
        let stored_row: Bus = (0..pair.width()).map(stored_bit).collect();
        let address = n.earlier("address", &part.then(&stored_row).then(&page), 1);
        let own_address = n.earlier("own_address", &part.then(&page), 2);
        let is_mirror = odd_above(n, 0);
        // Where the parts come in turn, only the imaginary one differs from its mirror.
        let is_mirror = n.all(
            [&is_mirror]
                .into_iter()
                .chain((part_bits > 0).then_some(&part)),
        );
        let is_own = n.equals(&row, 1);
        let source = n.earlier("source", &is_mirror.then(&is_own), 3);

        let column = |word: usize| {
            let words = self.column(framing, word, |row| row % 2 == 0);
            let stored = looked_up(n, words, &address, bits);
            n.earlier("stored", &stored, 1)
        };
        let stored: Vec<Bus> = (0..feed.words()).map(column).collect();
        // The inverse of a word's bits is p less the word, modulo 2^bits, once p + 1 is added.
        let adds = !field.is_mersenne();
        let was_mirror = n.earlier("was_mirror", &source.below(1), adds.into());
        let factor = |word: usize| {
            let own = self.column(framing, word, |row| row == 1);
            let own = looked_up(n, own, &own_address, bits);
            let (mirror, is_imaginary) = match feed {
                Feed::Serial => (0, true),
                _ => ((feed.words() - 1 - word) ^ 1, word % 2 == 1),
            };
            let options = vec![stored[word].clone(), stored[mirror].clone(), own];
            let factor = n.selected("", &source, options, u64::from(is_imaginary) << 1);
            let mut factor = n.earlier("factor", &factor, 1);
            if adds {
                let addend =
                    Bus::constant(u128::from(is_imaginary) * u128::from(field.p() + 1), bits);
                let addend = n.choose(&was_mirror, &addend, &Bus::zeros(bits));
                let sum = n.plus(&factor, &addend);
                factor = n.earlier("factor", &sum, 1);
            }
            factor
        };
        let factors = (0..feed.words()).map(factor).collect();
        (factors, 4 + usize::from(adds))
    }
}
