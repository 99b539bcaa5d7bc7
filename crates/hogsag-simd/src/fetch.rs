//! Hints that memory will soon be read. The processor drops those that come many at once.

/// The bytes in a cache line.
const LINE: usize = 64;

/// Starts to bring a small `value` into the cache, and does not wait for it.
#[inline(always)]
pub fn fetch<T: ?Sized>(value: &T) {
    let first = std::ptr::from_ref(value).cast::<u8>();
    (0..size_of_val(value).div_ceil(LINE)).for_each(|line| fetch_line(first.wrapping_add(LINE * line)));
}

/// The same for the line at `_place`, if there is one.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn fetch_line<T>(_place: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has the instruction. It cannot fault at any address, or change a value.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T1>(_place.cast());
    }
}
