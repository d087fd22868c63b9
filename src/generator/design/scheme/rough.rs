//! Rough areas of engines, by which schemes are ranked before any is built. The numbers follow the estimates of real ones.

use crate::hardware::arithmetic::tuned::Tiling;
use crate::hardware::family::{Area, Fabric};
use crate::hardware::schedule::Framing;
use crate::math::field::{Fp, prime_factors};

/// The shortest block that butterflies work on in place.
const LEAST_IN_PLACE: usize = 16;

/// How an iterative engine keeps up.
#[derive(Clone, Copy)]
pub(super) struct Iteration {
    multipliers: u64,
    /// The clocks that each of its products may take.
    steps: u64,
    /// The blocks that its memory holds.
    blocks: usize,
}

impl Iteration {
    /// For a real convolver of `words` words or one complex transform, if `clocks` for each word are enough.
    pub(super) fn within(clocks: usize, words: usize, is_complex: bool) -> Option<Self> {
        let levels: usize = prime_factors(words).iter().map(|radix| radix - 1).sum();
        let is_in_place = words.is_power_of_two() && words >= LEAST_IN_PLACE;
        let products = match (is_in_place, is_complex) {
            (true, true) => levels - 1,
            (true, false) => 2 * levels + 2,
            (false, false) => 6 * levels + 3,
            (false, true) => return None,
        };
        // Loading takes a clock for each word, and a short block rests between its passes.
        let (working, products) = (clocks - 1, products + 8 * products / words);
        let multipliers = products.div_ceil(working.max(1));
        (working > 0 && multipliers <= 1 + usize::from(is_in_place)).then_some(Self {
            multipliers: multipliers as u64,
            steps: 1 << (working / products).max(1).ilog2(),
            blocks: 2 - usize::from(is_in_place),
        })
    }

    /// All that one prime needs: a convolver, or two complex transforms and the product between them.
    pub(super) fn area(self, fabric: &Fabric, p: u64, words: usize, is_complex: bool) -> Area {
        let field = Fp::new(p);
        let (bits, per_bit) = (
            u64::from(field.bits()),
            if field.is_mersenne() { 5 } else { 10 },
        );
        let in_logic = |steps: u64| {
            let rows = bits * bits.div_ceil(steps);
            Area {
                luts: if fabric.merges_into_adders {
                    rows
                } else {
                    2 * rows
                },
                ..Area::registers(rows, 0)
            }
        };
        let whole = fabric.dsp.map_or(in_logic(1), |_| Area {
            dsps: blocks_of_product(fabric, field),
            ..Area::default()
        });
        let multiplier =
            std::cmp::min_by_key(whole, in_logic(self.steps), |&area| fabric.cost(area));
        let datapath = Area {
            luts: per_bit * bits,
            ..Area::registers(30 * bits, 30 * bits)
        };
        let control = Area {
            luts: 200,
            ..Area::default()
        };
        let memory = |depth: usize| fabric.memory(depth, field.bits());
        let units = (0..self.multipliers).map(|_| datapath + multiplier);
        let engine = control + units.sum() + memory(self.blocks * words) + memory(words / 4);
        // The samples' residues, this prime's digit of the result, and the taps' spectrum.
        let ends = datapath + memory(words);
        match is_complex {
            true => ends + engine + datapath + whole + whole + engine,
            false => ends + engine,
        }
    }
}

fn blocks_of_product(fabric: &Fabric, field: Fp) -> u64 {
    Tiling::unsigned(fabric, field, field.bits())
        .blocks()
        .into()
}

/// A stream's products use signed blocks where there are any, and modulo 2^k - 1 Karatsuba's three for four.
fn blocks_of_twiddle(fabric: &Fabric, field: Fp) -> u64 {
    let Some((wide, narrow)) = fabric.signed_dsp else {
        return blocks_of_product(fabric, field);
    };
    match field.bits().div_ceil(wide) * field.bits().div_ceil(narrow) {
        4 if field.is_mersenne() => 3,
        blocks => blocks.into(),
    }
}

/// Roughly, a stream for a transform of `words` words and its inverse, at one word a clock. A complex
/// signal spares the step that parts even and odd samples.
pub(super) fn stream_area(fabric: &Fabric, p: u64, words: usize, is_complex: bool) -> Area {
    let field = Fp::new(p);
    let (bits, layers) = (
        u64::from(field.bits()),
        u64::from(words.next_power_of_two().ilog2().max(2)),
    );
    // Modulo 2^k - 1 three layers share a twiddle, and otherwise two.
    let (group, per_layer, per_product) = if field.is_mersenne() {
        (3, 6, 3)
    } else {
        (2, 5, 4)
    };
    let products = 4 * (layers - 1).div_ceil(group) - 2 * u64::from(is_complex);
    let (dsps, rows) = if fabric.needs_one_row(field) {
        (products, 1)
    } else if fabric.dsp.is_some() {
        (products * blocks_of_twiddle(fabric, field), 0)
    } else {
        (0, bits)
    };
    let luts = layers * (30 + per_layer * bits)
        + products * (per_product + rows) * bits
        + 8 * dsps
        + 6 * bits;
    let logic = Area {
        luts: if fabric.merges_into_adders {
            luts
        } else {
            luts * 7 / 4
        },
        dsps,
        ..Area::registers(2 * luts + u64::from(!fabric.dsp_adds) * 90 * dsps, luts)
    };
    // Two SDF buffers for each long layer, and as much again for the buffers and the tables.
    let spans = (1..layers)
        .map(|layer| words >> layer)
        .filter(|&span| span > 32);
    let memories = spans
        .chain([words; 2])
        .flat_map(|depth| [fabric.memory(depth, field.bits() + 1); 2]);
    logic + memories.sum()
}

/// Roughly, the buffers and the control of a framing, where a sample has `sample_bits` and a result's residues `residue_bits`.
pub(super) fn framing_area(
    fabric: &Fabric,
    framing: &Framing,
    sample_bits: u32,
    residue_bits: u32,
) -> Area {
    // A buffer of `elements` in rows of `row`, of which a multiplexer takes some.
    let buffer = |elements: usize, row: usize, bits: u32| {
        let control = Area {
            luts: 80 + (row as u64 - 1) * u64::from(bits) / 3,
            ..Area::default()
        };
        control + fabric.memory((elements / row).next_power_of_two(), row as u32 * bits)
    };
    let row =
        |lanes: usize, values: usize, streams: usize| values * if lanes == 1 { 1 } else { streams };
    let (streams, results) = (
        framing.streams(),
        framing.result_beats() * framing.output_lanes,
    );
    let samples = (framing.history() + framing.kept) * streams
        + framing.hop()
        + framing.margin() * framing.lanes;
    let frames = buffer(
        samples,
        row(framing.lanes, framing.row_values(), streams),
        sample_bits,
    );
    let result_row = row(
        framing.output_lanes,
        framing.result_row_values(),
        framing.channels * framing.polyphase.outputs,
    );
    let reorder = (!framing.is_in_order())
        .then(|| buffer(results, result_row, residue_bits * framing.bank as u32));
    let replica = frames + reorder.unwrap_or_default();
    (0..framing.replicas).map(|_| replica).sum()
}
