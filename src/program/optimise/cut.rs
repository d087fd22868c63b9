//! Global moves: the best set of nodes to take one factor is a minimum cut.
//!
//! This is what carries the 1/N of an inverse back through the layers, to constants that are there
//! anyway.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use petgraph::Direction::{Incoming, Outgoing};
use petgraph::algo::dinics;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;

use super::scaling::{Factor, Scaling};

/// One cut costs about this many visits to each edge.
const VISITS_PER_EDGE: usize = 12;
const UNCUTTABLE: u64 = 1 << 40;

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
            let nodes = Network::new(scaling, by).scaled_nodes(scaling);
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

/// An arc's capacity is paid when its tail is scaled and its head is not. Node `i` of the graph is
/// node `i` here, and all inputs and outputs are `kept`.
struct Network {
    arcs: DiGraph<(), u64>,
    scaled: NodeIndex,
    kept: NodeIndex,
    /// What it costs to scale each node, whatever its neighbours do.
    own_costs: BTreeMap<NodeIndex, i64>,
}

impl Network {
    fn new(scaling: &mut Scaling, by: Factor) -> Self {
        let graph = scaling.graph;
        let mut arcs = DiGraph::with_capacity(2 * graph.nodes(), 4 * scaling.edges.len());
        let nodes: Vec<_> = (0..graph.nodes()).map(|_| arcs.add_node(())).collect();
        let (scaled, kept) = (arcs.add_node(()), arcs.add_node(()));
        let place = |node: Option<usize>| match node {
            Some(node) if node >= graph.inputs => nodes[node],
            _ => kept,
        };
        let own_costs = BTreeMap::new();
        let mut network = Self {
            arcs,
            scaled,
            kept,
            own_costs,
        };
        for node in 0..graph.nodes() {
            let mut leaving: Vec<_> = (scaling.leaving[node].iter())
                .map(|&index| (scaling.magnitude(index), place(scaling.edges[index].to)))
                .collect();
            leaving.sort_unstable();
            leaving.dedup();
            for group in leaving.chunk_by(|a, b| a.0 == b.0) {
                let [now, raised, lowered] = [1, by.value, by.inverted().value]
                    .map(|by| scaling.prices.of(graph.field.mul(group[0].0, by)));
                let readers: Vec<_> = group.iter().map(|&(_, reader)| reader).collect();
                network.product(place(Some(node)), &readers, now, raised, lowered);
            }
        }
        for (node, cost) in std::mem::take(&mut network.own_costs) {
            network.arc(node, kept, cost);
            network.arc(scaled, node, -cost);
        }
        network
    }

    /// A product that costs `raised` if only its readers are scaled, and `lowered` if only its
    /// source is.
    fn product(&mut self, from: NodeIndex, to: &[NodeIndex], now: i64, raised: i64, lowered: i64) {
        match to {
            &[reader] => self.pair(from, reader, raised - now, lowered - now),
            _ if now == 0 => self.fan(from, to, raised, lowered),
            _ => {
                let product = self.arcs.add_node(());
                self.pair(from, product, raised - now, lowered - now);
                self.fan(product, to, raised.max(now), lowered.max(now));
            }
        }
    }

    /// A cut cannot express a gain both ways, so the smaller one may be understated.
    fn pair(&mut self, from: NodeIndex, to: NodeIndex, raised: i64, lowered: i64) {
        if raised > lowered {
            return self.pair(to, from, lowered, raised);
        }
        let gain = raised.min(0);
        *self.own_costs.entry(to).or_default() += gain;
        *self.own_costs.entry(from).or_default() -= gain;
        self.arc(to, from, raised - gain);
        self.arc(from, to, lowered + gain);
    }

    /// Pays once, however many readers differ from their source.
    fn fan(&mut self, from: NodeIndex, readers: &[NodeIndex], raised: i64, lowered: i64) {
        let (any, all) = (self.arcs.add_node(()), self.arcs.add_node(()));
        self.arc(any, from, raised);
        self.arc(from, all, lowered);
        for &reader in readers {
            self.arcs.add_edge(reader, any, UNCUTTABLE);
            self.arcs.add_edge(all, reader, UNCUTTABLE);
        }
    }

    fn arc(&mut self, tail: NodeIndex, head: NodeIndex, capacity: i64) {
        if capacity > 0 && tail != head {
            self.arcs.add_edge(tail, head, capacity.unsigned_abs());
        }
    }

    /// The nodes that a greatest flow can still reach.
    fn scaled_nodes(&self, scaling: &Scaling) -> Vec<usize> {
        let (_, flows) = dinics(&self.arcs, self.scaled, self.kept);
        let mut reached = vec![false; self.arcs.node_count()];
        let mut open = vec![self.scaled];
        while let Some(node) = open.pop() {
            if std::mem::replace(&mut reached[node.index()], true) {
                continue;
            }
            let arcs = |direction| self.arcs.edges_directed(node, direction);
            let unfilled = arcs(Outgoing).filter(|arc| flows[arc.id().index()] < *arc.weight());
            let used = arcs(Incoming).filter(|arc| flows[arc.id().index()] > 0);
            open.extend(unfilled.map(|arc| arc.target()));
            open.extend(used.map(|arc| arc.source()));
        }
        let sums = scaling.graph.inputs..scaling.graph.nodes();
        sums.filter(|&node| reached[node]).collect()
    }
}
