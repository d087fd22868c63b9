//! Fills templates/uart, the design that puts a core on a board's serial port.

use super::{BeatStream, BoardDesign, BoardFacts};
use crate::files::manifest::{Estimate, Manifest, Uart};
use crate::hardware::emit::DeclaredPort;
use crate::hardware::family::Fabric;
use crate::{Board, Error, Interface, Result};

const TEMPLATE: &str = concat!(
    include_str!("../../../templates/uart/top.v.tera"),
    include_str!("../../../templates/uart/beats.v.tera"),
    include_str!("../../../templates/uart/link.v.tera"),
    include_str!("../../../templates/uart/frames.v.tera"),
    include_str!("../../../templates/uart/line.v.tera"),
);
/// The inputs of a core that the template drives.
const DRIVEN: &str = "clk rst in_valid in_inverse in_data \
    aclk aresetn s_axis_tvalid s_axis_tdata s_axis_tlast s_axis_tuser m_axis_tready";

/// What yosys makes of the link, which is the same for every core.
const LINK_CELLS: usize = 420;
const LINK_FLIP_FLOPS: usize = 210;
const LINK_RAMS: usize = 2;
const COLUMN_BITS: usize = 36;

/// The estimate of the core together with its serial design.
pub(super) fn estimate(manifest: &Manifest, facts: &BoardFacts) -> Estimate {
    let (stream, fabric) = (BeatStream::of(manifest), Fabric::new(facts.target, false));
    let (input, output) = (stream.input.bits, stream.output.bits);
    let mut total = manifest.estimate;
    let mut registers = input;
    match (manifest.interface, stream.queue.depth) {
        (Interface::Axis, _) => {}
        (Interface::Valid, 1) => registers += output,
        (Interface::Valid, depth) => {
            let queue = fabric.memory(depth, output as u32);
            total.area += queue.luts as usize + 6 * depth.ilog2() as usize;
            total.rams += queue.rams as usize;
            registers += queue.flip_flops as usize;
        }
    }
    // Choosing a result's byte takes up to a LUT for each bit.
    total.area += LINK_CELLS + output + usize::from(fabric.registers_take_cells) * registers;
    total.flip_flops += LINK_FLIP_FLOPS + registers;
    total.rams += LINK_RAMS;
    total
}

pub(crate) fn render(
    manifest: &Manifest,
    stream: BeatStream,
    ports: &[DeclaredPort],
    board: Board,
    uart: &Uart,
) -> Result<String> {
    let is_driven = |port: &DeclaredPort| DRIVEN.split(' ').any(|name| name == port.name);
    if let Some(port) = ports.iter().find(|port| port.is_input && !is_driven(port)) {
        let cause = format!("the serial design does not drive {}", port.name);
        return Err(Error::internal(cause));
    }
    let design = BoardDesign::new(manifest, board);
    let width = stream.output.bits;
    let columns = (0..width).step_by(COLUMN_BITS);
    let columns = columns.map(|low| [width.min(low + COLUMN_BITS) - 1, low]);
    let context = serde_json::json!({
        "clock_mhz": board.facts().clock_mhz,
        "baud": uart.baud,
        "bit_clocks": board.bit_clocks(uart.baud)?,
        "identity": uart.identity,
        "ports": ports.iter().map(|port| &port.name).collect::<Vec<_>>(),
        "input": stream.input,
        "output": stream.output,
        "output_stride": manifest.output_stride(),
        "beats": stream.beats,
        "position_bits": stream.beats.next_power_of_two().ilog2().max(1),
        "queue": stream.queue,
        "queue_bits": stream.queue.depth.ilog2(),
        "columns": columns.collect::<Vec<_>>(),
    });
    design.render(TEMPLATE, manifest, context)
}
