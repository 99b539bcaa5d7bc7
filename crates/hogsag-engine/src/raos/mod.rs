//! RAOs on their way from a source to the integrals: extended, added up into derived responses, and interpolated
//! to the ship's speed and displacement.

mod axis;
mod compass;
mod derived;
mod loading;
mod merge;
mod phasor;
mod speed;
mod spike;

pub(crate) use compass::{Compass, Sector};
pub use derived::{Term, derive};
pub use loading::{Loading, in_operation};
pub use speed::require_one_speed;

use axis::{Place, shared_axis};
use hogsag_sdk::Rao;
use spike::false_spike;
use std::sync::Arc;

/// What the user should know of what was done to the RAOs.
#[derive(Debug, Default)]
pub struct Remarks {
    /// What may make a result wrong.
    pub warnings: Vec<String>,
    /// What was interpolated or left out. They name no response, so that one stands for many.
    pub notices: Vec<String>,
}

impl Remarks {
    fn notice(&mut self, notice: impl Into<String>) {
        let notice = notice.into();
        if !self.notices.contains(&notice) {
            self.notices.push(notice);
        }
    }
}

/// Holds the RAO's first values down to the frequency `low`, and its last up to `high`, in rad/s.
pub fn extend(rao: &mut Arc<Rao>, low: Option<f64>, high: Option<f64>) {
    let count = rao.omega.len();
    let (low, high) =
        (low.filter(|&low| low < rao.omega[0]), high.filter(|&high| high > rao.omega[count - 1]));
    if low.or(high).is_none() {
        return;
    }
    let rao = Arc::make_mut(rao);
    for values in [Some(&mut rao.amplitude), rao.phase.as_mut()].into_iter().flatten() {
        let held = |row: &[f64]| {
            [low.map(|_| row[0]).as_slice(), row, high.map(|_| row[count - 1]).as_slice()].concat()
        };
        *values = values.chunks(count).flat_map(held).collect();
    }
    rao.omega = [low.as_slice(), &rao.omega, high.as_slice()].concat();
}
