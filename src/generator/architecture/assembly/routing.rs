//! Small modules that pass or drop whole beats.

use super::scan::{Axis, Scan};
use crate::hardware::netlist::{Bus, Module, Netlist, Rhythm, Slot};
use crate::hardware::schedule::{Feed, Framing};

/// The beats of a frame's results before the first that is kept.
fn dropped_beats(framing: &Framing) -> usize {
    framing.inverse_feed.beats(framing.size - framing.kept)
}

/// The overlap discard. Where a value's words come in turn, all the real words leave before the imaginary ones.
pub(super) fn discard(framing: &Framing, slots: &[Slot]) -> Module {
    let (feed, dropped) = (framing.inverse_feed, dropped_beats(framing));
    let mut netlist = Netlist::sequential(
        format!(
            "Overlap discard: of each frame's {} results the last {} are kept. The sums of the others have wrapped around.",
            framing.size, framing.kept
        ),
        slots,
    );
    let n = &mut netlist;
    let (valid, words) = (n.input_valid(), n.input_words());
    let frame = Scan::new(
        vec![Axis::repeats("beat", feed.beats(framing.size)).into()],
        0,
    );
    let counters = frame.counters(n, &valid, 0);
    let is_kept = frame.has_reached(n, "is_kept", &counters, &valid, dropped);
    let (_, is_whole) = n.counter("part", feed.steps(), &valid);
    n.valid = n.all([&valid, &is_kept, &is_whole]);
    if feed == Feed::Serial {
        n.outputs = words
            .iter()
            .map(|word| n.earlier("real_part", word, 1))
            .collect();
    }
    n.outputs.extend(words);
    Module::new(
        "discard",
        netlist,
        Rhythm::steady(1, dropped + feed.steps() - 1),
    )
}

/// Joins `count` streams of which at most one has a beat at a time. Stream i has the ports `valid{i}` and `data{i}`.
pub(super) fn merge(name: &str, count: usize, slots: &[Slot]) -> Module {
    let mut netlist = Netlist::sequential("Passes on the beat of whichever stream has one.", &[]);
    let n = &mut netlist;
    let streams = Vec::from_iter((0..count).map(|stream| {
        (
            n.flag_input(&format!("valid{stream}")),
            n.side_input(&format!("data{stream}"), slots),
        )
    }));
    let valid = n.any(streams.iter().map(|stream| &stream.0));
    n.valid = n.earlier_flag("has_beat", &valid, 1);
    for word in 0..slots.len() {
        let chosen = (streams[1..].iter())
            .fold(streams[0].1[word].clone(), |other, (valid, words)| {
                n.choose(valid, &words[word], &other)
            });
        let chosen = n.earlier("word", &chosen, 1);
        n.outputs.push(chosen);
    }
    Module::new(name, netlist, Rhythm::steady(1, 1))
}

/// Marks the first results of each hop that is the first to start after new taps. The results come
/// `latency` cycles after their start, and the mark leaves `delay` cycles after them.
pub(super) fn mark(framing: &Framing, latency: usize, delay: usize) -> Module {
    let mut netlist = Netlist::sequential("Marks the first results from a new set of taps.", &[]);
    let n = &mut netlist;
    let (valid, start_taps) = (n.input_valid(), n.flag_input("start_taps"));
    let starts = n.side_input("start", &vec![super::step::any_word(1); framing.replicas]);
    let (start, is_new) = (n.any(&starts), n.flag("is_new"));
    let next = n.set_or_keep(&start_taps, &is_new, &start);
    n.update(&is_new, &next);

    n.section("A FIFO holds that flag for each hop that is on its way.");
    let depth = latency.div_ceil(framing.interval()) + 1;
    let (newest, _) = n.counter("newest", depth, &start);
    let entry = |place: usize| {
        let (entry, is_own) = (n.flag("was_new"), n.equals(&newest, place as u128));
        let enable = n.all([&start, &is_own]);
        n.drive(&entry, &is_new, &enable);
        entry
    };
    let entries: Vec<Bus> = (0..depth).map(entry).collect();
    let (beat, _) = n.counter("beat", framing.result_beats(), &valid);
    let is_first = n.equals(&beat, 0);
    let begins = n.all([&valid, &is_first]);
    let (oldest, _) = n.counter("oldest", depth, &begins);
    let was_new = n.multiplexed(&oldest, &entries);
    let marks = n.all([&begins, &was_new]);
    let marks = n.earlier_flag("marks", &marks, delay);
    n.side_output("out_new_taps", &[marks]);
    Module::new("mark", netlist, Rhythm::steady(1, delay))
}
