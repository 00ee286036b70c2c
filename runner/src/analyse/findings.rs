//! The comparisons that verdicts are made from: levels, variants and the steps of an ablation path.
//!
//! Together they call identical variants different with a chance of at most α. The best level or variant is only known
//! from the results, so each family counts all the pairs that could have been picked. A baseline is named beforehand,
//! and the comparisons with it are a family with an α of its own.

use std::collections::BTreeMap;

use super::contrast::{Contrast, Family, Group};
use super::data::AblationPath;
use super::effects::KeyEffect;
use super::pairwise::pair_count;
use super::ranking::Ranking;
use super::results::Results;

/// The best level of a key against another.
#[derive(Clone, Debug)]
pub(crate) struct LevelFinding {
    pub key: usize,
    /// Positions in the key's [`KeyEffect::levels`].
    pub best: usize,
    pub other: usize,
    pub contrast: Contrast,
}

#[derive(Clone, Debug)]
pub(crate) struct Findings {
    /// By key, then from the runner-up to the worst level. Empty for a path, whose variants the results chose.
    pub levels: Vec<LevelFinding>,
    /// Empty if no levels are compared.
    pub level_family: Family,
    /// That of the comparisons with [`Ranking::reference`].
    pub reference_family: Family,
    variants: Contrasts,
    with_baseline: Contrasts,
}

impl Findings {
    pub(super) fn new(results: &Results, ranking: &Ranking, effects: &[KeyEffect]) -> Self {
        let effects = if results.study.path.is_some() { &[] } else { effects };
        let level_pairs: usize = effects.iter().map(|effect| pair_count(effect.levels.len())).sum();
        let variants = ranking.standings.len();
        // The two families are then one and the same.
        let levels_are_variants =
            effects.iter().any(|effect| effect.levels.len() == variants) && level_pairs == pair_count(variants);
        // The path to a winner of tuning was fixed before it was run, so its steps alone are a family.
        let fixed_path = results.study.path.as_ref().filter(|_| !ranking.waypoints.is_empty());
        let sharing = if (level_pairs == 0 || levels_are_variants) && fixed_path.is_none() { 1 } else { 2 };
        let level_family = Family { size: level_pairs, sharing };
        let variant_family = Family { size: pair_count(variants), sharing };
        let mut contrasts = compare_variants(results, ranking, pairs(results, ranking), variant_family);
        if let Some(path) = fixed_path {
            let family = Family { size: path.steps.len(), sharing };
            contrasts.extend(compare_variants(results, ranking, steps(path).collect(), family));
        }
        let baseline_family = Family { size: variants.saturating_sub(1), sharing: 1 };
        let with_baseline = ranking.standings.iter().filter_map(|other| Some((ranking.baseline?, other.variant)));
        Self {
            levels: compare_levels(results, effects, level_family),
            level_family,
            reference_family: if ranking.baseline.is_some() { baseline_family } else { variant_family },
            variants: contrasts,
            with_baseline: compare_variants(results, ranking, with_baseline.collect(), baseline_family),
        }
    }

    /// How the best level of a key fares against another, by the key and that other level.
    pub fn against_best_levels(&self) -> BTreeMap<(usize, usize), &Contrast> {
        self.levels.iter().map(|found| ((found.key, found.other), &found.contrast)).collect()
    }

    /// How variant `first` fares against `second`. Known for the leader against any other, for each variant of a path
    /// against the one before it, and for its last against its first. After tuning, also for each winner against its
    /// contender and against the best winner.
    pub fn between(&self, first: usize, second: usize) -> Option<Contrast> {
        look_up(&self.variants, first, second)
    }

    /// How [`Ranking::reference`] fares against `variant`.
    pub fn of_reference(&self, ranking: &Ranking, variant: usize) -> Option<Contrast> {
        let contrasts = if ranking.baseline.is_some() { &self.with_baseline } else { &self.variants };
        look_up(contrasts, ranking.reference()?, variant)
    }
}

fn look_up(contrasts: &Contrasts, first: usize, second: usize) -> Option<Contrast> {
    contrasts.get(&(first, second)).cloned().or_else(|| contrasts.get(&(second, first)).map(Contrast::reversed))
}

fn compare_levels(results: &Results, effects: &[KeyEffect], family: Family) -> Vec<LevelFinding> {
    let mut chosen = Vec::new();
    for effect in effects {
        if let [best, others @ ..] = effect.best_first().as_slice() {
            chosen.extend(others.iter().map(|&other| (effect, *best, other)));
        }
    }
    let pairs: Vec<_> =
        chosen.iter().map(|&(of, best, other)| (&of.levels[best].group, &of.levels[other].group)).collect();
    let contrasts = family.judge(&pairs, &results.copies).into_iter().zip(chosen);
    contrasts.map(|(contrast, (effect, best, other))| LevelFinding { key: effect.key, best, other, contrast }).collect()
}

/// Pairs of variants, each with how the first fares against the second.
type Contrasts = BTreeMap<(usize, usize), Contrast>;

/// The leader against each other variant, and whatever else the design asks.
fn pairs(results: &Results, ranking: &Ranking) -> Vec<(usize, usize)> {
    let mut pairs: Vec<_> = ranking.standings.iter().map(|s| (ranking.standings[0].variant, s.variant)).collect();
    if let Some(tuning) = &results.study.tuning {
        let best = ranking.standings.iter().map(|s| s.variant).find(|&best| tuning.tuned().any(|one| one == best));
        pairs.extend(tuning.tuned().filter_map(|other| Some((best?, other))));
        pairs.extend(tuning.contenders.iter().filter_map(|one| Some((one.untuned, one.winner.as_ref()?.variant))));
    } else if let Some(path) = &results.study.path {
        pairs.extend(steps(path));
        pairs.extend(path.variants().last().map(|end| (path.start, end)));
    }
    pairs
}

fn steps(path: &AblationPath) -> impl Iterator<Item = (usize, usize)> {
    path.variants().zip(path.variants().skip(1))
}

fn compare_variants(
    results: &Results,
    ranking: &Ranking,
    mut chosen: Vec<(usize, usize)>,
    family: Family,
) -> Contrasts {
    let group = |variant| Group { sheet: results.sheet(variant), evaluations: results.evaluations(&[variant]) };
    let ranked = ranking.standings.iter().chain(&ranking.waypoints);
    let groups: BTreeMap<_, _> = ranked.map(|s| (s.variant, group(s.variant))).collect();
    chosen.retain(|(a, b)| a != b && groups.contains_key(a) && groups.contains_key(b));
    chosen.iter_mut().for_each(|pair| *pair = (pair.0.min(pair.1), pair.0.max(pair.1)));
    chosen.sort_unstable();
    chosen.dedup();
    let pairs: Vec<_> = chosen.iter().map(|(a, b)| (&groups[a], &groups[b])).collect();
    chosen.into_iter().zip(family.judge(&pairs, &results.copies)).collect()
}
