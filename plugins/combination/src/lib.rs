//! Load combiners for hogsag.
//!
//! This crate is internal to hogsag: its API may change in any release.

mod convolution;
mod ferry_borges;
mod peak_coincidence;
mod side;
mod srss;
#[cfg(test)]
mod tests;
mod turkstra;
