//! The scripts that yosys runs, and the cells that it reports.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Device;
use crate::manifest::Manifest;
use crate::tools::{Installed, Workspace, port_macros};
use crate::{Error, Result, Target};

const HARNESS: &str = include_str!("../../../testbench/timing_harness.v");
const HARNESS_TOP: &str = "ffht_timing_harness";
const LOG: &str = "yosys.log";
/// The netlist of the top module alone.
pub(super) const NETLIST: &str = "netlist.json";
/// The same netlist inside the timing harness.
pub(super) const HARNESSED: &str = "harnessed.json";

/// How many there are of each primitive.
pub(super) type Cells = BTreeMap<String, usize>;

/// The synthesis command for a core, without its `-top`.
pub(super) fn command(manifest: &Manifest, device: Option<Device>) -> String {
    let mut words = match manifest.target {
        Target::Ice40 => vec!["synth_ice40"],
        Target::Ecp5 => vec!["synth_ecp5"],
        Target::Xilinx7 => vec!["synth_xilinx", "-flatten", "-noiopad", "-noclkbuf"],
    };
    words.extend(match manifest.target {
        Target::Ice40 => (manifest.dsp && device == Some(Device::Up5k)).then_some("-dsp"),
        _ => (!manifest.dsp).then_some("-nodsp"),
    });
    words.extend((manifest.beats() == 1).then_some("-nobram"));
    words.join(" ")
}

/// What to synthesize.
pub(super) struct Design<'a> {
    pub(super) sources: &'a [String],
    pub(super) top: &'a str,
    pub(super) command: &'a str,
    /// The core, if it is to be put in the timing harness too.
    pub(super) harness_for: Option<&'a Manifest>,
}

pub(super) fn synthesize(
    workspace: &Workspace,
    yosys: &Installed,
    design: &Design,
) -> Result<Cells> {
    let Design { top, command, .. } = *design;
    let sources = design.sources.join(" ");
    let mut script = vec![
        format!("read_verilog {sources}"),
        format!("{command} -top {top}"),
        "tee -q -o cells.json stat -json".to_owned(),
        format!("write_json {NETLIST}"),
    ];
    if let Some(manifest) = design.harness_for {
        workspace.write("harness.v", HARNESS)?;
        script.extend([
            // A fresh design, because ABC9 cannot run twice on one.
            "design -stash measured".to_owned(),
            format!("read_verilog -lib {sources}"),
            format!("read_verilog {} harness.v", port_macros(manifest).join(" ")),
            format!("{command} -top {HARNESS_TOP}"),
            format!("design -copy-from measured {top}"),
            format!("hierarchy -top {HARNESS_TOP}"),
            "flatten".to_owned(),
            "delete t:$scopeinfo".to_owned(),
            format!("write_json {HARNESSED}"),
        ]);
    }
    workspace.write("synth.ys", script.join("\n") + "\n")?;
    let outcome = workspace.run(yosys, ["-q", "-l", LOG, "-s", "synth.ys"]);
    outcome.map_err(|error| with_logged_cause(error, workspace))?;
    read_cells(&workspace.read("cells.json")?)
}

/// A YoWASP build prints nothing once ABC has run, not even an error.
fn with_logged_cause(error: Error, workspace: &Workspace) -> Error {
    let log = workspace.read(LOG).unwrap_or_default();
    match log.lines().rfind(|line| line.contains("ERROR:")) {
        Some(cause) if !error.message().contains("ERROR:") => {
            Error::tool(format!("{}\n  {cause:.300}", error.message()))
        }
        _ => error,
    }
}

fn read_cells(report: &str) -> Result<Cells> {
    let parse = || {
        let mut report: serde_json::Value =
            serde_json::from_str(&report[report.find('{')?..]).ok()?;
        let cells = report.pointer_mut("/design/num_cells_by_type")?.take();
        serde_json::from_value::<Cells>(cells).ok()
    };
    let mut cells = parse().ok_or_else(|| {
        Error::tool("the statistics of this yosys cannot be read")
            .with_help("use yosys 0.23 or later")
    })?;
    cells.remove("$scopeinfo");
    Ok(cells)
}

/// Primitives, summed by kind.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Resources {
    /// With inverters, shift registers, and the LUTs that hold RAM.
    pub(crate) luts: usize,
    pub(crate) flip_flops: usize,
    /// SB_CARRY, CCU2C or CARRY4.
    pub(crate) carry: usize,
    pub(crate) dsps: usize,
    /// Blocks of 4 kbit on iCE40, and of 18 kbit elsewhere.
    pub(crate) rams: usize,
}

impl Resources {
    pub(super) fn of(cells: &Cells) -> Self {
        let mut sum = Self::default();
        for (cell, count) in cells {
            let starts = |prefix| cell.starts_with(prefix);
            let (kind, each) = match cell.as_str() {
                "SB_LUT4" | "INV" | "RAM16X1S" | "RAM32X1S" | "RAM64X1S" => (&mut sum.luts, 1),
                "RAM16X1D" | "RAM32X1D" | "RAM64X1D" | "RAM128X1S" => (&mut sum.luts, 2),
                "RAM32M" | "RAM64M" | "RAM128X1D" | "RAM256X1S" => (&mut sum.luts, 4),
                // Two slices hold the bits, and a third is the write port.
                "TRELLIS_DPR16X4" => (&mut sum.luts, 6),
                _ if starts("LUT") || starts("SRL") => (&mut sum.luts, 1),
                _ if starts("SB_DFF") || starts("FD") || starts("TRELLIS_FF") => {
                    (&mut sum.flip_flops, 1)
                }
                "SB_CARRY" | "CCU2C" | "CARRY4" => (&mut sum.carry, 1),
                "SB_MAC16" | "MULT18X18D" | "DSP48E1" => (&mut sum.dsps, 1),
                "DP16KD" | "PDPW16KD" | "RAMB18E1" => (&mut sum.rams, 1),
                _ if starts("SB_RAM40") => (&mut sum.rams, 1),
                "RAMB36E1" => (&mut sum.rams, 2),
                _ => continue,
            };
            *kind += each * count;
        }
        sum
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lut_ram_and_shift_registers_count_as_the_luts_they_occupy() {
        let report = r#"3. Printing statistics. {"design": {"num_cells_by_type": {
            "$scopeinfo": 9, "LUT2": 1, "LUT6": 2, "INV": 3, "SRL16E": 4, "SRLC32E": 5, "MUXF7": 7,
            "RAM32M": 10, "RAM64X1D": 100, "FDRE": 6, "FDSE": 1, "CARRY4": 8, "DSP48E1": 2,
            "RAMB18E1": 1, "RAMB36E1": 2}}}"#;
        let expected = Resources {
            luts: 255,
            flip_flops: 7,
            carry: 8,
            dsps: 2,
            rams: 5,
        };
        assert_eq!(Resources::of(&read_cells(report).unwrap()), expected);
        assert!(read_cells("Number of cells: 3").is_err());
    }
}
