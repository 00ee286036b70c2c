//! Many tosses of a coin for one draw.

use crate::Rng;
use crate::rng::split_mix;

/// For each byte its bits, lowest first.
static SPREAD: [[bool; 8]; 256] = {
    let (mut table, mut entry) = ([[false; 8]; 256], 0);
    while entry < 256 * 8 {
        table[entry / 8][entry % 8] = (entry / 8) >> (entry % 8) & 1 == 1;
        entry += 1;
    }
    table
};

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

    /// [`Coins::word`], a flag a coin.
    #[inline]
    pub fn flags(self, number: usize) -> [[bool; 8]; 8] {
        self.word(number).to_le_bytes().map(|byte| SPREAD[usize::from(byte)])
    }
}
