//! Filters, and convolvers with a frame buffer or a joiner.

use crate::hardware::{assert_silent, generated, with_python};
use crate::support::Sandbox;

fn with_taps() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("taps.txt", "1,2,1");
    sandbox.write("complex.txt", "1+2j\n-3\n-2j\n");
    sandbox
}

fn agrees_with_numpy(arguments: &str) {
    let report = with_python(
        &Sandbox::new(),
        &format!("python \"$SCRIPTS/filter_streams.py\" {arguments}"),
    )
    .ok();
    assert!(report.starts_with("PASS"), "{report}");
}

#[test]
fn streams_equal_scipy_s_upfirdn_through_gaps_stalls_resets_and_new_taps() {
    agrees_with_numpy("1 3 6");
}

#[test]
#[ignore = "long run"]
fn so_do_those_of_more_and_longer_filters() {
    agrees_with_numpy("2 8 16");
}

#[test]
fn each_kind_lints_and_passes_in_icarus_as_in_the_model() {
    for options in [
        "--filter taps.txt --unsigned --output-bits 4 --interface axis",
        "--correlate complex.txt -n 11 --iq --reload --tap-bits 3 --clocks-per-sample 3",
        "--convolve taps.txt -n 3 --reload --tap-bits 3 --interface axis",
    ] {
        let sandbox = with_taps();
        sandbox
            .run(&format!("generate {options} --sample-bits 3 --name c -o ."))
            .ok();
        assert_silent(
            sandbox.shell("verilator --lint-only -Wall --top-module c_example c_example.v c.v"),
        );
        assert!(
            sandbox
                .shell("iverilog -o tb c_tb.v c.v && vvp tb")
                .ok()
                .starts_with("PASS")
        );
        let [model, icarus] = ["model", "icarus"].map(|simulator| {
            sandbox
                .run(&format!("sim c.json --quick --simulator {simulator}"))
                .ok()
        });
        assert_eq!(
            model.rsplit(": ").next(),
            icarus.rsplit(": ").next(),
            "{options}"
        );
    }
}

#[test]
fn other_taps_are_loaded_and_any_number_of_samples_gives_as_many_results() {
    let sandbox = with_taps();
    sandbox.write("other.txt", "-4,0,3");
    sandbox.write("short.txt", "1,1");
    sandbox
        .run("generate --filter taps.txt --sample-bits 4 --reload --tap-bits 3 -o core")
        .ok();
    let sim = |taps: &str| {
        sandbox.pipe(
            &format!("sim core --simulator model --input - --taps {taps}"),
            "1,0,0,-8,7",
        )
    };
    assert_eq!(sim("other.txt").ok(), "-4\n0\n3\n32\n-28\n");
    sim("short.txt").fails(2, &["takes 3 taps, not 2"]);
    sim("complex.txt").fails(2, &["complex"]);
}

#[test]
fn a_block_of_an_awkward_length_gets_the_true_cyclic_result() {
    let sandbox = with_taps();
    for n in [1023, 2046] {
        sandbox.run(&format!("generate --convolve taps.txt -n {n} --sample-bits 3 --clocks-per-sample 2 -o core{n}")).ok();
        let block = format!("{}3", "0,".repeat(n - 1));
        let results = sandbox
            .pipe(&format!("sim core{n} --simulator model --input -"), block)
            .ok();
        assert_eq!(results, format!("6,3,{}3\n", "0,".repeat(n - 3)));
    }
}

#[test]
fn what_cannot_be_built_is_refused_with_a_way_out() {
    let sandbox = with_taps();
    for (options, phrases) in [
        ("--filter taps.txt --lanes 65", ["1 to 64 lanes", "not 65"]),
        (
            "--convolve taps.txt -n 8 --reload --tap-bits 3 --lanes 8",
            ["no cycle between blocks", "fewer --lanes"],
        ),
        (
            "--convolve taps.txt -n 8 --decimate 2",
            ["endless stream", "use --filter"],
        ),
        (
            "--filter taps.txt --mark-reload",
            ["taps are fixed", "add --reload"],
        ),
        (
            "--filter taps.txt --output-shift 2",
            ["saturate to", "add --output-bits"],
        ),
        (
            "--filter taps.txt --num-channels 257",
            ["out of range", "1 to 256"],
        ),
        (
            "--filter taps.txt --sample-rate 48k",
            ["needs the clock", "add --clock"],
        ),
        (
            "--filter taps.txt -n 22",
            ["length 22", "no prime factor above 7"],
        ),
        ("--filter taps.txt -n 2", ["3 taps", "-n 3"]),
        ("--filter taps.txt -p 7", ["could overflow", "without -p"]),
        ("--filter taps.txt --stages 3", ["--stages", "--clock"]),
        (
            "--filter taps.txt --board ulx3s",
            ["board", "--target ecp5"],
        ),
        ("--filter taps.txt --reload", ["width", "--tap-bits"]),
        (
            "--filter taps.txt --output-bits 0",
            ["0 bits", "from 1 to 64"],
        ),
        ("--filter complex.txt", ["complex", "--iq"]),
    ] {
        sandbox
            .run(&format!("generate --sample-bits 4 {options}"))
            .fails(2, &phrases);
    }
    assert!(!sandbox.path("hdl_out").exists());
}

#[test]
fn compare_shows_where_the_direct_form_stops_being_smaller() {
    let sandbox = Sandbox::new();
    let command =
        "compare --tap-counts 1024,8 --sample-bits 16 --clocks-per-sample 2 --target xilinx7";
    let rows = sandbox
        .run(&format!("{command} --format json --plot plot.svg"))
        .json();
    let wins = |row: usize| rows[row]["cost"].as_u64() < rows[row]["direct_cost"].as_u64();
    assert_eq!([0, 1].map(wins), [false, true]);
    assert_eq!(
        [0, 1].map(|row| rows[row]["direct_dsps"].as_u64()),
        [Some(2), Some(256)]
    );
    assert!(sandbox.read("plot.svg").contains("less from 1024 taps"));
}

#[test]
fn a_filter_s_waveform_has_its_own_ports() {
    let sandbox =
        generated("--filter taps.txt --sample-bits 4 --reload --tap-bits 8 --interface axis");
    sandbox
        .run("sim core --simulator model --quick --vcd wave.vcd")
        .ok();
    let wave = sandbox.read("wave.vcd");
    assert!(wave.contains("s_axis_taps_tdata") && !wave.contains("tlast"));
}

#[test]
fn numbers_far_out_of_range_are_refused_at_once() {
    let sandbox = generated("-p 7 -n 4");
    sandbox.write("taps.txt", "1,2,1");
    let run = sandbox.run("generate --filter taps.txt --sample-bits 8 -n 2^61-1");
    run.fails(2, &["cannot have the length", "leave out -n"]);
    let run = sandbox.run("compare --tap-counts 8 --sample-bits 8 --tap-bits 0");
    run.fails(2, &["from 2 to 53"]);
    let manifest = sandbox.read("core/dut.json");
    sandbox.write(
        "core/dut.json",
        manifest.replacen('{', "{\"lag\": 1000000000000000,", 1),
    );
    sandbox.run("sim core --simulator model").fails(2, &["lag"]);
}

/// With a lone DSP block, yosys 0.23 has packed the accumulator into it wrongly.
#[test]
#[ignore = "long run"]
fn direct_forms_with_one_multiplier_and_with_block_ram_survive_synthesis() {
    let (sandbox, mut random) = (Sandbox::new(), fastrand::Rng::with_seed(1));
    for (count, cycles, multipliers) in [(200, 200, 1), (1200, 600, 2)] {
        let taps = (0..count).map(|_| format!("{}\n", random.i16(..)));
        sandbox.write("taps.txt", taps.collect::<String>());
        let job = format!("--filter taps.txt --sample-bits 16 --clocks-per-sample {cycles}");
        let command = format!("compare {job} --target xilinx7 --synth --no-place --format json");
        let row = &sandbox.run(&command).json()[0];
        assert_eq!(row["direct_dsps"], multipliers, "{row}");
        assert_eq!(row["figures"], "measured", "{row}");
    }
}
