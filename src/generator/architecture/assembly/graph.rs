//! A core under construction: operators, and the streams that join their instances.

use std::borrow::Cow;

use super::step::GrowingChain;
use crate::hardware::family::{Area, Fabric, Picoseconds};
use crate::hardware::netlist::{Composite, Definition, Hierarchy, Module, ProvedStep, Wire};
use crate::hardware::schedule::{Assembly, Circuit, Framing};

/// Beats on their way from one operator to the next.
#[derive(Clone)]
pub(super) struct Stream {
    pub(super) valid: Vec<Wire>,
    pub(super) words: Vec<Wire>,
    /// Cycles from the start of a hop, or from a block's first beat, to the first beat here.
    pub(super) time: usize,
    /// The instance that drives it, whose other ports the caller may connect.
    pub(super) source: usize,
}

impl Stream {
    /// The same beats with other words, which must come at the same time.
    pub(super) fn with(&self, words: impl IntoIterator<Item = Wire>) -> Self {
        Self {
            words: words.into_iter().collect(),
            valid: self.valid.clone(),
            ..*self
        }
    }
}

/// A module or a chain of them, of which a core may have many instances.
#[derive(Clone, Copy)]
pub(super) struct Operator {
    definition: Definition,
    area: Area,
    pub(super) latency: usize,
}

pub(super) struct OperatorGraph {
    pub(super) fabric: Fabric,
    hierarchy: Hierarchy<'static>,
    pub(super) top: Composite,
    /// What has been proved of each chain.
    chains: Vec<(Definition, Vec<ProvedStep>)>,
    area: Area,
    period: Picoseconds,
}

impl OperatorGraph {
    pub(super) fn new(fabric: Fabric) -> Self {
        Self {
            fabric,
            hierarchy: Hierarchy::default(),
            top: Composite::default(),
            chains: vec![],
            area: Area::default(),
            period: 0,
        }
    }

    /// An operator from a module whose registers are placed by hand.
    pub(super) fn sequential(&mut self, module: Module) -> Operator {
        let mut circuit = Circuit::placed(&self.fabric, module);
        let module = circuit.modules.remove(0);
        self.period = self.period.max(circuit.period);
        Operator {
            area: circuit.area,
            latency: module.latency(),
            definition: self.hierarchy.add_module(module),
        }
    }

    /// An operator from pipelined modules in a row.
    pub(super) fn chain(&mut self, name: &str, meaning: &str, chain: GrowingChain) -> Operator {
        let (first, latency) = (self.hierarchy.modules.len(), chain.latency());
        for (index, module) in chain.modules.into_iter().enumerate() {
            // A transform has numbered its own steps.
            let step = module.name.rsplit('_').next().unwrap_or_default();
            let name = format!("{name}_s{}_{step}", index + 1);
            self.hierarchy.add_module(Module { name, ..module });
        }
        self.period = self.period.max(chain.period);
        let modules = first..self.hierarchy.modules.len();
        let definition = self
            .hierarchy
            .add_chain(Composite::new(name, meaning), modules);
        self.chains.push((definition, chain.steps));
        Operator {
            definition,
            area: chain.area,
            latency,
        }
    }

    /// An instance with nothing connected. It has the operator's name, and a number if it is not the first.
    pub(super) fn place(&mut self, operator: Operator) -> usize {
        let is_same = |definition: &Definition| *definition == operator.definition;
        let earlier = self
            .top
            .instances
            .iter()
            .map(|instance| instance.definition)
            .filter(is_same);
        let name = match (self.hierarchy.name(operator.definition), earlier.count()) {
            (name, 0) => name.to_owned(),
            (name, earlier) => format!("{name}_{}", earlier + 1),
        };
        self.area = self.area + operator.area;
        self.hierarchy
            .place(&mut self.top, &name, operator.definition)
    }

    /// What leaves an instance, `time` cycles after the start.
    pub(super) fn output(&self, source: usize, time: usize) -> Stream {
        let [valid, words] = ["out_valid", "out_data"].map(|port| self.top.read(source, port));
        Stream {
            valid,
            words,
            time,
            source,
        }
    }

    /// Sends a stream through a new instance of an operator.
    pub(super) fn apply(&mut self, operator: Operator, stream: &Stream) -> Stream {
        let instance = self.place(operator);
        self.top.connect(instance, "in_valid", stream.valid.clone());
        self.top.connect(instance, "in_data", stream.words.clone());
        self.output(instance, stream.time + operator.latency)
    }

    /// The stream at the ports `in_valid` and `in_data`.
    pub(super) fn input(&mut self, words: usize, bits: u32) -> Stream {
        let valid = self.top.input("in_valid", vec![1]);
        Stream {
            valid,
            words: self.top.input("in_data", vec![bits; words]),
            time: 0,
            source: 0,
        }
    }

    /// The circuit whose output is `results`. A hop's frames start on the cycle after the one that follows its last beat.
    pub(super) fn finish(
        mut self,
        results: &Stream,
        framing: Option<Framing>,
        primes: Vec<u64>,
        beats: usize,
    ) -> Circuit {
        self.top.output("out_valid", results.valid.clone());
        self.top
            .output("out_last", self.top.read(results.source, "out_last"));
        self.top.output("out_data", results.words.clone());
        self.hierarchy.add_composite(self.top);
        Circuit {
            modules: self
                .hierarchy
                .modules
                .into_iter()
                .map(Cow::into_owned)
                .collect(),
            beats,
            clocks_per_block: framing.map_or(beats, |framing| {
                framing.interval().div_ceil(framing.hop_beats() / beats)
            }),
            period: self.period,
            area: self.area,
            assembly: Some(Assembly {
                composites: self.hierarchy.composites,
                chains: self.chains,
                latency: results.time + framing.map_or(0, |framing| framing.hop_beats() + 1),
                framing,
                primes,
            }),
        }
    }
}
