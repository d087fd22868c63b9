//! Proves that no net overflows, and that each cell gets what its arithmetic assumes.

use crate::hardware::arithmetic::plain::shoup_quotient;
use crate::hardware::arithmetic::tuned::Representative;
use crate::hardware::netlist::{Bus, Cell, MAX_WIDTH, Net, Netlist, Range, mask};

/// Logic without registers, with every range worked out afresh.
pub(super) fn checked(logic: &Netlist) -> Result<Netlist, String> {
    let mut checked = logic.emptied();
    for net in &logic.nets {
        let range = match net.cell {
            Cell::MultiplyAdd {
                offset_binary: true,
            } => {
                // A result below the width's least wraps to a number that no width holds.
                let (least, greatest) = checked.signed_products(&net.operands);
                let [min, max] = [least, greatest].map(|end| (end + (1 << net.width >> 1)) as u128);
                Some(Range {
                    min,
                    max: max.max(min),
                })
            }
            _ => checked.output_range(&net.cell, &net.operands),
        };
        let net = Net {
            range: range.unwrap_or(Range::up_to(mask(net.width))),
            ..net.clone()
        };
        check_cell(&checked, &net).map_err(|fault| format!("{} {fault}", describe(logic, &net)))?;
        checked.push(net);
    }
    checked.wire_ports(logic, Bus::clone);
    Ok(checked)
}

pub(super) fn describe(netlist: &Netlist, net: &Net) -> String {
    let group = netlist
        .groups
        .get(net.group)
        .map_or("", |group| &group.name);
    format!("net {group} {}", net.role).trim_end().to_owned()
}

fn check_cell(logic: &Netlist, net: &Net) -> Result<(), &'static str> {
    let field = logic.field;
    let require = |holds: bool, fault: &'static str| if holds { Ok(()) } else { Err(fault) };
    require(
        net.range.max <= mask(net.width) && net.width <= MAX_WIDTH,
        "can overflow",
    )?;
    require(
        !net.operands.iter().any(|bus| reads_signed(logic, bus)),
        "reads a signed result",
    )?;
    let is_residue =
        |bus: &Bus| bus.width() == field.bits() && logic.range(bus).max < field.p().into();
    match &net.cell {
        Cell::Modular { .. } => require(
            net.operands.iter().all(is_residue),
            "can get a word of p or more",
        ),
        Cell::Shoup => {
            let constant = |operand: usize| {
                Some(&net.operands[operand])
                    .filter(|bus| bus.variable_bits() == 0)
                    .map(Bus::one_bits)
            };
            let matches = constant(1).is_none_or(|factor| {
                constant(2) == Some(shoup_quotient(field, factor as u64).into())
            });
            require(
                net.operands[..2].iter().all(is_residue) && matches,
                "is not a Shoup multiplier",
            )
        }
        Cell::Reduce { windows, .. } => {
            let ordered = windows.is_sorted_by_key(|window| window.start);
            let residue = |index: usize| field.reduce_signed(windows[index].addend);
            require(
                ordered && (0..windows.len()).all(|index| residue(index) == residue(0)),
                "does not reduce modulo p",
            )
        }
        Cell::Table(table) => {
            require(
                table.columns.len() == net.width as usize,
                "has the wrong width",
            )?;
            let Some(linear) = &table.linear else {
                return Ok(());
            };
            let holds = logic.reachable(&net.operands).all(|(index, values)| {
                let terms = values
                    .iter()
                    .zip(&linear.weights)
                    .map(|(&value, &weight)| field.mul(value as u64, weight));
                terms.fold(linear.constant, |sum, term| field.add(sum, term))
                    == table.entries[index] % field.p()
            });
            require(holds, "has a wrong entry")
        }
        _ => Ok(()),
    }
}

/// A signed result wraps, so it means something only as a whole output word.
fn reads_signed(logic: &Netlist, bus: &Bus) -> bool {
    (bus.nets()).any(|(_, net, _)| matches!(logic.net(net).cell, Cell::Reduce { signed: true, .. }))
}

/// Whether the bus can only hold the wanted representative of its value.
pub(super) fn is_representative(logic: &Netlist, bus: &Bus, wanted: Representative) -> bool {
    let p = i128::from(logic.field.p());
    let reduced = bus.nets().next().and_then(|(_, id, _)| {
        let net = logic.net(id);
        let Cell::Reduce { windows, .. } = &net.cell else {
            return None;
        };
        (*bus == Bus::of(id, 0, net.width)).then(|| logic.reduced_range(&net.operands[0], windows))
    });
    if reduced.is_none() && reads_signed(logic, bus) {
        return false;
    }
    let range = logic.range(bus);
    let (least, greatest) = reduced.unwrap_or((range.min as i128, range.max as i128));
    bus.width() == wanted.width && wanted.least <= least && greatest < wanted.least + p
}
