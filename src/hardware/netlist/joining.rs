//! Tables that are read at one address become one table, since blocks of RAM are wide.

use std::sync::Arc;

use super::{Bus, Cell, Net, Netlist, Range, copied, mask};

impl Netlist {
    /// Where they are too many for one table, `price` of a depth and a width says how many of them each takes.
    pub(crate) fn with_joined_tables(&self, price: impl Fn(usize, u32) -> u64) -> Self {
        let mut joined = self.emptied();
        let mut copies = vec![None; self.nets.len()];
        let mut earlier: Vec<Bus> = vec![];
        for (id, net) in self.nets.iter().enumerate() {
            if let (Cell::Rom(first), None) = (&net.cell, &copies[id]) {
                let (mut columns, mut width, mut has_all) = (vec![], 0, true);
                for (other, later) in self.nets.iter().enumerate().skip(id) {
                    if let (Cell::Rom(column), None) = (&later.cell, &copies[other])
                        && (column.len(), &later.operands) == (first.len(), &net.operands)
                    {
                        if width + later.width > u64::BITS {
                            has_all = false;
                            continue;
                        }
                        columns.push((other, column, width, later.width));
                        width += later.width;
                    }
                }
                if !has_all {
                    let widths = columns.iter().rev().map(|&(.., low, own)| low + own);
                    let per_bit =
                        |&width: &u32| 64 * price(first.len(), width) / u64::from(width.max(1));
                    width = widths.min_by_key(per_bit).unwrap_or(width);
                    columns.retain(|&(.., low, own)| low + own <= width);
                }
                let mut words = vec![0; first.len()];
                for &(_, column, low, _) in &columns {
                    (words.iter_mut().zip(column.iter()))
                        .for_each(|(word, part)| *word |= part << low);
                }
                let table = Net {
                    cell: Cell::Rom(Arc::new(words)),
                    width,
                    range: Range::up_to(mask(width)),
                    ..net.clone()
                };
                let table = joined.copy(&table, &earlier);
                for (member, _, low, width) in columns {
                    copies[member] = Some(table.slice(low, width));
                }
            }
            let copy = copies[id]
                .clone()
                .unwrap_or_else(|| joined.copy(net, &earlier));
            earlier.push(copy);
        }
        joined.wire_ports(self, |bus| copied(bus, &earlier));
        joined.dump("tables", "joined");
        joined
    }
}
