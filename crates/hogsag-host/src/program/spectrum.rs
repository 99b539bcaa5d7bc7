//! A program that gives a spectrum. It is run once for each sea, on a fixed grid that is then interpolated.

use super::run::Runner;
use super::{input, output};
use crate::instance::lock;
use hogsag_math::interpolation::{hermite, locate, shape_preserving_slopes};
use hogsag_sdk::{Error, Result, SeaState, Spectrum};
use serde_json::json;
use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock};

/// The grid runs from 10⁻² to 10² rad/s. The density is 0 outside it.
const DECADES: [i32; 2] = [-2, 2];
/// The share of the variance that the grid may miss without a warning.
const TOLERANCE: f64 = 1e-3;
/// The most densities that stay in memory for each member: 2,000 seas on the default grid.
const MOST_KEPT: usize = 5_000_000;

type Answer = Arc<OnceLock<Result<Vec<Member>>>>;

pub(super) struct Program {
    runner: Runner,
    omega: Vec<f64>,
    /// By the sea, as text.
    answers: Mutex<HashMap<String, Answer>>,
}

struct Member {
    weight: f64,
    density: Vec<f64>,
    slopes: Vec<f64>,
}

impl Program {
    pub fn new(runner: Runner) -> Self {
        let points = runner.settings().points_per_decade.cast_signed();
        let steps = DECADES[0] * points..=DECADES[1] * points;
        let omega = steps.map(|step| 10_f64.powf(f64::from(step) / f64::from(points))).collect();
        Self { runner, omega, answers: Mutex::default() }
    }

    fn with_members<T>(&self, sea: &SeaState, work: impl FnOnce(&[Member]) -> T) -> Result<T> {
        let answer = {
            let (mut answers, key) = (lock(&self.answers), format!("{sea:?}"));
            if answers.len() * self.omega.len() >= MOST_KEPT && !answers.contains_key(&key) {
                answers.clear();
            }
            answers.entry(key).or_default().clone()
        };
        answer.get_or_init(|| self.ask(sea)).as_deref().map(work).map_err(Error::clone)
    }

    fn ask(&self, sea: &SeaState) -> Result<Vec<Member>> {
        let (kind, seconds) = sea.period.map(|period| (period.kind.key(), period.seconds)).unzip();
        let values = [
            json!(sea.hs),
            json!(kind),
            json!(seconds),
            json!(sea.gamma),
            json!(sea.wind_speed),
            json!(self.omega),
        ];
        let members = self.runner.ask(input::SEA.into_iter().zip(values), |text| self.read(text));
        members.map_err(|error| error.context(format!("for {sea}")))
    }

    fn read(&self, text: &str) -> Result<Vec<Member>> {
        let keys: &[_] = if self.runner.settings().family { &["weights", "density"] } else { &["density"] };
        let entries = output::entries(text, keys)?;
        let (weights, densities) = match entries.split_first() {
            Some((first, rest)) if first.key == "weights" => (first.numbers()?, rest),
            _ => (vec![1.0], &entries[..]),
        };
        if densities.len() != weights.len() || densities.iter().any(|entry| entry.key != "density") {
            return Err(
                entries[0].fault("it must give one `density`, or for a `family`, `weights` and one for each")
            );
        }
        let member = |(weight, entry): (f64, &output::Entry<'_>)| {
            let density = entry.exactly(self.omega.len())?;
            if let Some((value, omega)) = density.iter().zip(&self.omega).find(|point| *point.0 < 0.0) {
                return Err(entry.fault(format!("it gave the density {value} at {omega:.4} rad/s")));
            }
            self.judge_grid(&density);
            Ok(Member { weight, slopes: shape_preserving_slopes(&self.omega, &density), density })
        };
        weights.into_iter().zip(densities).map(member).collect()
    }

    /// Warns if the spectrum is too sharp for the grid, or runs off its ends.
    fn judge_grid(&self, density: &[f64]) {
        // The variance per unit of ln ω.
        let variance = |i: usize| density[i] * self.omega[i];
        let total: f64 = (0..density.len()).map(variance).sum();
        // The odd points show how far out a grid of the even ones alone would be, which is more than this one is.
        let [x, y] = [&self.omega[..], density].map(|all| all.iter().step_by(2).copied().collect::<Vec<_>>());
        let slopes = shape_preserving_slopes(&x, &y);
        let miss = |i: usize| {
            let (interval, share) = locate(&x, self.omega[i]);
            (hermite(&x, &y, &slopes, interval, share) - density[i]).abs() * self.omega[i]
        };
        let missed = 2.0 * (1..density.len()).step_by(2).map(miss).sum::<f64>();
        let area = total * (self.omega[1] / self.omega[0]).ln();
        if variance(0).max(variance(density.len() - 1)) > TOLERANCE * area {
            tracing::warn!("its spectrum reaches beyond 0.01 to 100 rad/s, and is taken as 0 there");
        } else if missed > TOLERANCE * total {
            tracing::warn!(
                "its spectrum is too sharp for the frequencies that it is asked for, so results may be out by \
                 over 0.1%; raise `points_per_decade` in its manifest"
            );
        }
    }
}

impl Spectrum for Program {
    fn density(&self, sea: &SeaState, member: usize, omega: &[f64], density: &mut [f64]) -> Result<()> {
        self.with_members(sea, |members| {
            let table = &members[member];
            for (density, &omega) in density.iter_mut().zip(omega) {
                let (i, share) = locate(&self.omega, omega);
                *density = match (0.0..=1.0).contains(&share) {
                    // The cubic stays between its neighbours, but for rounding.
                    true => hermite(&self.omega, &table.density, &table.slopes, i, share).max(0.0),
                    false => 0.0,
                };
            }
        })
    }

    fn members(&self, sea: &SeaState) -> Result<Vec<f64>> {
        if !self.runner.settings().family {
            return Ok(vec![1.0]);
        }
        self.with_members(sea, |members| members.iter().map(|member| member.weight).collect())
    }

    fn scales_with_hs_squared(&self) -> bool {
        self.runner.settings().scales_with_hs_squared
    }

    fn ignores_period(&self) -> bool {
        self.runner.settings().ignores_period
    }

    fn ignores_hs(&self) -> bool {
        self.runner.settings().ignores_hs
    }
}
