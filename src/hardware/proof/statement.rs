//! What a proof has shown, in the words that `generate` and the Verilog's header print.

use std::borrow::Cow;

use serde::Serialize;

/// Only this folder can make one, so a core cannot claim more than a proof returned.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub(crate) struct Proved {
    /// What is right, as a noun phrase.
    pub(super) subject: &'static str,
    /// The cases that the proof covers.
    pub(super) cases: &'static str,
    /// What only simulation checks, as a noun phrase.
    pub(super) omitted: Option<Cow<'static, str>>,
}

impl Proved {
    /// From the input port to the output port.
    pub(super) const WHOLE: Self = Self {
        subject: "the netlist's results and their timing",
        cases: "for every valid input, any gaps and any reset",
        omitted: None,
    };

    /// A circuit whose proof has not been run.
    pub(crate) const NOTHING: Self = Self {
        subject: "nothing",
        cases: "for any input",
        omitted: Some(Cow::Borrowed("the whole netlist")),
    };

    /// A filter, or a convolver that is built like one, from its input ports to its results.
    pub(super) fn filter(reloads: bool) -> Self {
        let (cases, omitted) = match reloads {
            true => (
                "for every valid input and set of taps, any gaps and any reset",
                "how soon results leave and ports open, and where new taps take effect",
            ),
            false => (Self::WHOLE.cases, "how soon results leave and ports open"),
        };
        Self {
            subject: "the netlist's results and their order",
            cases,
            omitted: Some(omitted.into()),
        }
    }

    /// A filter whose modules are proved one by one, because the proof of the whole has stopped for this `reason`.
    pub(super) fn in_parts(reason: &str) -> Self {
        Self {
            subject: "each transform and product of the netlist, and its CRT reconstruction and rounding",
            cases: "for every valid input",
            omitted: Some(format!("the framing and the wiring, because {reason}").into()),
        }
    }

    #[cfg(test)]
    pub(crate) fn is_in_parts(&self) -> bool {
        self.subject == Self::in_parts("").subject
    }

    pub(crate) fn claim(&self) -> String {
        format!("{}, {}", self.subject, self.cases)
    }

    pub(crate) fn omitted(&self) -> Option<&str> {
        self.omitted.as_deref()
    }
}
