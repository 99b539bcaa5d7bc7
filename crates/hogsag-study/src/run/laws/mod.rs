//! Which short-term law each response follows, and with what parameters.

mod figures;

use super::output::{self, Output, Subject};
use super::raos::named_responses;
use super::source::require_unit;
use crate::plan::{Plan, Section};
use crate::results::Row;
use figures::Origin;
use hogsag_host::{Instance, Level, listing};
use hogsag_sdk::{Error, Parameters, Result, ShortTerm};
use serde_json::Value;
use std::cell::LazyCell;
use std::collections::HashMap;

const KEY: &str = "short_term.responses";

enum Law {
    AsWritten,
    /// The study's provider, with parameters from the response's own results.
    Fitted(Parameters),
    Rayleigh,
}

/// A law for each response, in their order.
pub(super) struct Laws(Vec<Law>);

impl Laws {
    /// `rows` are the variant's results so far.
    pub fn new(plan: &Plan, all: &[Subject<'_>], rows: &[Row], output: &mut Output) -> Result<Self> {
        let section = plan.required("short_term")?;
        let named = named_responses(section, all.iter().map(|response| response.name))?;
        let is_named = |one: &Subject<'_>| named.as_ref().map(|names| names.contains(one.name));
        let laws = match Origin::of(section)? {
            None => as_written(section, all, is_named, output)?,
            Some(origin) => {
                let mut law = |one: &Subject<'_>| match is_named(one) {
                    Some(false) => Ok(Law::Rayleigh),
                    named => match origin.parameters(*one, rows, output)? {
                        Some(parameters) => Ok(Law::Fitted(parameters)),
                        None if named.is_some() => Err(origin.lacking(&format!("`{}`", one.name))),
                        None => Ok(Law::Rayleigh),
                    },
                };
                let laws = all.iter().map(&mut law).collect::<Result<Vec<_>>>()?;
                if laws.iter().all(|law| matches!(law, Law::Rayleigh)) {
                    return Err(origin.lacking("any response"));
                }
                laws
            }
        };
        let names = |linear: bool| {
            let chosen = all.iter().zip(&laws).filter(|(_, law)| matches!(law, Law::Rayleigh) == linear);
            listing(chosen.map(|(one, _)| one.name), "and")
        };
        if laws.iter().any(|law| matches!(law, Law::Rayleigh)) {
            let message = format!("it is used for {}, and Rayleigh's law for {}", names(false), names(true));
            output.say(Level::Notice, section.source(), message);
        }
        Ok(Self(laws))
    }

    /// Whether every response follows the same law.
    pub fn are_one(&self) -> bool {
        self.0.iter().all(|law| matches!(law, Law::AsWritten))
    }

    /// A new instance of the law of the response at `place`.
    pub fn instance(&self, plan: &Plan, place: usize) -> Result<Instance> {
        let section = plan.required("short_term")?;
        match &self.0[place] {
            Law::AsWritten => section.instance(),
            Law::Fitted(parameters) => section.instance_with(parameters),
            Law::Rayleigh => {
                let provider =
                    plan.laws.iter().find(|law| law.description().name == "rayleigh").ok_or_else(|| {
                        Error::new("the other responses need the provider `rayleigh`, which is not loaded")
                            .help("load it, or keep only the responses that follow this law")
                            .parameter(KEY)
                    })?;
                Instance::new(provider, &Parameters::default(), "short_term")
            }
        }
    }

    /// The study's own provider, as the first response that follows it has it.
    pub fn chosen(&self, plan: &Plan) -> Result<Instance> {
        match self.0.iter().position(|law| !matches!(law, Law::Rayleigh)) {
            Some(place) => self.instance(plan, place),
            None => plan.required("short_term")?.instance(),
        }
    }

    /// Takes in what the law of the response at `place` has said.
    pub fn hear(&self, place: usize, subject: Subject<'_>, instance: &Instance, output: &mut Output) {
        output.rows.extend(output::figures(instance, subject));
        match self.0[place] {
            Law::Fitted(_) => output.hear_as(instance, "response", subject.name),
            _ => output.hear(instance),
        }
    }
}

/// The laws for parameters that the study gives. Those in a response's own unit were made for one response.
fn as_written(
    section: &Section,
    all: &[Subject<'_>],
    is_named: impl Fn(&Subject<'_>) -> Option<bool>,
    output: &mut Output,
) -> Result<Vec<Law>> {
    let unit = section.parameters().values().values().find_map(unit_in);
    let follows = |one: &Subject<'_>| is_named(one).unwrap_or(unit.is_none_or(|unit| unit == one.unit));
    let chosen: Vec<Subject<'_>> = all.iter().copied().filter(&follows).collect();
    let names = || listing(chosen.iter().map(|one| one.name), "and");
    let is_implied = all.iter().all(|one| is_named(one).is_none());
    if let Some(unit) = unit {
        for responses in chosen.chunks(1).chain([all]) {
            require_unit(responses, unit, "the law's load").map_err(|error| error.parameter(KEY))?;
        }
        if chosen.len() > 1 && is_implied {
            return Err(Error::new(format!(
                "its loads were made for one response, and {} are all in `{unit}`",
                names()
            ))
            .help("name that one in `responses`, or take each one's own loads with `from`")
            .parameter("short_term"));
        }
        if chosen.len() > 1 {
            output.say(
                Level::Warning,
                section.source(),
                format!("the same loads are used for each of {}", names()),
            );
        }
    } else if is_implied && chosen.len() > 1 && section.instance()?.short_term()?.unequal_sides() {
        let message = format!("it is used for each of {}; list those that it is for in `responses`", names());
        output.say(Level::Warning, section.source(), message);
    }
    Ok(all.iter().map(|one| if follows(one) { Law::AsWritten } else { Law::Rayleigh }).collect())
}

/// The unit of the first value that may be in any unit, as a load is.
fn unit_in(value: &Value) -> Option<&str> {
    match value {
        Value::Object(keys) if keys.len() == 2 && keys.contains_key("value") => keys.get("unit")?.as_str(),
        Value::Object(keys) => keys.values().find_map(unit_in),
        Value::Array(items) => items.iter().find_map(unit_in),
        _ => None,
    }
}

/// Warns of levels above those at which a law has said that its data end.
pub(super) fn beyond_limits(rows: &[Row], output: &mut Output) {
    let by_response = LazyCell::new(|| {
        let mut all: HashMap<&str, Vec<&Row>> = HashMap::new();
        rows.iter().for_each(|row| all.entry(&row.response).or_default().push(row));
        all
    });
    for limit in rows {
        let Some(side) = limit.quantity.strip_prefix("short_term.limit") else { continue };
        let is_level = |row: &&&Row| {
            let stem = row.quantity.strip_suffix(side);
            stem.is_some_and(|stem| stem.ends_with("level") || stem.starts_with("extreme."))
        };
        let highest = by_response[limit.response.as_str()]
            .iter()
            .filter(is_level)
            .fold(0.0, |most, row| row.value.max(most));
        if highest > limit.value {
            let message = format!(
                "the {} of `{}` reaches {:.2} times the load at which its law's curve ends, and is extrapolated",
                side.trim_start_matches('.'),
                limit.response,
                highest / limit.value
            );
            output.say(Level::Warning, "short_term", message);
        }
    }
}
