//! Each cell as the values that its template needs.

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::Serialize;
use serde_json::{Value, json};

use super::enables::enable_name;
use super::tables::{rom_view, table_view};
use super::wiring::{Concatenation, Wiring};
use super::{hints, primitives};
use crate::hardware::family::{Hint, Primitive};
use crate::hardware::netlist::{
    Bus, Cell, Line, Netlist, Pin, Table, address_bits, count_bits, mask,
};

/// The modules of cells, which all datapaths of a core share.
#[derive(Default, Serialize)]
pub(super) struct Library {
    /// The cell templates in use.
    pub(super) kinds: BTreeSet<&'static str>,
    roms: Vec<Value>,
    #[serde(skip)]
    rom_numbers: FxHashMap<(Arc<Vec<u64>>, u32, bool), usize>,
}

/// Where a word lies in a module's ports.
#[derive(Clone, Serialize)]
pub(super) struct PortBits {
    pub(super) name: String,
    pub(super) low: u32,
    pub(super) width: u32,
    /// Whether it is a side port's only word.
    pub(super) is_whole: bool,
}

pub(super) fn port_bits(pins: &[Pin]) -> Vec<PortBits> {
    let words = |pin: &Pin| {
        let places = pin.widths.iter().zip(lows(pin.widths.iter().copied()));
        Vec::from_iter(places.map(|(&width, low)| PortBits {
            name: pin.name.clone(),
            low,
            width,
            is_whole: pin.widths.len() == 1 && !matches!(&pin.name[..], "in_data" | "out_data"),
        }))
    };
    pins.iter().flat_map(words).collect()
}

#[derive(Clone, Serialize)]
pub(super) struct NetView {
    pub(super) kind: &'static str,
    pub(super) name: String,
    pub(super) width: u32,
    /// The meaning of the group that this net is the first of.
    pub(super) opens: Option<String>,
    pub(super) range: [String; 2],
    pub(super) relation: Option<String>,
    pub(super) operands: Vec<Concatenation>,
    pub(super) hint: Option<Hint>,
    /// The name of its clock enable, in a module that stalls.
    pub(super) enable: String,
    pub(super) with: Value,
    /// What stands for the cell under `FFHT_PRIMITIVES`.
    pub(super) primitive: Option<Value>,
}

pub(super) struct Viewer<'a> {
    pub(super) netlist: &'a Netlist,
    pub(super) hints: Vec<Option<Hint>>,
    /// For each net, which copy of the clock enable it has.
    pub(super) enables: Vec<usize>,
    pub(super) primitives: Vec<Option<Primitive>>,
    pub(super) wiring: Wiring<'a>,
    pub(super) inputs: Vec<PortBits>,
    pub(super) table_numbers: FxHashMap<Arc<Table>, usize>,
    pub(super) tables: Vec<Value>,
    pub(super) library: &'a mut Library,
}

fn lows(widths: impl Iterator<Item = u32>) -> impl Iterator<Item = u32> {
    widths.scan(0, |low, width| Some(std::mem::replace(low, *low + width)))
}

impl Viewer<'_> {
    pub(super) fn view(&mut self, id: usize, opens: bool) -> NetView {
        let netlist = self.netlist;
        let net = &netlist.nets[id];
        let (width, mut operands) = (net.width, net.operands.to_vec());
        let widths: Vec<u32> = operands.iter().map(Bus::width).collect();
        let mut resize = |range: std::ops::Range<usize>| {
            operands[range]
                .iter_mut()
                .for_each(|bus| *bus = bus.resized(width))
        };
        let p = netlist.field.p().to_string();
        let (kind, with) = match &net.cell {
            _ if let Some(expression) = self.wiring.expression(net) => {
                let mut view = self.net_view(id, opens, "logic", &[], Value::Null);
                view.operands = vec![vec![expression]];
                return view;
            }
            Cell::Input { word } => ("input", json!(self.inputs[*word])),
            Cell::Logic(_) => ("logic", Value::Null),
            Cell::State { reset } => {
                let is_loaded = operands[1].fixed().is_none();
                (
                    "state",
                    json!({"reset": reset.map(|value| value.to_string()), "is_loaded": is_loaded}),
                )
            }
            Cell::Add { invert, chain } => {
                resize(0..2);
                if *invert {
                    operands[1] = net.operands[1]
                        .then(&Bus::constant(u128::MAX, width))
                        .below(width);
                } else if self.hints[id] == Some(Hint::TopLut)
                    && !hints::can_flip(&netlist.nets, &operands[1])
                {
                    operands.swap(0, 1);
                }
                ("add", json!({"invert": invert, "chain": chain.min(&width)}))
            }
            Cell::Not => ("not", Value::Null),
            Cell::Table(table) => {
                operands = vec![operands.into_iter().collect()];
                (
                    "table",
                    json!({"index": self.table(id, table, &widths), "inputs": operands[0].width()}),
                )
            }
            Cell::Reduce { windows, chain, .. } => {
                operands[0] = operands[0].resized(widths[0].max(width));
                let windows = windows.iter().map(|window| {
                    let magnitude = window.addend.unsigned_abs() & mask(width);
                    json!({"start": window.start.to_string(), "negative": window.addend < 0, "addend": magnitude.to_string()})
                });
                self.library.kinds.insert("add");
                (
                    "reduce",
                    json!({"inputs": operands[0].width(), "chain": chain.min(&width), "windows": windows.collect::<Vec<_>>()}),
                )
            }
            Cell::Modular { subtract } => ("modular", json!({"subtract": subtract, "p": p})),
            Cell::Shoup => ("shoup", json!({"p": p})),
            Cell::MultiplyAdd {
                offset_binary: true,
            } => {
                // The number 1 in one bit is an offset-binary 0.
                if widths[2] == 0 {
                    operands[2] = Bus::constant(1, 1);
                }
                let c = operands[2].width();
                (
                    "signed_multiply_add",
                    json!({"a": widths[0], "b": widths[1], "c": c}),
                )
            }
            Cell::Gate => {
                resize(0..1);
                ("gate", Value::Null)
            }
            Cell::MultiplyAdd {
                offset_binary: false,
            } => {
                resize(2..3);
                ("multiply_add", json!({"a": widths[0], "b": widths[1]}))
            }
            Cell::Select { inverted } => {
                resize(1..widths.len());
                let inverted: Vec<bool> = (0..widths.len() - 1)
                    .map(|option| inverted >> option & 1 == 1)
                    .collect();
                ("select", json!({"bits": widths[0], "inverted": inverted}))
            }
            Cell::Flag => ("flag", Value::Null),
            Cell::Register | Cell::InputValid | Cell::Shortcut { .. } => ("register", Value::Null),
            Cell::Hold => {
                resize(0..1);
                ("hold", Value::Null)
            }
            Cell::Delay { clocks, line } => {
                resize(0..1);
                let kind = match line {
                    Line::Registers => "delay",
                    Line::Memory => "delay_ram",
                    Line::Flags => "wait",
                };
                (kind, json!({"clocks": clocks, "bits": count_bits(*clocks)}))
            }
            Cell::Rom(words) => {
                operands[0] = operands[0].resized(address_bits(words.len()));
                (
                    "rom",
                    json!({"index": self.rom(words, width, self.hints[id])}),
                )
            }
            // The memory is written with whichever of its two ports comes later in the text.
            Cell::Read { .. } | Cell::Write { .. } => return self.memory_port(id, opens),
            Cell::Count { size } => ("count", json!({"last": size - 1})),
            Cell::Accumulate { modulus, first } => {
                resize(1..2);
                let low = count_bits(*modulus as usize);
                let skipped = (1 << low) - modulus;
                (
                    "accumulate",
                    json!({"low": low, "skipped": skipped, "first": first}),
                )
            }
            Cell::Total { shift } => {
                resize(0..1);
                ("total", json!({"shift": shift}))
            }
            Cell::BeatSequencer(beat_sequence) => {
                let position = |beat: usize| beat_sequence.position(beat) as u64;
                let with = json!({
                    "last": position(beat_sequence.span * beat_sequence.rounds - 1),
                    "round_last": position(beat_sequence.span - 1),
                    "round_mask": mask(beat_sequence.span_bits()) as u64,
                    "free": position(beat_sequence.waiting()),
                });
                ("beat_sequencer", with)
            }
        };
        self.net_view(id, opens, kind, &operands, with)
    }

    fn memory_port(&mut self, id: usize, opens: bool) -> NetView {
        let nets = &self.netlist.nets;
        let ports = self.netlist.memories();
        let whole = ports.iter().find_map(|&(read, write)| {
            let later = (nets[read].stage, read).max((nets[write].stage, write)).1;
            match nets[read].cell {
                Cell::Read { depth, .. } if id == later => Some((read, write, depth)),
                _ => None,
            }
        });
        match (whole, &nets[id].cell) {
            (Some((read, write, depth)), _) => {
                let [data, enable, address] = [0, 1, 2].map(|i| nets[write].operands[i].clone());
                let (width, bits) = (nets[read].width, address_bits(depth));
                let operands = [
                    data.resized(width),
                    enable,
                    address.resized(bits),
                    nets[read].operands[0].resized(bits),
                ];
                let with = json!({"bits": bits, "last": depth - 1, "declares": id == read});
                NetView {
                    opens: self.heading(id).filter(|_| opens),
                    ..self.net_view(read, false, "ram", &operands, with)
                }
            }
            (None, Cell::Read { .. }) => self.net_view(id, opens, "read", &[], Value::Null),
            (None, _) => self.net_view(id, opens, "write", &[], Value::Null),
        }
    }

    /// The comment above a net's group. That of a whole sequential module stands above the module.
    fn heading(&self, id: usize) -> Option<String> {
        let group = self.netlist.groups.get(self.netlist.nets[id].group)?;
        (!group.is_step || !group.name.is_empty()).then(|| group.meaning.clone())
    }

    pub(super) fn net_view(
        &mut self,
        id: usize,
        opens: bool,
        kind: &'static str,
        operands: &[Bus],
        with: Value,
    ) -> NetView {
        let net = &self.netlist.nets[id];
        self.library
            .kinds
            .extend(hints::modules(kind, self.hints[id]));
        let primitive = self.primitives[id].as_ref().map(|primitive| {
            let (kind, view) = primitives::view(primitive, net, &mut self.wiring);
            self.library.kinds.extend([kind, "xilinx7_primitives"]);
            view
        });
        NetView {
            kind,
            primitive,
            name: self.wiring.names[id].clone(),
            width: net.width,
            opens: self.heading(id).filter(|_| opens),
            relation: (self.netlist.groups.get(net.group)).and_then(|group| group.relation.clone()),
            range: [net.range.min.to_string(), net.range.max.to_string()],
            operands: operands.iter().map(|bus| self.wiring.parts(bus)).collect(),
            hint: self.hints[id],
            enable: enable_name(self.enables[id]),
            with,
        }
    }

    /// The index of a table, which the net `id` reads.
    fn table(&mut self, id: usize, table: &Arc<Table>, widths: &[u32]) -> usize {
        let views = &mut self.tables;
        *self.table_numbers.entry(table.clone()).or_insert_with(|| {
            views.push(table_view(table, widths, &self.wiring.names[id]));
            views.len() - 1
        })
    }

    fn rom(&mut self, words: &Arc<Vec<u64>>, width: u32, hint: Option<Hint>) -> usize {
        let views = &mut self.library.roms;
        *self
            .library
            .rom_numbers
            .entry((words.clone(), width, hint == Some(Hint::Registered)))
            .or_insert_with(|| {
                views.push(rom_view(words, width, hint));
                views.len() - 1
            })
    }
}
