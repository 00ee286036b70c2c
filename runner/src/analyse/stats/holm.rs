//! Holm's correction for many tests.

/// Adjusts the p-values of some tests from a family of `family` tests.
///
/// The tests that were not made count as p = 1. That is what allows picking the tests after seeing the data.
pub(crate) fn holm(p: &[f64], family: usize) -> Vec<f64> {
    let family = family.max(p.len());
    let mut order: Vec<usize> = (0..p.len()).collect();
    order.sort_by(|&a, &b| p[a].total_cmp(&p[b]));
    let mut adjusted = vec![1.0; p.len()];
    let mut highest = 0.0_f64;
    for (smaller, &test) in order.iter().enumerate() {
        highest = highest.max(p[test] * (family - smaller) as f64);
        adjusted[test] = highest.min(1.0);
    }
    adjusted
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steps_down_and_keeps_the_order() {
        assert_eq!(holm(&[0.125, 0.03125, 0.75, 0.140625], 4), [0.375, 0.125, 0.75, 0.375]);
    }

    #[test]
    fn tests_not_made_still_count() {
        assert_eq!(holm(&[0.03125, 0.25], 10), [0.3125, 1.0]);
    }
}
