//! Takes the numbers that a reader finds, picks their channel, and checks them as samples or keeps them as taps.

use std::ops::RangeInclusive;

use super::channels::{ChannelKind, Channels, Destination};
use super::fault::{prefixed, refusal};
use super::format::Format;
use super::layout::{self, Unpacker};
use super::number::{Numeral, WordType, complex, not_in_radix};
use super::options::ReadOptions;
use super::sample::SampleRule;
use crate::limits::MAX_CORE_LENGTH;
use crate::math::field::text::Flaw;
use crate::{Error, Result};

/// So many words of a memory are looked at before the user is asked what they are.
const WORDS_TO_JUDGE: usize = 64;

/// Receives every number of a file. Its errors are worded to follow the quoted number, as in `is not an integer`.
#[derive(Clone)]
pub(super) struct Intake {
    pub(super) options: ReadOptions,
    pub(super) format: Format,
    /// The blocklength. None for taps: one list of any length.
    pub(super) n: Option<usize>,
    /// Whether the samples are a filter's, which are one list like taps, and no blocks.
    pub(super) is_endless: bool,
    /// The time-multiplexed channels of a filter with `--num-channels`.
    pub(super) signals: usize,
    /// The words of samples, with their signs.
    pub(super) samples: Vec<i64>,
    /// A tap's meaning may depend on all the others.
    pub(super) taps: Vec<Numeral>,
    /// The words in one value.
    pub(super) words: usize,
    /// The numbers that the file has for each value.
    pub(super) channels: usize,
    /// The file is PCM audio of this many bits, whose integers stand for fractions of full scale.
    pub(super) pcm_bits: Option<u32>,
    /// What the summary should add.
    pub(super) notes: Vec<String>,
    reduce: bool,
    /// The range in which an integer is a sample with no further check. It is empty if an option may change integers.
    plain: RangeInclusive<i64>,
    picking: Channels,
    unpacker: Option<Unpacker>,
    /// The first words of a memory that does not say how they make complex values.
    unexplained: Option<Vec<Numeral>>,
    /// The width of the taps' rows if they have several, and the refusal of such a table.
    table: Option<(usize, Error)>,
    has_patterns: bool,
}

impl Intake {
    pub(super) fn for_samples(
        format: Format,
        n: usize,
        reduce: bool,
        options: &ReadOptions,
    ) -> Self {
        Self::new(format, format.words(), Some(n), reduce, options)
    }

    pub(super) fn for_taps(options: &ReadOptions) -> Self {
        let words = 1 + usize::from(options.complex);
        Self::new(Format::integer(i64::BITS), words, None, false, options)
    }

    /// An empty intake for the same samples.
    pub(super) fn afresh(&self, options: &ReadOptions) -> Self {
        Self {
            is_endless: self.is_endless,
            signals: self.signals,
            ..Self::new(self.format, self.words, self.n, self.reduce, options)
        }
    }

    fn new(
        format: Format,
        words: usize,
        n: Option<usize>,
        reduce: bool,
        options: &ReadOptions,
    ) -> Self {
        let converts =
            options.scale.is_some() || options.word_bits.is_some() || options.packed_iq.is_some();
        Self {
            options: options.clone(),
            format,
            n,
            is_endless: false,
            signals: 1,
            samples: Vec::new(),
            taps: Vec::new(),
            words,
            channels: 1,
            pcm_bits: None,
            notes: Vec::new(),
            reduce,
            plain: match converts || n.is_none() {
                true => RangeInclusive::new(1, 0),
                false => format.range(),
            },
            picking: Channels::ONE,
            unpacker: None,
            unexplained: None,
            table: None,
            has_patterns: false,
        }
    }

    /// The width of one word of a value at the core, where words are integers.
    fn port_bits(&self) -> Option<u32> {
        match (self.n, self.format) {
            (None, _) => self.options.tap_bits,
            (_, Format::Residue { .. }) => None,
            (_, format) => Some(format.bits()),
        }
    }

    /// Says how many channels the file has. `--interleaved` and `--packed-iq` split a file that has one.
    pub(super) fn set_channels(&mut self, stated: usize, mut kind: ChannelKind) -> Result<()> {
        // A file with a channel for each of the filter's signals has them in the order of the port.
        let stated = match kind {
            _ if self.signals == 1 || self.options.channel.is_some() => stated,
            ChannelKind::Separate(_) if stated == self.signals => 1,
            ChannelKind::Parts | ChannelKind::Audio if stated == self.signals * self.words => {
                self.words
            }
            _ => stated,
        };
        let channels = match (stated, self.options.packed_iq) {
            (1, Some(_)) => 2,
            (1, None) if self.options.interleaved => self.words.max(2),
            (_, None) => stated,
            (_, Some(_)) => {
                return Err(refusal(
                    format!("it has {stated} channels, and --packed-iq splits the words of one"),
                    "leave the option out",
                ));
            }
        };
        if channels != stated {
            kind = ChannelKind::Parts;
        }
        let to = Destination {
            words: self.words,
            samples: self.n.map(|_| self.format),
        };
        self.picking = Channels::choose(channels, kind, to, &self.options)?;
        self.unpacker = self.options.packed_iq.map(|order| Unpacker {
            order,
            given: self.options.word_bits.map(|bits| bits as u8),
            port_bits: self.port_bits(),
            seen: None,
        });
        self.channels = self.unpacker.map_or(self.picking.count, |_| 1);
        if kind == ChannelKind::Audio && self.n.is_none() && self.picking.kept.len() == 2 {
            let note = "left is I and right is Q, so these taps mix the two: for one real filter, give --channel";
            self.notes.push(note.to_owned());
        }
        if self.options.interleaved && stated > 1 && kind != ChannelKind::Parts {
            self.note_unused("--interleaved");
        }
        Ok(())
    }

    /// Whether `--scale` is given, and meant for this file.
    pub(super) fn scales(&self) -> bool {
        self.options.scale.is_some() && (self.n.is_some() || !self.options.is_shared)
    }

    pub(super) fn note_unused(&mut self, flag: &str) {
        self.notes.push(format!("{flag} does not apply to it"));
    }

    /// The notes, and the options that turned out to change nothing.
    pub(super) fn remarks(&self) -> impl Iterator<Item = String> {
        let is_idle = self.options.unsigned_words && !self.has_patterns;
        let idle = is_idle.then(|| "--unsigned-words does not apply to it".to_owned());
        self.notes.iter().cloned().chain(idle)
    }

    /// Says that the numbers are words of a memory, which may be real values or the parts of complex ones.
    pub(super) fn expect_memory_words(&mut self) {
        let is_told = self.picking.count > 1 || self.options.channel.is_some();
        self.unexplained = (self.words > 1 && !is_told).then(Vec::new);
    }

    #[inline]
    pub(super) fn integer(&mut self, value: i64) -> Result<()> {
        if self.picking.count == 1 && self.words == 1 && self.plain.contains(&value) {
            self.samples.push(value);
            return Ok(());
        }
        self.push(Numeral::Integer(value))
    }

    /// Takes many samples at once, which `--scale` has already been applied to. False, with none taken,
    /// if any of them must go through the checks for a single number.
    pub(super) fn take_all(&mut self, values: &[i64]) -> bool {
        let (least, greatest) = self.format.range().into_inner();
        let span = greatest.abs_diff(least);
        let is_outside = |value: &i64| value.wrapping_sub(least).cast_unsigned() > span;
        let converts = self.unpacker.is_some() || self.options.word_bits.is_some();
        if converts || self.n.is_none() || values.iter().any(is_outside) {
            return false;
        }
        let Channels { count, kept, next } = self.picking.clone();
        if count == self.words && kept.len() == count {
            self.samples.extend_from_slice(values);
            self.picking.next = (next + values.len()) % count;
            return true;
        }
        for &value in values {
            let place = self.picking.step();
            if kept.contains(&place) {
                self.samples.push(value);
            }
            if place + 1 == kept.end && kept.len() < self.words {
                let zeros = std::iter::repeat_n(0, self.words - kept.len());
                self.samples.extend(zeros);
            }
        }
        true
    }

    #[inline]
    pub(super) fn push(&mut self, number: Numeral) -> Result<()> {
        self.has_patterns |= matches!(number, Numeral::Pattern(_));
        if let Some(words) = &mut self.unexplained {
            words.extend((words.len() <= 2 * MAX_CORE_LENGTH).then_some(number));
            return Ok(());
        }
        match &mut self.unpacker {
            None => self.route(number),
            Some(unpacker) => (unpacker.split(number)?.into_iter())
                .try_for_each(|part| self.route(Numeral::Integer(part))),
        }
    }

    /// Keeps a number if it is in the chosen channel.
    #[inline]
    fn route(&mut self, number: Numeral) -> Result<()> {
        let (place, kept) = (self.picking.step(), self.picking.kept.clone());
        if kept.contains(&place) {
            self.keep(number)?;
        }
        if place + 1 == kept.end {
            (kept.len()..self.words).try_for_each(|_| self.keep(Numeral::Integer(0)))?;
        }
        Ok(())
    }

    /// Takes a value of any spelling, with bare words in `radix`.
    pub(super) fn text(&mut self, text: &str, radix: u32, stated: WordType) -> Result<()> {
        if let Some(number) = Numeral::parse(text, radix)? {
            return self.push(number.typed(stated)?);
        }
        if radix != 10 || self.picking.count > 1 {
            return Err(not_in_radix(text, radix));
        }
        let is_fraction = |part: &Numeral| matches!(part, Numeral::Fraction(_));
        let needs_parts = self.plain.is_empty() || text.contains('.');
        match needs_parts.then(|| complex(text)).flatten() {
            Some(parts) if self.words == 2 => {
                parts.into_iter().try_for_each(|part| self.keep(part))
            }
            Some([real, Numeral::Integer(0)]) => self.push(real),
            Some(_) if self.n.is_none() => {
                Err(refusal("is complex", "such taps need complex samples").offering(["--iq"]))
            }
            Some(parts) if parts.iter().any(is_fraction) => {
                Err(self.format.explain(Flaw::Fraction))
            }
            _ if self.n.is_none() => {
                let mut word = Vec::new();
                self.format.parse(text, false, &mut word)?;
                word.into_iter().try_for_each(|tap| self.integer(tap))
            }
            _ => {
                self.format.parse(text, self.reduce, &mut self.samples)?;
                match self.options.scale {
                    Some(_) => Err(refusal("cannot be scaled", "leave --scale out")),
                    None => Ok(()),
                }
            }
        }
    }

    #[inline]
    fn keep(&mut self, number: Numeral) -> Result<()> {
        let value = match number {
            Numeral::Integer(value) if self.plain.contains(&value) => value,
            _ if self.n.is_none() => return self.keep_tap(number),
            Numeral::Integer(half) if self.unpacker.is_some() => {
                self.format.admit(half.into(), self.reduce)?
            }
            _ => {
                let rule = SampleRule {
                    format: self.format,
                    reduce: self.reduce,
                    options: &self.options,
                };
                rule.value_of(number)?
            }
        };
        self.samples.push(value);
        Ok(())
    }

    fn keep_tap(&mut self, number: Numeral) -> Result<()> {
        let is_scaled = self.options.tap_bits.is_some() || self.scales();
        if matches!(number, Numeral::Fraction(_)) && !is_scaled {
            return Err(refusal(
                Flaw::Fraction.to_string(),
                "give the taps' width, and fractions are scaled and rounded to it",
            )
            .offering(["--tap-bits 16"]));
        }
        if self.taps.len() == self.words * MAX_CORE_LENGTH {
            return Err(refusal(
                format!("is one too many: there are more than {MAX_CORE_LENGTH} taps"),
                "a filter has at most N taps",
            ));
        }
        self.taps.push(number);
        Ok(())
    }

    /// Checks that an array in rows of `width` numbers is a list, or has a block in each row.
    pub(super) fn check_rows(&mut self, rows: u64, width: u64) -> Result<()> {
        let is = |values: usize| width == values.saturating_mul(self.channels) as u64;
        match self.n {
            _ if rows <= 1 || is(1) || is(self.signals) => Ok(()),
            Some(n) if is(n) => Ok(()),
            Some(n) => Err(refusal(
                format!("its rows have {width} values, but a block has N = {n}"),
                "check the blocklength, and give a block in each row or one flat list",
            )),
            None => self.expect_table(
                width as usize,
                refusal(
                    format!("the taps are a table, of {rows} rows of {width}"),
                    "give the taps of one FIR filter, as one list",
                ),
            ),
        }
    }

    /// Says that the taps come in rows of `width`. They get the `refusal`, unless they turn out to be a
    /// transfer function whose denominator is 1.
    pub(super) fn expect_table(&mut self, width: usize, refusal: Error) -> Result<()> {
        if self.picking.count > 1 {
            return Err(refusal);
        }
        self.table.get_or_insert((width, refusal));
        Ok(())
    }

    /// Refuses a memory's words that could make complex samples in several ways, once enough are seen to offer the likely ways.
    #[inline]
    pub(super) fn check_so_far(&self) -> Result<()> {
        match &self.unexplained {
            Some(words) if self.n.is_some() && words.len() >= WORDS_TO_JUDGE => {
                Err(layout::question(words, self.words, self.port_bits()))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn finish(&mut self) -> Result<()> {
        if let Some(words) = self.unexplained.take().filter(|words| !words.is_empty()) {
            if self.n.is_some() || !layout::are_real_taps(&words, self.port_bits()) {
                return Err(layout::question(&words, self.words, self.port_bits()));
            }
            let taken = words.into_iter().try_for_each(|word| self.route(word));
            taken.map_err(|cause| prefixed("a word ", &cause))?;
        }
        if let Some((width, refusal)) = self.table.take() {
            self.taps = layout::numerator(&self.taps, self.words, width).ok_or(refusal)?;
            self.notes.push("the rest is a denominator of 1".to_owned());
        }
        self.picking.finish()
    }
}
