//! Checks the rate, latency and delay that a core's manifest states. Each applies only while no gap or stall excuses the core.

use std::collections::VecDeque;

use super::pins::{Ports, Sample, Verdict, require};

/// Clocks that `tlast_error` may take to rise, and `s_axis_tready` after a reset.
pub(super) const GRACE: u64 = 4;

/// What has happened since the last reset. Clocks count from there.
#[derive(Default)]
pub(super) struct TimingRules {
    /// The first clock of each block in flight and of the latest block, if it had no gap and no stall.
    starts: VecDeque<Option<u64>>,
    latest_start: Option<u64>,
    /// The blocks that have left `starts`.
    ended: u64,
    was_refused: bool,
    beats: usize,
    first_beat: Option<u64>,
    last_beat: Option<u64>,
    pub(super) last_tap: Option<u64>,
    /// Whether a beat came sooner than the stated rate, whether the input paused before the first result was owed,
    /// and whether the sink stalled.
    was_hurried: bool,
    was_paused: bool,
    was_stalled: bool,
}

impl TimingRules {
    /// `begun` is `Some` if a block begins on this cycle, and then says whether it will have no gap and no stall.
    pub(super) fn input(
        &mut self,
        ports: Ports,
        clock: u64,
        pins: &Sample,
        begun: Option<bool>,
        has_taps: bool,
    ) -> Verdict {
        let (rate, is_ready) = (ports.clocks_per_sample as u64, pins.in_ready == Some(true));
        self.was_stalled |= !pins.out_ready;
        self.was_paused |= !pins.in_valid && (1..ports.burst).contains(&self.beats);
        self.was_hurried |= pins.in_valid && self.last_beat.is_some_and(|last| clock - last < rate);
        let waited = std::mem::replace(&mut self.was_refused, pins.in_valid && !is_ready);
        if pins.in_valid && is_ready {
            self.first_beat.get_or_insert(clock);
            self.last_beat = Some(clock);
            self.beats += 1;
        }
        match (pins.in_valid, is_ready, ports.has_frames) {
            (true, true, false) => self.block_rate(ports, clock, begun, waited),
            (true, false, true) => {
                // Only a convolver with several cycles per sample may hold a block back for new taps.
                let may_wait = !ports.is_endless && self.last_tap.is_some() && rate > 1;
                let is_starting = !has_taps || ports.axis && clock <= GRACE;
                require!(
                    self.was_hurried || self.was_stalled || may_wait || is_starting,
                    "a sample was refused, though samples were {rate} clocks apart and the sink was ready"
                );
                self.was_hurried |= may_wait;
                Ok(())
            }
            _ => Ok(()),
        }
    }

    /// In a block with no gap and no stall, only the first beat may have `waited`, and only until
    /// `clocks_per_block` after the last block began.
    fn block_rate(
        &mut self,
        ports: Ports,
        clock: u64,
        begun: Option<bool>,
        waited: bool,
    ) -> Verdict {
        let mut earlier = None;
        if let Some(is_timed) = begun {
            earlier = std::mem::replace(&mut self.latest_start, is_timed.then_some(clock));
            self.starts.push_back(self.latest_start);
        }
        let (promised, pin) = (ports.clocks_per_block as u64, ports.in_ready());
        match earlier.filter(|_| promised > ports.beats as u64) {
            _ if self.latest_start.is_none() => {}
            Some(start) => require!(
                clock - start == promised || !waited && clock - start > promised,
                "a block took {} clocks, but the manifest says {promised}",
                clock - start
            ),
            None => require!(
                !waited || clock <= GRACE,
                "{pin} fell although the sink was always ready"
            ),
        }
        Ok(())
    }

    /// Checks output beat number `beat`, which is valid `delay` samples after the last sample that it depends on.
    pub(super) fn output(&mut self, ports: Ports, clock: u64, beat: u64, delay: u64) -> Verdict {
        if let Some(most) = ports
            .delay
            .filter(|_| !self.was_hurried && !self.was_stalled)
        {
            require!(
                delay <= most as u64,
                "a result left {delay} samples after its own, but the manifest's delay is {most}"
            );
        }
        let (latency, place) = (ports.latency as u64, beat % ports.beats as u64);
        let start = if ports.has_frames {
            // With frames, only the first result has a fixed latency, and only if nothing paused and the taps were
            // already transformed.
            let is_calm = beat == 0 && !self.was_paused && !self.was_stalled;
            let has_spectrum = |&first: &u64| self.last_tap.is_none_or(|tap| tap + latency < first);
            self.first_beat.filter(|_| is_calm).filter(has_spectrum)
        } else {
            while self.ended < beat / ports.beats as u64 {
                self.starts.pop_front();
                self.ended += 1;
            }
            self.starts.front().copied().flatten()
        };
        match start.map(|start| clock - start) {
            Some(age) if place == 0 => {
                require!(
                    age == latency,
                    "the latency is {age} clocks, but the manifest says {latency}"
                );
            }
            Some(age) => require!(
                age == latency + place,
                "the output paused before beat {place}, though the input did not"
            ),
            None => {}
        }
        Ok(())
    }
}
