//! The least and greatest value of every net, for inputs in range.

use smallvec::SmallVec;

use super::bus::{Bus, NetId, Run, mask};
use super::{Cell, Net, Netlist, signed_value, width_of};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Range {
    pub(crate) min: u128,
    pub(crate) max: u128,
}

impl Range {
    pub(crate) fn up_to(max: u128) -> Self {
        Self { min: 0, max }
    }

    pub(crate) fn contains(self, value: u128) -> bool {
        (self.min..=self.max).contains(&value)
    }

    fn inverted(self, width: u32) -> Self {
        Self {
            min: mask(width) - self.max,
            max: mask(width) - self.min,
        }
    }

    fn plus(self, other: Self) -> Self {
        Self {
            min: self.min.saturating_add(other.min),
            max: self.max.saturating_add(other.max),
        }
    }

    fn around(ranges: impl Iterator<Item = Self>) -> Self {
        ranges
            .reduce(|a, b| Self {
                min: a.min.min(b.min),
                max: a.max.max(b.max),
            })
            .unwrap_or(Self::up_to(0))
    }
}

impl Netlist {
    pub(crate) fn range(&self, bus: &Bus) -> Range {
        self.range_of_sum(&[bus])
    }

    /// Slices of one net are bounded together: that is why a folded carry cannot carry again.
    pub(crate) fn range_of_sum(&self, buses: &[&Bus]) -> Range {
        let constant = buses.iter().map(|bus| bus.one_bits()).sum();
        let mut range = Range {
            min: constant,
            max: constant,
        };
        let mut runs: SmallVec<[(u32, NetId, Run); 8]> =
            buses.iter().flat_map(|bus| bus.nets()).collect();
        runs.sort_unstable_by_key(|&(_, net, _)| net);
        for slices in runs.chunk_by(|a, b| a.1 == b.1) {
            let net = self.net(slices[0].1);
            let sum_at = |value: u128| {
                slices
                    .iter()
                    .map(|&(position, _, run)| (value >> run.low & mask(run.width)) << position)
                    .sum::<u128>()
            };
            let is_top = |run: Run| run.low + run.width == net.width;
            let tops = slices.iter().filter(|slice| is_top(slice.2));
            let min = tops
                .map(|&(position, _, run)| net.range.min >> run.low << position)
                .sum();
            let limit = net.range.max;
            let max = match slices {
                [(position, _, run)] => (limit >> run.low).min(mask(run.width)) << position,
                // The sum grows with every bit, so below the limit it peaks where one bit gives way to all under it.
                _ => (0..net.width)
                    .filter(|bit| limit >> bit & 1 == 1)
                    .map(|bit| sum_at((limit >> bit << bit) - 1))
                    .fold(sum_at(limit), u128::max),
            };
            range = range.plus(Range { min, max });
        }
        range
    }

    /// The table indices that the operands can reach, each with the operands' values.
    pub(crate) fn reachable(
        &self,
        operands: &[Bus],
    ) -> impl Iterator<Item = (usize, SmallVec<[u128; 2]>)> {
        let fields: SmallVec<[(u32, Range); 2]> = operands
            .iter()
            .map(|bus| (bus.width(), self.range(bus)))
            .collect();
        let inputs: u32 = fields.iter().map(|field| field.0).sum();
        (0..1usize << inputs).filter_map(move |index| {
            let mut rest = index as u128;
            let values = fields.iter().map(|&(width, range)| {
                let value = rest & mask(width);
                rest >>= width;
                range.contains(value).then_some(value)
            });
            Some((index, values.collect::<Option<_>>()?))
        })
    }

    /// The least and greatest result of a `Reduce` cell, as integers.
    pub(crate) fn reduced_range(&self, operand: &Bus, windows: &[super::Window]) -> (i128, i128) {
        let range = self.range(operand);
        let ends = windows
            .iter()
            .skip(1)
            .map(|next| next.start.saturating_sub(1))
            .chain([range.max]);
        let starts = [range.min]
            .into_iter()
            .chain(windows.iter().skip(1).map(|window| window.start));
        let least = starts
            .zip(windows)
            .map(|(start, window)| start as i128 + window.addend)
            .min();
        let greatest = ends
            .zip(windows)
            .map(|(end, window)| end as i128 + window.addend)
            .max();
        (least.unwrap_or(0), greatest.unwrap_or(0))
    }

    /// The least and greatest signed result of an offset-binary `MultiplyAdd`.
    pub(crate) fn signed_products(&self, operands: &[Bus]) -> (i128, i128) {
        let ends = |operand: usize| {
            let (range, width) = (self.range(&operands[operand]), operands[operand].width());
            [range.min, range.max].map(|end| signed_value(end, width))
        };
        let ([a, b], [c, d], [least, greatest]) = (ends(0), ends(1), ends(2));
        let corners = [a * c, a * d, b * c, b * d].into_iter();
        (
            corners.clone().fold(i128::MAX, i128::min) + least,
            corners.fold(i128::MIN, i128::max) + greatest,
        )
    }

    /// Whether an adder is wide enough for any operands in range, and not only for those that can meet.
    pub(crate) fn keeps_its_carry(&self, adder: &Net) -> bool {
        adder.operands.iter().all(|bus| bus.width() < adder.width)
            || (self.output_range(&adder.cell, &adder.operands))
                .is_some_and(|range| range.max <= mask(adder.width))
    }

    /// The range of a cell's output, or `None` where any bits may appear.
    pub(crate) fn output_range(&self, cell: &Cell, operands: &[Bus]) -> Option<Range> {
        let range = |operand: usize| self.range(&operands[operand]);
        let inverse = |operand: usize| range(operand).inverted(operands[operand].width());
        let entry = |value: u64| Range {
            min: value.into(),
            max: value.into(),
        };
        Some(match cell {
            Cell::Input { word } => self.inputs[*word].range,
            Cell::Add { invert: false, .. } => self.range_of_sum(&[&operands[0], &operands[1]]),
            Cell::Add { invert: true, .. } => range(0).plus(inverse(1)),
            Cell::Not => inverse(0),
            Cell::Table(table) => Range::around(
                self.reachable(operands)
                    .map(|(index, _)| entry(table.entries[index])),
            ),
            Cell::Reduce { signed: true, .. } => return None,
            Cell::Reduce { windows, .. } => {
                let (min, max) = self.reduced_range(&operands[0], windows);
                // A negative result would wrap, and so does its bound, past any width.
                Range {
                    min: min as u128,
                    max: if min < 0 { u128::MAX } else { max as u128 },
                }
            }
            Cell::Modular { .. } | Cell::Shoup => Range::up_to(u128::from(self.field.p() - 1)),
            Cell::MultiplyAdd {
                offset_binary: true,
            } => {
                let (least, greatest) = self.signed_products(operands);
                let half = 1 << width_of((-least - 1).max(greatest) as u128);
                Range {
                    min: (least + half) as u128,
                    // The net needs its sign bit even where every result is negative.
                    max: (greatest.max(0) + half) as u128,
                }
            }
            Cell::Gate => Range::up_to(range(0).max),
            Cell::MultiplyAdd {
                offset_binary: false,
            } => Range::up_to(range(0).max.saturating_mul(range(1).max)).plus(range(2)),
            Cell::Select { inverted } => Range::around((1..operands.len()).map(|i| {
                if inverted >> (i - 1) & 1 == 1 {
                    inverse(i)
                } else {
                    range(i)
                }
            })),
            Cell::Register | Cell::Delay { .. } | Cell::Hold | Cell::Shortcut { .. } => range(0),
            Cell::Rom(words) => Range::around(words.iter().map(|&word| entry(word))),
            Cell::InputValid | Cell::Flag => Range::up_to(1),
            Cell::Count { size } => Range::up_to(*size as u128 - 1),
            Cell::Read { .. }
            | Cell::Logic(_)
            | Cell::State { .. }
            | Cell::Write { .. }
            | Cell::Accumulate { .. }
            | Cell::Total { .. }
            | Cell::BeatSequencer(_) => {
                return None;
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::field::Fp;

    #[test]
    fn sums_of_slices_stay_in_their_range_and_reach_its_top() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..2000 {
            let max = random.u128(1..512);
            let limits = Range {
                min: if random.bool() {
                    0
                } else {
                    random.u128(..=max)
                },
                max,
            };
            let mut netlist = Netlist::new(
                Fp::new(7),
                [crate::hardware::netlist::Slot::of(limits)].into(),
            );
            let net = netlist.input(0);
            let mut slice = || {
                net.slice(random.u32(..9), random.u32(..9))
                    .then(&Bus::constant(random.u128(..4), random.u32(..3)))
            };
            let buses = [slice().then(&slice()), slice()];
            let range = netlist.range_of_sum(&[&buses[0], &buses[1]]);
            let sums: Vec<u128> = (limits.min..=max)
                .map(|value| buses.iter().map(|bus| bus.read(|_| value)).sum())
                .collect();
            assert!(
                sums.iter().all(|&sum| range.contains(sum)),
                "{buses:?} on {limits:?}"
            );
            assert!(
                limits.min > 0 || sums.contains(&range.max),
                "{buses:?} on {limits:?}"
            );
        }
    }
}
