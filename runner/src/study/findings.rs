//! The findings as a caller gets them: owned, with names in place of positions.

use crate::analyse::contrast::{Contrast, Evidence};
use crate::analyse::{Analysis, sheet};
use crate::report::Summary;

/// What the runs of a study show: the tables and sentences that `runner --config` prints.
///
/// A gap is a run's distance in percent from the best known value of its instance, or else from the study's best
/// result on it. Lower is better, whatever the problem's goal. Where that reference is about zero, 100% is the
/// distance to the farthest result. A run with no result counts as worse than any other on its instance.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Findings {
    /// The variants, best first. Empty if no run found a feasible solution.
    pub ranking: Vec<Standing>,
    /// The levels of each varied key that can be compared: key by key, and the best level first.
    pub effects: Vec<Effect>,
    /// The steps of an ablation path, in order. Empty for any other design.
    pub path: Vec<Step>,
    /// The conclusions in sentences. The first is about the best variant. The wording may change between releases.
    pub verdicts: Vec<String>,
    /// What a reader must know before trusting the verdicts, such as failed runs or unequal budgets.
    pub caveats: Vec<String>,
}

/// A variant's place in the ranking.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Standing {
    /// From 1. Variants with equal mean gaps share a place.
    pub place: usize,
    /// The variant's name.
    pub variant: String,
    /// Its mean gap.
    pub gap: Estimate,
    /// How far it is behind the first of the ranking. `None` for that one.
    pub against_first: Option<Comparison>,
    /// How far it is behind the recipe's `baseline`, corrected for those comparisons alone. `None` for that one, and
    /// without a baseline.
    pub against_baseline: Option<Comparison>,
}

/// What one level of a varied key does, with all other keys equal.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Effect {
    /// The key, such as `algorithm.crossover`.
    pub key: String,
    /// The level, such as `pmx`.
    pub level: String,
    /// The mean gap with this level.
    pub gap: Estimate,
    /// That gap less the mean of all levels of the key.
    pub effect: Estimate,
    /// How far it is behind the key's best level. `None` for that one, and for the levels of an ablation path.
    pub against_best: Option<Comparison>,
}

/// A step of an ablation path.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// The change that was kept, such as `algorithm.crossover: ox → pmx`.
    pub change: String,
    /// The name of the variant that it leads to.
    pub variant: String,
    /// That variant against the one before the step, so a negative difference is a gain.
    pub against_previous: Option<Comparison>,
}

/// The test of a variant or a level against another.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Comparison {
    /// Its mean gap less that of the other.
    pub difference: Estimate,
    /// Whether that difference is shown, and how far the claim reaches. Go by this, not by `p` alone.
    pub evidence: Evidence,
    /// The p-value, corrected by Holm's method for all the comparisons that could have been made.
    pub p: f64,
}

/// A mean gap, or a difference of two, in percent.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The mean, in which every instance weighs the same.
    pub mean: f64,
    /// The ends of its 95% interval, which is not corrected for the number of comparisons. `None` with a single run.
    pub interval: Option<(f64, f64)>,
}

impl Findings {
    pub(super) fn new(analysis: &Analysis, Summary { conclusions, obstacles, .. }: &Summary) -> Self {
        let verdicts = std::iter::once(&conclusions.headline).chain(&conclusions.verdicts);
        Self {
            ranking: ranking(analysis),
            effects: effects(analysis),
            path: path(analysis),
            verdicts: verdicts.map(|verdict| verdict.opening() + &verdict.text).collect(),
            caveats: conclusions.warnings.iter().chain(&conclusions.notes).chain(obstacles).cloned().collect(),
        }
    }
}

fn ranking(Analysis { study, ranking, findings, .. }: &Analysis) -> Vec<Standing> {
    let standings = ranking.standings.iter().map(|standing| Standing {
        place: standing.place,
        variant: study.variants[standing.variant].name.clone(),
        gap: estimate(standing.gap),
        against_first: findings.between(ranking.standings[0].variant, standing.variant).as_ref().and_then(comparison),
        against_baseline: ranking.baseline.and_then(|_| comparison(&findings.of_reference(ranking, standing.variant)?)),
    });
    standings.collect()
}

fn effects(Analysis { study, effects, findings, .. }: &Analysis) -> Vec<Effect> {
    let contrasts = findings.against_best_levels();
    let levels = effects.iter().flat_map(|effect| effect.best_first().into_iter().map(move |at| (effect, at)));
    let effects = levels.map(|(effect, at)| Effect {
        key: study.keys[effect.key].clone(),
        level: effect.levels[at].name.to_owned(),
        gap: estimate(effect.levels[at].gap),
        effect: estimate(effect.levels[at].effect),
        against_best: contrasts.get(&(effect.key, at)).copied().and_then(comparison),
    });
    effects.collect()
}

fn path(Analysis { study, findings, .. }: &Analysis) -> Vec<Step> {
    let steps = study.path.iter().flat_map(|path| path.steps.iter().zip(path.variants()));
    let steps = steps.map(|(step, previous)| Step {
        change: step.change.clone(),
        variant: study.variants[step.variant].name.clone(),
        against_previous: findings.between(previous, step.variant).as_ref().and_then(comparison),
    });
    steps.collect()
}

/// The second side of `contrast` against the first.
fn comparison(contrast: &Contrast) -> Option<Comparison> {
    Some(Comparison { difference: estimate(contrast.lead?), evidence: contrast.evidence, p: contrast.p })
}

fn estimate(estimate: sheet::Estimate) -> Estimate {
    Estimate { mean: estimate.mean, interval: estimate.interval.map(|range| (range.low, range.high)) }
}
