//! The four uses of a buffer in a filter, each as the scan that writes and the scan that reads.

use super::buffer::{Release, StreamBuffer, Zeros};
use super::scan::{Axis, Loop, Scan};
use crate::hardware::netlist::count_bits;
use crate::hardware::schedule::{Feed, Framing};
use crate::math::transform::Convolution;

/// Every value takes this many columns, whether or not it has an imaginary part.
const PARTS: usize = 2;

fn buffer(
    meaning: &'static str,
    writer: Scan,
    written: Vec<usize>,
    reader: Scan,
    read: Vec<(isize, usize)>,
) -> StreamBuffer {
    StreamBuffer {
        meaning,
        writer,
        depths: vec![2; written.len()],
        written,
        reader,
        read,
        zeros: Zeros::None,
        is_double: false,
        release: Release::Started(0),
        widened: None,
        is_registered: false,
    }
}

/// Every sum of one count of each (radix, stride), with the first changing fastest.
fn offsets(digits: &[(usize, usize)]) -> Vec<usize> {
    digits.iter().fold(vec![0], |offsets, &(radix, stride)| {
        (0..radix)
            .flat_map(|count| offsets.iter().map(move |offset| offset + count * stride))
            .collect()
    })
}

/// The words of a beat of `feed`, from the places of its values. `imaginary` leads to a value's second word.
fn beat_words(
    feed: Feed,
    values: impl Iterator<Item = (isize, usize)>,
    imaginary: (isize, usize),
) -> Vec<(isize, usize)> {
    let parts = [(0, 0), imaginary];
    let words = |value: (isize, usize)| parts.map(|part| (value.0 + part.0, value.1 + part.1));
    (values.flat_map(|value| words(value).into_iter().take(feed.words() / feed.width()))).collect()
}

/// The bits of a signed word that holds any sample or tap, also when that is conjugated.
pub(super) fn feed_bits(convolution: &Convolution) -> u32 {
    let conjugated = u32::from(convolution.correlate && convolution.iq);
    let taps = convolution.reload_bits.map_or(0, |bits| bits + conjugated);
    taps.max(convolution.sample_bits + u32::from(convolution.unsigned))
}

/// Overlapping frames of each stream, for the hops that one replica takes.
pub(super) fn frames(framing: &Framing, convolution: &Convolution, replica: usize) -> StreamBuffer {
    let (feed, streams, channels) = (framing.feed, framing.streams(), framing.channels);
    let (width, values, words) = (feed.width(), framing.row_values(), convolution.words());
    // With one lane each stream has rows of its own. Several lanes fill a row with all of them.
    let is_narrow = framing.lanes == 1;
    let (group, spread) = if is_narrow {
        (streams, 1)
    } else {
        (1, streams)
    };
    let stream = |name, radix: usize, stride: usize| match is_narrow {
        true => Axis::rows(name, radix, stride as isize),
        false => Axis::columns(name, radix, stride * PARTS),
    };
    let row_beats = values * spread / framing.lanes;
    let filling = Axis::columns("column", row_beats, framing.lanes * PARTS);
    let writer = Scan::new(
        vec![Axis::rows("stream", group, 1).into(), filling.into()],
        group,
    );

    let (half, per_row, beats) = (
        framing.kept / values * group,
        values / width,
        framing.size / width,
    );
    let hop_rows = half << u32::from(framing.paired);
    let within_row = Axis::columns("place", per_row, width * spread * PARTS);
    let along = |rows: usize| Axis::rows("index", rows, group as isize);
    let (position, origin) = match framing.first {
        Some(first) => {
            let laps = Axis::repeats("lap", framing.size.div_ceil(framing.kept));
            (
                Loop::part(vec![within_row, along(half), laps], first / width, beats),
                0,
            )
        }
        None => {
            let overlap = framing.history() / width;
            let (rows, first) = (
                overlap.div_ceil(per_row),
                overlap.next_multiple_of(per_row) - overlap,
            );
            let axes = vec![within_row, along((first + beats).div_ceil(per_row))];
            (Loop::part(axes, first, beats), -((rows * group) as isize))
        }
    };
    let (imaginary, part) = match framing.paired {
        true => (
            (half as isize, 0),
            Axis::rows("part", feed.steps(), half as isize),
        ),
        false => ((0, 1), Axis::columns("part", feed.steps(), 1)),
    };
    let loops = vec![
        part.into(),
        position,
        stream("phase", framing.polyphase.inputs, channels).into(),
        Axis::rows(
            "partition",
            framing.partitions,
            (framing.piece / values * group) as isize,
        )
        .into(),
        Axis::repeats("round", framing.rounds().iter().product()).into(),
        stream("channel", channels, 1).into(),
    ];
    let reader = Scan {
        origin: origin + (replica * hop_rows) as isize,
        burst: 2,
        pitch: framing.frame_cycles,
        ..Scan::new(loops, framing.replicas * hop_rows)
    };
    let read = beat_words(
        feed,
        (0..width).map(|lane| (0, lane * spread * PARTS)),
        imaginary,
    );
    StreamBuffer {
        zeros: Zeros::BeforeFirst,
        widened: Some((feed_bits(convolution), !convolution.unsigned)),
        ..buffer(
            "The frame buffer: the samples in a circular buffer, read from each start as overlapping frames.",
            writer,
            offsets(&[(words, 1), (framing.lanes, PARTS)]),
            reader,
            read,
        )
    }
}

/// Makes a frame buffer so deep that no sample is overwritten before its last use, however fast the input comes.
pub(super) fn deep_enough(mut buffer: StreamBuffer, framing: &Framing) -> StreamBuffer {
    let Release::Started(wait) = buffer.release else {
        return buffer;
    };
    let (writer, reader, hop) = (&buffer.writer, &buffer.reader, framing.hop_beats());
    let hop_rows = reader.advance / framing.replicas;
    // From the base of a hop's frames to the end of its samples.
    let span =
        (hop_rows + framing.history().div_ceil(framing.row_values()) * writer.advance) as isize;
    let (lead, interval) = (1 + wait + buffer.read_stages(), framing.interval());
    let rows = |beat: usize| {
        let visit = reader.visit(beat);
        let cycles = lead + visit.cycle;
        let ahead = framing.margin() + 1 + cycles.min(hop * (1 + cycles / interval));
        span - visit.row + (ahead.div_ceil(writer.beats()) * writer.advance) as isize
    };
    let depth = (0..reader.beats()).map(rows).fold(2, isize::max) as usize;
    buffer.depths.fill(depth.next_power_of_two());
    buffer
}

/// The taps of each polyphase branch as a frame, filled up with zeros. Where they have transforms of
/// their own, the frames for all the branches leave side by side.
pub(super) fn taps(framing: &Framing, convolution: &Convolution) -> StreamBuffer {
    let (feed, taps) = (framing.feed, convolution.length());
    let direction = if convolution.correlate { -1 } else { 1 };
    let loading = vec![
        Axis::rows("tap", taps, direction).into(),
        Axis::columns("filter", framing.bank, PARTS).into(),
    ];
    let writer = Scan {
        origin: convolution.lead() as isize,
        ..Scan::new(loading, 0)
    };

    let [per_output, per_input, per_value] = framing.polyphase.strides();
    let ([phases, filters], rounds) = (framing.parallel, framing.rounds());
    let in_turn = |count: usize| if framing.shares_transform() { count } else { 1 };
    // Rows before the first wrap to rows after the last. Only padded taps that fill a frame must wrap into it.
    let reach = (framing.size + 2) * per_value as usize;
    // The rest of a partition's frame is read from rows far beyond the taps, which hold zeros.
    let (filled, beyond) = match framing.partitions {
        1 => (framing.size, 0),
        _ => (framing.piece, (reach + taps).next_power_of_two()),
    };
    let per_piece = framing.piece as isize * per_value;
    let axes = [
        Axis::columns("part", feed.steps(), 1),
        Axis::rows(
            "index",
            filled / feed.width(),
            per_value * feed.width() as isize,
        ),
        Axis::rows("filling", framing.size / filled, beyond as isize),
        Axis::rows("phase", framing.polyphase.inputs, per_input),
        Axis::rows("partition", framing.partitions, -per_piece),
        Axis::rows("round", rounds[0], per_output * phases as isize),
        Axis::columns("round", rounds[1], filters * PARTS),
        Axis::rows("branch", in_turn(phases), per_output),
        Axis::columns("branch", in_turn(filters), PARTS),
    ];
    let reader = Scan {
        origin: (framing.partitions as isize - 1) * per_piece - framing.padding as isize,
        burst: 3,
        pitch: framing.frame_cycles,
        ..Scan::new(axes.map(Loop::from).into(), 0)
    };
    let values = (0..framing.branches() / in_turn(framing.branches())).flat_map(|branch| {
        let row = (branch % phases) as isize * per_output;
        (0..feed.width() as isize)
            .map(move |lane| (row + lane * per_value, branch / phases * PARTS))
    });
    let bits = match taps + framing.padding > framing.size && framing.first.is_some() {
        true => count_bits(framing.size),
        false if framing.partitions > 1 => count_bits(framing.size / filled * beyond),
        false if per_value == 1 && framing.polyphase.outputs == 1 => count_bits(framing.size),
        false => count_bits(reach + taps),
    };
    StreamBuffer {
        zeros: Zeros::Beyond { rows: taps, bits },
        depths: vec![taps.next_power_of_two(); convolution.words()],
        is_double: framing.first.is_some(),
        widened: Some((feed_bits(convolution), true)),
        ..buffer(
            "The tap buffer: a set of taps, read from each start as frames that zeros fill up.",
            writer,
            (0..convolution.words()).collect(),
            reader,
            beat_words(feed, values, (0, 1)),
        )
    }
}

/// A sum of spectra, in the narrower beats of its inverse transform.
pub(super) fn narrowing(framing: &Framing) -> StreamBuffer {
    let (wide, narrow, beats) = (
        framing.feed.words(),
        framing.inverse_feed.words(),
        framing.frame_beats(),
    );
    let along = Loop::from(Axis::rows("index", beats, 1));
    let reading = vec![
        Axis::columns("place", wide / narrow, narrow).into(),
        along.clone(),
    ];
    buffer(
        "The spectrum in narrower beats, as only one frame in several needs an inverse transform.",
        Scan::new(vec![along], beats),
        (0..wide).collect(),
        Scan::new(reading, beats),
        (0..narrow).map(|word| (0, word)).collect(),
    )
    .released_early(framing.summed() * framing.frame_cycles)
}

/// The results of a hop, in the order of the port. A value has `words` words, and each beat that
/// comes holds, for each branch and each lane, that of one frame or those of a pair.
pub(super) fn results(framing: &Framing, words: usize) -> StreamBuffer {
    let ([phases, filters], rounds) = (framing.parallel, framing.rounds());
    let (channels, width, values) = (
        framing.channels,
        framing.inverse_feed.width(),
        framing.result_row_values(),
    );
    let (element, halves, rows) = (
        framing.bank * words,
        1 + usize::from(framing.paired),
        framing.kept / values,
    );
    // With one lane, what comes at different times goes to different rows. Several lanes need it in one.
    let is_narrow = framing.output_lanes == 1;
    let (group, per_phase) = if is_narrow {
        (rounds[0] * channels, element)
    } else {
        (1, channels * element)
    };
    let per_value = per_phase
        * if is_narrow {
            phases
        } else {
            framing.polyphase.outputs
        };
    let per_half = values * per_value;
    let (round, channel) = match is_narrow {
        true => (
            Axis::rows("round", rounds[0], channels as isize),
            Axis::rows("channel", channels, 1),
        ),
        false => (
            Axis::columns("round", rounds[0], phases * per_phase),
            Axis::columns("channel", channels, element),
        ),
    };
    let along = Axis::rows("index", rows, group as isize);
    let arriving = [
        Axis::columns("place", values / width, width * per_value),
        along,
        round,
        Axis::columns("round", rounds[1], filters * words),
        channel,
    ];
    let writer = Scan {
        burst: 2,
        step: framing.inverse_feed.steps(),
        pitch: framing.summed() * framing.frame_cycles,
        ..Scan::new(arriving.map(Loop::from).into(), rows * group)
    };
    let written = [
        (words, 1),
        (halves, per_half),
        (width, per_value),
        (phases, per_phase),
        (filters, words),
    ];

    let beat = framing.output_lanes * element;
    let within_row = match is_narrow {
        true => vec![
            channel,
            Axis::columns("phase", phases, per_phase),
            round,
            Axis::columns("lane", width, per_value),
        ],
        false => vec![Axis::columns("place", per_half / beat, beat)],
    };
    let leaving = within_row
        .into_iter()
        .chain([along, Axis::columns("half", halves, per_half)]);
    buffer(
        "The output buffer: the results of a hop, in the order and the lanes of the port.",
        writer,
        offsets(&written),
        Scan::new(leaving.map(Loop::from).collect(), rows * group),
        (0..beat).map(|word| (0, word)).collect(),
    )
    .released_early(framing.replicas * framing.interval())
}
