//! The module that takes a block, counts the passes over it, and calls for its results.
//!
//! `in_ready` must fall on the very cycle after a block's last beat, so this module is not
//! pipelined: each output is one register behind its cause.

use super::logic::{equals, flag, reaches};
use super::plan::{EngineKind, EnginePlan, Timetable};
use crate::generator::architecture::Job;
use crate::hardware::netlist::{BeatSequence, Bus, Cell, Line, Module, Netlist, Rhythm, Slot};

/// A longer wait is counted, and not made of registers.
const LONGEST_SHIFTED_WAIT: usize = 32;

/// What the sequencer tells the datapath on each cycle.
#[derive(Clone)]
pub(super) struct SequencerOutputs {
    /// Valid flags: a sample has come, a pass is under way, and a result is to leave.
    pub(super) loading: Bus,
    pub(super) working: Bus,
    pub(super) unloading: Bus,
    /// The position of that sample and of that result in their blocks.
    pub(super) loaded: Bus,
    pub(super) unloaded: Bus,
    pub(super) pass: Bus,
    /// The cycles since the pass began.
    pub(super) clock: Bus,
    /// Toggles as each block's work ends, in an engine that stores every second block bit-reversed.
    pub(super) is_flipped: Bus,
    /// The direction of the block that was begun last, where blocks choose one.
    pub(super) inverse: Bus,
    pub(super) sample: Vec<Bus>,
}

impl SequencerOutputs {
    /// Whether the block at work is an inverse.
    pub(super) fn is_inverse(&self, job: &Job) -> Bus {
        match job.both_directions {
            true => self.inverse.clone(),
            false => Bus::constant(job.transform.inverse().into(), 1),
        }
    }

    fn words(self) -> Vec<Bus> {
        let words = [
            self.working,
            self.unloading,
            self.loaded,
            self.unloaded,
            self.pass,
            self.clock,
            self.is_flipped,
            self.inverse,
        ];
        words.into_iter().chain(self.sample).collect()
    }

    /// A netlist that takes the sequencer's outputs, and those as it sees them.
    pub(super) fn from(sequencer: &Netlist) -> (Netlist, Self) {
        let slot = |bus: &Bus| Slot {
            width: bus.width(),
            range: sequencer.range(bus),
        };
        let mut netlist = Netlist::new(
            sequencer.field,
            sequencer.outputs.iter().map(slot).collect(),
        );
        (netlist.valid_words, netlist.writes_late) = (2, true);
        netlist.begin_aside("control", "What the sequencer asks for.");
        let words: [Bus; 8] = std::array::from_fn(|word| netlist.input(word));
        let sample = (words.len()..netlist.inputs.len()).map(|word| netlist.input(word));
        let sample = sample.collect();
        let [
            working,
            unloading,
            loaded,
            unloaded,
            pass,
            clock,
            is_flipped,
            inverse,
        ] = words;
        let control = Self {
            loading: netlist.input_valid(),
            working,
            unloading,
            loaded,
            unloaded,
            pass,
            clock,
            is_flipped,
            inverse,
            sample,
        };
        (netlist, control)
    }
}

/// Whether every second block is stored bit-reversed, to fill the places that the
/// block before it leaves first. A convolver and a Fourier transform leave in the order of loading anyway.
pub(super) fn alternates(job: &Job, plan: EnginePlan) -> bool {
    plan.overlaps && plan.kind != EngineKind::Mac && job.kernel.is_none() && job.fourier.is_none()
}

/// A counter that one `start` pulse sets going, and that stops after one lap.
struct Timer {
    beat_sequence: BeatSequence,
    position: Bus,
    running: Bus,
}

impl Timer {
    fn new(netlist: &mut Netlist, start: Bus, beat_sequence: BeatSequence) -> Self {
        let bits = beat_sequence.position_bits();
        let beat_sequencer = netlist.add_sized(
            "timer",
            Cell::BeatSequencer(beat_sequence),
            [start],
            bits + 1,
        );
        Self {
            beat_sequence,
            position: beat_sequencer.below(bits),
            running: beat_sequencer.above(bits),
        }
    }

    fn once(netlist: &mut Netlist, start: Bus, clocks: usize) -> Self {
        let beat_sequence = BeatSequence {
            span: clocks,
            rounds: 1,
            led: 0,
        };
        Self::new(netlist, start, beat_sequence)
    }

    /// High on its last cycle but one.
    fn ending(&self, job: &Job, netlist: &mut Netlist) -> Bus {
        let before =
            (self.beat_sequence).position(self.beat_sequence.span * self.beat_sequence.rounds - 3);
        let near = equals(&job.style.fabric, netlist, "near", &self.position, before);
        netlist.delayed("ending", &near, 1, Line::Flags)
    }
}

pub(super) fn sequencer(job: &Job, plan: EnginePlan, timetable: Timetable) -> Module {
    let (fabric, n, words) = (
        &job.style.fabric,
        job.transform.n(),
        job.transform.input_words(),
    );
    let mut netlist = job.style.coding.netlist(job.transform.field(), words);
    if job.both_directions {
        netlist.add_direction();
    }

    netlist.begin_group("load", format!("Takes the {n} samples of a block."));
    let taken = netlist.input_valid();
    let count = netlist.add("count", Cell::Count { size: n }, [taken.clone()]);
    let is_last = reaches(fabric, &mut netlist, "is_last", &count, n as u128 - 1);
    let whole = netlist.gated("whole", &taken, &is_last);
    let sample = |word: usize| {
        let word = netlist.input(word);
        netlist.delayed("sample", &word, 1, Line::Registers)
    };
    let sample = (0..words).map(sample).collect();
    let mut inverse = Bus::default();
    if job.both_directions {
        let is_first = equals(fabric, &mut netlist, "is_first", &count, 0);
        let operands = [
            netlist.input(words),
            netlist.gated("begins", &taken, &is_first),
        ];
        inverse = netlist.add_sized("inverse", Cell::Hold, operands, 1);
    }
    let loaded = netlist.delayed("position", &count, 1, Line::Registers);
    let loading = netlist.delayed("loading", &taken, 1, Line::Flags);

    let (beat_sequence, passes) = (timetable.beat_sequence(), timetable.passes);
    netlist.begin_group(
        "work",
        format!("Counts {passes} passes of {} cycles.", beat_sequence.span),
    );
    let start = match timetable.wait {
        wait @ ..=LONGEST_SHIFTED_WAIT => netlist.delayed("start", &whole, 1 + wait, Line::Flags),
        wait => Timer::once(&mut netlist, whole.clone(), wait + 2).ending(job, &mut netlist),
    };
    let work = Timer::new(&mut netlist, start, beat_sequence);
    let ending = work.ending(job, &mut netlist);
    let ends = netlist.delayed("ends", &ending, 1, Line::Flags);
    let is_flipped = match alternates(job, plan) {
        true => netlist.add("is_flipped", Cell::Count { size: 2 }, [ends.clone()]),
        false => Bus::default(),
    };

    let when = if plan.overlaps {
        "as they begin"
    } else {
        "after them"
    };
    netlist.begin_group(
        "unload",
        format!("Calls for the results, and is ready again {when}."),
    );
    let unload = Timer::once(&mut netlist, ends, n);
    let reopens = match plan.overlaps {
        true => ending,
        false => unload.ending(job, &mut netlist),
    };
    let changes = flag(&mut netlist, "changes", [&whole, &reopens], |[a, b]| {
        a + b > 0
    });
    let toggle = Cell::Accumulate {
        modulus: 2,
        first: 1,
    };
    netlist.ready = netlist.add("ready", toggle, [changes, Bus::constant(1, 1)]);

    netlist.valid = loading.clone();
    let clock_bits = work.beat_sequence.span_bits();
    netlist.outputs = SequencerOutputs::words(SequencerOutputs {
        loading,
        working: work.running,
        unloading: unload.running,
        loaded,
        unloaded: unload.position,
        pass: work.position.above(clock_bits),
        clock: work.position.below(clock_bits),
        is_flipped,
        inverse,
        sample,
    });
    Module {
        depth: 1,
        ..Module::new(
            "sequencer",
            netlist,
            Rhythm::steady(n, n + timetable.clocks()),
        )
    }
}
