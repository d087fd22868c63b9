//! How much of the chip cells take. The rules follow what yosys makes of the templates.

use std::iter::Sum;
use std::ops::Add;

use super::fusion::{fusions, inputs_per_bit, select_inputs};
use super::hint::LONGEST_KEPT_DELAY;
use super::{Fabric, Primitive};
use crate::hardware::netlist::{Cell, Line, LogicOp, Net, NetId, Netlist, count_bits, mask};

/// A DSP block is worth using where it saves this many LUTs.
const DSP_PRICE: u64 = 32;
/// Likewise a block of RAM.
const RAM_PRICE: u64 = 64;
/// Where LUTs hold no RAM, yosys builds a memory of up to this many bits from flip-flops.
const MOST_BITS_IN_FLIP_FLOPS: u64 = 64;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Area {
    pub(crate) luts: u64,
    /// Places on the carry chain. Each also counts as a LUT, unless logic merges into adders.
    pub(crate) carries: u64,
    pub(crate) flip_flops: u64,
    /// The flip-flops that share no cell with a LUT.
    pub(crate) lone_flip_flops: u64,
    pub(crate) dsps: u64,
    /// Blocks of RAM.
    pub(crate) rams: u64,
    /// The bits of the delay lines and buffers, wherever they lie.
    pub(crate) memory_bits: u64,
    /// The bits of the tables that are read with a clock.
    pub(crate) table_bits: u64,
}

impl Area {
    pub(super) fn luts(luts: impl Into<u64>) -> Self {
        Self {
            luts: luts.into(),
            ..Self::default()
        }
    }

    pub(crate) fn registers(flip_flops: u64, lone_flip_flops: u64) -> Self {
        Self {
            flip_flops,
            lone_flip_flops,
            ..Self::default()
        }
    }
}

impl Add for Area {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            luts: self.luts + other.luts,
            carries: self.carries + other.carries,
            flip_flops: self.flip_flops + other.flip_flops,
            lone_flip_flops: self.lone_flip_flops + other.lone_flip_flops,
            dsps: self.dsps + other.dsps,
            rams: self.rams + other.rams,
            memory_bits: self.memory_bits + other.memory_bits,
            table_bits: self.table_bits + other.table_bits,
        }
    }
}

impl Sum for Area {
    fn sum<I: Iterator<Item = Self>>(areas: I) -> Self {
        areas.fold(Self::default(), Add::add)
    }
}

/// How many bits each comparison of a `Reduce` cell reads.
pub(super) fn compared_bits(net: &Net) -> impl Iterator<Item = u32> {
    let windows = if let Cell::Reduce { windows, .. } = &net.cell {
        &windows[1..]
    } else {
        &[]
    };
    windows.iter().map(|window| {
        net.operands[0]
            .width()
            .saturating_sub(window.start.trailing_zeros())
    })
}

impl Fabric {
    /// The one figure by which cores are compared on this family.
    pub(crate) fn sites(&self, area: Area) -> u64 {
        area.luts.max(area.carries)
            + if self.registers_take_cells {
                area.lone_flip_flops
            } else {
                0
            }
    }

    /// What a search minimises, in 64ths of a site: the sites, then the resources that they hide.
    pub(crate) fn score(&self, area: Area) -> u64 {
        64 * (self.sites(area) + DSP_PRICE * area.dsps + RAM_PRICE * area.rams)
            + 6 * (area.luts + area.carries)
            + area.flip_flops
    }

    /// The area of the nets from `first` on, without pipeline registers.
    pub(crate) fn logic_area(&self, netlist: &Netlist, first: usize) -> Area {
        let fused = fusions(self, netlist, first);
        let forms = fused.iter().zip(self.primitives(netlist, first, &fused));
        let area = |(net, form): (&Net, (&Option<NetId>, Option<Primitive>))| match form {
            (Some(_), _) => Area::default(),
            (None, Some(primitive)) => self.primitive_area(netlist, net, &primitive),
            (None, None) => self.cell_area(netlist, net),
        };
        netlist.nets[first..].iter().zip(forms).map(area).sum()
    }

    /// Builds something in each of some ways, and keeps the smallest. `build` gives `None` where a
    /// way does not apply.
    pub(crate) fn cheapest<T>(
        &self,
        netlist: &mut Netlist,
        ways: usize,
        mut build: impl FnMut(&mut Netlist, usize) -> Option<T>,
    ) -> Option<T> {
        let first = netlist.nets.len();
        let score = |way: usize| {
            let score = build(netlist, way).map(|_| self.score(self.logic_area(netlist, first)));
            netlist.nets.truncate(first);
            Some((score?, way))
        };
        let (_, way) = (0..ways).filter_map(score).min()?;
        build(netlist, way)
    }

    /// LUTs for a function of `inputs` bits with no structure.
    fn any_function(&self, inputs: u32) -> u32 {
        match inputs.saturating_sub(self.lut_inputs) {
            0 => 1,
            extra if self.has_wide_luts => 1 << extra,
            extra => (2 << extra) - 1,
        }
    }

    /// LUTs for a tree of ANDs and ORs.
    fn tree(&self, inputs: u32) -> u32 {
        inputs.saturating_sub(1).div_ceil(self.lut_inputs - 1)
    }

    /// An adder of `width` bits, `chain` of them on the carry chain. `both` marks the bits where two
    /// signals meet, and `busy` all those that need a LUT beside the chain.
    fn adder(&self, width: u32, chain: u32, both: u128, busy: u128) -> Area {
        let chain = Some(chain.min(width))
            .filter(|&chain| chain >= self.shortest_chain)
            .unwrap_or(0);
        let carries = chain.next_multiple_of(self.carry_block);
        let on_chain = if self.merges_into_adders {
            (busy & mask(chain)).count_ones()
        } else {
            carries
        };
        let signals = |bit: u32| 1 + (both >> bit & 1) as u32;
        // The carry out of the chain is found again from its top bit's operands and sum.
        let mut inputs = chain.checked_sub(1).map_or(0, |top| signals(top) + 1);
        let mut in_logic = 0;
        for bit in chain..width {
            let own = if bit + 1 == width && both >> bit == 0 {
                0
            } else {
                signals(bit)
            };
            if inputs + own > self.lut_inputs {
                in_logic += 1;
                inputs = 1;
            }
            inputs += own;
            in_logic += 1;
        }
        Area {
            carries: carries.into(),
            ..Area::luts(on_chain + in_logic)
        }
    }

    /// Whether an adder is made a bit longer, to get the carry chain. Shorter ones are no larger in logic.
    pub(crate) fn stretches(&self, net: &Net) -> bool {
        net.width > 3 && net.width + 1 == self.shortest_chain && net.has_bare_carry()
    }

    fn counter(&self, bits: u32) -> Area {
        self.adder(bits, bits, 0, 1) + Area::registers(bits.into(), 0)
    }

    /// The logic that takes a counter from its last value to 0.
    fn wrapping(&self, size: usize) -> Area {
        let ones = (size - 1).count_ones();
        match count_bits(size) - ones {
            0 => Area::default(),
            zeros => Area::luts(self.tree(ones) + zeros),
        }
    }

    fn ram_blocks(&self, depth: usize, width: u32) -> Area {
        let blocks = |&(deep, wide): &(usize, u32)| {
            depth.div_ceil(deep) as u64 * u64::from(width.div_ceil(wide))
        };
        Area {
            rams: self
                .block_ram
                .shapes
                .iter()
                .map(blocks)
                .fold(u64::MAX, u64::min),
            ..Area::default()
        }
    }

    /// A shallow memory is built from LUTs, with a choice between its banks.
    pub(crate) fn memory(&self, depth: usize, width: u32) -> Area {
        let blocks = self.ram_blocks(depth, width);
        let (words, bits) = (depth as u64, depth as u64 * u64::from(width));
        if self.lut_ram.is_none() && bits <= MOST_BITS_IN_FLIP_FLOPS {
            // An enable for each word, and a multiplexer to read them.
            return Area::luts(words + 3 * bits / 4)
                + Area::registers(bits + u64::from(width), bits);
        }
        let Some(ram) = self.lut_ram.filter(|ram| depth <= ram.deepest) else {
            return blocks;
        };
        let banks = depth.div_ceil(ram.depth) as u32;
        let choice = if banks > 1 { banks.div_ceil(2) } else { 0 };
        let luts = Area::luts(banks * width.div_ceil(ram.width) * ram.luts + choice * width);
        match luts.luts << self.lut_inputs > blocks.rams * self.block_ram.logic_rom_bits as u64 {
            true => blocks,
            false => luts + Area::registers(width.into(), u64::from(banks == 1) * u64::from(width)),
        }
    }

    /// A table that is read with a clock.
    pub(crate) fn rom(&self, depth: usize, width: u32) -> Area {
        let blocks = self.ram_blocks(depth, width);
        if depth * width as usize > blocks.rams as usize * self.block_ram.logic_rom_bits {
            return blocks;
        }
        Area::luts(width * self.any_function(count_bits(depth))) + Area::registers(width.into(), 0)
    }

    /// A product in logic, as rows of partial products and an adder.
    fn soft_product(&self, rows: u32, width: u32) -> Area {
        let per_row = if self.merges_into_adders { 1 } else { 2 };
        Area::luts(per_row * rows.saturating_sub(2) * width)
            + self.adder(width, width, u128::MAX, u128::MAX)
    }

    pub(super) fn cell_area(&self, netlist: &Netlist, net: &Net) -> Area {
        let (memory_words, table_words) = match &net.cell {
            Cell::Delay { clocks, .. } => (*clocks, 0),
            Cell::Read { depth, .. } => (*depth, 0),
            Cell::Rom(words) => (0, words.len()),
            _ => (0, 0),
        };
        Area {
            memory_bits: memory_words as u64 * u64::from(net.width),
            table_bits: table_words as u64 * u64::from(net.width),
            ..self.resources(netlist, net)
        }
    }

    fn resources(&self, netlist: &Netlist, net: &Net) -> Area {
        let width = net.width;
        let bits = u64::from(width);
        let whole_adder = |width: u32| self.adder(width, width, u128::MAX, u128::MAX);
        let operand = |index: usize| &net.operands[index];
        match &net.cell {
            Cell::Input { .. } | Cell::InputValid | Cell::Write { .. } | Cell::Shortcut { .. } => {
                Area::default()
            }
            Cell::Add { .. } if self.stretches(net) => whole_adder(width + 1),
            Cell::Add { invert, chain } => {
                let (a, b) = (operand(0).variable_bits(), operand(1).variable_bits());
                let flip = if *invert { mask(operand(1).width()) } else { 0 };
                let inverters = a & !b & (operand(1).one_bits() ^ flip)
                    | b & !a & (operand(0).one_bits() ^ flip);
                let adder = self.adder(width, *chain, a & b, a & b | inverters);
                // Above the chain, synthesis flattens the adder and what feeds it into its widest LUTs.
                let mut sources = operand(1).nets();
                let feeding = sources.find_map(|run| inputs_per_bit(netlist.net(run.1)));
                match feeding {
                    Some(inputs) if self.merges_into_adders && (1..width).contains(chain) => {
                        let each = self.any_function((inputs + 3).min(self.lut_inputs + 2));
                        adder + Area::luts((each - 1) * (width - chain))
                    }
                    // With 4-input LUTs it flattens an adder in logic into its readers, at this cost.
                    _ if adder.carries == 0 && width > 3 && self.lut_inputs == 4 => {
                        adder + Area::luts(3u32)
                    }
                    _ => adder,
                }
            }
            Cell::Not => Area::luts(width),
            Cell::Table(table) => Area::luts(
                table
                    .supports
                    .iter()
                    .map(|&inputs| self.any_function(inputs))
                    .sum::<u32>(),
            ),
            Cell::Reduce { windows, chain, .. } => {
                let addends = || {
                    windows
                        .iter()
                        .map(|window| window.addend as u128 & mask(width))
                };
                let busy = addends().fold(0, |any, addend| any | addend);
                let varying = busy & !addends().fold(u128::MAX, |all, addend| all & addend);
                let compare: u32 = compared_bits(net).map(|bits| self.tree(bits)).sum();
                let choose = if self.merges_into_adders {
                    0
                } else {
                    2 * windows.len() as u32 - 2
                };
                // One flag steers every bit, so it is no new input after the first.
                let both = if *chain == 0 {
                    1 | 1 << (width - 1)
                } else {
                    1 << (width - 1) | 1 << (*chain).min(width) >> 1
                };
                Area::luts(compare + choose.min(varying.count_ones()))
                    + self.adder(width, *chain, both, busy)
            }
            Cell::Modular { subtract: false } => {
                whole_adder(width + 1) + whole_adder(width + 1) + Area::luts(width / 4)
            }
            Cell::Modular { subtract: true } => {
                whole_adder(width + 1)
                    + whole_adder(width)
                    + Area::luts(if self.subtracts { 0 } else { width })
            }
            Cell::Shoup => {
                let rows = |bus: usize| {
                    (operand(bus).variable_bits() | operand(bus).one_bits()).count_ones()
                };
                let p_rows = netlist.field.p().count_ones();
                self.soft_product(rows(2), width + 1)
                    + self.soft_product((rows(1) + p_rows).div_ceil(2), width + 1)
                    + whole_adder(width + 1)
            }
            Cell::MultiplyAdd { .. } => {
                let adds = width > self.dsp_sum_bits && operand(2).width() > 0;
                let outside = if self.dsp_adds { 0 } else { 3 * bits };
                let fabric = if adds {
                    whole_adder(width)
                } else {
                    Area::default()
                };
                fabric
                    + Area {
                        dsps: 1,
                        ..Area::registers(outside, outside.saturating_sub(u64::from(adds) * bits))
                    }
            }
            Cell::Select { .. } => Area::luts(width * self.tree(select_inputs(net)).max(1)),
            Cell::Gate => Area::luts(width),
            Cell::State { .. } => {
                let follows_logic =
                    (operand(0).nets()).any(|run| !netlist.net(run.1).cell.is_clocked());
                Area::registers(bits, if follows_logic { 0 } else { bits })
            }
            Cell::Logic(LogicOp::Plus) => {
                let both = operand(0).variable_bits() & operand(1).variable_bits();
                self.adder(width, width, both, both | operand(1).one_bits())
            }
            // Two gates in a row share a LUT, so about every second one takes one.
            Cell::Logic(LogicOp::And) if width == 1 => Area::default(),
            Cell::Logic(LogicOp::And | LogicOp::Or) => Area::luts(width),
            Cell::Logic(_) => Area::luts(self.tree(operand(0).width())),
            Cell::Register | Cell::Flag | Cell::Hold => Area::registers(bits, bits),
            Cell::Delay {
                clocks,
                line: Line::Memory,
            } => self.counter(count_bits(*clocks)) + self.memory(*clocks, width),
            Cell::Delay { clocks, line } => match self.shift_depth {
                Some(depth) if *clocks > LONGEST_KEPT_DELAY && *line == Line::Registers => {
                    Area::luts(bits * clocks.div_ceil(depth) as u64)
                }
                _ => Area::registers(bits * *clocks as u64, bits * *clocks as u64),
            },
            Cell::Rom(words) => self.rom(words.len(), width),
            Cell::Read { depth, .. } => self.memory(*depth, width),
            Cell::Count { size } => self.counter(width) + self.wrapping(*size),
            Cell::Accumulate { modulus, .. } => {
                let adders = if modulus.is_power_of_two() { 1 } else { 3 };
                (0..adders).map(|_| whole_adder(width)).sum::<Area>() + Area::registers(bits, 0)
            }
            Cell::Total { .. } => {
                let gates = if self.merges_into_adders { 0 } else { width };
                whole_adder(width) + Area::luts(gates) + Area::registers(bits, 0)
            }
            Cell::BeatSequencer(beat_sequence) => {
                let wrapping =
                    self.wrapping(beat_sequence.span) + self.wrapping(beat_sequence.rounds);
                let running = Area::luts(1 + self.tree(count_bits(beat_sequence.rounds)))
                    + Area::registers(1, 0);
                self.counter(width - 1) + wrapping + running
            }
        }
    }
}
