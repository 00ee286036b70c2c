//! Inner loops in AVX2 and AVX-512, chosen at run time. Each gives exactly the result of the plain loop that other
//! processors take.
//!
//! This module holds the only unsafe code in the product; `docs/performance.md` has what it gains.
#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;

use super::coins::Coins;
use super::taken::Taken;

/// What the processor has. Each level includes the ones before.
#[cfg(target_arch = "x86_64")]
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Plain,
    Avx2,
    Avx512,
}

#[cfg(target_arch = "x86_64")]
static LEVEL: std::sync::LazyLock<Level> = std::sync::LazyLock::new(|| {
    macro_rules! has {
        ($($feature:tt),*) => { $(is_x86_feature_detected!($feature))&&* };
    }
    // VBMI2 is not used. It leaves out the early processors that lower their clock for AVX-512.
    match (has!("avx2", "popcnt"), has!("avx512bw", "avx512dq", "avx512vl", "avx512vbmi2", "fma", "f16c")) {
        (false, _) => Level::Plain,
        (true, false) => Level::Avx2,
        (true, true) => Level::Avx512,
    }
});

/// Returns the result of a call, if the processor has the level that the function is written for.
macro_rules! return_at {
    ($level:ident, $call:expr) => {
        #[cfg(target_arch = "x86_64")]
        if *LEVEL >= Level::$level {
            // SAFETY: the processor has the features, which is all that these functions ask.
            return unsafe { $call };
        }
    };
}

/// Does `work`, which the compiler may turn into wider instructions as far as it is inlined.
///
/// Rust neither reorders nor fuses arithmetic, so the result is the same on every processor.
#[inline(always)]
pub fn widened<T>(work: impl FnOnce() -> T) -> T {
    return_at!(Avx512, avx512::run(work));
    return_at!(Avx2, avx2::run(work));
    work()
}

/// Whether `genes` are the numbers `0..len` in some order. `None` leaves the answer to the plain path.
#[inline]
pub fn is_permutation(genes: &[u32]) -> Option<bool> {
    return_at!(Avx2, avx2::is_permutation(genes));
    let _ = genes;
    None
}

/// Writes to the front of `out`, which is as long as `genes`, those that are not in `taken`. `None` has done nothing.
#[inline]
pub fn sift(genes: &[u32], taken: Taken<'_>, out: &mut [u32]) -> Option<()> {
    return_at!(Avx512, avx512::sift(genes, taken, out));
    narrower_sift(genes, taken, out)
}

/// [`sift`] without AVX-512, so that tests reach it on any processor.
#[inline]
pub fn narrower_sift(genes: &[u32], taken: Taken<'_>, out: &mut [u32]) -> Option<()> {
    return_at!(Avx2, avx2::sift(genes, taken, out));
    let _ = (genes, taken, out);
    None
}

/// How many `bits` are set. `None` leaves the answer to the plain path.
#[inline]
pub fn count_ones(bits: &[bool]) -> Option<usize> {
    return_at!(Avx512, Some(avx512::count_ones(bits)));
    let _ = bits;
    None
}

/// [`Bits::exchange`](super::Bits::exchange), or `None` if it has done nothing.
#[inline]
pub fn exchange(parents: [&[bool]; 2], children: [&mut [bool]; 2], coins: Coins) -> Option<()> {
    return_at!(Avx512, avx512::exchange(parents, children, coins));
    narrower_exchange(parents, children, coins)
}

/// [`exchange`] without AVX-512.
#[inline]
pub fn narrower_exchange(parents: [&[bool]; 2], children: [&mut [bool]; 2], coins: Coins) -> Option<()> {
    return_at!(Avx2, avx2::exchange(parents, children, coins));
    let _ = (parents, children, coins);
    None
}
