//! Development boards: what they hold, and the designs that wrap a core for one.

mod baud;
mod beats;
mod facts;
mod fit;
mod selftest;
mod signature;
mod uart;

pub(crate) use baud::{DEFAULT_BAUD, LEAST_BIT_CLOCKS};
pub(crate) use beats::{BeatLayout, BeatStream};
pub(crate) use fit::{Resource, Shortfall};
pub(crate) use uart::render as render_uart;

use std::path::{Path, PathBuf};

use crate::files::folder::argument;
use crate::files::manifest::Manifest;
use crate::hardware::emit::{self, DeclaredPort};
use crate::options::Board;
use crate::{Interface, Result, Target};
use facts::BoardFacts;

impl Board {
    /// The family of the board's chip.
    pub fn target(self) -> Target {
        self.facts().target
    }

    /// The level of the button's pin while nobody presses it.
    pub(crate) fn button_at_rest(self) -> bool {
        !self.facts().pressed
    }

    /// Adds the board's files (name, text) to those of a core with these ports.
    pub(crate) fn add_files(
        self,
        files: &mut Vec<(String, String)>,
        manifest: &Manifest,
        ports: &[DeclaredPort],
    ) -> Result<()> {
        let (facts, names) = (self.facts(), BoardDesign::new(manifest, self));
        let (verilog, more_pins) = match &manifest.uart {
            Some(uart) => (
                render_uart(manifest, BeatStream::of(manifest), ports, self, uart)?,
                facts.serial_pins,
            ),
            None => (selftest::render(manifest, &names)?, ""),
        };
        // Vivado reads every .xdc file of a project, and the later definition of a clock wins.
        for (_, text) in files.iter_mut().filter(|file| file.0.ends_with(".xdc")) {
            *text = format!("# The board's clock is defined in {}.\n", names.pins);
        }
        files.extend([
            (names.verilog, verilog),
            (names.pins, facts.pins.1.to_owned() + more_pins),
        ]);
        Ok(())
    }
}

/// The names of the design around a core: its self-test, or with `--uart` its serial design.
pub(crate) struct BoardDesign {
    board: Board,
    /// What messages call it.
    pub(crate) kind: &'static str,
    pub(crate) top: String,
    pub(crate) verilog: String,
    pub(crate) pins: String,
}

impl BoardDesign {
    pub(crate) fn new(manifest: &Manifest, board: Board) -> Self {
        let core = &manifest.name;
        let (kind, ending) = match manifest.uart {
            Some(_) => ("serial design", "uart"),
            None => ("self-test", "selftest"),
        };
        Self {
            board,
            kind,
            top: format!("{core}_{ending}"),
            verilog: format!("{core}_{ending}.v"),
            pins: format!("{core}_{}", board.facts().pins.0),
        }
    }

    /// Renders its template, with its `own` values and those that both kinds of design need.
    fn render(
        &self,
        template: &str,
        manifest: &Manifest,
        mut own: serde_json::Value,
    ) -> Result<String> {
        let facts = self.board.facts();
        own["core"] = manifest.name.as_str().into();
        own["top"] = self.top.as_str().into();
        own["pins"] = self.pins.as_str().into();
        own["board"] = facts.title.into();
        own["pressed"] = u8::from(facts.pressed).into();
        own["lit"] = u8::from(facts.lit).into();
        own["held_high"] = facts.held_high.into();
        own["axis"] = (manifest.interface == Interface::Axis).into();
        own["input_stride"] = manifest.input_stride().into();
        emit::render(template, &own)
    }

    /// Where its bitstream goes, for a core in `dir`.
    pub(crate) fn bitstream(&self, dir: &Path) -> PathBuf {
        dir.join(format!("{}.{}", self.top, self.board.facts().loading.1))
    }

    /// The command that puts that on the board.
    pub(crate) fn load_command(&self, dir: &Path) -> String {
        let (board, file) = (self.board.facts().loading.0, argument(&self.bitstream(dir)));
        format!("openFPGALoader -b {board} {file}")
    }
}
