//! What the tests of each architecture's proof share: small jobs, and damage to their circuits.

use std::sync::Arc;

use super::Job;
use crate::hardware::arithmetic::{Coding, Style};
use crate::hardware::family::Fabric;
use crate::hardware::netlist::{Bus, Cell, Net, Netlist, Table};
use crate::hardware::schedule::{Circuit, Pace};
use crate::math::transform::Transform;
use crate::options::{Algorithm, Cells, Minimize, Order, Target};

pub(crate) fn job(transform: &Transform, lanes: usize, target: Target, cells: Cells) -> Job<'_> {
    Job {
        transform,
        kernel: None,
        fourier: None,
        lanes,
        clocks_per_sample: 1,
        streams: false,
        order: Order::Natural,
        both_directions: false,
        algorithm: Algorithm::Hadamard,
        minimize: Minimize::Operations,
        decomposition: None,
        optimize: true,
        proves: true,
        has_gaps: true,
        style: Style {
            fabric: Fabric::new(target, true),
            cells,
            pace: Pace {
                period: 7000,
                stages: None,
            },
            coding: Coding::Residues,
            effort: 5000,
        },
    }
}

/// Damages each net that `damage` takes, one at a time. `holds` must pass the sound circuit and none of those.
pub(super) fn each_is_caught(
    circuit: &Circuit,
    holds: impl Fn(&Circuit) -> bool,
    damage: impl Fn(&Net) -> Option<Net>,
) {
    assert!(holds(circuit));
    let mut tried = 0;
    for (index, module) in circuit.modules.iter().enumerate() {
        for (id, net) in module.netlist.nets.iter().enumerate() {
            let Some(wrong) = damage(net) else { continue };
            let mut damaged = circuit.clone();
            damaged.modules[index].netlist.nets[id] = wrong;
            assert!(
                !holds(&damaged),
                "damage to {} of {} passes",
                net.role,
                module.name
            );
            tried += 1;
        }
    }
    assert!(tried > 0);
}

/// Damages the ports of each module in turn, and takes the reset from its valid. `holds` must pass none of those.
pub(super) fn damage_to_each_module_is_caught(circuit: &Circuit, holds: impl Fn(&Circuit) -> bool) {
    let faults: [fn(&mut Netlist); 3] = [
        |netlist| {
            let word = (netlist.outputs.iter_mut())
                .rfind(|word| word.variable_bits() != 0)
                .unwrap();
            let bit = word.variable_bits().trailing_zeros();
            *word = word
                .below(bit)
                .then(&Bus::zeros(1))
                .then(&word.above(bit + 1));
        },
        |netlist| netlist.valid = Bus::constant(1, 1),
        |netlist| {
            let (_, valid, _) = netlist.valid.nets().next().unwrap();
            netlist.nets[valid as usize].cell = Cell::Register;
        },
    ];
    assert!(holds(circuit));
    for (index, module) in circuit.modules.iter().enumerate() {
        for (number, fault) in faults.iter().enumerate() {
            let mut damaged = circuit.clone();
            fault(&mut damaged.modules[index].netlist);
            assert!(!holds(&damaged), "fault {number} of {} passes", module.name);
        }
    }
}

/// One bit of one row of a table with one of these roles.
pub(super) fn flipped_entry(net: &Net, roles: &[&str], row: usize) -> Option<Net> {
    let flipped = |entries: &[u64]| {
        let mut entries = entries.to_vec();
        *entries.get_mut(row)? ^= 1;
        Some(entries)
    };
    let cell = match &net.cell {
        Cell::Rom(words) => Cell::Rom(Arc::new(flipped(words)?)),
        Cell::Table(table) => Cell::Table(Arc::new(Table::new(
            flipped(&table.entries)?,
            net.width,
            table.linear.clone(),
        ))),
        _ => return None,
    };
    roles.contains(&net.role).then(|| Net {
        cell,
        ..net.clone()
    })
}

pub(super) fn longer_delay(net: &Net) -> Option<Net> {
    let Cell::Delay { clocks, line } = net.cell else {
        return None;
    };
    Some(Net {
        cell: Cell::Delay {
            clocks: clocks + 1,
            line,
        },
        ..net.clone()
    })
}

/// A multiplexer whose lowest select bit is stuck.
pub(super) fn stuck_select(net: &Net) -> Option<Net> {
    let mut stuck = matches!(net.cell, Cell::Select { .. }).then(|| net.clone())?;
    stuck.operands[0] = net.operands[0]
        .above(1)
        .shifted(1)
        .resized(net.operands[0].width());
    Some(stuck)
}
