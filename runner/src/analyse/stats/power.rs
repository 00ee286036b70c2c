//! How large a sample must be to show a difference.

use statrs::distribution::{ContinuousCDF, Normal};

/// The chance that a sample of the estimated size shows the difference.
const POWER: f64 = 0.8;
/// On normal data, a rank test makes this much of a sample beside Student's test.
const EFFICIENCY: f64 = 3.0 / std::f64::consts::PI;

/// About how many values of this `deviation` a two-sided rank test at `level` needs to tell their `mean` from zero.
pub(crate) fn sample_size(mean: f64, deviation: f64, level: f64) -> f64 {
    let [alarm, found] = [1.0 - level / 2.0, POWER].map(|share| Normal::standard().inverse_cdf(share));
    // The last term allows for a deviation that is itself estimated.
    (((alarm + found) * deviation / mean).powi(2) + alarm * alarm / 2.0) / EFFICIENCY
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analyse::stats::strict_wilcoxon;
    use crate::analyse::synthetic::Noise;

    #[test]
    fn a_sample_of_that_size_shows_the_difference_four_times_in_five() {
        let mut noise = Noise::new(1);
        for (mean, level) in [(0.2, 0.05), (0.5, 0.05), (0.5, 0.001), (0.8, 0.01)] {
            let size = sample_size(mean, 1.0, level).ceil() as usize;
            let mut is_shown = || strict_wilcoxon(&Vec::from_iter((0..size).map(|_| mean + noise.normal()))).p <= level;
            let shown = (0..1000).filter(|_| is_shown()).count();
            assert!((750..=850).contains(&shown), "{shown} with {size} values");
        }
    }
}
