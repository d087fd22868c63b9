//! The cells of a circuit, wired together.

use rust_hdl_core::prelude::{Logic, LogicBlock};
use rust_hdl_core::{block, probe};

use super::cell::CellBlock;
use super::word::Word;
use crate::circuit::Circuit;
use crate::circuit::netlist::{Bus, Cell};

#[derive(LogicBlock)]
pub(super) struct Pipeline {
    cells: Vec<CellBlock>,
    _outputs: Vec<Bus>,
    _valid: Bus,
    _last: Option<Bus>,
}

impl Logic for Pipeline {
    /// Every cell follows its operands, so one pass settles them all, however deep the logic.
    fn update(&mut self) {
        for index in 0..self.cells.len() {
            let (before, rest) = self.cells.split_at_mut(index);
            let cell = &mut rest[0];
            for operand in 0..cell.operands.len() {
                let value = cell.net().operands[operand].read(|net| before[net as usize].value());
                cell.operands[operand].next = Word(value);
            }
            cell.update();
        }
    }

    fn connect(&mut self) {
        self.cells
            .iter_mut()
            .flat_map(|cell| &mut cell.operands)
            .for_each(Logic::connect);
    }
}

impl Pipeline {
    pub(super) fn new(circuit: &Circuit) -> Self {
        let netlist = &circuit.netlist;
        Self {
            cells: netlist
                .nets
                .iter()
                .map(|net| CellBlock::new(net.clone(), netlist.field.p()))
                .collect(),
            _outputs: netlist.outputs.clone(),
            _valid: circuit.valid.clone(),
            _last: circuit.last.clone(),
        }
    }

    /// Applies an input beat, and takes a rising clock edge.
    pub(super) fn clock(&mut self, reset: bool, enable: bool, valid: bool, words: &[u64]) {
        for cell in &mut self.cells {
            match cell.net().cell {
                Cell::Input { word } => cell.drive(words.get(word).copied().unwrap_or(0).into()),
                Cell::InputValid => cell.drive(valid.into()),
                _ => {}
            }
        }
        self.update();
        self.cells
            .iter_mut()
            .for_each(|cell| cell.tick(reset, enable));
    }

    fn read(&self, bus: &Bus) -> u64 {
        bus.read(|net| self.cells[net as usize].value()) as u64
    }

    /// The beat in the output registers.
    pub(super) fn output(&self) -> Beat {
        Beat {
            valid: self.read(&self._valid) == 1,
            last: self._last.as_ref().is_none_or(|last| self.read(last) == 1),
            words: self._outputs.iter().map(|bus| self.read(bus)).collect(),
        }
    }
}

#[derive(Clone, Default)]
pub(super) struct Beat {
    pub(super) valid: bool,
    pub(super) last: bool,
    pub(super) words: Vec<u64>,
}
