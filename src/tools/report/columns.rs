//! Every column that a comparison has, for its tables and its plots.

use serde_json::Value;

use crate::algorithms::decompositions::published;
use crate::algorithms::program::Counts;
use crate::tools::compare::Entry;
use crate::{Algorithm, Error, Result, Signal, Spectrum, Target};

/// What a column counts. Columns with the same one share a chart.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Quantity {
    /// Words, or a choice that names the row.
    Name,
    /// A figure in the target's unit of area.
    Area(&'static str),
    Other(&'static str),
}

/// Whether a figure is exact, always an estimate, or an estimate until the core or its direct form is measured.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Basis {
    Exact,
    Estimate,
    Core,
    Direct,
}

pub(crate) struct ColumnSpec {
    pub(super) key: &'static str,
    pub(super) title: &'static str,
    pub(super) quantity: Quantity,
    basis: Basis,
    /// Whether it tells people something of these rows.
    pub(super) is_of_interest: fn(&[&Entry]) -> bool,
    pub(super) figure: fn(&Entry) -> Option<Value>,
}

impl ColumnSpec {
    pub(super) fn is_estimate(&self, entry: &Entry) -> bool {
        match self.basis {
            Basis::Exact => false,
            Basis::Estimate => true,
            Basis::Core => entry.measured().is_none(),
            Basis::Direct => entry
                .direct()
                .is_none_or(|direct| direct.measured().is_none()),
        }
    }

    pub(super) fn number(&self, entry: &Entry) -> Option<f64> {
        (self.figure)(entry)?.as_f64()
    }
}

const fn column(
    key: &'static str,
    title: &'static str,
    (quantity, basis): (Quantity, Basis),
    is_of_interest: fn(&[&Entry]) -> bool,
    figure: fn(&Entry) -> Option<Value>,
) -> ColumnSpec {
    ColumnSpec {
        key,
        title,
        quantity,
        basis,
        is_of_interest,
        figure,
    }
}

const fn exact(quantity: &'static str) -> (Quantity, Basis) {
    (Quantity::Other(quantity), Basis::Exact)
}

const NAME: (Quantity, Basis) = (Quantity::Name, Basis::Exact);
const PRODUCTS: (Quantity, Basis) = exact("multiplications");
const SUMS: (Quantity, Basis) = exact("additions");
const DELAY: (Quantity, Basis) = exact("delay (samples)");
const AREA: Quantity = Quantity::Area("area");
const COST: Quantity = Quantity::Area("cost");
const FLIP_FLOPS: Quantity = Quantity::Other("flip-flops");
const DSPS: Quantity = Quantity::Other("DSP blocks");
const RAMS: Quantity = Quantity::Other("RAM blocks");

/// The area of a transform's core as well as it is known, which is what a plot shows by default.
#[rustfmt::skip]
pub(super) static BEST_KNOWN_AREA: ColumnSpec =
    column("area", "area", (AREA, Basis::Core), always, |e| cell(e.footprint.area()));

/// Scripts read CSV by position, so a new column goes at the end of its list.
#[rustfmt::skip]
static TRANSFORM_COLUMNS: &[ColumnSpec] = {
    use Basis::{Core, Estimate};
    &[
        column("p", "p", NAME, always, |e| cell(e.manifest.p.clone())),
        column("n", "N", NAME, always, |e| cell(e.manifest.n)),
        column("zeta", "zeta", NAME, never, |e| cell(e.manifest.zeta.clone())),
        column("asked", "asked", NAME, asked_tells_apart, |e| cell(e.asked.clone())),
        column("algorithm", "algorithm", NAME, always, |e| cell(e.manifest.algorithm.to_string())),
        column("target", "target", NAME, |rows| varies(rows, |e| e.manifest.target), |e| cell(e.manifest.target.to_string())),
        column("cells", "cells", NAME, |rows| varies(rows, |e| e.manifest.cells), |e| cell(e.manifest.cells.to_string())),
        column("lanes", "lanes", exact("lanes"), has_beats, |e| cell(e.manifest.lanes)),
        column("clocks_per_sample", "C", exact("cycles per sample"), has_spare_cycles, |e| cell(e.manifest.clocks_per_sample)),
        column("clocks_per_block", "cycles/block", exact("cycles per block"), has_spare_cycles, |e| cell(e.manifest.clocks_per_block)),
        column("architecture", "architecture", NAME, has_beats, |e| cell(serde_json::json!(e.manifest.architecture))),
        column("multiplications", "M", PRODUCTS, always, |e| cell(e.manifest.operations?.multiplications)),
        column("additions", "A", SUMS, always, |e| cell(e.manifest.operations?.additions)),
        column("negations", "neg", exact("negations"), always, |e| cell(e.manifest.operations?.negations)),
        column("operations", "M+A", exact("multiplications plus additions"), always, |e| cell(e.manifest.operations?.operations())),
        column("published_multiplications", "pub. M", PRODUCTS, always, |e| cell(published_counts(e)?.multiplications)),
        column("published_additions", "pub. A", SUMS, always, |e| cell(published_counts(e)?.additions)),
        column("latency", "latency", exact("latency (cycles)"), always, |e| cell(e.manifest.latency)),
        column("estimated_area", "area (est.)", (AREA, Estimate), always, |e| cell(e.manifest.estimate.area)),
        column("estimated_dsps", "DSP (est.)", (DSPS, Estimate), |rows| unmeasured(rows) && has_dsps(rows), |e| cell(e.manifest.estimate.dsps)),
        column("estimated_rams", "RAM (est.)", (RAMS, Estimate), |rows| unmeasured(rows) && has_rams(rows), |e| cell(e.manifest.estimate.rams)),
        column("area", "area", (AREA, Core), always, |e| cell(e.measured()?.area())),
        column("placed_cells", "placed cells", exact("logic cells after packing"), never, |e| cell(e.measured()?.placed_cells?)),
        column("luts", "LUT", exact("LUTs"), always, |e| cell(e.measured()?.resources.luts)),
        column("flip_flops", "FF", (FLIP_FLOPS, Core), always, |e| cell(e.measured()?.resources.flip_flops)),
        column("carry", "carry", exact("carry cells"), never, |e| cell(e.measured()?.resources.carry)),
        column("dsps", "DSP", (DSPS, Core), has_dsps, |e| cell(e.measured()?.resources.dsps)),
        column("rams", "RAM", (RAMS, Core), has_rams, |e| cell(e.measured()?.resources.rams)),
        column("fmax_mhz", "MHz", exact("clock rate (MHz)"), always, |e| cell(rounded(e.measured()?.fmax_mhz?, 1))),
        column("samples_per_clock_per_1000_area", "rate/area", (Quantity::Area("samples per cycle per 1000 of area"), Core), always, rate_per_area),
        column("worth_choosing", "best", NAME, has_trade, |e| cell(e.is_pareto_optimal)),
        column("tools", "tools", NAME, never, tools),
        column("device", "device", NAME, never, |e| cell(e.measured()?.device.clone())),
        column("checked", "checked", NAME, has_unchecked, |e| cell(e.measured()?.verdict.checked)),
        column("note", "note", NAME, always, |e| failure(e).or_else(|| cell(e.measured()?.note.clone()))),
        column("decomposition", "decomposition", NAME, always, |e| cell(e.manifest.decomposition.clone())),
        column("same_as", "same as", NAME, never, |e| cell(e.same_as.as_ref()?.asked.clone())),
        column("same_as_clocks_per_sample", "same at C", NAME, never, |e| cell(e.same_as.as_ref()?.clocks_per_sample)),
        column("estimated_flip_flops", "FF (est.)", (FLIP_FLOPS, Estimate), unmeasured, |e| cell(e.manifest.estimate.flip_flops)),
        column("textbook_multiplications", "book M", PRODUCTS, never, |e| cell(e.textbook?.multiplications)),
        column("textbook_additions", "book A", SUMS, never, |e| cell(e.textbook?.additions)),
        column("bound_multiplications", "bound", PRODUCTS, never, |e| cell(published::dft_bound(e.manifest.n).filter(|_| is_like_the_papers(e))?)),
        column("footnote", "see", NAME, |rows| rows.iter().any(|e| published_as(e) == Some(Algorithm::Paper)), |e| cell(footnote(e)?)),
    ]
};

#[rustfmt::skip]
static FILTER_COLUMNS: &[ColumnSpec] = {
    use Basis::{Core, Direct};
    &[
        column("target", "target", NAME, always, |e| cell(e.manifest.target.to_string())),
        column("clocks_per_sample", "C", exact("cycles per sample"), always, |e| cell(e.manifest.clocks_per_sample)),
        column("taps", "taps", NAME, always, |e| cell(e.taps()?)),
        column("lag", "lag", DELAY, always, |e| cell(e.manifest.lag?)),
        column("area", "area", (AREA, Core), always, |e| cell(e.footprint.area())),
        column("dsps", "DSP", (DSPS, Core), always, |e| cell(e.footprint.dsps())),
        column("rams", "RAM", (RAMS, Core), always, |e| cell(e.footprint.rams())),
        column("cost", "cost", (COST, Core), always, |e| cell(e.footprint.cost())),
        column("fmax_mhz", "MHz", exact("clock rate (MHz)"), always, |e| cell(e.measured()?.fmax_mhz?.floor())),
        column("direct_area", "direct area", (AREA, Direct), always, |e| cell(e.direct()?.area())),
        column("direct_dsps", "direct DSP", (DSPS, Direct), always, |e| cell(e.direct()?.dsps())),
        column("direct_rams", "direct RAM", (RAMS, Direct), always, |e| cell(e.direct()?.rams())),
        column("direct_cost", "direct cost", (COST, Direct), always, |e| cell(e.direct()?.cost())),
        column("figures", "figures", NAME, always, basis),
        column("tools", "tools", NAME, never, tools),
        column("note", "note", NAME, always, failure),
        column("flip_flops", "FF", (FLIP_FLOPS, Core), always, |e| cell(e.footprint.flip_flops())),
        column("direct_flip_flops", "direct FF", (FLIP_FLOPS, Direct), always, |e| cell(e.direct()?.flip_flops())),
        column("delay", "delay", DELAY, always, |e| cell(e.manifest.delay?)),
        column("gain_log2", "gain", exact("gain (log2)"), has_gain, |e| cell(e.manifest.convolution.as_ref()?.gain_log2)),
        column("lanes", "lanes", exact("lanes"), |rows| rows.iter().any(|e| e.manifest.lanes > 1), |e| cell(e.manifest.lanes)),
        column("cells", "cells", NAME, |rows| varies(rows, |e| e.manifest.cells), |e| cell(e.manifest.cells.to_string())),
        column("algorithm", "algorithm", NAME, never, |e| cell(e.manifest.algorithm.to_string())),
        column("latency", "latency", exact("latency (cycles)"), never, |e| cell(e.manifest.latency)),
        column("worth_choosing", "best", NAME, has_trade, |e| cell(e.is_pareto_optimal)),
        column("direct_delay", "direct delay", DELAY, always, |e| cell(e.baseline.as_ref()?.delay)),
        column("direct_structure", "direct structure", NAME, always, |e| cell(e.baseline.as_ref()?.structure.clone())),
    ]
};

/// The columns of a sweep of filters and convolvers, or else of transforms.
pub(crate) fn catalogue(has_taps: bool) -> &'static [ColumnSpec] {
    if has_taps {
        FILTER_COLUMNS
    } else {
        TRANSFORM_COLUMNS
    }
}

pub(super) fn find(catalogue: &'static [ColumnSpec], key: &str) -> Option<&'static ColumnSpec> {
    catalogue.iter().find(|column| column.key == key)
}

/// The columns that `--columns` names.
pub(crate) fn chosen(
    catalogue: &'static [ColumnSpec],
    keys: &[String],
) -> Result<Vec<&'static ColumnSpec>> {
    named(catalogue, keys, "column", |_| true)
}

/// The columns that `--plot-columns` names.
pub(crate) fn plottable(
    catalogue: &'static [ColumnSpec],
    keys: &[String],
) -> Result<Vec<&'static ColumnSpec>> {
    named(catalogue, keys, "column of figures", |column| {
        column.quantity != Quantity::Name
    })
}

fn named(
    catalogue: &'static [ColumnSpec],
    keys: &[String],
    kind: &str,
    suits: fn(&&ColumnSpec) -> bool,
) -> Result<Vec<&'static ColumnSpec>> {
    let column = |(index, key): (usize, &String)| {
        if keys[..index].contains(key) {
            let cause = format!("the column {key} is named twice");
            return Err(Error::request(cause).with_help("name each once"));
        }
        find(catalogue, key).filter(suits).ok_or_else(|| {
            let known = Vec::from_iter(catalogue.iter().filter(suits).map(|column| column.key));
            Error::request(format!("this comparison has no {kind} called {key:?}"))
                .with_help(format!("it has {}", known.join(", ")))
        })
    };
    keys.iter().enumerate().map(column).collect()
}

/// What `area` counts.
pub(crate) fn area_unit(target: Target) -> String {
    let family = target.family();
    format!("{} {}", family.title, family.area_unit)
}

/// The paper counts a forward transform of a signal in GF(p).
fn is_like_the_papers(entry: &Entry) -> bool {
    let core = &entry.manifest;
    !core.inverse
        && (core.signal, core.spectrum, core.degree) == (Signal::Base, Spectrum::Full, 1)
        && core.operations.is_some()
}

/// The algorithm whose published counts stand beside this row. The paper's own stands beside the generator's choices too.
fn published_as(entry: &Entry) -> Option<Algorithm> {
    let core = &entry.manifest;
    let is_chosen = matches!(core.asked.algorithm, Algorithm::Auto | Algorithm::Hadamard)
        && core.algorithm != Algorithm::Custom;
    let (p, fallback) = (core.p.parse().ok()?, is_chosen.then_some(Algorithm::Paper));
    let mut algorithms = [core.algorithm].into_iter().chain(fallback);
    algorithms.find(|&one| is_like_the_papers(entry) && published::counts(p, core.n, one).is_some())
}

fn published_counts(entry: &Entry) -> Option<Counts> {
    let core = &entry.manifest;
    published::counts(core.p.parse().ok()?, core.n, published_as(entry)?)
}

pub(super) fn footnote(entry: &Entry) -> Option<&'static str> {
    let core = &entry.manifest;
    published::discrepancy(core.p.parse().ok()?, core.n, published_as(entry)?)
}

fn cell(value: impl Into<Value>) -> Option<Value> {
    Some(value.into())
}

fn rounded(value: f64, decimals: i32) -> f64 {
    (value * 10_f64.powi(decimals)).round() / 10_f64.powi(decimals)
}

/// Samples in each cycle for a thousand units of area: to two decimals, and more for a small number.
fn rate_per_area(entry: &Entry) -> Option<Value> {
    let area = Some(entry.footprint.area()).filter(|&area| area > 0)?;
    let rate = 1000.0 * entry.samples_per_clock() / area as f64;
    cell(rounded(rate, (1 - rate.log10().floor() as i32).max(2)))
}

fn tools(entry: &Entry) -> Option<Value> {
    cell(entry.measured()?.tools.join(", "))
}

fn failure(entry: &Entry) -> Option<Value> {
    cell(entry.failure()?.message().lines().next()?)
}

fn basis(entry: &Entry) -> Option<Value> {
    cell(match (entry.measured(), entry.direct()?.measured()) {
        (Some(_), Some(_)) => "measured",
        (Some(_), None) => "direct form estimated",
        (None, Some(_)) => "core estimated",
        (None, None) => "estimated",
    })
}

fn always(_: &[&Entry]) -> bool {
    true
}

fn never(_: &[&Entry]) -> bool {
    false
}

fn varies<T: PartialEq>(rows: &[&Entry], choice: fn(&Entry) -> T) -> bool {
    rows.windows(2)
        .any(|pair| choice(pair[0]) != choice(pair[1]))
}

fn asked_tells_apart(rows: &[&Entry]) -> bool {
    let differs = |entry: &&Entry| entry.asked != entry.manifest.algorithm.to_string();
    varies(rows, |entry| entry.asked.clone()) && rows.iter().any(differs)
        || (rows.iter()).any(|entry| entry.manifest.algorithm == Algorithm::Custom)
}

fn has_beats(rows: &[&Entry]) -> bool {
    rows.iter()
        .any(|entry| entry.manifest.lanes < entry.manifest.n)
}

fn has_spare_cycles(rows: &[&Entry]) -> bool {
    rows.iter()
        .any(|entry| entry.manifest.clocks_per_sample > 1)
}

fn has_gain(rows: &[&Entry]) -> bool {
    let mut filters = rows
        .iter()
        .filter_map(|entry| entry.manifest.convolution.as_ref());
    filters.any(|filter| filter.gain_log2 != 0)
}

fn unmeasured(rows: &[&Entry]) -> bool {
    rows.iter().all(|entry| entry.measured().is_none())
}

fn has_dsps(rows: &[&Entry]) -> bool {
    rows.iter().any(|entry| entry.footprint.dsps() > 0)
}

fn has_rams(rows: &[&Entry]) -> bool {
    rows.iter().any(|entry| entry.footprint.rams() > 0)
}

fn has_unchecked(rows: &[&Entry]) -> bool {
    let mut measurements = rows.iter().filter_map(|entry| entry.measured());
    measurements.any(|measured| !measured.verdict.checked)
}

/// Whether the sweep offers one function at several rates.
fn has_trade(rows: &[&Entry]) -> bool {
    let mut rates = std::collections::HashMap::new();
    rows.iter().any(|entry| {
        let rate = (entry.manifest.lanes, entry.manifest.clocks_per_sample);
        *rates.entry(entry.purpose()).or_insert(rate) != rate
    })
}
