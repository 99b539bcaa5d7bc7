//! A smooth function of a positive number, tabulated an octave at a time as it is needed.
//!
//! A float's exponent and the first bits of its mantissa name its cell, so no logarithm is taken.

use hogsag_simd::Cpu;
use std::f64::consts::PI;
use std::sync::{LazyLock, OnceLock};

/// The coefficients of a cell's polynomial.
const TERMS: usize = 8;
/// The octaves that are tabulated, about 1.
const OCTAVES: usize = 256;
const FIRST_OCTAVE: u64 = 1023 - OCTAVES as u64 / 2;
/// The relative error that a cell may have at its ends, where the error of Chebyshev's nodes peaks.
const TOLERANCE: f64 = 1e-10;

/// Chebyshev's nodes, from −1 to 1.
static NODES: LazyLock<[f64; TERMS]> =
    LazyLock::new(|| std::array::from_fn(|i| -(PI * (i as f64 + 0.5) / TERMS as f64).cos()));

type Octave = OnceLock<Box<[[f64; TERMS]]>>;

/// A polynomial in each of the 2^`BITS` cells of an octave. It is NaN in a cell where none is right.
pub(crate) struct Tabulated<const BITS: u32> {
    octaves: Box<[Octave; OCTAVES]>,
    /// An error below this is allowed too.
    floor: f64,
}

impl<const BITS: u32> Tabulated<BITS> {
    const PLACE_BITS: u32 = 52 - BITS;

    pub fn new(floor: f64) -> Self {
        Self { octaves: Box::new([const { OnceLock::new() }; OCTAVES]), floor }
    }

    /// The function at `x`, or NaN if that is not tabulated. `exact` gives its values at many points, if it can.
    #[inline(always)]
    pub fn at(&self, cpu: Cpu, x: f64, exact: impl FnOnce(&[f64]) -> Option<Vec<f64>>) -> f64 {
        let bits = x.to_bits();
        let Some(slot) = self.octaves.get((bits >> 52).wrapping_sub(FIRST_OCTAVE) as usize) else {
            return f64::NAN;
        };
        let cells = match slot.get() {
            Some(cells) => cells,
            None => self.fill(slot, f64::from_bits(bits >> 52 << 52), exact),
        };
        // The bits that are left, as a number from 2 to 4.
        let place = f64::from_bits((bits << (BITS + 12) >> 12) | 2.0_f64.to_bits());
        cpu.polynomial(&cells[(bits >> Self::PLACE_BITS) as usize % (1 << BITS)], place - 3.0)
    }

    #[cold]
    #[inline(never)]
    fn fill<'a>(
        &self,
        slot: &'a Octave,
        start: f64,
        exact: impl FnOnce(&[f64]) -> Option<Vec<f64>>,
    ) -> &'a [[f64; TERMS]] {
        slot.get_or_init(|| self.fit(start, exact))
    }

    /// The cells of the octave that begins at `start`.
    fn fit(&self, start: f64, exact: impl FnOnce(&[f64]) -> Option<Vec<f64>>) -> Box<[[f64; TERMS]]> {
        let width = start / f64::from(1 << BITS);
        let in_cell = |cell: u32| {
            let places = [-1.0].into_iter().chain(*NODES);
            places.map(move |t| start + width * (f64::from(cell) + 0.5 + 0.5 * t))
        };
        let points: Vec<f64> = (0..1 << BITS).flat_map(in_cell).chain([2.0 * start]).collect();
        let values = exact(&points).unwrap_or_else(|| vec![f64::NAN; points.len()]);
        let cell = |values: &[f64]| {
            let fitted = through(std::array::from_fn(|i| values[i + 1]));
            let is_right = |t, value: f64| {
                (Cpu::BASELINE.polynomial(&fitted, t) - value).abs() <= TOLERANCE * value + self.floor
            };
            if is_right(-1.0, values[0]) && is_right(1.0, values[TERMS + 1]) {
                fitted
            } else {
                [f64::NAN; TERMS]
            }
        };
        values.windows(TERMS + 2).step_by(TERMS + 1).map(cell).collect()
    }
}

/// The polynomial with these values at the nodes: Newton's divided differences, multiplied out.
fn through(mut c: [f64; TERMS]) -> [f64; TERMS] {
    let nodes = *NODES;
    for order in 1..TERMS {
        for i in (order..TERMS).rev() {
            c[i] = (c[i] - c[i - 1]) / (nodes[i] - nodes[i - order]);
        }
    }
    for first in (0..TERMS - 1).rev() {
        for i in first..TERMS - 1 {
            c[i] -= nodes[first] * c[i + 1];
        }
    }
    c
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(table: &Tabulated<3>, f: fn(f64) -> f64, x: f64) -> Option<f64> {
        Some(table.at(Cpu::BASELINE, x, |points| Some(points.iter().map(|&x| f(x)).collect())))
            .filter(|y| !y.is_nan())
    }

    #[test]
    fn a_smooth_function_is_right_everywhere() {
        let (table, f) = (Tabulated::new(0.0), |x: f64| x.powf(2.5) / (1.0 + x));
        for x in (-3000..3000).map(|i| 1.0137_f64.powi(i)) {
            assert!((read(&table, f, x).unwrap() / f(x) - 1.0).abs() < TOLERANCE, "at {x}");
        }
        assert_eq!([0.0, -1.0, 1e300, f64::NAN].map(|x| read(&table, f, x)), [None; 4]);
    }

    #[test]
    fn a_cell_with_a_kink_is_left_to_the_caller() {
        let (table, f) = (Tabulated::new(0.0), |x: f64| 1.0 + (x - 1.3).abs());
        assert_eq!(read(&table, f, 1.26), None);
        assert!((read(&table, f, 1.2).unwrap() - 1.1).abs() < 1e-12);
    }
}
