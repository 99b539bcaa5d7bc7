//! The direct sum for many responses, under a law that scales with σ.
//!
//! The seas of a pool multiply a response's variance m0 by their scales sᵢ. Their sum Σ pᵢ Q(x/√(sᵢ m0)) is then a
//! function of x²/m0 alone, which is tabulated once for all responses and headings.

use super::search::{self, guess, on_weibull_paper};
use super::{Direct, LongTerm, Weighting};
use crate::tabulated::Tabulated;
use crate::{Amplitude, Pool, Sigma, States};
use hogsag_sdk::{Moments, Result, ShortTerm, Side};

/// The tables' absolute error, beside their relative one.
const FLOOR: f64 = 1e-22;
/// A smaller probability is summed sea by sea, so that the floor is never more than 1e-9 of it.
const SMALLEST: f64 = 1e-13;

/// One pool's sum on one side.
struct Ladder<'a> {
    pool: &'a Pool,
    law: &'a dyn ShortTerm,
    side: Side,
    /// Above this x²/m0 the sum is below the floor.
    top: f64,
    cells: Tabulated<5>,
}

impl Ladder<'_> {
    /// The sum at each of these values of x²/m0.
    fn exact(&self, squares: &[f64]) -> Result<Vec<f64>> {
        // The law is asked about the level 1, or about 0 with a variance that does not matter.
        let level = if squares == [0.0] { 0.0 } else { 1.0 };
        let variances = |&square: &f64| {
            let per_scale = if level == 0.0 { 1.0 } else { 1.0 / square };
            self.pool.scales.iter().map(move |scale| (scale * per_scale).clamp(1e-150, 1e150))
        };
        let mut m0 = Vec::with_capacity(squares.len() * self.pool.scales.len());
        squares.iter().for_each(|square| m0.extend(variances(square)));
        let mut exceedance = vec![0.0; m0.len()];
        self.law.exceedance(Moments::new(&m0, &m0, &m0), self.side, level, &mut exceedance)?;
        Ok(exceedance
            .chunks(self.pool.scales.len())
            .map(|q| hogsag_simd::dot(q, &self.pool.shares))
            .collect())
    }

    #[inline(always)]
    fn tabulated(&self, square: f64) -> Result<f64> {
        if square > self.top {
            return Ok(0.0);
        }
        match self.cells.at(square, |squares| self.exact(squares).ok()) {
            Some(sum) => Ok(sum),
            None => Ok(self.exact(&[square])?[0]),
        }
    }
}

/// The sums of all the pools of a climate, which its responses share.
pub struct Ladders<'a> {
    law: &'a dyn ShortTerm,
    /// For hog and for sag, if that differs.
    sides: Vec<Vec<Ladder<'a>>>,
    /// Each pool's largest scale.
    largest: Vec<f64>,
}

impl<'a> Ladders<'a> {
    /// `None` if the `law` does not scale with σ.
    pub fn new(pools: &'a [Pool], law: &'a dyn ShortTerm) -> Result<Option<Self>> {
        if !law.scales_with_sigma() {
            return Ok(None);
        }
        let largest: Vec<f64> = pools.iter().map(|pool| hogsag_simd::largest(&pool.scales)).collect();
        let on_side = |&side: &Side| {
            let top = negligible_above(law, side)?;
            let ladder =
                |(pool, scale)| Ladder { pool, law, side, top: top * scale, cells: Tabulated::new(FLOOR) };
            Ok(pools.iter().zip(&largest).map(ladder).collect())
        };
        let sides = [Side::Hog, Side::Sag][..1 + usize::from(law.unequal_sides())].iter().map(on_side);
        Ok(Some(Self { law, sides: sides.collect::<Result<_>>()?, largest }))
    }
}

/// An x²/m0 above which the law is below the floor, or infinity if it has a longer tail than any in use.
fn negligible_above(law: &dyn ShortTerm, side: Side) -> Result<f64> {
    for square in (0..24).map(|i| f64::from(1 << i)) {
        let mut exceedance = [1.0];
        law.exceedance(Moments::new(&[1.0], &[1.0], &[1.0]), side, square.sqrt(), &mut exceedance)?;
        if exceedance[0] < FLOOR {
            return Ok(square);
        }
    }
    Ok(f64::INFINITY)
}

/// One response's sum over the pools.
pub struct Pooled<'a> {
    ladders: &'a Ladders<'a>,
    /// Each state's pool, 1/m0 and weight.
    terms: Vec<(usize, f64, f64)>,
    rate: f64,
    scale: Sigma,
}

impl<'a> Pooled<'a> {
    /// For `states` of [`Grain::Pooled`](crate::Grain).
    pub fn new(ladders: &'a Ladders<'a>, states: &States, weighting: Weighting) -> Result<Self> {
        let direct = Direct::new(states, ladders.law, weighting)?;
        let (m0, origins) = (states.moments(0..states.len()).m0, states.origins());
        let variances = m0.iter().zip(origins).map(|(m0, origin)| m0 * ladders.largest[origin.sea as usize]);
        let largest = variances.fold(0.0, |most, variance| if variance > most { variance } else { most });
        let terms = origins.iter().zip(m0).zip(&direct.weights);
        Ok(Self {
            ladders,
            terms: terms.map(|((origin, m0), &weight)| (origin.sea as usize, 1.0 / m0, weight)).collect(),
            rate: direct.rate(),
            scale: Sigma(if direct.is_calm() { 0.0 } else { largest.sqrt() }),
        })
    }

    /// Mean cycles per second at sea.
    pub fn rate(&self) -> f64 {
        self.rate
    }

    #[inline(always)]
    fn sum(&self, side: Side, level: f64, read: impl Fn(&Ladder<'_>, f64) -> Result<f64>) -> Result<f64> {
        let ladders = self.ladders.sides.get(side as usize).unwrap_or(&self.ladders.sides[0]);
        let (square, mut sum) = (level * level, 0.0);
        for &(pool, per_variance, weight) in &self.terms {
            sum += weight * read(&ladders[pool], square * per_variance)?;
        }
        Ok(sum.min(1.0))
    }

    fn tabulated(&self, side: Side, level: f64) -> Result<f64> {
        if level == 0.0 {
            let Some(&(pool, ..)) = self.terms.first() else { return Ok(0.0) };
            // At the mean, every pool has the same sum.
            let ladders = self.ladders.sides.get(side as usize).unwrap_or(&self.ladders.sides[0]);
            let above_mean = ladders[pool].exact(&[0.0])?[0];
            return self.sum(side, level, |_, _| Ok(above_mean));
        }
        self.sum(
            side,
            level,
            #[inline(always)]
            |ladder, square| ladder.tabulated(square),
        )
    }
}

impl LongTerm for Pooled<'_> {
    fn probability(&self, side: Side, level: Amplitude) -> Result<f64> {
        match self.tabulated(side, level.0)? {
            sum if sum >= SMALLEST => Ok(sum),
            _ => self.sum(side, level.0, |ladder, square| Ok(ladder.exact(&[square])?[0])),
        }
    }

    fn scale(&self) -> Sigma {
        self.scale
    }

    fn level(&self, side: Side, probability: f64) -> Result<Amplitude> {
        let (tabulated, start) = (|level| self.tabulated(side, level), guess(self.scale, probability));
        if probability >= SMALLEST
            && let Some(level) = on_weibull_paper(tabulated, start, probability)?
        {
            return Ok(Amplitude(level));
        }
        search::level(self, side, probability)
    }
}
