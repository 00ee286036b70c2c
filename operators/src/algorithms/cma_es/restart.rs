//! The population and the first step size of each attempt.

use gantry_framework::prelude::*;

/// A population doubles at most this often.
const MOST_DOUBLINGS: u32 = 9;
/// Nor does it grow beyond this many genes, which take 240 MB.
const MOST_GENES: usize = 10_000_000;

/// What [`CmaEs`](crate::algorithms::CmaEs) does when it has converged or stalled.
#[parameters]
#[non_exhaustive]
pub enum Restart {
    /// Starts again with twice the population (Auger and Hansen, 2005).
    Ipop,
    /// Spends half the evaluations as `ipop` does, and half on small populations with small steps (Hansen, 2009).
    Bipop,
    /// Ends the run.
    None,
}

/// The settings of one attempt.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Plan {
    pub lambda: usize,
    pub sigma: f64,
    /// The most evaluations of one of BIPOP's small attempts. No other attempt has a limit.
    pub limit: Option<u64>,
}

pub(super) struct Planner {
    rule: Restart,
    first: Plan,
    largest: usize,
    /// The population and the evaluations of the latest large attempt.
    large: (usize, u64),
    /// By how many evaluations the large restarts are ahead of the small ones.
    lead: i128,
}

impl Planner {
    pub fn new(rule: Restart, first: Plan, genes: usize) -> Self {
        let largest = (first.lambda << MOST_DOUBLINGS).min(MOST_GENES / genes.max(1)).max(first.lambda);
        Self { rule, first, largest, large: (first.lambda, 0), lead: 0 }
    }

    /// The attempt after `ended`, which took `spent` evaluations.
    pub fn next(&mut self, ended: Plan, spent: u64, rng: &mut Rng) -> Option<Plan> {
        if ended.limit.is_some() {
            self.lead -= i128::from(spent);
        } else {
            // The first attempt counts for neither side.
            self.lead += if self.large.1 == 0 { 0 } else { i128::from(spent) };
            self.large = (ended.lambda, spent);
        }
        match self.rule {
            Restart::None => None,
            Restart::Bipop if self.lead > 0 => Some(self.small(rng)),
            Restart::Ipop | Restart::Bipop => Some(Plan { lambda: (2 * self.large.0).min(self.largest), ..self.first }),
        }
    }

    fn small(&self, rng: &mut Rng) -> Plan {
        let (least, u) = (self.first.lambda as f64, rng.unit());
        let lambda = least * libm::pow((0.5 * self.large.0 as f64 / least).max(1.0), u * u);
        let sigma = self.first.sigma * libm::pow(10.0, -2.0 * rng.unit());
        Plan { lambda: lambda as usize, sigma, limit: Some(self.large.1 / 2) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The restarts if each attempt takes 100 generations.
    fn plans(rule: Restart, genes: usize, count: usize) -> Vec<Plan> {
        let first = Plan { lambda: 10, sigma: 0.2, limit: None };
        let (mut planner, mut rng) = (Planner::new(rule, first, genes), Rng::new(1));
        let next = |plan: &Plan| planner.next(*plan, 100 * plan.lambda as u64, &mut rng);
        std::iter::successors(Some(first), next).skip(1).take(count).collect()
    }

    #[test]
    fn ipop_doubles_the_population_up_to_its_limits() {
        let sizes = |genes| plans(Restart::Ipop, genes, 10).iter().map(|plan| plan.lambda).collect::<Vec<_>>();
        assert_eq!(sizes(10), [20, 40, 80, 160, 320, 640, 1280, 2560, 5120, 5120]);
        assert_eq!(sizes(100_000)[..5], [20, 40, 80, 100, 100]);
        assert_eq!(plans(Restart::None, 10, 10), []);
    }

    #[test]
    fn bipop_lets_small_attempts_catch_up_after_each_large_one() {
        let (mut large, mut large_total, mut small_total) = (10, 0, 0);
        for plan in plans(Restart::Bipop, 10, 60) {
            assert_eq!(plan.limit.is_some(), small_total < large_total);
            if let Some(limit) = plan.limit {
                assert!((10..=large / 2).contains(&plan.lambda) && (0.002..=0.2).contains(&plan.sigma), "{plan:?}");
                assert_eq!(limit, 50 * large as u64);
                small_total += plan.lambda;
            } else {
                assert_eq!((plan.lambda, plan.sigma), (2 * large, 0.2));
                (large, large_total) = (plan.lambda, large_total + plan.lambda);
            }
        }
        assert!(large >= 320);
    }
}
