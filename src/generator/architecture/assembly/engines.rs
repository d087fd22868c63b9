//! The cyclic convolution of each frame with the taps, modulo one prime.

use super::graph::{Operator, OperatorGraph, Stream};
use super::spectrum_rom::{SpectrumRom, rom_area};
use super::step::{GrowingChain, any_word, residue, residue_slot};
use super::{layouts, spectrum};
use crate::error::Result;
use crate::generator::architecture::{self, Built, Draft, Job, builders, in_parallel, iterative};
use crate::hardware::arithmetic::Coding;
use crate::hardware::arithmetic::tuned::Word;
use crate::hardware::netlist::{Formula, Slot, Wire};
use crate::hardware::schedule::Framing;
use crate::math::field::Fp;
use crate::math::transform::Convolution;

/// A transform that is further ahead than this waits before it works, where a delay line would hold its results.
const LONGEST_PADDING: usize = 32;

/// One prime's operators.
pub(super) struct Engine {
    /// From integers to their spectrum, or for fixed real taps all the way to their convolution.
    pub(super) forward: Operator,
    /// For each branch, the operator that holds its taps' spectrum.
    spectra: Vec<Operator>,
    /// From there through the inverse transform.
    back: Vec<Operator>,
}

/// Where the taps' spectrum comes from.
pub(super) enum TapSource {
    Rom,
    /// Through the samples' forward transform, while this flag is high.
    Shared(Vec<Wire>),
    /// From a forward transform of each branch's own.
    Own(Vec<Stream>),
}

impl Engine {
    fn latency(&self) -> usize {
        let path = [&self.forward]
            .into_iter()
            .chain(self.spectra.first())
            .chain(&self.back);
        path.map(|operator| operator.latency).sum()
    }

    /// Adds one copy of the operators, and gives the convolution of `frames` in each branch.
    pub(super) fn convolve(
        &self,
        graph: &mut OperatorGraph,
        frames: &Stream,
        taps: &TapSource,
    ) -> Vec<Stream> {
        let transformed = graph.apply(self.forward, frames);
        if self.spectra.is_empty() {
            return vec![transformed];
        }
        let branch = |(branch, &spectrum): (usize, &Operator)| {
            let operands = graph.apply(spectrum, &transformed);
            match taps {
                TapSource::Rom => {}
                TapSource::Shared(is_taps) => {
                    graph
                        .top
                        .connect(operands.source, "is_taps", is_taps.clone())
                }
                TapSource::Own(spectra) => {
                    let words = spectra[branch].words[..frames.words.len()].to_vec();
                    graph
                        .top
                        .connect(operands.source, "taps_valid", spectra[branch].valid.clone());
                    graph.top.connect(operands.source, "taps_data", words);
                }
            }
            (self.back.iter()).fold(operands, |stream, &operator| graph.apply(operator, &stream))
        };
        self.spectra.iter().enumerate().map(branch).collect()
    }
}

/// The bits of the words that reach a forward transform, and whether they have a sign.
fn input_format(convolution: &Convolution, framing: Option<&Framing>) -> (u32, bool) {
    match framing {
        Some(_) => (layouts::feed_bits(convolution), true),
        None => (convolution.sample_bits, !convolution.unsigned),
    }
}

/// A forward transform takes words that are narrower than its prime as they are, so its first layers are narrow too.
pub(crate) fn input_coding(
    convolution: &Convolution,
    framing: Option<&Framing>,
    field: Fp,
) -> Coding {
    match input_format(convolution, framing) {
        (sample_bits, true) if sample_bits < field.bits() => Coding::Samples { sample_bits },
        _ => Coding::Residues,
    }
}

/// An engine for each prime. All take equally long, but only the flags of the one whose number is returned do.
pub(super) fn build(
    graph: &mut OperatorGraph,
    convolution: &Convolution,
    framing: Option<&Framing>,
    [jobs, inverse_jobs]: [&[Job]; 2],
    [forward, inverse]: [Vec<Built>; 2],
) -> Result<(Vec<Engine>, usize)> {
    let (bits, signed) = input_format(convolution, framing);
    let mut fronts = vec![];
    for (job, built) in jobs.iter().zip(forward) {
        let slots = vec![any_word(bits); job.lanes];
        let mut chain = match job.style.coding {
            Coding::Residues => reduced(job, slots, signed)?,
            _ => GrowingChain::new(job.style, job.transform.field(), slots),
        };
        chain.transform(job, built.circuit);
        chain.slots = vec![residue_slot(chain.field); job.lanes];
        fronts.push(chain);
    }
    let Some(framing) = framing.filter(|_| !inverse.is_empty()) else {
        let slowest = aligned(&mut fronts, &vec![0; jobs.len()], false)?;
        let engine = |chain: GrowingChain| {
            let p = chain.field.p();
            let meaning = format!("The cyclic convolution with the taps modulo {p}.");
            Engine {
                forward: graph.chain(&format!("p{p}"), &meaning, chain),
                spectra: vec![],
                back: vec![],
            }
        };
        return Ok((fronts.into_iter().map(engine).collect(), slowest));
    };
    for chain in &mut fronts {
        spectrum::negate(chain, framing.feed)?;
    }
    if framing.shares_transform() {
        // One flag tells every prime when the spectrum is the taps'.
        aligned(&mut fronts, &vec![0; jobs.len()], true)?;
    }
    let (mut engines, mut ends) = (vec![], vec![]);
    let inverse = inverse_jobs.iter().zip(inverse);
    for ((job, front), (inverse_job, inverse)) in jobs.iter().zip(fronts).zip(inverse) {
        let (engine, mut end) = complex_engine(graph, convolution, framing, job, front)?;
        end.transform(inverse_job, inverse.circuit);
        engines.push(engine);
        ends.push(end);
    }
    let slowest = aligned(
        &mut ends,
        &Vec::from_iter(engines.iter().map(Engine::latency)),
        false,
    )?;
    for (engine, end) in engines.iter_mut().zip(ends) {
        let p = end.field.p();
        let meaning = format!("From the product of two spectra modulo {p} back to a frame.");
        engine
            .back
            .push(graph.chain(&format!("p{p}_inverse"), &meaning, end));
    }
    Ok((engines, slowest))
}

/// All but the last chain of an engine, and that chain as far as the inverse transform.
fn complex_engine(
    graph: &mut OperatorGraph,
    convolution: &Convolution,
    framing: &Framing,
    job: &Job,
    front: GrowingChain,
) -> Result<(Engine, GrowingChain)> {
    let (field, p) = (front.field, front.field.p());
    let forward = graph.chain(
        &format!("p{p}_forward"),
        &format!("The spectrum of a frame modulo {p}."),
        front,
    );
    let (_, is_halved) = rom_area(&graph.fabric, framing, field, convolution.has_real_taps());
    let operands = |branch: usize| {
        let page = |page| {
            let taps = spectrum::page_taps(framing, convolution, branch, page);
            spectrum::of_frame(job.transform, framing.feed, &taps)
        };
        let table = framing.reloading.is_none().then(|| SpectrumRom {
            words: (0..framing.pages()).flat_map(page).collect(),
            is_halved,
        });
        let name = format!("p{p}_taps{branch}");
        graph.sequential(spectrum::operands(
            &name,
            framing,
            field,
            branch,
            table.as_ref(),
        ))
    };
    let mut engine = Engine {
        forward,
        spectra: (0..framing.branches()).map(operands).collect(),
        back: vec![],
    };
    let mut chain = GrowingChain::new(
        job.style,
        field,
        vec![any_word(field.bits()); 4 * framing.feed.words()],
    );
    spectrum::multiply(&mut chain)?;
    if framing.summed() == 1 {
        return Ok((engine, chain));
    }
    let meaning = format!("The product of two spectra modulo {p}.");
    engine
        .back
        .push(graph.chain(&format!("p{p}_product"), &meaning, chain));
    let sum = spectrum::accumulator(&format!("p{p}_sum"), framing, field, graph.fabric.is_fast());
    engine.back.push(graph.sequential(sum));
    let slot = spectrum::sum_slot(framing, field);
    if framing.inverse_feed != framing.feed {
        let slots = vec![slot; framing.feed.words()];
        engine.back.push(
            graph.sequential(
                layouts::narrowing(framing)
                    .for_fabric(&graph.fabric)
                    .module(&format!("p{p}_narrow"), &slots),
            ),
        );
    }
    Ok((
        engine,
        reduced(job, vec![slot; framing.inverse_feed.words()], false)?,
    ))
}

/// Pads chains that begin after `before` cycles so that they end together, and gives the one that needed none.
fn aligned(chains: &mut [GrowingChain], before: &[usize], is_timed: bool) -> Result<usize> {
    let ends = Vec::from_iter(
        chains
            .iter()
            .zip(before)
            .map(|(chain, before)| before + chain.latency()),
    );
    let slowest = (0..ends.len())
        .max_by_key(|&index| ends[index])
        .unwrap_or(0);
    for (chain, before) in chains.iter_mut().zip(before) {
        chain.pad_to(ends[slowest] - before, is_timed)?;
    }
    Ok(slowest)
}

/// A circuit for each job, all of about the same latency.
pub(super) fn in_step(jobs: &[Job]) -> Result<Vec<Built>> {
    let drafts = in_parallel(builders(), jobs, architecture::draft);
    let mut drafts: Vec<Draft> = drafts.into_iter().collect::<Result<_>>()?;
    let latency = (drafts.iter().map(|draft| draft.circuit().latency())).fold(0, usize::max);
    for (job, draft) in jobs.iter().zip(&mut drafts) {
        if draft.circuit().latency() + LONGEST_PADDING < latency
            && let Some(waiting) = iterative::with_latency(job, latency)
        {
            *draft = waiting;
        }
    }
    let pairs = Vec::from_iter(jobs.iter().zip(&drafts));
    let proofs = in_parallel(builders(), &pairs, |(job, draft)| draft.prove(job));
    let finished = |(draft, proved): (Draft, Result<_>)| {
        Ok(Built {
            proved: proved?,
            ..draft.built
        })
    };
    drafts.into_iter().zip(proofs).map(finished).collect()
}

/// A chain that begins by taking integers modulo the job's prime.
fn reduced(job: &Job, slots: Vec<Slot>, signed: bool) -> Result<GrowingChain> {
    let formulas = Vec::from_iter((0..slots.len()).map(|word| Formula::Sum(vec![(word, 1)], 0)));
    let integers = Coding::Samples {
        sample_bits: slots[0].width,
    };
    let mut chain = GrowingChain::new(job.style, job.transform.field(), slots);
    let meaning = format!("x <- x mod {}", chain.field.p());
    chain.residues(("residue", &meaning), signed, &formulas, |cells, inputs| {
        let reduce = |bus: &_| {
            let word = match signed {
                true => integers.tuned_input(cells, Clone::clone(bus)),
                false => Word::plain(Clone::clone(bus)),
            };
            residue(cells, &word)
        };
        inputs.iter().map(reduce).collect()
    })?;
    Ok(chain)
}
