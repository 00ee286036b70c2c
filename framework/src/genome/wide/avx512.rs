//! The loops that gain from AVX-512.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::avx2::{LONG, SHORT, short_set};
use crate::genome::coins::Coins;
use crate::genome::taken::Taken;

#[target_feature(enable = "avx512bw,avx512dq,avx512vl,popcnt")]
pub fn run<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[target_feature(enable = "avx512bw,popcnt")]
pub fn sift(genes: &[u32], taken: Taken<'_>, out: &mut [u32]) -> Option<()> {
    let [low, high] = match genes.len() {
        len if len <= SHORT => [_mm512_zextsi128_si512(short_set(taken.genes)), _mm512_setzero_si512()],
        len if len <= LONG => long_set(taken),
        _ => return None,
    };
    let sifted = |block, lanes| {
        let word = _mm512_permutex2var_epi32(low, _mm512_srli_epi32::<5>(block), high);
        let is_free = _mm512_mask_testn_epi32_mask(lanes, _mm512_rorv_epi32(word, block), _mm512_set1_epi32(1));
        (_mm512_maskz_compress_epi32(is_free, block), is_free.count_ones() as usize)
    };
    let (out, (blocks, rest)) = (&mut out[..genes.len()], genes.as_chunks::<16>());
    let mut count = 0;
    for block in blocks {
        // SAFETY: `count` is at most the number of genes before this block, so `out` has room for a whole one.
        unsafe {
            let (free, more) = sifted(_mm512_loadu_epi32(block.as_ptr().cast()), u16::MAX);
            _mm512_storeu_epi32(out.as_mut_ptr().add(count).cast(), free);
            count += more;
        }
    }
    let lanes = (1 << rest.len()) - 1;
    // SAFETY: likewise, `out` has room for the rest. The other lanes are neither read nor written.
    unsafe {
        let (free, _) = sifted(_mm512_maskz_loadu_epi32(lanes, rest.as_ptr().cast()), lanes);
        _mm512_mask_storeu_epi32(out.as_mut_ptr().add(count).cast(), lanes, free);
    }
    Some(())
}

/// A bit for each gene.
#[inline]
#[target_feature(enable = "avx512bw")]
fn long_set(taken: Taken<'_>) -> [__m512i; 2] {
    let mut marks = [false; LONG];
    taken.mark(&mut marks, |gene| gene as usize % LONG);
    let mut set = [0; LONG / 64];
    for (word, marks) in set.iter_mut().zip(marks.as_chunks::<64>().0) {
        *word = _mm512_test_epi8_mask(load(marks), load(marks));
    }
    // SAFETY: both are 128 bytes, and any bits are valid for both.
    unsafe { transmute(set) }
}

/// Up to 64 flags, and zeros after them.
#[inline]
#[target_feature(enable = "avx512bw")]
fn load(flags: &[bool]) -> __m512i {
    // SAFETY: it reads only the lanes that `flags` has.
    unsafe { _mm512_maskz_loadu_epi8(lanes_of(flags), flags.as_ptr().cast()) }
}

#[inline(always)]
fn lanes_of(flags: &[bool]) -> u64 {
    if flags.len() < 64 { (1 << flags.len()) - 1 } else { u64::MAX }
}

#[target_feature(enable = "avx512bw,avx512dq")]
pub fn exchange([mother, father]: [&[bool]; 2], [first, second]: [&mut [bool]; 2], coins: Coins) -> Option<()> {
    const WORDS: usize = 16;
    let cross = |mother: &[bool], father: &[bool], first: &mut [bool], second: &mut [bool], coins: u64| {
        let (one, other) = (load(mother), load(father));
        for (child, kept, given) in [(first, one, other), (second, other, one)] {
            let flags = _mm512_mask_blend_epi8(coins, kept, given);
            // SAFETY: it writes only the lanes that `child` has, and each is 0 or 1.
            unsafe { _mm512_mask_storeu_epi8(child.as_mut_ptr().cast(), lanes_of(child), flags) };
        }
    };
    let len = mother.len();
    let (mother, father) = (mother.as_chunks::<64>(), father[..len].as_chunks::<64>());
    let (first, second) = (first[..len].as_chunks_mut::<64>(), second[..len].as_chunks_mut::<64>());
    let mut words = [0; WORDS];
    for start in (0..len / 64).step_by(WORDS) {
        for (word, block) in words.iter_mut().zip(start..) {
            *word = coins.word(block);
        }
        let parents = mother.0[start..].iter().zip(&father.0[start..]);
        let children = first.0[start..].iter_mut().zip(&mut second.0[start..]);
        for (((mother, father), (first, second)), &coins) in parents.zip(children).zip(&words) {
            cross(mother, father, first, second, coins);
        }
    }
    cross(mother.1, father.1, first.1, second.1, coins.word(len / 64));
    Some(())
}

#[inline]
#[target_feature(enable = "avx512bw")]
pub fn count_ones(bits: &[bool]) -> usize {
    let zero = _mm512_setzero_si512();
    let (blocks, rest) = bits.as_chunks::<64>();
    let (fours, singles) = blocks.as_chunks::<4>();
    let mut last = load(rest);
    for block in singles {
        last = _mm512_add_epi8(last, load(block));
    }
    let mut sums = _mm512_sad_epu8(last, zero);
    for [a, b, c, d] in fours {
        let four = _mm512_add_epi8(_mm512_add_epi8(load(a), load(b)), _mm512_add_epi8(load(c), load(d)));
        sums = _mm512_add_epi64(sums, _mm512_sad_epu8(four, zero));
    }
    _mm512_reduce_add_epi64(sums) as usize
}
