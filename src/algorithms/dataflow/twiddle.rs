//! Products of a stream's values with elements of the field.

use std::sync::Arc;

use super::layout::{Layout, Spread};
use super::mix::is_free;
use super::tap::TapList;
use super::{Dataflow, Mix, Tap, TwiddleRom};
use crate::math::field::{Element, Extension, Matrix};

/// The bits of the widest factor that one DSP block takes in every family.
const NARROW_MULTIPLIER: u32 = 16;

/// A product by one element, word by word.
pub(super) enum Times {
    /// By a + bj, in a field of this degree: each real word meets only its own j word.
    Gaussian {
        parts: [u64; 2],
        degree: usize,
    },
    Any(Matrix),
}

impl Times {
    /// `is_gaussian` must say the same for all the factors of a pass.
    pub(super) fn new(extension: &Extension, factor: &Element, is_gaussian: bool) -> Self {
        match factor.as_gaussian().filter(|_| is_gaussian) {
            Some(parts) => Self::Gaussian {
                parts: parts.into(),
                degree: extension.degree(),
            },
            None => Self::Any(extension.matrix_of(|value| extension.mul(value, factor))),
        }
    }

    /// The terms of one word of the product, given the value's words. With `is_real`, the factor is real.
    pub(super) fn taps(&self, word: usize, is_real: bool, value: impl Fn(usize) -> Tap) -> TapList {
        let parts = if is_real { 1 } else { 2 };
        match self {
            Self::Gaussian {
                parts: [a, b],
                degree,
            } => {
                let other = || {
                    value((word + degree) % (2 * degree))
                        .times(*b)
                        .negated_if(word < *degree)
                };
                let own = value(word).times(*a);
                [own].into_iter().chain((!is_real).then(other)).collect()
            }
            Self::Any(matrix) => {
                let row = matrix.row(word);
                let degree = row.len() / 2;
                let sources =
                    (0..parts * degree).map(|index| (word / degree * degree + index) % row.len());
                sources
                    .map(|source| value(source).times(row[source]))
                    .collect()
            }
        }
    }
}

/// A twiddle pass: the value at each position times one of `factors`.
pub(super) struct Twiddles<'a> {
    pub(super) extension: &'a Extension,
    pub(super) layout: Layout,
    pub(super) factors: Vec<Element>,
    /// Whether those are the powers of a root, all times one scale.
    pub(super) are_roots: bool,
    /// The rows that a table can have at no more cost than fewer.
    pub(super) table_rows: usize,
    /// The factor of each position.
    pub(super) angles: Vec<usize>,
    pub(super) meaning: String,
}

impl Twiddles<'_> {
    pub(super) fn add_to(self, flow: &mut Dataflow) {
        let none = vec![false; self.layout.beats() * self.layout.columns()];
        self.add_negating(flow, &none);
    }

    /// Leaves the words that `negated` marks, beat by beat, with the wrong sign, if that costs nothing.
    pub(super) fn add_negating(self, flow: &mut Dataflow, negated: &[bool]) {
        let layout = self.layout;
        let is_negated = |position: usize, word: usize| {
            let (beats, column) = layout.places(position, word);
            negated[beats.start * layout.columns() + column]
        };
        let parts: Option<Vec<(u64, u64)>> =
            self.factors.iter().map(Element::as_gaussian).collect();
        // Three products need two more long tables, which cost more than a narrow multiplier.
        let prefers_four = self.has_wheel() && flow.field.bits() <= NARROW_MULTIPLIER;
        match parts {
            Some(parts)
                if layout.spread == Spread::Whole
                    && !prefers_four
                    && self.needs_tables(flow, &parts) =>
            {
                // Conjugates would take the factors off their circle.
                if self.has_wheel() {
                    return self.by_three_products(flow, parts, |_, _| false);
                }
                self.by_three_products(flow, parts, is_negated);
            }
            _ => self.by_matrix(flow, parts.as_deref(), is_negated),
        }
        flow.owe_signs(negated);
    }

    /// With more than two lanes, each one's table is as short as a quadrant anyway.
    fn has_wheel(&self) -> bool {
        self.are_roots && self.layout.lanes <= 2 && TwiddleRom::suits(self.factors.len())
    }

    /// Whether the factors are not free, and change from beat to beat in every lane.
    fn needs_tables(&self, flow: &Dataflow, parts: &[(u64, u64)]) -> bool {
        let is_cheap = |part: u64| {
            part == 0 || is_free(part, flow.rotates) || is_free(flow.field.neg(part), flow.rotates)
        };
        let lanes = self.layout.lanes;
        (0..lanes).all(|lane| {
            let mut angles = self.angles[lane..].iter().step_by(lanes);
            angles.clone().any(|&angle| angle != self.angles[lane])
                && angles.any(|&angle| !is_cheap(parts[angle].0) || !is_cheap(parts[angle].1))
        })
    }

    fn by_matrix(
        self,
        flow: &mut Dataflow,
        parts: Option<&[(u64, u64)]>,
        is_negated: impl Fn(usize, usize) -> bool,
    ) {
        let layout = self.layout;
        let mut mix = Mix::new(layout, |position, words| {
            let times = Times::new(
                self.extension,
                &self.factors[self.angles[position]],
                parts.is_some(),
            );
            for (word, taps) in words.iter_mut().enumerate() {
                let value = |source| {
                    layout
                        .tap(position, source)
                        .negated_if(is_negated(position, word))
                };
                *taps = times.taps(word, false, value);
            }
        });
        if let Some(parts) = parts {
            self.mark_wheels(&mut mix, |_, term| {
                parts.iter().map(|&(a, b)| [a, b][term]).collect()
            });
            self.alternate_factors(flow, &mut mix);
        }
        flow.mix("twiddle", self.meaning, mix);
    }

    /// Where a value's words follow each other, each multiplier can keep one word for both beats and
    /// change its factor instead. That spares a multiplexer, if the tables do not grow by it.
    fn alternate_factors(&self, flow: &Dataflow, mix: &mut Mix) {
        let is_short = 2 * self.factors.len() <= self.table_rows * self.layout.lanes;
        if self.layout.spread != Spread::Serial || !(self.has_wheel() || is_short) {
            return;
        }
        for terms in &mut mix.columns {
            if terms
                .iter()
                .all(|term| term.has_table(flow.field, flow.rotates))
                && let [own, other] = &mut terms[..]
            {
                own.trade(other);
            }
        }
    }

    /// (x + yj)(a + bj) is a(x + y) - (a + b)y, and j times a(x + y) + (b - a)x.
    /// Where just one word of it is to be negated, both values are conjugated first.
    fn by_three_products(
        self,
        flow: &mut Dataflow,
        parts: Vec<(u64, u64)>,
        is_negated: impl Fn(usize, usize) -> bool,
    ) {
        let (field, layout, degree) = (flow.field, self.layout, self.extension.degree());
        let is_conjugated = |position: usize, word: usize| {
            is_negated(position, word % degree) != is_negated(position, word % degree + degree)
        };
        let summed = flow.presum(layout, is_conjugated);
        let factor = |word: usize, term: usize, (a, b): (u64, u64)| match (term, word < degree) {
            (0, _) => a,
            (_, true) => field.add(a, b),
            (_, false) => field.sub(b, a),
        };
        let mut mix = Mix::by_word(layout, |position, word| {
            let sources = [2 * degree + word % degree, (word + degree) % (2 * degree)];
            let (a, b) = parts[self.angles[position]];
            let b = if is_conjugated(position, word) {
                field.neg(b)
            } else {
                b
            };
            [0, 1].map(|term| {
                let tap = summed
                    .tap(position, sources[term])
                    .negated_if(term == 1 && word < degree)
                    .negated_if(is_negated(position, word % degree));
                tap.times(factor(word, term, (a, b)))
            })
        });
        self.mark_wheels(&mut mix, |word, term| {
            parts
                .iter()
                .map(|&parts| factor(word, term, parts))
                .collect()
        });
        flow.mix("twiddle", self.meaning, mix);
    }

    fn mark_wheels(&self, mix: &mut Mix, curve: impl Fn(usize, usize) -> Vec<u64>) {
        let layout = self.layout;
        if !self.has_wheel() {
            return;
        }
        for (lane, columns) in mix.columns.chunks_mut(layout.lane_columns()).enumerate() {
            let angle =
                |beat: usize| self.angles[beat / layout.row_beats() * layout.lanes + lane] as u64;
            let angles: Arc<[u64]> = (0..layout.beats()).map(angle).collect();
            for (word, terms) in columns.iter_mut().enumerate() {
                for (index, term) in terms.iter_mut().enumerate() {
                    term.rom = Some(TwiddleRom {
                        angles: angles.clone(),
                        curves: vec![curve(word, index)],
                    });
                }
            }
        }
    }
}

impl Dataflow {
    /// Gives each value x + yj, or its conjugate, the further words x + y, and returns their layout.
    pub(super) fn presum(
        &mut self,
        layout: Layout,
        is_conjugated: impl Fn(usize, usize) -> bool,
    ) -> Layout {
        let degree = layout.words / 2;
        let summed = layout.with_words(3 * degree);
        let sums = Mix::by_word(summed, |position, word| {
            let sources = if word < 2 * degree {
                vec![word]
            } else {
                vec![word - 2 * degree, word - degree]
            };
            let conjugates = is_conjugated(position, word);
            sources.into_iter().map(move |source| {
                layout
                    .tap(position, source)
                    .negated_if(conjugates && source >= degree)
            })
        });
        self.mix(
            "presum",
            "x + y, with which a product of x + yj takes three multiplications.",
            sums,
        );
        summed
    }
}
