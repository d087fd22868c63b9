//! Names for nets, and buses in terms of them.

use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::hardware::netlist::{
    Bus, Cell, LogicOp, NAMED_INPUT, Net, Netlist, Source, mask, spans,
};

/// The names that a module may have besides those of its ports and nets.
const RESERVED: [&str; 3] = ["enable", "unused", "out_last"];

/// Part of a concatenation: a constant, a whole net, some of its bits, or logic that needs no name.
#[derive(Clone, Serialize)]
#[serde(untagged)]
pub(super) enum WirePart {
    Constant {
        width: u32,
        value: String,
    },
    Whole {
        name: String,
    },
    Bits {
        name: String,
        high: u32,
        low: u32,
    },
    Repeated {
        times: u32,
        of: Concatenation,
    },
    Expression {
        operator: VerilogOperator,
        is_flag: bool,
        operands: Vec<Concatenation>,
    },
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum VerilogOperator {
    Not,
    Minus,
    /// The operands are a condition, and the results for high and low.
    Choose,
    #[serde(untagged)]
    Binary(LogicOp),
}

impl WirePart {
    /// `width` bits from bit `low` up, of a net that has `whole`.
    pub(super) fn of(name: &str, low: u32, width: u32, whole: u32) -> Self {
        let name = name.to_owned();
        match width == whole {
            true => Self::Whole { name },
            false => Self::Bits {
                name,
                high: low + width - 1,
                low,
            },
        }
    }
}

/// A cell as an operator and its operands, if it can be written as an expression.
fn as_expression(netlist: &Netlist, net: &Net) -> Option<(VerilogOperator, Vec<Bus>)> {
    let (is_control, reads) = (
        netlist.groups.get(net.group)?.name.is_empty(),
        &net.operands,
    );
    let word = |operand: usize| reads[operand].resized(net.width);
    match net.cell {
        Cell::Logic(LogicOp::Plus)
            if let Some(addend) = reads[1].fixed()
                && net.width > 2
                && addend >> (net.width - 1) == 1 =>
        {
            let less = Bus::constant(addend.wrapping_neg(), net.width);
            Some((VerilogOperator::Minus, vec![reads[0].clone(), less]))
        }
        Cell::Logic(operation) => Some((VerilogOperator::Binary(operation), reads.to_vec())),
        Cell::Not if is_control => Some((VerilogOperator::Not, reads.to_vec())),
        Cell::Gate if is_control => Some((
            VerilogOperator::Choose,
            vec![reads[1].clone(), word(0), Bus::zeros(net.width)],
        )),
        Cell::Select { inverted: 0 } if is_control && reads.len() == 3 && reads[0].width() == 1 => {
            Some((
                VerilogOperator::Choose,
                vec![reads[0].clone(), word(2), word(1)],
            ))
        }
        _ => None,
    }
}

/// Whether each net is an expression without a name that one reader takes whole.
fn inlined(netlist: &Netlist) -> Vec<bool> {
    let mut readers = vec![0; netlist.nets.len()];
    let buses = netlist
        .nets
        .iter()
        .flat_map(|net| &net.operands)
        .chain(netlist.ports());
    for (_, net, run) in buses.flat_map(Bus::nets) {
        readers[net as usize] += if run.width == netlist.net(net).width {
            1
        } else {
            2
        };
    }
    let is_inlined = |(net, readers): (&Net, usize)| {
        readers == 1 && net.role.is_empty() && as_expression(netlist, net).is_some()
    };
    netlist.nets.iter().zip(readers).map(is_inlined).collect()
}

/// Most significant first.
pub(super) type Concatenation = Vec<WirePart>;

pub(super) struct Wiring<'a> {
    netlist: &'a Netlist,
    /// Whether the core has its cells' fast forms.
    is_fast: bool,
    pub(super) names: Vec<String>,
    /// Whether each net is written within its reader, or is a port itself, and so is not declared.
    pub(super) is_implicit: Vec<bool>,
    /// The bits of each net that the Verilog has read so far.
    read: Vec<u128>,
}

impl<'a> Wiring<'a> {
    pub(super) fn new(netlist: &'a Netlist, is_fast: bool) -> Self {
        let pins = netlist
            .input_pins()
            .into_iter()
            .chain(netlist.output_pins());
        let ports = pins.map(|pin| pin.name).chain(RESERVED.map(str::to_owned));
        let mut taken: FxHashMap<String, usize> = ports.map(|port| (port, 1)).collect();
        // A side port of one word is that word's net.
        let port_of_word: Vec<Option<String>> = (netlist.word_inputs().into_iter())
            .flat_map(|pin| {
                let is_own = pin.widths.len() == 1 && pin.name != "in_data";
                vec![is_own.then_some(pin.name); pin.widths.len()]
            })
            .collect();
        let mut is_implicit = inlined(netlist);
        // Each net's name, and the registers between it and the cell that it is named for.
        let mut origins: Vec<(String, usize)> = vec![];
        let mut names = vec![];
        let mut unique = |name: String, separator: &str| {
            let mut free = name.clone();
            while taken.contains_key(&free) {
                let count = taken.entry(name.clone()).or_default();
                *count += 1;
                free = format!("{name}{separator}{count}");
            }
            taken.insert(free.clone(), 1);
            free
        };
        for (net, is_implicit) in netlist.nets.iter().zip(&mut is_implicit) {
            let source = net.operands.first().and_then(|bus| bus.nets().next());
            let origin = match (&net.cell, source) {
                (Cell::Register | Cell::Flag, Some((_, source, _))) => (
                    origins[source as usize].0.clone(),
                    origins[source as usize].1 + 1,
                ),
                _ if *is_implicit => (String::new(), 0),
                (Cell::Input { word }, _) if let Some(port) = &port_of_word[*word] => {
                    *is_implicit = true;
                    (port.clone(), 0)
                }
                (Cell::Input { .. }, _) if net.role == NAMED_INPUT => {
                    (unique(netlist.groups[net.group].name.clone(), "_"), 0)
                }
                (Cell::Input { word }, _) => (unique(format!("in{word}"), "_"), 0),
                (Cell::InputValid, _) if netlist.ready.width() > 0 => ("taken".to_owned(), 0),
                (Cell::InputValid, _) => ("in_valid".to_owned(), 0),
                _ if netlist.groups[net.group].name.is_empty() => {
                    let role = if net.role.is_empty() {
                        "term"
                    } else {
                        net.role
                    };
                    (unique(role.to_owned(), "_"), 0)
                }
                _ if net.role.is_empty() => {
                    (unique(netlist.groups[net.group].name.clone(), "_"), 0)
                }
                _ => (
                    unique(
                        format!("{}_{}", netlist.groups[net.group].name, net.role),
                        "",
                    ),
                    0,
                ),
            };
            names.push(if origin.1 == 0 {
                origin.0.clone()
            } else {
                unique(format!("{}_q{}", origin.0, origin.1), "_")
            });
            origins.push(origin);
        }
        Self {
            netlist,
            is_fast,
            names,
            is_implicit,
            read: vec![0; netlist.nets.len()],
        }
    }

    pub(super) fn parts(&mut self, bus: &Bus) -> Concatenation {
        let runs: Vec<_> = bus.runs().collect();
        let is_constant = |source: Source| !matches!(source, Source::Net(_));
        let pieces = runs
            .chunk_by(|a, b| is_constant(a.1.source) && is_constant(b.1.source))
            .rev();
        let part = |piece: &[(u32, crate::hardware::netlist::Run)]| {
            let (position, run) = piece[0];
            let Source::Net(net) = run.source else {
                let width = piece.iter().map(|(_, run)| run.width).sum();
                return WirePart::Constant {
                    width,
                    value: bus.slice(position, width).one_bits().to_string(),
                };
            };
            self.read[net as usize] |= mask(run.width) << run.low;
            let (name, own) = (&self.names[net as usize], self.netlist.net(net));
            let part = WirePart::of(name, run.low, run.width, own.width);
            name.is_empty()
                .then(|| self.expression(own))
                .flatten()
                .unwrap_or(part)
        };
        pieces.map(part).collect()
    }

    /// The logic of a net, if it can be written as an expression.
    pub(super) fn expression(&mut self, net: &Net) -> Option<WirePart> {
        if self.is_fast && net.cell == Cell::Gate {
            let condition = self.parts(&net.operands[1]);
            let word = self.parts(&net.operands[0].resized(net.width));
            let repeated = WirePart::Repeated {
                times: net.width,
                of: condition.clone(),
            };
            // yosys would make a multiplexer into the next register's reset, which is slow to reach and hard to place.
            return Some(WirePart::Expression {
                operator: VerilogOperator::Binary(LogicOp::And),
                is_flag: net.width == 1,
                operands: vec![
                    if net.width == 1 {
                        condition
                    } else {
                        vec![repeated]
                    },
                    word,
                ],
            });
        }
        let (operator, buses) = as_expression(self.netlist, net)?;
        let mut operands: Vec<Concatenation> = buses.iter().map(|bus| self.parts(bus)).collect();
        // (a & b) & c needs no brackets.
        if let VerilogOperator::Binary(LogicOp::And | LogicOp::Or) = operator
            && let [
                WirePart::Expression {
                    operator: inner,
                    operands: first,
                    ..
                },
            ] = &operands[0][..]
            && *inner == operator
        {
            operands = [first, &operands[1..]].concat();
        }
        Some(WirePart::Expression {
            operator,
            is_flag: net.width == 1,
            operands,
        })
    }

    /// The bits that nothing has read.
    pub(super) fn unread(&mut self) -> Concatenation {
        let nets = (0..).zip(&self.netlist.nets).zip(&self.read);
        let runs = nets.flat_map(|((id, net), read)| {
            spans(mask(net.width) & !read).map(move |(low, width)| Bus::of(id, low, width))
        });
        runs.collect::<Vec<_>>()
            .iter()
            .flat_map(|bus| self.parts(bus))
            .collect()
    }
}
