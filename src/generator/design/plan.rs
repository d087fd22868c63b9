//! A checked request as a job for the architectures.

use super::request::{Request, Subject};
use super::style::style;
use crate::error::Result;
use crate::generator::architecture::{self, Built, Job};
use crate::hardware::arithmetic::Style;
use crate::limits::MAX_STREAM_WORDS;
use crate::math::transform::{Convolution, Scramble, Transform};
use crate::options::Order;

/// A checked request, on one prime.
pub(super) struct Plan<'a> {
    pub(super) request: &'a Request,
    /// For a convolver, the forward transform that it goes through.
    pub(super) transform: Transform,
    pub(super) convolution: Option<&'a Convolution>,
    pub(super) lanes: usize,
    pub(super) style: Style,
}

/// Whether the core can stream with these lanes. The limits on its length, and the advice, depend on that.
pub(super) fn can_stream(request: &Request, lanes: usize) -> bool {
    let has_layers = request.optimize
        && request.decomposition.is_none()
        && architecture::has_layers(request.n(), lanes, request.algorithm);
    match &request.subject {
        Subject::Convolution(_) => has_layers && lanes <= MAX_STREAM_WORDS,
        Subject::Transform(spec) => {
            has_layers
                && lanes * spec.signal_words() <= MAX_STREAM_WORDS
                && architecture::has_field(spec, lanes)
        }
    }
}

/// The transform with its spectrum in the order of the request's core. Only a stream scrambles.
pub(super) fn as_ordered(request: &Request, transform: &Transform) -> Transform {
    let lanes = request.lanes();
    match request.order {
        Order::Natural => transform.clone(),
        Order::Scrambled if can_stream(request, lanes) => {
            transform.in_order(Scramble::new(transform, lanes).order())
        }
        Order::Scrambled => transform.in_order((0..transform.n()).collect()),
    }
}

impl<'a> Plan<'a> {
    pub(super) fn new(
        request: &'a Request,
        lanes: usize,
        transform: Transform,
        convolution: Option<&'a Convolution>,
    ) -> Self {
        let style = style(request, transform.field(), convolution);
        Self {
            request,
            transform,
            convolution,
            lanes,
            style,
        }
    }

    pub(super) fn with_effort(mut self, effort: i64) -> Self {
        self.style.effort = effort;
        self
    }

    pub(super) fn build(&self) -> Result<Built> {
        architecture::build(&self.job())
    }

    pub(super) fn job(&self) -> Job<'_> {
        let (field, streams) = (self.transform.field(), can_stream(self.request, self.lanes));
        let residues = |convolution: &Convolution| {
            convolution
                .kernel(convolution.n(), 0)
                .into_iter()
                .map(|tap| field.reduce_signed(tap[0].into()))
                .collect()
        };
        Job {
            transform: &self.transform,
            kernel: self.convolution.map(residues),
            fourier: None,
            lanes: self.lanes,
            clocks_per_sample: self.request.clocks_per_sample,
            streams,
            order: if streams {
                self.request.order
            } else {
                Order::Natural
            },
            both_directions: self.request.both_directions,
            algorithm: self.request.algorithm,
            minimize: self.request.minimize,
            decomposition: self.request.decomposition.as_ref(),
            optimize: self.request.optimize,
            style: self.style,
            proves: true,
            has_gaps: true,
        }
    }
}
