//! A climate as the host hands it to the engine. A chunk can be checked while the next one is read.

use crate::{MeasuredSpectra, Result, Sea};

/// Seas by their parameters, which are still to be checked.
pub struct PackedSeas<'a> {
    /// Their number.
    pub count: usize,
    /// Checks and gives them.
    pub unpack: Box<dyn FnOnce() -> Result<Vec<Sea>> + Send + 'a>,
}

/// One chunk.
pub enum Parcel<'a> {
    /// Seas by their parameters.
    States(PackedSeas<'a>),
    /// Measured spectra, which have been checked.
    Measured(MeasuredSpectra),
}

/// One pass over a climate.
pub type Parcels<'a> = Box<dyn Iterator<Item = Result<Parcel<'a>>> + Send + 'a>;

/// A climate that comes in parcels.
pub trait Parcelled: Sync {
    /// Starts a pass.
    fn parcels(&self) -> Result<Parcels<'_>>;

    /// Whether every call of a pass must come from one thread.
    fn keeps_thread(&self) -> bool;
}
