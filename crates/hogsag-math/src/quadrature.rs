//! Gauss-Legendre quadrature, fixed and adaptive.

use std::convert::Infallible;
use std::f64::consts::PI;
use std::sync::LazyLock;

/// The nodes and weights of the `n`-point Gauss-Legendre rule on 0 to 1, nodes rising.
pub fn gauss_legendre(n: usize) -> Vec<(f64, f64)> {
    // Pₙ(x) and its derivative, by Bonnet's recursion.
    let legendre = |x: f64| {
        let (mut previous, mut p) = (1.0, x);
        for j in (2..=n).map(|j| j as f64) {
            (previous, p) = (p, ((2.0 * j - 1.0) * x * p - (j - 1.0) * previous) / j);
        }
        (p, n as f64 * (x * p - previous) / (x * x - 1.0))
    };
    let node = |i: usize| {
        let mut x = -(PI * (i as f64 + 0.75) / (n as f64 + 0.5)).cos();
        for _ in 0..6 {
            let (p, slope) = legendre(x);
            x -= p / slope;
        }
        (0.5 * (1.0 + x), 1.0 / ((1.0 - x * x) * legendre(x).1.powi(2)))
    };
    (0..n).map(node).collect()
}

/// Points on each panel of an adaptive rule: exact for polynomials up to degree 9.
const POINTS: usize = 5;
/// A panel this many halvings down is kept as it is, which bounds the work at a jump.
const DEEPEST: usize = 40;
/// Past this many points nothing is halved again, which bounds the work on noise.
const MOST_POINTS: usize = 1 << 20;

static PANEL: LazyLock<Vec<(f64, f64)>> = LazyLock::new(|| gauss_legendre(POINTS));

/// One point of a rule that has been fitted to a function.
#[derive(Clone, Copy, Debug)]
pub struct Point {
    /// The interval between breaks that it lies in.
    pub interval: usize,
    /// Where it is.
    pub x: f64,
    /// Its weight times the function's value there.
    pub mass: f64,
}

/// Fits a rule to `f` over the rising `breaks`, halving panels until each is right to `tolerance` times the
/// integral of |f|. The masses then integrate `f` times anything that is smooth between the breaks.
///
/// `f` fills in its values at many points at once, which suits a call across the plugin boundary.
pub fn adapt<E>(
    breaks: &[f64],
    tolerance: f64,
    mut f: impl FnMut(&[f64], &mut [f64]) -> Result<(), E>,
) -> Result<Vec<Point>, E> {
    let panel: [(f64, f64); POINTS] = std::array::from_fn(|i| PANEL[i]);
    // Each panel's points, and their masses.
    let mut sample = |panels: &[(usize, f64, f64)]| {
        let x: Vec<_> = panels.iter().map(|&(_, a, b)| panel.map(|(t, _)| a + t * (b - a))).collect();
        let mut masses = vec![[0.0; POINTS]; x.len()];
        f(x.as_flattened(), masses.as_flattened_mut())?;
        for (masses, (_, a, b)) in masses.iter_mut().zip(panels) {
            *masses = std::array::from_fn(|i| masses[i] * panel[i].1 * (b - a));
        }
        Ok((x, masses))
    };
    let total = |masses: &[f64; POINTS]| masses.iter().sum::<f64>();
    let size = |masses: &[f64; POINTS]| total(&masses.map(f64::abs));

    let mut panels: Vec<_> = breaks.windows(2).enumerate().map(|(i, pair)| (i, pair[0], pair[1])).collect();
    let mut estimates: Vec<f64> = sample(&panels)?.1.iter().map(total).collect();
    let (mut rule, mut rule_size) = (Vec::new(), 0.0);
    for depth in 0..=DEEPEST {
        let halves: Vec<_> =
            panels.iter().map(|&(i, a, b)| [(i, a, 0.5 * (a + b)), (i, 0.5 * (a + b), b)]).collect();
        let (x, masses) = sample(halves.as_flattened())?;
        let allowed = tolerance * (rule_size + masses.iter().map(size).sum::<f64>());
        let last = depth == DEEPEST || rule.len() + POINTS * x.len() > MOST_POINTS;
        let coarse = std::mem::take(&mut estimates);
        panels.clear();
        rule.reserve(POINTS * x.len());
        let samples = x.as_chunks::<2>().0.iter().zip(masses.as_chunks::<2>().0);
        for ((pair, (x, masses)), coarse) in halves.iter().zip(samples).zip(coarse) {
            let fine = [total(&masses[0]), total(&masses[1])];
            if !last && (fine[0] + fine[1] - coarse).abs() > allowed {
                panels.extend(pair);
                estimates.extend(fine);
            } else {
                let points = x.as_flattened().iter().zip(masses.as_flattened());
                rule.extend(points.map(|(&x, &mass)| Point { interval: pair[0].0, x, mass }));
                rule_size += size(&masses[0]) + size(&masses[1]);
            }
        }
        if panels.is_empty() {
            break;
        }
    }
    Ok(rule)
}

/// The integral of `f` over the rising `breaks`, to about `tolerance` of the integral of |f|. Put a break at
/// each kink, and enough of them that no narrow peak is missed.
pub fn integrate(mut f: impl FnMut(f64) -> f64, breaks: &[f64], tolerance: f64) -> f64 {
    let Ok(rule) = adapt(breaks, tolerance, |x, values| {
        values.iter_mut().zip(x).for_each(|(value, &x)| *value = f(x));
        Ok::<_, Infallible>(())
    });
    rule.iter().map(|point| point.mass).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn n_points_integrate_degree_2n_minus_1() {
        for n in 1..=24 {
            let sum: f64 = gauss_legendre(n).iter().map(|(x, w)| w * x.powi(2 * n as i32 - 1)).sum();
            assert!((sum * 2.0 * n as f64 - 1.0).abs() < 1e-13, "{n} points");
        }
    }

    #[test]
    fn peaks_jumps_and_end_singularities_converge() {
        let lorentz = integrate(|x| 1e-3 / (1e-6 + (x - 0.37).powi(2)), &[0.0, 1.0], 1e-10);
        assert!((lorentz - (630.0_f64.atan() + 370.0_f64.atan())).abs() < 1e-8);
        assert!((integrate(|x| f64::from(x < 0.3), &[0.0, 1.0], 1e-10) - 0.3).abs() < 1e-8);
        assert!((integrate(f64::sqrt, &[0.0, 0.5, 1.0], 1e-10) - 2.0 / 3.0).abs() < 1e-9);
    }
}
