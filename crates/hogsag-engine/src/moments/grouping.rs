//! Sorts RAOs into groups that share a grid, and so all their weights.

use super::rows::mirror_key;
use crate::raos::Compass;
use hogsag_sdk::Rao;
use hogsag_simd::{largest, vectorised};
use rayon::prelude::*;
use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

/// Amplitudes at β and −β that differ by less than this share of the RAO's peak are the same but for rounding.
const ROUNDING: f64 = 1e-12;

/// An RAO in a group.
pub(super) struct Member {
    /// Its place among all the RAOs.
    pub place: usize,
    pub rao: Arc<Rao>,
    /// Its largest amplitude.
    pub peak: f64,
}

/// For each group, whether its RAOs are the same at β and −β, and those RAOs.
pub(super) fn groups(raos: &[Arc<Rao>]) -> Vec<(bool, Vec<Member>)> {
    let (mut alike, mut known, mut last) = (Vec::<Vec<usize>>::new(), HashMap::new(), 0);
    let follows: Vec<bool> = raos.par_windows(2).map(|pair| share_a_grid(&pair[0], &pair[1])).collect();
    for (place, rao) in raos.iter().enumerate() {
        if place == 0 || !follows[place - 1] {
            last = *known.entry(key(rao)).or_insert(alike.len());
            alike.resize(alike.len().max(last + 1), Vec::new());
        }
        alike[last].push(place);
    }
    let by_symmetry = |places: Vec<usize>| {
        let images = images(&raos[places[0]]);
        let member = |place: usize| Member {
            place,
            rao: Arc::clone(&raos[place]),
            peak: largest(&raos[place].amplitude),
        };
        let is_mirrored = |member: &Member| images.as_ref().is_some_and(|images| agree(member, images));
        let (mirrored, others): (Vec<_>, Vec<_>) =
            places.into_par_iter().with_max_len(64).map(member).partition(is_mirrored);
        [(true, mirrored), (false, others)]
    };
    let mut groups: Vec<_> =
        alike.into_iter().flat_map(by_symmetry).filter(|group| !group.1.is_empty()).collect();
    groups.sort_by_key(|group| group.1[0].place);
    groups
}

/// Whether two RAOs have the same nodes and encounter frequencies.
fn share_a_grid(a: &Rao, b: &Rao) -> bool {
    let conditions = |rao: &Rao| (rao.speed, rao.depth, rao.gravity, rao.symmetry);
    conditions(a) == conditions(b) && a.headings == b.headings && a.omega == b.omega
}

fn key(rao: &Rao) -> Vec<u64> {
    let numbers = [&[rao.speed, rao.depth, rao.gravity][..], &rao.headings, &rao.omega];
    let bits = numbers.into_iter().flatten().map(|number| number.to_bits());
    [rao.symmetry as u64, rao.headings.len() as u64].into_iter().chain(bits).collect()
}

/// The pairs of the table's rows that are at β and −β; `None` if some heading has no image.
fn images(rao: &Rao) -> Option<Vec<[usize; 2]>> {
    let mut sides: BTreeMap<u64, Vec<usize>> = BTreeMap::new();
    for sector in Compass::of(rao).sectors {
        for (&heading, &row) in sector.headings.iter().zip(&sector.rows).skip(usize::from(sector.closed)) {
            sides.entry(mirror_key(heading)).or_default().push(row);
        }
    }
    sides.retain(|key, _| ![0.0, 180.0].map(mirror_key).contains(key));
    let pairs: Option<Vec<[usize; 2]>> = sides.into_values().map(|rows| rows.try_into().ok()).collect();
    pairs.map(|pairs| pairs.into_iter().filter(|[a, b]| a != b).collect())
}

fn agree(Member { rao, peak, .. }: &Member, images: &[[usize; 2]]) -> bool {
    let (width, allowed) = (rao.omega.len(), ROUNDING * peak);
    vectorised(
        #[inline(always)]
        |_| {
            // No early exit, which would keep the loop off vector instructions.
            let mut differences = 0_u64;
            for [a, b] in images {
                for (a, b) in rao.amplitude[a * width..][..width].iter().zip(&rao.amplitude[b * width..]) {
                    differences |= u64::from((a - b).abs() > allowed);
                }
            }
            differences == 0
        },
    )
}
