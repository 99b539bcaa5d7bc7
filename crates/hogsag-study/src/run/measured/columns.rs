//! The columns that measured tables share: readings, shares of time, cycle rates and weather groups.

use crate::plan::Section;
use crate::run::output::Output;
use crate::run::shares::normalised;
use hogsag_sdk::tracing::{info, warn};
use hogsag_sdk::{Error, Result};
use hogsag_tables::waves::check_sea;
use hogsag_tables::{Cell, Column, Columns, Header, check_grid};

const MOST_GROUPS: usize = 1000;

/// Numbers that loggers write for "no value".
const CODES: [f64; 6] = [-99.0, -999.0, -9999.0, 999.0, 9999.0, 99999.0];

pub(super) const SHARE: &[&str] = &[
    "probability",
    "prob",
    "share",
    "time share",
    "share of time",
    "fraction",
    "time fraction",
    "percent",
    "%",
    "weight",
    "hours",
    "count",
];
pub(super) const GROUP: &[&str] = &["group", "weather group", "weather", "sea state", "beaufort"];
const RATE: &[&str] = &["cycle rate", "rate", "cycles"];
const PER_HOUR: &[&str] = &["cycles per hour"];
/// A plain `period` may be the waves', which is not the response's.
const PERIOD: &[&str] = &["cycle period", "response period", "encounter period"];

/// A cell's number, which may not be negative.
pub(super) fn not_negative(cell: Cell<'_>, column: &Column<'_>) -> Result<f64> {
    match cell.number()? {
        value if value < 0.0 => Err(cell
            .error(format!("`{}` cannot be negative, and is {cell}", column.title()))
            .help("correct it")),
        value => Ok(value),
    }
}

/// A column's numbers times `factor`. None may be negative.
pub(super) fn magnitudes(column: &Column<'_>, factor: f64) -> Result<Vec<f64>> {
    column.cells().map(|cell| Ok(not_negative(cell, column)? * factor)).collect()
}

/// Refuses a row whose Hs, in m, no sea has.
pub(super) fn check_heights(column: &Column<'_>, heights: impl Iterator<Item = Option<f64>>) -> Result<()> {
    column
        .cells()
        .zip(heights)
        .try_for_each(|(cell, hs)| check_sea(hs, None).map_err(|error| cell.row().locate(error)))
}

/// Refuses more weather groups than a column of classes would give, since each is fitted and reported.
pub(super) fn check_groups(column: &Column<'_>, count: usize) -> Result<()> {
    check_grid(count, MOST_GROUPS, "weather groups").map_err(|error| column.locate(error))
}

/// A column's number in each row, times `factor`, unless it is missing.
pub(super) fn values(column: &Column<'_>, factor: f64, section: &Section) -> Result<Vec<Option<f64>>> {
    let cells: Vec<Cell<'_>> = column.cells().collect();
    let mut values = vec![None; cells.len()];
    for (row, reading) in present(&cells, &column.header, section)? {
        if (reading * factor).abs() > 1e50 {
            return Err(cells[row]
                .error(format!("{} is too large to be a reading", cells[row]))
                .help("correct it"));
        }
        values[row] = Some(reading * factor);
    }
    Ok(values)
}

/// Each row's share of the time.
pub(super) fn shares(column: &Column<'_>, output: &mut Output) -> Result<Vec<f64>> {
    let share = |cell: Cell<'_>| match cell.text().strip_suffix('%') {
        Some(number) => Ok(not_negative(cell.part(number), column)? / 100.0),
        None => not_negative(cell, column),
    };
    normalised(&column.cells().map(share).collect::<Result<Vec<_>>>()?, "measured.file", output)
}

/// Each row's cycles per second, if the file or the study gives them. The column that does is added to `used`.
pub(super) fn rates<'a>(
    columns: &'a Columns<'_>,
    section: &Section,
    used: &mut Vec<Column<'a>>,
) -> Result<Option<Vec<f64>>> {
    let period: Option<f64> = section.get("cycle_period")?;
    let Some(column) = columns.find(&[PER_HOUR, RATE, PERIOD].concat())? else {
        return Ok(period.map(|period| vec![1.0 / period; columns.rows().len()]));
    };
    if period.is_some() {
        return Err(Error::new(format!("the file's `{}` already gives the cycles", column.title()))
            .help("take `cycle_period` out")
            .parameter("measured.cycle_period"));
    }
    let rates = if column.header.mentions(PERIOD) {
        let periods = magnitudes(&column, column.factor("s")?)?;
        periods.into_iter().map(|period| if period > 0.0 { 1.0 / period } else { 0.0 }).collect()
    } else if column.header.mentions(PER_HOUR) {
        magnitudes(&column, 1.0 / 3600.0)?
    } else if column.header.unit.is_some() {
        magnitudes(&column, column.factor("1/s")?)?
    } else {
        return Err(column
            .error(format!("`{}` does not say in what time its cycles are counted", column.title()))
            .help("write `cycle_rate [1/h]` or `cycle_rate [1/s]`"));
    };
    used.push(column);
    Ok(Some(rates))
}

/// Each number that is not missing, with its row. One that looks like a logger's code gets a warning.
pub(super) fn present(cells: &[Cell<'_>], header: &Header, section: &Section) -> Result<Vec<(usize, f64)>> {
    let codes: Vec<f64> = section.get::<Option<_>>("missing")?.unwrap_or_default();
    let present = cells.iter().enumerate().filter(|(_, cell)| !cell.is_missing());
    let mut readings = present.map(|(row, cell)| Ok((row, cell.number()?))).collect::<Result<Vec<_>>>()?;
    readings.retain(|(_, value)| !codes.contains(value));
    let name = &header.name;
    let usual = readings
        .iter()
        .filter(|one| !CODES.contains(&one.1))
        .fold(0.0, |largest, one| one.1.abs().max(largest));
    if let Some((row, code)) = readings.iter().find(|one| CODES.contains(&one.1) && one.1.abs() > 3.0 * usual)
    {
        let line = cells[*row].row().line();
        warn!(
            "`{name}` is {code} at line {line}, which is fitted as a value; if it means none, add missing = [{code}]"
        );
    }
    Ok(readings)
}

/// The groups' names, in the order of their numbers if they have them, and each row's place among them.
pub(super) fn weather_groups(column: &Column<'_>) -> (Vec<String>, Vec<Option<usize>>) {
    let key = |cell: Cell<'_>| match cell.number() {
        _ if cell.is_missing() => None,
        Ok(number) => Some((number, format!("{} {number}", column.header.name))),
        Err(_) => Some((f64::INFINITY, cell.text().to_owned())),
    };
    let keys: Vec<Option<(f64, String)>> = column.cells().map(key).collect();
    let order = |a: &&(f64, String), b: &&(f64, String)| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1));
    let mut distinct: Vec<&(f64, String)> = keys.iter().flatten().collect();
    if distinct.len() < keys.len() {
        info!("{} rows have no `{}`, and are in no group", keys.len() - distinct.len(), column.header.name);
    }
    distinct.sort_by(order);
    distinct.dedup();
    let place = |key: &Option<(f64, String)>| {
        key.as_ref().and_then(|key| distinct.binary_search_by(|known| order(known, &key)).ok())
    };
    (distinct.iter().map(|key| key.1.clone()).collect(), keys.iter().map(place).collect())
}
