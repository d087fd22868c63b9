//! `--decomposition`: a user's own layers become a core, or are refused with what is wrong.

use ffht::{Cells, Core, Decomposition, Error, ErrorKind, Request, TransformSpec};

use crate::factors::{self, Factorisation, paper};
use crate::support::{Sandbox, repository};

pub fn shipped(p: u64, n: usize) -> String {
    std::fs::read_to_string(repository(&format!(
        "examples/decompositions/p{p}_n{n}.txt"
    )))
    .unwrap()
}

/// A core of plain cells, which takes no search.
pub fn build(p: u64, n: usize, text: &str) -> ffht::Result<Core> {
    let mut request = Request::transform(TransformSpec::new(p, n));
    request.cells = Cells::Plain;
    request.decomposition = Some(Decomposition::parse("mine", text)?);
    Core::generate(&request)
}

#[track_caller]
pub fn refusal(p: u64, n: usize, text: &str) -> Error {
    let error = build(p, n, text).err().expect("it was accepted");
    assert_eq!(error.kind(), ErrorKind::Request, "{error}");
    error
}

fn random_factorisation(random: &mut fastrand::Rng) -> Factorisation {
    let case = random.choice(paper()).unwrap();
    (0..random.usize(1..4)).fold(case, |case, _| case.with_random_layer(random))
}

#[test]
fn random_sparse_factorisations_are_accepted_and_right() {
    let (sandbox, mut random) = (Sandbox::new(), fastrand::Rng::with_seed(22));
    let ways = [
        "",
        "--inverse",
        "--spectrum packed",
        "--signal gaussian --direction both",
        "--inverse --spectrum packed",
        "--interface axis",
    ];
    for round in 0..14 {
        let case = random_factorisation(&mut random);
        let (file, text) = match random.bool() {
            true => ("mine.txt", case.equations()),
            false => ("mine.json", case.matrices()),
        };
        sandbox.write(file, text);
        let cells = if round < 12 { "plain" } else { "tuned" };
        let options = format!(
            "{} {} --cells {cells}",
            case.options(),
            ways[round % ways.len()]
        );
        sandbox
            .run(&format!(
                "generate {options} --decomposition {file} -o core --name core"
            ))
            .ok();
        // The folder must do without the file.
        std::fs::remove_file(sandbox.path(file)).unwrap();
        assert_eq!(sandbox.json("core/core.json")["algorithm"], "custom");
        sandbox.run("sim core --simulator model --quick").ok();
    }
}

#[test]
fn one_changed_coefficient_is_always_refused_and_located() {
    let mut random = fastrand::Rng::with_seed(23);
    for _ in 0..150 {
        let right = random_factorisation(&mut random);
        let mut wrong = right.clone();
        let (layer, row) = (random.usize(..right.factors.len()), random.usize(..right.n));
        let terms = &mut wrong.factors[layer][row];
        let term = random.usize(..terms.len());
        terms[term].1 = right.add(terms[term].1, right.random_unit(&mut random));
        let text = wrong.equations();
        let error = refusal(right.p, right.n, &text);

        let (expected, found) = (right.columns(), wrong.columns());
        let entries = (0..right.n).flat_map(|k| (0..right.n).map(move |i| (k, i)));
        let entries: Vec<_> = entries
            .filter(|&(k, i)| expected[i][k] != found[i][k])
            .collect();
        assert!(
            error
                .message()
                .contains(&format!(": {} entr", entries.len())),
            "{error}"
        );
        for (&(k, i), line) in entries.iter().take(12).zip(error.message().lines().skip(1)) {
            let [right, found] = [expected[i][k], found[i][k]].map(factors::text);
            assert_eq!(
                line,
                format!("  V{k}, v{i}: the right value is {right}, and the file's is {found}")
            );
        }

        // Another coefficient may do as well as the changed one, so the advice is tried.
        let help = error.help().unwrap();
        let parts: Vec<&str> = help.split('`').collect();
        let [place, old, _, new, ""] = parts[..] else {
            panic!("{error}")
        };
        let line: usize = place
            .rsplit(' ')
            .nth(1)
            .unwrap()
            .trim_end_matches(',')
            .parse()
            .unwrap();
        let old = old.strip_prefix("+ ").unwrap();
        let mut lines: Vec<String> = text.lines().map(str::to_owned).collect();
        lines[line - 1] += &format!(" - {old} {new}");
        assert!(
            build(right.p, right.n, &lines.join("\n")).is_ok(),
            "{error}"
        );
    }
}

#[test]
fn the_paper_as_printed_is_refused_at_its_misprints() {
    let misprinted = |p, n, changes: &[(&str, &str)]| {
        let change = |text: String, &(right, printed): &(&str, &str)| {
            assert!(text.contains(right), "{right}");
            text.replace(right, printed)
        };
        refusal(p, n, &changes.iter().fold(shipped(p, n), change)).to_string()
    };
    let error = misprinted(7, 12, &[("4 S1(3) + 6j S3(3)", "4 S1(3) + 6j S2(3)")]);
    assert!(
        error.contains("V11, v1: ") && error.contains("only V11 is wrong"),
        "{error}"
    );

    let first_layer = ("S2(1) = v10 - v2", "S2(1) = v10 + v2");
    let error = misprinted(
        7,
        16,
        &[
            first_layer,
            ("+ 4 S4(2)", "+ 2 S4(2)"),
            ("+ 4 S5(2)", "+ 2 S5(2)"),
        ],
    );
    for (equation, change) in [
        ("in S2(1) ", "`+ v2` becomes `- v2`"),
        ("in S9(3) ", "`+ 2 S4(2)` becomes `+ 4 S4(2)`"),
        ("in S11(3) ", "`+ 2 S5(2)` becomes `+ 4 S5(2)`"),
    ] {
        assert!(
            error
                .lines()
                .any(|line| line.contains(equation) && line.contains(change)),
            "{error}"
        );
    }

    // The printed matrices T themselves, as files of one factor.
    for (case, misprints) in [
        (4, &[(1, 11, [0, 2]), (7, 1, [0, 6])][..]),
        (5, &[(10, 2, [20, 0])]),
    ] {
        let mut whole = paper().swap_remove(case);
        let columns = whole.columns();
        let row = |k: usize| columns.iter().map(|column| column[k]).enumerate().collect();
        whole.factors = vec![(0..whole.n).map(row).collect()];
        misprints
            .iter()
            .for_each(|&(k, i, printed)| whole.factors[0][k][i].1 = printed);
        let error = refusal(whole.p, whole.n, &whole.matrices());
        assert_eq!(error.message().lines().count(), 1 + misprints.len());
        for &(k, i, printed) in misprints {
            let [right, printed] = [columns[i][k], printed].map(factors::text);
            let entry =
                format!("V{k}, v{i}: the right value is {right}, and the file's is {printed}");
            assert!(error.message().contains(&entry), "{error}");
        }
    }
}

#[test]
fn the_paper_s_algorithm_has_exactly_its_layers_and_its_counts() {
    let sandbox = Sandbox::new();
    let published = [(0, 8), (2, 16), (2, 22), (4, 44), (8, 56), (12, 60)];
    for (case, (multiplications, additions)) in paper().into_iter().zip(published) {
        let explain = format!("explain {} --algorithm paper", case.options());
        let shown = sandbox.run(&format!("{explain} --format equations")).ok();
        let [shown, file] =
            [shown, shipped(case.p, case.n)].map(|text| Decomposition::parse("", &text).unwrap());
        assert_eq!(shown, file);
        let counts = &sandbox
            .run(&format!("{explain} --no-optimize --format json"))
            .json()["operations"];
        assert_eq!(
            (&counts["multiplications"], &counts["additions"]),
            (&multiplications.into(), &additions.into())
        );
    }
}

#[test]
fn options_that_cannot_go_with_a_file_are_refused() {
    let sandbox = Sandbox::new();
    sandbox.write("mine.txt", shipped(7, 8));
    sandbox.write("taps.txt", "1,2,1");
    for (options, phrase) in [
        ("-p 7 -n 8 --algorithm radix2", "--algorithm"),
        ("-p 7 -n 8 --zeta 5+5j", "entries are wrong"),
        ("--convolve taps.txt -n 8 --sample-bits 4", "--convolve"),
        ("-p 8191 -n 2048", "1024"),
    ] {
        sandbox
            .run(&format!("generate {options} --decomposition mine.txt"))
            .fails(2, &[phrase]);
    }
    assert!(!sandbox.path("hdl_out").exists());
    sandbox
        .run("explain -p 7 -n 8 --decomposition absent.txt")
        .fails(2, &["cannot read absent.txt"]);
}

#[test]
fn the_header_s_command_makes_the_same_folder_from_the_copy_in_it() {
    let sandbox = Sandbox::new();
    sandbox.write("my file.json", paper()[2].matrices());
    sandbox
        .run("generate -p 7 -n 8 --lanes 2 --decomposition 'my file.json' -o first")
        .ok();
    let script = r#"set -e; rm 'my file.json'; cd first
        eval "$(sed -n 's|^//   ffht |ffht |p' ffht_p7_n8_l2.v) -o ../second"
        diff -r . ../second && ffht sim . --simulator icarus --quick"#;
    sandbox.shell(script).ok();
}
