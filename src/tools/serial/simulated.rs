//! A board's design in Verilator, reached only through its serial pins.

use std::io::{BufRead, BufReader, Write};
use std::process::{ChildStdin, ChildStdout};
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use super::line::{LineFaults, SerialLine};
use crate::generator::board::LEAST_BIT_CLOCKS;
use crate::tools::programs::simulators::{Build, Driver, start_verilator};
use crate::tools::programs::{Piped, RunningTool, Workspace};
use crate::{Board, Error, Result};

/// A simulation has no wall-clock timeout, so tries are counted instead.
const MOST_TRIES: u32 = 16;

pub(super) struct SimulatedLine<'a> {
    input: ChildStdin,
    output: BufReader<ChildStdout>,
    job: Option<RunningTool<'a>>,
    answer: Option<Vec<u8>>,
    faults: LineFaults,
    sent: u64,
    received: u64,
}

impl<'a> SimulatedLine<'a> {
    /// `sources` are files in the workspace.
    pub(super) fn start(
        workspace: &'a Workspace,
        sources: Vec<String>,
        top: &str,
        board: Board,
        faults: LineFaults,
    ) -> Result<Self> {
        let build = Build {
            driver: Driver::of_serial_pins(top, board.button_at_rest(), LEAST_BIT_CLOCKS),
            sources,
            waveform: false,
            optimise: true,
            seed: 1,
        };
        let Piped { input, output, job } = start_verilator(workspace, &build)?;
        Ok(Self {
            input,
            output: BufReader::new(output),
            job: Some(job),
            answer: None,
            faults,
            sent: 0,
            received: 0,
        })
    }

    /// None if the simulation has ended.
    fn exchange(&mut self, bytes: &[u8]) -> Option<Vec<u8>> {
        let listed: String = bytes.iter().map(|byte| format!(" {byte:x}")).collect();
        let request = format!("{:x}{listed}\n", bytes.len());
        self.input.write_all(request.as_bytes()).ok()?;
        let mut lines = (&mut self.output).lines().map_while(std::io::Result::ok);
        let answer = lines.find(|line| line.starts_with('@'))?;
        let words = answer[1..].split_whitespace();
        // An edited design may print words of its own.
        Some(
            words
                .flat_map(|word| u8::from_str_radix(word, 16))
                .collect(),
        )
    }
}

impl SerialLine for SimulatedLine<'_> {
    fn send(&mut self, bytes: &[u8], _: u32) -> Result<()> {
        let arriving = self.faults.apply(bytes, &mut self.sent);
        let Some(answer) = self.exchange(&arriving) else {
            // If the simulator itself failed, its own message says more.
            let ending = self.job.take().map(|job| job.wait(&AtomicBool::new(false)));
            ending.transpose()?;
            return Err(Error::mismatch("the simulation ended before the run did"));
        };
        self.answer = Some(self.faults.apply(&answer, &mut self.received));
        Ok(())
    }

    fn receive(&mut self) -> Result<Option<Vec<u8>>> {
        Ok(self.answer.take())
    }

    fn is_hopeless(&self, repeats: u32, _: Duration) -> bool {
        repeats >= MOST_TRIES
    }

    fn bit_clocks(&self) -> u32 {
        LEAST_BIT_CLOCKS
    }
}
