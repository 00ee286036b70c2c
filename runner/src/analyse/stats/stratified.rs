//! Wilcoxon's rank-sum test of runs that are not paired, with ranks taken within each instance and then added up.
//!
//! Searches that mostly reach the optimum leave few runs that differ, and the normal approximation flatters those. So
//! the test is exact while they are few.

use statrs::distribution::{Discrete, Hypergeometric};

use super::describe::sorted;
use super::ranks::rank;
use super::significance::{Test, normal_p};

/// The test is exact if at most so many values differ from the most common one of their stratum.
const EXACT_UP_TO: usize = 50;
/// Ranks are made coarser until their sum can take about so many values. The test stays exact for those ranks.
const MOST_SUMS: f64 = 6000.0;

struct Stratum {
    /// Twice each value's rank, less that of the most common value. Those of the first sample come first.
    scores: Vec<f64>,
    first: usize,
}

/// Each stratum has two samples that are not empty. The statistic is positive if the first ones are the greater.
pub(crate) fn stratified_rank_sum(strata: &[[Vec<f64>; 2]]) -> Test {
    let strata: Vec<_> = strata.iter().map(|[first, second]| Stratum::new(first, second)).collect();
    let statistic: f64 = strata.iter().map(Stratum::excess).sum();
    let scores = || strata.iter().flat_map(|stratum| &stratum.scores);
    let p = if scores().filter(|&&score| score != 0.0).count() <= EXACT_UP_TO {
        exact(&strata, (scores().map(|score| score.abs()).sum::<f64>() / MOST_SUMS).ceil().max(1.0))
    } else {
        normal_p(statistic.abs() - 1.0, strata.iter().map(Stratum::variance).sum())
    };
    Test { statistic: statistic / 2.0, p }
}

fn exact(strata: &[Stratum], step: f64) -> f64 {
    let (mut chances, mut observed) = (vec![1.0], 0);
    for stratum in strata {
        let (own, place) = stratum.distribution(step);
        let mut joined = vec![0.0; chances.len() + own.len() - 1];
        for (at, &chance) in own.iter().enumerate().filter(|(_, chance)| **chance > 0.0) {
            joined[at..].iter_mut().zip(&chances).for_each(|(sum, earlier)| *sum += chance * earlier);
        }
        (chances, observed) = (joined, observed + place);
    }
    (2.0 * chances[..=observed].iter().sum::<f64>().min(chances[observed..].iter().sum())).min(1.0)
}

impl Stratum {
    fn new(first: &[f64], second: &[f64]) -> Self {
        let ranks = rank(&[first, second].concat()).of;
        let ascending = sorted(ranks.iter().copied());
        let common = ascending.chunk_by(|a, b| a == b).max_by_key(|equal| equal.len()).map_or(0.0, |equal| equal[0]);
        Self { scores: ranks.iter().map(|rank| 2.0 * (rank - common)).collect(), first: first.len() }
    }

    /// By how much the first sample's sum exceeds what chance would give it.
    fn excess(&self) -> f64 {
        let [own, all] = [&self.scores[..self.first], &self.scores].map(|scores| scores.iter().sum::<f64>());
        own - all * self.first as f64 / self.scores.len() as f64
    }

    fn variance(&self) -> f64 {
        let (first, all) = (self.first as f64, self.scores.len() as f64);
        let centre = self.scores.iter().sum::<f64>() / all;
        let squares: f64 = self.scores.iter().map(|score| (score - centre).powi(2)).sum();
        squares * first * (all - first) / (all * (all - 1.0))
    }

    /// The chance of each sum of the first sample's scores in `step`s, from the lowest, and the place of the real one.
    fn distribution(&self, step: f64) -> (Vec<f64>, usize) {
        let scores: Vec<isize> = self.scores.iter().map(|score| (score / step).round() as isize).collect();
        let differing: Vec<isize> = scores.iter().copied().filter(|&score| score != 0).collect();
        let below: usize = differing.iter().map(|&score| score.min(0).unsigned_abs()).sum();
        let width = 1 + differing.iter().map(|score| score.unsigned_abs()).sum::<usize>();

        // For each number of the differing values, the ways to choose them that give each sum.
        let mut ways = vec![vec![0.0; width]; differing.len() + 1];
        ways[0][below] = 1.0;
        for (done, &score) in differing.iter().enumerate() {
            for (chosen, sum) in (0..=done).rev().flat_map(|chosen| (0..width).map(move |sum| (chosen, sum))) {
                if ways[chosen][sum] > 0.0 {
                    ways[chosen + 1][sum.wrapping_add_signed(score)] += ways[chosen][sum];
                }
            }
        }
        let drawn = Hypergeometric::new(scores.len() as u64, differing.len() as u64, self.first as u64);
        let possible = self.first.saturating_sub(scores.len() - differing.len())..=self.first.min(differing.len());
        let mut chances = vec![0.0; width];
        for chosen in possible {
            let chance = drawn.map_or(0.0, |drawn| drawn.ln_pmf(chosen as u64).exp());
            let each = chance / ways[chosen].iter().sum::<f64>();
            chances.iter_mut().zip(&ways[chosen]).for_each(|(chance, ways)| *chance += each * ways);
        }
        (chances, below.wrapping_add_signed(scores[..self.first].iter().sum()))
    }
}

#[cfg(test)]
mod tests {
    use gantry_framework::Rng;

    use super::*;
    use crate::analyse::stats::mann_whitney;

    /// The rank sum of each way to share out the values of a stratum, the real one first.
    fn all_sums([first, second]: &[Vec<f64>; 2]) -> Vec<f64> {
        let ranks = rank(&[&first[..], second].concat()).of;
        let choices = (0_u32..1 << ranks.len()).filter(|chosen| chosen.count_ones() as usize == first.len());
        choices.map(|chosen| (0..ranks.len()).filter(|at| chosen >> at & 1 == 1).map(|at| ranks[at]).sum()).collect()
    }

    #[test]
    fn it_counts_what_enumeration_counts() {
        let mut rng = Rng::new(1);
        for levels in [2, 3, 1000].into_iter().cycle().take(90) {
            let mut sample = || Vec::from_iter((0..=rng.below(4)).map(|_| rng.below(levels) as f64));
            let strata = [(); 3].map(|()| [sample(), sample()]);
            let join =
                |sums: Vec<f64>, own: Vec<f64>| sums.iter().flat_map(|a| own.iter().map(move |b| a + b)).collect();
            let sums: Vec<f64> = strata.iter().map(all_sums).fold(vec![0.0], join);
            let tails = [f64::le, f64::ge].map(|side| sums.iter().filter(|sum| side(sum, &sums[0])).count());
            let expected = (2.0 * tails[0].min(tails[1]) as f64 / sums.len() as f64).min(1.0);
            assert!((stratified_rank_sum(&strata).p - expected).abs() < 1e-9, "{strata:?}");
        }
    }

    #[test]
    fn one_large_stratum_gives_mann_and_whitneys_test() {
        let mut rng = Rng::new(1);
        let [a, b] = [3, 0].map(|lead| Vec::from_iter((0..60).map(|_| (lead + rng.below(20)) as f64)));
        let (theirs, ours) = (mann_whitney(&a, &b), stratified_rank_sum(&[[a, b]]));
        assert!((ours.p / theirs.p - 1.0).abs() < 1e-9 && (ours.statistic + 1800.0 - theirs.statistic).abs() < 1e-9);
    }

    #[test]
    fn a_few_misses_among_thousands_of_equal_runs_show_little() {
        let misses = [vec![0.0; 4996], vec![1.0, 2.0, 3.0, 4.0]].concat();
        let Test { statistic, p } = stratified_rank_sum(&[[misses, vec![0.0; 5000]]]);
        assert!(statistic > 0.0 && (p - 0.125).abs() < 1e-3, "{p}");
    }
}
