//! Where the samples start, and what their columns are called. A gauge may have any name, or none.

use super::clock::time_of_day;
use crate::body::{HEADER_DEPTH, data_among, pass_over};
use crate::header_row::{is_unit_row, titles};
use crate::{Cell, Columns, Header, Row, Table};
use hogsag_sdk::Result;

pub(super) struct Layout<'a> {
    header: Option<Row<'a>>,
    units: Option<Row<'a>>,
    first: Row<'a>,
    titles: Vec<String>,
    numeric: Vec<usize>,
}

impl<'a> Layout<'a> {
    /// `names` are some that the header may have.
    pub fn find(table: &'a Table, names: &[&str]) -> Result<Self> {
        let rows: Vec<Row> = table.rows().take(2 * HEADER_DEPTH).collect();
        // Titles and settings have numbers too, so a row from among the samples shows what one looks like.
        let mut numbered: Vec<Row> = rows
            .iter()
            .copied()
            .filter(|row| !row.is_comment() && row.cells().any(Cell::is_number))
            .collect();
        let values = |row: &Row| row.cells().filter(|&cell| is_value(cell)).count();
        numbered.drain(..numbered.len() / 2);
        let typical = numbered.into_iter().rev().max_by_key(values).ok_or_else(|| {
            table.error("too few values: the file has no rows of numbers").help("check whether it is cut off")
        })?;
        let valued: Vec<usize> =
            typical.cells().filter(|&cell| is_value(cell)).map(|cell| cell.column).collect();
        let is_sample = |row: &Row| {
            let mut cells = valued.iter().map(|&at| row.cell(at));
            // A first sample with a mistyped value is reported as such, and is not taken for a header.
            let is_spoilt =
                valued.len() > 1 && values(row) + 1 == valued.len() && is_value(row.cell(valued[0]));
            let is_whole = cells.all(|cell| is_value(cell) || is_lost(cell)) && !is_unit_row(*row);
            !row.is_comment() && (is_whole || is_spoilt) && row.width() > valued[valued.len() - 1]
        };
        let start = rows.iter().position(is_sample).unwrap_or(0);
        let (above, first) = (&rows[..start], rows[start]);

        let is_known = |row: &Row| row.cells().any(|cell| Header::named(cell.text(), names).is_some());
        let may_head = |row: &Row| {
            let fits = row.width() == first.width() || (!row.is_comment() && row.width() > first.width());
            fits && values(row) == 0 && row.filled().count() + 1 >= valued.len()
        };
        let known = above.iter().rposition(|row| is_known(row) && (may_head(row) || values(row) == 0));
        let at = known
            .filter(|at| start - at <= 3)
            .or_else(|| above.iter().rposition(|&row| !is_unit_row(row)).filter(|&at| may_head(&above[at])));
        let header = at.map(|at| above[at]);
        let units = at.and_then(|at| above.get(at + 1).copied()).filter(|&row| is_unit_row(row));
        let unread = units.or(header).map_or(0, |row| row.line());
        let mut between = above.iter().copied().filter(|row| row.line() > unread && !row.is_comment());
        // Under a header, a row with a value in it is a sample, however spoilt.
        let first = between.clone().find(|row| header.is_some() && values(row) > 0).unwrap_or(first);
        if let Some(row) = between.rfind(|row| row.line() < first.line()) {
            pass_over(row, "this is neither a header nor a sample");
        }
        let titles = match header {
            Some(header) => titles(header, units, Some(typical)),
            None => (0..=valued[valued.len() - 1]).map(|at| format!("column {}", at + 1)).collect(),
        };
        let numeric = valued.into_iter().filter(|&at| typical.cell(at).is_number()).collect();
        Ok(Self { header, units, first, titles, numeric })
    }

    pub fn has_header(&self) -> bool {
        self.header.is_some()
    }

    /// The samples in one part of the file, if it has any.
    pub fn columns<'b>(&'b self, part: &'b Table) -> Result<Option<Columns<'b>>> {
        let is_heading =
            |row: &Row| self.header.iter().chain(&self.units).any(|&heading| row.repeats(heading));
        let rows = part.rows().filter(|row| row.line() >= self.first.line() && !is_heading(row));
        let rows = data_among(rows, &self.numeric);
        let header = self.header.unwrap_or(self.first);
        (!rows.is_empty()).then(|| Columns::new(header, self.titles.clone(), rows, None)).transpose()
    }
}

fn is_value(cell: Cell) -> bool {
    cell.is_number() || cell.is_time() || time_of_day(cell.text()).is_some()
}

/// Whether a cell says that the logger had no value.
pub(super) fn is_lost(cell: Cell) -> bool {
    cell.is_missing() || cell.text().bytes().all(|byte| byte == b'-')
}
