//! Compares each result with the definition of the filter, as a sum of samples times taps modulo each prime.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::fault::{Decision, Fault, WorkLimit, decidable, right};
use super::symbols::{ConvolutionSum, SymbolTable, Symbolic};
use crate::math::transform::Convolution;

/// Which word of the output is due.
#[derive(Clone, Copy)]
struct Due {
    filter: usize,
    part: usize,
    phase: usize,
    /// The first word of its newest sample, or in a block, of the sample at its own place.
    anchor: i64,
    /// The words of a block.
    span: Option<i64>,
}

impl Due {
    fn new(convolution: &Convolution, word: usize) -> Self {
        let (words, result) = (convolution.words(), word / convolution.output_words());
        Self {
            filter: word % convolution.output_words() / words,
            part: word % words,
            phase: result / convolution.channels * convolution.decimate % convolution.interpolate,
            anchor: convolution.newest_sample(result as u64) as i64 * words as i64,
            span: convolution.cycle.map(|cycle| (cycle * words) as i64),
        }
    }

    /// Where a word of the input lies, seen from the anchor. Places in a block wrap around.
    fn offset(self, sample: i64) -> i64 {
        let distance = sample - self.anchor;
        self.span.map_or(distance, |span| {
            (sample / span - self.anchor / span) * span + distance.rem_euclid(span)
        })
    }
}

/// The weight of each word of the input, by its offset, and of its product with each loaded tap.
type Weights = FxHashMap<(i64, Option<u32>), u64>;

/// The check of the output port's words, in their order.
#[derive(Default)]
pub(super) struct ResultCheck {
    pub(super) words: usize,
    /// The cycle of a hop on which its first results must leave.
    pub(super) first_cycle: i64,
    /// The set of taps that is in use, counted from the reset.
    pub(super) set: usize,
    /// Whether a result has been right only because the samples before the first are zeros.
    pub(super) has_used_zeros: bool,
    /// For each way in which a residue is made, the greatest offset whose weight is wrong.
    /// Few ways occur, since most results are made as the one before, from samples that lie further on.
    known: FxHashMap<SmallVec<[i64; 16]>, Option<i64>>,
}

impl ResultCheck {
    pub(super) fn check(
        &mut self,
        result: Symbolic,
        table: &SymbolTable,
        work: &WorkLimit,
    ) -> Decision {
        let due = Due::new(table.convolution, self.words);
        let wrong = || {
            Fault::Wrong(format!(
                "word {} of the output is not the filter's",
                self.words
            ))
        };
        let Symbolic::Rounded { first, primes } = result else {
            return Err(wrong());
        };
        for &residue in &table.residues[first as usize..][..primes as usize] {
            let Symbolic::Convolved { sum, word } = residue else {
                return Err(wrong());
            };
            let (sum, word) = (&table.convolutions[sum as usize], i64::from(word));
            let mut way = smallvec![
                self.set as i64,
                due.filter as i64,
                due.part as i64,
                due.phase as i64,
                word % 2
            ];
            for (kernel, halves) in &sum.summands {
                let terms = &table.kernels[*kernel][word as usize % 2];
                let wraps = terms
                    .last()
                    .is_some_and(|last| last.back > word || word - terms[0].back >= sum.words);
                way.push(*kernel as i64);
                for half in halves {
                    let Some(half) = half else {
                        way.push(i64::MIN);
                        continue;
                    };
                    let goes_round = sum.words % 2 == 0 && half.at(sum.words / 2) == half.first;
                    way.extend([
                        due.offset(half.at(word / 2)),
                        half.stride,
                        if wraps && !goes_round { word } else { -1 },
                    ]);
                    self.has_used_zeros |= half.first < 0;
                }
            }
            work.spend(way.len() / 4)?;
            let latest = match self.known.get(&way) {
                Some(&latest) => latest,
                None => {
                    let latest = self.latest_wrong(due, sum, word, table, work)?;
                    *self.known.entry(way).or_insert(latest)
                }
            };
            if latest.is_some_and(|offset| due.span.is_some() || due.anchor + offset >= 0) {
                return Err(wrong());
            }
            self.has_used_zeros |= latest.is_some();
        }
        self.words += 1;
        Ok(())
    }

    fn latest_wrong(
        &self,
        due: Due,
        sum: &ConvolutionSum,
        word: i64,
        table: &SymbolTable,
        work: &WorkLimit,
    ) -> Decision<Option<i64>> {
        let (convolution, field, mut weights) = (table.convolution, sum.field, Weights::default());
        let set_words = convolution.taps.len() * convolution.words();
        let mut add = |sample: i64, tap: Option<u32>, weight: u64| {
            let known = weights.entry((sample, tap)).or_default();
            *known = field.add(*known, weight);
        };
        for (kernel, halves) in &sum.summands {
            let terms = &table.kernels[*kernel][word as usize % 2];
            work.spend(2 * terms.len())?;
            for term in terms {
                let is_current = term
                    .tap
                    .is_none_or(|tap| tap as usize / set_words == self.set);
                decidable(is_current, "the taps of two sets may be mixed")?;
                let place = (word - term.back).rem_euclid(sum.words);
                if let Some(half) = halves[place as usize % 2] {
                    add(due.offset(half.at(place / 2)), term.tap, term.weight);
                }
            }
        }

        // y = Σ h·x, where a part of h meets one part of x, and j times j is −1.
        let (words, length) = (convolution.words(), convolution.length());
        for (age, index) in (0..).zip((due.phase..length).step_by(convolution.interpolate)) {
            for part in 0..words {
                let sign = if part > due.part { -1 } else { 1 };
                let back = age * (convolution.channels * words) as i64 - (part ^ due.part) as i64;
                let offset = match due.span {
                    None => -back,
                    Some(span) => ((convolution.lead() * words) as i64 - back).rem_euclid(span),
                };
                let (tap, weight) = match convolution.reload_bits {
                    None => (None, convolution.weight(due.filter, index)[part]),
                    Some(_) => {
                        let (place, signs) = convolution.loaded_tap(due.filter, index);
                        (
                            Some((self.set * set_words + place * words + part) as u32),
                            signs[part],
                        )
                    }
                };
                add(offset, tap, field.reduce_signed(-sign * i128::from(weight)));
            }
        }
        Ok((weights
            .into_iter()
            .filter(|(_, weight)| *weight != 0)
            .map(|(key, _)| key.0))
        .max())
    }

    /// A period must give as many results as its samples are worth, so that the next lies to its samples as this one does.
    pub(super) fn check_rate(
        convolution: &Convolution,
        sample_words: usize,
        result_words: usize,
    ) -> Decision {
        let group = convolution.words() * convolution.channels * convolution.n();
        let is_whole = sample_words.is_multiple_of(group)
            && result_words.is_multiple_of(group * convolution.bank);
        let keeps_up = result_words * convolution.decimate
            == sample_words * convolution.bank * convolution.interpolate;
        right(
            is_whole && keeps_up,
            "it gives too few results, or too many",
        )
    }
}
