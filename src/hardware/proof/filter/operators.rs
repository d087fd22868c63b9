//! The instances of a filter's top module, and one job's way through them.

use rustc_hash::FxHashMap;

use super::chains::ChainRun;
use super::control::ControlRun;
use super::fault::{Decision, Fault, WorkLimit, decidable, right};
use super::module_job::run_module;
use super::results::ResultCheck;
use super::routing::{RamContents, Routing, empty_ram};
use super::sequencing::input_places;
use super::spacing::{Contract, Stamp, Trigger};
use super::spectra::KnownKernels;
use super::symbols::{Beats, SymbolTable};
use crate::hardware::netlist::{
    Cell, Composite, Definition, Hierarchy, Instance, ProvedStep, Wire,
};
use crate::hardware::schedule::Assembly;
use crate::math::transform::Convolution;

/// The output ports that carry flags. All others carry words.
const FLAGS: [&str; 5] = ["out_valid", "start", "tap_valid", "start_taps", "is_taps"];

const STREAM: [&str; 2] = ["out_valid", "out_data"];

pub(super) struct ModuleRun<'a> {
    pub(super) control: ControlRun<'a>,
    pub(super) ram: RamContents,
    /// Each net that is a flag at an input, and its wire.
    flags: Vec<(usize, usize)>,
    /// The control at the start of each period.
    pub(super) boundaries: Vec<Vec<u128>>,
}

enum OperatorBody<'a> {
    Module(Box<ModuleRun<'a>>),
    Chain(ChainRun<'a>),
}

struct OperatorRun<'a> {
    name: &'a str,
    body: OperatorBody<'a>,
    /// The wires that start its work, and those of its input words.
    triggers: Vec<usize>,
    inputs: Vec<usize>,
    /// The wire of `out_valid`, and then those of `out_data`.
    outputs: std::ops::Range<usize>,
}

/// Everything between the sequencer and the results.
pub(super) struct Operators<'a> {
    pub(super) top: &'a Composite,
    operators: Vec<OperatorRun<'a>>,
    numbers: FxHashMap<Wire, usize>,
    pub(super) wires: Vec<Beats>,
    /// The wires of the core's `out_valid` and `out_data`.
    results: Vec<usize>,
    pub(super) table: SymbolTable<'a>,
    kernels: KnownKernels,
}

/// Whether each instance leads to the results.
fn needed(top: &Composite) -> Vec<bool> {
    let mut needed = vec![false; top.instances.len()];
    let results = top
        .outputs
        .iter()
        .filter(|(port, _)| STREAM.contains(&port.as_str()));
    let mut waiting = Vec::from_iter(results);
    while let Some((_, wires)) = waiting.pop() {
        for source in wires.iter().filter_map(|wire| wire.instance) {
            if !std::mem::replace(&mut needed[source], true) {
                waiting.extend(&top.instances[source].inputs);
            }
        }
    }
    needed
}

impl<'a> Operators<'a> {
    /// The caller drives the wires of the sequencer, which is the first instance. Without frames there is none, and it drives the ports.
    pub(super) fn new(
        hierarchy: &'a Hierarchy,
        assembly: &'a Assembly,
        convolution: &'a Convolution,
    ) -> Decision<Self> {
        let top = (assembly.composites.last()).ok_or(Fault::Undecided("it has no top module"))?;
        let mut all = Self {
            top,
            operators: vec![],
            numbers: FxHashMap::default(),
            wires: vec![],
            results: vec![],
            table: SymbolTable::new(convolution),
            kernels: KnownKernels::default(),
        };
        let sequencer = top.instances.first().filter(|_| assembly.framing.is_some());
        let (source, pins) = sequencer.map_or((None, &top.inputs), |own| (Some(0), &own.outputs));
        all.add_wires(pins.iter().flat_map(|pin| Wire::of(source, pin)));
        for (index, (instance, is_needed)) in top.instances.iter().zip(needed(top)).enumerate() {
            if is_needed && source != Some(index) {
                let (first, outputs) = (
                    all.wires.len(),
                    STREAM.map(|port| top.read(index, port)).concat(),
                );
                let operator = all.operator(
                    hierarchy,
                    instance,
                    &assembly.chains,
                    first..first + outputs.len(),
                )?;
                all.operators.push(operator);
                all.add_wires(outputs);
            }
        }
        let results = STREAM
            .iter()
            .flat_map(|&port| top.outputs.iter().filter(move |output| output.0 == port));
        all.results = (results
            .flat_map(|output| &output.1)
            .map(|wire| all.number(wire)))
        .collect::<Decision<_>>()?;
        Ok(all)
    }

    fn add_wires(&mut self, wires: impl IntoIterator<Item = Wire>) {
        for wire in wires {
            self.numbers.insert(wire, self.wires.len());
            self.wires.push(Beats::default());
        }
    }

    pub(super) fn number(&self, wire: &Wire) -> Decision<usize> {
        (self.numbers.get(wire).copied()).ok_or(Fault::Undecided(
            "a wire does not come from an earlier operator",
        ))
    }

    fn operator(
        &self,
        hierarchy: &'a Hierarchy,
        instance: &'a Instance,
        chains: &'a [(Definition, Vec<ProvedStep>)],
        outputs: std::ops::Range<usize>,
    ) -> Decision<OperatorRun<'a>> {
        let wire = |port: &str, word: usize| {
            let wires = instance.inputs.iter().find(|input| input.0 == port);
            (wires.and_then(|input| input.1.get(word)))
                .ok_or_else(|| Fault::Wrong(format!("{port} of {} is open", instance.name)))
        };
        let module = |definition: Definition| match definition {
            Definition::Module(index) => Ok(&*hierarchy.modules[index]),
            Definition::Composite(_) => Err(Fault::Undecided("a module has no proof of its own")),
        };
        let modules: Vec<_> = match instance.definition {
            Definition::Composite(index) => (hierarchy.composites[index]
                .instances
                .iter()
                .map(|own| module(own.definition)))
            .collect::<Decision<_>>()?,
            own => vec![module(own)?],
        };
        let netlist = &modules
            .first()
            .ok_or(Fault::Undecided("a chain is empty"))?
            .netlist;
        let words: Vec<&Wire> = (input_places(netlist)
            .iter()
            .map(|(port, word)| wire(port, *word)))
        .collect::<Decision<_>>()?;
        let fit = words
            .iter()
            .zip(netlist.inputs.iter())
            .all(|(wire, slot)| wire.width == slot.width);
        right(
            fit && netlist.valid.width() == 1,
            "two operators do not fit together",
        )?;
        let is_flag = |wire: &Wire| FLAGS.contains(&&*wire.port);
        let mut flags = vec![];
        for (id, net) in netlist.nets.iter().enumerate() {
            match net.cell {
                Cell::InputValid => flags.push((id, self.number(wire("in_valid", 0)?)?)),
                Cell::Input { word } if is_flag(words[word]) => {
                    flags.push((id, self.number(words[word])?))
                }
                _ => {}
            }
        }
        let triggers = Vec::from_iter(flags.iter().map(|flag| flag.1));
        let body = match chains.iter().find(|chain| chain.0 == instance.definition) {
            Some((_, steps)) => OperatorBody::Chain(ChainRun::new(&modules, steps)?),
            None => {
                decidable(
                    matches!(instance.definition, Definition::Module(_)),
                    "a module has no proof of its own",
                )?;
                OperatorBody::Module(Box::new(ModuleRun {
                    control: ControlRun::new(netlist, |word| is_flag(words[word]))?,
                    ram: empty_ram(&netlist.nets),
                    flags,
                    boundaries: vec![],
                }))
            }
        };
        Ok(OperatorRun {
            name: &instance.name,
            body,
            triggers,
            inputs: words
                .into_iter()
                .map(|wire| self.number(wire))
                .collect::<Decision<_>>()?,
            outputs,
        })
    }

    pub(super) fn modules(&mut self) -> impl Iterator<Item = &mut ModuleRun<'a>> {
        self.operators
            .iter_mut()
            .filter_map(|operator| match &mut operator.body {
                OperatorBody::Module(module) => Some(&mut **module),
                OperatorBody::Chain(_) => None,
            })
    }

    /// Runs the job that is on the caller's wires, and checks any results.
    pub(super) fn run(
        &mut self,
        job: Stamp,
        contract: &Contract,
        results: &mut ResultCheck,
        work: &WorkLimit,
    ) -> Decision {
        let frames = self.table.frames.len();
        self.pass(job, contract, work)?;
        if let [valid, words @ ..] = &self.results[..] {
            let is_on_time = (self.wires[*valid].cycles.first())
                .is_none_or(|&cycle| cycle == results.first_cycle);
            decidable(is_on_time, "a hop's results do not leave when they should")?;
            for &cycle in &self.wires[*valid].cycles {
                right(
                    matches!(job.trigger, Trigger::Hop(_)),
                    "a result leaves for no reason",
                )?;
                for &word in words {
                    results.check(self.wires[word].word_at(cycle)?, &self.table, work)?;
                }
            }
        }
        if job.trigger != Trigger::Reload {
            self.table.end_hop(frames);
        }
        for wire in &mut self.wires {
            wire.cycles.clear();
            wire.words.clear();
        }
        Ok(())
    }

    /// One operator after another, each until it is idle.
    fn pass(&mut self, job: Stamp, contract: &Contract, work: &WorkLimit) -> Decision {
        for operator in &mut self.operators {
            let (earlier, later) = self.wires.split_at_mut(operator.outputs.start);
            let is_idle = operator
                .triggers
                .iter()
                .all(|&wire| earlier[wire].cycles.is_empty());
            if is_idle && job.trigger != Trigger::Reset {
                continue;
            }
            let inputs = Vec::from_iter(operator.inputs.iter().map(|&wire| &earlier[wire]));
            let outputs = &mut later[..operator.outputs.len()];
            let outcome = match &mut operator.body {
                OperatorBody::Module(module) => {
                    let flags = Vec::from_iter(
                        module
                            .flags
                            .iter()
                            .map(|&(net, wire)| (net, &earlier[wire].cycles[..])),
                    );
                    let routing = Routing {
                        control: &mut module.control,
                        ram: &mut module.ram,
                        inputs: &inputs,
                        table: &mut self.table,
                        contract,
                        job,
                    };
                    run_module(routing, flags, outputs, work)
                }
                OperatorBody::Chain(_) if is_idle => Ok(()),
                OperatorBody::Chain(chain) => {
                    let valid = &earlier[operator.triggers[0]];
                    work.spend(4 * valid.cycles.len() * inputs.len())?;
                    let run =
                        chain.run(job, (valid, &inputs), (&mut self.table, &mut self.kernels));
                    run.map(|([valid, cycles], words)| {
                        let lanes = outputs.len() - 1;
                        for (lane, output) in outputs[1..].iter_mut().enumerate() {
                            output.cycles.extend(&cycles);
                            output.words.extend(words.iter().skip(lane).step_by(lanes));
                        }
                        outputs[0].cycles = valid;
                    })
                }
            };
            if let Err(Fault::Wrong(fault)) = outcome {
                return Err(Fault::Wrong(format!("in {}, {fault}", operator.name)));
            }
            outcome?;
        }
        Ok(())
    }

    pub(super) fn are_exclusive(&self, contract: &Contract) -> bool {
        self.operators.iter().all(|operator| match &operator.body {
            OperatorBody::Module(module) => module.control.is_exclusive(contract),
            OperatorBody::Chain(chain) => chain.is_exclusive(contract),
        })
    }
}
