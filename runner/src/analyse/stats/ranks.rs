//! Ranks with ties.

pub(super) struct Ranks {
    /// The rank of each value, from 1 for the lowest. Equal values share the mean of their ranks.
    pub of: Vec<f64>,
    /// Σ (t³ − t) over the groups of t equal values, which every tie correction needs.
    pub ties: f64,
}

/// Ranks `values`, which may be infinite but not NaN.
pub(super) fn rank(values: &[f64]) -> Ranks {
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.sort_unstable_by(|&a, &b| values[a].total_cmp(&values[b]));
    let mut ranks = Ranks { of: vec![0.0; values.len()], ties: 0.0 };
    let mut below = 0.0;
    for group in order.chunk_by(|&a, &b| values[a] == values[b]) {
        let size = group.len() as f64;
        for &index in group {
            ranks.of[index] = below + (size + 1.0) / 2.0;
        }
        ranks.ties += size * size * size - size;
        below += size;
    }
    ranks
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_zeros_tie_and_so_do_infinities() {
        let ranks = rank(&[f64::INFINITY, 0.0, -1.0, -0.0, f64::INFINITY]);
        assert_eq!(ranks.of, [4.5, 2.5, 1.0, 2.5, 4.5]);
        assert_eq!(ranks.ties, 12.0);
    }
}
