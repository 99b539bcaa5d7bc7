//! One spectrum of the climate, packed small: a hindcast has hundreds of thousands.

use hogsag_sdk::{Period, PeriodKind, SeaState};

/// The places of a sea state's parameters in [`Packed`], which is the order that seas are sorted by.
pub(super) const PERIOD: usize = 0;
pub(super) const HS: usize = 3;

/// A sea state as its period, γ, wind speed and Hs, each NaN if it is absent.
#[derive(Clone, Copy, Debug)]
pub(super) struct Packed {
    pub kind: PeriodKind,
    pub values: [f64; 4],
}

/// A sea state's bits.
pub(super) type Key = (PeriodKind, [u64; 4]);

impl Packed {
    pub fn of(sea: &SeaState) -> Self {
        let values = [sea.period.map(|period| period.seconds), sea.gamma, sea.wind_speed, sea.hs];
        Self {
            kind: sea.period.map_or(PeriodKind::Tp, |period| period.kind),
            values: values.map(|value| value.unwrap_or(f64::NAN)),
        }
    }

    pub fn state(&self) -> SeaState {
        let [period, gamma, wind_speed, hs] = self.values.map(|value| (!value.is_nan()).then_some(value));
        let mut state = SeaState::default();
        state.period = period.map(|seconds| Period { kind: self.kind, seconds });
        (state.gamma, state.wind_speed, state.hs) = (gamma, wind_speed, hs);
        state
    }

    pub fn key(&self) -> Key {
        (self.kind, self.values.map(f64::to_bits))
    }
}

/// A multiple of a spectral shape.
#[derive(Clone, Copy, Debug)]
pub(super) struct Part {
    /// What the shape's variance is multiplied by.
    pub scale: f64,
    /// The shape's number, or its point's on the lattice.
    pub place: u32,
    /// The lattice that the shape is read from, if it is not integrated itself.
    pub lattice: Option<u8>,
    /// On a lattice, the family's member.
    pub member: u16,
}

impl Part {
    pub fn whole(shape: usize, scale: f64) -> Self {
        Self { scale, place: shape as u32, lattice: None, member: 0 }
    }
}

/// Stands for no swell.
pub(super) const NO_SWELL: u32 = u32::MAX;

/// One spectrum of the climate.
#[derive(Clone, Copy, Debug)]
pub struct Sea {
    /// Its share of all the time at sea.
    pub time_share: f64,
    /// The leg of the route that it is on.
    pub leg: u16,
    /// Whether the climate gives its spectrum.
    pub is_measured: bool,
    pub(super) kind: PeriodKind,
    pub(super) values: [f64; 4],
    /// The ship's heading in it if a course sets that, or NaN.
    pub(super) heading: f64,
    pub(super) part: Part,
    /// Its swell's place among the swells.
    pub(super) swell: u32,
}

impl Sea {
    /// As the climate gives it. For a measured spectrum, its own Hs and Tz. With a swell, Hs is that of the two
    /// together.
    pub fn state(&self) -> SeaState {
        self.packed().state()
    }

    pub(super) fn packed(&self) -> Packed {
        Packed { kind: self.kind, values: self.values }
    }
}
