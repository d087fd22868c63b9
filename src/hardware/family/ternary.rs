//! Ternary adders: two adders in a row as one LUT6_2 and one place on the carry chain for each bit.
//!
//! The LUT of a bit is a full adder on the three words. Its second output, the carry, goes to the LUT of the
//! next bit, and the chain adds those carries to the sums.

use std::borrow::Cow;
use std::ops::Range;

use super::{Area, Fabric, fusions};
use crate::hardware::netlist::{Bus, Cell, Net, NetId, Netlist, copied, mask};

/// An adder and its guest as the sum of three words and a carry, cut to the adder's width.
pub(crate) struct TernaryAdder {
    pub(super) guest: NetId,
    /// Each word, and the bits of it that are inverted.
    pub(crate) words: [(Bus, u128); 3],
    pub(crate) carry: bool,
    /// The bits whose full adder has a carry that varies. The others need no LUT6_2.
    pub(crate) paired: u128,
    /// The bits on the carry chain. Those above are plain logic.
    pub(crate) chain: Range<u32>,
    pub(super) area: Area,
    /// What it saves in LUTs and places on the chain together.
    saving: u64,
}

fn majority([a, b, c]: [u128; 3]) -> u128 {
    a & b | a & c | b & c
}

fn parity([a, b, c]: [u128; 3]) -> u128 {
    a ^ b ^ c
}

fn size(area: Area) -> u64 {
    area.luts + area.carries
}

/// The operands of an adder, each with the bits that it inverts.
fn addends(net: &Net) -> [(Bus, u128); 2] {
    let is_inverted = matches!(net.cell, Cell::Add { invert: true, .. });
    let flips = [0, mask(net.operands[1].width() * u32::from(is_inverted))];
    [0, 1].map(|operand| (net.operands[operand].clone(), flips[operand]))
}

/// The adder whose whole result is the top of `bus`, and the bit at which that starts.
fn adder_on_top(netlist: &Netlist, bus: &Bus) -> Option<(NetId, u32)> {
    let (shift, id, run) = bus.nets().last()?;
    let net = netlist.net(id);
    let is_whole = run.width == net.width && bus.one_bits() >> shift == 0;
    (matches!(net.cell, Cell::Add { .. }) && is_whole && netlist.keeps_its_carry(net))
        .then_some((id, shift))
}

/// The three words and the carry of an adder whose `operand` has `guest` from bit `shift` up.
fn three_words(net: &Net, operand: usize, guest: &Net, shift: u32) -> ([(Bus, u128); 3], bool) {
    let (outer, [(b, _), (c, c_flips)]) = (addends(net), addends(guest));
    let ((sum, sum_flips), a) = (&outer[operand], outer[1 - operand].clone());
    let (b, c) = (sum.below(shift).then(&b), c.shifted(shift));
    let (mut b_flips, mut c_flips) = (0, c_flips << shift);
    let carry = *sum_flips != 0;
    if carry {
        // Over n bits, !b + !c + 1 is 2^(n + 1) - 1 - (b + c). Constant bits above b make that !(b + c).
        let n = b.width().max(c.width()).min(sum.width());
        b_flips = mask(n) | sum_flips.wrapping_sub(mask(n + 1));
        c_flips ^= mask(n);
    }
    let words = [a, (b, b_flips), (c, c_flips)];
    let cut = |(bus, flips): (Bus, u128)| (bus.resized(net.width), flips & mask(net.width));
    (words.map(cut), carry)
}

impl Fabric {
    /// Whether a sum of three words that has this width is one adder.
    pub(crate) fn adds_three(&self, netlist: &Netlist, width: u32) -> bool {
        self.has_time_for(netlist, self.lut_delay + self.adder_time(width))
    }

    /// The adder with that guest which saves the most, if any saves something and the clock allows it.
    pub(super) fn ternary(
        &self,
        netlist: &Netlist,
        net: &Net,
        may_take: impl Fn(NetId) -> bool,
    ) -> Option<TernaryAdder> {
        let Cell::Add { chain: 3.., .. } = net.cell else {
            return None;
        };
        let with_guest = |operand: usize| {
            let (guest, shift) = adder_on_top(netlist, &net.operands[operand])?;
            let timing = may_take(guest).then(|| self.timing(net, false))?;
            let delay = self.lut_delay + timing.through + timing.tail;
            if self.cuts(net) || self.cuts(netlist.net(guest)) || !self.has_time_for(netlist, delay)
            {
                return None;
            }
            let (words, carry) = three_words(net, operand, netlist.net(guest), shift);
            let (paired, chain, area) = self.columns(net, &words, carry);
            let apart = self.cell_area(netlist, net) + self.cell_area(netlist, netlist.net(guest));
            (area.luts <= apart.luts && size(area) < size(apart)).then(|| TernaryAdder {
                guest,
                words,
                carry,
                paired,
                chain,
                area,
                saving: size(apart) - size(area),
            })
        };
        (0..2)
            .filter_map(with_guest)
            .max_by_key(|adder| adder.saving)
    }

    /// The bits that take a LUT6_2, those on the chain, and the area of all.
    fn columns(
        &self,
        net: &Net,
        words: &[(Bus, u128); 3],
        carry: bool,
    ) -> (u128, Range<u32>, Area) {
        let (width, top) = (net.width, net.width - 1);
        let signals = words.each_ref().map(|word| word.0.variable_bits());
        let ones = words.each_ref().map(|word| word.0.one_bits() ^ word.1);
        let constants = [0, 1, 2].map(|word| ones[word] & !signals[word]);
        let has_signal = signals[0] | signals[1] | signals[2];
        let paired = majority(signals) | has_signal & parity(constants);
        let has_carry = paired << 1;
        let inverted = parity(ones) ^ ((majority(constants) & !paired) << 1 | u128::from(carry));
        let busy = paired | has_signal & has_carry | (has_signal | has_carry) & inverted;
        // With no carry in, bit 0 needs no chain. Nor does a top bit that is only the chain's carry out.
        let start = u32::from(!carry);
        let is_bare = (has_signal | has_carry | inverted) >> top & 1 == 0;
        let mut end = width - u32::from(is_bare);
        let spills = matches!(net.cell, Cell::Add { chain, .. } if chain < width);
        if spills && end - start > 1 && (end - start) % self.carry_block == 1 {
            end -= 1;
        }
        let above = match is_bare && end == top {
            true => 0,
            false => width - end + (paired >> end).count_ones(),
        };
        let area = Area {
            carries: (end - start).next_multiple_of(self.carry_block).into(),
            ..Area::luts((busy & mask(end)).count_ones() + above)
        };
        (paired, start..end, area)
    }

    /// The netlist with a copy of a sum for each of its readers, wherever all of them can then take it as a
    /// guest. So the 8 adders of a 4-point Hadamard transform become 6.
    pub(crate) fn with_guests_copied<'a>(&self, netlist: &'a Netlist) -> Cow<'a, Netlist> {
        let mut guests: Vec<Option<usize>> = vec![None; netlist.nets.len()];
        let mut is_copied = vec![false; netlist.nets.len()];
        for sum in self.best_guests(netlist).iter().filter(|sum| sum.len() > 2) {
            is_copied[sum[0]] = true;
            sum[1..]
                .iter()
                .for_each(|&reader| guests[reader] = Some(sum[0]));
        }
        if !is_copied.contains(&true) {
            return Cow::Borrowed(netlist);
        }
        let (mut result, mut copies) = (netlist.emptied(), vec![]);
        for (id, net) in netlist.nets.iter().enumerate() {
            if let Some(guest) = guests[id] {
                copies[guest] = result.copy(&netlist.nets[guest], &copies);
            }
            copies.push(match is_copied[id] {
                true => Bus::default(),
                false => result.copy(net, &copies),
            });
        }
        result.wire_ports(netlist, |bus| copied(bus, &copies));
        Cow::Owned(result)
    }

    /// Sums that are worth being guests, each followed by its readers. No adder is in two of these lists.
    fn best_guests(&self, netlist: &Netlist) -> Vec<Vec<usize>> {
        let mut offers = self.offers(netlist);
        let mut is_taken = vec![false; netlist.nets.len()];
        // Greedy set packing: first the offers that save the most beside those that they rule out.
        let mut wanted = vec![0; netlist.nets.len()];
        for (adders, saving) in &offers {
            adders.iter().for_each(|&adder| wanted[adder] += saving);
        }
        offers.sort_by_cached_key(|(adders, saving)| {
            let rivals: u64 = adders.iter().map(|&adder| wanted[adder] - saving).sum();
            (rivals << 10) / saving
        });
        let mut take = |adders: &Vec<usize>| {
            let is_free = adders.iter().all(|&adder| !is_taken[adder]);
            adders.iter().for_each(|&adder| is_taken[adder] |= is_free);
            is_free
        };
        let lists = offers.into_iter().map(|offer| offer.0);
        lists.filter(|adders| take(adders)).collect()
    }

    /// Each sum that all its readers can take, followed by those, and what that saves.
    fn offers(&self, netlist: &Netlist) -> Vec<(Vec<usize>, u64)> {
        if !self.packs(netlist) {
            return vec![];
        }
        let nets = &netlist.nets;
        let mut is_free: Vec<bool> = (nets.iter())
            .map(|net| matches!(net.cell, Cell::Add { .. }))
            .collect();
        // An adder that holds a table or a multiplexer has no room left.
        for (net, host) in nets.iter().zip(fusions(self, netlist, 0)) {
            if let Some(host) = host.filter(|_| !matches!(net.cell, Cell::Add { .. })) {
                is_free[host as usize] = false;
            }
        }
        let mut reads: Vec<(NetId, usize)> = vec![];
        for (reader, net) in nets.iter().enumerate() {
            let runs = net.operands.iter().flat_map(Bus::nets);
            reads.extend(runs.map(|run| (run.1, reader)));
        }
        let ported = netlist.ports().flat_map(Bus::nets);
        reads.extend(ported.map(|run| (run.1, nets.len())));
        reads.retain(|read| is_free[read.0 as usize]);
        reads.sort_unstable();
        let offer = |reads: &[(NetId, usize)]| {
            let guest = reads[0].0;
            let is_usable = |read: &(NetId, usize)| is_free.get(read.1) == Some(&true);
            if !reads.iter().all(is_usable) || reads.windows(2).any(|pair| pair[0] == pair[1]) {
                return None;
            }
            let saving = |read: &(NetId, usize)| {
                Some(
                    self.ternary(netlist, &nets[read.1], |net| net == guest)?
                        .saving,
                )
            };
            let copies =
                (reads.len() as u64 - 1) * size(self.cell_area(netlist, netlist.net(guest)));
            let saving = reads
                .iter()
                .map(saving)
                .sum::<Option<u64>>()?
                .checked_sub(copies)?;
            let adders = [guest as usize]
                .into_iter()
                .chain(reads.iter().map(|read| read.1));
            (saving > 0).then(|| (adders.collect(), saving))
        };
        reads
            .chunk_by(|a, b| a.0 == b.0)
            .filter_map(offer)
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hardware::netlist::{Range, Slot};
    use crate::math::field::Fp;
    use crate::options::Target;

    /// Inputs of these widths, in a field that leaves ternary adders time.
    fn with_inputs(widths: &[u32]) -> (Netlist, Vec<Bus>) {
        let slot = |&width: &u32| Slot::of(Range::up_to(mask(width)));
        let mut netlist = Netlist::new(Fp::new(65_519), widths.iter().map(slot).collect());
        let inputs = (0..widths.len()).map(|word| netlist.input(word)).collect();
        (netlist, inputs)
    }

    fn add(netlist: &mut Netlist, a: &Bus, b: &Bus, invert: bool) -> Bus {
        let cell = Cell::Add { invert, chain: 64 };
        netlist.add("", cell, [a.clone(), b.clone()])
    }

    #[test]
    fn three_words_and_a_carry_equal_the_two_adders() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let widths = [(); 4].map(|()| random.u32(1..10));
            let (mut netlist, inputs) = with_inputs(&widths);
            let padded = |bus: &Bus, random: &mut fastrand::Rng| {
                bus.then(&Bus::constant(random.u128(..4), random.u32(..3)))
            };
            let [a, b, c] = [0, 1, 2].map(|word| padded(&inputs[word], &mut random));
            let (shift, operand) = (random.u32(..4), random.usize(..2));
            let sum = inputs[3]
                .resized(shift)
                .then(&add(&mut netlist, &b, &c, random.bool()));
            let mut pair = [a.clone(), a];
            pair[operand] = sum.resized(sum.width() + random.u32(..3));
            add(&mut netlist, &pair[0], &pair[1], random.bool());
            assert_eq!(adder_on_top(&netlist, &pair[operand]), Some((4, shift)));

            let mut values = widths.map(|width| random.u128(..=mask(width))).to_vec();
            for net in &netlist.nets[4..] {
                let value = |operand: usize| net.operands[operand].read(|net| values[net as usize]);
                let width = |operand: usize| net.operands[operand].width();
                values.extend(net.cell.compute(7, net.width, 2, value, width));
            }
            let (words, carry) = three_words(netlist.net(5), operand, netlist.net(4), shift);
            let words = words.map(|(bus, flips)| bus.read(|net| values[net as usize]) ^ flips);
            let sum = words.iter().sum::<u128>() + u128::from(carry);
            assert_eq!(sum & mask(netlist.net(5).width), values[5]);
        }
    }

    #[test]
    fn a_hadamard_transform_of_four_points_takes_six_adders_if_the_clock_allows() {
        let (mut netlist, x) = with_inputs(&[16; 4]);
        for invert in [false, true] {
            let [a, b] = [0, 2].map(|word| add(&mut netlist, &x[word], &x[word + 1], invert));
            let outputs = [false, true].map(|invert| add(&mut netlist, &a, &b, invert));
            netlist.outputs.extend(outputs);
        }
        let adders = |fabric: Fabric| {
            let copied = fabric.with_guests_copied(&netlist);
            let fused = fusions(&fabric, &copied, 0);
            fused.iter().filter(|host| host.is_none()).count() - x.len()
        };
        let xilinx = Fabric::new(Target::Xilinx7, false);
        assert_eq!(adders(xilinx), 6);
        assert_eq!(adders(xilinx.for_period(2500)), 8);
        assert_eq!(adders(xilinx.for_cells(crate::options::Cells::Plain)), 8);
        assert_eq!(adders(Fabric::new(Target::Ecp5, false)), 8);
    }
}
