//! Signals, spectra and taps as text: one reader for files as people save them, and the printers.

mod cells;
mod format;
mod heading;
mod lines;
mod reader;
mod rows;

pub(crate) use format::Format;
pub(crate) use reader::{Blocks, read_taps};

#[cfg(test)]
mod tests;
