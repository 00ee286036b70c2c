//! Means, deviations and quantiles that stay finite for any finite input.

pub(crate) fn sorted(values: impl IntoIterator<Item = f64>) -> Vec<f64> {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_unstable_by(f64::total_cmp);
    values
}

/// `None` if there are no values. The mean of equal values is exactly that value.
pub(crate) fn mean(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    /// A power of two, so that scaling by it loses no digit.
    const SHRINK: f64 = 1.0 / (1_u64 << 40) as f64;
    let (mut count, mut sum, mut shrunk_sum) = (0.0, 0.0, 0.0);
    let (mut low, mut high) = (f64::INFINITY, f64::NEG_INFINITY);
    for value in values {
        count += 1.0;
        sum += value;
        shrunk_sum += value * SHRINK;
        (low, high) = (low.min(value), high.max(value));
    }
    let mean = if sum.is_finite() { sum / count } else { shrunk_sum / count / SHRINK };
    (low <= high).then(|| mean.clamp(low, high))
}

/// The sample standard deviation; `None` for fewer than two values.
pub(crate) fn deviation(values: &[f64]) -> Option<f64> {
    let centre = mean(values.iter().copied()).filter(|_| values.len() > 1)?;
    let squares: f64 = values.iter().map(|value| (value - centre).powi(2)).sum();
    let length = if squares.is_normal() {
        squares.sqrt()
    } else {
        values.iter().fold(0.0, |length: f64, value| length.hypot(value - centre))
    };
    Some((length / ((values.len() - 1) as f64).sqrt()).min(f64::MAX))
}

/// The quantile of ascending values at `share` (0 to 1), interpolated linearly; `None` if there are none.
pub(crate) fn quantile(ascending: &[f64], share: f64) -> Option<f64> {
    let position = share * ascending.len().checked_sub(1)? as f64;
    let (low, high) = (ascending[position.floor() as usize], ascending[position.ceil() as usize]);
    Some(if low == high { low } else { low * (1.0 - position.fract()) + high * position.fract() })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn worked_example() {
        let values = [2.0, 4.0, 4.0, 5.0, 7.0, 8.0];
        assert_eq!(mean(values), Some(5.0));
        assert!((deviation(&values).unwrap() - 4.8_f64.sqrt()).abs() < 1e-15);
        assert_eq!(quantile(&values, 0.5), Some(4.5));
        assert_eq!(quantile(&values, 0.75), Some(6.5));
    }

    #[test]
    fn too_few_values_give_nothing() {
        assert_eq!((mean([]), deviation(&[1.0]), quantile(&[], 0.5)), (None, None, None));
    }

    #[test]
    fn extreme_and_equal_values_survive() {
        assert_eq!(mean([0.1; 3]), Some(0.1));
        assert_eq!(deviation(&[0.1; 3]), Some(0.0));
        assert_eq!(mean([f64::MAX, f64::MAX, 0.0, 0.0]), Some(f64::MAX / 2.0));
        for size in [1e-200, 1e200] {
            assert!((deviation(&[-size, 0.0, size]).unwrap() / size - 1.0).abs() < 1e-15);
        }
    }
}
