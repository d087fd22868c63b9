//! `ffht sim` on sound cores.

use crate::hardware::{SPREAD, edit, generated, paper_cores, random_blocks};
use crate::support::Sandbox;

const SIMULATORS: [&str; 3] = ["verilator", "icarus", "model"];

/// Runs a simulation that must pass, and gives its counts of blocks and clocks.
fn passes(sandbox: &Sandbox, arguments: &str) -> Vec<u64> {
    let verdict = sandbox.run(&format!("sim {arguments}")).ok();
    assert!(verdict.starts_with("PASS"), "{verdict}");
    let counts = verdict.rsplit(':').next().unwrap().split(' ');
    counts
        .filter_map(|word| word.parse().ok())
        .take(2)
        .collect()
}

/// Equal counts of clocks show that the model stalls exactly as the Verilog does.
fn passes_alike_in_every_simulator(arguments: &str) {
    let sandbox = generated(arguments);
    let counts =
        SIMULATORS.map(|simulator| passes(&sandbox, &format!("core --simulator {simulator}")));
    assert!(counts[0][0] > 100, "{counts:?}");
    assert!(counts.iter().all(|count| *count == counts[0]), "{counts:?}");
}

#[test]
fn the_papers_cores_pass_in_every_simulator() {
    for arguments in paper_cores() {
        passes_alike_in_every_simulator(&arguments);
    }
}

#[test]
fn every_kind_of_core_passes_in_verilator_and_icarus() {
    let mut kinds = std::collections::BTreeSet::new();
    for arguments in SPREAD {
        let sandbox = generated(arguments);
        passes(&sandbox, "core");
        passes(&sandbox, "core --simulator icarus --quick");
        let manifest = sandbox.json("core/dut.json");
        kinds.insert(["architecture", "interface"].map(|key| manifest[key].to_string()));
    }
    assert_eq!(
        kinds.len(),
        3 * 2,
        "an architecture or an interface is missing: {kinds:?}"
    );
}

#[test]
#[ignore = "long run"]
fn every_kind_of_core_passes_alike_in_every_simulator() {
    SPREAD.into_iter().for_each(passes_alike_in_every_simulator);
}

#[test]
#[ignore = "long run"]
fn long_blocks_pass_in_verilator() {
    for arguments in [
        "-p 2^31-1 -n 256 --target xilinx7",
        "-p 8191 -n 1024 --lanes 16 --interface axis",
        "-p 2^31-1 -n 65536 --target ecp5",
        "-p 127 -n 128 --lanes 128",
    ] {
        passes(&generated(arguments), "core");
    }
}

#[test]
fn every_input_of_the_eight_point_core_is_right() {
    let blocks = passes(&generated("-p 7 -n 8"), "core --exhaustive")[0];
    assert!(
        (7_u64.pow(8)..7_u64.pow(8) + 10_000).contains(&blocks),
        "{blocks}"
    );
}

#[test]
fn an_exhaustive_run_that_cannot_end_is_refused() {
    let refusal = generated("-p 31 -n 16").run("sim core --exhaustive");
    refusal.fails(2, &["31^16", "--blocks"]);
}

#[test]
fn the_seed_decides_the_stimulus() {
    let sandbox = generated("-p 7 -n 8 --lanes 2");
    let run = |seed| passes(&sandbox, &format!("core --simulator icarus --seed {seed}"));
    assert_eq!(run(3), run(3));
    assert_ne!(run(3), run(4));
}

#[test]
fn a_users_data_comes_back_as_the_reference_gives_it() {
    let sandbox = generated("-p 7 -n 16 --lanes 4 --interface axis");
    let data = random_blocks(50, 16, 0..7);
    sandbox.write("data.csv", &data);
    let expected = sandbox.run("transform -p 7 -n 16 data.csv").ok();
    for simulator in SIMULATORS {
        let results = sandbox.run(&format!(
            "sim core --simulator {simulator} --input data.csv"
        ));
        assert_eq!(results.ok(), expected, "{simulator}");
    }
    let cut_short = sandbox.pipe("sim core --simulator icarus --input -", data + "1,2,3\n");
    assert_eq!(cut_short.stdout, expected);
    cut_short.fails(2, &["line 51"]);
}

#[test]
fn an_inverse_core_is_given_only_spectra_that_a_signal_has() {
    let sandbox = generated("-p 7 -n 6 --inverse");
    let spectrum = sandbox.pipe("transform -p 7 -n 6", "1,2,3,4,5,6").ok();
    let arguments = "sim core --simulator icarus --input -";
    assert_eq!(sandbox.pipe(arguments, spectrum).ok(), "1,2,3,4,5,6\n");
    sandbox
        .pipe(arguments, "j,0,0,0,0,0")
        .fails(2, &["spectrum"]);
}

/// Held in memory, the blocks would take over 100 MB.
#[test]
#[cfg(target_os = "linux")]
fn a_million_blocks_stream_in_constant_memory() {
    let sandbox = generated("-p 7 -n 8");
    let script = "{ yes 1,2,3,4,5,6,0,1 || :; } | head -n 1000000 >data.csv
        ffht sim core --input data.csv > >(uniq -c >counts) &
        while peak=$(grep VmHWM /proc/$!/status 2>/dev/null); do last=$peak; sleep 0.05; done
        wait $! && until [ -s counts ]; do sleep 0.05; done && echo $last";
    let peak = sandbox.shell(script).ok();
    let kilobytes: u64 = peak.split(' ').nth(1).unwrap().parse().unwrap();
    assert!(kilobytes < 50_000, "{peak}");
    let result = sandbox.pipe("transform -p 7 -n 8", "1,2,3,4,5,6,0,1").ok();
    assert_eq!(
        sandbox.read("counts").trim_start(),
        format!("1000000 {result}")
    );
}

#[test]
fn every_simulator_writes_a_waveform_even_of_a_failure() {
    // Its ports are wider than the 256 bits that Verilator traces by default.
    let sandbox = generated("-p 2^61-1 -n 4 --signal gaussian --cells plain");
    let latency = sandbox.json("core/dut.json")["latency"].clone();
    for fails in [false, true] {
        if fails {
            edit(
                &sandbox,
                "core/dut.json",
                &format!("\"latency\": {latency}"),
                "\"latency\": 40",
            );
        }
        for simulator in SIMULATORS {
            let file = format!("{simulator} {fails}.vcd");
            let run = sandbox.run(&format!(
                "sim core --quick --simulator {simulator} --vcd '{file}'"
            ));
            assert_eq!(run.status, Some(i32::from(fails)), "{run:?}");
            let waveform = sandbox.read(&file);
            let (header, changes) = waveform.split_once("$enddefinitions").unwrap();
            assert!(
                header.contains(" out_data ") && header.contains(" in_valid "),
                "{header}"
            );
            assert!(changes.matches("\n#").count() >= 4, "{file}: {changes}");
        }
    }
}

#[test]
fn a_waveform_with_nowhere_to_go_is_refused_before_any_tool_runs() {
    let sandbox = generated("-p 7 -n 4");
    for path in ["absent/wave.vcd", "core"] {
        let run = sandbox.shell(&format!("FFHT_VERILATOR=absent ffht sim core --vcd {path}"));
        run.fails(2, &[path, "a folder that exists"]);
    }
}

#[test]
fn a_moved_folder_and_odd_paths_work() {
    let sandbox = generated("-p 7 -n 4");
    let script = r#"set -e
        odd='-a b; "c" $(touch injected) é#'
        mkdir -- "$odd" && mv -- core "$odd/$odd"
        export TMPDIR="$PWD/$odd"
        for simulator in verilator icarus model; do ffht sim --simulator $simulator -- "$odd/$odd"; done
        cd -- "$odd/$odd" && ffht synth . --no-place
        test -z "$(find ../.. -name injected -o -name '.ffht-*')""#;
    assert_eq!(sandbox.shell(script).ok().matches("PASS").count(), 3);
}
