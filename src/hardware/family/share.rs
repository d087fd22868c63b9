//! What a whole design costs: each resource counts by its share of a real chip.

use super::{Area, Fabric};

impl Fabric {
    /// The LUTs that would fill as much of the family's typical chip as `area` does, summed over its resources.
    ///
    /// Filters are chosen and compared by this. [`Self::score`] only decides how a cell is built.
    pub(crate) fn cost(&self, area: Area) -> u64 {
        let chip = self.chip;
        let share = |used: u64, present: u64| used * chip.luts / present;
        self.sites(area)
            + (chip.flip_flops).map_or(0, |present| share(area.flip_flops, present))
            + share(area.dsps, chip.dsps)
            + share(area.rams, chip.rams)
    }

    /// The same from the figures of a manifest or of synthesis: LUTs, flip-flops, DSP blocks and RAMs.
    pub(crate) fn cost_of(&self, counts: [usize; 4]) -> u64 {
        let [luts, flip_flops, dsps, rams] = counts.map(|count| count as u64);
        self.cost(Area {
            luts,
            flip_flops,
            dsps,
            rams,
            ..Area::default()
        })
    }

    /// The [`Self::score`] of a ROM, from its depth and its width.
    pub(crate) fn rom_price(&self) -> impl Fn(usize, u32) -> u64 {
        |depth, width| self.score(self.rom(depth, width))
    }

    /// [`Self::cost`] in a sentence.
    pub(crate) fn cost_rule(&self) -> String {
        let chip = self.chip;
        let flip_flop = chip.flip_flops.map_or(String::new(), |present| {
            format!(", a flip-flop as {}", chip.luts as f64 / present as f64)
        });
        format!(
            "Cost is in LUTs, by shares of the {}: a DSP block counts as {}{flip_flop} and a RAM as {}.",
            chip.name,
            chip.luts / chip.dsps,
            chip.luts / chip.rams
        )
    }
}
