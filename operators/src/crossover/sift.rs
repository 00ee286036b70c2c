//! The inner loop of the order crossovers.

use gantry_framework::Buffer;

/// Writes to the front of `out` the genes of the permutation `donor` that are not in `taken`, in their order.
///
/// `out` is as long as `donor`, and the rest of it is left with any content.
#[inline]
pub(super) fn sift(donor: &[u32], taken: &[u32], out: &mut [u32], flags: &mut Buffer<bool>) {
    let free = flags.filled(donor.len(), true);
    taken.iter().for_each(|&gene| free[gene as usize] = false);
    // Each gene is written, and overwritten unless it is free: a branch here would be guessed wrong half the time.
    let mut count = 0;
    for &gene in donor {
        out[count] = gene;
        count += usize::from(free[gene as usize]);
    }
}
