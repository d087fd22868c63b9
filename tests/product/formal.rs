//! Outside provers check the Verilog against the specifications in `tests/formal`: yosys each kind of cell,
//! and ABC small whole cores.

use std::collections::BTreeSet;

use crate::support::{Run, Sandbox, repository};

const COMBINATIONAL: &str = "";
/// From any state to the next, which covers runs of every length.
const ONE_STEP: &str = "-seq 2";
const SHORT_RUN: &str = "-seq 5";
const LONGER_RUN: &str = "-seq 8";
const INDUCTION: &str = "-tempinduct -maxsteps 30";

const LATTICE: &str = "-p 383 -n 128";
const XILINX: &str = "-p 383 -n 128 --target xilinx7 --interface axis";
const PLAIN: &str = "-p 31 -n 8 --cells plain";
const FAST: &str = "-p 2^31-1 -n 128 --target ecp5 --clock 300 --interface axis";
const FAST_XILINX: &str = "-p 31 -n 32 --lanes 1 --target xilinx7 --clock 400";
const ITERATIVE: &str = "-p 31 -n 32 --clocks-per-sample 64 --no-dsp --interface axis";

/// A template of `templates/cells`, a core that has it, the options of `sat`, and damage that must fail the proof.
type CellProof = (&'static str, &'static str, &'static str, [&'static str; 2]);

#[rustfmt::skip]
const PROOFS: [CellProof; 23] = [
    ("accumulate", ITERATIVE, ONE_STEP, ["wraps ? SKIPPED", "!wraps ? SKIPPED"]),
    ("add", XILINX, COMBINATIONAL, ["sum[TOP] ^ a[TOP]", "sum[TOP] | a[TOP]"]),
    ("count", XILINX, ONE_STEP, ["y | ~LAST", "y"]),
    ("count", FAST, ONE_STEP, ["y <= wraps ?", "y <= !wraps ?"]),
    ("delay", FAST_XILINX, LONGER_RUN, ["= {tail, line, a}", "= {line, tail, a}"]),
    ("delay", XILINX, LONGER_RUN, ["if (enable) line <= shifted", "line <= shifted"]),
    ("delay_ram", XILINX, LONGER_RUN, [".read_address(next)", ".read_address(place)"]),
    ("delay_ram", FAST, LONGER_RUN, ["if (rst) next <= 1", "if (rst) next <= 2"]),
    ("modular", PLAIN, COMBINATIONAL, ["sum >= ", "sum > "]),
    ("multiply_add", LATTICE, SHORT_RUN, ["a_q * b_q", "a * b_q"]),
    ("beat_sequencer", XILINX, ONE_STEP, ["reaches(next, FREE)", "reaches(position, FREE)"]),
    ("beat_sequencer", FAST, ONE_STEP, ["reaches(position, BEFORE_FREE)", "reaches(position, FREE)"]),
    ("ram", XILINX, SHORT_RUN, ["if (write) words", "words"]),
    ("reduce", LATTICE, COMBINATIONAL, ["reaches = 1'b1", "reaches = 1'b0"]),
    ("registered_add", FAST, SHORT_RUN, ["- {b_q, carry}", "- {b_q, !carry}"]),
    ("registered_ram", FAST, SHORT_RUN, ["assign y = word_q", "assign y = word"]),
    ("rom", ITERATIVE, ONE_STEP, ["words[address]", "words[~address]"]),
    ("shoup", PLAIN, COMBINATIONAL, ["rest >= {1'b0, P}", "1'b0"]),
    ("signed_multiply_add", XILINX, SHORT_RUN, ["reg signed [B-1:0]", "reg [B-1:0]"]),
    ("table", LATTICE, COMBINATIONAL, ["column[a]", "column[~a]"]),
    ("table", FAST, COMBINATIONAL, ["{!row[k]}", "{row[k]}"]),
    ("total", ITERATIVE, ONE_STEP, ["y >> SHIFT", "y"]),
    ("wait", XILINX, SHORT_RUN, ["if (rst) line <= 0", "if (rst) line[0] <= 0"]),
];

/// A core named `c`, in a folder with the files of `tests/formal`.
pub struct Prover {
    pub sandbox: Sandbox,
}

impl Prover {
    pub fn new(sandbox: Sandbox, request: &str) -> Self {
        let generate = format!("generate {request} --name c -o .");
        sandbox.run(&generate).ok();
        for file in repository("tests/formal").read_dir().unwrap() {
            let file = file.unwrap();
            std::fs::copy(file.path(), sandbox.path("").join(file.file_name())).unwrap();
        }
        Self { sandbox }
    }

    pub fn run(&self, program: &str, arguments: &[&str]) -> Run {
        let mut command = self.sandbox.program("timeout");
        Run::of(command.args(["120", program]).args(arguments))
    }

    /// Replaces text of the core's Verilog while `check` runs.
    pub fn with_damage<T>(&self, [sound, damaged]: [&str; 2], check: impl FnOnce() -> T) -> T {
        let verilog = self.sandbox.read("c.v");
        assert!(verilog.contains(sound), "{sound}");
        self.sandbox.write("c.v", verilog.replace(sound, damaged));
        let result = check();
        self.sandbox.write("c.v", verilog);
        result
    }

    /// Proves the module `<cell>_holds`.
    fn prove(&self, cell: &str, options: &str) -> Run {
        let manifest = self.sandbox.json("c.json");
        let mut macros = format!("-D{}", manifest["target"].as_str().unwrap().to_uppercase());
        if manifest["interface"] == "axis" {
            macros += " -DSTALLS";
        }
        let script = format!(
            "read_verilog {macros} -defer c.v arithmetic.v clocked.v handshake.v; \
             hierarchy -top {cell}_holds; proc; flatten; opt_clean; memory_collect; memory_map; \
             sat -verify {options} -prove holds 1"
        );
        self.run("yosys", &["-q", "-p", &script])
    }
}

fn prove_cells_of(request: &str) {
    let prover = Prover::new(Sandbox::new(), request);
    for (cell, _, options, damage) in PROOFS.into_iter().filter(|proof| proof.1 == request) {
        println!("{cell}");
        prover.prove(cell, options).ok();
        let damaged = prover.with_damage(damage, || prover.prove(cell, options));
        damaged.fails(1, &["proof did fail"]);
    }
}

#[test]
fn the_skid_buffer_is_a_queue_of_two_beats() {
    let prover = Prover::new(Sandbox::new(), "-p 3 -n 1 --interface axis");
    prover.prove("skid", INDUCTION).ok();
    let damage = ["if (ready) spare <=", "spare <="];
    let damaged = prover.with_damage(damage, || prover.prove("skid", INDUCTION));
    damaged.fails(1, &["proof did fail"]);
}

#[test]
fn every_kind_of_cell_has_a_proof() {
    let templates = repository("templates/cells").read_dir().unwrap();
    let names = templates.map(|file| file.unwrap().file_name().into_string().unwrap());
    let cells: BTreeSet<String> = names.map(|name| name.replace(".v.tera", "")).collect();
    assert_eq!(cells, PROOFS.map(|proof| proof.0.to_owned()).into());
    let requests = BTreeSet::from(PROOFS.map(|proof| proof.1));
    assert_eq!(
        requests,
        [LATTICE, XILINX, PLAIN, ITERATIVE, FAST, FAST_XILINX].into()
    );
}

#[test]
fn the_cells_of_a_lattice_stream() {
    prove_cells_of(LATTICE);
}

#[test]
fn the_fast_forms_of_cells() {
    prove_cells_of(FAST);
    prove_cells_of(FAST_XILINX);
}

#[test]
fn the_cells_of_a_xilinx_stream_with_its_handshake() {
    prove_cells_of(XILINX);
}

#[test]
fn the_plain_cells() {
    prove_cells_of(PLAIN);
}

#[test]
fn the_cells_of_an_iterative_core() {
    prove_cells_of(ITERATIVE);
}

/// The templates have branches for targets and for the enable.
#[test]
#[ignore = "long run"]
fn the_cells_of_a_stream_on_the_other_targets() {
    for options in [
        "--target ice40 --interface axis",
        "--target ecp5",
        "--target gowin",
        "--target xilinx7",
    ] {
        let prover = Prover::new(Sandbox::new(), &format!("{LATTICE} {options}"));
        let verilog = prover.sandbox.read("c.v");
        for (cell, _, options, _) in PROOFS {
            if verilog.contains(&format!("module c_{cell} ")) {
                prover.prove(cell, options).ok();
            }
        }
    }
}

/// How many registers and RAMs the datapath has, and how many can change while its enable is low.
fn state_that_ignores_a_stall(prover: &Prover) -> (usize, usize) {
    let script = "read_verilog -defer c.v; hierarchy -top c_datapath; proc; flatten; cd c_datapath; \
        opt_clean; memory_collect; setattr -set keep 1 t:*dff* t:*latch* t:*mem*; \
        delete -port w:enable w:rst; \
        connect -nounset -set enable 1'b0; connect -nounset -set rst 1'b0; \
        opt_expr -fine; opt_clean; write_json stalled.json";
    prover.run("yosys", &["-q", "-p", script]).ok();
    let netlist = prover.sandbox.json("stalled.json");
    let cells = netlist["modules"]["c_datapath"]["cells"]
        .as_object()
        .unwrap();
    let changes = cells.values().filter_map(|cell| {
        let ports = &cell["connections"];
        match ports["WR_EN"].as_array() {
            Some(enables) => Some(enables.iter().any(|bit| bit != "0")),
            None => ports.get("Q").map(|output| *output != ports["D"]),
        }
    });
    changes.fold((0, 0), |(all, changing), changes| {
        (all + 1, changing + usize::from(changes))
    })
}

/// The proofs at generation know of no stall. They hold because a stall stops everything at once.
#[test]
fn a_stall_stops_every_register_and_memory() {
    for request in [
        "-p 31 -n 8",
        "-p 7 -n 8 --lanes 2 --direction both",
        "-p 383 -n 128 --target xilinx7",
        "-p 31 -n 32 --clocks-per-sample 64 --no-dsp",
        "--filter taps.txt --sample-bits 4 --reload --tap-bits 4 --target ecp5",
    ] {
        let sandbox = Sandbox::new();
        sandbox.write("taps.txt", "1\n2\n3\n-4\n5\n");
        let prover = Prover::new(sandbox, &format!("{request} --interface axis"));
        let (all, changing) = state_that_ignores_a_stall(&prover);
        assert!(all > 10 && changing == 0, "{request}: {changing} of {all}");
        if request.contains("xilinx7") {
            let damage = ["if (enable) line <= shifted", "line <= shifted"];
            assert!(
                prover
                    .with_damage(damage, || state_that_ignores_a_stall(&prover))
                    .1
                    > 0
            );
        }
    }
}

/// Whether ABC finds a run of the core, up to `slack` cycles longer than its latency, on which the
/// module `top` of cores.v fails. Its `parameters` are written `NAME=VALUE`.
fn has_counterexample(prover: &Prover, top: &str, parameters: &str, slack: u64) -> bool {
    let manifest = prover.sandbox.json("c.json");
    let verilog = prover.sandbox.read("c.v");
    let ports = verilog
        .split("module c (")
        .nth(1)
        .unwrap()
        .split(");")
        .next()
        .unwrap();
    let macros = [("in_ready", "-DREADY "), ("out_last", "-DLAST ")];
    let macros: String = macros
        .iter()
        .filter(|port| ports.contains(port.0))
        .map(|port| port.1)
        .collect();
    let settings = parameters
        .split(' ')
        .map(|setting| format!(" -chparam {}", setting.replace('=', " ")));
    // Registers with no initial value, and every X, become free inputs.
    let script = format!(
        "read_verilog {macros}-defer c.v cores.v; hierarchy -top {top}{}; proc; flatten; opt_clean; \
         memory_collect; memory_map; opt_expr -keepdc; wreduce; opt_clean; techmap; \
         setundef -undriven -anyseq; aigmap; opt_clean; write_aiger -zinit c.aig",
        settings.collect::<String>()
    );
    prover.run("yosys", &["-q", "-p", &script]).ok();
    let cycles = manifest["latency"].as_u64().unwrap() + slack;
    // With END most of the control is constant, which SAT sweeping of the unrolled circuit finds.
    let search = match parameters.contains("END") {
        true => format!("frames -F {cycles} -i; orpos; &get; &fraig -x -C 100; &put; iprove"),
        false => format!("dc2; bmc3 -F {cycles}"),
    };
    let script = format!("read c.aig; strash; {search}");
    let verdict = prover.run("yosys-abc", &["-c", &script]).ok();
    let says = |phrases: [&str; 2]| phrases.iter().any(|phrase| verdict.contains(phrase));
    let holds = says([
        "UNSATISFIABLE",
        &format!("No output asserted in {cycles} frames"),
    ]);
    assert!(
        holds || says(["SATISFIABLE", "was asserted in frame"]),
        "{verdict}"
    );
    !holds
}

/// The core must be the transform by `zeta`, and not the one by its conjugate. Only its timing is taken from the manifest.
fn check_transform(
    architecture: &str,
    [p, n, lanes]: [u32; 3],
    zeta: [u32; 2],
    options: [&str; 2],
    slack: u64,
) {
    let ([real, j], [flags, parameters]) = (zeta, options);
    let request = format!("-p {p} -n {n} --lanes {lanes} --zeta {real}+{j}j {flags}");
    let prover = Prover::new(Sandbox::new(), &request);
    let manifest = prover.sandbox.json("c.json");
    assert_eq!(manifest["architecture"], architecture);
    let (latency, period) = (&manifest["latency"], &manifest["clocks_per_block"]);
    for (sine, is_wrong) in [(j, false), (p - j, true)] {
        let parameters = format!(
            "P={p} N={n} LANES={lanes} ZETA_REAL={real} ZETA_J={sine} LATENCY={latency} CYCLES_PER_BLOCK={period} {parameters}"
        );
        let fails = has_counterexample(&prover, "transform_fails", &parameters, slack);
        assert_eq!(fails, is_wrong, "{request}: {parameters}");
    }
}

#[test]
#[ignore = "long run"]
fn a_whole_parallel_core() {
    check_transform("parallel", [7, 4, 4], [0, 1], ["", "SPARSE=0"], 3);
    check_transform(
        "parallel",
        [7, 8, 8],
        [2, 2],
        ["--algorithm paper", "SPARSE=1"],
        2,
    );
}

#[test]
#[ignore = "long run"]
fn a_whole_gathered_core() {
    check_transform("gathered", [7, 4, 2], [0, 1], ["", "SPARSE=0"], 6);
}

#[test]
#[ignore = "long run"]
fn a_whole_streaming_core() {
    let options = ["--order scrambled", "SPARSE=0 ORDER=16'h3120"];
    check_transform("streaming", [3, 4, 1], [0, 1], options, 11);
}

#[test]
#[ignore = "long run"]
fn a_whole_iterative_core() {
    let options = [
        "--order scrambled --clocks-per-sample 16",
        "SPARSE=1 END=11 ORDER=32'h73516240",
    ];
    check_transform("iterative", [7, 8, 1], [2, 2], options, 16);
}

#[test]
#[ignore = "long run"]
fn a_whole_filter() {
    let sandbox = Sandbox::new();
    sandbox.write("taps.txt", "1\n2\n");
    let prover = Prover::new(sandbox, "--filter taps.txt --sample-bits 2 -n 2");
    let manifest = prover.sandbox.json("c.json");
    let (bits, lag) = (&manifest["output"]["word_bits"], &manifest["lag"]);
    let end = manifest["latency"].as_u64().unwrap() + 10;
    for (tap, is_wrong) in [(2, false), (1, true)] {
        let parameters = format!(
            "H0=1 H1={tap} SAMPLE_BITS=2 RESULT_BITS={bits} LAG={lag} END={end} LAST_OFFER=8"
        );
        let fails = has_counterexample(&prover, "filter_fails", &parameters, 11);
        assert_eq!(fails, is_wrong, "{parameters}");
    }
}
