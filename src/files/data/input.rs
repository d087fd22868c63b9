//! The one way into a file: tells its format, and runs that format's reader.

use super::fault::prefixed;
use super::intake::Intake;
use super::origin::DataOrigin;
use super::reader::FormatReader;
use super::{binary, text};
use crate::{Error, Result};

pub(super) struct DataFile {
    name: String,
    pub(super) reader: Box<dyn FormatReader>,
    pub(super) intake: Intake,
    ended: bool,
}

fn named(name: &str, fault: &Error) -> Error {
    let has_place = ["line ", "value ", "address "]
        .iter()
        .any(|place| fault.message().starts_with(place));
    prefixed(
        format_args!("{name}{} ", if has_place { ',' } else { ':' }),
        fault,
    )
}

impl DataFile {
    pub(super) fn new(origin: &mut DataOrigin, mut intake: Intake) -> Result<Self> {
        intake.options.check()?;
        let name = origin.path.display().to_string();
        let own = origin.path.extension().unwrap_or_default();
        let own = own.to_string_lossy().to_lowercase();
        let extension = intake.options.read_as.clone().unwrap_or(own);
        let source = origin.bytes()?;
        let reader = match binary::BinaryFormat::of(&extension, &origin.start) {
            Some(format) => format.open(source, origin, &mut intake),
            None => text::open(source, origin, &extension, &mut intake).map_err(|fault| {
                // A file that is no text may be raw samples under another name.
                match text::is_binary(&fault) {
                    true => fault.offering(binary::raw_offers(&origin.start, intake.words)),
                    false => fault,
                }
            }),
        };
        Ok(Self {
            reader: reader.map_err(|fault| named(&name, &fault))?,
            name,
            intake,
            ended: false,
        })
    }

    /// Reads some more. False once the file has ended.
    pub(super) fn advance(&mut self) -> Result<bool> {
        if !self.ended {
            let more = self.reader.advance(&mut self.intake);
            self.ended = !more.map_err(|fault| self.named(&fault))?;
            let checked = match self.ended {
                true => self.intake.finish(),
                false => self.intake.check_so_far(),
            };
            checked.map_err(|fault| self.named(&fault))?;
        }
        Ok(!self.ended)
    }

    pub(super) fn named(&self, fault: &Error) -> Error {
        named(&self.name, fault)
    }

    /// `fault`, at the latest value.
    pub(super) fn placed(&self, fault: &Error) -> Error {
        match self.reader.place() {
            Some(place) => self.named(&prefixed(format_args!("{place}: "), fault)),
            None => self.named(fault),
        }
    }

    pub(super) fn has_no(&self, what: &str) -> Error {
        let cause = match self.reader.title() {
            Some(_) => "every line is blank, a comment or a heading",
            None => "it is empty, but for any header or comments",
        };
        Error::request(format!("{} has no {what}: {cause}", self.name))
    }

    /// How a refusal's help shows this way to read the file: its first `values`, and any line that it skips.
    pub(super) fn preview(&self, values: String) -> String {
        match self.reader.title() {
            Some(title) => format!("{values} (below {title})"),
            None => values,
        }
    }

    /// The line that shows the user what was read. `contents` has the count, the range and some values.
    pub(super) fn summary(&self, contents: &str) -> String {
        let channel = match self.intake.options.channel {
            Some(channel) => format!(", channel {channel}"),
            None => String::new(),
        };
        let read = format!(
            "Read {} as {}{channel}: {contents}",
            self.name,
            self.reader.describe()
        );
        let title = (self.reader.title()).map(|title| format!("{title}, is a heading"));
        let remarks = title.into_iter().chain(self.intake.remarks());
        remarks.fold(read, |line, remark| line + "; " + &remark)
    }
}
