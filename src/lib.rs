//! Generates FPGA cores for the finite field Hartley transform.

mod error;
mod field;
mod options;
mod program;

pub use error::{Error, ErrorKind, Result};
pub use options::{Algorithm, Cells, Interface, Minimize, Signal, Spectrum, Target};
