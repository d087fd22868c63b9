//! The vectors of the self-checking testbench that comes with each core.

use serde::Serialize;

use crate::circuit::netlist::mask;
use crate::manifest::Manifest;
use crate::transform::Function;

const WORDS_PER_ROW: usize = 8;
/// Long blocks get fewer vectors, so that the file stays small.
const WORD_BUDGET: usize = 512;

#[derive(Serialize)]
pub(super) struct Vectors {
    blocks: usize,
    given: Vec<Vec<u64>>,
    expected: Vec<Vec<u64>>,
}

impl Vectors {
    pub(super) fn new(manifest: &Manifest, function: &Function) -> Self {
        let blocks = (WORD_BUDGET / manifest.n).clamp(2, 8);
        let mut random = fastrand::Rng::with_seed(1);
        let (mut given, mut expected) = (vec![], vec![]);
        // An inverse is defined on the spectra that signals have, so its vectors come from the forward transform.
        let (source, greatest) = match function {
            Function::Transform(transform) if transform.inverse() => (
                Function::Transform(transform.reversed()),
                transform.field().p() - 1,
            ),
            Function::Transform(transform) => (function.clone(), transform.field().p() - 1),
            Function::Convolution(convolution) => {
                (function.clone(), mask(convolution.sample_bits) as u64)
            }
        };
        for index in 0..blocks {
            let word = |_| {
                if index == 2 {
                    greatest
                } else {
                    random.u64(..=greatest)
                }
            };
            let block: Vec<u64> = (0..manifest.n * source.input_words()).map(word).collect();
            expected.extend(source.apply(&block));
            given.extend(block);
        }
        if manifest.inverse {
            std::mem::swap(&mut given, &mut expected);
        }
        let rows = |mut words: Vec<u64>| {
            words.resize(words.len().next_multiple_of(WORDS_PER_ROW), 0);
            words.chunks(WORDS_PER_ROW).map(<[u64]>::to_vec).collect()
        };
        Self {
            blocks,
            given: rows(given),
            expected: rows(expected),
        }
    }
}
