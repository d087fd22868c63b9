//! Makes files into integer taps, and scales fractions to the taps' width.

use std::path::Path;

use super::fault::{counted, refusal};
use super::input::DataFile;
use super::intake::Intake;
use super::offers::with_offers_tried;
use super::options::ReadOptions;
use super::origin::DataOrigin;
use super::tally::Tally;
use super::tap_words::{TapWords, as_fractions};
use crate::Result;

/// The taps that [`read_taps`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Taps {
    /// The taps, or their real parts. There is at least one.
    pub values: Vec<i64>,
    /// Their imaginary parts. It is empty if all are real.
    pub imaginary: Vec<i64>,
    /// Fractions were multiplied by 2 to this power. It is 0 for a file of integers.
    pub scale: i32,
    /// One line with the format, the count, the range, and the first and last taps.
    pub summary: String,
}

/// Reads a file of taps, as `ffht generate --convolve` does.
///
/// It takes CSV, COE, MIF, `$readmemh`, arrays in source code, the files of NumPy and MATLAB, WAV and raw numbers. A file that
/// could mean two things is refused, and the error's help names the options that settle it. The path `-` is standard input.
///
/// ```
/// use ffht::{ConvolutionSpec, ReadOptions, read_taps};
///
/// # let folder = tempfile::tempdir().unwrap();
/// # let path = folder.path().join("lowpass.coe");
/// std::fs::write(&path, "radix = 10; coefdata = 0.25, 0.5, 0.25;").unwrap();
/// let mut options = ReadOptions::default();
/// options.tap_bits = Some(8);
/// let taps = read_taps(&path, &options)?;
/// assert_eq!((&taps.values[..], taps.scale), (&[32, 64, 32][..], 7));
///
/// let mut spec = ConvolutionSpec::new(taps.values, 16, 12);
/// spec.tap_scale = taps.scale;
/// # Ok::<(), ffht::Error>(())
/// ```
pub fn read_taps(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Taps> {
    options.check()?;
    taps_in(DataOrigin::open(Some(path.as_ref()))?, options)
}

/// Reads the taps of each filter of a bank. If any are fractions, all get one scale: the largest at which all fit.
pub(crate) fn read_bank<'a>(
    paths: impl IntoIterator<Item = &'a Path>,
    options: &ReadOptions,
) -> Result<Vec<Taps>> {
    options.check()?;
    let read = |path| TapFile::read_or_ask(DataOrigin::open(Some(path))?, options);
    let mut files: Vec<TapFile> = paths.into_iter().map(read).collect::<Result<_>>()?;
    if files.iter().any(|file| file.scale.is_some()) {
        files.iter_mut().try_for_each(TapFile::join_fractions)?;
    }
    let least = files.iter().filter_map(|file| file.scale).min();
    Ok(Vec::from_iter(
        files.into_iter().map(|file| file.into_taps(least).0),
    ))
}

pub(super) fn taps_in(origin: DataOrigin, options: &ReadOptions) -> Result<Taps> {
    Ok(TapFile::read_or_ask(origin, options)?.into_taps(None).0)
}

/// A file that has been read to its end.
struct TapFile {
    file: DataFile,
    words: TapWords,
    /// The power of two that its fractions would get by themselves.
    scale: Option<i32>,
}

impl TapFile {
    fn read_or_ask(mut origin: DataOrigin, options: &ReadOptions) -> Result<Self> {
        Self::read(&mut origin, options).map_err(|fault| {
            with_offers_tried(fault, &mut origin, options, |origin, options| {
                Ok(Self::read(origin, options)?.into_taps(None).1)
            })
        })
    }

    fn read(origin: &mut DataOrigin, options: &ReadOptions) -> Result<Self> {
        let mut file = DataFile::new(origin, Intake::for_taps(options))?;
        while file.advance()? {}
        if file.intake.taps.is_empty() {
            return Err(file
                .has_no("taps")
                .with_help("give from 1 to N integers, as in 1,2,1"));
        }
        let words = TapWords::settle(&mut file.intake).map_err(|fault| file.named(&fault))?;
        let scale = match &words {
            TapWords::Fractions(taps) => {
                Some(scale_for(taps, options).map_err(|fault| file.named(&fault))?)
            }
            TapWords::Integers(_) => None,
        };
        Ok(Self { file, words, scale })
    }

    /// Takes integers as fractions too, as `1, 0, 0` is meant beside `0.25, 0.5, 0.25`.
    fn join_fractions(&mut self) -> Result<()> {
        let TapWords::Integers(integers) = &self.words else {
            return Ok(());
        };
        let taps = as_fractions(integers, &self.file.intake);
        if taps.iter().any(|tap| tap.abs() > 1.0) {
            return Err(self.file.named(&refusal(
                "its taps are integers, but another filter of the bank has fractions",
                "give all as integers, or all as fractions",
            )));
        }
        // Taps that are all zero fit at any scale.
        self.scale = scale_for(&taps, &self.file.intake.options).ok();
        self.words = TapWords::Fractions(taps);
        Ok(())
    }

    /// The taps at the `shared` scale or their own, and their first values as an offer shows them.
    fn into_taps(self, shared: Option<i32>) -> (Taps, String) {
        let (mut file, scale) = (self.file, shared.or(self.scale).unwrap_or(0));
        let integers = match self.words {
            TapWords::Integers(integers) => integers,
            TapWords::Fractions(taps) => {
                let errors = scaled(&taps, scale).map(|tap| (tap - tap.round_ties_even()).abs());
                let error = errors.fold(0.0, f64::max);
                let note = match error / 2_f64.powi(scale) {
                    0.0 => format!("scaled by 2^{scale}, with no rounding"),
                    unscaled => format!(
                        "scaled by 2^{scale}, with a largest error of {unscaled:.3e} ({error:.2} LSB)"
                    ),
                };
                file.intake.notes.insert(0, note);
                Vec::from_iter(scaled(&taps, scale).map(|tap| tap.round_ties_even() as i64))
            }
        };
        let taps = Vec::from_iter(integers.chunks(file.intake.words));
        let part =
            |which: usize| Vec::from_iter(taps.iter().filter_map(|tap| tap.get(which).copied()));
        let (values, mut imaginary) = (part(0), part(1));
        if imaginary.iter().all(|&part| part == 0) {
            imaginary.clear();
        }
        let mut tally = Tally::new(1 + usize::from(!imaginary.is_empty()));
        tally.add(if imaginary.is_empty() {
            &values
        } else {
            &integers
        });
        let last = taps
            .iter()
            .rposition(|tap| tap.iter().any(|&part| part != 0));
        if let Some(needed) = last
            .map(|last| last + 1)
            .filter(|&needed| needed < taps.len())
        {
            let zeros = counted(taps.len() - needed, "zero");
            let note = format!(
                "it ends in {zeros}, so a core with fixed taps needs only the first {needed}"
            );
            file.intake.notes.push(note);
        }
        let taps = Taps {
            summary: file.summary(&tally.describe("tap")),
            values,
            imaginary,
            scale,
        };
        (taps, file.preview(tally.opening()))
    }
}

fn scaled(taps: &[f64], scale: i32) -> impl Iterator<Item = f64> {
    taps.iter().map(move |tap| tap * 2_f64.powi(scale))
}

/// The exponent that `--scale` gives, or else that of the largest power of two at which the taps fit their width.
fn scale_for(taps: &[f64], options: &ReadOptions) -> Result<i32> {
    let bits = options.tap_bits.unwrap_or(i64::BITS) as i32;
    let half = 2_f64.powi(bits - 1);
    let fits = |&scale: &i32| {
        scaled(taps, scale).all(|tap| (-half..half).contains(&tap.round_ties_even()))
    };
    if let Some(given) = options.scale_of_taps() {
        return Some(given).filter(fits).ok_or_else(|| {
            refusal(
                format!("times 2^{given}, the taps do not fit {bits} bits"),
                "give a smaller --scale, or leave it out for the largest that fits",
            )
        });
    }
    let largest = taps.iter().fold(0.0, |largest, tap| tap.abs().max(largest));
    if largest < 1e-100 {
        return Err(refusal(
            "the taps are too small to scale",
            "scale them up first",
        ));
    }
    // Start from a scale that is surely too large.
    let mut scale = bits + 1 - largest.log2().floor() as i32;
    while !fits(&scale) {
        scale -= 1;
    }
    Ok(scale)
}
