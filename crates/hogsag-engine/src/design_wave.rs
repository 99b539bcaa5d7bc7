//! The equivalent regular design wave: the one that gives a long-term level at the peak of the RAO.

use crate::Amplitude;
use crate::raos::Compass;
use hogsag_math::interpolation::{linear, locate};
use hogsag_math::wave_number;
use hogsag_sdk::Rao;
use std::f64::consts::TAU;

/// The wave's period is within this factor of the sea's. A peak further out, such as heave's in endless waves, is not
/// what the sea excites.
const REACH: f64 = 2.0;

/// A regular wave.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DesignWave {
    /// From the mean to the crest, in m.
    pub amplitude: f64,
    /// Wave frequency, in rad/s.
    pub frequency: f64,
    /// In m.
    pub length: f64,
}

impl DesignWave {
    /// The wave at `heading`, in degrees, that gives `level`; none if the RAO is zero there. `period` is that of the
    /// sea which it stands for, in s.
    pub fn new(rao: &Rao, heading: f64, period: Option<f64>, level: Amplitude) -> Option<Self> {
        let compass = Compass::of(rao);
        let (sector, heading) = compass.find(heading)?;
        let (sector, count) = (&compass.sectors[sector], rao.omega.len());
        let (i, across) = if sector.rows.len() > 1 { locate(&sector.headings, heading) } else { (0, 0.0) };
        let (first, second) = (sector.rows[i], sector.rows[(i + 1).min(sector.rows.len() - 1)]);
        let amplitudes: Vec<f64> = (0..count)
            .map(|j| {
                (1.0 - across) * rao.amplitude[first * count + j] + across * rao.amplitude[second * count + j]
            })
            .collect();

        let [low, high] =
            period.map_or([0.0, f64::INFINITY], |period| [TAU / period / REACH, TAU / period * REACH]);
        let within = (low.max(rao.omega[0]), high.min(rao.omega[count - 1]));
        let frequencies = rao.omega.iter().copied().chain([within.0, within.1]);
        let (frequency, peak) = frequencies
            .filter(|&omega| omega > 0.0 && (within.0..=within.1).contains(&omega))
            .map(|omega| (omega, linear(&rao.omega, &amplitudes, omega)))
            .reduce(|best, next| if next.1 > best.1 { next } else { best })?;
        let length = TAU / wave_number(frequency, rao.depth, rao.gravity);
        (peak > 0.0).then(|| Self { amplitude: level.0 / peak, frequency, length })
    }
}
