//! Runs the `console` blocks of the manual, each page in an empty folder of its own.

use std::path::{Path, PathBuf};

use crate::support::{Sandbox, repository};

struct Step {
    command: String,
    expected: Vec<String>,
}

/// `$ ` starts a command, which a backslash or a here-document continues. The other lines are its output.
fn steps(page: &str) -> Vec<Step> {
    let mut steps: Vec<Step> = Vec::new();
    let mut lines = page.lines();
    while lines.any(|line| line == "```console") {
        let mut block = lines.by_ref().take_while(|&line| line != "```");
        while let Some(line) = block.next() {
            let Some(command) = line.strip_prefix("$ ") else {
                steps
                    .last_mut()
                    .expect("a console block starts with a command")
                    .expected
                    .push(line.to_owned());
                continue;
            };
            let mut command = command.to_owned();
            while command.ends_with('\\')
                || command.contains("<<") && command.contains("EOF") && !command.ends_with("\nEOF")
            {
                command = format!(
                    "{command}\n{}",
                    block.next().expect("a command is cut short")
                );
            }
            steps.push(Step {
                command,
                expected: Vec::new(),
            });
        }
    }
    steps
}

/// `...` stands for any lines when it is alone, and for any text within a line.
fn lines_match(expected: &[String], actual: &[&str]) -> bool {
    match (expected, actual) {
        ([gap, rest @ ..], _) if gap.trim() == "..." => {
            (0..=actual.len()).any(|skip| lines_match(rest, &actual[skip..]))
        }
        ([line, rest @ ..], [first, others @ ..]) => {
            line_matches(line.trim_end(), first.trim_end()) && lines_match(rest, others)
        }
        _ => expected.is_empty() && actual.is_empty(),
    }
}

fn line_matches(expected: &str, actual: &str) -> bool {
    let Some((start, rest)) = expected.split_once("...") else {
        return expected == actual;
    };
    actual.strip_prefix(start).is_some_and(|tail| {
        (0..=tail.len())
            .filter_map(|skip| tail.get(skip..))
            .any(|end| line_matches(rest, end))
    })
}

fn pages() -> Vec<PathBuf> {
    let listed = [repository(""), repository("docs")]
        .into_iter()
        .flat_map(|folder| folder.read_dir().unwrap());
    let mut pages: Vec<PathBuf> = listed.map(|entry| entry.unwrap().path()).collect();
    pages.retain(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages.sort();
    pages
}

/// How many commands ran, or the first that went wrong. One must fail just when the page shows it print an error.
fn run_page(path: &Path) -> Result<usize, String> {
    let (sandbox, steps) = (
        Sandbox::new(),
        steps(&std::fs::read_to_string(path).unwrap()),
    );
    for Step { command, expected } in &steps {
        let run = sandbox.shell(&format!("exec 2>&1\n{command}"));
        let should_fail = expected.iter().any(|line| line.starts_with("error:"));
        if (run.status != Some(0)) != should_fail
            || !lines_match(expected, &run.stdout.lines().collect::<Vec<_>>())
        {
            let (page, expected) = (path.display(), expected.join("\n"));
            return Err(format!(
                "{page}\n$ {command}\n--- expected\n{expected}\n--- got, with status {:?}\n{}",
                run.status, run.stdout
            ));
        }
    }
    Ok(steps.len())
}

#[test]
fn the_manual_s_commands_print_what_it_shows() {
    let outcomes: Vec<_> = pages().iter().map(|page| run_page(page)).collect();
    let faults: Vec<String> = outcomes
        .iter()
        .filter_map(|outcome| outcome.clone().err())
        .collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(outcomes.iter().flatten().sum::<usize>() > 5);
}

#[test]
fn a_page_that_is_wrong_is_caught() {
    let outcome = |block: &str| {
        let sandbox = Sandbox::new();
        sandbox.write(
            "page.md",
            format!("```console\n{block}\n```\n```sh\n$ false\n```\n"),
        );
        run_page(&sandbox.path("page.md")).ok()
    };
    assert_eq!(
        outcome("$ cat > f <<'EOF'\nb\nEOF\n$ cat \\\n f; seq 9 12\nb\n...\n1...2"),
        Some(2)
    );
    for wrong in [
        "$ echo a\nb",
        "$ echo a",
        "$ seq 3\n1\n...\n2",
        "$ false",
        "$ echo error: none\nerror: none",
    ] {
        assert_eq!(outcome(wrong), None, "{wrong}");
    }
}
