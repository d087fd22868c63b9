//! The two ways in which the proof of a filter can end early.

use std::cell::Cell;

/// The steps of work that a proof may take: about two seconds.
const STEPS: usize = 60_000_000;

#[derive(Debug)]
pub(super) enum Fault {
    /// Some input gives a wrong result.
    Wrong(String),
    /// The method does not reach this circuit, which may still be right. The text follows "because".
    Undecided(&'static str),
}

pub(super) type Decision<T = ()> = Result<T, Fault>;

pub(super) fn decidable(holds: bool, reason: &'static str) -> Decision {
    holds.then_some(()).ok_or(Fault::Undecided(reason))
}

pub(super) fn right(holds: bool, fault: &str) -> Decision {
    match holds {
        true => Ok(()),
        false => Err(Fault::Wrong(fault.to_owned())),
    }
}

/// Work is counted and not timed, so that every machine makes the same claim.
#[derive(Default)]
pub(super) struct WorkLimit(Cell<usize>);

impl WorkLimit {
    pub(super) fn spend(&self, steps: usize) -> Decision {
        self.0.set(self.0.get().saturating_add(steps));
        self.allows(0)
    }

    pub(super) fn spent(&self) -> usize {
        self.0.get()
    }

    /// Fails at once if that many more steps would not fit.
    pub(super) fn allows(&self, steps: usize) -> Decision {
        decidable(
            self.0.get().saturating_add(steps) <= STEPS,
            "the frames are too long to follow in a few seconds",
        )
    }
}
