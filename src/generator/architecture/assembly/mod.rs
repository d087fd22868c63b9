//! Filters, and convolvers that need several primes, frames or loaded taps.
//!
//! A filter is fast convolution by overlap-save, in a residue number system: each frame is convolved
//! with the taps modulo a few primes, and CRT reconstruction joins the residues. Decimation and
//! interpolation are polyphase branches. [`assemble`] and [`OverlapSave::framed`] join these operators:
//!
//! ```text
//! sequencer → frame buffer → for each prime: forward → × taps' spectrum → Σ phases → inverse
//!           → overlap discard → output buffer → CRT → round
//! ```

mod buffer;
mod crt;
mod engines;
mod graph;
mod layouts;
mod routing;
mod scan;
mod sequencer;
mod spectrum;
mod spectrum_rom;
mod step;
#[cfg(test)]
mod tests;

pub(crate) use engines::input_coding;
pub(crate) use spectrum::page_taps;
pub(crate) use spectrum_rom::rom_area;

use super::{Built, Job};
use crate::error::{Error, Result};
use crate::files::manifest::Architecture;
use crate::hardware::netlist::Wire;
use crate::hardware::proof::{Proved, prove_filter};
use crate::hardware::schedule::{Circuit, Feed, Framing};
use crate::math::transform::Convolution;
use buffer::{Release, StreamBuffer};
use engines::{Engine, TapSource};
use graph::{OperatorGraph, Stream};
use step::any_word;

/// The streams that one multiplexer merges.
const MERGED: usize = 4;

/// Builds a transform for each job, and joins them. The jobs come by rising prime. Without `inverse` jobs, each
/// `forward` one is a whole real convolver. With them, both are Fourier transforms of a complex frame.
pub(crate) fn assemble(
    convolution: &Convolution,
    mut framing: Option<Framing>,
    forward: &[Job],
    inverse: &[Job],
) -> Result<Built> {
    let job = (forward.first()).ok_or_else(|| Error::internal("a convolver has no prime"))?;
    let transforms = [engines::in_step(forward)?, engines::in_step(inverse)?];
    if let Some(framing) = &mut framing {
        let [forward_cycles, inverse_cycles] = (transforms.each_ref()).map(|all| {
            (all.iter().map(|built| built.circuit.clocks_per_block)).fold(1, usize::max)
        });
        framing.frame_cycles = forward_cycles.max(inverse_cycles.div_ceil(framing.summed()));
        if framing.interval() > framing.longest_interval() {
            return Err(Error::internal(
                "the transforms do not keep up with the samples",
            ));
        }
    }
    let first = &transforms[0][0];
    let (architecture, algorithm) = (first.architecture, first.algorithm);
    let decomposition = first.decomposition.clone()
        + match architecture {
            _ if inverse.is_empty() => "",
            Architecture::Iterative => "; and another engine back",
            _ => " and back",
        };

    let (mut graph, primes) = (
        OperatorGraph::new(job.style.fabric),
        Vec::from_iter(forward.iter().map(|job| job.transform.field().p())),
    );
    let (engines, slowest) = engines::build(
        &mut graph,
        convolution,
        framing.as_ref(),
        [forward, inverse],
        transforms,
    )?;
    let [lanes, output_lanes] = framing.map_or([job.lanes; 2], |framing| {
        [framing.lanes, framing.output_lanes]
    });
    let beats = convolution.cycle.map_or(1, |n| n / lanes);
    let crt = crt::build(
        job.style,
        &primes,
        convolution,
        output_lanes * convolution.output_words(),
        beats,
    )?;
    let crt = graph.chain("crt", "CRT reconstruction: from residues to results.", crt);

    let samples = graph.input(lanes * convolution.words(), convolution.sample_bits);
    let mut filter = OverlapSave {
        graph,
        convolution,
        engines,
        slowest,
    };
    let residues = match &framing {
        Some(framing) => filter.framed(framing, &samples, crt.latency),
        None => filter.convolve(&samples, &[]),
    };
    let results = filter.graph.apply(crt, &residues);
    let circuit = filter.graph.finish(&results, framing, primes, beats);
    let proved = match job.proves {
        true => prove_assembled(&circuit, convolution)?,
        false => Proved::NOTHING,
    };
    Ok(Built {
        circuit,
        architecture,
        algorithm,
        decomposition,
        logic: None,
        proved,
    })
}

/// Proves what [`assemble`] has built, from its ports to its results.
pub(crate) fn prove_assembled(circuit: &Circuit, convolution: &Convolution) -> Result<Proved> {
    prove_filter(circuit, convolution, sequencer::ONLY_TIMING)
}

struct OverlapSave<'a> {
    graph: OperatorGraph,
    convolution: &'a Convolution,
    engines: Vec<Engine>,
    /// The engine whose valid flag serves for all.
    slowest: usize,
}

impl OverlapSave<'_> {
    /// From the samples to the residues of the results. The core's output comes `tail` cycles after those.
    fn framed(&mut self, framing: &Framing, samples: &Stream, tail: usize) -> Stream {
        let convolution = self.convolution;
        let mut frame_buffers = Vec::from_iter((0..framing.replicas).map(|replica| {
            layouts::frames(framing, convolution, replica).for_fabric(&self.graph.fabric)
        }));
        let mut tap_buffer = framing
            .reloading
            .map(|_| layouts::taps(framing, convolution).for_fabric(&self.graph.fabric));
        // Frames of taps and of samples reach the transforms in the order in which they start.
        let feed_delay = frame_buffers
            .iter()
            .chain(&tap_buffer)
            .map(StreamBuffer::latency)
            .fold(0, usize::max);
        for buffer in frame_buffers.iter_mut().chain(&mut tap_buffer) {
            buffer.release = Release::Started(feed_delay - buffer.latency());
        }
        let spectrum_delay = feed_delay
            + usize::from(framing.shares_transform()) * (1 + self.engines[0].forward.latency);
        let sequencer =
            self.graph
                .sequential(sequencer::module(framing, convolution, spectrum_delay));
        let samples = self.graph.apply(sequencer, samples);
        let control = samples.source;
        self.graph
            .top
            .output("in_ready", self.graph.top.read(control, "in_ready"));
        let taps = tap_buffer.map(|buffer| self.tap_frames(control, &buffer));
        let sources: Vec<TapSource> = (0..self.engines.len())
            .map(|prime| self.tap_source(framing, control, taps.as_ref(), prime))
            .collect();

        let (starts, mut operators, mut hops) =
            (self.graph.top.read(control, "start"), None, vec![]);
        for (replica, (buffer, start)) in frame_buffers.into_iter().zip(&starts).enumerate() {
            let buffer = layouts::deep_enough(buffer, framing);
            let mut frames = self.started(&format!("frames{replica}"), &buffer, &samples, start);
            if let Some(taps) = taps.clone().filter(|_| framing.shares_transform()) {
                frames = self.merged("borrow", vec![frames, taps]);
            }
            let convolved = self.convolve(&frames, &sources);
            let (discard, reorder) = operators.get_or_insert_with(|| {
                (
                    self.graph
                        .sequential(routing::discard(framing, &slots(&convolved))),
                    None,
                )
            });
            let kept = self.graph.apply(*discard, &convolved);
            let kept = kept.with(self.values(framing, &kept.words));
            hops.push(match framing.is_in_order() {
                true => kept.with(self.in_port_order(framing, &kept.words)),
                false => {
                    let words = convolution.words() * self.engines.len();
                    let build = || {
                        self.graph.sequential(
                            layouts::results(framing, words)
                                .for_fabric(&self.graph.fabric)
                                .module("reorder", &slots(&kept)),
                        )
                    };
                    let reorder = *reorder.get_or_insert_with(build);
                    self.graph.apply(reorder, &kept)
                }
            });
        }
        let residues = self.merged("merge", hops);
        if convolution.marks_reload {
            let mark = self
                .graph
                .sequential(routing::mark(framing, residues.time, tail));
            let mark = self.graph.apply(mark, &residues.with([])).source;
            let top = &mut self.graph.top;
            top.connect(mark, "start", starts);
            top.connect(mark, "start_taps", top.read(control, "start_taps"));
            top.output("out_new_taps", top.read(mark, "out_new_taps"));
        }
        residues
    }

    /// Adds a buffer that stores `stream`, and gives the frames that it reads out after each `start`.
    fn started(
        &mut self,
        name: &str,
        buffer: &StreamBuffer,
        stream: &Stream,
        start: &Wire,
    ) -> Stream {
        let operator = self.graph.sequential(buffer.module(name, &slots(stream)));
        let frames = self.graph.apply(
            operator,
            &Stream {
                time: 0,
                ..stream.clone()
            },
        );
        self.graph
            .top
            .connect(frames.source, "start", vec![start.clone()]);
        frames
    }

    /// Adds the core's port for taps, and gives their frames.
    fn tap_frames(&mut self, control: usize, buffer: &StreamBuffer) -> Stream {
        let (top, bits) = (
            &mut self.graph.top,
            self.convolution.reload_bits.unwrap_or(1),
        );
        for (port, widths) in [
            ("taps_valid", vec![1]),
            ("taps_data", vec![bits; self.convolution.words()]),
        ] {
            let wires = top.input(port, widths);
            top.connect(control, port, wires);
        }
        top.output("taps_ready", top.read(control, "taps_ready"));
        let [valid, words, start] =
            ["tap_valid", "tap_data", "start_taps"].map(|port| top.read(control, port));
        self.started(
            "tap_frames",
            buffer,
            &Stream {
                valid,
                words,
                time: 0,
                source: control,
            },
            &start[0],
        )
    }

    fn tap_source(
        &mut self,
        framing: &Framing,
        control: usize,
        taps: Option<&Stream>,
        prime: usize,
    ) -> TapSource {
        match taps {
            None => TapSource::Rom,
            Some(_) if framing.shares_transform() => {
                TapSource::Shared(self.graph.top.read(control, "is_taps"))
            }
            Some(taps) => {
                let branches = taps.words.chunks(framing.feed.words());
                let spectrum = |words: &[Wire]| {
                    self.graph
                        .apply(self.engines[prime].forward, &taps.with(words.to_vec()))
                };
                TapSource::Own(branches.map(spectrum).collect())
            }
        }
    }

    /// The convolution of each frame: for each branch and each word, its residues side by side.
    fn convolve(&mut self, frames: &Stream, taps: &[TapSource]) -> Stream {
        let engine = |(prime, engine): (usize, &Engine)| {
            engine.convolve(
                &mut self.graph,
                frames,
                taps.get(prime).unwrap_or(&TapSource::Rom),
            )
        };
        let primes: Vec<Vec<Stream>> = self.engines.iter().enumerate().map(engine).collect();
        let (lead, primes) = (&primes[self.slowest], &primes);
        let words = (0..lead.len())
            .flat_map(|branch| (0..lead[0].words.len()).map(move |word| (branch, word)));
        lead[0].with(words.flat_map(|(branch, word)| {
            primes
                .iter()
                .map(move |own| own[branch].words[word].clone())
        }))
    }

    /// Regroups the overlap discard's words value by value, without the imaginary parts that real results lack.
    fn values(&self, framing: &Framing, words: &[Wire]) -> Vec<Wire> {
        let (primes, feed) = (self.engines.len(), framing.inverse_feed);
        let (values, parts) = (
            framing.branches() * feed.width(),
            self.convolution.words() << u32::from(framing.paired),
        );
        let first = |value: usize, part: usize| match feed {
            Feed::Serial => part * values + value,
            _ => value * feed.words() / feed.width() + part,
        };
        let residues =
            |index: usize| &words[first(index / parts, index % parts) * primes..][..primes];
        (0..values * parts).flat_map(residues).cloned().collect()
    }

    /// Reorders the words of a beat for the port. They come by filter, phase and lane, and leave by lane, phase and filter, slowest first.
    fn in_port_order(&self, framing: &Framing, words: &[Wire]) -> Vec<Wire> {
        let ([phases, filters], width) = (framing.parallel, framing.inverse_feed.width());
        let values: Vec<&[Wire]> = words
            .chunks(words.len() / (phases * filters * width))
            .collect();
        let value = |index: usize| {
            let (filter, phase, lane) = (
                index % filters,
                index / filters % phases,
                index / filters / phases,
            );
            values[(filter * phases + phase) * width + lane]
        };
        (0..values.len()).flat_map(value).cloned().collect()
    }

    /// One stream from several that take turns, by a tree of multiplexers.
    fn merged(&mut self, name: &str, mut streams: Vec<Stream>) -> Stream {
        let mut count = 0;
        while streams.len() > 1 {
            let merge = |group: &[Stream]| {
                count += 1;
                let module =
                    routing::merge(&format!("{name}{count}"), group.len(), &slots(&group[0]));
                let operator = self.graph.sequential(module);
                let instance = self.graph.place(operator);
                for (index, stream) in group.iter().enumerate() {
                    self.graph.top.connect(
                        instance,
                        &format!("valid{index}"),
                        stream.valid.clone(),
                    );
                    self.graph
                        .top
                        .connect(instance, &format!("data{index}"), stream.words.clone());
                }
                self.graph
                    .output(instance, group[0].time + operator.latency)
            };
            streams = streams.chunks(MERGED).map(merge).collect();
        }
        streams.remove(0)
    }
}

fn slots(stream: &Stream) -> Vec<crate::hardware::netlist::Slot> {
    stream
        .words
        .iter()
        .map(|wire| any_word(wire.width))
        .collect()
}
