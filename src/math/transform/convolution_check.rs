//! Makes a [`Convolution`] from a user's request, or refuses its options and taps.

use super::convolution::{Complex, Convolution};
use super::fixed_point::signed_range;
use super::{ConvolutionSpec, check_length};
use crate::error::{Error, Result, Setting};
use crate::limits::{
    MAX_BANK, MAX_CHANNELS, MAX_OUTPUT_BITS, MAX_RATE_CHANGE, MAX_SAMPLE_BITS, MAX_SUM_BITS,
    MAX_TAPS,
};

impl Convolution {
    pub(crate) fn new(spec: &ConvolutionSpec) -> Result<Self> {
        if !spec.endless {
            check_length(spec.n)?;
        } else if spec.correlate {
            return Err(Error::request("a filter cannot look at later samples")
                .with_help("reverse and conjugate the taps, and filter with those"));
        }
        check_options(spec)?;
        let (taps, sample_bits) = (checked_bank(spec)?, spec.sample_bits);
        if !(1..=MAX_SAMPLE_BITS).contains(&sample_bits) {
            return Err(
                Error::request(format!("samples of {sample_bits} bits are out of range"))
                    .with_help(format!("--sample-bits is from 1 to {MAX_SAMPLE_BITS}"))
                    .about(&[Setting::SampleBits]),
            );
        }
        check_width("--output-bits", spec.output_bits, MAX_OUTPUT_BITS)?;
        check_width(
            "with --reload, --tap-bits",
            spec.reload_bits,
            MAX_SAMPLE_BITS,
        )?;
        let mut convolution = Self {
            taps,
            bank: spec.bank.len() + 1,
            channels: spec.channels,
            decimate: spec.decimate,
            interpolate: spec.interpolate,
            marks_reload: spec.mark_reload,
            cycle: (!spec.endless).then_some(spec.n),
            sample_bits,
            correlate: spec.correlate,
            iq: spec.iq,
            unsigned: spec.unsigned,
            reload_bits: spec.reload_bits,
            shift: 0,
            result_bits: 0,
            bounds: (0, 0),
        };
        convolution.check_set(&convolution.taps)?;
        convolution.bounds = convolution.find_bounds();
        convolution.size_results(spec.output_bits, spec.output_shift)?;
        Ok(convolution)
    }

    /// Refuses taps that the core could not be given.
    pub(crate) fn check_set(&self, taps: &[Complex]) -> Result<()> {
        if taps.len() != self.taps.len() {
            let cause = format!(
                "the core takes {} taps, not {}",
                self.taps.len(),
                taps.len()
            );
            return Err(Error::request(cause).with_help("fill a shorter set with zeros"));
        }
        if !self.iq && taps.iter().any(|tap| tap[1] != 0) {
            return Err(Error::request("complex taps give complex results")
                .with_help("add --iq, or give real taps"));
        }
        if taps.iter().any(|tap| tap[1] == i64::MIN) {
            return Err(
                Error::request("a tap's imaginary part of -2^63 has no negative")
                    .with_help("scale the taps down"),
            );
        }
        let bits = self.reload_bits.unwrap_or(i64::BITS);
        let (least, greatest) = signed_range(bits);
        match (taps.as_flattened().iter()).find(|part| !(least..=greatest).contains(part)) {
            Some(part) => Err(
                Error::request(format!("the tap {part} does not fit {bits} bits"))
                    .with_help("give more --tap-bits"),
            ),
            None => Ok(()),
        }
    }

    /// Unless `shift` is given, loses as few bits as keep every rounded result within the output.
    fn size_results(&mut self, output_bits: Option<u32>, shift: Option<u32>) -> Result<()> {
        let exact = self.sum_bits();
        let too_wide = |limit: u32, help: String| {
            let bits = self.sample_bits;
            let cause = format!(
                "with these taps and {bits}-bit samples a result needs more than {limit} bits"
            );
            Err(Error::request(cause)
                .with_help(help)
                .about(&[Setting::SampleBits]))
        };
        let smaller = "smaller taps or samples are needed";
        if exact > MAX_SUM_BITS {
            return too_wide(MAX_SUM_BITS, smaller.to_owned());
        }
        self.result_bits = output_bits.unwrap_or(exact);
        if self.result_bits > MAX_OUTPUT_BITS {
            let help = format!("round it with --output-bits {MAX_OUTPUT_BITS}, or {smaller}");
            return too_wide(MAX_OUTPUT_BITS, help);
        }
        self.shift = shift.unwrap_or(0);
        while shift.is_none() && self.saturates() {
            self.shift += 1;
        }
        Ok(())
    }
}

fn check_width(flag: &str, bits: Option<u32>, most: u32) -> Result<()> {
    match bits.filter(|bits| !(1..=most).contains(bits)) {
        Some(bits) => Err(
            Error::request(format!("a width of {bits} bits is out of range"))
                .with_help(format!("{flag} is from 1 to {most}")),
        ),
        None => Ok(()),
    }
}

/// Refuses counts that are out of range, and options that need another.
fn check_options(spec: &ConvolutionSpec) -> Result<()> {
    let refuse = |cause: String, help: &str| Err(Error::request(cause).with_help(help));
    for (flag, count, most) in [
        ("--num-channels", spec.channels, MAX_CHANNELS),
        ("--decimate", spec.decimate, MAX_RATE_CHANGE),
        ("--interpolate", spec.interpolate, MAX_RATE_CHANGE),
    ] {
        if !(1..=most).contains(&count) {
            return refuse(
                format!("{flag} {count} is out of range"),
                &format!("it is from 1 to {most}"),
            );
        }
        if count > 1 && !spec.endless {
            let cause = format!("{flag} applies to an endless stream, and this core takes blocks");
            return refuse(cause, &format!("use --filter, or leave out {flag}"));
        }
    }
    if spec.bank.len() >= MAX_BANK {
        let cause = format!(
            "a bank has at most {MAX_BANK} filters, not {}",
            spec.bank.len() + 1
        );
        return refuse(cause, "share them among several cores");
    }
    if spec.mark_reload && spec.reload_bits.is_none() {
        let cause = "--mark-reload marks new taps, and these taps are fixed";
        return refuse(cause.to_owned(), "add --reload, or leave out --mark-reload");
    }
    match (spec.output_shift, spec.output_bits) {
        (Some(_), None) => refuse(
            "--output-shift needs the width that results saturate to".to_owned(),
            "add --output-bits, as in --output-bits 16",
        ),
        (Some(shift), _) if shift > MAX_SUM_BITS => refuse(
            format!("--output-shift {shift} is out of range"),
            &format!("it is from 0 to {MAX_SUM_BITS}"),
        ),
        _ => Ok(()),
    }
}

/// The taps of each filter in turn. Shorter fixed filters are filled up with zeros.
fn checked_bank(spec: &ConvolutionSpec) -> Result<Vec<Complex>> {
    let mut filters: Vec<Vec<Complex>> = (spec.tap_sets())
        .map(|(real, imaginary)| checked_taps(spec, real, imaginary))
        .collect::<Result<_>>()?;
    let length = filters.iter().map(Vec::len).fold(0, usize::max);
    if spec.reload_bits.is_some()
        && let Some(short) = filters.iter().find(|taps| taps.len() < length)
    {
        let cause = format!(
            "the filters of a reloadable bank have one length, not {} and {length} taps",
            short.len()
        );
        return Err(Error::request(cause).with_help("fill the shorter files with zeros"));
    }
    filters
        .iter_mut()
        .for_each(|taps| taps.resize(length, [0, 0]));
    Ok(filters.concat())
}

fn checked_taps(spec: &ConvolutionSpec, real: &[i64], imaginary: &[i64]) -> Result<Vec<Complex>> {
    let count = real.len().max(imaginary.len());
    let part = |parts: &[i64], index: usize| parts.get(index).copied().unwrap_or(0);
    let tap = |index| [part(real, index), part(imaginary, index)];
    let mut taps: Vec<Complex> = (0..count).map(tap).collect();
    if spec.reload_bits.is_none() {
        while taps.pop_if(|tap| *tap == [0, 0]).is_some() {}
    }
    if taps.is_empty() {
        let cause = match count {
            0 => "there are no taps",
            _ => "every tap is zero",
        };
        return Err(Error::request(cause).with_help("give from 1 to N integers, as in 1,2,1"));
    }
    // The polyphase branches of a filter that changes the rate are shorter than it is.
    let has_own_length = spec.endless && (spec.n == 0 || spec.decimate * spec.interpolate > 1);
    if count > spec.n && !has_own_length {
        let cause = format!("there are {count} taps, more than N = {}", spec.n);
        return Err(Error::request(cause).about(&[Setting::Length]));
    }
    if count > MAX_TAPS && spec.endless {
        let cause = format!("a filter has at most {MAX_TAPS} taps, not {count}");
        return Err(Error::request(cause).with_help("add the results of several shorter filters"));
    }
    Ok(taps)
}
