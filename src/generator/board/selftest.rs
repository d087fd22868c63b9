//! Fills testbench/selftest.v.tera with blocks and the reference's results for them.

use serde::Serialize;

use super::signature::Signature;
use super::{BoardDesign, BoardFacts};
use crate::Result;
use crate::files::manifest::{Estimate, Manifest, PortLayout};
use crate::math::transform::Inputs;

const TEMPLATE: &str = include_str!("../../../testbench/selftest.v.tera");
const STIMULUS: &str = "stimulus";
/// A table of this many beats takes one LUT4 for each bit of the port.
const BEATS: usize = 16;
/// Synthesis puts a table of more beats than this in block RAM.
const LOGIC_BEATS: usize = 128;
/// The cells of the counters, the reset and the LEDs.
const CONTROL_CELLS: usize = 40;

#[derive(Serialize)]
struct TableRow {
    /// Only the stimulus of a core with both directions has one.
    inverse: Option<u8>,
    last: u8,
    /// Highest first.
    words: Vec<u64>,
}

impl TableRow {
    /// From the lowest up, with the last flag on top.
    fn bits(&self, stride: usize) -> Vec<bool> {
        let bits = |&word: &u64| (0..stride).map(move |bit| word >> bit & 1 == 1);
        self.words
            .iter()
            .rev()
            .flat_map(bits)
            .chain([self.last == 1])
            .collect()
    }
}

#[derive(Serialize)]
struct BeatTable {
    name: &'static str,
    stride: usize,
    beats: Vec<TableRow>,
}

fn table(
    name: &'static str,
    blocks: &[Vec<u64>],
    manifest: &Manifest,
    port: PortLayout,
) -> BeatTable {
    let beats = (blocks.iter())
        .flat_map(|block| block.chunks(port.words))
        .enumerate()
        .map(|(index, words)| TableRow {
            inverse: (name == STIMULUS && manifest.has_both_directions())
                .then_some((index / manifest.beats() % 2) as u8),
            last: u8::from((index + 1) % manifest.beats() == 0),
            words: words.iter().rev().map(|&word| port.padded(word)).collect(),
        });
    BeatTable {
        name,
        stride: port.stride as usize,
        beats: beats.collect(),
    }
}

fn blocks(manifest: &Manifest) -> usize {
    (BEATS / manifest.beats()).max(1 + usize::from(manifest.has_both_directions()))
}

/// The estimate of the core together with its self-test.
pub(super) fn estimate(manifest: &Manifest, facts: &BoardFacts) -> Estimate {
    let beats = blocks(manifest) * manifest.beats();
    let mut total = manifest.estimate;
    total.area += CONTROL_CELLS + (facts.checking_cells * manifest.output_bits() as f64) as usize;
    if let Some(signature) = Signature::of(manifest) {
        let registers = manifest.input_bits() + signature.noise_bits + signature.bits;
        total.flip_flops += registers;
        total.area += registers;
        return total;
    }
    for bits in [manifest.input_bits(), manifest.output_bits()] {
        total.flip_flops += bits;
        match beats > LOGIC_BEATS {
            true => total.rams += (beats * bits).div_ceil(facts.ram_bits),
            false => total.area += bits * beats.div_ceil(BEATS),
        }
    }
    total
}

pub(super) fn render(manifest: &Manifest, design: &BoardDesign) -> Result<String> {
    let function = manifest.function()?;
    let mut signature = Signature::of(manifest);
    let inputs = match &mut signature {
        Some(signature) => signature.stimulus(manifest, blocks(manifest)),
        None => Inputs::new(function.clone()).vectors(blocks(manifest)),
    };
    let outputs = function.apply_each(&inputs, manifest.has_both_directions());
    let last_index = inputs.len() * manifest.beats() - 1;
    let response = table("response", &outputs, manifest, manifest.output_layout());
    let tables = match &mut signature {
        Some(signature) => {
            signature.expect(response.beats.iter().map(|beat| beat.bits(response.stride)));
            vec![]
        }
        None => vec![
            table(STIMULUS, &inputs, manifest, manifest.input_layout()),
            response,
        ],
    };
    let context = serde_json::json!({
        "has_ready": manifest.has_in_ready(),
        "both_directions": manifest.has_both_directions(),
        "has_last": manifest.beats() > 1,
        "input_bits": manifest.input_bits(),
        "output_bits": manifest.output_bits(),
        "blocks": inputs.len(),
        "last_index": last_index,
        "index_bits": last_index.ilog2() + 1,
        "silence_bits": (manifest.latency + 8).ilog2() + 2,
        "tables": tables,
        "signature": signature,
        "beats": manifest.beats(),
        "input_words": manifest.lanes * manifest.input.words_per_element,
    });
    design.render(TEMPLATE, manifest, context)
}
