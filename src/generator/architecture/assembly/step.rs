//! Builds a filter's datapaths: chains of pipelined steps, each with the untimed value that it is proved to have.

use crate::error::{Error, Result};
use crate::generator::architecture::Job;
use crate::hardware::arithmetic::Style;
use crate::hardware::arithmetic::tuned::{Memo, Representative, Tuned, Word};
use crate::hardware::family::Area;
use crate::hardware::netlist::{
    Bus, Formula, Line, Module, Netlist, ProvedStep, Range, Rhythm, Slot, StepValue, mask,
};
use crate::hardware::proof::prove_residues;
use crate::hardware::schedule::Circuit;
use crate::math::field::Fp;

/// A chain of pipelined modules that is being built.
pub(super) struct GrowingChain {
    pub(super) style: Style,
    pub(super) field: Fp,
    /// The words that the last module leaves.
    pub(super) slots: Vec<Slot>,
    pub(super) modules: Vec<Module>,
    /// What has been proved of those modules.
    pub(super) steps: Vec<ProvedStep>,
    pub(super) area: Area,
    pub(super) period: i64,
}

pub(super) fn any_word(bits: u32) -> Slot {
    Slot::of(Range::up_to(mask(bits)))
}

pub(super) fn residue_slot(field: Fp) -> Slot {
    Slot::of(Range::up_to(u128::from(field.p() - 1)))
}

pub(super) fn residue(cells: &mut Tuned, word: &Word) -> Bus {
    cells.finish(word, Representative::residue(cells.netlist.field), None)
}

impl GrowingChain {
    pub(super) fn new(style: Style, field: Fp, slots: Vec<Slot>) -> Self {
        Self {
            style,
            field,
            slots,
            modules: vec![],
            steps: vec![],
            area: Area::default(),
            period: 0,
        }
    }

    pub(super) fn latency(&self) -> usize {
        self.modules.iter().map(Module::latency).sum()
    }

    /// Records the value that the modules since the last such record have been proved to have.
    pub(super) fn has_value(&mut self, value: StepValue) {
        let earlier: usize = self.steps.iter().map(|step| step.modules).sum();
        let modules = self.modules.len() - earlier;
        self.steps.push(ProvedStep { modules, value });
    }

    /// Adds the transform or the convolver that was built and proved for `job`.
    pub(super) fn transform(&mut self, job: &Job, circuit: Circuit) {
        let value = StepValue::Block {
            signed: job.style.coding.is_signed(),
            transform: job.transform.clone(),
            fourier: job.fourier,
            kernel: job.kernel.clone().unwrap_or_default(),
            cycles: circuit.clocks_per_block,
        };
        self.append(circuit);
        self.has_value(value);
    }

    fn append(&mut self, circuit: Circuit) {
        self.area = self.area + circuit.area;
        self.period = self.period.max(circuit.period);
        self.modules.extend(circuit.modules);
    }

    /// Adds a module that is not proved yet. `build` gives its outputs, and may replace its valid flags.
    pub(super) fn module(
        &mut self,
        (name, meaning): (&str, &str),
        rhythm: Rhythm,
        build: impl FnOnce(&mut Tuned, &[Bus]) -> Vec<Bus>,
    ) -> Result<&Module> {
        let (style, mut memo) = (self.style, Memo::default());
        let mut netlist = Netlist::new(self.field, self.slots.clone().into());
        netlist.begin_group(name, meaning);
        netlist.valid = netlist.input_valid();
        let inputs: Vec<Bus> = (0..self.slots.len())
            .map(|word| netlist.input(word))
            .collect();
        let mut cells = Tuned::new(&style.fabric, style.pace.period, netlist, &mut memo);
        let outputs = build(&mut cells, &inputs);
        let mut netlist = cells.netlist;
        let slot = |bus: &Bus| Slot {
            width: bus.width(),
            range: netlist.range(bus),
        };
        self.slots = outputs.iter().map(slot).collect();
        netlist.outputs = outputs;
        let module = Module::new(name, netlist, rhythm);
        self.append(Circuit::pipelined(&style.fabric, &[module], 1, style.pace));
        (self.modules.last()).ok_or_else(|| Error::internal("a module was lost"))
    }

    /// Adds a module with no control, and proves that it gives the residues of these formulas.
    pub(super) fn residues(
        &mut self,
        title: (&str, &str),
        signed: bool,
        formulas: &[Formula],
        build: impl FnOnce(&mut Tuned, &[Bus]) -> Vec<Bus>,
    ) -> Result<()> {
        let before = self.slots.clone();
        prove_residues(
            self.module(title, Rhythm::steady(1, 0), build)?,
            signed,
            formulas,
        )?;
        let slot = |formula: &Formula| match *formula {
            Formula::Copy(word) => before[word],
            _ => residue_slot(self.field),
        };
        self.slots = formulas.iter().map(slot).collect();
        let formulas = formulas.to_vec();
        self.has_value(StepValue::Residues { signed, formulas });
        Ok(())
    }

    /// Makes the chain take `latency` clocks, which is no less than it does. Unless `is_timed`, only its words wait.
    pub(super) fn pad_to(&mut self, latency: usize, is_timed: bool) -> Result<()> {
        while self.latency() < latency {
            // A module has a register of its own, and one more where a fast core's block RAM takes that in.
            let missing = latency - self.latency();
            let mut padding = self.padding(missing - 1, is_timed)?;
            if padding.latency() > missing {
                padding = self.padding(missing.saturating_sub(2), is_timed)?;
            }
            self.area = self.area + padding.area;
            self.period = self.period.max(padding.period);
            self.modules.extend(padding.modules);
            self.slots = padding.slots;
            self.has_value(StepValue::Delay);
        }
        match self.latency() == latency {
            true => Ok(()),
            false => Err(Error::internal("two primes take different times")),
        }
    }

    /// A chain of one module, which delays this one's words by `clocks` and then registers them.
    fn padding(&self, clocks: usize, is_timed: bool) -> Result<Self> {
        let mut padding = Self::new(self.style, self.field, self.slots.clone());
        let fabric = self.style.fabric;
        let title = match is_timed {
            true => ("align", "Waits for the slowest prime."),
            false => (
                "align",
                "The words wait for the slowest prime, whose valid flag serves for all.",
            ),
        };
        padding.module(title, Rhythm::steady(1, clocks), |cells, inputs| {
            let netlist = &mut cells.netlist;
            if is_timed {
                netlist.valid =
                    netlist.delayed("valid", &netlist.valid.clone(), clocks, Line::Flags);
            }
            (inputs.iter().map(|bus| {
                netlist.delayed("delay", bus, clocks, fabric.delay_line(clocks, bus.width()))
            }))
            .collect()
        })?;
        Ok(padding)
    }
}
