//! What is said of a core: its name, its manifest and the command that makes it.

use super::plan::Plan;
use super::request::{Request, Subject};
use crate::files::manifest::{
    Asked, Estimate, FORMAT, Filter, Frequency, Kind, Manifest, Port, Uart,
};
use crate::generator::architecture::Built;
use crate::generator::board::DEFAULT_BAUD;
use crate::hardware::schedule::{Circuit, Framing};
use crate::math::transform::{Convolution, ConvolutionSpec, Function, Transform, TransformSpec};
use crate::options::{Direction, Interface, Order, Signal, Spectrum};

fn has_default_root(spec: &TransformSpec) -> bool {
    Transform::new(&TransformSpec {
        zeta: None,
        modulus: None,
        ..spec.clone()
    })
    .is_ok_and(|usual| usual.spec() == spec)
}

fn convolution_name(asked: &ConvolutionSpec, convolution: &Convolution) -> String {
    let kind = match (convolution.cycle, convolution.correlate) {
        (None, _) => format!("filter_t{}", convolution.length()),
        (Some(n), true) => format!("correlate_n{n}"),
        (Some(n), false) => format!("convolve_n{n}"),
    };
    let marks = [
        Some(format!("_b{}", asked.sample_bits)),
        asked.unsigned.then(|| "u".to_owned()),
        asked.iq.then(|| "_iq".to_owned()),
        asked.reload_bits.map(|bits| format!("_reload{bits}")),
        asked.mark_reload.then(|| "m".to_owned()),
        asked.output_bits.map(|bits| format!("_w{bits}")),
        asked.output_shift.map(|shift| format!("s{shift}")),
        (convolution.bank > 1).then(|| format!("_bank{}", convolution.bank)),
        (asked.channels > 1).then(|| format!("_ch{}", asked.channels)),
        (asked.interpolate > 1).then(|| format!("_up{}", asked.interpolate)),
        (asked.decimate > 1).then(|| format!("_down{}", asked.decimate)),
    ];
    marks
        .into_iter()
        .flatten()
        .fold(kind, |name, mark| name + &mark)
}

/// Two cores with different results or ports get different names, so that they can share a design.
fn default_name(plan: &Plan) -> String {
    let spec = plan.transform.spec();
    let kind = match plan.request.convolution_spec().zip(plan.convolution) {
        Some((asked, convolution)) => convolution_name(asked, convolution),
        None => format!("p{}_n{}", spec.p, spec.n),
    };
    let root = format!("{:?}{:?}", spec.zeta, spec.modulus);
    let marks = [
        (spec.degree > 1, format!("_r{}", spec.degree)),
        (
            !has_default_root(spec),
            format!("_z{}", &crate::files::folder::sha256(root.as_bytes())[..4]),
        ),
        (spec.signal == Signal::Gaussian, "_gaussian".to_owned()),
        (spec.spectrum == Spectrum::Packed, "_packed".to_owned()),
        (spec.inverse, "_inverse".to_owned()),
        (plan.request.both_directions, "_both".to_owned()),
        (
            plan.request.order == Order::Scrambled,
            "_scrambled".to_owned(),
        ),
        (
            plan.lanes != plan.request.default_lanes(),
            format!("_l{}", plan.lanes),
        ),
        (
            plan.request.clocks_per_sample > 1,
            format!("_c{}", plan.request.clocks_per_sample),
        ),
        (
            plan.request.interface == Interface::Axis,
            "_axis".to_owned(),
        ),
    ];
    marks
        .into_iter()
        .filter(|mark| mark.0)
        .fold(format!("ffht_{kind}"), |name, mark| name + &mark.1)
}

pub(super) fn manifest(plan: &Plan, built: &Built, function: &Function) -> Manifest {
    let (request, transform, circuit) = (plan.request, &plan.transform, &built.circuit);
    let spec = transform.spec();
    let name = request.name.clone().unwrap_or_else(|| default_name(plan));
    let [input, output] = Port::pair(function);
    let routed = plan
        .style
        .fabric
        .routed_period(circuit.period, circuit.area);
    // An uncalibrated model gives no reason to ask for more than the stages were cut for.
    let planned = match request.stages.is_some() || plan.style.fabric.is_calibrated {
        true => routed,
        false => routed.max(plan.style.pace.period),
    };
    let reached = (1_000_000 / planned).max(1) as u32;
    let met = (request.clock()).filter(|asked| circuit.period.min(routed) <= asked.period());
    let clock = met.unwrap_or(Frequency::from_mhz(reached));
    let (asked, assembly) = (request.convolution_spec(), circuit.assembly.as_ref());
    let framing = assembly.and_then(|assembly| assembly.framing);
    let endless = framing.filter(|framing| framing.first.is_none());
    let primes = Vec::from_iter(
        assembly
            .iter()
            .flat_map(|own| &own.primes)
            .map(u64::to_string),
    );
    // The skid buffer is one more register.
    let latency = circuit.latency() + usize::from(request.interface == Interface::Axis);
    Manifest {
        format: FORMAT,
        kind: match (asked, endless) {
            (None, _) => Kind::Transform,
            (_, None) => Kind::Convolver,
            _ => Kind::Filter,
        },
        verilog: vec![format!("{name}.v")],
        name,
        p: spec.p.to_string(),
        primes: if primes.len() > 1 { primes } else { vec![] },
        n: endless.map_or(request.n(), |framing| framing.size),
        zeta: transform.zeta().to_string(),
        inverse: spec.inverse,
        direction: match (request.both_directions, spec.inverse) {
            (true, _) => Direction::Both,
            (false, true) => Direction::Inverse,
            (false, false) => Direction::Forward,
        },
        signal: spec.signal,
        spectrum: spec.spectrum,
        degree: spec.degree,
        modulus: transform.modulus_words(),
        zeta_words: transform.zeta_words(),
        embedding: transform.embedding().cloned(),
        algorithm: built.algorithm,
        decomposition: built.decomposition.clone(),
        target: request.target,
        interface: request.interface,
        lanes: plan.lanes,
        output_lanes: (plan.convolution)
            .map(|convolution| convolution.output_lanes(plan.lanes, request.clocks_per_sample))
            .filter(|&lanes| lanes != plan.lanes),
        clocks_per_sample: request.clocks_per_sample,
        clocks_per_block: circuit.clocks_per_block,
        latency,
        lag: endless.map(|framing| framing.hop() - 1),
        delay: (plan.convolution).map(|convolution| delay(plan, convolution, framing, latency)),
        input,
        output,
        taps: plan.convolution.and_then(Port::of_taps),
        order: match function {
            Function::Transform(transform) => transform.order().map(<[usize]>::to_vec),
            _ => None,
        },
        architecture: built.architecture,
        cells: request.cells,
        dsp: request.dsp,
        clock_mhz: clock.whole_mhz(),
        clock_hz: clock.hz_if_fractional(),
        operations: built
            .logic
            .as_ref()
            .map(|logic| logic.candidate.program.counts()),
        estimate: estimate(plan, circuit),
        asked: Asked {
            algorithm: request.algorithm,
            minimize: request.minimize,
            no_optimize: !request.optimize,
            board: request.board,
            stages: request.stages,
            clock_mhz: request.clock_mhz,
            clock_hz: request.clock_hz,
            output_bits: asked.and_then(|asked| asked.output_bits),
            output_shift: asked.and_then(|asked| asked.output_shift),
            any_primes: assembly.is_some() && request.prime().is_none(),
            length: endless.is_some() && request.n() > 0,
        },
        equations: (request.decomposition.as_ref())
            .map(|given| given.to_string().lines().map(str::to_owned).collect()),
        uart: None,
        generator: concat!("ffht ", env!("CARGO_PKG_VERSION")).to_owned(),
        convolution: (plan.convolution.zip(asked)).map(|(convolution, asked)| {
            Filter::of(
                convolution,
                asked.tap_scale,
                framing.map(|framing| framing.size),
            )
        }),
    }
}

/// The serial design's rate, and an identity that any other manifest would change.
pub(super) fn uart(request: &Request, manifest: &Manifest) -> Option<Uart> {
    request.uart.then(|| Uart {
        baud: request.baud.unwrap_or(DEFAULT_BAUD),
        identity: crate::files::folder::sha256(serde_json::json!(manifest).to_string().as_bytes())
            [..16]
            .to_owned(),
    })
}

/// The most samples that are taken, at the stated rate, between a sample and the first result that needs it.
fn delay(
    plan: &Plan,
    convolution: &Convolution,
    framing: Option<Framing>,
    latency: usize,
) -> usize {
    let (lanes, cycles) = (plan.lanes, plan.request.clocks_per_sample);
    let hop = framing.map_or(convolution.n(), |framing| framing.hop());
    let after_hop = (latency + 1).saturating_sub(hop / lanes);
    // Taps that borrow the transform hold a hop back for as long as the input has room.
    let held =
        (framing.filter(Framing::shares_transform)).map_or(0, |framing| framing.margin() + 1);
    // An interpolator's first samples each have several results, which leave one after the other.
    let output_lanes = convolution.output_lanes(lanes, cycles);
    let of_result = |result: usize| {
        let beats = held + (after_hop + result / output_lanes).div_ceil(cycles);
        (hop - 1 + beats * lanes).saturating_sub(convolution.newest_sample(result as u64) as usize)
    };
    (0..convolution.interpolate * convolution.channels * output_lanes)
        .map(of_result)
        .fold(0, usize::max)
}

fn estimate(plan: &Plan, circuit: &Circuit) -> Estimate {
    // The adapter's modules are the last.
    let hierarchy = circuit.hierarchy(plan.request.interface);
    let adapter = hierarchy.modules[circuit.modules.len()..].iter();
    let area = circuit.area
        + adapter
            .map(|module| plan.style.fabric.logic_area(&module.netlist, 0))
            .sum();
    let area_sites = plan.style.fabric.sites(area);
    Estimate {
        area: area_sites as usize,
        luts: area.luts as usize,
        flip_flops: area.flip_flops as usize,
        dsps: area.dsps as usize,
        rams: area.rams as usize,
        memory_bits: area.memory_bits as usize,
        table_bits: area.table_bits as usize,
    }
}

/// The command for a request, with the defaults left out. No part of it needs quoting.
pub(super) fn command(plan: &Plan, manifest: &Manifest) -> String {
    let (mut request, spec) = (plan.request.clone(), plan.transform.spec());
    if let Subject::Transform(asked) = &mut request.subject {
        *asked = spec.clone();
        if has_default_root(spec) {
            (asked.zeta, asked.modulus) = (None, None);
        }
    }
    request.set_prime(Some(spec.p).filter(|_| !manifest.asked.any_primes));
    request.lanes = Some(plan.lanes).filter(|&lanes| lanes != plan.request.unasked_lanes());
    request.name = Some(manifest.name.clone()).filter(|name| *name != default_name(plan));
    request.command(&manifest.name)
}
