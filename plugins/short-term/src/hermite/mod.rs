//! Winterstein's Hermite model: the response is a rising function of a Gaussian process, whose peaks are Rayleigh's.

mod transform;

use hogsag_sdk::{Description, Error, Moments, Parameter, Parameters, Provider, Result, ShortTerm, Side};
use transform::Transform;

struct Hermite(Transform);

impl Provider for Hermite {
    fn describe() -> Description {
        Description::new("hermite", "Peaks of a response with a given skewness and kurtosis")
            .reference(
                "Winterstein (1988), J. Eng. Mech. 114, second-hand; the coefficients are solved for here",
            )
            .parameters([
                Parameter::number("skewness", "hogging is positive, so it is negative if sag is the larger")
                    .min(-4.0)
                    .max(4.0)
                    .optional(),
                Parameter::number("kurtosis", "3 for a Gaussian response; not the excess over 3")
                    .above(1.0)
                    .max(40.0)
                    .optional(),
            ])
    }

    fn new(parameters: &Parameters) -> Result<Self> {
        let get = |key: &str| {
            parameters.get::<Option<f64>>(key)?.ok_or_else(|| {
                Error::new(format!("it needs `{key}`"))
                    .help("give `skewness` and `kurtosis`, or from = \"record\" with a measured record")
            })
        };
        let (skewness, kurtosis) = (get("skewness")?, get("kurtosis")?);
        Transform::with_moments(skewness, kurtosis).map(Self).ok_or_else(|| {
            Error::new(format!(
                "no rising Hermite curve has the skewness {skewness} and the kurtosis {kurtosis}"
            ))
            .help("a larger skewness needs a larger kurtosis; check that this one is not the excess over 3")
            .parameter("kurtosis")
        })
    }
}

impl ShortTerm for Hermite {
    fn exceedance(
        &self,
        moments: Moments<'_>,
        side: Side,
        level: f64,
        probability: &mut [f64],
    ) -> Result<()> {
        let sign = if side == Side::Hog { 1.0 } else { -1.0 };
        for (probability, m0) in probability.iter_mut().zip(moments.m0) {
            // No peak reaches the cap, which keeps the cubic finite.
            let score = sign * self.0.score(sign * (level / m0.sqrt()).min(1e6));
            *probability = (-0.5 * score.max(0.0).powi(2)).exp();
        }
        Ok(())
    }

    fn unequal_sides(&self) -> bool {
        true
    }

    fn scales_with_sigma(&self) -> bool {
        true
    }
}

hogsag_sdk::register!(short_term, Hermite);
