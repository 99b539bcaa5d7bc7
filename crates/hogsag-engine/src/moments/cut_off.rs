//! Judges whether an RAO's table ends while there is still response to be had.

use super::frequency::{WAVE_TERMS, Weights};
use hogsag_sdk::Rao;
use hogsag_simd::dot;

/// A loss in σ that is worth a warning.
const SIGMA_LOSS: f64 = 0.005;
/// A gain in the period that is worth a warning.
const PERIOD_GAIN: f64 = 0.05;

/// An RAO's sums over all headings and the whole climate, so that the severe seas count most.
#[derive(Clone, Copy, Default)]
pub(super) struct Totals {
    /// m0 and m2 over wave frequency.
    pub inside: [f64; 2],
    /// If the RAO kept its end values: what m0 would gain below the table and above it, and what m2 would above it.
    pub outside: [f64; 3],
}

impl Totals {
    /// Adds what waves with these `weights` do to `squared`, which is |H|² at the frequency nodes.
    pub fn add(&mut self, squared: &[f64], weights: &Weights) {
        let nodes = squared.len();
        for (total, term) in self.inside.iter_mut().zip(WAVE_TERMS) {
            *total += dot(squared, &weights.inside[term * nodes..][..nodes]);
        }
        for ((total, weight), end) in
            self.outside.iter_mut().zip(weights.outside).zip([0, nodes - 1, nodes - 1])
        {
            *total += weight * squared[end];
        }
    }

    pub fn merge(&mut self, other: &Self) {
        let parts = other.inside.iter().chain(&other.outside);
        self.inside.iter_mut().chain(&mut self.outside).zip(parts).for_each(|(total, part)| *total += part);
    }
}

/// A warning, if holding the table's end values would change the response.
pub(super) fn warning(rao: &Rao, totals: &Totals) -> Option<String> {
    let [m0, m2] = totals.inside.map(|total| total.max(0.0));
    let [below, above, m2_above] = totals.outside.map(|total| total.max(0.0));
    let kept = m0 / (m0 + below + above);
    let sigma_loss = 1.0 - kept.sqrt();
    let period_gain = (kept * (1.0 + m2_above / m2)).sqrt() - 1.0;
    if !(sigma_loss > SIGMA_LOSS || period_gain > PERIOD_GAIN) {
        return None;
    }
    let (side, edge) =
        if below > above { ("below", rao.omega[0]) } else { ("above", rao.omega[rao.omega.len() - 1]) };
    let period = if period_gain > 0.005 {
        format!(" and the period {:.0}% high", 100.0 * period_gain)
    } else {
        String::new()
    };
    Some(format!(
        "`{}` is taken as zero {side} {edge:.3} rad/s, where its table ends but the waves do not; if it kept its end \
         values, σ here is {:.1}% low{period}. Give the RAO for more frequencies, or set `extend` in [rao]",
        rao.response,
        100.0 * sigma_loss
    ))
}
