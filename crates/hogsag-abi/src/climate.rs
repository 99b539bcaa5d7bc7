//! The table "climate/1".

use crate::{Call, Opaque, SeaState, Status};
use abi_stable::StableAbi;

/// One sea of a climate. The host presets NaN for all its numbers.
#[repr(C)]
#[derive(StableAbi, Clone, Copy)]
pub struct Sea {
    /// Its share of time, on one scale over all chunks. The host divides by the total.
    pub weight: f64,
    /// Where its waves come from on average, in degrees clockwise from north; NaN if that is not known.
    pub direction: f64,
    /// Its parameters: those of the wind sea, if there is a swell. Not read for a measured spectrum.
    pub state: SeaState,
    /// A swell on top of that; none if its Hs is NaN. Not read for a measured spectrum.
    pub swell: SeaState,
    /// The ship's heading to the swell less its heading to the wind sea, degrees; NaN if that is not known.
    pub swell_offset: f64,
}

/// The size of one chunk of seas. The host presets zeros.
#[repr(C)]
#[derive(StableAbi)]
pub struct ChunkShape {
    /// The number of seas. 0 ends the climate.
    pub seas: usize,
    /// 0 for seas given by parameters; for measured spectra, the number of frequency bands.
    pub frequencies: usize,
    /// For measured directional spectra, the number of directions; otherwise 0.
    pub directions: usize,
    /// About how many chunks follow, for a progress bar; 0 if that is not known.
    pub remaining: usize,
}

/// The host's buffers for one chunk, in the sizes of its shape. One of size 0 must not be touched.
#[repr(C)]
#[derive(StableAbi)]
pub struct ChunkBuffers {
    /// The seas.
    pub seas: *mut Sea,
    /// The edges of the frequency bands in rad/s, rising: one more than there are bands.
    pub edges: *mut f64,
    /// Directions as offsets from each sea's mean direction, in degrees and in the sense of headings.
    pub offsets: *mut f64,
    /// Variance in each band, m^2, by sea, then direction if there are any, then band. It is taken as
    /// spread evenly over the band.
    pub variance: *mut f64,
}

/// "climate/1": weighted seas, in chunks, so that a long record need not fit in memory. The host calls
/// `open`, then `shape` and `fill` for index 0, 1, 2 and on until a chunk is empty, then `close`. It may
/// make several passes. Calls with one cursor do not overlap. They may come from different threads, unless
/// the provider is `single_threaded`.
#[repr(C)]
#[derive(StableAbi)]
pub struct ClimateTable {
    /// Starts a pass. If null, the cursor is null.
    pub open: Option<
        unsafe extern "C" fn(instance: *const Opaque, call: *const Call, cursor: *mut *mut Opaque) -> Status,
    >,
    /// Gives the size of the next chunk.
    pub shape: Option<
        unsafe extern "C" fn(
            instance: *const Opaque,
            call: *const Call,
            cursor: *mut Opaque,
            index: usize,
            shape: *mut ChunkShape,
        ) -> Status,
    >,
    /// Writes that chunk.
    pub fill: Option<
        unsafe extern "C" fn(
            instance: *const Opaque,
            call: *const Call,
            cursor: *mut Opaque,
            index: usize,
            buffers: *const ChunkBuffers,
        ) -> Status,
    >,
    /// Ends a pass, finished or not, before the instance is destroyed. May be null.
    pub close: Option<unsafe extern "C" fn(cursor: *mut Opaque)>,
}
