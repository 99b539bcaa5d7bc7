//! Numerical methods shared by the engine and the providers.
//!
//! This crate is internal to hogsag: its API may change in any release. A new plugin gets a copy of its own.

mod angle;
mod dispersion;
mod generalized_gamma;
pub mod interpolation;
pub mod quadrature;
pub mod roots;
pub mod sample;
#[doc(hidden)]
pub mod sources;
pub mod special;

pub use angle::{cos_deg, sin_deg, wrap_180, wrap_360};
pub use dispersion::{encounter_frequency, wave_frequency, wave_number};
pub use generalized_gamma::GeneralizedGamma;
