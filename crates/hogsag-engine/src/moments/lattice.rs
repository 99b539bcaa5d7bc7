//! Reads the spectra of very many sea states between those of a few.
//!
//! A moment is linear in the spectrum. So where a spectrum is a weighted sum of those at nearby nodes, its moments
//! are the same sum of theirs. The nodes are evenly spaced in the logarithms of the parameters, and the weights are
//! Lagrange's. No provider is taken to be smooth: each cell is tried against a real sea in it, and the seas of a cell
//! that fails are integrated one by one.

use super::sea::{PERIOD, Packed, Sea};
use foldhash::{HashSet, HashSetExt};
use hogsag_sdk::Spectrum;
use hogsag_simd::add_scaled;
use rayon::prelude::*;

/// The widest step in the logarithm of the period, γ, the wind speed and Hs.
const STEPS: [f64; 4] = [1.0 / 64.0, 1.0 / 4.0, 1.0 / 16.0, 1.0 / 16.0];
/// The nodes along each axis that a spectrum is read from.
pub(super) const STENCIL: usize = 6;
/// Up to this many shapes are integrated one by one, which takes in any scatter table.
const FEW: usize = 1024;
const MOST_NODES: usize = 1 << 15;
const MOST_MEMBERS: usize = 32;
/// The most that ∫|error| dω may be of ∫S dω in a cell, and the same with ω² under both integrals.
const TOLERANCE: f64 = 1e-4;
/// The frequencies of that trial: the first in rad/s, the ratio of neighbours, and their number.
const TRIAL: (f64, f64, i32) = (0.1, 1.02, 240);
/// The seas that a thread takes at a time, and the nodes or cells.
const SEAS: usize = 2048;
const NODES: usize = 32;
/// Stands for a node that has no shape.
const UNUSED: u32 = u32::MAX;

/// The weights of the nodes along one axis.
type Stencil = [f64; STENCIL];

/// The kind of period and which parameters there are; `None` if one is zero, which has no logarithm.
#[inline]
fn class(sea: &Packed) -> Option<usize> {
    let (mut present, mut has_zero) = (sea.kind as usize, false);
    for value in sea.values {
        (present, has_zero) = (2 * present + usize::from(!value.is_nan()), has_zero | (value == 0.0));
    }
    (!has_zero).then_some(present)
}

/// The range of the parameters in one class of sea states.
pub(super) struct Survey {
    class: usize,
    low: Packed,
    high: [f64; 4],
}

impl Survey {
    /// One for each class that the `seas` have a `state` in.
    pub fn of(seas: &[Sea], state: &(impl Fn(&Sea) -> Option<Packed> + Sync)) -> Vec<Self> {
        let part = |seas: &[Sea]| {
            let mut surveys = Vec::new();
            for (sea, class) in seas.iter().filter_map(state).filter_map(|sea| Some((sea, class(&sea)?))) {
                Self { class, low: sea, high: sea.values }.add_to(&mut surveys);
            }
            surveys
        };
        let (parts, mut surveys): (Vec<_>, _) = (seas.par_chunks(SEAS).map(part).collect(), Vec::new());
        parts.into_iter().flatten().for_each(|survey| survey.add_to(&mut surveys));
        surveys
    }

    #[inline(always)]
    fn add_to(self, surveys: &mut Vec<Self>) {
        let Some(Self { low, high, .. }) = surveys.iter_mut().find(|survey| survey.class == self.class)
        else {
            return surveys.push(self);
        };
        for (low, own) in low.values.iter_mut().zip(self.low.values) {
            *low = if own < *low { own } else { *low };
        }
        for (high, own) in high.iter_mut().zip(self.high) {
            *high = if own > *high { own } else { *high };
        }
    }

    /// A lattice for those of the `seas` whose `state` is in its class, if it would save half the work or more.
    pub fn lattice(
        self,
        seas: &[Sea],
        state: &(impl Fn(&Sea) -> Option<Packed> + Sync),
        spectrum: &dyn Spectrum,
    ) -> Option<Lattice> {
        let (mut axes, mut nodes) = (Vec::new(), 1_usize);
        // The period comes last, with the longest stride, so that sorted seas read nodes that lie together.
        for parameter in (PERIOD..STEPS.len()).rev() {
            let ends = [self.low.values[parameter], self.high[parameter]];
            let span = ends[1].ln() - ends[0].ln();
            if span > 0.0 {
                let count = ((span / STEPS[parameter]).ceil() as usize + 1).max(STENCIL);
                let step = span / (count - 1) as f64;
                axes.push(Axis { parameter, ends, origin: ends[0].ln(), step, count, stride: nodes });
                nodes = nodes.checked_mul(count).filter(|&nodes| nodes <= MOST_NODES)?;
            }
        }
        let own = |sea: &Sea| state(sea).filter(|sea| class(sea) == Some(self.class));
        if axes.is_empty() || !are_more_than(seas.iter().filter_map(own), FEW.max(2 * nodes)) {
            return None;
        }
        let mut lattice = Lattice {
            class: self.class,
            corner: self.low,
            axes,
            shares: spectrum.members(&seas.iter().find_map(own)?.state()).ok()?,
            points: Vec::new(),
            is_sound: vec![false; nodes],
            shapes: vec![UNUSED; nodes],
        };
        (lattice.shares.len() <= MOST_MEMBERS).then(|| {
            let trials = lattice.place(seas, own);
            lattice.try_cells(&trials, |place| own(&seas[place as usize]), spectrum);
            lattice
        })
    }
}

fn are_more_than(seas: impl Iterator<Item = Packed>, count: usize) -> bool {
    let (mut distinct, mut last) = (HashSet::with_capacity(count + 1), None);
    let mut changes = seas.map(|sea| sea.key()).filter(|&key| last.replace(key) != Some(key));
    changes.any(|key| distinct.insert(key) && distinct.len() > count)
}

/// The nodes along one parameter.
struct Axis {
    parameter: usize,
    ends: [f64; 2],
    /// The logarithm of the first node.
    origin: f64,
    step: f64,
    count: usize,
    /// From one node to the next, in the numbering of the whole lattice.
    stride: usize,
}

impl Axis {
    /// The node below `at`, which is in steps from the first.
    fn cell(&self, at: f64) -> usize {
        (at as u32 as usize).min(self.count - 2)
    }

    /// The ends are the seas' own values, which the provider must know.
    fn value(&self, node: usize) -> f64 {
        match node {
            0 => self.ends[0],
            _ if node == self.count - 1 => self.ends[1],
            _ => (self.origin + node as f64 * self.step).exp().clamp(self.ends[0], self.ends[1]),
        }
    }

    /// The first node of the stencil about a `cell`.
    #[inline(always)]
    fn first_about(&self, cell: usize) -> usize {
        cell.saturating_sub(STENCIL / 2 - 1).min(self.count - STENCIL)
    }

    /// The first node of the stencil about `at`, and the weights of its nodes.
    #[inline(always)]
    fn weights(&self, at: f64) -> (usize, Stencil) {
        let first = self.first_about(self.cell(at));
        let a = at - f64::from(first as u32);
        let (b, c, d, e, f) = (a - 1.0, a - 2.0, a - 3.0, a - 4.0, a - 5.0);
        let (ab, cd, ef) = (a * b, c * d, e * f);
        let (low, middle, high) = (cd * ef * (1.0 / 120.0), ab * ef * (1.0 / 12.0), ab * cd * (1.0 / 120.0));
        (first, [-b * low, 5.0 * a * low, -d * middle, c * middle, -5.0 * f * high, e * high])
    }
}

/// The nodes for one class of sea states, and the points of its seas among them.
pub(super) struct Lattice {
    class: usize,
    /// The first node.
    corner: Packed,
    axes: Vec<Axis>,
    /// Those of the family's members, which are the same in every sound cell.
    pub shares: Vec<f64>,
    /// Each sea's place along each axis, in steps; 0 for a sea of another class. They are in parts of [`SEAS`] seas.
    points: Vec<Vec<f64>>,
    /// Whether the cell above each node has passed its trial.
    is_sound: Vec<bool>,
    /// The number of each node's first member among the shapes.
    shapes: Vec<u32>,
}

impl Lattice {
    #[inline]
    pub fn holds(&self, sea: &Packed) -> bool {
        class(sea) == Some(self.class)
    }

    #[inline(always)]
    fn coordinates(&self, place: u32) -> &[f64] {
        let (place, width) = (place as usize, self.axes.len());
        &self.points[place / SEAS][place % SEAS * width..][..width]
    }

    fn point(&self, place: u32) -> impl Iterator<Item = (&Axis, f64)> {
        self.axes.iter().zip(self.coordinates(place).iter().copied())
    }

    fn node(&self, node: usize) -> Packed {
        let mut sea = self.corner;
        self.axes
            .iter()
            .for_each(|axis| sea.values[axis.parameter] = axis.value(node / axis.stride % axis.count));
        sea
    }

    /// Finds the seas' points. Returns each cell that has some, with the place of the sea nearest to its middle, where
    /// the error is largest.
    fn place(&mut self, seas: &[Sea], state: impl Fn(&Sea) -> Option<Packed> + Sync) -> Vec<(usize, u32)> {
        let locate = |(part, seas): (usize, &[Sea])| {
            let (points, cells) = self.locate(seas, &state);
            // Each sea that is the nearest so far in its cell.
            let mut nearest = vec![f32::INFINITY; self.shapes.len()];
            let mut found = Vec::new();
            for (place, (cell, distance)) in (part * SEAS..).zip(cells) {
                if distance < nearest[cell as usize] {
                    nearest[cell as usize] = distance;
                    found.push((cell, distance, place as u32));
                }
            }
            (points, found)
        };
        let found: Vec<_>;
        (self.points, found) = seas.par_chunks(SEAS).enumerate().with_max_len(1).map(locate).unzip();
        let mut best = vec![(f32::INFINITY, None); self.shapes.len()];
        for (cell, distance, place) in found.into_iter().flatten() {
            if distance < best[cell as usize].0 {
                best[cell as usize] = (distance, Some(place));
            }
        }
        best.into_iter().enumerate().filter_map(|(cell, (_, place))| Some((cell, place?))).collect()
    }

    /// The points of some `seas`, and each one's cell with the square of its distance from the middle.
    fn locate(&self, seas: &[Sea], state: impl Fn(&Sea) -> Option<Packed>) -> (Vec<f64>, Vec<(u32, f32)>) {
        let width = self.axes.len();
        let (mut points, mut cells) = (vec![0.0; seas.len() * width], vec![(0, 0.0); seas.len()]);
        // In three passes, so that no logarithm waits for the one before.
        for ((sea, point), (_, distance)) in seas.iter().zip(points.chunks_mut(width)).zip(&mut cells) {
            let own = state(sea);
            *distance = if own.is_some() { 0.0 } else { f32::INFINITY };
            let values = own.as_ref().map_or(&self.corner.values, |own| &own.values);
            self.axes.iter().zip(point).for_each(|(axis, at)| *at = values[axis.parameter]);
        }
        points.iter_mut().for_each(|at| *at = at.ln());
        for (place, axis) in self.axes.iter().enumerate() {
            for (point, (cell, distance)) in points.chunks_mut(width).zip(&mut cells) {
                let at = (point[place] - axis.origin) / axis.step;
                point[place] = at;
                *cell += (axis.cell(at) * axis.stride) as u32;
                *distance += (at - f64::from(axis.cell(at) as u32) - 0.5).powi(2) as f32;
            }
        }
        (points, cells)
    }

    /// Marks the cells in which the nodes give the spectrum of the trial's sea, and the nodes that those use.
    fn try_cells(
        &mut self,
        trials: &[(usize, u32)],
        sea_at: impl Fn(u32) -> Option<Packed> + Sync,
        spectrum: &dyn Spectrum,
    ) {
        let omega: Vec<f64> = (0..TRIAL.2).map(|i| TRIAL.0 * TRIAL.1.powi(i)).collect();
        // A fault is passed over here. If a real sea has it, it comes back when that sea is integrated.
        let densities = |sea: Packed| {
            let (sea, mut all) = (sea.state(), vec![0.0; self.shares.len() * omega.len()]);
            spectrum.members(&sea).ok().filter(|shares| *shares == self.shares)?;
            for (member, density) in all.chunks_mut(omega.len()).enumerate() {
                spectrum.density(&sea, member, &omega, density).ok()?;
            }
            Some(all)
        };
        let mut is_near = vec![false; self.shapes.len()];
        trials.iter().for_each(|trial| mark_about(trial.0, &self.axes, &mut is_near, true));
        let at_node =
            |(node, &is_near): (usize, &bool)| is_near.then(|| densities(self.node(node))).flatten();
        let nodes: Vec<Option<Vec<f64>>> =
            is_near.par_iter().enumerate().with_max_len(NODES).map(at_node).collect();
        let passes = |&&(_, place): &&(usize, u32)| {
            let Some(exact) = sea_at(place).and_then(densities) else { return false };
            let (mut errors, mut is_whole) = (exact.clone(), true);
            self.each_node(place, |node, weight| match &nodes[node] {
                Some(density) => add_scaled(&mut errors, -weight, density),
                None => is_whole = false,
            });
            let mut members = exact.chunks(omega.len()).zip(errors.chunks(omega.len()));
            is_whole && members.all(|(exact, errors)| is_within_tolerance(&omega, exact, errors))
        };
        let sound: Vec<usize> =
            trials.par_iter().with_max_len(NODES).filter(passes).map(|trial| trial.0).collect();
        let mut shapes = vec![UNUSED; self.shapes.len()];
        for cell in sound {
            self.is_sound[cell] = true;
            mark_about(cell, &self.axes, &mut shapes, 0);
        }
        self.shapes = shapes;
    }

    /// Numbers the members of the nodes that are used, from `first` on. Returns those nodes.
    pub fn number_nodes(&mut self, first: usize) -> Vec<Packed> {
        let used: Vec<usize> = (0..self.shapes.len()).filter(|&node| self.shapes[node] != UNUSED).collect();
        for (i, &node) in used.iter().enumerate() {
            self.shapes[node] = (first + i * self.shares.len()) as u32;
        }
        used.into_iter().map(|node| self.node(node)).collect()
    }

    /// The first shape of the node nearest to the sea at `place`, if that sea can be read from the lattice.
    #[inline]
    pub fn nearest(&self, place: u32) -> Option<usize> {
        let (mut cell, mut node) = (0, 0);
        for (axis, at) in self.point(place) {
            cell += axis.cell(at) * axis.stride;
            node += (at + 0.5) as u32 as usize * axis.stride;
        }
        self.is_sound[cell].then(|| self.shapes[node] as usize)
    }

    /// The nodes about the sea at `place` lie in runs along the first axis, whose shapes are numbered in a row. Hands
    /// over each run's first shape, its weight, and those of the nodes within any run, which it also returns.
    #[inline(always)]
    pub fn each_run_of_shapes(&self, place: u32, mut visitor: impl FnMut(usize, f64, &Stencil)) -> Stencil {
        self.each_run(
            place,
            #[inline(always)]
            |node, weight, within| visitor(self.shapes[node] as usize, weight, within),
        )
    }

    fn each_node(&self, place: u32, mut visitor: impl FnMut(usize, f64)) {
        self.each_run(place, |first, weight, within| {
            (first..).zip(within).for_each(|(node, own)| visitor(node, weight * own))
        });
    }

    #[inline(always)]
    fn each_run(&self, place: u32, mut visitor: impl FnMut(usize, f64, &Stencil)) -> Stencil {
        let point = self.coordinates(place);
        let (first, within) = self.axes[0].weights(point[0]);
        let Some(second) = self.axes.get(1) else {
            visitor(first, 1.0, &within);
            return within;
        };
        let (start, weights) = second.weights(point[1]);
        // Further axes are rare, and are counted through as the digits of one number.
        for mut digits in 0..STENCIL.pow(self.axes.len() as u32 - 2) {
            let (mut node, mut outer) = (first + start * second.stride, 1.0);
            for (axis, &at) in self.axes.iter().zip(point).skip(2) {
                let (start, weights) = axis.weights(at);
                node += (start + digits % STENCIL) * axis.stride;
                outer *= weights[digits % STENCIL];
                digits /= STENCIL;
            }
            for (i, weight) in weights.iter().enumerate() {
                visitor(node + i * second.stride, outer * weight, &within);
            }
        }
        within
    }
}

/// Gives a `mark` to each of the `nodes` that the seas of a `cell` are read from.
fn mark_about<T: Copy>(cell: usize, axes: &[Axis], nodes: &mut [T], mark: T) {
    let Some((axis, inner)) = axes.split_last() else { return };
    let stencil = &mut nodes[axis.first_about(cell / axis.stride) * axis.stride..][..STENCIL * axis.stride];
    if inner.is_empty() {
        return stencil.fill(mark);
    }
    stencil.chunks_mut(axis.stride).for_each(|nodes| mark_about(cell % axis.stride, inner, nodes, mark));
}

fn is_within_tolerance(omega: &[f64], exact: &[f64], errors: &[f64]) -> bool {
    // The frequencies are in a fixed ratio, so dω goes as ω.
    let moments = |values: &[f64]| {
        let terms = values.iter().zip(omega).map(|(value, omega)| (value.abs() * omega, omega * omega));
        terms.fold([0.0; 2], |[m0, m2], (term, square)| [m0 + term, m2 + term * square])
    };
    moments(errors).into_iter().zip(moments(exact)).all(|(error, whole)| error < TOLERANCE * whole)
}
