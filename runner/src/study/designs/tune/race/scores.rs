//! From objectives to scores, which are on one scale for all instances.
//!
//! Only the order of the runs on an instance counts, as in F-Race. So neither an instance's size nor a wild result
//! can outweigh the rest, and no best known value is needed.

/// A run without a result scores so much worse than its rank alone would.
const PENALTY: f64 = 1.0;

/// How a run ended. Lower is better, and any of one kind is better than all of a later kind.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) enum Cost {
    /// It reached its target with so many evaluations.
    Reached(u64),
    /// The objective, negated if that is maximised.
    Ended(f64),
    NoResult,
}

/// A run, with the score that the model last expected of its candidate.
pub(super) struct Entry {
    pub instance: usize,
    pub cost: Cost,
    pub expected: f64,
}

/// A score for each of `runs`, with mean 0 and deviation 1. `noise` is the variance of a score around the expected one.
///
/// The runs of an instance get normal scores by their ranks. Those are then moved to where the model expects that
/// instance's field to be, since coming last among good candidates is better than coming last among bad ones.
pub(super) fn of(runs: &[Entry], noise: f64) -> Vec<f64> {
    let mut order: Vec<_> = (0..runs.len()).collect();
    let key = |at: usize| (runs[at].instance, runs[at].cost);
    order.sort_by(|&one, &other| key(one).partial_cmp(&key(other)).unwrap_or(std::cmp::Ordering::Equal));
    let mut scores = vec![0.0; runs.len()];
    for field in order.chunk_by(|&one, &other| runs[one].instance == runs[other].instance) {
        let (centre, variance) = moments(&Vec::from_iter(field.iter().map(|&at| runs[at].expected)));
        // On an instance where all runs fail, none is worse than another.
        let failing = field.iter().filter(|&&at| runs[at].cost == Cost::NoResult).count() as f64 / field.len() as f64;
        let mut ahead = 0;
        for tied in field.chunk_by(|&one, &other| runs[one].cost == runs[other].cost) {
            let share = (ahead as f64 + tied.len() as f64 / 2.0) / field.len() as f64;
            let penalty = PENALTY * (f64::from(runs[tied[0]].cost == Cost::NoResult) - failing);
            tied.iter().for_each(|&at| scores[at] = centre + (variance + noise).sqrt() * (quantile(share) + penalty));
            ahead += tied.len();
        }
    }
    let (centre, variance) = moments(&scores);
    scores.iter().map(|score| (score - centre) / variance.sqrt().max(1e-9)).collect()
}

/// The share of a race's runs that are better than `score`.
pub(crate) fn share_ahead(score: f64) -> f64 {
    libm::erfc(-score / std::f64::consts::SQRT_2) / 2.0
}

/// The mean and the variance.
pub(super) fn moments(values: &[f64]) -> (f64, f64) {
    let count = values.len().max(1) as f64;
    let mean = values.iter().sum::<f64>() / count;
    (mean, values.iter().map(|value| (value - mean) * (value - mean)).sum::<f64>() / count)
}

/// Tukey's close likeness of the normal quantile. Unlike a library's, it is the same on every platform.
fn quantile(share: f64) -> f64 {
    4.91 * (libm::pow(share, 0.14) - libm::pow(1.0 - share, 0.14))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_order_on_an_instance_counts() {
        let costs = [Cost::Reached(70), Cost::Reached(900), Cost::Ended(-1e9), Cost::Ended(4.0), Cost::Ended(4.0)];
        let other = [1.0, 2.0, 3.0, 1e300, 1e300].map(Cost::Ended);
        let entry = |(at, cost)| Entry { instance: at / 5, cost, expected: 0.0 };
        let scores = of(&Vec::from_iter(costs.into_iter().chain(other).enumerate().map(entry)), 1.0);
        assert_eq!(scores[..5], scores[5..]);
        assert!(scores[..4].is_sorted_by(|one, next| one < next) && scores[3] == scores[4]);
    }

    #[test]
    fn an_instance_on_which_all_runs_fail_counts_against_none() {
        let costs = [Cost::NoResult, Cost::NoResult, Cost::Ended(1.0), Cost::Ended(1.0)];
        let entry = |(at, cost)| Entry { instance: at / 2, cost, expected: 0.0 };
        assert_eq!(of(&Vec::from_iter(costs.into_iter().enumerate().map(entry)), 1.0), [0.0; 4]);
    }

    #[test]
    fn a_share_leads_back_to_itself() {
        for share in [0.01, 0.2, 0.5, 0.9] {
            assert!((share_ahead(quantile(share)) - share).abs() < 2e-3);
        }
    }
}
