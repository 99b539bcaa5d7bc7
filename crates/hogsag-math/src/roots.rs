//! Roots and maxima of functions of one variable.

use std::convert::Infallible;

/// A root of `f` between `a` and `b`, to `tolerance` in x, or `None` if `f` has the same sign at both.
///
/// Chandrupatla's method (1997): inverse quadratic steps where they are safe, and bisection elsewhere, so
/// infinite values do no harm.
pub fn root(mut f: impl FnMut(f64) -> f64, a: f64, b: f64, tolerance: f64) -> Option<f64> {
    let Ok(root) = try_root(|x| Ok::<_, Infallible>(f(x)), a, b, tolerance);
    root
}

/// [`root`] for a function that can fail.
pub fn try_root<E>(
    mut f: impl FnMut(f64) -> Result<f64, E>,
    mut a: f64,
    mut b: f64,
    tolerance: f64,
) -> Result<Option<f64>, E> {
    if !(b - a).is_finite() {
        return Ok(None);
    }
    let (mut fa, mut fb) = (f(a)?, f(b)?);
    if fa == 0.0 || fb == 0.0 {
        return Ok(Some(if fa == 0.0 { a } else { b }));
    }
    if fa.is_nan() || fb.is_nan() || (fa > 0.0) == (fb > 0.0) {
        return Ok(None);
    }
    let mut t = 0.5;
    // Bisection alone crosses the whole range of f64 in fewer steps.
    for _ in 0..2200 {
        let x = a + t * (b - a);
        let fx = f(x)?;
        let (c, fc) = if (fx > 0.0) == (fa > 0.0) { (a, fa) } else { (b, fb) };
        if (fx > 0.0) != (fa > 0.0) {
            (b, fb) = (a, fa);
        }
        (a, fa) = (x, fx);
        let best = if fa.abs() < fb.abs() { a } else { b };
        let least_step = (2.0 * f64::EPSILON * best.abs() + 0.5 * tolerance) / (b - a).abs();
        if fa == 0.0 || least_step > 0.5 {
            return Ok(Some(best));
        }
        let (xi, phi) = ((a - b) / (c - b), (fa - fb) / (fc - fb));
        t = if phi * phi < xi && (1.0 - phi).powi(2) < 1.0 - xi {
            fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        } else {
            0.5
        };
        t = t.clamp(least_step, 1.0 - least_step);
    }
    Ok(Some(a))
}

/// Where `f`, which has one peak between `a` and `b`, is largest, to `tolerance` in x. Golden-section search.
pub fn peak(mut f: impl FnMut(f64) -> f64, mut a: f64, mut b: f64, tolerance: f64) -> f64 {
    let shrink = (5.0_f64.sqrt() - 1.0) / 2.0;
    let (mut left, mut right) = (b - shrink * (b - a), a + shrink * (b - a));
    let (mut at_left, mut at_right) = (f(left), f(right));
    while b - a > tolerance && a < left && right < b {
        if at_left >= at_right {
            (b, right, at_right) = (right, left, at_left);
            left = b - shrink * (b - a);
            at_left = f(left);
        } else {
            (a, left, at_left) = (left, right, at_right);
            right = a + shrink * (b - a);
            at_right = f(right);
        }
    }
    0.5 * (a + b)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_smooth_root_takes_few_steps() {
        let mut steps = 0;
        let found = root(
            |x| {
                steps += 1;
                x * x * x - 2.0
            },
            0.0,
            5.0,
            0.0,
        );
        assert!((found.unwrap() - 2.0_f64.cbrt()).abs() < 1e-15);
        assert!(steps < 16, "{steps} steps");
    }

    #[test]
    fn infinite_values_and_jumps_do_no_harm() {
        assert!((root(|x: f64| x.max(0.0).ln(), -5.0, 3.0, 1e-12).unwrap() - 1.0).abs() < 1e-12);
        assert!((root(|x| if x < 0.3 { -1.0 } else { 1.0 }, 0.0, 1.0, 1e-9).unwrap() - 0.3).abs() < 1e-9);
        assert_eq!(root(|x| x * x + 1.0, -1.0, 1.0, 0.0), None);
    }

    #[test]
    fn the_peak_of_x_exp_minus_x_is_at_one() {
        assert!((peak(|x| x * (-x).exp(), 0.0, 9.0, 1e-9) - 1.0).abs() < 1e-7);
    }
}
