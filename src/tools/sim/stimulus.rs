//! The stimulus: the test scenarios, in order. Every simulator gets the same.

use super::pins::{Bench, Cargo, Ports};
use super::traffic::{Tempo, Traffic};
use super::{Coverage, TestPlan, UserBlocks};
use crate::Result;
use crate::files::manifest::BeatCounts;
use crate::math::transform::{Convolution, Inputs, signed_range};

/// The random blocks of a run hold about this many words, within the bounds below. Cores with a frame buffer are slower to simulate.
const RANDOM_WORDS: usize = 1 << 14;
const FRAMED_WORDS: usize = 1 << 10;
const MIN_RANDOM_BLOCKS: usize = 2;
const MAX_RANDOM_BLOCKS: usize = 256;
/// The clocks of reset that AMD recommends for an AXI system.
const LONG_RESET: usize = 16;

pub(super) struct Stimulus {
    pub(super) ports: Ports,
    pub(super) counts: BeatCounts,
    pub(super) inputs: Inputs,
    /// Blocks that drive inner sums to their extremes.
    pub(super) stress: Vec<Vec<u64>>,
    pub(super) plan: TestPlan,
}

impl Stimulus {
    pub(super) fn play(self, bench: &mut dyn Bench) -> Result<()> {
        let (ports, plan) = (self.ports, self.plan);
        let words = if ports.has_frames {
            FRAMED_WORDS
        } else {
            RANDOM_WORDS
        };
        let scale = (ports.beats_in(words) / (ports.burst * ports.input.words))
            .clamp(MIN_RANDOM_BLOCKS, MAX_RANDOM_BLOCKS);
        let traffic = &mut Traffic::new(ports, &self.counts, &self.inputs, bench, plan.seed);
        traffic.reset(1, false)?;
        if plan.inverse {
            traffic.reverse_direction();
        }
        match plan.coverage {
            Coverage::Data(blocks) => return user_data(traffic, blocks),
            Coverage::Quick => return quick(traffic, &self.stress),
            Coverage::Standard | Coverage::Exhaustive => {}
        }
        values(traffic, &self.stress, scale, plan.blocks.unwrap_or(scale))?;
        let rounds = (scale / 8).max(1);
        if ports.has_frames {
            traffic.reset(1, false)?;
            stated_rate(
                traffic,
                ports.delay.unwrap_or(0) / ports.lanes / ports.burst + 3,
            )?;
        }
        gaps(traffic, rounds)?;
        illegal_words(traffic, rounds)?;
        if ports.axis {
            stalls(traffic, rounds)?;
        }
        if ports.axis && !ports.is_endless {
            misplaced_last(traffic)?;
        }
        resets(traffic, rounds)?;
        if matches!(plan.coverage, Coverage::Exhaustive) {
            send_all(traffic, "every input", self.inputs.all())?;
            traffic.drain(0.0)?;
        }
        // Anything that comes out now was never put in.
        traffic.idle(ports.latency + 2)
    }
}

/// With these chances of gaps and stalls, and with new taps.
fn uneven(gaps: f32, stalls: f32) -> Tempo {
    Tempo {
        gaps,
        stalls,
        reloads: true,
        ..Tempo::default()
    }
}

/// Each block, in every direction that the core has.
fn send_all(
    traffic: &mut Traffic,
    purpose: &'static str,
    mut blocks: impl Iterator<Item = Vec<u64>>,
) -> Result<()> {
    blocks.try_for_each(|block| {
        if traffic.ports.has_direction {
            traffic.send(purpose, block.clone(), Tempo::default())?;
            traffic.reverse_direction();
        }
        traffic.send(purpose, block, Tempo::default())
    })
}

fn send_stress(traffic: &mut Traffic, stress: &[Vec<u64>], limit: usize) -> Result<()> {
    let spread = stress.iter().step_by(stress.len().div_ceil(limit).max(1));
    send_all(traffic, "an inner sum at its extreme", spread.cloned())
}

/// The samples that give the least and the greatest results of the first and the last filter of a bank.
fn send_extremes(traffic: &mut Traffic, function: &Convolution) -> Result<()> {
    let (length, each) = (function.length(), function.words());
    let mut filters = function.taps.chunks(length);
    for taps in [filters.next(), filters.next_back()].into_iter().flatten() {
        // Of an interpolator's polyphase branches, the first.
        let mut branch = Vec::from_iter(taps.iter().copied().step_by(function.interpolate));
        branch.resize(function.taps.len(), [0, 0]);
        for block in function.reloaded(branch).extreme_blocks() {
            // Every channel gets the samples, and their last is one whose result is kept.
            let period = (function.channels * function.decimate) as u64;
            let end = traffic.samples() + ((block.len() / each - 1) * function.channels) as u64;
            let mut words = vec![0; (end.next_multiple_of(period) - end) as usize * each];
            words.extend(
                block
                    .chunks(each)
                    .flat_map(|sample| sample.repeat(function.channels)),
            );
            traffic.send("extreme results", words, Tempo::default())?;
        }
    }
    Ok(())
}

/// The sets of loaded taps with the widest results of all.
fn extreme_taps(traffic: &mut Traffic) -> Result<()> {
    let Some((function, bits)) = traffic.reloadable() else {
        return Ok(());
    };
    let (least, greatest) = signed_range(bits);
    let taps = [[least, least], [greatest, greatest], [least, greatest]];
    for &tap in &taps[..1 + function.words()] {
        let taps = vec![tap; function.taps.len()];
        traffic.queue(taps.clone());
        traffic.load()?;
        send_extremes(traffic, &function.reloaded(taps))?;
    }
    Ok(())
}

/// The results before a bad block are still delivered.
fn user_data(traffic: &mut Traffic, mut blocks: UserBlocks) -> Result<()> {
    let outcome =
        blocks.try_for_each(|block| traffic.send("from the input", block?, Tempo::default()));
    traffic.drain(0.0).and(outcome)
}

fn quick(traffic: &mut Traffic, stress: &[Vec<u64>]) -> Result<()> {
    let inputs = traffic.inputs;
    match inputs.function.convolution() {
        Some(function) if traffic.ports.has_frames => {
            stated_rate(traffic, 3)?;
            send_extremes(traffic, function)?;
        }
        _ => {
            traffic.send_random("random", Tempo::default())?;
            send_all(
                traffic,
                "extreme values",
                inputs.extremes().pop().into_iter(),
            )?;
            send_stress(traffic, stress, 2)?;
            traffic.drain(0.0)?;
        }
    }
    let tempo = uneven(0.25, 0.25);
    (0..2).try_for_each(|_| traffic.send_random("gaps and stalls", tempo))?;
    traffic.drain(tempo.stalls)?;
    let beats = traffic.ports.burst;
    reset_after(traffic, beats + beats / 2, 0)?;
    reset_at_work(traffic, 1)
}

fn values(traffic: &mut Traffic, stress: &[Vec<u64>], scale: usize, random: usize) -> Result<()> {
    let (inputs, ports) = (traffic.inputs, traffic.ports);
    match inputs.function.convolution() {
        Some(function) if ports.has_frames => {
            // Wait until any loaded taps are transformed. The first samples then test the latency, and that `lag` is enough.
            traffic.idle(ports.latency + 2)?;
            let first = inputs.random(&mut traffic.random);
            traffic.send("random", first, Tempo::default())?;
            traffic.drain(0.0)?;
            send_extremes(traffic, function)?;
            extreme_taps(traffic)?;
        }
        _ => {
            let basis = inputs.basis(4 * scale, &mut traffic.random);
            send_all(traffic, "a basis vector", basis)?;
            send_all(traffic, "extreme values", inputs.extremes().into_iter())?;
            send_stress(traffic, stress, 8 * scale)?;
        }
    }
    (0..random).try_for_each(|_| traffic.send_random("random", Tempo::default()))?;
    traffic.drain(0.0)
}

/// Just after a reset, a core must take samples at its rate, and keep to its delay. The last block has gaps too.
fn stated_rate(traffic: &mut Traffic, blocks: usize) -> Result<()> {
    for left in (0..blocks).rev() {
        let tempo = Tempo {
            is_spaced: true,
            two_sets_at: (left == 0).then(|| traffic.random.usize(..traffic.ports.burst)),
            ..uneven(if left == 0 { 0.1 } else { 0.0 }, 0.0)
        };
        traffic.send_random("at the stated rate", tempo)?;
    }
    Ok(())
}

fn gaps(traffic: &mut Traffic, rounds: usize) -> Result<()> {
    let Ports { burst, latency, .. } = traffic.ports;
    for round in 0..=rounds {
        traffic.send_random("pauses between blocks", Tempo::default())?;
        let longest = if round % 2 == 0 { 3 } else { latency + burst };
        let pause = traffic.random.usize(1..=longest);
        traffic.idle(pause)?;
    }
    traffic.drain(0.0)?;
    for gaps in [0.5, 0.1, 0.0] {
        (0..rounds).try_for_each(|_| traffic.send_random("gaps", uneven(gaps, 0.0)))?;
    }
    let tempo = Tempo {
        late_beat: Some(traffic.random.usize(burst / 2..burst)),
        ..Tempo::default()
    };
    traffic.send_random("a long gap", tempo)?;
    traffic.drain(0.0)
}

fn illegal_words(traffic: &mut Traffic, rounds: usize) -> Result<()> {
    for _ in 0..rounds {
        let Some(illegal) = traffic.inputs.illegal(&mut traffic.random) else {
            return Ok(());
        };
        traffic.send_random("before a word of p or more", Tempo::default())?;
        traffic.send_as(
            Cargo::Illegal,
            "with a word of p or more",
            illegal,
            Tempo::default(),
        )?;
        traffic.send_random("after a word of p or more", Tempo::default())?;
    }
    traffic.drain(0.0)
}

fn stalls(traffic: &mut Traffic, rounds: usize) -> Result<()> {
    let ports = traffic.ports;
    for (gaps, stalls) in [(0.0, 0.5), (0.5, 0.5), (0.1, 0.8), (0.0, 0.1)] {
        (0..rounds).try_for_each(|_| traffic.send_random("stalls", uneven(gaps, stalls)))?;
    }
    traffic.drain(0.5)?;
    // Long enough to fill every buffer, and to catch a valid that waits for ready.
    traffic.stall(2 * ports.patience())?;
    let blocks = ports.beats_in(2 * ports.latency + 16) / ports.burst + 3;
    (0..blocks).try_for_each(|_| traffic.send_random("a long stall", Tempo::default()))?;
    traffic.drain(0.0)?;

    traffic.stall(ports.patience())?;
    traffic.send_random("a reset during a stall", Tempo::default())?;
    traffic.idle(ports.latency + 2)?;
    traffic.reset(1, false)
}

/// A misplaced `tlast` raises `tlast_error` until the next reset, and changes no result.
fn misplaced_last(traffic: &mut Traffic) -> Result<()> {
    let beats = traffic.ports.beats;
    let early = (beats > 1).then(|| traffic.random.usize(..beats - 1));
    for wrong_last in [early, Some(beats - 1)].into_iter().filter(Option::is_some) {
        let tempo = Tempo {
            wrong_last,
            ..Tempo::default()
        };
        traffic.send_random("a misplaced tlast", tempo)?;
        traffic.send_random("after a misplaced tlast", Tempo::default())?;
        traffic.drain(0.0)?;
        traffic.idle(8)?;
        traffic.reset(1, false)?;
    }
    Ok(())
}

fn resets(traffic: &mut Traffic, rounds: usize) -> Result<()> {
    let Ports { burst, latency, .. } = traffic.ports;
    // In the middle of the first block, then with every stage busy and a block half out.
    reset_after(traffic, burst.div_ceil(2), 0)?;
    let inside = traffic.ports.beats_in(latency);
    reset_after(traffic, inside + burst.div_ceil(2), latency + 2)?;
    reset_at_work(traffic, rounds + 1)?;
    for _ in 1..rounds {
        let sent = traffic.random.usize(1..=inside + burst);
        let pause = traffic.random.usize(..3);
        reset_after(traffic, sent, pause)?;
    }
    traffic.send_random("before a long reset", Tempo::default())?;
    traffic.reset(LONG_RESET, true)?;
    traffic.send_random("after a long reset", Tempo::default())?;
    traffic.drain(0.0)
}

/// A core that refuses beats while it works is reset then too: at any time, and with a block half out.
fn reset_at_work(traffic: &mut Traffic, rounds: usize) -> Result<()> {
    let Ports { burst, latency, .. } = traffic.ports;
    if traffic.ports.clocks_per_block == traffic.ports.beats {
        return Ok(());
    }
    for round in 0..rounds {
        traffic.send_random("before a reset", Tempo::default())?;
        let clocks = match round {
            1 => latency.saturating_sub(burst / 2),
            _ => traffic.random.usize(..latency),
        };
        traffic.idle(clocks)?;
        reset_after(traffic, 0, 0)?;
    }
    Ok(())
}

/// Sends `beats` beats, resets, pauses, and expects a fresh block to be all that comes out.
fn reset_after(traffic: &mut Traffic, beats: usize, pause: usize) -> Result<()> {
    for sent in (0..beats).step_by(traffic.ports.burst) {
        let tempo = Tempo {
            cut: Some(beats - sent),
            ..uneven(0.0, 0.0)
        };
        traffic.send_random("before a reset", tempo)?;
    }
    let with_a_beat = traffic.random.bool();
    traffic.reset(1, with_a_beat)?;
    traffic.idle(pause)?;
    traffic.send_random("after a reset", Tempo::default())?;
    traffic.drain(0.0)
}
