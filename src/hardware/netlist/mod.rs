//! Cells and the wiring between them: the one description behind the model, the proof and the Verilog.

mod axis;
mod behaviour;
mod bus;
mod cell;
mod fingerprint;
mod flat;
mod hierarchy;
mod joining;
mod logic;
mod module;
mod parts;
mod print;
mod range;
mod table;
mod value;

use std::hash::BuildHasher;
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashMap};

pub(crate) use behaviour::CellFunction;
pub(crate) use bus::{Bus, MAX_WIDTH, NetId, Run, Source, mask, spans, width_of};
pub(crate) use cell::{
    BeatSequence, Cell, Line, LogicOp, Operands, Window, address_bits, count_bits, signed_value,
};
pub(crate) use flat::{FlatCircuit, Leaf};
pub(crate) use hierarchy::{Composite, Definition, Hierarchy, Instance, Wire};
pub(crate) use module::{Module, Pin, Rhythm, SidePort};
pub(crate) use range::Range;
pub(crate) use table::{Linear, MAX_TABLE_INPUTS, Table};
pub(crate) use value::{Formula, ProvedStep, StepValue};

use crate::math::field::Fp;

/// The role of an input word that has its group's name.
pub(crate) const NAMED_INPUT: &str = "named";

/// The cells that serve one step of the algorithm.
#[derive(Clone, Debug)]
pub(crate) struct Group {
    pub(crate) name: String,
    pub(crate) meaning: String,
    /// Whether its meaning is worth stating above its module, as well as beside its cells.
    pub(crate) is_step: bool,
    /// For a group of one net: how the net's number relates to a named value.
    pub(crate) relation: Option<String>,
}

impl Group {
    /// For cells that are no step of the algorithm.
    pub(crate) fn aside(name: impl Into<String>, meaning: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            meaning: meaning.into(),
            is_step: false,
            relation: None,
        }
    }
}

/// A cell and the net that it drives.
#[derive(Clone, Debug)]
pub(crate) struct Net {
    pub(crate) cell: Cell,
    pub(crate) operands: Operands,
    pub(crate) width: u32,
    pub(crate) range: Range,
    pub(crate) group: usize,
    /// What the net is for within its group.
    pub(crate) role: &'static str,
    /// The pipeline registers between the input and this net.
    pub(crate) stage: u32,
}

impl Net {
    /// Whether this is an adder whose low bits are only there to make a carry: 1, and the carry itself.
    pub(crate) fn takes_carry(&self) -> bool {
        matches!(self.cell, Cell::Add { .. }) && self.operands[0].one_bits() & 1 == 1
    }

    /// Whether this is an adder, all on the carry chain, whose top bit is only the carry out.
    pub(crate) fn has_bare_carry(&self) -> bool {
        let is_narrower = |bus: &Bus| bus.width() < self.width;
        matches!(self.cell, Cell::Add { chain, .. } if chain >= self.width)
            && self.operands.iter().all(is_narrower)
    }
}

/// One word of the input port.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Slot {
    pub(crate) width: u32,
    pub(crate) range: Range,
}

impl Slot {
    /// Just wide enough for the range.
    pub(crate) fn of(range: Range) -> Self {
        Self {
            width: width_of(range.max),
            range,
        }
    }
}

/// Nets in an order where each follows its operands. The only loops pass through memories and `State` registers.
#[derive(Clone, Debug)]
pub(crate) struct Netlist {
    pub(crate) field: Fp,
    /// The words of one input beat, in port order.
    pub(crate) inputs: Arc<[Slot]>,
    pub(crate) nets: Vec<Net>,
    /// The words of one output beat, in port order.
    pub(crate) outputs: Vec<Bus>,
    /// The valid flag of the output beat, and that of a block's last beat. Each may have no bits.
    pub(crate) valid: Bus,
    pub(crate) last: Bus,
    /// High while a beat can be taken. With no bits, one always can.
    pub(crate) ready: Bus,
    /// The last words of the input and of the output, where those have ports of their own.
    pub(crate) side_inputs: Vec<SidePort>,
    pub(crate) side_outputs: Vec<SidePort>,
    /// How many of the first input words are valid flags, as `InputValid` is.
    pub(crate) valid_words: usize,
    /// Whether its memories may be written in later stages than its outputs leave from.
    pub(crate) writes_late: bool,
    pub(crate) groups: Vec<Group>,
    /// The group that new cells join.
    pub(crate) group: usize,
    known: FxHashMap<u64, NetId>,
}

impl Netlist {
    pub(crate) fn new(field: Fp, inputs: Arc<[Slot]>) -> Self {
        Self {
            field,
            inputs,
            valid: Bus::default(),
            last: Bus::default(),
            ready: Bus::default(),
            side_inputs: vec![],
            side_outputs: vec![],
            valid_words: 0,
            writes_late: false,
            nets: vec![],
            outputs: vec![],
            groups: vec![],
            group: 0,
            known: FxHashMap::default(),
        }
    }

    /// A netlist with the same inputs and groups, and no cells.
    pub(crate) fn emptied(&self) -> Self {
        Self {
            groups: self.groups.clone(),
            side_inputs: self.side_inputs.clone(),
            side_outputs: self.side_outputs.clone(),
            valid_words: self.valid_words,
            writes_late: self.writes_late,
            ..Self::new(self.field, self.inputs.clone())
        }
    }

    pub(crate) fn net(&self, net: NetId) -> &Net {
        &self.nets[net as usize]
    }

    pub(crate) fn begin_group(&mut self, name: impl Into<String>, meaning: impl Into<String>) {
        self.group = self.groups.len();
        self.groups.push(Group {
            is_step: true,
            ..Group::aside(name, meaning)
        });
    }

    /// The same for cells that are no step of the algorithm.
    pub(crate) fn begin_aside(&mut self, name: &str, meaning: &str) {
        self.begin_group(name, meaning);
        self.groups[self.group].is_step = false;
    }

    /// Adds a cell whose net is just wide enough for its range.
    pub(crate) fn add(
        &mut self,
        role: &'static str,
        cell: Cell,
        operands: impl IntoIterator<Item = Bus>,
    ) -> Bus {
        self.add_sized(role, cell, operands, 1)
    }

    /// Adds a cell whose net has at least `width` bits, unless the very same cell is there already.
    pub(crate) fn add_sized(
        &mut self,
        role: &'static str,
        cell: Cell,
        operands: impl IntoIterator<Item = Bus>,
        width: u32,
    ) -> Bus {
        let operands: Operands = operands.into_iter().collect();
        let digest = FxBuildHasher.hash_one((&cell, &operands, width));
        if let Some(&id) = self.known.get(&digest)
            && let Some(net) = self.nets.get(id as usize)
            && net.cell == cell
            && net.operands == operands
            && net.width == width.max(width_of(net.range.max))
        {
            return Bus::of(id, 0, net.width);
        }
        let range = self
            .output_range(&cell, &operands)
            .unwrap_or(Range::up_to(mask(width)));
        let width = width.max(width_of(range.max));
        self.known.insert(digest, self.nets.len() as NetId);
        self.push_claimed(role, cell, operands, width, range)
    }

    pub(crate) fn push(&mut self, net: Net) -> Bus {
        crate::interrupt::checkpoint();
        let bus = Bus::of(self.nets.len() as NetId, 0, net.width);
        self.nets.push(net);
        bus
    }

    /// Adds a cell with the group, role and stage of `like`. Its range is not worked out.
    pub(crate) fn push_like(
        &mut self,
        like: &Net,
        cell: Cell,
        operands: impl IntoIterator<Item = Bus>,
        width: u32,
    ) -> Bus {
        self.push(Net {
            cell,
            operands: operands.into_iter().collect(),
            width,
            ..*like
        })
    }

    pub(crate) fn input(&mut self, word: usize) -> Bus {
        match self.inputs[word].width {
            0 => Bus::default(),
            width => self.add_sized("", Cell::Input { word }, [], width),
        }
    }

    pub(crate) fn input_valid(&mut self) -> Bus {
        self.add("", Cell::InputValid, [])
    }

    /// What the output port's data and valid flags are wired to.
    pub(crate) fn ports(&self) -> impl Iterator<Item = &Bus> {
        self.outputs
            .iter()
            .chain([&self.valid, &self.last, &self.ready])
    }

    /// Gives this netlist the output port of `other`, by `wire`.
    pub(crate) fn wire_ports(&mut self, other: &Self, wire: impl Fn(&Bus) -> Bus) {
        self.outputs = other.outputs.iter().map(&wire).collect();
        (self.valid, self.last) = (wire(&other.valid), wire(&other.last));
        self.ready = wire(&other.ready);
    }

    /// The bit of each net that is a valid flag: high for one clock with each beat, and low after reset.
    pub(crate) fn valid_bits(&self) -> Vec<u128> {
        let mut bits: Vec<u128> = Vec::with_capacity(self.nets.len());
        for net in &self.nets {
            bits.push(match net.cell {
                Cell::InputValid => 1,
                Cell::Input { word } if word < self.valid_words => 1,
                Cell::BeatSequencer(beat_sequence) => 1 << beat_sequence.position_bits(),
                Cell::Gate
                | Cell::Flag
                | Cell::Shortcut { .. }
                | Cell::Delay {
                    line: Line::Flags, ..
                } if net.width == 1 => {
                    net.operands[0].read(|source| bits[source as usize])
                        & net.operands[0].variable_bits()
                }
                _ => 0,
            });
        }
        bits
    }

    /// The `Read` and the `Write` of each memory.
    pub(crate) fn memories(&self) -> Vec<(usize, usize)> {
        let mut writes = FxHashMap::default();
        for (id, net) in self.nets.iter().enumerate() {
            if let Cell::Write { memory } = net.cell {
                writes.insert(memory, id);
            }
        }
        let pair = |(id, net): (usize, &Net)| match net.cell {
            Cell::Read { memory, .. } => Some((id, *writes.get(&memory)?)),
            _ => None,
        };
        self.nets.iter().enumerate().filter_map(pair).collect()
    }

    /// Adds a copy of a net from another netlist, whose earlier nets are here as `copies`.
    pub(crate) fn copy(&mut self, net: &Net, copies: &[Bus]) -> Bus {
        let operands = net.operands.iter().map(|bus| copied(bus, copies)).collect();
        self.push(Net {
            operands,
            ..net.clone()
        })
    }

    /// Whether the output port, or a memory, depends on each net.
    fn used(&self) -> Vec<bool> {
        let is_write = |net: &Net| matches!(net.cell, Cell::Write { .. });
        let mut used: Vec<bool> = self.nets.iter().map(is_write).collect();
        (self.ports().flat_map(Bus::nets)).for_each(|(_, net, _)| used[net as usize] = true);
        // One sweep from the end is enough, unless a register reads a later net.
        let mut looped = true;
        while std::mem::take(&mut looped) {
            for (id, net) in self.nets.iter().enumerate().rev() {
                if used[id] {
                    for (_, source, _) in net.operands.iter().flat_map(Bus::nets) {
                        let was_used = std::mem::replace(&mut used[source as usize], true);
                        looped |= !was_used && source as usize > id;
                    }
                }
            }
        }
        used
    }

    /// Drops the cells that no output depends on.
    pub(crate) fn pruned(self) -> Self {
        let used = self.used();
        if !used.contains(&false) {
            return self;
        }
        let (mut pruned, mut kept) = (self.emptied(), 0);
        let place = |(net, &used): (&Net, &bool)| {
            kept += NetId::from(used);
            match used {
                true => Bus::of(kept - 1, 0, net.width),
                false => Bus::default(),
            }
        };
        let copies: Vec<Bus> = self.nets.iter().zip(&used).map(place).collect();
        for (net, _) in self.nets.iter().zip(used).filter(|(_, used)| *used) {
            pruned.copy(net, &copies);
        }
        pruned.wire_ports(&self, |bus| copied(bus, &copies));
        pruned
    }
}

/// A bus of one netlist, in another where its nets are `copies`.
pub(crate) fn copied(bus: &Bus, copies: &[Bus]) -> Bus {
    bus.rewired(|net, run| copies[net as usize].slice(run.low, run.width))
}
