//! What the protocol needs of a serial line, and the faults that a simulated one injects.

use std::time::Duration;

use crate::Result;

pub(super) trait SerialLine {
    /// `repeats` counts the earlier tries of the same request.
    fn send(&mut self, bytes: &[u8], repeats: u32) -> Result<()>;

    /// More of what the board has sent. `None` once an answer to the latest request is overdue.
    fn receive(&mut self) -> Result<Option<Vec<u8>>>;

    /// Whether a request that has failed so often, and for so long, is not worth another try.
    fn is_hopeless(&self, repeats: u32, waited: Duration) -> bool;

    /// The board's clocks in one bit.
    fn bit_clocks(&self) -> u32;
}

/// The bytes to drop or corrupt, counted from 1 in each direction.
#[derive(Clone, Debug, Default)]
pub(crate) struct LineFaults {
    pub(crate) dropped: Vec<u64>,
    pub(crate) damaged: Vec<u64>,
}

impl LineFaults {
    /// What arrives of `bytes`. `count` is the number that went this way before them.
    pub(super) fn apply(&self, bytes: &[u8], count: &mut u64) -> Vec<u8> {
        let arriving = bytes.iter().filter_map(|&byte| {
            *count += 1;
            let flip = u8::from(self.damaged.contains(count));
            (!self.dropped.contains(count)).then_some(byte ^ flip)
        });
        arriving.collect()
    }
}
