//! Fully parallel forward cores, without DSP blocks.

use crate::Args;
use crate::common::{Result, Table, report_goal};
use crate::measure::{Figures, measure_all, method};

#[derive(Clone, Copy, PartialEq)]
pub enum Family {
    Xilinx7,
    Ice40,
    Ecp5,
}

struct Case {
    p: &'static str,
    n: usize,
    /// The most Xilinx sites and iCE40 cells.
    targets: Option<(usize, usize)>,
    /// The least clock rate on an iCE40.
    mhz: Option<u32>,
}

const fn targeted(p: &'static str, n: usize, sites: usize, cells: usize, mhz: Option<u32>) -> Case {
    Case {
        p,
        n,
        targets: Some((sites, cells)),
        mhz,
    }
}

/// Shows whether the gains carry over to cores that have no target.
const fn other(p: &'static str, n: usize) -> Case {
    Case {
        p,
        n,
        targets: None,
        mhz: None,
    }
}

const CASES: [Case; 13] = [
    targeted("7", 8, 70, 200, Some(180)),
    targeted("31", 16, 760, 1000, Some(160)),
    targeted("47", 16, 880, 1750, Some(150)),
    targeted("127", 32, 2500, 4000, Some(145)),
    targeted("8191", 16, 1220, 3200, Some(110)),
    targeted("65519", 16, 1839, 5300, None),
    targeted("2^31-1", 16, 2990, 10500, None),
    other("11", 12),
    other("19", 20),
    other("23", 24),
    other("251", 9),
    other("1019", 12),
    other("2^17-1", 8),
];

impl Family {
    pub fn name(self) -> &'static str {
        match self {
            Self::Xilinx7 => "xilinx7",
            Self::Ice40 => "ice40",
            Self::Ecp5 => "ecp5",
        }
    }

    pub fn head(self) -> Vec<&'static str> {
        let mut head = vec![
            "p, N",
            "plain",
            "tuned",
            "of plain",
            "estimate's error",
            "algorithm",
            "flip-flops",
            "latency",
        ];
        head.extend((self == Self::Ice40).then_some("MHz"));
        head
    }
}

/// The first cells of the rows that have a target.
pub fn targeted_keys() -> Vec<String> {
    let cases = CASES.iter().filter(|case| case.targets.is_some());
    cases.map(Case::key).collect()
}

impl Case {
    fn key(&self) -> String {
        format!("{}, {}", self.p, self.n)
    }

    fn row(&self, family: Family, plain: &Figures, tuned: &Figures) -> Vec<String> {
        let mut row = vec![
            self.key(),
            plain.area.to_string(),
            tuned.area.to_string(),
            format!("{:.0}%", 100.0 * tuned.area as f64 / plain.area as f64),
            tuned.estimate_error(),
            tuned.algorithm.clone(),
            tuned.flip_flops.to_string(),
            tuned.latency.to_string(),
        ];
        row.extend((family == Family::Ice40).then(|| tuned.clock()));
        self.report_goals(family, tuned);
        row
    }

    fn report_goals(&self, family: Family, tuned: &Figures) {
        let key = format!("{}, {}", self.key(), family.name());
        let most = match (family, self.targets) {
            (Family::Xilinx7, Some((most, _))) | (Family::Ice40, Some((_, most))) => most,
            _ => return,
        };
        report_goal(&key, &format!("an area of {most}"), tuned.area <= most);
        if let (Family::Ice40, Some(mhz)) = (family, self.mhz) {
            report_goal(
                &key,
                &format!("{mhz} MHz"),
                tuned.fmax_mhz >= Some(mhz.into()),
            );
        }
    }
}

/// Returns how many rows were measured.
pub fn run(family: Family, args: &Args) -> Result<usize> {
    let cases: Vec<&Case> = CASES
        .iter()
        .filter(|case| args.wants(&case.key()))
        .collect();
    // Only the iCE40 table has targets for the clock rate.
    let placing = if family == Family::Ice40 {
        ""
    } else {
        "--no-place"
    };
    let pair = |case: &&Case| {
        let core = format!(
            "-p {} -n {} --target {} --no-dsp",
            case.p,
            case.n,
            family.name()
        );
        [
            format!("{core} --algorithm hadamard --cells plain --no-place"),
            format!("{core} {placing}"),
        ]
    };
    let figures = measure_all(&cases.iter().flat_map(pair).collect::<Vec<_>>(), args)?;
    if !cases.is_empty() {
        let rows = cases
            .iter()
            .zip(figures.chunks(2))
            .map(|(case, pair)| case.row(family, &pair[0], &pair[1]));
        let table = Table {
            name: family.name(),
            head: &family.head(),
            keys: CASES.iter().map(Case::key).collect(),
            method: method(figures.iter().flat_map(Figures::tools)),
        };
        table.publish(rows.collect(), args.recording)?;
    }
    Ok(cases.len())
}
