//! Seas that differ only in height. Where a law scales with σ, a sum over them is one function for all responses.

use super::Orders;
use super::sea::{NO_SWELL, Sea};
use crate::states::has_cycles;
use hogsag_sdk::Moments;
use hogsag_simd::all_within;
use std::collections::BTreeMap;

/// With fewer seas than this to a shape, on average, pooling saves nothing.
const FEWEST_HEIGHTS: usize = 4;

/// The seas of one spectral shape, but for the calms.
#[derive(Debug, Default)]
pub struct Pool {
    pub(super) shape: usize,
    /// Their share of all the time at sea.
    pub(super) time_share: f64,
    /// What each multiplies the shape's variance by.
    pub(crate) scales: Vec<f64>,
    /// Each one's share of the pool's time.
    pub(crate) shares: Vec<f64>,
}

/// One response in one loading, at unit scale, by pool and then heading. A calm has no share of the time.
pub struct PooledStates {
    /// The m0, m2, m4, m1 and shares of time, one column after another.
    values: Vec<f64>,
    lengths: [usize; 5],
    /// The states of each pool.
    pub(crate) headings: usize,
}

impl PooledStates {
    pub(super) fn new(pools: usize, headings: usize, orders: Orders) -> Self {
        let count = pools * headings;
        let from = |least: Orders| if orders >= least { count } else { 0 };
        let lengths = [count, count, from(Orders::WithM4), from(Orders::WithM1), count];
        Self { values: vec![0.0; lengths.iter().sum()], lengths, headings }
    }

    /// Gives each calm no time, and moments that any law can be asked about.
    pub(super) fn settle(&mut self) {
        let [m0, m2, m4, m1, shares] = self.columns_mut();
        if ![&*m0, m2].into_iter().all(|moments| all_within(moments, f64::MIN_POSITIVE, f64::MAX)) {
            for i in 0..m0.len() {
                if !has_cycles(m0[i], m2[i], shares[i]) {
                    [&mut *m0, m2, m4, m1]
                        .into_iter()
                        .filter_map(|moments| moments.get_mut(i))
                        .for_each(|m| *m = 1.0);
                    shares[i] = 0.0;
                }
            }
        }
        // Cauchy and Schwarz's bound, which rounding can break.
        m4.iter_mut().zip(m0.iter().zip(&*m2)).for_each(|(m4, (m0, m2))| *m4 = m4.max(m2 * (m2 / m0)));
    }

    pub(super) fn columns_mut(&mut self) -> [&mut [f64]; 5] {
        let mut rest = &mut self.values[..];
        self.lengths.map(|length| rest.split_off_mut(..length).unwrap_or_default())
    }

    fn column(&self, place: usize) -> &[f64] {
        &self.values[self.lengths[..place].iter().sum()..][..self.lengths[place]]
    }

    pub(crate) fn moments(&self) -> Moments<'_> {
        Moments::new(self.column(0), self.column(1), self.column(2))
    }

    /// Empty unless it was asked for.
    pub(crate) fn m1(&self) -> &[f64] {
        self.column(3)
    }

    pub(crate) fn time_shares(&self) -> &[f64] {
        self.column(4)
    }
}

/// The pools of the `seas`; none if some sea is more than a multiple of one shape at the listed headings.
pub(super) fn of(seas: &[Sea]) -> Vec<Pool> {
    if !seas.iter().all(|sea| sea.heading.is_nan() && sea.swell == NO_SWELL && sea.part.lattice.is_none()) {
        return Vec::new();
    }
    let mut pools: BTreeMap<u32, Pool> = BTreeMap::new();
    for sea in seas.iter().filter(|sea| sea.time_share > 0.0 && sea.part.scale.is_normal()) {
        let pool = pools.entry(sea.part.place).or_default();
        pool.time_share += sea.time_share;
        pool.scales.push(sea.part.scale);
        pool.shares.push(sea.time_share);
        if pools.len() * FEWEST_HEIGHTS > seas.len() {
            return Vec::new();
        }
    }
    let finish = |(shape, mut pool): (u32, Pool)| {
        pool.shares.iter_mut().for_each(|share| *share /= pool.time_share);
        Pool { shape: shape as usize, ..pool }
    };
    pools.into_iter().map(finish).collect()
}
