//! The values to feed a core: only those on which its result is specified.

use fastrand::Rng;

use super::{Function, Transform};

/// Makes valid blocks from *free* words, each of which may be chosen as anything below `radix`.
#[derive(Clone)]
pub(crate) struct Inputs {
    pub(crate) function: Function,
    /// For an inverse whose spectrum is redundant: the free words are those of the signal.
    forward: Option<Transform>,
    radix: u64,
    free_words: usize,
}

impl Inputs {
    pub(crate) fn new(function: Function) -> Self {
        let (radix, forward) = match &function {
            Function::Convolution(convolution) => (1 << convolution.sample_bits, None),
            Function::Transform(transform) => {
                let redundant = transform.input_words() > transform.output_words();
                (
                    transform.field().p(),
                    redundant.then(|| transform.reversed()),
                )
            }
        };
        Self {
            free_words: function.n() * function.input_words().min(function.output_words()),
            function,
            forward,
            radix,
        }
    }

    fn block(&self, free: Vec<u64>) -> Vec<u64> {
        match &self.forward {
            Some(forward) => forward.apply(&free),
            None => free,
        }
    }

    /// All the basis vectors, or `limit` of them that include the first and the last.
    pub(crate) fn basis(
        &self,
        limit: usize,
        random: &mut Rng,
    ) -> impl Iterator<Item = Vec<u64>> + use<'_> {
        let last = self.free_words - 1;
        let mut chosen = random.choose_multiple(1..last, limit.saturating_sub(2).min(last));
        chosen.extend([0, last]);
        chosen.sort_unstable();
        chosen.dedup();
        chosen.into_iter().map(|index| {
            self.block(
                (0..self.free_words)
                    .map(|i| u64::from(i == index))
                    .collect(),
            )
        })
    }

    /// The words at the two ends of the range.
    fn ends(&self) -> [u64; 2] {
        match &self.function {
            Function::Convolution(convolution) if !convolution.unsigned => {
                [self.radix / 2, self.radix / 2 - 1]
            }
            _ => [0, self.radix - 1],
        }
    }

    /// Blocks with extreme inputs, and then with extreme results.
    pub(crate) fn extremes(&self) -> Vec<Vec<u64>> {
        let [low, high] = self.ends();
        let repeating = |pair: [u64; 2]| pair.into_iter().cycle().take(self.free_words).collect();
        let pairs = [[high, high], [low, low], [high, low], [low, high]];
        let mut blocks: Vec<_> = pairs.map(|pair| self.block(repeating(pair))).into();
        match &self.function {
            Function::Convolution(convolution) => blocks.extend(convolution.extreme_blocks()),
            Function::Transform(transform)
                if transform.input_words() == transform.output_words() =>
            {
                blocks.push(transform.reversed().apply(&repeating([high, high])));
            }
            Function::Transform(_) => {}
        }
        blocks
    }

    /// A few blocks to build into a generated file, the same every time. The third is extreme.
    pub(crate) fn vectors(&self, count: usize) -> Vec<Vec<u64>> {
        let mut random = Rng::with_seed(1);
        let block = |index| match index {
            2 => self.block(vec![self.ends()[1]; self.free_words]),
            _ => self.uniform(&mut random),
        };
        (0..count).map(block).collect()
    }

    fn uniform(&self, random: &mut Rng) -> Vec<u64> {
        self.block(
            (0..self.free_words)
                .map(|_| random.u64(..self.radix))
                .collect(),
        )
    }

    /// Mostly uniform. One block in four has only words at or next to the ends of the range.
    pub(crate) fn random(&self, random: &mut Rng) -> Vec<u64> {
        if random.usize(..4) > 0 {
            return self.uniform(random);
        }
        let [low, high] = self.ends();
        let edges = [low, high, (low + 1) % self.radix, high.saturating_sub(1)];
        self.block(
            (0..self.free_words)
                .map(|_| edges[random.usize(..edges.len())])
                .collect(),
        )
    }

    /// A block with a word of p or more. A convolver has none: every word is a sample.
    pub(crate) fn illegal(&self, random: &mut Rng) -> Option<Vec<u64>> {
        let Function::Transform(transform) = &self.function else {
            return None;
        };
        let all_ones = (1 << transform.field().bits()) - 1;
        let mut block = self.random(random);
        let index = random.usize(..block.len());
        match random.usize(..3) {
            0 => block.fill(all_ones),
            1 => block[index] = self.radix,
            _ => block[index] = random.u64(self.radix..=all_ones),
        }
        Some(block)
    }

    /// How many different blocks there are, as a base and an exponent.
    pub(crate) fn count(&self) -> (u64, usize) {
        (self.radix, self.free_words)
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = Vec<u64>> {
        let successor = |digits: &Vec<u64>| {
            let place = digits.iter().position(|&digit| digit + 1 < self.radix)?;
            let mut next = digits.clone();
            next[..place].fill(0);
            next[place] += 1;
            Some(next)
        };
        std::iter::successors(Some(vec![0; self.free_words]), successor)
            .map(|free| self.block(free))
    }
}
