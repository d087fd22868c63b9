//! The scrambled order of a spectrum: the one in which a stream of L lanes makes it.
//!
//! docs/streaming.md states it as a formula, which must never change.

use super::Transform;
use crate::math::field::prime_factors;

/// The layout of a block in a streaming core's complex FFT: value `row * lanes + lane` is in that row and lane.
#[derive(Clone, Debug)]
pub(crate) struct Scramble {
    /// Whether a real signal's even and odd samples pass as one complex value.
    pub(crate) halved: bool,
    /// Whether the rows of k and -k must meet, to give the Hartley values.
    paired: bool,
    /// The prime factors of the rows and of the lanes, in the order of their layers.
    pub(crate) row_radices: Vec<usize>,
    pub(crate) lane_radices: Vec<usize>,
    /// The lanes of the port.
    port_lanes: usize,
}

/// Digit reversal in mixed radix: the digits of `index`, highest first, read as lowest first.
pub(crate) fn reversed(index: usize, radices: &[usize]) -> usize {
    let step = |(rest, result): (usize, usize), radix: &usize| {
        (rest / radix, result * radix + rest % radix)
    };
    radices.iter().rev().fold((index, 0), step).1
}

/// Where each number stands in a permutation.
pub(crate) fn places_in(order: &[usize]) -> Vec<usize> {
    let mut places = vec![0; order.len()];
    for (place, &number) in order.iter().enumerate() {
        places[number] = place;
    }
    places
}

impl Scramble {
    pub(crate) fn new(transform: &Transform, port_lanes: usize) -> Self {
        let (n, is_real) = (transform.n(), transform.has_real_spectrum());
        let halved = is_real && n.is_multiple_of(2);
        let lanes = if halved && port_lanes.is_multiple_of(2) {
            port_lanes / 2
        } else {
            port_lanes
        };
        Self {
            halved,
            paired: halved || !is_real,
            row_radices: prime_factors(n / (1 + usize::from(halved)) / lanes),
            lane_radices: prime_factors(lanes),
            port_lanes,
        }
    }

    /// The same for a cyclic convolution, where only a halved signal needs pairs.
    pub(crate) fn for_convolution(self) -> Self {
        Self {
            paired: self.halved,
            ..self
        }
    }

    pub(crate) fn rows(&self) -> usize {
        self.row_radices.iter().product()
    }

    pub(crate) fn lanes(&self) -> usize {
        self.lane_radices.iter().product()
    }

    /// The length of the complex transform.
    pub(crate) fn len(&self) -> usize {
        self.rows() * self.lanes()
    }

    pub(crate) fn radices(&self) -> Vec<usize> {
        [&self.row_radices[..], &self.lane_radices].concat()
    }

    pub(crate) fn is_paired(&self) -> bool {
        self.paired
    }

    /// Whether a row takes two beats: its real words, then its j words.
    pub(crate) fn is_serial(&self) -> bool {
        self.halved && self.port_lanes % 2 == 1
    }

    /// The rows in the order in which they leave. A row waits until its partner has come.
    pub(crate) fn leaving_rows(&self) -> Vec<usize> {
        let rows = self.rows();
        if !self.paired {
            return (0..rows).collect();
        }
        let frequencies: Vec<usize> = (0..rows)
            .map(|row| reversed(row, &self.row_radices))
            .collect();
        let places = places_in(&frequencies);
        let mut leaving = Vec::with_capacity(rows);
        for (row, &k) in frequencies.iter().enumerate() {
            match k {
                0 if rows % 2 == 1 => leaving.push(row),
                0 => {}
                _ if 2 * k == rows => leaving.extend([0, row]),
                _ if places[rows - k] < row => leaving.extend([places[rows - k], row]),
                _ => {}
            }
        }
        leaving
    }

    /// The complex transform's k at each position, once the rows are in that order.
    pub(crate) fn leaving_frequencies(&self) -> Vec<usize> {
        let (lanes, radices) = (self.lanes(), self.radices());
        let positions = |row: usize| row * lanes..(row + 1) * lanes;
        let leaving = self.leaving_rows().into_iter().flat_map(positions);
        leaving
            .map(|position| reversed(position, &radices))
            .collect()
    }

    /// The k of each position of the port.
    pub(crate) fn order(&self) -> Vec<usize> {
        let (rows, halves) = (self.rows(), 1 + usize::from(self.is_serial()));
        let mut order = Vec::with_capacity(rows * halves * self.port_lanes);
        for row in self.leaving_rows() {
            for half in 0..halves {
                let first = reversed(row, &self.row_radices) + half * rows;
                order.extend((0..self.port_lanes).map(|lane| first + lane * rows * halves));
            }
        }
        order
    }
}
