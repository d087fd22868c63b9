//! The copies of a module's clock enable.

use crate::hardware::family::Hint;
use crate::hardware::netlist::{Cell, Line, Net};

/// The most flip-flops that one copy stalls, unless a single cell has more.
const MOST_LOADS: usize = 256;

/// How a module stalls.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stalling {
    Never,
    /// By the port `enable`.
    AtOnce,
    /// By registers of its own, which the port `next_enable` feeds.
    Registered,
}

pub(super) fn enable_name(copy: usize) -> String {
    match copy {
        0 => "enable".to_owned(),
        _ => format!("enable_{}", copy + 1),
    }
}

/// About how many flip-flops a cell has.
fn loads(net: &Net, hint: Option<Hint>) -> usize {
    let words = match (&net.cell, hint) {
        (Cell::Input { .. } | Cell::InputValid, _) | (_, Some(Hint::Absorbed)) => 0,
        (_, Some(Hint::Registered)) => 2,
        (Cell::Delay { clocks, line }, _) if *line != Line::Memory => *clocks,
        (cell, _) => cell.is_clocked().into(),
    };
    words * net.width as usize
}

/// The copy for each net. Nets that are neighbours in `order` share one.
pub(super) fn copies(
    nets: &[Net],
    hints: &[Option<Hint>],
    order: &[usize],
    stalling: Stalling,
) -> Vec<usize> {
    let (mut copies, mut copy, mut load) = (vec![0; nets.len()], 0, 0);
    for &id in order.iter().filter(|_| stalling == Stalling::Registered) {
        let own = loads(&nets[id], hints[id]);
        if own > 0 && load > 0 && load + own > MOST_LOADS {
            (copy, load) = (copy + 1, 0);
        }
        (copies[id], load) = (copy, load + own);
    }
    copies
}
