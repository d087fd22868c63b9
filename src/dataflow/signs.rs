//! Moves signs into the multipliers' tables, where they are free.
//!
//! An adder whose first operand is never negated needs logic for its second operand only.

use super::{Operation, Step, Sums};
use crate::field::Fp;

/// For each plane and position, whether the word is stored negated.
type Signs = Vec<Vec<bool>>;

pub(super) fn move_to_multipliers(field: Fp, steps: &mut [Step]) {
    let absorbs = |step: &Step| matches!(&step.operation, Operation::Mix { outputs, .. } if outputs.iter().all(|sums| sums.multiplies));
    let Some(last) = steps.iter().rposition(absorbs) else {
        return;
    };
    let mut signs = Signs::new();
    for step in &mut steps[..=last] {
        signs = forward(field, step, &signs);
    }
    let mut wanted = vec![];
    for step in steps[last..].iter_mut().rev() {
        wanted = backward(field, step, &wanted);
    }
}

fn is_negative(field: Fp, factor: u64) -> bool {
    factor > field.p() / 2
}

/// Negates the taps for which `flips(position, source plane, source position)` holds.
fn negate(field: Fp, sums: &mut Sums, flips: impl Fn(usize, usize, usize) -> bool) {
    for (position, tap) in sums
        .terms
        .iter_mut()
        .flat_map(|term| term.iter_mut().enumerate())
    {
        if flips(position, tap.plane as usize, tap.position as usize) {
            tap.factor = field.neg(tap.factor);
        }
    }
}

/// Adapts a step to inputs with these signs, and gives those of its outputs.
fn forward(field: Fp, step: &mut Step, signs: &Signs) -> Signs {
    let sign =
        |plane: usize, position: usize| signs.get(plane).is_some_and(|signs| signs[position]);
    match &mut step.operation {
        Operation::Buffer { orders } => orders
            .iter()
            .map(|order| order.iter().map(|&from| sign(0, from as usize)).collect())
            .collect(),
        Operation::Mix { outputs, .. } => {
            let plane = |sums: &mut Sums| {
                negate(field, sums, |_, plane, source| sign(plane, source));
                let own: Vec<bool> = sums.terms[0]
                    .iter()
                    .map(|tap| !sums.multiplies && is_negative(field, tap.factor))
                    .collect();
                negate(field, sums, |position, _, _| own[position]);
                own
            };
            outputs.iter_mut().map(plane).collect()
        }
    }
}

/// Makes a step give its one plane with the wanted signs, and gives those that its input must then have.
fn backward(field: Fp, step: &mut Step, wanted: &[bool]) -> Vec<bool> {
    let Operation::Mix { inputs: 1, outputs } = &mut step.operation else {
        return vec![];
    };
    let [sums] = &mut outputs[..] else {
        return vec![];
    };
    negate(field, sums, |position, _, _| {
        wanted.get(position) == Some(&true)
    });
    if sums.multiplies {
        return vec![];
    }
    let mut needed = vec![false; sums.terms[0].len()];
    sums.terms[0]
        .iter()
        .for_each(|tap| needed[tap.position as usize] = is_negative(field, tap.factor));
    negate(field, sums, |_, _, source| needed[source]);
    needed
}
