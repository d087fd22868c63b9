//! Ranks graphs, and spends the optimiser's effort on those that can win.

use super::Candidate;
use crate::Algorithm;
use crate::program::{Graph, Prices, tune_factors};

/// The optimiser's visits to edges, for all the graphs of one request.
const EFFORT: usize = 5_000_000;
/// How many graphs get a share of it.
const FINALISTS: usize = 8;

pub(super) struct Entry {
    pub(super) algorithm: Algorithm,
    pub(super) graph: Graph,
}

/// The best few of `entries` after tuning, cheapest first. Among equals the earlier one wins.
pub(super) fn finalists(entries: Vec<Entry>, prices: &mut Prices) -> Vec<Candidate> {
    let mut entries = distinct(entries, |entry| entry.graph.clone());
    if entries.len() > FINALISTS {
        tune(&mut entries, prices, EFFORT / 3);
        entries.sort_by_cached_key(|entry| prices.total(&entry.graph));
        // Graphs that cost the same at the same depth are nearly always one graph renumbered.
        entries = distinct(entries, |entry| outline(&entry.graph, prices));
        entries.truncate(FINALISTS);
    }
    tune(&mut entries, prices, EFFORT * 2 / 3);
    let finish = |Entry { algorithm, graph }| {
        let program = graph.program();
        let rank = (prices.total(&graph), program.counts().negations);
        (rank, Candidate { algorithm, program })
    };
    let mut ranked: Vec<_> = entries.into_iter().map(finish).collect();
    ranked.sort_by_key(|(rank, _)| *rank);
    ranked.into_iter().map(|(_, candidate)| candidate).collect()
}

fn tune(entries: &mut [Entry], prices: &mut Prices, effort: usize) {
    let share = effort / entries.len().max(1);
    for entry in entries {
        // A plain matrix has no inner products to move.
        if entry.algorithm != Algorithm::Direct {
            entry.graph = tune_factors(&entry.graph, prices, share);
        }
    }
}

fn outline(graph: &Graph, prices: &mut Prices) -> (i64, usize, usize) {
    (prices.total(graph), graph.sums.len(), graph.waits())
}

fn distinct<K: std::hash::Hash + Eq>(
    mut entries: Vec<Entry>,
    mut key: impl FnMut(&Entry) -> K,
) -> Vec<Entry> {
    let mut seen = rustc_hash::FxHashSet::default();
    entries.retain(|entry| seen.insert(key(entry)));
    entries
}
