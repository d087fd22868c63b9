//! The chips that nextpnr can place a core on.

use crate::Target;
use crate::manifest::Manifest;
use crate::tools::Tool;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Device {
    /// iCE40 HX8K in a CT256 package
    Hx8k,
    /// iCE40 UP5K in an SG48 package, which has DSP blocks
    Up5k,
    /// ECP5 LFE5U-12F in a CABGA381 package, speed grade 6, like the three below
    #[value(name = "ecp5-12")]
    Ecp5Size12,
    /// ECP5 LFE5U-25F
    #[value(name = "ecp5-25")]
    Ecp5Size25,
    /// ECP5 LFE5U-45F
    #[value(name = "ecp5-45")]
    Ecp5Size45,
    /// ECP5 LFE5U-85F
    #[value(name = "ecp5-85")]
    Ecp5Size85,
}

impl Device {
    /// There is none for Xilinx, whose chips nextpnr does not place.
    pub(crate) fn default_for(manifest: &Manifest) -> Option<Self> {
        match manifest.target {
            Target::Ice40 if manifest.dsp && manifest.estimate.dsps > 0 => Some(Self::Up5k),
            Target::Ice40 => Some(Self::Hx8k),
            Target::Ecp5 => Some(Self::Ecp5Size25),
            Target::Xilinx7 => None,
        }
    }

    pub(crate) fn target(self) -> Target {
        match self {
            Self::Hx8k | Self::Up5k => Target::Ice40,
            _ => Target::Ecp5,
        }
    }

    pub(crate) fn name(self) -> &'static str {
        self.name_and_flags().0
    }

    pub(super) fn nextpnr_flags(self) -> &'static str {
        self.name_and_flags().1
    }

    fn name_and_flags(self) -> (&'static str, &'static str) {
        match self {
            Self::Hx8k => ("iCE40 HX8K", "--hx8k --package ct256"),
            Self::Up5k => ("iCE40 UP5K", "--up5k --package sg48"),
            Self::Ecp5Size12 => ("ECP5-12", "--12k --package CABGA381 --speed 6"),
            Self::Ecp5Size25 => ("ECP5-25", "--25k --package CABGA381 --speed 6"),
            Self::Ecp5Size45 => ("ECP5-45", "--45k --package CABGA381 --speed 6"),
            Self::Ecp5Size85 => ("ECP5-85", "--85k --package CABGA381 --speed 6"),
        }
    }
}

/// The nextpnr that a measurement needs. An iCE40's area is known only after packing.
pub(super) fn nextpnr_for(target: Target, place: bool) -> Option<Tool> {
    match target {
        Target::Ice40 => Some(Tool::NEXTPNR_ICE40),
        Target::Ecp5 if place => Some(Tool::NEXTPNR_ECP5),
        _ => None,
    }
}
