//! Proves that the layers of a stream, one after the other, are the transform or the convolution.

use rustc_hash::FxHashMap;

use super::chain::Layer;
use super::waves::{Bases, Waves};
use crate::math::field::Element;
use crate::math::transform::Transform;

/// What a stream is said to compute, and hints that make the proof short. Wrong hints only make it fail.
pub(crate) struct Claim<'a> {
    pub(crate) transform: &'a Transform,
    /// The digits of the signal's index, in the order in which the steps from the signal take them.
    pub(crate) radices: &'a [usize],
    /// 2 where even and odd samples pass those steps as one complex value, and else 1.
    pub(crate) interleaved: usize,
    /// Whether the claim holds with gaps within a block too, and not only between blocks.
    pub(crate) has_gaps: bool,
    pub(crate) result: Outcome<'a>,
    /// An input block as residues, and the reference's result for it.
    pub(crate) example: (Vec<u64>, Vec<u64>),
}

/// An entry of a matrix, from (index, word) on the side in natural order, and a word's place on the other.
/// It must be a GF(p)-linear function of cas(index · k), with k fixed by that place.
pub(crate) type Entries<'a> = &'a dyn Fn(usize, usize, usize) -> u64;

pub(crate) enum Outcome<'a> {
    /// A transform whose input is in natural order.
    FromNatural(Entries<'a>),
    /// A transform whose output is in natural order.
    ToNatural(Entries<'a>),
    /// A cyclic convolution, whose first `forward` modules lead to the spectrum.
    Convolution { kernel: &'a [u64], forward: usize },
}

pub(super) fn prove(layers: &[Layer], claim: &Claim) -> Result<(), String> {
    let field = claim.transform.field();
    let apply = |block: Vec<u64>| {
        layers
            .iter()
            .fold(block, |block, layer| layer.apply(field, &block))
    };
    let (input, output) = &claim.example;
    if layers[0].inputs != input.len() || apply(input.clone()) != *output {
        return Err("it differs from the reference".to_owned());
    }
    if apply(vec![0; input.len()]).iter().any(|&word| word != 0) {
        return Err("an output is off by a constant".to_owned());
    }
    let bases = Bases::new(claim.transform, claim.radices, claim.interleaved);
    let holds = match claim.result {
        Outcome::FromNatural(entries) => has_entries(
            &bases,
            forward(&bases, layers, input.len())?,
            input.len(),
            entries,
        ),
        Outcome::ToNatural(entries) => has_entries(
            &bases,
            backward(&bases, layers, output.len())?,
            output.len(),
            entries,
        ),
        Outcome::Convolution {
            kernel,
            forward: count,
        } => {
            let (before, after) = layers.split_at(count);
            let (sources, targets) = (
                forward(&bases, before, input.len())?,
                backward(&bases, after, output.len())?,
            );
            is_convolution(
                &bases,
                claim.transform,
                kernel,
                sources.into_iter().zip(targets),
            )
        }
    };
    if holds {
        Ok(())
    } else {
        Err("its matrix is not the wanted one".to_owned())
    }
}

fn words_of_block(bases: &Bases, words: usize) -> Vec<Waves> {
    let each = words / bases.powers.len();
    (0..words)
        .map(|word| bases.word(word / each, word % each))
        .collect()
}

/// Each word after the layers, as a form on the input.
fn forward(bases: &Bases, layers: &[Layer], words: usize) -> Result<Vec<Waves>, String> {
    layers
        .iter()
        .try_fold(words_of_block(bases, words), |forms, layer| {
            let sum = |word: usize| {
                bases.sum(
                    layer
                        .terms(word)
                        .map(|(input, weight)| (&forms[input], weight)),
                )
            };
            (0..layer.outputs).map(sum).collect()
        })
}

/// For each word before the layers, what it adds to the output.
fn backward(bases: &Bases, layers: &[Layer], words: usize) -> Result<Vec<Waves>, String> {
    layers
        .iter()
        .rev()
        .try_fold(words_of_block(bases, words), |forms, layer| {
            let mut readers = vec![vec![]; layer.inputs];
            for (word, form) in forms.iter().enumerate() {
                layer
                    .terms(word)
                    .for_each(|(input, weight)| readers[input].push((form, weight)));
            }
            readers
                .into_iter()
                .map(|readers| bases.sum(readers.into_iter()))
                .collect()
        })
}

/// A sum of s geometric sequences that is 0 at s indices in a row is 0 at all. A form has one for
/// each wave, and an entry one for each conjugate of ζ^k and ζ^-k.
fn has_entries(bases: &Bases, forms: Vec<Waves>, words: usize, entries: Entries) -> bool {
    let (extension, n) = (bases.extension, bases.powers.len());
    let is_gaussian = bases
        .powers
        .get(1)
        .is_none_or(|zeta| zeta.as_gaussian().is_some());
    let conjugates = if is_gaussian {
        2
    } else {
        2 * extension.degree()
    };
    let times_n = extension.scale(&extension.one(), extension.field().reduce(n as u128));
    forms.into_iter().enumerate().all(|(place, form)| {
        let form = bases.in_spectrum(form);
        (0..words / n).all(|word| {
            let waves = || {
                form.terms
                    .iter()
                    .filter(|term| term.0.word as usize == word)
            };
            (0..n.min(waves().count() + 2 * conjugates)).all(|index| {
                let value = waves().fold(extension.zero(), |sum, (wave, value)| {
                    let power = &bases.powers[wave.frequency as usize * index % n];
                    extension.add(&sum, &extension.mul(value, power))
                });
                value == extension.scale(&times_n, entries(index, word, place))
            })
        })
    })
}

/// A convolution takes the input's wave of frequency f to the output's of -f, times 1/N and the
/// kernel's Fourier transform at f, and to no other.
fn is_convolution(
    bases: &Bases,
    transform: &Transform,
    kernel: &[u64],
    words: impl Iterator<Item = (Waves, Waves)>,
) -> bool {
    let (extension, n) = (bases.extension, bases.powers.len());
    let mut matrix: FxHashMap<(usize, usize), Element> = FxHashMap::default();
    for (source, target) in words {
        let (source, target) = (bases.in_spectrum(source), bases.in_spectrum(target));
        for ((from, a), (to, b)) in source
            .terms
            .iter()
            .flat_map(|from| target.terms.iter().map(move |to| (from, to)))
        {
            let entry = matrix
                .entry((from.frequency as usize, to.frequency as usize))
                .or_insert_with(|| extension.zero());
            *entry = extension.add(entry, &extension.mul(a, b));
        }
    }
    let times_n = extension.field().reduce(n as u128);
    let diagonal =
        transform
            .fourier_of(kernel)
            .into_iter()
            .enumerate()
            .all(|(frequency, value)| {
                let entry = matrix.remove(&(frequency, (n - frequency) % n));
                entry.unwrap_or_else(|| extension.zero()) == extension.scale(&value, times_n)
            });
    diagonal && matrix.into_values().all(|entry| entry == extension.zero())
}
