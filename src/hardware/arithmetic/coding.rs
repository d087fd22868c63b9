//! How values appear on the ports.

use super::tuned::{Representative, Tuned, Word};
use crate::hardware::netlist::{Bus, Cell, Netlist, Range, Slot, mask};
use crate::math::field::Fp;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Coding {
    /// Residues below p.
    Residues,
    /// Two's complement at the input, and residues at the output.
    Samples { sample_bits: u32 },
    /// Two's complement. All results lie between `least` and `least + p - 1`.
    Integers {
        sample_bits: u32,
        result_bits: u32,
        least: i128,
    },
}

impl Coding {
    /// A netlist with this many input words, and no cells yet.
    pub(crate) fn netlist(self, field: Fp, words: usize) -> Netlist {
        let greatest = match self {
            Self::Residues => u128::from(field.p() - 1),
            Self::Samples { sample_bits } | Self::Integers { sample_bits, .. } => mask(sample_bits),
        };
        Netlist::new(field, vec![Slot::of(Range::up_to(greatest)); words].into())
    }

    pub(crate) fn is_signed(self) -> bool {
        !matches!(self, Self::Residues)
    }

    pub(crate) fn output(self, field: Fp) -> Representative {
        match self {
            Self::Residues | Self::Samples { .. } => Representative::residue(field),
            Self::Integers {
                result_bits, least, ..
            } => Representative {
                least,
                width: result_bits,
            },
        }
    }

    /// With its sign bit inverted, a sample is unsigned, and this much more than its value.
    fn unsigned(self, netlist: &mut Netlist, bus: Bus) -> (Bus, u64) {
        match self {
            Self::Residues => (bus, 0),
            Self::Samples { sample_bits } | Self::Integers { sample_bits, .. } => {
                let sign = netlist.add("sign", Cell::Not, [bus.above(sample_bits - 1)]);
                (
                    bus.below(sample_bits - 1).then(&sign),
                    netlist.field.reduce(1 << (sample_bits - 1)),
                )
            }
        }
    }

    pub(crate) fn tuned_input(self, tuned: &mut Tuned, bus: Bus) -> Word {
        let (bus, offset) = self.unsigned(&mut tuned.netlist, bus);
        Word {
            offset,
            ..Word::plain(bus)
        }
    }

    pub(crate) fn plain_input(self, netlist: &mut Netlist, bus: Bus) -> Bus {
        match self.unsigned(netlist, bus) {
            (bus, 0) => bus,
            (bus, offset) => netlist.modular(&bus, &Bus::constant(offset.into(), 64), true),
        }
    }

    pub(crate) fn plain_output(self, netlist: &mut Netlist, bus: Bus) -> Bus {
        let wanted = self.output(netlist.field);
        match (self, wanted.windows(netlist, &bus, 0)) {
            (Self::Integers { .. }, Some(windows)) => {
                netlist.reduce(bus, windows, wanted.width, wanted)
            }
            _ => bus.resized(wanted.width),
        }
    }
}
