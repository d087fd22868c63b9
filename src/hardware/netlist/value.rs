//! What modules compute, apart from when: the claims that their proofs check, and that a filter's proof builds on.

use crate::math::transform::{Fourier, Transform};

/// What an output word is said to be.
#[derive(Clone, Debug)]
pub(crate) enum Formula {
    /// This input word, as it is.
    Copy(usize),
    /// The constant, plus input words times their weights.
    Sum(Vec<(usize, i128)>, i128),
    /// The sum of an input word, times another that is a factor, times a weight.
    Products(Vec<(usize, usize, i128)>),
}

/// The untimed value of some modules in a row, as it was proved.
#[derive(Clone)]
pub(crate) enum StepValue {
    /// On each beat, the residues of these formulas. With `signed`, the inputs are two's complement.
    Residues {
        signed: bool,
        formulas: Vec<Formula>,
    },
    /// On each block, this Fourier transform, or else the cyclic convolution with `kernel`. Blocks may begin `cycles` apart.
    Block {
        signed: bool,
        transform: Transform,
        fourier: Option<Fourier>,
        kernel: Vec<u64>,
        cycles: usize,
    },
    /// The rounded result from each group of residues.
    Reconstruction { primes: Vec<u64> },
    /// The same words, later. The proof of the whole filter checks this one itself.
    Delay,
}

/// The next `modules` of a chain, and their value.
#[derive(Clone)]
pub(crate) struct ProvedStep {
    pub(crate) modules: usize,
    pub(crate) value: StepValue,
}
