//! The scripts that yosys runs, and the cells that it reports.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::json::{JsonBit, JsonDesign};
use super::sta;
use crate::files::manifest::Manifest;
use crate::hardware::emit;
use crate::hardware::family::{Counted, Device, Synthesis};
use crate::tools::programs::{Installed, Workspace, port_macros};
use crate::{Error, Result};

const HARNESS: &str = include_str!("../../../../testbench/timing_harness.v");
const HARNESS_TOP: &str = "ffht_timing_harness";
const LOG: &str = "yosys.log";
/// The netlist of the top module alone.
pub(super) const NETLIST: &str = "netlist.json";
/// The same with its ports made into wires, for a nextpnr that would want a pin for each.
pub(super) const PORTLESS: &str = "portless.json";
/// The same netlist inside the timing harness.
pub(super) const HARNESSED: &str = "harnessed.json";

/// For when yosys fails on a core, or makes a wrong netlist of it.
pub(super) const WAYS_OUT: &str = "if an earlier ffht wrote the core, generate it again with the command in its header; \
    else generate it with --no-dsp, or name another yosys in FFHT_YOSYS";

/// How many there are of each primitive.
pub(super) type Cells = BTreeMap<String, usize>;

/// The synthesis command for a core alone, without its `-top`.
pub(super) fn core_command(manifest: &Manifest, device: Option<&Device>) -> String {
    let command = chip_command(manifest, device);
    match manifest.target.family().synthesis.without_pads {
        Some(flag) => format!("{command} {flag}"),
        None => command,
    }
}

/// The same for a design around the core, whose ports are the chip's pins.
pub(super) fn chip_command(manifest: &Manifest, device: Option<&Device>) -> String {
    let synthesis = &manifest.target.family().synthesis;
    let mut words = vec![synthesis.command];
    words.extend(
        device
            .iter()
            .flat_map(|device| device.flags.yosys.split_whitespace()),
    );
    words.extend(
        match manifest.dsp && device.is_none_or(|device| device.dsps > 0) {
            true => synthesis.with_dsp,
            false => synthesis.without_dsp,
        },
    );
    words.extend(
        (manifest.beats() == 1 && !manifest.has_frames()).then_some(synthesis.without_block_ram),
    );
    words.join(" ")
}

/// What to synthesize.
pub(super) struct Design<'a> {
    pub(super) sources: &'a [String],
    pub(super) top: &'a str,
    pub(super) command: &'a str,
    pub(super) synthesis: &'a Synthesis,
    /// Whether to define `FFHT_PRIMITIVES`.
    pub(super) primitives: bool,
    /// The core and its chip, if it is to be put in the timing harness too.
    pub(super) harness_for: Option<(&'a Manifest, &'a Device)>,
}

pub(super) fn synthesize(
    workspace: &Workspace,
    yosys: &Installed,
    design: &Design,
) -> Result<Cells> {
    let Design { top, command, .. } = *design;
    let sources = design.sources.join(" ");
    let define = if design.primitives {
        "-DFFHT_PRIMITIVES"
    } else {
        ""
    };
    let mut script = vec![
        format!("read_verilog {define} {sources}"),
        format!("{command} -top {top}"),
    ];
    if let Some(remapping) = &design.synthesis.remapping {
        let rules = emit::render(remapping.rules, &serde_json::json!({}))?;
        workspace.write("remap.v", rules)?;
        script.push(format!(
            "techmap -map remap.v {}; opt_clean",
            remapping.cells
        ));
    }
    script.push("tee -q -o cells.json stat -json".to_owned());
    script.push(format!("write_json {NETLIST}"));
    if let Some((manifest, device)) = design.harness_for {
        workspace.write("harness.v", HARNESS)?;
        script.push("design -save measured".to_owned());
        if device.harness_pins.is_some() {
            script.push(format!("delete -port {top}/x:*; write_json {PORTLESS}"));
        }
        let command = chip_command(manifest, Some(device));
        script.extend([
            // A fresh design, because ABC9 cannot run twice on one.
            "design -reset".to_owned(),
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
    if design.synthesis.times_logic {
        script.push(sta::script(workspace, design.synthesis)?);
    }
    let outcome = run(workspace, yosys, "synth.ys", &script.join("\n"));
    outcome.map_err(|error| or_help(error, WAYS_OUT))?;
    read_cells(&workspace.read("cells.json")?)
}

/// The flip-flops of the latest netlist that take a site of their own, where nextpnr does not count them.
pub(super) fn lone_flip_flops(workspace: &Workspace, design: &Design) -> Result<usize> {
    let synthesis = design.synthesis;
    if synthesis.site_outputs.is_empty() {
        return Ok(0);
    }
    let netlist = JsonDesign::parse(&workspace.read(NETLIST)?)?;
    let top = netlist.modules.get(design.top).into_iter();
    let cells = top.flat_map(|top| top.cells.values());
    let mut free_sites: BTreeSet<&JsonBit> = (cells.clone())
        .flat_map(|cell| &cell.connections)
        .filter(|(port, _)| synthesis.site_outputs.contains(&port.as_str()))
        .flat_map(|(_, bits)| bits)
        .collect();
    let mut lone = 0;
    for cell in
        cells.filter(|cell| matches!(counted(&cell.kind, synthesis), Some((_, Counted::FlipFlop))))
    {
        lone += usize::from(!cell.pins("D")?.iter().any(|bit| free_sites.remove(bit)));
    }
    Ok(lone)
}

/// What a primitive counts as, and how many times.
pub(super) fn counted(cell: &str, synthesis: &Synthesis) -> Option<(usize, Counted)> {
    let is_cell = |pattern: &str| match pattern.strip_suffix('*') {
        Some(start) => cell.starts_with(start),
        None => cell == pattern,
    };
    let mut primitives = synthesis.primitives.iter();
    let &(_, each, kind) = primitives.find(|primitive| is_cell(primitive.0))?;
    Some((each, kind))
}

/// Runs `script` from a file called `name`.
pub(super) fn run(
    workspace: &Workspace,
    yosys: &Installed,
    name: &str,
    script: &str,
) -> Result<()> {
    workspace.write(name, format!("{script}\n"))?;
    let outcome = workspace.run(yosys, ["-q", "-l", LOG, "-s", name]);
    outcome
        .map(drop)
        .map_err(|error| with_logged_cause(error, workspace))
}

pub(super) fn or_help(error: Error, help: &str) -> Error {
    match error.help() {
        Some(_) => error,
        None => error.with_help(help),
    }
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
    /// Blocks of the carry chain.
    pub(crate) carry: usize,
    pub(crate) dsps: usize,
    /// Blocks of 4 kbit on iCE40, and of 18 kbit elsewhere.
    pub(crate) rams: usize,
}

impl Resources {
    pub(super) fn of(cells: &Cells, synthesis: &Synthesis) -> Self {
        let mut sum = Self::default();
        for (cell, count) in cells {
            if let Some((each, kind)) = counted(cell, synthesis) {
                *match kind {
                    Counted::Lut => &mut sum.luts,
                    Counted::FlipFlop => &mut sum.flip_flops,
                    Counted::Carry => &mut sum.carry,
                    Counted::Dsp => &mut sum.dsps,
                    Counted::Ram => &mut sum.rams,
                } += each * count;
            }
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
        let (cells, family) = (read_cells(report).unwrap(), crate::Target::Xilinx7.family());
        assert!(!cells.contains_key("$scopeinfo"));
        assert_eq!(Resources::of(&cells, &family.synthesis), expected);
        assert!(read_cells("Number of cells: 3").is_err());
    }
}
