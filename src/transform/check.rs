//! Checks a request's field and root, fills in the defaults, and suggests what would work.

use super::TransformSpec;
use crate::field::text::{parse_terms, polynomial};
use crate::field::{
    Element, Extension, Fp, Quotient, check_prime, degree_for_root, lengths_of, primes_for,
};
use crate::{Error, Result};

/// The greatest blocklength, and in an extension field the greatest blocklength times degree.
pub(crate) const MAX_LENGTH: usize = 1 << 22;

/// The greatest degree of the spectrum's field over GF(p).
pub(crate) const MAX_DEGREE: usize = 15;

/// (p, N, zeta) in the six cases of de Oliveira, Távora, Cintra and Campello de Souza.
const PUBLISHED_ROOTS: [(u64, usize, [u64; 2]); 6] = [
    (7, 4, [0, 1]),
    (7, 6, [3, 0]),
    (7, 8, [2, 2]),
    (7, 12, [0, 3]),
    (7, 16, [2, 4]),
    (31, 16, [7, 13]),
];

pub(crate) fn check_length(n: usize) -> Result<()> {
    if (1..=MAX_LENGTH).contains(&n) {
        return Ok(());
    }
    Err(Error::request(format!("N = {n} is out of range"))
        .with_help(format!("a blocklength is from 1 to {MAX_LENGTH}")))
}

/// The field that the spectrum lies in.
pub(super) fn extension(spec: &TransformSpec) -> Result<Extension> {
    let field = check_prime(spec.p)?;
    check_length(spec.n)?;
    if spec.degree.is_multiple_of(2) || spec.degree > MAX_DEGREE {
        let nearest = (spec.degree | 1).min(MAX_DEGREE);
        return Err(Error::request(format!(
            "the degree {} is not an odd number up to {MAX_DEGREE}",
            spec.degree
        ))
        .with_help(format!(
            "GI(p^R) is a field only for odd R; try --degree {nearest}"
        )));
    }
    let degree = spectrum_degree(spec.p, spec.degree, spec.n)
        .map_err(|reason| Error::request(reason).with_help(other_choices(spec)))?;
    Ok(Extension::new(match &spec.modulus {
        Some(text) => given_field(field, degree, text)?,
        None => Quotient::least_field(field, degree),
    }))
}

/// The degree of the spectrum's field over GF(p), or why there is none.
pub(crate) fn spectrum_degree(
    p: u64,
    signal_degree: usize,
    n: usize,
) -> std::result::Result<usize, String> {
    let Some(m) = degree_for_root(p, signal_degree, n) else {
        return Err(format!(
            "N = {n} is a multiple of p = {p}, so no field of that characteristic has a root of order {n}"
        ));
    };
    let degree = signal_degree * m;
    if m.is_multiple_of(2) {
        Err(format!(
            "p = {p} has no root of order {n}: {n} divides p^2m - 1 only for even m, and then GI(p^m) is no field"
        ))
    } else if degree > MAX_DEGREE {
        Err(format!(
            "a root of order {n} needs GI({p}^{degree}), and the degree is limited to {MAX_DEGREE}"
        ))
    } else if n * degree > MAX_LENGTH {
        Err(format!(
            "N = {n} needs GI({p}^{degree}), where the blocklength is limited to {}",
            MAX_LENGTH / degree
        ))
    } else {
        Ok(degree)
    }
}

/// The nearest lengths for this prime, and the nearest primes for this length.
fn other_choices(spec: &TransformSpec) -> String {
    const NEARBY: usize = 64;
    let &TransformSpec { p, n, degree, .. } = spec;
    let longest = MAX_LENGTH / degree;
    let plain = lengths_of(p, longest);
    let above = plain.partition_point(|&length| length < n);
    let mut lengths: Vec<usize> = plain
        .iter()
        .skip(above.saturating_sub(1))
        .take(2)
        .copied()
        .collect();
    let works = |&length: &usize| spectrum_degree(p, degree, length).is_ok();
    lengths.extend((1..n).rev().take(NEARBY).find(works));
    lengths.extend((n..=longest).take(NEARBY).find(works));
    lengths.sort_unstable();
    lengths.dedup();
    let lengths: Vec<String> = lengths.iter().map(usize::to_string).collect();
    let mut help = format!("the nearest lengths for p = {p} are {}", lengths.join(", "));
    if n <= longest
        && let Some(prime) = primes_for(n, p).next().or_else(|| primes_for(n, 3).next())
    {
        help += &format!("; -p {prime} has N = {n}");
    }
    help + &format!("; `ffht roots -p {p}` and `ffht roots -n {n}` list more")
}

fn given_field(field: Fp, degree: usize, text: &str) -> Result<Quotient> {
    let refuse = |reason: &str| {
        let least = polynomial(Quotient::least_field(field, degree).modulus());
        Error::request(format!("the modulus {text:?} {reason}")).with_help(if degree == 1 {
            "this transform needs no extension field; leave --modulus out".to_owned()
        } else {
            format!("try --modulus {least}, which is the default")
        })
    };
    let terms = parse_terms(text)
        .ok()
        .filter(|terms| terms.iter().all(|term| !term.imaginary));
    let mut words = Vec::new();
    for term in terms.ok_or_else(|| refuse("is not a polynomial in x with integer coefficients"))? {
        words.resize(words.len().max(term.power + 1), 0);
        words[term.power] = field.reduce_signed(term.coefficient);
    }
    let given = words.iter().rposition(|&word| word != 0).unwrap_or(0);
    if given != degree {
        return Err(refuse(&format!(
            "has degree {given}, but the spectrum's field has degree {degree}"
        )));
    }
    let monic = words[..=degree]
        .iter()
        .map(|&word| field.div(word, words[degree]));
    Some(Quotient::new(field, monic.collect()))
        .filter(Quotient::is_field)
        .ok_or_else(|| {
            refuse(&format!(
                "has factors modulo {}, so it defines no field",
                field.p()
            ))
        })
}

/// The root of order N that was asked for, or the default.
pub(super) fn zeta(spec: &TransformSpec, extension: &Extension) -> Result<Element> {
    let (n, degree) = (spec.n, extension.degree());
    let Some(text) = &spec.zeta else {
        let published = PUBLISHED_ROOTS
            .iter()
            .find(|case| (case.0, case.1, 1) == (spec.p, n, degree));
        return Ok(published.map_or_else(
            || extension.least_roots(n, 1).remove(0),
            |case| extension.element(&case.2),
        ));
    };
    let refuse = |reason: &str| {
        let roots: Vec<String> = extension
            .least_roots(n, 4)
            .iter()
            .map(Element::to_string)
            .collect();
        Error::request(format!("zeta = {text:?} {reason}")).with_help(format!(
            "leave --zeta out, or take a root of order {n}: {}",
            roots.join(", ")
        ))
    };
    let mut words = vec![0; 2 * degree];
    for term in parse_terms(text).map_err(|flaw| refuse(&flaw.to_string()))? {
        if term.power >= degree {
            return Err(refuse(&format!(
                "has a power of x that a field of degree {degree} lacks"
            )));
        }
        words[usize::from(term.imaginary) * degree + term.power] =
            extension.field().reduce_signed(term.coefficient);
    }
    let zeta = extension.element(&words);
    let small_order = || {
        extension
            .powers(&zeta)
            .take(1 << 12)
            .skip(1)
            .position(|power| power == extension.one())
    };
    match extension
        .order_dividing(&zeta, n)
        .or_else(|| small_order().map(|index| index + 1))
    {
        Some(order) if order == n => Ok(zeta),
        Some(order) => Err(refuse(&format!("has order {order}, not {n}"))),
        None => Err(refuse(&format!(
            "does not have order {n}: zeta^{n} is {}, not 1",
            extension.pow(&zeta, n as u64)
        ))),
    }
}
