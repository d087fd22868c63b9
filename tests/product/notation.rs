//! The syntax of a `--decomposition` file: what is read, what `explain` writes, and how faults are placed.

use ffht::{Decomposition, ErrorKind};

use crate::decompositions::{build, refusal, shipped};
use crate::factors::paper;
use crate::support::Sandbox;

/// What `explain` writes is the same transform, with the same layers and no more steps.
fn assert_reads_back(sandbox: &Sandbox, transform: &str, algorithm: &str) {
    let explain = format!("explain {transform} --minimize operations");
    let written = sandbox
        .run(&format!(
            "{explain} --algorithm {algorithm} --format equations"
        ))
        .ok();
    sandbox.write("layers.txt", &written);
    let again = sandbox
        .run(&format!(
            "{explain} --decomposition layers.txt --format equations"
        ))
        .ok();
    let [equations, equations_again] =
        [&written, &again].map(|text| Decomposition::parse("", text).unwrap());
    assert_eq!(equations, equations_again, "{transform} {algorithm}");
    let counts = |text: &str| {
        text.lines()
            .nth(1)
            .unwrap()
            .split([':', ','])
            .skip(1)
            .take(2)
            .collect::<String>()
    };
    assert_eq!(counts(&written), counts(&again), "{transform} {algorithm}");
}

#[test]
fn the_equations_of_every_algorithm_read_back() {
    let sandbox = Sandbox::new();
    for algorithm in [
        "auto",
        "paper",
        "hadamard",
        "direct",
        "radix2",
        "radix4",
        "split-radix",
        "rader-brenner",
        "winograd",
    ] {
        assert_reads_back(&sandbox, "-p 31 -n 16", algorithm);
    }
    for (transform, algorithm) in [
        ("-p 8191 -n 7", "rader"),
        ("-p 8191 -n 15", "prime-factor"),
        ("-p 199 -n 25", "cooley-tukey"),
        ("-p 7 -n 1", "auto"),
        ("-p 47 -n 8 --inverse", "radix2"),
        ("-p 7 -n 16 --signal gaussian", "split-radix"),
        ("-p 7 -n 12 --spectrum packed", "winograd"),
        ("-p 7 -n 12 --inverse", "paper"),
        ("-p 7 -n 6 --inverse --spectrum packed", "direct"),
        ("-p 3 -n 7", "hadamard"),
        ("-p 3 -n 13 --inverse", "direct"),
        ("-p 3 -n 4 --degree 3 --signal gaussian", "radix2"),
    ] {
        assert_reads_back(&sandbox, transform, algorithm);
    }
}

#[test]
fn every_spelling_of_the_notation_is_read() {
    let text = "\u{feff}# The paper's notation.\r\nS0(1) = v3 - v1,  S_1(1) = (v_3 + v_1)\r\nS_{2}(1) = v0 − v2; S3(1) = v0 +\n v2\n\
                V3 = 1*S0(1) + S2(1) + 0 v1  # any earlier layer\nV0 = S1(1) + v0 + v2\n\
                V1 = (3+6j) S0(1) + jS0(1) + 3S0(1)\n  + S2(1)\nV2 = S3(1) + -1 * S1(1) + 0";
    let sandbox = Sandbox::new();
    sandbox.write("mine.txt", text);
    let shown = sandbox
        .run("explain -p 7 -n 4 --decomposition mine.txt --cells plain")
        .ok();
    assert!(
        shown.contains("V1 = (3+6j) S0(1) + j S0(1) + 3 S0(1) + S2(1)"),
        "{shown}"
    );
    sandbox
        .run("generate -p 7 -n 4 --decomposition mine.txt --cells plain -o core")
        .ok();
    sandbox.run("sim core --simulator model --exhaustive").ok();
}

#[test]
fn faults_of_a_file_are_named_with_their_place() {
    for (text, fault) in [
        ("V0 = v0 +\n\n", "line 3, column 1: expected a term"),
        (
            "# é\nV0 = v0 v1",
            "line 2, column 9: expected `+`, `-` or the end",
        ),
        ("V0 = 3 + 6j v1", "line 1, column 8: expected a name"),
        (
            "V0 = 2.5 v1",
            "line 1, column 6: the coefficient `2.5` is not an integer",
        ),
        ("V0 = 3 (v0 + v1)", "line 1, column 8: a sum in parentheses"),
        ("V0 = S1(1)", "line 1, column 6: S1(1) has no equation"),
        (
            "S0(1) = v0\nS1(1) = S0(1)\nV0 = v0",
            "line 2, column 9: layer 1 cannot read S0(1)",
        ),
        (
            "S0(2) = v0\nV0 = v0",
            "line 1, column 1: there is a layer 2, but no layer 1",
        ),
        (
            "V0 = v0\n  V0 = v1",
            "line 2, column 3: V0 is defined on line 1 already",
        ),
        ("V0 = v0, V1 = V0", "line 1, column 15: V0 is an output"),
        ("S0(1001) = v0", "at most 1000 layers"),
        ("", "no equation for an output"),
        (
            "V0 = v0\nV1 = v2",
            "line 2: a transform of length 2 has no v2",
        ),
        ("V0 = v0 + v1", "V1 is not defined"),
        ("V0 = v0, V1 = Im v0", "no word Im v0"),
        ("V0 = v0, V1 = (x) v0", "the coefficient x is not in"),
        ("v0 = V0, v1 = V1", "add --inverse"),
        (
            "{\"factors\": [[[1, 1],\n [1, \"6k\"]]]}",
            "line 2, column 9: the entry \"6k\" is not a number",
        ),
        (
            "{\"factors\": [[[1, 1], [1, 6]], [[1, 0, 0]]]}",
            "row 0 of factor 2 has 3 entries, but factor 1 has 2 rows",
        ),
        ("{\"factors\": [[[1, 0.5]]]}", "column 21: invalid value"),
        ("{\"layers\": []}", "missing field `factors`"),
        (
            &format!("V0 = v0{}", "+v1".repeat(1 << 18)),
            "at most 262144 terms",
        ),
    ] {
        let error = refusal(7, 2, text).to_string();
        assert!(error.contains(fault), "{fault}: {error}");
    }
}

#[test]
fn damaged_files_never_panic() {
    let mut random = fastrand::Rng::with_seed(24);
    let case = paper().swap_remove(1);
    let sources = [shipped(7, 6), case.equations(), case.matrices()];
    let pieces = [
        "(",
        ")",
        "[",
        "]",
        "{",
        "\"",
        "-",
        "+",
        "=",
        ",",
        "\n",
        "j",
        "x^9",
        "0",
        "1",
        "S",
        "v",
        "V",
        "Im ",
        "é",
        "4294967295",
        "1e400",
        "_",
        "#",
    ];
    let mut accepted = 0;
    for round in 0..3000 {
        let mut text: Vec<char> = sources[round % sources.len()].chars().collect();
        for _ in 0..random.usize(1..4) {
            let start = random.usize(..text.len());
            let end = text
                .len()
                .min(start + random.choice([0, 1, 1, 2, 30]).unwrap());
            text.splice(start..end, random.choice(pieces).unwrap().chars());
        }
        match build(7, 6, &String::from_iter(&text)) {
            Ok(_) => accepted += 1,
            Err(error) => assert_eq!(
                error.kind(),
                ErrorKind::Request,
                "{error}\n{}",
                String::from_iter(text)
            ),
        }
    }
    // Damage to a comment is harmless.
    assert!((1..600).contains(&accepted), "{accepted}");
}

#[test]
fn every_kind_of_line_end_gives_the_same_layers_and_line_numbers() {
    let text = shipped(7, 8);
    for end in ["\r\n", "\r"] {
        let parsed = |text: &str| Decomposition::parse("", text).unwrap();
        assert_eq!(parsed(&text.replace('\n', end)), parsed(&text));
        let error = refusal(7, 2, &format!("# title{end}V0 = v0{end}V1 = v0 v1"));
        assert!(error.message().contains("line 3, column 9"), "{error}");
    }
}
