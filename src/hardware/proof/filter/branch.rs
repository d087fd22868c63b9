//! One cycle of the sequencer for whole ranges of its counters. Where the logic tells two parts of a
//! range apart, or consults an input, the evaluation stops and asks for a fork.

use crate::hardware::netlist::{Bus, Cell, LogicOp, NetId, Netlist, Source, mask};

/// The value of a net, or of a bus.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum NetLevel {
    Known(i64),
    /// A variable plus a constant.
    Counter(usize, i64),
    Free,
}

pub(super) enum Fork {
    /// Between the values of a variable below this one, and the others.
    Range(usize, i64),
    /// Between the two values of this bit of a free net.
    Bit(NetId, u32),
    /// A whole word is needed of which nothing is known.
    Impossible,
}

/// The cases that an evaluation stands for.
#[derive(Clone)]
pub(super) struct Branch {
    pub(super) ranges: Vec<(i64, i64)>,
    pub(super) bits: Vec<((NetId, u32), bool)>,
}

pub(super) struct BranchLogic<'a> {
    netlist: &'a Netlist,
    branch: &'a Branch,
    levels: Vec<Option<NetLevel>>,
}

impl<'a> BranchLogic<'a> {
    /// `registers` has the level of each register that is followed. Others, and inputs, are free.
    pub(super) fn new(
        netlist: &'a Netlist,
        branch: &'a Branch,
        registers: &[Option<NetLevel>],
    ) -> Self {
        Self {
            netlist,
            branch,
            levels: registers.to_vec(),
        }
    }

    pub(super) fn reaches(&self, level: NetLevel, limit: i64) -> Result<bool, Fork> {
        let (variable, limit) = match level {
            NetLevel::Known(value) => return Ok(value >= limit),
            NetLevel::Counter(variable, offset) => (variable, limit - offset),
            NetLevel::Free => return Err(Fork::Impossible),
        };
        let (least, greatest) = self.branch.ranges[variable];
        match least >= limit || greatest < limit {
            true => Ok(least >= limit),
            false => Err(Fork::Range(variable, limit)),
        }
    }

    /// The bits from `low` up, which must be the same for the whole branch.
    fn above(&self, level: NetLevel, low: u32) -> Result<i64, Fork> {
        let least = match level {
            NetLevel::Known(value) => value,
            NetLevel::Counter(variable, offset) => self.branch.ranges[variable].0 + offset,
            NetLevel::Free => return Err(Fork::Impossible),
        };
        self.reaches(level, ((least >> low) + 1) << low)?;
        Ok(least >> low)
    }

    fn wrapped(&self, level: NetLevel, width: u32) -> Result<NetLevel, Fork> {
        Ok(sum(
            level,
            NetLevel::Known(-(self.above(level, width)? << width)),
        ))
    }

    pub(super) fn is_high(&mut self, bus: &Bus) -> Result<bool, Fork> {
        let level = self.bus(bus)?;
        self.reaches(level, 1)
    }

    pub(super) fn bus(&mut self, bus: &Bus) -> Result<NetLevel, Fork> {
        let mut level = NetLevel::Known(bus.one_bits() as i64);
        for (position, run) in bus.runs() {
            let Source::Net(net) = run.source else {
                continue;
            };
            let part = match self.net(net)? {
                NetLevel::Free if run.width == 1 => {
                    let chosen = self.branch.bits.iter().find(|bit| bit.0 == (net, run.low));
                    NetLevel::Known(i64::from(chosen.ok_or(Fork::Bit(net, run.low))?.1) << position)
                }
                NetLevel::Free => NetLevel::Free,
                whole if position == 0 && run.low == 0 => self.wrapped(whole, run.width)?,
                whole => {
                    let bits = self.above(whole, run.low)? & mask(run.width) as i64;
                    NetLevel::Known(bits << position)
                }
            };
            level = sum(level, part);
        }
        Ok(level)
    }

    /// What a register holds on the next cycle.
    pub(super) fn next(&mut self, register: NetId) -> Result<NetLevel, Fork> {
        let operands = &self.netlist.net(register).operands;
        match self.is_high(&operands[1])? {
            true => self.bus(&operands[0]),
            false => self.net(register),
        }
    }

    fn net(&mut self, id: NetId) -> Result<NetLevel, Fork> {
        if let Some(level) = self.levels[id as usize] {
            return Ok(level);
        }
        let level = self.output(id)?;
        self.levels[id as usize] = Some(level);
        Ok(level)
    }

    /// Only the operands that matter are consulted, since each may cost a fork.
    fn output(&mut self, id: NetId) -> Result<NetLevel, Fork> {
        let net = self.netlist.net(id);
        let flag = |is_high: bool| Ok(NetLevel::Known(is_high.into()));
        match (&net.cell, &net.operands[..]) {
            (cell, _) if cell.is_clocked() => return Ok(NetLevel::Free),
            (Cell::Logic(LogicOp::And), [a, b]) if net.width == 1 => {
                return flag(self.is_high(a)? && self.is_high(b)?);
            }
            (Cell::Logic(LogicOp::Or), [a, b]) if net.width == 1 => {
                return flag(self.is_high(a)? || self.is_high(b)?);
            }
            (Cell::Select { inverted: 0 }, [select, options @ ..]) => {
                let select = self.bus(select)?;
                let option = (self.above(select, 0)? as usize).min(options.len() - 1);
                return self.bus(&options[option]);
            }
            _ => {}
        }
        let operands = net.operands.iter().map(|bus| self.bus(bus));
        let operands: Vec<NetLevel> = operands.collect::<Result<_, _>>()?;
        match (&net.cell, &operands[..]) {
            _ if operands.contains(&NetLevel::Free) => Ok(NetLevel::Free),
            (Cell::Logic(LogicOp::Plus), &[a, b]) => self.wrapped(sum(a, b), net.width),
            (Cell::Logic(LogicOp::Less), &[a, NetLevel::Known(b)]) => flag(!self.reaches(a, b)?),
            (Cell::Logic(LogicOp::Equal), &[a, NetLevel::Known(b)]) => {
                flag(self.reaches(a, b)? && !self.reaches(a, b + 1)?)
            }
            (cell, _) => {
                let values = operands.iter().map(|&level| self.above(level, 0));
                let values: Vec<i64> = values.collect::<Result<_, _>>()?;
                let (value, width) = (|at| values[at] as u128, |at| Bus::width(&net.operands[at]));
                let output = cell.compute(
                    self.netlist.field.p(),
                    net.width,
                    values.len(),
                    value,
                    width,
                );
                Ok(output.map_or(NetLevel::Free, |output| {
                    NetLevel::Known((output & mask(net.width)) as i64)
                }))
            }
        }
    }
}

fn sum(a: NetLevel, b: NetLevel) -> NetLevel {
    match (a, b) {
        (NetLevel::Known(a), NetLevel::Known(b)) => NetLevel::Known(a + b),
        (NetLevel::Counter(variable, a), NetLevel::Known(b))
        | (NetLevel::Known(a), NetLevel::Counter(variable, b)) => {
            NetLevel::Counter(variable, a + b)
        }
        _ => NetLevel::Free,
    }
}
