//! Sea states, and the providers that give their spectra and spreading.

use crate::{Error, Result};
use serde::{Deserialize, Serialize};
use std::fmt;

/// Which of a spectrum's periods a number is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum PeriodKind {
    /// Peak period.
    Tp,
    /// Zero-crossing period, 2π √(m0/m2).
    Tz,
    /// Mean period, 2π m0/m1.
    T1,
    /// Energy period, 2π m₋₁/m0.
    T0m1,
}

impl PeriodKind {
    /// Every kind.
    pub const ALL: [PeriodKind; 4] = [Self::Tp, Self::Tz, Self::T1, Self::T0m1];
    /// Their keys in a study, in the same order.
    pub const KEYS: [&str; 4] = ["tp", "tz", "t1", "t0m1"];

    /// Its key in a study.
    pub fn key(self) -> &'static str {
        Self::KEYS[self as usize]
    }
}

impl fmt::Display for PeriodKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["Tp", "Tz", "T1", "T0m1"][*self as usize])
    }
}

/// A wave period that says which period it is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Period {
    /// Which period.
    pub kind: PeriodKind,
    /// Its length.
    pub seconds: f64,
}

/// A sea state by its parameters, as far as the climate gives them.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct SeaState {
    /// Significant wave height, m.
    pub hs: Option<f64>,
    /// Period.
    pub period: Option<Period>,
    /// This sea's own peak enhancement factor.
    pub gamma: Option<f64>,
    /// Wind speed 19.5 m above the sea, m/s.
    pub wind_speed: Option<f64>,
}

impl SeaState {
    /// A sea of significant height `hs` in m, with a period in s.
    #[inline]
    pub fn new(hs: f64, kind: PeriodKind, seconds: f64) -> Self {
        Self { hs: Some(hs), period: Some(Period { kind, seconds }), ..Self::default() }
    }

    /// The significant wave height in m, or an error for the user.
    pub fn hs(&self) -> Result<f64> {
        self.hs.ok_or_else(|| lacking("a significant wave height"))
    }

    /// The period, or an error for the user.
    pub fn period(&self) -> Result<Period> {
        self.period.ok_or_else(|| lacking("a wave period"))
    }

    /// The wind speed in m/s, or an error for the user.
    pub fn wind_speed(&self) -> Result<f64> {
        self.wind_speed.ok_or_else(|| lacking("a wind speed"))
    }
}

fn lacking(what: &str) -> Error {
    Error::new(format!("it needs {what}, and the climate gives none"))
        .help(format!("give {what} in [climate], or pick a provider that needs none"))
}

impl fmt::Display for SeaState {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = [
            self.hs.map(|hs| format!("Hs = {hs} m")),
            self.period.map(|period| format!("{} = {} s", period.kind, period.seconds)),
            self.gamma.map(|gamma| format!("γ = {gamma}")),
            self.wind_speed.map(|speed| format!("wind {speed} m/s")),
        ];
        f.write_str(&parts.into_iter().flatten().collect::<Vec<_>>().join(", "))
    }
}

/// A wave spectrum, or a weighted family of them.
pub trait Spectrum: Send + Sync {
    /// Writes the one-sided density, m²·s/rad, at wave frequencies above 0, rad/s. `member` is 0 unless this
    /// is a family.
    fn density(&self, sea: &SeaState, member: usize, omega: &[f64], density: &mut [f64]) -> Result<()>;

    /// The weights of a family's members for this sea. They add up to 1.
    fn members(&self, _sea: &SeaState) -> Result<Vec<f64>> {
        Ok(vec![1.0])
    }

    /// Whether the density is Hs² times a shape that does not depend on Hs. If so, the host asks once for
    /// each shape, at Hs = 1 m.
    fn scales_with_hs_squared(&self) -> bool {
        false
    }

    /// Whether the sea's period goes unused. If so, the host warns when the climate has periods.
    fn ignores_period(&self) -> bool {
        false
    }

    /// Whether the sea's Hs goes unused. If so, the host warns when the climate has heights.
    fn ignores_hs(&self) -> bool {
        false
    }
}

/// How a sea's energy spreads about its mean direction.
pub trait Spreading: Send + Sync {
    /// Writes the density per radian at offsets from the mean direction, in degrees from −180 to 180. Its
    /// integral round the circle is 1. `sea` and `omega` are given only if the density varies with them.
    fn density(&self, sea: &SeaState, omega: f64, offsets: &[f64], density: &mut [f64]) -> Result<()>;

    /// Whether all energy runs in the mean direction. If so, `density` is never called.
    fn long_crested(&self) -> bool {
        false
    }

    /// Whether the density depends on the wave frequency.
    fn varies_with_frequency(&self) -> bool {
        false
    }

    /// Whether the density depends on the sea state.
    fn varies_with_sea(&self) -> bool {
        false
    }
}
