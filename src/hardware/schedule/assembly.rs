//! The wiring of a circuit that is not one chain: a filter, or a convolver with several primes.

use super::framing::Framing;
use crate::hardware::netlist::{Composite, Definition, ProvedStep};

#[derive(Clone)]
pub(crate) struct Assembly {
    /// The last is the top module.
    pub(crate) composites: Vec<Composite>,
    /// The composites that are chains of pipelined modules, with what has been proved of those.
    pub(crate) chains: Vec<(Definition, Vec<ProvedStep>)>,
    /// Without it, the input's beats go straight to the transforms.
    pub(crate) framing: Option<Framing>,
    pub(crate) primes: Vec<u64>,
    pub(crate) latency: usize,
}
