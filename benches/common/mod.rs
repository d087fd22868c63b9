//! The marked tables of the manual and the README, which the benchmarks rewrite.

mod regressions;

use std::ops::Range;
use std::path::{Path, PathBuf};

pub use regressions::{conclude, report_goal};

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

/// The built command.
pub const FFHT: &str = env!("CARGO_BIN_EXE_ffht");

const END: &str = "<!-- end -->";

/// A path in the checkout.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// `cargo bench` passes `--bench`, and `cargo test --all-targets` must not start a measurement.
pub fn is_asked_for() -> bool {
    std::env::args().any(|argument| argument == "--bench")
}

fn page_of(table: &str) -> &'static str {
    match table {
        "headline" => "README.md",
        "clock" | "logic delay" => "docs/clock.md",
        "filters" => "docs/filter-or-direct.md",
        _ => "docs/measurements.md",
    }
}

/// The page, and where in it the table `name` lies.
fn locate(name: &str) -> Result<(String, Range<usize>)> {
    let path = page_of(name);
    let page = std::fs::read_to_string(repository(path))?;
    let mark = format!("<!-- table: {name} -->\n");
    let start = page.find(&mark).ok_or(format!("{path} lacks {mark}"))? + mark.len();
    let length = page[start..]
        .find(END)
        .ok_or(format!("{path} lacks {END}"))?;
    Ok((page, start..start + length))
}

/// The cells of a table as the page has it, without its head.
pub fn recorded_rows(name: &str) -> Result<Vec<Vec<String>>> {
    let (page, place) = locate(name)?;
    let rows = page[place]
        .lines()
        .filter_map(|line| line.strip_prefix('|')?.strip_suffix('|'))
        .skip(2);
    Ok(rows
        .map(|row| row.split('|').map(|cell| cell.trim().to_owned()).collect())
        .collect())
}

/// What becomes of the new figures.
#[derive(Clone, Copy, clap::Args)]
pub struct Recording {
    /// Print the figures, and leave the docs alone
    #[arg(long)]
    pub dry_run: bool,
    /// Record figures that are worse than those in the docs, and do not fail on them
    #[arg(long)]
    accept: bool,
}

/// A table whose rows are known by their first cell.
pub struct Table<'a> {
    pub name: &'a str,
    pub head: &'a [&'a str],
    /// The first cells, in order.
    pub keys: Vec<String>,
    /// Stands under the table.
    pub method: String,
}

impl Table<'_> {
    fn markdown(&self, rows: &[Vec<String>]) -> String {
        let mut lines = vec![
            format!("| {} |", self.head.join(" | ")),
            format!("| --- |{}", " --: |".repeat(self.head.len() - 1)),
        ];
        let in_order = self.keys.iter().filter_map(|key| {
            rows.iter()
                .find(|row| row[0] == *key && row.len() == self.head.len())
        });
        lines.extend(in_order.map(|row| format!("| {} |", row.join(" | "))));
        format!("{}\n\n{}\n", lines.join("\n"), self.method)
    }

    /// Prints the new rows, and puts them on the page unless one has become worse. Rows that were not measured stay.
    pub fn publish(&self, mut rows: Vec<Vec<String>>, recording: Recording) -> Result<()> {
        println!("{}\n\n{}", self.name, self.markdown(&rows));
        let recorded = recorded_rows(self.name)?;
        let holds = recording.accept || regressions::holds(self.head, &rows, &recorded);
        if holds && !recording.dry_run {
            rows.extend(recorded);
            let (mut page, place) = locate(self.name)?;
            page.replace_range(place, &self.markdown(&rows));
            std::fs::write(repository(page_of(self.name)), page)?;
        }
        Ok(())
    }
}
