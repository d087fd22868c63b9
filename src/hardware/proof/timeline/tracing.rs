//! The values and the anchors of one control net, from those of its operands.
//!
//! Logic is anchored where all the operands that it consults are. Two rules find more. A pulse is
//! low from one burst that raises it to the next. And a counter that only a pulse can move keeps its
//! value for as long.

use std::cell::Cell as Shared;
use std::ops::Range;

use super::{Probe, Scope, Timeline};
use crate::hardware::netlist::{Bus, Cell, CellFunction, Line, Net, spans};
use crate::hardware::proof::anchors::{Anchors, Burst};

type Anchored = (u128, Anchors);

pub(super) struct Tracer {
    pub(super) net: usize,
    /// The bit of the net that is a pulse, if any.
    pub(super) pulse_bit: u128,
    function: CellFunction,
    operands: Vec<Probe>,
    /// For a pulse of logic, the pulses without which it is low.
    causes: Option<Probe>,
    /// The output so far of a cell that holds one, with the anchors of its last change.
    state: Anchored,
    /// The burst of the last pulse so far.
    raised: Burst,
}

/// The pulses of its operands without which a net is low. It is then a pulse itself.
fn causes(timeline: &Timeline, net: &Net) -> Option<Bus> {
    let operand = net.operands.first().filter(|_| net.width == 1)?;
    let pulses = timeline.probe(operand).pulses;
    let needs_one = match &net.cell {
        Cell::Table(table) => (0..)
            .zip(&table.entries)
            .all(|(row, &entry)| entry == 0 || row & pulses != 0),
        cell => *cell == Cell::Gate || is_flag(cell),
    };
    let bits = spans(pulses).map(|(low, width)| operand.slice(low, width));
    (needs_one && pulses != 0).then(|| bits.collect())
}

/// Whether a cell delays one bit, and is cleared by reset.
fn is_flag(cell: &Cell) -> bool {
    matches!(
        cell,
        Cell::Flag
            | Cell::Delay {
                line: Line::Flags,
                ..
            }
    )
}

impl Tracer {
    pub(super) fn new(timeline: &Timeline, id: usize) -> Self {
        let net = &timeline.logic.nets[id];
        let causes = causes(timeline, net).map(|bus| timeline.probe(&bus));
        Self {
            net: id,
            pulse_bit: match net.cell {
                Cell::BeatSequencer(beat_sequence) => 1 << beat_sequence.position_bits(),
                Cell::InputValid => 1,
                _ => (causes.is_some() || is_flag(&net.cell)).into(),
            },
            function: CellFunction::of(timeline.logic, net),
            operands: net.operands.iter().map(|bus| timeline.probe(bus)).collect(),
            causes,
            state: (net.cell.reset_value())
                .map_or((0, Anchors::NONE), |value| (value, Anchors::only(0))),
            raised: 0,
        }
    }

    /// The net on the next cycles, in the memory of `column`.
    pub(super) fn trace<'c>(
        &mut self,
        timeline: &Timeline,
        cycles: Range<usize>,
        column: &'c mut Vec<Anchored>,
    ) -> Result<&'c [Anchored], &'static str> {
        let cell = &timeline.logic.nets[self.net].cell;
        column.clear();
        match (cell, cell.enable(), timeline.scope) {
            (Cell::InputValid, ..) => {
                column.extend(cycles.map(|cycle| match timeline.beat(cycle) {
                    Some((_, burst)) => (1, Anchors::only(burst)),
                    None => (0, Anchors::only(timeline.next_beat(cycle).1)),
                }))
            }
            (Cell::Input { .. }, _, Scope::Run { control, .. }) => {
                let given = |cycle: usize| {
                    let (beat, burst) = timeline.beat(cycle)?;
                    Some((control(beat)?, Anchors::only(burst)))
                };
                column.extend(cycles.map(|cycle| given(cycle).unwrap_or((0, Anchors::NONE))));
            }
            (_, Some(enable), _) => self.trace_state(timeline, cell, enable, cycles, column)?,
            _ => self.trace_logic(timeline, cell, cycles, column)?,
        }
        if self.pulse_bit != 0 {
            self.anchor_lows(column)?;
        }
        if let Scope::Period(_) = timeline.scope {
            self.close_period(timeline, cell, column)?;
        }
        Ok(column)
    }

    /// The cell's output, anchored where all that it consults is.
    #[inline]
    fn output(&self, own: Anchored, operand: impl Fn(usize) -> Anchored) -> Anchored {
        let anchors = Shared::new(Anchors::ALL);
        let consult = |(value, own): Anchored| {
            anchors.set(anchors.get().and(own));
            value
        };
        let value = (self.function).output(|| consult(own), |index| consult(operand(index)));
        value.map_or((0, Anchors::NONE), |value| (value, anchors.get()))
    }

    fn trace_logic(
        &self,
        timeline: &Timeline,
        cell: &Cell,
        cycles: Range<usize>,
        column: &mut Vec<Anchored>,
    ) -> Result<(), &'static str> {
        let delays = Vec::from_iter((0..self.operands.len()).map(|i| timeline.delay(cell, i)));
        let (is_flag, is_gate) = (is_flag(cell), *cell == Cell::Gate);
        for cycle in cycles.map(|cycle| cycle as isize) {
            let operand = |i: usize| timeline.sample(&self.operands[i], cycle - delays[i]);
            if is_flag && cycle < delays[0] {
                column.push((0, Anchors::only(0)));
                continue;
            }
            let causes =
                (self.causes.as_ref()).map(|causes| timeline.sample(causes, cycle - delays[0]));
            if let Some(low @ (0, _)) = causes {
                column.push(low);
                continue;
            }
            let (value, mut anchors) = self.output(self.state, operand);
            // A flag that no pulse feeds must be known through every gap, or it might rise in one.
            let leaves_gap = || {
                anchors.first
                    > timeline
                        .sample(&self.operands[0], cycle - delays[0] - 1)
                        .1
                        .last
            };
            let is_unseen = is_flag && causes.is_none() && cycle > delays[0] && leaves_gap();
            if self.pulse_bit != 0 && (anchors.is_empty() || is_unseen) {
                return Err("depends on gaps");
            }
            if is_gate && causes.is_none() {
                let zeros = [0, 1]
                    .map(operand)
                    .into_iter()
                    .filter(|sample| sample.0 == 0);
                anchors = zeros.fold(anchors, |anchors, zero| anchors.or(zero.1));
            }
            column.push((value, anchors));
        }
        Ok(())
    }

    fn trace_state(
        &mut self,
        timeline: &Timeline,
        cell: &Cell,
        enable: usize,
        cycles: Range<usize>,
        column: &mut Vec<Anchored>,
    ) -> Result<(), &'static str> {
        let is_pulsed = self.operands[enable].is_pulse();
        if self.pulse_bit != 0 && !is_pulsed {
            return Err("is not started by a pulse");
        }
        // Where its register counts as a pipeline stage, that has been taken out.
        let is_registered = timeline.delay(cell, enable) == 1;
        for cycle in cycles {
            let operand = |index: usize| timeline.sample(&self.operands[index], cycle as isize);
            let ((value, anchors), (step, steps)) = (self.state, operand(enable));
            let next = |own: u128, step: u128| {
                let operand = |index| {
                    if index == enable {
                        step
                    } else {
                        operand(index).0
                    }
                };
                self.function.output(|| own, operand).unwrap_or_default()
            };
            let idle = next(value, 0);
            let stands = is_pulsed && idle == value;
            // A gap before a pulse is harmless if the cell only waits through it.
            let waits = || stands || next(idle, 0) == idle && next(idle, step) == next(value, step);
            self.state = match step {
                0 if stands => self.state,
                1 if is_pulsed && waits() => self.output((value, anchors.until(steps)), operand),
                _ => self.output(self.state, operand),
            };
            column.push(match is_registered {
                true if stands => (value, anchors.until(steps)),
                true => (value, anchors),
                false => self.state,
            });
        }
        Ok(())
    }

    /// Anchors each low cycle of a pulse to the bursts from its last high cycle to its next.
    fn anchor_lows(&mut self, column: &mut [Anchored]) -> Result<(), &'static str> {
        for (value, anchors) in column.iter_mut() {
            if *value & self.pulse_bit == 0 {
                let last = if anchors.is_empty() { 0 } else { anchors.last };
                *anchors = Anchors::between(self.raised, last.max(self.raised));
            } else if anchors.first == anchors.last && anchors.first >= self.raised {
                self.raised = anchors.first;
            } else {
                return Err("depends on gaps");
            }
        }
        let mut last = 0;
        for (value, anchors) in column.iter_mut().rev() {
            if *value & self.pulse_bit == 0 {
                anchors.last = anchors.last.max(last);
            }
            last = anchors.last;
        }
        Ok(())
    }

    /// Every period must be like the first. A pulse is unknown where a neighbouring period may raise it.
    fn close_period(
        &self,
        timeline: &Timeline,
        cell: &Cell,
        column: &mut [Anchored],
    ) -> Result<(), &'static str> {
        let is_high = |sample: &Anchored| sample.0 & self.pulse_bit != 0;
        let (period, length) = (timeline.rhythm.period, column.len());
        let first = column.iter().position(is_high).unwrap_or(length);
        let last = column.iter().rposition(is_high).unwrap_or(0);
        let is_under_way = is_flag(cell) && {
            let mut recent = length as isize - timeline.delay(cell, 0)..length as isize;
            recent.any(|cycle| cycle >= 0 && timeline.sample(&self.operands[0], cycle).0 == 1)
        };
        let has_moved = cell
            .reset_value()
            .is_some_and(|value| value != self.state.0);
        if is_under_way || has_moved || last >= first + period {
            return Err("is not idle after a period");
        }
        let (before, after) = column.split_at_mut(length.min(first + period));
        for sample in before
            .iter_mut()
            .take((last + 1).saturating_sub(period))
            .chain(after)
        {
            sample.1 = Anchors::NONE;
        }
        Ok(())
    }
}
