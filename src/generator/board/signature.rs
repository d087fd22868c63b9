//! The self-test of long blocks, whose tables would not fit beside the core: an LFSR
//! makes the stimulus, and the results are compressed into a signature, as in built-in self-test (BIST).

use serde::Serialize;

use crate::files::manifest::{Kind, Manifest};
use crate::options::{Signal, Spectrum};

/// Blocks of more beats have no tables.
const LONGEST_TABLE: usize = 1024;
/// The LFSR's feedback taps, for a period of 2^32 - 1.
const TAPS: [usize; 4] = [31, 21, 1, 0];
const SEED: u32 = 0x9e37_79b9;
/// The signature register's polynomial, which is that of CRC-32.
const POLYNOMIAL: u32 = 0x04c1_1db7;

/// A register's bits, lowest first.
type Bits = Vec<bool>;

#[derive(Serialize)]
pub(super) struct Signature {
    taps: [usize; 4],
    polynomial: u32,
    /// The first state of the shift register, in binary.
    seed: String,
    /// The bits that each word of a beat takes from it.
    pub(super) word_bits: usize,
    pub(super) noise_bits: usize,
    pub(super) bits: usize,
    /// In binary.
    expected: String,
}

fn binary(bits: &[bool]) -> String {
    bits.iter()
        .rev()
        .map(|&bit| if bit { '1' } else { '0' })
        .collect()
}

fn shift_in(bits: &mut Bits, bit: bool) {
    bits.rotate_right(1);
    bits[0] = bit;
}

impl Signature {
    /// None for short blocks, and for an inverse with a redundant spectrum, for which random words are no valid input.
    pub(super) fn of(manifest: &Manifest) -> Option<Self> {
        let signal_words = manifest.degree << usize::from(manifest.signal == Signal::Gaussian);
        let is_redundant = manifest.inverse
            && manifest.spectrum == Spectrum::Full
            && manifest.input.words_per_element > signal_words;
        // Without its top bit, any word is below p.
        let word_bits =
            manifest.input.word_bits as usize - usize::from(manifest.kind == Kind::Transform);
        let words = manifest.lanes * manifest.input.words_per_element;
        (manifest.beats() > LONGEST_TABLE && !is_redundant).then(|| Self {
            taps: TAPS,
            polynomial: POLYNOMIAL,
            seed: String::new(),
            word_bits,
            noise_bits: (words * word_bits).max(u32::BITS as usize),
            bits: (manifest.output_bits() + 1).max(u32::BITS as usize),
            expected: String::new(),
        })
    }

    /// The blocks that the shift register makes.
    pub(super) fn stimulus(&mut self, manifest: &Manifest, blocks: usize) -> Vec<Vec<u64>> {
        let mut noise: Bits = (0..self.noise_bits)
            .map(|bit| SEED >> (bit % 32) & 1 == 1)
            .collect();
        self.seed = binary(&noise);
        let words = manifest.lanes * manifest.input.words_per_element;
        let mut beat = || {
            let number = |bits: &[bool]| {
                bits.iter()
                    .rev()
                    .fold(0, |word, &bit| word << 1 | u64::from(bit))
            };
            let beat: Vec<u64> = noise
                .chunks(self.word_bits)
                .take(words)
                .map(number)
                .collect();
            let feedback = TAPS.iter().fold(false, |sum, &tap| sum ^ noise[tap]);
            shift_in(&mut noise, feedback);
            beat
        };
        let block = |_| (0..manifest.beats()).flat_map(|_| beat()).collect();
        (0..blocks).map(block).collect()
    }

    /// Sums the output's beats, each given as its bits from the lowest up.
    pub(super) fn expect(&mut self, beats: impl Iterator<Item = Bits>) {
        let mut sum = vec![false; self.bits];
        for beat in beats {
            let overflows = sum[self.bits - 1];
            shift_in(&mut sum, false);
            for (index, bit) in sum.iter_mut().enumerate() {
                let wraps = overflows && index < 32 && POLYNOMIAL >> index & 1 == 1;
                *bit ^= wraps ^ beat.get(index).is_some_and(|&bit| bit);
            }
        }
        self.expected = binary(&sum);
    }
}
