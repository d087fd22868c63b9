//! What a user says about a file that does not say it itself.

use crate::{Error, Result};

/// The extensions that choose a format. Any other file is told by its contents.
const EXTENSIONS: [&str; 16] = [
    "cs8", "cu8", "cs16", "cf32", "cf64", "s16", "f32", "f64", "mem", "mif", "c", "v", "vhd", "py",
    "m", "csv",
];

/// The largest power of two, up or down, by which fractions are scaled.
const MAX_SCALE: i32 = 64;

/// The order of I and Q in a word that holds both.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum PackedIq {
    /// I is the high half
    Iq,
    /// Q is the high half
    Qi,
}

/// How to read a file. The fields are the options of `ffht generate`, and by default a doubtful file is refused.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The radix of bare words: 2, 10 or 16.
    pub radix: Option<u32>,
    /// The taps' width. Fractions are scaled to it, and words of no stated width are two's complement at it.
    pub tap_bits: Option<u32>,
    /// Words, in any radix, are two's complement at this width, whatever the file states.
    pub word_bits: Option<u32>,
    /// Binary and hexadecimal words are never negative.
    pub unsigned_words: bool,
    /// The array to take from source code or a MAT-file that has several.
    pub array: Option<String>,
    /// The channel to take from a file that has several, from 1. I is 1 and Q is 2.
    pub channel: Option<usize>,
    /// The numbers in a plain list are I and Q in turn.
    pub interleaved: bool,
    /// Read the file as if it had this extension.
    pub read_as: Option<String>,
    /// Taps may be complex.
    pub complex: bool,
    /// Each word holds I and Q, as two's complement halves.
    pub packed_iq: Option<PackedIq>,
    /// Fractions are multiplied by 2 to this power, and rounded half to even.
    pub scale: Option<i32>,
    /// The options were given for a file of samples and a file of taps together.
    pub(crate) is_shared: bool,
}

impl ReadOptions {
    /// The same with one more option, as the command line spells it. None if that is no option, or changes nothing.
    pub(super) fn with(&self, flag: &str) -> Option<Self> {
        let (mut new, (name, value)) = (self.clone(), flag.split_once(' ').unwrap_or((flag, "")));
        match name.strip_prefix("--")? {
            "radix" => new.radix = value.parse().ok(),
            "tap-bits" => new.tap_bits = value.parse().ok(),
            "word-bits" => new.word_bits = value.parse().ok(),
            "unsigned-words" => new.unsigned_words = true,
            "array" => new.array = Some(value.to_owned()),
            "channel" => new.channel = value.parse().ok(),
            "interleaved" => new.interleaved = true,
            "read-as" => new.read_as = Some(value.to_owned()),
            "iq" => new.complex = true,
            "packed-iq" => new.packed_iq = clap::ValueEnum::from_str(value, false).ok(),
            "scale" => new.scale = value.parse().ok(),
            _ => return None,
        }
        (new != *self).then_some(new)
    }

    /// None if the options also serve a file of samples, since `--scale` is then for those.
    pub(super) fn scale_of_taps(&self) -> Option<i32> {
        self.scale.filter(|_| !self.is_shared)
    }

    /// A decimal integer as `--word-bits` has it: 65533 is -3 at 16 bits. If the option may be meant for
    /// another file, a value that `fits` its port stays as it is.
    pub(super) fn as_word(&self, value: i64, fits: bool) -> Result<i64> {
        let Some(bits) = self.word_bits.filter(|_| !(self.is_shared && fits)) else {
            return Ok(value);
        };
        match value >> (bits - 1) {
            -1..=1 => Ok(value << (64 - bits) >> (64 - bits)),
            _ => {
                Err(Error::request(format!("does not fit {bits} bits"))
                    .with_help("check --word-bits"))
            }
        }
    }

    pub(super) fn check(&self) -> Result<()> {
        let refuse = |cause: String, help: &str| Err(Error::request(cause).with_help(help));
        if let Some(radix) = self.radix.filter(|radix| ![2, 10, 16].contains(radix)) {
            return refuse(
                format!("there is no radix {radix}"),
                "--radix is 2, 10 or 16",
            );
        }
        for (flag, bits) in [
            ("--tap-bits", self.tap_bits),
            ("--word-bits", self.word_bits),
        ] {
            if let Some(bits) = bits.filter(|bits| !(1..=64).contains(bits)) {
                return refuse(
                    format!("a width of {bits} bits is out of range"),
                    &format!("{flag} is from 1 to 64"),
                );
            }
        }
        if self.unsigned_words && self.word_bits.is_some() {
            return refuse(
                "--word-bits makes words signed, and --unsigned-words does not".into(),
                "give one of them",
            );
        }
        for (flag, is_given) in [
            ("--unsigned-words", self.unsigned_words),
            ("--interleaved", self.interleaved),
            ("--scale", self.scale.is_some()),
        ] {
            if is_given && self.packed_iq.is_some() {
                return refuse(
                    format!(
                        "--packed-iq makes each word two signed integers, so {flag} cannot apply"
                    ),
                    "give one of them",
                );
            }
        }
        if let Some(scale) = self
            .scale
            .filter(|scale| !(-MAX_SCALE..=MAX_SCALE).contains(scale))
        {
            return refuse(
                format!("a scale of 2^{scale} is out of range"),
                &format!("--scale is an exponent, from -{MAX_SCALE} to {MAX_SCALE}"),
            );
        }
        if self.scale.is_some() && self.word_bits.is_some() && !self.is_shared {
            return refuse(
                "--scale is for fractions, and --word-bits for integers".into(),
                "give one of them",
            );
        }
        if self.channel == Some(0) {
            return refuse("there is no channel 0".into(), "--channel counts from 1");
        }
        match self.read_as.as_deref() {
            Some(extension) if !EXTENSIONS.contains(&extension) => refuse(
                format!("{extension:?} is no extension that chooses a format"),
                &format!("--read-as is one of {}", EXTENSIONS.join(", ")),
            ),
            _ => Ok(()),
        }
    }
}
