//! The unroller: the logic cone behind one word on one cycle, with the control's values put in.
//!
//! A multiplexer is then a wire, a delay leads to an earlier cycle, and a memory to the cycle that
//! wrote it or to a named word. What is left is combinational logic, as in a fully parallel core.

use rustc_hash::FxHashMap;

use super::premises::{Binding, Moment, Premise, Storage};
use super::ranges::describe;
use super::timeline::{Event, Timeline, is_plain_delay};
use crate::hardware::netlist::{Bus, Cell, Net, NetId, Netlist, Slot, Source};

const ADDER: Cell = Cell::Add {
    invert: false,
    chain: 0,
};

pub(super) struct Cone {
    /// Its only output is the word. Its ranges are not worked out.
    pub(super) logic: Netlist,
    /// It serves every event at which these hold.
    pub(super) premises: Vec<(Moment, Premise)>,
    pub(super) reads_port: bool,
    pub(super) reads_memory: bool,
}

struct Unrolling<'a, S> {
    storage: &'a S,
    timeline: &'a Timeline<'a>,
    binding: &'a mut Binding,
    cone: Cone,
    slots: Vec<Slot>,
    built: FxHashMap<(NetId, Moment), Bus>,
    /// The event of the write that each read sees.
    writes: FxHashMap<(NetId, Moment), usize>,
}

/// The cone of `output` at `event`, to which `binding` is then bound.
pub(super) fn unrolled(
    storage: &impl Storage,
    output: &Bus,
    event: Event,
    binding: &mut Binding,
) -> Result<Cone, String> {
    binding.restart(event);
    let mut unrolling = Unrolling {
        storage,
        timeline: storage.timeline(),
        binding,
        cone: Cone {
            logic: storage.timeline().logic.emptied(),
            premises: vec![],
            reads_port: false,
            reads_memory: false,
        },
        slots: vec![],
        built: FxHashMap::default(),
        writes: FxHashMap::default(),
    };
    let output = unrolling.bus(output, Moment::default())?;
    let mut cone = unrolling.cone;
    (cone.logic.inputs, cone.logic.outputs) = (unrolling.slots.into(), vec![output]);
    Ok(cone)
}

/// A number that is added to an odd one is no carry with a number above it. Split so, it would lose its range.
fn has_own_low_bit(bus: &Bus) -> bool {
    !bus.nets()
        .any(|(place, _, run)| place == 0 && run.width > 1)
}

impl<S: Storage> Unrolling<'_, S> {
    fn assume(&mut self, net: &Net, moment: Moment, premise: Premise) -> Result<(), String> {
        if self.binding.add(self.storage, moment, &premise).is_none() {
            let fault = match premise {
                Premise::Reads(_) | Premise::Word(_) => "is read at the wrong time",
                Premise::Equals(..) => "is steered by an unknown signal",
                Premise::Factor { .. } => "has an unknown or a wrong factor",
            };
            return Err(format!("{} {fault}", describe(self.timeline.logic, net)));
        }
        self.cone.premises.push((moment, premise));
        Ok(())
    }

    /// The value of a control bus that steers `net`.
    fn decided(&mut self, net: &Net, bus: &Bus, moment: Moment) -> Result<u128, String> {
        let probe = self.timeline.probe(bus);
        let (value, _) = self.timeline.sample(&probe, self.binding.event(moment).0);
        self.assume(net, moment, Premise::Equals(probe, value))?;
        Ok(value)
    }

    fn input(
        &mut self,
        net: &Net,
        moment: Moment,
        premise: Premise,
        slot: Slot,
    ) -> Result<Bus, String> {
        self.assume(net, moment, premise)?;
        let word = self.slots.len();
        self.slots.push(slot);
        Ok((self.cone.logic).push_like(net, Cell::Input { word }, [], slot.width))
    }

    fn factor(&mut self, net: &Net, bus: &Bus, moment: Moment) -> Result<Bus, String> {
        let (width, range) = (bus.width(), self.storage.factor_range(bus));
        let is_signed = net.cell
            == Cell::MultiplyAdd {
                offset_binary: true,
            };
        let premise = Premise::Factor {
            probe: self.timeline.probe(bus),
            range,
            offset_bits: if is_signed { width } else { 0 },
            quotient: (net.cell == Cell::Shoup).then(|| self.timeline.probe(&net.operands[2])),
        };
        self.input(net, moment, premise, Slot { width, range })
    }

    /// The low constant bits stay constant, since one may be a carry. The others stay one number,
    /// whose range is then as tight as it was for the code that built the module.
    fn inverted(&mut self, like: &Net, bus: &Bus) -> Bus {
        let constants = bus.variable_bits().trailing_zeros().min(bus.width());
        let (low, rest) = (bus.below(constants), bus.above(constants));
        let low = Bus::constant(!low.one_bits(), constants);
        match rest.width() {
            0 => low,
            width => low.then(&self.cone.logic.push_like(like, Cell::Not, [rest], width)),
        }
    }

    fn bus(&mut self, bus: &Bus, moment: Moment) -> Result<Bus, String> {
        let runs = bus.runs().map(|(position, run)| match run.source {
            Source::Net(net) => self.bits(net, run.low, run.width, moment),
            _ => Ok(bus.slice(position, run.width)),
        });
        runs.collect()
    }

    /// Wiring passes on just the bits that are asked for, since one memory may hold many words.
    fn bits(&mut self, id: NetId, low: u32, width: u32, moment: Moment) -> Result<Bus, String> {
        let (net, own) = (self.timeline.logic.net(id), Bus::of(id, low, width));
        let cut = |bus: &Bus| bus.resized(net.width).slice(low, width);
        if self.timeline.is_control(&own) {
            return Ok(Bus::constant(self.decided(net, &own, moment)?, width));
        }
        if let Some(data) = self.storage.written(id) {
            if !self.writes.contains_key(&(id, moment)) {
                self.assume(net, moment, Premise::Reads(id))?;
                self.writes
                    .insert((id, moment), self.binding.events.len() - 1);
            }
            let event = self.writes[&(id, moment)];
            return self.bus(&cut(data), Moment { event, offset: 0 });
        }
        let mut moment_in = moment.earlier(self.timeline.delay(&net.cell, 0));
        match net.cell {
            _ if is_plain_delay(&net.cell) => self.bus(&cut(&net.operands[0]), moment_in),
            Cell::Hold => {
                while self.decided(net, &net.operands[1], moment_in)? == 0 {
                    moment_in = moment_in.earlier(1);
                }
                self.bus(&cut(&net.operands[0]), moment_in)
            }
            Cell::Select { inverted } => {
                let option = (self.decided(net, &net.operands[0], moment)? as usize)
                    .min(net.operands.len() - 2);
                let chosen = &net.operands[option + 1];
                if inverted >> option & 1 == 0 {
                    return self.bus(&cut(chosen), moment);
                }
                let whole = self.once((id, moment), |this| {
                    let bus = this.bus(&chosen.resized(net.width), moment)?;
                    Ok(this.inverted(net, &bus))
                })?;
                Ok(whole.slice(low, width))
            }
            _ => Ok(self
                .once((id, moment), |this| this.cell(id, moment))?
                .slice(low, width)),
        }
    }

    /// Builds a whole net the first time that any of its bits are asked for.
    fn once(
        &mut self,
        (id, moment): (NetId, Moment),
        build: impl FnOnce(&mut Self) -> Result<Bus, String>,
    ) -> Result<Bus, String> {
        if !self.built.contains_key(&(id, moment)) {
            let bus = build(self)?;
            self.built.insert((id, moment), bus);
        }
        Ok(self.built[&(id, moment)].clone())
    }

    fn cell(&mut self, id: NetId, moment: Moment) -> Result<Bus, String> {
        let (logic, net) = (self.timeline.logic, self.timeline.logic.net(id));
        let word = Premise::Word(id);
        match net.cell {
            Cell::Input { word: index } => {
                self.cone.reads_port = true;
                self.input(net, moment, word, logic.inputs[index])
            }
            Cell::Read { .. } => {
                self.cone.reads_memory = true;
                let (width, range) = (net.width, net.range);
                self.input(net, moment, word, Slot { width, range })
            }
            Cell::Total { shift } => {
                let before = moment.earlier(self.timeline.delay(&net.cell, 0));
                let term = self.bus(&net.operands[0], before)?;
                if self.decided(net, &net.operands[1], before)? == 0 {
                    return Ok(term.resized(net.width));
                }
                let kept = self.bits(id, shift, net.width - shift, moment.earlier(1))?;
                Ok(match term.clone().trimmed().width() {
                    0 => kept.resized(net.width),
                    _ => (self.cone.logic).push_like(net, ADDER, [term, kept], net.width),
                })
            }
            Cell::MultiplyAdd { .. } => self.arithmetic(net, moment),
            _ if !net.cell.is_clocked() => self.arithmetic(net, moment),
            _ => Err(format!(
                "{} has no place in a datapath",
                describe(logic, net)
            )),
        }
    }

    fn arithmetic(&mut self, net: &Net, moment: Moment) -> Result<Bus, String> {
        let varies = |&operand: &usize| {
            let bus = &net.operands[operand];
            bus.variable_bits() != 0 && self.timeline.is_control(bus)
        };
        let factor = match net.cell {
            Cell::MultiplyAdd { .. } | Cell::Gate => (0..2).find(varies),
            Cell::Shoup => Some(1).filter(varies),
            _ => None,
        };
        let mut operands = vec![];
        for (operand, bus) in net.operands.iter().enumerate() {
            let moment = moment.earlier(self.timeline.delay(&net.cell, operand));
            operands.push(match net.cell {
                _ if factor == Some(operand) => self.factor(net, bus, moment)?,
                // The factor's premise has checked the quotient.
                Cell::Shoup if operand == 2 && factor.is_some() => Bus::default(),
                _ => self.bus(bus, moment)?,
            });
        }
        Ok(match net.cell {
            Cell::Not => self.inverted(net, &operands[0]).resized(net.width),
            Cell::Add { invert, .. } if net.takes_carry() && has_own_low_bit(&operands[1]) => {
                self.carrying_sum(net, &operands, invert)
            }
            _ => (self.cone.logic).push_like(net, net.cell.clone(), operands, net.width),
        })
    }

    /// With a 1 as the low bit of `a`, that of `b` is a carry into the sum of the bits above.
    fn carrying_sum(&mut self, net: &Net, operands: &[Bus], invert: bool) -> Bus {
        let b = match invert {
            true => self.inverted(net, &operands[1]),
            false => operands[1].clone(),
        };
        let (carry, logic, width) = (b.below(1), &mut self.cone.logic, net.width - 1);
        let sum = logic.push_like(net, ADDER, [operands[0].above(1), b.above(1)], width);
        let sum = logic.push_like(net, ADDER, [sum, carry.clone()], width);
        self.inverted(net, &carry).then(&sum)
    }
}
