//! What a pass has read, and what was missing.

use super::{Batch, Selection, Stamp, When};
use hogsag_sdk::tracing::{info, warn};
use hogsag_sdk::{Error, Figure, Result};
use hogsag_tables::Time;
use std::path::{Path, PathBuf};

/// Well above any Hs that has been measured, m.
const INCREDIBLE: f64 = 25.0;

/// Sums of weight, and of weight times Hs.
#[derive(Default)]
struct Mean([f64; 2]);

impl Mean {
    fn add(&mut self, weight: f64, hs: f64) {
        self.0 = [self.0[0] + weight, self.0[1] + weight * hs];
    }

    fn value(&self) -> f64 {
        self.0[1] / self.0[0]
    }
}

#[derive(Default)]
pub(super) struct Tally {
    pub missing: usize,
    lacking: &'static str,
    /// Valid records in any month, and those that are used.
    valid: usize,
    records: usize,
    calms: usize,
    /// Records that have no neighbour in time to be weighed by.
    untimed: usize,
    mean: Mean,
    mean_by_time: Mean,
    largest: f64,
    span: Option<[Time; 2]>,
    /// Those of the study's months that no record has had so far.
    empty_months: Vec<u32>,
    /// Files with no valid record, and how many records each has.
    barren: Vec<(PathBuf, usize)>,
}

impl Tally {
    pub fn new(lacking: &'static str, selection: &Selection) -> Self {
        Self { lacking, empty_months: selection.months.clone().unwrap_or_default(), ..Self::default() }
    }

    pub fn add(&mut self, stamp: &Stamp, weight: f64, hours: Option<f64>) {
        self.records += 1;
        self.calms += usize::from(stamp.hs == 0.0);
        self.untimed += usize::from(hours.is_none());
        self.mean.add(weight, stamp.hs);
        self.mean_by_time.add(hours.unwrap_or(1.0), stamp.hs);
        self.largest = self.largest.max(stamp.hs);
        if let When::Date(time) = stamp.when {
            self.span = Some(self.span.map_or([time; 2], |[first, last]| [first.min(time), last.max(time)]));
            self.empty_months.retain(|&month| month != time.date()[1]);
        }
    }

    pub fn end_file(&mut self, path: &Path, batch: &Batch) {
        self.valid += batch.stamps.len();
        self.barren.extend(batch.stamps.is_empty().then(|| (path.into(), batch.missing.len())));
    }

    fn why_barren(&self, records: usize) -> String {
        match records {
            0 => "there is no valid record: the file ends after its header".into(),
            _ => format!("there is no valid record: all {records} lack {}", self.lacking),
        }
    }

    pub fn report(&self, files: &[PathBuf], selection: &Selection) -> Result<()> {
        if let Some((path, records)) = self.barren.first().filter(|_| self.valid == 0) {
            return Err(Error::new(self.why_barren(*records))
                .help("name a file with wave data")
                .in_file(path));
        }
        if self.records == 0 {
            return Err(Error::new(format!("none of the {} valid records is in the `months`", self.valid))
                .help("pick other months, or add files")
                .parameter("months"));
        }
        for (path, records) in &self.barren {
            warn!("{}: {}", path.display(), self.why_barren(*records));
        }
        let source = match files {
            [file] => file.display().to_string(),
            _ => format!("{} files", files.len()),
        };
        let span = self.span.map_or(String::new(), |[first, last]| format!(" from {first} to {last}"));
        let calms = if self.calms > 0 { format!(", {} of them calm", self.calms) } else { String::new() };
        let missing = match self.missing {
            0 => "none is missing".into(),
            count => format!("{count} more lack {}, and are left out", self.lacking),
        };
        info!("{source}: {} records{span}{calms}; {missing}", self.records);
        self.remark_on_weights(selection);
        report_heights(self.records, self.missing, self.mean.value(), self.largest);
        Ok(())
    }

    fn remark_on_weights(&self, selection: &Selection) {
        let empty: Vec<String> = self.empty_months.iter().map(u32::to_string).collect();
        if !empty.is_empty() {
            warn!("of the `months`, these have no record: {}", empty.join(", "));
        }
        if selection.by_time && self.untimed == self.records && self.records > 1 {
            info!("there are no times to weigh the records by, so they count equally");
        } else if selection.by_time && self.untimed > 0 && self.untimed < self.records {
            warn!(
                "{} records have no neighbour in time in their file, and count as an hour each",
                self.untimed
            );
        }
        let (used, by_time) = (self.mean.value(), self.mean_by_time.value());
        if (used - by_time).abs() > 0.01 * used {
            warn!(
                "the records are unevenly spaced, and count equally: the mean Hs is {used:.2} m, and would be \
                 {by_time:.2} m with `weighting = \"time\"`"
            );
        }
    }
}

/// Reports the figures of a climate.
pub(crate) fn report_heights(records: usize, missing: usize, mean: f64, largest: f64) {
    if largest > INCREDIBLE {
        warn!("the largest Hs is {largest:.1} m; check the units, and how missing values are marked");
    }
    Figure::new("climate.records", records as f64).unit("").report();
    Figure::new("climate.missing", missing as f64).unit("").report();
    Figure::new("climate.mean_hs", mean).unit("m").report();
    Figure::new("climate.largest_hs", largest).unit("m").report();
}
