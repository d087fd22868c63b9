//! What a stream is to compute, from the definition and not from its passes.

use super::Job;
use crate::algorithms::dataflow::{Dataflow, packed_weights};
use crate::error::Result;
use crate::hardware::proof::{Claim, Outcome, Proved, prove_stream};
use crate::hardware::schedule::Circuit;
use crate::math::transform::{Function, Inputs, Scramble};
use crate::options::Order;

/// `to_spectrum` modules lead to a convolver's spectrum.
pub(in crate::generator::architecture) fn prove(
    job: &Job,
    circuit: &Circuit,
    to_spectrum: usize,
) -> Result<Proved> {
    let (transform, scramble) = (job.transform, Scramble::new(job.transform, job.lanes));
    let (field, extension, n) = (transform.field(), transform.extension(), transform.n());
    let prove = |result: Outcome, example: (Vec<u64>, Vec<u64>)| {
        let (radices, interleaved) = (&scramble.radices(), 1 + usize::from(scramble.halved));
        prove_stream(
            circuit,
            job.style.coding,
            &Claim {
                transform,
                radices,
                interleaved,
                has_gaps: job.has_gaps,
                result,
                example,
            },
        )
    };
    if let Some(kernel) = &job.kernel {
        let impulse = (0..n).map(|index| u64::from(index == 0)).collect();
        return prove(
            Outcome::Convolution {
                kernel,
                forward: to_spectrum,
            },
            (impulse, kernel.clone()),
        );
    }

    let (order, ordered) = match job.order {
        Order::Natural => ((0..n).collect(), transform.clone()),
        Order::Scrambled => (scramble.order(), transform.in_order(scramble.order())),
    };
    let input = Inputs::new(Function::Transform(ordered.clone()))
        .vectors(1)
        .concat();
    let example = (input.clone(), ordered.apply(&input));
    let (packed, weights) = (transform.packed_words(), packed_weights(transform));
    let (inputs, outputs, one_nth) = (
        transform.input_words(),
        transform.output_words(),
        field.inv(field.reduce(n as u128)),
    );
    // What word `from` of the input at `index` adds to word `to` of the output at `k`.
    let entry = |(index, from): (usize, usize), (k, to): (usize, usize)| {
        let cas = transform.cas(index * k);
        if !transform.inverse() {
            let word = packed
                .as_ref()
                .map_or(to, |packed| packed[k * outputs + to].1);
            return extension.mul(&transform.signal_basis()[from], cas).words()[word];
        }
        let (word, weight) = weights
            .as_ref()
            .map_or((from, 1), |weights| weights[index * inputs + from]);
        let product = extension.scale(
            &extension.mul(&extension.unit(word), cas),
            field.mul(weight, one_nth),
        );
        transform.project(&product).skip(to).take(1).sum()
    };
    match Dataflow::ends_in_layers(transform, job.order) {
        true => prove(
            Outcome::ToNatural(&|index, word, place| {
                entry((order[place / inputs], place % inputs), (index, word))
            }),
            example,
        ),
        false => prove(
            Outcome::FromNatural(&|index, word, place| {
                entry((index, word), (order[place / outputs], place % outputs))
            }),
            example,
        ),
    }
}
