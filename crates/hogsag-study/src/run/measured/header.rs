//! Finds the header of a table whose columns may have any names, and the one column that is meant.

use hogsag_sdk::Result;
use hogsag_tables::{Cell, Column, Columns, Header, Row, Table};

/// So many of a header's names are enough to find it by.
const TELLING: usize = 50;

/// The columns under the header that has one of the names that the study gives, or one of the `usual` ones.
pub(super) fn under<'a, 'n>(
    table: &'a Table,
    given: impl Iterator<Item = &'n String>,
    usual: &[&str],
) -> Result<Columns<'a>> {
    let given: Vec<String> = given.flat_map(|name| [name.clone(), Header::parse(name).name]).collect();
    table.columns(&given.iter().map(String::as_str).chain(usual.iter().copied()).collect::<Vec<_>>())
}

/// The columns under the table's last row of words, unless it is a bare list. The study gives `names`.
pub(super) fn any_columns<'a>(table: &'a Table, names: &[&str]) -> Result<Option<Columns<'a>>> {
    let Some(header) = header_row(table) else { return Ok(None) };
    let own: Vec<String> =
        header.filled().take(TELLING).map(|cell| Header::parse(cell.text()).name).collect();
    table.columns(&names.iter().copied().chain(own.iter().map(String::as_str)).collect::<Vec<_>>()).map(Some)
}

/// The last row of words above the numbers, unless the numbers are a bare list under a title.
fn header_row(table: &Table) -> Option<Row<'_>> {
    let is_data = |row: &Row<'_>| !row.is_comment() && row.cells().any(Cell::is_number);
    let above: Vec<Row<'_>> = table.rows().take_while(|row| !is_data(row)).collect();
    let is_units = |row: &Row<'_>| row.filled().all(|cell| cell.text().starts_with(['[', '(']));
    // A class such as `2-3`, or a mistyped number, is no name.
    let is_figure = |cell: Cell<'_>| {
        let text = cell.text().trim_start_matches(['<', '>', '-', '.', ' ']);
        text.starts_with(char::is_numeric) && text.chars().filter(|c| c.is_alphabetic()).count() < 2
    };
    let is_spoilt_data = |row: &Row<'_>| {
        row.cells().any(Cell::is_time)
            || row.filled().all(Cell::is_missing)
            || row.filled().take(1).any(is_figure)
    };
    above.into_iter().rfind(|row| !is_units(row) && !is_spoilt_data(row))
}

/// The one column with values, beside those `used`.
pub(super) fn only_response<'a>(columns: &'a Columns<'_>, used: &[Column<'_>]) -> Result<Column<'a>> {
    let has_values = |column: &Column<'_>| column.cells().any(Cell::is_number) || column.labels().is_ok();
    columns.only(columns.others(used).into_iter().filter(has_values))
}
