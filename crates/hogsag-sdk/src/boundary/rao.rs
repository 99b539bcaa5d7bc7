//! The C table of RAO sources.

use super::call::{guard, write};
use super::convert::{c_string, slice_mut};
use crate::{Description, Error, Parameters, Provider, Rao, RaoSource, Result};
use hogsag_abi::{self as abi, Call, Opaque, Status};
use std::ffi::CString;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// A source with its RAOs, which are computed at the first call. Each is freed as it is handed over, so that the
/// provider and the host never both hold them all.
pub(super) struct Cached<P> {
    source: P,
    entries: Mutex<Vec<Option<Entry>>>,
}

struct Entry {
    rao: Rao,
    response: CString,
    unit: CString,
}

impl<P: Provider> Provider for Cached<P> {
    fn describe() -> Description {
        P::describe()
    }

    fn new(parameters: &Parameters) -> Result<Self> {
        P::new(parameters).map(Self::of)
    }
}

impl<P> Cached<P> {
    pub(super) fn of(source: P) -> Self {
        Self { source, entries: Mutex::default() }
    }
}

impl<P: RaoSource> Cached<P> {
    /// The RAOs, computed again if the one at `index` has been handed over.
    fn entries_with(&self, index: usize) -> Result<MutexGuard<'_, Vec<Option<Entry>>>> {
        let mut entries = self.entries.lock().unwrap_or_else(PoisonError::into_inner);
        if entries.get(index).is_none_or(Option::is_none) {
            let entry =
                |rao: Rao| Entry { response: c_string(&rao.response), unit: c_string(&rao.unit), rao };
            *entries = self.source.raos()?.into_iter().map(entry).map(Some).collect();
        }
        Ok(entries)
    }
}

fn absent(index: usize) -> Error {
    Error::new(format!("it has no RAO number {index}"))
}

pub(super) const fn table<P: RaoSource>() -> abi::RaoTable {
    abi::RaoTable { count: Some(count::<P>), shape: Some(shape::<P>), fill: Some(fill::<P>) }
}

unsafe extern "C" fn count<P: RaoSource>(
    instance: *const Opaque,
    call: *const Call,
    count: *mut usize,
) -> Status {
    // SAFETY: the host's promise for a call.
    unsafe {
        guard(call, || (*instance.cast::<Cached<P>>()).entries_with(0).map(|entries| *count = entries.len()))
    }
}

unsafe extern "C" fn shape<P: RaoSource>(
    instance: *const Opaque,
    call: *const Call,
    index: usize,
    shape: *mut abi::RaoShape,
) -> Status {
    // SAFETY: the host's promise for a call. The text lives until `fill`, which is a later call.
    unsafe {
        guard(call, || {
            let entries = (*instance.cast::<Cached<P>>()).entries_with(index)?;
            let Entry { rao, response, unit } =
                entries.get(index).and_then(Option::as_ref).ok_or_else(|| absent(index))?;
            let [reference_x, reference_y] = rao.reference.unwrap_or([f64::NAN; 2]);
            *shape = abi::RaoShape {
                response: response.as_ptr(),
                unit: unit.as_ptr(),
                speed: rao.speed,
                depth: rao.depth,
                gravity: rao.gravity,
                symmetry: rao.symmetry.into(),
                has_phase: rao.phase.is_some().into(),
                reference_x,
                reference_y,
                headings: rao.headings.len(),
                frequencies: rao.omega.len(),
            };
            Ok(())
        })
    }
}

unsafe extern "C" fn fill<P: RaoSource>(
    instance: *const Opaque,
    call: *const Call,
    index: usize,
    buffers: *const abi::RaoBuffers,
) -> Status {
    // SAFETY: the host's promise for a call. Its buffers have the sizes that `shape` gave for this index.
    unsafe {
        guard(call, || {
            let (mut entries, buffers) = ((*instance.cast::<Cached<P>>()).entries_with(index)?, &*buffers);
            let rao = entries.get_mut(index).and_then(Option::take).ok_or_else(|| absent(index))?.rao;
            let size = rao.headings.len() * rao.omega.len();
            write(slice_mut(buffers.headings, rao.headings.len()), &rao.headings, "headings")?;
            write(slice_mut(buffers.omega, rao.omega.len()), &rao.omega, "frequencies")?;
            write(slice_mut(buffers.amplitude, size), &rao.amplitude, "amplitudes")?;
            rao.phase.iter().try_for_each(|phase| write(slice_mut(buffers.phase, size), phase, "phases"))
        })
    }
}
