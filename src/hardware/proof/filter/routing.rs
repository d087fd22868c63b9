//! Follows each word that leaves a module or enters its RAM back to where it came from, bit by bit.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::control::ControlRun;
use super::fault::{Decision, Fault, decidable, right};
use super::spacing::{Contract, Stamp, Trigger};
use super::symbols::{Beats, SymbolTable, Symbolic, negated};
use crate::hardware::netlist::{Bus, Cell, LogicOp, Net, NetId, Source, mask, width_of};

const UNCERTAIN_RAM: &str = "a word of RAM may be read too early or overwritten too soon";

/// `width` bits of a symbol, from bit `low` up.
#[derive(Clone, Copy)]
struct SymbolBits {
    symbol: Symbolic,
    low: u32,
    width: u32,
}

/// The bits of a bus, lowest first.
type Spelling = SmallVec<[SymbolBits; 4]>;

#[derive(Default)]
pub(super) struct RamRow {
    /// Its last two contents, the newer first, since a read is only followed some cycles after it was made.
    written: [Option<(Rc<[SymbolBits]>, Stamp)>; 2],
    /// The latest read of the newer.
    read: Option<Stamp>,
}

/// The rows of each memory of a module.
pub(super) type RamContents = FxHashMap<u32, Vec<RamRow>>;

/// One module in one job.
pub(super) struct Routing<'r, 'a> {
    pub(super) control: &'r mut ControlRun<'a>,
    pub(super) ram: &'r mut RamContents,
    pub(super) inputs: &'r [&'r Beats],
    pub(super) table: &'r mut SymbolTable<'a>,
    pub(super) contract: &'r Contract,
    pub(super) job: Stamp,
}

/// Adds bits from `low` up of those that `all` spells.
fn push_slice(
    spelling: &mut Spelling,
    all: impl Iterator<Item = SymbolBits>,
    low: u32,
    width: u32,
) {
    let mut position = 0;
    for bits in all {
        let (start, end) = (low.max(position), (low + width).min(position + bits.width));
        if start < end {
            spelling.push(SymbolBits {
                low: bits.low + start - position,
                width: end - start,
                ..bits
            });
        }
        position += bits.width;
    }
}

impl Routing<'_, '_> {
    /// The integer whose low bits a bus holds on a cycle.
    pub(super) fn word(&mut self, bus: &Bus, cycle: i64) -> Decision<Symbolic> {
        let mut spelling = Spelling::new();
        self.spell(&mut spelling, bus, 0, bus.width(), cycle)?;
        let constant = |bits: &SymbolBits| match bits.symbol {
            Symbolic::Constant(value) => Some(u128::from(value) >> bits.low & mask(bits.width)),
            _ => None,
        };
        let number = (spelling.iter().rev())
            .try_fold(0, |above, bits| Some(above << bits.width | constant(bits)?));
        let (None, Some(first)) = (number, spelling.first()) else {
            let number = u64::try_from(number.unwrap_or(0));
            return (number.map(Symbolic::Constant))
                .map_err(|_| Fault::Undecided("a constant is too wide"));
        };
        // From `top` up all bits of the integer are alike: its sign, or zeros.
        let (least, greatest) = self.table.range(first.symbol);
        let (top, mut position) = (width_of(greatest.max(!least) as u128), 0);
        for bits in &spelling {
            let is_own = bits.symbol == first.symbol
                && (bits.low == position || bits.low.min(position) >= top);
            let is_above = least >= 0 && position >= top && constant(bits) == Some(0);
            right(
                is_own || is_above,
                "a word is pieced together from the wrong bits",
            )?;
            position += bits.width;
        }
        Ok(first.symbol)
    }

    fn control(&mut self, bus: &Bus, cycle: i64) -> Decision<u128> {
        bus.nets()
            .try_fold(bus.one_bits(), |value, (position, net, run)| {
                let bits = self.control.needed(net, self.job.at(cycle))? >> run.low;
                Ok(value | (bits & mask(run.width)) << position)
            })
    }

    fn spell(
        &mut self,
        spelling: &mut Spelling,
        bus: &Bus,
        low: u32,
        width: u32,
        cycle: i64,
    ) -> Decision {
        for (position, run) in bus.runs() {
            let (start, end) = (low.max(position), (low + width).min(position + run.width));
            let (low, width) = (run.low + start - position, end.saturating_sub(start));
            let value = match run.source {
                _ if width == 0 => continue,
                Source::Net(net) if self.control.nets[net as usize].is_none() => {
                    self.spell_net(spelling, net, low, width, cycle)?;
                    continue;
                }
                Source::Net(net) => {
                    self.control.needed(net, self.job.at(cycle))? >> low & mask(width)
                }
                Source::Zeros => 0,
                Source::Ones => mask(width),
            };
            let value =
                u64::try_from(value).map_err(|_| Fault::Undecided("a constant is too wide"))?;
            spelling.push(SymbolBits {
                symbol: Symbolic::Constant(value),
                low: 0,
                width,
            });
        }
        Ok(())
    }

    fn spell_net(
        &mut self,
        spelling: &mut Spelling,
        id: NetId,
        low: u32,
        width: u32,
        cycle: i64,
    ) -> Decision {
        let netlist = self.control.netlist;
        let symbol = match (&netlist.net(id).cell, &netlist.net(id).operands[..]) {
            (&Cell::Input { word }, _) => self.inputs[word].word_at(cycle)?,
            (Cell::Register, [next]) => return self.spell(spelling, next, low, width, cycle - 1),
            (Cell::State { reset: None }, [next, enable]) => {
                for taken in (0..cycle).rev() {
                    if self.control(enable, taken)? == 1 {
                        return self.spell(spelling, next, low, width, taken);
                    }
                }
                return Err(Fault::Undecided(
                    "a register holds a word from an earlier hop",
                ));
            }
            (Cell::Select { inverted: 0 }, [select, options @ ..]) => {
                let option = (self.control(select, cycle)? as usize).min(options.len() - 1);
                return self.spell(spelling, &options[option], low, width, cycle);
            }
            (Cell::Gate, [word, condition]) => match self.control(condition, cycle)? {
                0 => Symbolic::Constant(0),
                _ => return self.spell(spelling, word, low, width, cycle),
            },
            (&Cell::Read { memory, .. }, [address]) => {
                let address = self.control(address, cycle - 1)?;
                let row = self.read(memory, address, self.job.at(cycle - 1))?;
                push_slice(spelling, row.iter().copied(), low, width);
                return Ok(());
            }
            (Cell::Logic(LogicOp::Plus), [a, b]) => {
                match a.nets().next().map(|run| netlist.net(run.1)) {
                    Some(Net {
                        cell: Cell::Not,
                        operands,
                        ..
                    }) if b.fixed() == Some(1)
                        && a.runs().count() == 1
                        && a.width() == operands[0].width() =>
                    {
                        let word = self.word(&operands[0], cycle)?;
                        decidable(
                            matches!(word, Symbolic::Tap { .. }),
                            "a word is negated that is no tap",
                        )?;
                        negated(word)?
                    }
                    _ => {
                        let (a, b) = (self.word(a, cycle)?, self.word(b, cycle)?);
                        self.table.plus(a, b)
                    }
                }
            }
            _ => {
                return Err(Fault::Undecided(
                    "a word passes a cell that is not followed",
                ));
            }
        };
        spelling.push(SymbolBits { symbol, low, width });
        Ok(())
    }

    fn read(&mut self, memory: u32, address: u128, stamp: Stamp) -> Decision<Rc<[SymbolBits]>> {
        let row = (self.ram.get_mut(&memory)).and_then(|rows| rows.get_mut(address as usize));
        let unwritten = || Fault::Wrong("a word is read that was never written".to_owned());
        let row = row.ok_or_else(unwritten)?;
        let is_overwritten = (row.written[0].as_ref())
            .is_some_and(|(_, write)| write.is_of_job(stamp) && write.cycle > stamp.cycle);
        let (bits, write) = row.written[usize::from(is_overwritten)]
            .clone()
            .ok_or_else(unwritten)?;
        let is_stale = matches!(write.trigger, Trigger::Hop(_)) && !write.is_of_job(stamp);
        right(!is_stale, "a hop reads what another has left")?;
        decidable(self.contract.is_before(write, stamp), UNCERTAIN_RAM)?;
        if !is_overwritten {
            // An earlier job's read can lie later in time.
            let earlier = row
                .read
                .map(|read| Some(read.cycle - self.contract.distance(read, stamp)?));
            let latest = earlier
                .unwrap_or(Some(stamp.cycle))
                .ok_or(Fault::Undecided(UNCERTAIN_RAM))?;
            row.read = Some(stamp.at(latest.max(stamp.cycle)));
        }
        Ok(bits)
    }

    /// Carries out a `Write` cell whose enable is high.
    pub(super) fn write(&mut self, net: &Net, cycle: i64) -> Decision {
        let (&Cell::Write { memory }, [data, _, address]) = (&net.cell, &net.operands[..]) else {
            return Ok(());
        };
        let (mut spelling, stamp) = (Spelling::new(), self.job.at(cycle));
        self.spell(&mut spelling, data, 0, data.width(), cycle)?;
        let address = self.control(address, cycle)? as usize;
        let row = (self.ram.get_mut(&memory)).and_then(|rows| rows.get_mut(address));
        let row = row
            .ok_or_else(|| Fault::Wrong("a word is written past the end of its RAM".to_owned()))?;
        let before = row
            .read
            .take()
            .or(row.written[0].as_ref().map(|write| write.1));
        decidable(
            before.is_none_or(|before| self.contract.is_before(before, stamp)),
            UNCERTAIN_RAM,
        )?;
        row.written = [Some((spelling[..].into(), stamp)), row.written[0].take()];
        Ok(())
    }
}

/// The last cycle of its job on which any sample that is still in RAM was read.
pub(super) fn latest_read(ram: &RamContents) -> i64 {
    let holds_sample = |row: &&RamRow| {
        row.written[0]
            .as_ref()
            .is_some_and(|write| write.1.trigger == Trigger::Sample)
    };
    let reads = ram
        .values()
        .flatten()
        .filter(holds_sample)
        .filter_map(|row| row.read);
    reads.fold(0, |latest, read| read.cycle.max(latest))
}

/// The memories of a module after a reset, when nothing in them is known.
pub(super) fn empty_ram(nets: &[Net]) -> RamContents {
    let memory = |net: &Net| match net.cell {
        Cell::Read { memory, depth } => {
            Some((memory, (0..depth).map(|_| RamRow::default()).collect()))
        }
        _ => None,
    };
    nets.iter().filter_map(memory).collect()
}
