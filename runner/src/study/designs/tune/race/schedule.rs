//! How a budget is spread over rounds.
//!
//! The rounds are few, and do not depend on the machine: each is a wait for all threads, or an array on Slurm.

const MOST_ROUNDS: f64 = 20.0;
/// The shares of the budget for the first round, and for the last rounds, which draw no candidates.
const OPENING: f64 = 0.1;
const FINALS: f64 = 0.1;
/// The share of every other round that goes to new candidates.
const NEWCOMERS: f64 = 0.8;
/// The model's time grows with the cube of the candidates.
const MOST_CANDIDATES: f64 = 1000.0;

/// The fewest runs with which a race over so many keys has an opening, a second round and a final.
pub(crate) fn least_runs(keys: usize) -> usize {
    5 * (keys + 2)
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Quota {
    pub runs: usize,
    pub newcomers: usize,
    /// The most candidates of earlier rounds that go on, as long as there are new ones to draw.
    pub survivors: usize,
}

pub(crate) struct Schedule {
    pub(super) rounds: Vec<Quota>,
    /// The runs of a candidate in its first round.
    pub(super) first_runs: usize,
}

impl Schedule {
    /// `runs` is at least [`least_runs`].
    pub fn new(runs: usize, keys: usize) -> Self {
        let budget = runs as f64;
        let rounds = (0.7 * budget.sqrt()).clamp(3.0, MOST_ROUNDS) as usize;
        let finals = (rounds / 5).max(1);
        let opening = (OPENING * budget).max((budget / 3.0).min(5.0 * keys as f64)) as usize;
        let closing = ((FINALS * budget) as usize).max(4);
        let middle = runs - opening - closing;
        // So the time for choosing grows no faster than the budget.
        let candidates = (33.0 * libm::cbrt(budget)).min(MOST_CANDIDATES);
        let first_runs = ((opening as f64 + NEWCOMERS * middle as f64) / candidates).ceil() as usize;

        let mut quotas = vec![Quota { runs: opening, newcomers: opening / first_runs, survivors: 0 }];
        quotas.extend(parts(middle, rounds - 1 - finals).map(|runs| {
            let newcomers = ((NEWCOMERS * runs as f64).round() as usize).min(runs - 2) / first_runs;
            Quota { runs, newcomers, survivors: (runs / first_runs - newcomers).max(2) }
        }));
        quotas.extend(parts(closing, finals).zip((1..=finals).rev()).map(|(runs, left)| Quota {
            runs,
            newcomers: 0,
            survivors: (3 * left).min(runs / 2),
        }));
        Self { rounds: quotas, first_runs }
    }

    pub fn len(&self) -> usize {
        self.rounds.len()
    }
}

/// `count` numbers that add up to `total`, and differ by one at most.
fn parts(total: usize, count: usize) -> impl Iterator<Item = usize> {
    (0..count).map(move |part| total * (part + 1) / count - total * part / count)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_budget_is_spent_whole_on_a_bounded_number_of_candidates() {
        for keys in [1, 2, 8, 40] {
            for runs in (least_runs(keys)..700).chain([1000, 12_345, 1_000_000]) {
                let Schedule { rounds, first_runs } = Schedule::new(runs, keys);
                assert_eq!(rounds.iter().map(|quota| quota.runs).sum::<usize>(), runs);
                assert!(rounds[0].newcomers >= 4 && rounds[1].newcomers >= 1, "{runs} {keys} {rounds:?}");
                assert!(rounds.iter().all(|quota| quota.newcomers * first_runs + quota.survivors <= quota.runs));
                assert!(rounds.iter().map(|quota| quota.newcomers).sum::<usize>() <= 1010);
            }
        }
    }
}
