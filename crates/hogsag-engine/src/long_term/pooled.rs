//! The direct sum for many responses, under a law that scales with σ.
//!
//! The seas of a pool multiply a response's variance m0 by their scales sᵢ. Their sum Σ pᵢ Q(x/√(sᵢ m0)) is then a
//! function of x²/m0 alone, which is tabulated once for all responses and headings.

use super::search::{self, guess, on_weibull_paper};
use super::{LongTerm, Weighting};
use crate::tabulated::Tabulated;
use crate::{Amplitude, Pool, PooledStates, Sigma};
use hogsag_sdk::{Moments, Result, ShortTerm, Side};
use hogsag_simd::{Cpu, dot, vectorised};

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
        let level = if squares.iter().all(|&square| square == 0.0) { 0.0 } else { 1.0 };
        let variances = |&square: &f64| {
            let per_scale = if level == 0.0 { 1.0 } else { 1.0 / square };
            self.pool.scales.iter().map(move |scale| (scale * per_scale).clamp(1e-150, 1e150))
        };
        let mut m0 = Vec::with_capacity(squares.len() * self.pool.scales.len());
        squares.iter().for_each(|square| m0.extend(variances(square)));
        let mut exceedance = vec![0.0; m0.len()];
        self.law.exceedance(Moments::new(&m0, &m0, &m0), self.side, level, &mut exceedance)?;
        Ok(exceedance.chunks(self.pool.scales.len()).map(|q| dot(q, &self.pool.shares)).collect())
    }

    /// The same from the table, or NaN if that does not have it.
    #[inline(always)]
    fn tabulated(&self, cpu: Cpu, square: f64) -> f64 {
        if square > self.top { 0.0 } else { self.cells.at(cpu, square, |squares| self.exact(squares).ok()) }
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
    /// Each state's 1/m0 and weight, by pool and then heading.
    terms: Vec<[f64; 2]>,
    headings: usize,
    rate: f64,
    scale: Sigma,
}

impl<'a> Pooled<'a> {
    /// The sum over these `states`, which have all the time at sea.
    pub fn new(ladders: &'a Ladders<'a>, states: &PooledStates, weighting: Weighting) -> Result<Self> {
        let (moments, shares, headings) = (states.moments(), states.time_shares(), states.headings);
        let mut rates = vec![0.0; shares.len()];
        ladders.law.rate(moments, &mut rates)?;
        let rate = dot(&rates, shares);
        let per_cycle = 1.0 / rate.max(f64::MIN_POSITIVE);
        let term = |((m0, share), rate): ((&f64, &f64), &f64)| {
            [1.0 / m0, if weighting == Weighting::Cycles { share * rate * per_cycle } else { *share }]
        };
        let mut largest = 0.0;
        for ((m0, shares), scale) in
            moments.m0.chunks(headings).zip(shares.chunks(headings)).zip(&ladders.largest)
        {
            let met = m0.iter().zip(shares).map(|(m0, &share)| if share > 0.0 { m0 * scale } else { 0.0 });
            largest = met.fold(largest, |most, variance| if variance > most { variance } else { most });
        }
        let terms = moments.m0.iter().zip(shares).zip(&rates).map(term).collect();
        Ok(Self {
            ladders,
            terms,
            headings,
            rate,
            scale: Sigma(if rate > 0.0 { largest.sqrt() } else { 0.0 }),
        })
    }

    /// Mean cycles per second at sea.
    pub fn rate(&self) -> f64 {
        self.rate
    }

    /// Each pool's ladder and terms.
    #[inline(always)]
    fn pools(&self, side: Side) -> impl Iterator<Item = (&Ladder<'a>, &[[f64; 2]])> {
        let ladders = self.ladders.sides.get(side as usize).unwrap_or(&self.ladders.sides[0]);
        ladders.iter().zip(self.terms.chunks_exact(self.headings))
    }

    /// The sum sea by sea.
    fn exact(&self, side: Side, level: f64) -> Result<f64> {
        let mut sum = 0.0;
        for (ladder, terms) in self.pools(side) {
            let squares: Vec<f64> =
                terms.iter().map(|[per_variance, _]| level * level * per_variance).collect();
            sum += ladder.exact(&squares)?.iter().zip(terms).map(|(q, [_, weight])| q * weight).sum::<f64>();
        }
        Ok(sum.min(1.0))
    }

    /// The sum from the tables, if they have all its terms.
    fn tabulated(&self, side: Side, level: f64) -> Result<f64> {
        let sum = vectorised(
            #[inline(always)]
            |cpu| {
                let (square, mut sum) = (level * level, 0.0);
                for (ladder, terms) in self.pools(side) {
                    let mut part = 0.0;
                    for &[per_variance, weight] in terms {
                        part = cpu.mul_add(weight, ladder.tabulated(cpu, square * per_variance), part);
                    }
                    sum += part;
                }
                sum
            },
        );
        if sum.is_nan() { self.exact(side, level) } else { Ok(sum.min(1.0)) }
    }
}

impl LongTerm for Pooled<'_> {
    fn probability(&self, side: Side, level: Amplitude) -> Result<f64> {
        match self.tabulated(side, level.0)? {
            sum if sum >= SMALLEST => Ok(sum),
            _ => self.exact(side, level.0),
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
