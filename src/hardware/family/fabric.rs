//! What a family's logic offers.

use super::Device;
use super::primitives::PrimitiveUse;
use crate::hardware::netlist::Line;
use crate::math::field::Fp;
use crate::options::Target;

pub(crate) type Picoseconds = i64;

/// Where LUTs hold no RAM, a delay line of up to this many bits is not worth a block.
const MOST_DELAY_BITS_IN_REGISTERS: usize = 80;

/// The depths and widths of a block of 18 kbit, in every family that has one.
pub(super) const SHAPES_OF_18K: &[(usize, u32)] = &[
    (512, 36),
    (1024, 18),
    (2048, 9),
    (4096, 4),
    (8192, 2),
    (16384, 1),
];

/// Where LUTs cannot shift, a delay this long is cheaper as a memory.
const MEMORY_DELAY_WITHOUT_SHIFTS: usize = 8;

/// A family's logic, as synthesis uses it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fabric {
    /// The chip by whose shares resources are weighed against each other.
    pub(super) chip: &'static TypicalChip,
    pub(crate) lut_inputs: u32,
    /// Whether synthesis joins LUTs into wider ones by multiplexers that take no LUT.
    pub(super) has_wide_luts: bool,
    /// Bits in one block of the carry chain.
    pub(crate) carry_block: u32,
    /// Synthesis builds narrower adders from plain logic. From 5 up, the costs assume `Hint::Stretch`.
    pub(super) shortest_chain: u32,
    /// Whether an adder inverts an operand for nothing.
    pub(crate) subtracts: bool,
    /// Whether an adder's LUTs have room for the logic that feeds its inverted operand.
    pub(crate) merges_into_adders: bool,
    /// Whether cells may be primitives that do the work of two.
    pub(super) primitive_use: PrimitiveUse,
    /// Whether a flip-flop takes a logic cell, unless it follows a LUT that feeds nothing else.
    pub(crate) registers_take_cells: bool,
    /// The longest delay that one LUT makes for one bit, where LUTs can shift. The costs then assume `Hint::Keep`.
    pub(crate) shift_depth: Option<usize>,
    /// The shortest delay that is built as a memory.
    pub(crate) memory_delay: usize,
    pub(super) lut_ram: Option<LutRam>,
    pub(super) block_ram: BlockRam,
    /// The widest unsigned operands of a DSP block, wider first, if they may be used.
    pub(crate) dsp: Option<(u32, u32)>,
    /// The same for signed operands, without their sign bits, where synthesis maps those.
    pub(crate) signed_dsp: Option<(u32, u32)>,
    /// Whether that block also adds.
    pub(crate) dsp_adds: bool,
    /// Whether it is a DSP48E1, which can add two words before their product.
    pub(crate) dsp_pre_adds: bool,
    /// The widest sum that the block makes itself. A wider one takes an adder in logic.
    pub(crate) dsp_sum_bits: u32,
    /// Whether constant products may take DSP blocks. A family says so if all its devices have some.
    pub(crate) dsp_for_constants: bool,
    /// Delays with their routing: of a register, a LUT, an adder's first bit, each further bit, and a block of RAM.
    pub(super) clock_to_output: Picoseconds,
    pub(super) lut_delay: Picoseconds,
    pub(super) adder_delay: Picoseconds,
    pub(super) carry_delay: Picoseconds,
    pub(super) memory_read_delay: Picoseconds,
    /// Whether routed cores of many sizes have confirmed those delays. See [`Self::routed_period`].
    pub(crate) is_calibrated: bool,
    /// A block RAM's own output register, where cores use one.
    pub(super) output_register: Option<OutputRegister>,
    /// The period that was asked for, if it is too short for the cells' smallest forms. See [`Self::for_period`].
    pub(super) fast_period: Option<Picoseconds>,
    /// Two pairs (start, slope). By default a stage takes the lesser of start + slope × the bits of a word.
    pub(super) periods: [(Picoseconds, Picoseconds); 2],
}

/// One bank of RAM that is made of LUTs.
#[derive(Clone, Copy, Debug)]
pub(super) struct LutRam {
    pub(super) depth: usize,
    pub(super) width: u32,
    pub(super) luts: u32,
    /// Synthesis puts deeper memories in block RAM.
    pub(super) deepest: usize,
}

/// One block of RAM, in the unit that `synth` reports.
#[derive(Clone, Copy, Debug)]
pub(super) struct BlockRam {
    /// The depths and widths that it can have, at least one.
    pub(super) shapes: &'static [(usize, u32)],
    /// The bits of LUTs' contents that a block is worth. A table or memory takes blocks only above that.
    pub(super) logic_rom_bits: usize,
}

/// What a typical chip of a family holds, in the units of `synth`.
#[derive(Debug)]
pub(super) struct TypicalChip {
    pub(super) name: &'static str,
    pub(super) luts: u64,
    /// None where a flip-flop takes a logic cell, and so is counted with the LUTs.
    pub(super) flip_flops: Option<u64>,
    pub(super) dsps: u64,
    pub(super) rams: u64,
}

impl TypicalChip {
    pub(super) const fn of(device: &Device, flip_flops: Option<u64>) -> Self {
        Self {
            name: device.name,
            luts: device.area as u64,
            flip_flops,
            dsps: device.dsps as u64,
            rams: device.rams as u64,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct OutputRegister {
    /// From the clock edge to the logic, beyond what a flip-flop takes.
    pub(super) delay: Picoseconds,
    /// The most words that can share one, with no multiplexer before it.
    pub(super) deepest: usize,
}

impl Fabric {
    pub(crate) fn new(target: Target, dsp: bool) -> Self {
        let fabric = target.family().fabric;
        Self {
            dsp: fabric.dsp.filter(|_| dsp),
            ..fabric
        }
    }

    /// For a clock that was asked for. Once a block RAM and one LUT no longer fit its period, cells take
    /// their fast forms: block RAMs have output registers, a flip-flop follows each shift register in LUTs,
    /// long carry chains are cut, and counters compare beside their adders instead of before or after them.
    pub(crate) fn for_period(self, period: Picoseconds) -> Self {
        let relaxed = self.period(self.memory_read_delay + self.lut_delay);
        // A choice among more than two banks of LUT RAM takes a third level of logic.
        let is_tight = self.output_register.is_some() && period < self.period(3 * self.lut_delay);
        let shallow = |ram: LutRam| LutRam {
            deepest: if is_tight {
                ram.deepest.min(2 * ram.depth)
            } else {
                ram.deepest
            },
            ..ram
        };
        Self {
            fast_period: (period < relaxed).then_some(period),
            lut_ram: self.lut_ram.map(shallow),
            primitive_use: match self.primitive_use {
                PrimitiveUse::Never => PrimitiveUse::Never,
                _ => PrimitiveUse::Within(period),
            },
            ..self
        }
    }

    /// With every cell in its smallest form.
    pub(crate) fn relaxed(self) -> Self {
        Self {
            fast_period: None,
            ..self
        }
    }

    pub(crate) fn is_fast(&self) -> bool {
        self.fast_period.is_some()
    }

    /// Whether p is 2^k - 1 and two bits wider than a signed DSP block's narrow operand, so that a row of adders takes the rest.
    pub(crate) fn needs_one_row(&self, field: Fp) -> bool {
        let fits = |(wide, narrow): (u32, u32)| field.bits() == narrow + 2 && field.bits() <= wide;
        field.is_mersenne() && self.dsp.and(self.signed_dsp).is_some_and(fits)
    }

    /// How a word of `width` bits is best delayed by `clocks`.
    pub(crate) fn delay_line(&self, clocks: usize, width: u32) -> Line {
        let is_tiny =
            self.lut_ram.is_none() && clocks * width as usize <= MOST_DELAY_BITS_IN_REGISTERS;
        match clocks >= self.memory_delay && !is_tiny {
            true => Line::Memory,
            false => Line::Registers,
        }
    }

    /// The shortest span that is cheaper as one memory with its control than as two delays.
    pub(crate) fn shortest_ring(&self) -> usize {
        if self.shift_depth.is_some() { 32 } else { 16 }
    }

    /// Whether a memory this deep is surely one bank of LUTs, with flip-flops after it.
    pub(crate) fn reads_into_flip_flops(&self, depth: usize) -> bool {
        self.lut_ram.is_some_and(|ram| depth <= ram.depth)
    }

    /// For a core that stalls. Some versions of yosys drop the enable of a LUT that shifts.
    pub(crate) fn without_shifting_luts(self) -> Self {
        Self {
            shift_depth: None,
            memory_delay: MEMORY_DELAY_WITHOUT_SHIFTS,
            ..self
        }
    }
}
