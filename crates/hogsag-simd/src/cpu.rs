//! The choice of instructions, and the arithmetic that depends on it.

use multiversion::multiversion;
use multiversion::target::target_cfg_f;
use std::f64::consts::LOG2_E;

/// What the processor can do. Inside [`vectorised`] it is a constant, so a branch on it costs nothing.
#[derive(Clone, Copy)]
pub struct Cpu {
    fused: bool,
    /// Whether it has 32 registers of 8 numbers.
    pub(crate) wide: bool,
}

/// Runs `work`, compiled for this processor. Mark the closure `#[inline(always)]`, or it stays compiled for the oldest.
#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl+avx2+fma", "x86_64+avx2+fma"))]
pub fn vectorised<R>(work: impl FnOnce(Cpu) -> R) -> R {
    let fused = target_cfg_f!(any(target_feature = "fma", target_arch = "aarch64"));
    work(Cpu { fused, wide: target_cfg_f!(target_feature = "avx512f") })
}

impl Cpu {
    /// What every processor can do, for use outside [`vectorised`].
    pub const BASELINE: Self = Self { fused: false, wide: false };

    /// a b + c, in one instruction if there is one.
    #[inline(always)]
    pub fn mul_add(self, a: f64, b: f64, c: f64) -> f64 {
        if self.fused { a.mul_add(b, c) } else { a * b + c }
    }

    /// Adds `factor` times each of `values` to `sums`.
    #[inline(always)]
    pub fn add_scaled(self, sums: &mut [f64], factor: f64, values: &[f64]) {
        for (sum, &value) in sums.iter_mut().zip(values) {
            *sum = self.mul_add(factor, value, *sum);
        }
    }

    /// eˣ to two units in the last place, with no branch or call. It is 0 below x = −708 and infinite above 709.
    #[inline(always)]
    pub fn exp(self, x: f64) -> f64 {
        // Adding 1.5 × 2⁵² leaves the nearest whole number in the low bits.
        const ROUND: f64 = (3_u64 << 51) as f64;
        // ln 2 in two parts. The first has 32 bits, so that its product with n is exact.
        const LN_2: [f64; 2] = [2977044471.0 / 4294967296.0, 1.908_214_929_270_587_7e-10];
        // Taylor's series, which has converged for |r| ≤ ½ ln 2.
        const SERIES: [f64; 14] = {
            let (mut series, mut n) = ([1.0; 14], 1);
            while n < series.len() {
                series[n] = series[n - 1] / n as f64;
                n += 1;
            }
            series
        };
        // x = n ln 2 + r.
        let rounded = self.mul_add(x, LOG2_E, ROUND);
        let n = rounded - ROUND;
        let r = self.mul_add(n, -LN_2[1], self.mul_add(n, -LN_2[0], x));
        let power = f64::from_bits(rounded.to_bits().wrapping_add(1023) << 52);
        let value = self.polynomial(&SERIES, r) * power;
        let value = if x > 709.0 { f64::INFINITY } else { value };
        if x < -708.0 { 0.0 } else { value }
    }

    /// Σ cₙ xⁿ for an even number of coefficients, as two chains that run side by side.
    #[inline(always)]
    pub fn polynomial<const N: usize>(self, c: &[f64; N], x: f64) -> f64 {
        const { assert!(N.is_multiple_of(2)) };
        let (square, mut even, mut odd, mut n) = (x * x, c[N - 2], c[N - 1], N - 2);
        while n > 0 {
            n -= 2;
            (even, odd) = (self.mul_add(even, square, c[n]), self.mul_add(odd, square, c[n + 1]));
        }
        self.mul_add(odd, x, even)
    }
}

#[cfg(test)]
pub(crate) mod tests {
    use super::*;

    /// Every kind of processor, whichever this one is.
    pub const KINDS: [Cpu; 3] = [
        Cpu { fused: false, wide: false },
        Cpu { fused: true, wide: false },
        Cpu { fused: true, wide: true },
    ];

    #[test]
    fn exp_agrees_with_the_standard_library() {
        for cpu in KINDS {
            for x in (-70_800..70_900).map(|i| f64::from(i) * 0.01 + 1e-3) {
                assert!((cpu.exp(x) / x.exp() - 1.0).abs() <= 2.0 * f64::EPSILON, "at {x}");
            }
            let ends = [f64::NEG_INFINITY, -1e300, -709.0, 0.0, 710.0, f64::INFINITY];
            assert_eq!(ends.map(|x| cpu.exp(x)), [0.0, 0.0, 0.0, 1.0, f64::INFINITY, f64::INFINITY]);
            assert!(cpu.exp(f64::NAN).is_nan());
        }
    }
}
