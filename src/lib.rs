//! Generates FPGA cores for the finite field Hartley transform.

mod algorithms;
mod cleanup;
mod cli;
mod data;
mod error;
mod field;
mod folder;
mod options;
mod program;
mod report;
mod transform;

pub use cli::run_command_line;
pub use error::{Error, ErrorKind, Result};
pub use options::{Algorithm, Cells, Interface, Minimize, Signal, Spectrum, Target};
pub use transform::TransformSpec;
