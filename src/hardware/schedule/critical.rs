//! Static timing of a finished netlist, by the family's delay model.

use std::collections::BTreeSet;
use std::fmt::{self, Display};

use super::paths::hops;
use crate::hardware::family::{Fabric, Picoseconds, Timing, fusions, holders};
use crate::hardware::netlist::{Bus, Cell, Line, LogicOp, Module, Net, NetId};

/// The slowest path from one register to the next.
pub(crate) struct CriticalPath<'a> {
    /// The clock period that it needs.
    pub(crate) period: Picoseconds,
    module: &'a Module,
    /// The cell that takes the most of its time.
    slowest: usize,
}

/// When bit 0 of a net settles, and the slowest cell on the way there with its delay.
type Settling = (Picoseconds, (Picoseconds, usize));

type RegisterBits = BTreeSet<(NetId, u32)>;

impl<'a> CriticalPath<'a> {
    pub(crate) fn of(fabric: &Fabric, modules: &'a [Module]) -> Option<Self> {
        let paths = modules
            .iter()
            .filter_map(|module| Self::within(fabric, module));
        paths.max_by_key(|path| path.period)
    }

    fn within(fabric: &Fabric, module: &'a Module) -> Option<Self> {
        let nets = &module.netlist.nets;
        let holders = holders(fabric, &module.netlist);
        let mut holds = vec![false; nets.len()];
        holders
            .iter()
            .flatten()
            .for_each(|&holder| holds[holder] = true);
        let mut timings = fabric.timings(&module.netlist, &fusions(fabric, &module.netlist, 0));
        for (id, timing) in timings.iter_mut().enumerate() {
            if timing.holds_register && !holds[id] {
                *timing = fabric.relaxed().timing(&nets[id], false);
            } else if module.netlist.is_sequential() {
                *timing = fabric.control_timing(&nets[id]).unwrap_or(*timing);
            }
        }
        let arrival = |id: usize, settled: &[Settling]| -> Settling {
            let own = (timings[id].through + timings[id].tail, id);
            let ways = hops(&nets[id], &timings[id], &timings).into_iter();
            ways.map(|(source, _, delay)| (settled[source].0 + delay, settled[source].1.max(own)))
                .fold((timings[id].through, own), Settling::max)
        };
        let launched = |id: usize| {
            let source = holders[id].unwrap_or(id);
            (timings[source].start, (timings[source].start, source))
        };
        let mut settled: Vec<Settling> = (0..nets.len()).map(launched).collect();
        let mut supports = vec![None; nets.len()];
        for id in (0..nets.len()).filter(|&id| !nets[id].cell.is_clocked() && !holds[id]) {
            settled[id] = arrival(id, &settled);
            supports[id] = support(nets, id, &timings, &supports);
            // Synthesis flattens the gates of a flag into one tree of LUTs.
            if let Some(bits) = &supports[id] {
                settled[id].0 = settled[id].0.min(fabric.tree_delay(bits.len() as u32));
            }
        }
        let ends = timings.iter().enumerate().flat_map(|(id, timing)| {
            let (time, (_, slowest)) = match supports[id] {
                Some(_) => settled[id],
                None => arrival(id, &settled),
            };
            [(time + timing.tail, slowest), (timing.inside, id)]
        });
        ends.max().map(|(time, slowest)| Self {
            period: fabric.period(time),
            module,
            slowest,
        })
    }
}

/// The register bits that a flag is a function of, if only gates and comparisons lie between.
fn support(
    nets: &[Net],
    id: usize,
    timings: &[Timing],
    supports: &[Option<RegisterBits>],
) -> Option<RegisterBits> {
    if nets[id].width > 1 {
        return None;
    }
    let mut bits = RegisterBits::new();
    for (_, source, run) in nets[id].operands.iter().flat_map(Bus::nets) {
        let index = source as usize;
        match nets[index].cell.is_clocked() && timings[index].start == 0 {
            true => bits.extend((run.low..run.low + run.width).map(|bit| (source, bit))),
            false => bits.extend(supports[index].as_ref()?),
        }
    }
    Some(bits)
}

fn noun(net: &Net) -> &'static str {
    match net.cell {
        Cell::Add { .. } | Cell::Logic(LogicOp::Plus) => "adder",
        Cell::Reduce { .. } => "modular reduction",
        Cell::Modular { .. } => "modular adder",
        Cell::Shoup => "modular multiplier",
        Cell::MultiplyAdd { .. } => "multiply-add",
        Cell::Table(_) => "lookup table",
        Cell::Select { .. } => "multiplexer",
        Cell::Rom(_) => "ROM",
        Cell::Read { .. }
        | Cell::Write { .. }
        | Cell::Delay {
            line: Line::Memory, ..
        } => "RAM",
        Cell::Delay { .. } => "shift register",
        Cell::Count { .. } | Cell::BeatSequencer(_) => "counter",
        Cell::Accumulate { .. } | Cell::Total { .. } => "accumulator",
        _ => "logic",
    }
}

impl Display for CriticalPath<'_> {
    /// The net is named as in the Verilog, but for a number at its end.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let netlist = &self.module.netlist;
        let net = &netlist.nets[self.slowest];
        let group = netlist
            .groups
            .get(net.group)
            .map_or("", |group| &group.name);
        let name = format!("{group}_{}", net.role);
        let cell = format!(
            "the {}-bit {} {}",
            net.width,
            noun(net),
            name.trim_matches('_')
        );
        f.write_str(cell.trim_end())?;
        match self.module.name.as_str() {
            "" => Ok(()),
            module => write!(f, " in {module}"),
        }
    }
}
