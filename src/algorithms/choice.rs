//! Ranks graphs, and spends the optimiser's effort on those that can win.

use std::hash::Hash;

use rustc_hash::FxHashSet;

use super::Candidate;
use crate::Algorithm;
use crate::program::{Graph, Prices, rewrite, shorten, tune_factors};

/// One graph in this many is tuned again, that much harder.
const SELECTION: usize = 4;
/// How many graphs are searched for coincidences.
const REWRITTEN: usize = 4;
/// The most tuned graphs, and the most untouched ones, that a caller is offered.
const OFFERED: usize = 10;
/// Fewer are offered where each kind would have more sums than this.
const OFFERED_SUMS: usize = 1_400;

/// The work on one algorithm. It is counted, never timed, so the result is the same everywhere.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// Visits to edges in each of the two rounds of tuning.
    pub(super) visits: usize,
    /// Steps of the random walk among coincidences.
    pub(super) steps: usize,
    /// Steps tried in the search for shortcuts.
    pub(super) tries: usize,
}

impl Effort {
    pub(super) const FULL: Self = Self {
        visits: 1_200_000,
        steps: 160_000,
        tries: 300_000,
    };
    /// Rough prices do not repay a long search, and shortcuts only make a graph deep.
    const FOR_OFFERS: Self = Self {
        visits: 400_000,
        steps: 80_000,
        tries: 0,
    };
}

#[derive(Clone)]
pub(super) struct Entry {
    pub(super) algorithm: Algorithm,
    pub(super) graph: Graph,
}

impl Entry {
    pub(super) fn candidate(&self) -> Candidate {
        Candidate {
            algorithm: self.algorithm,
            program: self.graph.program(),
        }
    }
}

/// The entries after optimisation. Each algorithm's result is the same whatever others are there,
/// so `auto` is never worse than one that is named.
pub(super) fn optimised(entries: &[Entry], prices: &mut Prices, effort: Effort) -> Vec<Entry> {
    let mut results = Vec::new();
    for own in entries.chunk_by(|a, b| a.algorithm == b.algorithm) {
        let algorithm = own[0].algorithm;
        let mut graphs: Vec<Graph> = own.iter().map(|entry| entry.graph.clone()).collect();
        // A plain matrix has no inner products to move.
        if algorithm != Algorithm::Direct {
            graphs = tuned(graphs, prices, effort.visits);
        }
        // The others stay the algorithms that they are named for.
        if algorithm == Algorithm::Hadamard {
            let steps = effort.steps / REWRITTEN;
            let seeded = graphs.iter().take(REWRITTEN).zip(0..);
            let found = seeded.filter_map(|(graph, seed)| rewrite(graph, prices, steps, seed));
            graphs.extend(found.collect::<Vec<Graph>>());
            let best = graphs.iter().min_by_key(|graph| prices.total(graph));
            graphs.extend(best.and_then(|best| shorten(best, prices, effort.tries)));
        }
        results.extend(graphs.into_iter().map(|graph| Entry { algorithm, graph }));
    }
    results
}

/// The graphs with their factors tuned, cheapest first.
fn tuned(graphs: Vec<Graph>, prices: &mut Prices, visits: usize) -> Vec<Graph> {
    let share = visits / graphs.len().max(SELECTION * SELECTION);
    let mut graphs = distinct(graphs, Graph::clone);
    let selected = graphs.len().div_ceil(SELECTION);
    for (count, visits) in [(graphs.len(), share), (selected, share * SELECTION)] {
        for graph in graphs.iter_mut().take(count) {
            *graph = tune_factors(graph, prices, visits);
        }
        graphs = distinct(graphs, |graph| prices.outline(graph));
        graphs.sort_by_cached_key(|graph| prices.total(graph));
    }
    graphs
}

/// A few different programs for a caller who knows their cost better than `prices` can tell.
///
/// Graphs as they were built are among them: their layers are regular, which often saves more than
/// a product does.
pub(super) fn offers(built: Vec<Entry>, prices: &mut Prices) -> Vec<Candidate> {
    let sums = built.iter().map(|entry| entry.graph.sums.len()).min();
    let count = (OFFERED_SUMS / sums.unwrap_or(0).max(1)).clamp(2, OFFERED);
    let tuned = optimised(&built, prices, Effort::FOR_OFFERS);
    let mut chosen = shortlist(tuned, prices, count);
    chosen.extend(shortlist(built, prices, count));
    let chosen = distinct(chosen, |entry| entry.graph.clone());
    chosen.iter().map(Entry::candidate).collect()
}

/// Takes by turns the cheapest graph, and the cheapest when each wait for a layer costs a register.
fn shortlist(entries: Vec<Entry>, prices: &mut Prices, count: usize) -> Vec<Entry> {
    let outlined = |entry: Entry| (prices.outline(&entry.graph), entry);
    let outlined = entries.into_iter().map(outlined).collect();
    let mut left = distinct(outlined, |(outline, entry)| (*outline, entry.algorithm));
    let mut chosen = Vec::new();
    for wait_price in [0, Prices::ADDITION / 2].into_iter().cycle().take(count) {
        let cost = |&index: &usize| left[index].0.cost + wait_price * left[index].0.waits as i64;
        if let Some(index) = (0..left.len()).min_by_key(cost) {
            chosen.push(left.remove(index).1);
        }
    }
    chosen
}

fn distinct<T, K: Hash + Eq>(mut items: Vec<T>, mut key: impl FnMut(&T) -> K) -> Vec<T> {
    let mut seen = FxHashSet::default();
    items.retain(|item| seen.insert(key(item)));
    items
}
