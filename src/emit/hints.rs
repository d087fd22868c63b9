//! Ways of writing the same circuit that lead synthesis to fewer cells.

use crate::circuit::netlist::{Bus, Cell, Net};

/// Longer runs of pipeline registers are left for synthesis to turn into shift registers.
const LONGEST_KEPT_RUN: usize = 8;

/// Three registers in a row become a LUT on Xilinx parts, where flip-flops are plentiful and LUTs are not.
/// Keeping the registers of a short run prevents that.
pub(super) fn kept_registers(nets: &[Net]) -> Vec<bool> {
    let source = |id: usize| {
        let (_, source, _) = nets[id].operands.first()?.nets().next()?;
        (nets[id].cell == Cell::Register).then_some(source as usize)
    };
    let mut before = vec![0; nets.len()];
    (0..nets.len()).for_each(|id| before[id] = source(id).map_or(0, |source| before[source] + 1));
    let mut run = before.clone();
    for id in (0..nets.len()).rev() {
        if let Some(source) = source(id) {
            run[source] = run[source].max(run[id]);
        }
    }
    (0..nets.len())
        .map(|id| before[id] > 0 && (3..=LONGEST_KEPT_RUN).contains(&run[id]))
        .collect()
}

/// On the iCE40 a bare carry out takes one cell to leave the chain and another for its register.
/// The same signal on top of both operands adds nothing, and keeps one LUT there that does both.
pub(super) fn keep_top_lut(operands: &mut [Bus]) {
    let [a, b] = operands else { return };
    let top = a.width() - 1;
    let is_zero = |bus: &Bus| bus.above(top) == Bus::zeros(1);
    if let Some(signal) = a.variable_bits().checked_ilog2()
        && top > 1
        && is_zero(a)
        && is_zero(b)
    {
        let spare = a.slice(signal, 1);
        (*a, *b) = (a.below(top).then(&spare), b.below(top).then(&spare));
    }
}
