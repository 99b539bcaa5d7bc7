//! Buoy, model and time-series wave records as climates for hogsag.
//!
//! This crate is internal to hogsag: its API may change in any release.

mod directional;
mod ndbc;
mod record;
mod sense;
mod spectrum;
mod swan;
mod time_series;

pub use directional::DirectionalSpectrum;
pub use ndbc::{NdbcSpectra, NdbcStdmet};
pub use swan::Swan;
pub use time_series::TimeSeries;

hogsag_sdk::register!(climate, DirectionalSpectrum);
hogsag_sdk::register!(climate, NdbcSpectra);
hogsag_sdk::register!(climate, NdbcStdmet);
hogsag_sdk::register!(climate, Swan);
hogsag_sdk::register!(climate, TimeSeries);
