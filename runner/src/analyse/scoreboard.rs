//! Wins, ties and losses: how each variant fares against the reference on each instance, and which does best there.

use super::inexact::{Inexact, tied};
use super::pairwise;
use super::ranking::Ranking;
use super::results::Results;
use super::stats::ALPHA;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Score {
    Win,
    Tie,
    Loss,
}

/// What decides a [`Score`].
#[derive(Clone, Copy, Debug)]
pub(crate) enum Judge {
    /// The corrected Mann–Whitney test. A tie is a difference that is not significant.
    Test,
    /// The mean gap, however small the difference.
    Mean,
}

pub(crate) struct Scoreboard {
    /// By instance, then variant, then judge. Only the instances that verdicts count have any.
    scores: Vec<Vec<[Option<Score>; 2]>>,
}

impl Scoreboard {
    pub(super) fn new(results: &Results, ranking: &Ranking) -> Self {
        let study = results.study;
        let mut scores = vec![Vec::new(); study.instances.len()];
        let Some(reference) = ranking.reference().and_then(|variant| ranking.of(variant)) else {
            return Self { scores };
        };
        for instance in results.distinct() {
            let tests = pairwise::on_instance(results, ranking, instance);
            let at = results.compared.partition_point(|&earlier| earlier < instance);
            scores[instance] = vec![[None; 2]; study.variants.len()];
            for standing in ranking.standings.iter().filter(|standing| standing.variant != reference.variant) {
                let by_test = pairwise::find(&tests, reference.variant, standing.variant).and_then(|pair| {
                    let greater = if pair.p_holm <= ALPHA { pair.a12? - 0.5 } else { 0.0 };
                    Some(Score::of(if (pair.a == standing.variant) == study.maximise { greater } else { -greater }))
                });
                let by_mean = Score::of(reference.instance_gaps[at] - standing.instance_gaps[at]);
                scores[instance][standing.variant] = [by_test, Some(by_mean)];
            }
        }
        Self { scores }
    }

    pub fn score(&self, variant: usize, instance: usize, judge: Judge) -> Option<Score> {
        self.scores[instance].get(variant)?[judge as usize]
    }

    /// The wins, ties and losses of `variant` on `instances`; `None` if it was judged on none.
    pub fn record(&self, variant: usize, instances: &[usize], judge: Judge) -> Option<[usize; 3]> {
        let mut record = [0; 3];
        instances.iter().filter_map(|&at| self.score(variant, at, judge)).for_each(|score| record[score as usize] += 1);
        Some(record).filter(|record| *record != [0; 3])
    }
}

impl Score {
    fn of(lead: f64) -> Self {
        if lead > 0.0 {
            Self::Win
        } else if lead < 0.0 {
            Self::Loss
        } else {
            Self::Tie
        }
    }
}

/// For each of `variants`, whether none of them has a better best run on `instances`, and whether none has a better
/// mean. Over several instances both go by the mean gap.
pub(crate) fn leaders(results: &Results, variants: &[usize], instances: &[usize]) -> Vec<[bool; 2]> {
    let of_best = |variant, at: usize| Some(results.scales[at]?.inexact_gap(results.best(variant, at)?));
    let of_mean = |variant, at| results.inexact_gap(variant, at);
    let lowest = |gap: &dyn Fn(usize, usize) -> Option<Inexact>| {
        let overall =
            |variant| Inexact::mean(instances.iter().map(|&at| gap(variant, at)).collect::<Option<Vec<_>>>()?);
        let gaps = variants.iter().map(|&variant| overall(variant).unwrap_or(Inexact::exact(f64::INFINITY)));
        let gaps = tied(&Vec::from_iter(gaps));
        let least = gaps.iter().copied().fold(f64::MAX, f64::min);
        Vec::from_iter(gaps.iter().map(|&gap| gap == least))
    };
    lowest(&of_best).into_iter().zip(lowest(&of_mean)).map(<[bool; 2]>::from).collect()
}
