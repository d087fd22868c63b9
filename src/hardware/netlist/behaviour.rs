//! What each clocked cell does: the one definition that its rust-hdl block and the proofs share.
//!
//! A cell's output is a function of its own output one cycle ago, and of each operand as it was
//! [`Cell::latency`] cycles ago. Only RAM has more state than that.

use smallvec::SmallVec;

use super::{BeatSequence, Bus, Cell, Line, Net, Netlist, count_bits, mask};

impl Cell {
    /// The cycles from an operand to the output: the pipeline's, and those of the algorithm.
    pub(crate) fn latency(&self, operand: usize) -> usize {
        match self {
            Self::Delay { clocks, .. } => *clocks,
            _ if self.enable().is_some() => 1,
            _ => self.lag(operand) as usize,
        }
    }

    /// The output after a reset, which also clears the operands on their way in.
    pub(crate) fn reset_value(&self) -> Option<u128> {
        match self {
            Self::Accumulate { first, .. } => Some((*first).into()),
            Self::Count { .. } | Self::BeatSequencer(_) | Self::Flag => Some(0),
            Self::State { reset } => *reset,
            Self::Delay { line, .. } => (*line == Line::Flags).then_some(0),
            _ => None,
        }
    }

    /// Of a counter or a register, the operand of one bit without which it takes in nothing.
    pub(crate) fn enable(&self) -> Option<usize> {
        match self {
            Self::Count { .. } | Self::Accumulate { .. } | Self::BeatSequencer(_) => Some(0),
            Self::Hold | Self::State { .. } => Some(1),
            _ => None,
        }
    }
}

/// A cell with its widths, ready to be evaluated on many cycles.
pub(crate) struct CellFunction {
    pub(crate) cell: Cell,
    /// Of the operands.
    pub(crate) widths: SmallVec<[u32; 3]>,
    pub(crate) bits: u32,
    p: u64,
}

impl CellFunction {
    pub(crate) fn of(netlist: &Netlist, net: &Net) -> Self {
        Self {
            cell: net.cell.clone(),
            widths: net.operands.iter().map(Bus::width).collect(),
            bits: net.width,
            p: netlist.field.p(),
        }
    }

    /// The output, from the last one and the operands. It asks only for those that matter.
    /// A port has none, nor has RAM or a row past the end of a ROM.
    #[inline]
    pub(crate) fn output(
        &self,
        own: impl Fn() -> u128,
        operand: impl Fn(usize) -> u128,
    ) -> Option<u128> {
        let output = match self.cell {
            Cell::Register | Cell::Flag | Cell::Delay { .. } => operand(0),
            Cell::Hold | Cell::State { .. } if operand(1) == 1 => operand(0),
            Cell::Hold | Cell::State { .. } => own(),
            Cell::Count { size } => match own() + operand(0) {
                count if count == size as u128 => 0,
                count => count,
            },
            Cell::Accumulate { .. } if operand(0) == 0 => own(),
            Cell::Accumulate { modulus, .. } => accumulated(own(), operand(1), modulus),
            Cell::Total { .. } if operand(1) == 0 => operand(0),
            Cell::Total { shift } => operand(0) + (own() >> shift),
            Cell::BeatSequencer(beat_sequence) => beat_sequence.next(own(), operand(0) == 1),
            Cell::Rom(ref words) => (*words.get(operand(0) as usize)?).into(),
            _ => {
                let (count, width) = (self.widths.len(), |index: usize| self.widths[index]);
                (self.cell).compute(self.p, self.bits, count, operand, width)?
            }
        };
        Some(output & mask(self.bits))
    }
}

/// The low bits skip their values from `modulus` up, so that they carry into the bits above.
fn accumulated(sum: u128, addend: u128, modulus: u64) -> u128 {
    let bits = count_bits(modulus as usize);
    let skipped = (1 << bits) - u128::from(modulus);
    let wraps = ((sum & mask(bits)) + (addend & mask(bits)) + skipped) >> bits & 1;
    sum + addend + wraps * skipped
}

impl BeatSequence {
    /// The cell's output after a clock edge.
    fn next(self, output: u128, start: bool) -> u128 {
        let (bits, low) = (self.position_bits(), self.span_bits());
        let (running, position) = (output >> bits == 1, (output & mask(bits)) as usize);
        let (round, beat) = (position >> low, position & ((1 << low) - 1));
        let next = match running {
            false => position,
            true if beat + 1 < self.span => position + 1,
            true if round + 1 < self.rounds => (round + 1) << low,
            true => 0,
        };
        let goes_on = running && next >= (self.led << low).max(1);
        u128::from(start || goes_on) << bits | next as u128
    }
}
