//! The order in which the proof runs a filter's jobs: taps, samples and hops, until all that follows is a repetition.

use super::control::ControlRun;
use super::fault::{Decision, Fault, WorkLimit, decidable, right};
use super::operators::Operators;
use super::results::ResultCheck;
use super::routing::{RamContents, Routing, latest_read};
use super::sequencing::{Pulse, SequencerPorts, input_places, output_port};
use super::spacing::{Contract, Stamp, Trigger};
use super::symbols::{Beats, Symbolic};
use super::{contract, drift};
use crate::hardware::netlist::{Composite, Definition, Hierarchy, Wire};
use crate::math::transform::Convolution;

/// The periods in which the control may still settle, once no frame reaches back before the first sample.
const SETTLING_PERIODS: usize = 3;

/// A stream from the sequencer: its flag, and each word with what it is on the first beat.
struct PassedOn {
    valid: usize,
    words: Vec<(usize, Symbolic)>,
    delay: i64,
    beats: i64,
}

pub(super) struct FilterRun<'a> {
    convolution: &'a Convolution,
    top: &'a Composite,
    ports: SequencerPorts<'a>,
    contract: Contract,
    operators: Operators<'a>,
    results: ResultCheck,
    work: &'a WorkLimit,
    /// The samples, and the taps.
    streams: Vec<PassedOn>,
    hops: i64,
}

impl<'a> FilterRun<'a> {
    /// The first instance of the top module is the sequencer, which starts a hop for every `hop_beats`.
    /// A hop that starts at once gives its first results `latency` cycles after its first beat.
    pub(super) fn new(
        hierarchy: &'a Hierarchy,
        operators: Operators<'a>,
        [hop_beats, latency]: [usize; 2],
        ignored: &[&str],
        work: &'a WorkLimit,
    ) -> Decision<Self> {
        let (top, convolution) = (operators.top, operators.table.convolution);
        let Some((sequencer, Definition::Module(module))) =
            top.instances.first().map(|own| (own, own.definition))
        else {
            return Err(Fault::Undecided("it has no sequencer"));
        };
        let is_port = |(port, wires): &(String, Vec<Wire>), source: Option<usize>| {
            (wires.iter().enumerate())
                .all(|(word, wire)| (wire.instance, &*wire.port, wire.word) == (source, port, word))
        };
        let mut readies = top
            .outputs
            .iter()
            .filter(|output| output.0.ends_with("_ready"));
        right(
            sequencer.inputs.iter().all(|input| is_port(input, None))
                && readies.all(|output| is_port(output, Some(0))),
            "the sequencer is not wired to the ports",
        )?;
        let ports = SequencerPorts::of(&hierarchy.modules[module].netlist)?;
        let contract =
            contract::contract(&ports, [hop_beats, convolution.taps.len()], ignored, work)?;
        decidable(
            contract.backlog < 1 << 30,
            "the samples may outrun the frames",
        )?;
        let mut run = Self {
            convolution,
            top,
            ports,
            contract,
            operators,
            results: ResultCheck::default(),
            work,
            streams: vec![],
            hops: 0,
        };
        run.results.first_cycle = latency as i64 - hop_beats as i64;
        let samples = run.passed_on(
            &run.ports.sample.clone(),
            ["in_data", "out_valid", "out_data"],
            Symbolic::Sample,
        )?;
        run.streams.push(samples);
        if convolution.reload_bits.is_some() {
            let tap = |word| Symbolic::Tap {
                word,
                negated: false,
            };
            let taps = run.passed_on(
                &run.ports.tap.clone(),
                ["taps_data", "tap_valid", "tap_data"],
                tap,
            )?;
            run.streams.push(taps);
        }
        Ok(run)
    }

    /// The numbers of the wires at an output of the sequencer.
    fn wires(&self, port: &str) -> Decision<Vec<usize>> {
        self.top
            .read(0, port)
            .iter()
            .map(|wire| self.operators.number(wire))
            .collect()
    }

    /// Finds what the sequencer makes of the words of a beat that it takes.
    fn passed_on(
        &mut self,
        pulse: &Pulse,
        [input, valid, output]: [&str; 3],
        symbol: impl Fn(u32) -> Symbolic,
    ) -> Decision<PassedOn> {
        let netlist = self.ports.netlist;
        let beat = |(port, word): &(String, usize)| Beats {
            cycles: vec![0],
            words: Vec::from_iter((port == input).then(|| symbol(*word as u32))),
        };
        let inputs = Vec::from_iter(input_places(netlist).iter().map(beat));
        let mut routing = Routing {
            control: &mut ControlRun::new(netlist, |_| false)?,
            ram: &mut RamContents::default(),
            inputs: &Vec::from_iter(&inputs),
            table: &mut self.operators.table,
            contract: &self.contract,
            job: Stamp::first(Trigger::Reset, 0),
        };
        let words = output_port(netlist, output)
            .iter()
            .map(|bus| routing.word(bus, pulse.delay));
        let words: Vec<Symbolic> = words.collect::<Decision<_>>()?;
        let taken = inputs
            .iter()
            .filter(|beats| !beats.words.is_empty())
            .count();
        decidable(
            words.len() == taken
                && routing
                    .control
                    .nets
                    .iter()
                    .flatten()
                    .all(|net| !net.is_needed()),
            "the sequencer does more than pass words on",
        )?;
        Ok(PassedOn {
            valid: *self
                .wires(valid)?
                .first()
                .ok_or(Fault::Undecided("the sequencer passes nothing on"))?,
            words: self.wires(output)?.into_iter().zip(words).collect(),
            delay: pulse.delay,
            beats: 0,
        })
    }

    fn job(&mut self, trigger: Trigger, number: i64) -> Decision {
        let job = Stamp::first(trigger, number);
        (self.operators).run(job, &self.contract, &mut self.results, self.work)
    }

    /// Sends beats of samples or taps, until so many have come since the reset.
    fn send(&mut self, stream: usize, total: i64) -> Decision {
        let set = self.convolution.taps.len() as i64;
        for number in self.streams[stream].beats..total {
            let PassedOn {
                valid,
                words,
                delay,
                beats,
            } = &mut self.streams[stream];
            self.operators.wires[*valid].cycles.push(*delay);
            for &(wire, mut symbol) in words.iter() {
                if let Symbolic::Sample(word) | Symbolic::Tap { word, .. } = &mut symbol {
                    *word += number as u32 * words.len() as u32;
                }
                self.operators.wires[wire].cycles.push(*delay);
                self.operators.wires[wire].words.push(symbol);
            }
            *beats += 1;
            let trigger = match stream {
                0 => Trigger::Sample,
                _ if *beats % set == 0 => Trigger::LastTap,
                _ => Trigger::Tap,
            };
            self.work.spend(10)?;
            self.job(trigger, number)?;
        }
        Ok(())
    }

    /// Loads a set, and as much of the next as can come before it starts.
    fn reload(&mut self, set: usize) -> Decision {
        let length = self.convolution.taps.len() as i64;
        self.send(1, (set as i64 + 1) * length)?;
        if set == 1 {
            let has_returned = self
                .operators
                .modules()
                .all(|module| module.control.taps_have_returned(&module.boundaries[0]));
            decidable(
                has_returned,
                "the tap buffer does not return to its first state",
            )?;
        }
        self.send(1, (set as i64 + 1) * length + self.contract.early_taps)?;
        for wire in self.wires("start_taps")? {
            self.operators.wires[wire]
                .cycles
                .push(self.ports.reload.delay);
        }
        for wire in self.wires("is_taps")? {
            self.operators.wires[wire]
                .cycles
                .extend(self.contract.is_taps.clone());
        }
        self.results.set = set;
        self.job(Trigger::Reload, set as i64)
    }

    fn mark_boundary(&mut self) {
        for module in self.operators.modules() {
            module.boundaries.push(module.control.begin_period());
        }
    }

    /// One hop on each copy of the transforms.
    fn period(&mut self) -> Decision {
        let before = self.results.words;
        self.results.has_used_zeros = false;
        for (replica, wire) in self.wires("start")?.into_iter().enumerate() {
            self.send(0, (self.hops + 1) * self.contract.hop)?;
            self.operators.wires[wire]
                .cycles
                .push(self.ports.starts[replica].delay);
            self.job(Trigger::Hop(replica as u32), self.hops)?;
            self.hops += 1;
        }
        let samples =
            (self.contract.hop * self.contract.replicas) as usize * self.streams[0].words.len();
        ResultCheck::check_rate(self.convolution, samples, self.results.words - before)
    }

    pub(super) fn prove(mut self) -> Decision {
        self.job(Trigger::Reset, 0)?;
        // Two sets fill both halves of a tap buffer that has two.
        let (sets, mut settling) = (2 * (self.streams.len() - 1), 0);
        self.mark_boundary();
        for period in 1.. {
            if period <= sets {
                self.reload(period - 1)?;
            }
            self.mark_boundary();
            let before = self.work.spent();
            self.period()?;
            if period >= sets && !self.results.has_used_zeros {
                if self
                    .operators
                    .modules()
                    .all(|module| drift::is_periodic(&module.control, &module.boundaries[1..]))
                {
                    break;
                }
                settling += 1;
                decidable(
                    settling < SETTLING_PERIODS,
                    "the control does not repeat from hop to hop",
                )?;
            }
            self.work.allows(self.work.spent() - before)?;
        }

        // Then come all the samples and taps that might overwrite a word which those hops have read.
        let latest = self
            .operators
            .modules()
            .map(|module| latest_read(&module.ram))
            .fold(0, i64::max);
        let hop = Stamp::first(Trigger::Hop(0), self.hops - 1).at(latest);
        while let number = self.streams[0].beats
            && !self
                .contract
                .is_before(hop, Stamp::first(Trigger::Sample, number))
        {
            self.send(0, number + 1)?;
        }
        if sets > 0 {
            self.send(1, 2 * (sets * self.convolution.taps.len()) as i64)?;
        }
        decidable(
            self.operators.are_exclusive(&self.contract),
            "two hops may meet in one cell",
        )
    }
}
