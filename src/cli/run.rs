//! `ffht run`

use std::io::IsTerminal;
use std::path::PathBuf;
use std::time::Duration;

use clap::ArgGroup;

use super::args::CoreArgs;
use super::output::status;
use super::progress::counting;
use super::reading::ReadArgs;
use super::results::{ResultSink, unit_of_results};
use crate::Result;
use crate::files::data::{Blocks, counted};
use crate::tools::serial::{self, Connection, LineFaults};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  ffht generate -p 7 -n 8 --board icebreaker --uart -o board
  ffht run board --input signal.csv --simulate
  ffht run board --input signal.csv --port /dev/ttyUSB1")]
#[command(group = ArgGroup::new("connection").required(true))]
pub(super) struct RunArgs {
    #[command(flatten)]
    core: CoreArgs,
    /// The blocks to send (`-` is standard input)
    #[arg(long, value_name = "FILE")]
    input: PathBuf,
    /// The board's serial port, as in /dev/ttyUSB1 or COM4
    #[arg(long, value_name = "DEVICE", group = "connection")]
    port: Option<PathBuf>,
    /// Talk to the board's design in Verilator instead
    #[arg(long, group = "connection")]
    simulate: bool,
    /// Ask a core with both directions for the inverse transform
    #[arg(long)]
    inverse: bool,
    /// Take input values of p or more modulo p
    #[arg(long)]
    reduce: bool,
    /// Write the results to a .csv, .npy, .wav, .mem, .coe or raw file [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Give up on a board that has not replied for this long
    #[arg(
        long,
        value_name = "SECONDS",
        default_value_t = 5,
        conflicts_with = "simulate"
    )]
    #[arg(value_parser = clap::value_parser!(u64).range(1..))]
    timeout: u64,
    /// Lose these bytes, counted from 1 in each direction of the simulated line
    #[arg(long, value_name = "K", value_delimiter = ',', conflicts_with = "port")]
    #[arg(value_parser = clap::value_parser!(u64).range(1..))]
    drop_byte: Vec<u64>,
    /// Flip a bit of these bytes of the simulated line
    #[arg(long, value_name = "K", value_delimiter = ',', conflicts_with = "port")]
    #[arg(value_parser = clap::value_parser!(u64).range(1..))]
    damage_byte: Vec<u64>,
    #[command(flatten)]
    reading: ReadArgs,
}

impl RunArgs {
    fn connection(&self) -> Connection {
        match self.port.clone() {
            Some(path) => Connection::Port {
                path,
                timeout: Duration::from_secs(self.timeout),
            },
            None => Connection::Simulated(LineFaults {
                dropped: self.drop_byte.clone(),
                damaged: self.damage_byte.clone(),
            }),
        }
    }
}

pub(super) fn run(args: &RunArgs) -> Result<()> {
    let stored = args.core.find()?;
    let (name, function) = (
        &stored.manifest.name,
        stored.manifest.function_towards(args.inverse)?,
    );
    let title = serial::design_of(&stored.manifest)?.0.facts().title;
    let place = match &args.port {
        Some(path) => format!("on the {title} at {}", path.display()),
        None => format!("on a simulated {title}"),
    };
    let input = Some(args.input.as_path());
    let mut sink =
        ResultSink::new(args.output.as_deref(), &function, input)?.for_core(&stored.manifest);
    let mut blocks = Blocks::open(input, &function, args.reduce, &args.reading.options())?;
    // A file that is wrong from its start is refused before the build.
    let first = blocks.next().transpose()?;

    let shares_screen = !sink.is_file() && std::io::stdout().is_terminal();
    let activity = format!("running {name} {place}");
    let unit = unit_of_results(&stored.manifest);
    let outcome = counting(
        &activity,
        &format!("{unit}s"),
        !shares_screen,
        |count_one| {
            let mut all = first.map(Ok).into_iter().chain(&mut blocks);
            serial::run(
                &stored,
                args.connection(),
                args.inverse,
                &mut all,
                &mut |results| {
                    count_one();
                    sink.push(results)
                },
            )
        },
    );
    if sink.is_closed() {
        return Ok(());
    }
    let summary = outcome?;
    status(blocks.summary());
    sink.finish(blocks.sample_rate())?;
    status(format_args!(
        "PASS: {name} agrees with the reference {place}: {}, with {} sent again",
        counted(summary.blocks, unit),
        counted(summary.repeats, "request"),
    ));
    Ok(())
}
