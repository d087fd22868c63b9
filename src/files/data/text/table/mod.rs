//! Tables and lists, as spreadsheets, NumPy and editors save them.

mod assignment;
mod cells;
mod heading;
mod plain;
mod rows;

pub(super) use cells::{cells, continues_value, is_blank, looks_grouped, without_comment};

use super::comments::{Comments, SLASH_STAR};
use super::lines::Lines;
use super::radix::radix_name;
use crate::Result;
use crate::files::data::intake::Intake;
use crate::files::data::reader::FormatReader;
use rows::Rows;

pub(super) struct TableReader {
    lines: Lines,
    /// Only block comments: whether `#` or `%` begins a comment depends on the cells around it.
    comments: Comments,
    radix: u32,
    rows: Rows,
    plain: Vec<i64>,
}

impl TableReader {
    pub(super) fn new(lines: Lines, radix: u32) -> Self {
        Self {
            lines,
            comments: Comments::new(&[], SLASH_STAR, b""),
            radix,
            rows: Rows::new(radix),
            plain: Vec::new(),
        }
    }
}

impl FormatReader for TableReader {
    fn advance(&mut self, intake: &mut Intake) -> Result<bool> {
        let Some((number, line)) = self.lines.next_line()? else {
            self.comments.finish()?;
            return self.rows.finish().map(|()| false);
        };
        let in_comment = self.comments.is_open();
        if let Some(width) = self.rows.plain_width().filter(|_| !in_comment)
            && plain::integers(line.as_bytes(), &mut self.plain)
            && self.plain.len() == width
        {
            self.rows.take_plain(number, &self.plain, intake)?;
        } else {
            let line = self.comments.strip(if in_comment {
                line
            } else {
                without_comment(line)
            });
            self.rows
                .take_line(number, without_comment(&line), intake)?;
        }
        Ok(true)
    }

    fn describe(&self) -> String {
        format!("{} text", radix_name(self.radix))
    }

    fn place(&self) -> Option<String> {
        let (line, column) = self.rows.last_value?;
        Some(format!("line {line}, column {column}"))
    }

    fn title(&self) -> Option<String> {
        let (line, text) = self.rows.last_heading.as_ref()?;
        Some(format!("line {line}, {text}"))
    }
}
