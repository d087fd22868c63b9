//! What a core must compute, and its software reference. Nothing here knows of the hardware's algorithms.

mod check;
mod convolution;
mod convolution_check;
mod convolution_spec;
mod convolution_sums;
mod fast;
mod fixed_point;
mod fourier;
mod hartley;
mod inputs;
mod order;
mod packing;
mod reference;
mod spec;

pub(crate) use check::{check_field, check_length, spectrum_degree};
pub(crate) use convolution::{Complex, Convolution};
pub use convolution_spec::{ConvolutionSpec, TapSet};
pub(crate) use fixed_point::{from_twos_complement, signed_range, to_twos_complement};
pub(crate) use fourier::Fourier;
pub(crate) use hartley::Transform;
pub(crate) use inputs::Inputs;
pub(crate) use order::{Scramble, places_in, reversed};
pub use spec::TransformSpec;

/// What a core computes, block by block, on words in port order.
#[derive(Clone, Debug)]
pub(crate) enum Function {
    Transform(Transform),
    Convolution(Convolution),
}

impl Function {
    pub(crate) fn n(&self) -> usize {
        match self {
            Self::Transform(transform) => transform.n(),
            Self::Convolution(convolution) => convolution.n(),
        }
    }

    pub(crate) fn convolution(&self) -> Option<&Convolution> {
        match self {
            Self::Transform(_) => None,
            Self::Convolution(convolution) => Some(convolution),
        }
    }

    pub(crate) fn filter(&self) -> Option<&Convolution> {
        self.convolution().filter(|filter| filter.cycle.is_none())
    }

    /// Whether it is a filter, whose every sample counts as a block.
    pub(crate) fn is_endless(&self) -> bool {
        self.filter().is_some()
    }

    pub(crate) fn apply(&self, block: &[u64]) -> Vec<u64> {
        match self {
            Self::Transform(transform) => transform.apply(block),
            Self::Convolution(convolution) => convolution.apply(block),
        }
    }

    /// The same convolver or filter with other taps, if it could be given them.
    pub(crate) fn reloaded(self, taps: Vec<Complex>) -> crate::Result<Self> {
        let Self::Convolution(convolution) = self else {
            return Ok(self);
        };
        convolution.check_set(&taps)?;
        Ok(Self::Convolution(convolution.reloaded(taps)))
    }

    /// The other direction of a transform.
    pub(crate) fn reversed(&self) -> Option<Self> {
        match self {
            Self::Transform(transform) => Some(Self::Transform(transform.reversed())),
            _ => None,
        }
    }

    /// The results of some blocks. With `alternating`, the second and every other one is an inverse.
    pub(crate) fn apply_each(&self, blocks: &[Vec<u64>], alternating: bool) -> Vec<Vec<u64>> {
        let reversed = self.reversed().filter(|_| alternating);
        let turns = std::iter::once(self).chain(&reversed).cycle();
        turns
            .zip(blocks)
            .map(|(function, block)| function.apply(block))
            .collect()
    }

    /// The words in one element of the input.
    pub(crate) fn input_words(&self) -> usize {
        match self {
            Self::Transform(transform) => transform.input_words(),
            Self::Convolution(convolution) => convolution.words(),
        }
    }

    /// The words in one element of the output.
    pub(crate) fn output_words(&self) -> usize {
        match self {
            Self::Transform(transform) => transform.output_words(),
            Self::Convolution(convolution) => convolution.output_words(),
        }
    }
}

#[cfg(test)]
mod tests;
