//! Decides how a request is built, and builds its circuit.

use super::Request;
use crate::algorithms::{self, Candidate, MAX_PARALLEL_LENGTH};
use crate::circuit::{BlockLogic, Circuit, Coding, Fabric, Pace, Style, constant_price};
use crate::dataflow::{Dataflow, MIN_BEATS, MIN_LENGTH, Radix};
use crate::error::{Error, Result};
use crate::manifest::Architecture;
use crate::options::{Algorithm, Cells, Interface, Minimize};
use crate::program::Program;
use crate::transform::{Convolution, MAX_CORE_LENGTH, Transform};

/// Blocks up to this length take one beat unless the user says otherwise.
pub(super) const DEFAULT_PARALLEL_LENGTH: usize = 64;
/// Up to this length, logic for a whole block can be smaller than a stream of one lane.
const SHORT_LENGTH: usize = 16;
/// The most words in one beat of a stream's signal.
const MAX_STREAM_WORDS: usize = 1024;
/// The most bits in the matrix of a `direct` core. More would take gigabytes to build.
const MAX_MATRIX_BITS: usize = 1 << 22;
const MAX_STAGES: u32 = 1000;
const MAX_CLOCK_MHZ: u32 = 2000;
/// A pipeline needs about this many stages to have room for chains of DSP blocks.
const STAGES_FOR_DSP: u32 = 16;
/// Cells built in the search for a small netlist: a few tenths of a second.
pub(super) const FULL_EFFORT: i64 = 450_000;

/// A checked request, on one prime.
pub(super) struct Plan<'a> {
    pub(super) request: &'a Request,
    /// For a convolver, the forward transform that it goes through.
    pub(super) transform: Transform,
    pub(super) convolution: Option<&'a Convolution>,
    pub(super) lanes: usize,
    pub(super) style: Style,
}

pub(super) struct Built {
    pub(super) circuit: Circuit,
    pub(super) architecture: Architecture,
    pub(super) algorithm: Algorithm,
    pub(super) logic: Option<BlockLogic>,
}

pub(super) fn default_lanes(n: usize) -> usize {
    if n <= DEFAULT_PARALLEL_LENGTH { n } else { 1 }
}

fn can_stream(request: &Request, lanes: usize) -> bool {
    let n = request.n();
    let has_stream = matches!(
        request.algorithm,
        Algorithm::Auto | Algorithm::Radix2 | Algorithm::Radix4
    );
    has_stream && n.is_power_of_two() && n >= MIN_LENGTH && n / lanes >= MIN_BEATS
}

/// This comes before the transform's own checks, whose limit is higher.
pub(super) fn check_length(n: usize) -> Result<()> {
    if n > MAX_CORE_LENGTH {
        let cause = format!("a core's blocklength is at most {MAX_CORE_LENGTH}, not {n}");
        return Err(Error::request(cause)
            .with_help("take a shorter block; `ffht transform` goes further in software"));
    }
    Ok(())
}

/// Refuses what is past a limit, before any work is done. Gives the lanes.
pub(super) fn check_limits(request: &Request) -> Result<usize> {
    let n = request.n();
    let lanes = request.lanes.unwrap_or(default_lanes(n));
    let refuse = |cause: String, help: String| Err(Error::request(cause).with_help(help));
    if lanes == 0 || !n.is_multiple_of(lanes) {
        let choices: Vec<String> = (1..=n.min(MAX_PARALLEL_LENGTH))
            .filter(|&lanes| n.is_multiple_of(lanes))
            .map(|lanes| lanes.to_string())
            .collect();
        return refuse(
            format!("{lanes} lanes do not divide N = {n}"),
            format!("--lanes may be {}", choices.join(", ")),
        );
    }
    if n > MAX_PARALLEL_LENGTH && !(can_stream(request, lanes) && lanes <= MAX_PARALLEL_LENGTH) {
        let most = MAX_PARALLEL_LENGTH.min(n.next_power_of_two() / MIN_BEATS);
        return refuse(
            format!(
                "N = {n} is past the limit of {MAX_PARALLEL_LENGTH} for a core with logic for a whole block"
            ),
            format!(
                "longer blocks stream: take a power of two for N, at most {most} lanes, and --algorithm auto, radix2 or radix4"
            ),
        );
    }
    for (option, value, most) in [
        ("--stages", request.stages, MAX_STAGES),
        ("--clock", request.clock_mhz, MAX_CLOCK_MHZ),
    ] {
        if let Some(value) = value.filter(|value| !(1..=most).contains(value)) {
            return refuse(
                format!("{option} {value} is out of range"),
                format!("it is from 1 to {most}"),
            );
        }
    }
    if request.stages.is_some() && request.clock_mhz.is_some() {
        return refuse(
            "--stages and --clock both set the depth of the pipeline".into(),
            "give one of them".into(),
        );
    }
    Ok(lanes)
}

impl<'a> Plan<'a> {
    pub(super) fn new(
        request: &'a Request,
        lanes: usize,
        transform: Transform,
        convolution: Option<&'a Convolution>,
    ) -> Self {
        let mut fabric = Fabric::new(request.target, request.dsp);
        if request.interface == Interface::Axis {
            fabric = fabric.without_shifting_luts();
        }
        fabric.dsp_everywhere &= request.stages.is_none_or(|stages| stages >= STAGES_FOR_DSP);
        let period = match (request.clock_mhz, request.cells) {
            (Some(mhz), _) => 1_000_000 / i64::from(mhz),
            // No two cells fit this period, so each has its register.
            (None, Cells::Plain) => 1,
            (None, Cells::Tuned) => fabric.default_period(transform.field().bits()),
        };
        let coding = convolution.map_or(Coding::Residues, |convolution| Coding::Integers {
            sample_bits: convolution.sample_bits,
            result_bits: convolution.result_bits(),
            least: convolution.bounds().0,
        });
        let style = Style {
            fabric,
            cells: request.cells,
            pace: Pace {
                period,
                stages: request.stages,
            },
            coding,
            effort: FULL_EFFORT,
        };
        Self {
            request,
            transform,
            convolution,
            lanes,
            style,
        }
    }

    pub(super) fn with_effort(mut self, effort: i64) -> Self {
        self.style.effort = effort;
        self
    }

    pub(super) fn build(&self) -> Result<Built> {
        if !can_stream(self.request, self.lanes) {
            return self.whole_block();
        }
        let streaming = self.streaming()?;
        let n = self.transform.n();
        if n > DEFAULT_PARALLEL_LENGTH || n > SHORT_LENGTH && n / self.lanes > MIN_BEATS {
            return Ok(streaming);
        }
        // Gathering can be the cheaper for a short block, or with the most lanes.
        let gathered = self.whole_block()?;
        Ok(if self.score(&gathered) < self.score(&streaming) {
            gathered
        } else {
            streaming
        })
    }

    pub(super) fn score(&self, built: &Built) -> u64 {
        self.style.fabric.score(built.circuit.area)
    }

    fn kernel(&self) -> Option<Vec<u64>> {
        let field = self.transform.field();
        Some(
            self.convolution?
                .kernel()
                .into_iter()
                .map(|tap| field.reduce_signed(tap.into()))
                .collect(),
        )
    }

    pub(super) fn streaming(&self) -> Result<Built> {
        let words = self.transform.signal_words();
        if self.lanes * words > MAX_STREAM_WORDS {
            let (lanes, most) = (self.lanes, 1 << (MAX_STREAM_WORDS / words).ilog2());
            let cause = format!(
                "a beat holds at most {MAX_STREAM_WORDS} words of the signal, not {lanes} lanes of {words}"
            );
            return Err(Error::request(cause).with_help(format!("take at most {most} lanes")));
        }
        let rotates = self.transform.field().is_mersenne() && self.style.cells == Cells::Tuned;
        let (radix, algorithm) = match self.request.algorithm {
            Algorithm::Radix2 => (Radix::Two, Algorithm::Radix2),
            // Radix 2³ is still made of radix-2 butterflies.
            Algorithm::Auto if rotates => (Radix::Eight, Algorithm::Radix2),
            _ => (Radix::Four, Algorithm::Radix4),
        };
        let flow = match self.kernel() {
            Some(kernel) => Dataflow::convolution(&self.transform, &kernel, self.lanes, radix)?,
            None => Dataflow::transform(&self.transform, self.lanes, radix)?,
        };
        Ok(Built {
            circuit: Circuit::streaming(&flow, &self.style)?,
            architecture: Architecture::Streaming,
            algorithm,
            logic: None,
        })
    }

    fn whole_block(&self) -> Result<Built> {
        let (candidate, logic) = self.block_logic()?;
        let beats = self.transform.n() / self.lanes;
        Ok(Built {
            circuit: logic.circuit(beats)?,
            architecture: if beats == 1 {
                Architecture::Parallel
            } else {
                Architecture::Gathered
            },
            algorithm: candidate.algorithm,
            logic: Some(logic),
        })
    }

    /// The program that the request's goal picks, proved, and its logic.
    pub(super) fn block_logic(&self) -> Result<(Candidate, BlockLogic)> {
        let (request, transform, kernel) = (self.request, &self.transform, self.kernel());
        let entries = transform.n().pow(2) * transform.input_words() * transform.output_words();
        let bits = entries * transform.field().bits() as usize;
        if request.algorithm == Algorithm::Direct && bits > MAX_MATRIX_BITS {
            let cause =
                format!("a direct core's matrix has at most {MAX_MATRIX_BITS} bits, not {bits}");
            return Err(Error::request(cause).with_help("take another --algorithm or a shorter block; `explain --minimize operations` still shows the program"));
        }
        let price = |factor: u64| constant_price(&self.style, transform.field(), factor);
        let mut candidates = match (&kernel, request.minimize) {
            (Some(kernel), _) => algorithms::convolution_candidates(transform, kernel, &price)?,
            (None, Minimize::Area) => algorithms::candidates(transform, request.algorithm, &price)?,
            (None, goal) => vec![algorithms::best(transform, request.algorithm, goal)?],
        };
        let programs: Vec<&Program> = candidates
            .iter()
            .map(|candidate| &candidate.program)
            .collect();
        let logic = BlockLogic::smallest(&programs, &self.style)?;
        let candidate = candidates.swap_remove(logic.index);
        if kernel.is_none() {
            crate::program::prove(&candidate.program, transform)?;
        }
        Ok((candidate, logic))
    }
}
