//! Development boards, and the self-test that wraps a core for one.

mod selftest;

use std::path::Path;

use clap::ValueEnum;

use crate::design::Core;
use crate::manifest::Manifest;
use crate::tools::synth::{self, Device, SynthOptions, Wrapper};
use crate::{Error, Result, Target};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Board {
    /// iCEBreaker (iCE40 UP5K)
    Icebreaker,
    /// ULX3S (ECP5)
    Ulx3s,
    /// Arty A7 (Artix-7)
    #[value(alias = "arty")]
    ArtyA7,
}

struct Facts {
    title: &'static str,
    target: Target,
    /// The pin file's name in constraints/, and its text.
    pins: (&'static str, &'static str),
    clock_mhz: u32,
    /// Of the button and the LEDs.
    active_low: bool,
    /// Where open tools reach a bitstream: the chip, and the file's extension.
    bitstream: Option<(Device, &'static str)>,
}

impl Board {
    fn facts(self) -> Facts {
        match self {
            Self::Icebreaker => Facts {
                title: "iCEBreaker",
                target: Target::Ice40,
                pins: (
                    "icebreaker.pcf",
                    include_str!("../../constraints/icebreaker.pcf"),
                ),
                clock_mhz: 12,
                active_low: true,
                bitstream: Some((Device::Up5k, "bin")),
            },
            Self::Ulx3s => Facts {
                title: "ULX3S",
                target: Target::Ecp5,
                pins: ("ulx3s.lpf", include_str!("../../constraints/ulx3s.lpf")),
                clock_mhz: 25,
                active_low: false,
                bitstream: Some((Device::Ecp5Size25, "bit")),
            },
            Self::ArtyA7 => Facts {
                title: "Arty A7",
                target: Target::Xilinx7,
                pins: ("arty-a7.xdc", include_str!("../../constraints/arty-a7.xdc")),
                clock_mhz: 100,
                active_low: false,
                bitstream: None,
            },
        }
    }

    pub(crate) fn target(self) -> Target {
        self.facts().target
    }
}

/// The names of a self-test's parts.
struct Names {
    top: String,
    verilog: String,
    pins: String,
}

impl Names {
    fn new(manifest: &Manifest, facts: &Facts) -> Self {
        let core = &manifest.name;
        Self {
            top: format!("{core}_selftest"),
            verilog: format!("{core}_selftest.v"),
            pins: format!("{core}_{}", facts.pins.0),
        }
    }
}

/// The files (name, text) that `board` adds to a core's folder.
pub(crate) fn files(core: &Core, board: Board) -> Result<Vec<(String, String)>> {
    let (manifest, facts) = (core.manifest(), board.facts());
    if manifest.target != facts.target {
        let (title, wanted, target) = (facts.title, facts.target, manifest.target);
        return Err(
            Error::request(format!("the chip of the {title} is {wanted}, not {target}"))
                .with_help("leave out --target: the board sets it"),
        );
    }
    let names = Names::new(manifest, &facts);
    let verilog = selftest::render(manifest, &facts, &names)?;
    Ok(vec![
        (names.verilog, verilog),
        (names.pins, facts.pins.1.to_owned()),
    ])
}

/// The self-test in a generated folder.
pub(crate) struct SelfTest<'a> {
    dir: &'a Path,
    manifest: &'a Manifest,
    facts: Facts,
    names: Names,
}

impl<'a> SelfTest<'a> {
    /// A folder is known to be for a board by that board's pin file.
    pub(crate) fn in_folder(dir: &'a Path, manifest: &'a Manifest) -> Option<Self> {
        let boards = Board::value_variants().iter().map(|board| board.facts());
        boards
            .filter(|facts| facts.target == manifest.target)
            .find_map(|facts| {
                let names = Names::new(manifest, &facts);
                dir.join(&names.pins).is_file().then_some(Self {
                    dir,
                    manifest,
                    facts,
                    names,
                })
            })
    }

    pub(crate) fn default_device(&self) -> Option<Device> {
        Some(self.facts.bitstream?.0)
    }

    /// Writes the bitstream where open tools can, and says what there is to do next.
    pub(crate) fn build(&self, options: &SynthOptions) -> Result<String> {
        let (Names { top, verilog, pins }, title) = (&self.names, self.facts.title);
        let Some((usual, extension)) = self.facts.bitstream else {
            return Ok(format!(
                "for a bitstream, give Vivado the core, {verilog} and {pins}"
            ));
        };
        // The ULX3S is sold with every size of ECP5, but the iCEBreaker has only the one chip.
        let device = options
            .device
            .filter(|_| usual.target() == Target::Ecp5)
            .unwrap_or(usual);
        let wrapper = Wrapper {
            top,
            verilog,
            pins,
            device,
            clock_mhz: self.facts.clock_mhz,
        };
        let path = self.dir.join(format!("{top}.{extension}"));
        synth::write_bitstream(self.dir, self.manifest, &wrapper, options, &path)?;
        Ok(format!(
            "wrote {}, a bitstream for the {title} with an {}",
            path.display(),
            device.name()
        ))
    }
}
