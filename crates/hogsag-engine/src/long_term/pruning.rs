//! Finds a level in a large sum from the few states that matter there.
//!
//! Every term of Q(x) falls as x rises. The level of q in any part of the sum is so a lower bound x₀ on the true one.
//! Of N terms, those below εq/N at x₀ add up to less than εq at every higher level, and are left out.

use super::search::{guess, on_weibull_paper};
use super::{Direct, LongTerm};
use crate::states::{Block, PerState};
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
    weights: PerState,
}

impl<'a> Terms<'a> {
    /// Those at these `places` in each block.
    fn new(whole: &'a Direct<'a>, places: &[Vec<usize>]) -> Self {
        let (mut states, mut weights) = (States::default(), Vec::new());
        for ((block, all), places) in whole.states.blocks.iter().zip(&whole.weights).zip(places) {
            places.iter().for_each(|&i| states.push_from(block, i, block.time_shares[i]));
            weights.extend(places.iter().map(|&i| all[i]));
        }
        Self { whole, states, weights: weights.chunks(Block::SIZE).map(<[f64]>::to_vec).collect() }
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
    let least = SEVERE * whole.scale().0.powi(2);
    let severe = whole.states.in_blocks(|_, block| Ok(reaching(&block.m0, least)))?;
    let start = guess(whole.scale(), probability);
    let Some(bound) = Terms::new(whole, &severe).level(side, start, probability)? else { return Ok(None) };
    let smallest = NEGLECTED * probability / count as f64;
    let kept = whole.terms(side, Amplitude(bound), |terms| reaching(&terms, smallest))?;
    Terms::new(whole, &kept).level(side, bound, probability)
}

/// The places of the `values` that are `least` or more.
fn reaching(values: &[f64], least: f64) -> Vec<usize> {
    // With no branch, which would be mistaken often.
    let (mut places, mut count) = (vec![0; values.len()], 0);
    for (place, &value) in values.iter().enumerate() {
        places[count] = place;
        count += usize::from(value >= least);
    }
    places[..count].to_vec()
}
