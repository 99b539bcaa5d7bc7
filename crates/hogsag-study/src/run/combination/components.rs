//! What `[combination]` adds to each response's wave load, in each loading.

use super::still_water::{Entries, Steady};
use super::whipping;
use crate::plan::Plan;
use crate::results::Row;
use crate::run::long_term::LoadingPeaks;
use crate::run::operation::time_at_sea;
use crate::run::output::{Output, Subject};
use crate::run::raos::named_responses;
use crate::run::slamming::Slamming;
use crate::run::source::{Source, require_unit};
use hogsag_engine::Measure;
use hogsag_engine::design::Whipping;
use hogsag_host::{Level, listing};
use hogsag_sdk::{Condition, Error, Quantity, Result, Side, StillWater};
use serde::Deserialize;

#[derive(Deserialize)]
struct Thermal {
    by_day: Quantity,
    day_share: f64,
}

/// The loads other than the waves'.
pub(in crate::run) struct Components {
    /// The places of the responses that they add to, each with its steady load in each loading.
    responses: Vec<(usize, Vec<Steady>)>,
    /// Empty unless the loadings have names.
    names: Vec<String>,
    /// The load by day, and the share of the time that is day.
    thermal: (f64, f64),
    /// One for each loading, or none.
    whipping: Vec<Whipping>,
}

/// All the loads of one response.
pub(in crate::run) struct Loads {
    /// Its place among the responses.
    pub response: usize,
    /// One for each loading.
    pub conditions: Vec<Condition>,
    /// Empty unless the loadings have names.
    pub names: Vec<String>,
    /// With the conditions as they are without it.
    pub(super) whipping: Option<(Vec<Whipping>, Vec<Condition>)>,
}

impl Loads {
    pub fn varies_by_voyage(&self) -> bool {
        self.conditions
            .iter()
            .any(|condition| condition.still_water.loads().first() != condition.still_water.loads().last())
    }
}

impl Components {
    /// `given` are the rows of the RAOs' provider, which may have still-water loads.
    pub fn new(plan: &Plan, source: Source<'_>, given: &[Row], output: &mut Output) -> Result<Self> {
        let (all, names) = (source.subjects(Measure::Amplitude), source.loading_names());
        let Some(section) = plan.section("combination") else {
            let none =
                Steady { law: StillWater::normal(0.0, 0.0), voyage: time_at_sea(plan)?.unwrap_or(1e9) };
            let responses = (0..all.len()).map(|i| (i, vec![none.clone(); names.len().max(1)])).collect();
            return Ok(Self { responses, names, thermal: (0.0, 0.5), whipping: Vec::new() });
        };
        if plan.required("long_term")?.get::<String>("measure")? == "range" {
            return Err(Error::new(
                "the levels are ranges, and it is an amplitude that adds to the still-water load",
            )
            .help("take measure = \"range\" out")
            .parameter("long_term.measure"));
        }
        let entries = Entries::new(section, &all, &names, given, output)?;
        let named = named_responses(section, all.iter().map(|response| response.name))?;
        let is_chosen = |subject: &Subject<'_>| match &named {
            Some(named) => named.contains(subject.name),
            None => entries.suit(subject),
        };
        let chosen: Vec<usize> = (0..all.len()).filter(|&i| is_chosen(&all[i])).collect();
        let subjects: Vec<Subject<'_>> = chosen.iter().map(|&i| all[i]).collect();
        if chosen.is_empty() {
            return Err(entries.none_suits());
        }
        let steady = |&i: &usize| Ok((i, entries.steady(all[i], &names, output)?));
        let responses = chosen.iter().map(steady).collect::<Result<_>>()?;

        for range in section.get::<Option<Vec<Quantity>>>("ranges")?.unwrap_or_default() {
            in_their_unit(&subjects, &range.unit, "a range", "ranges")?;
        }
        let thermal = section.get::<Option<Thermal>>("thermal")?;
        if let Some(Thermal { by_day, .. }) = &thermal {
            in_their_unit(&subjects, &by_day.unit, "the thermal load", "thermal")?;
            if by_day.value > 0.0 {
                let doubt = "the thermal load is a hog; a sun that compresses the deck has the effect of a sag, which is negative";
                output.say(Level::Notice, "combination", doubt);
            }
        }
        let slamming = source
            .moments()
            .filter(|_| section.gives("whipping"))
            .map(|moments| Slamming::new(plan, moments));
        let slams = slamming.transpose()?.flatten().map(|slamming| slamming.by_loading());
        let slams = slams.map(|slams| slams.iter().map(|(_, slams)| slams.rate).collect());
        let whipping = whipping::read(section, &subjects, slams, names.len().max(1), output)?;
        let is_shared = entries.has_shared_loads()
            || ["thermal", "own_wave", "whipping"].iter().any(|key| section.gives(key));
        if named.is_none() && subjects.len() > 1 && is_shared {
            let names = listing(subjects.iter().map(|subject| subject.name), "and");
            let message = format!(
                "the same loads are added to each of {names}; list those that they belong to in `responses`"
            );
            output.say(Level::Warning, "combination", message);
        }
        let thermal = thermal.map_or((0.0, 0.5), |thermal| (thermal.by_day.value, thermal.day_share));
        Ok(Self { responses, names, thermal, whipping })
    }

    /// Whether they add to the response at this place.
    pub fn cover(&self, response: usize) -> bool {
        self.responses.iter().any(|own| own.0 == response)
    }

    /// The mean steady load of the response at `place` in each loading, if they add to it.
    pub fn steady_means(&self, place: usize) -> Option<Vec<f64>> {
        let (_, steady) = self.responses.iter().find(|response| response.0 == place)?;
        Some(steady.iter().map(|steady| steady.law.mean()).collect())
    }

    /// With the wave loads, for each response that has any. No voyage is longer than the `life`.
    pub fn with_waves(&self, waves: &[Vec<LoadingPeaks>], life: Option<f64>) -> Result<Vec<Loads>> {
        let mut all = Vec::new();
        for (response, steady) in &self.responses {
            let waves = &waves[*response];
            let Some(any) = waves.iter().find_map(|loading| loading.peaks.as_ref()) else { continue };
            let condition = |(wave, steady): (&LoadingPeaks, &Steady)| {
                // A loading with no response has no cycles, so its curve is never read.
                let (rate, peaks) = wave.peaks.as_ref().map_or((0.0, any), |peaks| (peaks.rate, peaks));
                let (hog, sag) = (peaks.hog.clone(), peaks.sag.as_ref().unwrap_or(&peaks.hog).clone());
                let mut condition = Condition::new(wave.time_share, rate, hog, sag, steady.law.clone());
                condition.voyage =
                    life.map_or(steady.voyage, |life| steady.voyage.min(life * wave.time_share));
                (condition.thermal, condition.day_share) = self.thermal;
                condition
            };
            let mut conditions: Vec<Condition> = waves.iter().zip(steady).map(condition).collect();
            let whipping = (!self.whipping.is_empty()).then(|| (self.whipping.clone(), conditions.clone()));
            for (whipping, one) in self.whipping.iter().zip(&mut conditions).filter(|one| one.1.rate > 0.0) {
                one.hog = whipping.added_to(&one.hog, Side::Hog, one.rate)?;
                one.sag = whipping.added_to(&one.sag, Side::Sag, one.rate)?;
            }
            all.push(Loads { response: *response, conditions, names: self.names.clone(), whipping });
        }
        Ok(all)
    }
}

/// Refuses `what`, which is in `unit` and under `key`, unless every one of the responses is in that unit too.
pub(super) fn in_their_unit(responses: &[Subject<'_>], unit: &str, what: &str, key: &str) -> Result<()> {
    let checked = responses.chunks(1).try_for_each(|one| {
        require_unit(one, unit, what).map_err(|error| error.context(format!("`{}`", one[0].name)))
    });
    checked.map_err(|error| error.parameter(format!("combination.{key}")))
}
