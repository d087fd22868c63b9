//! Zones, as in the checking of timed automata: sets of counter values that bounds on their differences describe.

pub(super) const UNBOUNDED: i64 = 1 << 60;

/// A bound that has been loosened this often is given up, so that a search ends.
const LOOSENINGS: u8 = 24;

/// A difference-bound matrix. Variable 0 is always zero, so that it bounds the others by themselves.
#[derive(Clone)]
pub(super) struct Zone {
    size: usize,
    /// The most that x_i − x_j can be, at i·size + j.
    bounds: Vec<i64>,
    loosened: Vec<u8>,
}

fn plus(a: i64, b: i64) -> i64 {
    match a == UNBOUNDED || b == UNBOUNDED {
        true => UNBOUNDED,
        false => (a + b).clamp(-UNBOUNDED, UNBOUNDED),
    }
}

impl Zone {
    fn new(size: usize, bound: impl Fn(usize, usize) -> i64) -> Self {
        let bounds = (0..size * size).map(|at| bound(at / size, at % size));
        Self {
            size,
            bounds: bounds.collect(),
            loosened: vec![],
        }
    }

    pub(super) fn point(values: &[i64]) -> Self {
        Self::new(values.len(), |i, j| values[i] - values[j])
    }

    fn bound(&self, i: usize, j: usize) -> i64 {
        self.bounds[i * self.size + j]
    }

    /// The least and the greatest value of a variable.
    pub(super) fn range(&self, variable: usize) -> (i64, i64) {
        (-self.bound(0, variable), self.bound(variable, 0))
    }

    /// The part in which a variable lies in this range, unless that is empty.
    pub(super) fn within(self, variable: usize, (least, greatest): (i64, i64)) -> Option<Self> {
        self.limited(variable, 0, greatest)?
            .limited(0, variable, -least)
    }

    fn limited(mut self, from: usize, to: usize, most: i64) -> Option<Self> {
        if plus(most, self.bound(to, from)) < 0 {
            return None;
        }
        if most < self.bound(from, to) {
            self.shorten(from, most, to);
        }
        Some(self)
    }

    /// Tightens each bound by the way from `from` to `to`, which has this length.
    fn shorten(&mut self, from: usize, length: i64, to: usize) {
        for i in 0..self.size {
            let there = plus(self.bound(i, from), length);
            for j in 0..self.size {
                let through = plus(there, self.bound(to, j));
                self.bounds[i * self.size + j] = through.min(self.bound(i, j));
            }
        }
    }

    /// With every bound as tight as the others imply, which all other methods rely on.
    pub(super) fn closed(&self) -> Self {
        let mut zone = Self::new(self.size, |i, j| self.bound(i, j));
        (0..self.size).for_each(|variable| zone.shorten(variable, 0, variable));
        zone
    }

    /// After each variable has become a variable plus a constant.
    pub(super) fn assigned(&self, updates: &[(usize, i64)]) -> Self {
        Self::new(self.size, |i, j| {
            let ((a, more), (b, less)) = (updates[i], updates[j]);
            plus(self.bound(a, b), more - less)
        })
    }

    /// After these variables have counted up together for any time.
    pub(super) fn elapsed(&self, counts: impl Fn(usize) -> bool) -> Self {
        Self::new(self.size, |i, j| match counts(i) && !counts(j) {
            true => UNBOUNDED,
            false => self.bound(i, j),
        })
    }

    /// Grows to hold `other`, and says whether it had to.
    pub(super) fn include(&mut self, other: &Self) -> bool {
        self.loosened.resize(self.bounds.len(), 0);
        let mut has_grown = false;
        let own = self.bounds.iter_mut().zip(&mut self.loosened);
        for ((bound, loosened), &wanted) in own.zip(&other.bounds) {
            if wanted > *bound {
                (*loosened, has_grown) = (*loosened + 1, true);
                *bound = match *loosened < LOOSENINGS {
                    true => wanted,
                    false => UNBOUNDED,
                };
            }
        }
        has_grown
    }
}
