//! `<name>.json`: what a generated core computes, and how its ports are laid out.

mod counts;
mod filter;
mod frequency;
mod layout;
mod read;

pub(crate) use counts::BeatCounts;
pub use filter::Filter;
pub(crate) use filter::taps_file;
pub(crate) use frequency::Frequency;
pub(crate) use layout::{PortLayout, low_bits};

use serde::{Deserialize, Serialize};

use crate::algorithms::program::Counts;
use crate::error::{Error, Result};
use crate::math::field::text::polynomial;
use crate::math::field::{Embedding, parse_prime};
use crate::math::transform::{Convolution, Function, Transform, TransformSpec};
use crate::options::{
    Algorithm, Board, Cells, Direction, Interface, Minimize, Signal, Spectrum, Target,
};

/// The format that this version writes, and the latest that it reads.
pub(crate) const FORMAT: u32 = 1;

/// What a core computes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Kind {
    /// A transform, forward or inverse.
    Transform,
    /// A cyclic convolution or correlation.
    Convolver,
    /// A FIR filter on an endless stream.
    Filter,
}

/// How a core spreads its work over clocks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Architecture {
    /// Fully parallel: a whole block in every cycle.
    #[default]
    Parallel,
    /// The fully parallel core in a serial-to-parallel wrapper of two shift registers.
    Gathered,
    /// A delay-feedback (SDF) pipeline: logic for the lanes only, and memory for the block.
    Streaming,
    /// Memory-based: a small datapath that passes over a block in RAM many times.
    Iterative,
}

/// The layout of a data port.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Port {
    /// The bits of a word, without the padding of AXI4-Stream.
    pub word_bits: u32,
    /// The words in each lane.
    pub words_per_element: usize,
    /// For a packed spectrum: word i is word c of the full V_k, as (k, c).
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub words: Option<Vec<(usize, usize)>>,
}

impl Port {
    /// The input and the output of a core for `function`.
    pub(crate) fn pair(function: &Function) -> [Self; 2] {
        let port = |word_bits, words_per_element, words| Self {
            word_bits,
            words_per_element,
            words,
        };
        match function {
            Function::Transform(transform) => {
                let packed = |is_spectrum: bool| transform.packed_words().filter(|_| is_spectrum);
                let bits = transform.field().bits();
                [
                    port(bits, transform.input_words(), packed(transform.inverse())),
                    port(bits, transform.output_words(), packed(!transform.inverse())),
                ]
            }
            Function::Convolution(convolution) => [
                port(convolution.sample_bits, convolution.words(), None),
                port(convolution.result_bits(), convolution.output_words(), None),
            ],
        }
    }
}

/// What the cost model expects of synthesis. A figure that an older manifest lacks reads as 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Estimate {
    /// In the target's unit: iCE40 or Gowin logic cells, ECP5 LUT4 slots, or Xilinx LUTs.
    pub area: usize,
    /// Look-up tables.
    pub luts: usize,
    /// Flip-flops.
    pub flip_flops: usize,
    /// DSP blocks.
    pub dsps: usize,
    /// Blocks of RAM: of 4 kbit on iCE40, and 18 kbit elsewhere.
    #[serde(default)]
    pub rams: usize,
    /// The bits of all buffers and delay lines, wherever synthesis puts them.
    #[serde(default)]
    pub memory_bits: usize,
    /// The bits of the tables of constants that are read with a clock.
    #[serde(default)]
    pub table_bits: usize,
}

/// The design that puts a core on a board's serial port.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Uart {
    /// The port's rate.
    pub baud: u32,
    /// The 16 hexadecimal digits by which the board tells which core it holds.
    pub identity: String,
}

/// What `<name>.json` says of a core. The fields have the names of its keys.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Manifest {
    pub(crate) format: u32,
    /// What the core computes.
    pub kind: Kind,
    /// The top module.
    pub name: String,
    /// The prime in decimal. It is text because many readers of JSON round large numbers.
    pub p: String,
    /// The primes, where the core joins several. `p` is the first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub primes: Vec<String>,
    /// The blocklength. For a filter, the length of its transforms.
    pub n: usize,
    /// The root of the transforms. Its order is `n`, unless they are of frames of another length.
    pub zeta: String,
    /// Whether it goes from spectrum to signal.
    pub inverse: bool,
    /// Forward, inverse, or both as each block asks. The file has this key only for both.
    #[serde(default, skip_serializing_if = "is_one_way")]
    pub direction: Direction,
    /// Where the signal's values lie.
    #[serde(default)]
    pub signal: Signal,
    /// How much of the spectrum is carried.
    #[serde(default)]
    pub spectrum: Spectrum,
    /// The signal's field has p^`degree` elements.
    #[serde(default = "one")]
    pub degree: usize,
    /// In an extension field, its polynomial's coefficients, lowest power first.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub modulus: Option<Vec<u64>>,
    /// In an extension field, the root's real words and then its j words.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub zeta_words: Option<Vec<u64>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) embedding: Option<Embedding>,
    /// The algorithm that was built, which may be more exact than the one asked for. Never `Auto`.
    pub algorithm: Algorithm,
    /// What was really built, in words for people. Empty in a manifest from before this key.
    #[serde(default)]
    pub decomposition: String,
    /// The FPGA family that it is tuned for.
    pub target: Target,
    /// The ports.
    pub interface: Interface,
    /// Elements in one beat.
    pub lanes: usize,
    /// Elements in one beat of the output, where a change of rate makes them differ from `lanes`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub output_lanes: Option<usize>,
    /// The clocks that the core was allowed for each sample. Above 1 the `valid` interface has `in_ready`.
    #[serde(default = "one")]
    pub clocks_per_sample: usize,
    /// Clocks from a block's first beat in to the next block's, when nothing pauses.
    #[serde(default)]
    pub clocks_per_block: usize,
    /// Clocks from a block's first beat in to its first beat out.
    pub latency: usize,
    /// A filter's result leaves once at most this many more samples have come.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lag: Option<usize>,
    /// For a convolver or a filter at its stated rate, the most input samples between x_n going in and y_n coming out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub delay: Option<usize>,
    /// The input's data port.
    pub input: Port,
    /// The output's data port.
    pub output: Port,
    /// The taps' data port, where they are loaded at run time.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub taps: Option<Port>,
    /// The synthesizable files, relative to the manifest.
    pub verilog: Vec<String>,
    /// How the work is spread over clocks.
    #[serde(default)]
    pub architecture: Architecture,
    /// How modular arithmetic is built.
    #[serde(default)]
    pub cells: Cells,
    /// Whether products may use DSP blocks.
    #[serde(default)]
    pub dsp: bool,
    /// The rate that the pipeline is planned for, and that its constraint asks for, rounded down.
    #[serde(default)]
    pub clock_mhz: u32,
    /// The same rate in Hz, where it is no whole number of MHz.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub clock_hz: Option<u64>,
    /// The steps of the program, unless the core streams.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub operations: Option<Counts>,
    /// What synthesis is expected to make of it.
    #[serde(default)]
    pub estimate: Estimate,
    #[serde(default)]
    pub(crate) asked: Asked,
    /// What only a core with `--uart` has.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub uart: Option<Uart>,
    /// The program that wrote it, and its version.
    #[serde(default)]
    pub generator: String,
    /// In scrambled order, the k at each position of the spectrum's port.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub order: Option<Vec<usize>>,
    /// The lines of a `--decomposition`, as equations.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) equations: Option<Vec<String>>,
    /// What only a convolver or a filter has.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub convolution: Option<Filter>,
}

/// The parts of the request that the generator resolves, as they were asked, so that it can be repeated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Asked {
    pub(crate) algorithm: Algorithm,
    pub(crate) minimize: Minimize,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) no_optimize: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) board: Option<Board>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) stages: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) clock_mhz: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) clock_hz: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) output_bits: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) output_shift: Option<u32>,
    /// Whether the generator chose the primes of a core with CRT reconstruction.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) any_primes: bool,
    /// Whether `-n` set a filter's frame length.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) length: bool,
}

fn is_one_way(direction: &Direction) -> bool {
    *direction != Direction::Both
}

fn one() -> usize {
    1
}

fn is_one(count: &usize) -> bool {
    *count == 1
}

/// The same for the equations of a `--decomposition`.
pub(crate) fn decomposition_file(name: &str) -> String {
    format!("{name}_decomposition.txt")
}

impl Manifest {
    /// The name and the text of the folder's copy of a `--decomposition`.
    pub(crate) fn equations_file(&self) -> Option<(String, String)> {
        let text = self.equations.as_ref()?.join("\n") + "\n";
        Some((decomposition_file(&self.name), text))
    }

    pub(crate) fn spec(&self) -> Result<TransformSpec> {
        Ok(TransformSpec {
            zeta: Some(self.zeta.clone()),
            inverse: self.inverse,
            signal: self.signal,
            spectrum: self.spectrum,
            degree: self.degree,
            modulus: self.modulus.as_deref().map(polynomial),
            ..TransformSpec::new(parse_prime(&self.p)?, self.n)
        })
    }

    /// The software reference for this core.
    pub(crate) fn function(&self) -> Result<Function> {
        if self.kind != Kind::Transform {
            return Convolution::new(&self.convolution_spec()?).map(Function::Convolution);
        }
        let transform = Transform::new(&self.spec()?)?;
        let ordered = self.order.clone().map(|order| transform.in_order(order));
        Ok(Function::Transform(ordered.unwrap_or(transform)))
    }

    /// The rate that the pipeline is planned for.
    pub(crate) fn clock(&self) -> Frequency {
        let whole = Frequency::from_mhz(self.clock_mhz);
        self.clock_hz.map_or(whole, |hz| Frequency { hz })
    }

    /// The rate that `--clock` asked for.
    pub(crate) fn asked_clock(&self) -> Option<Frequency> {
        Frequency::from_fields(self.asked.clock_mhz, self.asked.clock_hz)
    }

    pub(crate) fn has_both_directions(&self) -> bool {
        self.direction == Direction::Both
    }

    /// The reference for a user's data. `inverse` asks a core with both directions for the inverse.
    pub(crate) fn function_towards(&self, inverse: bool) -> Result<Function> {
        let function = self.function()?;
        match (inverse, self.direction) {
            (false, _) | (true, Direction::Inverse) => Ok(function),
            (true, direction) => (function.reversed().filter(|_| direction == Direction::Both))
                .ok_or_else(|| {
                    Error::request(format!("{} has no inverse direction", self.name)).with_help(
                        "leave out --inverse, or generate a transform with --direction both",
                    )
                }),
        }
    }

    pub(crate) fn beats(&self) -> usize {
        if self.kind == Kind::Filter {
            1
        } else {
            self.n / self.lanes
        }
    }

    /// Whether the ports include `in_ready`. AXI4-Stream has its own.
    pub(crate) fn has_in_ready(&self) -> bool {
        self.interface == Interface::Valid && (self.clocks_per_sample > 1 || self.taps.is_some())
    }

    /// Bits from one word of the input port to the next.
    pub(crate) fn input_stride(&self) -> usize {
        self.stride(&self.input)
    }

    pub(crate) fn output_stride(&self) -> usize {
        self.stride(&self.output)
    }

    pub(crate) fn input_bits(&self) -> usize {
        self.input_layout().bits()
    }

    pub(crate) fn output_bits(&self) -> usize {
        self.output_layout().bits()
    }

    pub(crate) fn stride(&self, port: &Port) -> usize {
        let bits = port.word_bits as usize;
        if self.interface == Interface::Axis {
            bits.next_multiple_of(8)
        } else {
            bits
        }
    }
}
