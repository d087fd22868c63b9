//! The ways in which a function becomes a circuit, a folder for each.

mod assembly;
mod direction;
mod gathered;
mod iterative;
mod parallel;
mod streaming;
#[cfg(test)]
pub(crate) mod tests;
mod threads;

#[cfg(test)]
pub(crate) use assembly::prove_assembled;
pub(crate) use assembly::{assemble, input_coding, page_taps, rom_area};
pub(crate) use iterative::WeighedCore;
pub(crate) use parallel::{BlockLogic, chosen_program};
pub(crate) use streaming::{has_field, has_layers, is_smooth};
pub(crate) use threads::{builders, in_parallel};

use crate::algorithms::layers::Decomposition;
use crate::error::{Error, Result};
use crate::files::manifest::Architecture;
use crate::hardware::arithmetic::Style;
use crate::hardware::family::Area;
use crate::hardware::proof::Proved;
use crate::hardware::schedule::Circuit;
use crate::math::transform::{Fourier, Transform};
use crate::options::{Algorithm, Minimize, Order};

/// What is to be built, on one prime.
pub(crate) struct Job<'a> {
    /// For a convolver, the forward transform that it goes through.
    pub(crate) transform: &'a Transform,
    /// A convolver's taps, as residues, in the order of a convolution.
    pub(crate) kernel: Option<Vec<u64>>,
    /// In place of the Hartley transform, this one of its words as complex values.
    pub(crate) fourier: Option<Fourier>,
    pub(crate) lanes: usize,
    /// A block may take this many clocks for each sample.
    pub(crate) clocks_per_sample: usize,
    /// Whether the length, lanes, field and algorithm allow a stream. An iterative core and scrambled order need that too.
    pub(crate) streams: bool,
    /// Whether gaps may come within a block. A filter's frames have none, which spares a stream some buffers.
    pub(crate) has_gaps: bool,
    pub(crate) order: Order,
    /// Whether each block chooses between this forward transform and its inverse.
    pub(crate) both_directions: bool,
    pub(crate) algorithm: Algorithm,
    /// In place of `algorithm`. It is not checked yet.
    pub(crate) decomposition: Option<&'a Decomposition>,
    pub(crate) minimize: Minimize,
    /// If not, the program is the algorithm as it is defined.
    pub(crate) optimize: bool,
    pub(crate) style: Style,
    /// False for a circuit that is only weighed against others, and never becomes a core.
    pub(crate) proves: bool,
}

impl Job<'_> {
    fn beats(&self) -> usize {
        self.transform.n() / self.lanes
    }

    /// Whether it is part of a filter or convolver, whose parts are chosen by their share of a chip.
    fn convolves(&self) -> bool {
        self.kernel.is_some() || self.fourier.is_some()
    }

    /// What the choice among its circuits minimises.
    fn weight(&self, area: Area) -> u64 {
        match self.convolves() {
            true => self.style.fabric.cost(area),
            false => self.style.fabric.score(area),
        }
    }
}

/// A circuit, proved if its job asks for that, and how it was made.
pub(crate) struct Built {
    pub(crate) circuit: Circuit,
    /// What its proof returned.
    pub(crate) proved: Proved,
    pub(crate) architecture: Architecture,
    /// The one that was built. For `hadamard`, a stream is `Fft`, and an engine `Radix2` or `CooleyTukey`.
    pub(crate) algorithm: Algorithm,
    /// What was really built, in words with no comma.
    pub(crate) decomposition: String,
    /// Where a block is transformed fully in parallel.
    pub(crate) logic: Option<BlockLogic>,
}

type DeferredProof = Box<dyn Fn(&Job, &Built) -> Result<Proved> + Send + Sync>;

/// A circuit whose proof has not been run. Proofs take far longer than building, so only a winner gets one.
struct Draft {
    built: Built,
    proof: DeferredProof,
}

impl Draft {
    fn new(
        built: Built,
        proof: impl Fn(&Job, &Built) -> Result<Proved> + Send + Sync + 'static,
    ) -> Self {
        Self {
            built,
            proof: Box::new(proof),
        }
    }

    fn circuit(&self) -> &Circuit {
        &self.built.circuit
    }

    /// Proves it, unless the job is only weighed.
    fn prove(&self, job: &Job) -> Result<Proved> {
        match job.proves {
            true => (self.proof)(job, &self.built),
            false => Ok(Proved::NOTHING),
        }
    }

    fn finish(self, job: &Job) -> Result<Built> {
        let proved = self.prove(job)?;
        Ok(Built {
            proved,
            ..self.built
        })
    }
}

/// One architecture.
trait Construction {
    /// Whether it can build this job, and might be the smallest that can.
    fn suits(&self, job: &Job) -> bool;

    fn build(&self, job: &Job) -> Result<Draft>;
}

/// Those that take a beat on every clock.
const FULL_RATE: &[&dyn Construction] = &[
    &parallel::Parallel,
    &gathered::Gathered,
    &streaming::Streaming,
];

/// Builds the smallest full-rate core, or an iterative one if that keeps up and is smaller.
pub(crate) fn build(job: &Job) -> Result<Built> {
    draft(job)?.finish(job)
}

fn draft(job: &Job) -> Result<Draft> {
    let fast = at_full_rate(job)?;
    if !iterative::Iterative.suits(job) {
        return Ok(fast);
    }
    let slow = iterative::Iterative.build(job)?;
    let replaces = iterative::replaces(job, slow.circuit().area, fast.circuit().area);
    Ok(if replaces { slow } else { fast })
}

/// The core that [`build`] gives for each number of clocks, fastest first, and how many were weighed.
pub(crate) fn ladder(job: &Job) -> Result<(Vec<WeighedCore>, usize)> {
    let fast = at_full_rate(job)?.built;
    let (mut cores, engines) = iterative::ladder(job);
    cores.retain(|slow| iterative::replaces(job, slow.area, fast.circuit.area));
    cores.insert(
        0,
        WeighedCore::new(fast.architecture, fast.decomposition, &fast.circuit),
    );
    Ok((cores, engines + 1))
}

fn at_full_rate(job: &Job) -> Result<Draft> {
    if let Some(fourier) = job.fourier {
        return streaming::fourier::build(job, fourier);
    }
    if job.both_directions {
        // Its parts are proved before they are joined.
        return Ok(Draft::new(direction::build(job)?, |_, built| {
            Ok(built.proved.clone())
        }));
    }
    let suited = FULL_RATE
        .iter()
        .filter(|construction| construction.suits(job));
    let drafts: Vec<Draft> = suited
        .map(|construction| construction.build(job))
        .collect::<Result<_>>()?;
    let smallest = drafts
        .into_iter()
        .min_by_key(|draft| job.weight(draft.circuit().area));
    smallest
        .ok_or_else(|| Error::internal("no architecture suits a request that passed its checks"))
}
