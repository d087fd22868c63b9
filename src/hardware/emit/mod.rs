//! A circuit as files, through the templates. Nothing here knows the mathematics.

mod cell_views;
mod datapath;
mod enables;
mod hints;
mod ports;
mod primitives;
mod structure;
mod tables;
mod templates;
mod testbench;
mod vhdl;
mod wiring;

use serde::Serialize;

pub(crate) use ports::{DeclaredPort, declared_in as ports_declared_in};
pub(crate) use templates::render;

use crate::error::{Error, Result};
use crate::files::manifest::{Kind, Manifest};
use crate::hardware::family::{Hint, LONGEST_KEPT_DELAY};
use crate::hardware::proof::Proved;
use crate::hardware::schedule::Circuit;
use crate::math::field::text::polynomial;
use crate::math::transform::Function;
use crate::options::Interface;
use structure::Structure;
use templates::render_named;
use testbench::Vectors;

/// What a core's files are made from.
pub(crate) struct Sources<'a> {
    pub(crate) manifest: &'a Manifest,
    pub(crate) circuit: &'a Circuit,
    pub(crate) proved: &'a Proved,
    pub(crate) function: &'a Function,
    /// The command that makes these files.
    pub(crate) command: String,
}

/// What every template may use.
#[derive(Serialize)]
struct View<'a, T> {
    manifest: &'a Manifest,
    core: &'a str,
    command: &'a str,
    proved: &'a Proved,
    modulus: Option<String>,
    /// Whether the core has the AXI4-Stream interface, and so an enable on every register.
    stalls: bool,
    /// Whether the `valid` interface has `in_ready`.
    ready: bool,
    /// Whether it has a port for the direction.
    turns: bool,
    beats: usize,
    beat_bits: u32,
    hints: Vec<Hint>,
    longest_kept_delay: usize,
    input: PortView,
    output: PortView,
    clock_mhz: String,
    period_ns: String,
    body: T,
}

#[derive(Serialize)]
struct PortView {
    word_bits: u32,
    stride: usize,
    words: usize,
    /// Without padding, and with it.
    packed_bits: usize,
    bits: usize,
    /// Whether it marks blocks, as all but a filter's do.
    has_blocks: bool,
    /// Whether it marks the first results of each new set of taps.
    marks_reload: bool,
    /// Beside the input: the port for taps.
    taps: Option<Box<PortView>>,
}

/// The body of a rust-hdl module that wraps one cell, and the cell's own module.
pub(crate) fn cell_for_rust_hdl(kind: &str, with: serde_json::Value) -> Result<[String; 2]> {
    // A block has no target, so it gets every way round a fault of yosys.
    let hints = [Hint::GuardDsp, Hint::Keep];
    let view = serde_json::json!({
        "core": "ffht_block", "stalls": true, "hints": hints, "kind": kind, "with": with,
    });
    Ok([
        render_named("rust_hdl_cell.v", &view)?,
        render_named("rust_hdl_cell_module.v", &view)?,
    ])
}

impl Sources<'_> {
    fn render(&self, template: &str, body: impl Serialize) -> Result<String> {
        render_named(template, &self.view(body))
    }

    fn view<T>(&self, body: T) -> View<'_, T> {
        let manifest = self.manifest;
        let port = |port: &crate::files::manifest::Port, lanes: usize| {
            let stride = manifest.stride(port);
            let words = lanes * port.words_per_element;
            PortView {
                word_bits: port.word_bits,
                stride,
                words,
                packed_bits: words * port.word_bits as usize,
                bits: words * stride,
                has_blocks: manifest.kind != Kind::Filter,
                marks_reload: manifest.marks_reload(),
                taps: None,
            }
        };
        View {
            manifest,
            core: &manifest.name,
            command: &self.command,
            proved: self.proved,
            modulus: manifest.modulus.as_deref().map(polynomial),
            stalls: manifest.interface == Interface::Axis,
            ready: manifest.has_in_ready(),
            turns: manifest.has_both_directions(),
            beats: manifest.beats(),
            beat_bits: manifest.beats().next_power_of_two().ilog2(),
            hints: hints::of_core(manifest),
            longest_kept_delay: LONGEST_KEPT_DELAY,
            input: PortView {
                taps: (manifest.taps.as_ref()).map(|taps| port(taps, 1).into()),
                ..port(&manifest.input, manifest.lanes)
            },
            output: port(&manifest.output, manifest.lanes_out()),
            clock_mhz: manifest.clock().to_string(),
            period_ns: format!("{:.3}", manifest.clock().period_ns()),
            body,
        }
    }

    pub(crate) fn verilog(&self) -> Result<String> {
        self.render("core.v", Structure::new(self.circuit, self.manifest)?)
    }

    /// The top module's ports, in order.
    pub(crate) fn ports(&self) -> Result<Vec<DeclaredPort>> {
        ports_declared_in(&self.render("ports.v", ())?)
    }

    fn testbench(&self) -> Result<String> {
        self.render("testbench.v", Vectors::new(self.manifest, self.function))
    }

    fn vhdl_package(&self) -> Result<String> {
        let name = &self.manifest.name;
        let body = serde_json::json!({
            "package": vhdl::identifier(&format!("{name}_pkg")),
            "component": vhdl::identifier(name),
            "ports": self.ports()?,
        });
        self.render("package.vhd", body)
    }

    /// The body of a rust-hdl module that wraps the core, and the core's modules. Those are guarded so
    /// that a design may repeat them. The guard tells cores apart by their text, so that two of one
    /// name clash instead of one standing in for the other.
    pub(crate) fn for_rust_hdl(&self) -> Result<[String; 2]> {
        let verilog = self.verilog()?;
        let digest = &crate::files::folder::sha256(verilog.as_bytes())[..8];
        let body = serde_json::json!({ "digest": digest, "verilog": verilog });
        Ok([
            self.render("rust_hdl_instance.v", ())?,
            self.render("rust_hdl_modules.v", body)?,
        ])
    }

    /// Every file of the core's folder, as (name, text).
    pub(crate) fn files(&self) -> Result<Vec<(String, String)>> {
        let (manifest, name) = (self.manifest, &self.manifest.name);
        let json = serde_json::to_string_pretty(manifest)
            .map_err(|cause| Error::internal(cause.to_string()))?;
        let mut files = vec![
            (format!("{name}.v"), self.verilog()?),
            (format!("{name}.json"), json + "\n"),
            (format!("{name}_tb.v"), self.testbench()?),
            (format!("{name}_example.v"), self.render("example.v", ())?),
            (format!("{name}_pkg.vhd"), self.vhdl_package()?),
            (format!("{name}.core"), self.render("fusesoc.core", ())?),
        ];
        for (extension, template) in manifest.target.family().constraints {
            files.push((
                format!("{name}.{extension}"),
                render(template, &self.view(()))?,
            ));
        }
        if let Some((ending, template)) = manifest.target.family().vendor_script {
            files.push((
                format!("{name}_{ending}"),
                render(template, &self.view(()))?,
            ));
        }
        if let Some(filter) = &manifest.convolution {
            files.extend(filter.taps_files(name));
        }
        Ok(files)
    }
}
