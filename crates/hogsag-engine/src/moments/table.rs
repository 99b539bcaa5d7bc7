//! One RAO's moments in every shape, and in a sea that is a multiple of one shape or a blend of several.

use super::lattice::{Lattice, STENCIL};
use super::rows::Rows;
use super::sea::Part;
use hogsag_simd::Cpu;
use std::borrow::Cow;

pub(super) struct Table<'a> {
    /// By shape, row and moment.
    pub values: Cow<'a, [f64]>,
    pub rows: &'a Rows,
    pub is_folded: bool,
}

impl Table<'_> {
    /// The moments in one of the shapes, by row.
    #[inline(always)]
    pub fn in_shape<const M: usize>(&self, shape: usize) -> &[[f64; M]] {
        &self.values.as_chunks::<M>().0[shape * self.rows.len()..][..self.rows.len()]
    }

    /// The moments in `part` at the two headings with these `places`.
    #[inline(always)]
    pub fn at<const M: usize>(
        &self,
        cpu: Cpu,
        lattices: &[Lattice],
        part: Part,
        places: [usize; 2],
    ) -> [[f64; M]; 2] {
        let (rows, mut sums) = ([self.rows.of[places[0]], self.rows.of[places[1]]], [[0.0; M]; 2]);
        let mut add = |weight: f64, moments: [[f64; M]; 2]| {
            cpu.add_scaled(sums.as_flattened_mut(), part.scale * weight, moments.as_flattened())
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
                    cpu.add_scaled(run.as_flattened_mut(), weight, moments.as_flattened());
                }
                add(weight, run);
            },
        );
        sums
    }

    /// Writes the moments in `part` at every row.
    #[inline(always)]
    pub fn line<const M: usize>(&self, cpu: Cpu, lattices: &[Lattice], part: Part, line: &mut [[f64; M]]) {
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
