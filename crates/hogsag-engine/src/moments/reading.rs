//! Reads a response's short-term states out of its tables.

use super::integrator::Table;
use super::lattice::Lattice;
use super::sea::{HS, Part};
use super::{Orders, ResponseMoments, SpectralMoments};
use crate::Origin;
use crate::operation::speed_in;
use crate::seaway::on_rose;
use hogsag_simd::vectorised;

/// How finely a response's states are told apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grain {
    /// Every sea at every heading in every loading.
    Every,
    /// Where a heading and its mirror image have the same moments, one of them has the time of both.
    Folded,
    /// Folded, and one state of unit scale for each of the [`SpectralMoments::pools`], which stand for the seas.
    Pooled,
}

impl Table<'_> {
    /// The moments in one of the shapes, by row.
    #[inline(always)]
    fn in_shape<const M: usize>(&self, shape: usize) -> &[[f64; M]] {
        &self.values.as_chunks::<M>().0[shape * self.rows.len()..][..self.rows.len()]
    }

    /// The moments in `part` at the headings with these `places`.
    #[inline(always)]
    fn at<const M: usize, const N: usize>(
        &self,
        lattices: &[Lattice],
        part: Part,
        places: [usize; N],
    ) -> [[f64; M]; N] {
        let (rows, mut sums) = (places.map(|place| self.rows.of[place]), [[0.0; M]; N]);
        each_shape(
            lattices,
            part,
            #[inline(always)]
            |shape, weight| {
                let moments = self.in_shape::<M>(shape);
                for (sums, row) in sums.iter_mut().zip(rows) {
                    sums.iter_mut().zip(moments[row]).for_each(|(sum, moment)| *sum += weight * moment);
                }
            },
        );
        sums.map(|sums| sums.map(|sum| part.scale * sum))
    }

    /// Writes the moments in `part` at every row.
    #[inline(always)]
    fn line<const M: usize>(&self, lattices: &[Lattice], part: Part, line: &mut Vec<[f64; M]>) {
        line.clear();
        line.resize(self.rows.len(), [0.0; M]);
        let sums = line.as_flattened_mut();
        each_shape(
            lattices,
            part,
            #[inline(always)]
            |shape, weight| {
                let moments = self.in_shape::<M>(shape).as_flattened();
                sums.iter_mut().zip(moments).for_each(|(sum, moment)| *sum += weight * moment);
            },
        );
        sums.iter_mut().for_each(|sum| *sum *= part.scale);
    }
}

#[inline(always)]
fn each_shape(lattices: &[Lattice], part: Part, mut visitor: impl FnMut(usize, f64)) {
    match part.lattice {
        None => visitor(part.place as usize, 1.0),
        Some(lattice) => lattices[usize::from(lattice)].each_shape(
            part.place,
            #[inline(always)]
            |shape, weight| visitor(shape + usize::from(part.member), weight),
        ),
    }
}

/// The places in the rose on either side of `heading`, and their shares.
#[inline(always)]
fn beside(heading: f64, first: usize) -> ([usize; 2], [f64; 2]) {
    let [(below, rest), (above, share)] = on_rose(heading);
    ([first + below, first + above], [rest, share])
}

impl SpectralMoments {
    /// Hands over each state's origin, its m0, m2, m4 and m1 (NaN unless asked for), and its share of all the time.
    pub(super) fn visit(
        &self,
        response: &ResponseMoments,
        grain: Grain,
        mut visitor: impl FnMut(Origin, [f64; 4], f64),
    ) {
        match self.orders {
            Orders::Basic => self.walk(response, grain, |origin, [m0, m2], share| {
                visitor(origin, [m0, m2, f64::NAN, f64::NAN], share)
            }),
            orders => self.walk(response, grain, |origin, [m0, m2, m4, m1], share| {
                visitor(origin, [m0, m2, m4, if orders == Orders::WithM1 { m1 } else { f64::NAN }], share)
            }),
        }
    }

    /// The places of the listed headings and their shares. If the grain allows, those of one row are merged.
    fn listed(&self, tables: &[Table<'_>], grain: Grain) -> Vec<(usize, f64)> {
        let mut listed: Vec<(usize, f64)> = self.shares.iter().copied().enumerate().collect();
        if grain != Grain::Every && self.swell.is_none() && self.operation.rules.is_empty() {
            let of = &tables[0].rows.of;
            listed.sort_by_key(|&(place, _)| of[place]);
            listed.dedup_by(|next, kept| {
                let is_same = of[next.0] == of[kept.0];
                kept.1 += if is_same { next.1 } else { 0.0 };
                is_same
            });
        }
        listed
    }

    fn walk<const M: usize>(
        &self,
        response: &ResponseMoments,
        grain: Grain,
        mut visitor: impl FnMut(Origin, [f64; M], f64),
    ) {
        let speeds = self.operation.loadings[0].raos.len();
        for (loading, voyage) in self.operation.loadings.iter().enumerate() {
            let places =
                (0..speeds).map(|speed| (loading * speeds + speed) * self.responses.len() + response.place);
            let tables: Vec<_> = places.clone().map(|place| self.main.integrals.table(place)).collect();
            let swell_tables: Vec<_> = self
                .swell
                .iter()
                .flat_map(|swell| places.clone().map(|place| swell.integrals.table(place)))
                .collect();
            let listed = self.listed(&tables, grain);
            let origin = |sea: usize, place: usize, speed: usize| Origin {
                sea: sea as u32,
                heading: self.headings[place],
                loading: loading as u16,
                speed: speed as u16,
            };
            if grain == Grain::Pooled {
                for (index, pool) in self.pools.iter().enumerate() {
                    let line = tables[0].in_shape::<M>(pool.shape);
                    for &(place, share) in &listed {
                        let time_share = voyage.share * pool.time_share * share;
                        visitor(origin(index, place, 0), line[tables[0].rows.of[place]], time_share);
                    }
                }
                continue;
            }
            self.in_seas(&tables, &swell_tables, &listed, |sea, place, speed, moments, share| {
                visitor(origin(sea, place, speed), moments, voyage.share * share)
            });
        }
    }

    /// Hands over each state of one loading: the places of its sea, heading and speed, its moments, and its share
    /// of that loading's time. There are tables for each speed.
    fn in_seas<const M: usize>(
        &self,
        tables: &[Table<'_>],
        swell_tables: &[Table<'_>],
        listed: &[(usize, f64)],
        mut visitor: impl FnMut(usize, usize, usize, [f64; M], f64),
    ) {
        let (lattices, rules) = (&self.main.lattices, &self.operation.rules);
        let (mut lines, mut states) = (vec![Vec::new(); tables.len()], Vec::new());
        vectorised(
            #[inline(always)]
            |_| {
                for (index, sea) in self.seas.iter().enumerate() {
                    let speed_at =
                        |place: usize| speed_in(rules, sea.values[HS].max(0.0), self.headings[place]);
                    states.clear();
                    if sea.heading.is_nan() {
                        for (table, line) in tables.iter().zip(&mut lines) {
                            table.line::<M>(lattices, sea.part, line);
                        }
                        for &(place, share) in listed {
                            let speed = speed_at(place);
                            states.push((place, speed, lines[speed][tables[speed].rows.of[place]], share));
                        }
                    } else {
                        let (places, shares) = beside(sea.heading, self.shares.len());
                        let speeds = [speed_at(places[0]), speed_at(places[1])];
                        let mut moments = [[0.0; M]; 2];
                        for side in 0..if speeds[0] == speeds[1] { 1 } else { 2 } {
                            let both = tables[speeds[side]].at::<M, 2>(lattices, sea.part, places);
                            moments = [if side == 0 { both[0] } else { moments[0] }, both[1]];
                        }
                        for side in (0..2).filter(|&side| shares[side] > 0.0) {
                            states.push((places[side], speeds[side], moments[side], shares[side]));
                        }
                    }
                    // The two systems are independent, so their moments add.
                    if let Some((swell, &(part, offset))) =
                        self.swell.as_ref().zip(self.swells.get(sea.swell as usize))
                    {
                        for (place, speed, moments, _) in &mut states {
                            let (places, shares) = beside(self.headings[*place] + offset, 0);
                            let sides = swell_tables[*speed].at::<M, 2>(&swell.lattices, part, places);
                            for (side, share) in sides.into_iter().zip(shares) {
                                moments
                                    .iter_mut()
                                    .zip(side)
                                    .for_each(|(moment, swell)| *moment += share * swell);
                            }
                        }
                    }
                    for &(place, speed, moments, share) in &states {
                        visitor(index, place, speed, moments, sea.time_share * share);
                    }
                }
            },
        )
    }
}
