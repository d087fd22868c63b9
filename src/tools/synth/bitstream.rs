//! From a top module with a pin file to a bitstream.

use std::path::Path;

use super::nextpnr::{Nextpnr, Routed};
use super::yosys::{self, Design};
use super::{Device, SynthOptions};
use crate::manifest::Manifest;
use crate::tools::{Tool, Workspace};
use crate::{Error, Result, Target, folder};

/// A design around a core. The names are those of files in the core's folder.
pub(crate) struct Wrapper<'a> {
    pub(crate) top: &'a str,
    pub(crate) verilog: &'a str,
    pub(crate) pins: &'a str,
    pub(crate) device: Device,
    pub(crate) clock_mhz: u32,
}

/// Writes the bitstream to `path`, provided that the design fits and meets its clock.
pub(crate) fn write_bitstream(
    dir: &Path,
    manifest: &Manifest,
    wrapper: &Wrapper,
    options: &SynthOptions,
    path: &Path,
) -> Result<()> {
    let (nextpnr, packer, pins_flag, layout_flag) = match wrapper.device.target() {
        Target::Ice40 => (Tool::NEXTPNR_ICE40, Tool::ICEPACK, "pcf", "asc"),
        _ => (Tool::NEXTPNR_ECP5, Tool::ECPPACK, "lpf", "textcfg"),
    };
    let (yosys, program, packer) = (Tool::YOSYS.find()?, nextpnr.find()?, packer.find()?);
    let mut workspace = Workspace::new(options.timeout)?;
    let mut sources = workspace.import_verilog(dir, &manifest.verilog)?;
    sources.push(workspace.import(dir, wrapper.verilog, "v")?);
    let pins = workspace.import(dir, wrapper.pins, pins_flag)?;
    let Wrapper {
        top,
        device,
        clock_mhz,
        ..
    } = *wrapper;
    let command = yosys::command(manifest, Some(device));
    let design = Design {
        sources: &sources,
        top,
        command: &command,
        harness_for: None,
    };
    yosys::synthesize(&workspace, &yosys, &design)?;

    let nextpnr = Nextpnr {
        workspace: &workspace,
        program,
        device,
    };
    let seed = options.seed;
    let flags =
        format!("--{pins_flag} {pins} --{layout_flag} layout.txt --freq {clock_mhz} --seed {seed}");
    if let Routed::NoRoom(why) = nextpnr.route(yosys::NETLIST, &flags)? {
        return Err(Error::request(format!(
            "the self-test does not fit the {}: {why}",
            device.name()
        ))
        .with_help("generate a smaller core, as with fewer --lanes"));
    }
    workspace.run(&packer, ["layout.txt", "bitstream"])?;
    folder::copy_file(&workspace.path("bitstream"), path)
}
