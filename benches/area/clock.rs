//! Cores that ask for a fast clock: routed on the ECP5 beside Maia SDR's FFT, and timed without routing on Xilinx.

use std::path::Path;

use serde::Deserialize;

use crate::common::{Result, Table, report_goal, repository};
use crate::measure::{ffht, in_parallel, method};
use crate::{Args, maia};

const ROUTED_HEAD: [&str; 9] = [
    "core",
    "packed cells",
    "flip-flops",
    "DSP",
    "RAM",
    "planned MHz",
    "MHz",
    "each seed",
    "kS/s per LUT",
];
const TIMED_HEAD: [&str; 5] = [
    "core",
    "LUTs",
    "flip-flops",
    "logic delay",
    "without block RAM",
];
const ECP5: &str = "--target ecp5 --clock 250";
const XILINX: &str = "--target xilinx7 --clock 400";
/// The clock rate is the median over these.
const SEEDS: [u32; 3] = [1, 2, 3];
const MOST_PLANNING_ERROR: f64 = 0.15;
const MOST_LOGIC_NS: f64 = 2.0;

/// A row's name, and the options of `generate`. Maia SDR's FFT has none.
type Core = (&'static str, &'static str);

const SCRAMBLED: Core = (
    "scrambled",
    "-p 8191 -n 1024 --signal gaussian --order scrambled",
);
const MAIA: Core = ("Maia SDR's FFT", "");
const FILTER: Core = (
    "filter",
    "--filter low_pass.txt --sample-bits 16 --clocks-per-sample 2",
);

/// Each with the least MHz, and the most packed cells, that are aimed at.
const ROUTED: [(Core, f64, Option<usize>); 5] = [
    (SCRAMBLED, 235.0, Some(3400)),
    (MAIA, 0.0, None),
    (
        ("AXI4-Stream", "-p 8191 -n 1024 --interface axis"),
        210.0,
        None,
    ),
    (
        ("iterative", "-p 8191 -n 1024 --clocks-per-sample 16"),
        210.0,
        None,
    ),
    (FILTER, 190.0, None),
];
const TIMED: [Core; 2] = [SCRAMBLED, FILTER];

/// What `ffht synth --json` prints.
#[derive(Deserialize)]
struct Report {
    area: usize,
    placed_cells: Option<usize>,
    flip_flops: usize,
    dsps: usize,
    rams: usize,
    fmax_mhz: Option<f64>,
    logic_delay_ns: Option<f64>,
    logic_delay_without_ram_ns: Option<f64>,
    tools: Vec<String>,
}

/// A row, and the tools that measured it.
type Measured = (Vec<String>, Vec<String>);

/// Writes the folder `core`.
fn generate(folder: &Path, core: Core, target: &str) -> Result<ffht::Manifest> {
    std::fs::copy(
        repository("benches/area/low_pass.txt"),
        folder.join("low_pass.txt"),
    )?;
    match core {
        MAIA => drop(maia::generate(folder, target, 13)?),
        (_, options) => drop(ffht(
            folder,
            &format!("generate {options} {target} --name core -o core"),
        )?),
    }
    Ok(ffht::Manifest::read(folder.join("core/core.json"))?)
}

fn synthesize(folder: &Path, options: &str) -> Result<Report> {
    let command = format!("synth core --json --timeout 3600 {options}");
    Ok(serde_json::from_str(&ffht(folder, &command)?)?)
}

fn route(&(core, least_mhz, most_cells): &(Core, f64, Option<usize>)) -> Result<Measured> {
    let (scratch, key, is_ours) = (tempfile::tempdir()?, core.0, core != MAIA);
    let manifest = generate(scratch.path(), core, ECP5)?;
    let mut reports = vec![];
    for seed in SEEDS {
        // All seeds route the same netlist, so it is checked once.
        let check = if is_ours && reports.is_empty() {
            ""
        } else {
            "--no-check"
        };
        reports.push(synthesize(
            scratch.path(),
            &format!("--seed {seed} {check}"),
        )?);
    }
    let rates = reports.iter().map(|report| report.fmax_mhz);
    let mut rates: Vec<f64> = rates
        .collect::<Option<_>>()
        .ok_or(format!("{key} fits no chip"))?;
    let each_seed = Vec::from_iter(rates.iter().map(|mhz| mhz.floor().to_string()));
    rates.sort_by(f64::total_cmp);
    let (mhz, report) = (rates[SEEDS.len() / 2], reports.swap_remove(0));
    let cells = report.placed_cells.ok_or(format!("{key} was not packed"))?;

    let mut planned = String::new();
    if is_ours {
        let error = f64::from(manifest.clock_mhz) / mhz - 1.0;
        report_goal(key, &format!("{least_mhz} MHz"), mhz >= least_mhz);
        report_goal(
            key,
            "planned within 15%",
            error.abs() <= MOST_PLANNING_ERROR,
        );
        planned = manifest.clock_mhz.to_string();
    }
    if let Some(most) = most_cells {
        report_goal(key, &format!("cells at most {most}"), cells <= most);
    }
    let cycles_per_sample = match core {
        FILTER => 2.0,
        _ => manifest.clocks_per_block as f64 / manifest.n as f64,
    };
    let mut row = vec![key.to_owned()];
    row.extend([cells, report.flip_flops, report.dsps, report.rams].map(|count| count.to_string()));
    row.extend([
        planned,
        mhz.floor().to_string(),
        each_seed.join(", "),
        format!("{:.0}", 1000.0 * mhz / cycles_per_sample / cells as f64),
    ]);
    Ok((row, report.tools))
}

fn time(&core: &Core) -> Result<Measured> {
    let scratch = tempfile::tempdir()?;
    generate(scratch.path(), core, XILINX)?;
    let report = synthesize(scratch.path(), "")?;
    let whole = report.logic_delay_ns.ok_or("yosys found no path")?;
    let logic = report.logic_delay_without_ram_ns.unwrap_or(whole);
    report_goal(
        core.0,
        &format!("logic delay at most {MOST_LOGIC_NS} ns"),
        logic <= MOST_LOGIC_NS,
    );
    let mut row = vec![core.0.to_owned()];
    row.extend([report.area, report.flip_flops].map(|count| count.to_string()));
    row.extend([whole, logic].map(|ns| format!("{ns:.2}")));
    Ok((row, report.tools))
}

/// Measures the wanted rows of one table, and returns how many those were.
fn publish<T: Sync>(
    (name, head): (&str, &[&str]),
    cases: &[T],
    key: fn(&T) -> &str,
    measure: fn(&T) -> Result<Measured>,
    args: &Args,
) -> Result<usize> {
    let wanted = Vec::from_iter(cases.iter().filter(|case| args.wants(key(case))));
    let (rows, tools): (Vec<_>, Vec<_>) =
        (in_parallel(&wanted, |case| measure(case))?.into_iter()).unzip();
    if !rows.is_empty() {
        let table = Table {
            name,
            head,
            keys: cases.iter().map(|case| key(case).to_owned()).collect(),
            method: method(tools.iter().flatten().map(String::as_str)),
        };
        table.publish(rows, args.recording)?;
    }
    Ok(wanted.len())
}

pub fn run_routed(args: &Args) -> Result<usize> {
    publish(
        ("clock", &ROUTED_HEAD),
        &ROUTED,
        |case| case.0.0,
        route,
        args,
    )
}

pub fn run_timed(args: &Args) -> Result<usize> {
    publish(
        ("logic delay", &TIMED_HEAD),
        &TIMED,
        |core| core.0,
        time,
        args,
    )
}
