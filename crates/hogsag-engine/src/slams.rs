//! Ochi's slams: the bottom leaves the water, and comes back in faster than a threshold.

use crate::fatigue::Process;
use crate::{Origin, States};
use std::f64::consts::TAU;

/// How often a point slams, as a mean over the time at sea.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Slams {
    /// Slams per second.
    pub rate: f64,
    /// Cycles of the relative motion per second.
    pub cycle_rate: f64,
}

impl Slams {
    /// From the `states` of the relative motion, with the point's `draught` in each, in m, and a `threshold` in m/s.
    ///
    /// A Gaussian motion and its velocity are independent, so by Rice's formula a cycle slams with the probability
    /// exp(−d²/2m0 − v²/2m2).
    pub fn new(states: &States, draught: impl Fn(&Origin) -> f64, threshold: f64) -> Self {
        let mut slams = Self::default();
        for (origin, Process { m0, m2, .. }, time_share) in states.processes() {
            let cycles = time_share * (m2 / m0).sqrt() / TAU;
            slams.cycle_rate += cycles;
            slams.rate += cycles * (-0.5 * (draught(&origin).powi(2) / m0 + threshold.powi(2) / m2)).exp();
        }
        slams
    }

    /// The probability of a slam in one cycle of the relative motion.
    pub fn probability(&self) -> f64 {
        if self.cycle_rate > 0.0 { self.rate / self.cycle_rate } else { 0.0 }
    }
}
