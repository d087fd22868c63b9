//! The fully parallel architecture: the algorithm's signal-flow graph, laid out whole and pipelined, takes a block on
//! every cycle. It is the layered butterfly network of de Oliveira, Távora, Cintra and Campello de Souza, "Fast Finite
//! Field Hartley Transforms Based on Hadamard Decomposition", for any algorithm.
//!
//! With plain cells it is structural, with a module for each layer. With tuned cells it is one netlist for the same layers.

mod candidates;
mod naming;
mod stress;
mod structural;

use super::{Built, Construction, Draft, Job};
use crate::algorithms::decompositions::Candidate;
use crate::algorithms::layers::{Glossary, Terminals};
use crate::algorithms::program::{self, Program};
use crate::error::{Error, Result};
use crate::files::manifest::Architecture;
use crate::hardware::arithmetic::{Coding, Style, lowering};
use crate::hardware::netlist::{Module, Rhythm};
use crate::hardware::proof::{self, Proved};
use crate::hardware::schedule::Circuit;
use crate::options::Cells;
use candidates::{Contender, contenders};

pub(super) struct Parallel;

impl Construction for Parallel {
    fn suits(&self, job: &Job) -> bool {
        job.beats() == 1
    }

    fn build(&self, job: &Job) -> Result<Draft> {
        let (style, logic) = (&job.style, BlockLogic::new(job)?);
        let circuit = Circuit::pipelined(&style.fabric, &logic.modules, 1, style.pace);
        let program = logic.candidate.program.clone();
        let built = logic.built(circuit, Proved::NOTHING, Architecture::Parallel);
        Ok(Draft::new(built, move |job, built| {
            proof::prove_block(
                &proof::joined(&built.circuit.modules)?,
                job.style.coding,
                &program,
            )
        }))
    }
}

/// The proved program of a transform's fully parallel core. Its logic is built only if that decides.
pub(crate) fn chosen_program(job: &Job) -> Result<Candidate> {
    let mut all = contenders(job)?;
    if all.len() != 1 {
        return BlockLogic::smallest(job, all).map(|logic| logic.candidate);
    }
    let candidate = all.remove(0).into_shown();
    program::prove(&candidate.program, job.transform).map(|()| candidate)
}

/// The logic of one program for a whole block, not yet pipelined.
#[derive(Clone, Debug)]
pub(crate) struct BlockLogic {
    pub(crate) candidate: Candidate,
    /// One for each layer of a structural core, and else just one.
    pub(super) modules: Vec<Module>,
    pub(super) is_structural: bool,
    /// If it would be structural but for a limit on its stages, how many that takes.
    pub(crate) stages_for_layers: Option<usize>,
    style: Style,
}

impl BlockLogic {
    /// The program that the job's goal picks, proved, and its logic.
    pub(crate) fn new(job: &Job) -> Result<Self> {
        Self::smallest(job, contenders(job)?)
    }

    fn smallest(job: &Job, mut contenders: Vec<Contender>) -> Result<Self> {
        let style = job.style;
        let terminals = match job.kernel {
            Some(_) => Terminals::of_convolution(job.transform),
            None => Terminals::of(job.transform),
        };
        let (mut structural, mut stages_for_layers) = (Vec::new(), None);
        if style.cells == Cells::Plain && job.beats() == 1 && job.kernel.is_none() {
            for (index, contender) in contenders.iter().enumerate() {
                let layered = contender.built.layered(&terminals);
                let stages = layered.layers.layers.len() + usize::from(job.both_directions);
                if style.pace.stages.is_some_and(|most| stages > most as usize) {
                    stages_for_layers = Some(stages.min(stages_for_layers.unwrap_or(stages)));
                } else {
                    structural.push((
                        index,
                        structural::modules(&layered, &Glossary::new(&layered, &terminals))?,
                    ));
                }
            }
        }
        if structural.len() > 1 {
            let area =
                |modules: &[Module]| Circuit::pipelined(&style.fabric, modules, 1, style.pace).area;
            structural.sort_by_cached_key(|(_, modules)| style.fabric.score(area(modules)));
        }
        let is_structural = !structural.is_empty();
        let (index, modules) = match structural.into_iter().next() {
            Some(smallest) => smallest,
            None => flat(&contenders, &terminals, &style)?,
        };
        let candidate = contenders.swap_remove(index).into_shown();
        if job.kernel.is_none() {
            program::prove(&candidate.program, job.transform)?;
        }
        Ok(Self {
            candidate,
            modules,
            is_structural,
            stages_for_layers: stages_for_layers.filter(|_| !is_structural),
            style,
        })
    }

    /// The one module of logic that is not structural.
    pub(super) fn module(&self) -> Module {
        self.modules[0].clone()
    }

    pub(super) fn built(
        self,
        circuit: Circuit,
        proved: Proved,
        architecture: Architecture,
    ) -> Built {
        Built {
            circuit,
            proved,
            architecture,
            algorithm: self.candidate.algorithm,
            decomposition: self.candidate.decomposition.clone(),
            logic: Some(self),
        }
    }

    /// Input blocks that drive inner sums to their extremes.
    pub(crate) fn stress_blocks(&self) -> Vec<Vec<u64>> {
        let netlist = &self.modules[0].netlist;
        let greatest = netlist.inputs[0].range.max as u64;
        let extremes = match self.style.coding {
            Coding::Residues => [0, greatest],
            Coding::Integers { .. } | Coding::Samples { .. } => [greatest / 2 + 1, greatest / 2],
        };
        // Evaluating a cell is several times quicker than building one.
        let effort = 8 * self.style.effort as usize;
        stress::stress_blocks(netlist, netlist.inputs.len(), extremes, effort)
    }
}

/// The index of the contender with the smallest netlist, and that netlist as one module, with the names of its layers.
fn flat(
    contenders: &[Contender],
    terminals: &Terminals,
    style: &Style,
) -> Result<(usize, Vec<Module>)> {
    let programs: Vec<&Program> = contenders
        .iter()
        .map(|contender| &contender.built.program)
        .collect();
    let (index, mut netlist) = lowering::smallest(&programs, style)
        .ok_or_else(|| Error::internal("there is no program to build"))?;
    let Contender { built, shown } = &contenders[index];
    let glossary = Glossary::new(
        &shown.as_ref().unwrap_or(built).layered(terminals),
        terminals,
    );
    netlist.groups = naming::groups(&glossary, &built.program);
    naming::name_inputs(&mut netlist);
    if style.cells == Cells::Tuned {
        naming::state_relations(&mut netlist, &glossary, style.coding.is_signed());
    }
    netlist.group = 0;
    netlist.valid = netlist.input_valid();
    Ok((
        index,
        vec![Module::new("block", netlist, Rhythm::steady(1, 0))],
    ))
}
