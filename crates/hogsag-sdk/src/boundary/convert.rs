//! Conversions between the C types and the safe ones, for both sides of the boundary.

use crate::{Period, PeriodKind, Sea, SeaState, Symmetry};
use hogsag_abi as abi;
use std::ffi::{CStr, CString, c_char};

/// `text` for C. A NUL inside it, which C cannot carry, becomes U+FFFD.
pub fn c_string(text: &str) -> CString {
    CString::new(text).or_else(|_| CString::new(text.replace('\0', "\u{fffd}"))).unwrap_or_default()
}

/// A copy of C text, or `None` for null.
///
/// # Safety
/// `text` is null or ends in a NUL.
pub unsafe fn optional_text(text: *const c_char) -> Option<String> {
    // SAFETY: the caller's promise.
    (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) }.to_string_lossy().into_owned())
}

/// A C array, which may be null if it is empty.
///
/// # Safety
/// `data` is null, or valid for `count` values during `'a`.
pub unsafe fn slice<'a, T>(data: *const T, count: usize) -> &'a [T] {
    // SAFETY: the caller's promise.
    if data.is_null() { &[] } else { unsafe { std::slice::from_raw_parts(data, count) } }
}

/// A C buffer, which may be null if it is empty.
///
/// # Safety
/// `data` is null, or valid for `count` values and used by nothing else during `'a`.
pub unsafe fn slice_mut<'a, T>(data: *mut T, count: usize) -> &'a mut [T] {
    // SAFETY: the caller's promise.
    if data.is_null() { &mut [] } else { unsafe { std::slice::from_raw_parts_mut(data, count) } }
}

const PERIODS: [(u32, PeriodKind); 4] = [
    (abi::HOGSAG_TP, PeriodKind::Tp),
    (abi::HOGSAG_TZ, PeriodKind::Tz),
    (abi::HOGSAG_T1, PeriodKind::T1),
    (abi::HOGSAG_T0M1, PeriodKind::T0m1),
];

#[doc(hidden)]
impl From<&abi::SeaState> for SeaState {
    #[inline]
    fn from(sea: &abi::SeaState) -> Self {
        let kind = PERIODS.iter().find(|(code, _)| *code == sea.period_kind);
        Self {
            hs: given(sea.hs),
            period: kind.map(|&(_, kind)| Period { kind, seconds: sea.period }),
            gamma: given(sea.gamma),
            wind_speed: given(sea.wind_speed),
        }
    }
}

#[doc(hidden)]
impl From<&SeaState> for abi::SeaState {
    #[inline]
    fn from(sea: &SeaState) -> Self {
        Self {
            hs: sea.hs.unwrap_or(f64::NAN),
            period: sea.period.map_or(f64::NAN, |period| period.seconds),
            period_kind: sea.period.map_or(abi::HOGSAG_NO_PERIOD, |period| PERIODS[period.kind as usize].0),
            gamma: sea.gamma.unwrap_or(f64::NAN),
            wind_speed: sea.wind_speed.unwrap_or(f64::NAN),
        }
    }
}

#[doc(hidden)]
impl From<&abi::Sea> for Sea {
    #[inline]
    fn from(sea: &abi::Sea) -> Self {
        Self {
            state: (&sea.state).into(),
            weight: sea.weight,
            direction: given(sea.direction),
            swell: given(sea.swell.hs).map(|_| (&sea.swell).into()),
            swell_offset: given(sea.swell_offset),
        }
    }
}

#[doc(hidden)]
impl From<&Sea> for abi::Sea {
    #[inline]
    fn from(sea: &Sea) -> Self {
        Self {
            weight: sea.weight,
            direction: sea.direction.unwrap_or(f64::NAN),
            state: (&sea.state).into(),
            swell: (&sea.swell.unwrap_or_default()).into(),
            swell_offset: sea.swell_offset.unwrap_or(f64::NAN),
        }
    }
}

#[inline]
fn given(value: f64) -> Option<f64> {
    (!value.is_nan()).then_some(value)
}

#[doc(hidden)]
impl From<Symmetry> for u32 {
    fn from(symmetry: Symmetry) -> Self {
        match symmetry {
            Symmetry::Even => abi::HOGSAG_EVEN,
            Symmetry::Odd => abi::HOGSAG_ODD,
            Symmetry::None => abi::HOGSAG_ASYMMETRIC,
        }
    }
}

/// The sum of the flags that hold.
pub(super) fn flags<const N: usize>(flags: [(bool, u32); N]) -> u32 {
    flags.iter().filter(|(holds, _)| *holds).map(|(_, flag)| flag).sum()
}
