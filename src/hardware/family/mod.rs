//! The FPGA families, a file for each, and what a cell costs on them.

mod area;
mod ecp5;
mod fabric;
mod fusion;
mod gowin;
mod hint;
mod ice40;
mod primitives;
mod share;
mod ternary;
mod timing;
mod toolchain;
mod xilinx7;

pub(crate) use area::Area;
pub(crate) use fabric::{Fabric, Picoseconds};
pub(crate) use fusion::{fusions, holders};
pub(crate) use hint::{Hint, LONGEST_KEPT_DELAY};
pub(crate) use primitives::{PAIRED_INPUTS, Primitive};
pub(crate) use timing::Timing;
pub(crate) use toolchain::{Counted, Device, DeviceFlags, Placing, Remapping, Synthesis};

use clap::ValueEnum;

use crate::options::Target;

/// All that is particular to one target.
pub(crate) struct Family {
    /// What people call it, and what its area counts.
    pub(crate) title: &'static str,
    pub(crate) area_unit: &'static str,
    fabric: Fabric,
    /// What to tell the user of a core that has DSP blocks.
    pub(crate) dsp_remark: Option<&'static str>,
    pub(crate) hints: &'static [Hint],
    /// The extension and the template of each file that constrains the clock.
    pub(crate) constraints: &'static [(&'static str, &'static str)],
    /// The ending of the name, and the template, of a script for the vendor's tool.
    pub(crate) vendor_script: Option<(&'static str, &'static str)>,
    pub(crate) synthesis: Synthesis,
    /// None where no open tool places the family.
    pub(crate) placing: Option<Placing>,
}

impl Family {
    pub(crate) fn devices(&self) -> &'static [Device] {
        self.placing.as_ref().map_or(&[], |placing| placing.devices)
    }
}

impl Device {
    pub(crate) fn all() -> impl Iterator<Item = &'static Self> {
        Target::all().flat_map(|target| target.family().devices())
    }

    pub(crate) fn with_key(key: &str) -> Option<&'static Self> {
        Self::all().find(|device| device.key == key)
    }
}

impl Target {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        Self::value_variants().iter().copied()
    }

    pub(crate) fn family(self) -> &'static Family {
        match self {
            Self::Ice40 => &ice40::FAMILY,
            Self::Ecp5 => &ecp5::FAMILY,
            Self::Xilinx7 => &xilinx7::FAMILY,
            Self::Gowin => &gowin::FAMILY,
        }
    }
}
