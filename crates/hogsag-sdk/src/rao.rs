//! Response amplitude operators, and the providers that give them.

use crate::{Error, Result};
use serde::{Deserialize, Serialize};

/// Gravity in m/s², unless a study or a file says otherwise.
pub const GRAVITY: f64 = 9.81;
/// Density of sea water in kg/m³, unless a study or a file says otherwise.
pub const DENSITY: f64 = 1025.0;

/// How the response at heading −β follows from that at β.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Symmetry {
    /// It is the same: surge, heave, pitch, vertical shear and bending.
    Even,
    /// It changes sign: sway, roll, yaw, lateral shear and bending, torsion.
    Odd,
    /// It does not follow: an off-centre point, an unsymmetric hull.
    None,
}

impl Symmetry {
    /// The keys in a study or a table.
    pub const KEYS: [&str; 3] = ["even", "odd", "none"];

    /// Its key in a study or a table.
    pub fn key(self) -> &'static str {
        Self::KEYS[self as usize]
    }

    /// The symmetry of a response with a standard name, such as `roll` or `vbm.mid`, on a symmetric hull.
    pub fn of_name(response: &str) -> Option<Self> {
        match response.split('.').next()?.to_lowercase().as_str() {
            "surge" | "heave" | "pitch" | "vsf" | "vbm" => Some(Self::Even),
            "sway" | "roll" | "yaw" | "hsf" | "hbm" | "torsion" => Some(Self::Odd),
            _ => None,
        }
    }
}

/// One response at one speed, per metre of wave amplitude, on a grid of headings and wave frequencies.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rao {
    /// The response's name.
    pub response: String,
    /// The response's SI unit, such as `N*m` or `rad`, or `""` for a pure number. Amplitudes are in this per
    /// metre.
    pub unit: String,
    /// Forward speed, m/s.
    pub speed: f64,
    /// Water depth, m; infinite for deep water.
    pub depth: f64,
    /// Gravity, m/s².
    pub gravity: f64,
    /// How it is mirrored to headings that the grid lacks.
    pub symmetry: Symmetry,
    /// The point (x forward, y to port, in m) whose wave crest the phases lead, if it is stated.
    pub reference: Option<[f64; 2]>,
    /// Headings in degrees, rising, from 0 to below 360. 180 is head seas, 90 from starboard.
    pub headings: Vec<f64>,
    /// Wave frequencies in rad/s, rising.
    pub omega: Vec<f64>,
    /// All frequencies of the first heading, then of the second, and so on.
    pub amplitude: Vec<f64>,
    /// Phase leads in degrees, with time factor exp(+iωt), in the same order, if they are known.
    pub phase: Option<Vec<f64>>,
}

impl Rao {
    /// An RAO at zero speed in deep water, with no phases and no symmetry. Set the fields that differ.
    pub fn new(response: &str, unit: &str, headings: Vec<f64>, omega: Vec<f64>, amplitude: Vec<f64>) -> Self {
        Self {
            response: response.into(),
            unit: unit.into(),
            speed: 0.0,
            depth: f64::INFINITY,
            gravity: GRAVITY,
            symmetry: Symmetry::None,
            reference: None,
            headings,
            omega,
            amplitude,
            phase: None,
        }
    }

    /// Checks that the fields keep their rules. The host does this for every RAO that it is given.
    pub fn check(&self) -> Result<()> {
        let require = |holds: bool, fault: &str| match holds {
            true => Ok(()),
            false => Err(Error::new(format!("the RAO `{}` {fault}", self.response))),
        };
        let rising = |values: &[f64]| values.windows(2).all(|pair| pair[0] < pair[1]);
        let size = self.headings.len() * self.omega.len();
        require(!self.response.trim().is_empty(), "has no name")?;
        require(self.speed.is_finite(), "has a speed that is not a finite number")?;
        require(self.depth > 0.0, "has a water depth that is not above 0")?;
        require(self.gravity > 0.0 && self.gravity.is_finite(), "has a gravity that is not above 0")?;
        require(!self.headings.is_empty() && self.omega.len() >= 2, "needs a heading and two frequencies")?;
        require(
            rising(&self.headings) && self.headings.iter().all(|heading| (0.0..360.0).contains(heading)),
            "has headings that do not rise from 0° to below 360°",
        )?;
        require(
            rising(&self.omega) && self.omega.iter().all(|omega| (0.0..f64::INFINITY).contains(omega)),
            "has frequencies that do not rise from 0 or more",
        )?;
        if self.amplitude.len() != size || self.phase.as_ref().is_some_and(|phase| phase.len() != size) {
            return require(
                false,
                &format!("does not have {size} values, one for each heading and frequency"),
            );
        }
        let place = |i: usize| {
            format!(
                "at {}° and {} rad/s",
                self.headings[i / self.omega.len()],
                self.omega[i % self.omega.len()]
            )
        };
        if let Some((i, amplitude)) = first_outside(&self.amplitude, 0.0) {
            return require(false, &format!("has the amplitude {amplitude} {}", place(i)));
        }
        match self.phase.as_ref().and_then(|phase| first_outside(phase, f64::MIN)) {
            Some((i, phase)) => require(false, &format!("has the phase {phase} {}", place(i))),
            None => Ok(()),
        }
    }
}

/// The first value that is below `least` or not finite, with its place.
fn first_outside(values: &[f64], least: f64) -> Option<(usize, f64)> {
    let is_outside = |value: f64| !((value >= least) & (value <= f64::MAX));
    // With no early exit, the usual case runs on vector instructions.
    let faults = values.iter().fold(0, |faults, &value| faults | u64::from(is_outside(value)));
    values.iter().copied().enumerate().take_while(|_| faults != 0).find(|&(_, value)| is_outside(value))
}

/// A source of RAOs: a file reader, a formula, a solver.
pub trait RaoSource: Send + Sync {
    /// One RAO for each response and speed.
    fn raos(&self) -> Result<Vec<Rao>>;
}
