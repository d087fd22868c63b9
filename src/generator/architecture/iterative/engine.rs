//! One engine, built and proved.

use super::builder::EngineBuilder;
use super::layout::InPlace;
use super::plan::{EngineKind, EnginePlan, Timetable, radices};
use super::sequencer::{SequencerOutputs, alternates, sequencer};
use super::tables::Constants;
use super::{butterflies, mac};
use crate::error::Result;
use crate::generator::architecture::Job;
use crate::hardware::arithmetic::tuned::{Memo, Tuned};
use crate::hardware::netlist::{Module, Rhythm};
use crate::hardware::proof::{EngineClaim, Proved, prove_engine};
use crate::hardware::schedule::Circuit;
use crate::math::transform::{Function, Inputs, Scramble};
use crate::options::Order;

impl EnginePlan {
    pub(super) fn timetable(self, job: &Job, turnaround: usize) -> Timetable {
        let mut timetable = match self.kind {
            EngineKind::Butterflies { banks } => {
                InPlace::new(job, banks, self.scales).timetable(self, turnaround)
            }
            EngineKind::Mac => mac::timetable(job, self, turnaround),
        };
        timetable.wait += self.idle;
        timetable
    }

    /// The cycles of a block if the pipeline had no depth.
    pub(super) fn least_clocks(self, job: &Job) -> usize {
        self.clocks_per_block(job.transform.n(), self.timetable(job, 0))
    }

    pub(super) fn circuit(self, job: &Job, constants: &Constants) -> Circuit {
        let mut memo = Memo::default();
        let (plain, turnaround) = self.with_drain(job, constants, 1, 0, &mut memo);
        let skips = self.skips(job, turnaround).into_iter();
        let skipping = skips.map(|stages| {
            self.with_drain(job, constants, turnaround, stages, &mut memo)
                .0
        });
        let score = |circuit: &Circuit| job.style.fabric.score(circuit.area);
        skipping.fold(plain, |best, other| {
            if score(&other) < score(&best) {
                other
            } else {
                best
            }
        })
    }

    /// The wait after each pass must cover the `turnaround`: the cycles from reading a word to reading
    /// its result. That is known only once the pipeline is built, so it is built until the two agree.
    fn with_drain(
        self,
        job: &Job,
        constants: &Constants,
        mut turnaround: usize,
        skipped: u32,
        memo: &mut Memo,
    ) -> (Circuit, usize) {
        loop {
            let timetable = self.timetable(job, turnaround);
            let circuit = self.timed(job, constants, timetable, skipped, memo);
            let netlist = &circuit.modules[1].netlist;
            let depth = |(read, write): (usize, usize)| {
                (netlist.nets[write].stage + 1).saturating_sub(netlist.nets[read].stage) as usize
            };
            turnaround = netlist
                .memories()
                .into_iter()
                .map(depth)
                .fold(turnaround, usize::max);
            if self.timetable(job, turnaround) == timetable {
                return (circuit, turnaround);
            }
        }
    }

    pub(super) fn timed(
        self,
        job: &Job,
        constants: &Constants,
        timetable: Timetable,
        skipped: u32,
        memo: &mut Memo,
    ) -> Circuit {
        let (style, n, mut fabric) = (&job.style, job.transform.n(), job.style.fabric);
        fabric.dsp = fabric.dsp.filter(|_| self.dsp);
        // The one constant product that an engine may have is not worth a block.
        fabric.dsp_for_constants = false;
        let sequencer = sequencer(job, self, timetable);
        let (netlist, control) = SequencerOutputs::from(&sequencer.netlist);
        let cells = Tuned::new(&fabric, style.pace.period, netlist, memo);
        let mut builder = EngineBuilder::new(job, cells, self.steps, skipped);
        match self.kind {
            EngineKind::Butterflies { banks } => {
                let layout = InPlace::new(job, banks, self.scales);
                let load_delay = layout.load_delay(self, timetable.rest);
                butterflies::build(&mut builder, layout, &control, constants, load_delay);
            }
            EngineKind::Mac => {
                mac::build(&mut builder, &control, constants, timetable, self.scales)
            }
        }
        let netlist = builder
            .cells
            .netlist
            .pruned()
            .with_joined_tables(job.style.fabric.rom_price());
        let datapath = Module::new("engine", netlist, Rhythm::steady(n, 0));
        let mut circuit = Circuit::pipelined(&fabric, &[datapath], n, style.pace);

        let mut alone = Circuit::placed(&fabric, sequencer);
        circuit.period = circuit.period.max(alone.period);
        circuit.area = circuit.area + alone.area;
        circuit.clocks_per_block = self.clocks_per_block(n, timetable);
        circuit.modules.insert(0, alone.modules.remove(0));
        circuit
    }

    pub(super) fn prove(
        self,
        job: &Job,
        constants: &Constants,
        circuit: &Circuit,
    ) -> Result<Proved> {
        let layouts = 1 + usize::from(alternates(job, self));
        let holds = |block: usize, stage: usize, memory: usize, row: usize| match self.kind {
            EngineKind::Butterflies { banks } => {
                let layout = InPlace::new(job, banks, self.scales);
                let place = layout.place(stage as u32, block % layouts == 1, memory % banks, row);
                (place, memory / banks)
            }
            EngineKind::Mac => (row / 2, memory),
        };
        let directions = [1, constants.one_nth];
        let scales = &directions[usize::from(!job.both_directions)..];
        let scales = if self.scales { scales } else { &[] };
        let claim = EngineClaim {
            transform: job.transform,
            radices: radices(job),
            kernel: job.kernel.as_deref(),
            fourier: job.fourier,
            inputs: constants.inputs(self.scales),
            scales,
            output: &constants.output,
            layouts,
            holds: &holds,
            examples: examples(job),
        };
        prove_engine(circuit, job.style.coding, &claim)
    }
}

/// For each direction, a block and what the reference makes of it.
fn examples(job: &Job) -> Vec<[Vec<u64>; 2]> {
    let transform = job.transform;
    if let Some(fourier) = job.fourier {
        return vec![fourier.example(transform, job.lanes).into()];
    }
    if let Some(kernel) = &job.kernel {
        let impulse = (0..transform.n()).map(|index| u64::from(index == 0));
        return vec![[impulse.collect(), kernel.clone()]];
    }
    let ordered = match job.order {
        Order::Natural => transform.clone(),
        Order::Scrambled => transform.in_order(Scramble::new(transform, job.lanes).order()),
    };
    let reversed = job.both_directions.then(|| ordered.reversed());
    let example = |transform: crate::math::transform::Transform| {
        let input = Inputs::new(Function::Transform(transform.clone()))
            .vectors(1)
            .concat();
        let output = transform.apply(&input);
        [input, output]
    };
    [ordered].into_iter().chain(reversed).map(example).collect()
}
