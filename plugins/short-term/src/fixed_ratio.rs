//! Rayleigh's peaks, scaled on each side so that sag is a fixed multiple of hog.

use crate::rayleigh::linear_peaks_above;
use hogsag_sdk::{Description, Moments, Parameter, Parameters, Provider, Result, ShortTerm, Side};

/// Each side's peak over the linear one.
struct FixedRatio([f64; 2]);

impl Provider for FixedRatio {
    fn describe() -> Description {
        Description::new("fixed-ratio", "Rayleigh's peaks, with sag a fixed multiple of hog").parameters([
            Parameter::number("ratio", "sag over hog, both as magnitudes").min(0.1).max(10.0),
            Parameter::choice("keep", &["range", "hog", "sag"], "what stays as linear theory gives it")
                .default("range"),
        ])
    }

    fn new(parameters: &Parameters) -> Result<Self> {
        let ratio: f64 = parameters.get("ratio")?;
        let hog = match parameters.get::<String>("keep")?.as_str() {
            "hog" => 1.0,
            "sag" => 1.0 / ratio,
            _ => 2.0 / (1.0 + ratio),
        };
        Ok(Self([hog, hog * ratio]))
    }
}

impl ShortTerm for FixedRatio {
    fn exceedance(
        &self,
        moments: Moments<'_>,
        side: Side,
        level: f64,
        probability: &mut [f64],
    ) -> Result<()> {
        linear_peaks_above(level / self.0[side as usize], moments, probability);
        Ok(())
    }

    fn unequal_sides(&self) -> bool {
        true
    }

    fn scales_with_sigma(&self) -> bool {
        true
    }
}

hogsag_sdk::register!(short_term, FixedRatio);
