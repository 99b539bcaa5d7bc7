//! Piecewise polynomials given by their values at nodes.
//!
//! The square of an interpolated amplitude is such a polynomial. Its integral against any weight is then a
//! fixed linear sum of its nodal values, so the integrals of all responses and seas are matrix products.

use hogsag_math::interpolation::{hermite, locate, shape_preserving_slopes};
use std::f64::consts::PI;

/// How amplitudes are read between the points of a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interpolation {
    /// Straight lines.
    Linear,
    /// A shape-preserving cubic.
    Cubic,
}

impl Interpolation {
    /// The degree of the squared amplitude.
    fn degree(self) -> usize {
        match self {
            Interpolation::Linear => 2,
            Interpolation::Cubic => 6,
        }
    }

    /// The table's values at `places`, each an interval and a share of the way across it.
    pub(super) fn read(self, x: &[f64], y: &[f64], places: &[(usize, f64)]) -> Vec<f64> {
        match self {
            _ if x.len() == 1 => y.to_vec(),
            Interpolation::Linear => {
                places.iter().map(|&(i, share)| y[i] + share * (y[i + 1] - y[i])).collect()
            }
            Interpolation::Cubic => {
                let slopes = shape_preserving_slopes(x, y);
                places.iter().map(|&(i, share)| hermite(x, y, &slopes, i, share)).collect()
            }
        }
    }
}

/// Lagrange polynomials on each interval between rising breaks. Neighbours share their end node.
pub(super) struct Basis {
    pub breaks: Vec<f64>,
    pub nodes: Vec<f64>,
    /// The nodes of one interval, from 0 to 1.
    local: Vec<f64>,
    /// What makes each local polynomial 1 at its own node.
    scales: Vec<f64>,
}

impl Basis {
    pub fn new(breaks: Vec<f64>, interpolation: Interpolation) -> Self {
        let degree = interpolation.degree();
        // Chebyshev's extrema, which keep a high degree well conditioned.
        let local: Vec<f64> =
            (0..=degree).map(|j| 0.5 + 0.5 * (PI * (j as f64 / degree as f64 - 0.5)).sin()).collect();
        let scales = (0..=degree).map(|j| 1.0 / product_without(&local, j, local[j])).collect();
        let inner = breaks
            .windows(2)
            .flat_map(|pair| local[..degree].iter().map(|t| pair[0] + t * (pair[1] - pair[0])));
        let nodes = inner.chain(breaks.last().copied()).collect();
        Self { breaks, nodes, local, scales }
    }

    /// The nodes of one interval, with both its ends.
    pub fn local_nodes(&self) -> usize {
        self.local.len()
    }

    /// The nodes whose polynomials are not zero at `x`, with their values there.
    #[inline]
    pub fn at(&self, x: f64) -> impl Iterator<Item = (usize, f64)> {
        let alone = self.breaks.len() == 1;
        let (interval, t) = if alone { (0, 0.0) } else { locate(&self.breaks, x) };
        let first = interval * (self.local.len() - 1);
        let count = if alone { 1 } else { self.local.len() };
        (0..count).map(move |j| (first + j, self.scales[j] * product_without(&self.local, j, t)))
    }

    /// Where the nodes lie in a table whose points are among the breaks.
    pub fn places_in(&self, table: &[f64]) -> Vec<(usize, f64)> {
        self.nodes.iter().map(|&node| if table.len() == 1 { (0, 0.0) } else { locate(table, node) }).collect()
    }
}

#[inline]
fn product_without(roots: &[f64], skipped: usize, t: f64) -> f64 {
    roots.iter().enumerate().filter(|&(j, _)| j != skipped).map(|(_, root)| t - root).product()
}
