//! The long-term stage: levels, probabilities and cycles, and the curves that later stages work from.

mod attribution;
mod classes;
mod design_sea;
mod explain;
mod levels;
mod parameters;
mod request;
mod sum;

pub(super) use attribution::{SeaMap, Whole};
pub(super) use classes::{Axis, Divisions, weather};
pub(super) use design_sea::rows as design_sea_rows;
pub(super) use levels::plot;
pub(super) use request::{Method, Request, distinct, measure};

use super::output::{Output, Subject};
use super::source::Source;
use crate::plan::Plan;
use hogsag_host::Level;
use hogsag_sdk::{Curve, Result, ShortTerm, Side};
use rayon::prelude::*;
use sum::Sum;

/// What is the same for every response.
struct Context<'a> {
    source: Source<'a>,
    request: &'a Request,
    law: &'a dyn ShortTerm,
    divisions: &'a Divisions<'a>,
}

/// Runs `work` on each response's place, subject and long-term sum, and keeps the order of the responses.
fn for_each<T: Send>(
    plan: &Plan,
    source: Source<'_>,
    request: &Request,
    output: &mut Output,
    work: impl Fn(&Context<'_>, usize, Subject<'_>, &Sum<'_>, &mut Output) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let divisions = &Divisions::new(source, &request.group_edges, &request.legs)?;
    let one = |(place, subject)| {
        let (instance, mut output) = (request.laws.instance(plan, place)?, Output::default());
        let law = instance.short_term()?;
        let context = Context { source, request, law: &law, divisions };
        let value =
            context.with_sum(place, subject, |sum| work(&context, place, subject, sum, &mut output))?;
        request.laws.hear(place, subject, &instance, &mut output);
        Ok((value, output))
    };
    let results: Vec<Result<_>> =
        source.subjects(request.measure).into_par_iter().enumerate().map(one).collect();
    let (values, parts): (Vec<T>, Vec<Output>) = results.into_iter().collect::<Result<_>>()?;
    parts.into_iter().for_each(|part| output.append(part));
    Ok(values)
}

pub(super) fn rows(plan: &Plan, source: Source<'_>, request: &Request, output: &mut Output) -> Result<()> {
    let rows = |context: &Context<'_>, place, subject: Subject<'_>, sum: &Sum<'_>, output: &mut Output| {
        levels::whole(context, subject, sum, output)?;
        levels::by_loading(context, subject, sum, output)?;
        if sum.curve().is_calm() {
            let message = format!(
                "`{}` is zero in every sea at every heading, so it has no cycles or extremes",
                subject.name
            );
            output.say(Level::Warning, "long_term", message);
            return Ok(());
        }
        parameters::rows(context, subject, sum, output)?;
        request.explain_at.map_or(Ok(()), |at| explain::rows(context, place, subject, sum, at, output))
    };
    for_each(plan, source, request, output, rows).map(drop)
}

/// The maps of the seas that produce the rarest level asked for, of the responses with these `names`.
pub(super) fn sea_maps(
    plan: &Plan,
    source: Source<'_>,
    request: &Request,
    names: &[String],
) -> Result<Vec<crate::Curve>> {
    let (mut output, at) = (Output::default(), request.probabilities.iter().copied().fold(1.0, f64::min));
    for_each(plan, source, request, &mut output, |context, place, subject, sum, output| {
        let is_wanted = request.explain_at.is_none()
            && names.iter().any(|name| name == subject.name)
            && !sum.curve().is_calm();
        if is_wanted { explain::rows(context, place, subject, sum, at, output) } else { Ok(()) }
    })?;
    Ok(output.curves.into_iter().filter(|curve| !curve.second_at.is_empty()).collect())
}

/// One response's peaks, tabulated as amplitudes.
pub(super) struct Peaks {
    /// Cycles per second.
    pub rate: f64,
    pub hog: Curve,
    /// Absent if it equals hog.
    pub sag: Option<Curve>,
}

/// Each response's peaks, if it has any.
pub(super) fn peaks(
    plan: &Plan,
    source: Source<'_>,
    request: &Request,
    output: &mut Output,
) -> Result<Vec<Option<Peaks>>> {
    for_each(plan, source, request, output, |context, _, _, sum, _| context.peaks(sum))
}

/// One response's peaks in one loading.
pub(super) struct LoadingPeaks {
    pub time_share: f64,
    pub peaks: Option<Peaks>,
}

/// Each response's peaks in each loading that the ship sails in.
pub(super) fn loading_peaks(
    plan: &Plan,
    source: Source<'_>,
    request: &Request,
    output: &mut Output,
) -> Result<Vec<Vec<LoadingPeaks>>> {
    for_each(plan, source, request, output, |context, _, subject, sum, _| {
        let (Some(states), Some(loadings)) = (sum.states, &context.divisions.loadings) else {
            return Ok(vec![LoadingPeaks { time_share: 1.0, peaks: context.peaks(sum)? }]);
        };
        let one = |(time_share, states)| {
            Ok(LoadingPeaks { time_share, peaks: context.peaks(&context.sum(subject, &states)?)? })
        };
        states.split(loadings).into_iter().map(one).collect()
    })
}

impl Context<'_> {
    fn peaks(&self, sum: &Sum<'_>) -> Result<Option<Peaks>> {
        let sag = if self.law.unequal_sides() { sum.curve().curve(Side::Sag)? } else { None };
        Ok(sum.curve().curve(Side::Hog)?.zip(sum.rate).map(|(hog, rate)| Peaks { rate, hog, sag }))
    }
}
