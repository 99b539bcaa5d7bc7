//! Which of the measured values a law is fitted to.

use super::request::Request;
use crate::document::Value;
use crate::plan::Section;
use crate::run::measured::{Maxima, Maximum};
use hogsag_engine::maxima::{Timed, over_threshold};
use hogsag_sdk::{Error, Result};

/// Rising values, and how many there are in a block.
pub(super) struct Selection {
    pub values: Vec<f64>,
    pub rate: f64,
}

impl Selection {
    /// All of `maxima`, or their peaks over the threshold. Only observed blocks count towards the rate.
    pub fn of(maxima: &[Maximum], request: &Request) -> Result<Self> {
        let mut values: Vec<f64> = match request.threshold {
            Some(threshold) => {
                let series: Vec<Timed> = maxima.iter().map(|one| (one.place, one.value)).collect();
                over_threshold(&series, threshold, request.decluster)
            }
            None => maxima.iter().map(|one| one.value).collect(),
        };
        if values.is_empty() {
            let error = Error::new("too few values: none is above the threshold").help("lower it");
            return Err(error.parameter("extremes.threshold"));
        }
        values.sort_by(f64::total_cmp);
        Ok(Self { rate: values.len() as f64 / maxima.len() as f64, values })
    }
}

/// Refuses a `key` that needs the values in the order of time, if they are not.
pub(super) fn require_order(maxima: &Maxima, key: &str) -> Result<()> {
    if maxima.classes.is_none() {
        return Ok(());
    }
    Err(Error::new(format!("`{key}` needs the values in their order, and a histogram has lost it"))
        .help("give the values one to a row")
        .parameter(format!("extremes.{key}")))
}

/// Refuses a threshold inside a histogram's class, since it is not known how many of the class are above it.
pub(super) fn require_edge(section: &Section, maxima: &Maxima, threshold: f64) -> Result<()> {
    let mut classes = maxima.classes.iter().flatten().map(|&[a, b]| [a.min(b), a.max(b)]);
    let is_inside =
        |&[lower, upper]: &[f64; 2]| (threshold - lower).min(upper - threshold) > 1e-4 * (upper - lower);
    let Some(edges) = classes.find(is_inside) else { return Ok(()) };
    // In the unit that the threshold is written in.
    let written = match section.node("threshold").map(|node| &node.value) {
        Some(Value::Text(text)) => text.trim().split_once(' '),
        _ => None,
    };
    let written = written.and_then(|(number, unit)| Some((number.parse::<f64>().ok()? / threshold, unit)));
    let (scale, unit) = written.filter(|one| one.0.is_normal()).unwrap_or((1.0, &maxima.unit));
    let [lower, upper] = edges.map(|edge| format!("{} {unit}", (edge * scale) as f32).trim_end().to_owned());
    Err(Error::new("the threshold is inside a class of the histogram, whose values it cannot part")
        .help(format!("put it on an edge: the nearest are {lower} and {upper}"))
        .parameter("extremes.threshold"))
}
