//! A long time series. The file is read a part at a time, and only two numbers a row are kept.

mod clock;
mod layout;

use crate::parts::Parts;
use crate::{Column, Columns, DateOrder, Header, Time, limits};
use clock::Clock;
use hogsag_sdk::tracing::warn;
use hogsag_sdk::{Error, Result};
use layout::Layout;
use std::path::Path;
use std::sync::Arc;

/// Columns that only number the rows.
const COUNTER: &[&str] = &["index", "sample", "record", "row", "no", "number", "scan", "#"];

/// A file of samples, and what the study says of it. The fields have the names of the study's keys.
#[derive(Clone, Copy, Debug)]
pub struct SeriesFile<'a> {
    /// The file.
    pub file: &'a Path,
    /// Its sheet, if it is a workbook with several.
    pub sheet: Option<&'a str>,
    /// The column of times, if its name or its dates do not show it.
    pub time: Option<&'a str>,
    /// The unit of times that are plain numbers, if the file gives none.
    pub time_unit: Option<&'a str>,
    /// How to read `01/02/2024`.
    pub dates: Option<DateOrder>,
    /// Samples per second, in place of times.
    pub sample_rate: Option<f64>,
    /// Numbers that stand for no value.
    pub missing: &'a [f64],
}

/// One column of a [`SeriesFile`].
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Series {
    /// The column's name and unit, if the file has a header.
    pub header: Option<Header>,
    /// The instant of time 0, if the rows are dated.
    pub start: Option<Time>,
    /// Seconds, rising.
    pub times: Vec<f64>,
    /// As they are written, and NaN where there is none.
    pub values: Vec<f64>,
}

impl SeriesFile<'_> {
    /// Reads the `column` with this name or number, or else the only one beside the times.
    pub fn read(&self, column: Option<&str>) -> Result<Series> {
        let series = self.read_through(column).or_else(|error| {
            if self.dates.is_some() || !error.details().message.contains("the day or the month first") {
                return Err(error);
            }
            // A date in another part of the file may show the order.
            let read = |order| SeriesFile { dates: Some(order), ..*self }.read_through(column).ok();
            let fits = |order| hogsag_sdk::listen(|| read(order).is_some()).0;
            match [DateOrder::DayFirst, DateOrder::MonthFirst].map(|order| fits(order).then_some(order)) {
                [Some(order), None] | [None, Some(order)] => read(order).ok_or(error),
                _ => Err(error),
            }
        });
        series.map_err(|error| error.in_file(self.file))
    }

    fn read_through(&self, name: Option<&str>) -> Result<Series> {
        let (first, mut parts) = Parts::open(self.file, self.sheet)?;
        let layout = Layout::find(&first, &[clock::TIME, name.as_slice(), self.time.as_slice()].concat())?;
        let columns = layout.columns(&first)?.ok_or_else(|| first.error("the file has no samples"))?;
        let (clock, used) = Clock::find(self, &columns, layout.has_header())?;
        let column = name.map_or_else(|| only_other(&columns, &used), |name| chosen(&columns, name))?;
        if used.contains(&column.index()) {
            return Err(column
                .error(format!("`{}` holds the times", column.title()))
                .help("name another `column`"));
        }
        let header = layout.has_header().then(|| column.header.clone());
        let (mut series, mut last_line) =
            (Series { header: header.map(Arc::unwrap_or_clone), ..Series::default() }, 0);
        let mut add = |columns: &Columns| {
            limits::check_samples(series.values.len() + columns.rows().len())?;
            let room =
                [&mut series.times, &mut series.values].map(|list| list.try_reserve(columns.rows().len()));
            room.into_iter().try_for_each(|room| room.map_err(|_| limits::out_of_memory()))?;
            clock.extend(columns, &mut series)?;
            last_line = columns.rows().last().map_or(last_line, |row| row.line());
            for row in columns.rows() {
                let cell = row.cell(column.index());
                let value =
                    cell.number().or_else(|error| layout::is_lost(cell).then_some(f64::NAN).ok_or(error))?;
                series.values.push(if self.missing.contains(&value) { f64::NAN } else { value });
            }
            Ok::<_, Error>(())
        };
        add(&columns)?;
        while let Some(part) = parts.next(&first)? {
            layout.columns(&part)?.iter().try_for_each(&mut add)?;
        }
        let passed = (last_line + 1).saturating_sub(columns.rows()[0].line() + series.values.len());
        if self.sample_rate.is_some() && passed > 0 {
            let path = self.file.display();
            warn!(
                "{path}: {passed} blank or other lines among the samples take no time; write NaN for a lost sample"
            );
        }
        Ok(series)
    }
}

/// The column with this header or name, or at this place from 1.
fn chosen<'a>(columns: &'a Columns, name: &str) -> Result<Column<'a>> {
    let numbered = || columns.all().find(|column| name.parse() == Ok(column.index() + 1));
    columns.named(name).or_else(|error| numbered().ok_or(error))
}

fn only_other<'a>(columns: &'a Columns, used: &[usize]) -> Result<Column<'a>> {
    let is_data = |column: &Column| {
        let is_named = !column.title().is_empty() && !column.header.is(COUNTER);
        is_named && !used.contains(&column.index()) && column.cells().any(|cell| cell.is_number())
    };
    columns.only(columns.all().filter(is_data))
}
