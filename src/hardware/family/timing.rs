//! How long cells take.

use std::ops::RangeInclusive;

use super::area::{Area, compared_bits};
use super::fabric::{Fabric, Picoseconds};
use super::hint::LONGEST_KEPT_DELAY;
use crate::hardware::netlist::{Bus, Cell, Line, LogicOp, Net, Run};

/// A clock period in percent of its slowest stage's usual delay. The rest allows for unlucky routing.
const MARGIN: Picoseconds = 110;
/// Wires grow with the root of a core's area. In thousandths of its stages' period, a routed core needs this much,
/// plus a hundredth for every three cells of that root, up to a limit. Routed iCE40 and ECP5 cores gave these numbers.
const ROUTED_PERMILLE: RangeInclusive<Picoseconds> = 820..=1150;
/// A carry chain is cut only if that saves more than one part in this many of the period.
const LEAST_GAIN: Picoseconds = 11;

/// Bit i of a cell's output settles `i * ripple` after bit 0, so adders in a row overlap.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Timing {
    /// From an operand to bit 0 of the output, or into the registers of a clocked cell.
    pub(crate) through: Picoseconds,
    /// From the clock edge to bit 0 of the output, when all operands are registered.
    pub(crate) start: Picoseconds,
    pub(crate) ripple: Picoseconds,
    /// Whether a high bit of an operand leaves the low bits of the output alone.
    bitwise: bool,
    /// From bit 0 of the output to the top one.
    pub(crate) tail: Picoseconds,
    /// The longest path between the cell's own registers.
    pub(crate) inside: Picoseconds,
    /// Whether the cell takes in a pipeline register that follows it, and so must be given one.
    /// `through` then leads to that register, and `start` from it.
    pub(crate) holds_register: bool,
}

impl Timing {
    /// For a cell with no register, whose output settles when its operands have come through.
    fn unclocked(self) -> Self {
        Self {
            start: self.through,
            ..self
        }
    }

    /// From bit 0 of `producer` to bit 0 of this cell, along a run that enters at `position`.
    pub(crate) fn hop(&self, producer: &Timing, position: u32, run: Run) -> Picoseconds {
        let own = if self.bitwise { self.ripple } else { 0 };
        let at =
            |bit: u32| i64::from(run.low + bit) * producer.ripple - i64::from(position + bit) * own;
        self.through + at(0).max(at(run.width - 1))
    }
}

impl Fabric {
    /// The default clock period: longer words get more time, as their adders need it.
    pub(crate) fn default_period(&self, word_bits: u32) -> Picoseconds {
        let [one, other] = self
            .periods
            .map(|(start, slope)| start + slope * i64::from(word_bits));
        one.min(other) * MARGIN / 100
    }

    /// The part of a clock period that is left for logic.
    pub(crate) fn logic_time(&self, period: Picoseconds) -> Picoseconds {
        period * 100 / MARGIN - self.clock_to_output
    }

    /// The clock period that `logic` needs.
    pub(crate) fn period(&self, logic: Picoseconds) -> Picoseconds {
        (logic.max(self.lut_delay) + self.clock_to_output) * MARGIN / 100
    }

    /// The period that a whole core of this area is expected to reach, if its slowest stage needs `period`.
    pub(crate) fn routed_period(&self, period: Picoseconds, area: Area) -> Picoseconds {
        let permille = ROUTED_PERMILLE.start() + self.sites(area).isqrt() as Picoseconds * 10 / 3;
        // RAM and DSP blocks have fixed places, so a core with any is never that compact.
        let least = if area.rams + area.dsps > 0 { 1000 } else { 0 };
        match self.is_calibrated {
            true => period * permille.clamp(least, *ROUTED_PERMILLE.end()) / 1000,
            false => period,
        }
    }

    /// A penalty, in the units of [`Fabric::score`], for the cells that are too slow for any stage.
    pub(crate) fn overrun(&self, nets: &[Net], period: Picoseconds) -> u64 {
        let timings = nets
            .iter()
            .filter(|net| !net.cell.is_clocked())
            .map(|net| self.timing(net, false));
        timings
            .map(|timing| (timing.start + timing.tail - self.logic_time(period)).max(0) as u64)
            .sum()
    }

    /// LUTs in a row to compute a function of `inputs` bits that is a tree of ANDs and ORs.
    pub(crate) fn tree_delay(&self, inputs: u32) -> Picoseconds {
        if inputs < 2 {
            0
        } else {
            self.lut_delay * i64::from((inputs - 1).ilog(self.lut_inputs) + 1)
        }
    }

    fn share_of_lut(&self, inputs: u32) -> Picoseconds {
        self.lut_delay * i64::from(inputs.max(2) - 1) / i64::from(self.lut_inputs - 1)
    }

    pub(super) fn adder_time(&self, width: u32) -> Picoseconds {
        self.adder_delay + i64::from(width) * self.carry_delay
    }

    /// Whether an adder as wide as this net is too slow for a fast core's clock.
    pub(super) fn is_slow_adder(&self, net: &Net) -> bool {
        (self.fast_period)
            .is_some_and(|period| self.adder_time(net.width) > self.logic_time(period))
    }

    /// For an adder inside its reader: each bit passes at once, and no sooner than the reader's chain needs it.
    pub(super) fn passing(&self) -> Timing {
        Timing {
            ripple: self.carry_delay,
            bitwise: true,
            ..Timing::default()
        }
    }

    /// Whether this is an adder that is too slow for the clock, and gains enough from a register in its carry chain.
    pub(super) fn cuts(&self, net: &Net) -> bool {
        let (Some(period), Cell::Add { chain, .. }) = (self.fast_period, &net.cell) else {
            return false;
        };
        let (whole, half) = (
            self.adder_time(net.width),
            self.adder_time(net.width.div_ceil(2)),
        );
        *chain > 0 && self.is_slow_adder(net) && (whole - half) * LEAST_GAIN > period
    }

    /// The timing of a memory or ROM of this depth in a fast core. One in LUTs is read before its register.
    fn memory_timing(&self, depth: usize, is_block: bool) -> Timing {
        let (through, start, holds_register) = match self.output_register {
            _ if !is_block && self.reads_into_flip_flops(depth) => (self.lut_delay, 0, false),
            _ if !is_block => (2 * self.lut_delay, 0, false),
            Some(register) if depth <= register.deepest => (self.lut_delay, register.delay, true),
            _ => (self.lut_delay, self.memory_read_delay, false),
        };
        Timing {
            through,
            start,
            holds_register,
            ..Timing::default()
        }
    }

    /// The cells that have a fast form, and those whose inner paths matter only at such a clock.
    fn fast_timing(&self, net: &Net) -> Option<Timing> {
        self.fast_period?;
        let (lut, adder) = (self.lut_delay, self.adder_time(net.width));
        let looped = |through: Picoseconds, inside: Picoseconds| Timing {
            through,
            inside,
            ..Timing::default()
        };
        Some(match &net.cell {
            Cell::Add { .. } if self.cuts(net) => {
                let half = self.adder_time(net.width.div_ceil(2));
                Timing {
                    start: half,
                    holds_register: true,
                    ..looped(half, 0)
                }
            }
            // The one bit that is compared steers the addend with no LUT between.
            Cell::Reduce { chain: 1.., .. } if compared_bits(net).sum::<u32>() <= 1 => {
                looped(adder, 0).unclocked()
            }
            Cell::Read { depth, .. }
            | Cell::Delay {
                clocks: depth,
                line: Line::Memory,
            } => self.memory_timing(*depth, self.memory(*depth, net.width).rams > 0),
            Cell::Rom(words) => {
                self.memory_timing(words.len(), self.rom(words.len(), net.width).rams > 0)
            }
            Cell::Delay { .. } => Timing::default(),
            // Synthesis merges the gates of control logic, so each takes only its share of a LUT.
            Cell::Gate if net.width == 1 => looped(self.share_of_lut(2), 0).unclocked(),
            Cell::Table(table)
                if let [inputs] = table.supports[..]
                    && net.width == 1
                    && inputs <= self.lut_inputs =>
            {
                looped(self.share_of_lut(inputs), 0).unclocked()
            }
            Cell::Count { .. } => looped(lut, adder),
            // Its start joins the comparison with the last position, which is two LUTs deep.
            Cell::BeatSequencer(_) => looped(2 * lut, adder),
            Cell::Accumulate { .. } if net.width == 1 => looped(self.share_of_lut(2), 0),
            Cell::Accumulate { modulus, .. } if !modulus.is_power_of_two() => {
                looped(adder, 2 * adder)
            }
            _ => return None,
        })
    }

    /// The timing of a cell in a module whose registers are placed by hand, where that differs from a datapath's.
    pub(crate) fn control_timing(&self, net: &Net) -> Option<Timing> {
        let has_constant = |words: &[Bus]| words.iter().any(|word| word.fixed().is_some());
        match net.cell {
            // A counter's adder stands beside its register, and so is spared most of the routing.
            Cell::Logic(LogicOp::Plus) if net.width > 2 && has_constant(&net.operands) => {
                let timing = self.timing(net, false);
                let through = timing.through - self.lut_delay / 2;
                Some(Timing { through, ..timing }.unclocked())
            }
            // Loading a constant is a gate, or the register's own reset.
            Cell::Select { .. } if net.operands.len() == 3 && has_constant(&net.operands[1..]) => {
                let through = self.share_of_lut(2);
                Some(
                    Timing {
                        through,
                        ..Timing::default()
                    }
                    .unclocked(),
                )
            }
            _ => None,
        }
    }

    /// `fused` cells share the LUTs of a neighbour, and take no time.
    pub(crate) fn timing(&self, net: &Net, fused: bool) -> Timing {
        let width = i64::from(net.width);
        let lut = if fused { 0 } else { self.lut_delay };
        let logic = |through: Picoseconds, ripple: Picoseconds, bitwise: bool| Timing {
            through,
            start: through,
            ripple,
            bitwise,
            tail: ripple * (width - 1),
            ..Timing::default()
        };
        let clocked = |through: Picoseconds, start: Picoseconds| Timing {
            through,
            start,
            ..Timing::default()
        };
        let adder = |before: Picoseconds, chain: u32, bitwise: bool| match chain {
            0 => logic(
                before + lut * i64::from(1.max((2 * net.width - 4) / (self.lut_inputs - 2))),
                0,
                false,
            ),
            _ if chain < net.width => logic(
                before + self.adder_delay + lut / 2,
                self.carry_delay,
                bitwise,
            ),
            _ => logic(before + self.adder_delay, self.carry_delay, bitwise),
        };
        let whole_adder = self.adder_time(net.width);
        if let Some(timing) = self.fast_timing(net).filter(|_| !fused) {
            return timing;
        }
        match &net.cell {
            Cell::Add { .. } if net.width <= 2 => logic(lut, 0, false),
            Cell::Add { chain, .. } => adder(0, *chain, true),
            Cell::Not => logic(lut, self.carry_delay, true),
            Cell::Table(table) => {
                let inputs = table.supports.iter().max().copied().unwrap_or(0);
                logic(
                    if inputs > self.lut_inputs {
                        2 * lut
                    } else {
                        lut
                    },
                    0,
                    false,
                )
            }
            Cell::Reduce { chain, .. } if net.width <= 2 || *chain == 0 => logic(2 * lut, 0, false),
            Cell::Reduce { windows, chain, .. } => {
                let compared = compared_bits(net).max().unwrap_or(0);
                let choice = if windows.len() > 2 { lut } else { 0 };
                adder(self.tree_delay(compared.max(2)) + choice, *chain, false)
            }
            Cell::Modular { .. } => logic(whole_adder + self.adder_delay + 2 * lut, 0, false),
            Cell::Shoup => logic(
                4 * whole_adder + 2 * self.tree_delay(net.width * net.width),
                0,
                false,
            ),
            Cell::Select { .. } => logic(
                if fused {
                    0
                } else {
                    self.tree_delay(super::fusion::select_inputs(net))
                },
                0,
                false,
            ),
            Cell::Gate => logic(lut, 0, false),
            Cell::Logic(LogicOp::Plus) if net.width > 2 => adder(0, net.width, true),
            Cell::Logic(LogicOp::Equal | LogicOp::Less) => {
                logic(self.tree_delay(net.operands[0].width()), 0, false)
            }
            // Synthesis merges single gates with the logic around them.
            Cell::Logic(_) => logic(lut / i64::from(self.lut_inputs - 1), 0, false),
            // Blocks stand apart from the logic, so a way to or from one is a long one.
            Cell::MultiplyAdd { .. } => clocked(lut, lut / 2),
            Cell::Read { .. }
            | Cell::Rom(_)
            | Cell::Delay {
                line: Line::Memory, ..
            } => clocked(lut, self.memory_read_delay),
            Cell::Write { .. } | Cell::Count { .. } | Cell::BeatSequencer(_) | Cell::Hold => {
                clocked(lut, 0)
            }
            Cell::Accumulate { .. } if width == 1 => clocked(lut, 0),
            Cell::Accumulate { .. } => clocked(whole_adder, 0),
            Cell::Total { .. } if self.merges_into_adders => clocked(whole_adder, 0),
            Cell::Total { .. } => clocked(lut + whole_adder, 0),
            Cell::Delay {
                clocks,
                line: Line::Registers,
            } if *clocks > LONGEST_KEPT_DELAY && self.shift_depth.is_some() => clocked(0, lut),
            _ => Timing::default(),
        }
    }
}
