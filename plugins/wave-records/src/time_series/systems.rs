//! Which columns hold the whole sea, the wind sea and the swell.

use super::{TimeSeries, values};
use crate::record::sea_state;
use crate::sense::direction_names;
use hogsag_sdk::tracing::{info, warn};
use hogsag_sdk::{Error, PeriodKind, Result, SeaState};
use hogsag_tables::waves::{HS, labelled_kind, period_names};
use hogsag_tables::{Column, Columns};

const WIND_SEA: &[&str] = &["wind sea", "wind wave", "wind waves"];
const SWELL: &[&str] = &["swell"];
/// Words that may stand beside any name.
const QUALIFIERS: &[&str] = &["mean", "average", "total", "of"];
/// If a file has several periods, the first of these is read. Tz fixes the number of cycles.
const PREFERRED: [PeriodKind; 4] = [PeriodKind::Tz, PeriodKind::T1, PeriodKind::T0m1, PeriodKind::Tp];

/// A wave system, by the start of its keys under `columns` and the words that mark its headers.
#[derive(Clone, Copy)]
struct Part(&'static str, &'static [&'static str]);

impl Part {
    fn ask(self, error: Error, key: &str) -> Error {
        error.help(format!("name the column in the study, as in `columns = {{ {}{key} = \"…\" }}`", self.0))
    }

    fn lacks(self, columns: &Columns, key: &str) -> Error {
        self.ask(columns.header().error(format!("no column is found for `{}{key}`", self.0)), key)
    }

    fn at_most_one<'a>(self, mut found: Vec<Column<'a>>, key: &str) -> Result<Option<Column<'a>>> {
        if let [first, second, ..] = &found[..] {
            let message =
                format!("the columns `{}` and `{}` may both be meant", first.title(), second.title());
            return Err(self.ask(first.error(message), key));
        }
        Ok(found.pop())
    }
}

/// One wave system in each row.
pub(super) struct System<'a> {
    pub columns: Vec<Column<'a>>,
    pub states: Vec<Option<SeaState>>,
    directions: Vec<Option<f64>>,
}

impl System<'_> {
    pub fn direction(&self, row: usize) -> Option<f64> {
        *self.directions.get(row)?
    }
}

impl TimeSeries {
    /// The words by which the header is found.
    pub(super) fn header_names(&self) -> Vec<&str> {
        let named = ["hs", "period"].into_iter().filter_map(|key| self.name(key));
        named.chain([HS, WIND_SEA, SWELL, &period_names()].concat()).collect()
    }

    /// The sea, or else the wind sea and the swell.
    pub(super) fn systems<'a>(&self, columns: &'a Columns) -> Result<(System<'a>, Option<System<'a>>)> {
        let (whole, wind_sea, swell) = (Part("", &[]), Part("", WIND_SEA), Part("swell_", SWELL));
        let has = |part| self.candidates(columns, part, "hs", HS).map(|found| !found.is_empty());
        let with_swell = match self.swell {
            Some(asked) => asked,
            None if self.name("swell_hs").is_some() => true,
            None if has(swell)? && has(whole)? => {
                return Err(columns.header().error("the table has a swell, and a height that may or may not include it").help(
                    "add `swell = true` to put the swell on top of the wind sea, or `swell = false` to leave its columns out",
                ));
            }
            None => has(swell)?,
        };
        let is_parted = self.name("hs").is_none() && has(wind_sea)? && (with_swell || !has(whole)?);
        let main = self.system(columns, if is_parted { wind_sea } else { whole })?;
        Ok((main, with_swell.then(|| self.system(columns, swell)).transpose()?))
    }

    /// The column that the study names for `key`, or else those of a `part` that have one of `names`.
    fn candidates<'a>(
        &self,
        columns: &'a Columns,
        part: Part,
        key: &str,
        names: &[&str],
    ) -> Result<Vec<Column<'a>>> {
        if let Some(name) = self.name(&format!("{}{key}", part.0)) {
            return Ok(vec![columns.named(name)?]);
        }
        let words = [names, part.1, QUALIFIERS, if key == "direction" { &["peak"] } else { &[] }].concat();
        let is_own = |column: &Column| {
            column.header.mentions(names) && (part.1.is_empty() || column.header.mentions(part.1))
        };
        Ok(columns.find_all(&words).filter(is_own).filter(|column| !column.is_blank()).collect())
    }

    fn system<'a>(&self, columns: &'a Columns, part: Part) -> Result<System<'a>> {
        let hs = part.at_most_one(self.candidates(columns, part, "hs", HS)?, "hs")?;
        let hs = hs.ok_or_else(|| part.lacks(columns, "hs"))?;
        let (period, kind) = self.period(columns, part)?;
        let mut directions = self.candidates(columns, part, "direction", &direction_names())?;
        let is_mean = |column: &Column| !column.header.mentions(&["peak", "Dp"]);
        if directions.iter().any(is_mean) {
            directions.retain(is_mean);
        }
        let direction = part.at_most_one(directions, "direction")?;
        let heights = values::heights(&hs, self.hs_unit.as_deref())?;
        let states = heights
            .into_iter()
            .zip(values::periods(&period)?)
            .map(|(hs, period)| sea_state(hs, kind, period));
        let directions =
            direction.as_ref().map(|column| values::directions(column, self.sense, columns.header()));
        Ok(System {
            states: states.collect(),
            directions: directions.transpose()?.unwrap_or_default(),
            columns: [hs, period].into_iter().chain(direction).collect(),
        })
    }

    fn period<'a>(&self, columns: &'a Columns, part: Part) -> Result<(Column<'a>, PeriodKind)> {
        let mut periods = self.candidates(columns, part, "period", &period_names())?;
        let (count, labelled) = (periods.len(), |column: &Column| labelled_kind(&column.header));
        let wanted: Vec<_> = self.period.map_or(PREFERRED.map(Some).into(), |asked| vec![Some(asked), None]);
        if let Some(kind) =
            wanted.into_iter().find(|&kind| periods.iter().any(|column| labelled(column) == kind))
        {
            periods.retain(|column| labelled(column) == kind);
        }
        let period = part.at_most_one(periods, "period")?.ok_or_else(|| part.lacks(columns, "period"))?;
        let (path, title) = (columns.header().path().display(), period.title());
        let kind = match (self.period, labelled(&period)) {
            (None, None) => {
                return Err(period
                    .error(format!("the column `{title}` does not say which period it gives"))
                    .help("add `period = \"tz\"` to the study, or \"tp\", \"t1\" or \"t0m1\""));
            }
            // The key is about the main system; a swell's own label stands.
            (Some(_), Some(labelled)) if !part.0.is_empty() => labelled,
            (Some(asked), Some(labelled)) if asked != labelled => {
                warn!("{path}: the column `{title}` is read as {asked}, as `period` says");
                asked
            }
            (Some(kind), _) | (None, Some(kind)) => kind,
        };
        if count > 1 && self.period.is_none() {
            info!("{path}: of the periods, `{title}` is read; `period` picks another");
        }
        Ok((period, kind))
    }
}
