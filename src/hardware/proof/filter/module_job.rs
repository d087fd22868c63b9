//! One job in one module whose registers are placed by hand.

use super::fault::{Decision, Fault, WorkLimit, decidable, right};
use super::routing::Routing;
use super::spacing::Trigger;
use super::symbols::Beats;
use crate::hardware::netlist::Cell;

/// From the first flag at its inputs until it is idle. `flags` has each such net, with the cycles on which it is high.
pub(super) fn run_module(
    mut routing: Routing,
    mut flags: Vec<(usize, &[i64])>,
    outputs: &mut [Beats],
    work: &WorkLimit,
) -> Decision {
    let (netlist, job) = (routing.control.netlist, routing.job);
    let writes = Vec::from_iter(
        netlist
            .nets
            .iter()
            .filter(|net| matches!(net.cell, Cell::Write { .. })),
    );
    let words = &netlist.outputs[..outputs.len() - 1];
    let next_flag = |flags: &[(usize, &[i64])]| {
        flags
            .iter()
            .filter_map(|flag| flag.1.first().copied())
            .min()
    };
    let mut next = next_flag(&flags).or(Some(0));
    let last_flag = flags
        .iter()
        .filter_map(|flag| flag.1.last())
        .fold(0, |last, &cycle| cycle.max(last));
    let deadline = last_flag + routing.contract.longest_job();
    while let Some(cycle) = next {
        decidable(cycle < deadline, "a module does not come to rest")?;
        let mut is_driven = false;
        for (net, cycles) in &mut flags {
            let is_high = cycles.first() == Some(&cycle);
            *cycles = &cycles[usize::from(is_high)..];
            routing.control.set(*net, is_high.into(), job.at(cycle));
            is_driven |= is_high;
        }
        let mut steps = 1 + routing.control.step(job.at(cycle));
        let is_high = |routing: &Routing, flag| {
            (routing.control.now(flag).map(|level| level == 1))
                .ok_or(Fault::Undecided("a reset does not clear a flag"))
        };
        let is_idle = !is_driven && routing.control.is_idle();
        let mut acts = is_high(&routing, &netlist.valid)?;
        if acts {
            outputs
                .iter_mut()
                .for_each(|output| output.cycles.push(cycle));
            for (bus, output) in words.iter().zip(&mut outputs[1..]) {
                output.words.push(routing.word(bus, cycle)?);
            }
            steps += 4 * words.len();
        }
        for &write in &writes {
            if is_high(&routing, &write.operands[1])? {
                routing.write(write, cycle)?;
                (acts, steps) = (true, steps + 8);
            }
        }
        right(
            !acts || !is_idle && job.trigger != Trigger::Reset,
            "a flag is high for no reason",
        )?;
        work.spend(steps)?;
        next = if is_idle {
            next_flag(&flags)
        } else {
            Some(cycle + 1)
        };
    }
    routing.control.end_job(job.trigger)
}
