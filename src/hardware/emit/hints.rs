//! Which nets get which hint.

use crate::files::manifest::{Architecture, Manifest};
use crate::hardware::family::{Fabric, Hint, Primitive, fusions, holders};
use crate::hardware::netlist::{Bus, Cell, Net, Netlist, mask};
use crate::options::Interface;

/// Longer runs of pipeline registers are left for synthesis to turn into shift registers.
const LONGEST_KEPT_RUN: usize = 8;

/// The family's logic, as the core was planned for it.
pub(super) fn fabric(manifest: &Manifest) -> Fabric {
    let fabric = Fabric::new(manifest.target, manifest.dsp).for_cells(manifest.cells);
    (manifest.asked_clock()).map_or(fabric, |rate| fabric.for_period(rate.period()))
}

/// The hints that the modules of cells follow.
pub(super) fn of_core(manifest: &Manifest) -> Vec<Hint> {
    let family = manifest.target.family().hints.iter().copied();
    (family.chain(fabric(manifest).is_fast().then_some(Hint::Fast))).collect()
}

/// The hint of each net, for the hints that suit only some cells of a kind.
pub(super) fn of_nets(netlist: &Netlist, manifest: &Manifest) -> Vec<Option<Hint>> {
    let (nets, fabric) = (&netlist.nets, fabric(manifest));
    let mut hints = vec![None; nets.len()];
    for hint in of_core(manifest) {
        let suited = match hint {
            Hint::TopLut => registered_carries(nets),
            Hint::Stretch => nets.iter().map(|net| fabric.stretches(net)).collect(),
            Hint::Fast => nets.iter().map(selects_a_constant).collect(),
            Hint::Keep => kept_registers(netlist, manifest, &fabric),
            Hint::BlockRom => {
                let in_block = |net: &Net| matches!(&net.cell, Cell::Rom(words) if fabric.rom(words.len(), net.width).rams > 0);
                nets.iter().map(in_block).collect()
            }
            _ => continue,
        };
        for (slot, _) in hints.iter_mut().zip(suited).filter(|(_, suits)| *suits) {
            *slot = Some(hint);
        }
    }
    for (id, holder) in holders(&fabric, netlist).into_iter().enumerate() {
        if let Some(holder) = holder {
            (hints[holder], hints[id]) = (Some(Hint::Registered), Some(Hint::Absorbed));
        }
    }
    hints
}

fn selects_a_constant(net: &Net) -> bool {
    let is_variable = |bus: &Bus| bus.variable_bits() == mask(net.width);
    matches!(net.cell, Cell::Select { .. }) && !net.operands[1..].iter().all(is_variable)
}

/// The primitive that stands for each net under `FFHT_PRIMITIVES`.
pub(super) fn primitives(netlist: &Netlist, manifest: &Manifest) -> Vec<Option<Primitive>> {
    let fabric = fabric(manifest);
    (fabric.primitives(netlist, 0, &fusions(&fabric, netlist, 0))).collect()
}

/// The templates of cells that a net of this kind needs.
pub(super) fn modules(kind: &'static str, hint: Option<Hint>) -> Vec<&'static str> {
    match (kind, hint == Some(Hint::Registered)) {
        ("add", true) => vec!["registered_add"],
        ("rom", true) => vec!["registered_rom"],
        ("ram", true) => vec!["registered_ram", "ram"],
        ("delay_ram", true) => vec!["registered_delay_ram", "registered_ram", "ram"],
        _ => vec![kind],
    }
}

/// Three registers in a row become a LUT on Xilinx parts, where flip-flops are plentiful and LUTs are not.
/// Keeping the registers of a short run prevents that. Those with an enable, as all have in an
/// AXI4-Stream core, are always kept: yosys up to 0.67 drops the enable of such a LUT. That LUT is also
/// slow, so in a fast core a long run ends in a flip-flop, which takes a mark on its last three registers.
fn kept_registers(netlist: &Netlist, manifest: &Manifest, fabric: &Fabric) -> Vec<bool> {
    let (nets, stalls) = (&netlist.nets, manifest.interface == Interface::Axis);
    let source = |id: usize| {
        let (_, source, _) = nets[id].operands.first()?.nets().next()?;
        (nets[id].cell == Cell::Register).then_some(source as usize)
    };
    // In a chain of modules, a run at a port may go on in the neighbour, and its first register must be kept.
    let beyond = 2 * usize::from(manifest.architecture != Architecture::Parallel);
    let at_input = |net: &Net| beyond * usize::from(matches!(net.cell, Cell::Input { .. }));
    let mut before: Vec<usize> = nets.iter().map(at_input).collect();
    for id in 0..nets.len() {
        before[id] = source(id).map_or(before[id], |source| before[source] + 1);
    }
    let mut run = before.clone();
    for (_, id, _) in netlist.outputs.iter().flat_map(Bus::nets) {
        run[id as usize] = before[id as usize] + beyond;
    }
    for id in (0..nets.len()).rev() {
        if let Some(source) = source(id) {
            run[source] = run[source].max(run[id]);
        }
    }
    // In a fast core, registers inside the cells at either end may make any run long enough.
    let least = if fabric.is_fast() { 1 } else { 3 };
    let is_short = |id: usize| before[id] > 0 && (least..=LONGEST_KEPT_RUN).contains(&run[id]);
    let follows_register = |id: usize| {
        let mut sources = nets[id].operands[0]
            .nets()
            .map(|run| &nets[run.1 as usize].cell);
        sources.any(|cell| matches!(cell, Cell::Input { .. } | Cell::State { .. }))
    };
    let mut ends_run = vec![false; nets.len()];
    let logic = nets.iter().filter(|net| net.cell != Cell::Register);
    let read = logic.flat_map(|net| &net.operands).chain(&netlist.outputs);
    for (_, id, _) in read.flat_map(Bus::nets).filter(|_| fabric.is_fast()) {
        let last = Some(id as usize).filter(|&id| run[id] >= 3);
        for id in std::iter::successors(last, |&id| source(id)).take(3) {
            ends_run[id] = true;
        }
    }
    (0..nets.len())
        .map(|id| match nets[id].cell {
            Cell::Register => stalls || is_short(id) || ends_run[id],
            Cell::State { reset: None } => fabric.is_fast() || follows_register(id),
            ref cell => *cell == Cell::Hold,
        })
        .collect()
}

/// The adders whose top bit is a bare carry out, which only a register reads.
/// On the iCE40 that takes one cell to leave the chain and another for the register, unless a LUT is kept there.
/// The LUT must not have one signal on both carry inputs: nextpnr 0.4 may never finish routing that.
fn registered_carries(nets: &[Net]) -> Vec<bool> {
    let has_bare_carry = |net: &Net| {
        net.width > 2 && net.has_bare_carry() && net.operands.iter().any(|bus| can_flip(nets, bus))
    };
    let mut marked: Vec<bool> = nets.iter().map(has_bare_carry).collect();
    let logic = nets.iter().filter(|net| net.cell != Cell::Register);
    for (_, source, run) in logic
        .flat_map(|net| &net.operands)
        .flat_map(|bus| bus.nets())
    {
        marked[source as usize] &= run.low + run.width < nets[source as usize].width;
    }
    marked
}

/// Whether an operand's lowest bit can be the signal that keeps that LUT. Synthesis would take an
/// inverted bit from before its inverter, which then no longer fits in the LUT that feeds it.
pub(super) fn can_flip(nets: &[Net], bus: &Bus) -> bool {
    let source = |bus: &Bus| bus.below(1).nets().next().map(|run| &nets[run.1 as usize]);
    source(bus).is_some_and(|net| {
        net.cell != Cell::Not || source(&net.operands[0]).is_some_and(|net| net.cell.is_clocked())
    })
}
