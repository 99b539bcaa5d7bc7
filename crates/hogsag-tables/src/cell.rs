//! One row of a table, and one cell, which know their place in the file.

use crate::Table;
use crate::delimiter::Delimiter;
use crate::number::{self, Mark};
use crate::split::RowSpan;
use hogsag_sdk::{Error, Result};
use std::fmt;
use std::ops::Range;
use std::path::Path;

/// One row of a [`Table`].
#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub(crate) table: &'a Table,
    pub(crate) span: &'a RowSpan,
}

impl<'a> Row<'a> {
    /// Its line in the file or row in the sheet, from 1.
    pub fn line(self) -> usize {
        self.span.line as usize
    }

    /// Whether it starts with `#`, `%`, `!` or `//`. Its first cell is given without that mark.
    pub fn is_comment(self) -> bool {
        self.span.comment
    }

    /// The number of cells, blank ones included.
    pub fn width(self) -> usize {
        self.span.cells.len()
    }

    /// The cell in a column, counted from 0. It is blank beyond the row's end.
    #[inline(always)]
    pub fn cell(self, column: usize) -> Cell<'a> {
        let text = self.spans().get(column).map_or("", |span| self.table.text(span));
        Cell { row: self, column, text }
    }

    /// Its cells, blank ones included.
    pub fn cells(self) -> impl DoubleEndedIterator<Item = Cell<'a>> + Clone {
        (0..self.width()).map(move |column| self.cell(column))
    }

    /// Its cells that are not blank.
    pub fn filled(self) -> impl DoubleEndedIterator<Item = Cell<'a>> + Clone {
        self.cells().filter(|cell| !cell.is_blank())
    }

    /// An error at this line.
    pub fn error(self, message: impl Into<String>) -> Error {
        self.table.error(message).at_line(self.line())
    }

    /// Puts an error at this line.
    pub fn locate(self, error: Error) -> Error {
        error.in_file(self.path()).at_line(self.line())
    }

    /// Its file.
    pub fn path(self) -> &'a Path {
        self.table.path()
    }

    #[inline]
    pub(crate) fn repeats(self, other: Row) -> bool {
        self.cell(0).text == other.cell(0).text
            && self.cells().map(Cell::text).eq(other.cells().map(Cell::text))
    }

    /// The number of bytes between this column's cell and the one before it.
    pub(crate) fn gap_before(self, column: usize) -> u32 {
        self.spans()[column].start.saturating_sub(self.spans()[column - 1].end)
    }

    #[inline]
    fn spans(self) -> &'a [Range<u32>] {
        &self.table.cells.spans[self.span.cells.start as usize..self.span.cells.end as usize]
    }
}

/// Its cells, with a space between them.
impl fmt::Display for Row<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.filled().map(Cell::text).collect::<Vec<_>>().join(" "))
    }
}

/// One cell of a [`Table`].
#[derive(Clone, Copy)]
pub struct Cell<'a> {
    row: Row<'a>,
    pub(crate) column: usize,
    text: &'a str,
}

impl<'a> Cell<'a> {
    /// Its text, without quotes or surrounding space.
    pub fn text(self) -> &'a str {
        self.text
    }

    /// Its row.
    pub fn row(self) -> Row<'a> {
        self.row
    }

    /// Whether it has no text.
    pub fn is_blank(self) -> bool {
        self.text.is_empty()
    }

    /// Whether it is blank, or a mark for no value, such as `NaN` or `#N/A`.
    pub fn is_missing(self) -> bool {
        self.is_blank() || number::is_missing(self.text)
    }

    /// Whether it is a finite number under either decimal mark.
    pub fn is_number(self) -> bool {
        number::parse_either(self.text).is_some()
    }

    /// The same cell cut down to a part of its text, such as the number in `12.5 %`.
    pub fn part(self, text: &'a str) -> Cell<'a> {
        Cell { text: text.trim(), ..self }
    }

    /// Its finite number. The table's other numbers decide whether `1,186` is above a thousand.
    #[inline]
    pub fn number(self) -> Result<f64> {
        if number::is_ambiguous(self.text) {
            return self.number_by_mark();
        }
        number::parse_either(self.text).ok_or_else(|| self.not_a_number())
    }

    fn number_by_mark(self) -> Result<f64> {
        let mark = self.row.table.mark().ok_or_else(|| self.ambiguous())?;
        number::parse(self.text, mark).ok_or_else(|| self.not_a_number())
    }

    /// How far rounding to the digits shown may have moved its number; 0 if it is no number.
    pub fn rounding(self) -> f64 {
        let usual = if number::is_ambiguous(self.text) { self.row.table.mark() } else { None };
        let mut marks = usual.into_iter().chain([Mark::Point, Mark::Comma]);
        marks.find_map(|mark| number::rounding(self.text, mark)).unwrap_or(0.0)
    }

    /// An error at this cell's line.
    pub fn error(self, message: impl Into<String>) -> Error {
        self.row.error(message)
    }

    #[cold]
    fn ambiguous(self) -> Error {
        let (small, large) = (self.text.replace(',', "."), self.text.replace(['.', ','], ""));
        self.error(format!("`{self}` may mean {small} or {large}, and the other numbers do not show which"))
            .help(match self.row.table.delimiter {
 Delimiter::Sheet => "store the cell as a number, not as text",
 _ => "use one decimal mark throughout and no thousands separator, and write one number like 0.5",
 })
    }

    #[cold]
    pub(crate) fn not_a_number(self) -> Error {
        let column = self.column + 1;
        if self.is_blank() {
            self.error(format!("column {column} is blank, and needs a number")).help("fill it in")
        } else if number::is_missing(self.text) {
            self.error(format!("`{self}` in column {column} is not a finite number"))
                .help("put the value there, or mend the calculation that wrote it")
        } else {
            self.error(format!("`{self}` in column {column} is not a number"))
                .help("write a number such as 1.5 or 2e6, or start the line with # if it is a note")
        }
    }
}

/// Its text, shortened to suit a message.
impl fmt::Display for Cell<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&shortened(self.text))
    }
}

pub(crate) fn shortened(text: &str) -> String {
    let mut chars = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let start: String = chars.by_ref().take(60).collect();
    if chars.next().is_some() { start + "…" } else { start }
}
