//! What may be said against a baseline.

use super::number;
use super::verdicts::{Verdict, leads, scope, sentence, weakest};
use crate::analyse::Analysis;
use crate::analyse::contrast::Contrast;

/// So many variants get a sentence. The table has them all.
const MOST_SENTENCES: usize = 12;

/// How each other variant fares against the baseline, the best first.
fn contrasts(Analysis { ranking, findings, .. }: &Analysis) -> Vec<(usize, Contrast)> {
    let others = ranking.standings.iter().map(|standing| standing.variant).filter(|_| ranking.baseline.is_some());
    others.filter_map(|variant| Some((variant, findings.of_reference(ranking, variant)?.reversed()))).collect()
}

/// `None` without a baseline, or without another variant.
pub(super) fn headline(analysis @ Analysis { study, ranking, .. }: &Analysis) -> Option<Verdict> {
    let (baseline, contrasts) = (ranking.of(ranking.baseline?)?, contrasts(analysis));
    let shown = || contrasts.iter().map(|(_, contrast)| contrast).filter(|contrast| contrast.evidence.is_shown());
    let better = shown().filter(|contrast| leads(contrast)).count();
    let (worse, all) = (shown().count() - better, Some(contrasts.len()).filter(|&all| all > 0)?);
    let is = |count: usize| if count > 1 { "are" } else { "is" };
    let number = |count: usize| if count == 0 { "none".to_owned() } else { count.to_string() };
    let other = &study.variants[contrasts[0].0].name;
    let result = match weakest(shown().map(|contrast| contrast.evidence)).map(|reach| scope(analysis, reach)) {
        None if all == 1 => format!("{other} does not differ significantly from it"),
        None => format!("None of the {all} other variants differs significantly from it"),
        Some(reach) if all == 1 => {
            format!("{other} is significantly {} {reach}", if better > 0 { "better" } else { "worse" })
        }
        Some(reach) => format!(
            "Against it, {} of the {all} other variants {} significantly better and {} {} worse, {reach}",
            number(better),
            is(better),
            number(worse),
            is(worse)
        ),
    };
    let budget =
        if shown().any(|it| it.budget_ratio.is_some()) { ", though not on equal evaluation budgets" } else { "" };
    let (name, gap) = (&study.variants[baseline.variant].name, number::estimate(&baseline.gap));
    Some(Verdict::new(
        "",
        &format!("The baseline, {name}, has a mean gap of {gap}. {result}{budget}."),
        better + worse > 0,
    ))
}

pub(super) fn details(analysis @ Analysis { study, ranking, .. }: &Analysis) -> Vec<Verdict> {
    let judge = |(variant, contrast): &(usize, Contrast)| {
        let names = [*variant, ranking.baseline?].map(|variant| study.variants[variant].name.as_str());
        Some(sentence(analysis, "", names, contrast))
    };
    contrasts(analysis).iter().take(MOST_SENTENCES).filter_map(judge).collect()
}
