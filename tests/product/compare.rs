//! `ffht compare`: its rows, formats, plots and cache.

use serde_json::Value;

use crate::support::Sandbox;

fn rows(sandbox: &Sandbox, arguments: &str) -> Vec<Value> {
    let json = sandbox
        .run(&format!("compare {arguments} --format json"))
        .json();
    json.as_array().unwrap().clone()
}

/// The values of `keys` in each row, as in `7/4 7/8`.
fn columns(rows: &[Value], keys: &[&str]) -> String {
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

#[test]
fn the_papers_tables_have_its_figures_beside_ours() {
    let rows = rows(&Sandbox::new(), "--paper");
    let keys = [
        "n",
        "asked",
        "published_multiplications",
        "published_additions",
    ];
    assert_eq!(
        columns(&rows, &keys),
        "8/radix2/4/26 8/radix4/12/48 8/split-radix/8/42 8/rader-brenner/2/24 8/paper/2/22 8/auto/2/22 \
         16/radix2/20/74 16/radix4/14/70 16/split-radix/12/64 16/rader-brenner/10/64 16/paper/10/60 16/auto/10/60"
    );
    assert!(rows.iter().all(|row| row["additions"].as_u64() > Some(0)));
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
    assert!(!sandbox.read("bars.svg").contains("hadamard"));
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
fn the_plot_has_a_dot_for_each_core_and_the_page_stands_alone() {
    let sandbox = Sandbox::new();
    let rows = rows(
        &sandbox,
        "-p 3,7 -n 2,4,8 --plot area.svg --html '<b>&.html'",
    );
    let (svg, page) = (sandbox.read("area.svg"), sandbox.read("<b>&.html"));
    sandbox
        .shell("python3 -c 'import xml.dom.minidom as dom; dom.parse(\"area.svg\")'")
        .ok();
    assert_eq!(svg.matches("<circle").count(), rows.len());
    for row in &rows {
        let p = row["p"].as_str().unwrap();
        let dot = format!(
            "<title>p = {p} at {}: {}</title>",
            row["n"], row["estimated_area"]
        );
        assert!(svg.contains(&dot) && page.contains(&dot), "{dot}");
    }
    assert_eq!(page.matches("<tr>").count(), 1 + rows.len());
    assert!(page.contains("&lt;b&gt;&amp;.html") && !page.contains("<b>"));
    assert!(!page.contains("src=") && !page.replace("href=\"data:", "").contains("href="));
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
    assert!(
        svg.contains("throughput (samples a clock)") && svg.contains("area (Xilinx LUT sites)")
    );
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
fn lines_join_only_related_cores_and_targets_share_no_axis() {
    let sandbox = Sandbox::new();
    let plot = |sweep: &str| {
        sandbox
            .run(&format!("compare {sweep} --plot area.svg"))
            .ok();
        let svg = sandbox.read("area.svg");
        ["<polyline", "font-weight"].map(|mark| svg.matches(mark).count())
    };
    assert_eq!(plot("-p 7 -n 2,3,4,6"), [2, 1]);
    assert_eq!(plot("-p 3,7,11 -n 4"), [0, 1]);
    assert_eq!(plot("-p 7 -n 2,4 --target ice40,xilinx7"), [2, 2]);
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
fn a_tool_that_fails_on_one_filter_spoils_no_other_row() {
    let sandbox = Sandbox::new();
    sandbox.shell(WATCHED_YOSYS).ok();
    sandbox.write("refuse", "synth_xilinx\n");
    let run = sandbox.shell(
        "FFHT_YOSYS=./yosys ffht compare --tap-counts 2 --tap-bits 2 --sample-bits 2 --clocks-per-sample 64 \
         --target ice40,xilinx7 --synth --no-place --no-check --jobs 2 --format json",
    );
    run.fails(3, &["yosys"]);
    let rows: Vec<Value> = serde_json::from_str(&run.stdout).unwrap();
    assert!(rows[0]["figures"] == "measured" && rows[0]["note"].is_null());
    assert!(rows[1]["figures"] == "estimated" && rows[1]["area"].is_u64());
    assert!(rows[1]["note"].as_str().unwrap().contains("yosys"));
}
