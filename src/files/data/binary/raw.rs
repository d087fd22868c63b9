//! Samples with no header, as radios and audio tools record them. All are little-endian.

use super::encoding::NumberKind::{Float, Offset, Signed};
use super::encoding::NumberType;
use super::packed::PackedNumbers;
use crate::Result;
use crate::files::data::channels::ChannelKind;
use crate::files::data::fault::refusal;
use crate::files::data::intake::Intake;
use crate::files::data::number::float_of;
use crate::files::data::origin::DataOrigin;
use crate::files::data::reader::{ByteSource, FormatReader};

/// So many bytes are looked at to tell floats from integers.
const JUDGED_BYTES: usize = 1 << 16;

#[derive(Clone, Copy)]
pub(in crate::files::data) struct RawType {
    encoding: NumberType,
    /// Two for I and Q in turn.
    channels: usize,
}

impl RawType {
    pub(super) fn named(extension: &str) -> Option<Self> {
        let (storage, bytes, channels) = match extension {
            "cs8" => (Signed, 1, 2),
            "cu8" => (Offset, 1, 2),
            "cs16" | "sc16" => (Signed, 2, 2),
            "cf32" | "fc32" | "cfile" => (Float, 4, 2),
            "cf64" | "fc64" => (Float, 8, 2),
            "s16" => (Signed, 2, 1),
            "f32" => (Float, 4, 1),
            "f64" => (Float, 8, 1),
            _ => return None,
        };
        let encoding = NumberType::new(storage, bytes);
        Some(Self { encoding, channels })
    }
}

/// The width of the floats that a file seems to hold. As floats, integers are mostly tiny, huge or no numbers at all.
fn float_bits(start: &[u8]) -> Option<u32> {
    let start = &start[..start.len().min(JUDGED_BYTES)];
    let are_floats = |encoding: NumberType| {
        let numbers = start.chunks_exact(encoding.bytes);
        let floats = numbers.map(|bytes| float_of(encoding.word(bytes), encoding.bits()));
        let sizes = Vec::from_iter(floats.filter(|&float| float != 0.0).map(f64::abs));
        let usual = sizes.iter().filter(|size| (1e-20..1e10).contains(*size));
        start.len().is_multiple_of(encoding.bytes) && 8 * usual.count() > 7 * sizes.len()
    };
    // A double with few significant bits also reads as two singles, of which the first is zero.
    let has_low_halves = start.chunks_exact(8).any(|double| double[..4] != [0; 4]);
    match [4, 8].map(|bytes| are_floats(NumberType::new(Float, bytes))) {
        [true, true] if has_low_halves => Some(32),
        [_, true] => Some(64),
        [true, _] => Some(32),
        _ => None,
    }
}

/// The `--read-as` formats that are plausible for a file that begins with `start`, if a value has `words` words.
pub(in crate::files::data) fn raw_offers(start: &[u8], words: usize) -> Vec<String> {
    let is_text = |byte: &&u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    let names: &[&str] = match (float_bits(start), words) {
        // It is text with a stray byte.
        _ if 16 * start.iter().filter(is_text).count() > 15 * start.len() => &[],
        (Some(32), 1) => &["f32"],
        (Some(32), _) => &["cf32"],
        (Some(_), 1) => &["f64"],
        (Some(_), _) => &["cf64"],
        (None, 1) => &["s16"],
        (None, _) => &["cs16", "cs8", "cu8"],
    };
    Vec::from_iter(names.iter().map(|name| format!("--read-as {name}")))
}

pub(super) fn open(
    RawType { encoding, channels }: RawType,
    source: ByteSource,
    origin: &DataOrigin,
    intake: &mut Intake,
) -> Result<Box<dyn FormatReader>> {
    let extension = origin.path.extension().unwrap_or_default();
    let own = RawType::named(&extension.to_string_lossy().to_lowercase());
    if encoding.storage != Float
        && own.is_some_and(|own| own.encoding.storage == Float)
        && float_bits(&origin.start).is_some()
    {
        return Err(refusal(
            "both its name and its contents say that it holds floats, and --read-as says integers",
            "leave the option out",
        ));
    }
    intake.set_channels(channels, ChannelKind::Parts)?;
    intake.pcm_bits = (encoding.storage == Signed && channels == 1).then(|| encoding.bits());
    let kind = if channels == 2 { "I/Q" } else { "samples" };
    let description = format!("{} {kind}", encoding.describe());
    Ok(Box::new(PackedNumbers::new(description, source, encoding)))
}
