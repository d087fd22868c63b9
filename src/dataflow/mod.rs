//! Long transforms as a few steps that a block flows through. Nothing here knows of bits or cells.
//!
//! A block is N positions, and position `beat * lanes + lane` passes a step on that beat in that lane.
//! Each position holds one word in each of a few planes.

mod convolution;
mod fft;
mod hartley;
mod reorder;
mod signs;

use crate::error::{Error, Result};
use crate::field::Fp;

pub(crate) use fft::Radix;

/// The steps need a twiddle stage to absorb their signs and scale.
pub(crate) const MIN_LENGTH: usize = 8;
/// The four samples that the first steps combine share a lane.
pub(crate) const MIN_BEATS: usize = 4;

/// A multiple of one word of the step before.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tap {
    pub(crate) plane: u32,
    pub(crate) position: u32,
    pub(crate) factor: u64,
}

impl Tap {
    fn new(position: usize, factor: u64) -> Self {
        Self {
            plane: 0,
            position: position as u32,
            factor,
        }
    }

    fn in_plane(self, plane: usize) -> Self {
        Self {
            plane: plane as u32,
            ..self
        }
    }
}

/// A plane whose every word is a sum of taps.
#[derive(Clone, Debug)]
pub(crate) struct Sums {
    /// For each term of the sum, its tap at each position. A tap with the factor 0 still names a word nearby.
    pub(crate) terms: Vec<Vec<Tap>>,
    /// Whether the factors are arbitrary, so that their signs cost nothing.
    pub(crate) multiplies: bool,
}

impl Sums {
    fn new<const TERMS: usize>(n: usize, row: impl Fn(usize) -> [Tap; TERMS]) -> Self {
        let mut terms: Vec<Vec<Tap>> = (0..TERMS).map(|_| Vec::with_capacity(n)).collect();
        (0..n).for_each(|position| {
            terms
                .iter_mut()
                .zip(row(position))
                .for_each(|(term, tap)| term.push(tap))
        });
        Self {
            terms,
            multiplies: false,
        }
    }

    fn multiplying(self) -> Self {
        Self {
            multiplies: true,
            ..self
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Operation {
    /// Holds a whole block, and gives it out once for each order. Position i then holds the word that was
    /// at `order[i]`, which is in the same lane.
    Buffer { orders: Vec<Vec<u32>> },
    /// Makes new planes from `inputs` planes.
    Mix { inputs: usize, outputs: Vec<Sums> },
}

/// A step that is given c times the planes it reads is repeated c times: plane i of copy r is plane `i * c + r`.
#[derive(Clone, Debug)]
pub(crate) struct Step {
    pub(crate) name: &'static str,
    pub(crate) meaning: String,
    pub(crate) operation: Operation,
}

impl Step {
    fn mix(
        name: &'static str,
        meaning: impl Into<String>,
        inputs: usize,
        outputs: Vec<Sums>,
    ) -> Self {
        Self {
            name,
            meaning: meaning.into(),
            operation: Operation::Mix { inputs, outputs },
        }
    }

    fn sums(name: &'static str, meaning: impl Into<String>, sums: Sums) -> Self {
        Self::mix(name, meaning, 1, vec![sums])
    }

    fn buffer(meaning: impl Into<String>, orders: Vec<Vec<u32>>) -> Self {
        Self {
            name: "buffer",
            meaning: meaning.into(),
            operation: Operation::Buffer { orders },
        }
    }

    fn apply(&self, field: Fp, planes: &[Vec<u64>]) -> Vec<Vec<u64>> {
        match &self.operation {
            Operation::Buffer { orders } => {
                let read = |order: &[u32], plane: &[u64]| {
                    order.iter().map(|&from| plane[from as usize]).collect()
                };
                orders
                    .iter()
                    .flat_map(|order| planes.iter().map(move |plane| read(order, plane)))
                    .collect()
            }
            Operation::Mix { inputs, outputs } => {
                let copies = planes.len() / inputs;
                let plane = |sums: &Sums, copy: usize| {
                    let mut words = vec![0; planes[0].len()];
                    for (word, tap) in sums.terms.iter().flat_map(|term| term.iter().enumerate()) {
                        let source =
                            planes[tap.plane as usize * copies + copy][tap.position as usize];
                        words[word] = field.add(words[word], field.mul(source, tap.factor));
                    }
                    words
                };
                outputs
                    .iter()
                    .flat_map(|sums| (0..copies).map(move |copy| plane(sums, copy)))
                    .collect()
            }
        }
    }
}

/// Until its first buffer a dataflow treats all beats alike, so the input may have gaps.
#[derive(Clone, Debug)]
pub(crate) struct Dataflow {
    pub(crate) field: Fp,
    pub(crate) n: usize,
    pub(crate) lanes: usize,
    /// The words in one element of the input.
    pub(crate) planes: usize,
    pub(crate) steps: Vec<Step>,
}

/// A wrong dataflow passes its check with a probability below 2^-CHECK_BITS.
const CHECK_BITS: u32 = 40;

impl Dataflow {
    /// One block, in port order.
    fn apply(&self, block: &[u64]) -> Vec<u64> {
        let planes = (0..self.planes)
            .map(|plane| {
                block
                    .iter()
                    .skip(plane)
                    .step_by(self.planes)
                    .copied()
                    .collect()
            })
            .collect();
        let planes: Vec<Vec<u64>> = self
            .steps
            .iter()
            .fold(planes, |planes, step| step.apply(self.field, &planes));
        (0..self.n)
            .flat_map(|position| planes.iter().map(move |plane| plane[position]))
            .collect()
    }

    /// Holds the steps against the reference. `example` turns a random block of `words` into an input and
    /// its result. Two different linear maps agree on a random block with a probability of at most 1/p.
    fn checked(
        mut self,
        words: usize,
        example: impl Fn(Vec<u64>) -> (Vec<u64>, Vec<u64>),
    ) -> Result<Self> {
        signs::move_to_multipliers(self.field, &mut self.steps);
        let mut random = fastrand::Rng::with_seed(self.n as u64);
        for _ in 0..CHECK_BITS.div_ceil(self.field.p().ilog2()) {
            let (input, expected) =
                example((0..words).map(|_| random.u64(..self.field.p())).collect());
            if self.apply(&input) != expected {
                return Err(Error::internal(
                    "the streaming steps differ from the reference",
                ));
            }
        }
        Ok(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::transform::{Transform, TransformSpec};

    #[test]
    fn the_check_refuses_one_wrong_factor() {
        let transform = Transform::new(&TransformSpec::new(127, 64)).unwrap();
        let mut flow = Dataflow::transform(&transform, 2, Radix::Eight).unwrap();
        let example = |block: Vec<u64>| (block.clone(), transform.apply(&block));
        assert!(flow.clone().checked(64, example).is_ok());
        let Some(Operation::Mix { outputs, .. }) =
            flow.steps.last_mut().map(|step| &mut step.operation)
        else {
            panic!()
        };
        outputs[0].terms[1][37].factor = 2;
        assert!(flow.checked(64, example).is_err());
    }
}
