//! Frames as RFC 1662 has them: flags, escapes and a 16-bit checksum.

use crc::{CRC_16_IBM_SDLC, Crc};

const FLAG: u8 = 0x7e;
const ESCAPE: u8 = 0x7d;
/// Ctrl-X. With Ctrl-C and Enter after it, the Tang Nano 20K's USB bridge leaves the line for its own shell.
const CANCEL: u8 = 0x18;
const ESCAPED_BIT: u8 = 0x20;
const CHECKSUM: Crc<u16> = Crc::<u16>::new(&CRC_16_IBM_SDLC);
/// No frame of a board is longer, with every byte escaped.
pub(super) const LONGEST_FRAME: usize = 2 * (1 + 256 + 2) + 2;

pub(super) fn encode(contents: &[u8]) -> Vec<u8> {
    let checksum = CHECKSUM.checksum(contents).to_le_bytes();
    let mut frame = vec![FLAG];
    for &byte in contents.iter().chain(&checksum) {
        match byte {
            FLAG | ESCAPE | CANCEL => frame.extend([ESCAPE, byte ^ ESCAPED_BIT]),
            _ => frame.push(byte),
        }
    }
    frame.push(FLAG);
    frame
}

#[derive(Default)]
pub(super) struct Deframer {
    since_flag: Vec<u8>,
    escaped: bool,
}

impl Deframer {
    /// The contents of the frame that `byte` ends, if its checksum is right.
    pub(super) fn push(&mut self, byte: u8) -> Option<Vec<u8>> {
        let escaped = std::mem::replace(&mut self.escaped, byte == ESCAPE);
        match byte {
            FLAG => {
                let frame = std::mem::take(&mut self.since_flag);
                let (contents, checksum) = frame.split_last_chunk()?;
                let is_sound = CHECKSUM.checksum(contents).to_le_bytes() == *checksum;
                return (is_sound && !escaped).then(|| contents.to_vec());
            }
            ESCAPE => {}
            _ if self.since_flag.len() > LONGEST_FRAME => {}
            _ if escaped => self.since_flag.push(byte ^ ESCAPED_BIT),
            _ => self.since_flag.push(byte),
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn frames(bytes: &[u8]) -> Vec<Vec<u8>> {
        let mut deframer = Deframer::default();
        let found = bytes.iter().filter_map(|&byte| deframer.push(byte));
        found.collect()
    }

    #[test]
    fn the_manual_s_frames_are_these() {
        assert_eq!(encode(&[0]), [0x7e, 0x00, 0x78, 0xf0, 0x7e]);
        assert_eq!(encode(b"123456789")[10..], [0x6e, 0x90, 0x7e]);
    }

    #[test]
    fn no_frame_spells_the_break_in_of_the_tang_nano_s_bridge() {
        // Some of these have the byte in their checksums too.
        for last in 0..=u8::MAX {
            let contents = [CANCEL, 0x03, 0x0d, last];
            assert!(!encode(&contents).contains(&CANCEL));
            assert_eq!(frames(&encode(&contents)), [contents]);
        }
    }

    #[test]
    fn a_lost_byte_or_a_wrong_bit_loses_its_frame_and_not_the_next() {
        let mut random = fastrand::Rng::with_seed(16);
        for _ in 0..40 {
            let byte = |_| [0, FLAG, ESCAPE, random.u8(..)][random.usize(..4)];
            let contents: Vec<u8> = (0..20).map(byte).collect();
            let frame = encode(&contents);
            assert_eq!(frames(&frame), [&contents[..]]);
            for place in 1..frame.len() - 1 {
                let (mut short, mut wrong) = (frame.clone(), frame.clone());
                short.remove(place);
                wrong[place] ^= 1 << random.u8(..8);
                for harmed in [short, wrong] {
                    let mut found = frames(&[harmed, encode(&[7])].concat());
                    assert_eq!(found.pop(), Some(vec![7]));
                    assert!(found.is_empty(), "{contents:?} at {place}");
                }
            }
        }
    }
}
