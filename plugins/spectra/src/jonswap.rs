//! The JONSWAP spectrum: Pierson-Moskowitz times γ^r, with r = exp(−(ω − ωp)²/(2σ²ωp²)), scaled to Hs.

use crate::enhancement::{Enhancement, Tail};
use crate::sea::{self, PeriodRatios};
use hogsag_sdk::{Description, Error, Parameter, Parameters, Provider, Result, SeaState, Spectrum, tracing};
use std::ops::RangeInclusive;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

/// Below 1 the spectrum no longer peaks at ωp.
const GAMMAS: RangeInclusive<f64> = 1.0..=20.0;

pub(crate) struct Jonswap {
    peak: Enhancement,
    shape: Shape,
    /// Whether it has said that a sea has its own γ. A hindcast would have it say so thousands of times.
    has_told: AtomicBool,
}

impl Provider for Jonswap {
    fn describe() -> Description {
        let width = |name, summary| Parameter::number(name, summary).min(0.01).max(0.3);
        Description::new("jonswap", "Peak-enhanced spectrum of a growing sea, from Hs and a period")
            .reference("Hasselmann et al. (1973), Dtsch. Hydrogr. Z. A8(12); the formula is second-hand")
            .parameter(
                Parameter::number(
                    "gamma",
                    "peak enhancement factor, for sea states that have none of their own",
                )
                .min(*GAMMAS.start())
                .max(*GAMMAS.end())
                .default(3.3),
            )
            .parameter(
                width("sigma_a", "width of the peak on its low side, over the peak frequency").default(0.07),
            )
            .parameter(
                width("sigma_b", "width of the peak on its high side, over the peak frequency").default(0.09),
            )
    }

    fn new(parameters: &Parameters) -> Result<Self> {
        let widths = [parameters.get("sigma_a")?, parameters.get("sigma_b")?];
        let peak = Enhancement::new(Tail::Fifth, widths);
        Ok(Self {
            shape: Shape::new(&peak, parameters.get("gamma")?)?,
            peak,
            has_told: AtomicBool::new(false),
        })
    }
}

impl Spectrum for Jonswap {
    fn density(&self, sea: &SeaState, _member: usize, omega: &[f64], density: &mut [f64]) -> Result<()> {
        let shape = self.shape_of(sea)?;
        let (hs, peak) = (sea::hs(sea)?, shape.periods.peak_frequency(sea)?);
        let scale = hs * hs / 16.0 / (shape.m0 * peak);
        density.fill(0.0);
        self.peak.add(scale, peak, shape.gamma, omega, density);
        Ok(())
    }

    fn scales_with_hs_squared(&self) -> bool {
        true
    }
}

impl Jonswap {
    fn shape_of(&self, sea: &SeaState) -> Result<Shape> {
        match sea.gamma {
            Some(gamma) if gamma != self.shape.gamma => {
                let shape = Shape::new(&self.peak, gamma)?;
                if !self.has_told.load(Relaxed) {
                    self.has_told.store(true, Relaxed);
                    tracing::info!(
                        "sea states that have their own γ use it, in place of gamma = {}",
                        self.shape.gamma
                    );
                }
                Ok(shape)
            }
            _ => Ok(self.shape),
        }
    }
}

/// The constants of the spectrum over x = ω/ωp, for one γ.
#[derive(Clone, Copy)]
struct Shape {
    gamma: f64,
    m0: f64,
    periods: PeriodRatios,
}

impl Shape {
    fn new(peak: &Enhancement, gamma: f64) -> Result<Shape> {
        if !GAMMAS.contains(&gamma) {
            return Err(Error::new(format!("the peak enhancement factor γ is {gamma}")).help(format!(
                "give a γ from {} to {}",
                GAMMAS.start(),
                GAMMAS.end()
            )));
        }
        let moments = peak.moments(gamma);
        Ok(Shape { gamma, m0: moments[1], periods: PeriodRatios::from_moments(moments) })
    }
}

hogsag_sdk::register!(spectrum, Jonswap);
