//! Butterflies whose words lie many beats apart, by single-path delay feedback (SDF).
//!
//! The feedback buffer first holds the words that wait for their partners, and then the results that
//! wait to leave. The textbook's is a shift register. This one is a circular buffer in RAM with a read
//! counter of its own, so the input may have gaps and the last block leaves with no further input.

use super::stage::{StageBuilder, options, split};
use crate::algorithms::dataflow::{Mix, Series, ShortDfts};
use crate::hardware::arithmetic::tuned::Word;
use crate::hardware::arithmetic::varying::Purpose;
use crate::hardware::control::{Position, shortest_period};
use crate::hardware::netlist::{BeatSequence, Bus, Netlist, Range, mask};

/// A count of beats, with its low bit inverted on those that `swaps` marks.
fn swapped(netlist: &mut Netlist, position: &mut Position, count: Bus, swaps: &[u64]) -> Bus {
    if !swaps.contains(&1) {
        return count;
    }
    let low: Vec<u64> = (0..)
        .zip(swaps)
        .map(|(beat, swap)| (beat + swap) % 2)
        .collect();
    position
        .pattern(netlist, "word", &low)
        .then(&count.above(1))
}

impl StageBuilder<'_> {
    /// The position of a feedback buffer's reader, and the address that it reads.
    fn reader(&mut self, span: usize, rounds: usize) -> (Position, Bus) {
        let mut reader = self.position.sequenced(
            self.cells.netlist(),
            BeatSequence {
                span,
                rounds,
                led: 1,
            },
            0,
        );
        let address = reader.count(self.cells.netlist(), span);
        (reader, address)
    }

    /// The RAMs of a new feedback buffer for words of these widths, each with the words that it gives.
    fn feedback_buffer(
        &mut self,
        span: usize,
        address: &Bus,
        widths: &[u32],
    ) -> Vec<(u32, Vec<Bus>)> {
        let read = |widths: &[u32]| {
            let (netlist, width) = (self.cells.netlist(), widths.iter().sum());
            let memory = netlist.new_memory();
            let words = netlist.read(memory, span, address, width, Range::up_to(mask(width)));
            (memory, split(&words, widths.iter().copied()))
        };
        super::buffer::rows_of(widths).map(read).collect()
    }

    /// Closes the feedback loop with the write port.
    fn close(&mut self, buffer: &[(u32, Vec<Bus>)], words: Vec<Bus>, enable: &Bus, address: &Bus) {
        let mut words = words.into_iter();
        for (memory, held) in buffer {
            let data = held
                .iter()
                .zip(words.by_ref())
                .map(|(held, word)| word.resized(held.width()))
                .collect();
            self.cells
                .netlist()
                .write(*memory, data, enable.clone(), address.clone());
        }
    }

    /// The words made ready for sums, in one form if a column adds another's word.
    fn butterfly_inputs(&mut self, mix: &Mix) -> Vec<Word> {
        let words = self.words.iter();
        let words: Vec<Word> = words
            .map(|word| self.cells.prepared(word, Purpose::Added))
            .collect();
        let is_alike = |(word, terms): (&Word, &Vec<Series>)| {
            let mut others = terms[1]
                .taps
                .iter()
                .map(|tap| &words[usize::from(tap.column)]);
            others.all(|other| other.has_form_of(word) && other.width() == word.width())
        };
        if words.iter().zip(&mix.columns).all(is_alike) {
            return words;
        }
        words
            .iter()
            .map(|word| self.cells.standard(word, words[0].rotation))
            .collect()
    }

    /// Radix 2. The first half of a run waits in the buffer. With the second, sums leave and differences take its place.
    /// Where a word's first term is of the neighbouring beat, the two swap their addresses meanwhile.
    pub(super) fn sdf_butterfly(&mut self, span: usize, mix: &Mix) {
        let inputs = self.butterfly_inputs(mix);
        let own = |beat: usize| mix.columns[0][0].taps[beat].beat as usize;
        // The word that a column adds in one half of each run, and whether it is negated.
        let partners = |terms: &[Series], half: usize| {
            options((0..mix.beats()).map(|beat| {
                let tap = terms[1].taps[if half == 0 { beat } else { own(beat) }];
                (beat / span % 2 == half).then_some((usize::from(tap.column), tap.negated))
            }))
        };
        let swaps = |half: usize| -> Vec<u64> {
            let swaps = |beat: usize| u64::from(beat / span % 2 == half && own(beat) != beat);
            (0..mix.beats()).map(swaps).collect()
        };
        let (read_swaps, write_swaps) = (swaps(0), swaps(1));
        let kept: Vec<_> = mix.columns.iter().map(|terms| partners(terms, 1)).collect();
        let period = kept
            .iter()
            .map(|(_, taken)| taken)
            .chain([&write_swaps])
            .map(|pattern| shortest_period(pattern).len())
            .fold(2 * span, usize::max);
        self.position
            .count_rounds(self.cells.netlist(), span, period / span);
        let (mut reader, address) = self.reader(span, 2);
        let address = swapped(self.cells.netlist(), &mut reader, address, &read_swaps);
        let widths: Vec<u32> = inputs
            .iter()
            .map(|word| self.cells.sum_width(word))
            .collect();
        let buffer = self.feedback_buffer(span, &address, &widths);
        let held: Vec<&Bus> = buffer.iter().flat_map(|row| &row.1).collect();
        let firsts: Vec<Word> = (inputs.iter().zip(&held))
            .map(|(input, held)| Word {
                bus: held.below(input.width()),
                ..*input
            })
            .collect();
        let choice = |select: Bus, options: &[Option<(usize, bool)>], words: &[Word]| {
            let word = |(column, negated): (usize, bool)| (words[column].clone(), negated);
            (
                select,
                Vec::from_iter(options.iter().map(|option| option.map(word))),
            )
        };
        let (mut results, mut stored) = (vec![], vec![]);
        for (column, input) in inputs.iter().enumerate() {
            let (options, taken) = partners(&mix.columns[column], 0);
            let (select, options) = choice(
                reader.pattern(self.cells.netlist(), "adds", &taken),
                &options,
                &inputs,
            );
            results.push(
                self.cells
                    .add_when("sum", held[column], input, &select, &options),
            );
            let (options, taken) = &kept[column];
            let (select, options) = choice(
                self.position
                    .pattern(self.cells.netlist(), "subtracts", taken),
                options,
                &firsts,
            );
            stored.push(
                self.cells
                    .add_when("kept", &input.bus, input, &select, &options)
                    .bus,
            );
        }
        let enable = self.position.valid().clone();
        let address = self.position.count(self.cells.netlist(), span);
        let address = swapped(
            self.cells.netlist(),
            &mut self.position,
            address,
            &write_swaps,
        );
        self.close(&buffer, stored, &enable, &address);
        reader.include(self.position.rhythm().period);
        (self.position, self.words) = (reader, results);
    }

    /// From the words of all rounds side by side, their results in one form, and how many cycles later.
    fn short_transforms(&mut self, dfts: &ShortDfts, mut words: Vec<Word>) -> usize {
        let before = self.position.rhythm().delay;
        for members in &dfts.members {
            let inputs: Vec<Word> = members
                .iter()
                .map(|&column| words[column].clone())
                .collect();
            for (&column, word) in members.iter().zip(self.cells.run(&dfts.program, &inputs)) {
                words[column] = word;
            }
        }
        let rotation = self.words[0].rotation;
        self.words = words;
        self.mix(&dfts.combine);
        self.words = self
            .words
            .iter()
            .map(|word| self.cells.standard(word, rotation))
            .collect();
        self.position.rhythm().delay - before
    }

    /// An odd radix r, in r rounds. Each but the last waits in a buffer. With the last, result 0 leaves and the others take those places.
    pub(super) fn sdf_odd_radix(&mut self, dfts: &ShortDfts) {
        let (span, rounds, inputs) = (dfts.span, dfts.rounds, self.words.clone());
        self.position
            .count_rounds(self.cells.netlist(), span, rounds);
        let (mut reader, address) = self.reader(span, rounds);
        let result_width = self.cells.standard_width();
        let widths: Vec<u32> = inputs
            .iter()
            .map(|word| word.width().max(result_width))
            .collect();
        let buffers: Vec<_> = (1..rounds)
            .map(|_| self.feedback_buffer(span, &address, &widths))
            .collect();
        let held: Vec<&Bus> = buffers.iter().flatten().flat_map(|row| &row.1).collect();
        let waiting = held
            .iter()
            .zip(inputs.iter().cycle())
            .map(|(bus, input)| Word {
                bus: bus.below(input.width()),
                ..*input
            });
        let clocks = self.short_transforms(dfts, waiting.chain(inputs.iter().cloned()).collect());
        let results = std::mem::take(&mut self.words);

        let round_of = |beat: usize| beat / span;
        let is_last: Vec<u64> = (0..rounds * span)
            .map(|beat| u64::from(round_of(beat) + 1 == rounds))
            .collect();
        let select = self
            .position
            .pattern(self.cells.netlist(), "is_last", &is_last);
        for (round, (buffer, results)) in buffers
            .iter()
            .zip(results.chunks(inputs.len()).skip(1))
            .enumerate()
        {
            let kept = |(input, result): (&Word, &Word)| {
                let options = vec![self.delayed(input, clocks).bus, result.bus.clone()];
                self.cells.netlist().selected("kept", &select, options, 0)
            };
            let words = inputs.iter().zip(results).map(kept).collect();
            let writes: Vec<bool> = (0..rounds * span)
                .map(|beat| [round, rounds - 1].contains(&round_of(beat)))
                .collect();
            let enable = self.position.when(self.cells.netlist(), "write", &writes);
            let address = self.position.count(self.cells.netlist(), span);
            self.close(buffer, words, &enable, &address);
        }

        reader.wait(self.cells.netlist(), clocks);
        let round: Vec<u64> = (0..rounds * span)
            .map(|beat| round_of(beat) as u64)
            .collect();
        let select = reader.pattern(self.cells.netlist(), "round", &round);
        for (column, first) in results[..inputs.len()].iter().enumerate() {
            let mut options = vec![first.bus.clone()];
            for bus in held[column..].iter().step_by(inputs.len()) {
                options.push(
                    self.delayed(&Word::plain(bus.below(result_width)), clocks)
                        .bus,
                );
            }
            self.words.push(Word {
                bus: self.cells.netlist().selected("result", &select, options, 0),
                ..*first
            });
        }
        reader.include(self.position.rhythm().period);
        self.position = reader;
    }

    /// The same for a short span: the rounds come side by side from one delay line, and their results leave by another.
    pub(super) fn odd_radix_by_delays(&mut self, dfts: &ShortDfts) {
        let (span, rounds, columns) = (dfts.span, dfts.rounds, self.words.len());
        let mut words = self.words.clone();
        for _ in 1..rounds {
            let earlier: Vec<Word> = words[..columns]
                .iter()
                .map(|word| self.delayed(word, span))
                .collect();
            words.splice(..0, earlier);
        }
        self.position
            .wait(self.cells.netlist(), (rounds - 1) * span);
        self.short_transforms(dfts, words);
        if rounds == 1 {
            return;
        }
        let is_first: Vec<u64> = (0..rounds * span)
            .map(|beat| u64::from(beat < span))
            .collect();
        let load = self
            .position
            .pattern(self.cells.netlist(), "load", &is_first);
        for word in (0..self.words.len() - columns).rev() {
            let later = self.delayed(&self.words[word + columns].clone(), span);
            let options = vec![later.bus, self.words[word].bus.clone()];
            self.words[word].bus = self.cells.netlist().selected("result", &load, options, 0);
        }
        self.words.truncate(columns);
    }
}
