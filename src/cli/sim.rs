//! `ffht sim`

use std::path::PathBuf;
use std::sync::mpsc;
use std::time::Duration;

use super::args::{CoreArgs, count};
use super::output::{print, status};
use super::progress::reporting;
use super::reading::ReadArgs;
use super::results::{ResultSink, unit_of_results};
use crate::files::data::{Blocks, counted};
use crate::files::folder::{StoredCore, spare_inputs};
use crate::limits::TOOL_SECONDS;
use crate::math::transform::Complex;
use crate::tools::sim::{self, Coverage, Options, Simulated, Simulator, TestPlan};
use crate::{Error, Manifest, Result};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  ffht sim hdl_out/ffht_p7_n8
  ffht sim hdl_out/ffht_p7_n8 --input signal.csv --vcd wave.vcd
  ffht sim rtl/ffht_p7_n8.json --simulator model")]
#[command(group = clap::ArgGroup::new("files").args(["input", "taps"]).multiple(true))]
#[command(mut_group("ReadArgs", |group| group.requires("files")))]
pub(super) struct SimArgs {
    #[command(flatten)]
    core: CoreArgs,
    /// What runs the core
    #[arg(long, value_enum, default_value_t)]
    simulator: Simulator,
    /// Print the hardware's results for the blocks in FILE (`-` is standard input)
    #[arg(long, value_name = "FILE", group = "coverage")]
    input: Option<PathBuf>,
    /// Load the taps in FILE, in place of those that a core with --reload was made from; for a bank, once for each filter. The options for reading apply to all files
    #[arg(long, value_name = "FILE")]
    taps: Vec<PathBuf>,
    /// Ask a core with both directions for the inverse transform of --input
    #[arg(long, requires = "input")]
    inverse: bool,
    /// Take input values of p or more modulo p
    #[arg(long, requires = "input")]
    reduce: bool,
    /// Write the results of --input to a .csv, .npy, .wav, .mem, .coe or raw file [default: standard output]
    #[arg(short, long, value_name = "FILE", requires = "input")]
    output: Option<PathBuf>,
    /// Also try every input, where that is feasible
    #[arg(long, group = "coverage")]
    exhaustive: bool,
    /// Try only a few blocks, for a slow simulator or a short waveform
    #[arg(long, group = "coverage")]
    quick: bool,
    /// How many random blocks to try [default: up to 256, fewer for long blocks]
    #[arg(long, value_name = "COUNT", value_parser = count::<usize>, group = "coverage")]
    blocks: Option<usize>,
    /// Seeds the random blocks, gaps, stalls and power-up values
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Write a waveform, and beside it a .gtkw save file for GTKWave
    #[arg(long, value_name = "FILE")]
    vcd: Option<PathBuf>,
    /// Stop a tool that runs for longer [default: 3600, and no limit with --input]
    #[arg(long, value_name = "SECONDS", value_parser = clap::value_parser!(u64).range(1..))]
    timeout: Option<u64>,
    #[command(flatten)]
    reading: ReadArgs,
}

/// The taps of `--taps`, filter after filter. One file may hold those of a whole bank.
pub(super) fn other_taps(
    paths: &[PathBuf],
    manifest: &Manifest,
    reading: &ReadArgs,
) -> Result<Vec<Complex>> {
    let Some((port, filter)) = manifest.taps.as_ref().zip(manifest.convolution.as_ref()) else {
        return Err(
            Error::request(format!("{} has no port for taps", manifest.name))
                .with_help("leave out --taps, or generate a filter or convolver with --reload"),
        );
    };
    let (filters, length) = (1 + filter.bank.len(), filter.taps.len());
    if ![1, filters].contains(&paths.len()) {
        let (name, filters) = (&manifest.name, counted(filters, "filter"));
        let cause = format!(
            "{name} has {filters}, and --taps names {} files",
            paths.len()
        );
        return Err(Error::request(cause).with_help("give one --taps for each filter"));
    }
    let files = paths.iter().map(PathBuf::as_path);
    let bank = reading.bank(files, Some(port.word_bits), port.words_per_element > 1)?;
    let mut all = vec![];
    for (path, taps) in paths.iter().zip(bank) {
        let count = taps.values.len();
        if filters > 1 && count != length * filters / paths.len() {
            let cause = format!(
                "{} has {count} taps, and the core takes {length} for each of its {filters} filters",
                path.display()
            );
            return Err(Error::request(cause)
                .with_help("give one --taps for each filter, and fill a shorter set with zeros"));
        }
        let imaginary = taps.imaginary.into_iter().chain(std::iter::repeat(0));
        all.extend(taps.values.into_iter().zip(imaginary).map(Complex::from));
    }
    Ok(all)
}

/// No two of the files may be the same.
fn check_files(args: &SimArgs, stored: &StoredCore) -> Result<()> {
    let given = Vec::from_iter(args.input.iter().chain(&args.taps).map(PathBuf::as_path));
    if given.iter().filter(|&&path| path == "-").count() > 1 {
        return Err(
            Error::request("--input and --taps cannot both be standard input")
                .with_help("name a file for one of them"),
        );
    }
    let manifest = &stored.manifest;
    let taps = (manifest.convolution.iter()).flat_map(|filter| filter.taps_files(&manifest.name));
    let own = Vec::from_iter(
        taps.map(|file| file.0)
            .chain([manifest.name.clone() + ".json"]),
    );
    let own = Vec::from_iter(
        manifest
            .verilog
            .iter()
            .chain(&own)
            .map(|name| stored.dir.join(name)),
    );
    let inputs = Vec::from_iter(given.into_iter().chain(own.iter().map(PathBuf::as_path)));
    for (flag, output) in [("-o", &args.output), ("--vcd", &args.vcd)] {
        output
            .iter()
            .try_for_each(|output| spare_inputs(output, flag, &inputs))?;
    }
    Ok(())
}

pub(super) fn run(args: &SimArgs) -> Result<()> {
    let stored = args.core.find()?;
    check_files(args, &stored)?;
    let manifest = &stored.manifest;
    let function = manifest.function_towards(args.inverse)?;
    let mut sink = ResultSink::new(args.output.as_deref(), &function, args.input.as_deref())?
        .for_core(manifest);
    let reading = args
        .reading
        .shared_if(args.input.is_some() && !args.taps.is_empty());
    let taps = (!args.taps.is_empty())
        .then(|| other_taps(&args.taps, manifest, &reading))
        .transpose()?;
    let mut sample_rate = None;
    let (report, what_was_read) = mpsc::channel();
    let coverage = match &args.input {
        Some(path) => {
            let mut blocks = Blocks::open(Some(path), &function, args.reduce, &reading.options())?;
            sample_rate = blocks.sample_rate();
            // A file that is wrong from its start is refused before the build.
            let first = blocks.next().transpose()?;
            // The reader moves to another thread, so it sends its summary back at the end.
            let rest = std::iter::from_fn(move || {
                blocks
                    .next()
                    .or_else(|| report.send(blocks.summary()).ok().and(None))
            });
            Coverage::Data(Box::new(first.map(Ok).into_iter().chain(rest)))
        }
        None if args.exhaustive => Coverage::Exhaustive,
        None if args.quick => Coverage::Quick,
        None => Coverage::Standard,
    };
    let plan = TestPlan {
        coverage,
        seed: args.seed,
        blocks: args.blocks,
        inverse: args.inverse,
        taps,
    };
    let timeout = args
        .timeout
        .or(args.input.is_none().then_some(TOOL_SECONDS));
    let options = Options {
        simulator: args.simulator,
        vcd: args.vcd.clone(),
        timeout: timeout.map(Duration::from_secs),
    };

    let mut print_block = |words: &[u64]| sink.push(words);
    let show = args.input.is_some().then_some(&mut print_block as _);
    let (name, simulator) = (&manifest.name, args.simulator.name());
    let activity = || format!("building {name} and running it in {simulator}");
    let outcome = reporting(activity, || sim::simulate(&stored, plan, &options, show));
    if sink.is_closed() {
        return Ok(());
    }
    let summary = outcome?;
    what_was_read.try_iter().take(1).for_each(status);
    sink.finish(sample_rate)?;
    let (subject, latency) = match summary.simulated {
        Simulated::Stored => (name.clone(), manifest.latency),
        Simulated::Successor { latency } => {
            status(format_args!(
                "note: another version of ffht wrote {name}, and its files are unedited. The model is of the core \
                 that this version builds for the same request, so the stored Verilog was not simulated: \
                 --simulator verilator or icarus runs that"
            ));
            (format!("this version's build of {name}"), latency)
        }
    };
    let verdict = format!(
        "PASS: {subject} agrees with the reference in {simulator}: {} in {} clocks{}, latency {latency}",
        counted(summary.blocks, unit_of_results(manifest)),
        summary.clocks,
        if args.exhaustive {
            ", every input among them"
        } else {
            ""
        },
    );
    match args.input {
        Some(_) => status(verdict),
        None => print(&(verdict + "\n"))?,
    }
    Ok(())
}
