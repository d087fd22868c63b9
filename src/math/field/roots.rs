//! Roots of unity: which fields have them, and which is least.

use std::cmp::Ordering;

use num_bigint::BigUint;

use super::integers::factors_up_to;
use super::{Element, Extension, Fp, gcd, is_prime, prime_factors};
use crate::limits::PRIME_LIMIT;

/// The least m for which GF(q^2m) has a root of order `n`, where q = p^`degree`; none if p divides `n`.
/// That field is GI(q^m) only when m is odd.
pub(crate) fn degree_for_root(p: u64, degree: usize, n: usize) -> Option<usize> {
    if (n as u64).is_multiple_of(p) {
        return None;
    }
    if n == 1 {
        return Some(1);
    }
    // The order of q² modulo n, which divides Euler's totient.
    let ring = Fp::new(n as u64);
    let mut factors = prime_factors(n);
    factors.dedup();
    let totient = factors
        .iter()
        .fold(n, |count, factor| count / factor * (factor - 1));
    Some(order(totient, |m| {
        ring.pow(p, 2 * degree as u64 * m as u64) == 1
    }))
}

/// The least divisor of `multiple` that is a period, given that `multiple` is one.
fn order(multiple: usize, is_period: impl Fn(usize) -> bool) -> usize {
    prime_factors(multiple)
        .into_iter()
        .fold(multiple, |order, factor| {
            if is_period(order / factor) {
                order / factor
            } else {
                order
            }
        })
}

/// The orders that elements of GI(p) have, up to `limit`, rising: the divisors of p² - 1.
pub(crate) fn lengths_of(p: u64, limit: usize) -> Vec<usize> {
    let mut lengths = vec![1_usize];
    for factor in [p - 1, p + 1]
        .into_iter()
        .flat_map(|part| factors_up_to(part, limit))
    {
        let multiples = lengths.iter().map(|length| length.saturating_mul(factor));
        lengths.extend(
            multiples
                .filter(|&length| length <= limit)
                .collect::<Vec<_>>(),
        );
        lengths.sort_unstable();
        lengths.dedup();
    }
    lengths
}

/// A modulus m, and the residues modulo m of the numbers p that are 3 mod 4 and for which `n` divides p² - 1.
fn residues_for(n: usize) -> (u64, Vec<u64>) {
    let period = (n * 4 / gcd(n, 4)) as u64;
    let n = n as u64;
    let residues = (3..period).step_by(4).filter(|r| r * r % n == 1 % n);
    (period, residues.collect())
}

/// The primes from `least` on, rising, whose GI(p) has a root of order `n`.
pub(crate) fn primes_for(n: usize, least: u64) -> impl Iterator<Item = u64> {
    let (period, residues) = residues_for(n);
    (least / period..=PRIME_LIMIT / period)
        .flat_map(move |turn| residues.clone().into_iter().map(move |r| turn * period + r))
        .filter(move |&p| (least..PRIME_LIMIT).contains(&p) && is_prime(p))
}

/// The same primes below `limit`, falling.
pub(crate) fn primes_below(n: usize, limit: u64) -> impl Iterator<Item = u64> {
    let ((period, residues), limit) = (residues_for(n), limit.min(PRIME_LIMIT));
    (0..=limit / period)
        .flat_map(move |turn| residues.clone().into_iter().map(move |r| turn * period + r))
        .rev()
        .filter(move |&p| p < limit && is_prime(p))
}

impl Extension {
    /// The order of `a`, if it divides `multiple`.
    pub(crate) fn order_dividing(&self, a: &Element, multiple: usize) -> Option<usize> {
        let is_period = |exponent: usize| self.pow(a, exponent as u64) == self.one();
        is_period(multiple).then(|| order(multiple, is_period))
    }

    /// The places of an element's words from the most significant to the least: the real part before the j part, and in each
    /// the highest power of x first.
    fn significance(&self) -> impl Iterator<Item = usize> + use<> {
        let degree = self.degree();
        (0..degree).rev().chain((degree..2 * degree).rev())
    }

    /// The order in which "least" is meant.
    pub(crate) fn compare(&self, a: &Element, b: &Element) -> Ordering {
        let (a, b) = (a.words(), b.words());
        self.significance()
            .map(|word| a[word])
            .cmp(self.significance().map(|word| b[word]))
    }

    /// Some element of order `n`, which divides p^2d - 1.
    fn any_root(&self, n: usize) -> Element {
        let p = self.field().p();
        let cofactor =
            ((BigUint::from(p).pow(2 * self.degree() as u32) - 1_u8) / n).to_u64_digits();
        let mut random = fastrand::Rng::with_seed(0);
        loop {
            let words: Vec<u64> = (0..2 * self.degree()).map(|_| random.u64(..p)).collect();
            let root = self.pow_digits(&self.element(&words), &cofactor);
            if self.order_dividing(&root, n) == Some(n) {
                return root;
            }
        }
    }

    /// The `count` least elements of order `n`, rising. `n` divides p^2d - 1.
    pub(crate) fn least_roots(&self, n: usize, count: usize) -> Vec<Element> {
        let root = self.any_root(n);
        let mut factors = prime_factors(n);
        factors.dedup();
        // Power i·stride + k is computed as giant[i]·baby[k], one word at a time. Its most significant
        // word usually shows that it is not among the least, which saves the rest of the product.
        let stride = (n.isqrt() * self.degree()).min(n);
        let babies: Vec<Element> = self.powers(&root).take(stride).collect();
        let giant_step = self.pow(&root, stride as u64);
        let mut least: Vec<Element> = Vec::new();
        for (start, giant) in (0..n).step_by(stride).zip(self.powers(&giant_step)) {
            let times_giant = self.matrix_of(|a| self.mul(a, &giant));
            for (exponent, baby) in (start..n).zip(&babies) {
                let words = self
                    .significance()
                    .map(|word| self.field().dot(times_giant.row(word), baby.words()));
                let is_less =
                    |last: &Element| words.lt(self.significance().map(|word| last.words()[word]));
                if factors
                    .iter()
                    .all(|&factor| !exponent.is_multiple_of(factor))
                    && (least.len() < count || least.last().is_some_and(is_less))
                {
                    let found = self.mul(&giant, baby);
                    least.insert(
                        least.partition_point(|other| self.compare(other, &found).is_lt()),
                        found,
                    );
                    least.truncate(count);
                }
            }
        }
        least
    }
}
