//! A user's own algorithm, as `--decomposition` reads it.

use std::fmt;
use std::fs::File;
use std::hash::{Hash, Hasher};
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use super::written::{Misprint, SPARSER, WrittenCoefficient};
use super::{INVERSE, Layers, Terminals, equations, matrices};
use crate::error::{Error, Result};
use crate::limits::{MAX_DECOMPOSITION_BYTES, MAX_NAME_LENGTH, MAX_STORED_EQUATION_BYTES};
use crate::math::transform::Transform;

/// An algorithm of your own: a factorisation of the transform into layers, for [`crate::Request::decomposition`].
///
/// Reading one checks its syntax. [`crate::Core::generate`] checks that it is the request's transform, and names the
/// wrong entries if it is not. It prints as equations.
///
/// ```
/// use ffht::{Core, Decomposition, Request, TransformSpec};
///
/// let mut request = Request::transform(TransformSpec::new(7, 4));
/// request.decomposition = Some(Decomposition::parse(
///     "mine",
///     "S0(1) = v3 - v1,  S1(1) = v3 + v1,  S2(1) = v0 - v2,  S3(1) = v0 + v2
///      V0 = S3(1) + S1(1),  V1 = S2(1) - S0(1),  V2 = S3(1) - S1(1),  V3 = S2(1) + S0(1)",
/// )?);
/// let core = Core::generate(&request)?;
/// assert_eq!(core.manifest().operations.unwrap().additions, 8);
/// # Ok::<(), ffht::Error>(())
/// ```
#[derive(Clone)]
pub struct Decomposition {
    name: String,
    /// What a refusal calls it.
    source: String,
    layers: Arc<Layers<WrittenCoefficient>>,
    /// The layers as equations, which is how a core's folder keeps them.
    text: Arc<str>,
    /// Matrices do not say which way they go.
    is_matrices: bool,
}

impl Decomposition {
    /// Reads a file of equations, or of matrices if its name ends in `.json`. It is named after the file.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        let (path, mut bytes) = (path.as_ref(), Vec::new());
        let most = MAX_DECOMPOSITION_BYTES as u64 + 1;
        let file = File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes));
        file.map_err(|cause| Error::file("read", path, &cause))?;
        let source = path.display().to_string();
        check_size(&source, bytes.len())?;
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let is_json = path
            .extension()
            .is_some_and(|end| end.eq_ignore_ascii_case("json"));
        Self::new(&name, source, &encoding_rs::UTF_8.decode(&bytes).0, is_json)
    }

    /// The same from a text, which holds matrices if it begins with `{`.
    pub fn parse(name: &str, text: &str) -> Result<Self> {
        check_size(name, text.len())?;
        Self::new(name, name.to_owned(), text, false)
    }

    fn new(name: &str, source: String, text: &str, is_json: bool) -> Result<Self> {
        let text = &text.replace("\r\n", "\n").replace('\r', "\n");
        let is_matrices = is_json || text.trim_start().starts_with('{');
        let layers = if is_matrices {
            matrices::read(text)
        } else {
            equations::read(text)
        };
        let layers = layers.and_then(|layers| layers.check_waits().map(|()| layers));
        let layers = layers.map_err(|Misprint { place, fault, help }| {
            let place = place.map(|(line, column)| format!(", line {line}, column {column}"));
            Error::request(format!("{source}{}: {fault}", place.unwrap_or_default()))
                .with_help(help)
        })?;
        let text = layers.to_string();
        if text.len() > MAX_STORED_EQUATION_BYTES {
            let cause = format!(
                "{source} is past the limit of {MAX_STORED_EQUATION_BYTES} bytes as equations"
            );
            return Err(Error::request(cause).with_help(SPARSER));
        }
        Ok(Self {
            name: plain_name(name),
            source,
            layers: Arc::new(layers),
            text: text.into(),
            is_matrices,
        })
    }

    /// What `compare` calls it. Any character but a letter, a digit, `-`, `+` and `.` becomes `_`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The layers, once they are checked. For an inverse transform they may be those of the forward one.
    pub(crate) fn layers(&self, transform: &Transform) -> Result<Layers> {
        let checked = |layers: &Layers<WrittenCoefficient>, transform: &Transform| {
            let terminals = Terminals::of(transform);
            let layers = layers.bound(&terminals, &self.source)?;
            layers
                .check(transform, &terminals, &self.source)
                .map(|()| layers)
        };
        match (self.layers.is_inverse(), transform.inverse()) {
            (true, false) => Err(Error::request(format!(
                "{} goes from the spectrum V to the signal v",
                self.source
            ))
            .with_help("add --inverse, or define V0, V1, ... from v0, v1, ...")),
            (false, true) => checked(&self.layers, &transform.reversed()).or_else(|refusal| {
                let backwards = Layers {
                    letters: INVERSE,
                    layers: self.layers.layers.clone(),
                };
                let inverse = self
                    .is_matrices
                    .then(|| checked(&backwards, transform).ok());
                inverse.flatten().ok_or(refusal)
            }),
            _ => checked(&self.layers, transform),
        }
    }
}

fn check_size(source: &str, bytes: usize) -> Result<()> {
    if bytes <= MAX_DECOMPOSITION_BYTES {
        return Ok(());
    }
    let cause = format!(
        "{source} is past the limit of {MAX_DECOMPOSITION_BYTES} bytes for a decomposition"
    );
    Err(Error::request(cause).with_help("write large sparse matrices as equations"))
}

/// The name goes into tables and plots, where no character of it may mean anything.
fn plain_name(name: &str) -> String {
    let plain = |c: char| {
        if c.is_ascii_alphanumeric() || "-+.".contains(c) {
            c
        } else {
            '_'
        }
    };
    name.chars().take(MAX_NAME_LENGTH).map(plain).collect()
}

impl fmt::Display for Decomposition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl fmt::Debug for Decomposition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Decomposition");
        fields
            .field("name", &self.name)
            .field("equations", &self.text)
            .finish()
    }
}

impl PartialEq for Decomposition {
    fn eq(&self, other: &Self) -> bool {
        (&self.name, &self.text) == (&other.name, &other.text)
    }
}

impl Eq for Decomposition {}

impl Hash for Decomposition {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.name, &self.text).hash(state);
    }
}
