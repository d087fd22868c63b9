//! How a request's logic is built, whatever its architecture.

use super::Request;
use crate::hardware::arithmetic::Coding;
use crate::hardware::arithmetic::Style;
use crate::hardware::family::Fabric;
use crate::hardware::schedule::Pace;
use crate::math::field::Fp;
use crate::math::transform::Convolution;
use crate::options::{Cells, Interface};

/// A pipeline needs about this many stages to have room for chains of DSP blocks.
const STAGES_FOR_DSP: u32 = 16;
/// Cells built in the search for a small netlist: a few tenths of a second.
pub(super) const FULL_EFFORT: i64 = 450_000;

pub(super) fn style(request: &Request, field: Fp, convolution: Option<&Convolution>) -> Style {
    let mut fabric = Fabric::new(request.target, request.dsp).for_cells(request.cells);
    if request.interface == Interface::Axis {
        fabric = fabric.without_shifting_luts();
    }
    fabric.dsp_for_constants &= request.stages.is_none_or(|stages| stages >= STAGES_FOR_DSP);
    if let Some(rate) = request.clock() {
        fabric = fabric.for_period(rate.period());
    }
    let period = match (request.clock(), request.cells) {
        (Some(rate), _) => rate.period(),
        // No two cells fit this period, so each has its register.
        (None, Cells::Plain) => 1,
        (None, Cells::Tuned) => fabric.default_period(field.bits()),
    };
    let coding = convolution.map_or(Coding::Residues, |convolution| Coding::Integers {
        sample_bits: convolution.sample_bits,
        result_bits: convolution.result_bits(),
        least: convolution.bounds().0,
    });
    Style {
        fabric,
        cells: request.cells,
        pace: Pace {
            period,
            stages: request.stages,
        },
        coding,
        effort: FULL_EFFORT,
    }
}
