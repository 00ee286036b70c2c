//! The two inner loops on permutations in AVX2, chosen at run time. Each returns `None` where it does not apply, and
//! the caller then takes the plain path.
//!
//! A set of up to 128 genes fits a register, so no gene has to be marked in memory. This is the only unsafe code in
//! the product; `docs/performance.md` has what it gains.
#![allow(unsafe_code)]

/// Whether `genes` are the numbers `0..len` in some order.
#[inline]
pub fn is_permutation(genes: &[u32]) -> Option<bool> {
    #[cfg(target_arch = "x86_64")]
    if avx2::serves(genes) {
        // SAFETY: the processor has the features.
        return Some(unsafe { avx2::set_of(genes) } == u128::MAX >> (128 - genes.len()));
    }
    let _ = genes;
    None
}

/// Writes to the front of `out`, which is as long as `genes`, those that are not in `taken`.
#[inline]
pub fn sift(genes: &[u32], taken: &[u32], out: &mut [u32]) -> Option<()> {
    #[cfg(target_arch = "x86_64")]
    if avx2::serves(genes) {
        // SAFETY: the processor has the features.
        unsafe { avx2::sift(genes, taken, out) };
        return Some(());
    }
    let _ = (genes, taken, out);
    None
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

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

    #[inline]
    pub fn serves(genes: &[u32]) -> bool {
        (8..=128).contains(&genes.len()) && is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt")
    }

    #[inline]
    fn vector(genes: [u32; 8]) -> __m256i {
        // SAFETY: both are 32 bytes, and any bits are valid for both.
        unsafe { transmute(genes) }
    }

    /// A bit for each gene below 128.
    #[inline]
    #[target_feature(enable = "avx2")]
    pub fn set_of(genes: &[u32]) -> u128 {
        let Some(last) = genes.last_chunk() else {
            return genes.iter().fold(0, |set, &gene| set | 1_u128.unbounded_shl(gene));
        };
        // Each lane gathers its own part of each 32-bit word. A shift by 32 or more gives 0.
        let mut words = [_mm256_setzero_si256(); 4];
        let mut add = |block: &[u32; 8]| {
            for (word, first) in words.iter_mut().zip([0, 32, 64, 96]) {
                let shifts = _mm256_xor_si256(vector(*block), _mm256_set1_epi32(first));
                *word = _mm256_or_si256(*word, _mm256_sllv_epi32(_mm256_set1_epi32(1), shifts));
            }
        };
        genes.as_chunks().0.iter().for_each(&mut add);
        add(last);

        let join = |a, b| _mm256_or_si256(_mm256_unpacklo_epi32(a, b), _mm256_unpackhi_epi32(a, b));
        let (low, high) = (join(words[0], words[1]), join(words[2], words[3]));
        let halves = _mm256_or_si256(_mm256_unpacklo_epi64(low, high), _mm256_unpackhi_epi64(low, high));
        let set = _mm_or_si128(_mm256_castsi256_si128(halves), _mm256_extracti128_si256::<1>(halves));
        u128::from(_mm_extract_epi64::<1>(set) as u64) << 64 | u128::from(_mm_cvtsi128_si64(set) as u64)
    }

    #[target_feature(enable = "avx2,popcnt")]
    pub fn sift(genes: &[u32], taken: &[u32], out: &mut [u32]) {
        let taken = set_of(taken);
        let words = _mm256_set_epi64x(0, 0, (taken >> 64) as i64, taken as i64);
        let (blocks, rest) = genes.as_chunks();
        let mut count = 0;
        for &block in blocks {
            let block = vector(block);
            let word = _mm256_permutevar8x32_epi32(words, _mm256_srli_epi32::<5>(block));
            let as_sign = _mm256_sllv_epi32(word, _mm256_andnot_si256(block, _mm256_set1_epi32(31)));
            let is_taken = _mm256_movemask_ps(_mm256_castsi256_ps(as_sign)) as u8;
            let lanes = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(CLEAR_BITS[usize::from(is_taken)] as i64));
            // SAFETY: as in `vector`.
            let free: [u32; 8] = unsafe { transmute(_mm256_permutevar8x32_epi32(block, lanes)) };
            out[count..count + 8].copy_from_slice(&free);
            count += is_taken.count_zeros() as usize;
        }
        for &gene in rest {
            out[count] = gene;
            count += usize::from(taken.wrapping_shr(gene) & 1 == 0);
        }
    }
}
