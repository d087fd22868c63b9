//! The Xilinx primitives that `FFHT_PRIMITIVES` puts in the place of cells.

use crate::formal::Prover;
use crate::hardware::generated;
use crate::support::Sandbox;

/// A short stream that has every primitive.
const STREAM: &str = "-p 2^31-1 -n 32 --lanes 1 --target xilinx7 --interface axis";
const PARALLEL: &str = "-p 251 -n 6 --target xilinx7 --no-dsp";

/// A module of `tests/formal/xilinx7.v`, a core that has it, the options of `sat`, and damage that must fail the proof.
#[rustfmt::skip]
const PROOFS: [(&str, &str, &str, [&str; 2]); 4] = [
    ("ternary_add", PARALLEL, "", [".I4(saved[i])", ".I4(saved[0])"]),
    ("lut_table", PARALLEL, "", ["column(i + 1) << 32", "column(i) << 32"]),
    ("paired_select", STREAM, "", ["32'hff00f0f0 ^ FLIP", "32'hff00f0f0"]),
    ("pre_add", STREAM, "-seq 5", [".CEAD(enable)", ".CEAD(1'b1)"]),
];

fn prove_primitives_of(request: &str) {
    let prover = Prover::new(Sandbox::new(), request);
    for (module, _, options, damage) in PROOFS.into_iter().filter(|proof| proof.1 == request) {
        let script = format!(
            "read_verilog -defer -nowb +/xilinx/cells_sim.v; read_verilog -defer -DFFHT_PRIMITIVES c.v xilinx7.v; \
             hierarchy -top {module}_holds; proc; flatten; opt_expr; opt_clean; sat -verify {options} -prove holds 1"
        );
        let prove = || prover.run("yosys", &["-q", "-p", &script]);
        prove().ok();
        let damaged = prover.with_damage(damage, prove);
        damaged.fails(1, &["proof did fail"]);
    }
}

#[test]
fn each_primitive_means_what_it_says() {
    prove_primitives_of(PARALLEL);
    prove_primitives_of(STREAM);
}

#[test]
fn cores_pass_their_testbenches_with_primitives() {
    for request in [STREAM, "-p 127 -n 32 --lanes 1 --target xilinx7 --no-dsp"] {
        let run = generated(request).shell(
            "grep -q LUT6_2 core/dut.v && yosys -qp 'write_file cells.v +/xilinx/cells_sim.v' &&
            iverilog -DFFHT_PRIMITIVES -s dut_tb -o tb core/dut_tb.v core/dut.v cells.v && vvp tb",
        );
        assert!(run.ok().starts_with("PASS"), "{request}");
    }
}

#[test]
fn primitives_save_luts_and_are_counted_checked_and_timed() {
    let sandbox = generated(PARALLEL);
    let [packed, portable] = ["", "--no-primitives --no-check"]
        .map(|flags| sandbox.run(&format!("synth core --json {flags}")).json());
    assert_eq!(packed["checked"], true);
    let cells = packed["primitives"].as_object().unwrap().iter();
    let luts = cells.filter(|cell| cell.0.starts_with("LUT") || cell.0 == "INV");
    let luts: u64 = luts.map(|cell| cell.1.as_u64().unwrap()).sum();
    assert!(
        packed["primitives"]["LUT6_2"].as_u64() > Some(0) && packed["luts"] == luts,
        "{packed}"
    );
    assert!(
        packed["area"].as_u64() < portable["area"].as_u64(),
        "{packed}{portable}"
    );
    // A ternary adder is two LUTs and a chain: not a LUT for each bit, and not the end of a path.
    let delay = packed["logic_delay_ns"].as_f64().unwrap();
    assert!((1.5..4.0).contains(&delay), "{packed}");
}

#[test]
fn plain_cells_and_other_targets_have_none() {
    for options in ["--target xilinx7 --cells plain", "--target ecp5"] {
        let verilog = generated(&format!("-p 251 -n 6 {options}")).read("core/dut.v");
        assert!(!verilog.contains("LUT6_2"), "{options}");
    }
}
