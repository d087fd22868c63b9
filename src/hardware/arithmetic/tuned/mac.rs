//! The multiply-accumulate behind every product in DSP blocks, and behind those by a variable factor in logic.
//!
//! The products that have one place form a cascade, in which each block adds the sum of the one before.

use std::collections::BTreeMap;

use super::{Parts, Tiling, Tuned, Word};
use crate::hardware::netlist::{Bus, Cell, MAX_WIDTH};

/// The proof tries every choice of rows in a sum, so a longer one takes whole blocks instead.
const MOST_TERMS_WITH_ROWS: usize = 4;

/// A factor times a power of two, as a number in the bits of p and what is left to shift it by.
/// For [`Tiling::Blocks`] that are signed, the number is offset binary and has one more bit.
type ScaledFactor = (Bus, u32);

/// An offset-binary number as `count` such pieces, each with its place. Only the top one can be negative.
fn signed_pieces(number: &Bus, count: u32) -> Vec<(Bus, u32)> {
    let bits = (number.width() - 1).div_ceil(count).max(1);
    let mut lows: Vec<u32> = (0..number.width() - 1).step_by(bits as usize).collect();
    let top = lows.pop().unwrap_or(0);
    let lower = lows
        .into_iter()
        .map(|low| (number.slice(low, bits).then(&Bus::constant(1, 1)), low));
    lower.chain([(number.above(top), top)]).collect()
}

fn unsigned_pieces(number: &Bus, bits: u32) -> Vec<(Bus, u32)> {
    let lows = (0..number.width()).step_by(bits as usize);
    lows.map(|low| (number.slice(low, bits), low)).collect()
}

impl Tuned<'_> {
    /// The sum of each word times its factor, not reduced, in the fewest DSP blocks. Both are unsigned
    /// and have no more bits than p, and either may be data.
    pub(crate) fn sum_of_products(&mut self, pairs: &[(Bus, Bus)]) -> Word {
        let k = self.bits();
        let unsigned = Tiling::unsigned(self.fabric, self.field, k);
        let pays = |&signed: &Tiling| match signed {
            Tiling::BlockAndRow if pairs.len() > MOST_TERMS_WITH_ROWS => false,
            _ => signed.blocks() < unsigned.blocks(),
        };
        let Some(tiling) = Tiling::signed(self.fabric, self.field, k + 1).filter(pays) else {
            // The operands of a longer cascade wait in more registers, which may cost more than the adders saved.
            return Word::plain(self.in_unsigned_blocks(pairs, !self.fabric.registers_take_cells));
        };
        let words: Vec<Word> = (pairs.iter())
            .map(|(word, _)| self.offset_binary(&Word::plain(word.resized(k))))
            .collect();
        self.multiply_accumulate(&words, tiling, |_, term, _| (pairs[term].1.resized(k), 0))
    }

    /// The same with no offset, and so in unsigned blocks. A narrow factor, such as one digit, takes fewer.
    pub(crate) fn unsigned_sum_of_products(&mut self, pairs: &[(Bus, Bus)]) -> Bus {
        self.in_unsigned_blocks(pairs, true)
    }

    /// With `rotates`, modulo 2^k - 1, the slices of a product share cascades: a slice's place only rotates the other operand.
    fn in_unsigned_blocks(&mut self, pairs: &[(Bus, Bus)], rotates: bool) -> Bus {
        let (field, k) = (self.field, self.bits());
        let width = pairs.iter().map(|pair| pair.1.width()).fold(0, u32::max);
        let tiling = Tiling::unsigned(self.fabric, field, width);
        // Blocks slice the factor, so there the two change places.
        let ordered = pairs.iter().map(|(word, factor)| match tiling {
            Tiling::Rows => (Word::plain(word.clone()), factor),
            _ => (Word::plain(factor.clone()), word),
        });
        let (sliced, others): (Vec<Word>, Vec<&Bus>) = ordered.unzip();
        let scaled = |_: &mut Self, term: usize, low: u32| match others[term] {
            other if low > 0 && rotates && field.is_mersenne() => (other.rotated(low, k), 0),
            other => (other.clone(), low),
        };
        self.multiply_accumulate(&sliced, tiling, scaled).bus
    }

    /// The sum of each word's number times its factor. The words are offset binary for a signed tiling,
    /// and else unsigned. `factor(term, low)` is the factor for the slice of a word from bit `low` up.
    pub(crate) fn multiply_accumulate(
        &mut self,
        words: &[Word],
        tiling: Tiling,
        mut factor: impl FnMut(&mut Self, usize, u32) -> ScaledFactor,
    ) -> Word {
        let mut whole = |this: &mut Self| -> Vec<(&Word, Bus)> {
            let terms = words.iter().enumerate();
            (terms.map(|(term, word)| (word, factor(this, term, 0).0))).collect()
        };
        let cascades = match tiling {
            Tiling::Rows => {
                let terms = whole(self);
                return self.by_rows(terms);
            }
            Tiling::Karatsuba => {
                let terms = whole(self);
                self.by_karatsuba(terms)
            }
            Tiling::BlockAndRow => {
                let terms = whole(self);
                self.by_block_and_row(terms)
            }
            Tiling::Blocks {
                signed,
                slices,
                tiles,
            } => self.by_blocks(words, signed, (slices, tiles), factor),
        };
        if let Tiling::Blocks { signed: false, .. } = tiling {
            let parts = (cascades.iter()).map(|(sum, place)| Word::plain(sum.shifted(*place)));
            return self.total("part", Parts::of(parts), 0);
        }
        self.signed_total(cascades)
    }

    /// `a * b + sum` in one block, with the wider operand on its wider port.
    pub(super) fn block(&mut self, signed: bool, a: Bus, b: Bus, sum: &Bus) -> Bus {
        let [a, b] = if a.width() >= b.width() {
            [a, b]
        } else {
            [b, a]
        };
        let cell = Cell::MultiplyAdd {
            offset_binary: signed,
        };
        if self.fabric.dsp_adds || !self.fabric.is_fast() || sum.width() == 0 {
            return self.netlist.add("dsp", cell, [a, b, sum.clone()]);
        }
        // The adder is in logic, far from the block. As a cell of its own it gets the registers that it needs.
        let product = self.netlist.add("dsp", cell, [a, b, Bus::default()]);
        if !signed {
            return self.adder("products", sum.clone(), product, false);
        }
        let width = product.width().max(sum.width());
        let [a, b] =
            [sum.clone(), product].map(|bus| self.widened(&self.biased_word(bus, 0), width).bus);
        self.adder("products", a, b, false).resized(width + 1)
    }

    /// The sum of each cascade, and its place.
    fn by_blocks(
        &mut self,
        words: &[Word],
        signed: bool,
        (slices, tiles): (u32, u32),
        mut factor: impl FnMut(&mut Self, usize, u32) -> ScaledFactor,
    ) -> Vec<(Bus, u32)> {
        let width = words.iter().map(Word::width).fold(1, u32::max);
        let pieces = |number: &Bus, count: u32, widest: u32| match signed {
            true => signed_pieces(number, count),
            false => unsigned_pieces(number, widest.div_ceil(count)),
        };
        let mut cascades: BTreeMap<(u32, u32), Bus> = BTreeMap::new();
        for (term, word) in words.iter().enumerate() {
            for (slice, low) in pieces(&word.bus, slices, width) {
                let (factor, shift) = factor(self, term, low);
                for (tile, place) in pieces(&factor, tiles, self.bits()) {
                    let tile = if signed { tile } else { tile.trimmed() };
                    if tile.width() > 0 {
                        let sum = cascades.entry((shift, place)).or_default();
                        *sum = self.block(signed, slice.clone(), tile, sum);
                    }
                }
            }
        }
        (cascades
            .into_iter()
            .map(|((shift, place), sum)| (sum, shift + place)))
        .collect()
    }

    /// The sum of offset-binary numbers in their places. Modulo 2^k - 1 the places wrap around.
    fn signed_total(&mut self, cascades: Vec<(Bus, u32)>) -> Word {
        let (field, k) = (self.field, self.bits());
        let offsets = cascades
            .iter()
            .map(|(bus, place)| field.mul(self.bias(bus.width()), field.reduce(1 << place)));
        let offset = offsets.fold(0, |sum, offset| field.add(sum, offset));
        let mut parts: Vec<Bus> = vec![];
        for (bus, place) in &cascades {
            if !field.is_mersenne() || cascades.len() == 1 {
                parts.push(bus.shifted(*place));
                continue;
            }
            for low in (0..bus.width()).step_by(k as usize) {
                let piece = bus.slice(low, k).rotated(place % k, k);
                match parts
                    .iter_mut()
                    .find(|part| part.variable_bits() & piece.variable_bits() == 0)
                {
                    Some(part) => *part = part.overlaid(&piece),
                    None => parts.push(piece),
                }
            }
        }
        Word {
            offset,
            ..self.total("part", Parts::of(parts.into_iter().map(Word::plain)), 0)
        }
    }

    /// An adder tree over the partial products. The words have no more bits than p.
    fn by_rows(&mut self, terms: Vec<(&Word, Bus)>) -> Word {
        let k = self.bits();
        let mut sums = vec![];
        for (word, factor) in terms {
            let rows = (0..factor.width()).map(|bit| {
                let row = self.netlist.gated("row", &word.bus, &factor.slice(bit, 1));
                Word::plain(if self.field.is_mersenne() {
                    row.rotated(bit, k)
                } else {
                    row.shifted(bit)
                })
            });
            let rows = Parts::of(rows);
            let sum = self.total("part", rows, 0);
            // Two of the widest products would not fit one net.
            sums.push(if sum.width() >= MAX_WIDTH {
                self.narrowed(&sum)
            } else {
                sum
            });
        }
        self.total("part", Parts::of(sums), 0)
    }
}
