//! When each sample was taken.

use super::{Series, SeriesFile, chosen};
use crate::units::{DAY, Unit};
use crate::{Column, Columns, DateOrder};
use hogsag_sdk::tracing::info;
use hogsag_sdk::{Error, Result};

pub(super) const TIME: &[&str] =
    &["time", "t", "elapsed", "seconds", "timestamp", "date", "zeit", "temps", "tid"];

pub(super) enum Clock {
    /// So many rows a second.
    Steady(f64),
    /// A column of numbers, and the seconds in their unit.
    Elapsed(usize, f64),
    /// A column of times of day.
    Daily(usize),
    /// Dates, from this column on.
    Dated(Option<usize>, Option<DateOrder>),
}

impl Clock {
    /// The file's clock, and the columns that are part of it.
    pub fn find(file: &SeriesFile, columns: &Columns, has_header: bool) -> Result<(Clock, Vec<usize>)> {
        let stated = file.time.map(|name| chosen(columns, name)).transpose()?;
        if let Some(rate) = file.sample_rate {
            let unread: Vec<Column> = columns.find_all(TIME).chain(stated).collect();
            if let Some(column) = unread.first() {
                let (path, title) = (file.file.display(), column.title());
                info!(
                    "{path}: `sample_rate` gives the times, so `{title}` is not read, and no gap in it is seen"
                );
            }
            return Ok((Clock::Steady(rate), unread.iter().map(Column::index).collect()));
        }
        let is_plain = |column: &Column| !column.cell(0).is_time();
        let leading = || columns.all().next().filter(|_| !has_header && columns.all().count() > 1);
        let plain = stated.clone().or_else(|| columns.find_all(TIME).find(is_plain)).or_else(leading);
        let plain = plain.filter(is_plain);
        if !(plain.is_some() && stated.is_some())
            && let Some(dates) = columns.times(stated, file.dates)?
        {
            let mut used: Vec<usize> = dates.columns.iter().map(Column::index).collect();
            // Year, month and day in their own columns are found anew in each part.
            let first = dates.columns[0].cell(0).is_time().then_some(used[0]);
            used.extend(columns.find_all(TIME).map(|column| column.index()));
            return Ok((Clock::Dated(first, file.dates), used));
        }
        let column = plain.ok_or_else(|| {
            columns
                .header()
                .error("no column has the times of the samples")
                .help("name it with `time`, or give a rate such as sample_rate = \"10 Hz\"")
        })?;
        let clock = match time_of_day(column.cell(0).text()) {
            Some(_) => Clock::Daily(column.index()),
            None => Clock::Elapsed(column.index(), seconds_in_unit(&column, file.time_unit, has_header)?),
        };
        Ok((clock, vec![column.index()]))
    }

    /// Adds the times of some more rows.
    pub fn extend(&self, columns: &Columns, series: &mut Series) -> Result<()> {
        let dates = match *self {
            Clock::Dated(at, order) => columns.times(columns.all().find(|c| Some(c.index()) == at), order)?,
            _ => None,
        };
        for (i, row) in columns.rows().iter().enumerate() {
            let last = series.times.last().copied();
            let time = match (self, &dates) {
                (Clock::Steady(rate), _) => series.times.len() as f64 / rate,
                (&Clock::Elapsed(at, factor), _) => factor * row.cell(at).number()?,
                (&Clock::Daily(at), _) => {
                    let time = time_of_day(row.cell(at).text()).ok_or_else(|| {
                        row.error(format!("`{}` is not a time of day", row.cell(at)))
                            .help("write it like 13:05:20.25")
                    })?;
                    // Midnight has passed if the clock goes back by more than half a day.
                    time + DAY * last.map_or(0.0, |last| ((last - time) / DAY).round().max(0.0))
                }
                (_, Some(dates)) => {
                    let whole =
                        dates.values[i].seconds() - series.start.get_or_insert(dates.values[i]).seconds();
                    whole as f64
                        + dates.columns.iter().map(|column| fraction(column.cell(i).text())).sum::<f64>()
                }
                (_, None) => {
                    return Err(row.error("the row has no date").help("fill it in, or remove the row"));
                }
            };
            match last {
                Some(last) if time < last => {
                    let message = format!(
                        "the times are out of order: this row is {:.3} s before the last",
                        last - time
                    );
                    return Err(row.error(message).help("correct the time, or sort the rows, oldest first"));
                }
                Some(last) if time == last => {
                    let help =
                        "remove the repeated row; if the times have too few digits, give `sample_rate`";
                    return Err(row.error("this row has the same time as the last").help(help));
                }
                _ => series.times.push(time),
            }
        }
        Ok(())
    }
}

fn seconds_in_unit(column: &Column, stated: Option<&str>, has_header: bool) -> Result<f64> {
    let Some(stated) = stated else {
        let start: Vec<f64> = column.cells().take(2).filter_map(|cell| cell.number().ok()).collect();
        if column.header.unit.is_none() && matches!(start[..], [a @ 2e4..8e4, b] if b - a < 1e-3) {
            let error = column.error("the times may be a spreadsheet's count of days");
            return Err(error.help("add time_unit = \"d\" if they are, or else \"s\""));
        }
        let unknown = || column.error("the file has no header to give the unit of its times");
        return if has_header {
            column.factor("s")
        } else {
            Err(unknown().help("add time_unit = \"s\", or another"))
        };
    };
    let factor = Unit::parse_as(stated, "s").map_err(|error| error.parameter("time_unit"))?.factor();
    match &column.header.unit {
        Some(own) if column.factor("s")? != factor => {
            let error = Error::new(format!("the file says that its times are in {own}"));
            Err(error.help("take `time_unit` out").parameter("time_unit"))
        }
        _ => Ok(factor),
    }
}

/// The seconds in `13:05:20.25`.
pub(super) fn time_of_day(text: &str) -> Option<f64> {
    let (hours, rest) = text.split_once(':')?;
    let (minutes, seconds) = rest.split_once(':')?;
    let [hours, minutes, whole] = [hours, minutes, seconds.get(..2)?].map(|field| field.parse::<u16>().ok());
    let is_plain = seconds[2..].bytes().all(|byte| byte.is_ascii_digit() || b".,".contains(&byte));
    is_plain.then_some(
        3600.0 * f64::from(hours?) + 60.0 * f64::from(minutes?) + f64::from(whole?) + fraction(text),
    )
}

/// The fraction of a second after the last `:ss` that has one.
fn fraction(text: &str) -> f64 {
    let decimals = text.split(':').skip(2).find_map(|field| field.get(2..)?.strip_prefix(['.', ',']));
    let digits = decimals.unwrap_or("").bytes().take_while(u8::is_ascii_digit).take(15);
    let (value, scale) = digits
        .fold((0.0, 1.0), |(value, scale), digit| (10.0 * value + f64::from(digit - b'0'), 10.0 * scale));
    value / scale
}
