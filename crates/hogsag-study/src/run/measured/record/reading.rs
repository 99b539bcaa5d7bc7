//! From a column of a file to a record in SI, with its faults flagged.

use crate::plan::Section;
use crate::run::measured::gauge::Gauge;
use hogsag_engine::record::{Record, Spike};
use hogsag_sdk::tracing::warn;
use hogsag_sdk::{Error, Quantity, Result};
use hogsag_tables::{DateOrder, Header, Series, SeriesFile, Time, file_stem};
use std::path::{Path, PathBuf};

/// No wave load stays the same for this many seconds.
const STUCK: f64 = 60.0;

pub(super) struct Reading {
    pub name: String,
    /// In SI.
    pub unit: String,
    pub start: Option<Time>,
    pub record: Record,
    pub spikes: Vec<Spike>,
}

fn series(section: &Section, file: &Path, column: Option<&str>) -> Result<Series> {
    if let Some(samples) = &section.samples {
        let mut series = Series::default();
        (series.header, (series.times, series.values)) = (Some(samples.header()), (samples.read)()?);
        return Ok(series);
    }
    let text = |key| section.get::<Option<String>>(key);
    SeriesFile {
        file,
        sheet: text("sheet")?.as_deref(),
        time: text("time")?.as_deref(),
        time_unit: text("time_unit")?.as_deref(),
        dates: text("dates")?.and_then(|key| DateOrder::from_key(&key)),
        sample_rate: section.get("sample_rate")?,
        missing: &section.get::<Option<Vec<f64>>>("missing")?.unwrap_or_default(),
    }
    .read(column)
}

pub(super) fn read(section: &Section, column: Option<&str>) -> Result<Reading> {
    let file: PathBuf = section.get("file")?;
    let Series { header, start, times, mut values, .. } = series(section, &file, column)?;

    let calibration: Option<Quantity> = section.get("gauge_factor")?;
    if header.is_none() && !section.gives("unit") && calibration.is_none_or(|factor| factor.unit.is_empty()) {
        return Err(Error::new("the file has no header to give the unit of its values")
            .help("add one such as unit = \"MPa\", or unit = \"-\" for a pure number")
            .in_file(&file));
    }
    let header = header.unwrap_or_else(|| {
        let stem = file_stem(&file);
        Header::plain(&column.map_or(stem.clone(), |column| format!("{stem} {column}")))
    });
    let Gauge { factor, unit } = Gauge::new(section, &header)?;
    values.iter_mut().for_each(|value| *value = (*value * factor).clamp(f64::MIN, f64::MAX));

    let name = header.name;
    let locate = |error: Error| error.context(format!("in `{name}`")).in_file(&file);
    let mut record = Record::new(times, values).map_err(locate)?;
    let when = |time: f64| match start {
        Some(start) => format!("{time:.2} s ({})", start.after(time)),
        None => format!("{time:.2} s"),
    };
    if let Some(longest) = record.gaps().iter().max_by(|a, b| a.duration.total_cmp(&b.duration)) {
        let (gaps, length, at) = (counted(record.gaps().len(), "gap"), longest.duration, when(longest.start));
        warn!("`{name}` has {gaps}, the longest of {length:.2} s at {at}; nothing is counted across a gap");
    }

    let threshold = section.get("spike_threshold")?;
    let (spikes, keep) = (record.spikes(threshold), section.get::<String>("spikes")? == "keep");
    if let Some(first) = spikes.first() {
        let (count, value, at) =
            (counted(spikes.len(), "sample"), (first.value / factor) as f32, when(first.time));
        let fate =
            if keep { "kept" } else { "replaced from the samples beside them, unless spikes = \"keep\"" };
        warn!("`{name}` has {count} in spikes, the first of {value} at {at}; spikes are {fate}");
    }
    if !keep {
        record.mend(&spikes).map_err(locate)?;
        let jumps = record.jumps(threshold);
        if let Some(&first) = jumps.first() {
            let (count, at) = (counted(jumps.len(), "sudden jump"), when(first));
            warn!(
                "`{name}` has {count}, the first at {at}, taken as real; name any mark for lost samples in `missing`"
            );
        }
    }
    if let (from, held @ STUCK..) = record.longest_hold() {
        let at = when(from);
        warn!(
            "`{name}` does not change for {held:.0} s from {at}, which is taken as calm; the gauge may be stuck"
        );
    }
    Ok(Reading { name, unit, start, record, spikes })
}

pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
