//! Finds a level in a large sum from the few states that matter there.
//!
//! Every term of Q(x) falls as x rises. The level of q in any part of the sum is so a lower bound x₀ on the true one.
//! Of N terms, those below εq/N at x₀ add up to less than εq at every higher level, and are left out.

use super::search::{guess, on_weibull_paper};
use super::{Direct, LongTerm};
use crate::{Amplitude, States};
use hogsag_sdk::{Result, Side};

/// ε, the relative error in the probability.
const NEGLECTED: f64 = 1e-10;
/// A sum of fewer states is searched whole.
const FEWEST_STATES: usize = 16_384;
/// The lower bound is from the states whose variance is at least this share of the largest.
const SEVERE: f64 = 0.5;

/// Some of a sum's states, with the weights that they have in it.
struct Terms<'a> {
    whole: &'a Direct<'a>,
    states: States,
    weights: Vec<f64>,
}

impl<'a> Terms<'a> {
    fn new(whole: &'a Direct<'a>, places: &[usize]) -> Self {
        Self {
            whole,
            states: whole.states.pick(places),
            weights: places.iter().map(|&i| whole.weights[i]).collect(),
        }
    }

    fn level(&self, side: Side, start: f64, probability: f64) -> Result<Option<f64>> {
        let sum = |level| self.states.weighted_sum(self.whole.law, side, Amplitude(level), &self.weights);
        on_weibull_paper(sum, start, probability)
    }
}

/// The level of `probability`, or `None` if the whole sum has to be searched.
pub(super) fn level(whole: &Direct<'_>, side: Side, probability: f64) -> Result<Option<f64>> {
    let count = whole.states.len();
    if count < FEWEST_STATES || whole.is_calm() {
        return Ok(None);
    }
    let (variances, least) = (whole.states.moments(0..count).m0, SEVERE * whole.scale().0.powi(2));
    let severe: Vec<usize> = (0..count).filter(|&i| variances[i] >= least).collect();
    let start = guess(whole.scale(), probability);
    let Some(bound) = Terms::new(whole, &severe).level(side, start, probability)? else { return Ok(None) };
    let smallest = NEGLECTED * probability / count as f64;
    let kept = whole.states.in_blocks(whole.law, side, Amplitude(bound), |first, exceedance| {
        let terms = exceedance.iter().zip(&whole.weights[first..]).zip(first..);
        terms.filter(|((q, weight), _)| *q * *weight >= smallest).map(|(_, i)| i).collect::<Vec<_>>()
    })?;
    Terms::new(whole, &kept.concat()).level(side, bound, probability)
}
