//! What keeps a fast core fast, as far as a synthesized netlist shows it. The benchmark routes such cores.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::hardware::generated;

/// For each net at this pin of the flip-flops, how many it reaches.
fn loads(cells: &Value, pin: &str) -> BTreeMap<u64, usize> {
    let mut loads = BTreeMap::new();
    let cells = cells.as_object().unwrap().values();
    for flip_flop in cells.filter(|cell| cell["type"] == "TRELLIS_FF") {
        if let Some(net) = flip_flop["connections"][pin][0].as_u64() {
            *loads.entry(net).or_default() += 1;
        }
    }
    loads
}

/// Flip-flops with different resets cannot share a tile of the ECP5.
#[test]
fn a_fast_axi_core_has_one_reset_net_and_no_enable_that_reaches_far() {
    for core in ["-p 127 -n 8", "-p 31 -n 32 --lanes 1"] {
        let sandbox = generated(&format!(
            "{core} --no-dsp --target ecp5 --clock 250 --interface axis"
        ));
        let script = "read_verilog core/dut.v; synth_ecp5 -top dut -json netlist.json";
        sandbox.shell(&format!("yosys -q -p '{script}'")).ok();
        let cells = &sandbox.json("netlist.json")["modules"]["dut"]["cells"];
        let (resets, enables) = (loads(cells, "LSR"), loads(cells, "CE"));
        assert_eq!(resets.len(), 1, "{core}: {resets:?}");
        assert!(
            enables.values().sum::<usize>() > 2 * 256,
            "{core}: {enables:?}"
        );
        assert!(
            enables.values().all(|&count| count <= 256),
            "{core}: {enables:?}"
        );
    }
}

#[test]
fn no_path_of_a_fast_xilinx_stream_takes_over_two_nanoseconds() {
    let sandbox = generated("-p 8191 -n 64 --lanes 1 --target xilinx7 --clock 400");
    let report = sandbox.run("synth core --no-check --json").json();
    assert!(
        report["logic_delay_ns"].as_f64().unwrap() <= 2.0,
        "{report}"
    );
}

#[test]
fn a_fast_decimator_that_rounds_is_planned_fast_and_passes_its_testbench() {
    let options =
        "--sample-bits 2 --decimate 2 --output-bits 3 --output-shift 2 --target ecp5 --clock 250";
    let sandbox = generated(&format!("--filter taps.txt {options}"));
    assert!(sandbox.json("core/dut.json")["clock_mhz"].as_u64().unwrap() >= 200);
    let run = sandbox.shell("iverilog -o tb core/dut_tb.v core/dut.v && vvp tb");
    assert!(run.ok().starts_with("PASS"));
}
