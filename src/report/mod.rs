//! Tables, plots and diagrams.

pub(crate) mod diagram;
pub(crate) mod explain;
pub(crate) mod roots;
pub(crate) mod table;
