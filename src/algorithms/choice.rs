//! Ranks graphs, and spends the optimiser's effort on those that can win.

use std::hash::Hash;

use rustc_hash::FxHashSet;

use super::Candidate;
use crate::Algorithm;
use crate::program::{Graph, Prices, rewrite, tune_factors};

/// How many graphs get the greater part of the effort.
const FINALISTS: usize = 8;
/// How many of them are searched for coincidences.
const REWRITTEN: usize = 4;

/// The work for one request. It is counted, never timed, so the result is the same everywhere.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// Visits to edges while tuning factors.
    pub(super) visits: usize,
    /// Steps of the search for coincidences.
    pub(super) steps: usize,
}

impl Effort {
    pub(super) const FULL: Self = Self {
        visits: 4_000_000,
        steps: 240_000,
    };
}

pub(super) struct Entry {
    pub(super) algorithm: Algorithm,
    pub(super) graph: Graph,
}

/// The best few of `entries` after tuning, cheapest first. Among equals the earlier one wins.
pub(super) fn finalists(
    entries: Vec<Entry>,
    prices: &mut Prices,
    effort: Effort,
) -> Vec<Candidate> {
    let mut entries = distinct(entries, |entry| entry.graph.clone());
    if entries.len() > FINALISTS {
        tune(&mut entries, prices, effort.visits / 3);
        entries = shortlist(entries, prices);
    }
    tune(&mut entries, prices, effort.visits * 2 / 3);

    // The others stay as they were published.
    let own = entries
        .iter()
        .filter(|e| e.algorithm == Algorithm::Hadamard);
    let rewritten = |(entry, seed): (&Entry, u64)| {
        let graph = rewrite(&entry.graph, prices, effort.steps / REWRITTEN, seed)?;
        let algorithm = entry.algorithm;
        Some(Entry { algorithm, graph })
    };
    let rewritten: Vec<Entry> = own.take(REWRITTEN).zip(0..).filter_map(rewritten).collect();
    entries.extend(rewritten);

    let entries = shortlist(entries, prices);
    let finish = |Entry { algorithm, graph }| {
        let program = graph.program();
        Candidate { algorithm, program }
    };
    entries.into_iter().map(finish).collect()
}

/// Takes by turns the cheapest graph, and the cheapest when each wait for a layer costs a register.
fn shortlist(entries: Vec<Entry>, prices: &mut Prices) -> Vec<Entry> {
    let outline = |entry: Entry| {
        let graph = &entry.graph;
        let outline = (prices.total(graph), prices.waits(graph), graph.sums.len());
        (outline, entry)
    };
    // Graphs with one outline are nearly always one graph, renumbered.
    let mut left = distinct(entries.into_iter().map(outline).collect(), |row| row.0);
    let mut chosen = Vec::new();
    for wait_price in [0, Prices::ADDITION / 2]
        .into_iter()
        .cycle()
        .take(FINALISTS)
    {
        let cost = |&index: &usize| {
            let (total, waits, _) = left[index].0;
            total + wait_price * waits as i64
        };
        if let Some(index) = (0..left.len()).min_by_key(cost) {
            chosen.push(left.remove(index));
        }
    }
    chosen.sort_by_key(|((total, ..), _)| *total);
    chosen.into_iter().map(|(_, entry)| entry).collect()
}

fn tune(entries: &mut [Entry], prices: &mut Prices, visits: usize) {
    let share = visits / entries.len().max(1);
    for entry in entries {
        // A plain matrix has no inner products to move.
        if entry.algorithm != Algorithm::Direct {
            entry.graph = tune_factors(&entry.graph, prices, share);
        }
    }
}

fn distinct<T, K: Hash + Eq>(mut items: Vec<T>, key: impl Fn(&T) -> K) -> Vec<T> {
    let mut seen = FxHashSet::default();
    items.retain(|item| seen.insert(key(item)));
    items
}
