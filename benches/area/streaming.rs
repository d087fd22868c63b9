//! Streaming forward cores, with DSP blocks and block RAM.

use crate::Args;
use crate::common::{Result, Table, verdict};
use crate::measure::{Figures, measure_all, method};

const HEAD: [&str; 10] = [
    "p, N, lanes, family",
    "area",
    "estimate's error",
    "flip-flops",
    "DSP",
    "RAM",
    "latency",
    "MHz",
    "target",
    "verdict",
];

enum Goal {
    None,
    AtMost {
        sites: usize,
        dsps: usize,
        rams: usize,
    },
    Clock(u32),
}

struct Case {
    p: &'static str,
    n: usize,
    lanes: usize,
    family: &'static str,
    goal: Goal,
}

const fn case(p: &'static str, n: usize, lanes: usize, family: &'static str, goal: Goal) -> Case {
    Case {
        p,
        n,
        lanes,
        family,
        goal,
    }
}

const CASES: [Case; 6] = [
    case(
        "2^31-1",
        256,
        1,
        "xilinx7",
        Goal::AtMost {
            sites: 4000,
            dsps: 32,
            rams: 10,
        },
    ),
    case(
        "8191",
        256,
        1,
        "xilinx7",
        Goal::AtMost {
            sites: 1700,
            dsps: 9,
            rams: 6,
        },
    ),
    case("8191", 256, 4, "xilinx7", Goal::None),
    case("8191", 4096, 1, "xilinx7", Goal::None),
    case("5119", 1024, 1, "xilinx7", Goal::None),
    case("8191", 1024, 1, "ecp5", Goal::Clock(100)),
];

impl Case {
    fn key(&self) -> String {
        format!("{}, {}, {}, {}", self.p, self.n, self.lanes, self.family)
    }

    fn row(&self, core: &Figures) -> Vec<String> {
        let mut row = vec![self.key(), core.area.to_string(), core.estimate_error()];
        row.extend(
            [core.flip_flops, core.dsps, core.rams, core.latency].map(|count| count.to_string()),
        );
        row.push(core.clock());
        row.extend(match self.goal {
            Goal::None => [String::new(), String::new()],
            Goal::AtMost { sites, dsps, rams } => [
                format!("{sites} sites, {dsps} DSP, {rams} RAM"),
                verdict(core.area <= sites && core.dsps <= dsps && core.rams <= rams),
            ],
            Goal::Clock(mhz) => [
                format!("{mhz} MHz"),
                verdict(core.fmax_mhz >= Some(mhz.into())),
            ],
        });
        row
    }
}

/// Returns how many rows were measured.
pub fn run(args: &Args) -> Result<usize> {
    let cases: Vec<&Case> = CASES
        .iter()
        .filter(|case| args.wants(&case.key()))
        .collect();
    let options = |case: &&Case| {
        format!(
            "-p {} -n {} --lanes {} --target {}",
            case.p, case.n, case.lanes, case.family
        )
    };
    let figures = measure_all(&cases.iter().map(options).collect::<Vec<_>>(), args)?;
    if !cases.is_empty() {
        let table = Table {
            name: "streaming",
            head: &HEAD,
            keys: CASES.iter().map(Case::key).collect(),
            method: method(figures.iter().flat_map(Figures::tools)),
        };
        table.publish(
            cases
                .iter()
                .zip(&figures)
                .map(|(case, core)| case.row(core))
                .collect(),
            args.dry_run,
        )?;
    }
    Ok(cases.len())
}
