//! A file as rows of cells.

use crate::delimiter::{self, Delimiter};
use crate::number::{self, Mark};
use crate::split::{Cells, split};
use crate::{Row, file, limits, text, workbook};
use hogsag_sdk::{Error, Parameter, Result};
use memchr::memchr;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

/// The cells of a text file, or of one sheet of a workbook.
#[derive(Debug)]
pub struct Table {
    path: PathBuf,
    text: String,
    pub(crate) cells: Cells,
    pub(crate) delimiter: Delimiter,
    /// The last line, if no line end follows it.
    pub(crate) open_line: Option<usize>,
    mark: OnceLock<Option<Mark>>,
}

impl Table {
    /// Reads a text file, gzipped or not, or an `.xlsx` workbook. `sheet` is needed only for a workbook with
    /// data on several sheets.
    pub fn read(path: impl AsRef<Path>, sheet: Option<&str>) -> Result<Table> {
        let path = path.as_ref();
        let table = file::read(path).and_then(|bytes| match sheet {
            _ if workbook::is_workbook(&bytes) => {
                let workbook::Sheet { text, cells, mark } = workbook::read(path, &bytes, sheet)?;
                Ok(Table { mark, ..Table::new(path, text, cells, Delimiter::Sheet, None)? })
            }
            Some(sheet) => Err(Error::new(format!("the file is not a workbook, so has no sheet `{sheet}`"))
                .help("remove `sheet`")
                .parameter("sheet")),
            None => Table::of_tidy(path, text::decode(bytes)?),
        });
        table.map_err(|error| error.in_file(path))
    }

    /// The key that names the sheet, for a provider that reads tables.
    pub fn sheet_parameter() -> Parameter {
        Parameter::text("sheet", "the sheet, in a workbook with data on several").optional()
    }

    /// A table from text in memory. `name` stands for the file in messages.
    pub fn parse(name: impl AsRef<Path>, text: impl Into<String>) -> Result<Table> {
        let text = text.into();
        limits::check_size(text.len() as u64, limits::WHOLE_FILE)
            .and_then(|()| Table::of_tidy(name.as_ref(), text::tidy(text)))
            .map_err(|error| error.in_file(name))
    }

    fn of_tidy(path: &Path, mut text: String) -> Result<Table> {
        let open_line = (!text.ends_with('\n')).then(|| text::line_ends(&text) + 1);
        let declared = delimiter::declared(&text);
        let delimiter = declared.unwrap_or_else(|| delimiter::detect(&text));
        let cells = split(&mut text, delimiter, usize::from(declared.is_some()))?;
        Table::new(path, text, cells, delimiter, open_line)
    }

    /// A later part of this table's file, which starts after so many `lines`.
    pub(crate) fn sequel(&self, mut text: String, lines: usize) -> Result<Table> {
        let open_line = (!text.ends_with('\n')).then(|| lines + text::line_ends(&text) + 1);
        let mut cells = split(&mut text, self.delimiter, 0).map_err(|error| {
            let line = lines + error.details().line.unwrap_or(1);
            error.at_line(line)
        })?;
        cells.rows.iter_mut().for_each(|row| row.line += lines as u32);
        let mark = self.mark().map_or_else(OnceLock::new, |mark| Some(mark).into());
        Ok(Table { path: self.path.clone(), text, cells, delimiter: self.delimiter, open_line, mark })
    }

    fn new(
        path: &Path,
        text: String,
        cells: Cells,
        delimiter: Delimiter,
        open_line: Option<usize>,
    ) -> Result<Table> {
        if cells.rows.is_empty() {
            return Err(Error::new("the table is empty").help("check that it was saved or copied in full"));
        }
        Ok(Table { path: path.into(), text, cells, delimiter, open_line, mark: OnceLock::new() })
    }

    /// The file.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Every row that is not blank, titles and comments included.
    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        self.cells.rows.iter().map(|span| Row { table: self, span })
    }

    /// An error in this file.
    pub fn error(&self, message: impl Into<String>) -> Error {
        Error::new(message).in_file(&self.path)
    }

    #[inline]
    pub(crate) fn text(&self, span: &Range<u32>) -> &str {
        &self.text[span.start as usize..span.end as usize]
    }

    /// The text of a row and of all after it, and perhaps more. A respelt cell, or one in a workbook, may lie anywhere.
    pub(crate) fn text_from(&self, row: Row) -> &[u8] {
        let spans = &self.cells.spans[row.span.cells.start as usize..];
        &self.text.as_bytes()
            [spans.iter().fold(self.text.len() as u32, |first, span| first.min(span.start)) as usize..]
    }

    /// The decimal mark, if the numbers that can be read only one way agree on it.
    pub(crate) fn mark(&self) -> Option<Mark> {
        *self.mark.get_or_init(|| {
            let cells = self.rows().filter(|row| !row.is_comment()).flat_map(Row::cells);
            let texts = cells.map(|cell| cell.text().trim_end_matches(['%', ' ']));
            // A comma that parts cells is in none of them, unless they are quoted.
            let has = |sign: char| {
                let sign = if self.delimiter == Delimiter::Byte(sign as u8) { b'"' } else { sign as u8 };
                memchr(sign, self.text.as_bytes()).is_some()
            };
            let shows = |mark, sign: char| has(sign) && texts.clone().any(|text| number::shows(text, mark));
            match (shows(Mark::Point, '.'), shows(Mark::Comma, ',')) {
                (true, false) => Some(Mark::Point),
                (false, true) => Some(Mark::Comma),
                (true, true) => None,
                // Semicolons come from places where a point may group thousands.
                (false, false) => {
                    let commas = texts.clone().any(|text| text.contains(',') && number::is_ambiguous(text));
                    (!commas && self.delimiter != Delimiter::Byte(b';')).then_some(Mark::Point)
                }
            }
        })
    }
}
