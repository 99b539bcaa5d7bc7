//! A file too long to hold, as one table after another.

use crate::file::Source;
use crate::{Table, limits, text, workbook};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use hogsag_sdk::{Error, Result};
use std::path::Path;

/// About the bytes in a part.
const PART: usize = 1 << 20;

/// The rest of a file, after its first part.
pub(crate) struct Parts {
    /// Unless the first part was all of it.
    source: Option<Source>,
    ahead: Vec<u8>,
    encoding: Option<&'static Encoding>,
    /// Those that have been handed out.
    lines: usize,
}

impl Parts {
    /// The first part, and the rest. A workbook is all one part.
    pub fn open(path: &Path, sheet: Option<&str>) -> Result<(Table, Parts)> {
        let source = Some(Source::open(path, limits::STREAMED_FILE)?);
        let mut parts = Parts { source, ahead: Vec::new(), encoding: None, lines: 0 };
        parts.fill()?;
        if parts.ahead.len() < 2 * PART || sheet.is_some() || workbook::is_workbook(&parts.ahead) {
            let none = Parts { source: None, ahead: Vec::new(), ..parts };
            return Ok((Table::read(path, sheet)?, none));
        }
        parts.encoding = text::marked_encoding(&parts.ahead);
        Ok((Table::parse(path, parts.text()?)?, parts))
    }

    /// The next part, which is read as the `first` was.
    pub fn next(&mut self, first: &Table) -> Result<Option<Table>> {
        self.fill()?;
        let lines = self.lines;
        (!self.ahead.is_empty()).then(|| first.sequel(self.text()?, lines)).transpose()
    }

    /// Two parts are kept ahead, so that the last is long enough to tell its notes from its data.
    fn fill(&mut self) -> Result<()> {
        let room = 2 * PART - self.ahead.len();
        self.source.iter_mut().try_for_each(|source| source.append(&mut self.ahead, room).map(drop))
    }

    fn text(&mut self) -> Result<String> {
        let end = if self.ahead.len() < 2 * PART { self.ahead.len() } else { self.line_end()? };
        let rest = self.ahead.split_off(end);
        let text = text::decode_part(self.encoding, std::mem::replace(&mut self.ahead, rest))?;
        self.lines += text::line_ends(&text);
        if u32::try_from(self.lines).is_err() {
            return Err(
                Error::new("the file has more than 4 billion lines").help("split it into several files")
            );
        }
        Ok(text)
    }

    /// Where the last whole line of a part ends.
    fn line_end(&self) -> Result<usize> {
        let after = |end: u8| {
            let unit = match self.encoding {
                Some(encoding) if encoding == UTF_16LE => vec![end, 0],
                Some(encoding) if encoding == UTF_16BE => vec![0, end],
                _ => vec![end],
            };
            self.ahead[..PART]
                .chunks(unit.len())
                .rposition(|found| found == unit)
                .map(|at| (at + 1) * unit.len())
        };
        after(b'\n').or_else(|| after(b'\r')).ok_or_else(|| {
            let error = Error::new("a line is more than 1 MiB long").at_line(self.lines + 1);
            error.help("save the file as text, with one sample to a line")
        })
    }
}
