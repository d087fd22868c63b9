//! A stream for the bare complex Fourier transform.

use super::{Built, Draft, Job, grouping, pipelined};
use crate::algorithms::dataflow::Dataflow;
use crate::error::Result;
use crate::files::manifest::Architecture;
use crate::hardware::proof::{Claim, Outcome, Proved, prove_stream};
use crate::hardware::schedule::Circuit;
use crate::math::transform::{Fourier, Scramble};
use crate::options::Algorithm;

pub(in crate::generator::architecture) fn build(job: &Job, fourier: Fourier) -> Result<Draft> {
    let (transform, (grouping, _)) = (job.transform, grouping(job));
    let rotates = job.style.rotates(transform.field());
    let flow = Dataflow::fourier(transform, job.lanes, fourier, grouping, rotates);
    let (circuit, _) = pipelined(job, &flow);
    let built = Built {
        circuit,
        proved: Proved::NOTHING,
        architecture: Architecture::Streaming,
        algorithm: Algorithm::Fft,
        decomposition: flow.decomposition.replace(" on even and odd samples", ""),
        logic: None,
    };
    Ok(Draft::new(built, move |job, built| {
        prove(job, fourier, &built.circuit)
    }))
}

fn prove(job: &Job, fourier: Fourier, circuit: &Circuit) -> Result<Proved> {
    let transform = job.transform;
    let entries = fourier.entries(transform, job.lanes);
    let entry = |index: usize, _: usize, place: usize| entries(index, place);
    let claim = Claim {
        transform,
        radices: &Scramble::new(transform, job.lanes).radices(),
        interleaved: 2,
        has_gaps: job.has_gaps,
        result: match fourier {
            Fourier::Forward => Outcome::FromNatural(&entry),
            Fourier::Inverse => Outcome::ToNatural(&entry),
        },
        example: fourier.example(transform, job.lanes),
    };
    prove_stream(circuit, job.style.coding, &claim)
}
