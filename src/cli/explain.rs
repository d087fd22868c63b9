//! `ffht explain`.

use clap::ValueEnum;

use super::args::{PipelineArgs, TransformArgs, count};
use super::output::{print, status};
use super::progress::reporting;
use crate::generator::design;
use crate::tools::report::diagram::Diagram;
use crate::tools::report::explain::Explanation;
use crate::tools::report::factorisation;
use crate::tools::report::ladder::Ladder;
use crate::{Cells, Error, Request, Result, Target};

const EXAMPLES: &str = "Examples:
  ffht explain -p 7 -n 8
  ffht explain -p 31 -n 16 --minimize operations --format json
  ffht explain -p 8191 -n 1024 --clocks-per-sample 16
  ffht explain -p 31 -n 32 --algorithm split-radix --format svg > flow.svg
  ffht explain -p 7 -n 12 --algorithm paper --format latex > layers.tex";

#[derive(Clone, Copy, Default, ValueEnum)]
enum ExplainFormat {
    /// The values Si(k), layer by layer
    #[default]
    Text,
    /// The same as a file for --decomposition
    Equations,
    /// The steps, for other programs
    Json,
    /// The signal-flow graph, for Graphviz
    Dot,
    /// The signal-flow graph, as a picture
    Svg,
    /// The signal-flow graph, for LaTeX's TikZ
    Tikz,
    /// The layers with the matrices T, T(1), T(2), ..., for LaTeX
    Latex,
}

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct ExplainArgs {
    /// How the program is shown
    #[arg(long, value_enum, default_value_t)]
    format: ExplainFormat,

    #[command(flatten)]
    transform: TransformArgs,

    /// The FPGA family whose area counts
    #[arg(long, value_enum, default_value_t, help_heading = "Hardware")]
    target: Target,
    /// Samples per clock cycle, on which scrambled order depends [default: N up to 64, else 1]
    #[arg(long, value_name = "L", value_parser = count::<usize>, help_heading = "Hardware")]
    lanes: Option<usize>,
    /// Show which core is the smallest for this many cycles per sample, in place of the program
    #[arg(long, value_name = "C", value_parser = count::<usize>, default_value_t = 1, help_heading = "Hardware")]
    clocks_per_sample: usize,
    /// How modular arithmetic is built
    #[arg(long, value_enum, default_value_t, help_heading = "Hardware")]
    cells: Cells,
    #[command(flatten)]
    pipeline: PipelineArgs,
}

pub(super) fn run(args: &ExplainArgs) -> Result<()> {
    let mut request = args.transform.request()?;
    request.target = args.target;
    request.lanes = args.lanes;
    request.cells = args.cells;
    request.clocks_per_sample = args.clocks_per_sample;
    args.pipeline.apply(&mut request);
    if request.clocks_per_sample != 1 {
        let activity = || format!("weighing the cores for N = {}", request.n());
        return print(&reporting(activity, || weighed(&request, args.format))?);
    }
    let activity = || format!("choosing and proving a program for N = {}", request.n());
    let (shown, stream) = reporting(activity, || -> Result<_> {
        Ok((
            render(&request, args.format)?,
            design::stream_instead(&request)?,
        ))
    })?;
    print(&shown)?;
    let Some(stream) = stream else {
        return Ok(());
    };
    let note = format!(
        "note: generate does not build this program with these options, but a streaming core: {}. \
         For this program, give it --lanes {}",
        stream.decomposition, stream.n
    );
    match args.format {
        ExplainFormat::Text => print(&format!("\n{note}\n"))?,
        _ => status(note),
    }
    Ok(())
}

fn weighed(request: &Request, format: ExplainFormat) -> Result<String> {
    if !matches!(format, ExplainFormat::Text | ExplainFormat::Json) {
        return Err(
            Error::request("a choice of cores has no equations and no signal-flow graph")
                .with_help(
                    "leave out --format for the choice, or --clocks-per-sample for the algorithm",
                ),
        );
    }
    let ladder = Ladder::new(request, design::ladder(request)?);
    match format {
        ExplainFormat::Json => ladder.json(),
        _ => Ok(ladder.text()),
    }
}

pub(super) fn flow_graph(request: &Request) -> Result<String> {
    render(request, ExplainFormat::Svg)
}

fn render(request: &Request, format: ExplainFormat) -> Result<String> {
    let (transform, candidate) = design::choose_program(request)?;
    let explanation = Explanation {
        transform: &transform,
        candidate: &candidate,
        both_directions: request.both_directions,
    };
    Ok(match format {
        ExplainFormat::Text => explanation.text(),
        ExplainFormat::Equations => explanation.equations(),
        ExplainFormat::Json => explanation.json()?,
        ExplainFormat::Dot => Diagram::new(&explanation)?.dot(),
        ExplainFormat::Svg => Diagram::new(&explanation)?.svg(),
        ExplainFormat::Tikz => Diagram::new(&explanation)?.tikz()?,
        ExplainFormat::Latex => factorisation::latex(&explanation)?,
    })
}
