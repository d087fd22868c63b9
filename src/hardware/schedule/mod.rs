//! Turns logic into pipelines: a stage for each cell, and the registers between them.

mod assembly;
mod critical;
mod descent;
mod framing;
mod paths;
mod stages;
#[cfg(test)]
mod tests;

pub(crate) use assembly::Assembly;
pub(crate) use critical::CriticalPath;
pub(crate) use framing::{Feed, Framing, Polyphase, Reloading};
pub(crate) use stages::{Pace, Scheduler};

use std::borrow::Cow;

use crate::hardware::family::{Area, Fabric, Picoseconds};
use crate::hardware::netlist::{
    Bus, Cell, Composite, Hierarchy, Module, Net, NetId, Netlist, Operands, mask, spans,
};
use crate::options::Interface;

/// A finished core: pipelined modules, each of which feeds the next, unless an assembly wires them.
#[derive(Clone)]
pub(crate) struct Circuit {
    pub(crate) modules: Vec<Module>,
    /// The beats of a block.
    pub(crate) beats: usize,
    /// Clocks from one block's first beat to the next's, at the least.
    pub(crate) clocks_per_block: usize,
    /// What the cost model expects.
    pub(crate) period: Picoseconds,
    pub(crate) area: Area,
    pub(crate) assembly: Option<Assembly>,
}

impl Circuit {
    pub(crate) fn pipelined(fabric: &Fabric, logic: &[Module], beats: usize, pace: Pace) -> Self {
        let netlists: Vec<Cow<Netlist>> = logic
            .iter()
            .map(|module| fabric.with_guests_copied(&module.netlist))
            .collect();
        let schedulers: Vec<Scheduler> = netlists
            .iter()
            .map(|netlist| Scheduler::new(fabric, netlist))
            .collect();
        let time = pace.logic_time(fabric, &schedulers);
        let mut circuit = Self {
            modules: vec![],
            beats,
            clocks_per_block: beats,
            period: 0,
            area: Area::default(),
            assembly: None,
        };
        for ((module, netlist), scheduler) in logic.iter().zip(&netlists).zip(&schedulers) {
            let schedule = scheduler.schedule_within(time);
            circuit.area = circuit.area + fabric.logic_area(netlist, 0) + schedule.registers;
            circuit.period = circuit.period.max(schedule.period);
            circuit.modules.push(Module {
                name: module.name.clone(),
                netlist: Registering::new(netlist, &schedule.stages, schedule.latency).wired(),
                rhythm: module.rhythm,
                depth: schedule.latency,
            });
        }
        (circuit.modules.iter()).for_each(|module| module.netlist.dump(&module.name, "retimed"));
        circuit
    }

    /// A module whose registers are placed by hand, as it is.
    pub(crate) fn placed(fabric: &Fabric, module: Module) -> Self {
        Self {
            period: CriticalPath::of(fabric, std::slice::from_ref(&module))
                .map_or(0, |path| path.period),
            area: fabric.logic_area(&module.netlist, 0),
            modules: vec![module],
            beats: 1,
            clocks_per_block: 1,
            assembly: None,
        }
    }

    /// The modules as they are nested and wired, with the adapter of this interface around them.
    pub(crate) fn hierarchy(&self, interface: Interface) -> Hierarchy<'_> {
        let assembly = self.assembly.as_ref();
        let composites = assembly.map_or(&[][..], |assembly| &assembly.composites);
        let mut hierarchy = Hierarchy::new(&self.modules, composites);
        let has_side_outputs = |module: &Module| !module.netlist.side_outputs.is_empty();
        if assembly.is_none()
            && (self.modules.len() > 1 || self.modules.iter().any(has_side_outputs))
        {
            hierarchy.add_chain(Composite::default(), 0..self.modules.len());
        }
        if interface == Interface::Axis {
            let is_endless = (assembly.and_then(|assembly| assembly.framing))
                .is_some_and(|framing| framing.first.is_none());
            hierarchy.add_axis_adapter((!is_endless).then_some(self.beats));
        }
        hierarchy
    }

    /// Pipeline registers on the way from input to output.
    pub(crate) fn stages(&self) -> u32 {
        self.modules.iter().map(|module| module.depth).sum()
    }

    /// Clocks from a block's first beat in to its first beat out.
    pub(crate) fn latency(&self) -> usize {
        if let Some(assembly) = &self.assembly {
            return assembly.latency;
        }
        let delays = self.modules.iter().map(|module| module.rhythm.delay);
        delays.sum::<usize>() + self.stages() as usize
    }
}

/// Puts a register wherever a wire passes from one stage to the next.
struct Registering<'a> {
    logic: &'a Netlist,
    stages: &'a [u32],
    latency: u32,
    netlist: Netlist,
    /// For each net of the logic, the bits that are still needed after 0, 1, 2… registers.
    needed: Vec<Vec<u128>>,
    /// For each net of the logic, its bits after 0, 1, 2… registers.
    copies: Vec<Vec<Bus>>,
}

impl<'a> Registering<'a> {
    fn new(logic: &'a Netlist, stages: &'a [u32], latency: u32) -> Self {
        let mut needed = vec![vec![0]; logic.nets.len()];
        let operands = logic.nets.iter().zip(stages).flat_map(|(net, stage)| {
            net.operands
                .iter()
                .enumerate()
                .map(move |(operand, bus)| (bus, stage - net.cell.lag(operand)))
        });
        for (bus, stage) in operands.chain(logic.ports().map(|bus| (bus, latency))) {
            for (_, net, run) in bus.nets() {
                let waits = (stage - stages[net as usize]) as usize + 1;
                let needed = &mut needed[net as usize];
                needed.resize(needed.len().max(waits), 0);
                needed[..waits]
                    .iter_mut()
                    .for_each(|bits| *bits |= mask(run.width) << run.low);
            }
        }
        Self {
            logic,
            stages,
            latency,
            netlist: logic.emptied(),
            needed,
            copies: vec![vec![]; logic.nets.len()],
        }
    }

    fn wired(mut self) -> Netlist {
        let valids = self.logic.valid_bits();
        for (id, net) in self.logic.nets.iter().enumerate() {
            let stage = self.stages[id];
            let operands = net.operands.iter().enumerate();
            let operands: Operands = operands
                .map(|(i, bus)| self.at(bus, stage - net.cell.lag(i)))
                .collect();
            let copy = match net.cell {
                Cell::Shortcut { .. } => Bus::from_iter(operands),
                _ => self.netlist.push(Net {
                    operands,
                    stage,
                    ..net.clone()
                }),
            };
            self.copies[id].push(copy);
            for wait in 1..self.needed[id].len() {
                let bits = self.needed[id][wait];
                // A valid flag is a net's top bit, and must not outlast a reset.
                let data = spans(bits & !valids[id]).map(|span| (span, Cell::Register));
                let flags = spans(bits & valids[id]).map(|span| (span, Cell::Flag));
                let mut registered = Bus::default();
                for ((low, width), cell) in data.chain(flags) {
                    let input = self.copies[id][wait - 1].slice(low, width);
                    let register = self.netlist.push(Net {
                        cell,
                        range: self.netlist.range(&input),
                        operands: [input].into_iter().collect(),
                        width,
                        stage: stage + wait as u32,
                        ..*net
                    });
                    registered = registered.resized(low).then(&register);
                }
                self.copies[id].push(registered);
            }
        }
        let mut netlist = std::mem::replace(&mut self.netlist, self.logic.emptied());
        netlist.wire_ports(self.logic, |bus| self.at(bus, self.latency));
        netlist
    }

    /// A bus of the logic, as a later stage sees it.
    fn at(&self, bus: &Bus, stage: u32) -> Bus {
        bus.rewired(|net: NetId, run| {
            self.copies[net as usize][(stage - self.stages[net as usize]) as usize]
                .slice(run.low, run.width)
        })
    }
}
