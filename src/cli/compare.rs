//! `ffht compare`.

use std::ffi::OsString;
use std::num::NonZero;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use clap::builder::{PossibleValue, PossibleValuesParser};

use super::args::{self, PipelineArgs, VariantArgs};
use super::compare_filters::FilterSweepArgs;
use super::measuring::MeasuringArgs;
use super::output::{print, status};
use crate::files::folder::write_file;
use crate::generator::design::Request;
use crate::tools::compare::{Comparison, CoreSweep, Entry, Method};
use crate::tools::report::comparison::{self, Report};
use crate::tools::report::table::TableFormat;
use crate::tools::report::{PlotFormat, charts, columns};
use crate::{
    Algorithm, Cells, Decomposition, Error, ErrorKind, Interface, Minimize, Result, Target,
    TransformSpec,
};

/// What people may hope to get by naming a file so.
const OTHER_FORMATS: [&str; 5] = ["png", "pdf", "jpg", "jpeg", "eps"];

#[derive(clap::Args)]
#[command(after_help = "Lists are separated by commas.

Examples:
  ffht compare -p 31                            every blocklength up to 64
  ffht compare -p 127 -n 16 --algorithm all     the algorithms side by side
  ffht compare -p 8191 -n 256 --lanes 1,2,4,8   area against throughput
  ffht compare -p 8191 -n 256 --lanes 1,2 --clocks-per-sample 1,4,16 --plot trade.svg
  ffht compare -p 7,31 --synth --html area.html
  ffht compare --paper --synth                  the paper's tables, with measured area
  ffht compare --paper --format latex > tables.tex
  ffht compare -p 127 --algorithm radix2,hadamard --plot m.tex --plot-columns multiplications
  ffht compare --tap-counts 64,256,1024 --sample-bits 16 --plot filters.svg")]
#[command(group = clap::ArgGroup::new("taps").requires("sample_bits").conflicts_with_all(["paper", "zeta", "algorithm", "decomposition",  "inverse", "direction", "signal", "spectrum", "order", "degree", "minimize", "no_optimize"]))]
#[command(mut_group("ReadArgs", |group| group.requires("taps")))]
pub(super) struct CompareArgs {
    /// Primes that are 3 mod 4
    #[arg(short, long, value_name = "P", value_parser = args::prime, value_delimiter = ',', required_unless_present_any = ["paper", "taps"])]
    prime: Vec<u64>,
    /// Blocklengths [default: all that the prime has, from 2 to 64]
    #[arg(short = 'n', long, value_name = "N", value_parser = args::length, value_delimiter = ',')]
    length: Vec<usize>,
    /// An element of order N, as in 3, 3j or 2+2j [default: the published one, else the least]
    #[arg(
        long,
        value_name = "Z",
        allow_hyphen_values = true,
        requires = "length"
    )]
    zeta: Option<String>,
    /// Algorithms [default: auto, or none with --decomposition]
    #[arg(long, value_parser = one_or_all::<Algorithm>(), value_delimiter = ',')]
    algorithm: Vec<String>,
    /// An algorithm of your own, as equations or as a .json file of matrices; repeat it for several
    #[arg(long, value_name = "FILE")]
    decomposition: Vec<PathBuf>,
    /// FPGA families
    #[arg(long, value_parser = one_or_all::<Target>(), value_delimiter = ',', default_value = "ice40")]
    target: Vec<String>,
    /// Kinds of modular arithmetic
    #[arg(long, value_parser = one_or_all::<Cells>(), value_delimiter = ',', default_value = "tuned")]
    cells: Vec<String>,
    /// Samples per clock cycle [default: N up to 64, and 1 beyond]
    #[arg(long, value_name = "L", value_parser = args::count::<NonZero<usize>>, value_delimiter = ',')]
    lanes: Vec<NonZero<usize>>,
    /// Cycles per sample; each above 1 adds a core with one lane
    #[arg(long, value_name = "C", value_parser = args::count::<NonZero<usize>>, value_delimiter = ',', default_value = "1")]
    clocks_per_sample: Vec<NonZero<usize>>,
    /// Samples per second in each channel, as in 48k or 61.44M; with --clock it sets --lanes or --clocks-per-sample
    #[arg(long, value_name = "HZ", value_parser = args::sample_rate, conflicts_with_all = ["lanes", "clocks_per_sample"])]
    sample_rate: Option<f64>,
    /// The paper's tables, with the published, textbook and optimised counts
    #[arg(long, conflicts_with_all = ["prime", "length", "zeta", "algorithm", "decomposition"])]
    paper: bool,
    #[command(flatten)]
    filters: FilterSweepArgs,
    #[command(flatten)]
    shared: EveryCoreArgs,
    #[command(flatten)]
    synthesis: MeasuringArgs,
    /// How to write the table
    #[arg(long, value_enum, default_value_t, help_heading = "Output")]
    format: TableFormat,
    /// The columns to show, by their JSON keys
    #[arg(
        long,
        value_name = "KEY",
        value_delimiter = ',',
        help_heading = "Output"
    )]
    columns: Vec<String>,
    /// Also write a plot: SVG, or pgfplots if FILE ends in .tex
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    plot: Option<PathBuf>,
    /// The columns to plot, against N if that varies [default: the area]
    #[arg(
        long,
        value_name = "KEY",
        value_delimiter = ',',
        requires = "plot",
        help_heading = "Output"
    )]
    plot_columns: Vec<String>,
    /// Also write one page with plots and sortable tables
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    html: Option<PathBuf>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "For every core")]
struct EveryCoreArgs {
    #[command(flatten)]
    variant: VariantArgs,
    /// What to minimise in choosing the algorithm [default: area, or operations with --paper]
    #[arg(long, value_enum)]
    minimize: Option<Minimize>,
    /// Build each algorithm as it is defined: nothing is shared, rescaled or rewritten
    #[arg(long)]
    no_optimize: bool,
    /// The handshake of the ports
    #[arg(long, value_enum, default_value_t, help_heading = "Hardware")]
    interface: Interface,
    #[command(flatten)]
    pipeline: PipelineArgs,
}

fn one_or_all<T: ValueEnum>() -> PossibleValuesParser {
    let names = T::value_variants()
        .iter()
        .filter_map(|choice| Some(choice.to_possible_value()?.help(None)));
    PossibleValuesParser::new(names.chain([PossibleValue::new("all")]))
}

fn chosen<T: ValueEnum>(names: &[String]) -> Vec<T> {
    // The parser lets only one other name through, and that is `all`.
    let parsed: std::result::Result<Vec<T>, _> =
        names.iter().map(|name| T::from_str(name, false)).collect();
    parsed.unwrap_or_else(|_| T::value_variants().to_vec())
}

impl CompareArgs {
    /// The algorithms, and then the files.
    fn methods(&self) -> Result<Vec<Method>> {
        let mut algorithms: Vec<Algorithm> = chosen(&self.algorithm);
        algorithms
            .retain(|one| !one.is_part_of_hadamard() || self.algorithm.contains(&one.to_string()));
        algorithms.extend(
            (self.algorithm.is_empty() && self.decomposition.is_empty()).then_some(Algorithm::Auto),
        );
        let mut methods: Vec<Method> = algorithms.into_iter().map(Method::Named).collect();
        for path in &self.decomposition {
            let given = Method::Given(Decomposition::read(path)?);
            let name = given.name();
            if methods.iter().any(|other| other.name() == name) {
                return Err(
                    Error::request(format!("two rows would be called {name}")).with_help(format!(
                        "a row is named after its file, so rename {}",
                        path.display()
                    )),
                );
            }
            methods.push(given);
        }
        Ok(methods)
    }

    fn sweep(&self) -> Result<CoreSweep> {
        let shared = &self.shared;
        let mut template = shared.variant.request(TransformSpec {
            zeta: self.zeta.clone(),
            ..TransformSpec::new(0, 0)
        });
        let goal = shared
            .minimize
            .or(self.paper.then_some(Minimize::Operations));
        (template.minimize, template.optimize) = (goal.unwrap_or_default(), !shared.no_optimize);
        template.interface = shared.interface;
        shared.pipeline.apply(&mut template);
        let lanes = self.lanes.iter().map(|lanes| Some(lanes.get()));
        let mut sweep = CoreSweep {
            paper: self.paper,
            convolutions: self.filters.specs(&self.prime, &self.length)?,
            primes: self.prime.clone(),
            lengths: self.length.clone(),
            methods: self.methods()?,
            targets: chosen(&self.target),
            lanes: if self.lanes.is_empty() {
                vec![None]
            } else {
                lanes.collect()
            },
            clocks_per_sample: self
                .clocks_per_sample
                .iter()
                .map(|clocks| clocks.get())
                .collect(),
            cells: chosen(&self.cells),
            template,
        };
        if let Some(hz) = self.sample_rate {
            let mut request = match sweep.convolutions.first() {
                Some(spec) => Request::convolution(spec.clone()),
                None => Request::transform(TransformSpec::new(
                    0,
                    self.length.first().copied().unwrap_or(0),
                )),
            };
            shared.pipeline.apply(&mut request);
            let request = request.at_sample_rate(hz)?;
            (sweep.lanes, sweep.clocks_per_sample) =
                (vec![request.lanes], vec![request.clocks_per_sample]);
        }
        Ok(sweep)
    }
}

/// A wrong path should not wait for the end of a long sweep.
fn check_output(file: &Path, kinds: &str) -> Result<()> {
    let refuse = |cause: String, help: String| {
        Err(Error::request(format!("cannot write {}: {cause}", file.display())).with_help(help))
    };
    let rename = format!("give a name that ends in {kinds}");
    let extension = file.extension().unwrap_or_default().to_ascii_lowercase();
    match file.parent() {
        Some(folder) if folder != "" && !folder.is_dir() => refuse(
            format!("there is no folder {}", folder.display()),
            "make the folder first".to_owned(),
        ),
        _ if file.is_dir() => refuse("it is a folder".to_owned(), rename),
        _ if OTHER_FORMATS.iter().any(|&other| extension == other) => {
            refuse(format!("the output is no {}", extension.display()), rename)
        }
        _ => Ok(()),
    }
}

/// `arguments` are the command's own, which a page of HTML quotes.
pub(super) fn run(args: &CompareArgs, arguments: &[OsString]) -> Result<()> {
    let outputs = [
        (&args.plot, "--plot", ".svg or .tex"),
        (&args.html, "--html", ".html"),
    ];
    for (file, option, kinds) in outputs {
        let Some(file) = file else { continue };
        check_output(file, kinds)?;
        let inputs = Vec::from_iter(
            args.filters
                .convolution
                .files()
                .chain(args.decomposition.iter().map(PathBuf::as_path)),
        );
        crate::files::folder::spare_inputs(file, option, &inputs)?;
    }
    let sweep = args.sweep()?;
    let catalogue = columns::catalogue(!sweep.convolutions.is_empty());
    let chosen = columns::chosen(catalogue, &args.columns)?;
    let plotted = columns::plottable(catalogue, &args.plot_columns)?;
    let groups = sweep.groups()?;
    let cores = groups.iter().map(|group| group.requests.len()).sum();
    let comparisons: Vec<Comparison> = args.synthesis.run(cores, &sweep.targets, |workers| {
        groups.into_iter().map(|group| group.run(workers)).collect()
    })?;
    let report = Report {
        comparisons: &comparisons,
        catalogue,
        chosen,
        is_paper: args.paper,
    };
    print(&comparison::render(&report, args.format)?)?;
    for cause in comparisons
        .iter()
        .flat_map(|comparison| &comparison.left_out)
    {
        status(format_args!("left out: {}", cause.message()));
    }
    if let Some(file) = &args.plot {
        let (plot, gaps) = charts::plot(&report, &plotted, PlotFormat::of(file))?;
        write_file(file, plot)?;
        gaps.iter()
            .for_each(|gap| status(format_args!("note: {gap}")));
        status(format_args!("wrote {}", file.display()));
    }
    if let Some(file) = &args.html {
        let words: Vec<String> = arguments
            .iter()
            .map(|word| word.to_string_lossy().into_owned())
            .collect();
        write_file(
            file,
            charts::page(&report, &format!("ffht {}", words.join(" ")))?,
        )?;
        status(format_args!("wrote {}", file.display()));
    }
    let entries = comparisons
        .iter()
        .flat_map(|comparison| &comparison.entries);
    worst(entries.filter_map(Entry::failure))
}

/// A wrong netlist matters more than a tool that failed.
fn worst<'a>(failures: impl Iterator<Item = &'a Error>) -> Result<()> {
    let failure = failures.min_by_key(|cause| cause.kind() != ErrorKind::Mismatch);
    failure.map_or(Ok(()), |cause| Err(cause.clone()))
}
