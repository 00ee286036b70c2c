//! Many tosses of a coin for one draw.

use crate::Rng;
use crate::rng::split_mix;

/// As many words of 64 coins as are wanted. None depends on the one before, so a processor can make several at once.
#[derive(Clone, Copy)]
pub(super) struct Coins(u64);

impl Coins {
    #[inline]
    pub fn new(rng: &mut Rng) -> Self {
        Self(rng.bits())
    }

    /// The coins from the place 64 × `number` on, lowest bit first.
    #[inline(always)]
    pub fn word(self, number: usize) -> u64 {
        split_mix(self.0, number)
    }
}
