//! What all records share: their times, and the keys that choose and weigh them.

mod pass;
mod repeats;
mod tally;
mod weights;

use hogsag_sdk::{Chunks, Error, Parameter, Parameters, PeriodKind, Result, Sea, SeaState, Seas};
use hogsag_tables::{Time, read_ahead};
use pass::Pass;
use std::path::PathBuf;

pub(crate) use tally::report_heights;

/// When a record was taken.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum When {
    Date(Time),
    /// Seconds on a clock of the file's own.
    Elapsed(i64),
    Unknown,
}

impl When {
    fn seconds(self) -> Option<i64> {
        match self {
            When::Date(time) => Some(time.seconds()),
            When::Elapsed(seconds) => Some(seconds),
            When::Unknown => None,
        }
    }
}

/// What is known of a valid record before its sea is built.
#[derive(Clone, Copy)]
pub(crate) struct Stamp {
    pub when: When,
    /// Tells one series from another that runs at the same times.
    pub place: [u64; 2],
    pub hs: f64,
    /// Only records of one form may share a chunk.
    pub form: usize,
}

impl Stamp {
    pub fn new(when: When, hs: f64) -> Self {
        Self { when, place: [0; 2], hs, form: 0 }
    }
}

/// A record's number in its batch, and its weight.
pub(crate) type Pick = (usize, f64);
type Build = Box<dyn Fn(&[Pick]) -> Seas + Send>;

/// The records of one file.
pub(crate) struct Batch {
    pub stamps: Vec<Stamp>,
    /// The records that have no usable sea.
    pub missing: Vec<When>,
    /// The most records in a chunk.
    pub chunk: usize,
    pub build: Build,
}

impl Batch {
    /// Seas by their parameters.
    pub fn of_states(records: Vec<(When, Sea)>, missing: Vec<When>) -> Self {
        let hs = |sea: &Sea| {
            let wind_sea = sea.state.hs.unwrap_or(0.0);
            sea.swell.and_then(|swell| swell.hs).map_or(wind_sea, |swell| swell.hypot(wind_sea))
        };
        let stamps = records.iter().map(|(when, sea)| Stamp::new(*when, hs(sea))).collect();
        let build = move |picks: &[Pick]| {
            let weighted = |&(at, weight): &Pick| {
                let mut sea = records[at].1;
                sea.weight = weight;
                sea
            };
            Seas::States(picks.iter().map(weighted).collect())
        };
        Self { stamps, missing, chunk: 4096, build: Box::new(build) }
    }
}

/// The sea of a height and a period, if they make one. A calm has no period, and takes its time all the same.
pub(crate) fn sea_state(hs: Option<f64>, kind: PeriodKind, period: Option<f64>) -> Option<SeaState> {
    // Spectra ask for a period. With no height, any gives the same.
    const OF_A_CALM: f64 = 10.0;
    let period = period.filter(|&period| period > 0.0).or((hs == Some(0.0)).then_some(OF_A_CALM));
    Some(SeaState::new(hs?, kind, period?))
}

/// The keys that choose records and weigh them.
pub(crate) struct Selection {
    months: Option<Vec<u32>>,
    by_time: bool,
}

impl Selection {
    /// `weighting` is that key's default.
    pub fn parameters(weighting: &str) -> [Parameter; 2] {
        [
            Parameter::integer("months", "the months of a season, from 1 for January")
                .min(1.0)
                .max(12.0)
                .list()
                .optional(),
            Parameter::choice(
                "weighting",
                &["equal", "time"],
                "whether records count equally, or by the time that each stands for",
            )
            .default(weighting),
        ]
    }

    pub fn new(parameters: &Parameters) -> Result<Self> {
        Ok(Self {
            months: parameters.get("months")?,
            by_time: parameters.get::<String>("weighting")? == "time",
        })
    }

    fn takes(&self, when: When) -> Result<bool> {
        match (&self.months, when) {
            (None, _) => Ok(true),
            (Some(months), When::Date(time)) => Ok(months.contains(&time.date()[1])),
            (Some(_), _) => Err(Error::new("the records have no dates, so no season can be picked")
                .help("remove `months`, or add dates")),
        }
    }

    /// One pass over `files`. `read` gets a file's number, and `lacking` says what a missing record lacks.
    pub fn pass<'a>(
        &'a self,
        files: &'a [PathBuf],
        lacking: &'static str,
        read: impl Fn(usize) -> Result<Batch> + Send + Sync + 'a,
    ) -> Chunks<'a> {
        Box::new(Pass::new(self, files, lacking, read_ahead(files, read)))
    }
}
