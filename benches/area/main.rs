//! Measures tuned cores beside plain ones and against their targets, and rewrites the manual's tables and plots.

mod boards;
mod clock;
#[path = "../common/mod.rs"]
mod common;
mod correlator;
mod directions;
mod filters;
mod gowin;
mod headline;
mod iterative;
mod maia;
mod measure;
mod parallel;
mod plot;
mod streaming;

use clap::{Parser, ValueEnum};
use common::Result;
use parallel::Family;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    Xilinx7,
    Ice40,
    Ecp5,
    Gowin,
    Boards,
    Streaming,
    Iterative,
    Directions,
    Correlator,
    Filters,
    Clock,
    LogicDelay,
    /// The README's table, which repeats rows of those before it
    Headline,
}

/// Measurements come from the cache of `ffht compare` where they can.
#[derive(Parser)]
#[command(bin_name = "cargo bench --bench area --")]
struct Args {
    /// The tables to measure [default: all]
    parts: Vec<Part>,
    /// Only the rows whose first cell starts so, as in 31,16 or 2^31-1; may be repeated
    #[arg(long = "row", value_name = "START", allow_hyphen_values = true)]
    rows: Vec<String>,
    /// Measure again what the cache has
    #[arg(long)]
    refresh: bool,
    #[command(flatten)]
    recording: common::Recording,
    #[arg(long, hide = true)]
    bench: bool,
}

impl Args {
    fn wants(&self, key: &str) -> bool {
        let parts = |text: &str| text.replace(' ', "") + ",";
        self.rows.is_empty()
            || self
                .rows
                .iter()
                .any(|row| parts(key).starts_with(&parts(row)))
    }
}

fn main() -> Result<()> {
    if !common::is_asked_for() {
        return Ok(());
    }
    let args = Args::parse();
    let mut rows = 0;
    for part in Part::value_variants()
        .iter()
        .filter(|part| args.parts.is_empty() || args.parts.contains(part))
    {
        rows += match part {
            Part::Headline => headline::run(&args),
            Part::Xilinx7 => parallel::run(Family::Xilinx7, &args),
            Part::Ice40 => parallel::run(Family::Ice40, &args),
            Part::Ecp5 => parallel::run(Family::Ecp5, &args),
            Part::Gowin => gowin::run(&args),
            Part::Boards => boards::run(&args),
            Part::Iterative => iterative::run(&args),
            Part::Streaming => streaming::run(&args),
            Part::Directions => directions::run(&args),
            Part::Clock => clock::run_routed(&args),
            Part::LogicDelay => clock::run_timed(&args),
            Part::Filters => filters::run(&args),
            Part::Correlator => correlator::run(&args),
        }?;
        if !args.recording.dry_run {
            plot::draw()?;
        }
    }
    if rows == 0 {
        Err("these tables have no such row".into())
    } else {
        common::conclude()
    }
}
