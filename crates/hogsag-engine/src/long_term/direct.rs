//! Direct summation over states with time shares pᵢ, peak rates νᵢ and short-term laws Qᵢ (Lewis and Zubaly 1981):
//!
//! - weighted by cycles, Q(x) = Σ pᵢ νᵢ Qᵢ(x) / Σ pᵢ νᵢ (eq. 17 to 19);
//! - with equal cycles in equal times, Q(x) = Σ pᵢ Qᵢ(x) (eq. 12).

use super::{LongTerm, pruning, search};
use crate::{Amplitude, Classes, Origin, Sigma, States};
use hogsag_sdk::{Result, ShortTerm, Side};

/// What a state's weight in the sum is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Weighting {
    /// Its share of the cycles.
    Cycles,
    /// Its share of the time, as if every state had the same rate. A calm state's cycles exceed no level.
    Time,
}

/// The sum of the short-term laws.
pub struct Direct<'a> {
    pub(super) states: &'a States,
    pub(super) law: &'a dyn ShortTerm,
    pub(super) weighting: Weighting,
    pub(super) weights: Vec<f64>,
    rate: f64,
    scale: Sigma,
}

impl<'a> Direct<'a> {
    /// Sums the short-term `law` over `states`.
    pub fn new(states: &'a States, law: &'a dyn ShortTerm, weighting: Weighting) -> Result<Self> {
        let mut weights = states.rates(law)?;
        weights.iter_mut().zip(states.time_shares()).for_each(|(rate, share)| *rate *= share);
        let rate = hogsag_simd::sum(&weights);
        match weighting {
            Weighting::Cycles => weights.iter_mut().for_each(|weight| *weight /= rate.max(f64::MIN_POSITIVE)),
            Weighting::Time => weights.copy_from_slice(states.time_shares()),
        }
        let scale = if rate > 0.0 { states.largest_sigma() } else { Sigma(0.0) };
        Ok(Self { states, law, weighting, weights, rate, scale })
    }

    /// Mean cycles per second at sea (eq. 17); 0 if the response is zero in every state.
    pub fn rate(&self) -> f64 {
        self.rate
    }

    /// Each state's share of the peaks above `level`.
    pub fn contributions(&self, side: Side, level: Amplitude) -> Result<Vec<(Origin, f64)>> {
        let mut terms = self.states.exceedance(0..self.weights.len(), self.law, side, level)?;
        terms.iter_mut().zip(&self.weights).for_each(|(term, weight)| *term *= weight);
        let total = terms.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        Ok(self.states.origins().iter().zip(terms).map(|(&origin, term)| (origin, term / total)).collect())
    }

    /// Each class's weight in the sum, and its states.
    pub(super) fn split(&self, classes: &Classes<'_>) -> Result<Vec<(f64, States)>> {
        let weigh = |(time_share, states): (f64, States)| match self.weighting {
            Weighting::Time => Ok((time_share, states)),
            Weighting::Cycles => {
                let rate = Direct::new(&states, self.law, self.weighting)?.rate;
                Ok((time_share * rate / self.rate, states))
            }
        };
        self.states.split(classes).into_iter().map(weigh).collect()
    }

    /// `fit` for hog and for sag, at [`Side`]'s places.
    pub(super) fn each_side<T: Clone>(&self, fit: impl Fn(Side) -> Result<T>) -> Result<[T; 2]> {
        let hog = fit(Side::Hog)?;
        Ok([hog.clone(), if self.law.unequal_sides() { fit(Side::Sag)? } else { hog }])
    }
}

impl LongTerm for Direct<'_> {
    fn probability(&self, side: Side, level: Amplitude) -> Result<f64> {
        Ok(self.states.weighted_sum(self.law, side, level, &self.weights)?.min(1.0))
    }

    fn scale(&self) -> Sigma {
        self.scale
    }

    fn level(&self, side: Side, probability: f64) -> Result<Amplitude> {
        match pruning::level(self, side, probability)? {
            Some(level) => Ok(Amplitude(level)),
            None => search::level(self, side, probability),
        }
    }
}
