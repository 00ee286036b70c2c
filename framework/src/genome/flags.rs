//! The memory of a string of bits.

use std::fmt;
use std::ops::{Deref, DerefMut};

/// The bytes in a line of the processor's cache.
const LINE: usize = 64;

/// Flags that begin with a line of the cache, so that no vector instruction has to touch two.
pub(super) struct Flags {
    /// The flags, after some padding.
    memory: Vec<bool>,
    start: usize,
}

impl Flags {
    pub fn new(flags: &[bool]) -> Self {
        let mut memory = Vec::<bool>::with_capacity(flags.len() + LINE - 1);
        let start = memory.as_ptr().addr().wrapping_neg() % LINE;
        memory.resize(start, false);
        memory.extend_from_slice(flags);
        Self { memory, start }
    }
}

impl Deref for Flags {
    type Target = [bool];

    #[inline]
    fn deref(&self) -> &[bool] {
        &self.memory[self.start..]
    }
}

impl DerefMut for Flags {
    #[inline]
    fn deref_mut(&mut self) -> &mut [bool] {
        &mut self.memory[self.start..]
    }
}

impl Clone for Flags {
    fn clone(&self) -> Self {
        Self::new(self)
    }

    #[inline]
    fn clone_from(&mut self, source: &Self) {
        if self.len() == source.len() { self.copy_from_slice(source) } else { *self = source.clone() }
    }
}

impl PartialEq for Flags {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl Eq for Flags {}

impl fmt::Debug for Flags {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(formatter)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn copies_of_any_length_are_equal_and_aligned() {
        let mut copies = vec![Flags::new(&[true; 70]); 9];
        for flags in [&[false; 70][..], &[true, false], &[], &[true; 200]] {
            for copy in &mut copies {
                copy.clone_from(&Flags::new(flags));
                assert_eq!((&**copy, copy.as_ptr().addr() % LINE), (flags, 0));
                assert_eq!(format!("{copy:?}"), format!("{flags:?}"));
            }
        }
    }
}
