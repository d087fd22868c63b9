//! Follows a block through the modules of a circuit: its words, and the gaps between its beats.

use super::behaviour::{Behaviour, Wanted};
use crate::hardware::netlist::Module;
use crate::math::field::Fp;

/// For each beat of a block, whether a gap may come before it.
pub(super) struct Gaps(Vec<bool>);

impl Gaps {
    pub(super) fn anywhere(beats: usize) -> Self {
        Self(vec![true; beats])
    }

    pub(super) fn between_blocks(beats: usize) -> Self {
        Self((0..beats).map(|beat| beat == 0).collect())
    }

    /// Proves a module under these gaps, which then become those of its output.
    pub(super) fn pass(
        &mut self,
        module: &Module,
        signed: bool,
        wanted: Wanted,
    ) -> Result<Behaviour, String> {
        let (rhythm, beats) = (module.rhythm, self.0.len());
        let in_module = |fault: String| format!("in {}, {fault}", module.name);
        // A period is part of a block, or several blocks that alternate between the halves of a memory.
        if !beats.is_multiple_of(rhythm.inputs) && !rhythm.inputs.is_multiple_of(beats) {
            return Err(in_module("periods and blocks do not line up".to_owned()));
        }
        let mut gaps = vec![false; rhythm.inputs];
        for beat in 0..beats.max(rhythm.inputs) {
            gaps[beat % rhythm.inputs] |= self.0[beat % beats];
        }
        let behaviour = Behaviour::of(module, &gaps, signed, wanted).map_err(in_module)?;

        let cause = |beat: usize| {
            beat / rhythm.outputs * rhythm.inputs + behaviour.causes[beat % rhythm.outputs]
        };
        let outputs = beats * rhythm.outputs / rhythm.inputs;
        let mut after = vec![false; outputs];
        for beat in 0..outputs.max(rhythm.outputs) {
            let (block, from) = (beat / outputs, beat.checked_sub(1).map_or(0, cause));
            if cause(beat) / beats != block || cause(beat) < from {
                return Err(in_module("a beat waits for another block".to_owned()));
            }
            after[beat % outputs] |= (from + 1..=cause(beat)).any(|beat| self.0[beat % beats]);
        }
        after[0] = true;
        self.0 = after;
        Ok(behaviour)
    }

    /// The last module must give a block on consecutive cycles, and mark its last beat.
    pub(super) fn check_port(&self, last: &Behaviour) -> Result<(), String> {
        let beats = self.0.len();
        let ends = (beats - 1..last.causes.len().max(beats)).step_by(beats);
        match (
            self.0[1..].contains(&true),
            last.lasts.iter().copied().eq(ends),
        ) {
            (true, _) => Err("a block's results may have gaps".to_owned()),
            (_, false) => Err("a block's last beat is not marked".to_owned()),
            _ => Ok(()),
        }
    }
}

/// What a module does to a whole block.
pub(super) struct Layer {
    behaviour: Behaviour,
    pub(super) inputs: usize,
    pub(super) outputs: usize,
}

impl Layer {
    /// `inputs` are the words of a block.
    pub(super) fn new(behaviour: Behaviour, inputs: usize) -> Result<Self, String> {
        let words = behaviour.constants.len();
        let outputs = inputs * words / behaviour.inputs;
        let is_like_first = |word: usize| {
            let (first, shift) = (word % outputs, (word / outputs * inputs) as u32);
            let shifted = behaviour
                .terms(first)
                .iter()
                .map(|&(input, weight)| (input + shift, weight));
            behaviour.constants[word] == behaviour.constants[first]
                && behaviour
                    .terms(first)
                    .iter()
                    .all(|term| (term.0 as usize) < inputs)
                && shifted.eq(behaviour.terms(word).iter().copied())
        };
        if !(outputs..words).all(is_like_first) {
            return Err("two blocks are not treated alike".to_owned());
        }
        Ok(Self {
            behaviour,
            inputs,
            outputs,
        })
    }

    pub(super) fn terms(&self, word: usize) -> impl Iterator<Item = (usize, u64)> {
        let words = self.behaviour.constants.len();
        let shift = word / words * self.behaviour.inputs;
        let terms = self.behaviour.terms(word % words).iter();
        terms.map(move |&(input, weight)| (shift + input as usize, weight))
    }

    pub(super) fn apply(&self, field: Fp, block: &[u64]) -> Vec<u64> {
        let constants = self.behaviour.constants.iter().cycle();
        let word = |(word, &constant): (usize, &u64)| {
            self.terms(word).fold(constant, |sum, (input, weight)| {
                field.add(sum, field.mul(weight, block[input]))
            })
        };
        (0..self.outputs).zip(constants).map(word).collect()
    }
}
