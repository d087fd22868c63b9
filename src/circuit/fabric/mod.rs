//! What each FPGA family offers, and what a cell costs there.

mod area;
mod fusion;
mod timing;

pub(crate) use area::Area;
pub(crate) use fusion::fusions;
pub(crate) use timing::{Picoseconds, Timing};

use crate::options::Target;

/// A family's logic, as synthesis uses it. The Lattice delays follow nextpnr's reports, with routing.
/// Xilinx's are rough guesses, as no open tool times that family.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fabric {
    pub(crate) lut_inputs: u32,
    /// Bits in one block of the carry chain.
    pub(crate) carry_block: u32,
    /// Synthesis builds narrower adders from plain logic.
    shortest_chain: u32,
    /// Whether an adder inverts an operand for nothing.
    pub(crate) subtracts: bool,
    /// Whether an adder's LUTs have room for the logic that feeds its inverted operand.
    pub(crate) merges_into_adders: bool,
    /// Whether a flip-flop takes a logic cell, unless it follows a LUT that feeds nothing else.
    pub(crate) registers_take_cells: bool,
    /// The longest delay that one LUT makes for one bit, where LUTs can shift.
    pub(crate) shift_depth: Option<usize>,
    /// The shortest delay that is built as a memory.
    pub(crate) memory_delay: usize,
    lut_ram: Option<LutRam>,
    /// The widest unsigned operands of a DSP block, wider first, if they may be used.
    pub(crate) dsp: Option<(u32, u32)>,
    /// Whether that block also adds.
    pub(crate) dsp_adds: bool,
    /// Whether every device of the family has DSP blocks, so that constant products may count on them.
    pub(crate) dsp_everywhere: bool,
    clock_to_output: Picoseconds,
    lut_delay: Picoseconds,
    adder_delay: Picoseconds,
    carry_delay: Picoseconds,
    memory_read_delay: Picoseconds,
    /// A stage by default takes the least of these lines in the word's bits, as (start, slope).
    periods: [(Picoseconds, Picoseconds); 2],
}

/// One bank of RAM that is made of LUTs.
#[derive(Clone, Copy, Debug)]
struct LutRam {
    depth: usize,
    width: u32,
    luts: u32,
    /// Synthesis puts deeper memories in block RAM.
    deepest: usize,
}

const ICE40: Fabric = Fabric {
    lut_inputs: 4,
    carry_block: 1,
    shortest_chain: 3,
    subtracts: false,
    merges_into_adders: false,
    registers_take_cells: true,
    shift_depth: None,
    memory_delay: 8,
    lut_ram: None,
    dsp: Some((16, 16)),
    dsp_adds: true,
    dsp_everywhere: false,
    clock_to_output: 900,
    lut_delay: 1150,
    adder_delay: 1400,
    carry_delay: 150,
    memory_read_delay: 2200,
    periods: [(4550, 330), (6300, 160)],
};

const ECP5: Fabric = Fabric {
    lut_inputs: 4,
    carry_block: 2,
    shortest_chain: 5,
    subtracts: true,
    merges_into_adders: false,
    registers_take_cells: false,
    shift_depth: None,
    memory_delay: 8,
    lut_ram: Some(LutRam {
        depth: 16,
        width: 4,
        luts: 6,
        deepest: 64,
    }),
    dsp: Some((18, 18)),
    dsp_adds: false,
    dsp_everywhere: true,
    clock_to_output: 1300,
    lut_delay: 1200,
    adder_delay: 1900,
    carry_delay: 40,
    memory_read_delay: 5800,
    periods: [(6000, 150), (7500, 50)],
};

const XILINX7: Fabric = Fabric {
    lut_inputs: 6,
    carry_block: 4,
    shortest_chain: 3,
    subtracts: true,
    merges_into_adders: true,
    registers_take_cells: false,
    shift_depth: Some(32),
    memory_delay: 128,
    lut_ram: Some(LutRam {
        depth: 64,
        width: 3,
        luts: 4,
        deepest: 128,
    }),
    dsp: Some((24, 17)),
    dsp_adds: true,
    dsp_everywhere: true,
    clock_to_output: 700,
    lut_delay: 900,
    adder_delay: 1400,
    carry_delay: 30,
    memory_read_delay: 2100,
    periods: [(1200, 400), (4000, 40)],
};

impl Fabric {
    /// For a core that stalls. Some versions of yosys drop the enable of a LUT that shifts.
    pub(crate) fn without_shifting_luts(self) -> Self {
        Self {
            shift_depth: None,
            memory_delay: ECP5.memory_delay,
            ..self
        }
    }

    pub(crate) fn new(target: Target, dsp: bool) -> Self {
        let fabric = match target {
            Target::Ice40 => ICE40,
            Target::Ecp5 => ECP5,
            Target::Xilinx7 => XILINX7,
        };
        Self {
            dsp: fabric.dsp.filter(|_| dsp),
            ..fabric
        }
    }
}
