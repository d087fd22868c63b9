//! `ffht compare`: its rows, formats and cache.

use serde_json::Value;

use crate::support::Sandbox;

pub fn rows(sandbox: &Sandbox, arguments: &str) -> Vec<Value> {
    let json = sandbox
        .run(&format!("compare {arguments} --format json"))
        .json();
    json.as_array().unwrap().clone()
}

/// The values of `keys` in each row, as in `7/4 7/8`.
pub fn columns(rows: &[Value], keys: &[&str]) -> String {
    let row = |row: &Value| {
        let cells: Vec<String> = keys.iter().map(|&key| row[key].to_string()).collect();
        cells.join("/").replace('"', "")
    };
    rows.iter().map(row).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_sweep_has_each_combination_that_makes_a_core_once() {
    let sandbox = Sandbox::new();
    let listed = |arguments, keys: &[&str]| columns(&rows(&sandbox, arguments), keys);
    assert_eq!(listed("-p 3", &["n"]), "2 4 8");
    assert_eq!(
        listed("-p 7,7 -n 4,6 --lanes 2,3,4", &["n", "lanes"]),
        "4/2 4/4 6/2 6/3"
    );
    assert_eq!(
        listed("-p 7 -n 3,4 --algorithm radix2,direct", &["n", "algorithm"]),
        "3/direct 4/radix2 4/direct"
    );
    assert_eq!(
        listed(
            "-p 7 -n 2 --target ecp5,xilinx7 --cells all",
            &["target", "cells"]
        ),
        "ecp5/tuned ecp5/plain xilinx7/tuned xilinx7/plain"
    );
    let run = sandbox.run("compare -p 7,11 -n 5");
    assert!(run.stderr.starts_with("left out: p = 7"), "{run:?}");
    assert!(run.ok().contains("\n11  5  "));
}

#[test]
fn a_row_describes_the_core_that_generate_writes() {
    let sandbox = Sandbox::new();
    let options = "-p 11 -n 6 --inverse --lanes 3 --target ecp5 --interface axis --stages 2";
    sandbox
        .run(&format!("generate {options} --name dut -o core"))
        .ok();
    let (manifest, row) = (sandbox.json("core/dut.json"), &rows(&sandbox, options)[0]);
    for key in ["p", "n", "zeta", "algorithm", "target", "lanes", "latency"] {
        assert_eq!(row[key], manifest[key], "{key}");
    }
    assert_eq!(row["additions"], manifest["operations"]["additions"]);
    assert_eq!(row["estimated_area"], manifest["estimate"]["area"]);
    let rate = 3000.0 / row["estimated_area"].as_f64().unwrap();
    assert!((row["samples_per_clock_per_1000_area"].as_f64().unwrap() - rate).abs() < 0.01);
    assert!(row["area"].is_null() && row["published_additions"].is_null());
}

/// Scripts read these by position, so a new column may only follow them.
#[test]
fn every_csv_keeps_the_order_of_its_columns() {
    let sandbox = Sandbox::new();
    for (command, header) in [
        (
            "compare -p 7 -n 2",
            "p,n,zeta,asked,algorithm,target,cells,lanes,clocks_per_sample,clocks_per_block,architecture,\
             multiplications,additions,negations,operations,published_multiplications,published_additions,\
             latency,estimated_area,estimated_dsps,estimated_rams,area,placed_cells,luts,flip_flops,carry,dsps,\
             rams,fmax_mhz,samples_per_clock_per_1000_area,worth_choosing,tools,device,checked,note,\
             decomposition,same_as,same_as_clocks_per_sample,\
             estimated_flip_flops,textbook_multiplications,textbook_additions,bound_multiplications,footnote",
        ),
        (
            "compare --tap-counts 2 --sample-bits 2 --tap-bits 2",
            "target,clocks_per_sample,taps,lag,area,dsps,rams,cost,fmax_mhz,direct_area,direct_dsps,\
             direct_rams,direct_cost,figures,tools,note,\
             flip_flops,direct_flip_flops,delay,gain_log2,lanes,cells,algorithm,latency,worth_choosing,direct_delay,direct_structure",
        ),
        ("roots -p 7", "p,word_bits,n,spectrum_field,zeta"),
        ("roots -n 4", "p,word_bits,n,spectrum_field,zeta,mersenne"),
        ("roots -p 7 -n 4", "zeta,default"),
    ] {
        let csv = sandbox.run(&format!("{command} --format csv")).ok();
        assert_eq!(csv.lines().next(), Some(header), "{command}");
    }
}

#[test]
fn chosen_columns_come_in_their_order_in_every_format() {
    let sandbox = Sandbox::new();
    let text = |format: &str| {
        let sweep = "compare -p 7 -n 4,8 --algorithm paper --columns additions,n,fmax_mhz";
        sandbox.run(&format!("{sweep} --format {format}")).ok()
    };
    assert_eq!(text("csv"), "additions,n,fmax_mhz\n8,4,\n22,8,\n");
    assert!(text("table").starts_with(" A  N  MHz\n 8  4\n22  8\n"));
    let latex = text("latex");
    let body =
        "\\toprule\nA & N & MHz \\\\\n\\midrule\n8 & 4 &  \\\\\n22 & 8 &  \\\\\n\\bottomrule";
    assert!(latex.contains(body), "{latex}");
}

#[test]
fn filters_are_swept_as_transforms_are() {
    let sandbox = Sandbox::new();
    let sweep = "--tap-counts 3,2 --tap-bits 3 --sample-bits 2 --target ecp5";
    let rows = rows(&sandbox, &format!("{sweep} --cells all --html page.html"));
    assert_eq!(
        columns(&rows, &["cells", "taps"]),
        "tuned/2 tuned/3 plain/2 plain/3"
    );
    for key in ["flip_flops", "direct_flip_flops", "delay"] {
        assert!(rows.iter().all(|row| row[key].as_u64() > Some(0)), "{key}");
    }
    assert!(
        sandbox
            .read("page.html")
            .contains("direct form (plain) at 3")
    );
    // Here the direct form wins throughout, so there is no crossover to name.
    let table = sandbox.run(&format!("compare {sweep}")).ok();
    assert!(
        table.contains("the direct form costs no more at 3 taps"),
        "{table}"
    );
}

#[test]
fn one_circuit_is_not_shown_as_two_rivals() {
    let (sandbox, sweep) = (
        Sandbox::new(),
        "-p 23 -n 8 --algorithm hadamard,winograd,direct",
    );
    let rows = rows(&sandbox, sweep);
    assert_eq!(
        columns(&rows, &["asked", "same_as"]),
        "hadamard/winograd winograd/null direct/null"
    );
    assert_eq!(rows[0]["estimated_area"], rows[1]["estimated_area"]);
    assert_eq!(rows[0]["decomposition"], rows[1]["decomposition"]);
    let table = sandbox
        .run(&format!("compare {sweep} --plot bars.svg"))
        .ok();
    let repeat: Vec<&str> = table.lines().nth(1).unwrap().split_whitespace().collect();
    assert_eq!(
        repeat.join(" "),
        "23 8 hadamard the same circuit as winograd"
    );
    let bars = sandbox.read("bars.svg");
    assert!(
        ["hadamard", "winograd", "direct"]
            .iter()
            .all(|name| bars.contains(&format!("area at {name}: ")))
    );
}

#[test]
fn every_format_has_the_same_figures() {
    let (sandbox, sweep) = (Sandbox::new(), "-p 7 -n 3,4");
    let text = |format| {
        sandbox
            .run(&format!("compare {sweep} --format {format}"))
            .ok()
    };
    let (rows, csv) = (rows(&sandbox, sweep), text("csv"));
    let keys: Vec<&str> = csv.lines().next().unwrap().split(',').collect();
    assert!(rows[0].as_object().unwrap().keys().eq(&keys));
    assert_eq!(
        columns(&rows, &keys).replace("null", "").replace('/', ","),
        csv.lines().skip(1).collect::<Vec<_>>().join(" ")
    );

    let (table, markdown) = (text("table"), text("markdown"));
    let words = |text: &str| {
        let words = text
            .split_whitespace()
            .filter(|word| !["|", "---", "--:"].contains(word));
        words.collect::<Vec<_>>().join(" ")
    };
    assert_eq!(words(&table), words(&markdown));
    let figures = columns(&rows[1..], &["latency", "estimated_area"]).replace('/', " ");
    assert!(
        words(&table).contains(&figures) && table.contains("area (est.)"),
        "{table}"
    );
}

#[test]
fn lanes_and_clocks_are_one_scale_and_the_best_cores_are_marked() {
    let sandbox = Sandbox::new();
    let sweep =
        "-p 31 -n 16 --target xilinx7 --no-dsp --lanes 1,2 --clocks-per-sample 1,16 --cells all";
    let rows = rows(&sandbox, &format!("{sweep} --plot trade.svg"));
    assert_eq!(
        columns(&rows, &["lanes", "clocks_per_sample"]),
        "1/16 1/16 1/1 1/1 2/1 2/1"
    );
    let keys = [
        "clocks_per_block",
        "estimated_area",
        "estimated_dsps",
        "estimated_rams",
    ];
    let costs = |row: &Value| keys.map(|key| row[key].as_u64().unwrap());
    let distinct = || rows.iter().filter(|row| row["same_as"].is_null());
    for row in distinct() {
        let is_better =
            |other: [u64; 4]| other != costs(row) && (0..4).all(|i| other[i] <= costs(row)[i]);
        assert_eq!(
            row["worth_choosing"],
            !distinct().map(costs).any(is_better),
            "{row}"
        );
    }
    let best = rows
        .iter()
        .filter(|row| row["worth_choosing"] == true)
        .count();
    assert!((2..distinct().count()).contains(&best));
    let svg = sandbox.read("trade.svg");
    assert!(svg.contains("throughput (samples per cycle)") && svg.contains("area (Xilinx LUTs)"));
    assert_eq!(svg.matches("<circle").count(), distinct().count());
    assert_eq!(svg.matches(r#"r="3.8""#).count(), best);
}

#[test]
fn spare_clocks_that_change_nothing_give_no_rival() {
    let sweep = "compare -p 7 -n 4 --clocks-per-sample 1000,2000";
    let table = Sandbox::new().run(sweep).ok();
    assert!(
        table
            .lines()
            .nth(1)
            .unwrap()
            .ends_with("the same circuit as at C = 1000"),
        "{table}"
    );
}

#[test]
fn a_bad_sweep_is_refused_before_any_work() {
    let sandbox = Sandbox::new();
    for (arguments, phrase) in [
        ("-p 7,15", "not prime"),
        ("-p 7 -n 4,32", "no root of order 32"),
        ("-p 7 -n 6 --algorithm radix2", "or without --algorithm"),
        ("-p 7 -n 4 --lanes 3", "try --lanes 2, --lanes 4"),
        ("-p 7 -n 4 --stages 0", "--stages 0"),
        ("-p 7 --plot absent/area.svg", "no folder absent"),
        ("-p 7 --plot area.PNG", "ends in .svg"),
        ("-p 7 --html .", "it is a folder"),
        ("-p 7 --columns n,size", "it has p, n, zeta"),
        ("-p 7 --columns n,n", "named twice"),
        (
            "-p 7 --plot a.svg --plot-columns zeta",
            "no column of figures",
        ),
        (
            "--tap-counts 8 --sample-bits 8 --columns additions",
            "it has target",
        ),
        ("-p 7 --refresh", "--synth"),
        ("--paper -p 7", "cannot be used with"),
    ] {
        let run = sandbox.run(&format!("compare {arguments}"));
        run.fails(2, &[phrase]);
        assert_eq!(run.stdout, "");
    }
    sandbox
        .shell("FFHT_YOSYS=./absent ffht compare -p 7 --synth")
        .fails(3, &["FFHT_YOSYS"]);
}

/// A yosys that counts its runs, and fails on a core whose name is in the file `refuse`.
const WATCHED_YOSYS: &str = r#"cat > yosys <<EOF
#!/bin/sh
if [ -f synth.ys ] && [ ! -f check.ys ]; then
    echo run >> "$PWD/runs"
    if grep -q -f "$PWD/refuse" synth.ys; then echo "ERROR: refused" >&2; exit 1; fi
fi
exec yosys "\$@"
EOF
chmod +x yosys"#;

#[test]
fn a_sweep_resumes_from_its_cache_and_measures_as_synth_does() {
    let sandbox = Sandbox::new();
    sandbox.shell(WATCHED_YOSYS).ok();
    let sweep = |options: &str| {
        sandbox.write("runs", "");
        let run = sandbox.shell(&format!(
            "FFHT_YOSYS=./yosys ffht compare -p 3 --synth --jobs 2 --format json {options}"
        ));
        let rows: Vec<Value> = serde_json::from_str(&run.stdout).unwrap();
        (run, rows, sandbox.read("runs").lines().count())
    };

    sandbox.write("refuse", "ffht_p3_n4\n");
    let (run, rows, runs) = sweep("-n 2,4");
    run.fails(3, &["yosys"]);
    assert!(runs == 2 && rows[0]["area"].is_u64() && rows[1]["area"].is_null());
    assert!(rows[1]["note"].as_str().unwrap().contains("yosys"));

    sandbox.write("refuse", "");
    let (run, resumed, runs) = sweep("-n 2,4");
    run.fails(0, &["1 of 2 measurements came from the cache"]);
    assert_eq!((runs, &resumed[0]), (1, &rows[0]));

    sandbox.run("generate -p 3 -n 4 -o core").ok();
    let report = sandbox.run("synth core --json").json();
    for key in ["area", "luts", "flip_flops", "device"] {
        assert_eq!(resumed[1][key], report[key], "{key}");
    }
    let mhz = |figures: &Value| figures["fmax_mhz"].as_f64().unwrap();
    assert!((mhz(&resumed[1]) - mhz(&report)).abs() < 0.06);

    assert_eq!(sweep("-n 2").2, 0);
    assert_eq!(sweep("-n 2 --refresh").2, 1);
    assert_eq!(sweep("-n 2 --no-place").2, 1);
    sandbox
        .shell("truncate -s 9 \"$FFHT_CACHE_DIR\"/compare/*")
        .ok();
    let (_, again, runs) = sweep("-n 2");
    assert_eq!((runs, &again[0]), (1, &rows[0]));
}

#[test]
fn a_tool_that_fails_on_one_filter_corrupts_no_other_row() {
    let sandbox = Sandbox::new();
    sandbox.shell(WATCHED_YOSYS).ok();
    sandbox.write("refuse", "synth_xilinx\n");
    let run = sandbox.shell(
        "FFHT_YOSYS=./yosys ffht compare --tap-counts 2 --tap-bits 2 --sample-bits 2 --clocks-per-sample 64 \
         --target ice40,xilinx7 --synth --no-place --no-check --jobs 2 --format json",
    );
    run.fails(3, &["yosys"]);
    let rows: Vec<Value> = serde_json::from_str(&run.stdout).unwrap();
    assert!(rows[0]["figures"] == "direct form estimated" && rows[0]["note"].is_null());
    assert!(rows[1]["figures"] == "estimated" && rows[1]["area"].is_u64());
    assert!(rows[1]["note"].as_str().unwrap().contains("yosys"));
}

#[test]
fn each_decomposition_is_a_row_named_after_its_file() {
    let sandbox = Sandbox::new();
    for (file, options) in [
        ("four.txt", "-n 4 --algorithm direct"),
        ("eight.txt", "-n 8 --algorithm paper"),
        ("other.txt", "-n 4 --algorithm direct --zeta 6j"),
    ] {
        let command = format!("explain -p 7 {options} --no-optimize --format equations");
        sandbox.write(file, sandbox.run(&command).ok());
    }
    let sweep = "-p 7 -n 4,8 --decomposition four.txt --decomposition eight.txt --algorithm radix2";
    let keys = ["n", "asked", "algorithm", "textbook_additions"];
    assert_eq!(
        columns(&rows(&sandbox, sweep), &keys),
        "4/radix2/radix2/8 4/four/custom/12 8/radix2/radix2/26 8/eight/custom/22"
    );
    let other = "compare -p 7 -n 4 --decomposition other.txt";
    assert!(
        sandbox
            .run(&format!("{other} --zeta 6j"))
            .ok()
            .contains("7  4  other  custom")
    );
    sandbox
        .run(other)
        .fails(2, &["other.txt is not the transform", "V1, v1"]);
    sandbox
        .run(&format!("{other} --decomposition ./other.txt"))
        .fails(2, &["two rows"]);
    sandbox
        .run(&format!("{other} --plot other.txt"))
        .fails(2, &["--plot"]);
}
