//! The seas that the ship meets, each once, with its share of the time.

use super::sea::{HS, NO_SWELL, PERIOD, Packed, Part, Sea, SwellPart};
use super::shapes::Shapes;
use crate::parallel;
use crate::seaway::{Seaway, Swell, SwellState, heading_on};
use hogsag_sdk::{self as sdk, Error, MeasuredSpectra, PeriodKind, Result, SeaState};
use hogsag_simd::fetch;
use rayon::prelude::*;
use std::f64::consts::TAU;

/// Repeated seas are merged whenever there are this many more than twice those left by the last merging.
const UNMERGED: usize = 1 << 20;
/// While seas are put in order, each is sent for this many places early.
const AHEAD: usize = 16;

/// What a climate says of a sea's swell: its state and its offset in heading.
type GivenSwell = (Option<Packed>, Option<f64>);

/// What the passes over the climates have found. Until [`Exposure::seas`], a sea's share is its weight.
#[derive(Default)]
pub(super) struct Exposure {
    pub measured: Vec<Sea>,
    pub parametric: Vec<Sea>,
    swells: Vec<GivenSwell>,
    /// The number of parametric seas after the last merging.
    merged: usize,
    /// Each leg's total weight, and that of its seas with no direction.
    pub totals: Vec<[f64; 2]>,
}

impl Exposure {
    /// A sea of the last leg, with no shape yet.
    #[inline]
    fn enter(&mut self, state: &SeaState, weight: f64, direction: Option<f64>, course: Option<f64>) -> Sea {
        let (leg, Packed { kind, values }) = (self.totals.len() - 1, Packed::of(state));
        self.totals[leg][0] += weight;
        self.totals[leg][1] += if direction.is_none() { weight } else { 0.0 };
        Sea {
            time_share: weight,
            leg: leg as u16,
            is_measured: false,
            kind,
            values,
            heading: course.zip(direction).map_or(f64::NAN, |(course, from)| heading_on(course, from)),
            part: Part::whole(0, 1.0),
            swell: NO_SWELL,
        }
    }

    /// About this many `more` chunks of them are to come.
    pub fn add_states(&mut self, seas: &[sdk::Sea], course: Option<f64>, more: usize) {
        if self.parametric.capacity() < self.parametric.len() + seas.len() {
            self.parametric.reserve(seas.len() + more.saturating_mul(seas.len()).min(UNMERGED));
        }
        for given in seas.iter().filter(|sea| sea.weight > 0.0) {
            let mut sea = self.enter(&given.state, given.weight, given.direction, course);
            if given.swell.is_some() || given.swell_offset.is_some() {
                sea.swell = self.swells.len() as u32;
                self.swells.push((given.swell.as_ref().map(Packed::of), given.swell_offset));
            }
            self.parametric.push(sea);
        }
        if self.parametric.len() > 2 * self.merged + UNMERGED {
            self.merge();
        }
    }

    pub fn add_measured(&mut self, spectra: &MeasuredSpectra, course: Option<f64>) {
        // The mean of ω² over each band.
        let squares: Vec<f64> = spectra
            .edges
            .windows(2)
            .map(|edge| (edge[0] * edge[0] + edge[0] * edge[1] + edge[1] * edge[1]) / 3.0)
            .collect();
        let size = squares.len() * spectra.offsets.len().max(1);
        for (i, (&weight, variance)) in spectra.weights.iter().zip(spectra.variance.chunks(size)).enumerate()
        {
            let (m0, m2) = variance
                .iter()
                .zip(squares.iter().cycle())
                .fold((0.0, 0.0), |(m0, m2), (v, square)| (m0 + v, m2 + v * square));
            let mut state = SeaState::new(4.0 * f64::sqrt(m0), PeriodKind::Tz, TAU * f64::sqrt(m0 / m2));
            state.period.take_if(|_| m0 == 0.0);
            let direction = spectra.directions.get(i).copied().filter(|direction| !direction.is_nan());
            let sea = self.enter(&state, weight, direction, course);
            self.measured.push(Sea { is_measured: true, part: Part::whole(self.measured.len(), 1.0), ..sea });
        }
    }

    /// Keeps each parametric sea once, with its total weight. Sorting makes every later sum independent of the
    /// order of the input.
    pub fn merge(&mut self) {
        let swell = |sea: &Sea| {
            let given = self.swells.get(sea.swell as usize);
            given.map(|(state, offset)| (state.map(|state| state.key()), offset.map(f64::to_bits)))
        };
        // Most of the order is by leg and period. Those sort fastest as whole numbers, each with its sea's place.
        let key = |(place, sea): (usize, &Sea)| {
            let class = (u128::from(sea.leg) << 8) | sea.kind as u128;
            (class << 96) | (u128::from(sea.values[PERIOD].to_bits()) << 32) | place as u128
        };
        let mut keys: Vec<u128> = self.parametric.par_iter().enumerate().map(key).collect();
        parallel::sort(&mut keys);
        let sea = |key: &u128| &self.parametric[*key as u32 as usize];
        let take = |place: usize| {
            keys.get(place + AHEAD).into_iter().for_each(|key| fetch(sea(key)));
            *sea(&keys[place])
        };
        let mut seas: Vec<Sea> = (0..keys.len()).into_par_iter().map(take).collect();

        let rest = |sea: &Sea| (sea.packed().key().1, sea.heading.to_bits());
        let order = |a: &Sea, b: &Sea| rest(a).cmp(&rest(b)).then_with(|| swell(a).cmp(&swell(b)));
        let (mut first, mut kept) = (0, 0);
        for run in keys.chunk_by(|a, b| a >> 32 == b >> 32) {
            let run = first..first + run.len();
            if run.len() > 1 {
                seas[run.clone()]
                    .sort_unstable_by(|a, b| order(a, b).then(a.time_share.total_cmp(&b.time_share)));
            }
            for place in run.clone() {
                if place > first && order(&seas[place], &seas[kept - 1]).is_eq() {
                    seas[kept - 1].time_share += seas[place].time_share;
                    continue;
                }
                // Until one is merged, the seas need not even be read.
                if kept < place {
                    seas[kept] = seas[place];
                }
                kept += 1;
            }
            first = run.end;
        }
        seas.truncate(kept);
        self.parametric = seas;
        self.merged = self.parametric.len();
    }

    /// The number of distinct seas.
    pub fn len(&self) -> usize {
        self.measured.len() + self.parametric.len()
    }

    /// Whether the climate gives some sea a swell.
    pub fn has_swell(&self) -> bool {
        self.swells.iter().any(|swell| swell.0.is_some())
    }

    /// Refuses a leg that has no time in any sea.
    pub fn check(&self) -> Result<()> {
        if self.totals.iter().all(|total| total[0].is_normal()) {
            return Ok(());
        }
        let error = Error::new("it has no sea with a share of the time");
        Err(error.help("give at least one sea state a weight above 0").parameter("climate"))
    }

    /// Every sea with its share of all the time, as multiples of the shapes of the two wave systems; and the
    /// swells.
    pub fn seas(
        self,
        seaway: &Seaway<'_>,
        [shapes, swell_shapes]: &mut [Shapes<'_>; 2],
    ) -> Result<(Vec<Sea>, Vec<SwellPart>)> {
        let Self { mut measured, parametric: mut seas, swells: given, totals, .. } = self;
        let (legs, swell) = (seaway.legs, seaway.swell);
        measured.par_iter_mut().chain(&mut seas).for_each(|sea| {
            let leg = usize::from(sea.leg);
            sea.time_share = legs[leg].share * (sea.time_share / totals[leg][0]);
        });
        let swell_in =
            |sea: &Sea| swell_of(sea, given.get(sea.swell as usize).unwrap_or(&(None, None)), swell.as_ref());
        shapes.prepare(&seas, |sea| Some(sea.packed()))?;
        if swell.is_some() {
            swell_shapes.prepare(&seas, |sea| Some(swell_in(sea).ok()??.0))?;
        }
        let has_swell = swell.is_some() || !given.is_empty();
        let left = if has_swell { Vec::from_iter(0..seas.len()) } else { shapes.settle(&mut seas) };
        let shared = swell.is_some_and(|swell| swell.state == SwellState::Shared);
        let (mut members, mut partners, mut swells) = (Vec::new(), Vec::new(), Vec::new());
        for place in left {
            let mut sea = seas[place];
            shapes.members(place, sea.packed(), sea.time_share, &mut members)?;
            // The first member takes the sea's place, and the others go at the end.
            let mut slot = Some(place);
            let mut keep = |sea: Sea| match slot.take() {
                Some(place) => seas[place] = sea,
                None => seas.push(sea),
            };
            let Some((swell, offset)) = swell_in(&sea)? else {
                for &(part, share) in &members {
                    keep(Sea { time_share: sea.time_share * share, part, swell: NO_SWELL, ..sea });
                }
                continue;
            };
            swell_shapes.members(place, swell, sea.time_share, &mut partners)?;
            if shared && members.len() != partners.len() {
                let (own, other) = (members.len(), partners.len());
                let error =
                    Error::new(format!("the two parts of the spectrum have {own} and {other} members"));
                return Err(error.help("use the same family for both").parameter("swell.spectrum"));
            }
            if !shared {
                sea.values[HS] = sea.values[HS].hypot(swell.values[HS].max(0.0));
            }
            let first = swells.len();
            swells.extend(partners.iter().map(|&(part, _)| (part, offset)));
            for (i, &(part, share)) in members.iter().enumerate() {
                // The parts of one spectrum go member with member. Separate systems are independent.
                for j in if shared { i..i + 1 } else { 0..partners.len() } {
                    let time_share = sea.time_share * share * if shared { 1.0 } else { partners[j].1 };
                    keep(Sea { time_share, part, swell: (first + j) as u32, ..sea });
                }
            }
        }
        seas.splice(..0, measured);
        Ok((seas, swells))
    }
}

/// A sea's swell and its offset in heading.
#[inline]
fn swell_of(sea: &Sea, given: &GivenSwell, swell: Option<&Swell<'_>>) -> Result<Option<(Packed, f64)>> {
    let refuse = |message: &str, help: &str, key: &str| Err(Error::new(message).help(help).parameter(key));
    let state = match (swell.map(|swell| &swell.state), given.0) {
        (None | Some(SwellState::Climate), None) => return Ok(None),
        (Some(SwellState::Climate), Some(state)) => state,
        (Some(SwellState::Fixed(state)), None) => Packed::of(state),
        (Some(SwellState::Shared), None) => sea.packed(),
        (None, Some(_)) => {
            return refuse(
                "its seas have a swell, and the study has no [swell] table",
                "add one, with the swell's spectrum and spreading",
                "climate",
            );
        }
        (Some(_), Some(_)) => {
            return refuse(
                "the climate gives each sea its own swell",
                "take `hs`, the period and `split` out of [swell]",
                "swell",
            );
        }
    };
    match given.1.or(swell.and_then(|swell| swell.offset)) {
        Some(offset) => Ok(Some((state, offset))),
        None => refuse(
            "nothing says where the swell comes from",
            "add `offset` to [swell], in degrees from the wind sea",
            "swell",
        ),
    }
}
