//! Ways of writing the same circuit that lead synthesis to fewer cells, or around its faults.

use serde::Serialize;

/// With [`Hint::Keep`], a delay of up to this many clocks stays in flip-flops.
pub(crate) const LONGEST_KEPT_DELAY: usize = 4;

/// A way of writing a cell that changes no result. The templates know each by its name in snake case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Hint {
    /// An adder keeps a LUT on its carry out, whose cell the next register can share.
    TopLut,
    /// An adder is one bit longer, so that it gets the carry chain.
    Stretch,
    /// yosys leaves a register out of the LUTs that shift.
    Keep,
    /// A multiplier hides its operands from the pass that packs DSP blocks.
    GuardDsp,
    /// A memory is cut into columns of at most 36 bits.
    NarrowMemory,
    /// A table asks for block RAM, where synthesis would spend more LUTs on it than a block is worth.
    BlockRom,
    /// With the macro `FFHT_PRIMITIVES`, multipliers and registered block RAMs are the ECP5's primitives.
    Ecp5Primitives,
    /// Counters and shift registers have their fast forms. Tables, and multiplexers with a constant option, are
    /// written as gates, since yosys would make that option the next register's reset, which is slow to reach.
    Fast,
    /// A cell has its first pipeline register inside: in a block RAM, or halfway along a carry chain.
    Registered,
    /// A pipeline register lies in the cell before it, and so is only a wire here.
    Absorbed,
}
