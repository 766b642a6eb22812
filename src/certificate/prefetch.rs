//! Loading memory before it is needed. In a graph larger than the cache, a test mostly waits for memory.

/// Starts to load `LINES` cache lines from `items[index]` on. The index may be out of range.
#[inline(always)]
pub(crate) fn prefetch<const LINES: usize, T>(items: &[T], index: usize) {
    #[cfg(target_arch = "x86_64")]
    for line in 0..LINES {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        let address = items.as_ptr().wrapping_add(index).cast::<i8>().wrapping_add(64 * line);
        // SAFETY: every x86-64 processor has this instruction, which accepts any address and reads nothing.
        unsafe { _mm_prefetch(address, _MM_HINT_T0) };
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = (items, index);
}
