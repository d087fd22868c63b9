//! Chooses among a file's channels: one of them, or all as the words of one value, such as I and Q.

use std::ops::Range;

use super::fault::{counted, refusal};
use super::format::Format;
use super::options::ReadOptions;
use crate::{Error, Result};

/// A refusal offers at most this many channels.
const OFFERED: usize = 4;

/// What a file says of its channels.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ChannelKind {
    /// They may be the words of a value, as I and Q are.
    Parts,
    /// The same, but two of them are more likely left and right.
    Audio,
    /// Each is a list of its own, of values with this many words.
    Separate(usize),
}

#[derive(Clone)]
pub(super) struct Channels {
    /// The numbers for each value.
    pub(super) count: usize,
    /// Those that are kept. The value's other words are zero.
    pub(super) kept: Range<usize>,
    /// The place of the next number among them.
    pub(super) next: usize,
}

/// What the values are read for.
#[derive(Clone, Copy)]
pub(super) struct Destination {
    /// The words in one value.
    pub(super) words: usize,
    /// None for taps.
    pub(super) samples: Option<Format>,
}

impl Channels {
    pub(super) const ONE: Self = Self::new(1, 0..1);

    const fn new(count: usize, kept: Range<usize>) -> Self {
        Self {
            count,
            kept,
            next: 0,
        }
    }

    /// Picks among a file's `channels`, or asks.
    pub(super) fn choose(
        channels: usize,
        kind: ChannelKind,
        to: Destination,
        options: &ReadOptions,
    ) -> Result<Self> {
        let each = match kind {
            ChannelKind::Separate(words) => words,
            _ => 1,
        };
        let (count, has) = (
            channels * each,
            format!("it has {}", counted(channels, "channel")),
        );
        match options.channel {
            _ if each > to.words => Err(refusal(
                format!("{has} of complex values, but a value here is real"),
                "use a core for complex values, or save the part that is meant",
            )),
            Some(channel) if channel > channels => Err(refusal(
                format!("{has}, and no channel {channel}"),
                "choose another channel",
            )
            .offering(
                ((channels, channel, kind) == (1, 2, ChannelKind::Parts))
                    .then_some("--interleaved"),
            )),
            Some(channel) => Ok(Self::new(count, (channel - 1) * each..channel * each)),
            None if channels == 1 => Ok(Self::new(count, 0..count)),
            None if channels == to.words && !matches!(kind, ChannelKind::Separate(_)) => {
                Ok(Self::new(count, 0..count))
            }
            None => Err(ask(has, channels, kind, to)),
        }
    }

    /// Moves on by one number, and gives the place of that number.
    #[inline]
    pub(super) fn step(&mut self) -> usize {
        let place = self.next;
        self.next = if place + 1 == self.count {
            0
        } else {
            place + 1
        };
        place
    }

    pub(super) fn finish(&self) -> Result<()> {
        match self.next {
            0 => Ok(()),
            have => Err(refusal(
                format!("the last value has {have} of its {} channels", self.count),
                "the file may have been cut short",
            )),
        }
    }
}

fn ask(has: String, channels: usize, kind: ChannelKind, to: Destination) -> Error {
    let each = (1..=channels.min(OFFERED)).map(|channel| format!("--channel {channel}"));
    let mut offers = Vec::from_iter(each);
    let help = match (kind, to.samples) {
        (ChannelKind::Separate(_), _) => return refusal(has, "choose one").offering(offers),
        _ if channels != 2 => "choose one",
        (ChannelKind::Audio, None) => {
            "choose one: left and right are two filters, and as complex taps they would mix into each other"
        }
        (_, None) => {
            offers.push("--iq".to_owned());
            "choose one, or take both as I and Q"
        }
        (_, Some(Format::Residue { degree: 1, .. })) => {
            "choose one; a transform of a Gaussian signal would take both, as I and Q"
        }
        (_, Some(Format::Residue { .. })) => "choose one",
        _ => "choose one; a core for complex samples would take both, as I and Q",
    };
    let cause = format!("{has}, but the input takes {}", to.words);
    refusal(cause, help).offering(offers)
}
