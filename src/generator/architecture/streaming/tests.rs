//! The proof must catch any damage to a stream.

use super::*;
use crate::generator::architecture::tests::{
    damage_to_each_module_is_caught, each_is_caught, flipped_entry, job, longer_delay, stuck_select,
};
use crate::hardware::netlist::{BeatSequence, Bus, Cell, Net};
use crate::math::transform::Transform;
use crate::options::{Order, Signal, Target};

/// The prime, the length, the signal, the order, and whether it convolves.
type Stream = (u64, usize, Signal, Order, bool);

const STREAMS: [Stream; 4] = [
    (8191, 256, Signal::Base, Order::Natural, false),
    (8191, 256, Signal::Gaussian, Order::Scrambled, false),
    (127, 128, Signal::Base, Order::Natural, true),
    (719, 120, Signal::Base, Order::Natural, false),
];

/// Gives `check` each stream's circuit, and its proof.
fn with_each(
    streams: &[Stream],
    cells: Cells,
    check: impl Fn(&Circuit, &dyn Fn(&Circuit) -> bool),
) {
    for &(p, n, signal, order, convolves) in streams {
        let transform = Transform::new(&TransformSpec {
            signal,
            ..TransformSpec::new(p, n)
        })
        .unwrap();
        let job = Job {
            kernel: convolves.then(|| (0..n as u64).map(|tap| (tap.pow(3) + 5) % p).collect()),
            order,
            ..job(&transform, 1, Target::Xilinx7, cells)
        };
        let (circuit, to_spectrum) = pipelined(&job, &dataflow(&job));
        check(&circuit, &|circuit| {
            claim::prove(&job, circuit, to_spectrum).is_ok()
        });
    }
}

fn is_caught_in(streams: &[Stream], cells: Cells, damage: impl Fn(&Net) -> Option<Net>) {
    with_each(streams, cells, |circuit, holds| {
        each_is_caught(circuit, holds, &damage)
    });
}

#[test]
fn damage_to_each_kind_of_stage_is_caught() {
    with_each(&STREAMS, Cells::Tuned, |circuit, holds| {
        damage_to_each_module_is_caught(circuit, holds)
    });
}

#[test]
fn a_wrong_twiddle_is_caught() {
    is_caught_in(&STREAMS, Cells::Tuned, |net| {
        flipped_entry(net, &["factor", "arc"], 0)
    });
}

#[test]
fn a_wrong_table_of_a_plain_multiplier_is_caught() {
    is_caught_in(&STREAMS, Cells::Plain, |net| {
        flipped_entry(net, &["factor"], 0)
    });
}

#[test]
fn a_wrong_delay_is_caught() {
    is_caught_in(&STREAMS, Cells::Tuned, longer_delay);
}

#[test]
fn a_stuck_select_is_caught() {
    is_caught_in(&STREAMS, Cells::Tuned, stuck_select);
}

#[test]
fn a_wrong_address_is_caught() {
    is_caught_in(&STREAMS, Cells::Tuned, |net| {
        let mut wrong = matches!(net.cell, Cell::Read { .. }).then(|| net.clone())?;
        wrong.operands[0] = Bus::zeros(1).then(&net.operands[0].above(1));
        Some(wrong)
    });
}

/// With no gaps such a core would be right. So it is on a convolver's way back, where none can come.
#[test]
fn a_reader_that_does_not_wait_for_its_writer_is_caught() {
    is_caught_in(&STREAMS[..2], Cells::Tuned, |net| match net.cell {
        Cell::BeatSequencer(BeatSequence {
            span,
            rounds: 2,
            led: 1,
        }) if span > 1 && span.is_power_of_two() => Some(Net {
            cell: Cell::BeatSequencer(BeatSequence {
                span: 1,
                rounds: 2 * span,
                led: 1,
            }),
            ..net.clone()
        }),
        _ => None,
    });
}
