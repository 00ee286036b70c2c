//! The loops themselves. Each returns `None` for a size that it does not serve.
//!
//! A set of genes is held in registers, a bit a gene, so that eight genes are looked up at once.

use std::arch::x86_64::*;
use std::mem::transmute;

use crate::genome::coins::Coins;
use crate::genome::taken::Taken;

/// The most genes whose set is gathered in registers. Longer ones are first marked in memory.
pub const SHORT: usize = 128;
/// The most genes whose set fits four registers. With more, a lookup costs as much as on the plain path.
pub const LONG: usize = 1024;

/// For each byte, the places of its clear bits, lowest first, a place to a byte.
static CLEAR_BITS: [u64; 256] = {
    let (mut table, mut entry) = ([0; 256], 0);
    while entry < 256 * 8 {
        let (byte, place) = (entry / 8, 7 - entry % 8);
        if byte >> place & 1 == 0 {
            table[byte] = table[byte] << 8 | place as u64;
        }
        entry += 1;
    }
    table
};

#[target_feature(enable = "avx2,popcnt")]
pub fn run<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[inline(always)]
fn from_words(words: [u32; 8]) -> __m256i {
    // SAFETY: both are 32 bytes, and any bits are valid for both.
    unsafe { transmute(words) }
}

#[inline(always)]
fn to_words(vector: __m256i) -> [u32; 8] {
    // SAFETY: as in `from_words`.
    unsafe { transmute(vector) }
}

#[inline(always)]
fn to_number(vector: __m128i) -> u128 {
    // SAFETY: both are 16 bytes, and any bits are valid for both.
    unsafe { transmute(vector) }
}

#[inline(always)]
fn from_flags(flags: [bool; 32]) -> __m256i {
    // SAFETY: both are 32 bytes, and any bits are valid for a vector.
    unsafe { transmute(flags) }
}

#[inline]
#[target_feature(enable = "avx2")]
pub fn is_permutation(genes: &[u32]) -> Option<bool> {
    (8..=SHORT).contains(&genes.len()).then(|| to_number(short_set(genes)) == u128::MAX >> (SHORT - genes.len()))
}

/// A bit for each gene below [`SHORT`].
#[inline]
#[target_feature(enable = "avx2")]
pub fn short_set(genes: &[u32]) -> __m128i {
    let Some(last) = genes.last_chunk() else {
        let set = genes.iter().fold(0, |set, &gene| set | 1_u128.unbounded_shl(gene));
        return _mm_set_epi64x((set >> 64) as i64, set as i64);
    };
    // Each lane gathers its own part of each 32-bit word. A shift by 32 or more gives 0.
    let mut words = [_mm256_setzero_si256(); 4];
    let mut add = |block: &[u32; 8]| {
        for (word, first) in words.iter_mut().zip([0, 32, 64, 96]) {
            let shifts = _mm256_xor_si256(from_words(*block), _mm256_set1_epi32(first));
            *word = _mm256_or_si256(*word, _mm256_sllv_epi32(_mm256_set1_epi32(1), shifts));
        }
    };
    genes.as_chunks().0.iter().for_each(&mut add);
    add(last);

    let join = |a, b| _mm256_or_si256(_mm256_unpacklo_epi32(a, b), _mm256_unpackhi_epi32(a, b));
    let (low, high) = (join(words[0], words[1]), join(words[2], words[3]));
    let halves = _mm256_or_si256(_mm256_unpacklo_epi64(low, high), _mm256_unpackhi_epi64(low, high));
    _mm_or_si128(_mm256_castsi256_si128(halves), _mm256_extracti128_si256::<1>(halves))
}

/// A bit for each gene, in `WORDS` words.
#[inline]
#[target_feature(enable = "avx2")]
fn long_set<const WORDS: usize>(taken: Taken<'_>) -> [u32; WORDS] {
    let mut marks = [[false; 32]; WORDS];
    taken.mark(marks.as_flattened_mut(), |gene| gene as usize % (32 * WORDS));
    let mut set = [0; WORDS];
    for (word, marks) in set.iter_mut().zip(&marks) {
        *word = _mm256_movemask_epi8(_mm256_slli_epi32::<7>(from_flags(*marks))) as u32;
    }
    set
}

#[target_feature(enable = "avx2,popcnt")]
pub fn sift(genes: &[u32], taken: Taken<'_>, out: &mut [u32]) -> Option<()> {
    // A gene's bits 5 to 7 choose a word in a register, and bits 8 and 9 the register.
    let within =
        |words: &[u32; 8], block| _mm256_permutevar8x32_epi32(from_words(*words), _mm256_srli_epi32::<5>(block));
    let by_sign = |signs, clear, set| {
        let [clear, set, signs] = [_mm256_castsi256_ps(clear), _mm256_castsi256_ps(set), _mm256_castsi256_ps(signs)];
        _mm256_castps_si256(_mm256_blendv_ps(clear, set, signs))
    };
    match genes.len() {
        len if len <= SHORT => {
            let set = to_words(_mm256_zextsi128_si256(short_set(taken.genes)));
            keep_others(genes, &set, |block| within(&set, block), out);
        }
        len if len <= 256 => {
            let set = long_set(taken);
            keep_others(genes, &set, |block| within(&set, block), out);
        }
        len if len <= LONG => {
            let set = long_set::<32>(taken);
            let parts = set.as_chunks().0;
            let word = |block| {
                let (eighth, ninth) = (_mm256_slli_epi32::<23>(block), _mm256_slli_epi32::<22>(block));
                let half =
                    |first: usize| by_sign(eighth, within(&parts[first], block), within(&parts[first + 1], block));
                by_sign(ninth, half(0), half(2))
            };
            keep_others(genes, &set, word, out);
        }
        _ => return None,
    }
    Some(())
}

/// Writes to `out` the `genes` that are not in `set`. `word` gives the word of the set for each gene of a block.
#[inline]
#[target_feature(enable = "avx2,popcnt")]
fn keep_others<const WORDS: usize>(
    genes: &[u32],
    set: &[u32; WORDS],
    word: impl Fn(__m256i) -> __m256i,
    out: &mut [u32],
) {
    let (blocks, rest) = genes.as_chunks();
    let mut count = 0;
    for &block in blocks {
        let block = from_words(block);
        let as_sign = _mm256_sllv_epi32(word(block), _mm256_andnot_si256(block, _mm256_set1_epi32(31)));
        let is_taken = _mm256_movemask_ps(_mm256_castsi256_ps(as_sign)) as u8;
        let lanes = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(CLEAR_BITS[usize::from(is_taken)] as i64));
        out[count..count + 8].copy_from_slice(&to_words(_mm256_permutevar8x32_epi32(block, lanes)));
        count += is_taken.count_zeros() as usize;
    }
    for &gene in rest {
        out[count] = gene;
        count += usize::from(set[gene as usize / 32 % WORDS].wrapping_shr(gene) & 1 == 0);
    }
}

#[target_feature(enable = "avx2")]
pub fn exchange([mother, father]: [&[bool]; 2], [first, second]: [&mut [bool]; 2], coins: Coins) -> Option<()> {
    let len = mother.len();
    let last = len.checked_sub(64)?;
    let (father, first, second) = (&father[..len], &mut first[..len], &mut second[..len]);
    // Each byte of the coins goes to eight flags, and each of those keeps its own bit.
    let bytes = |byte: i64| byte * 0x0101_0101_0101_0101;
    let own_bit = _mm256_set1_epi64x(0x8040_2010_0804_0201_u64 as i64);
    let mut cross = |at: usize, coins: u64| {
        for (at, byte) in [(at, 0), (at + 32, 4)] {
            let spread = _mm256_setr_epi64x(bytes(byte), bytes(byte + 1), bytes(byte + 2), bytes(byte + 3));
            let coins = _mm256_and_si256(_mm256_shuffle_epi8(_mm256_set1_epi64x(coins as i64), spread), own_bit);
            let load = |parent: &[bool]| from_flags(parent[at..at + 32].as_chunks().0[0]);
            let (one, other) = (load(mother), load(father));
            let flips = _mm256_and_si256(_mm256_xor_si256(one, other), _mm256_cmpeq_epi8(coins, own_bit));
            for (child, parent) in [(&mut *first, one), (&mut *second, other)] {
                // SAFETY: each byte is one parent's flag, and so is 0 or 1.
                let flags: [bool; 32] = unsafe { transmute(_mm256_xor_si256(parent, flips)) };
                child[at..at + 32].copy_from_slice(&flags);
            }
        }
    };
    for block in 0..len / 64 {
        cross(64 * block, coins.word(block));
    }
    if let over @ 1.. = len % 64 {
        // The last block overlaps the one before, and uses those coins again.
        cross(last, coins.word(len / 64 - 1) >> over | coins.word(len / 64) << (64 - over));
    }
    Some(())
}
