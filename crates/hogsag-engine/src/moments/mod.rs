//! Spectral moments of every response, at every heading, in every sea:
//!
//! mₙ = ∬ |ωe|ⁿ |H(ω, β + θ)|² S(ω) D(θ, ω) dθ dω, with ωe = ω − kU cos(β + θ).
//!
//! The integral runs over wave frequency, so following seas have no singularity. It is exact for the
//! interpolated RAO, and adapts to the spectrum and the spreading.

mod basis;
mod cut_off;
mod direction;
mod exposure;
mod frequency;
mod grid;
mod grouping;
mod integrator;
mod lattice;
mod overtaking;
mod pools;
mod product;
mod reading;
mod remarks;
mod rows;
mod sea;
mod shapes;
mod squared;
mod table;
mod tail;
#[cfg(test)]
mod tests;
mod weighing;

pub use basis::Interpolation;
pub use pools::{Pool, PooledStates};
pub use reading::Grain;
pub use sea::Sea;

use crate::fatigue::{Bandwidth, Process};
use crate::operation::Operation;
use crate::seaway::{Seaway, WaveSystem, rose};
use crate::states::has_cycles;
use crate::{Origin, Sigma, States};
use exposure::Exposure;
use hogsag_sdk::{Error, Rao, Result, Seas};
use integrator::{Integrals, Thrift};
use lattice::Lattice;
use rayon::prelude::*;
use reading::Reader;
use sea::Part;
use shapes::Shapes;
use std::collections::HashMap;
use std::f64::consts::TAU;
use std::sync::Arc;

/// The numbers that may be stored as tables of moments, which take 384 MiB.
const STORED: usize = 48 << 20;
/// The fewest responses that repay the tabulating of sums over pools of seas, and the search for the weights' tails.
const POOLS_FROM: usize = 32;
const TAILS_FROM: usize = 128;
/// The most short-term states that one response may have.
const MOST_STATES: usize = 400_000_000;
/// Seas whose states one thread reads at a time, if there are threads to spare.
const SEAS: usize = 4096;

/// The moments to work out. Each has those of the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Orders {
    /// m0 and m2.
    Basic,
    /// m4 too.
    WithM4,
    /// m1 too, which takes longest.
    WithM1,
}

impl Orders {
    /// The numbers that a table has for each shape and heading.
    fn width(self) -> usize {
        if self == Orders::Basic { 2 } else { 4 }
    }
}

/// The moments in one wave system, of the RAOs by loading, speed and response.
struct System {
    integrals: Integrals,
    lattices: Vec<Lattice>,
}

impl System {
    fn new(mut integrals: Integrals, system: WaveSystem<'_>, shapes: Shapes<'_>) -> Result<Self> {
        integrals.add_shapes(system, &shapes)?;
        Ok(Self { integrals, lattices: shapes.lattices })
    }
}

/// One response's moments.
pub struct ResponseMoments {
    /// The response's name.
    pub name: String,
    /// Its SI unit.
    pub unit: String,
    /// Its place among the responses.
    place: usize,
}

/// The moments of all responses.
pub struct SpectralMoments {
    /// In the order of the RAOs.
    pub responses: Vec<ResponseMoments>,
    /// The loadings and speeds, with their RAOs.
    pub operation: Operation,
    /// Every spectrum that the ship meets. A family has one for each member.
    pub seas: Vec<Sea>,
    /// Whether the climate is one sea state.
    pub single_sea: bool,
    /// No response has more short-term states than this.
    pub most_states: usize,
    /// What the user should know, each with the study table that it is about.
    pub warnings: Vec<remarks::Remark>,
    /// The headings that the moments are given at: those with `shares`, then the rose if a course needs it.
    headings: Vec<f64>,
    shares: Vec<f64>,
    orders: Orders,
    main: System,
    /// If some sea has a swell.
    swell: Option<System>,
    /// Each with its offset in heading.
    swells: Vec<(Part, f64)>,
    pools: Vec<Pool>,
}

impl SpectralMoments {
    /// A response in each loading.
    fn readers(&self, response: &ResponseMoments, grain: Grain) -> impl Iterator<Item = Reader<'_>> {
        (0..self.operation.loadings.len()).map(move |loading| Reader::new(self, response, loading, grain))
    }

    #[inline(always)]
    fn visit(
        &self,
        response: &ResponseMoments,
        grain: Grain,
        mut visitor: impl FnMut(Origin, [f64; 4], f64),
    ) {
        for reader in self.readers(response, grain) {
            reader.visit(
                0..self.seas.len(),
                #[inline(always)]
                |origin, moments, share| visitor(origin, moments, share),
            );
        }
    }

    /// A response's short-term states.
    pub fn states(&self, response: &ResponseMoments, grain: Grain) -> States {
        let (mut states, seas) = (States::with_capacity(self.most_states), self.seas.len());
        let threads = rayon::current_num_threads();
        for reader in self.readers(response, grain) {
            if self.responses.len() >= threads || seas <= SEAS {
                reader.add_to(&mut states, 0..seas);
                continue;
            }
            let part = |&first: &usize| {
                let mut part = States::with_capacity(self.most_states.div_ceil(seas) * SEAS);
                reader.add_to(&mut part, first..seas.min(first + SEAS));
                part
            };
            for firsts in Vec::from_iter((0..seas).step_by(SEAS)).chunks(4 * threads) {
                firsts
                    .par_iter()
                    .map(part)
                    .collect::<Vec<_>>()
                    .into_iter()
                    .for_each(|part| states.append(part));
            }
        }
        states
    }

    /// A response's states in one loading, with the [`SpectralMoments::pools`] for seas.
    pub fn pooled_states(&self, response: &ResponseMoments, loading: usize) -> PooledStates {
        Reader::new(self, response, loading, Grain::Folded).pooled()
    }

    /// Hands over each state that has a response, with its origin and its share of all the time, and keeps none.
    pub fn processes(
        &self,
        response: &ResponseMoments,
        grain: Grain,
        mut visitor: impl FnMut(Origin, Process, f64),
    ) {
        self.visit(
            response,
            grain,
            #[inline(always)]
            |origin, [m0, m2, m4, m1], time_share| {
                if has_cycles(m0, m2, time_share) {
                    let bandwidth = (!m1.is_nan()).then(|| Bandwidth::new([m0, m1, m2, m4]));
                    visitor(origin, Process { m0, m2, bandwidth }, time_share);
                }
            },
        );
    }

    /// The pools that stand for the seas, if there are any.
    pub fn pools(&self) -> Option<&[Pool]> {
        Some(&self.pools[..]).filter(|pools| !pools.is_empty())
    }

    /// The headings that its states may have, in degrees, in no order.
    pub fn headings(&self) -> &[f64] {
        &self.headings
    }

    /// The RAO that a response has in one of its states.
    pub fn rao(&self, response: &ResponseMoments, origin: &Origin) -> &Rao {
        &self.operation.loadings[origin.loading as usize].raos[origin.speed as usize][response.place]
    }

    /// At each heading, a response's σ and, unless that is zero, its encountered zero-crossing period in s. Over
    /// several seas or a family of spectra, these are from the mean moments. `loading` picks one; `None` is all.
    pub fn by_heading(
        &self,
        response: &ResponseMoments,
        loading: Option<usize>,
    ) -> Vec<(f64, Sigma, Option<f64>)> {
        let statistics = |(heading, [m0, m2, _]): (f64, [f64; 3])| {
            (heading, Sigma(m0.max(0.0).sqrt()), (m0 > 0.0 && m2 > 0.0).then(|| TAU * (m0 / m2).sqrt()))
        };
        self.means(response, loading).map(statistics).collect()
    }

    /// Likewise its bandwidth ε = √(1 − m2²/m0 m4), at the headings where it has one. There are none without m4.
    pub fn bandwidths(&self, response: &ResponseMoments, loading: Option<usize>) -> Vec<(f64, f64)> {
        let known = self.means(response, loading).filter(|(_, moments)| moments.iter().all(|&m| m > 0.0));
        known
            .map(|(heading, [m0, m2, m4])| (heading, (1.0 - (m2 / m0) * (m2 / m4)).max(0.0).sqrt()))
            .collect()
    }

    /// Each heading, with the means of m0, m2 and m4 over its time.
    fn means(
        &self,
        response: &ResponseMoments,
        loading: Option<usize>,
    ) -> impl Iterator<Item = (f64, [f64; 3])> {
        let mut sums: Vec<(f64, [f64; 4])> = Vec::new();
        let mut places = HashMap::new();
        self.visit(response, Grain::Every, |origin, [m0, m2, m4, _], time_share| {
            if loading.is_none_or(|loading| loading == origin.loading as usize) {
                let place = *places.entry((origin.heading + 0.0).to_bits()).or_insert(sums.len());
                sums.resize(sums.len().max(place + 1), (origin.heading, [0.0; 4]));
                sums[place]
                    .1
                    .iter_mut()
                    .zip([1.0, m0, m2, m4])
                    .for_each(|(sum, moment)| *sum += time_share * moment);
            }
        });
        let sailed = sums.into_iter().filter(|sum| sum.1[0] > 0.0);
        sailed.map(|(heading, [time, moments @ ..])| (heading, moments.map(|moment| moment / time)))
    }
}

/// The moments of a ship's responses in a seaway. Each climate is read once, chunk by chunk.
///
/// The study has this many `responses`, though this process may have only some. That number picks the shortcuts, so the
/// sums are the same in any number of processes.
pub fn spectral_moments(
    operation: Operation,
    interpolation: Interpolation,
    seaway: &Seaway<'_>,
    orders: Orders,
    responses: usize,
) -> Result<SpectralMoments> {
    let thrift = Thrift { stored: STORED, finds_tails: responses >= TAILS_FROM };
    let mut moments = integrate(operation, interpolation, seaway, orders, thrift)?;
    if responses >= POOLS_FROM && moments.operation.rules.is_empty() {
        moments.pools = pools::of(&moments.seas);
    }
    Ok(moments)
}

fn integrate(
    operation: Operation,
    interpolation: Interpolation,
    seaway: &Seaway<'_>,
    orders: Orders,
    mut thrift: Thrift,
) -> Result<SpectralMoments> {
    let raos: Vec<Arc<Rao>> =
        operation.loadings.iter().flat_map(|loading| loading.raos.iter().flatten()).cloned().collect();
    let _span = tracing::debug_span!("moments", raos = raos.len()).entered();
    let (mut headings, shares): (Vec<f64>, Vec<f64>) = seaway.headings.iter().copied().unzip();
    headings.extend(rose().filter(|_| seaway.legs.iter().any(|leg| leg.course.is_some())));
    thrift.stored /= 1 + usize::from(seaway.swell.is_some());
    let integrals = |headings: &[f64]| Integrals::new(&raos, interpolation, headings, orders, thrift);

    let mut main = integrals(&headings);
    let (exposure, undirected_spectra) = read_climates(seaway, &mut main)?;
    let (mut warnings, single_sea) =
        (remarks::on_seas(&exposure, seaway, undirected_spectra)?, exposure.len() == 1);
    let swell_system = seaway.swell.map(|swell| swell.system).unwrap_or_default();
    let mut shapes = [Shapes::new(seaway.system, exposure.measured.len()), Shapes::new(swell_system, 0)];
    let (seas, swells) = exposure.seas(seaway, &mut shapes)?;
    let most_states = count_states(&seas, shares.len(), operation.loadings.len())?;

    let [shapes, swell_shapes] = shapes;
    let main = System::new(main, seaway.system, shapes)?;
    let in_swell = || System::new(integrals(&rose().collect::<Vec<_>>()), swell_system, swell_shapes);
    let swell = (!swells.is_empty()).then(in_swell).transpose()?;
    let systems: Vec<_> = [&main].into_iter().chain(&swell).map(|system| &system.integrals).collect();
    warnings.extend(remarks::on_raos(&systems)?);

    let response = |(place, rao): (usize, &Arc<Rao>)| ResponseMoments {
        name: rao.response.clone(),
        unit: rao.unit.clone(),
        place,
    };
    let responses = operation.loadings[0].raos[0].iter().enumerate().map(response).collect();
    Ok(SpectralMoments {
        responses,
        operation,
        seas,
        single_sea,
        most_states,
        warnings,
        headings,
        shares,
        orders,
        main,
        swell,
        swells,
        pools: Vec::new(),
    })
}

/// The seas of every leg, and whether some are measured spectra with no directions. Measured ones are integrated
/// as they come.
fn read_climates(seaway: &Seaway<'_>, integrals: &mut Integrals) -> Result<(Exposure, bool)> {
    if seaway.legs.len() > usize::from(u16::MAX) {
        return Err(Error::new("the route has more than 65,535 legs")
            .help("merge some")
            .parameter("climate"));
    }
    let (mut exposure, mut undirected_spectra) = (Exposure::default(), false);
    for leg in seaway.legs {
        exposure.totals.push([0.0; 2]);
        let (mut chunks, mut done) = (leg.climate.chunks()?, 0);
        while let Some(chunk) = chunks.next() {
            match chunk? {
                Seas::States(seas) => exposure.add_states(&seas, leg.course),
                Seas::Measured(spectra) if spectra.bands() > 0 => {
                    exposure.add_measured(&spectra, leg.course);
                    undirected_spectra |= spectra.offsets.is_empty();
                    integrals.add_measured(seaway.system, spectra)?;
                }
                _ => {
                    return Err(Error::new("it gave a kind of sea that this engine does not know")
                        .parameter("climate"));
                }
            }
            done += 1;
            (seaway.progress)(done, done + chunks.size_hint().0);
        }
    }
    exposure.check()?;
    exposure.merge();
    Ok((exposure, undirected_spectra))
}

/// The states of one response, if there are not too many.
fn count_states(seas: &[Sea], headings: usize, loadings: usize) -> Result<usize> {
    let each = seas.iter().map(|sea| if sea.heading.is_nan() { headings } else { 2 });
    let count = each.fold(0, usize::saturating_add).saturating_mul(loadings);
    if count > MOST_STATES {
        let message = format!("its seas, at every heading in every loading, make {count} short-term states");
        let help = format!("use fewer headings or seas: the limit is {} million", MOST_STATES / 1_000_000);
        return Err(Error::new(message).help(help).parameter("climate"));
    }
    Ok(count)
}
