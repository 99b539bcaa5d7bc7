//! Directional spreading functions for hogsag. Densities are per radian, at offsets in degrees.
//!
//! This crate is internal to hogsag: its API may change in any release.

mod cos_2s;
mod cos_n;
mod hasselmann;
mod long_crested;
mod mitsuyasu;
mod peak;
#[cfg(test)]
mod tests;

/// The largest exponent taken. The spread is then about a degree, and `long-crested` serves as well.
const NARROWEST: f64 = 1e4;
