//! Which cells merge into their neighbours: logic into LUTs, and registers into the cells before them.

use super::Fabric;
use crate::hardware::netlist::{Bus, Cell, Net, NetId, Netlist, mask};

/// For each net from `first` on that shares the LUTs of a neighbour, that neighbour.
pub(crate) fn fusions(fabric: &Fabric, netlist: &Netlist, first: usize) -> Vec<Option<NetId>> {
    let nets = &netlist.nets[first..];
    let index = |net: NetId| (net as usize).checked_sub(first);
    // The bits of each net that are read at all, and more than once.
    let mut reads = vec![(0u128, 0u128); nets.len()];
    for (_, net, run) in nets
        .iter()
        .flat_map(|net| &net.operands)
        .chain(netlist.ports())
        .flat_map(|bus| bus.nets())
    {
        if let Some((once, twice)) = index(net).map(|index| &mut reads[index]) {
            let bits = mask(run.width) << run.low;
            *twice |= *once & bits;
            *once |= bits;
        }
    }
    let mut fused = vec![None; nets.len()];
    let (packs, mut is_host) = (fabric.packs(netlist), vec![false; nets.len()]);
    for (own, net) in nets.iter().enumerate() {
        let only_source = |operand: usize| {
            let mut runs = net.operands[operand].nets();
            let (_, source, run) = runs.next().filter(|_| runs.next().is_none())?;
            index(source).filter(|&source| reads[source].1 >> run.low & mask(run.width) == 0)
        };
        match net.cell {
            // In control logic, an inverter or a gate is an input of whatever LUT or register reads it.
            Cell::Not | Cell::Gate if netlist.is_sequential() => {
                fused[own] = Some((first + own) as NetId)
            }
            Cell::Not if !fabric.subtracts => {
                let is_logic = |&source: &usize| {
                    !nets[source].cell.is_clocked() && !fabric.cuts(&nets[source])
                };
                fused[own] = only_source(0)
                    .filter(is_logic)
                    .map(|source| (first + source) as NetId);
            }
            // A LUT with more inputs is slower, so an adder with no time to spare takes in no logic.
            Cell::Add {
                invert: true,
                chain,
            } if fabric.merges_into_adders && chain > 0 && !fabric.is_slow_adder(net) => {
                if let Some(source) = only_source(1)
                    && inputs_per_bit(&nets[source])
                        .is_some_and(|inputs| inputs < fabric.lut_inputs)
                {
                    fused[source] = Some((first + own) as NetId);
                    is_host[own] = true;
                }
            }
            _ => {}
        }
        // A guest has no other reader, and no guest of its own.
        let may_take = |guest: NetId| {
            index(guest).is_some_and(|source| {
                let operands = net.operands.iter().flat_map(Bus::nets);
                let own_bits = (operands.filter(|run| run.1 == guest))
                    .fold(0, |bits, (_, _, run)| bits | mask(run.width) << run.low);
                !is_host[source] && reads[source] == (own_bits, 0)
            })
        };
        if packs
            && !is_host[own]
            && let Some(primitive) = fabric.primitive(netlist, net, may_take)
            && let Some(guest) = primitive.guest().and_then(index)
        {
            fused[guest] = Some((first + own) as NetId);
            is_host[own] = true;
        }
    }
    fused
}

/// For each register that lies inside the cell before it, that cell. Nothing else may read the cell.
pub(crate) fn holders(fabric: &Fabric, netlist: &Netlist) -> Vec<Option<usize>> {
    let nets = &netlist.nets;
    let can_hold = |net: &Net| fabric.is_fast() && fabric.timing(net, false).holds_register;
    let mut holds: Vec<bool> = nets.iter().map(can_hold).collect();
    let others = nets.iter().filter(|net| registered_net(net).is_none());
    for bus in others.flat_map(|net| &net.operands).chain(netlist.ports()) {
        bus.nets().for_each(|run| holds[run.1 as usize] = false);
    }
    let holder = |net| registered_net(net).filter(|&source| holds[source]);
    nets.iter().map(holder).collect()
}

/// The one net whose bits a plain register takes on every cycle.
fn registered_net(net: &Net) -> Option<usize> {
    let is_plain = match net.cell {
        Cell::State { reset: None } => net.operands[1].fixed() == Some(1),
        ref cell => *cell == Cell::Register,
    };
    let bus = net.operands.first().filter(|_| is_plain)?;
    let (_, source, run) = bus.nets().next()?;
    (run.width == bus.width()).then_some(source as usize)
}

pub(super) fn inputs_per_bit(net: &Net) -> Option<u32> {
    match &net.cell {
        Cell::Table(table) => table.supports.iter().max().copied(),
        Cell::Select { .. } => Some(select_inputs(net)),
        _ => None,
    }
}

pub(super) fn select_inputs(net: &Net) -> u32 {
    let options = &net.operands[1..];
    let is_new =
        |&i: &usize| options[i].variable_bits() != 0 && !options[..i].contains(&options[i]);
    net.operands[0].width() + (0..options.len()).filter(is_new).count() as u32
}
