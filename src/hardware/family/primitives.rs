//! Cells that take less logic as Xilinx primitives, which `FFHT_PRIMITIVES` instantiates.
//!
//! A LUT6_2 gives two functions of five inputs, and a DSP48E1 has an adder before its multiplier. A cell
//! that lies in its reader's primitive is that reader's *guest*. It stays in the netlist, so the proofs, the
//! model and the portable Verilog see ordinary cells.

use super::ternary::TernaryAdder;
use super::{Area, Fabric, Picoseconds, Timing};
use crate::hardware::netlist::{Bus, Cell, Net, NetId, Netlist, mask};
use crate::options::Cells;

/// The inputs that the two outputs of a LUT6_2 share.
pub(crate) const PAIRED_INPUTS: u32 = 5;
/// Narrower tables and multiplexers are left to synthesis, which may merge them with other logic.
const NARROWEST_PAIRED: u32 = 8;
/// The signed bits of a DSP48E1's pre-adder, of its other factor, and of its sum.
const PRE_ADDER_BITS: u32 = 25;
const FACTOR_BITS: u32 = 18;
const SUM_BITS: u32 = 48;

/// Whether cells are planned as primitives, and which clock period those must fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum PrimitiveUse {
    Never,
    AtDefaultPeriod,
    Within(Picoseconds),
}

pub(crate) enum Primitive {
    Ternary(TernaryAdder),
    PreAdded(PreAddedProduct),
    /// A table, a multiplexer or a gate with two output bits in each LUT.
    Paired,
    /// A table of factors with a LUT for each bit. Synthesis would copy it into every multiplexer that reads it.
    Unmerged,
}

/// An offset-binary `MultiplyAdd` as `(terms[0] ± terms[1]) * factor + c`. The terms are offset binary, of one width.
pub(crate) struct PreAddedProduct {
    guest: NetId,
    pub(crate) terms: [Bus; 2],
    pub(crate) subtracts: bool,
    pub(crate) factor: Bus,
}

impl Primitive {
    pub(super) fn guest(&self) -> Option<NetId> {
        match self {
            Self::Ternary(adder) => Some(adder.guest),
            Self::PreAdded(product) => Some(product.guest),
            Self::Paired | Self::Unmerged => None,
        }
    }
}

impl Fabric {
    /// Plain cells are a baseline, and take no primitives.
    pub(crate) fn for_cells(self, cells: Cells) -> Self {
        match cells {
            Cells::Tuned => self,
            Cells::Plain => Self {
                primitive_use: PrimitiveUse::Never,
                ..self
            },
        }
    }

    /// Whether a table of this many output bits has two of them in each LUT, if it has few enough inputs.
    pub(crate) fn pairs_outputs(&self, netlist: &Netlist, width: u32) -> bool {
        self.packs(netlist) && width >= NARROWEST_PAIRED
    }

    /// Whether primitives are used, and one with this delay fits a stage.
    pub(super) fn has_time_for(&self, netlist: &Netlist, delay: Picoseconds) -> bool {
        let period = match self.primitive_use {
            PrimitiveUse::Within(period) => period,
            _ => self.default_period(netlist.field.bits()),
        };
        self.packs(netlist) && delay <= self.logic_time(period)
    }

    /// Whether the netlist may have primitives at all. Registers that are placed by hand leave no time for them.
    /// An iterative engine, which writes late, has none either: a few LUTs less would let an engine with more
    /// DSP blocks and RAM beat one with fewer.
    pub(super) fn packs(&self, netlist: &Netlist) -> bool {
        self.primitive_use != PrimitiveUse::Never
            && !netlist.is_sequential()
            && !netlist.writes_late
    }

    /// The primitive that a cell can be, with one of the guests that it `may_take`.
    pub(super) fn primitive(
        &self,
        netlist: &Netlist,
        net: &Net,
        may_take: impl Fn(NetId) -> bool,
    ) -> Option<Primitive> {
        let is_paired = match &net.cell {
            Cell::Add { .. } => {
                return self.ternary(netlist, net, may_take).map(Primitive::Ternary);
            }
            Cell::MultiplyAdd {
                offset_binary: true,
            } => {
                return (self.pre_added(netlist, net, may_take)).map(Primitive::PreAdded);
            }
            Cell::Table(table) if table.entries.len() > 1 << PAIRED_INPUTS => {
                let is_full = table.entries.len() == 1 << self.lut_inputs
                    && table.supports.len() == net.width as usize;
                return (table.linear.is_none()
                    && is_full
                    && self.pairs_outputs(netlist, net.width))
                .then_some(Primitive::Unmerged);
            }
            // A smaller table of factors fits in the LUTs of the multiplexer that reads it.
            Cell::Table(table) => {
                (table.linear.is_some() || table.entries.len() == 1 << PAIRED_INPUTS)
                    && table.supports.len() > net.width.div_ceil(2) as usize
            }
            Cell::Select { .. } => matches!(&net.operands[..], [select, one, other]
                if select.width() == 1 && one.variable_bits() & other.variable_bits() == mask(net.width)),
            _ => false,
        };
        (is_paired && self.pairs_outputs(netlist, net.width)).then_some(Primitive::Paired)
    }

    /// The primitive of each net from `first` on, given their [`super::fusions`].
    pub(crate) fn primitives<'a>(
        &'a self,
        netlist: &'a Netlist,
        first: usize,
        fused: &'a [Option<NetId>],
    ) -> impl Iterator<Item = Option<Primitive>> + 'a {
        let packs = self.packs(netlist);
        // Synthesis puts a gate into the LUTs of an adder that reads it, but a ternary adder has no room.
        let mut is_apart = vec![false; if packs { fused.len() } else { 0 }];
        let is_adder = |net: &Net| matches!(net.cell, Cell::Add { .. });
        for (guest, host) in netlist.nets[first..].iter().zip(fused) {
            if let Some(host) = host.map(|host| netlist.net(host))
                && is_adder(guest)
                && is_adder(host)
            {
                let read = guest.operands.iter().chain(&host.operands);
                (read.flat_map(Bus::nets))
                    .filter_map(|run| (run.1 as usize).checked_sub(first))
                    .for_each(|index| is_apart[index] = true);
            }
        }
        (first..netlist.nets.len()).map(move |id| {
            let is_guest = |net: NetId| {
                let index = (net as usize).checked_sub(first);
                index.is_some_and(|index| fused[index] == Some(id as NetId))
            };
            let net = &netlist.nets[id];
            if !packs || fused[id - first].is_some() {
                None
            } else if net.cell == Cell::Gate && is_apart[id - first] {
                (self.pairs_outputs(netlist, net.width)).then_some(Primitive::Paired)
            } else {
                self.primitive(netlist, net, is_guest)
            }
        })
    }

    /// The area of a cell together with its guest.
    pub(super) fn primitive_area(
        &self,
        netlist: &Netlist,
        net: &Net,
        primitive: &Primitive,
    ) -> Area {
        match primitive {
            Primitive::Ternary(adder) => adder.area,
            Primitive::PreAdded(_) | Primitive::Unmerged => self.cell_area(netlist, net),
            Primitive::Paired => Area::luts(net.width.div_ceil(2)),
        }
    }

    /// The timing of each net, given their [`super::fusions`]. A guest's time is counted with its reader's.
    pub(crate) fn timings(&self, netlist: &Netlist, fused: &[Option<NetId>]) -> Vec<Timing> {
        let nets = netlist.nets.iter().zip(fused);
        let mut timings: Vec<Timing> = nets
            .map(|(net, fused)| self.timing(net, fused.is_some()))
            .collect();
        for (id, host) in fused.iter().enumerate() {
            let (Some(host), Cell::Add { .. }) = (*host, &netlist.nets[id].cell) else {
                continue;
            };
            timings[id] = self.passing();
            let timing = &mut timings[host as usize];
            if netlist.net(host).cell.is_clocked() {
                timing.through += self.adder_delay;
            } else {
                timing.through += self.lut_delay;
                timing.start += self.lut_delay;
            }
        }
        timings
    }

    fn pre_added(
        &self,
        netlist: &Netlist,
        net: &Net,
        may_take: impl Fn(NetId) -> bool,
    ) -> Option<PreAddedProduct> {
        let delay = self.timing(net, false).through + self.adder_delay;
        let sums = net.width.max(net.operands[2].width());
        if !self.dsp_pre_adds || sums > SUM_BITS || !self.has_time_for(netlist, delay) {
            return None;
        }
        (0..2).find_map(|operand| {
            let (bus, factor) = (&net.operands[operand], &net.operands[1 - operand]);
            let (_, guest, _) = bus.nets().next()?;
            let (adder, width) = (netlist.net(guest), bus.width());
            let Cell::Add { invert, .. } = adder.cell else {
                return None;
            };
            // A difference is exact only with a carry in, which is a sum of two constant low bits.
            let low = u32::from(invert);
            let [a, b] = [0, 1].map(|term| &adder.operands[term]);
            let is_exact = !invert
                || (a.below(1).fixed(), b.below(1).fixed(), b.width()) == (Some(1), Some(0), width);
            let fits = (2..=PRE_ADDER_BITS).contains(&width)
                && factor.width() <= FACTOR_BITS
                && a.width().max(b.width()) < width + low;
            let is_all_of_it = *bus == Bus::of(guest, 0, adder.width).above(low).resized(width);
            let takes = is_exact && fits && is_all_of_it && adder.width <= width + low;
            (takes && netlist.keeps_its_carry(adder) && !self.cuts(adder) && may_take(guest)).then(
                || PreAddedProduct {
                    guest,
                    terms: [a, b].map(|term| term.above(low).resized(width - 1)),
                    subtracts: invert,
                    factor: factor.clone(),
                },
            )
        })
    }
}
