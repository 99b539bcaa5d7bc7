//! Miner's sum over a source's states, groups or counted cycles.

use super::details::Detail;
use super::{Fatigue, refuse};
use crate::run::measured::Counts;
use crate::run::source::Source;
use hogsag_engine::fatigue::{Miner, PooledMiner, Process, goodman};
use hogsag_engine::{Grain, Origin};
use hogsag_sdk::{Error, Result};

/// How to go over a prediction's states.
#[derive(Clone, Copy)]
pub(super) enum Over<'a> {
    Seas(Grain),
    Pools(&'a PooledMiner<'a>),
}

impl Fatigue<'_> {
    /// The damage per second at sea, with every stress multiplied by `factor`. `each` is told every state's part.
    pub(super) fn rate(
        &self,
        detail: &Detail<'_>,
        factor: f64,
        over: Over<'_>,
        mut each: impl FnMut(Origin, f64),
    ) -> Result<f64> {
        let mut total = 0.0;
        match (&self.miner, self.source.counts()) {
            (Some(miner), _) => self.spectral(miner, detail, factor, over, |origin, rate| {
                total += rate;
                each(origin, rate);
            })?,
            (None, Some(counts)) => total = self.rainflow(&counts[detail.place], detail, factor)?,
            (None, None) => return Err(Error::new("there is no record to count").parameter("fatigue")),
        }
        if !(total * self.life.unwrap_or(1.0)).is_finite() {
            let message = format!("the stresses of `{}` are too large to sum", detail.subject.name);
            return refuse(
                "section_modulus",
                message,
                "check the units of the response and the section modulus",
            );
        }
        Ok(total)
    }

    fn spectral(
        &self,
        miner: &Miner,
        detail: &Detail<'_>,
        factor: f64,
        over: Over<'_>,
        mut add: impl FnMut(Origin, f64),
    ) -> Result<()> {
        let corrected = |mean: &f64| self.correction(detail, factor * mean);
        let corrections = detail.mean.stresses.iter().map(corrected).collect::<Result<Vec<_>>>()?;
        let gain =
            |loading: u16| factor * detail.gain * corrections.get(usize::from(loading)).unwrap_or(&1.0);
        if let (Source::Predicted(moments), Over::Pools(pools)) = (self.source, over) {
            for (loading, place) in (0..).zip(0..moments.operation.loadings.len()) {
                let states = moments.pooled_states(&moments.responses[detail.place], place);
                add(Origin { loading, ..Origin::default() }, pools.rate(&states, gain(loading)));
            }
            return Ok(());
        }
        let grain = if let Over::Seas(grain) = over { grain } else { Grain::Every };
        let mut state = |origin: Origin, process: Process, time_share: f64| {
            add(origin, time_share * miner.rate(process, gain(origin.loading)))
        };
        match self.source {
            Source::Predicted(moments) => moments.processes(&moments.responses[detail.place], grain, state),
            Source::States(profile) => {
                let bandwidth = self.source.counts().map(|counts| counts[detail.place].bandwidth);
                for (origin, process, time_share) in profile.responses[detail.place].data.processes() {
                    state(origin, Process { bandwidth, ..process }, time_share);
                }
            }
            Source::Groups(groups) => {
                let own = groups.responses[detail.place].data.groups.iter();
                for (sea, (group, rate)) in (0..).zip(own.zip(&groups.rates)) {
                    add(
                        Origin { sea, ..Origin::default() },
                        group.share * rate * miner.per_cycle_in(group, gain(0)),
                    );
                }
            }
        }
        Ok(())
    }

    /// Each cycle keeps its own distance from the record's mean.
    fn rainflow(&self, counts: &Counts, detail: &Detail<'_>, factor: f64) -> Result<f64> {
        let (gain, level) = (factor * detail.gain, factor * detail.mean.stresses.first().unwrap_or(&0.0));
        let mut damage = 0.0;
        for cycle in &counts.rainflow.cycles {
            let mean = level + detail.mean.sense * gain * (cycle.mean - counts.mean);
            damage += cycle.count * self.curve.damage(gain * cycle.range * self.correction(detail, mean)?);
        }
        Ok(damage / counts.duration)
    }

    /// What a range about this `mean` is multiplied by.
    fn correction(&self, detail: &Detail<'_>, mean: f64) -> Result<f64> {
        let Some(strength) = self.ultimate_strength else { return Ok(1.0) };
        let too_high = || {
            let message = format!(
                "the mean stress of `{}`, {:.0} MPa with its concentration, reaches the ultimate strength",
                detail.subject.name,
                mean / 1e6
            );
            refuse(
                "goodman.ultimate_strength",
                message,
                "check the strength, the mean and the section modulus",
            )
        };
        goodman(mean, strength).map_or_else(too_high, Ok)
    }
}
