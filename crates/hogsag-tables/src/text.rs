//! From a file's bytes to its text.

use crate::{file, limits};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use hogsag_sdk::{Error, Result};
use memchr::{memchr, memchr_iter, memmem, memrchr};
use std::path::Path;

/// The text of a file in any usual encoding, unpacked if it is gzipped, with `\n` ending each line.
pub fn read_text(path: impl AsRef<Path>) -> Result<String> {
    file::read(path.as_ref()).and_then(decode).map_err(|error| error.in_file(path))
}

/// The same for a file of words between spaces, with a plain space for each of Unicode's others.
pub fn read_spaced(path: impl AsRef<Path>) -> Result<String> {
    let is_other_space = |c: char| c.is_whitespace() && !c.is_ascii();
    read_text(path).map(|text| if text.is_ascii() { text } else { text.replace(is_other_space, " ") })
}

pub(crate) fn decode(bytes: Vec<u8>) -> Result<String> {
    let text = decode_part(marked_encoding(&bytes), bytes)?;
    if text.trim().is_empty() {
        return Err(Error::new("the file is empty").help("check that it was saved or copied in full"));
    }
    Ok(text)
}

/// The encoding that the start of a file shows.
pub(crate) fn marked_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or_else(|| bare_utf16(bytes))
}

/// Whole lines as text.
pub(crate) fn decode_part(marked: Option<&'static Encoding>, bytes: Vec<u8>) -> Result<String> {
    let text = match marked {
        Some(encoding) => encoding.decode(&bytes).0.into_owned(),
        None => String::from_utf8(bytes)
            .unwrap_or_else(|error| code_page(error.as_bytes()).decode(error.as_bytes()).0.into_owned()),
    };
    let text = tidy(text);
    if text.bytes().fold(u8::MAX, u8::min) < b'\t' {
        return Err(Error::new("the file is neither text nor an .xlsx workbook, or is damaged")
            .help("save it as CSV or .xlsx"));
    }
    check_lines(&text)?;
    Ok(text)
}

fn check_lines(text: &str) -> Result<()> {
    let mut start = 0;
    while let Some(window) = text.as_bytes().get(start..=start + limits::LINE) {
        start += 1 + memrchr(b'\n', window).ok_or_else(|| {
            let error = Error::new("the line is more than 32 MiB long").help("check the file's line ends");
            error.at_line(1 + line_ends(&text[..start]))
        })?;
    }
    Ok(())
}

pub(crate) fn line_ends(text: &str) -> usize {
    memchr_iter(b'\n', text.as_bytes()).count()
}

/// One kind of line end, and none of the marks that editors hide: zero-width characters and DOS's Ctrl-Z.
pub fn tidy(mut text: String) -> String {
    if memchr(b'\r', text.as_bytes()).is_some() {
        text = String::from_utf8(with_newlines(text.into_bytes())).expect("only ASCII has changed");
    }
    if !text.is_ascii() {
        for hidden in ["\u{feff}", "\u{200b}", "\u{200e}", "\u{2060}"] {
            if memmem::find(text.as_bytes(), hidden.as_bytes()).is_some() {
                text = text.replace(hidden, "");
            }
        }
    }
    text.truncate(text.trim_end_matches('\x1a').len());
    text
}

/// Turns each `\r\n` and `\r` into `\n`, in place.
fn with_newlines(mut bytes: Vec<u8>) -> Vec<u8> {
    let (mut read, mut kept) = (0, 0);
    while let Some(length) = memchr(b'\r', &bytes[read..]) {
        bytes.copy_within(read..read + length, kept);
        bytes[kept + length] = b'\n';
        (read, kept) = (read + length + 1, kept + length + 1);
        read += usize::from(bytes.get(read) == Some(&b'\n'));
    }
    bytes.drain(kept..read);
    bytes
}

/// UTF-16 with no byte-order mark shows in its zeros: digits have one in every other byte.
fn bare_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(4096)];
    memchr(0, sample)?;
    let zeros = |first| sample.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    [(UTF_16BE, 0), (UTF_16LE, 1)]
        .into_iter()
        .find(|side| zeros(side.1) > sample.len() / 4)
        .map(|side| side.0)
}

fn code_page(bytes: &[u8]) -> &'static Encoding {
    // A few signs, such as ° and ², are too little for the detector, and Windows pages agree on most.
    if bytes.iter().all(|byte| byte.is_ascii() || b"\x96\xa0\xb0\xb1\xb2\xb3\xb5\xb7".contains(byte)) {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[..bytes.len().min(1 << 20)], false);
    detector.guess(None, Utf8Detection::Deny)
}
