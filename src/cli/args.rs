//! The options that several commands share.

use std::path::PathBuf;

use clap::Args;

use crate::files::folder::StoredCore;
use crate::files::manifest::Frequency;
use crate::{
    Algorithm, Decomposition, Direction, Minimize, Order, Request, Signal, Spectrum, TransformSpec,
};

/// Chooses a transform.
#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Transform")]
pub(crate) struct TransformArgs {
    /// A prime that is 3 mod 4 and below 2^63, as in 127, 0x7f or 2^7-1
    #[arg(short, long, value_name = "P", value_parser = prime, required = true)]
    #[arg(allow_negative_numbers = true)]
    pub(crate) prime: Option<u64>,
    /// The blocklength
    #[arg(short = 'n', long, value_name = "N", value_parser = length, allow_negative_numbers = true, required = true)]
    pub(crate) length: Option<usize>,
    /// An element of order N, as in 3, 3j or 2+2j [default: the published one, else the least]
    #[arg(long, value_name = "Z", allow_hyphen_values = true)]
    pub(crate) zeta: Option<String>,
    #[command(flatten)]
    pub(crate) variant: VariantArgs,
    /// Defines the spectrum's field, as in x^3+2x+1 [default: the least irreducible polynomial]
    #[arg(long, value_name = "POLY", allow_hyphen_values = true)]
    pub(crate) modulus: Option<String>,
    /// How the transform is decomposed; it changes no result
    #[arg(long, value_enum, value_name = "A", default_value_t)]
    algorithm: Algorithm,
    /// Your own algorithm, as equations or as a .json file of matrices
    #[arg(long, value_name = "FILE", conflicts_with = "algorithm")]
    decomposition: Option<PathBuf>,
    /// What to minimise in choosing the algorithm
    #[arg(long, value_enum, value_name = "M", default_value_t)]
    minimize: Minimize,
    /// Build the algorithm as it is defined: nothing is shared, rescaled or rewritten
    #[arg(long)]
    no_optimize: bool,
}

impl TransformArgs {
    /// Only a convolver or a filter may leave the prime or the length out, and they do not call this.
    pub(crate) fn request(&self) -> crate::Result<Request> {
        let (p, n) = (self.prime.zip(self.length)).ok_or_else(|| {
            crate::Error::internal("the parser let a transform have no prime or length")
        })?;
        let mut request = self.variant.request(TransformSpec {
            zeta: self.zeta.clone(),
            modulus: self.modulus.clone(),
            ..TransformSpec::new(p, n)
        });
        request.algorithm = self.algorithm;
        request.decomposition = self
            .decomposition
            .as_ref()
            .map(Decomposition::read)
            .transpose()?;
        request.minimize = self.minimize;
        request.optimize = !self.no_optimize;
        Ok(request)
    }
}

/// Which variant of the transform is meant, whatever its prime and length.
#[derive(Args, Clone, Debug)]
pub(crate) struct VariantArgs {
    /// From spectrum to signal, with the factor 1/N
    #[arg(long)]
    inverse: bool,
    /// The direction; `both` makes one core that takes it from a port with each block
    #[arg(long, value_enum, default_value_t, conflicts_with = "inverse")]
    direction: Direction,
    /// Whether the signal is real or complex (Gaussian)
    #[arg(long, value_enum, default_value_t)]
    signal: Signal,
    /// Whether the spectrum keeps its redundant words
    #[arg(long, value_enum, default_value_t)]
    spectrum: Spectrum,
    /// The order of the spectrum; a stream saves a buffer in scrambled order
    #[arg(long, value_enum, default_value_t)]
    pub(crate) order: Order,
    /// The signal's field has q = p^R elements; R is odd
    #[arg(long, value_name = "R", default_value_t = 1)]
    degree: usize,
}

impl VariantArgs {
    pub(crate) fn request(&self, spec: TransformSpec) -> Request {
        let mut request = Request::transform(TransformSpec {
            inverse: self.inverse || self.direction == Direction::Inverse,
            signal: self.signal,
            spectrum: self.spectrum,
            degree: self.degree,
            ..spec
        });
        request.both_directions = self.direction == Direction::Both;
        request.order = self.order;
        request
    }
}

/// Names a core that was generated.
#[derive(Args, Clone, Debug)]
pub(crate) struct CoreArgs {
    /// A folder that `ffht generate` wrote, a manifest in it, or a core's name
    core: PathBuf,
    /// Which of the folder's cores, if it has several
    #[arg(long)]
    name: Option<String>,
}

impl CoreArgs {
    pub(crate) fn find(&self) -> crate::Result<StoredCore> {
        StoredCore::find(&self.core, self.name.as_deref())
    }
}

/// How a core spends DSP blocks and registers.
#[derive(Args, Clone, Copy, Debug)]
pub(crate) struct PipelineArgs {
    /// Build products from logic alone
    #[arg(long, help_heading = "Hardware")]
    no_dsp: bool,
    /// Use at most this many register stages, for the fastest clock that they allow
    #[arg(long, value_name = "S", help_heading = "Hardware")]
    stages: Option<u32>,
    /// Pipeline for this clock rate, as in 100 or 122.88 [default: by the target and the word's width]
    #[arg(long, value_name = "MHZ", help_heading = "Hardware")]
    clock: Option<Frequency>,
}

impl PipelineArgs {
    pub(crate) fn apply(self, request: &mut Request) {
        request.dsp = !self.no_dsp;
        request.stages = self.stages;
        request.set_clock(self.clock);
    }
}

/// Reads the value of `-p`.
pub(crate) fn prime(text: &str) -> crate::Result<u64> {
    crate::math::field::parse_prime(text)
}

/// Reads the value of `-n`, which may be written like a prime: `2^20`.
pub(crate) fn length(text: &str) -> Result<usize, String> {
    let n = crate::math::field::parse_prime(text)
        .ok()
        .and_then(|n| usize::try_from(n).ok());
    n.ok_or_else(|| {
        format!(
            "a blocklength is an integer from 1 to {}",
            crate::limits::MAX_LENGTH
        )
    })
}

/// Reads a count, which may be written like a prime too.
pub(crate) fn count<T: TryFrom<usize>>(text: &str) -> Result<T, String> {
    let number = crate::math::field::parse_prime(text).ok();
    let count = number.and_then(|number| T::try_from(usize::try_from(number).ok()?).ok());
    count.ok_or_else(|| "give a positive whole number, as in 1000 or 2^10".to_owned())
}

/// Reads a rate in Hz, which may end in k, M or G.
pub(crate) fn sample_rate(text: &str) -> Result<f64, String> {
    let number = text.strip_suffix("Hz").unwrap_or(text);
    let prefixed = [("k", "e3"), ("K", "e3"), ("M", "e6"), ("G", "e9")].into_iter();
    let mut spelled = prefixed
        .filter_map(|(prefix, power)| Some(format!("{}{power}", number.strip_suffix(prefix)?)));
    let hz = spelled.next().as_deref().unwrap_or(number).parse::<f64>();
    (hz.ok().filter(|hz| hz.is_finite() && *hz > 0.0))
        .ok_or_else(|| "a sample rate is in Hz, as in 44100, 48k, 61.44M or 2G".to_owned())
}
