//! A chain of pipelined modules, taken by what each step's own proof has shown.

use std::rc::Rc;

use super::fault::{Decision, Fault, decidable, right};
use super::spacing::{Contract, Occupancy, Stamp};
use super::spectra::KnownKernels;
use super::symbols::{Beats, Frame, SymbolTable, Symbolic, negated};
use crate::hardware::netlist::{Bus, Cell, Formula, Module, Netlist, ProvedStep, Slot, StepValue};
use crate::hardware::proof::balance::unpipelined;
use crate::math::transform::Fourier;

struct TimedStep<'a> {
    value: &'a StepValue,
    first: &'a Netlist,
    /// That of the valid flag, and that of the words.
    latencies: [i64; 2],
    /// For a Fourier transform, the k at each position of the spectrum.
    frequencies: Vec<usize>,
    occupancy: Occupancy,
}

pub(super) struct ChainRun<'a> {
    steps: Vec<TimedStep<'a>>,
}

/// The input that a bus of logic repeats, and how much later.
fn delayed_input(logic: &Netlist, bus: &Bus) -> Option<(Cell, usize)> {
    let (_, id, _) = bus.nets().next()?;
    let net = Some(logic.net(id)).filter(|net| *bus == Bus::of(id, 0, net.width))?;
    match net.cell {
        Cell::Delay { clocks, .. } => {
            delayed_input(logic, &net.operands[0]).map(|(cell, more)| (cell, clocks + more))
        }
        _ => Some((net.cell.clone(), 0)),
    }
}

fn delays(module: &Module) -> Option<[usize; 2]> {
    let logic = unpipelined(module).ok()?;
    let (valid, first) = (
        delayed_input(&logic, &logic.valid)?,
        delayed_input(&logic, logic.outputs.first()?)?,
    );
    let is_copy = |(word, bus)| delayed_input(&logic, bus) == Some((Cell::Input { word }, first.1));
    let holds = valid.0 == Cell::InputValid && logic.outputs.iter().enumerate().all(is_copy);
    holds.then(|| [valid.1, first.1].map(|cycles| cycles + module.depth as usize))
}

impl<'a> ChainRun<'a> {
    pub(super) fn new(mut modules: &[&'a Module], steps: &'a [ProvedStep]) -> Decision<Self> {
        let mut timed = vec![];
        for step in steps {
            let parts = modules.split_at_checked(step.modules);
            let Some((own @ [first, ..], rest)) = parts else {
                break;
            };
            let latencies = match step.value {
                StepValue::Delay => delays(first).filter(|_| own.len() == 1),
                _ => Some([own.iter().map(|module| module.latency()).sum(); 2]),
            };
            let frequencies = match &step.value {
                StepValue::Block {
                    transform,
                    fourier: Some(_),
                    ..
                } => Fourier::frequencies(transform, first.netlist.inputs.len()),
                _ => vec![],
            };
            timed.push(TimedStep {
                value: &step.value,
                first: &first.netlist,
                latencies: latencies
                    .ok_or_else(|| Fault::Wrong("a delay changes its words".to_owned()))?
                    .map(|cycles| cycles as i64),
                frequencies,
                occupancy: Occupancy::default(),
            });
            modules = rest;
        }
        // Once the words lag behind their flag, they may only be delayed further.
        let mut lagging = timed
            .iter()
            .skip_while(|step| step.latencies[0] == step.latencies[1]);
        let is_in_step = lagging.all(|step| matches!(step.value, StepValue::Delay));
        decidable(
            modules.is_empty() && !timed.is_empty() && is_in_step,
            "a module has no proof of its own",
        )?;
        Ok(Self { steps: timed })
    }

    /// The cycles of `out_valid`, and those of the words, with all the words of one beat after another.
    pub(super) fn run(
        &mut self,
        job: Stamp,
        (valid, inputs): (&Beats, &[&Beats]),
        (table, kernels): (&mut SymbolTable, &mut KnownKernels),
    ) -> Decision<([Vec<i64>; 2], Vec<Symbolic>)> {
        let (entry, mut words) = (&self.steps[0], vec![]);
        let signed = matches!(
            entry.value,
            StepValue::Residues { signed: true, .. } | StepValue::Block { signed: true, .. }
        );
        for &cycle in &valid.cycles {
            for (beats, slot) in inputs.iter().zip(entry.first.inputs.iter()) {
                let word = beats.word_at(cycle)?;
                right(
                    fits(table.range(word), slot, signed),
                    "a word does not fit the step that takes it",
                )?;
                words.push(word);
            }
        }
        let mut cycles = [(); 2].map(|()| valid.cycles.clone());
        for step in &mut self.steps {
            let lanes = step.first.inputs.len();
            right(
                words.len() == cycles[0].len() * lanes,
                "two steps do not fit together",
            )?;
            step.occupy(job, &cycles[0], lanes)?;
            words = step.apply(&words, table, kernels)?;
            for (cycles, latency) in cycles.iter_mut().zip(step.latencies) {
                cycles.iter_mut().for_each(|cycle| *cycle += latency);
            }
        }
        let is_integer = |word: &Symbolic| {
            matches!(
                word,
                Symbolic::Sample(_) | Symbolic::Tap { .. } | Symbolic::Sum(_)
            )
        };
        decidable(
            !words.iter().any(is_integer),
            "a residue leaves without a transform",
        )?;
        Ok((cycles, words))
    }

    pub(super) fn is_exclusive(&self, contract: &Contract) -> bool {
        self.steps
            .iter()
            .all(|step| step.occupancy.is_exclusive(contract))
    }
}

fn fits((least, greatest): (i128, i128), slot: &Slot, signed: bool) -> bool {
    let half = 1 << slot.width >> 1;
    match signed {
        true => -half <= least && greatest < half,
        false => slot.range.min as i128 <= least && greatest <= slot.range.max as i128,
    }
}

impl TimedStep<'_> {
    /// A transform takes each block without a gap, and then needs some time before the next.
    fn occupy(&mut self, job: Stamp, cycles: &[i64], lanes: usize) -> Decision {
        let (beats, pitch) = match self.value {
            StepValue::Block {
                transform, cycles, ..
            } => (transform.n() / lanes, *cycles as i64),
            _ => (1, 1),
        };
        let mut free = cycles[0];
        for block in cycles.chunks(beats) {
            let is_whole = block.get(beats - 1) == Some(&(block[0] + beats as i64 - 1));
            right(
                is_whole && block[0] >= free,
                "a frame comes in pieces, or too soon",
            )?;
            free = block[0] + pitch;
        }
        self.occupancy.is_needed(job.at(cycles[0]));
        self.occupancy.is_needed(job.at(free - 1));
        Ok(())
    }

    fn apply(
        &self,
        words: &[Symbolic],
        table: &mut SymbolTable,
        kernels: &mut KnownKernels,
    ) -> Decision<Vec<Symbolic>> {
        let mut results = Vec::with_capacity(words.len());
        match self.value {
            StepValue::Delay => results.extend(words),
            StepValue::Residues { formulas, .. } => {
                for beat in words.chunks(self.first.inputs.len()) {
                    for formula in formulas {
                        results.push(self.residue(formula, beat, table)?);
                    }
                }
            }
            StepValue::Block {
                transform,
                fourier,
                kernel,
                ..
            } => {
                for block in words.chunks(transform.n()) {
                    let natural = |place: usize| 2 * self.frequencies[place / 2] + place % 2;
                    let sum = match fourier {
                        None => kernels.convolved(table, transform, kernel, block)?,
                        Some(Fourier::Inverse) => {
                            let mut spectrum = block.to_vec();
                            (0..block.len())
                                .for_each(|place| spectrum[natural(place)] = block[place]);
                            kernels.inverse(table, transform, &spectrum)?
                        }
                        Some(Fourier::Forward) => {
                            let (frame, transform) = (table.frames.len() as u32, transform.clone());
                            table.frames.push(Rc::new(Frame {
                                transform,
                                words: block.to_vec(),
                            }));
                            let word = |place| Symbolic::Spectrum {
                                frame,
                                word: natural(place) as u32,
                                negated: false,
                            };
                            results.extend((0..block.len()).map(word));
                            continue;
                        }
                    };
                    table.convolutions.push(sum);
                    let sum = table.convolutions.len() as u32 - 1;
                    results.extend(
                        (0..block.len() as u32).map(|word| Symbolic::Convolved { sum, word }),
                    );
                }
            }
            StepValue::Reconstruction { primes } => {
                for residues in words.chunks(primes.len()) {
                    let is_own = |(residue, &p): (&Symbolic, &u64)| matches!(*residue, Symbolic::Convolved { sum, .. } if table.convolutions[sum as usize].field.p() == p);
                    right(
                        residues.iter().zip(primes).all(is_own),
                        "a residue is taken for another prime's",
                    )?;
                    results.push(Symbolic::Rounded {
                        first: table.residues.len() as u32,
                        primes: primes.len() as u32,
                    });
                    table.residues.extend(residues);
                }
            }
        }
        Ok(results)
    }

    /// A residue keeps the symbol of its integer, since only steps modulo the same prime follow.
    fn residue(
        &self,
        formula: &Formula,
        beat: &[Symbolic],
        table: &mut SymbolTable,
    ) -> Decision<Symbolic> {
        match formula {
            Formula::Copy(word) => Ok(beat[*word]),
            Formula::Sum(terms, 0) if let [(word, 1)] = terms[..] => Ok(beat[word]),
            Formula::Sum(terms, 0) if let [(word, -1)] = terms[..] => negated(beat[word]),
            Formula::Products(terms) if let [(a, b, 1), (c, d, 1)] = terms[..] => {
                table
                    .products
                    .push((self.first.field, [[beat[a], beat[b]], [beat[c], beat[d]]]));
                Ok(Symbolic::Products(table.products.len() as u32 - 1))
            }
            _ => Err(Fault::Undecided("a step's formula is not followed")),
        }
    }
}
