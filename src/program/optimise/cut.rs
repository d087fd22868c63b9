//! Global moves: the best set of nodes to take one factor is a minimum cut.
//!
//! This is what carries the 1/N of an inverse back through the layers, to constants that are there
//! anyway.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use smallvec::SmallVec;

use super::min_cut::Network;
use super::scaling::{Factor, Scaling};

/// One cut costs about this many visits to each edge.
const VISITS_PER_EDGE: usize = 12;
const UNCUTTABLE: i64 = 1 << 40;

/// Tries the constants of the graph as factors, those that cost most first, until none gains.
pub(super) fn improve(scaling: &mut Scaling, effort: usize) {
    let end = scaling.work + effort;
    let mut gained = true;
    while std::mem::take(&mut gained) {
        for by in factors(scaling) {
            if scaling.work >= end {
                return;
            }
            scaling.work += VISITS_PER_EDGE * scaling.edges.len();
            let nodes = Choice::new(scaling, by).scaled_nodes(scaling);
            if scaling.scale(&nodes, by) < 0 {
                gained = true;
            } else {
                scaling.undo();
            }
        }
    }
}

fn factors(scaling: &Scaling) -> Vec<Factor> {
    let mut spent: BTreeMap<u64, (i64, Factor)> = BTreeMap::new();
    for (index, edge) in scaling.edges.iter().enumerate() {
        if edge.price > 0 {
            let entry = spent.entry(scaling.magnitude(index));
            entry.or_insert((0, edge.factor)).0 += edge.price;
        }
    }
    let mut spent: Vec<_> = spent.into_values().collect();
    spent.sort_by_key(|&(cost, _)| Reverse(cost));
    let both = |(_, factor): (i64, Factor)| [factor, factor.inverted()];
    spent.into_iter().flat_map(both).collect()
}

/// Which nodes to scale. An arc's capacity is paid when its tail is scaled and its head is not. Node
/// `i` of the graph is node `i` here, and all inputs and outputs are `kept`.
struct Choice {
    network: Network,
    scaled: usize,
    kept: usize,
    /// What it costs to scale each node, whatever its neighbours do.
    own_costs: Vec<i64>,
}

impl Choice {
    fn new(scaling: &mut Scaling, by: Factor) -> Self {
        let graph = scaling.graph;
        let mut network = Network::default();
        (0..graph.nodes()).for_each(|_| _ = network.add_node());
        let (scaled, kept) = (network.add_node(), network.add_node());
        let place = |node: Option<usize>| node.filter(|&n| n >= graph.inputs).unwrap_or(kept);
        let mut choice = Self {
            network,
            scaled,
            kept,
            own_costs: Vec::new(),
        };
        for node in 0..graph.nodes() {
            let mut leaving: SmallVec<[_; 4]> = (scaling.leaving[node].iter())
                .map(|&index| (scaling.magnitude(index), place(scaling.edges[index].to)))
                .collect();
            leaving.sort_unstable();
            leaving.dedup();
            for group in leaving.chunk_by(|a, b| a.0 == b.0) {
                let [now, raised, lowered] = [1, by.value, by.inverted().value]
                    .map(|by| scaling.prices.of(graph.field.mul(group[0].0, by)));
                let readers: SmallVec<[_; 4]> = group.iter().map(|&(_, reader)| reader).collect();
                choice.product(place(Some(node)), &readers, now, raised, lowered);
            }
        }
        for (node, &cost) in choice.own_costs.iter().enumerate() {
            choice.network.add_arc(node, kept, cost);
            choice.network.add_arc(scaled, node, -cost);
        }
        choice
    }

    /// A product that costs `raised` if only its readers are scaled, and `lowered` if only its
    /// source is.
    fn product(&mut self, from: usize, to: &[usize], now: i64, raised: i64, lowered: i64) {
        match to {
            &[reader] => self.pair(from, reader, raised - now, lowered - now),
            _ if now == 0 => self.fan(from, to, raised, lowered),
            _ => {
                let product = self.network.add_node();
                self.pair(from, product, raised - now, lowered - now);
                self.fan(product, to, raised.max(now), lowered.max(now));
            }
        }
    }

    /// A cut cannot express a gain both ways, so the smaller one may be understated.
    fn pair(&mut self, from: usize, to: usize, raised: i64, lowered: i64) {
        if raised > lowered {
            return self.pair(to, from, lowered, raised);
        }
        let gain = raised.min(0);
        let nodes = self.own_costs.len().max(from.max(to) + 1);
        self.own_costs.resize(nodes, 0);
        self.own_costs[to] += gain;
        self.own_costs[from] -= gain;
        self.network.add_arc(to, from, raised - gain);
        self.network.add_arc(from, to, lowered + gain);
    }

    /// Pays once, however many readers differ from their source.
    fn fan(&mut self, from: usize, readers: &[usize], raised: i64, lowered: i64) {
        let (any, all) = (self.network.add_node(), self.network.add_node());
        self.network.add_arc(any, from, raised);
        self.network.add_arc(from, all, lowered);
        for &reader in readers {
            self.network.add_arc(reader, any, UNCUTTABLE);
            self.network.add_arc(all, reader, UNCUTTABLE);
        }
    }

    fn scaled_nodes(self, scaling: &Scaling) -> Vec<usize> {
        let scaled = self.network.source_side(self.scaled, self.kept);
        let sums = scaling.graph.inputs..scaling.graph.nodes();
        sums.filter(|&node| scaled[node]).collect()
    }
}
