//! Variants in order of their mean gap.

use super::inexact::{Inexact, tied};
use super::results::{Results, objective};
use super::sheet::{Estimate, Resampled};
use super::stats::{Test, friedman, mean};

#[derive(Clone, Debug)]
pub(crate) struct Standing {
    pub variant: usize,
    /// From 1. Variants with equal mean gaps share a place.
    pub place: usize,
    pub gap: Estimate,
    /// The mean gap on each compared instance. Variants that only rounding sets apart have the same.
    pub instance_gaps: Vec<f64>,
    /// The same before ties are settled, for arithmetic.
    pub(super) inexact_gaps: Vec<Inexact>,
    /// The mean over instances of its rank among the variants.
    pub mean_rank: f64,
    pub runs: usize,
    pub unsolved: usize,
    /// The runs that reached or beat the reference.
    pub hits: usize,
    pub mean_evaluations: f64,
    pub mean_seconds: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Ranking {
    /// Best first. Empty if no instance can be compared.
    pub standings: Vec<Standing>,
    /// The variants between a recipe and its tuned form. They get no place, or the test instances would pick a winner.
    pub waypoints: Vec<Standing>,
    pub friedman: Option<Test>,
    /// The study's baseline, once it has a place.
    pub baseline: Option<usize>,
}

impl Ranking {
    pub fn new(results: &Results) -> Self {
        let contends = |it: &Standing| results.study.tuning.as_ref().is_none_or(|tuning| tuning.contends(it.variant));
        let all = results.started.iter().filter_map(|&variant| standing(results, variant));
        let (mut standings, waypoints): (Vec<_>, _) = all.partition(contends);
        settle_ties(&mut standings, results.compared.len());
        let blocks = (0..results.compared.len()).map(|at| standings.iter().map(|s| s.instance_gaps[at]).collect());
        let friedman = friedman(standings.len(), blocks);
        standings.iter_mut().zip(friedman.mean_ranks).for_each(|(standing, rank)| standing.mean_rank = rank);

        standings.sort_by(|a, b| a.gap.mean.total_cmp(&b.gap.mean));
        let mut place = 1;
        for equals in standings.chunk_by_mut(|a, b| a.gap.mean == b.gap.mean) {
            equals.iter_mut().for_each(|standing| standing.place = place);
            place += equals.len();
        }
        let baseline = results.study.baseline.filter(|&baseline| standings.iter().any(|it| it.variant == baseline));
        Self { standings, waypoints, friedman: friedman.test, baseline }
    }

    /// The variant that tables measure the others against: the baseline, or else the leader.
    pub fn reference(&self) -> Option<usize> {
        self.baseline.or(self.standings.first().map(|leader| leader.variant))
    }

    /// The best `most` standings. The baseline is among them, in the last one's place if need be.
    pub fn front(&self, most: usize) -> Vec<&Standing> {
        let mut front: Vec<_> = self.standings.iter().take(most).collect();
        if let Some(baseline) = self.standings.iter().skip(most).find(|it| Some(it.variant) == self.baseline) {
            front.pop();
            front.push(baseline);
        }
        front
    }

    pub fn of(&self, variant: usize) -> Option<&Standing> {
        self.standings.iter().chain(&self.waypoints).find(|standing| standing.variant == variant)
    }
}

fn settle_ties(standings: &mut [Standing], instances: usize) {
    for at in 0..instances {
        let gaps: Vec<_> = standings.iter().map(|standing| standing.inexact_gaps[at]).collect();
        standings.iter_mut().zip(tied(&gaps)).for_each(|(standing, gap)| standing.instance_gaps.push(gap));
    }
    let overall = |standing: &Standing| Inexact::mean(standing.inexact_gaps.iter().copied()).unwrap_or_default();
    let gaps: Vec<_> = standings.iter().map(overall).collect();
    standings.iter_mut().zip(tied(&gaps)).for_each(|(standing, gap)| standing.gap.mean = gap);
}

fn standing(results: &Results, variant: usize) -> Option<Standing> {
    let (sheet, runs) = (results.sheet(variant), || results.compared_runs(variant));
    Some(Standing {
        variant,
        place: 0,
        gap: sheet.estimate(Resampled::Seeds)?,
        instance_gaps: Vec::new(),
        inexact_gaps: sheet.instance_means(),
        mean_rank: 0.0,
        runs: runs().count(),
        unsolved: runs().filter(|(run, _)| objective(run).is_none()).count(),
        hits: runs().filter(|(run, scale)| objective(run).is_some_and(|value| scale.gap(value) <= 0.0)).count(),
        mean_evaluations: mean(runs().map(|(run, _)| run.evaluations as f64))?,
        mean_seconds: mean(runs().map(|(run, _)| run.seconds))?,
    })
}
