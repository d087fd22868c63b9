//! Generates FPGA cores for the finite field Hartley transform.

mod algorithms;
mod board;
mod circuit;
mod cleanup;
mod cli;
mod data;
mod dataflow;
mod design;
mod emit;
mod error;
mod field;
mod folder;
mod identifier;
mod manifest;
mod model;
mod options;
mod program;
mod report;
mod sim;
mod tools;
mod transform;

pub use cli::run_command_line;
pub use design::{ConvolutionSpec, Core, Request};
pub use error::{Error, ErrorKind, Result};
pub use model::CoreBlock;
pub use options::{Algorithm, Cells, Interface, Minimize, Signal, Spectrum, Target};
pub use transform::TransformSpec;
