//! Records that come twice, as where a real-time file overlaps a yearly one.

use super::{Stamp, When};
use hogsag_sdk::tracing::{info, warn};
use hogsag_sdk::{Error, Result};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// Heights of one sea may differ by this much, in m: real-time files round to 0.1 m.
const ROUNDING: f32 = 0.1;

/// A number of records, and where the first is.
#[derive(Default)]
struct Count {
    records: usize,
    first: Option<(PathBuf, String)>,
}

impl Count {
    fn add(&mut self, path: &Path, when: When) {
        self.records += 1;
        self.first.get_or_insert_with(|| match when {
            When::Date(time) => (path.into(), time.to_string()),
            _ => (path.into(), format!("{} s", when.seconds().unwrap_or(0))),
        });
    }
}

/// One file's times in seconds, in order, each with its Hs.
type Series = Vec<(i64, f32)>;

/// The times that have come so far.
#[derive(Default)]
pub(super) struct Seen {
    places: BTreeMap<[u64; 2], Vec<Series>>,
    kept: usize,
    same: Count,
    different: Count,
    /// Records at new times, within half an hour of another file's on both sides.
    between: Count,
}

impl Seen {
    /// Whether each of one place's records, which are in order, is the first at its time.
    pub fn enter<'a>(&mut self, path: &Path, stamps: impl Iterator<Item = &'a Stamp> + Clone) -> Vec<bool> {
        let Some(place) = stamps.clone().next().map(|stamp| stamp.place) else { return Vec::new() };
        let (files, mut own) = (self.places.entry(place).or_default(), Series::new());
        let times = stamps.clone().filter_map(|stamp| stamp.when.seconds());
        let (first, last) = (times.clone().next(), times.last());
        let overlaps = |file: &&Series| Some(file[0].0) <= last && first <= Some(file[file.len() - 1].0);
        let near: Vec<&Series> = files.iter().filter(overlaps).collect();
        let mut is_new = |stamp: &Stamp| {
            let Some(time) = stamp.when.seconds() else { return true };
            let (mut earlier, mut between) = (own.last().copied().filter(|last| last.0 == time), false);
            // Each file has its own clock, unless it has dates.
            let others = near.iter().filter(|_| matches!(stamp.when, When::Date(_)));
            for file in others.filter(|file| time <= file[file.len() - 1].0 && file[0].0 <= time) {
                match file.binary_search_by_key(&time, |record| record.0) {
                    Ok(at) => earlier = Some(file[at]),
                    Err(at) => between |= file[at].0 - file[at - 1].0 <= 3600,
                }
            }
            match earlier {
                Some((_, hs)) if (hs - stamp.hs as f32).abs() <= ROUNDING => self.same.add(path, stamp.when),
                Some(_) => self.different.add(path, stamp.when),
                None if between => self.between.add(path, stamp.when),
                None => {}
            }
            own.extend(earlier.is_none().then_some((time, stamp.hs as f32)));
            earlier.is_none()
        };
        let new = stamps.map(&mut is_new).collect();
        self.kept += own.len();
        own.shrink_to_fit();
        files.extend((!own.is_empty()).then_some(own));
        new
    }

    pub fn report(&self) -> Result<()> {
        if let Count { records, first: Some((path, time)) } = &self.same {
            info!(
                "{}: {records} records, from {time} on, repeat earlier ones, and count once",
                path.display()
            );
        }
        if let Count { records, first: Some((path, time)) } = &self.between {
            warn!(
                "{}: {records} records, from {time} on, fall between those of another file, so that time counts twice",
                path.display()
            );
        }
        if let Count { records, first: Some((path, time)) } = &self.different {
            let finding =
                format!("{records} records, from {time} on, have the time of an earlier one but another Hs");
            if 10 * records > self.kept {
                let help = "give each record its time of day, and each station its own leg of a [[route]]";
                return Err(Error::new(finding).help(help).in_file(path));
            }
            warn!("{}: {finding}; the earlier one is kept", path.display());
        }
        Ok(())
    }
}
