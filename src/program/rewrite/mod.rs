//! Searches a small field for coincidences: other sums that give the same values for less.
//!
//! It cuts out a few neighbouring sums around a product, walks at random among all the graphs that
//! compute the same, and puts back the cheapest. The walk is seeded and bounded by counts.

mod patch;
mod walk;

use super::{Builder, Graph, Prices, Term};
use patch::Patch;

/// In a larger field, constants too seldom coincide.
const LARGEST_PRIME: u64 = 255;
/// In a larger graph, the few windows that there is time for would change little.
const LARGEST_GRAPH: usize = 400;
const STEPS_PER_PRODUCT: usize = 6_000;
/// The steps are shared among at most this many windows.
const WINDOWS: usize = 24;
/// The most layers, sums and inputs in one window.
const LAYERS: usize = 3;
const SUMS: usize = 12;
const INPUTS: usize = 6;

/// A cheaper graph for the same matrix, if `steps` steps of the walk find one.
pub(crate) fn rewrite(
    graph: &Graph,
    prices: &mut Prices,
    steps: usize,
    seed: u64,
) -> Option<Graph> {
    if graph.field.p() > LARGEST_PRIME || graph.sums.len() > LARGEST_GRAPH {
        return None;
    }
    let steps = steps.min(STEPS_PER_PRODUCT * graph.products().len());
    let mut best = graph.clone();
    let share = steps / windows(graph).len().clamp(1, WINDOWS);
    let mut tried = Vec::new();
    let mut left = steps;
    'search: while left >= share.max(1) {
        for window in windows(&best) {
            let (inner, inputs, exports) = cut_out(&best, &window);
            if tried.contains(&inner) {
                continue;
            }
            left -= share;
            let found = walk::cheapest(&Patch::new(&inner), prices, share, seed);
            let patched = put_back(&best, &window, &found, &inputs, &exports);
            tried.extend([inner, found]);
            if prices.total(&patched) < prices.total(&best) {
                best = patched;
            }
            continue 'search;
        }
        break;
    }
    (best != *graph).then_some(best)
}

/// The connected sets of sums within a few successive layers, if they are small and have a product.
fn windows(graph: &Graph) -> Vec<Vec<usize>> {
    let operands = |node: usize| graph.sums[node - graph.inputs];
    // Counted from the outputs, so that no path leaves a window and comes back.
    let mut heights = vec![0; graph.nodes()];
    for node in (graph.inputs..graph.nodes()).rev() {
        for term in operands(node) {
            heights[term.node] = heights[term.node].max(heights[node] + 1);
        }
    }
    let products = graph.products();
    let mut windows = Vec::new();
    for layers in 2..=LAYERS {
        for lowest in 0..heights.iter().copied().max().unwrap_or(0) {
            let band = lowest..lowest + layers;
            let members = (graph.inputs..graph.nodes()).filter(|&n| band.contains(&heights[n]));
            let members: Vec<usize> = members.collect();
            let mut parts = petgraph::unionfind::UnionFind::new(graph.nodes());
            for &node in &members {
                for term in operands(node) {
                    parts.union(node, term.node);
                }
            }
            for &(node, _) in &products {
                let joined = members.iter().filter(|&&other| parts.equiv(node, other));
                let window: Vec<usize> = joined.copied().collect();
                let fits = (2..=SUMS).contains(&window.len()) && !windows.contains(&window);
                if fits && cut_out(graph, &window).0.inputs <= INPUTS {
                    windows.push(window);
                }
            }
        }
    }
    windows
}

/// The window as a graph of its own, the nodes that it reads, and the terms that are read from it.
fn cut_out(graph: &Graph, window: &[usize]) -> (Graph, Vec<usize>, Vec<Term>) {
    let operands = |node: &usize| graph.sums[node - graph.inputs];
    let read = window.iter().flat_map(operands).map(|term| term.node);
    let mut inputs: Vec<usize> = read.filter(|node| !window.contains(node)).collect();
    inputs.sort_unstable();
    inputs.dedup();

    let outside = (graph.inputs..graph.nodes()).filter(|node| !window.contains(node));
    let mut exports: Vec<Term> = (outside.flat_map(|node| operands(&node)))
        .chain(graph.outputs.iter().copied())
        .filter(|term| !term.is_zero() && window.contains(&term.node))
        .collect();
    exports.sort_unstable_by_key(|term| (term.node, term.factor));
    exports.dedup();

    let local = |term: Term| {
        let place = inputs.iter().chain(window).position(|&n| n == term.node);
        Term {
            node: place.unwrap_or_default(),
            ..term
        }
    };
    let inner = Graph {
        field: graph.field,
        inputs: inputs.len(),
        sums: window.iter().map(|n| operands(n).map(local)).collect(),
        outputs: exports.iter().copied().map(local).collect(),
    };
    (inner, inputs, exports)
}

fn put_back(
    graph: &Graph,
    window: &[usize],
    inner: &Graph,
    inputs: &[usize],
    exports: &[Term],
) -> Graph {
    let mut after = vec![false; graph.nodes()];
    window.iter().for_each(|&node| after[node] = true);
    for (index, sum) in graph.sums.iter().enumerate() {
        after[graph.inputs + index] |= sum.iter().any(|term| after[term.node]);
    }
    let mut builder = Builder::new(graph.field, graph.inputs);
    let mut nodes = builder.inputs();
    nodes.resize(graph.nodes(), Term::ZERO);
    let mut results = Vec::new();
    let read = |term: Term, nodes: &[Term], results: &[Term]| {
        let export = exports.iter().position(|&export| export == term);
        export.map_or(nodes[term.node].times(graph.field, term.factor), |i| {
            results[i]
        })
    };
    for later in [false, true] {
        if later {
            let inputs: Vec<Term> = inputs.iter().map(|&node| nodes[node]).collect();
            results = builder.run(inner, &inputs);
        }
        for node in graph.inputs..graph.nodes() {
            if after[node] == later && !window.contains(&node) {
                let [a, b] = graph.sums[node - graph.inputs].map(|t| read(t, &nodes, &results));
                nodes[node] = builder.add(a, b);
            }
        }
    }
    let outputs = graph.outputs.iter().map(|&t| read(t, &nodes, &results));
    builder.finish(outputs.collect())
}
