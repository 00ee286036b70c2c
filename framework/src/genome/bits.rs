use super::coins::Coins;
use super::flags::Flags;
use super::{BuiltIn, Genome, fingerprint, same_length, slice_of_genes, wide};
use crate::{Rng, Scratch};

/// A string of bits. It dereferences to `[bool]`.
#[derive(Debug, PartialEq, Eq)]
pub struct Bits {
    genes: Flags,
}

slice_of_genes!(Bits, bool);

impl Bits {
    /// `len` bits, none of them set.
    pub fn zeros(len: usize) -> Self {
        vec![false; len].into()
    }

    /// How many bits are set. It is several times as fast as counting with an iterator.
    #[inline]
    pub fn count_ones(&self) -> usize {
        wide::count_ones(self).unwrap_or_else(|| count_in_lanes(self))
    }

    /// Copies `parents` to `children`, and exchanges each bit between the two on the toss of a coin.
    #[doc(hidden)]
    #[inline]
    pub fn exchange([mother, father]: [&Self; 2], [first, second]: [&mut Self; 2], rng: &mut Rng) {
        let coins = Coins::new(rng);
        wide::exchange([mother, father], [first, second], coins)
            .unwrap_or_else(|| exchange_plainly([mother, father], [first, second], coins));
    }
}

fn count_in_lanes(bits: &[bool]) -> usize {
    wide::widened(
        #[inline(always)]
        || sum_lanes(bits),
    )
}

#[inline(always)]
fn sum_lanes(bits: &[bool]) -> usize {
    let ((blocks, rest), mut count) = (bits.as_chunks::<32>(), 0);
    // A lane of bytes can count to 255.
    for part in blocks.chunks(255) {
        let mut lanes = [0_u8; 32];
        for block in part {
            for (lane, &bit) in lanes.iter_mut().zip(block) {
                *lane += u8::from(bit);
            }
        }
        let mut sum = 0;
        for lane in lanes {
            sum += u16::from(lane);
        }
        count += usize::from(sum);
    }
    for &bit in rest {
        count += usize::from(bit);
    }
    count
}

fn exchange_plainly([mother, father]: [&[bool]; 2], [first, second]: [&mut [bool]; 2], coins: Coins) {
    let blocks = mother.chunks(64).zip(father.chunks(64)).zip(first.chunks_mut(64).zip(second.chunks_mut(64)));
    for (block, ((mother, father), (first, second))) in blocks.enumerate() {
        let coins = coins.flags(block);
        let bits = mother.iter().zip(father).zip(coins.as_flattened());
        for (((&one, &other), &coin), (first, second)) in bits.zip(first.iter_mut().zip(second)) {
            let flips = coin & (one ^ other);
            (*first, *second) = (one ^ flips, other ^ flips);
        }
    }
}

impl From<Vec<bool>> for Bits {
    fn from(genes: Vec<bool>) -> Self {
        Self { genes: Flags::new(&genes) }
    }
}

impl Genome for Bits {
    const ENCODING: &'static str = "bits";
    const BUILT_IN: Option<BuiltIn> = Some(BuiltIn::Bits);

    fn randomize(&mut self, rng: &mut Rng) {
        let coins = Coins::new(rng);
        for (block, bits) in self.chunks_mut(64).enumerate() {
            bits.copy_from_slice(&coins.flags(block).as_flattened()[..bits.len()]);
        }
    }

    #[inline]
    fn validate(&self, model: &Self, _: &mut Scratch) -> Result<(), String> {
        same_length(self.len(), model.len())
    }

    fn size(&self) -> usize {
        self.len()
    }

    #[inline]
    fn same_gene(&self, other: &Self, position: usize) -> bool {
        self[position] == other[position]
    }

    fn fingerprint(&self) -> u64 {
        fingerprint(self.chunks(64).map(|chunk| chunk.iter().fold(0, |word, &bit| word << 1 | u64::from(bit))))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    type Exchange<'a> = &'a dyn Fn([&Bits; 2], [&mut Bits; 2], &mut Rng);

    fn random(len: usize, rng: &mut Rng) -> Bits {
        let mut bits = Bits::zeros(len);
        bits.randomize(rng);
        bits
    }

    #[test]
    fn ones_are_counted_at_every_size() {
        let mut rng = Rng::new(1);
        for len in (0..200).chain([1000, 255 * 32 - 1, 255 * 32, 255 * 32 + 1, 70_000]) {
            let bits = random(len, &mut rng);
            for bits in [bits, Bits::from(vec![true; len])] {
                let ones = bits.iter().filter(|&&bit| bit).count();
                assert_eq!([bits.count_ones(), count_in_lanes(&bits), sum_lanes(&bits)], [ones; 3]);
            }
        }
    }

    #[test]
    fn all_ways_of_exchanging_follow_the_coins_bit_by_bit() {
        let mut rng = Rng::new(1);
        for len in (0..200).chain([1000, 1024, 1088, 2500]) {
            let [mother, father] = [(); 2].map(|()| random(len, &mut rng));
            let (start, mut expected) = (rng.clone(), [mother.clone(), father.clone()]);
            let coins = Coins::new(&mut rng);
            for at in (0..len).filter(|at| coins.word(at / 64) >> (at % 64) & 1 == 1) {
                (expected[0][at], expected[1][at]) = (father[at], mother[at]);
            }
            let plainly = |[one, other]: [&Bits; 2], [first, second]: [&mut Bits; 2], rng: &mut Rng| {
                exchange_plainly([one, other], [first, second], Coins::new(rng));
            };
            let narrower = |[one, other]: [&Bits; 2], [first, second]: [&mut Bits; 2], rng: &mut Rng| {
                wide::narrower_exchange([one, other], [first, second], Coins::new(rng))
                    .unwrap_or_else(|| exchange_plainly([one, other], [first, second], coins));
            };
            for exchange in [&Bits::exchange as Exchange, &narrower, &plainly] {
                let (mut children, mut own) = ([(); 2].map(|()| random(len, &mut Rng::new(2))), start.clone());
                exchange([&mother, &father], children.each_mut(), &mut own);
                assert_eq!((&children, &own), (&expected, &rng));
            }
        }
    }
}
