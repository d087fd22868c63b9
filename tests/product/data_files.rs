//! Files of other tools, in and out.

use crate::hardware::with_python;
use crate::support::{Sandbox, repository};

/// The taps, or a phrase of the refusal.
type Outcome = Result<&'static [i64], &'static str>;

#[test]
fn each_tool_s_tap_file_gives_its_taps_or_a_question() {
    let usual = Ok(&[-3, 9, 5][..]);
    let cases: [(&str, &str, Outcome); 18] = [
        ("first-tap.coe", "", usual),
        ("first-word.coe", "", usual),
        ("one-line.coe", "", usual),
        ("hex.coe", "", usual),
        ("signed-hex.h", "", usual),
        ("block-comment.h", "", usual),
        ("decimal.mif", "", usual),
        ("keyed.csv", "", usual),
        ("literals.mem", "", usual),
        ("binary-words.mif", "", usual),
        ("binary-words.mif", "--radix 2", usual),
        ("hex-words.hex", "", Ok(&[-3, -2, 16, 64])),
        ("hex-words.hex", "--radix 16", Ok(&[-3, -2, 16, 64])),
        ("hex-like-float.hex", "", Err("--radix 16")),
        ("hex-like-float.hex", "--radix 16", Ok(&[16, 226, 16])),
        ("chip-string.txt", "", Err("looks like seven chips")),
        ("fractions.txt", "", Err("--tap-bits")),
        ("fractions.txt", "--tap-bits 8", Ok(&[32, 64, 32])),
    ];
    for (name, options, expected) in cases {
        let sandbox = Sandbox::new();
        std::fs::copy(repository("tests/taps").join(name), sandbox.path(name)).unwrap();
        let run = sandbox.run(&format!(
            "generate --convolve {name} -n 8 --sample-bits 4 -p 8191 --name f -o core {options}"
        ));
        match expected {
            Err(phrase) => run.fails(2, &[name, phrase]),
            Ok(taps) => {
                assert!(
                    run.stderr.starts_with(&format!("Read {name} as ")),
                    "{run:?}"
                );
                run.ok();
                let filter = &sandbox.json("core/f.json")["convolution"];
                assert_eq!(filter["taps"], serde_json::json!(taps), "{name}");
                assert_eq!(
                    filter["tap_scale"],
                    if name == "fractions.txt" { 7 } else { 0 }
                );
            }
        }
    }
}

#[test]
fn numpy_and_scipy_s_files_are_read_and_they_read_ours() {
    let report = with_python(&Sandbox::new(), "python \"$SCRIPTS/numpy_files.py\"").ok();
    assert!(report.starts_with("PASS"), "{report}");
}

#[test]
fn results_go_to_a_file_whole_or_not_at_all() {
    let sandbox = Sandbox::new();
    sandbox.write("taps.txt", "1,-2");
    sandbox.write("in.mem", "1 f 0 7");
    sandbox.write("bad.csv", "1,2,3,4\n".repeat(20_000) + "1,2,x,4");
    sandbox
        .run("generate --convolve taps.txt -n 4 --sample-bits 4 -o core")
        .ok();
    let sim = "sim core --simulator model --input";

    let run = sandbox.run(&format!("{sim} in.mem --radix 16 -o out.csv"));
    let shown = "Read in.mem as hexadecimal words: 4 values from -1 to 7: 1, -1, 0, 7\n";
    assert!(run.stderr.starts_with(shown), "{run:?}");
    assert_eq!(run.ok(), "");
    assert_eq!(sandbox.read("out.csv"), "-13,-3,2,7\n");

    for (command, phrase) in [
        ("transform -p 7 -n 4 bad.csv -o out.csv", "line 20001"),
        (
            "transform -p 7 -n 4 out.csv -o ./out.csv",
            "it is the input",
        ),
        ("transform -p 7 -n 4 bad.csv -o out.xlsx", ".npy"),
        (
            "transform -p 7 -n 4 bad.csv -o absent/out.csv",
            "cannot write",
        ),
        (
            "transform -p 2^61-1 -n 4 bad.csv -o out.wav",
            "32 signed bits",
        ),
        ("transform -p 7 -n 4 bad.csv --radix 3", "2, 10 or 16"),
        ("sim core --radix 16", "--input"),
        ("sim core -o out.csv", "--input"),
        ("generate -p 7 -n 4 --radix 16", "--convolve"),
    ] {
        sandbox.run(command).fails(2, &[phrase]);
    }
    assert_eq!(sandbox.read("out.csv"), "-13,-3,2,7\n");
    assert_eq!(sandbox.path("").read_dir().unwrap().count(), 5);
}

#[test]
fn no_output_takes_the_place_of_an_input() {
    let sandbox = Sandbox::new();
    sandbox.write("taps.csv", "1,2,3\n");
    sandbox.write("in.csv", "1\n2\n");
    let filter = "--filter taps.csv --sample-bits 4";
    sandbox
        .run(&format!(
            "generate {filter} --reload --tap-bits 4 --name f -o core"
        ))
        .ok();
    let sim = "sim core --simulator model --input in.csv --taps taps.csv";
    for (command, file) in [
        (format!("{sim} --vcd"), "in.csv"),
        (format!("{sim} --vcd"), "core/f.v"),
        (format!("{sim} -o"), "taps.csv"),
        (format!("{sim} -o"), "core/f_taps.txt"),
        (format!("compare {filter} --plot"), "taps.csv"),
    ] {
        let before = sandbox.read(file);
        sandbox
            .run(&format!("{command} {file}"))
            .fails(2, &["it is the input"]);
        assert_eq!(sandbox.read(file), before);
    }
}
