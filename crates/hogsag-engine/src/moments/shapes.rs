//! The spectra to integrate: as few as the providers allow.

use super::lattice::{Lattice, Survey};
use super::sea::{Key, Packed, Part};
use crate::seaway::WaveSystem;
use hogsag_sdk::{PeriodKind, Result, SeaState, Spectrum};
use std::collections::HashMap;
use std::ops::Range;

/// A spectrum to ask the provider for.
pub(super) struct Shape {
    pub sea: SeaState,
    pub member: usize,
}

/// What can be taken out of a sea state without changing the shape of its spectrum.
#[derive(Clone, Copy, Default)]
struct Reduction {
    height: bool,
    period: bool,
}

impl Reduction {
    /// The state of the shape, and what its variance is multiplied by.
    #[inline]
    fn apply(self, sea: Packed) -> (Packed, f64) {
        let [period, gamma, wind_speed, hs] = sea.values;
        let (scale, hs) = if self.height && !hs.is_nan() { (hs * hs, 1.0) } else { (1.0, hs) };
        let (kind, period) = if self.period { (PeriodKind::Tp, f64::NAN) } else { (sea.kind, period) };
        (Packed { kind, values: [period, gamma, wind_speed, hs] }, scale)
    }
}

/// The distinct shapes of one wave system.
pub(super) struct Shapes<'a> {
    system: WaveSystem<'a>,
    reduction: Reduction,
    /// The number of the first.
    first: usize,
    pub list: Vec<Shape>,
    /// The variance that the climate has in each.
    pub weights: Vec<f64>,
    /// Each one's share of its family.
    shares: Vec<f64>,
    /// Each sea state's members, in `list`.
    known: HashMap<Key, Range<usize>>,
    last: Option<(Key, Range<usize>)>,
    pub lattices: Vec<Lattice>,
    /// How many seas each lattice has been asked for.
    asked: Vec<u32>,
}

impl<'a> Shapes<'a> {
    pub fn new(system: WaveSystem<'a>, first: usize) -> Self {
        Self {
            system,
            reduction: Reduction::default(),
            first,
            list: Vec::new(),
            weights: Vec::new(),
            shares: Vec::new(),
            known: HashMap::new(),
            last: None,
            lattices: Vec::new(),
            asked: Vec::new(),
        }
    }

    /// Looks over the `seas` that [`Shapes::members`] will be asked for, in the same order.
    pub fn prepare(&mut self, seas: impl Iterator<Item = Packed> + Clone) -> Result<()> {
        if seas.clone().next().is_none() {
            return Ok(());
        }
        let spectrum = self.system.spectrum()?;
        if self.system.spreading()?.varies_with_sea() {
            return Ok(());
        }
        let reduction =
            Reduction { height: spectrum.scales_with_hs_squared(), period: spectrum.ignores_period() };
        self.reduction = reduction;
        let shapes = seas.map(move |sea| reduction.apply(sea).0);
        for survey in Survey::of(shapes.clone()) {
            if let Some(mut lattice) = survey.lattice(shapes.clone(), spectrum) {
                lattice.number_nodes(|node| Ok(self.first + self.push(node, spectrum)?.start))?;
                self.lattices.push(lattice);
                self.asked.push(0);
            }
        }
        Ok(())
    }

    /// Adds a sea state's members to `list`, and returns their places.
    fn push(&mut self, sea: Packed, spectrum: &dyn Spectrum) -> Result<Range<usize>> {
        let (first, sea) = (self.list.len(), sea.state());
        self.shares.extend(spectrum.members(&sea)?);
        self.list.extend((0..self.shares.len() - first).map(|member| Shape { sea, member }));
        self.weights.resize(self.list.len(), 0.0);
        Ok(first..self.list.len())
    }

    /// The same, unless they are there already.
    fn family(&mut self, sea: Packed, spectrum: &dyn Spectrum) -> Result<Range<usize>> {
        let key = sea.key();
        if let Some((_, members)) = self.last.as_ref().filter(|last| last.0 == key) {
            return Ok(members.clone());
        }
        let members = match self.known.get(&key) {
            Some(members) => members.clone(),
            None => {
                let members = self.push(sea, spectrum)?;
                self.known.insert(key, members.clone());
                members
            }
        };
        self.last = Some((key, members.clone()));
        Ok(members)
    }

    /// Writes the `members` of a sea state that has this `time_share`, with their shares of it.
    pub fn members(&mut self, sea: Packed, time_share: f64, members: &mut Vec<(Part, f64)>) -> Result<()> {
        let (sea, scale) = self.reduction.apply(sea);
        members.clear();
        if let Some(index) = self.lattices.iter().position(|lattice| lattice.holds(&sea)) {
            let (lattice, place) = (&self.lattices[index], self.asked[index]);
            self.asked[index] += 1;
            if let Some(nearest) = lattice.nearest(place) {
                for (member, &share) in lattice.shares.iter().enumerate() {
                    self.weights[nearest - self.first + member] += time_share * share * scale;
                    members.push((
                        Part { scale, place, lattice: Some(index as u8), member: member as u16 },
                        share,
                    ));
                }
                return Ok(());
            }
        }
        for shape in self.family(sea, self.system.spectrum()?)? {
            self.weights[shape] += time_share * self.shares[shape] * scale;
            members.push((Part::whole(self.first + shape, scale), self.shares[shape]));
        }
        Ok(())
    }
}
