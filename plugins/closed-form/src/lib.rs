//! A midship bending moment RAO from main dimensions, for hogsag.
//!
//! This crate is internal to hogsag: its API may change in any release.

mod grid;
mod jensen_mansour;
mod provider;
#[cfg(test)]
mod tests;
