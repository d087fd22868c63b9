//! Streaming cores, with DSP blocks and block RAM, and a rounding FFT beside them.

use crate::common::{Result, Table, report_goal};
use crate::measure::{Figures, in_parallel, measure, method};
use crate::{Args, maia};

const HEAD: [&str; 10] = [
    "core, family",
    "area",
    "estimate's error",
    "flip-flops",
    "DSP",
    "RAM",
    "RAM's estimate",
    "latency",
    "packed cells",
    "MHz",
];
const MAIA: &str = "Maia SDR's FFT";
const GAUSSIAN: &str = "-p 8191 -n 1024 --signal gaussian";
const SCRAMBLED: &str = "-p 8191 -n 1024 --signal gaussian --order scrambled";

#[derive(Clone, Copy)]
enum Goal {
    None,
    Sites(usize),
    /// Sites, DSP blocks, RAM blocks and latency.
    AtMost([usize; 4]),
    /// Cells after packing, and MHz.
    Routes(usize, u32),
}

/// The options of `compare`, further ones, the family and the goal.
type Case = (&'static str, &'static str, &'static str, Goal);

const CASES: [Case; 18] = [
    (GAUSSIAN, "", "xilinx7", Goal::AtMost([1500, 10, 8, 2200])),
    (GAUSSIAN, "--inverse", "xilinx7", Goal::None),
    (SCRAMBLED, "", "xilinx7", Goal::AtMost([1400, 10, 4, 1150])),
    (SCRAMBLED, "--inverse", "xilinx7", Goal::None),
    (MAIA, "", "xilinx7", Goal::None),
    (SCRAMBLED, "--clock 150", "ecp5", Goal::Routes(2800, 150)),
    (MAIA, "", "ecp5", Goal::None),
    ("-p 8191 -n 256", "", "xilinx7", Goal::None),
    ("-p 8191 -n 256", "--lanes 4", "xilinx7", Goal::None),
    ("-p 8191 -n 1024", "", "ecp5", Goal::None),
    (
        "-p 8191 -n 4096",
        "",
        "xilinx7",
        Goal::AtMost([1000, 7, 16, 8400]),
    ),
    ("-p 2^31-1 -n 256", "", "xilinx7", Goal::None),
    (
        "-p 2^31-1 -n 1024",
        "",
        "xilinx7",
        Goal::AtMost([1800, 16, 10, 2200]),
    ),
    ("-p 5119 -n 1024", "", "xilinx7", Goal::None),
    (
        "-p 6143 -n 768",
        "",
        "xilinx7",
        Goal::AtMost([2200, 16, 8, 1700]),
    ),
    ("-p 6143 -n 768", "--inverse", "xilinx7", Goal::None),
    (
        "-p 1999 -n 1000",
        "",
        "xilinx7",
        Goal::AtMost([4000, 30, 10, 2200]),
    ),
    ("-p 47 -n 48", "--lanes 1", "xilinx7", Goal::Sites(800)),
];

fn key(&(core, more, family, _): &Case) -> String {
    match core {
        MAIA => format!("{MAIA}, {family}"),
        _ => format!("`{}`, {family}", format!("{core} {more}").trim()),
    }
}

fn row(case: &Case, core: &Figures) -> Vec<String> {
    let (area, packed) = (core.area, core.placed_cells);
    let at_most = |what: &str, count: usize, most: usize| {
        report_goal(&key(case), &format!("{what} at most {most}"), count <= most);
    };
    match case.3 {
        Goal::None => {}
        Goal::Sites(most) => at_most("LUTs", area, most),
        Goal::AtMost(limits) => {
            let counts = [
                ("LUTs", area),
                ("DSP", core.dsps),
                ("RAM", core.rams),
                ("latency", core.latency),
            ];
            (counts.into_iter().zip(limits))
                .for_each(|((what, count), most)| at_most(what, count, most));
        }
        Goal::Routes(cells, mhz) => {
            at_most("cells", packed.unwrap_or(usize::MAX), cells);
            report_goal(
                &key(case),
                &format!("{mhz} MHz"),
                core.fmax_mhz >= Some(mhz.into()),
            );
        }
    }
    let estimates = [core.estimate_error(), core.estimated_rams.to_string()];
    let [error, rams] = estimates.map(|text| if case.0 == MAIA { String::new() } else { text });
    let [area, flip_flops, dsps, blocks, latency] =
        [area, core.flip_flops, core.dsps, core.rams, core.latency].map(|count| count.to_string());
    vec![
        key(case),
        area,
        error,
        flip_flops,
        dsps,
        blocks,
        rams,
        latency,
        packed.map(|cells| cells.to_string()).unwrap_or_default(),
        core.clock(),
    ]
}

/// Returns how many rows were measured.
pub fn run(args: &Args) -> Result<usize> {
    let is_wanted = |case: &&Case| args.wants(&key(case).replace('`', ""));
    let cases: Vec<&Case> = CASES.iter().filter(is_wanted).collect();
    let figures = in_parallel(&cases, |&&(core, more, family, _)| match core {
        MAIA => maia::measure(family, 13),
        _ => measure(&format!("{core} {more} --target {family}"), args),
    })?;
    if !cases.is_empty() {
        let table = Table {
            name: "streaming",
            head: &HEAD,
            keys: CASES.iter().map(key).collect(),
            method: method(figures.iter().flat_map(Figures::tools)),
        };
        let rows = cases
            .iter()
            .zip(&figures)
            .map(|(case, core)| row(case, core));
        table.publish(rows.collect(), args.recording)?;
    }
    Ok(cases.len())
}
