//! The table of a comparison.

use serde_json::Value;

use super::columns::ColumnSpec;
use super::notes::{footnote_mark, notes};
use super::table::{ReportTable, TableFormat};
use crate::Result;
use crate::tools::compare::{Comparison, Entry};

/// The columns that say which core a row is.
const NAMING_KEYS: [&str; 9] = [
    "p",
    "n",
    "asked",
    "algorithm",
    "target",
    "cells",
    "lanes",
    "clocks_per_sample",
    "footnote",
];
/// CSV keeps new columns at the end. In a table for people, each first key is moved to follow the second.
const NEIGHBOURS: [(&str, &str); 10] = [
    ("direct_delay", "direct_cost"),
    ("delay", "lag"),
    ("gain_log2", "delay"),
    ("footnote", "published_additions"),
    ("estimated_flip_flops", "estimated_area"),
    ("direct_flip_flops", "direct_area"),
    ("flip_flops", "area"),
    ("cells", "target"),
    ("lanes", "cells"),
    ("worth_choosing", "fmax_mhz"),
];
/// What the paper's tables begin with.
const PAPER_KEYS: [&str; 13] = [
    "p",
    "n",
    "asked",
    "bound_multiplications",
    "published_multiplications",
    "published_additions",
    "textbook_multiplications",
    "textbook_additions",
    "multiplications",
    "additions",
    "negations",
    "operations",
    "footnote",
];
/// A printed page has no room for these, unless they are asked for.
const UNPRINTED_KEYS: [&str; 4] = [
    "decomposition",
    "architecture",
    "samples_per_clock_per_1000_area",
    "direct_structure",
];

/// The results of a sweep, and how to show them.
pub(crate) struct Report<'a> {
    /// At least one.
    pub(crate) comparisons: &'a [Comparison],
    pub(crate) catalogue: &'static [ColumnSpec],
    /// If empty, programs get every column, and people those of interest.
    pub(crate) chosen: Vec<&'static ColumnSpec>,
    pub(crate) is_paper: bool,
}

impl Report<'_> {
    fn entries(&self) -> Vec<&Entry> {
        let comparisons = self.comparisons.iter();
        comparisons
            .flat_map(|comparison| &comparison.entries)
            .collect()
    }

    /// The columns for people, in their order. One that is empty in every row is left out.
    fn shown(&self, format: TableFormat) -> Vec<&'static ColumnSpec> {
        if !self.chosen.is_empty() {
            return self.chosen.clone();
        }
        let (rows, mut columns) = (self.entries(), Vec::from_iter(self.catalogue));
        for (key, before) in NEIGHBOURS {
            let place = |key| columns.iter().position(|column| column.key == key);
            if let Some((from, before)) = place(key).zip(place(before)).filter(|(a, b)| a > b) {
                columns[before + 1..=from].rotate_right(1);
            }
        }
        let lead = |column: &ColumnSpec| {
            let place = PAPER_KEYS.iter().position(|&key| key == column.key);
            place.filter(|_| self.is_paper)
        };
        let is_unprinted = |key| {
            UNPRINTED_KEYS.contains(&key)
                || self.is_paper && ["algorithm", "latency"].contains(&key)
        };
        columns.retain(|column| {
            (lead(column).is_some() || (column.is_of_interest)(&rows))
                && !(format == TableFormat::Latex && is_unprinted(column.key))
                && (rows.iter()).any(|row| (column.figure)(row).is_some_and(|cell| !cell.is_null()))
        });
        columns.sort_by_key(|column| lead(column).unwrap_or(usize::MAX));
        columns
    }

    fn title(&self, column: &ColumnSpec) -> String {
        let is_optimised = || !self.entries()[0].manifest.asked.no_optimize;
        match column.key {
            "multiplications" | "additions" | "negations" | "operations"
                if self.is_paper && is_optimised() =>
            {
                format!("opt. {}", column.title)
            }
            _ => column.title.to_owned(),
        }
    }

    fn filled(&self, rows: &[&Entry], columns: &[&'static ColumnSpec]) -> ReportTable {
        let mut table = ReportTable::default();
        for column in columns {
            let cells = rows.iter().map(|entry| (column.figure)(entry));
            table.column(column.key, &self.title(column), cells);
        }
        table
    }

    /// The table for people. A row that repeats another's circuit may say so in place of its figures.
    pub(super) fn table(&self, rows: &[&Entry], format: TableFormat) -> ReportTable {
        let (columns, all) = (self.shown(format), self.entries());
        let mut table = self.filled(rows, &columns);
        table.is_chosen = !self.chosen.is_empty();
        let is_abridged = !self.is_paper && !table.is_chosen && format != TableFormat::Latex;
        let is_name = |key: &str| NAMING_KEYS.contains(&key) || key.starts_with("published");
        for (row, entry) in rows.iter().enumerate() {
            let repeat = repeat_note(entry).filter(|_| is_abridged);
            table.edit_row(row, |key, cell| match (key, &repeat) {
                ("worth_choosing", _) => *cell = entry.is_pareto_optimal.then_some("*").into(),
                ("footnote", _) => *cell = footnote_mark(entry, &all).into(),
                ("decomposition", Some(note)) => *cell = note.as_str().into(),
                (_, Some(_)) if !is_name(key) => *cell = Value::Null,
                _ => {}
            });
        }
        table.notes = notes(
            &all,
            &Vec::from_iter(columns.iter().map(|column| column.key)),
        );
        table
    }
}

fn repeat_note(entry: &Entry) -> Option<String> {
    let first = entry.same_as.as_ref()?;
    let algorithm = (first.asked != entry.asked).then(|| first.asked.clone());
    let clocks = (first.clocks_per_sample != entry.manifest.clocks_per_sample)
        .then(|| format!("at C = {}", first.clocks_per_sample));
    let words: Vec<String> = algorithm.into_iter().chain(clocks).collect();
    Some(format!("the same circuit as {}", words.join(" ")))
}

/// One table for programs and for print, and one for each comparison on a screen.
pub(crate) fn render(report: &Report, format: TableFormat) -> Result<String> {
    let all = report.entries();
    if matches!(format, TableFormat::Csv | TableFormat::Json) {
        let columns = match report.chosen.is_empty() {
            true => report.catalogue.iter().collect(),
            false => report.chosen.clone(),
        };
        return report.filled(&all, &columns).render(format);
    }
    let mut whole = report.table(&all, format);
    if report.comparisons.len() == 1 {
        return whole.render(format);
    }
    if format == TableFormat::Latex {
        let mut first = 0;
        for Comparison { title, entries, .. } in report.comparisons {
            whole.sections.push((first, title.clone()));
            first += entries.len();
        }
        return whole.render(format);
    }
    let mark = if format == TableFormat::Markdown {
        "### "
    } else {
        ""
    };
    let mut text = String::new();
    for Comparison { title, entries, .. } in report.comparisons {
        let mut table = report.table(&Vec::from_iter(entries), format);
        table.notes.clear();
        text += &format!("{mark}{title}\n\n{}\n", table.render(format)?);
    }
    Ok(text + &whole.notes.join("\n") + "\n")
}
