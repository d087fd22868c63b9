//! The kinds of cell, and what each computes.

use std::sync::Arc;

use serde::Serialize;
use smallvec::SmallVec;

use super::bus::{Bus, mask, width_of};
use super::table::Table;

/// Each cell drives one net. The operands are named here in their order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Cell {
    /// A word of the input port.
    Input { word: usize },
    /// High when the input port holds a beat, and the netlist is ready for it.
    InputValid,
    /// `a + b`, or with `invert`, `a + !b` over the bits that `b` has.
    /// The low `chain` bits use the carry chain and the rest plain logic.
    Add { invert: bool, chain: u32 },
    /// `!a`.
    Not,
    /// The entry at the operands, joined from the first up.
    Table(Arc<Table>),
    /// `a` plus the addend of the last window that it reaches.
    /// A `signed` result is two's complement, cut to the net's width, and only for an output.
    Reduce {
        windows: Windows,
        chain: u32,
        signed: bool,
    },
    /// `(a + b) mod p` or `(a - b) mod p`, by compare and subtract.
    Modular { subtract: bool },
    /// `a * factor mod p` by Shoup's method, from `a, factor, quotient`.
    Shoup,
    /// `a * b + c` in a DSP block, with its registers. With `offset_binary`, the operands and the result
    /// are signed: each is its number less half its width's range, as `signed_value` reads it.
    MultiplyAdd { offset_binary: bool },
    /// From `select, options…`, the option selected, inverted if its bit in `inverted` is set.
    Select { inverted: u64 },
    /// From `a, condition`: `a` while the condition is high, and else 0.
    Gate,
    /// An operation on two words of one width.
    Logic(LogicOp),
    /// From `next, enable`: a register that takes `next` on each clock with `enable` high. Its operands
    /// may be later nets, so it closes loops, and the scheduler never moves it or pipelines around it.
    State { reset: Option<u128> },
    /// A pipeline register on `a`.
    Register,
    /// A one-bit pipeline register on `a` that reset clears.
    Flag,
    /// `a` as it was `clocks` ago. Unlike a register's, this delay is part of the algorithm.
    Delay { clocks: usize, line: Line },
    /// From `a, enable`: `a` as it was on the last clock with `enable` high, before this one.
    Hold,
    /// The word at `address`, a clock later.
    Rom(Arc<Vec<u64>>),
    /// The word of a memory at `address`, a clock later. One `Write` has the same `memory`.
    Read { memory: u32, depth: usize },
    /// From `data, enable, address`. Its net has no bits. A `Write` that stands before its `Read`
    /// shares its stage. One that stands after it closes a loop.
    Write { memory: u32 },
    /// How often `enable` has been high since reset, modulo `size`.
    Count { size: usize },
    /// From `enable, a`: `first` plus `a` of every enabled cycle since reset. The low bits count modulo
    /// `modulus`, and carry into any bits above them.
    Accumulate { modulus: u64, first: u64 },
    /// `a`, for readers that are some stages later but can do without the registers between.
    /// It is only there for the scheduler, and is a wire in a finished circuit.
    Shortcut { stages: u32 },
    /// From `a, keep`, a clock later: `a`, plus with `keep` its own last output, shifted down.
    Total { shift: u32 },
    /// From `start`, a clock later: the position of a beat that leaves, and above it its valid flag.
    BeatSequencer(BeatSequence),
}

/// The operations of control logic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum LogicOp {
    And,
    Or,
    Equal,
    /// Unsigned `a < b`.
    Less,
    /// The sum, without its carry out.
    Plus,
}

impl LogicOp {
    /// The result before it is cut to its width.
    pub(crate) fn apply(self, a: u128, b: u128) -> u128 {
        match self {
            Self::And => a & b,
            Self::Or => a | b,
            Self::Equal => (a == b).into(),
            Self::Less => (a < b).into(),
            Self::Plus => a.wrapping_add(b),
        }
    }
}

/// What a delay is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Line {
    Registers,
    Memory,
    /// Registers that reset clears, for a valid flag.
    Flags,
}

/// A period of `rounds` times `span` beats. Each beat of the first `led` rounds waits for a start,
/// and the others follow by themselves, so that a period leaves with no further input. With no round
/// led, only the first beat waits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct BeatSequence {
    pub(crate) span: usize,
    pub(crate) rounds: usize,
    pub(crate) led: usize,
}

impl BeatSequence {
    /// The bits of a position that hold the beat within its round. The round lies above them.
    pub(crate) fn span_bits(self) -> u32 {
        count_bits(self.span)
    }

    pub(crate) fn position_bits(self) -> u32 {
        self.span_bits() + count_bits(self.rounds)
    }

    /// The position of the period's beat with this number.
    pub(crate) fn position(self, beat: usize) -> u128 {
        (((beat / self.span) << self.span_bits()) | (beat % self.span)) as u128
    }

    /// The beats that wait for a start.
    pub(crate) fn waiting(self) -> usize {
        (self.led * self.span).max(1)
    }
}

/// The bits of a counter that has `size` values.
pub(crate) fn count_bits(size: usize) -> u32 {
    width_of(size as u128 - 1)
}

/// The bits of the address ports of a memory with `depth` words.
pub(crate) fn address_bits(depth: usize) -> u32 {
    count_bits(depth).max(1)
}

/// What an offset-binary number of `width` bits stands for. With no bits it is 0.
pub(crate) fn signed_value(number: u128, width: u32) -> i128 {
    number as i128 - (1 << width >> 1)
}

/// From `start` up, a word is reduced by adding `addend`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Window {
    pub(crate) start: u128,
    pub(crate) addend: i128,
}

pub(crate) type Windows = Arc<[Window]>;
pub(crate) type Operands = SmallVec<[Bus; 2]>;

impl Cell {
    /// Whether the output changes only on a clock edge.
    pub(crate) fn is_clocked(&self) -> bool {
        !matches!(
            self,
            Self::Add { .. }
                | Self::Not
                | Self::Table(_)
                | Self::Reduce { .. }
                | Self::Modular { .. }
                | Self::Shoup
                | Self::Select { .. }
                | Self::Gate
                | Self::Logic(_)
        )
    }

    /// The pipeline stages between an operand and the output.
    pub(crate) fn lag(&self, operand: usize) -> u32 {
        match self {
            Self::MultiplyAdd { .. } if operand < 2 => 3,
            Self::Shortcut { stages } => *stages,
            Self::MultiplyAdd { .. }
            | Self::Register
            | Self::Flag
            | Self::Rom(_)
            | Self::Read { .. }
            | Self::Write { .. }
            | Self::Total { .. }
            | Self::BeatSequencer(_) => 1,
            _ => 0,
        }
    }

    /// The output of an arithmetic cell before it is cut to its `bits`, and `None` for a cell with memory.
    pub(crate) fn compute(
        &self,
        p: u64,
        bits: u32,
        operands: usize,
        value: impl Fn(usize) -> u128,
        width: impl Fn(usize) -> u32,
    ) -> Option<u128> {
        let p = u128::from(p);
        let inverse = |operand: usize| value(operand) ^ mask(width(operand));
        Some(match self {
            Self::Add { invert, .. } => value(0) + if *invert { inverse(1) } else { value(1) },
            Self::Not => inverse(0),
            Self::Table(table) => {
                let index = (0..operands)
                    .rev()
                    .fold(0, |index, i| index << width(i) | value(i));
                table.entries[index as usize].into()
            }
            Self::Reduce { windows, .. } => {
                let window = windows
                    .iter()
                    .rfind(|window| value(0) >= window.start)
                    .or(windows.first())?;
                value(0).wrapping_add_signed(window.addend)
            }
            Self::Modular { subtract: false } => subtract_if_reached(value(0) + value(1), p),
            Self::Modular { subtract: true } => value(0)
                .wrapping_sub(value(1))
                .wrapping_add(if value(0) < value(1) { p } else { 0 }),
            Self::Shoup => {
                let quotient = (value(0) * value(2)) >> bits;
                subtract_if_reached(
                    (value(0) * value(1)).wrapping_sub(quotient * p) & mask(bits + 1),
                    p,
                )
            }
            Self::MultiplyAdd {
                offset_binary: false,
            } => value(0) * value(1) + value(2),
            Self::MultiplyAdd {
                offset_binary: true,
            } => {
                let signed = |operand: usize| signed_value(value(operand), width(operand));
                (signed(0) * signed(1) + signed(2) + (1 << bits >> 1)) as u128
            }
            Self::Gate => value(0) * value(1),
            Self::Logic(operation) => operation.apply(value(0), value(1)),
            Self::Select { inverted } => {
                let option = (value(0) as usize).min(operands - 2);
                if inverted >> option & 1 == 1 {
                    inverse(option + 1)
                } else {
                    value(option + 1)
                }
            }
            _ => return None,
        })
    }
}

fn subtract_if_reached(value: u128, p: u128) -> u128 {
    if value >= p { value - p } else { value }
}
