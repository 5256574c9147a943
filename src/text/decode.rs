//! The one place where bytes become text.

use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252, WINDOWS_1253};

use crate::error::{Error, Result};
use crate::limits::FILE_BYTES;

/// Decoded input, with `\n` for every line ending.
pub(crate) struct Text {
    pub(crate) content: String,
    /// Set when the encoding had to be guessed.
    pub(crate) warning: Option<String>,
}

pub(crate) fn read_file(path: &Path) -> Result<Text> {
    let read = || {
        let metadata = path.metadata().map_err(unreadable)?;
        if metadata.is_dir() {
            return Err(Error::new("this is a folder, not a file"));
        }
        if metadata.len() > FILE_BYTES {
            return Err(too_large());
        }
        read_stream(File::open(path).map_err(unreadable)?, metadata.len() as usize)
    };
    let mut text = read().map_err(|error| error.in_file(path.display()))?;
    text.warning = text.warning.map(|warning| format!("{}: {warning}", path.display()));
    Ok(text)
}

pub(crate) fn read_stream(stream: impl Read, expected_size: usize) -> Result<Text> {
    let mut bytes = Vec::with_capacity(expected_size + 1);
    stream.take(FILE_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() as u64 > FILE_BYTES {
        return Err(too_large());
    }
    decode(bytes)
}

fn too_large() -> Error {
    Error::new(format!("the file is larger than the limit of {} MiB", FILE_BYTES >> 20))
}

fn unreadable(error: std::io::Error) -> Error {
    match error.kind() {
        ErrorKind::NotFound => Error::new("no such file"),
        _ => Error::new(format!("cannot read the file: {error}")),
    }
}

pub(crate) fn decode(bytes: Vec<u8>) -> Result<Text> {
    let marked = Encoding::for_bom(&bytes).or_else(|| unmarked_utf16(&bytes).map(|encoding| (encoding, 0)));
    let (mut content, warning) = match marked {
        Some((encoding, mark)) => (decode_as(encoding, &bytes[mark..])?, None),
        None => match String::from_utf8(bytes) {
            Ok(content) => (content, None),
            Err(error) => {
                let encoding = guess_code_page(error.as_bytes());
                let warning = format!("not UTF-8, so read as {}; save it as UTF-8 if that is wrong", encoding.name());
                (decode_as(encoding, error.as_bytes())?, Some(warning))
            }
        },
    };
    if content.contains('\0') {
        return Err(Error::new("this is not a text file: it holds NUL bytes"));
    }
    if content.contains('\r') {
        content = content.replace("\r\n", "\n").replace('\r', "\n");
    }
    Ok(Text { content, warning })
}

fn decode_as(encoding: &'static Encoding, bytes: &[u8]) -> Result<String> {
    let content = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    content.map(String::from).ok_or_else(|| Error::new(format!("the file is not valid {} text", encoding.name())))
}

/// Our inputs are mostly ASCII, which in UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let zeros = |parity: usize| bytes.iter().take(4096).skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    (even != odd && bytes.len().is_multiple_of(2)).then_some(if odd > even { UTF_16LE } else { UTF_16BE })
}

/// Statistics need runs of foreign text; a lone byte is more likely one of our own symbols.
fn guess_code_page(bytes: &[u8]) -> &'static Encoding {
    // Λ Σ Φ ε λ φ in the Greek code page.
    const GREEK_SYMBOLS: [u8; 6] = [0xcb, 0xd3, 0xd6, 0xe5, 0xeb, 0xf6];
    let is_foreign_letter = |byte: &u8| *byte >= 0xc0 && !GREEK_SYMBOLS.contains(byte);
    if bytes.windows(3).any(|run| run.iter().all(|byte| *byte >= 0x80 && *byte != 0xa0)) {
        let mut detector = chardetng::EncodingDetector::new();
        detector.feed(bytes, true);
        return detector.guess(None, false);
    }
    let stands_alone = |at: usize| {
        let is_letter = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_alphabetic);
        !is_letter(at.wrapping_sub(1)) && !is_letter(at + 1)
    };
    let has_symbol = (0..bytes.len()).any(|at| GREEK_SYMBOLS.contains(&bytes[at]) && stands_alone(at));
    if has_symbol && !bytes.iter().any(is_foreign_letter) { WINDOWS_1253 } else { WINDOWS_1252 }
}
