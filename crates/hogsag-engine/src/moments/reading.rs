//! Reads a response's short-term states out of its tables.

use super::integrator::Table;
use super::lattice::{Lattice, STENCIL};
use super::sea::{HS, Part};
use super::{Orders, ResponseMoments, SpectralMoments};
use crate::Origin;
use crate::operation::speed_in;
use crate::seaway::on_rose;
use hogsag_simd::{Cpu, vectorised};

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

    /// The moments in `part` at the two headings with these `places`.
    #[inline(always)]
    fn at<const M: usize>(
        &self,
        cpu: Cpu,
        lattices: &[Lattice],
        part: Part,
        places: [usize; 2],
    ) -> [[f64; M]; 2] {
        let (rows, mut sums) = ([self.rows.of[places[0]], self.rows.of[places[1]]], [[0.0; M]; 2]);
        let mut add = |weight: f64, moments: [[f64; M]; 2]| {
            add_scaled(cpu, sums.as_flattened_mut(), part.scale * weight, moments.as_flattened())
        };
        let Some(lattice) = part.lattice.map(|lattice| &lattices[usize::from(lattice)]) else {
            let moments = self.in_shape(part.place as usize);
            add(1.0, [moments[rows[0]], moments[rows[1]]]);
            return sums;
        };
        let (all, stride) = (self.values.as_chunks::<M>().0, lattice.shares.len() * self.rows.len());
        lattice.each_run_of_shapes(
            part.place,
            #[inline(always)]
            |shape, weight, within| {
                let (first, mut run) = ((shape + usize::from(part.member)) * self.rows.len(), [[0.0; M]; 2]);
                for (i, &weight) in within.iter().enumerate() {
                    let moments = [all[first + i * stride + rows[0]], all[first + i * stride + rows[1]]];
                    add_scaled(cpu, run.as_flattened_mut(), weight, moments.as_flattened());
                }
                add(weight, run);
            },
        );
        sums
    }

    /// Writes the moments in `part` at every row.
    #[inline(always)]
    fn line<const M: usize>(&self, cpu: Cpu, lattices: &[Lattice], part: Part, line: &mut [[f64; M]]) {
        let sums = line.as_flattened_mut();
        let Some(lattice) = part.lattice.map(|lattice| &lattices[usize::from(lattice)]) else {
            let moments = self.in_shape::<M>(part.place as usize).as_flattened();
            return sums.iter_mut().zip(moments).for_each(|(sum, moment)| *sum = part.scale * moment);
        };
        sums.fill(0.0);
        let (width, stride) = (sums.len(), lattice.shares.len() * sums.len());
        lattice.each_run_of_shapes(
            part.place,
            #[inline(always)]
            |shape, weight, within| {
                let run = &self.values[(shape + usize::from(part.member)) * width..];
                let mut nodes = [&run[..width]; STENCIL];
                for (i, node) in nodes.iter_mut().enumerate() {
                    *node = &run[i * stride..][..width];
                }
                for (column, sum) in sums.iter_mut().enumerate() {
                    let mut along = 0.0;
                    for (node, &weight) in nodes.iter().zip(within) {
                        along = cpu.mul_add(weight, node[column], along);
                    }
                    *sum = cpu.mul_add(part.scale * weight, along, *sum);
                }
            },
        );
    }
}

#[inline(always)]
fn add_scaled(cpu: Cpu, sums: &mut [f64], weight: f64, values: &[f64]) {
    for (sum, &value) in sums.iter_mut().zip(values) {
        *sum = cpu.mul_add(weight, value, *sum);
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
        let mut lines: Vec<_> = tables.iter().map(|table| vec![[0.0; M]; table.rows.len()]).collect();
        let mut states = vec![(0, 0, [0.0; M], 0.0); listed.len().max(2)];
        vectorised(
            #[inline(always)]
            |cpu| {
                for (index, sea) in self.seas.iter().enumerate() {
                    let speed_at = |place: usize| match rules.is_empty() {
                        true => 0,
                        false => speed_in(rules, sea.values[HS].max(0.0), self.headings[place]),
                    };
                    let count = if sea.heading.is_nan() {
                        for (table, line) in tables.iter().zip(&mut lines) {
                            table.line::<M>(cpu, lattices, sea.part, line);
                        }
                        for (state, &(place, share)) in states.iter_mut().zip(listed) {
                            let speed = speed_at(place);
                            *state = (place, speed, lines[speed][tables[speed].rows.of[place]], share);
                        }
                        listed.len()
                    } else {
                        let (places, shares) = beside(sea.heading, self.shares.len());
                        let speeds = [speed_at(places[0]), speed_at(places[1])];
                        for side in 0..if speeds[0] == speeds[1] { 1 } else { 2 } {
                            let moments = tables[speeds[side]].at::<M>(cpu, lattices, sea.part, places);
                            if side == 0 {
                                states[0] = (places[0], speeds[0], moments[0], shares[0]);
                            }
                            states[1] = (places[1], speeds[1], moments[1], shares[1]);
                        }
                        if shares[1] > 0.0 { 2 } else { 1 }
                    };
                    // The two systems are independent, so their moments add.
                    if let (Some(swell), Some(&(part, offset))) =
                        (&self.swell, self.swells.get(sea.swell as usize))
                    {
                        for (place, speed, moments, _) in &mut states[..count] {
                            let (places, shares) = beside(self.headings[*place] + offset, 0);
                            let sides = swell_tables[*speed].at::<M>(cpu, &swell.lattices, part, places);
                            add_scaled(cpu, moments, shares[0], &sides[0]);
                            add_scaled(cpu, moments, shares[1], &sides[1]);
                        }
                    }
                    for &(place, speed, moments, share) in &states[..count] {
                        visitor(index, place, speed, moments, sea.time_share * share);
                    }
                }
            },
        )
    }
}
