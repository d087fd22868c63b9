//! What the user should be told of a core that is not quite what they may expect.

use super::Request;
use super::plan::DEFAULT_PARALLEL_LENGTH;
use crate::dataflow::MIN_BEATS;
use crate::manifest::{Architecture, Manifest};
use crate::options::{Minimize, Target};

/// `stages` are the register stages that the core has.
pub(super) fn remarks(request: &Request, manifest: &Manifest, stages: u32) -> Vec<String> {
    let (n, planned) = (manifest.n, manifest.clock_mhz);
    let mut remarks = vec![];
    if let Some(asked) = request.clock_mhz.filter(|&asked| asked > planned) {
        remarks.push(format!(
            "{asked} MHz is more than single cells allow: the core is planned for {planned} MHz"
        ));
    }
    if request.stages.is_some_and(|asked| asked < stages) {
        remarks.push(format!(
            "the memories and multipliers need {stages} register stages"
        ));
    }
    if manifest.target == Target::Ice40 && manifest.estimate.dsps > 0 {
        remarks.push("DSP blocks need an iCE40 UltraPlus, which is slower than the HX that the clock is planned for; --no-dsp suits an HX".to_owned());
    }
    let could_stream = n > DEFAULT_PARALLEL_LENGTH && manifest.beats() >= MIN_BEATS;
    match manifest.architecture {
        Architecture::Gathered if could_stream && n.is_power_of_two() => remarks.push(format!(
            "{} has logic for a whole block: without --algorithm the core streams, and is smaller",
            manifest.algorithm
        )),
        Architecture::Gathered if could_stream => remarks.push(format!(
            "N = {n} needs logic for a whole block: a power of two such as {} streams, and is far smaller",
            n.next_power_of_two()
        )),
        Architecture::Streaming if request.minimize != Minimize::Area => {
            remarks.push("--minimize does not apply to a streaming core".to_owned());
        }
        _ => {}
    }
    remarks
}
