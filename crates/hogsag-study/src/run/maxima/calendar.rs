//! The maxima of calendar days, months and years, and how much of each was observed.

use crate::plan::Section;
use crate::run::measured::{Maxima, Maximum};
use crate::run::output::Output;
use hogsag_host::{Level, listing};
use hogsag_sdk::{Error, Result};
use hogsag_tables::Time;
use hogsag_tables::units::{DAY, YEAR};

/// A calendar block that is observed for less than this share of its time is flagged.
const THIN: f64 = 0.8;

/// The largest value of each calendar day, month or year, if `maxima_of` asks for them.
pub(super) fn maxima(section: &Section, maxima: &Maxima, output: &mut Output) -> Result<Option<Maxima>> {
    let Some(kind) = section.get::<Option<String>>("maxima_of")? else { return Ok(None) };
    let fault = |message: &str, help: &str| Error::new(message).help(help).parameter("extremes.maxima_of");
    let dated: Option<Vec<(Time, &Maximum)>> =
        maxima.values.iter().map(|one| Some((one.time?, one))).collect();
    let dated = dated.ok_or_else(|| {
        fault("calendar blocks need dates, and the values have none", "add a column `date`")
    })?;
    let (fields, mean_length) = match kind.as_str() {
        "year" => (1, YEAR),
        "month" => (2, YEAR / 12.0),
        _ => (3, DAY),
    };
    if maxima.block.is_some_and(|block| block > 1.02 * mean_length) {
        return Err(fault(
            &format!("each value already stands for more than a {kind}"),
            "take `maxima_of` out",
        ));
    }
    if maxima.observed.is_some() && section.gives("least_coverage") {
        return Err(Error::new(format!(
            "a list of events does not show how much of each {kind} was observed"
        ))
        .help(format!("take `least_coverage` out, and leave the thin {kind}s out of the file"))
        .parameter("extremes.least_coverage"));
    }
    let each = maxima.block.filter(|_| maxima.observed.is_none());
    let least: f64 = section.get("least_coverage")?;
    let (mut values, mut thin, mut dropped) = (Vec::new(), Vec::new(), Vec::new());
    for block in dated.chunk_by(|a, b| a.0.date()[..fields] == b.0.date()[..fields]) {
        let date = block[0].0.date();
        let name = calendar_name(&date[..fields]);
        let length = calendar_length(date, fields).unwrap_or(mean_length);
        let coverage = each.map_or(1.0, |each| block.len() as f64 * each / length);
        if coverage < least.max(THIN) - 1e-9 {
            let list = if coverage < least { &mut dropped } else { &mut thin };
            list.push(format!("{name} ({:.0}%)", (100.0 * coverage).min(99.0)));
        }
        let largest = block.iter().map(|one| one.1).max_by(|a, b| a.value.total_cmp(&b.value));
        let place = ((block[0].0.seconds() - dated[0].0.seconds()) as f64 / mean_length).round();
        values.extend(
            largest.filter(|_| coverage >= least - 1e-9).map(|largest| Maximum { place, ..*largest }),
        );
    }
    let some = |names: &[String]| listing(names.iter().map(String::as_str).take(8), "and");
    let mut say =
        |level, message: String| output.say(level, "extremes", format!("`{}`: {message}", maxima.name));
    if maxima.block.is_none() {
        say(
            Level::Warning,
            format!("the dates are uneven, so no {kind} is checked for gaps; `block` would allow it"),
        );
    }
    if let Some(observed) = maxima.observed {
        let empty = without_events(&dated, fields);
        // Those before the first event and after the last show only in the time observed.
        let count = empty.len().max(((observed / mean_length).round() as usize).saturating_sub(values.len()));
        let names = if empty.is_empty() { String::new() } else { format!(", such as {}", some(&empty)) };
        if count > 0 {
            let effect = "they are left out, so the levels may be high; `threshold` in place of `maxima_of` counts them";
            say(Level::Warning, format!("there is no event in {count} of the {kind}s{names}: {effect}"));
        }
    }
    if !thin.is_empty() {
        let (count, names) = (thin.len(), some(&thin));
        let risk = "so their maxima may be low; `least_coverage` leaves them out";
        say(Level::Warning, format!("{count} of the {kind}s are only partly observed, {risk}: {names}"));
    }
    if !dropped.is_empty() {
        say(Level::Notice, format!("{} thin {kind}s are left out: {}", dropped.len(), some(&dropped)));
    }
    if values.is_empty() {
        return Err(fault(
            &format!("too few values: no {kind} is observed for long enough"),
            "lower `least_coverage`",
        ));
    }
    let (name, unit, groups) = (maxima.name.clone(), maxima.unit.clone(), maxima.groups.clone());
    Ok(Some(Maxima {
        name,
        unit,
        groups,
        values,
        block: Some(mean_length),
        classes: maxima.classes.clone(),
        observed: None,
        ..*maxima
    }))
}

fn calendar_name(date: &[u32]) -> String {
    date.iter().map(|field| format!("{field:02}")).collect::<Vec<_>>().join("-")
}

/// The names of the calendar blocks between the events that have none.
fn without_events(dated: &[(Time, &Maximum)], fields: usize) -> Vec<String> {
    let between = |pair: &[(Time, &Maximum)]| {
        let (from, to) = (pair[0].0, pair[1].0.date());
        let days = (1..).map(move |day| from.after(f64::from(day) * DAY).date());
        days.take_while(move |day| day[..fields] < to[..fields])
            .filter(move |day| day[..fields] != from.date()[..fields])
    };
    let mut days: Vec<[u32; 3]> = dated.windows(2).flat_map(between).collect();
    days.dedup_by(|a, b| a[..fields] == b[..fields]);
    days.iter().map(|day| calendar_name(&day[..fields])).collect()
}

/// The seconds in the year or the month of a date.
fn calendar_length([year, month, _]: [u32; 3], fields: usize) -> Option<f64> {
    let (start, end) = match fields {
        1 => ([year, 1, 1], [year + 1, 1, 1]),
        2 => ([year, month, 1], [year + month / 12, month % 12 + 1, 1]),
        _ => return None,
    };
    Some((Time::new(end, [0; 3])?.seconds() - Time::new(start, [0; 3])?.seconds()) as f64)
}
