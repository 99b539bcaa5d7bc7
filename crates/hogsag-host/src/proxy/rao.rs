//! RAO sources.

use super::{room, unwritten};
use crate::Instance;
use crate::instance::lock;
use hogsag_abi as abi;
use hogsag_sdk::boundary::optional_text;
use hogsag_sdk::{GRAVITY, Rao, RaoSource, Result, Symmetry};
use hogsag_simd::vectorised;
use std::ptr;

struct Proxy<'a> {
    instance: &'a Instance,
    table: &'static abi::RaoTable,
}

impl Instance {
    /// This instance as a source of RAOs, if it is one.
    pub fn rao_source(&self) -> Result<impl RaoSource> {
        Ok(Proxy { instance: self, table: self.table()? })
    }
}

impl RaoSource for Proxy<'_> {
    fn raos(&self) -> Result<Vec<Rao>> {
        // The ABI promises that calls on one instance do not overlap.
        let _turn = lock(&self.instance.reading);
        let (function, mut count) = (self.instance.required(self.table.count, "count")?, 0);
        // SAFETY: `count` is valid for the call.
        self.instance.call(|raw, call| unsafe { function(raw, call, &mut count) })?;
        if count == 0 {
            return Err(self.instance.misbehaved("it gave no RAO"));
        }
        let mut phase = Vec::new();
        // The count is only the provider's word.
        let mut raos = Vec::with_capacity(count.min(1 << 20));
        for index in 0..count {
            raos.push(self.read(index, &mut phase)?);
        }
        Ok(raos)
    }
}

impl Proxy<'_> {
    /// A provider with no phases may still write to their buffer, `phase`, which such RAOs share.
    fn read(&self, index: usize, phase: &mut Vec<f64>) -> Result<Rao> {
        let mut rao = self.blank(index)?;
        let fill = self.instance.required(self.table.fill, "fill")?;
        if rao.phase.is_some() {
            phase.clear();
        }
        phase.resize(rao.amplitude.len(), f64::NAN);
        let buffers = abi::RaoBuffers {
            headings: rao.headings.as_mut_ptr(),
            omega: rao.omega.as_mut_ptr(),
            amplitude: rao.amplitude.as_mut_ptr(),
            phase: phase.as_mut_ptr(),
        };
        // SAFETY: the buffers have the sizes of this index's shape.
        self.instance.call(|raw, call| unsafe { fill(raw, call, index, &buffers) })?;
        rao.phase = rao.phase.map(|_| std::mem::take(phase));
        let checked = vectorised(
            #[inline(always)]
            |_| rao.check(),
        );
        checked.map_err(|error| self.instance.misbehaved(&error.details().message))?;
        Ok(rao)
    }

    /// An RAO with the shape of this index, and NaN for its values.
    fn blank(&self, index: usize) -> Result<Rao> {
        let function = self.instance.required(self.table.shape, "shape")?;
        let mut shape = abi::RaoShape {
            response: ptr::null(),
            unit: ptr::null(),
            speed: f64::NAN,
            depth: f64::INFINITY,
            gravity: GRAVITY,
            symmetry: abi::HOGSAG_ASYMMETRIC,
            has_phase: 0,
            reference_x: f64::NAN,
            reference_y: f64::NAN,
            headings: 0,
            frequencies: 0,
        };
        let mut text = [None, None];
        // SAFETY: `shape` is valid for the call, and its text is copied before any other call can change it.
        self.instance.call(|raw, call| unsafe {
            let status = function(raw, call, index, &mut shape);
            if status == abi::HOGSAG_OK {
                text = [optional_text(shape.response), optional_text(shape.unit)];
            }
            status
        })?;
        let fault = |what: &str| self.instance.misbehaved(format!("its RAO number {index} has {what}"));
        let [Some(response), Some(unit)] = text else { return Err(fault("no name or no unit")) };
        let size =
            room([shape.headings, shape.frequencies]).ok_or_else(|| fault("too many values to hold"))?;
        let [headings, omega, amplitude] = [shape.headings, shape.frequencies, size].map(unwritten);
        let mut rao = Rao::new("", "", headings, omega, amplitude);
        (rao.response, rao.unit) = (response, unit);
        (rao.speed, rao.depth, rao.gravity) = (shape.speed, shape.depth, shape.gravity);
        let symmetry = [Symmetry::Even, Symmetry::Odd, Symmetry::None]
            .into_iter()
            .find(|&s| u32::from(s) == shape.symmetry);
        rao.symmetry = symmetry.ok_or_else(|| fault("an unknown symmetry"))?;
        rao.reference =
            Some([shape.reference_x, shape.reference_y]).filter(|point| point.iter().all(|x| x.is_finite()));
        rao.phase = (shape.has_phase != 0).then(Vec::new);
        Ok(rao)
    }
}
