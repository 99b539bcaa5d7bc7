//! A column's values in SI, with `None` for those that are marked as missing.

use crate::sense::Sense;
use hogsag_sdk::Result;
use hogsag_tables::units::Unit;
use hogsag_tables::waves::check_sea;
use hogsag_tables::{Cell, Column, Row};
use std::ops::RangeInclusive;

pub(super) fn heights(column: &Column, unit: Option<&str>) -> Result<Vec<Option<f64>>> {
    let asked =
        unit.map(|unit| Unit::parse_as(unit, "m")).transpose().map_err(|error| error.parameter("hs_unit"))?;
    let factor = match asked {
        Some(asked) if column.header.unit.is_none() => asked.factor(),
        Some(asked) if asked.factor() != column.factor("m")? => {
            return Err(column
                .error(format!("`{}` contradicts `hs_unit`", column.title()))
                .help("remove `hs_unit`"));
        }
        _ => column.factor("m")?,
    };
    read(column, factor, 0.0..=30.0, "m")
}

pub(super) fn periods(column: &Column) -> Result<Vec<Option<f64>>> {
    let periods = read(column, column.factor("s")?, 0.0..=60.0, "s")?;
    for (cell, period) in column.cells().zip(&periods) {
        check_sea(None, period.filter(|&period| period > 0.0)).map_err(|error| cell.row().locate(error))?;
    }
    Ok(periods)
}

/// In degrees that waves come from.
pub(super) fn directions(column: &Column, sense: Sense, header: Row) -> Result<Vec<Option<f64>>> {
    let convert = sense.converter(&column.header, header)?;
    // −99 is a direction only among others that run from −180°.
    let is_west = |value: f64| value < 0.0 && !is_mark(value);
    let lowest = if column.cells().any(|cell| cell.number().is_ok_and(is_west)) { -360.0 } else { 0.0 };
    Ok(read(column, 1.0, lowest..=360.0, "degrees")?.into_iter().map(|value| value.map(&convert)).collect())
}

fn read(column: &Column, factor: f64, range: RangeInclusive<f64>, unit: &str) -> Result<Vec<Option<f64>>> {
    let value = |cell: Cell| match cell.number() {
        Ok(value) if range.contains(&(value * factor)) => Ok(Some(value * factor)),
        Ok(value) if is_mark(value) => Ok(None),
        Ok(_) => Err(cell
            .error(format!(
                "`{}` is {cell}, which is not within {} to {} {unit}",
                column.title(),
                range.start(),
                range.end()
            ))
            .help("check the column's unit, and leave a missing value blank")),
        Err(_) if cell.is_missing() || matches!(cell.text(), "MM" | "-" | "--" | "–" | "—") => Ok(None),
        Err(error) => Err(error),
    };
    column.cells().map(value).collect()
}

/// Whether programs write this number for a missing one: nines, −1, or the fill values of NetCDF.
fn is_mark(value: f64) -> bool {
    let is_nines = value.abs().to_string().chars().all(|digit| matches!(digit, '9' | '.'));
    is_nines || [-1.0, -32767.0, -32768.0].contains(&value) || value.abs() >= 1e9
}
