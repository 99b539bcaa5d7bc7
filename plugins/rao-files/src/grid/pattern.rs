//! The short way to an RAO, where the points are known before the values and fill the grid once.
//!
//! It gives up on anything odd, and leaves that to [`Samples`], which knows the lines.

use super::{AMPLITUDES, Grid, PHASES, Sample, Samples, check};
use hogsag_sdk::Rao;
use std::mem::replace;

/// A grid, and the node of each point in the order of the file.
pub(crate) struct Pattern {
    grid: Grid,
    nodes: Vec<u32>,
}

impl Pattern {
    /// The points of these `samples`.
    pub fn of_samples(samples: &Samples) -> Option<Self> {
        let grid = Grid::new(&samples.headings.values, &samples.omega.values).ok();
        let grid = grid.filter(|grid| grid.len() == samples.entries.len())?;
        let nodes =
            samples.entries.iter().map(|entry| grid.node(entry.heading as usize, entry.omega as usize));
        let (nodes, mut is_taken) = (Vec::from_iter(nodes.map(|node| node as u32)), vec![false; grid.len()]);
        nodes.iter().all(|&node| !replace(&mut is_taken[node as usize], true)).then_some(Self { grid, nodes })
    }

    /// All the `headings` at each frequency in turn.
    pub fn of_matrix(headings: &[f64], omega: &[f64]) -> Option<Self> {
        let is_sound =
            |heading, omega| check(&Sample { heading, omega, amplitude: 0.0, phase: None, line: 0 }).is_ok();
        let are_sound = headings.iter().all(|&heading| is_sound(heading, 0.0))
            && omega.iter().all(|&omega| is_sound(0.0, omega));
        let grid = are_sound.then(|| Grid::new(headings, omega).ok())??;
        if grid.len() != headings.len() * omega.len() || omega.len() < 2 {
            return None;
        }
        let mut nodes = Vec::with_capacity(grid.len());
        for omega in 0..omega.len() {
            nodes.extend((0..headings.len()).map(|heading| grid.node(heading, omega) as u32));
        }
        Some(Self { grid, nodes })
    }

    /// The RAO that has these `values` at the points: amplitudes in SI, each with a phase in degrees or all without.
    #[inline]
    pub fn rao(
        &self,
        response: &str,
        unit: &str,
        mut values: impl Iterator<Item = Option<(f64, Option<f64>)>>,
    ) -> Option<Rao> {
        let (size, mut nodes) = (self.nodes.len(), self.nodes.iter());
        let (mut amplitudes, mut phases, mut phased) = (vec![0.0; size], Vec::new(), 0);
        values.try_for_each(|value| {
            let (node, (amplitude, phase)) = (*nodes.next()? as usize, value?);
            amplitudes[node] = AMPLITUDES.contains(&amplitude).then_some(amplitude)?;
            if let Some(phase) = phase {
                phases.resize(size, 0.0);
                (phases[node], phased) = (PHASES.contains(&phase).then_some(phase)?, phased + 1);
            }
            Some(())
        })?;
        let mut rao =
            Rao::new(response, unit, self.grid.headings.clone(), self.grid.omega.clone(), amplitudes);
        rao.phase = (phased > 0).then_some(phases);
        (nodes.len() == 0 && [0, size].contains(&phased)).then_some(rao)
    }
}
