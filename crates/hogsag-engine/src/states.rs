//! Short-term states: what the long-term methods sum over.

use crate::fatigue::Process;
use crate::{Amplitude, Sigma};
use hogsag_sdk::{Moments, Result, ShortTerm, Side};
use hogsag_simd::{dot, largest};
use rayon::prelude::*;
use std::ops::Range;

/// States in one call to the law. It is fixed, so that sums do not depend on the number of threads.
const BLOCK: usize = 4096;

/// Where a short-term state comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Origin {
    /// The sea's place among the seas, or a measured condition's among those.
    pub sea: u32,
    /// The loading's place among the loadings.
    pub loading: u16,
    /// The speed's place among the speeds.
    pub speed: u16,
    /// Degrees.
    pub heading: f64,
}

/// A division of the states by their origins: into weather groups, loadings or headings.
pub struct Classes<'a> {
    /// What each class is called.
    pub names: Vec<String>,
    of: Box<dyn Fn(&Origin) -> usize + Send + Sync + 'a>,
}

impl<'a> Classes<'a> {
    /// `of` gives a state's place among `names`.
    pub fn new(names: Vec<String>, of: impl Fn(&Origin) -> usize + Send + Sync + 'a) -> Self {
        Self { names, of: Box::new(of) }
    }

    /// The place of a state's class.
    pub fn of(&self, origin: &Origin) -> usize {
        (self.of)(origin)
    }

    /// The sum of each class's terms.
    pub fn totals(&self, terms: &[(Origin, f64)]) -> Vec<f64> {
        let mut totals = vec![0.0; self.names.len()];
        terms.iter().for_each(|(origin, term)| totals[self.of(origin)] += term);
        totals
    }
}

/// Whether a state is met, and has a response.
#[inline]
pub(crate) fn has_cycles(m0: f64, m2: f64, time_share: f64) -> bool {
    let normal = f64::MIN_POSITIVE..=f64::MAX;
    normal.contains(&m0) && normal.contains(&m2) && time_share > 0.0
}

/// One response in every short-term state.
#[derive(Clone, Debug, Default)]
pub struct States {
    m0: Vec<f64>,
    m2: Vec<f64>,
    m4: Vec<f64>,
    time_shares: Vec<f64>,
    origins: Vec<Origin>,
    /// The states with no response, and their shares of time. They have no cycles, and no law is asked about them.
    calm: Vec<(Origin, f64)>,
}

impl States {
    /// With room for `count` of them.
    pub(crate) fn with_capacity(count: usize) -> Self {
        let [m0, m2, time_shares] = [(); 3].map(|()| Vec::with_capacity(count));
        Self { m0, m2, time_shares, origins: Vec::with_capacity(count), ..Self::default() }
    }

    /// Adds a state with its share of all the time at sea. Give `m4` for every state or for none.
    #[inline(always)]
    pub fn push(&mut self, m0: f64, m2: f64, m4: Option<f64>, time_share: f64, origin: Origin) {
        if has_cycles(m0, m2, time_share) {
            self.m0.push(m0);
            self.m2.push(m2);
            // Cauchy and Schwarz's bound, which rounding can break when the band is very narrow.
            self.m4.extend(m4.map(|m4| m4.max(m2 * (m2 / m0))));
            self.time_shares.push(time_share);
            self.origins.push(origin);
        } else if time_share > 0.0 {
            self.calm.push((origin, time_share));
        }
    }

    pub(crate) fn append(&mut self, other: Self) {
        self.m0.extend(other.m0);
        self.m2.extend(other.m2);
        self.m4.extend(other.m4);
        self.time_shares.extend(other.time_shares);
        self.origins.extend(other.origins);
        self.calm.extend(other.calm);
    }

    /// Each class's share of the time, and its states as if they were all of it.
    pub fn split(&self, classes: &Classes<'_>) -> Vec<(f64, States)> {
        let shares = self.time_in(classes);
        let mut parts = vec![States::default(); shares.len()];
        for (i, origin) in self.origins.iter().enumerate() {
            let class = classes.of(origin);
            let time_share = self.time_shares[i] / shares[class];
            parts[class].push(self.m0[i], self.m2[i], self.m4.get(i).copied(), time_share, *origin);
        }
        for (origin, time_share) in &self.calm {
            let class = classes.of(origin);
            parts[class].calm.push((*origin, time_share / shares[class]));
        }
        shares.into_iter().zip(parts).collect()
    }

    /// Each class's share of the time.
    pub fn time_in(&self, classes: &Classes<'_>) -> Vec<f64> {
        let mut shares = vec![0.0; classes.names.len()];
        self.all().for_each(|(origin, _, time_share)| shares[classes.of(origin)] += time_share);
        shares
    }

    /// Each state that has a response, with its origin and its share of time.
    pub fn processes(&self) -> impl Iterator<Item = (Origin, Process, f64)> {
        let process = |i: usize| Process { m0: self.m0[i], m2: self.m2[i], bandwidth: None };
        (0..self.len()).map(move |i| (self.origins[i], process(i), self.time_shares[i]))
    }

    /// Every state's origin, σ and share of time, the calm ones included.
    pub(crate) fn all(&self) -> impl Iterator<Item = (&Origin, Sigma, f64)> {
        let active =
            (0..self.len()).map(|i| (&self.origins[i], Sigma(self.m0[i].sqrt()), self.time_shares[i]));
        active.chain(self.calm.iter().map(|(origin, time_share)| (origin, Sigma(0.0), *time_share)))
    }

    /// The origins of the states that have a response.
    pub(crate) fn origins(&self) -> &[Origin] {
        &self.origins
    }

    /// The sum of `term` of each state's place and its probability that a peak on `side` exceeds `level`.
    pub(crate) fn sum(
        &self,
        law: &dyn ShortTerm,
        side: Side,
        level: Amplitude,
        term: impl Fn(usize, f64) -> f64 + Sync,
    ) -> Result<f64> {
        let block =
            |first, exceedance: &[f64]| exceedance.iter().zip(first..).map(|(&q, i)| term(i, q)).sum::<f64>();
        Ok(self.in_blocks(law, side, level, block)?.into_iter().fold(0.0, |sum, part| sum + part))
    }

    /// The sum of those probabilities, each times its weight.
    pub(crate) fn weighted_sum(
        &self,
        law: &dyn ShortTerm,
        side: Side,
        level: Amplitude,
        weights: &[f64],
    ) -> Result<f64> {
        let block = |first: usize, exceedance: &[f64]| dot(exceedance, &weights[first..][..exceedance.len()]);
        Ok(self.in_blocks(law, side, level, block)?.into_iter().fold(0.0, |sum, part| sum + part))
    }

    /// What `work` makes of each block of those probabilities, which it is given with the place of the first.
    pub(crate) fn in_blocks<T: Send>(
        &self,
        law: &dyn ShortTerm,
        side: Side,
        level: Amplitude,
        work: impl Fn(usize, &[f64]) -> T + Sync,
    ) -> Result<Vec<T>> {
        let block = |first: usize| {
            Ok(work(first, &self.exceedance(first..self.len().min(first + BLOCK), law, side, level)?))
        };
        let parts: Vec<Result<T>> = (0..self.len()).into_par_iter().step_by(BLOCK).map(block).collect();
        parts.into_iter().collect()
    }

    /// The states at these `places` among those that have a response.
    pub(crate) fn pick(&self, places: &[usize]) -> Self {
        let mut picked = Self::with_capacity(places.len());
        for &i in places {
            picked.push(
                self.m0[i],
                self.m2[i],
                self.m4.get(i).copied(),
                self.time_shares[i],
                self.origins[i],
            );
        }
        picked
    }

    /// Each of these states' probability that a peak on `side` exceeds `level`.
    pub(crate) fn exceedance(
        &self,
        part: Range<usize>,
        law: &dyn ShortTerm,
        side: Side,
        level: Amplitude,
    ) -> Result<Vec<f64>> {
        let mut exceedance = vec![0.0; part.len()];
        let side = if law.unequal_sides() { side } else { Side::Hog };
        law.exceedance(self.moments(part), side, level.0, &mut exceedance)?;
        Ok(exceedance)
    }

    /// Each state's peaks per second.
    pub(crate) fn rates(&self, law: &dyn ShortTerm) -> Result<Vec<f64>> {
        let mut rates = vec![0.0; self.len()];
        if self.len() > 0 {
            law.rate(self.moments(0..self.len()), &mut rates)?;
        }
        Ok(rates)
    }

    pub(crate) fn len(&self) -> usize {
        self.m0.len()
    }

    pub(crate) fn time_shares(&self) -> &[f64] {
        &self.time_shares
    }

    pub(crate) fn moments(&self, part: Range<usize>) -> Moments<'_> {
        Moments::new(&self.m0[part.clone()], &self.m2[part.clone()], self.m4.get(part).unwrap_or_default())
    }

    pub(crate) fn largest_sigma(&self) -> Sigma {
        Sigma(largest(&self.m0).sqrt())
    }
}
