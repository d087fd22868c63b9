//! Tables, plots and diagrams.

pub(crate) mod roots;
pub(crate) mod table;
