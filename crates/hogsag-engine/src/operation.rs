//! How the ship is run: its loading conditions, and its speed in each sea.

use hogsag_math::wrap_360;
use hogsag_sdk::Rao;
use std::sync::Arc;

/// The part of its life that the ship spends in one loading condition.
pub struct Voyage {
    /// Its name, if the ship sails in loadings that have names.
    pub name: Option<String>,
    /// Its share of the time at sea. The shares add up to 1.
    pub share: f64,
    /// For each speed, one RAO for each response. The responses are the same, in the same order, throughout.
    pub raos: Vec<Vec<Arc<Rao>>>,
}

/// The seas and headings in which the ship keeps one speed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SpeedRule {
    /// It holds where Hs is at least this, in m.
    pub hs_from: f64,
    /// It holds from the first of these headings up to the second, in degrees, and at their mirror images.
    pub headings: [f64; 2],
    /// The speed's place in each loading's RAOs.
    pub speed: usize,
}

/// The ship's loadings and speeds.
pub struct Operation {
    /// At least one.
    pub loadings: Vec<Voyage>,
    /// The last rule that holds sets the speed. If none does, it is the first speed.
    pub rules: Vec<SpeedRule>,
}

/// The place of the speed that the ship keeps in a sea at a heading.
pub(crate) fn speed_in(rules: &[SpeedRule], hs: f64, heading: f64) -> usize {
    let within = |[from, to]: [f64; 2], heading: f64| {
        to - from >= 360.0 || wrap_360(heading - from) <= wrap_360(to - from)
    };
    let holds = |rule: &&SpeedRule| {
        hs >= rule.hs_from && (within(rule.headings, heading) || within(rule.headings, -heading))
    };
    rules.iter().rfind(holds).map_or(0, |rule| rule.speed)
}
