//! Whether a core and the design around it fit a board, by the estimate.

use std::fmt;

use clap::ValueEnum;

use super::{selftest, uart};
use crate::files::manifest::{Estimate, Manifest};
use crate::options::Board;

/// What a chip holds, in the units of the estimate.
pub(super) struct BoardChip {
    name: &'static str,
    area: usize,
    flip_flops: usize,
    dsps: usize,
    rams: usize,
}

impl BoardChip {
    pub(super) const fn new(
        name: &'static str,
        area: usize,
        flip_flops: usize,
        dsps: usize,
        rams: usize,
    ) -> Self {
        Self {
            name,
            area,
            flip_flops,
            dsps,
            rams,
        }
    }

    fn lacks(&self, need: Estimate) -> Vec<Shortfall> {
        // Flip-flops sit in the logic cells, so a lack of them is reported only if the logic fits.
        let flip_flops = if need.area > self.area {
            0
        } else {
            need.flip_flops
        };
        let amounts = [
            (Resource::Logic, need.area, self.area),
            (Resource::FlipFlops, flip_flops, self.flip_flops),
            (Resource::Dsps, need.dsps, self.dsps),
            (Resource::Rams, need.rams, self.rams),
        ];
        let short = amounts
            .into_iter()
            .filter(|(_, needed, present)| needed > present);
        let shortfall = |(resource, needed, present)| Shortfall {
            resource,
            needed,
            present,
        };
        short.map(shortfall).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Resource {
    Logic,
    FlipFlops,
    Dsps,
    Rams,
    /// In MHz: the board's clock is what is needed, and the core's rate what is present.
    Speed,
}

/// A resource of which the design needs more than the chip has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shortfall {
    pub(crate) resource: Resource,
    pub(crate) needed: usize,
    pub(crate) present: usize,
}

impl fmt::Display for Shortfall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            needed, present, ..
        } = self;
        let unit = match self.resource {
            Resource::Logic => "logic cells",
            Resource::FlipFlops => "flip-flops",
            Resource::Dsps => "DSP blocks",
            Resource::Rams => "RAM blocks",
            Resource::Speed => {
                return write!(
                    f,
                    "it runs at about {present} MHz, slower than the board's clock of {needed} MHz"
                );
            }
        };
        write!(
            f,
            "it needs about {needed} {unit}, and the chip has {present}"
        )
    }
}

impl Board {
    /// The estimate of a core together with the design around it.
    fn need(self, manifest: &Manifest) -> Estimate {
        match manifest.uart {
            Some(_) => uart::estimate(manifest, self.facts()),
            None => selftest::estimate(manifest, self.facts()),
        }
    }

    /// What the board's usual chip lacks for a core and its design. `mhz` is the cost model's rate.
    pub(crate) fn shortfalls(self, manifest: &Manifest, mhz: f64) -> Vec<Shortfall> {
        let facts = self.facts();
        let mut lacking = facts.chips[0].lacks(self.need(manifest));
        let (needed, present) = (facts.clock_mhz as usize, (mhz / facts.slowness) as usize);
        if present < needed {
            let resource = Resource::Speed;
            lacking.push(Shortfall {
                resource,
                needed,
                present,
            });
        }
        lacking
    }

    /// The rate to plan for, so that a core meets the board's clock with a margin.
    pub(crate) fn safe_clock_mhz(self) -> u32 {
        let facts = self.facts();
        (1.2 * facts.slowness * f64::from(facts.clock_mhz)).ceil() as u32
    }

    /// The boards whose usual chip has more logic, smallest first.
    pub(crate) fn larger(self) -> Vec<Self> {
        let area = |board: &Self| board.facts().chips[0].area;
        let mut boards = Self::value_variants().to_vec();
        boards.retain(|board| area(board) > area(&self));
        boards.sort_by_key(area);
        boards
    }

    pub(crate) fn usual_chip(self) -> &'static str {
        self.facts().chips[0].name
    }

    /// The least of the chips that the board is sold with that has room for a core and its design.
    pub(crate) fn chip_for(self, manifest: &Manifest) -> Option<&'static str> {
        let (need, mut chips) = (self.need(manifest), self.facts().chips.iter());
        Some(chips.find(|chip| chip.lacks(need).is_empty())?.name)
    }
}
