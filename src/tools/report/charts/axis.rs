//! The choices in which the cores of a sweep differ, and how they divide it into charts.

use crate::tools::compare::Entry;

/// A choice that may differ between the cores.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum SweepAxis {
    /// A transform's blocklength, or a filter's taps.
    Length,
    /// Lanes and cycles per sample, which lie on one scale.
    Rate,
    Prime,
    Algorithm,
    Cells,
    Target,
    /// The odd part of the blocklength. It only tells lines apart.
    OddPart,
}

fn odd_part(entry: &Entry) -> usize {
    let n = entry.manifest.n;
    entry.taps().map_or(n >> n.trailing_zeros(), |_| 1)
}

impl SweepAxis {
    pub(super) const ALL: [Self; 6] = [
        Self::Length,
        Self::Rate,
        Self::Prime,
        Self::Algorithm,
        Self::Cells,
        Self::Target,
    ];

    pub(super) fn title(self, entry: &Entry) -> &'static str {
        match self {
            Self::Length if entry.taps().is_some() => "taps",
            Self::Length | Self::OddPart => "blocklength N",
            Self::Rate => "rate asked for (samples per cycle)",
            Self::Prime => "prime p",
            Self::Algorithm => "algorithm",
            Self::Cells => "cells",
            Self::Target => "target, and the unit of its area",
        }
    }

    /// Names a place on the axis.
    pub(super) fn label(self, entry: &Entry) -> String {
        let (core, (p, size, _)) = (&entry.manifest, entry.purpose());
        match self {
            Self::Length => size.to_string(),
            Self::Rate if core.clocks_per_sample > 1 => format!("1/{}", core.clocks_per_sample),
            Self::Rate => core.lanes.to_string(),
            Self::Prime => p.to_owned(),
            Self::Algorithm => entry.asked.clone(),
            Self::Cells => core.cells.to_string(),
            Self::Target => format!("{}, {}", core.target, core.target.family().area_unit),
            Self::OddPart => odd_part(entry).to_string(),
        }
    }

    /// That place as a number, unless the choices are names.
    pub(super) fn number(self, entry: &Entry) -> Option<f64> {
        let core = &entry.manifest;
        match self {
            Self::Length | Self::Prime | Self::OddPart => self.label(entry).parse().ok(),
            Self::Rate => Some(core.lanes as f64 / core.clocks_per_sample as f64),
            Self::Algorithm | Self::Cells | Self::Target => None,
        }
    }

    /// A line joins only cores that agree in this number. Other lengths and primes have other algorithms and arithmetic.
    pub(super) fn kinship(self, entry: &Entry) -> Option<usize> {
        match self {
            Self::Length => Some(odd_part(entry)),
            Self::Rate => Some(0),
            _ => None,
        }
    }

    /// Names a core among `cores`. One with N lanes is called fully parallel, unless a longer core has N lanes too.
    pub(super) fn legend(self, entry: &Entry, cores: &[&Entry]) -> String {
        let core = &entry.manifest;
        let is_as_wide =
            |other: &&Entry| other.manifest.lanes == core.n && other.manifest.n > core.n;
        let is_kin =
            |other: &&Entry| odd_part(other) == odd_part(entry) && other.manifest.n != core.n;
        match self {
            Self::Length if entry.taps().is_some() => format!("{} taps", self.label(entry)),
            Self::Length => format!("N = {}", core.n),
            Self::Rate if core.clocks_per_sample > 1 => format!("C = {}", core.clocks_per_sample),
            Self::Rate if core.lanes == core.n && !cores.iter().any(is_as_wide) => {
                "fully parallel".to_owned()
            }
            Self::Rate => format!("L = {}", core.lanes),
            Self::Prime => format!("p = {}", self.label(entry)),
            Self::Target => core.target.to_string(),
            Self::OddPart if odd_part(entry) == 1 => "N = 2ᵏ".to_owned(),
            Self::OddPart if !cores.iter().any(is_kin) => "other N".to_owned(),
            Self::OddPart => format!("N = {}·2ᵏ", odd_part(entry)),
            Self::Algorithm | Self::Cells => self.label(entry),
        }
    }

    pub(super) fn variety(self, cores: &[&Entry]) -> usize {
        grouped(cores, &[self]).len()
    }
}

/// Some cores, and the choices that they share, in words.
pub(super) type Cohort<'a> = (String, Vec<&'a Entry>);

/// The cores that agree on `axes`, in the order of the sweep.
pub(super) fn grouped<'a>(cores: &[&'a Entry], axes: &[SweepAxis]) -> Vec<Cohort<'a>> {
    let mut cohorts: Vec<Cohort> = vec![];
    for &entry in cores {
        let parts: Vec<String> = axes.iter().map(|axis| axis.legend(entry, cores)).collect();
        let name = parts.join(", ");
        match cohorts.iter_mut().find(|cohort| cohort.0 == name) {
            Some(cohort) => cohort.1.push(entry),
            None => cohorts.push((name, vec![entry])),
        }
    }
    cohorts
}

/// Divides `cores` into named charts, each with at `most` that many series, which differ in the axes `across`.
/// Each target has charts of its own, as it has its own unit.
pub(super) fn panels<'a>(
    cores: &[&'a Entry],
    across: &[SweepAxis],
    most: usize,
) -> Vec<(String, Vec<Cohort<'a>>)> {
    let mut inner: Vec<SweepAxis> = across
        .iter()
        .copied()
        .filter(|axis| axis.variety(cores) > 1)
        .collect();
    let mut outer: Vec<SweepAxis> = inner
        .extract_if(.., |axis| *axis == SweepAxis::Target)
        .collect();
    inner.sort_by_key(|axis| std::cmp::Reverse(axis.variety(cores)));
    while inner.len() > 1 && grouped(cores, &inner).len() > most {
        outer.extend(inner.pop());
    }
    let mut panels = vec![];
    for (name, cores) in grouped(cores, &outer) {
        let mut series = grouped(&cores, &inner);
        // The first prime of a sweep may lack some lengths, which would then come last.
        if inner == [SweepAxis::Length] {
            series.sort_by_key(|cohort| cohort.1[0].purpose().1);
        }
        let each = series.len().div_ceil(series.len().div_ceil(most));
        panels.extend(
            series
                .chunks(each)
                .map(|series| (name.clone(), series.to_vec())),
        );
    }
    panels
}
