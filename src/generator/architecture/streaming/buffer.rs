//! A reorder buffer in RAM, with a writer that follows the input and a reader that keeps its own pace.

use super::stage::{StageBuilder, split};
use crate::algorithms::dataflow::{Bank, Buffer};
use crate::hardware::arithmetic::tuned::Word;
use crate::hardware::control::Position;
use crate::hardware::netlist::{BeatSequence, Bus, MAX_WIDTH, Range, mask};
use crate::math::field::gcd;

/// Words of these widths, in runs that each fit one memory.
pub(super) fn rows_of(mut widths: &[u32]) -> impl Iterator<Item = &[u32]> {
    std::iter::from_fn(move || {
        let totals = widths.iter().scan(0, |total, width| {
            *total += width;
            Some(*total)
        });
        let count = totals.take_while(|&total| total <= MAX_WIDTH).count();
        let (row, rest) = widths.split_at(count);
        widths = rest;
        (count > 0).then_some(row)
    })
}

impl StageBuilder<'_> {
    pub(super) fn buffer(&mut self, buffer: &Buffer) {
        let (beats, delay) = (buffer.banks[0].sources.len(), buffer.delay());
        // A block that is still being read needs a second half of each memory for the next (ping-pong).
        let is_doubled = !buffer.banks.iter().all(|bank| bank.is_safe(delay));
        // A wide word is folded once here, or else before each multiplier that its sums reach.
        let is_wide = self
            .fabric
            .dsp
            .is_some_and(|(_, narrow)| self.cells.netlist().field.bits() > narrow);
        if is_wide && buffer.takes_pairs || self.gains_by_narrowing(buffer, is_doubled) {
            let narrowed = self.words.iter().map(|word| self.cells.compact(word));
            self.words = narrowed.collect();
        }
        let (beat_sequence, wait) = match gcd(buffer.lag, beats) {
            span if buffer.lag < beats => (
                BeatSequence {
                    span,
                    rounds: beats / span,
                    led: (beats - buffer.lag) / span,
                },
                0,
            ),
            _ => (
                BeatSequence {
                    span: 1,
                    rounds: beats,
                    led: 1,
                },
                delay + 1 - beats,
            ),
        };
        let mut reader = self
            .position
            .sequenced(self.cells.netlist(), beat_sequence, wait);
        let words = match &buffer.banks[..] {
            // Of two beats in order, only the first has to wait.
            [Bank { sources, .. }] if sources[..] == [0, 1] => self.beat_before(),
            banks => {
                let earlier = if buffer.takes_pairs {
                    self.beat_before()
                } else {
                    vec![]
                };
                let stored = |bank: &Bank| {
                    let columns = earlier
                        .iter()
                        .chain(&self.words[bank.columns.clone()])
                        .cloned()
                        .collect();
                    self.bank(bank, columns, is_doubled, &mut reader)
                };
                banks.iter().flat_map(stored).collect()
            }
        };
        reader.include(self.position.rhythm().period);
        (self.position, self.words) = (reader, words);
    }

    /// Whether words of one bit more than p has would take fewer blocks of RAM.
    fn gains_by_narrowing(&mut self, buffer: &Buffer, is_doubled: bool) -> bool {
        let narrow = self.cells.netlist().field.bits() + 1;
        let blocks = |most: u32| -> u64 {
            let of_bank = |bank: &Bank| {
                let words = self.words[bank.columns.clone()].iter();
                let width = words.map(|word| word.width().min(most)).sum::<u32>();
                let depth = bank.depth() << u32::from(is_doubled);
                self.fabric
                    .memory(depth, width << u32::from(buffer.takes_pairs))
                    .rams
            };
            buffer.banks.iter().map(of_bank).sum()
        };
        blocks(narrow) < blocks(MAX_WIDTH)
    }

    fn beat_before(&mut self) -> Vec<Word> {
        let (words, enable) = (self.words.clone(), self.position.valid().clone());
        words.iter().map(|word| self.held(word, &enable)).collect()
    }

    fn bank(
        &mut self,
        bank: &Bank,
        words: Vec<Word>,
        is_doubled: bool,
        reader: &mut Position,
    ) -> Vec<Word> {
        let (netlist, beats) = (self.cells.netlist(), bank.sources.len());
        let reads: Vec<u64> = bank
            .sources
            .iter()
            .map(|&source| bank.addresses[source])
            .collect();
        let halves = 1 + usize::from(is_doubled);
        let half: Vec<u64> = (0..halves * beats)
            .map(|beat| (beat / beats) as u64)
            .collect();
        let mut address = |position: &mut Position, role: &'static str, rows: &[u64]| {
            let row = position.sequence(netlist, role, rows);
            position.pattern(netlist, "half", &half).then(&row)
        };
        let write_address = address(&mut self.position, "write_at", &bank.addresses);
        let read_address = address(reader, "read_at", &reads);
        let enable = self.position.when(netlist, "write", &bank.written);
        let depth = halves * bank.depth();

        let widths: Vec<u32> = words.iter().map(Word::width).collect();
        let (mut unwritten, mut buses) = (words.iter(), vec![]);
        for widths in rows_of(&widths) {
            let data: Bus = unwritten
                .by_ref()
                .take(widths.len())
                .map(|word| word.bus.clone())
                .collect();
            let (memory, width) = (netlist.new_memory(), data.width());
            netlist.write(memory, data, enable.clone(), write_address.clone());
            let read = netlist.read(
                memory,
                depth,
                &read_address,
                width,
                Range::up_to(mask(width)),
            );
            buses.extend(split(&read, widths.iter().copied()));
        }
        buses
            .into_iter()
            .zip(words)
            .map(|(bus, word)| Word { bus, ..word })
            .collect()
    }
}
