//! What a reader must know before trusting the verdicts.

use super::names::shortened;
use super::number::{self};
use super::provenance::Provenance;
use super::{tuning, verdicts};
use crate::analyse::Analysis;
use crate::analyse::contrast::UNEQUAL_BUDGETS;
use crate::analyse::data::{Dataset, Outcome};
use crate::analyse::pairwise::{self, FRONT};
use crate::analyse::target::Tally;
use crate::common::text::{self, count, printable};

/// A gap past this, in percent, says more about a small reference than about the run.
const OUTSIZED_GAP: f64 = 1000.0;

/// What went wrong or is unfair.
pub(super) fn warnings(analysis: &Analysis, provenance: &Provenance) -> Vec<String> {
    let checks = [pending, unsolved, left_out, at_target, budgets, starved, beaten, outsized];
    let of_design = provenance.warnings.iter().map(|warning| format!("In the recipe, {warning}."));
    let of_runs = checks.iter().filter_map(|check| check(analysis)).chain(builds(analysis, provenance));
    let of_tuning =
        [tuning::seen_instances, tuning::failed_trials].into_iter().filter_map(|check| check(analysis.study));
    of_tuning.chain(of_runs).chain(of_design).map(|text| printable(&text)).collect()
}

/// How to read the figures, and where they stop.
pub(super) fn notes(analysis: &Analysis) -> Vec<String> {
    if analysis.ranking.standings.is_empty() {
        return Vec::new();
    }
    let found = [reference(analysis), reach(analysis), unmatched(analysis), copies(analysis), cut(analysis)];
    tuning::effort(analysis.study).iter().chain(found.iter().flatten()).map(|text| printable(text)).collect()
}

/// Such as "12 variants × 5 instances × 10 seeds".
pub(crate) fn shape(study: &Dataset) -> String {
    text::shape(study.variants.len(), study.instances.len(), study.seeds.len())
}

fn some_of<'a>(names: impl Iterator<Item = &'a str>) -> Option<String> {
    text::some_of(names.map(|name| shortened(name, 80)), 3)
}

fn pending(Analysis { study, .. }: &Analysis) -> Option<String> {
    let (pending, all) = (study.runs.iter().filter(|run| run.outcome == Outcome::Pending).count(), study.runs.len());
    (pending > 0)
        .then(|| format!("The study is incomplete. Not run yet, and left out of every file: {pending} of {all} runs."))
}

fn unsolved(Analysis { study, .. }: &Analysis) -> Option<String> {
    let infeasible = study.runs.iter().filter(|run| run.outcome == Outcome::Infeasible).count();
    let messages = study.runs.iter().filter_map(|run| match &run.outcome {
        Outcome::Failed(message) => Some(message),
        _ => None,
    });
    let failed = messages
        .clone()
        .min()
        .map(|message| format!("{} failed (such as: {})", count(messages.count(), "run"), shortened(message, 200)));
    let infeasible = (infeasible > 0).then(|| format!("{} found no feasible solution", count(infeasible, "run")));
    let what =
        failed.into_iter().chain(infeasible).reduce(|failed, infeasible| format!("{failed} and {infeasible}"))?;
    Some(format!(
        "{what}; see failures.csv. Such a run counts as worse than any result on its instance, so mean gaps and \
         differences include a penalty for it."
    ))
}

fn left_out(Analysis { study, results, ranking, .. }: &Analysis) -> Option<String> {
    let out = (0..study.instances.len()).filter(|at| results.compared.binary_search(at).is_err());
    let names = some_of(out.map(|at| study.instances[at].name.as_str())).filter(|_| !ranking.standings.is_empty())?;
    Some(format!("Left out of the ranking, for want of a feasible result or of a run of every variant: {names}."))
}

/// Below a target, a gap is only how far the last step happened to overshoot it.
fn at_target(Analysis { study, .. }: &Analysis) -> Option<String> {
    let reached = Tally::all(study).into_iter().enumerate().filter(|(_, tally)| tally.hits > 0);
    let entries = verdicts::target_costs(study, reached.collect()).filter(|_| study.variants.len() > 1)?;
    Some(format!(
        "Runs that reach the target stop there, so their gaps do not show which variant is better. The evaluations spent \
         for each run that reached it do, fewest first: {entries}."
    ))
}

fn budgets(Analysis { study, results, .. }: &Analysis) -> Option<String> {
    let spent = results.started.iter().filter_map(|&variant| Some((results.evaluations(&[variant])?, variant)));
    let spent: Vec<_> = spent.collect();
    let least = spent.iter().min_by(|a, b| a.0.total_cmp(&b.0))?;
    let most = spent.iter().max_by(|a, b| a.0.total_cmp(&b.0)).filter(|most| most.0 > UNEQUAL_BUDGETS * least.0)?;
    let stopped_by = |rule: &str| study.runs.iter().any(|run| &*run.stop == rule);
    let advice = if stopped_by("time") {
        "Runs were stopped by time, so speed is part of the comparison."
    } else if stopped_by("target") || stopped_by("evaluations") {
        "Some runs ended sooner than others."
    } else {
        "Stop on evaluations for a fair comparison."
    };
    let [most_name, least_name] = [most.1, least.1].map(|variant| &study.variants[variant].name);
    let ratio = number::rounded(most.0 / least.0, 3);
    Some(format!("Evaluation budgets were unequal: {most_name} used {ratio} times as many as {least_name}. {advice}"))
}

/// Variants tie if a budget does not outlast the first population, which must not pass for a finding.
fn starved(Analysis { study, .. }: &Analysis) -> Option<String> {
    let starved = study.runs.iter().filter(|run| run.generations == 0 && &*run.stop == "evaluations").count();
    (starved > 0).then(|| {
        format!(
            "{} ran out of evaluations before finishing one generation, which says little of the operators. \
             Raise stop.evaluations.",
            count(starved, "run")
        )
    })
}

fn beaten(Analysis { study, results, .. }: &Analysis) -> Option<String> {
    let scales = study.instances.iter().zip(&results.scales);
    let beaten = scales.filter(|(_, scale)| scale.is_some_and(|scale| scale.gap(scale.best) < 0.0));
    let names = some_of(beaten.map(|(instance, _)| instance.name.as_str()))?;
    Some(format!("A run beat the best known value of {names}, so some gaps are negative."))
}

fn outsized(Analysis { study, results, .. }: &Analysis) -> Option<String> {
    let is_outsized = |&&at: &&usize| {
        study.instances[at].best_known.is_none()
            && results.scales[at].is_some_and(|scale| scale.gap(scale.worst) > OUTSIZED_GAP)
    };
    let names = some_of(results.compared.iter().filter(is_outsized).map(|&at| study.instances[at].name.as_str()))?;
    Some(format!(
        "Gaps pass {OUTSIZED_GAP}% on {names}, and gaps so large rule every mean. If the objective tends to zero, \
         set `best_known = 0` in [problem]: each instance then has gaps from 0 to 100%."
    ))
}

fn builds(Analysis { study, .. }: &Analysis, provenance: &Provenance) -> Option<String> {
    let builds = Some(provenance.builds.len()).filter(|&builds| builds > 1)?;
    let timed = match study.runs.iter().any(|run| &*run.stop == "time") {
        true => " A faster build gets further within a time limit, which no replay shows.",
        false => "",
    };
    Some(format!(
        "The runs come from several builds of the program, {builds} in all. Earlier runs were kept where a sample of them could \
         be repeated.{timed} `--redo all` does every run with one build."
    ))
}

fn reference(Analysis { study, results, .. }: &Analysis) -> Option<String> {
    let known = results.compared.iter().filter(|&&at| study.instances[at].best_known.is_some()).count();
    let reference = match known {
        0 => "the best result of this study".into(),
        known if known == results.compared.len() => "the best known value".into(),
        known => format!("the best known value (given for {known}), or else the best result of this study,"),
    };
    let mut text = format!("A gap is the distance in percent from {reference} on the same instance; lower is better.");
    let near_zero = results.compared.iter().filter(|&&at| results.scales[at].is_some_and(|scale| scale.by_spread));
    if let Some(names) = some_of(near_zero.map(|&at| study.instances[at].name.as_str())) {
        text +=
            &format!(" That value is about zero for {names}, so there 100% is the distance to the farthest result.");
    }
    Some(text)
}

fn reach(Analysis { results, ranking, findings, .. }: &Analysis) -> Option<String> {
    let (instances, needed) = (results.compared.len() - results.copies.len(), findings.main_family.pairs_needed());
    let scope = if instances < needed {
        format!(
            "Verdicts hold for the instances that were run. A claim across instances needs at least {needed} of them \
             in a study of this design; this one has {instances}."
        )
    } else {
        "A verdict \"across instances\" takes them as a sample of others like them; any other holds only for the \
         instances that were run."
            .into()
    };
    let seeds = if instances * results.seeds < needed {
        format!(" With so few runs little or nothing can be shown; use at least {} seeds.", needed.div_ceil(instances))
    } else if results.seeds == 1 {
        " With one seed, intervals are over instances.".into()
    } else {
        String::new()
    };
    (ranking.standings.len() > 1).then(|| scope + &seeds)
}

fn unmatched(Analysis { study, effects, ranking, .. }: &Analysis) -> Option<String> {
    let keys = effects
        .iter()
        .filter(|effect| !effect.unmatched.is_empty() && effect.unmatched.len() + effect.levels.len() > 1);
    let names = some_of(keys.map(|effect| study.keys[effect.key].as_str())).filter(|_| ranking.standings.len() > 1)?;
    Some(format!("No effect is given for levels of {names} that were not run with all other keys equal."))
}

fn copies(Analysis { study, results, .. }: &Analysis) -> Option<String> {
    let names = some_of(results.copies.iter().map(|&at| study.instances[results.compared[at]].name.as_str()))?;
    Some(format!("Verdicts leave out the instances that are copies of another: {names}."))
}

fn cut(Analysis { results, .. }: &Analysis) -> Option<String> {
    let across = if pairwise::all_pairs_across(results) {
        "all pairs".into()
    } else {
        format!("the leader against the rest and the best {FRONT} against each other")
    };
    (!pairwise::all_pairs_on_instances(results)).then(|| {
        format!(
            "With so many variants, pairwise.csv has only the leader against the rest on each instance, and {across} \
             across instances. Holm's correction still counts all pairs."
        )
    })
}
