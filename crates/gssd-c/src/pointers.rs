//! The caller's pointers, checked as far as they can be. Each function here needs the crate's contract kept.

use std::ffi::{CStr, c_char};
use std::ops::Range;

use crate::status::{Failure, NULL_POINTER};

#[inline]
fn check<T>(name: &str, pointer: *const T) -> Result<(), Failure> {
    if pointer.is_null() {
        Err(Failure::new(NULL_POINTER, format!("{name} is a null pointer")))
    } else if !pointer.is_aligned() {
        Err(Failure::bad_input(format!("{name} is not aligned to {} bytes", align_of::<T>())))
    } else {
        Ok(())
    }
}

#[inline]
pub unsafe fn shared<'a, T>(name: &str, pointer: *const T) -> Result<&'a T, Failure> {
    check(name, pointer)?;
    // SAFETY: it is not null, so by the contract it is valid.
    Ok(unsafe { &*pointer })
}

/// A place for one result. It holds `blank` until then, so a caller who ignores a failure reads nothing stale.
#[inline]
pub unsafe fn place<'a, T>(name: &str, pointer: *mut T, blank: T) -> Result<&'a mut T, Failure> {
    check(name, pointer)?;
    // SAFETY: it is not null, so by the contract it is valid and ours alone; it is initialised before it is borrowed.
    unsafe {
        pointer.write(blank);
        Ok(&mut *pointer)
    }
}

pub unsafe fn text<'a>(name: &str, pointer: *const c_char) -> Result<&'a str, Failure> {
    check(name, pointer)?;
    // SAFETY: it is not null, so by the contract it is a string with a closing zero.
    unsafe { CStr::from_ptr(pointer) }.to_str().map_err(|_| Failure::bad_input(format!("{name} is not in UTF-8")))
}

/// The arrays of one call. Rust may not hold an output that overlaps anything else, and an input
/// overwritten half-way would give wrong values, so that is refused.
#[derive(Default)]
pub struct Arrays {
    /// The addresses of the first few arrays, and whether each is written; most calls then allocate nothing.
    first: [(Range<usize>, bool); 8],
    rest: Vec<(Range<usize>, bool)>,
    count: usize,
}

impl Arrays {
    pub unsafe fn input<'a, T>(&mut self, name: &str, pointer: *const T, length: usize) -> Result<&'a [T], Failure> {
        if length == 0 {
            return Ok(&[]);
        }
        self.claim(name, pointer, length, false)?;
        // SAFETY: by the contract it has `length` items, and `claim` found that no output overlaps them.
        Ok(unsafe { std::slice::from_raw_parts(pointer, length) })
    }

    pub unsafe fn output<'a, T>(&mut self, name: &str, pointer: *mut T, length: usize) -> Result<&'a mut [T], Failure> {
        if length == 0 {
            return Ok(&mut []);
        }
        self.claim(name, pointer, length, true)?;
        // SAFETY: by the contract it has `length` items, and `claim` found that no other array overlaps them.
        Ok(unsafe { std::slice::from_raw_parts_mut(pointer, length) })
    }

    fn claim<T>(&mut self, name: &str, pointer: *const T, length: usize, written: bool) -> Result<(), Failure> {
        check(name, pointer)?;
        let bytes = length.checked_mul(size_of::<T>()).filter(|&bytes| isize::try_from(bytes).is_ok());
        let Some(end) = bytes.and_then(|bytes| pointer.addr().checked_add(bytes)) else {
            return Err(Failure::bad_input(format!("{name} can't have {length} items: is the length negative?")));
        };
        let mut others = self.first.iter().chain(&self.rest);
        if others.any(|(other, also)| (written || *also) && other.start < end && pointer.addr() < other.end) {
            return Err(Failure::bad_input(format!("{name} overlaps another array: give each output its own")));
        }
        match self.first.get_mut(self.count) {
            Some(free) => *free = (pointer.addr()..end, written),
            None => self.rest.push((pointer.addr()..end, written)),
        }
        self.count += 1;
        Ok(())
    }
}

/// A `repr(C)` struct that starts with its size as a `u32`, and that later versions may add to.
pub trait Growable {
    /// Its size in the first version: the least that a caller can have.
    const FIRST_SIZE: usize;
    /// What it holds after a failure.
    const BLANK: Self;
}

/// The caller's struct, which may be an older and shorter one, or a newer and longer one.
pub struct Output<T> {
    pointer: *mut T,
    /// The bytes that both sides know.
    size: usize,
}

impl<T: Growable> Output<T> {
    /// Blanks the struct, so that a caller who ignores a failure reads nothing stale.
    #[inline]
    pub unsafe fn new(name: &str, pointer: *mut T) -> Result<Self, Failure> {
        // SAFETY: the contract is the same.
        let output = unsafe { Self::as_it_is(name, pointer) }?;
        output.write(T::BLANK);
        Ok(output)
    }

    #[inline]
    pub unsafe fn as_it_is(name: &str, pointer: *mut T) -> Result<Self, Failure> {
        const { assert!(T::FIRST_SIZE <= size_of::<T>()) };
        check(name, pointer)?;
        // SAFETY: it is not null, so by the contract it is some version of the struct; all start with their size.
        let size = unsafe { pointer.cast::<u32>().read() } as usize;
        if size < T::FIRST_SIZE {
            return Err(Failure::bad_input(format!("{name}->size is {size}: set it to the size of the struct")));
        }
        Ok(Self { pointer, size: size.min(size_of::<T>()) })
    }

    /// Also sets the struct's size to the bytes written, from which a newer program learns what an older library gave.
    #[inline]
    pub fn write(&self, value: T) {
        // SAFETY: the caller's struct has at least `size` bytes, as has `value`, which is a separate local.
        unsafe {
            self.pointer.cast::<u8>().copy_from_nonoverlapping((&raw const value).cast(), self.size);
            self.pointer.cast::<u32>().write(self.size as u32);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[repr(C)]
    struct Grown([u32; 3]);

    impl Growable for Grown {
        const FIRST_SIZE: usize = 8;
        const BLANK: Self = Self([0; 3]);
    }

    #[test]
    fn only_what_both_versions_know_is_written() {
        for (size, expected) in [(4, [4, 9, 9, 9]), (8, [8, 1, 9, 9]), (12, [12, 1, 2, 9]), (16, [12, 1, 2, 9])] {
            let mut theirs = [size, 9, 9, 9];
            // SAFETY: `theirs` has at least `size` bytes.
            if let Ok(output) = unsafe { Output::<Grown>::new("grown", theirs.as_mut_ptr().cast()) } {
                output.write(Grown([0, 1, 2]));
            }
            assert_eq!(theirs, expected);
        }
    }
}
