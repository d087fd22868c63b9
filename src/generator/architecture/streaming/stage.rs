//! Builds the modules one after the other, each from the words that the last one left.

use super::plan::{Assignment, Work};
use crate::algorithms::dataflow::{Buffer, Dataflow, Operation};
use crate::hardware::arithmetic::tuned::{Memo, Word};
use crate::hardware::arithmetic::varying::Varying;
use crate::hardware::arithmetic::{Coding, Style};
use crate::hardware::control::Position;
use crate::hardware::family::Fabric;
use crate::hardware::netlist::{Bus, Cell, Module, Netlist, Range, Slot};

/// A module under construction, at the end of its datapath so far: the words of a beat, and which beat that is.
pub(super) struct StageBuilder<'a> {
    pub(super) cells: &'a mut dyn Varying,
    pub(super) fabric: &'a Fabric,
    pub(super) rotates: bool,
    pub(super) position: Position,
    pub(super) words: Vec<Word>,
}

/// `words` are those of one input beat.
pub(super) fn build(
    flow: &Dataflow,
    plan: &[Vec<Assignment>],
    style: &Style,
    words: usize,
    memo: &mut Memo,
) -> Vec<Module> {
    let (field, coding) = (flow.field, style.coding);
    let mut netlist = coding.netlist(field, words);
    let (mut modules, mut forms, mut is_reduced) = (vec![], None::<Vec<Word>>, false);
    for (index, assignments) in plan.iter().enumerate() {
        let is_last = index + 1 == plan.len();
        let (built, (rhythm, slots)) = style.varying(netlist, memo, |cells| {
            let mut stage = StageBuilder::at_input(cells, style, flow, forms.take());
            for assignment in assignments {
                stage.work(&assignment.work);
                // Words that are only moved from here on are narrowest when reduced.
                if assignment.ends_arithmetic && !matches!(coding, Coding::Integers { .. }) {
                    stage.reduce(coding);
                    is_reduced = true;
                }
            }
            if is_last {
                if !is_reduced {
                    stage.reduce(coding);
                }
                stage.cells.netlist().last =
                    stage.position.last_of(stage.cells.netlist(), flow.beats);
            }
            let residue = Slot::of(Range::up_to(u128::from(field.p() - 1)));
            let slots: Vec<Slot> = stage
                .words
                .iter()
                .map(|word| {
                    if is_reduced {
                        residue
                    } else {
                        stage.cells.slot(word)
                    }
                })
                .collect();
            stage.cells.netlist().outputs =
                stage.words.iter().map(|word| word.bus.clone()).collect();
            stage.cells.netlist().valid = stage.position.valid().clone();
            forms = Some(stage.words);
            (stage.position.rhythm(), slots)
        });
        let head = assignments
            .iter()
            .find(|assignment| assignment.work.heads_module());
        let name = match head.map(|head| &head.work) {
            Some(Work::Pass(pass, _)) => pass.name,
            Some(Work::Burst(_)) => "burst",
            None => "scale",
        };
        modules.push(Module::new(
            format!("s{}_{name}", index + 1),
            built.pruned().with_joined_tables(style.fabric.rom_price()),
            rhythm,
        ));
        netlist = Netlist::new(field, slots.into());
    }
    modules
}

impl<'a> StageBuilder<'a> {
    /// `forms` are the words of the module before, if there is one.
    fn at_input(
        cells: &'a mut dyn Varying,
        style: &'a Style,
        flow: &Dataflow,
        forms: Option<Vec<Word>>,
    ) -> Self {
        cells.netlist().begin_aside("in", "The beat that comes.");
        let valid = cells.netlist().input_valid();
        let buses: Vec<Bus> = (0..cells.netlist().inputs.len())
            .map(|word| cells.netlist().input(word))
            .collect();
        let words = match forms {
            Some(forms) => buses
                .into_iter()
                .zip(forms)
                .map(|(bus, form)| Word { bus, ..form })
                .collect(),
            None => buses
                .into_iter()
                .map(|bus| cells.input(style.coding, bus))
                .collect(),
        };
        let position = Position::new(&style.fabric, valid).in_digits(&flow.digits);
        Self {
            cells,
            fabric: &style.fabric,
            rotates: flow.rotates,
            position,
            words,
        }
    }

    fn work(&mut self, work: &Work) {
        let (pass, is_sdf) = match *work {
            Work::Pass(pass, is_sdf) => (pass, is_sdf),
            Work::Burst(beats) => {
                let meaning = format!(
                    "Collects {beats} beats at a time, since the delays that follow can take no gap among them."
                );
                self.cells.netlist().begin_group("burst", meaning);
                return self.buffer(&Buffer::burst(beats, self.words.len()));
            }
        };
        self.cells.netlist().begin_group(pass.name, &pass.meaning);
        match &pass.operation {
            Operation::Butterflies { span, mix } if is_sdf => self.sdf_butterfly(*span, mix),
            Operation::Mix(mix) | Operation::Butterflies { mix, .. } => self.mix(mix),
            Operation::ShortDfts(dfts) if is_sdf => self.sdf_odd_radix(dfts),
            Operation::ShortDfts(dfts) => self.odd_radix_by_delays(dfts),
            Operation::Buffer(buffer) => self.buffer(buffer),
        }
    }

    fn reduce(&mut self, coding: Coding) {
        self.cells
            .netlist()
            .begin_aside("out", "The results, fully reduced.");
        self.words = self
            .words
            .iter()
            .map(|word| Word::plain(self.cells.output(coding, word)))
            .collect();
    }

    /// The word as it was on the last earlier cycle with `enable` high.
    pub(super) fn held(&mut self, word: &Word, enable: &Bus) -> Word {
        let operands = [word.bus.clone(), enable.clone()];
        Word {
            bus: (self.cells.netlist()).add_sized("held", Cell::Hold, operands, word.width()),
            ..*word
        }
    }

    pub(super) fn delayed(&mut self, word: &Word, clocks: usize) -> Word {
        let line = self.fabric.delay_line(clocks, word.width());
        Word {
            bus: self
                .cells
                .netlist()
                .delayed("delay", &word.bus, clocks, line),
            ..*word
        }
    }
}

/// The different values of a sequence, and the index of each beat's among them.
pub(super) fn options<T: PartialEq>(values: impl Iterator<Item = T>) -> (Vec<T>, Vec<u64>) {
    let mut options = vec![];
    let index = |value: T| {
        options
            .iter()
            .position(|known| *known == value)
            .unwrap_or_else(|| {
                options.push(value);
                options.len() - 1
            }) as u64
    };
    let indices = values.map(index).collect();
    (options, indices)
}

/// Buses of these widths, from one that holds them side by side.
pub(super) fn split(bus: &Bus, widths: impl Iterator<Item = u32>) -> Vec<Bus> {
    let slices = widths.scan(0, |low, width| {
        *low += width;
        Some(bus.slice(*low - width, width))
    });
    slices.collect()
}
