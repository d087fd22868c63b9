//! MATLAB's MAT-files of level 5, as `save` and `scipy.io.savemat` write them: numeric arrays, compressed or not.
//!
//! The crate matfile refuses `int32` arrays, prints to standard output and inflates without a limit, so the
//! few tags that a numeric array has are read here.

use miniz_oxide::inflate::decompress_to_vec_zlib_with_limit;

use super::encoding::{NumberKind, NumberType};
use super::packed::some_bytes;
use super::shape::{by_rows, take_shape};
use crate::files::data::fault::{prefixed, refusal};
use crate::files::data::intake::Intake;
use crate::files::data::reader::{ByteSource, FormatReader, choose_array, finished};
use crate::limits::{MAX_HELD_WORDS, MAX_WHOLE_BYTES};
use crate::{Error, Result};

const HEADER_BYTES: usize = 128;
/// The types of the elements that a file is made of.
const MATRIX: u64 = 14;
const COMPRESSED: u64 = 15;
/// The classes of an array from `double` to `uint64`, the last that is a float, and the flag of a complex one.
const NUMERIC_CLASSES: std::ops::RangeInclusive<u64> = 6..=15;
const SINGLE: u64 = 7;
const COMPLEX: u64 = 0x800;

pub(super) fn recognises(start: &[u8]) -> bool {
    let marks = start.get(HEADER_BYTES - 4..HEADER_BYTES);
    matches!(marks, Some([0, _, b'I', b'M'] | [_, 0, b'M', b'I'])) && start.starts_with(b"MATLAB")
}

fn damaged() -> Error {
    refusal("it is a damaged MAT-file", "save it again")
}

fn too_large() -> Error {
    refusal(
        format!(
            "a MAT-file is read whole, up to {} MiB and {MAX_HELD_WORDS} values in an array",
            MAX_WHOLE_BYTES >> 20
        ),
        "save the values as raw numbers or as CSV, which may have any length",
    )
}

/// A run of elements, each a type and a length before its bytes.
struct MatElements<'a> {
    rest: &'a [u8],
    big_endian: bool,
}

impl<'a> MatElements<'a> {
    fn encoding(&self, storage: NumberKind, bytes: usize) -> NumberType {
        NumberType {
            big_endian: self.big_endian,
            ..NumberType::new(storage, bytes)
        }
    }

    fn words(&self, bytes: &'a [u8]) -> impl Iterator<Item = u64> + use<'a> {
        let encoding = self.encoding(NumberKind::Unsigned, 4);
        bytes.chunks_exact(4).map(move |word| encoding.word(word))
    }

    fn take(&mut self) -> Option<(u64, &'a [u8])> {
        let (tag, after) = self.rest.split_at_checked(8)?;
        let mut words = self.words(tag);
        let (kind, length) = (words.next()?, words.next()? as usize);
        // Up to four bytes may stand in the tag itself, with their count beside the type.
        if kind >> 16 != 0 {
            self.rest = after;
            return Some((kind & 0xffff, tag[4..].get(..kind as usize >> 16)?));
        }
        let (body, after) = after.split_at_checked(length)?;
        let padding = if kind == COMPRESSED {
            0
        } else {
            length.wrapping_neg() % 8
        };
        self.rest = after.get(padding..).unwrap_or_default();
        Some((kind, body))
    }

    /// MATLAB stores an array in the narrowest type that holds its values, whatever its class.
    fn take_numbers(&mut self, count: u64) -> Option<(NumberType, Vec<u8>)> {
        let (kind, bytes) = self.take()?;
        let (storage, size) = match kind {
            1 | 3 | 5 => (NumberKind::Signed, 1 << (kind / 2)),
            2 | 4 | 6 => (NumberKind::Unsigned, 1 << (kind / 2 - 1)),
            7 => (NumberKind::Float, 4),
            9 => (NumberKind::Float, 8),
            12 => (NumberKind::Signed, 8),
            13 => (NumberKind::Unsigned, 8),
            _ => return None,
        };
        (count.checked_mul(size as u64)? == bytes.len() as u64)
            .then(|| (self.encoding(storage, size), bytes.to_vec()))
    }
}

struct MatArray {
    name: String,
    shape: Vec<u64>,
    count: u64,
    /// Its class is `double` or `single`, whatever it is stored as.
    is_float: bool,
    /// The real parts, and then any imaginary ones, by columns.
    parts: Vec<(NumberType, Vec<u8>)>,
}

impl MatArray {
    /// `None` if the array is damaged, and `Some(None)` if it is not numeric, as text and structures are.
    fn parse(mut elements: MatElements) -> Option<Option<Self>> {
        let flags = elements.take()?.1;
        let flags = elements.words(flags).next()?;
        if !NUMERIC_CLASSES.contains(&(flags & 0xff)) {
            return Some(None);
        }
        let shape = elements.take()?.1;
        let shape = Vec::from_iter(elements.words(shape));
        let count = (shape.iter()).try_fold(1_u64, |count, &axis| count.checked_mul(axis))?;
        let name = String::from_utf8_lossy(elements.take()?.1);
        let parts = (0..=u64::from(flags & COMPLEX != 0)).map(|_| elements.take_numbers(count));
        let array = Self {
            name: name.replace(char::is_control, ""),
            shape,
            count,
            is_float: flags & 0xff <= SINGLE,
            parts: parts.collect::<Option<_>>()?,
        };
        // The array with no name is MATLAB's own record of the file's objects.
        Some(Some(array).filter(|array| !array.name.is_empty() && count > 0))
    }
}

fn arrays(file: &[u8]) -> Result<Vec<MatArray>> {
    let (header, body) = file.split_at_checked(HEADER_BYTES).ok_or_else(damaged)?;
    let big_endian = header.ends_with(b"MI");
    if header[HEADER_BYTES - 3 - usize::from(big_endian)] != 1 {
        return Err(refusal(
            "it is a MAT-file of version 7.3, which is HDF5",
            "save it again with -v7",
        ));
    }
    let (mut found, mut room) = (Vec::new(), MAX_WHOLE_BYTES);
    let mut outer = MatElements {
        rest: body,
        big_endian,
    };
    while !outer.rest.is_empty() {
        let (mut kind, mut rest) = outer.take().ok_or_else(damaged)?;
        let inflated;
        if kind == COMPRESSED {
            inflated =
                decompress_to_vec_zlib_with_limit(rest, room).map_err(|cause| {
                    match cause.status {
                        miniz_oxide::inflate::TINFLStatus::HasMoreOutput => too_large(),
                        _ => damaged(),
                    }
                })?;
            room = room.saturating_sub(inflated.len());
            let mut inner = MatElements {
                rest: &inflated,
                big_endian,
            };
            (kind, rest) = inner.take().ok_or_else(damaged)?;
        }
        if kind == MATRIX && !rest.is_empty() {
            found.extend(MatArray::parse(MatElements { rest, big_endian }).ok_or_else(damaged)?);
        }
    }
    Ok(found)
}

pub(super) fn read(mut source: ByteSource, intake: &mut Intake) -> Result<Box<dyn FormatReader>> {
    let mut arrays = match some_bytes(&mut source, MAX_WHOLE_BYTES + 1)? {
        file if file.len() > MAX_WHOLE_BYTES => return Err(too_large()),
        file => arrays(&file)?,
    };
    let wanted = intake.options.array.as_deref();
    // A scalar beside a list is a setting, such as the sample rate.
    if wanted.is_none() && arrays.iter().any(|array| array.count > 1) {
        arrays.retain(|array| array.count > 1);
    }
    if arrays.is_empty() {
        return Err(refusal(
            "it is a MAT-file with no array of numbers",
            "save the values as a variable of their own, outside any structure or filter object",
        ));
    }
    let names = Vec::from_iter(arrays.iter().map(|array| &*array.name));
    let mut array = arrays.swap_remove(choose_array(&names, wanted)?);
    if array.count > MAX_HELD_WORDS as u64 {
        return Err(too_large());
    }
    // MATLAB has no array of one axis.
    array.shape.retain(|&axis| axis > 1);
    take_shape(&array.shape, array.parts.len(), intake)?;
    for (place, value) in by_rows(&array.shape).zip(1_u64..) {
        for (encoding, bytes) in &array.parts {
            let number = &bytes[place * encoding.bytes..][..encoding.bytes];
            let taken = match array.is_float {
                true => encoding.decode(number, intake),
                false => encoding.decode_typed(number, intake),
            };
            taken.map_err(|cause| prefixed(format_args!("value {value}: "), &cause))?;
        }
    }
    finished(format!("the MATLAB array {}", array.name))
}
