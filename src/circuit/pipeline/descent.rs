//! Minimises a linear cost over integer variables that are bound by differences.
//!
//! From the least solution, raising the best set of variables by one until no set helps reaches the
//! optimum. Each best set is a minimum cut.

const UNBOUNDED: i64 = i64::MAX / 4;

#[derive(Default)]
pub(super) struct Problem {
    pub(super) values: Vec<i64>,
    costs: Vec<i64>,
    /// (earlier, later, gap): `later` is at least `earlier + gap`.
    gaps: Vec<(u32, u32, i64)>,
}

impl Problem {
    /// `value` is the least that the variable can have.
    pub(super) fn variable(&mut self, value: i64) -> usize {
        self.values.push(value);
        self.costs.push(0);
        self.values.len() - 1
    }

    pub(super) fn charge(&mut self, variable: usize, cost: i64) {
        self.costs[variable] += cost;
    }

    pub(super) fn pin(&mut self, variable: usize) {
        self.costs[variable] += 1 << 40;
    }

    pub(super) fn require(&mut self, earlier: usize, later: usize, gap: i64) {
        self.gaps.push((earlier as u32, later as u32, gap));
    }

    pub(super) fn solve(&mut self) {
        loop {
            let raised = Network::new(self).best_set();
            if raised.is_empty() {
                return;
            }
            raised
                .into_iter()
                .for_each(|variable| self.values[variable] += 1);
        }
    }
}

/// Flow runs from variables that gain by rising, along tight gaps, to those that lose.
struct Network {
    excess: Vec<i64>,
    /// Where each node's arcs begin.
    first: Vec<usize>,
    arcs: Vec<Arc>,
    level: Vec<u32>,
}

#[derive(Clone, Copy, Default)]
struct Arc {
    to: u32,
    back: u32,
    room: i64,
}

impl Network {
    fn new(problem: &Problem) -> Self {
        let nodes = problem.values.len();
        let tight = || {
            let gaps = problem
                .gaps
                .iter()
                .map(|&(earlier, later, gap)| (earlier as usize, later as usize, gap));
            gaps.filter(|&(earlier, later, gap)| {
                problem.values[later] - problem.values[earlier] == gap
            })
        };
        let mut first = vec![0; nodes + 1];
        for (from, to, _) in tight() {
            first[from + 1] += 1;
            first[to + 1] += 1;
        }
        (0..nodes).for_each(|node| first[node + 1] += first[node]);
        let mut free = first.clone();
        let mut arcs = vec![Arc::default(); first[nodes]];
        for (from, to, _) in tight() {
            let (forward, back) = (free[from], free[to]);
            arcs[forward] = Arc {
                to: to as u32,
                back: back as u32,
                room: UNBOUNDED,
            };
            arcs[back] = Arc {
                to: from as u32,
                back: forward as u32,
                room: 0,
            };
            free[from] += 1;
            free[to] += 1;
        }
        Self {
            excess: problem.costs.iter().map(|cost| -cost).collect(),
            first,
            arcs,
            level: vec![0; nodes],
        }
    }

    /// Dinic's method. What the flow that is left over can still reach is the set.
    fn best_set(mut self) -> Vec<usize> {
        loop {
            let reached = self.label();
            if reached.iter().all(|&node| self.excess[node] >= 0) {
                return reached;
            }
            let mut next = self.first.clone();
            for node in reached {
                if self.level[node] == 1 {
                    self.drain(node, &mut next);
                }
            }
        }
    }

    fn label(&mut self) -> Vec<usize> {
        self.level.fill(0);
        let mut queue: Vec<usize> = (0..self.excess.len())
            .filter(|&node| self.excess[node] > 0)
            .collect();
        queue.iter().for_each(|&node| self.level[node] = 1);
        let mut head = 0;
        while let Some(&node) = queue.get(head) {
            head += 1;
            for arc in &self.arcs[self.first[node]..self.first[node + 1]] {
                if arc.room > 0 && self.level[arc.to as usize] == 0 {
                    self.level[arc.to as usize] = self.level[node] + 1;
                    queue.push(arc.to as usize);
                }
            }
        }
        queue
    }

    /// Sends the source's excess down the levels until it is gone or no path is left.
    fn drain(&mut self, source: usize, next: &mut [usize]) {
        let mut path: Vec<usize> = vec![];
        while self.excess[source] > 0 {
            let node = path
                .last()
                .map_or(source, |&arc| self.arcs[arc].to as usize);
            if self.excess[node] < 0 {
                let limit = self.excess[source].min(-self.excess[node]);
                let flow = path
                    .iter()
                    .map(|&arc| self.arcs[arc].room)
                    .fold(limit, i64::min);
                for arc in path.drain(..) {
                    self.arcs[arc].room -= flow;
                    let back = self.arcs[arc].back as usize;
                    self.arcs[back].room += flow;
                }
                self.excess[source] -= flow;
                self.excess[node] += flow;
            } else if next[node] < self.first[node + 1] {
                let arc = self.arcs[next[node]];
                if arc.room > 0 && self.level[arc.to as usize] == self.level[node] + 1 {
                    path.push(next[node]);
                } else {
                    next[node] += 1;
                }
            } else if path.pop().is_some() {
                self.level[node] = 0;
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
    fn finds_the_optimum_that_brute_force_finds() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let mut problem = Problem::default();
            let origin = problem.variable(0);
            problem.pin(origin);
            for _ in 1..6 {
                let variable = problem.variable(0);
                problem.charge(variable, random.i64(-9..10));
                problem.require(variable, origin, -3);
                problem.require(random.usize(..variable), variable, random.i64(-2..1));
                problem.require(variable, random.usize(..variable), random.i64(-2..1));
            }
            let cost = |values: &[i64]| {
                values
                    .iter()
                    .zip(&problem.costs)
                    .map(|(value, cost)| value * cost)
                    .sum::<i64>()
            };
            let allowed = |values: &Vec<i64>| {
                problem
                    .gaps
                    .iter()
                    .all(|&(a, b, gap)| values[b as usize] - values[a as usize] >= gap)
            };
            let every = (0..1024).map(|code: i64| {
                (0..6)
                    .map(|i| (code << 2 >> (2 * i)) & 3)
                    .collect::<Vec<_>>()
            });
            let best = every.filter(allowed).map(|values| cost(&values)).min();
            let mut solved = Problem {
                values: problem.values.clone(),
                costs: problem.costs.clone(),
                gaps: problem.gaps.clone(),
            };
            solved.solve();
            assert!(allowed(&solved.values));
            assert_eq!(Some(cost(&solved.values)), best);
        }
    }
}
