//! Why every later period is like the last one that was run.
//!
//! A period is one hop on each copy of the transforms. It leaves the control as it found it, but for
//! the base addresses of circular buffers, which have moved on. That is harmless if they reach only the
//! addresses of RAM, and move those of the writes and of the reads equally far.

use super::control::{ControlNet, ControlRun};
use super::spacing::Trigger;
use crate::hardware::netlist::{Bus, Cell, LogicOp, count_bits, mask};

/// How a net differs from itself one period earlier, on every cycle.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Drift {
    /// The bits that may differ.
    bits: u128,
    /// The low `linear` bits have had `step` added.
    linear: u32,
    step: u128,
}

impl Drift {
    const NONE: Self = Self {
        bits: 0,
        linear: u128::BITS,
        step: 0,
    };

    fn new(bits: u128, linear: u32, step: u128) -> Self {
        match bits {
            0 => Self::NONE,
            _ => Self {
                bits,
                linear,
                step: step & mask(linear),
            },
        }
    }

    /// What holds of a net that either may describe.
    fn or(self, other: Self) -> Self {
        let alike = (self.step ^ other.step).trailing_zeros();
        let linear = self.linear.min(other.linear).min(alike);
        Self::new(self.bits | other.bits, linear, self.step)
    }
}

fn of_bus(drifts: &[Drift], bus: &Bus) -> Drift {
    bus.nets().fold(Drift::NONE, |below, (position, net, run)| {
        let net = drifts[net as usize];
        let bits = (net.bits >> run.low & mask(run.width)) << position;
        if bits == 0 || below.bits != 0 {
            return Drift::new(below.bits | bits, below.linear, below.step);
        }
        // A step that reaches into the bits below a slice carries into it on some cycles only.
        let linear = match net.step & mask(run.low) {
            0 => net.linear.saturating_sub(run.low).min(run.width),
            _ => 0,
        };
        Drift::new(bits, position + linear, net.step >> run.low << position)
    })
}

/// The drift of each net, from the values of the control before and after a period.
fn drifts(control: &ControlRun, before: &[u128]) -> Vec<Drift> {
    let nets = || control.nets.iter().zip(&control.netlist.nets);
    let seen = nets().zip(before).map(|((own, net), &before)| {
        let after = own.as_ref().map_or(before, |own| own.value);
        Drift::new(before ^ after, net.width, after.wrapping_sub(before))
    });
    let mut drifts: Vec<Drift> = seen.collect();
    loop {
        let known = drifts.clone();
        for (id, (own, net)) in nets().enumerate() {
            let Some(own) = own else {
                continue;
            };
            // A buffer is written long before it is read, so its writer must have been periodic from the reset on.
            let since = usize::from(!own.operands.serves(Trigger::Sample));
            let stays_low = |bus: &Bus| {
                let toggled = bus.read(|id| {
                    control.nets[id as usize]
                        .as_ref()
                        .map_or(u128::MAX, |net| net.toggled[since])
                });
                control.now(bus) == Some(0) && toggled == 0 && of_bus(&drifts, bus).bits == 0
            };
            let operands = Vec::from_iter(net.operands.iter().map(|bus| of_bus(&drifts, bus)));
            drifts[id] = match (&net.cell, &operands[..]) {
                (Cell::State { .. }, &[next, Drift::NONE])
                | (Cell::Register | Cell::Flag, &[next]) => drifts[id].or(next),
                _ if operands.iter().all(|operand| operand.bits == 0) && !net.cell.is_clocked() => {
                    Drift::NONE
                }
                _ if operands.iter().all(|operand| operand.bits == 0) => drifts[id].or(Drift::NONE),
                (Cell::Logic(LogicOp::And), _) if net.operands.iter().any(stays_low) => Drift::NONE,
                (Cell::Logic(LogicOp::Plus), &[a, b]) => Drift::new(
                    mask(net.width) & !mask((a.bits | b.bits).trailing_zeros()),
                    a.linear.min(b.linear).min(net.width),
                    a.step.wrapping_add(b.step),
                ),
                _ => Drift::new(mask(net.width), 0, 0),
            };
        }
        if drifts == known {
            return drifts;
        }
    }
}

/// Whether a module goes on as it did in its last period. `boundaries` holds its control at the start of each period.
pub(super) fn is_periodic(control: &ControlRun, boundaries: &[Vec<u128>]) -> bool {
    let (netlist, Some(before)) = (control.netlist, boundaries.last()) else {
        return false;
    };
    let drifts = drifts(control, before);
    let stands = |bus: &Bus| of_bus(&drifts, bus).bits == 0;
    let data = netlist
        .nets
        .iter()
        .zip(&control.nets)
        .filter(|(_, own)| own.is_none());
    let words_stand = data.into_iter().all(|(net, _)| match net.cell {
        Cell::Read { .. } => true,
        Cell::Write { .. } => net.operands[..2].iter().all(stands),
        _ => net.operands.iter().all(stands),
    });
    let move_together = |(read, write): (usize, usize)| {
        let Cell::Read { depth, .. } = netlist.nets[read].cell else {
            return false;
        };
        let addresses = [
            &netlist.nets[read].operands[0],
            &netlist.nets[write].operands[2],
        ];
        let [read, write] = addresses.map(|bus| of_bus(&drifts, bus));
        let both = read.or(write);
        both.bits == 0
            || depth.is_power_of_two()
                && both.linear >= count_bits(depth)
                && both.bits <= mask(count_bits(depth))
    };
    let began_so = |(id, own): (usize, &Option<ControlNet>)| {
        let writes = own
            .as_ref()
            .is_some_and(|own| own.operands.serves(Trigger::Sample));
        let (Some(first), drift) = (boundaries.get(1), drifts[id]) else {
            return true;
        };
        let (from, to) = (boundaries[0][id], first[id]);
        !writes
            || (from ^ to) & !drift.bits == 0
                && to.wrapping_sub(from) & mask(drift.linear) == drift.step
    };
    words_stand
        && netlist.outputs.iter().chain([&netlist.valid]).all(stands)
        && netlist.memories().into_iter().all(move_together)
        && control.nets.iter().enumerate().all(began_so)
}
