//! The pipelined architecture: a single-path delay-feedback (SDF) FFT by decimation in frequency (DIF),
//! through which a block flows at full rate, and a last stage that makes it the Hartley transform.
//!
//! Butterflies share a twiddle multiplier in twos, which is the radix-2² SDF of He and Torkelson, "A New
//! Approach to Pipeline FFT Processor", IPPS 1996, or in threes modulo 2^k - 1. Several lanes make it
//! the multi-path delay feedback (MDF) of Garrido, "A Survey on Pipelined FFT Hardware Architectures",
//! J. Signal Processing Systems 94, 2022. The way back from scrambled order is the transpose (DIT).
//!
//! `dataflow` gives the passes, `plan` groups them into modules, and `stage` builds each module.

mod buffer;
mod claim;
pub(super) mod fourier;
mod mixing;
mod plan;
mod sdf;
mod stage;
#[cfg(test)]
mod tests;

use super::{Built, Construction, Draft, Job};
use crate::algorithms::dataflow::{Dataflow, Grouping};
use crate::error::Result;
use crate::files::manifest::Architecture;
use crate::hardware::arithmetic::tuned::Memo;
use crate::hardware::netlist::Module;
use crate::hardware::proof::Proved;
use crate::hardware::schedule::Circuit;
use crate::limits::{MAX_EXTENSION_STREAM, MAX_EXTENSION_STREAM_BEAT};
use crate::math::field::prime_factors;
use crate::math::transform::{TransformSpec, spectrum_degree};
use crate::options::{Algorithm, Cells, Spectrum};

/// The longest short transform that a layer can be.
const GREATEST_RADIX: usize = 7;

pub(super) struct Streaming;

/// Whether no prime factor of `n` is too large for a layer.
pub(crate) fn is_smooth(n: usize) -> bool {
    prime_factors(n)
        .iter()
        .all(|&factor| factor <= GREATEST_RADIX)
}

/// Whether the length, the lanes and the algorithm allow a stream.
pub(crate) fn has_layers(n: usize, lanes: usize, algorithm: Algorithm) -> bool {
    let has_length = match algorithm {
        Algorithm::Auto | Algorithm::Hadamard | Algorithm::CooleyTukey | Algorithm::Fft => {
            is_smooth(n)
        }
        Algorithm::Radix2 | Algorithm::Radix4 => n.is_power_of_two(),
        _ => false,
    };
    has_length && lanes < n
}

/// Whether the field allows a stream. A root outside the signal's field makes each product a matrix.
pub(crate) fn has_field(spec: &TransformSpec, lanes: usize) -> bool {
    let is_gaussian = (u128::from(spec.p).pow(2).wrapping_sub(1)).is_multiple_of(spec.n as u128);
    let fits = |degree: usize| {
        (degree == spec.degree || spec.spectrum == Spectrum::Full)
            && spec.n * degree * degree <= MAX_EXTENSION_STREAM
            && lanes * degree * degree <= MAX_EXTENSION_STREAM_BEAT
    };
    is_gaussian || spectrum_degree(spec.p, spec.degree, spec.n).is_ok_and(fits)
}

impl Construction for Streaming {
    fn suits(&self, job: &Job) -> bool {
        job.streams
    }

    fn build(&self, job: &Job) -> Result<Draft> {
        let (flow, (_, algorithm)) = (dataflow(job), grouping(job));
        let (circuit, to_spectrum) = pipelined(job, &flow);
        let built = Built {
            circuit,
            proved: Proved::NOTHING,
            architecture: Architecture::Streaming,
            algorithm,
            decomposition: flow.decomposition,
            logic: None,
        };
        Ok(Draft::new(built, move |job, built| {
            claim::prove(job, &built.circuit, to_spectrum)
        }))
    }
}

/// How the layers are grouped, and the algorithm that this makes.
fn grouping(job: &Job) -> (Grouping, Algorithm) {
    let (transform, style) = (job.transform, &job.style);
    let (layers, algorithm) = match job.algorithm {
        Algorithm::Radix2 => (1, Algorithm::Radix2),
        Algorithm::Radix4 => (2, Algorithm::Radix4),
        // Modulo 2^k - 1 the square root of 2 is a power of two, so the eighth roots are free.
        _ if style.rotates(transform.field()) => (3, Algorithm::Fft),
        _ => (2, Algorithm::Fft),
    };
    let turns_in_adders = style.cells == Cells::Tuned && style.fabric.merges_into_adders;
    (
        Grouping {
            layers,
            turns_in_adders,
            table_rows: 1 << style.fabric.lut_inputs,
        },
        algorithm,
    )
}

fn dataflow(job: &Job) -> Dataflow {
    let (transform, (grouping, _)) = (job.transform, grouping(job));
    let rotates = job.style.rotates(transform.field());
    match &job.kernel {
        Some(kernel) => Dataflow::convolution(transform, job.lanes, kernel, grouping, rotates),
        None => Dataflow::transform(transform, job.lanes, job.order, grouping, rotates),
    }
}

/// The circuit, and how many of its modules lead to a convolver's spectrum.
fn pipelined(job: &Job, flow: &Dataflow) -> (Circuit, usize) {
    let (style, mut memo) = (&job.style, Memo::default());
    let mut least_sdf_span = style.fabric.shortest_ring();
    loop {
        let plan = plan::modules(flow, least_sdf_span, job.has_gaps);
        let words = job.lanes * job.transform.input_words();
        let modules = stage::build(flow, &plan, style, words, &mut memo);
        let circuit = Circuit::pipelined(&style.fabric, &modules, flow.beats, style.pace);
        if circuit.modules.iter().all(closes_its_loops) {
            return (
                circuit,
                plan.iter()
                    .filter(|tasks| tasks.iter().any(|task| task.leads_to_spectrum))
                    .count(),
            );
        }
        least_sdf_span *= 2;
    }
}

/// A word must be back in its SDF buffer before it is read again, however deep the pipeline of the feedback loop.
fn closes_its_loops(module: &Module) -> bool {
    let nets = &module.netlist.nets;
    module
        .netlist
        .memories()
        .into_iter()
        .all(|(read, write)| match nets[read].cell {
            crate::hardware::netlist::Cell::Read { depth, .. } if read < write => {
                ((nets[write].stage - nets[read].stage) as usize) + 1 < depth
            }
            _ => true,
        })
}
