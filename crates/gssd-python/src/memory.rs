//! Memory for an array's results.

use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;

/// An empty vector with room for `length` items. Where memory is short it raises `MemoryError`, and doesn't abort.
pub fn with_room<T>(length: usize) -> PyResult<Vec<T>> {
    let mut vector = Vec::new();
    if vector.try_reserve_exact(length).is_err() {
        return Err(PyMemoryError::new_err(format!("there is not enough memory for {length} states")));
    }
    #[cfg(target_os = "linux")]
    ask_for_huge_pages(vector.spare_capacity_mut());
    Ok(vector)
}

/// Asks Linux to back a large block with huge pages, as NumPy does for its arrays. Otherwise the first touch of each
/// small page adds a fifth to the time of a (T, p) array.
#[cfg(target_os = "linux")]
fn ask_for_huge_pages<T>(block: &mut [T]) {
    const HUGE_PAGE: usize = 2 << 20;
    let start = block.as_mut_ptr().cast::<u8>();
    let skipped = start.align_offset(HUGE_PAGE);
    let length = size_of_val(block).saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
    if length > 0 {
        // SAFETY: The range lies inside `block`, and this advice changes none of its contents. A refusal does no harm.
        unsafe { libc::madvise(start.add(skipped).cast(), length, libc::MADV_HUGEPAGE) };
    }
}
