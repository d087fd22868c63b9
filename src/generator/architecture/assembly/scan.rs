//! Address generators: nested loops, each of whose counters moves along the rows or the columns of a buffer.

use crate::hardware::netlist::{Bus, Netlist, count_bits};

/// One counter of a loop.
#[derive(Clone, Copy, Debug)]
pub(super) struct Axis {
    name: &'static str,
    radix: usize,
    /// How far each count moves.
    rows: isize,
    columns: usize,
}

impl Axis {
    pub(super) fn rows(name: &'static str, radix: usize, rows: isize) -> Self {
        Self {
            name,
            radix,
            rows,
            columns: 0,
        }
    }

    pub(super) fn columns(name: &'static str, radix: usize, columns: usize) -> Self {
        Self {
            name,
            radix,
            rows: 0,
            columns,
        }
    }

    /// One that visits the same places again.
    pub(super) fn repeats(name: &'static str, radix: usize) -> Self {
        Self::rows(name, radix, 0)
    }
}

/// `count` steps of a mixed-radix counter, from the number `first` on.
#[derive(Clone, Debug)]
pub(super) struct Loop {
    /// Fastest first.
    axes: Vec<Axis>,
    first: usize,
    count: usize,
}

impl From<Axis> for Loop {
    fn from(axis: Axis) -> Self {
        Self::part(vec![axis], 0, axis.radix)
    }
}

impl Loop {
    /// `count` is at most the product of the radices.
    pub(super) fn part(axes: Vec<Axis>, first: usize, count: usize) -> Self {
        Self { axes, first, count }
    }

    /// Each axis with its count on one step.
    fn counts(&self, step: usize) -> impl Iterator<Item = (&Axis, usize)> {
        let mut rest = self.first + step;
        self.axes.iter().map(move |axis| {
            let count = rest % axis.radix;
            rest /= axis.radix;
            (axis, count)
        })
    }
}

/// The places that the beats of one period visit. Each period lies `advance` rows after the one before.
#[derive(Clone, Debug)]
pub(super) struct Scan {
    /// Fastest first.
    pub(super) loops: Vec<Loop>,
    /// The row that the first period counts from.
    pub(super) origin: isize,
    pub(super) advance: usize,
    /// The first `burst` loops take a beat every `step` cycles, and begin again every `pitch`.
    pub(super) burst: usize,
    pub(super) step: usize,
    pub(super) pitch: usize,
}

/// One beat of a scan.
#[derive(Clone, Copy)]
pub(super) struct Visit {
    pub(super) cycle: usize,
    /// Counted from the period's base.
    pub(super) row: isize,
    pub(super) column: usize,
}

impl Scan {
    /// One burst of a beat on every cycle.
    pub(super) fn new(loops: Vec<Loop>, advance: usize) -> Self {
        Self {
            burst: loops.len(),
            loops,
            origin: 0,
            advance,
            step: 1,
            pitch: 0,
        }
    }

    pub(super) fn beats(&self) -> usize {
        self.loops.iter().map(|own| own.count).product()
    }

    pub(super) fn burst_beats(&self) -> usize {
        self.loops[..self.burst]
            .iter()
            .map(|own| own.count)
            .product()
    }

    fn counts(&self, mut beat: usize) -> impl Iterator<Item = (&Axis, usize)> {
        self.loops.iter().flat_map(move |own| {
            let step = beat % own.count;
            beat /= own.count;
            own.counts(step)
        })
    }

    pub(super) fn visit(&self, beat: usize) -> Visit {
        let burst = self.burst_beats();
        let mut visit = Visit {
            cycle: beat / burst * self.pitch + beat % burst * self.step,
            row: 0,
            column: 0,
        };
        for (axis, count) in self.counts(beat) {
            visit.row += axis.rows * count as isize;
            visit.column += axis.columns * count;
        }
        visit
    }

    fn axes(&self) -> impl Iterator<Item = &Axis> {
        self.loops.iter().flat_map(|own| &own.axes)
    }

    /// The registers between the counters and an address. `has_offset` says whether a port adds rows of its own.
    pub(super) fn address_stages(&self, has_offset: bool) -> usize {
        let moving = self.axes().filter(|axis| axis.rows != 0 && axis.radix > 1);
        let terms = moving.count() + usize::from(self.advance > 0);
        let has_constant = has_offset || self.advance == 0 && self.origin != 0;
        count_bits(terms.max(1)) as usize + usize::from(has_constant)
    }

    /// The counters, which move on with `step`. Addresses have `bits`.
    pub(super) fn counters(&self, netlist: &mut Netlist, step: &Bus, bits: u32) -> Counters {
        let mut counters = Counters {
            counts: vec![],
            terms: vec![],
            ends: vec![],
            bits,
        };
        let mut step = step.clone();
        for own in &self.loops {
            let ends = counters.add_loop(netlist, own, &step);
            step = netlist.all([&step, &ends]);
            counters.ends.push(ends);
        }
        counters
    }

    /// A register that holds the row of each period's base. `has_sign` keeps its top bit for rows
    /// before the first, and `ends` is high on a period's last beat.
    pub(super) fn base(
        &self,
        netlist: &mut Netlist,
        name: &'static str,
        ends: &Bus,
        bits: u32,
        has_sign: bool,
    ) -> Bus {
        let base = netlist.register(name, bits, Some(self.origin as u128));
        let mut next = netlist.offset(&base, self.advance as i128);
        if has_sign {
            // Once it is past the first row, it may wrap without becoming negative.
            let stays = Bus::bit(self.advance < 1 << (bits - 1));
            let sign = netlist.all([&stays, &base.top_bit(), &next.top_bit()]);
            next = next.below(bits - 1).then(&sign);
        }
        netlist.drive(&base, &next, ends);
        base
    }

    /// Whether the counters stand at this beat.
    pub(super) fn is_at(&self, netlist: &mut Netlist, counters: &Counters, beat: usize) -> Bus {
        let wanted = self.counts(beat).map(|(_, count)| count);
        has_counts(
            netlist,
            counters.counts.iter().map(|own| &own.1).zip(wanted),
        )
    }

    /// A flag that is high from this beat to the end of the period, for a scan of one loop that moves on with `step`.
    pub(super) fn has_reached(
        &self,
        netlist: &mut Netlist,
        name: &'static str,
        counters: &Counters,
        step: &Bus,
        beat: usize,
    ) -> Bus {
        let Some(before) = beat.checked_sub(1) else {
            return Bus::bit(true);
        };
        let (flag, arrives) = (netlist.flag(name), self.is_at(netlist, counters, before));
        let next = netlist.set_or_keep(&arrives, &flag, &counters.ends[0]);
        netlist.drive(&flag, &next, step);
        flag
    }
}

fn has_counts<'a>(netlist: &mut Netlist, counts: impl Iterator<Item = (&'a Bus, usize)>) -> Bus {
    let equal: Vec<Bus> = counts
        .map(|(bus, count)| netlist.equals(bus, count as u128))
        .collect();
    netlist.all(&equal)
}

/// A scan's registers.
pub(super) struct Counters {
    counts: Vec<(Axis, Bus)>,
    /// What each axis adds to the row.
    terms: Vec<Bus>,
    /// High while each loop is at its last step.
    pub(super) ends: Vec<Bus>,
    bits: u32,
}

impl Counters {
    fn add_loop(&mut self, n: &mut Netlist, own: &Loop, step: &Bus) -> Bus {
        let is_whole = own.count == own.axes.iter().map(|axis| axis.radix).product::<usize>();
        let counts: Vec<Bus> = (own.counts(0))
            .map(|(axis, first)| n.register(axis.name, count_bits(axis.radix), Some(first as u128)))
            .collect();
        // Found a step ahead, so that no comparison lies in the carry from loop to loop.
        let ends = match own.count.checked_sub(2) {
            None => Bus::bit(true),
            Some(before) => {
                let wanted = own.counts(before).map(|(_, count)| count);
                let (ends, next) = (n.flag("ends"), has_counts(n, counts.iter().zip(wanted)));
                n.drive(&ends, &next, step);
                ends
            }
        };
        let restarts = if is_whole {
            Bus::bit(false)
        } else {
            ends.clone()
        };
        let mut carry = Bus::bit(true);
        for ((axis, first), count) in own.counts(0).zip(counts) {
            let is_top = match own.first == 0 && own.count == axis.radix && is_whole {
                true => ends.clone(),
                false => n.equals(&count, axis.radix as u128 - 1),
            };
            let moves = n.any([&carry, &restarts]);
            let enable = n.all([step, &moves]);
            let drive = |n: &mut Netlist, register: &Bus, stride: isize, wraps: &Bus| {
                let (width, next) = (register.width(), n.offset(register, stride as i128));
                let next = n.choose(wraps, &Bus::zeros(width), &next);
                let start = Bus::constant((first as isize * stride) as u128, width);
                let next = n.choose(&restarts, &start, &next);
                n.drive(register, &next, &enable);
            };
            let overflows = axis.radix.is_power_of_two();
            drive(
                n,
                &count,
                1,
                &if overflows {
                    Bus::bit(false)
                } else {
                    is_top.clone()
                },
            );
            if axis.rows != 0 && axis.radix > 1 {
                let term = if axis.rows > 0 && axis.rows.unsigned_abs().is_power_of_two() {
                    count.shifted(axis.rows.trailing_zeros()).resized(self.bits)
                } else {
                    let term = n.register(
                        "offset",
                        self.bits,
                        Some((first as isize * axis.rows) as u128),
                    );
                    drive(n, &term, axis.rows, &is_top);
                    term
                };
                self.terms.push(term);
            }
            carry = n.all([&carry, &is_top]);
            self.counts.push((*axis, count));
        }
        ends
    }

    /// The sum of `base` and the axes' rows, by a tree with a register after each adder.
    pub(super) fn row(&self, netlist: &mut Netlist, base: Option<Bus>) -> Bus {
        let mut terms: Vec<Bus> = self.terms.iter().cloned().chain(base).collect();
        while terms.len() > 1 {
            let sum = |pair: &[Bus]| {
                let sum = netlist.plus(&pair[0], pair.get(1).unwrap_or(&Bus::default()));
                netlist.earlier("row", &sum, 1)
            };
            terms = terms.chunks(2).map(sum).collect();
        }
        terms.pop().unwrap_or(Bus::zeros(self.bits))
    }

    /// The counters that choose a column, as they were `cycles` ago.
    pub(super) fn selects(&self, netlist: &mut Netlist, cycles: usize) -> Vec<ColumnSelect> {
        let moving = (self.counts.iter()).filter(|(axis, _)| axis.columns > 0 && axis.radix > 1);
        let select = |(axis, count): &(Axis, Bus)| ColumnSelect {
            count: netlist.earlier(axis.name, count, cycles),
            columns: (0..axis.radix).map(|count| count * axis.columns).collect(),
        };
        moving.map(select).collect()
    }
}

/// A counter, and how many columns on each of its counts lies.
pub(super) struct ColumnSelect {
    pub(super) count: Bus,
    pub(super) columns: Vec<usize>,
}
