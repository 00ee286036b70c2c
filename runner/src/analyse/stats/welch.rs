//! An interval for means of runs that are not paired, and may differ in number and spread.

use statrs::distribution::{ContinuousCDF, StudentsT};

use super::bootstrap::Interval;
use super::describe::{deviation, mean};
use super::significance::ALPHA;

/// The Welch–Satterthwaite interval around `centre`, which is one side's mean of means or the difference of two.
///
/// A side has a sample for each instance. A sample of one value is given the mean variance of its side's others, so the
/// result is `None` if a side has only such samples.
pub(crate) fn welch_interval(centre: f64, sides: &[Vec<Vec<f64>>]) -> Option<Interval> {
    let (mut total, mut doubt) = (0.0, 0.0);
    for samples in sides {
        let variance = |sample: &Vec<f64>| deviation(sample).map(|deviation| deviation.powi(2).min(1e150));
        let usual = mean(samples.iter().filter_map(variance))?;
        for sample in samples {
            let part = variance(sample).unwrap_or(usual) / sample.len() as f64 / (samples.len() as f64).powi(2);
            total += part;
            doubt += part * part / (sample.len() - 1).max(1) as f64;
        }
    }
    let freedom = if doubt > 0.0 { total * total / doubt } else { 1.0 };
    let reach = StudentsT::new(0.0, 1.0, freedom.clamp(1.0, 1e4)).ok()?.inverse_cdf(1.0 - ALPHA / 2.0) * total.sqrt();
    Some(Interval { low: centre - reach, high: centre + reach })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn on_one_instance_it_is_scipys_interval() {
        // ttest_ind(a, b, equal_var=False).confidence_interval()
        let (a, b) = (vec![3.0, 5.0, 4.0, 8.0], vec![1.0, 2.0, 1.5, 2.5, 3.0]);
        let Interval { low, high } = welch_interval(3.0, &[vec![a], vec![b]]).unwrap();
        assert!((low + 0.280_088).abs() < 1e-6 && (high - 6.280_088).abs() < 1e-6, "{low} {high}");
    }

    #[test]
    fn single_runs_give_none_and_equal_runs_a_point() {
        assert_eq!(welch_interval(1.0, &[vec![vec![1.0], vec![2.0]]]), None);
        assert_eq!(welch_interval(1.0, &[vec![vec![1.0], vec![2.0; 3]]]), Some(Interval { low: 1.0, high: 1.0 }));
    }
}
