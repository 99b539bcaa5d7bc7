//! The static wave: its surface, and the surfaces of equal pressure under it.

use crate::keys::Keys;
use crate::limits;
use hogsag_math::roots::root;
use hogsag_sdk::{Error, Result};
use std::f64::consts::{PI, TAU};

/// Waves break at a height of 1/7 of their length; this leaves room to round that up.
const STEEPEST: f64 = 0.15;

/// A deep-water wave as long as the ship.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wave {
    /// Crest to trough.
    pub height: f64,
    length: f64,
    profile: Profile,
}

#[derive(Clone, Copy, Debug)]
enum Profile {
    Trochoid,
    Sine,
}

/// What part of the wave is amidships.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Amidships {
    Crest,
    Trough,
}

/// How pressure grows with depth.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Pressure {
    /// As in still water, from the wave's surface.
    Hydrostatic,
    /// As in the moving wave: more slowly under a crest, and faster under a trough.
    Smith,
}

impl Wave {
    /// One for each height that the keys give.
    pub fn all(keys: &Keys, length: f64) -> Result<Vec<Wave>> {
        let profile = match keys.static_wave_profile.as_deref() {
            Some("sine") => Profile::Sine,
            _ => Profile::Trochoid,
        };
        let mut heights = keys.static_wave_heights.clone().unwrap_or_else(|| vec![length / 20.0]);
        heights.sort_by(f64::total_cmp);
        heights.dedup();
        limits::STATIC_WAVES.check(heights.len()).map_err(|error| error.parameter("static_wave_heights"))?;
        if let Some(height) = heights.iter().find(|&&height| height > STEEPEST * length) {
            return Err(Error::new(format!("a wave {height:.3} m high and {length:.3} m long would break"))
                .help(format!("give heights up to L/7, {:.3} m", length / 7.0))
                .parameter("static_wave_heights"));
        }
        Ok(heights.into_iter().map(|height| Wave { height, length, profile }).collect())
    }

    /// The surface of equal pressure whose mid-height is `depth` below the wave's, at `x` from amidships: its
    /// height above the wave's mid-height, and its pressure as a head of water.
    ///
    /// Both profiles die away as exp(−k depth). For the trochoid this is Gerstner's exact solution.
    pub fn isobar(&self, amidships: Amidships, x: f64, depth: f64) -> [f64; 2] {
        let (k, surface) = (TAU / self.length, 0.5 * self.height);
        let radius = surface * (-k * depth).exp();
        let phase = k * x + if amidships == Amidships::Crest { 0.0 } else { PI };
        match self.profile {
            Profile::Sine => [radius * phase.cos() - depth, depth],
            Profile::Trochoid => {
                // k r < 1, so the rolling circle's angle is within 1 rad of the phase.
                let miss = |angle: f64| angle - k * radius * angle.sin() - phase;
                let angle = root(miss, phase - 1.0, phase + 1.0, 1e-10).unwrap_or(phase);
                [radius * angle.cos() - depth, depth - 0.5 * k * (surface * surface - radius * radius)]
            }
        }
    }
}
