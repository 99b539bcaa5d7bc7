//! Seas that differ only in height. Where a law scales with σ, a sum over them is one function for all responses.

use super::sea::{NO_SWELL, Sea};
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
