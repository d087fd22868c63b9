//! Gives every cell a pipeline stage: the least latency that meets the clock, then the fewest registers.

use smallvec::SmallVec;

use super::descent::Problem;
use super::paths::{Hop, hops, steering};
use crate::hardware::family::{Area, Fabric, Picoseconds, Timing, fusions};
use crate::hardware::netlist::{Cell, Line, NetId, Netlist, mask};

/// Stages with more paths than this for each cell keep their earliest schedule.
const PATHS_PER_CELL: usize = 200;
/// How much more a flip-flop costs when it takes a logic cell.
const LONE_PRICE: i64 = 16;

/// How deeply to pipeline.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pace {
    pub(crate) period: Picoseconds,
    /// If given, the period is the shortest that needs no more register stages than this.
    pub(crate) stages: Option<u32>,
}

impl Pace {
    /// The time for logic in one stage of a chain of netlists.
    pub(super) fn logic_time(self, fabric: &Fabric, chain: &[Scheduler]) -> Picoseconds {
        let Some(most) = self.stages else {
            return fabric.logic_time(self.period);
        };
        let stages = |time: Picoseconds| -> u32 {
            chain
                .iter()
                .map(|link| link.latency(&link.earliest(time)))
                .sum()
        };
        let (mut short, mut long): (Picoseconds, Picoseconds) = (0, 1 << 32);
        // Memories and DSP blocks have registers that no period removes.
        let most = most.max(stages(long));
        while long - short > 1 {
            let middle = short.midpoint(long);
            *(if stages(middle) <= most {
                &mut long
            } else {
                &mut short
            }) = middle;
        }
        long
    }
}

pub(crate) struct Schedule {
    pub(super) stages: Vec<u32>,
    /// Register stages from input to output.
    pub(crate) latency: u32,
    /// The clock period that the slowest stage needs.
    pub(crate) period: Picoseconds,
    pub(crate) registers: Area,
    /// The arcs that the solver visited.
    pub(crate) work: usize,
}

/// A reader of some bits: its variable, and how many stages before its own it reads them.
type Reader = (usize, i64);

/// Bits of one net that have the same readers.
struct Load {
    net: usize,
    bits: i64,
    readers: SmallVec<[Reader; 4]>,
}

pub(crate) struct Scheduler<'a> {
    fabric: &'a Fabric,
    netlist: &'a Netlist,
    fused: Vec<Option<NetId>>,
    /// For the `Read` of a buffer, its `Write`. They share a stage.
    tied: Vec<Option<usize>>,
    timings: Vec<Timing>,
    /// For each cell, the slowest way from each net that it reads.
    hops: Vec<SmallVec<[Hop; 2]>>,
}

impl<'a> Scheduler<'a> {
    pub(crate) fn new(fabric: &'a Fabric, netlist: &'a Netlist) -> Self {
        let fused = fusions(fabric, netlist, 0);
        let timings = fabric.timings(netlist, &fused);
        let mut tied = vec![None; netlist.nets.len()];
        for (read, write) in netlist.memories() {
            tied[read] = (write < read).then_some(write);
        }
        Self {
            fabric,
            netlist,
            fused,
            tied,
            hops: (netlist.nets.iter().zip(&timings))
                .map(|(net, own)| hops(net, own, &timings))
                .collect(),
            timings,
        }
    }

    pub(crate) fn schedule(&self, pace: Pace) -> Schedule {
        self.schedule_within(pace.logic_time(self.fabric, std::slice::from_ref(self)))
    }

    /// The latency of [`Self::schedule`], which is much quicker to find than its registers.
    pub(crate) fn least_latency(&self, pace: Pace) -> u32 {
        let time = pace.logic_time(self.fabric, std::slice::from_ref(self));
        self.latency(&self.earliest(time))
    }

    /// `time` is that for the logic of one stage.
    pub(super) fn schedule_within(&self, time: Picoseconds) -> Schedule {
        let mut stages = self.earliest(time);
        let latency = self.latency(&stages);
        let loads = self.loads();
        stages.push(latency);
        let mut work = 0;
        if let Some(mut problem) = self.problem(&stages, &loads, time) {
            work = problem.solve();
            stages
                .iter_mut()
                .zip(problem.values)
                .for_each(|(stage, value)| *stage = value as u32);
        }
        let registers = loads.iter().map(|load| self.registers(load, &stages)).sum();
        stages.pop();
        Schedule {
            latency,
            period: self.fabric.period(self.longest_stage(&stages)),
            stages,
            registers,
            work,
        }
    }

    fn hops(&self, id: usize) -> impl Iterator<Item = Hop> {
        self.hops[id].iter().copied()
    }

    /// Whether a register in the cell parts the paths to it from those that leave it.
    fn ends_paths(&self, id: usize) -> bool {
        self.netlist.nets[id].cell.is_clocked() || self.timings[id].holds_register
    }

    /// The pipeline registers that a cell must be followed by, since it has them inside.
    fn held_registers(&self, id: usize) -> u32 {
        self.timings[id].holds_register.into()
    }

    /// When a cell's bit 0 must settle. One that is too slow for any stage gets a stage to itself.
    fn deadline(&self, id: usize, time: Picoseconds) -> Picoseconds {
        let timing = &self.timings[id];
        match self.fused[id] {
            Some(_) => Picoseconds::MAX,
            None => (time - timing.tail).max(timing.through),
        }
    }

    /// When bit 0 of a cell's output settles, given when those of the cells before it do.
    fn settled(&self, id: usize, stages: &[u32], settled: &[Picoseconds]) -> Picoseconds {
        if self.ends_paths(id) {
            self.timings[id].start
        } else {
            self.arrival(id, stages, settled)
        }
    }

    fn arrival(&self, id: usize, stages: &[u32], settled: &[Picoseconds]) -> Picoseconds {
        let direct = self
            .hops(id)
            .filter(|&(source, lag, _)| stages[source] + lag == stages[id]);
        direct
            .map(|(source, _, delay)| settled[source] + delay)
            .fold(self.timings[id].through, Picoseconds::max)
    }

    fn earliest(&self, time: Picoseconds) -> Vec<u32> {
        let count = self.netlist.nets.len();
        let (mut stages, mut settled) = (Vec::with_capacity(count), Vec::with_capacity(count));
        for id in 0..count {
            // Even a constant needs its clocks to get through a cell's registers after power-up.
            let least = self.netlist.nets[id].cell.lag(0);
            let ready = self.hops(id).map(|(source, lag, _)| stages[source] + lag);
            let steered = steering(&self.netlist.nets, id).map(|source| stages[source] + 1 + least);
            stages.push(ready.chain(steered).fold(least, u32::max));
            if self.arrival(id, &stages, &settled) > self.deadline(id, time) {
                stages[id] += 1;
            }
            if let Some(write) = self.tied[id] {
                stages[id] = stages[id].max(stages[write]);
                stages[write] = stages[id];
            }
            settled.push(self.settled(id, &stages, &settled));
        }
        for (id, partner) in self.fused.iter().enumerate() {
            if let Some(partner) = *partner {
                stages[id] = stages[partner as usize] - self.lead(partner);
            }
        }
        stages
    }

    /// How many stages before its partner a fused cell lies: a pre-adder comes before its DSP block's registers.
    fn lead(&self, partner: NetId) -> u32 {
        self.netlist.net(partner).cell.lag(0)
    }

    /// The registers that a net needs before the output port: one, unless it is a register itself.
    fn port_registers(&self, net: usize) -> u32 {
        let is_register = match self.netlist.nets[net].cell {
            Cell::Hold => true,
            Cell::Delay { line, .. } => line == Line::Flags,
            Cell::Read { depth, .. } => self.fabric.reads_into_flip_flops(depth),
            _ => false,
        };
        u32::from(!is_register) + self.held_registers(net)
    }

    fn latency(&self, stages: &[u32]) -> u32 {
        let ported = self.netlist.ports().flat_map(|bus| bus.nets());
        let ends =
            ported.map(|(_, net, _)| stages[net as usize] + self.port_registers(net as usize));
        let cells = stages.iter().filter(|_| !self.netlist.writes_late);
        ends.chain(cells.copied()).fold(0, u32::max)
    }

    fn longest_stage(&self, stages: &[u32]) -> Picoseconds {
        let mut settled = Vec::with_capacity(stages.len());
        let mut longest = 0;
        for id in 0..stages.len() {
            longest = longest
                .max(self.arrival(id, stages, &settled) + self.timings[id].tail)
                .max(self.timings[id].start)
                .max(self.timings[id].inside);
            settled.push(self.settled(id, stages, &settled));
        }
        longest
    }

    /// The output port is the reader after the last net.
    fn loads(&self) -> Vec<Load> {
        let nets = &self.netlist.nets;
        let mut reads: Vec<(NetId, u128, Reader)> = vec![];
        let operands = nets.iter().enumerate().flat_map(|(id, net)| {
            net.operands
                .iter()
                .enumerate()
                .map(move |(operand, bus)| (bus, (id, net.cell.lag(operand).into())))
        });
        for (bus, reader) in operands.chain(self.netlist.ports().map(|bus| (bus, (nets.len(), 0))))
        {
            reads.extend(
                bus.nets()
                    .map(|(_, net, run)| (net, mask(run.width) << run.low, reader)),
            );
        }
        reads.sort_unstable_by_key(|read| (read.0, read.2));
        let mut loads = vec![];
        for reads in reads.chunk_by(|a, b| a.0 == b.0) {
            let mut left = reads.iter().fold(0, |all, read| all | read.1);
            while left != 0 {
                let bit = 1 << left.trailing_zeros();
                let alike = reads.iter().fold(left, |alike, read| {
                    alike & if read.1 & bit != 0 { read.1 } else { !read.1 }
                });
                let readers = reads
                    .iter()
                    .filter(|read| read.1 & bit != 0)
                    .map(|read| read.2)
                    .collect();
                loads.push(Load {
                    net: reads[0].0 as usize,
                    bits: alike.count_ones().into(),
                    readers,
                });
                left &= !alike;
            }
        }
        loads
    }

    /// Whether a register straight after this net shares its logic cells.
    fn has_own_flip_flops(&self, net: usize) -> bool {
        self.fabric.registers_take_cells && !self.netlist.nets[net].cell.is_clocked()
    }

    fn registers(&self, load: &Load, stages: &[u32]) -> Area {
        let waits = || {
            load.readers
                .iter()
                .map(|&(reader, lag)| i64::from(stages[reader]) - lag - i64::from(stages[load.net]))
        };
        let depth = waits().max().unwrap_or(0);
        let shared = i64::from(self.has_own_flip_flops(load.net) && waits().all(|wait| wait > 0));
        Area::registers(
            (load.bits * depth) as u64,
            (load.bits * (depth - shared)) as u64,
        )
    }

    fn problem(&self, stages: &[u32], loads: &[Load], time: Picoseconds) -> Option<Problem> {
        let mut problem = Problem::default();
        stages
            .iter()
            .for_each(|&stage| _ = problem.variable(stage.into()));
        let port = stages.len() - 1;
        problem.pin(port);
        let mut paths = PATHS_PER_CELL * stages.len();
        for (id, net) in self.netlist.nets.iter().enumerate() {
            match net.cell {
                Cell::Input { .. } | Cell::InputValid => problem.pin(id),
                Cell::Write { .. } if !self.netlist.writes_late => problem.require(id, port, 0),
                _ => {}
            }
            steering(&self.netlist.nets, id)
                .for_each(|source| problem.require(source, id, 1 + i64::from(net.cell.lag(0))));
            if let Some(write) = self.tied[id] {
                problem.require(id, write, 0);
                problem.require(write, id, 0);
            }
            match self.fused[id] {
                Some(partner) => {
                    let lead = i64::from(self.lead(partner));
                    problem.require(id, partner as usize, lead);
                    problem.require(partner as usize, id, -lead);
                }
                None => self.cut_long_paths(id, time, &mut problem, &mut paths)?,
            }
        }
        loads
            .iter()
            .for_each(|load| self.charge_registers(load, port, &mut problem));
        Some(problem)
    }

    /// Requires a register on every path that would reach `end` too late.
    fn cut_long_paths(
        &self,
        end: usize,
        time: Picoseconds,
        problem: &mut Problem,
        paths: &mut usize,
    ) -> Option<()> {
        let deadline = self.deadline(end, time);
        let mut open: SmallVec<[Hop; 16]> = self.hops(end).collect();
        while let Some((id, lag, delay)) = open.pop() {
            *paths = paths.checked_sub(1)?;
            if self.fused[id].is_none() && self.timings[id].start + delay > deadline {
                problem.require(id, end, i64::from(lag) + 1);
            } else if !self.ends_paths(id) {
                open.extend(
                    self.hops(id)
                        .map(|(source, held, hop)| (source, lag + held, delay + hop)),
                );
            }
        }
        Some(())
    }

    fn charge_registers(&self, load: &Load, port: usize, problem: &mut Problem) {
        let lone_price = if self.fabric.registers_take_cells {
            LONE_PRICE * load.bits
        } else {
            0
        };
        // The stage of the last read.
        let last = match load.readers[..] {
            [(reader, _)] => reader,
            _ => {
                let latest = load
                    .readers
                    .iter()
                    .map(|&(reader, lag)| problem.values[reader] - lag)
                    .max();
                let last = problem.variable(latest.unwrap_or(0));
                load.readers
                    .iter()
                    .for_each(|&(reader, lag)| problem.require(reader, last, -lag));
                last
            }
        };
        // The stage that the bits reach within the cell that makes them.
        let mut reach = load.net;
        if self.has_own_flip_flops(load.net) {
            reach = problem.variable(problem.values[load.net]);
            problem.require(reach, load.net, -1);
            load.readers
                .iter()
                .for_each(|&(reader, lag)| problem.require(reach, reader, lag));
        }
        for &(reader, lag) in &load.readers {
            problem.require(
                load.net,
                reader,
                if reader == port {
                    self.port_registers(load.net).into()
                } else {
                    lag + i64::from(self.held_registers(load.net))
                },
            );
        }
        problem.charge(last, load.bits + lone_price);
        problem.charge(load.net, -load.bits);
        problem.charge(reach, -lone_price);
    }
}
