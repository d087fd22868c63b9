//! Which cores a comparison has.

use std::collections::HashSet;

use super::method::Method;
use crate::algorithms::decompositions;
use crate::error::Setting;
use crate::files::data::counted;
use crate::generator::design::{Request, Subject, advised, check};
use crate::limits::MAX_SWEEP_CORES;
use crate::math::field::{check_prime, lengths_of};
use crate::math::transform::{Transform, check_field};
use crate::{Algorithm, Cells, ConvolutionSpec, Error, Order, Result, Target, TransformSpec};

/// Without a list of lengths, a sweep takes all that the prime has up to here.
const DEFAULT_LONGEST: usize = 64;

/// Every combination of these choices that makes a core.
#[derive(Clone)]
pub(crate) struct CoreSweep {
    /// The paper's tables, which set the primes, lengths and algorithms.
    pub(crate) paper: bool,
    /// Filters or convolvers. If there are any, they take the place of the primes and lengths.
    pub(crate) convolutions: Vec<ConvolutionSpec>,
    pub(crate) primes: Vec<u64>,
    /// If empty, all that each prime has, up to 64.
    pub(crate) lengths: Vec<usize>,
    pub(crate) methods: Vec<Method>,
    pub(crate) targets: Vec<Target>,
    /// None is the default for the length.
    pub(crate) lanes: Vec<Option<usize>>,
    pub(crate) clocks_per_sample: Vec<usize>,
    pub(crate) cells: Vec<Cells>,
    /// All other settings. Its own p and N mean nothing.
    pub(crate) template: Request,
}

/// The cores that share a table.
pub(crate) struct CoreGroup {
    pub(crate) title: String,
    /// At least one, and each can be built.
    pub(crate) requests: Vec<Request>,
    /// Why others are left out.
    pub(crate) left_out: Vec<Error>,
}

impl CoreSweep {
    /// A group for each table. A refusal suggests what would work for the whole sweep.
    pub(crate) fn groups(&self) -> Result<Vec<CoreGroup>> {
        self.check_size(self.convolutions.len())?;
        let mut culprit = self.template.clone();
        self.try_groups(&mut culprit).or_else(|_| {
            advised(&culprit, |mended| {
                let sweep = self.changed(&culprit, mended)?;
                sweep.try_groups(&mut mended.clone())
            })
        })
    }

    /// This sweep with a piece of advice applied: each setting in which `to` differs from `from` replaces that list of choices.
    fn changed(&self, from: &Request, to: &Request) -> Result<Self> {
        fn list<T: Clone + PartialEq>(listed: &[T], from: T, to: T) -> Vec<T> {
            if from == to {
                listed.to_vec()
            } else {
                vec![to]
            }
        }
        let [old, new] = [from, to].map(|one| (one.prime().unwrap_or(0), one.n(), one.algorithm));
        if self.paper && old != new {
            return Err(Error::request("--paper sets -p, -n and --algorithm"));
        }
        let convolutions = match &to.subject {
            Subject::Convolution(spec) => vec![spec.clone()],
            Subject::Transform(_) => vec![],
        };
        Ok(Self {
            convolutions,
            primes: list(&self.primes, old.0, new.0),
            lengths: list(&self.lengths, old.1, new.1),
            methods: list(&self.methods, Method::of(from), Method::of(to)),
            lanes: list(&self.lanes, from.lanes, to.lanes),
            clocks_per_sample: list(
                &self.clocks_per_sample,
                from.clocks_per_sample,
                to.clocks_per_sample,
            ),
            template: to.clone(),
            ..self.clone()
        })
    }

    /// After a refusal, `culprit` is the core that it is about.
    fn try_groups(&self, culprit: &mut Request) -> Result<Vec<CoreGroup>> {
        use Algorithm::{Auto, Paper, RaderBrenner, Radix2, Radix4, SplitRadix};
        if !self.paper {
            return Ok(vec![self.group(culprit)?]);
        }
        let table = |p, lengths: &[usize], algorithms: &[Algorithm]| Self {
            primes: vec![p],
            lengths: lengths.to_vec(),
            methods: algorithms.iter().copied().map(Method::Named).collect(),
            ..self.clone()
        };
        let all = [Radix2, Radix4, SplitRadix, RaderBrenner, Paper, Auto];
        let tables = [
            table(7, &[8], &all),
            table(31, &[16], &all),
            table(7, &[4, 6, 12, 16], &[Paper]),
        ];
        tables.iter().map(|table| table.group(culprit)).collect()
    }

    /// Lanes and cycles per sample lie on one scale, as a core with spare cycles has one lane.
    /// A transform's slowest come first, and a filter's stay as they are listed.
    fn rates(&self) -> Vec<(Option<usize>, usize)> {
        let mut listed = self.clocks_per_sample.clone();
        let has_full_rate = listed.contains(&1);
        if self.convolutions.is_empty() {
            listed.sort_by_key(|&clocks| std::cmp::Reverse(clocks));
        }
        listed.extend((!has_full_rate).then_some(1));
        let fast = (self.lanes.iter()).filter(|&&lanes| has_full_rate || lanes > Some(1));
        let rates = |clocks| match clocks {
            1 => fast.clone().map(|&lanes| (lanes, 1)).collect(),
            _ => vec![(None, clocks)],
        };
        listed.into_iter().flat_map(rates).collect()
    }

    /// Refuses a sweep that would have too many cores, if it has `subjects` transforms or filters.
    fn check_size(&self, subjects: usize) -> Result<()> {
        let choices = [
            self.methods.len(),
            self.targets.len(),
            self.rates().len(),
            self.cells.len(),
        ];
        if choices.into_iter().fold(subjects, usize::saturating_mul) > MAX_SWEEP_CORES {
            let cause = format!("the sweep has more than {MAX_SWEEP_CORES} cores");
            return Err(Error::request(cause).with_help("split it, or list fewer choices"));
        }
        Ok(())
    }

    /// The first of the combinations for a prime and a length.
    fn request(&self, p: u64, n: usize) -> Result<Request> {
        let spec = TransformSpec {
            p,
            n,
            ..self.template.spec()?.clone()
        };
        let &(lanes, clocks_per_sample) = self.rates().first().ok_or_else(no_choices)?;
        let method = self.methods.first().ok_or_else(no_choices)?;
        Ok(method.applied_to(Request {
            subject: Request::transform(spec).subject,
            lanes,
            clocks_per_sample,
            ..self.template.clone()
        }))
    }

    /// A request for every prime with each of its lengths, whether or not it has a root for it.
    fn primes_and_lengths(&self, culprit: &mut Request) -> Result<Vec<Request>> {
        let mut requests = Vec::new();
        for &p in &self.primes {
            // With no -n, the advice for a bad prime is tried at length 1, which every prime has.
            *culprit = self.request(p, self.lengths.first().map_or(1, |&n| n))?;
            check_prime(p)?;
            let lengths = if self.lengths.is_empty() {
                lengths_of(p, DEFAULT_LONGEST).split_off(1)
            } else {
                self.lengths.clone()
            };
            for n in lengths {
                requests.push(self.request(p, n)?);
            }
            self.check_size(requests.len())?;
        }
        Ok(requests)
    }

    /// Every combination for the primes and lengths that have a root, and why the others are left out.
    fn transforms(&self, culprit: &mut Request) -> Result<(Vec<Request>, Vec<Error>)> {
        let (mut served, mut rootless, mut requests) = (Vec::new(), Vec::new(), Vec::new());
        for request in self.primes_and_lengths(culprit)? {
            match check_field(request.spec()?) {
                Ok(_) => {
                    served.push(request.n());
                    requests.extend(self.combinations(&[request.subject]));
                }
                Err(cause) => rootless.push((request, cause)),
            }
        }
        let mut left_out = Vec::new();
        // A length that only some primes have is natural in a sweep. One that none has is a mistake.
        for (request, cause) in rootless {
            if !served.contains(&request.n()) {
                *culprit = request;
                return Err(cause);
            }
            left_out.push(cause);
        }
        for method in &self.methods {
            method.keep_matches(&mut requests)?;
        }
        Ok((requests, left_out))
    }

    fn group(&self, culprit: &mut Request) -> Result<CoreGroup> {
        let (mut requests, mut left_out) = if self.convolutions.is_empty() {
            self.transforms(culprit)?
        } else {
            let subjects = self.convolutions.iter().cloned().map(Subject::Convolution);
            (self.combinations(&Vec::from_iter(subjects)), vec![])
        };
        let mut listed = HashSet::new();
        requests.retain(|request| listed.insert(request.clone()));
        let (mut accepted, mut refused) = (Vec::new(), Vec::new());
        for request in requests {
            match check(&request) {
                Ok(_) => accepted.push(request),
                Err(cause) => refused.push((is_unremarkable(&request, &cause), request, cause)),
            }
        }
        refused.sort_by_key(|&(unremarkable, ..)| unremarkable);
        if accepted.is_empty() {
            let (_, request, cause) = refused.into_iter().next().ok_or_else(no_choices)?;
            *culprit = request;
            return Err(cause);
        }
        let remarkable = refused
            .into_iter()
            .filter(|(unremarkable, ..)| !unremarkable);
        left_out.extend(remarkable.map(|(.., cause)| cause));
        Ok(CoreGroup {
            title: self.title()?,
            requests: accepted,
            left_out,
        })
    }

    /// The `subjects` vary fastest, so that filters of one target and rate follow each other.
    fn combinations(&self, subjects: &[Subject]) -> Vec<Request> {
        let mut requests = Vec::new();
        for &target in &self.targets {
            for (lanes, clocks_per_sample) in self.rates() {
                for method in &self.methods {
                    for &cells in &self.cells {
                        requests.extend(subjects.iter().map(|subject| {
                            method.applied_to(Request {
                                subject: subject.clone(),
                                target,
                                lanes,
                                clocks_per_sample,
                                cells,
                                ..self.template.clone()
                            })
                        }));
                    }
                }
            }
        }
        requests
    }

    fn title(&self) -> Result<String> {
        if let Some(spec) = self.convolutions.first() {
            let kind = match (spec.endless, spec.correlate) {
                (true, _) => "Filter",
                (_, true) => "Correlator",
                _ => "Convolver",
            };
            let rate = match self.rates()[..] {
                [(Some(lanes @ 2..), _)] => format!(" in {lanes} lanes"),
                [(_, clocks)] if spec.endless => {
                    format!(" at {} per sample", counted(clocks, "cycle"))
                }
                _ => String::new(),
            };
            return Ok(format!("{kind} of {}-bit samples{rate}", spec.sample_bits));
        }
        let primes: Vec<String> = self.primes.iter().map(u64::to_string).collect();
        let length = match self.lengths[..] {
            [n] => format!(", N = {n}"),
            _ => String::new(),
        };
        let direction = if self.template.both_directions {
            "Forward and inverse"
        } else if self.template.spec()?.inverse {
            "Inverse"
        } else {
            "Forward"
        };
        let primes = match &primes[..] {
            [first, _, _, _, .., last] => format!("{first}, ..., {last}"),
            few => few.join(", "),
        };
        let order = match self.template.order {
            Order::Natural => "",
            Order::Scrambled => " in scrambled order",
        };
        Ok(format!(
            "{direction} transform{order}, p = {primes}{length}"
        ))
    }
}

fn no_choices() -> Error {
    Error::internal("a sweep has an empty list of choices")
}

/// A sweep skips, without a word, the lanes and algorithms that a length does not have.
fn is_unremarkable(request: &Request, refusal: &Error) -> bool {
    let lacks_algorithm = |transform: Transform| {
        decompositions::check_applicable(&transform, request.algorithm).is_err()
    };
    let is_about_algorithm = refusal.settings().contains(&Setting::Algorithm);
    !request.n().is_multiple_of(request.lanes())
        || is_about_algorithm
            && request
                .spec()
                .and_then(Transform::new)
                .is_ok_and(lacks_algorithm)
}
