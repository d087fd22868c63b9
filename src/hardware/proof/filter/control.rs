//! Simulates the nets of a module that no sample or tap reaches, and notes when each is occupied.

use std::cell::Cell as Shared;
use std::collections::VecDeque;

use super::fault::{Decision, Fault, decidable};
use super::spacing::{Contract, Occupancy, Stamp, Trigger};
use crate::hardware::netlist::{Bus, Cell, CellFunction, LogicOp, NetId, Netlist};

/// The value of a net that a reset has not cleared. No net is this wide.
const UNKNOWN: u128 = u128::MAX;

/// How many changes of a net are remembered. No word is longer on its way through a module.
const REMEMBERED: usize = 32;

pub(super) struct ControlNet {
    function: CellFunction,
    readers: Vec<usize>,
    pub(super) value: u128,
    /// The cycle of each recent change in this job, and the value before it.
    changes: VecDeque<(i64, u128)>,
    /// Its value before this job, once the job has changed it.
    before: Option<u128>,
    /// Whether a job has left it with another value than it found.
    has_moved: bool,
    /// The bits that have changed since the reset, and those that have in this period.
    pub(super) toggled: [u128; 2],
    /// When its operands are occupied, and when it is itself.
    pub(super) operands: Occupancy,
    own: Occupancy,
}

impl ControlNet {
    pub(super) fn is_needed(&self) -> bool {
        !self.own.is_empty()
    }
}

pub(super) struct ControlRun<'a> {
    pub(super) netlist: &'a Netlist,
    /// A net that data reaches has none.
    pub(super) nets: Vec<Option<ControlNet>>,
    /// One bit for each net whose operands have changed: for the logic, and for the clocked cells.
    stale: [Vec<u64>; 2],
    /// What the clocked cells hold on the next cycle, where that is new.
    next: Vec<(usize, u128)>,
    touched: Vec<usize>,
}

/// Whether each net does more than pass through multiplexers and registers on its way out. If not, it
/// counts as a word even where it comes from a ROM, and only the cycles on which it is taken matter.
fn steering(netlist: &Netlist) -> Vec<bool> {
    let mut waiting = vec![&netlist.valid];
    for net in &netlist.nets {
        waiting.extend(match (&net.cell, &net.operands[..]) {
            (Cell::Select { inverted: 0 }, operands) => &operands[..1],
            (Cell::State { reset: None }, operands) => &operands[1..],
            (Cell::Register, _) => &[],
            (_, operands) => operands,
        });
    }
    let mut steers = vec![false; netlist.nets.len()];
    while let Some(bus) = waiting.pop() {
        for (_, id, _) in bus.nets() {
            if !std::mem::replace(&mut steers[id as usize], true) {
                waiting.extend(&netlist.net(id).operands);
            }
        }
    }
    steers
}

impl<'a> ControlRun<'a> {
    /// On the first cycle after a reset. `is_flag` tells the input words that are no data.
    pub(super) fn new(netlist: &'a Netlist, is_flag: impl Fn(usize) -> bool) -> Decision<Self> {
        let count = netlist.nets.len();
        let (mut readers, mut data, steers) = (vec![vec![]; count], vec![], steering(netlist));
        for (id, net) in netlist.nets.iter().enumerate() {
            for (_, source, _) in net.operands.iter().flat_map(Bus::nets) {
                readers[source as usize].push(id);
            }
            match net.cell {
                Cell::Input { word } if !is_flag(word) => data.push(id),
                Cell::Read { .. } | Cell::Write { .. } => data.push(id),
                Cell::Select { inverted: 0 } | Cell::State { reset: None } if !steers[id] => {
                    data.push(id)
                }
                _ if net
                    .cell
                    .enable()
                    .is_some_and(|at| net.operands[at].fixed() != Some(1)) =>
                {
                    readers[id].push(id)
                }
                _ => {}
            }
        }
        let mut is_data = vec![false; count];
        while let Some(id) = data.pop() {
            if !std::mem::replace(&mut is_data[id], true) {
                data.extend(&readers[id]);
            }
        }
        let mut run = Self {
            netlist,
            nets: vec![],
            stale: [(); 2].map(|()| vec![0; count.div_ceil(64)]),
            next: vec![],
            touched: vec![],
        };
        for (id, (net, mut readers)) in netlist.nets.iter().zip(readers).enumerate() {
            if is_data[id] {
                run.nets.push(None);
                continue;
            }
            let is_simple = matches!(
                net.cell,
                Cell::State { .. } | Cell::Register | Cell::Flag | Cell::Rom(_)
            );
            let is_port = net.operands.is_empty();
            decidable(
                is_simple || is_port || !net.cell.is_clocked(),
                "its control has a cell that is not followed",
            )?;
            readers.retain(|&reader| !is_data[reader]);
            run.nets.push(Some(ControlNet {
                function: CellFunction::of(netlist, net),
                readers,
                value: if is_port {
                    0
                } else {
                    net.cell.reset_value().unwrap_or(UNKNOWN)
                },
                changes: VecDeque::new(),
                before: None,
                has_moved: false,
                toggled: [0; 2],
                operands: Occupancy::default(),
                own: Occupancy::default(),
            }));
            if !is_port {
                run.stale[usize::from(is_simple)][id / 64] |= 1 << (id % 64);
            }
        }
        Ok(run)
    }

    fn value(&self, net: NetId) -> u128 {
        self.nets[net as usize]
            .as_ref()
            .map_or(UNKNOWN, |net| net.value)
    }

    /// Begins a period, and gives the value of each net.
    pub(super) fn begin_period(&mut self) -> Vec<u128> {
        self.nets
            .iter_mut()
            .flatten()
            .for_each(|net| net.toggled[1] = 0);
        (0..self.nets.len() as NetId)
            .map(|net| self.value(net))
            .collect()
    }

    /// Whether each net that taps move has the value that it has in `values`.
    pub(super) fn taps_have_returned(&self, values: &[u128]) -> bool {
        self.nets.iter().zip(values).all(|(net, &value)| {
            let is_moved = |net: &&ControlNet| {
                net.own.serves(Trigger::Tap) || net.own.serves(Trigger::LastTap)
            };
            net.as_ref()
                .filter(is_moved)
                .is_none_or(|net| net.value == value)
        })
    }

    /// The value of a bus on the cycle that was simulated last.
    pub(super) fn now(&self, bus: &Bus) -> Option<u128> {
        let is_known = Shared::new(true);
        let value = bus.read(|net| {
            let value = self.value(net);
            is_known.set(is_known.get() && value != UNKNOWN);
            value
        });
        is_known.get().then_some(value)
    }

    /// The value of a net on a recent cycle, on which a word relies.
    pub(super) fn needed(&mut self, net: NetId, stamp: Stamp) -> Decision<u128> {
        let net =
            (self.nets[net as usize].as_mut()).ok_or(Fault::Undecided("data steers a word"))?;
        net.own.is_needed(stamp);
        let later = net
            .changes
            .iter()
            .rev()
            .take_while(|change| change.0 > stamp.cycle);
        let (count, value) = later.fold((0, net.value), |(count, _), change| (count + 1, change.1));
        decidable(
            count < REMEMBERED && value != UNKNOWN,
            "a word relies on control that is not known",
        )?;
        Ok(value)
    }

    pub(super) fn set(&mut self, id: usize, value: u128, stamp: Stamp) {
        let Some(net) = self.nets[id].as_mut().filter(|net| net.value != value) else {
            return;
        };
        if net.before.is_none() {
            net.before = Some(net.value);
            self.touched.push(id);
        }
        if net.changes.len() == REMEMBERED {
            net.changes.pop_front();
        }
        net.changes.push_back((stamp.cycle, net.value));
        if stamp.trigger != Trigger::Reset {
            net.toggled = net.toggled.map(|bits| bits | net.value ^ value);
        }
        net.value = value;
        net.own.changes(stamp);
        for &reader in &net.readers {
            let is_clocked = self.netlist.nets[reader].cell.is_clocked();
            self.stale[usize::from(is_clocked)][reader / 64] |= 1 << (reader % 64);
        }
    }

    fn output(&self, id: usize) -> u128 {
        let (Some(net), operands) = (&self.nets[id], &self.netlist.nets[id].operands) else {
            return UNKNOWN;
        };
        let is_known = Shared::new(true);
        let consult = |value: Option<u128>| {
            is_known.set(is_known.get() && value.is_some());
            value.unwrap_or(0)
        };
        let own = || consult(Some(net.value).filter(|&value| value != UNKNOWN));
        let output = net
            .function
            .output(own, |at| consult(self.now(&operands[at])));
        let is_and = matches!(net.function.cell, Cell::Logic(LogicOp::And) | Cell::Gate);
        match output {
            Some(output) if is_known.get() => output,
            _ if is_and && operands.iter().any(|bus| self.now(bus) == Some(0)) => 0,
            _ => UNKNOWN,
        }
    }

    /// Simulates a cycle whose inputs have been set. Only cells whose operands have changed are evaluated, and it says how many.
    pub(super) fn step(&mut self, stamp: Stamp) -> usize {
        while let Some((id, value)) = self.next.pop() {
            self.set(id, value, stamp);
        }
        let mut evaluated = 0;
        for is_clocked in [false, true] {
            for limb in 0..self.stale[0].len() {
                while let stale = &mut self.stale[usize::from(is_clocked)][limb]
                    && *stale != 0
                {
                    let id = 64 * limb + stale.trailing_zeros() as usize;
                    *stale &= *stale - 1;
                    evaluated += 1;
                    let output = self.output(id);
                    if let Some(net) = &mut self.nets[id] {
                        net.operands.changes(stamp);
                    }
                    if !is_clocked {
                        self.set(id, output, stamp);
                    } else if output != self.value(id as NetId) {
                        self.next.push((id, output));
                    }
                }
            }
        }
        evaluated
    }

    pub(super) fn is_idle(&self) -> bool {
        self.next.is_empty()
    }

    /// Ends a job. A reload must leave the control as it found it, since it may come between any two hops.
    pub(super) fn end_job(&mut self, trigger: Trigger) -> Decision {
        for id in self.touched.drain(..) {
            let Some(net) = &mut self.nets[id] else {
                continue;
            };
            net.changes.clear();
            let has_moved = net.before.take() != Some(net.value) && trigger != Trigger::Reset;
            net.has_moved |= has_moved;
            decidable(
                !has_moved || trigger != Trigger::Reload,
                "new taps leave a trace in the control",
            )?;
        }
        Ok(())
    }

    /// Whether no two jobs meet in any cell.
    pub(super) fn is_exclusive(&self, contract: &Contract) -> bool {
        self.nets.iter().zip(&self.netlist.nets).all(|(own, net)| {
            let Some(own) = own else {
                return true;
            };
            let sources = net.operands.iter().flat_map(Bus::nets);
            let sources = sources.filter_map(|(_, id, _)| self.nets[id as usize].as_ref());
            let (has_moved, rest_low) =
                sources.fold((false, true), |(has_moved, is_low), source| {
                    (has_moved || source.has_moved, is_low && source.value == 0)
                });
            // An OR of pulses serves two jobs at once, as where a start meets the last beat of the hop before.
            let may_share = net.cell == Cell::Logic(LogicOp::Or) && rest_low && !has_moved;
            let remembers = own.operands.serves(Trigger::Reload) && has_moved;
            own.own.is_exclusive(contract)
                && (may_share || own.operands.is_exclusive(contract))
                && !remembers
        })
    }
}
