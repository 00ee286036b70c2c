//! Tests of variants in pairs: Mann–Whitney on each instance, Wilcoxon across instances.

use super::inexact::{tied_by_size, tied_samples};
use super::ranking::Ranking;
use super::results::Results;
use super::stats::{Test, a12, holm, mann_whitney, mean, wilcoxon};

/// With more variants than this, all pairs would take time out of proportion to the runs.
const ALL_PAIRS_UP_TO_VARIANTS: usize = 150;
/// The most tests on single instances that are made for all pairs.
const ALL_PAIRS_UP_TO_TESTS: usize = 200_000;
/// So many of the best variants are always tested against each other across instances.
pub(crate) const FRONT: usize = 20;

#[derive(Clone, Copy, Debug)]
pub(crate) struct PairTest {
    /// The variant that comes first in the study, unless that is the baseline.
    pub a: usize,
    pub b: usize,
    /// The runs in the smaller sample, or across instances, the instances.
    pub n: usize,
    pub test: Test,
    pub p_holm: f64,
    /// The chance that a run of `a` has a greater objective than one of `b`; across instances, its mean.
    /// `None` for published figures.
    pub a12: Option<f64>,
}

impl PairTest {
    /// The two in the order of the study.
    fn variants(&self) -> (usize, usize) {
        (self.a.min(self.b), self.a.max(self.b))
    }
}

/// The test of two variants among the `tests` of one scope, if it was made.
pub(crate) fn find(tests: &[PairTest], one: usize, other: usize) -> Option<&PairTest> {
    tests.get(tests.binary_search_by_key(&(one.min(other), one.max(other)), PairTest::variants).ok()?)
}

pub(crate) fn pair_count(items: usize) -> usize {
    items * items.saturating_sub(1) / 2
}

/// Whether every pair is tested across instances, and not just the leader against the rest and the [`FRONT`].
pub(crate) fn all_pairs_across(results: &Results) -> bool {
    results.started.len() <= ALL_PAIRS_UP_TO_VARIANTS
}

/// Whether every pair is tested on each instance, and not just the leader against the rest.
pub(crate) fn all_pairs_on_instances(results: &Results) -> bool {
    let (variants, instances) = (results.started.len(), results.study.instances.len());
    variants <= 2 || all_pairs_across(results) && pair_count(variants) * instances <= ALL_PAIRS_UP_TO_TESTS
}

/// Which pairs of a list of variants are tested.
#[derive(Clone, Copy)]
enum Pairs {
    /// The first against all, and so many of the first against each other. The correction counts all pairs.
    Front(usize),
    /// This variant against each other. The correction counts only those.
    Baseline(usize),
}

/// The tests on one instance, which form one family. There are none if no run solved it, and none of published figures.
pub(crate) fn on_instance(results: &Results, ranking: &Ranking, instance: usize) -> Vec<PairTest> {
    if results.scales[instance].is_none() {
        return Vec::new();
    }
    let mut variants: Vec<usize> = ranking.standings.iter().map(|standing| standing.variant).collect();
    if variants.is_empty() {
        variants.clone_from(&results.started);
    }
    variants.retain(|&variant| results.has_run(variant, instance) && !results.study.is_published(variant));
    let samples: Vec<_> = variants.iter().map(|&variant| results.sample(variant, instance)).collect();
    let front = if all_pairs_on_instances(results) { variants.len() } else { 1 };
    test_pairs(&variants, ranking.baseline.map_or(Pairs::Front(front), Pairs::Baseline), |a, b| {
        let [a, b] = tied_samples(&samples[a], &samples[b]);
        (a.len().min(b.len()), mann_whitney(&a, &b), Some(a12(&a, &b)))
    })
}

/// The tests on instance means, which form one family: those with `baseline` alone, if one is given.
///
/// There are none with a single instance.
pub(crate) fn across_instances(results: &Results, ranking: &Ranking, baseline: Option<usize>) -> Vec<PairTest> {
    let instances = &results.compared;
    if instances.len() < 2 {
        return Vec::new();
    }
    let variants: Vec<usize> = ranking.standings.iter().map(|standing| standing.variant).collect();
    let samples: Vec<Vec<_>> =
        variants.iter().map(|&variant| instances.iter().map(|&at| results.sample(variant, at)).collect()).collect();
    let front = if all_pairs_across(results) { variants.len() } else { FRONT };
    test_pairs(&variants, baseline.map_or(Pairs::Front(front), Pairs::Baseline), |a, b| {
        let gaps = ranking.standings[a].inexact_gaps.iter().zip(&ranking.standings[b].inexact_gaps);
        let differences: Vec<_> = gaps.map(|(a, &b)| a.minus(b)).collect();
        let sizes = samples[a].iter().zip(&samples[b]).map(|(a, b)| tied_samples(a, b)).map(|[a, b]| a12(&a, &b));
        let have_runs = [a, b].iter().all(|&at| !results.study.is_published(variants[at]));
        (instances.len(), wilcoxon(&tied_by_size(&differences)), mean(sizes).filter(|_| have_runs))
    })
}

/// `test` takes two positions in `variants` and gives n, the test and A12.
fn test_pairs(
    variants: &[usize],
    pairs: Pairs,
    test: impl Fn(usize, usize) -> (usize, Test, Option<f64>),
) -> Vec<PairTest> {
    let (chosen, family): (Vec<_>, _) = match pairs {
        Pairs::Front(front) => {
            let rivals = |b: usize| (0..if b < front { b } else { 1 }).map(move |a| (a, b));
            let in_order = |(a, b): (usize, usize)| if variants[a] < variants[b] { (a, b) } else { (b, a) };
            ((1..variants.len()).flat_map(rivals).map(in_order).collect(), pair_count(variants.len()))
        }
        Pairs::Baseline(baseline) => {
            let place = variants.iter().position(|&variant| variant == baseline);
            let chosen = (0..variants.len()).filter_map(|a| Some((a, place.filter(|&b| b != a)?)));
            (chosen.collect(), variants.len().saturating_sub(1))
        }
    };
    let make = |(a, b)| {
        let (n, test, a12) = test(a, b);
        PairTest { a: variants[a], b: variants[b], n, test, p_holm: 1.0, a12 }
    };
    let mut tests: Vec<_> = chosen.into_iter().map(make).collect();
    tests.sort_unstable_by_key(PairTest::variants);
    let adjusted = holm(&tests.iter().map(|pair| pair.test.p).collect::<Vec<_>>(), family);
    tests.iter_mut().zip(adjusted).for_each(|(pair, p_holm)| pair.p_holm = p_holm);
    tests
}
