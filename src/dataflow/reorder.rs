//! Reorderings that move words between lanes as well as beats.
//!
//! A buffer keeps each word in its lane. So lanes are first swapped, bit by bit, until the words that must
//! leave together lie in different lanes, and swapped again afterwards.

use super::{Step, Sums, Tap};

/// Two bits of swapping are a four-way choice, which is one 6-input LUT.
const BITS_PER_STEP: usize = 2;

pub(super) struct Reordering {
    lanes: usize,
    /// Where the word at each position must end up.
    targets: Vec<usize>,
    steps: Vec<Step>,
}

impl Reordering {
    pub(super) fn new(n: usize, lanes: usize, target: impl Fn(usize) -> usize) -> Self {
        Self {
            lanes,
            targets: (0..n).map(target).collect(),
            steps: vec![],
        }
    }

    /// Adds a step after which each position holds the word from `source(position)`.
    pub(super) fn rearrange(
        &mut self,
        name: &'static str,
        meaning: &str,
        source: impl Fn(usize) -> usize,
    ) {
        let n = self.targets.len();
        if (0..n).any(|position| source(position) != position) {
            self.steps.push(Step::sums(
                name,
                meaning,
                Sums::new(n, |position| [Tap::new(source(position), 1)]),
            ));
            self.targets = (0..n)
                .map(|position| self.targets[source(position)])
                .collect();
        }
    }

    /// Moves the word at each position to `destination(position, target)`.
    fn send(&mut self, meaning: &str, destination: impl Fn(usize, usize) -> usize) {
        let sources = self.sources(destination);
        self.rearrange("swap", meaning, |position| sources[position]);
    }

    fn sources(&self, destination: impl Fn(usize, usize) -> usize) -> Vec<usize> {
        let mut sources = vec![0; self.targets.len()];
        self.targets
            .iter()
            .enumerate()
            .for_each(|(position, &target)| sources[destination(position, target)] = position);
        sources
    }

    /// The low `bits` of a word's lane decide its target's beat, and its beat those bits of its target's lane.
    pub(super) fn finish(mut self, bits: u32) -> Vec<Step> {
        let lane_bits = self.lanes - 1;
        let masks = (0..bits)
            .step_by(BITS_PER_STEP)
            .map(|low| ((1 << BITS_PER_STEP) - 1) << low & ((1 << bits) - 1));
        let masks: Vec<usize> = masks.collect();
        for mask in &masks {
            self.send(
                "lanes swapped, so that each beat to come is spread over all lanes",
                |position, target| position ^ target & mask,
            );
        }
        let order = self.sources(|position, target| target & !lane_bits | position & lane_bits);
        self.targets = order
            .iter()
            .map(|&position| self.targets[position])
            .collect();
        self.steps.push(Step::buffer(
            "a whole block, read in bit-reversed order",
            vec![order.into_iter().map(|position| position as u32).collect()],
        ));
        for mask in &masks {
            self.send("lanes swapped into their order", |position, target| {
                position & !mask | target & mask
            });
        }
        self.send("lanes crossed by wiring", |_, target| target);
        self.steps
    }
}
