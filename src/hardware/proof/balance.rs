//! Proves that the pipeline is balanced, so that its registers change nothing but the latency.

use super::ranges::describe;
use crate::hardware::netlist::{Bus, Cell, Line, Module, Net, Netlist, copied};

/// The module's netlist without its pipeline registers. All paths into a cell must have crossed
/// equally many, and that number becomes the cell's stage.
pub(super) fn unpipelined(module: &Module) -> Result<Netlist, String> {
    let pipelined = &module.netlist;
    check_valids(pipelined)?;
    let mut logic = pipelined.emptied();
    let (mut copies, mut depths): (Vec<Bus>, Vec<u32>) = (vec![], vec![]);
    for net in &pipelined.nets {
        let mut arrivals = net.operands.iter().enumerate().flat_map(|(operand, bus)| {
            let (depths, lag) = (&depths, net.cell.lag(operand));
            bus.nets()
                .map(move |(_, source, _)| depths[source as usize] + lag)
        });
        let is_port = matches!(net.cell, Cell::Input { .. } | Cell::InputValid);
        // A cell of constants is right in any stage.
        let stage = arrivals
            .next()
            .unwrap_or(if is_port { 0 } else { net.stage });
        if arrivals.any(|depth| depth != stage) {
            return Err(format!(
                "the operands of {} come from different beats",
                describe(pipelined, net)
            ));
        }
        depths.push(stage);
        copies.push(match net.cell {
            Cell::Register | Cell::Flag if net.operands[0].width() == net.width => {
                copied(&net.operands[0], &copies)
            }
            Cell::Register | Cell::Flag => {
                return Err(format!("{} has the wrong width", describe(pipelined, net)));
            }
            _ => logic.copy(
                &Net {
                    stage,
                    ..net.clone()
                },
                &copies,
            ),
        });
    }
    let mut ported = pipelined.ports().flat_map(|bus| bus.nets());
    if ported.any(|(_, net, _)| depths[net as usize] != module.depth) {
        return Err(format!("an output does not take {} clocks", module.depth));
    }
    logic.wire_ports(pipelined, |bus| copied(bus, &copies));
    Ok(logic)
}

/// Whatever steps a counter, writes a memory or marks an output must be low after a reset.
fn check_valids(netlist: &Netlist) -> Result<(), String> {
    let valids = netlist.valid_bits();
    let is_valid = |bus: &Bus| {
        bus.width() == 1 && bus.read(|net| valids[net as usize]) & bus.variable_bits() == 1
    };
    for net in &netlist.nets {
        let enable = match net.cell {
            Cell::Count { .. }
            | Cell::Accumulate { .. }
            | Cell::BeatSequencer(_)
            | Cell::Delay {
                line: Line::Flags, ..
            } => 0,
            Cell::Hold | Cell::Write { .. } => 1,
            _ => continue,
        };
        if !is_valid(&net.operands[enable]) {
            return Err(format!(
                "the enable of {} can outlast a reset",
                describe(netlist, net)
            ));
        }
    }
    match is_valid(&netlist.valid) && (netlist.last.width() == 0 || is_valid(&netlist.last)) {
        true => Ok(()),
        false => Err("an output flag can outlast a reset".to_owned()),
    }
}
