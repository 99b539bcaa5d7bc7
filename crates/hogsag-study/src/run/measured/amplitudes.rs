//! One column of measured loads, for the stages that take a sample in place of a law.

use super::header::{any_columns, only_response};
use super::heard;
use super::size::RANGE;
use crate::run::output::Output;
use hogsag_sdk::Result;
use hogsag_sdk::tracing::info;
use hogsag_tables::units::Unit;
use hogsag_tables::{Header, Table};

/// The SI unit and the values, of which there is one at least. Messages call one of them `what`.
pub(in crate::run) fn column_of_amplitudes(
    file: &str,
    name: Option<&str>,
    what: &str,
    output: &mut Output,
) -> Result<(String, Vec<f64>)> {
    heard("combination", output, |_| {
        let table = Table::read(file, None)?;
        let example = "put a header such as `moment [MN*m]` above the numbers";
        let columns = any_columns(&table, name.as_slice())?
            .ok_or_else(|| table.error("the table has no header").help(example))?;
        let with_no_unit: Vec<_> = columns.all().filter(|column| column.header.unit.is_none()).collect();
        let column =
            name.map_or_else(|| only_response(&columns, &with_no_unit), |name| columns.named(name))?;
        if Header::plain(column.title()).mentions(RANGE) {
            return Err(column
                .error(format!("`{}` holds ranges, and {what} is an amplitude", column.title()))
                .help("give single amplitudes"));
        }
        let unit = column
            .header
            .unit
            .as_deref()
            .ok_or_else(|| column.error(format!("`{}` has no unit", column.title())).help(example))?;
        let unit = Unit::parse(unit).map_err(|error| column.locate(error))?;
        let present = column.cells().filter(|cell| !cell.is_missing());
        let values = present.map(|cell| Ok(cell.number()? * unit.factor())).collect::<Result<Vec<f64>>>()?;
        if values.is_empty() || values.iter().any(|value| value.abs() > 1e100) {
            return Err(column
                .error(format!("`{}` has no usable values", column.title()))
                .help("check the column"));
        }
        if values.len() < columns.rows().len() {
            info!("`{}`: {} values are missing", column.title(), columns.rows().len() - values.len());
        }
        columns.report_unused([&column]);
        Ok((unit.si(), values))
    })
}
