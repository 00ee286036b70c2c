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
    /// The corrected Mann–Whitney test. A tie is a difference that is not significant. Single runs get no score.
    Test,
    /// The mean gap, however small the difference. It judges only the instances that verdicts count.
    Mean,
}

pub(crate) struct Scoreboard {
    /// By instance, then variant, then judge.
    scores: Vec<Vec<[Option<Score>; 2]>>,
}

impl Scoreboard {
    pub(super) fn new(results: &Results, ranking: &Ranking) -> Self {
        let study = results.study;
        let mut scores = vec![vec![[None; 2]; study.variants.len()]; study.instances.len()];
        let Some(reference) = ranking.reference().and_then(|variant| ranking.of(variant)) else {
            return Self { scores };
        };
        let others = || ranking.standings.iter().filter(|standing| standing.variant != reference.variant);
        for (instance, scores) in scores.iter_mut().enumerate() {
            let tests = pairwise::on_instance(results, ranking, instance);
            let has_several = |variant| results.has_several_runs(variant, instance);
            for variant in others().map(|standing| standing.variant) {
                let test = pairwise::find(&tests, reference.variant, variant);
                scores[variant][Judge::Test as usize] =
                    test.filter(|_| has_several(variant) || has_several(reference.variant)).and_then(|pair| {
                        let greater = if pair.p_holm <= ALPHA { pair.a12? - 0.5 } else { 0.0 };
                        Some(Score::of(if (pair.a == variant) == study.maximise { greater } else { -greater }))
                    });
            }
        }
        for instance in results.distinct() {
            let at = results.compared.partition_point(|&earlier| earlier < instance);
            for standing in others() {
                let lead = reference.instance_gaps[at] - standing.instance_gaps[at];
                scores[instance][standing.variant][Judge::Mean as usize] = Some(Score::of(lead));
            }
        }
        Self { scores }
    }

    pub fn score(&self, variant: usize, instance: usize, judge: Judge) -> Option<Score> {
        self.scores[instance][variant][judge as usize]
    }

    /// The wins, ties and losses of `variant` on those of `instances` that verdicts count; `None` if it has none.
    pub fn record(&self, variant: usize, instances: &[usize], judge: Judge) -> Option<[usize; 3]> {
        let mut record = [0; 3];
        let counted = instances.iter().filter(|&&at| self.score(variant, at, Judge::Mean).is_some());
        counted.filter_map(|&at| self.score(variant, at, judge)).for_each(|score| record[score as usize] += 1);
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
