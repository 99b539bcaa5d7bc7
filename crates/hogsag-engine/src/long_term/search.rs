//! The search for the level of a probability.

use super::{LongTerm, out_of_order};
use crate::{Amplitude, Sigma};
use hogsag_math::roots::try_root;
use hogsag_sdk::{Error, Result, Side};

/// The secant method leaves a relative error below the product of its last two steps, and stops when that is this.
const TOLERANCE: f64 = 1e-11;
/// Its last step and residual must be below this too, in case the curve has a kink.
const LAST_STEP: f64 = 1e-7;
const MOST_STEPS: usize = 12;

/// Where a search starts: below the level of a Rayleigh law with the largest σ, which the worst seas are too rare
/// to reach.
pub(super) fn guess(scale: Sigma, probability: f64) -> f64 {
    0.65 * scale.0 * (-2.0 * probability.ln()).sqrt()
}

/// The secant method from `start`, on Weibull paper, where a long-term `curve` is nearly straight. `None` if it
/// does not settle.
pub(super) fn on_weibull_paper(
    curve: impl Fn(f64) -> Result<f64>,
    start: f64,
    probability: f64,
) -> Result<Option<f64>> {
    let (mut level, mut last, target) = (start, None, probability.ln());
    for _ in 0..MOST_STEPS {
        let excess = (curve(level)?.ln() / target).ln();
        let slope = last.map_or(1.1, |(before, step): (f64, f64)| (excess - before) / step);
        if !(excess.is_finite() && slope > 0.0) {
            break;
        }
        let step = (-excess / slope).clamp(-1.0, 1.0);
        level *= step.exp();
        let before = last.map_or(1.0, |last| last.1);
        if (step * before).abs() < TOLERANCE && step.abs().max(excess.abs()) < LAST_STEP {
            return Ok(Some(level));
        }
        last = Some((excess, step));
    }
    Ok(None)
}

/// The level of `probability` on any curve.
pub(super) fn level(curve: &(impl LongTerm + ?Sized), side: Side, probability: f64) -> Result<Amplitude> {
    if curve.is_calm() {
        return Ok(Amplitude(0.0));
    }
    let at = |level: f64| curve.probability(side, Amplitude(level));
    if let Some(level) = on_weibull_paper(at, guess(curve.scale(), probability), probability)? {
        return Ok(Amplitude(level));
    }
    let above = level_beyond(curve, side, probability)?;
    match try_root(|level| Ok::<_, Error>((at(level)? / probability).ln()), 0.0, above, 1e-12 * above)? {
        Some(level) => Ok(Amplitude(level)),
        None => Err(Error::new(format!(
            "only {:.3} of the peaks lie above the mean, so no level has the probability {probability}",
            at(0.0)?
        ))
        .help("ask for a smaller probability")
        .parameter("long_term.probabilities")),
    }
}

/// A level whose probability is below `probability`.
pub(super) fn level_beyond(curve: &(impl LongTerm + ?Sized), side: Side, probability: f64) -> Result<f64> {
    // For a sum of Rayleigh laws, the worst one alone is already a bound.
    let mut level = curve.scale().0 * (2.0 * (1.0 - probability.ln())).sqrt();
    for _ in 0..40 {
        if curve.probability(side, Amplitude(level))? < probability {
            return Ok(level);
        }
        level *= 2.0;
    }
    Err(out_of_order("do not fall towards 0 as the level rises"))
}
