//! How to read the figures, and where they stop.

use super::caveats::{some_of, variants_with};
use super::{front_notes, tuning, verdicts};
use crate::analyse::Analysis;
use crate::analyse::contrast::Family;
use crate::analyse::data::Origin;
use crate::analyse::effects::KeyEffect;
use crate::analyse::pairwise::{self, FRONT};
use crate::common::text::{count, printable};

pub(super) fn all(analysis: &Analysis) -> Vec<String> {
    if analysis.ranking.standings.is_empty() {
        return Vec::new();
    }
    let found = [front_notes::hypervolume, reference, reach, unpaired, published, unmatched, copies, cut]
        .map(|note| note(analysis));
    tuning::effort(analysis.study).iter().chain(found.iter().flatten()).map(|text| printable(text)).collect()
}

fn reference(Analysis { study, results, .. }: &Analysis) -> Option<String> {
    let known = results.compared.iter().filter(|&&at| study.instances[at].best_known.is_some()).count();
    let reference = match known {
        0 => "the best result of this study".into(),
        known if known == results.compared.len() => "the best known value".into(),
        known => format!("the best known value (given for {known}), or else the best result of this study,"),
    };
    let mut text = format!("A gap is the distance in percent from {reference} on the same instance; lower is better.");
    if let Some(names) = some_of(results.near_zero().map(|at| study.instances[at].name.as_str())) {
        text +=
            &format!(" That value is about zero for {names}, so there 100% is the distance to the farthest result.");
    }
    Some(text)
}

fn reach(analysis @ Analysis { results, ranking, findings, .. }: &Analysis) -> Option<String> {
    let of_variants = if ranking.baseline.is_some() { "a variant against the baseline" } else { "whole variants" };
    let mut families = vec![(findings.reference_family, of_variants)];
    let judges_levels = verdicts::tells_of_keys(analysis) && !findings.levels.is_empty();
    families.extend(judges_levels.then_some((findings.level_family, "the levels of a key")));
    families.sort_by_key(|(family, _)| family.pairs_needed());
    families.dedup_by_key(|(family, _)| family.pairs_needed());
    let (instances, needed) = (results.distinct().count(), families[0].0.pairs_needed());

    let mut text = if instances < needed {
        "Verdicts hold for the instances that were run."
    } else {
        "A verdict \"across instances\" takes them as a sample of others like them; any other holds only for the \
         instances that were run."
    }
    .to_owned();
    let tests = |family: Family| count(family.size, "comparison");
    text += &match families[..] {
        [_] if instances < needed => {
            format!(" A claim across instances needs at least {needed} of them; this study has {instances}.")
        }
        [(fewer, one), (more, other)] if instances < more.pairs_needed() => format!(
            " The more comparisons are corrected for, the more instances a claim across them needs: at least {needed} \
             for {one} ({}), and {} for {other} ({}). This study has {instances}.",
            tests(fewer),
            more.pairs_needed(),
            tests(more)
        ),
        _ => String::new(),
    };
    let with_runs = ranking.standings.iter().filter(|standing| !results.study.is_published(standing.variant)).count();
    if instances * results.seeds < needed && with_runs > 1 {
        text += &format!(
            " With so few runs little or nothing can be significant; use at least {} seeds.",
            needed.div_ceil(instances)
        );
    } else if results.seeds == 1 {
        text += " With one seed, intervals are over instances.";
    }
    (ranking.standings.len() > 1).then_some(text)
}

fn unpaired(Analysis { study, .. }: &Analysis) -> Option<String> {
    let origins = || study.variants.iter().map(|variant| variant.origin).filter(|&origin| origin != Origin::Published);
    let first = origins().next()?;
    origins().skip(1).any(|origin| origin != first || origin == Origin::Independent).then(|| {
        "Only the variants of one Gantry study start alike under one seed. No other runs are paired, whatever their \
         seeds: they are tested by their ranks within each instance."
            .to_owned()
    })
}

fn published(Analysis { study, .. }: &Analysis) -> Option<String> {
    let names = variants_with(study, |variant| study.is_published(variant))?;
    Some(format!(
        "There is one published figure an instance for {names}. So the only test is that across instances, which sets \
         each figure against the mean of the other side's runs. A figure that is the best of several runs has an \
         advantage in it."
    ))
}

fn unmatched(analysis @ Analysis { study, effects, ranking, .. }: &Analysis) -> Option<String> {
    let effects = if verdicts::tells_of_keys(analysis) { &effects[..] } else { &[] };
    let is_gapped =
        |effect: &&KeyEffect| !effect.unmatched.is_empty() && effect.unmatched.len() + effect.levels.len() > 1;
    let keys: Vec<_> = effects.iter().filter(is_gapped).collect();
    let names =
        some_of(keys.iter().map(|effect| study.keys[effect.key].as_str())).filter(|_| ranking.standings.len() > 1)?;
    let level = |variant: usize, key: usize| study.variants[variant].levels.get(key).and_then(Option::as_deref);
    let has_one = |variant| keys.iter().any(|it| level(variant, it.key).is_some_and(|own| it.unmatched.contains(&own)));
    Some(format!(
        "No effect is given for levels of {names} that were not run with all other keys equal, as in {}.",
        variants_with(study, has_one)?
    ))
}

fn copies(Analysis { study, results, .. }: &Analysis) -> Option<String> {
    let names = some_of(results.copies.iter().map(|&at| study.instances[results.compared[at]].name.as_str()))?;
    Some(format!("Verdicts leave out the instances that are copies of another: {names}."))
}

fn cut(Analysis { results, ranking, .. }: &Analysis) -> Option<String> {
    let across = if pairwise::all_pairs_across(results) {
        "all pairs".into()
    } else {
        format!("the leader against the rest and the best {FRONT} against each other")
    };
    (!pairwise::all_pairs_on_instances(results) && ranking.baseline.is_none()).then(|| {
        format!(
            "With so many variants, pairwise.csv has only the leader against the rest on each instance, and {across} \
             across instances. Holm's correction still counts all pairs."
        )
    })
}
