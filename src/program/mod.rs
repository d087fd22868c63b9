//! Straight-line linear programs on GF(p) words. Nothing here knows of bits or clocks.

use serde::{Deserialize, Serialize};

use crate::field::Fp;

/// The number of a value: inputs first, then steps.
pub(crate) type Value = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(tag = "op", rename_all = "lowercase")]
pub(crate) enum Step {
    Add { a: Value, b: Value },
    Sub { a: Value, b: Value },
    Neg { a: Value },
    Mul { a: Value, by: u64 },
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
pub(crate) struct Program {
    #[serde(skip)]
    pub(crate) field: Fp,
    pub(crate) inputs: usize,
    pub(crate) steps: Vec<Step>,
    /// In port order. `None` is always zero.
    pub(crate) outputs: Vec<Option<Value>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Counts {
    pub(crate) multiplications: usize,
    pub(crate) additions: usize,
    pub(crate) negations: usize,
}

impl Program {
    pub(crate) fn counts(&self) -> Counts {
        let mut counts = Counts::default();
        for step in &self.steps {
            match step {
                Step::Add { .. } | Step::Sub { .. } => counts.additions += 1,
                Step::Neg { .. } => counts.negations += 1,
                Step::Mul { .. } => counts.multiplications += 1,
            }
        }
        counts
    }
}
