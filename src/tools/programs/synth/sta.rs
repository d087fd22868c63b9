//! The longest path by yosys's `sta`, for a family that no open tool routes.

use serde::{Deserialize, Serialize};

use crate::hardware::family::{Counted, Synthesis};
use crate::tools::programs::Workspace;

const DUAL_LUT_TIMING: &str = include_str!("../../../../testbench/models/dual_lut_timing.v");
const WHOLE: &str = "sta.txt";
const WITHOUT_RAMS: &str = "sta_without_rams.txt";

/// Cells' delays alone: no routing is in them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct LogicDelay {
    pub(crate) logic_delay_ns: Option<f64>,
    /// Its cells, and the Verilog's nets that it passes.
    pub(crate) logic_path: Option<String>,
    /// Where that path leaves a block RAM, whose output register yosys does not infer: the longest of the others.
    pub(crate) logic_delay_without_ram_ns: Option<f64>,
}

fn block_rams(synthesis: &Synthesis) -> impl Iterator<Item = &'static str> {
    let rams = (synthesis.primitives.iter()).filter(|primitive| primitive.2 == Counted::Ram);
    rams.map(|primitive| primitive.0)
}

/// The commands that time a synthesized design. They delete its block RAMs, so they come last.
pub(super) fn script(workspace: &Workspace, synthesis: &Synthesis) -> crate::Result<String> {
    workspace.write("dual_lut_timing.v", DUAL_LUT_TIMING)?;
    let rams: Vec<String> = block_rams(synthesis)
        .map(|ram| format!("t:{ram}"))
        .collect();
    Ok(format!(
        "techmap -map dual_lut_timing.v
        read_verilog -lib -specify -overwrite {}
        tee -q -o {WHOLE} sta
        setattr -unset sta_arrival
        delete {}
        tee -q -o {WITHOUT_RAMS} sta",
        synthesis.cell_models,
        rams.join(" ")
    ))
}

impl LogicDelay {
    /// From the reports that [`script`] left.
    pub(super) fn read(workspace: &Workspace, synthesis: &Synthesis) -> crate::Result<Self> {
        let Some(path) = LongestPath::parse(&workspace.read(WHOLE)?) else {
            return Ok(Self::default());
        };
        let is_ram = |cell: &String| block_rams(synthesis).any(|ram| ram == cell);
        let others = match path.cells.iter().any(is_ram) {
            true => LongestPath::parse(&workspace.read(WITHOUT_RAMS)?),
            false => None,
        };
        Ok(Self {
            logic_delay_ns: Some(path.ns),
            logic_path: Some(path.describe()),
            logic_delay_without_ram_ns: others.map(|path| path.ns),
        })
    }
}

struct LongestPath {
    ns: f64,
    /// From its start on.
    cells: Vec<String>,
    nets: Vec<String>,
}

impl LongestPath {
    /// The report runs backwards, with lines such as `2103 name (LUT5.I0->O)` and between them the nets.
    fn parse(report: &str) -> Option<Self> {
        let (_, rest) = report.split_once("Latest arrival time in ")?;
        let mut lines = rest.lines().map(str::trim);
        let picoseconds: f64 = lines
            .next()?
            .rsplit(' ')
            .next()?
            .strip_suffix(':')?
            .parse()
            .ok()?;
        let (mut cells, mut nets) = (vec![], vec![]);
        // A path may end at a spare output of a carry block, and then has a warning within it.
        let lines = lines.filter(|line| !line.starts_with("Warning: Critical-path"));
        for line in lines.take_while(|line| !line.is_empty() && !line.starts_with("Warning:")) {
            if let Some(net) = line.strip_prefix('\\') {
                nets.extend(net.split(' ').next().map(str::to_owned));
            } else if let Some((_, arc)) = line.rsplit_once(" (") {
                cells.extend(arc.split_once('.').map(|(cell, _)| cell.to_owned()));
            }
        }
        cells.reverse();
        nets.reverse();
        nets.dedup();
        Some(Self {
            ns: picoseconds / 1000.0,
            cells,
            nets,
        })
    }

    fn describe(&self) -> String {
        let runs = self
            .cells
            .chunk_by(|a, b| a == b)
            .map(|run| match run.len() {
                1 => run[0].clone(),
                count => format!("{count} {}", run[0]),
            });
        let cells = runs.collect::<Vec<_>>().join(", ");
        match self.nets.is_empty() {
            true => cells,
            false => format!("{cells}, by way of {}", self.nets.join(" and ")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn warnings_in_and_after_the_path_are_no_cells_of_it() {
        let report = r"Latest arrival time in 'dut' is 900:
             900 (<unknown>)
            Warning: Critical-path does not terminate in a recognised endpoint.
             900 $1 (LUT3.I0->O)
                 \word [3]
             300 $2 (FDRE.C->Q)
            Warning: Endpoint dut.\a [0] has no (* sta_arrival *) value.";
        let path = LongestPath::parse(report).unwrap();
        assert_eq!(path.ns, 0.9);
        assert_eq!(path.describe(), "FDRE, LUT3, by way of word");
    }
}
