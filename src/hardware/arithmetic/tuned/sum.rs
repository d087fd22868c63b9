//! Unreduced sums.

use super::lookup::Lookup;
use super::{Tuned, Word};
use crate::hardware::family::PAIRED_INPUTS;
use crate::hardware::netlist::{Bus, Cell, Run, Source, mask, width_of};

/// A sum that is not built yet, so that the parts of a product can join it.
#[derive(Default)]
pub(crate) struct Parts {
    /// All have the rotation that the sum is to have.
    pub(crate) words: Vec<Word>,
    /// Words to multiply by a weight, by tables on their slices. Their sign and rotation are in the weight.
    pub(super) weighted: Vec<(Word, u64)>,
}

impl Parts {
    pub(crate) fn of(words: impl IntoIterator<Item = Word>) -> Self {
        Self {
            words: words.into_iter().collect(),
            weighted: vec![],
        }
    }

    pub(super) fn by_tables(word: Word, weight: u64) -> Self {
        Self {
            words: vec![],
            weighted: vec![(word, weight)],
        }
    }

    pub(crate) fn join(mut self, other: Self) -> Self {
        self.words.extend(other.words);
        self.weighted.extend(other.weighted);
        self
    }
}

impl Tuned<'_> {
    /// The values that `spill` may take.
    pub(crate) fn spills(&self) -> usize {
        if self.fabric.carry_block > 2 {
            self.fabric.carry_block as usize + 1
        } else {
            2
        }
    }

    /// How many bits of an adder go on the carry chain. Chains come in blocks, so leaving the top few
    /// bits to plain logic can save a block. An adder of few signals can do without a chain.
    pub(crate) fn chain(&self, width: u32, signals: u32) -> u32 {
        let over = width % self.fabric.carry_block;
        if self.spill + 1 == self.spills() && signals <= self.fabric.lut_inputs + 2 {
            0
        } else if width > self.fabric.carry_block && over as usize <= self.spill {
            width - over
        } else {
            width
        }
    }

    /// `a + b`, or `a + !b`, in one adder.
    pub(crate) fn adder(&mut self, role: &'static str, a: Bus, b: Bus, invert: bool) -> Bus {
        let signals = a.variable_bits().count_ones() + b.variable_bits().count_ones();
        let greatest = if invert {
            self.netlist.range(&a).max + (mask(b.width()) - self.netlist.range(&b).min)
        } else {
            self.netlist.range_of_sum(&[&a, &b]).max
        };
        let chain = self.chain(width_of(greatest).max(1), signals);
        if invert && chain > 0 && !self.fabric.subtracts {
            let inverse = self.not(&b);
            return self.adder(role, a, inverse, false);
        }
        self.netlist.add(role, Cell::Add { invert, chain }, [a, b])
    }

    /// Inverts each net on the bus once, so that its rotations and shifts share the inverters.
    pub(crate) fn not(&mut self, bus: &Bus) -> Bus {
        let mut invert = |run: Run| match run.source {
            Source::Zeros => Bus::constant(u128::MAX, run.width),
            Source::Ones => Bus::zeros(run.width),
            Source::Net(net) => {
                let runs = || {
                    bus.nets()
                        .filter(|other| other.1 == net)
                        .map(|other| other.2)
                };
                let low = runs().map(|run| run.low).fold(run.low, u32::min);
                let width = runs().map(|run| run.low + run.width).fold(low, u32::max) - low;
                self.netlist
                    .add_sized("not", Cell::Not, [Bus::of(net, low, width)], width)
                    .slice(run.low - low, run.width)
            }
        };
        bus.runs().map(|(_, run)| invert(run)).collect()
    }

    /// The same value with the other sign.
    pub(crate) fn flipped(&mut self, word: &Word) -> Word {
        let offset = self
            .field
            .sub(self.field.reduce(mask(word.width())), word.offset);
        Word {
            bus: self.not(&word.bus),
            negative: !word.negative,
            offset,
            ..*word
        }
    }

    /// The sum of two words of one rotation. It has the sign of `a`.
    pub(crate) fn plus(&mut self, role: &'static str, a: &Word, b: &Word) -> Word {
        let invert = a.negative != b.negative;
        let (low, high) = if !invert && a.bus.low_zeros() > b.bus.low_zeros() {
            (&b.bus, &a.bus)
        } else {
            (&a.bus, &b.bus)
        };
        // Where one operand's low bits are zeros, the other's low bits need no adder.
        let passed = high.low_zeros();
        let (above, high) = (low.above(passed).trimmed(), high.above(passed));
        let inverted_ones = self.field.reduce(mask(high.width()) << passed);
        let sum = match (above.width(), high.width()) {
            (_, 0) => above,
            (0, _) if invert => self.not(&high),
            (0, _) => high,
            _ => self.adder(role, above, high, invert),
        };
        let offset = if invert {
            self.field.sub(inverted_ones, b.offset)
        } else {
            b.offset
        };
        Word {
            bus: low.resized(passed).then(&sum),
            offset: self.field.add(a.offset, offset),
            ..*a
        }
    }

    /// Adds neighbours, then their sums, and so on: three at a time, where two adders in a row become one.
    fn tree(&mut self, role: &'static str, mut words: Vec<Word>) -> Option<Word> {
        while words.len() > 1 {
            let width = words.iter().map(Word::width).fold(0, u32::max) + 2;
            let by_three = words.len() > 2 && self.fabric.adds_three(&self.netlist, width);
            let count = 2 + usize::from(by_three);
            let role = if words.len() == count { role } else { "part" };
            let mut sums = vec![];
            for group in words.chunks(count) {
                match group {
                    [a, b, c] => {
                        // In this order, no low bit of the first adder passes by the second.
                        let mut rest = [b, c];
                        rest.sort_by_key(|word| std::cmp::Reverse(word.bus.low_zeros()));
                        let part = self.plus("part", a, rest[0]);
                        sums.push(self.plus(role, &part, rest[1]));
                    }
                    [a, b] if !by_three => sums.push(self.plus(role, a, b)),
                    rest => sums.extend_from_slice(rest),
                }
            }
            words = sums;
        }
        words.pop()
    }

    /// Builds the sum. A sum of no parts is zero: a word with no bits and no offset.
    pub(crate) fn total(&mut self, role: &'static str, parts: Parts, rotation: u32) -> Word {
        let field = self.field;
        let start = self.tree(
            if parts.weighted.is_empty() {
                role
            } else {
                "part"
            },
            parts.words,
        );
        let negative = start.as_ref().is_some_and(|word| word.negative);
        let mut offset = start.as_ref().map_or(0, |word| word.offset);
        let mut lookups: Vec<Lookup> = vec![];
        for (word, weight) in parts.weighted {
            let weight = if negative { field.neg(weight) } else { weight };
            offset = field.add(offset, field.mul(weight, word.offset));
            let mut low = word.bus.low_zeros();
            while low < word.width() {
                let merged =
                    self.fabric.merges_into_adders && (start.is_some() || !lookups.is_empty());
                // A first table of fewer inputs has two bits in each LUT, which pays unless it makes for one more table.
                let is_paired = self.fabric.pairs_outputs(&self.netlist, self.bits())
                    && (word.width() - low) % PAIRED_INPUTS != 1;
                let slice = word
                    .bus
                    .slice(low, self.fabric.lut_inputs - u32::from(merged || is_paired));
                let weight = field.mul(weight, self.power_of_two(low));
                low += slice.width();
                lookups.push(Lookup::of(slice, weight, 0));
            }
        }
        // The offset is cancelled in a table whose entries have all of p's bits anyway: it is free there.
        let wraps = |lookup: &&mut Lookup| {
            let (slice, weight) = &lookup.terms[0];
            u128::from(*weight) * mask(slice.width()) >= field.p().into()
        };
        if let Some(lookup) = lookups.iter_mut().find(wraps) {
            lookup.constant = field.neg(std::mem::take(&mut offset));
        }
        let start = start.map(|word| word.bus);
        let bus = if self.fabric.merges_into_adders {
            let last = lookups.len().saturating_sub(1);
            lookups
                .iter()
                .enumerate()
                .fold(start, |sum, (index, lookup)| {
                    Some(match sum {
                        Some(sum) => {
                            self.add_lookup(if index == last { role } else { "part" }, &sum, lookup)
                        }
                        None => self.look_up("table", lookup),
                    })
                })
        } else {
            let tables = lookups.iter().map(|lookup| self.look_up("table", lookup));
            let words = tables.chain(start).map(Word::plain).collect();
            self.tree(role, words).map(|word| word.bus)
        };
        Word {
            bus: bus.unwrap_or_default(),
            negative,
            rotation,
            offset,
        }
    }
}
