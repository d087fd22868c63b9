//! Intel HEX as Quartus writes it for a memory: one word in each record, most significant byte first, at the word's address.

use ihex::Record;

use crate::files::data::channels::ChannelKind;
use crate::files::data::fault::{on_line, refusal};
use crate::files::data::intake::Intake;
use crate::files::data::number::{Numeral, Pattern, WordType};
use crate::files::data::reader::{FormatReader, finished};
use crate::files::data::text::addresses::AddressedWords;
use crate::files::data::text::lines::Lines;
use crate::files::data::text::radix::agreed_radix;
use crate::files::data::text::table::is_blank;
use crate::{Error, Result};

pub(super) fn recognises(head: &str) -> bool {
    let first = head.split_whitespace().next();
    (first.and_then(|word| word.strip_prefix(':'))).is_some_and(|record| {
        record.len() >= 10 && record.bytes().all(|byte| byte.is_ascii_hexdigit())
    })
}

fn only_bytes() -> Error {
    refusal(
        "it is Intel HEX without one word in each record, so it does not say how its bytes make words",
        "save the memory as a .mif file",
    )
}

pub(super) fn read(mut lines: Lines, intake: &mut Intake) -> Result<Box<dyn FormatReader>> {
    intake.set_channels(1, ChannelKind::Parts)?;
    agreed_radix(16, intake.options.radix)?;
    intake.expect_memory_words();
    let mut held = AddressedWords::new(intake);
    let (mut base, mut size, mut count, mut has_ended) = (0, None, 0, false);
    while let Some((number, line)) = lines.next_line()? {
        let line = line.trim_matches(is_blank);
        if line.is_empty() {
            continue;
        }
        let fault = |cause: String| on_line(number, &refusal(cause, "save the file again"));
        match Record::from_record_string(line) {
            _ if has_ended => return Err(fault("it follows the last Intel HEX record".into())),
            Err(cause) => return Err(fault(format!("its Intel HEX record is damaged: {cause}"))),
            Ok(Record::Data { offset, value }) => {
                if *size.get_or_insert(value.len()) != value.len()
                    || !(1..=8).contains(&value.len())
                {
                    return Err(only_bytes());
                }
                let bits = value
                    .iter()
                    .fold(0, |word, &byte| word << 8 | u64::from(byte));
                // A record holds whole bytes, so the memory's words may be narrower than it.
                let word = Pattern {
                    written: 8 * value.len() as u8,
                    ..Pattern::new(bits, WordType::default())
                };
                held.set(base + u64::from(offset), Numeral::Pattern(word))?;
                count += 1;
            }
            Ok(Record::ExtendedSegmentAddress(segment)) => base = u64::from(segment) << 4,
            Ok(Record::ExtendedLinearAddress(high)) => base = u64::from(high) << 16,
            Ok(Record::EndOfFile) => has_ended = true,
            Ok(_) => {}
        }
    }
    if !has_ended {
        return Err(refusal(
            "it is Intel HEX with no end-of-file record",
            "the file may have been cut short",
        ));
    }
    // Addresses that step by the record's length count bytes, and one record alone does not show its step.
    if size > Some(1) && (count == 1 || held.len() > 2 * count - 2) {
        return Err(only_bytes());
    }
    held.deliver(0, intake)?;
    finished("Intel HEX")
}
