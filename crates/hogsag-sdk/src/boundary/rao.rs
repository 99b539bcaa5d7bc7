//! The C table of RAO sources.

use super::call::{guard, write};
use super::convert::{c_string, slice_mut};
use crate::{Description, Error, Parameters, Provider, Rao, RaoSource, Result};
use hogsag_abi::{self as abi, Call, Opaque, Status};
use std::ffi::CString;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// A source with its RAOs, which are computed when they are counted. Each is freed as it is handed over, so that the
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
    fn entries(&self) -> MutexGuard<'_, Vec<Option<Entry>>> {
        self.entries.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Computes the RAOs, and returns their number.
    fn compute(&self) -> Result<usize> {
        let entry = |rao: Rao| Entry { response: c_string(&rao.response), unit: c_string(&rao.unit), rao };
        let entries: Vec<_> = self.source.raos()?.into_iter().map(entry).map(Some).collect();
        let count = entries.len();
        *self.entries() = entries;
        Ok(count)
    }
}

fn absent(index: usize) -> Error {
    Error::new(format!("it has no RAO number {index}"))
}

pub(super) const fn table<P: RaoSource>() -> abi::RaoTable {
    abi::RaoTable {
        flags: Some(flags),
        count: Some(count::<P>),
        shape: Some(shape::<P>),
        fill: Some(fill::<P>),
    }
}

extern "C" fn flags(_: *const Opaque) -> u32 {
    abi::HOGSAG_IN_PARALLEL
}

unsafe extern "C" fn count<P: RaoSource>(
    instance: *const Opaque,
    call: *const Call,
    count: *mut usize,
) -> Status {
    // SAFETY: the host's promise for a call.
    unsafe { guard(call, || (*instance.cast::<Cached<P>>()).compute().map(|number| *count = number)) }
}

unsafe extern "C" fn shape<P: RaoSource>(
    instance: *const Opaque,
    call: *const Call,
    index: usize,
    shape: *mut abi::RaoShape,
) -> Status {
    // SAFETY: the host's promise for a call. The text lives until this index's `fill`, which is a later call.
    unsafe {
        guard(call, || {
            let entries = (*instance.cast::<Cached<P>>()).entries();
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
            let entry = (*instance.cast::<Cached<P>>()).entries().get_mut(index).and_then(Option::take);
            let (rao, buffers) = (entry.ok_or_else(|| absent(index))?.rao, &*buffers);
            let size = rao.headings.len() * rao.omega.len();
            write(slice_mut(buffers.headings, rao.headings.len()), &rao.headings, "headings")?;
            write(slice_mut(buffers.omega, rao.omega.len()), &rao.omega, "frequencies")?;
            write(slice_mut(buffers.amplitude, size), &rao.amplitude, "amplitudes")?;
            rao.phase.iter().try_for_each(|phase| write(slice_mut(buffers.phase, size), phase, "phases"))
        })
    }
}
