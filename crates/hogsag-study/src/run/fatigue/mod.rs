//! The fatigue stage: Miner's sum for each stress, and the seas that cause it.

mod curve;
mod details;
mod mean;
mod rows;
mod sum;

use super::cost::Cracking;
use super::operation::{share_at_sea, time_at_sea};
use super::output::Output;
use super::source::Source;
use crate::plan::Plan;
use crate::results::Row;
use details::Detail;
use hogsag_engine::Grain;
use hogsag_engine::fatigue::{Miner, SnCurve, Spectral};
use hogsag_host::Level;
use hogsag_sdk::{Error, Result};

/// What `[fatigue]` asks for, checked against what there is to sum.
pub(super) struct Fatigue<'a> {
    source: Source<'a>,
    curve: SnCurve,
    /// Absent for rainflow counts.
    miner: Option<Miner>,
    details: Vec<Detail<'a>>,
    /// In Pa, if Goodman's correction is asked for.
    ultimate_strength: Option<f64>,
    /// The seconds at sea.
    life: Option<f64>,
    share_at_sea: f64,
}

fn refuse<T>(key: &str, message: impl Into<String>, help: impl Into<String>) -> Result<T> {
    Err(Error::new(message).help(help).parameter(format!("fatigue.{key}")))
}

/// The study's spectral method; `None` if it counts a record's cycles.
fn method(plan: &Plan) -> Result<Option<Spectral>> {
    Ok(match plan.required("fatigue")?.get::<String>("method")?.as_str() {
        "dirlik" => Some(Spectral::Dirlik),
        "tovo-benasciutti" => Some(Spectral::TovoBenasciutti),
        "rainflow" => None,
        _ => Some(Spectral::NarrowBand),
    })
}

/// Whether the study has a fatigue method that uses m1 and m4.
pub(super) fn needs_bandwidth(plan: &Plan) -> Result<bool> {
    Ok(plan.section("fatigue").is_some() && method(plan)?.is_some_and(|one| one != Spectral::NarrowBand))
}

impl<'a> Fatigue<'a> {
    /// `given` are the rows of the RAOs' provider, which may have still-water loads.
    pub fn new(plan: &Plan, source: Source<'a>, given: &[Row], output: &mut Output) -> Result<Self> {
        let (section, method) = (plan.required("fatigue")?, method(plan)?);
        check_source(method, source)?;
        let curve = curve::read(section, output)?;
        let mut details = details::read(section, source, output)?;
        let ultimate_strength = mean::read(plan, source, given, method.is_none(), &mut details, output)?;
        let life = time_at_sea(plan)?;
        if life.is_none() {
            let message = "there is a fatigue life but no damage, since [operation] gives no `life`";
            output.say(Level::Notice, "fatigue", message);
        }
        let law = plan.required("short_term")?;
        let is_gaussian = |name: &String| ["rayleigh", "rice"].contains(&name.as_str());
        if method.is_some() && !law.record.provider.as_ref().is_some_and(is_gaussian) {
            let message = format!("the stress is taken as Gaussian, so {} does not change it", law.source());
            output.say(Level::Notice, "fatigue", message);
        }
        let miner = method.map(|method| Miner::new(curve, method));
        Ok(Self { source, curve, miner, details, ultimate_strength, life, share_at_sea: share_at_sea(plan)? })
    }

    /// The damage of the response at `place` at other section moduli, if it is summed and the study gives a life.
    pub fn cracking(&self, place: usize) -> Option<Cracking<'_>> {
        let (detail, life) = self.details.iter().find(|detail| detail.place == place).zip(self.life)?;
        let damage =
            move |factor| Ok(life * self.rate(detail, factor, sum::Over::Seas(Grain::Folded), |_, _| ())?);
        Some(Cracking { modulus: detail.section_modulus, damage: Box::new(damage) })
    }
}

fn check_source(method: Option<Spectral>, source: Source<'_>) -> Result<()> {
    let is_record = source.counts().is_some();
    match method {
        None if !is_record => refuse(
            "method",
            "rainflow counts the cycles of a record, and this study has none",
            "use `narrow-band`, or give [measured] with kind = \"record\"",
        ),
        Some(Spectral::Dirlik | Spectral::TovoBenasciutti) if !is_record && source.moments().is_none() => {
            refuse(
                "method",
                "this method needs the spectral moments m1 and m4, which measured states and groups do not have",
                "use `narrow-band`",
            )
        }
        _ if !source.has_rates() => {
            Err(Error::new("fatigue needs the rate of cycles, and the file has none")
                .help("add a column `cycle_rate [1/h]`, or cycle_period = \"… s\" to [measured]")
                .parameter("measured.file"))
        }
        _ => Ok(()),
    }
}
