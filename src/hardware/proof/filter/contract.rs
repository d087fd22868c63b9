//! What the sequencer guarantees, whatever comes at its ports and whenever.
//!
//! This is a search of all its reachable states. A state is the value of each one-bit register, and a
//! [`Zone`] of the wider ones, so that the search takes no longer for long frames. Observers are
//! further counters in the zone: the beats that wait, the taps of a set, and the cycles since each event.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::branch::{Branch, BranchLogic, Fork, NetLevel};
use super::fault::{Decision, Fault, WorkLimit, decidable};
use super::sequencing::SequencerPorts;
use super::spacing::{Contract, LONG_AGO, RELOAD, START, TAP};
use super::zone::{UNBOUNDED, Zone};
use crate::hardware::netlist::{Bus, Cell, LogicOp, NetId, mask};

/// The observers' variables. There is one for the cycles since each of `START`, `RELOAD` and `TAP`.
const BACKLOG: usize = 1;
const LOADED: usize = 2;
const SINCE: usize = 3;
const OBSERVERS: usize = 6;

/// The work of one evaluation, with the zones that it makes.
const BRANCH_STEPS: usize = 100;

/// A register of more than one bit.
struct Variable {
    net: NetId,
    width: u32,
    /// −1 for a timer, whose negative counts up as all else does. That makes their sums differences.
    sign: i64,
    /// Whether its top bit is read, so that the states with and without it are kept apart.
    is_split: bool,
}

/// All of a state but its zone.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Mode {
    /// The one-bit registers, and then the top bit of each variable that is split.
    bits: Vec<bool>,
    /// The copy of the transforms that must start next.
    turn: usize,
    has_set: bool,
}

struct Transition {
    mode: Mode,
    updates: Vec<NetLevel>,
    /// Whether there is a `START`, a `RELOAD` and a `TAP`.
    events: [bool; 3],
    is_sample: bool,
    is_taps: bool,
    is_legal: bool,
}

struct StateSearch<'a> {
    ports: &'a SequencerPorts<'a>,
    work: &'a WorkLimit,
    flags: Vec<NetId>,
    variables: Vec<Variable>,
    set_length: i64,
    /// Whether the search ends where the first set of taps starts.
    is_prelude: bool,
    zones: FxHashMap<Mode, Zone>,
    waiting: VecDeque<Mode>,
    contract: Contract,
    /// The times since a reload at which `is_taps` is low, and those at which it is high.
    is_taps: [Vec<(i64, i64)>; 2],
}

/// `hop` beats belong to each start, and `set_length` taps to a set. The registers named in `ignored` may hold anything.
pub(super) fn contract(
    ports: &SequencerPorts,
    [hop, set_length]: [usize; 2],
    ignored: &[&str],
    work: &WorkLimit,
) -> Decision<Contract> {
    let search = |ignored, is_prelude| {
        StateSearch::new(ports, [hop, set_length], ignored, is_prelude, work).run()
    };
    if ports.reload.source.fixed().is_none() {
        search(&[], true)?;
    }
    search(ignored, false)
}

impl<'a> StateSearch<'a> {
    fn new(
        ports: &'a SequencerPorts<'a>,
        [hop, set_length]: [usize; 2],
        ignored: &[&str],
        is_prelude: bool,
        work: &'a WorkLimit,
    ) -> Self {
        let nets = &ports.netlist.nets;
        let pulses = [&ports.sample, &ports.tap, &ports.reload]
            .into_iter()
            .chain(&ports.starts);
        let mut wanted = Vec::from_iter(pulses.map(|pulse| &pulse.source));
        wanted.extend(ports.handshakes.iter().flatten().chain([&ports.is_taps]));
        let (mut is_seen, mut is_split) = (vec![false; nets.len()], vec![false; nets.len()]);
        let (mut flags, mut wide) = (vec![], vec![]);
        while let Some(bus) = wanted.pop() {
            for (_, id, run) in bus.nets() {
                let net = &nets[id as usize];
                is_split[id as usize] |= run.low > 0;
                if std::mem::replace(&mut is_seen[id as usize], true) {
                    continue;
                }
                match net.cell {
                    Cell::State { reset: Some(_) } if ignored.contains(&net.role) => continue,
                    Cell::State { reset: Some(_) } if net.width == 1 => flags.push(id),
                    Cell::State { reset: Some(_) } => wide.push(id),
                    _ => {}
                }
                wanted.extend(&net.operands);
            }
        }
        let variable = |net: NetId| {
            let width = nets[net as usize].width;
            let less_one = [Bus::of(net, 0, width), Bus::constant(u128::MAX, width)];
            let is_timer = nets[net as usize].cell.reset_value() == Some(mask(width))
                && (nets.iter()).any(|own| {
                    own.cell == Cell::Logic(LogicOp::Plus) && own.operands[..] == less_one
                });
            Variable {
                net,
                width,
                sign: if is_timer { -1 } else { 1 },
                is_split: is_split[net as usize],
            }
        };
        Self {
            ports,
            work,
            flags,
            variables: wide.into_iter().map(variable).collect(),
            set_length: set_length as i64,
            is_prelude,
            zones: FxHashMap::default(),
            waiting: VecDeque::new(),
            contract: Contract::new(hop, ports.starts.len()),
            is_taps: [vec![], vec![]],
        }
    }

    fn sign(&self, variable: usize) -> i64 {
        (variable.checked_sub(OBSERVERS)).map_or(1, |index| self.variables[index].sign)
    }

    fn within(&self, zone: Zone, variable: usize, (least, greatest): (i64, i64)) -> Option<Zone> {
        match self.sign(variable) {
            1 => zone.within(variable, (least, greatest)),
            _ => zone.within(variable, (-greatest, -least)),
        }
    }

    fn run(mut self) -> Decision<Contract> {
        let reset = |net: NetId| self.ports.netlist.net(net).cell.reset_value().unwrap_or(0) as i64;
        let split = self.variables.iter().filter(|variable| variable.is_split);
        let bits = (self.flags.iter().map(|&net| reset(net)))
            .chain(split.map(|variable| reset(variable.net) >> (variable.width - 1)));
        let mode = Mode {
            bits: bits.map(|bit| bit == 1).collect(),
            turn: 0,
            has_set: false,
        };
        let mut values = vec![0, 0, 0, LONG_AGO, LONG_AGO, LONG_AGO];
        values.extend((self.variables.iter()).map(|variable| variable.sign * reset(variable.net)));
        self.reach(mode, Zone::point(&values));
        while let Some(mode) = self.waiting.pop_front() {
            self.visit(&mode)?;
        }

        let [low, high] = &self.is_taps;
        let window = high.iter().fold((UNBOUNDED, 0), |all, own| {
            (own.0.min(all.0), own.1.max(all.1))
        });
        decidable(
            low.iter()
                .all(|own| own.1 < window.0 || own.0 > window.1 || high.is_empty())
                && window.1 < self.contract.gaps[RELOAD][RELOAD].saturating_add(1),
            "the taps' spectrum is not expected at a fixed time",
        )?;
        self.contract.is_taps = window.0..window.1 + 1;
        Ok(self.contract)
    }

    fn reach(&mut self, mode: Mode, zone: Zone) {
        let has_grown = match self.zones.get_mut(&mode) {
            Some(known) => known.include(&zone),
            None => self.zones.insert(mode.clone(), zone).is_none(),
        };
        if has_grown && !self.waiting.contains(&mode) {
            self.waiting.push_back(mode);
        }
    }

    /// Takes every transition from a mode.
    fn visit(&mut self, mode: &Mode) -> Decision {
        let (mut registers, mut bits) =
            (vec![None; self.ports.netlist.nets.len()], mode.bits.iter());
        for (&net, &bit) in self.flags.iter().zip(&mut bits) {
            registers[net as usize] = Some(NetLevel::Known(bit.into()));
        }
        let mut ranges = vec![(0, 0), (0, UNBOUNDED), (0, self.set_length - 1)];
        ranges.resize(OBSERVERS, (1, UNBOUNDED));
        for variable in &self.variables {
            registers[variable.net as usize] = Some(NetLevel::Counter(ranges.len(), 0));
            let half = 1 << (variable.width - 1);
            ranges.push(match variable.is_split.then(|| bits.next()).flatten() {
                None => (0, 2 * half - 1),
                Some(false) => (0, half - 1),
                Some(true) => (half, 2 * half - 1),
            });
        }
        let zone = (ranges.iter().enumerate())
            .try_fold(self.zones[mode].closed(), |zone, (variable, &range)| {
                self.within(zone, variable, range)
            });
        let mut branches = Vec::from_iter(zone.map(|zone| {
            (
                Branch {
                    ranges,
                    bits: vec![],
                },
                zone,
            )
        }));
        while let Some((branch, zone)) = branches.pop() {
            self.work.spend(BRANCH_STEPS)?;
            let mut logic = BranchLogic::new(self.ports.netlist, &branch, &registers);
            match self.transition(mode, &mut logic) {
                Ok(None) => {}
                Ok(Some(transition)) => self.take(mode, &branch, &zone, transition)?,
                Err(Fork::Impossible) => {
                    return Err(Fault::Undecided("the sequencer's counters are not simple"));
                }
                Err(Fork::Bit(net, bit)) => branches.extend([false, true].map(|level| {
                    let mut branch = branch.clone();
                    branch.bits.push(((net, bit), level));
                    (branch, zone.clone())
                })),
                Err(Fork::Range(variable, at)) => {
                    let (least, greatest) = branch.ranges[variable];
                    for range in [(least, at - 1), (at, greatest)] {
                        let mut branch = branch.clone();
                        branch.ranges[variable] = range;
                        branches.extend(
                            self.within(zone.clone(), variable, range)
                                .map(|zone| (branch, zone)),
                        );
                    }
                }
            }
        }
        Ok(())
    }

    /// There is none where a beat is taken while the input is closed.
    fn transition(&self, mode: &Mode, logic: &mut BranchLogic) -> Result<Option<Transition>, Fork> {
        let (ports, [[taken, ready], [offered, takes]]) = (self.ports, &self.ports.handshakes);
        let is_sample = logic.is_high(taken)?;
        if is_sample && !logic.is_high(ready)? {
            return Ok(None);
        }
        let is_tap = logic.is_high(takes)? && logic.is_high(offered)?;
        let mut is_legal = logic.is_high(&ports.sample.source)? == is_sample
            && logic.is_high(&ports.tap.source)? == is_tap;
        let starts = logic.is_high(&ports.starts[mode.turn].source)?;
        for (turn, start) in ports.starts.iter().enumerate() {
            is_legal &= turn == mode.turn || !logic.is_high(&start.source)?;
        }
        let ends_set =
            is_tap && logic.reaches(NetLevel::Counter(LOADED, 0), self.set_length - 1)?;
        let events = [starts, logic.is_high(&ports.reload.source)?, is_tap];

        let mut updates = vec![
            NetLevel::Known(0),
            NetLevel::Counter(
                BACKLOG,
                i64::from(is_sample) - i64::from(starts) * self.contract.hop,
            ),
            match ends_set {
                true => NetLevel::Known(0),
                false => NetLevel::Counter(LOADED, is_tap.into()),
            },
        ];
        updates.extend([START, RELOAD, TAP].map(|event| match events[event] {
            true => NetLevel::Known(1),
            false => NetLevel::Counter(SINCE + event, 1),
        }));
        let mut bits = vec![];
        for &flag in &self.flags {
            let next = logic.next(flag)?;
            bits.push(logic.reaches(next, 1)?);
        }
        for variable in &self.variables {
            let next = logic.next(variable.net)?;
            updates.push(next);
            if variable.is_split {
                bits.push(logic.reaches(next, 1 << (variable.width - 1))?);
            }
        }
        Ok(Some(Transition {
            mode: Mode {
                bits,
                turn: (mode.turn + usize::from(starts)) % ports.starts.len(),
                has_set: mode.has_set || ends_set,
            },
            updates,
            events,
            is_sample,
            is_taps: logic.is_high(&ports.is_taps)?,
            is_legal,
        }))
    }

    /// Notes what a transition shows, and goes on to the states after it.
    fn take(
        &mut self,
        mode: &Mode,
        branch: &Branch,
        zone: &Zone,
        transition: Transition,
    ) -> Decision {
        let (events, contract) = (transition.events, &mut self.contract);
        decidable(
            transition.is_legal,
            "the sequencer may lose a beat, or start out of turn",
        )?;
        decidable(
            !events[START] || !self.is_prelude && zone.range(BACKLOG).0 >= contract.hop,
            "frames may start before their samples or their taps have come",
        )?;
        decidable(
            !events[RELOAD] || mode.has_set,
            "taps may start before a whole set has come",
        )?;
        contract.backlog = contract
            .backlog
            .max(zone.range(BACKLOG).1 + i64::from(transition.is_sample));
        for (earlier, later) in (0..9)
            .map(|pair| (pair / 3, pair % 3))
            .filter(|pair| events[pair.1])
        {
            let gap = match earlier != later && events[earlier] {
                true => 0,
                false => zone.range(SINCE + earlier).0,
            };
            contract.gaps[earlier][later] = contract.gaps[earlier][later].min(gap);
        }
        if events[RELOAD] {
            contract.early_taps = contract.early_taps.max(zone.range(LOADED).1);
        }
        let (times, since) = (
            &mut self.is_taps[usize::from(transition.is_taps)],
            zone.range(SINCE + RELOAD),
        );
        if !times.contains(&since) {
            times.push(since);
        }
        if self.is_prelude && events[RELOAD] {
            return Ok(());
        }

        let update = |(variable, level): (usize, &NetLevel)| match *level {
            NetLevel::Known(value) => Ok((0, self.sign(variable) * value)),
            NetLevel::Counter(source, offset) if self.sign(source) == self.sign(variable) => {
                Ok((source, self.sign(variable) * offset))
            }
            _ => Err(Fault::Undecided("the sequencer's counters are not simple")),
        };
        let updates: Vec<(usize, i64)> =
            (transition.updates.iter().enumerate().map(update)).collect::<Decision<_>>()?;
        let mut after = zone.assigned(&updates);
        let counts = |variable: usize| variable > 0 && updates[variable] == (variable, 1);
        let is_steady = |(variable, update): (usize, &(usize, i64))| {
            counts(variable) || update.0 == 0 || *update == (variable, 0)
        };
        if transition.mode == *mode && updates.iter().enumerate().all(is_steady) {
            // The same transition can be taken again, for as long as its counters stay in their ranges.
            let mut counting = (0..updates.len()).filter(|&variable| counts(variable));
            let repeated = counting.try_fold(after.elapsed(counts), |zone, variable| {
                let moved = |end: i64| (end + self.sign(variable)).min(UNBOUNDED);
                let (least, greatest) = branch.ranges[variable];
                self.within(zone, variable, (moved(least), moved(greatest)))
            });
            after = repeated.unwrap_or(after);
        }
        self.reach(transition.mode, after);
        Ok(())
    }
}
