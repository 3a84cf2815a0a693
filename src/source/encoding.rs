//! Files as people save them: byte-order marks, UTF-16, legacy encodings and all three line ends.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::line_ends::LineEnds;

/// How a file was stored, so that saving can keep it so.
#[derive(Clone, Debug)]
pub struct Storage {
    encoding: &'static Encoding,
    byte_order_mark: bool,
    line_ends: LineEnds,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum EncodingError {
    #[error("this is a binary file, not a program")]
    Binary,
    #[error("the file is marked as {0}, but its bytes are not")]
    Malformed(&'static str),
    #[error("the file is in {encoding}, which has no `{character}`")]
    Unmappable { encoding: &'static str, character: char },
}

pub fn decode(bytes: &[u8]) -> Result<(Cow<'_, str>, Storage), EncodingError> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
    let malformed =
        if mark > 0 { EncodingError::Malformed(encoding.name()) } else { EncodingError::Binary };
    let text = text.ok_or(malformed)?;
    if text.contains('\0') {
        return Err(EncodingError::Binary);
    }
    let line_ends = LineEnds::of(&text);
    Ok((text, Storage { encoding, byte_order_mark: mark > 0, line_ends }))
}

/// Programs are mostly ASCII, so in UTF-16 every other byte is mostly zero.
fn guess(bytes: &[u8]) -> &'static Encoding {
    let head = &bytes[..bytes.len().min(512)];
    let mostly_zero = |from| {
        4 * head.iter().skip(from).step_by(2).filter(|&&byte| byte == 0).count() > head.len()
    };
    match (mostly_zero(0), mostly_zero(1)) {
        (true, false) => UTF_16BE,
        (false, true) => UTF_16LE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => guess_legacy(bytes),
    }
}

/// Windows-1252 has a character for every byte, so it keeps a file whole if the guess does not fit.
fn guess_legacy(bytes: &[u8]) -> &'static Encoding {
    const ENOUGH: usize = 1 << 16;
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let lines = bytes.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.is_ascii());
    let sample: Vec<u8> = lines.flatten().copied().take(ENOUGH).collect();
    detector.feed(&sample, sample.len() < ENOUGH);
    let guess = detector.guess(None, Utf8Detection::Deny);
    if guess.decode_without_bom_handling_and_without_replacement(bytes).is_some() {
        guess
    } else {
        WINDOWS_1252
    }
}

impl Default for Storage {
    fn default() -> Self {
        Self { encoding: UTF_8, byte_order_mark: false, line_ends: LineEnds::Lf }
    }
}

impl Storage {
    pub fn is_utf8(&self) -> bool {
        self.encoding == UTF_8
    }

    /// The bytes for `text`, whose lines end in `\n`.
    pub fn encode(&self, text: &str) -> Result<Vec<u8>, EncodingError> {
        let mark = if self.byte_order_mark { "\u{feff}" } else { "" };
        let text = format!("{mark}{}", self.line_ends.restore(text));
        // encoding_rs reads UTF-16 but does not write it.
        if self.encoding == UTF_16LE {
            return Ok(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        }
        if self.encoding == UTF_16BE {
            return Ok(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        }
        match text.chars().find(|c| self.encoding.encode(c.encode_utf8(&mut [0; 4])).2) {
            Some(character) => {
                Err(EncodingError::Unmappable { encoding: self.encoding.name(), character })
            }
            None => Ok(self.encoding.encode(&text).0.into_owned()),
        }
    }
}
