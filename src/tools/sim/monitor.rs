//! The protocol monitor: checks a trace of any core's pins against the rules of its ports, and hands the
//! beats that were taken to a scoreboard, which judges their values.

use std::collections::VecDeque;
use std::sync::mpsc::Receiver;

use super::pins::{Announcement, Block, Ports, Sample, Verdict, require};
use super::scoreboard::{self, Scoreboard};
use super::stimulus::Stimulus;
use super::timing::{GRACE, TimingRules};
use super::{Show, Summary};
use crate::files::manifest::BeatCounts;
use crate::math::transform::Convolution;
use crate::{Error, Result};

/// A core may refuse taps while earlier frames finish, for at most this many times as long as a result may take.
const TAP_PATIENCE: usize = 32;

/// All that a reset clears.
#[derive(Default)]
struct SinceReset {
    clocks: u64,
    beats_in: u64,
    beats_out: u64,
    taps_in: usize,
    /// Input words that the scoreboard has been told of, and that the core has yet to take.
    words_ahead: usize,
    /// The data and the mark of an output beat that the sink has not taken yet.
    offered: Option<(Vec<Option<u64>>, Option<bool>)>,
    /// Consecutive cycles in which a result was due and none was valid, and in which a tap was refused.
    silent: usize,
    tap_refused: usize,
    misplaced_last_at: Option<u64>,
    timing: TimingRules,
}

pub(super) struct Monitor<'a> {
    ports: Ports,
    counts: BeatCounts,
    announced: Receiver<Announcement>,
    /// What was announced, and has not reached the core.
    blocks: VecDeque<Block>,
    sets: VecDeque<Convolution>,
    scoreboard: Box<dyn Scoreboard + 'a>,
    state: SinceReset,
    clocks: u64,
}

fn known(level: Option<bool>, pin: &str) -> Verdict<bool> {
    level.ok_or_else(|| format!("{pin} is X after a reset"))
}

impl<'a> Monitor<'a> {
    pub(super) fn new(
        stimulus: &Stimulus,
        announced: Receiver<Announcement>,
        show: Show<'a>,
    ) -> Self {
        let ports = stimulus.ports;
        Self {
            ports,
            counts: stimulus.counts.clone(),
            announced,
            blocks: VecDeque::new(),
            sets: VecDeque::new(),
            scoreboard: scoreboard::new(&stimulus.inputs.function, ports.output, show),
            state: SinceReset::default(),
            clocks: 0,
        }
    }

    pub(super) fn clock(&mut self, pins: &Sample) -> Result<()> {
        self.check(pins).map_err(|why| {
            let place = self.scoreboard.place().map(|place| format!(", {place}"));
            let (clock, place) = (self.clocks, place.unwrap_or_default());
            Error::mismatch(format!("clock {clock}{place}: {why}"))
        })?;
        self.clocks += 1;
        if pins.reset {
            self.state = SinceReset::default();
            return self.scoreboard.reset();
        }
        self.state.clocks += 1;
        if pins.out_valid == Some(true) && pins.out_ready {
            self.state.beats_out += 1;
            let mark = pins.new_taps.filter(|_| self.ports.has_mark);
            self.scoreboard.take(&pins.words, mark)?;
        }
        Ok(())
    }

    /// The summary, unless the trace ended before the stimulus.
    pub(super) fn finish(mut self) -> Option<Summary> {
        self.receive();
        let is_sent = self.blocks.is_empty() && self.sets.is_empty() && self.state.words_ahead == 0;
        (is_sent && !self.owes() && self.clocks > 0).then(|| Summary {
            blocks: self.scoreboard.checked(),
            clocks: self.clocks,
            ..Summary::default()
        })
    }

    fn receive(&mut self) {
        for announcement in self.announced.try_iter() {
            match announcement {
                Announcement::Samples(block) => self.blocks.push_back(block),
                Announcement::Taps(set) => self.sets.push_back(set),
            }
        }
    }

    fn owes(&self) -> bool {
        self.state.beats_out < self.counts.owed(self.state.beats_in)
    }

    fn check(&mut self, pins: &Sample) -> Verdict {
        let (ports, is_first) = (self.ports, self.state.clocks == 0);
        if pins.reset {
            let (pin, is_prolonged) = (ports.out_valid(), is_first && self.clocks > 0);
            require!(
                !is_prolonged || pins.out_valid == Some(false),
                "{pin} is not low during a reset"
            );
            return Ok(());
        }
        let out_valid = known(pins.out_valid, ports.out_valid())?;
        let in_ready = known(pins.in_ready, ports.in_ready())?;
        let taps_ready = known(
            pins.taps_ready,
            ports.name("taps_ready", "s_axis_taps_tready"),
        )?;
        // An output may follow the reset, which has only just ended.
        require!(
            !pins.unregistered || is_first,
            "an output changed between clock edges, so it is not registered"
        );
        let beats_before = self.state.beats_in;
        self.input(pins, in_ready)?;
        self.taps(pins, taps_ready)?;
        self.tlast_error(pins)?;
        self.progress(pins.in_valid && !in_ready, out_valid)?;
        self.output(pins, out_valid, beats_before)
    }

    fn input(&mut self, pins: &Sample, in_ready: bool) -> Verdict {
        let (ports, is_taken) = (self.ports, pins.in_valid && in_ready);
        let has_taps = self.state.taps_in >= ports.set_length;
        require!(
            has_taps || !in_ready,
            "the input is ready before a whole set of taps has come"
        );
        let mut begun = None;
        while is_taken && self.state.words_ahead < ports.input.words {
            self.receive();
            let block = self
                .blocks
                .pop_front()
                .ok_or("a beat belongs to no block")?;
            self.state.words_ahead += block.input.len();
            begun = Some(block.timed);
            self.scoreboard.begin(block);
        }
        let state = &mut self.state;
        if is_taken {
            state.words_ahead -= ports.input.words;
            state.beats_in += 1;
            let is_last = state.beats_in.is_multiple_of(ports.beats as u64);
            if ports.axis && !ports.is_endless && pins.in_last != is_last {
                state.misplaced_last_at.get_or_insert(state.clocks);
            }
        }
        (state.timing).input(ports, state.clocks, pins, begun, has_taps)
    }

    fn taps(&mut self, pins: &Sample, taps_ready: bool) -> Verdict {
        let state = &mut self.state;
        state.tap_refused = match pins.taps_valid && !taps_ready {
            true => state.tap_refused + usize::from(pins.out_ready),
            false => 0,
        };
        let clocks = state.tap_refused;
        require!(
            clocks <= TAP_PATIENCE * self.ports.longest_silence(),
            "a tap has waited for {clocks} clocks"
        );
        if pins.taps_valid && taps_ready {
            state.taps_in += 1;
            state.timing.last_tap = Some(state.clocks);
            if state.taps_in.is_multiple_of(self.ports.set_length) {
                self.receive();
                let set = self.sets.pop_front().ok_or("a tap belongs to no set")?;
                let samples = self.state.beats_in * self.ports.lanes as u64;
                self.scoreboard.load(set, samples);
            }
        }
        Ok(())
    }

    fn tlast_error(&self, pins: &Sample) -> Verdict {
        let is_raised = known(pins.tlast_error, "tlast_error")?;
        match self.state.misplaced_last_at {
            None => require!(
                !is_raised,
                "tlast_error is high, but every tlast was in place"
            ),
            Some(clock) => require!(
                is_raised || self.state.clocks <= clock + GRACE,
                "tlast_error is low after a misplaced tlast"
            ),
        }
        Ok(())
    }

    fn progress(&mut self, is_refused: bool, out_valid: bool) -> Verdict {
        let owes = self.owes();
        let is_silent = (owes || is_refused) && !out_valid;
        self.state.silent = if is_silent { self.state.silent + 1 } else { 0 };
        let (clocks, latency) = (self.state.silent, self.ports.latency);
        if clocks > self.ports.longest_silence() {
            require!(
                !owes,
                "nothing came out for {clocks} clocks, though the latency is {latency}"
            );
            return Err(format!(
                "{} has been low for {clocks} clocks",
                self.ports.in_ready()
            ));
        }
        Ok(())
    }

    /// `beats_in` were taken before this clock.
    fn output(&mut self, pins: &Sample, out_valid: bool, beats_in: u64) -> Verdict {
        let (ports, state) = (self.ports, &mut self.state);
        if let Some((words, mark)) = state.offered.take() {
            require!(out_valid, "m_axis_tvalid fell before its beat was taken");
            require!(
                words == pins.words,
                "m_axis_tdata changed before its beat was taken"
            );
            require!(
                mark == pins.new_taps,
                "m_axis_tuser changed before its beat was taken"
            );
        }
        if !out_valid {
            return Ok(());
        }
        let (beat, pin) = (state.beats_out, ports.out_valid());
        require!(
            beat < self.counts.possible(beats_in),
            "{pin} is high, but no result is due"
        );
        let delay = self.counts.delay(beats_in, beat);
        (state.timing).output(ports, state.clocks, beat, delay)?;
        known(pins.new_taps, ports.name("out_new_taps", "m_axis_tuser"))?;
        let (place, beats) = (beat as usize % ports.beats + 1, ports.beats);
        let pin = ports.name("out_last", "m_axis_tlast");
        let is_high = known(pins.out_last, pin)?;
        let level = if is_high { "high" } else { "low" };
        require!(
            is_high == (place == beats),
            "{pin} is {level} on beat {place} of {beats}"
        );
        state.offered = (!pins.out_ready).then(|| (pins.words.clone(), pins.new_taps));
        Ok(())
    }
}
