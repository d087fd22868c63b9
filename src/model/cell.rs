//! One cell of a netlist as a rust-hdl block: an adder, a multiplier, a register or a memory.

use std::collections::VecDeque;

use rust_hdl_core::prelude::{Block, In, Logic, LogicBlock, Out, Signal};
use rust_hdl_core::{block, probe};

use super::word::Word;
use crate::circuit::netlist::{Cell, Net, mask, width_of};

#[derive(LogicBlock)]
pub(super) struct CellBlock {
    pub(super) operands: Vec<Signal<In, Word>>,
    pub(super) output: Signal<Out, Word>,
    _net: Net,
    _p: u64,
    /// What a clocked cell holds beside its output.
    _memory: VecDeque<u128>,
}

impl Logic for CellBlock {
    fn update(&mut self) {
        if let Some(value) = self.compute().filter(|_| !self._net.cell.is_clocked()) {
            self.drive(value);
        }
    }

    fn connect(&mut self) {
        self.output.connect();
    }
}

impl CellBlock {
    /// Every bit powers up as a one, so that nothing can lean on zeros.
    pub(super) fn new(net: Net, p: u64) -> Self {
        let held = match net.cell {
            Cell::Delay { clocks, .. } => clocks - 1,
            Cell::MultiplyAdd => 2,
            Cell::Ram => 1 << net.operands[2].width(),
            _ => 0,
        };
        Self {
            operands: net.operands.iter().map(|_| Signal::default()).collect(),
            output: Signal::new_with_default(Word(mask(net.width))),
            _memory: vec![mask(net.width); held].into(),
            _net: net,
            _p: p,
        }
    }

    pub(super) fn net(&self) -> &Net {
        &self._net
    }

    pub(super) fn value(&self) -> u128 {
        self.output.val().0
    }

    pub(super) fn drive(&mut self, value: u128) {
        self.output.next = Word(value & mask(self._net.width));
        self.output.update_all();
    }

    fn operand(&self, index: usize) -> u128 {
        self.operands[index].next.0
    }

    fn compute(&self) -> Option<u128> {
        self._net
            .cell
            .compute(self._p, &self._net.operands, |index| self.operand(index))
    }

    /// Takes a rising clock edge.
    pub(super) fn tick(&mut self, reset: bool, enable: bool) {
        let next = match self._net.cell {
            Cell::Flag | Cell::Count { .. } | Cell::Sequencer { .. } if reset => 0,
            _ if !enable => return,
            Cell::Register | Cell::Flag => self.operand(0),
            Cell::Hold if self.operand(1) == 1 => self.operand(0),
            Cell::Delay { .. } => self.shift(self.operand(0)),
            Cell::MultiplyAdd => self.shift(self.operand(0) * self.operand(1)) + self.operand(2),
            Cell::Rom(ref words) => words[self.operand(0) as usize].into(),
            Cell::Ram => {
                let (read, address) = (
                    self._memory[self.operand(3) as usize],
                    self.operand(2) as usize,
                );
                if self.operand(1) == 1 {
                    self._memory[address] = self.operand(0);
                }
                read
            }
            Cell::Count { beats } if self.operand(0) == 1 => next_beat(self.value(), beats).0,
            Cell::Sequencer { beats } => {
                let running = 1 << (self._net.width - 1);
                let (count, goes_on) = match self.value().checked_sub(running) {
                    Some(count) => next_beat(count, beats),
                    None => (self.value(), false),
                };
                count
                    | if goes_on || self.operand(0) == 1 {
                        running
                    } else {
                        0
                    }
            }
            _ => return,
        };
        self.drive(next);
    }

    fn shift(&mut self, value: u128) -> u128 {
        self._memory.push_back(value);
        self._memory.pop_front().unwrap_or(value)
    }
}

/// The beat and block parity after `count`, and whether that is still the same block.
fn next_beat(count: u128, beats: usize) -> (u128, bool) {
    let last = beats as u128 - 1;
    let parity = 1 << width_of(last);
    let beat = count % parity;
    if beat == last {
        (!count & parity, false)
    } else {
        (count & parity | ((beat + 1) % parity), true)
    }
}
