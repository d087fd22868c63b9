//! The prime for a convolver.

use super::Request;
use super::plan::Plan;
use crate::circuit::direct_form_sites;
use crate::error::{Error, Result};
use crate::field::{check_prime, gcd, is_prime, primes_for};
use crate::transform::{Convolution, Transform, TransformSpec};

/// How many of the least primes that serve are looked at for a cheap form.
const PRIMES_CONSIDERED: usize = 64;
/// A Mersenne prime this many bits wider than the least can still be cheaper.
const MERSENNE_SLACK: u32 = 6;
/// Longer blocks take too long to build once for each prime.
const LONGEST_TRIAL: usize = 4096;
const LONGEST_WHOLE_BLOCK_TRIAL: usize = 64;

/// The plan on the given prime or the cheapest one, and the reason in words.
pub(super) fn plan<'a>(
    request: &'a Request,
    lanes: usize,
    convolution: &'a Convolution,
    given: Option<u64>,
    effort: i64,
) -> Result<(Plan<'a>, String)> {
    let (n, (least, greatest)) = (convolution.n(), convolution.bounds());
    let results = u64::try_from(greatest - least + 1).unwrap_or(u64::MAX);
    let need =
        format!("the results lie from {least} to {greatest}, so p must be at least {results}");
    let on_prime = |p: u64| {
        Ok(Plan::new(
            request,
            lanes,
            Transform::new(&TransformSpec::new(p, n))?,
            Some(convolution),
        )
        .with_effort(effort))
    };
    let mut primes = contenders(n, results);
    let Some(&first) = primes.first() else {
        return Err(Error::request(format!(
            "{need}, and no such prime below 2^63 has a transform of length {n}"
        ))
        .with_help("scale the taps down, or take fewer --sample-bits"));
    };
    if let Some(p) = given {
        let way_out = format!("take -p {first}, or leave -p out for the cheapest prime");
        check_prime(p).map_err(|error| error.with_help(&way_out))?;
        return match (u128::from(p).pow(2) - 1) % n as u128 {
            _ if p < results => {
                Err(Error::request(format!("p = {p} could overflow: {need}")).with_help(way_out))
            }
            0 => Ok((on_prime(p)?, format!("p = {p} cannot overflow: {need}"))),
            _ => Err(Error::request(format!(
                "GI({p}) has no root of order {n}, as {n} does not divide p^2 - 1"
            ))
            .with_help(way_out)),
        };
    }
    if n > if n.is_power_of_two() && lanes <= 16 {
        LONGEST_TRIAL
    } else {
        LONGEST_WHOLE_BLOCK_TRIAL
    } {
        primes.truncate(1);
    }
    let trial = |&p: &u64| {
        let plan = Plan::with_effort(on_prime(p)?, effort / 10);
        Ok((plan.score(&plan.build()?), p))
    };
    let (p, reason) = match &primes[..] {
        [only] => (
            *only,
            "it has the form that is cheapest to reduce by".to_owned(),
        ),
        _ => {
            let scores: Vec<(u64, u64)> = primes.iter().map(trial).collect::<Result<_>>()?;
            let tried: Vec<String> = primes.iter().map(u64::to_string).collect();
            (
                scores.into_iter().min().map_or(first, |(_, p)| p),
                format!("of {} it gives the smallest core", tried.join(", ")),
            )
        }
    };
    Ok((
        on_prime(p)?,
        format!("p = {p}: {need} and have a root of order {n}; {reason}"),
    ))
}

/// The primes that could be cheapest, likeliest first: a Mersenne prime, the one of the least width that
/// is nearest under a power of two, the least with a real spectrum, and the least of all.
fn contenders(n: usize, least: u64) -> Vec<u64> {
    let small: Vec<u64> = primes_for(n, least).take(PRIMES_CONSIDERED).collect();
    let Some(&smallest) = small.first() else {
        return vec![];
    };
    let bits = smallest.ilog2() + 1;
    let is_real = |p: &u64| (p + 1).is_multiple_of(n as u64);
    let serves = |p: &u64| (u128::from(*p).pow(2) - 1).is_multiple_of(n as u128) && is_prime(*p);
    let mersenne = (bits..=(bits + MERSENNE_SLACK).min(63))
        .map(|bits| (1u64 << bits) - 1)
        .find(serves);
    let step = (4 * n / gcd(n, 4)) as u64;
    let under_power = (smallest / step + 1..=(1 << bits) / step)
        .rev()
        .map(|multiple| multiple * step - 1)
        .find(serves);
    let mut primes: Vec<u64> = vec![];
    for p in [
        mersenne.filter(|p| p.ilog2() < bits + 2),
        under_power,
        small.iter().copied().find(is_real),
        Some(smallest),
        mersenne,
    ]
    .into_iter()
    .flatten()
    {
        primes.extend(Some(p).filter(|p| !primes.contains(p)));
    }
    primes
}

/// A remark for the user, if a plain filter would be smaller than the core's `sites`.
pub(super) fn direct_form_remark(
    plan: &Plan,
    convolution: &Convolution,
    sites: usize,
) -> Option<String> {
    let direct = direct_form_sites(&plan.style.fabric, convolution, plan.lanes);
    let taps = convolution.taps.iter().filter(|&&tap| tap != 0).count();
    (direct < sites as u64).then(|| format!("a direct-form filter would be smaller: with {taps} non-zero taps, an estimated {direct} against {sites}"))
}
