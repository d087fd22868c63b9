//! The one kind of buffer in a filter. One address generator, a [`Scan`], says where each beat is written, and another where each is read.
//!
//! That cuts overlapping frames from the samples, spreads taps over polyphase branches, passes a
//! spectrum on in fewer lanes, and puts results in order. Rows are addresses in circular memories, and columns lie side by side.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::scan::{ColumnSelect, Counters, Scan};
use crate::hardware::family::Fabric;
use crate::hardware::netlist::{Bus, Module, Netlist, Range, Rhythm, Slot, count_bits, mask};

/// Words are packed into memories of this width, which is a whole number of any family's blocks.
const MEMORY_BITS: u32 = 108;

/// Which rows read as zeros.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Zeros {
    None,
    /// Those before the first sample.
    BeforeFirst,
    /// All but the first `rows`, where addresses wrap at `bits`.
    Beyond {
        rows: usize,
        bits: u32,
    },
}

/// When a period is read.
#[derive(Clone, Copy)]
pub(super) enum Release {
    /// This many cycles after a pulse at the port `start`.
    Started(usize),
    /// Once this beat of it has come.
    After(usize),
}

pub(super) struct StreamBuffer {
    pub(super) meaning: &'static str,
    pub(super) writer: Scan,
    /// Where each input word goes, in columns from the writer's.
    pub(super) written: Vec<usize>,
    pub(super) reader: Scan,
    /// Where each output word comes from, in rows and columns from the reader's. A column that is never written holds 0.
    pub(super) read: Vec<(isize, usize)>,
    pub(super) zeros: Zeros,
    /// The rows that are kept of each input word: a power of two.
    pub(super) depths: Vec<usize>,
    /// Whether periods go to two halves in turn, and the last whole one is read.
    pub(super) is_double: bool,
    pub(super) release: Release,
    /// The width of the output words, if they are made wider, and whether they have a sign.
    pub(super) widened: Option<(u32, bool)>,
    /// Whether a register follows the memories at once, which a fast core's block RAM takes in.
    pub(super) is_registered: bool,
}

/// What the writer's side drives.
struct WritePort {
    words: Vec<Bus>,
    address: Bus,
    /// The write enable for each column that the writer's counters can stand at.
    enables: BTreeMap<usize, Bus>,
    half: Bus,
}

/// Every column that some counters can stand at, with their counts there.
fn settings(selects: &[ColumnSelect]) -> Vec<(usize, Vec<usize>)> {
    selects.iter().fold(vec![(0, vec![])], |settings, select| {
        let with_count = |(count, step): (usize, &usize)| {
            let longer = |(column, counts): &(usize, Vec<usize>)| {
                (column + step, [&counts[..], &[count]].concat())
            };
            Vec::from_iter(settings.iter().map(longer))
        };
        select
            .columns
            .iter()
            .enumerate()
            .flat_map(with_count)
            .collect()
    })
}

/// The word at `column` plus whatever the counters add.
fn picked(
    n: &mut Netlist,
    selects: &[ColumnSelect],
    column: usize,
    word: &impl Fn(usize) -> Bus,
) -> Bus {
    let Some((select, faster)) = selects.split_last() else {
        return word(column);
    };
    let options: Vec<Bus> = (select.columns.iter())
        .map(|step| picked(n, faster, column + step, word))
        .collect();
    n.multiplexed(&select.count, &options)
}

impl StreamBuffer {
    pub(super) fn for_fabric(self, fabric: &Fabric) -> Self {
        Self {
            is_registered: fabric.is_fast(),
            ..self
        }
    }

    /// Cycles from a beat at the input to its write.
    pub(super) fn write_stages(&self) -> usize {
        self.writer.address_stages(false)
    }

    /// Cycles from a beat of the reader's counters to its read.
    pub(super) fn read_stages(&self) -> usize {
        self.reader
            .address_stages(self.read.iter().any(|word| word.0 != 0))
    }

    /// Cycles from a read to its word at the output. Block RAM is too slow to feed more than one LUT.
    fn output_stages(&self) -> usize {
        let columns = (0..self.reader.beats().min(self.reader.burst_beats() + 1))
            .map(|beat| self.reader.visit(beat).column);
        let has_wide_choice = columns.collect::<std::collections::BTreeSet<_>>().len() > 2;
        2 + usize::from(self.is_registered || has_wide_choice)
    }

    /// Cycles to the first output beat: from `start`, or else from the period's first input beat.
    pub(super) fn latency(&self) -> usize {
        let released = match self.release {
            Release::Started(wait) => wait,
            Release::After(beat) => self.writer.visit(beat).cycle + 1,
        };
        released + 1 + self.read_stages() + self.output_stages()
    }

    fn row_bits(&self) -> u32 {
        count_bits(self.depths.iter().copied().fold(2, usize::max))
    }

    pub(super) fn module(&self, name: &str, slots: &[Slot]) -> Module {
        let mut netlist = Netlist::sequential(self.meaning, slots);
        let n = &mut netlist;
        let (valid, words) = (n.input_valid(), n.input_words());
        n.section("Where each beat is written.");
        let counters = self.writer.counters(n, &valid, self.row_bits());
        let port = self.write_port(n, &counters, &valid, &words);
        let start = match self.release {
            Release::Started(wait) => {
                let start = n.flag_input("start");
                n.earlier_flag("started", &start, wait)
            }
            Release::After(beat) => {
                let is_there = self.writer.is_at(n, &counters, beat);
                let has_enough = n.all([&valid, &is_there]);
                n.earlier_flag("has_enough", &has_enough, 1)
            }
        };
        self.read_side(n, &port, &start);
        Module::new(name, netlist, Rhythm::steady(1, self.latency()))
    }

    fn write_port(
        &self,
        n: &mut Netlist,
        counters: &Counters,
        valid: &Bus,
        words: &[Bus],
    ) -> WritePort {
        let (scan, stages) = (&self.writer, self.write_stages());
        let ends = n.all([valid].into_iter().chain(&counters.ends));
        let base =
            (scan.advance > 0).then(|| scan.base(n, "write_base", &ends, self.row_bits(), false));
        let mut address = counters.row(n, base);
        if scan.advance == 0 && scan.origin != 0 {
            address = n.offset(&address, scan.origin as i128);
            address = n.earlier("write_row", &address, 1);
        }
        let (half, _) = n.counter("half", 1 + usize::from(self.is_double), &ends);
        let (writes, selects) = (
            n.earlier_flag("writes", valid, stages),
            counters.selects(n, stages),
        );
        let enable = |(column, counts): (usize, Vec<usize>)| {
            let counts = selects.iter().zip(counts);
            let chosen: Vec<Bus> = counts
                .map(|(select, count)| n.equals(&select.count, count as u128))
                .collect();
            (column, n.all([&writes].into_iter().chain(&chosen)))
        };
        WritePort {
            enables: settings(&selects).into_iter().map(enable).collect(),
            words: words
                .iter()
                .map(|word| n.earlier("word", word, stages))
                .collect(),
            address: address.then(&n.earlier("half", &half, stages)),
            half,
        }
    }

    /// The reader's counters, and the flag that is high on each of its beats.
    fn sequence(&self, n: &mut Netlist, start: &Bus, bits: u32) -> (Counters, Bus, Bus) {
        let (scan, is_reading) = (&self.reader, n.flag("is_reading"));
        let counters = scan.counters(n, &is_reading, bits);
        let ends = n.all([&is_reading].into_iter().chain(&counters.ends));
        let ends = n.named("ends_period", ends);
        let rest = scan.pitch.saturating_sub(scan.burst_beats());
        let next = if rest == 0 || scan.beats() == scan.burst_beats() {
            n.set_or_keep(start, &is_reading, &ends)
        } else {
            // A slow transform needs a pause after each frame.
            let (is_resting, timer) = (n.flag("is_resting"), n.timer("rest", rest));
            let ends_frame = n.all(
                [&is_reading]
                    .into_iter()
                    .chain(&counters.ends[..scan.burst]),
            );
            let (pauses, resumes) = (
                n.unless(&ends_frame, &ends),
                n.all([&is_resting, &timer.top_bit()]),
            );
            let rests = n.set_or_keep(&pauses, &is_resting, &timer.top_bit());
            n.update(&is_resting, &rests);
            n.drive_timer(&timer, &[(&pauses, rest)]);
            let begins = n.any([start, &resumes]);
            n.set_or_keep(&begins, &is_reading, &ends_frame)
        };
        n.update(&is_reading, &next);
        (counters, is_reading, ends)
    }

    fn read_side(&self, n: &mut Netlist, port: &WritePort, start: &Bus) {
        let (scan, stages, after) = (&self.reader, self.read_stages(), self.output_stages() - 1);
        let has_sign = self.zeros == Zeros::BeforeFirst && scan.origin < 0;
        let bits = match self.zeros {
            Zeros::Beyond { bits, .. } => bits,
            _ => self.row_bits() + u32::from(has_sign),
        };
        n.section("Where each beat is read.");
        let (counters, is_reading, ends) = self.sequence(n, start, bits);
        let base = (scan.advance > 0).then(|| scan.base(n, "read_base", &ends, bits, has_sign));
        let sign = base
            .as_ref()
            .filter(|_| has_sign)
            .map_or(Bus::bit(false), Bus::top_bit);
        let (row, is_early) = (counters.row(n, base), n.earlier("is_early", &sign, stages));
        let selects = counters.selects(n, stages + after);
        let (columns, other_half) = (settings(&selects), n.not(&port.half));
        let origin = if scan.advance == 0 { scan.origin } else { 0 };
        let has_offset = origin != 0 || self.read.iter().any(|word| word.0 != 0);

        let mut outputs = vec![Bus::default(); self.read.len()];
        let offsets = std::collections::BTreeSet::from_iter(self.read.iter().map(|word| word.0));
        for offset in offsets {
            n.section("The memories, and the words that are taken from them.");
            let address = n.offset(&row, (origin + offset) as i128);
            let address = n.earlier("read_row", &address, has_offset.into());
            let is_stored = match self.zeros {
                Zeros::Beyond { rows, .. } => n.is_below(&address, rows as u128),
                _ => {
                    let is_before = n.all([&is_early, &address.top_bit()]);
                    n.not(&is_before)
                }
            };
            let is_stored = n.earlier("is_stored", &is_stored, after);
            let own = || {
                self.read
                    .iter()
                    .enumerate()
                    .filter(|(_, word)| word.0 == offset)
            };
            let needed =
                own().flat_map(|(_, word)| columns.iter().map(|(column, _)| column + word.1));
            let address = address.resized(self.row_bits()).then(&other_half);
            let stored = self.stored(n, port, &address, &needed.collect());
            for (index, &(_, column)) in own() {
                let word = picked(n, &selects, column, &|column| {
                    stored.get(&column).cloned().unwrap_or_default()
                });
                let word = if word.width() == 0 {
                    word
                } else {
                    n.gated("", &word, &is_stored)
                };
                let word = n.earlier("result", &word, 1);
                outputs[index] = match self.widened {
                    Some((bits, true)) if word.width() > 0 => word.sign_extended(bits),
                    Some((bits, _)) => word.resized(bits),
                    None => word,
                };
            }
        }
        n.outputs = outputs;
        n.valid = n.earlier_flag("is_read", &is_reading, stages + after + 1);
    }

    /// The words of these columns at `address`, from memories of their own.
    fn stored(
        &self,
        n: &mut Netlist,
        port: &WritePort,
        address: &Bus,
        needed: &rustc_hash::FxHashSet<usize>,
    ) -> FxHashMap<usize, Bus> {
        let mut stored = FxHashMap::default();
        for (column, enable) in &port.enables {
            let mut by_depth: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
            for word in (0..self.written.len())
                .filter(|&word| needed.contains(&(column + self.written[word])))
            {
                by_depth
                    .entry(self.depths[word].max(2))
                    .or_default()
                    .push(word);
            }
            for (depth, words) in by_depth {
                let data: Bus = words.iter().map(|&word| port.words[word].clone()).collect();
                let memory = |low: u32| {
                    let (data, memory) = (data.slice(low, MEMORY_BITS), n.new_memory());
                    let (width, depth) = (data.width(), depth << u32::from(self.is_double));
                    let [written, read] =
                        [&port.address, address].map(|bus| bus.resized(count_bits(depth)));
                    n.write(memory, data, enable.clone(), written);
                    let read = n.read(memory, depth, &read, width, Range::up_to(mask(width)));
                    n.earlier("stored", &read, self.output_stages() - 2)
                };
                let row: Bus = (0..data.width())
                    .step_by(MEMORY_BITS as usize)
                    .map(memory)
                    .collect();
                words.iter().fold(0, |low, &word| {
                    let width = port.words[word].width();
                    stored.insert(column + self.written[word], row.slice(low, width));
                    low + width
                });
            }
        }
        stored
    }

    /// For periods that come at least `spacing` cycles apart: releases each as early as its words
    /// allow, and keeps each word just as long as it is needed.
    pub(super) fn released_early(mut self, spacing: usize) -> Self {
        let writes = Vec::from_iter((0..self.writer.beats()).map(|beat| self.writer.visit(beat)));
        let cycles: FxHashMap<(isize, usize), usize> = (writes
            .iter()
            .map(|visit| ((visit.row, visit.column), visit.cycle)))
        .collect();
        let columns = rustc_hash::FxHashSet::from_iter(writes.iter().map(|visit| visit.column));
        let mut sources = FxHashMap::default();
        for column in columns {
            sources.extend(
                (self.written.iter().enumerate()).map(|(word, own)| (column + own, (column, word))),
            );
        }
        // Each word that is read: when, its row, and the column and word of its write.
        let reads = || {
            (0..self.reader.beats()).flat_map(|beat| {
                let (visit, sources) = (self.reader.visit(beat), &sources);
                (self.read.iter()).filter_map(move |&(row, column)| {
                    Some((
                        visit.cycle,
                        visit.row + row,
                        *sources.get(&(visit.column + column))?,
                    ))
                })
            })
        };
        // From the releasing beat to the first read, counted from that beat's write.
        let lead = (2 + self.read_stages()).saturating_sub(self.write_stages());
        let wait =
            |(cycle, row, (column, _))| (cycles[&(row, column)] + 1).saturating_sub(cycle + lead);
        let earliest = reads().map(wait).fold(0, usize::max);
        let beat = writes
            .partition_point(|visit| visit.cycle < earliest)
            .min(writes.len() - 1);

        let highest = Vec::from_iter(writes.iter().scan(0, |highest, visit| {
            *highest = visit.row.max(*highest);
            Some(*highest)
        }));
        let mut depths = vec![2; self.written.len()];
        for (cycle, row, (_, word)) in reads() {
            let cycle = writes[beat].cycle + lead + cycle;
            let done = writes.partition_point(|visit| visit.cycle <= cycle % spacing);
            let newest = (cycle / spacing * self.writer.advance) as isize + highest[done - 1];
            depths[word] = depths[word].max((newest - row + 1) as usize);
        }
        self.depths = depths.into_iter().map(usize::next_power_of_two).collect();
        self.release = Release::After(beat);
        self
    }
}
