//! Programs as pipelined netlists. Nothing here knows of Verilog text.

mod coding;
mod fabric;
mod gather;
pub(crate) mod netlist;
mod parallel;
mod pipeline;
mod plain;
mod price;
mod proof;
mod stream;
mod stress;
mod tuned;

pub(crate) use coding::Coding;
pub(crate) use fabric::{Area, Fabric};
pub(crate) use pipeline::Pace;
pub(crate) use price::{constant_price, direct_form_sites};

use crate::dataflow::Dataflow;
use crate::error::{Error, Result};
use crate::options::Cells;
use crate::program::Program;
use fabric::Picoseconds;
use netlist::{Bus, Netlist};
use pipeline::{Framing, pipeline};

/// How logic is to be built.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Style {
    pub(crate) fabric: Fabric,
    pub(crate) cells: Cells,
    pub(crate) pace: Pace,
    pub(crate) coding: Coding,
    /// How many cells the search for a small netlist may build.
    pub(crate) effort: i64,
}

/// A finished pipeline.
#[derive(Clone, Debug)]
pub(crate) struct Circuit {
    pub(crate) netlist: Netlist,
    pub(crate) valid: Bus,
    /// Only a block of several beats has a last one.
    pub(crate) last: Option<Bus>,
    pub(crate) beats: usize,
    /// Pipeline registers on the way from input to output.
    pub(crate) stages: u32,
    pub(crate) latency: usize,
    /// What the cost model expects.
    pub(crate) period: Picoseconds,
    pub(crate) area: Area,
}

impl Circuit {
    /// The pipeline for a dataflow, with its ranges proved.
    pub(crate) fn streaming(flow: &Dataflow, style: &Style) -> Result<Self> {
        let (netlist, framing) = stream::lower(flow, style);
        let circuit = pipeline(&style.fabric, &netlist, framing, style.pace);
        proof::prove_ranges(&circuit.netlist, style.coding)?;
        Ok(circuit)
    }
}

/// The logic of one program for a whole block, not yet pipelined.
#[derive(Clone, Debug)]
pub(crate) struct BlockLogic {
    /// Which of the programs offered it is.
    pub(crate) index: usize,
    pub(crate) program: Program,
    netlist: Netlist,
    style: Style,
}

impl BlockLogic {
    pub(crate) fn smallest(programs: &[&Program], style: &Style) -> Result<Self> {
        let (index, netlist) = parallel::smallest(programs, style)
            .ok_or_else(|| Error::internal("there is no program to build"))?;
        Ok(Self {
            index,
            program: programs[index].clone(),
            netlist,
            style: *style,
        })
    }

    /// The proved pipeline, for blocks of `beats` beats.
    pub(crate) fn circuit(&self, beats: usize) -> Result<Circuit> {
        let Style {
            fabric,
            pace,
            coding,
            ..
        } = self.style;
        if beats == 1 {
            let circuit = pipeline(&fabric, &self.netlist, Framing::PARALLEL, pace);
            proof::prove(
                &circuit.netlist,
                coding,
                &self.program,
                Some(circuit.stages),
            )?;
            return Ok(circuit);
        }
        proof::prove(&self.netlist, coding, &self.program, None)?;
        let (netlist, framing) = gather::gather(&self.netlist, self.program.inputs, beats);
        Ok(pipeline(&fabric, &netlist, framing, pace))
    }

    /// Input blocks that drive inner sums to their extremes.
    pub(crate) fn stress_blocks(&self) -> Vec<Vec<u64>> {
        let greatest = self.netlist.input_range.max as u64;
        let extremes = match self.style.coding {
            Coding::Residues => [0, greatest],
            Coding::Integers { .. } => [greatest / 2 + 1, greatest / 2],
        };
        // Evaluating a cell is several times quicker than building one.
        let effort = 8 * self.style.effort as usize;
        stress::stress_blocks(&self.netlist, self.program.inputs, extremes, effort)
    }
}
