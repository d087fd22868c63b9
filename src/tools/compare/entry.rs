//! One core of a sweep, and how it stands to the others.

use std::collections::HashMap;

use super::cache::Meter;
use super::footprint::Footprint;
use super::method::Method;
use crate::algorithms::program::Counts;
use crate::files::manifest::{Kind, Manifest};
use crate::generator::design::{Core, DirectForm, Request, choose_program};
use crate::hardware::family::Fabric;
use crate::math::transform::{Convolution, Function};
use crate::tools::programs::synth::Measurement;
use crate::{Algorithm, Error, Result, Target};

/// Names the row whose circuit another row repeats.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Twin {
    pub(crate) asked: String,
    pub(crate) clocks_per_sample: usize,
}

/// The direct form for a core's taps and rate.
pub(crate) struct Baseline {
    pub(crate) taps: usize,
    pub(crate) footprint: Footprint,
    /// In input samples.
    pub(crate) delay: usize,
    /// Which form it is, in words.
    pub(crate) structure: String,
}

pub(crate) struct Entry {
    pub(crate) manifest: Manifest,
    /// The algorithm that was asked for, or the name of its file.
    pub(crate) asked: String,
    pub(crate) footprint: Footprint,
    /// For a filter or a convolver.
    pub(crate) baseline: Option<Baseline>,
    /// For a transform's program, the steps of the same algorithm as it is defined.
    pub(crate) textbook: Option<Counts>,
    /// The row that shows this very circuit, if that is another row.
    pub(crate) same_as: Option<Twin>,
    /// No other core for its function and target is at least as good in throughput, area, DSP and RAM, and better in one.
    pub(crate) is_pareto_optimal: bool,
    fingerprint: Vec<u64>,
}

impl Baseline {
    /// With a meter it is measured, unless it is of a kind that is only estimated.
    fn new(convolution: &Convolution, manifest: &Manifest, meter: Option<&Meter>) -> Result<Self> {
        let direct = DirectForm::new(convolution, manifest);
        let fabric = Fabric::new(manifest.target, manifest.dsp);
        let area = direct.area(&fabric);
        let estimate = [fabric.sites(area), area.flip_flops, area.dsps, area.rams];
        let verilog = meter.map(|_| direct.verilog()).transpose()?.flatten();
        let measurement = (meter.zip(verilog)).map(|(meter, text)| meter.count(manifest, &text));
        Ok(Self {
            taps: convolution.length(),
            delay: direct.delay(),
            structure: direct.structure(),
            footprint: Footprint::new(&fabric, estimate.map(|count| count as usize), measurement),
        })
    }
}

impl Entry {
    pub(super) fn new(request: &Request, meter: Option<&Meter>) -> Result<Self> {
        let core = Core::generate(request)?;
        let manifest = core.manifest().clone();
        let (baseline, textbook) = match manifest.function()? {
            Function::Convolution(convolution) => {
                (Some(Baseline::new(&convolution, &manifest, meter)?), None)
            }
            Function::Transform(_) if manifest.operations.is_some() => {
                let (_, defined) = choose_program(&Request {
                    optimize: false,
                    ..request.clone()
                })?;
                (None, Some(defined.program.counts()))
            }
            Function::Transform(_) => (None, None),
        };
        let measurement = meter.map(|meter| meter.measure(&core));
        let (fabric, own) = (
            Fabric::new(manifest.target, manifest.dsp),
            manifest.estimate,
        );
        Ok(Self {
            asked: Method::of(request).name(),
            footprint: Footprint::new(
                &fabric,
                [own.area, own.flip_flops, own.dsps, own.rams],
                measurement,
            ),
            baseline,
            textbook,
            same_as: None,
            is_pareto_optimal: false,
            fingerprint: core.fingerprint(),
            manifest,
        })
    }

    pub(crate) fn measured(&self) -> Option<&Measurement> {
        self.footprint.measured()
    }

    pub(crate) fn direct(&self) -> Option<&Footprint> {
        Some(&self.baseline.as_ref()?.footprint)
    }

    pub(crate) fn taps(&self) -> Option<usize> {
        Some(self.baseline.as_ref()?.taps)
    }

    pub(crate) fn failure(&self) -> Option<&Error> {
        self.footprint
            .failure()
            .or_else(|| self.direct()?.failure())
    }

    /// The core's real throughput, which for a transform may be more than was asked for.
    pub(crate) fn samples_per_clock(&self) -> f64 {
        let core = &self.manifest;
        match core.kind {
            Kind::Filter => core.lanes as f64 / core.clocks_per_sample as f64,
            _ => core.n as f64 / core.clocks_per_block as f64,
        }
    }

    /// What the core computes, and on which target: cores that agree in this compete. A filter's primes and frame length do not count.
    pub(crate) fn purpose(&self) -> (&str, usize, Target) {
        let core = &self.manifest;
        let (p, size) = self.taps().map_or((&core.p[..], core.n), |taps| ("", taps));
        (p, size, core.target)
    }

    fn twin(&self) -> Twin {
        Twin {
            asked: self.asked.clone(),
            clocks_per_sample: self.manifest.clocks_per_sample,
        }
    }

    fn beats(&self, other: &Self) -> bool {
        let costs = |entry: &Self| {
            let used = &entry.footprint;
            let [area, dsps, rams] = [used.area(), used.dsps(), used.rams()].map(|n| n as f64);
            [-entry.samples_per_clock(), area, dsps, rams]
        };
        let (ours, theirs) = (costs(self), costs(other));
        self.purpose() == other.purpose()
            && ours != theirs
            && ours.iter().zip(&theirs).all(|(a, b)| a <= b)
    }
}

/// Where several requests gave the same circuit, marks all but one as repeats. The one that stays has a specific
/// algorithm and the fewest cycles.
pub(super) fn mark_repeats(entries: &mut [Entry]) {
    let mut order: Vec<usize> = (0..entries.len()).collect();
    order.retain(|&index| entries[index].baseline.is_none());
    // `auto` and `hadamard` cover many decompositions, so any other name says more.
    order.sort_by_key(|&index| {
        let entry = &entries[index];
        let vague =
            [Algorithm::Auto, Algorithm::Hadamard].map(|name| entry.asked == name.to_string());
        (entry.manifest.clocks_per_sample, vague)
    });
    let mut shown = HashMap::new();
    for index in order {
        let entry = &mut entries[index];
        let (core, own) = (&entry.manifest, entry.twin());
        let key = (
            entry.fingerprint.clone(),
            core.p.clone(),
            core.n,
            core.target,
            core.cells,
        );
        let first = shown.entry(key).or_insert_with(|| own.clone());
        entry.same_as = (*first != own).then(|| first.clone());
    }
}

/// A repeat does not compete, and nor does a core whose measurement failed.
pub(super) fn mark_best(entries: &mut [Entry]) {
    let competes = |entry: &&Entry| entry.same_as.is_none() && entry.footprint.failure().is_none();
    for index in 0..entries.len() {
        let entry = &entries[index];
        let is_beaten = (entries.iter().filter(competes)).any(|other| other.beats(entry));
        entries[index].is_pareto_optimal = competes(&entry) && !is_beaten;
    }
}
