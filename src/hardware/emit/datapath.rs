//! One module as the values that the templates need, stage by stage.

use rustc_hash::FxHashMap;
use serde::Serialize;
use serde_json::Value;

use super::cell_views::{Library, NetView, PortBits, Viewer, port_bits};
use super::enables::{Stalling, copies, enable_name};
use super::hints;
use super::templates::render_named;
use super::wiring::{Concatenation, WirePart, Wiring};
use crate::error::Result;
use crate::files::manifest::Manifest;
use crate::hardware::family::Hint;
use crate::hardware::netlist::{Bus, Cell, Net, Netlist};

#[derive(Serialize)]
struct Datapath {
    p: String,
    /// The text of each stage.
    stages: Vec<String>,
    tables: Vec<Value>,
    outputs: Vec<OutputView>,
    valid: Concatenation,
    last: Concatenation,
    ready: Concatenation,
    unread: Concatenation,
    /// Whether it has no register that reset clears, and no register at all.
    ignores_reset: bool,
    ignores_clock: bool,
    stalls: bool,
    /// The registers that hold its enable, if that comes a cycle ahead.
    enables: Vec<String>,
}

#[derive(Serialize)]
struct OutputView {
    port: PortBits,
    bus: Concatenation,
}

fn is_register(net: &Net) -> bool {
    matches!(net.cell, Cell::Register | Cell::Flag)
}

/// The body of the Verilog module for a netlist.
pub(super) fn body(
    netlist: &Netlist,
    manifest: &Manifest,
    stalling: Stalling,
    library: &mut Library,
) -> Result<String> {
    let (nets, stalls) = (&netlist.nets, stalling != Stalling::Never);
    // A register is written with the stage that feeds it.
    let stage_of = |id: usize| nets[id].stage - u32::from(is_register(&nets[id]));
    let mut order: Vec<usize> = (0..nets.len()).collect();
    order.sort_by_key(|&id| stage_of(id));
    let hints = hints::of_nets(netlist, manifest);
    let enables = copies(nets, &hints, &order, stalling);
    let last_copy = (enables.iter().copied().max()).filter(|_| stalling == Stalling::Registered);
    let mut viewer = Viewer {
        netlist,
        hints,
        enables,
        wiring: Wiring::new(netlist, hints::fabric(manifest).is_fast()),
        primitives: hints::primitives(netlist, manifest),
        inputs: port_bits(&netlist.word_inputs()),
        table_numbers: FxHashMap::default(),
        tables: vec![],
        library,
    };
    let mut stages = vec![];
    for ids in order.chunk_by(|&a, &b| stage_of(a) == stage_of(b)) {
        let (mut cells, mut registers, mut flags, mut group) = (vec![], vec![], vec![], None);
        // A register's update stands at the end of the section in which its last operand is made.
        let mut updates: Vec<(usize, NetView)> = vec![];
        for &id in ids {
            match nets[id].cell {
                _ if viewer.wiring.is_implicit[id] => {}
                Cell::InputValid => {}
                _ if viewer.hints[id] == Some(Hint::Absorbed) => {
                    let operands = &nets[id].operands[..1];
                    cells.push(viewer.net_view(id, false, "register", operands, Value::Null));
                }
                Cell::Register => registers.push(viewer.view(id, false)),
                Cell::Flag => flags.push(viewer.view(id, false)),
                Cell::Input { .. } => cells.push(viewer.view(id, false)),
                _ => {
                    let meaning = netlist
                        .groups
                        .get(nets[id].group)
                        .map(|group| &group.meaning);
                    let opens = group.replace(meaning) != Some(meaning);
                    let view = viewer.view(id, opens);
                    if opens {
                        let due = updates.extract_if(.., |update| update.0 < id);
                        cells.extend(due.map(|update| update.1));
                    }
                    if view.kind == "state" {
                        let reads = nets[id].operands.iter().flat_map(Bus::nets);
                        let last = reads.map(|run| run.1 as usize).fold(id, usize::max);
                        updates.push((
                            last,
                            NetView {
                                kind: "update",
                                opens: None,
                                ..view.clone()
                            },
                        ));
                    }
                    cells.push(view);
                }
            }
        }
        cells.extend(updates.into_iter().map(|update| update.1));
        let stage = Stage {
            core: &manifest.name,
            stalls,
            number: (!netlist.is_sequential()).then(|| stage_of(ids[0]) + 1),
            cells,
            registers: (registers.chunk_by(|a, b| a.enable == b.enable)).collect(),
            flags,
        };
        stages.push(render_named("stage.v", &stage)?);
    }
    let mut is_read = vec![false; netlist.inputs.len()];
    for net in nets {
        if let Cell::Input { word } = net.cell {
            is_read[word] = true;
        }
    }
    let inputs = viewer.inputs.iter().zip(is_read);
    let unread_inputs = inputs
        .filter(|(port, is_read)| port.width > 0 && !is_read)
        .map(|(port, _)| {
            let whole = if port.is_whole { port.width } else { u32::MAX };
            WirePart::of(&port.name, port.low, port.width, whole)
        });
    let wiring = &mut viewer.wiring;
    let outputs = netlist
        .outputs
        .iter()
        .zip(port_bits(&netlist.word_outputs()));
    let is_sequential = netlist.is_sequential();
    let is_state = |net: &&Net| matches!(net.cell, Cell::State { .. });
    let mut states = nets.iter().filter(is_state).peekable();
    let datapath = Datapath {
        p: netlist.field.p().to_string(),
        stages,
        tables: viewer.tables,
        outputs: (outputs.filter(|(bus, _)| bus.width() > 0))
            .map(|(bus, port)| OutputView {
                port,
                bus: wiring.parts(bus),
            })
            .collect(),
        valid: wiring.parts(&netlist.valid),
        last: wiring.parts(&netlist.last),
        ready: wiring.parts(&netlist.ready),
        unread: unread_inputs.chain(wiring.unread()).collect(),
        ignores_clock: is_sequential && states.peek().is_none(),
        ignores_reset: is_sequential && states.all(|net| net.cell == Cell::State { reset: None }),
        stalls,
        enables: (last_copy
            .into_iter()
            .flat_map(|last| 0..=last)
            .map(enable_name))
        .collect(),
    };
    render_named("datapath.v", &datapath)
}

#[derive(Serialize)]
struct Stage<'a> {
    core: &'a str,
    stalls: bool,
    /// None in a module whose registers are placed by hand.
    number: Option<u32>,
    cells: Vec<NetView>,
    /// In runs that share an enable.
    registers: Vec<&'a [NetView]>,
    flags: Vec<NetView>,
}
