//! Dinic's minimum cut. That of `petgraph` made the whole search ten times slower at N = 1024.

use std::collections::VecDeque;

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Arc {
    head: u32,
    /// The next arc with the same tail.
    next: u32,
    room: i64,
}

/// Arcs stand in pairs, each beside its reverse.
#[derive(Default)]
pub(super) struct Network {
    first: Vec<u32>,
    arcs: Vec<Arc>,
}

impl Network {
    pub(super) fn add_node(&mut self) -> usize {
        self.first.push(NONE);
        self.first.len() - 1
    }

    pub(super) fn add_arc(&mut self, tail: usize, head: usize, capacity: i64) {
        if capacity > 0 && tail != head {
            for (tail, head, room) in [(tail, head as u32, capacity), (head, tail as u32, 0)] {
                let next = std::mem::replace(&mut self.first[tail], self.arcs.len() as u32);
                self.arcs.push(Arc { head, next, room });
            }
        }
    }

    /// For each node, whether it lies with `source` in the cheapest cut that leaves it the fewest.
    pub(super) fn source_side(mut self, source: usize, sink: usize) -> Vec<bool> {
        loop {
            let distances = self.distances(source);
            if distances[sink] == NONE {
                return distances.iter().map(|&far| far != NONE).collect();
            }
            self.fill_shortest_paths(source, sink, &distances);
        }
    }

    fn distances(&self, source: usize) -> Vec<u32> {
        let mut distances = vec![NONE; self.first.len()];
        distances[source] = 0;
        let mut open = VecDeque::from([source]);
        while let Some(node) = open.pop_front() {
            let mut index = self.first[node];
            while let Some(arc) = self.arcs.get(index as usize) {
                if arc.room > 0 && distances[arc.head as usize] == NONE {
                    distances[arc.head as usize] = distances[node] + 1;
                    open.push_back(arc.head as usize);
                }
                index = arc.next;
            }
        }
        distances
    }

    fn fill_shortest_paths(&mut self, source: usize, sink: usize, distances: &[u32]) {
        let mut untried = self.first.clone();
        let mut path: Vec<usize> = Vec::new();
        loop {
            let node = path.last().map_or(source, |&i| self.arcs[i].head as usize);
            if node == sink {
                let flow = path.iter().map(|&i| self.arcs[i].room).min().unwrap_or(0);
                for index in path.drain(..) {
                    self.arcs[index].room -= flow;
                    self.arcs[index ^ 1].room += flow;
                }
            } else if let Some(arc) = self.arcs.get(untried[node] as usize) {
                if arc.room > 0 && distances[arc.head as usize] == distances[node] + 1 {
                    path.push(untried[node] as usize);
                } else {
                    untried[node] = arc.next;
                }
            } else if let Some(dead_end) = path.pop() {
                untried[self.arcs[dead_end ^ 1].head as usize] = self.arcs[dead_end].next;
            } else {
                return;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_other_cut_is_cheaper() {
        let mut random = fastrand::Rng::with_seed(4);
        for _ in 0..200 {
            let arc = |_| (random.usize(..8), random.usize(..8), random.i64(0..9));
            let arcs: Vec<_> = (0..24).map(arc).collect();
            let mut network = Network::default();
            (0..8).for_each(|_| _ = network.add_node());
            for &(tail, head, capacity) in &arcs {
                network.add_arc(tail, head, capacity);
            }
            let cost = |side: &dyn Fn(usize) -> bool| -> i64 {
                let cut = arcs.iter().filter(|arc| side(arc.0) && !side(arc.1));
                cut.map(|arc| arc.2).sum()
            };
            let found = network.source_side(0, 7);
            let all = (1..128)
                .step_by(2)
                .map(|set| cost(&|node| set >> node & 1 == 1));
            assert_eq!(Some(cost(&|node| found[node])), all.min());
            assert!(found[0] && !found[7]);
        }
    }
}
