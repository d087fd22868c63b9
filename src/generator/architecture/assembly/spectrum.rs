//! The work between the transforms: the product of a frame's spectrum and that of the taps, and a decimator's sum over its phases.

use super::spectrum_rom::SpectrumRom;
use super::step::{GrowingChain, residue, residue_slot};
use crate::error::Result;
use crate::hardware::arithmetic::tuned::Word;
use crate::hardware::netlist::{Bus, Formula, Module, Netlist, Range, Rhythm, Slot, mask};
use crate::hardware::schedule::{Feed, Framing};
use crate::math::field::Fp;
use crate::math::transform::{Complex, Convolution, Fourier, Transform};

/// The taps of one of a branch's pages, as a frame.
pub(crate) fn page_taps(
    framing: &Framing,
    convolution: &Convolution,
    branch: usize,
    page: usize,
) -> Vec<Complex> {
    let ([phases, filters], inputs) = (framing.parallel, framing.polyphase.inputs);
    let (round, rounds) = (page / framing.summed(), framing.rounds()[0]);
    let (output, filter) = (
        round % rounds * phases + branch % phases,
        round / rounds * filters + branch / phases,
    );
    let [per_output, per_input, per_value] = framing.polyphase.strides();
    // The earliest frame comes first, and meets the last piece.
    let skipped = (framing.partitions - 1 - page % framing.summed() / inputs) * framing.piece;
    let first = output as isize * per_output
        + (page % inputs) as isize * per_input
        + skipped as isize * per_value;
    let mut frame = vec![[0, 0]; framing.size];
    for index in 0..framing.piece {
        if let Ok(tap) = usize::try_from(first + index as isize * per_value)
            && tap < convolution.length()
        {
            frame[(index + framing.padding) % framing.size] = convolution.weight(filter, tap);
        }
    }
    frame
}

/// The words of a frame's spectrum, in the order in which the forward transform gives them.
pub(super) fn of_frame(transform: &Transform, feed: Feed, frame: &[Complex]) -> Vec<u64> {
    let residue = |&word: &i64| transform.field().reduce_signed(word.into());
    let words = Vec::from_iter(frame.as_flattened().iter().map(residue));
    let spectrum = Fourier::Forward.of(transform, &words);
    (Fourier::frequencies(transform, feed.words()).into_iter())
        .flat_map(|k| [spectrum[2 * k], spectrum[2 * k + 1]])
        .collect()
}

/// Adds the negative of each imaginary word after all the others. Where parts come in turn, any word may be one.
pub(super) fn negate(chain: &mut GrowingChain, feed: Feed) -> Result<()> {
    let imaginary = || (0..feed.width()).map(|lane| (2 * lane + 1) % feed.words());
    let copies = (0..feed.words()).map(Formula::Copy);
    let formulas: Vec<Formula> =
        (copies.chain(imaginary().map(|word| Formula::Sum(vec![(word, -1)], 0)))).collect();
    let title = ("negate", "The imaginary parts again, with the other sign.");
    chain.residues(title, false, &formulas, |cells, inputs| {
        let negated = |word: usize| {
            let negative = Word {
                negative: true,
                ..Word::plain(inputs[word].clone())
            };
            residue(cells, &negative)
        };
        inputs
            .iter()
            .cloned()
            .chain(imaginary().map(negated))
            .collect()
    })
}

/// Pairs each word of a spectrum with the words of the taps' that multiply it. Those are in `table`, or else in RAM.
pub(super) fn operands(
    name: &str,
    framing: &Framing,
    field: Fp,
    branch: usize,
    table: Option<&SpectrumRom>,
) -> Module {
    let (feed, bits, rows) = (
        framing.feed,
        field.bits(),
        framing.pages() * framing.frame_beats(),
    );
    let mut netlist = Netlist::sequential(
        "The words of z[k] and of H[k] that are multiplied, where H is the taps' spectrum.",
        &vec![residue_slot(field); feed.words() + feed.width()],
    );
    let n = &mut netlist;
    let (mut valid, words) = (n.input_valid(), n.input_words());
    let loaded = framing.reloading.map(|reloading| {
        if !reloading.shared {
            let slots = vec![residue_slot(field); feed.words()];
            return (
                n.flag_input("taps_valid"),
                n.side_input("taps_data", &slots),
                1,
            );
        }
        let is_taps = n.flag_input("is_taps");
        let loads = n.all([&valid, &is_taps]);
        valid = n.unless(&valid, &is_taps);
        (loads, words[..feed.words()].to_vec(), framing.branches())
    });
    let (row, _) = n.counter("row", rows, &valid);
    let (factors, wait) = match (loaded, table) {
        (Some((loads, spectrum, turns)), _) => {
            // Taps that borrow the transform come branch by branch.
            let (address, is_last) = n.counter("loaded_row", rows, &loads);
            let ends = n.all([&loads, &is_last]);
            let (turn, _) = n.counter("loaded_branch", turns, &ends);
            let is_own = n.equals(&turn, (branch % turns) as u128);
            let writes = n.all([&loads, &is_own]);
            let value = |words: &[Bus]| {
                let (memory, width) = (n.new_memory(), words.len() as u32 * bits);
                n.write(
                    memory,
                    words.iter().cloned().collect(),
                    writes.clone(),
                    address.clone(),
                );
                let read = n.read(memory, rows, &row, width, Range::up_to(mask(width)));
                let factor = |low: u32| n.earlier("factor", &read.slice(low, bits), 1);
                Vec::from_iter((0..width).step_by(bits as usize).map(factor))
            };
            (spectrum.chunks(2).flat_map(value).collect(), 2)
        }
        (None, Some(table)) => table.read(n, framing, field, &row),
        (None, None) => (vec![], 0),
    };
    let words: Vec<Bus> = words
        .iter()
        .map(|word| n.earlier("word", word, wait))
        .collect();
    let latency = wait + 2 * (feed.steps() - 1);
    n.outputs = match feed {
        Feed::Serial => {
            let is_second = n.earlier("is_second", &row.below(1), wait);
            in_turn(n, [&words[0], &words[1], &factors[0]], &is_second)
        }
        _ => {
            let pairs = |lane: usize| {
                let ([x, y], [c, s]) = (
                    [0, 1].map(|part| &words[2 * lane + part]),
                    [0, 1].map(|part| &factors[2 * lane + part]),
                );
                [x, c, &words[feed.words() + lane], s, x, s, y, c].map(Bus::clone)
            };
            (0..feed.width()).flat_map(pairs).collect()
        }
    };
    n.valid = n.earlier_flag("is_read", &valid, latency);
    Module::new(name, netlist, Rhythm::steady(1, latency))
}

/// Where the parts take turns: the terms of the real result while the imaginary word comes, and then the others.
fn in_turn(n: &mut Netlist, [word, negated, factor]: [&Bus; 3], is_second: &Bus) -> Vec<Bus> {
    let (word_1, factor_1) = (n.earlier("word", word, 1), n.earlier("factor", factor, 1));
    let word_2 = n.earlier("word", &word_1, 1);
    let other = n.choose(is_second, negated, &word_2);
    let other = n.earlier("operand", &other, 1);
    let [real, imaginary] = [&factor_1, factor].map(|part| {
        let held = n.register("held", part.width(), None);
        n.drive(&held, part, is_second);
        held
    });
    vec![word_2, real, other, imaginary]
}

/// Each result is the sum of two products. The input has each word, followed by its factor.
pub(super) fn multiply(chain: &mut GrowingChain) -> Result<()> {
    let formula = |at: usize| Formula::Products(vec![(at, at + 1, 1), (at + 2, at + 3, 1)]);
    let formulas: Vec<Formula> = (0..chain.slots.len()).step_by(4).map(formula).collect();
    chain.residues(
        ("filter", "z[k] <- z[k] * H[k]"),
        false,
        &formulas,
        |cells, inputs| {
            let result = |words: &[Bus]| {
                let pairs = [0, 2].map(|at| (words[at].clone(), words[at + 1].clone()));
                let sum = cells.sum_of_products(&pairs);
                let narrow = cells.narrowed(&sum);
                residue(cells, &narrow)
            };
            inputs.chunks(4).map(result).collect()
        },
    )
}

/// The words that [`accumulator`] gives.
pub(super) fn sum_slot(framing: &Framing, field: Fp) -> Slot {
    Slot::of(Range::up_to(
        u128::from(field.p() - 1) * framing.summed() as u128,
    ))
}

/// Adds up the spectra of a decimator's phases, or of the partitions, as integers, and gives each sum with the last of them.
pub(super) fn accumulator(name: &str, framing: &Framing, field: Fp, is_fast: bool) -> Module {
    const LEAST_STAGES: usize = 3;
    let (beats, phases) = (framing.frame_beats(), framing.summed());
    // A fast core's block RAM has its output register. A sum must be written before the next frame reads it.
    let held = usize::from(is_fast && beats > LEAST_STAGES + 1);
    let stages = LEAST_STAGES + held;
    let mut netlist = Netlist::sequential(
        format!(
            "The sum of the spectra of {phases} frames, each times its own taps, which then need one inverse transform."
        ),
        &vec![residue_slot(field); framing.feed.words()],
    );
    let n = &mut netlist;
    let (valid, words, width) = (
        n.input_valid(),
        n.input_words(),
        sum_slot(framing, field).width,
    );
    let (row, ends_frame) = n.counter("row", beats, &valid);
    let ends_frame = n.all([&valid, &ends_frame]);
    let (phase, is_last) = n.counter("phase", phases, &ends_frame);
    let (is_first, leaves) = (n.equals(&phase, 0), n.all([&valid, &is_last]));
    let is_later = n.not(&is_first);
    let (is_later, writes) = (
        n.earlier("is_later", &is_later, 1 + held),
        n.earlier_flag("writes", &valid, stages),
    );
    let (written, _) = n.counter("written_row", beats, &writes);
    for word in words {
        let memory = n.new_memory();
        let stored = n.read(memory, beats, &row, width, Range::up_to(mask(width)));
        let stored = n.earlier("stored", &stored, held);
        let stored = n.gated("", &stored, &is_later);
        let (so_far, word) = (
            n.earlier("so_far", &stored, 1),
            n.earlier("word", &word, stages - 1),
        );
        let sum = n.plus(&so_far, &word);
        let sum = n.earlier("sum", &sum, 1);
        n.write(memory, sum.clone(), writes.clone(), written.clone());
        n.outputs.push(sum);
    }
    n.valid = n.earlier_flag("leaves", &leaves, stages);
    let latency = (phases - 1) * framing.frame_cycles + stages;
    Module::new(name, netlist, Rhythm::steady(1, latency))
}
