//! Measures tuned cores beside plain ones and against their targets, and rewrites docs/measurements.md and docs/area.svg.

#[path = "../common/mod.rs"]
mod common;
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
    Streaming,
}

/// Measurements come from the cache of `ffht compare` where they can.
#[derive(Parser)]
#[command(bin_name = "cargo bench --bench area --")]
struct Args {
    /// The tables to measure [default: all]
    parts: Vec<Part>,
    /// Only this prime and length, as in 31,16 or 2^31-1,16; may be repeated
    #[arg(long = "row", value_name = "P,N")]
    rows: Vec<String>,
    /// Print the figures, and leave the docs alone
    #[arg(long)]
    dry_run: bool,
    #[arg(long, hide = true)]
    bench: bool,
}

impl Args {
    fn wants(&self, p: &str, n: usize) -> bool {
        self.rows.is_empty() || self.rows.contains(&format!("{p},{n}"))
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
            Part::Xilinx7 => parallel::run(Family::Xilinx7, &args),
            Part::Ice40 => parallel::run(Family::Ice40, &args),
            Part::Ecp5 => parallel::run(Family::Ecp5, &args),
            Part::Streaming => streaming::run(&args),
        }?;
        if !args.dry_run {
            plot::draw()?;
        }
    }
    if rows == 0 {
        Err("these tables have no such row".into())
    } else {
        Ok(())
    }
}
