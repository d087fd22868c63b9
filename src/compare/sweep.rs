//! Which cores a comparison has.

use std::collections::HashSet;

use crate::design::Request;
use crate::field::{check_prime, lengths_of};
use crate::transform::Transform;
use crate::{Algorithm, Cells, Error, Result, Target, TransformSpec, algorithms};

/// Without a list of lengths, a sweep takes all that the prime has up to here.
const DEFAULT_LONGEST: usize = 64;

/// The most cores in one sweep.
const MAX_CORES: usize = 4096;

/// Every combination of these choices that makes a core.
#[derive(Clone)]
pub(crate) struct Sweep {
    pub(crate) primes: Vec<u64>,
    /// If empty, all that each prime has, up to 64.
    pub(crate) lengths: Vec<usize>,
    pub(crate) algorithms: Vec<Algorithm>,
    pub(crate) targets: Vec<Target>,
    /// None is the default for the length.
    pub(crate) lanes: Vec<Option<usize>>,
    pub(crate) cells: Vec<Cells>,
    /// All other settings.
    pub(crate) template: Request,
    /// All of the transform but p and N.
    pub(crate) transform: TransformSpec,
}

/// The cores that share a table.
pub(crate) struct Group {
    pub(crate) title: String,
    pub(crate) requests: Vec<Request>,
    /// Why some prime and length are left out.
    pub(crate) left_out: Vec<Error>,
}

impl Sweep {
    /// The paper's two comparison tables, with the generator's own choice added.
    pub(crate) fn paper_groups(&self) -> Result<Vec<Group>> {
        use Algorithm::{Auto, Paper, RaderBrenner, Radix2, Radix4, SplitRadix};
        let algorithms = vec![Radix2, Radix4, SplitRadix, RaderBrenner, Paper, Auto];
        let group = |(p, n)| {
            Self {
                primes: vec![p],
                lengths: vec![n],
                algorithms: algorithms.clone(),
                ..self.clone()
            }
            .group()
        };
        [(7, 8), (31, 16)].into_iter().map(group).collect()
    }

    /// Every prime with each of its lengths, whether or not it has a root for it.
    fn primes_and_lengths(&self) -> Result<Vec<(u64, usize)>> {
        let choices = [
            self.algorithms.len(),
            self.targets.len(),
            self.lanes.len(),
            self.cells.len(),
        ];
        let mut pairs = Vec::new();
        for &p in &self.primes {
            check_prime(p)?;
            let lengths = if self.lengths.is_empty() {
                lengths_of(p, DEFAULT_LONGEST).split_off(1)
            } else {
                self.lengths.clone()
            };
            pairs.extend(lengths.into_iter().map(|n| (p, n)));
            if choices.into_iter().fold(pairs.len(), usize::saturating_mul) > MAX_CORES {
                return Err(
                    Error::request(format!("the sweep has more than {MAX_CORES} cores"))
                        .with_help("split it, or list fewer choices"),
                );
            }
        }
        Ok(pairs)
    }

    pub(crate) fn group(&self) -> Result<Group> {
        let mut group = Group {
            title: self.title(),
            requests: Vec::new(),
            left_out: Vec::new(),
        };
        let mut served = Vec::new();
        let mut refusals = Vec::new();
        for (p, n) in self.primes_and_lengths()? {
            let spec = TransformSpec {
                p,
                n,
                ..self.transform.clone()
            };
            match Transform::new(&spec) {
                Ok(transform) => {
                    served.push(n);
                    group.requests.extend(self.requests(spec, &transform));
                }
                Err(cause) => refusals.push((n, cause)),
            }
        }
        // A length that only some primes have is natural in a sweep. One that none has is a mistake.
        for (n, cause) in refusals {
            if !served.contains(&n) {
                return Err(cause);
            }
            group.left_out.push(cause);
        }
        let mut listed = HashSet::new();
        group
            .requests
            .retain(|request| listed.insert(request.clone()));
        if group.requests.is_empty() {
            return Err(Error::request("no core has these choices")
                .with_help("lanes must divide the blocklength, and not every algorithm has every length; try --algorithm all"));
        }
        Ok(group)
    }

    fn requests(&self, spec: TransformSpec, transform: &Transform) -> Vec<Request> {
        let mut lanes = self.lanes.clone();
        lanes.retain(|lanes| lanes.is_none_or(|lanes| spec.n.is_multiple_of(lanes)));
        let (mut algorithms, applicable) =
            (self.algorithms.clone(), algorithms::applicable(transform));
        algorithms.retain(|asked| *asked == Algorithm::Auto || applicable.contains(asked));
        let subject = Request::transform(spec).subject;
        let mut requests = Vec::new();
        for &target in &self.targets {
            for &lanes in &lanes {
                for &algorithm in &algorithms {
                    requests.extend(self.cells.iter().map(|&cells| Request {
                        subject: subject.clone(),
                        algorithm,
                        target,
                        lanes,
                        cells,
                        ..self.template.clone()
                    }));
                }
            }
        }
        requests
    }

    fn title(&self) -> String {
        let primes: Vec<String> = self.primes.iter().map(u64::to_string).collect();
        let length = match self.lengths[..] {
            [n] => format!(", N = {n}"),
            _ => String::new(),
        };
        let direction = if self.transform.inverse {
            "Inverse"
        } else {
            "Forward"
        };
        format!("{direction} transform, p = {}{length}", primes.join(", "))
    }
}
