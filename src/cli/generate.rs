//! `ffht generate`.

use std::path::{Path, PathBuf};

use clap::ArgGroup;

use super::args::{PipelineArgs, TransformArgs, count, sample_rate};
use super::convolution::ConvolutionArgs;
use super::output::{status, warn};
use super::progress::reporting;
use super::reading::ReadArgs;
use crate::files::data::counted;
use crate::files::folder::{DEFAULT_FOLDER, Replaced, StoredCore, argument};
use crate::files::manifest::Architecture;
use crate::generator::board::BoardDesign;
use crate::generator::design;
use crate::tools::report::columns::area_unit;
use crate::{Board, Cells, Core, Interface, Request, Result, Target};

const EXAMPLES: &str = "Examples:
  ffht generate -p 7 -n 8
  ffht generate -p 31 -n 16 --inverse --target xilinx7 -o rtl/ifft
  ffht generate -p 2^31-1 -n 1024 --lanes 4 --interface axis
  ffht generate --convolve taps.txt -n 256 --sample-bits 12
  ffht generate --filter lowpass.txt --tap-bits 16 --sample-bits 16 --clocks-per-sample 2";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(group = ArgGroup::new("taps").requires("sample_bits").conflicts_with_all(["zeta", "inverse", "direction", "signal", "spectrum", "degree", "modulus", "algorithm", "decomposition", "minimize", "no_optimize"]))]
#[command(mut_group("ReadArgs", |group| group.requires("taps")))]
#[command(mut_arg("prime", |prime| prime.required(false).required_unless_present("taps")))]
#[command(mut_arg("length", |length| length.required(false).required_unless_present("filter")))]
pub(super) struct GenerateArgs {
    #[command(flatten)]
    transform: TransformArgs,

    #[command(flatten)]
    convolution: ConvolutionArgs,
    #[command(flatten)]
    reading: ReadArgs,

    /// The FPGA family to tune for [default: ice40, or the board's]
    #[arg(long, value_enum, help_heading = "Hardware")]
    target: Option<Target>,
    /// Add a self-test and a pin file for this board, and check that the core fits it
    #[arg(long, value_enum, help_heading = "Hardware")]
    board: Option<Board>,
    /// Put the core on the board's serial port for `ffht run`, in place of the self-test
    #[arg(long, help_heading = "Hardware")]
    uart: bool,
    /// The serial port's baud rate [default: 115200]
    #[arg(long, value_name = "RATE", help_heading = "Hardware")]
    baud: Option<u32>,
    /// Samples per clock cycle; for a transform it divides N [default: N up to 64, else 1]
    #[arg(long, value_name = "L", value_parser = count::<usize>, help_heading = "Hardware")]
    lanes: Option<usize>,
    /// Clock cycles per sample; the core is the smallest that keeps up
    #[arg(long, value_name = "C", value_parser = count::<usize>, default_value_t = 1, help_heading = "Hardware")]
    clocks_per_sample: usize,
    /// Samples per second in each channel, as in 48k or 61.44M; with --clock or --board it sets --lanes or --clocks-per-sample
    #[arg(long, value_name = "HZ", value_parser = sample_rate, help_heading = "Hardware")]
    #[arg(conflicts_with_all = ["lanes", "clocks_per_sample"])]
    sample_rate: Option<f64>,
    /// The handshake of the ports
    #[arg(long, value_enum, default_value_t, help_heading = "Hardware")]
    interface: Interface,
    /// How modular arithmetic is built
    #[arg(long, value_enum, default_value_t, help_heading = "Hardware")]
    cells: Cells,
    #[command(flatten)]
    pipeline: PipelineArgs,

    /// The folder to write, which cores may share [default: hdl_out/<name>]
    #[arg(short, long, value_name = "DIR", help_heading = "Output")]
    output: Option<PathBuf>,
    /// The top module's name [default: as in ffht_p7_n8]
    #[arg(long, help_heading = "Output")]
    name: Option<String>,
    /// Replace files that were edited, or that ffht did not write
    #[arg(long, help_heading = "Output")]
    force: bool,
}

impl GenerateArgs {
    pub(super) fn request(&self) -> Result<Request> {
        let mut request = match self.convolution.spec(
            self.transform.prime,
            self.transform.length,
            &self.reading,
        )? {
            Some(spec) => Request::convolution(spec),
            None => self.transform.request()?,
        };
        request.name.clone_from(&self.name);
        request.target = (self.target.or(self.board.map(Board::target))).unwrap_or_default();
        request.board = self.board;
        (request.uart, request.baud) = (self.uart, self.baud);
        request.lanes = self.lanes;
        request.clocks_per_sample = self.clocks_per_sample;
        request.order = self.transform.variant.order;
        request.interface = self.interface;
        request.cells = self.cells;
        self.pipeline.apply(&mut request);
        match self.sample_rate {
            Some(hz) => request.at_sample_rate(hz),
            None => Ok(request),
        }
    }
}

pub(super) fn run(args: &GenerateArgs) -> Result<()> {
    let request = args.request()?;
    design::forecast(&request).inspect(|forecast| warn(forecast));
    let generate = || -> Result<_> {
        let core = Core::generate(&request)?;
        let own_folder = || Path::new(DEFAULT_FOLDER).join(core.name());
        let dir = args.output.clone().unwrap_or_else(own_folder);
        let replaced = core.store(&dir, args.force)?;
        Ok((core, dir, replaced))
    };
    let (core, dir, replaced) = reporting(|| design::activity(&request), generate)?;
    status(format_args!("Wrote {} to {}", core.name(), dir.display()));
    summarise(&core, args);
    if let Some(earlier) = replaced {
        tell_of(&earlier, &core, &dir);
    }
    core.warnings().iter().for_each(|warning| warn(warning));
    let next = StoredCore::shortest_argument(&dir, core.name());
    match request.board.filter(|_| request.uart) {
        Some(board) => {
            let load = BoardDesign::new(core.manifest(), board).load_command(&dir);
            status(format_args!(
                "Next: ffht run {next} --input FILE --simulate\n\
                 On the board:\n  ffht synth {next}\n  {load}\n  ffht run {next} --input FILE --port DEVICE"
            ));
        }
        None => status(format_args!("Next: ffht sim {next}")),
    }
    Ok(())
}

/// Says how to make again the core that this one replaced.
fn tell_of(earlier: &Replaced, core: &Core, dir: &Path) {
    let (name, command) = (core.name(), &earlier.command);
    let kept = (earlier.taps.iter()).map(|(file, _)| argument(&dir.join(file)));
    match &Vec::from_iter(kept)[..] {
        files @ [_, ..] => warn(&format!(
            "this replaced an earlier {name} with different taps, which are kept in {}\n  \
             to have both cores, give each a --name; in that folder, the earlier one is: {command}",
            files.join(" and ")
        )),
        [] => status(format_args!(
            "note: this replaced an earlier {name}, made by: {command}"
        )),
    }
}

/// With the unit that suits it.
fn in_seconds(seconds: f64) -> String {
    let mut units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")].into_iter();
    let (scale, unit) = units.find(|unit| seconds >= unit.0).unwrap_or((1e-9, "ns"));
    format!("{:.2} {unit}", seconds / scale)
}

pub(super) fn summarise(core: &Core, args: &GenerateArgs) {
    let manifest = core.manifest();
    let (estimate, decomposition) = (manifest.estimate, &manifest.decomposition);
    status(format_args!("  algorithm  {decomposition}"));
    if let Some(counts) = manifest.operations {
        status(format_args!(
            "             {} and {}",
            counted(counts.additions, "addition"),
            counted(counts.multiplications, "multiplication")
        ));
    }
    status(format_args!("  proved     {}", core.proved().claim()));
    if let Some(omitted) = core.proved().omitted() {
        status(format_args!("  unproved   {omitted}"));
    }
    let pace = match manifest.architecture {
        _ if let Some(lag) = manifest.lag => format!(
            "{} every {}, lag {}",
            match manifest.lanes {
                1 => "a sample".to_owned(),
                lanes => format!("{lanes} samples"),
            },
            counted(manifest.clocks_per_sample, "cycle"),
            counted(lag, "sample")
        ),
        Architecture::Parallel => "a block on every clock".to_owned(),
        _ => format!("a block every {} clocks", manifest.clocks_per_block),
    };
    status(format_args!(
        "  timing     {pace}, latency {}, planned for {} MHz",
        manifest.latency,
        manifest.clock()
    ));
    if let Some((delay, filter)) = manifest.delay.zip(manifest.convolution.as_ref()) {
        let time = args.sample_rate.map(|hz| {
            format!(
                ", or {}",
                in_seconds(delay as f64 / (hz * filter.channels as f64))
            )
        });
        status(format_args!(
            "  delay      at most {} from x[n] in to y[n] out{}",
            counted(delay, "input sample"),
            time.unwrap_or_default()
        ));
        let (gain, limit) = (
            filter.gain_log2,
            if filter.saturates {
                ", and results can saturate"
            } else {
                ""
            },
        );
        status(format_args!(
            "  gain       2^{gain} ({:+.1} dB) times the ideal filter's{limit}",
            f64::from(gain) * 20.0 * std::f64::consts::LOG10_2
        ));
    }
    let mut parts = vec![
        format!("{} {}", estimate.area, area_unit(manifest.target)),
        counted(estimate.flip_flops, "flip-flop"),
    ];
    for (count, kind) in [(estimate.dsps, "DSP"), (estimate.rams, "RAM")] {
        parts.extend((count > 0).then(|| counted(count, &format!("{kind} block"))));
    }
    status(format_args!("  estimate   {}", parts.join(", ")));
    if estimate.memory_bits + estimate.table_bits > 0 {
        status(format_args!(
            "  memory     {} bits of buffers and delays, {} bits of tables",
            estimate.memory_bits, estimate.table_bits
        ));
    }
    core.notes()
        .iter()
        .for_each(|remark| status(format_args!("note: {remark}")));
}
