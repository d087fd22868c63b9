//! Turns samples and taps into clocks: with gaps at the source, stalls at the sink, and resets.

use std::collections::VecDeque;

use fastrand::Rng;

use super::pins::{Announcement, Bench, Block, Cargo, PinStep, Ports};
use crate::Result;
use crate::files::manifest::{BeatCounts, low_bits};
use crate::math::transform::{Complex, Convolution, Inputs, signed_range, to_twos_complement};

/// After a reset, samples are kept apart for at most this many clocks beyond a few latencies.
const MOST_SPACING: usize = 1 << 17;

/// How a block travels. The default is as fast as the core takes it.
#[derive(Clone, Copy, Default)]
pub(super) struct Tempo {
    /// The chance of each further idle clock before a beat.
    pub(super) gaps: f32,
    /// The chance that the sink is not ready on a clock.
    pub(super) stalls: f32,
    /// Whether beats keep the clocks between them that the core is made for.
    pub(super) is_spaced: bool,
    /// Whether a new set of taps comes meanwhile, if the core loads any.
    pub(super) reloads: bool,
    /// A beat before which two whole sets come at once.
    pub(super) two_sets_at: Option<usize>,
    /// A beat that waits for longer than the core's latency.
    pub(super) late_beat: Option<usize>,
    /// A beat whose `tlast` is wrong.
    pub(super) wrong_last: Option<usize>,
    /// The block stops short after this many beats.
    pub(super) cut: Option<usize>,
}

pub(super) struct Traffic<'a> {
    pub(super) ports: Ports,
    pub(super) inputs: &'a Inputs,
    pub(super) random: Rng,
    counts: &'a BeatCounts,
    bench: &'a mut dyn Bench,
    /// Whether the next block is an inverse.
    inverse: bool,
    /// Whether a gap or a stall may still be delaying the blocks in flight.
    disturbed: bool,
    /// What the data port carries when it is not valid.
    junk: Vec<u64>,
    /// The beats since the last reset, and a filter's words that do not fill the next one yet.
    beats: u64,
    spare: Vec<u64>,
    spacing_left: usize,
    /// The taps that wait. The last of each set comes with the function that it completes.
    taps: VecDeque<(Vec<u64>, Option<Convolution>)>,
    /// The chance that the next step offers a tap.
    tap_chance: f32,
}

impl<'a> Traffic<'a> {
    pub(super) fn new(
        ports: Ports,
        counts: &'a BeatCounts,
        inputs: &'a Inputs,
        bench: &'a mut dyn Bench,
        seed: u64,
    ) -> Self {
        Self {
            ports,
            inputs,
            random: Rng::with_seed(seed),
            counts,
            bench,
            inverse: false,
            disturbed: false,
            junk: vec![0; ports.input.words],
            beats: 0,
            spare: vec![],
            spacing_left: 0,
            taps: VecDeque::new(),
            tap_chance: 0.0,
        }
    }

    /// Changes the direction of the blocks that follow, if the core has another.
    pub(super) fn reverse_direction(&mut self) {
        self.inverse ^= self.ports.has_direction;
    }

    /// The samples since the last reset.
    pub(super) fn samples(&self) -> u64 {
        let spare = self.spare.len() / self.inputs.function.input_words();
        self.beats * self.ports.lanes as u64 + spare as u64
    }

    pub(super) fn send(
        &mut self,
        purpose: &'static str,
        input: Vec<u64>,
        tempo: Tempo,
    ) -> Result<()> {
        self.send_as(Cargo::Samples, purpose, input, tempo)
    }

    /// A block, or about a frame of a filter's samples. With both directions, they alternate.
    pub(super) fn send_random(&mut self, purpose: &'static str, tempo: Tempo) -> Result<()> {
        let mut input = vec![];
        while input.len() < self.ports.burst * self.ports.input.words {
            input.extend(self.inputs.random(&mut self.random));
        }
        self.reverse_direction();
        if tempo.reloads && self.queue_random_taps() {
            // Varying the rate of taps makes their sets end at all places in a frame.
            self.tap_chance = [1.0, 0.6, 0.3][self.random.usize(..3)];
        }
        let outcome = self.send(purpose, input, tempo);
        self.tap_chance = 0.0;
        outcome
    }

    /// A filter's `input` may be any number of samples.
    pub(super) fn send_as(
        &mut self,
        cargo: Cargo,
        purpose: &'static str,
        input: Vec<u64>,
        tempo: Tempo,
    ) -> Result<()> {
        if input.is_empty() {
            return Ok(());
        }
        self.disturbed |= tempo.gaps > 0.0 || tempo.stalls > 0.0 || tempo.late_beat.is_some();
        let words = [&self.spare[..], &input].concat();
        self.bench.announce(Announcement::Samples(Block {
            purpose,
            cargo,
            inverse: self.inverse,
            input,
            timed: !self.disturbed,
        }))?;
        let beats = words.chunks_exact(self.ports.input.words);
        self.spare = beats.remainder().to_vec();
        for (beat, words) in beats.take(tempo.cut.unwrap_or(usize::MAX)).enumerate() {
            self.pause(beat, tempo)?;
            self.beats += 1;
            let is_last = self.beats.is_multiple_of(self.ports.beats as u64);
            let step = PinStep {
                valid: true,
                last: is_last != (tempo.wrong_last == Some(beat)),
                inverse: if beat == 0 {
                    self.inverse
                } else {
                    self.junk_direction()
                },
                pattern: self.ports.stall_pattern(&mut self.random, tempo.stalls),
                words,
                ..PinStep::default()
            };
            self.step(step)?;
        }
        Ok(())
    }

    /// The idle clocks before a beat.
    fn pause(&mut self, beat: usize, tempo: Tempo) -> Result<()> {
        if tempo.late_beat == Some(beat) {
            self.idle(self.ports.latency + 2)?;
        }
        if tempo.two_sets_at == Some(beat) && self.queue_random_taps() {
            self.queue_random_taps();
            self.load()?;
        }
        if tempo.is_spaced {
            let spacing = self.spacing_left.min(self.ports.clocks_per_sample - 1);
            self.spacing_left -= spacing;
            self.idle(spacing)?;
        }
        while self.random.f32() < tempo.gaps {
            let pattern = self.ports.stall_pattern(&mut self.random, tempo.stalls);
            self.step_without_data(PinStep {
                pattern,
                ..PinStep::default()
            })?;
        }
        Ok(())
    }

    /// A random direction for a beat on which the core must ignore it, as it must on all but a block's first.
    fn junk_direction(&mut self) -> bool {
        self.ports.has_direction && self.random.bool()
    }

    fn step(&mut self, step: PinStep) -> Result<()> {
        let tap = self
            .taps
            .pop_front_if(|_| self.random.f32() < self.tap_chance);
        let (words, set) = tap.unzip();
        if let Some(set) = set.flatten() {
            self.bench.announce(Announcement::Taps(set))?;
        }
        let tap = words.as_deref();
        self.bench.step(PinStep { tap, ..step })
    }

    fn step_without_data(&mut self, step: PinStep) -> Result<()> {
        let (mut junk, mask) = (
            std::mem::take(&mut self.junk),
            low_bits(self.ports.input.word_bits),
        );
        junk.fill_with(|| self.random.u64(..) & mask);
        let (inverse, last) = (self.junk_direction(), self.random.bool());
        let outcome = self.step(PinStep {
            last,
            inverse,
            words: &junk,
            ..step
        });
        self.junk = junk;
        outcome
    }

    pub(super) fn idle(&mut self, clocks: usize) -> Result<()> {
        (0..clocks).try_for_each(|_| self.step_without_data(PinStep::default()))
    }

    /// Holds the sink's ready low for `clocks`, while whatever is sent next goes on. Nothing may be in flight.
    pub(super) fn stall(&mut self, clocks: usize) -> Result<()> {
        self.disturbed = true;
        self.step_without_data(PinStep {
            stall: clocks,
            ..PinStep::default()
        })
    }

    /// Waits for the result of every sample so far. A filter needs more samples for that, and gets zeros.
    pub(super) fn drain(&mut self, stalls: f32) -> Result<()> {
        let words =
            self.counts.filling(self.samples()) as usize * self.inputs.function.input_words();
        let purpose = "zeros that bring out the last results";
        self.send_as(Cargo::Filling, purpose, vec![0; words], Tempo::default())?;
        self.disturbed = false;
        let pattern = self.ports.stall_pattern(&mut self.random, stalls);
        self.step_without_data(PinStep {
            drain: Some(self.counts.owed(self.beats)),
            pattern,
            ..PinStep::default()
        })
    }

    /// A reset, which also ends a stall, and then the taps that the core needs. AXI4-Stream forbids a beat in a reset.
    pub(super) fn reset(&mut self, clocks: usize, with_a_beat: bool) -> Result<()> {
        (self.disturbed, self.beats) = (false, 0);
        self.spacing_left = MOST_SPACING + 4 * self.ports.latency;
        self.spare.clear();
        self.taps.clear();
        let step = PinStep {
            reset: true,
            valid: with_a_beat && !self.ports.axis,
            stall: usize::from(self.ports.axis),
            ..PinStep::default()
        };
        (0..clocks).try_for_each(|_| self.step_without_data(step))?;
        if let Some((function, _)) = self.reloadable() {
            self.queue(function.taps.clone());
        }
        self.load()
    }

    /// The function and the width of its taps, if those are loaded at run time.
    pub(super) fn reloadable(&self) -> Option<(&'a Convolution, u32)> {
        let function = self.inputs.function.convolution()?;
        Some((function, function.reload_bits?))
    }

    /// Puts a set behind the taps that wait.
    pub(super) fn queue(&mut self, mut taps: Vec<Complex>) {
        let Some((function, bits)) = self.reloadable() else {
            return;
        };
        for tap in &mut taps {
            tap[function.words()..].fill(0);
            let words = tap[..function.words()]
                .iter()
                .map(|&part| to_twos_complement(part, bits));
            self.taps.push_back((words.collect(), None));
        }
        if let Some((_, completed)) = self.taps.back_mut() {
            *completed = Some(function.reloaded(taps));
        }
    }

    /// Queues a random set of taps. False if the core's taps are fixed.
    fn queue_random_taps(&mut self) -> bool {
        let Some((function, bits)) = self.reloadable() else {
            return false;
        };
        let (least, greatest) = signed_range(bits);
        let tap = |_| [0, 1].map(|_| self.random.i64(least..=greatest));
        let taps = function.taps.iter().map(tap).collect();
        self.queue(taps);
        true
    }

    /// Sends all the taps that wait, with no sample.
    pub(super) fn load(&mut self) -> Result<()> {
        self.tap_chance = 1.0;
        let outcome = self.idle(self.taps.len());
        self.tap_chance = 0.0;
        outcome
    }
}
