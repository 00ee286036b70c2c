//! What a reader must know before trusting the verdicts.

use super::names::shortened;
use super::number::{self};
use super::provenance::Provenance;
use super::{front_notes, tuning, verdicts};
use crate::analyse::Analysis;
use crate::analyse::contrast::UNEQUAL_BUDGETS;
use crate::analyse::data::{Dataset, Outcome, Run};
use crate::analyse::target::Tally;
use crate::common::text::{self, count, printable};

/// A gap past this, in percent, says more about a small reference than about the run.
const OUTSIZED_GAP: f64 = 1000.0;

/// What went wrong or is unfair.
pub(super) fn warnings(analysis: &Analysis, provenance: &Provenance) -> Vec<String> {
    let checks =
        [pending, unsolved, unchecked, rivals, warned, left_out, at_target, budgets, starved, beaten, outsized];
    let of_design = provenance.warnings.iter().map(|warning| format!("In the recipe, {warning}."));
    let checks = checks.into_iter().chain([front_notes::out_of_reach, front_notes::estimated]);
    let of_runs = checks.filter_map(|check| check(analysis)).chain(builds(analysis, provenance));
    let of_tuning =
        [tuning::seen_instances, tuning::failed_trials].into_iter().filter_map(|check| check(analysis.study));
    of_tuning.chain(provenance.remarks.clone()).chain(of_runs).chain(of_design).map(|text| printable(&text)).collect()
}

/// Such as "12 variants × 5 instances × 10 seeds".
pub(crate) fn shape(study: &Dataset) -> String {
    if study.seeds.is_empty() {
        let [variants, instances] = [count(study.variants.len(), "variant"), count(study.instances.len(), "instance")];
        return format!("{variants} on {instances}, {}", count(study.runs.len(), "result"));
    }
    text::shape(study.variants.len(), study.instances.len(), study.seeds.len())
}

pub(super) fn some_of<'a>(names: impl Iterator<Item = &'a str>) -> Option<String> {
    text::some_of(names.map(|name| shortened(name, 80)), 3)
}

/// The variants for which `has` holds, in words; `None` if there are none.
pub(super) fn variants_with(study: &Dataset, has: impl Fn(usize) -> bool) -> Option<String> {
    let names: Vec<_> =
        (0..study.variants.len()).filter(|&at| has(at)).map(|at| study.variants[at].name.as_str()).collect();
    if names.len() == study.variants.len() && names.len() > 3 {
        Some("all variants".to_owned())
    } else {
        some_of(names.into_iter())
    }
}

/// Such as "4 runs of ox, pmx"; `None` if no run is `meant`.
fn runs_that(study: &Dataset, meant: impl Fn(&Run) -> bool) -> Option<String> {
    let mut runs = vec![0; study.variants.len()];
    study.runs.iter().filter(|run| meant(run)).for_each(|run| runs[run.variant] += 1);
    runs_of(study, &runs)
}

/// The same, by the number of such `runs` that each variant has.
fn runs_of(study: &Dataset, runs: &[usize]) -> Option<String> {
    Some(format!("{} of {}", count(runs.iter().sum(), "run"), variants_with(study, |variant| runs[variant] > 0)?))
}

fn pending(Analysis { study, .. }: &Analysis) -> Option<String> {
    let pending = runs_that(study, |run| run.outcome == Outcome::Pending)?;
    Some(format!(
        "The study is incomplete. Of its {} runs, these are not run yet and left out of every file: {pending}.",
        study.runs.len()
    ))
}

fn unsolved(Analysis { study, .. }: &Analysis) -> Option<String> {
    let messages = study.runs.iter().filter_map(|run| match &run.outcome {
        Outcome::Failed(message) => Some(message),
        _ => None,
    });
    let failed = runs_that(study, |run| matches!(run.outcome, Outcome::Failed(_))).zip(messages.min());
    let failed =
        failed.map(|(runs, message)| format!("{runs} failed (such as: {})", shortened(&on_one_line(message), 200)));
    let infeasible = runs_that(study, |run| run.outcome == Outcome::Infeasible);
    let infeasible = infeasible.map(|runs| format!("{runs} found no feasible solution"));
    let what =
        failed.into_iter().chain(infeasible).reduce(|failed, infeasible| format!("{failed} and {infeasible}"))?;
    Some(format!(
        "{what}; see failures.csv. Such a run counts as worse than any result on its instance, so mean gaps and \
         differences include a penalty for it."
    ))
}

fn unchecked(Analysis { study, .. }: &Analysis) -> Option<String> {
    let runs = runs_of(study, &Vec::from_iter(study.variants.iter().map(|variant| variant.unchecked_runs)))?;
    Some(format!(
        "Unchecked figures: {runs} gave an objective with no solution. Those figures were not checked, and are taken \
         at the program's word."
    ))
}

fn rivals(Analysis { study, .. }: &Analysis) -> Option<String> {
    let names = variants_with(study, |variant| study.variants[variant].is_rival)?;
    let is_timed = |run: &Run| study.variants[run.variant].is_rival || &*run.stop != "evaluations";
    let advice = if study.runs.iter().all(is_timed) { "" } else { " For a fair race, give all the same `time`." };
    Some(format!(
        "Evaluations are not comparable with those of another program, so every table and figure by evaluations \
         leaves out {names}.{advice}"
    ))
}

fn warned(Analysis { study, .. }: &Analysis) -> Option<String> {
    let (_, first) = study.variants.iter().filter_map(|variant| variant.first_warning.as_ref()).min()?;
    let runs = runs_of(study, &Vec::from_iter(study.variants.iter().map(|variant| variant.warned_runs)))?;
    Some(format!("{runs} had a warning, such as: {}", shortened(&on_one_line(first), 500)))
}

fn on_one_line(message: &str) -> String {
    message.lines().map(str::trim).collect::<Vec<_>>().join(" / ")
}

fn left_out(Analysis { study, results, ranking, .. }: &Analysis) -> Option<String> {
    let out = (0..study.instances.len()).filter(|at| results.compared.binary_search(at).is_err());
    let (unsolved, partial): (Vec<_>, Vec<_>) = out.partition(|&at| results.scales[at].is_none());
    let sentence = |(instances, cause): (Vec<usize>, &str)| {
        let names = some_of(instances.into_iter().map(|at| study.instances[at].name.as_str()))?;
        Some(format!("Left out of the ranking, since {cause}: {names}."))
    };
    let causes = [(unsolved, "no run has a feasible result"), (partial, "some variant has no run")];
    causes.into_iter().filter_map(sentence).reduce(|a, b| format!("{a} {b}")).filter(|_| !ranking.standings.is_empty())
}

/// Below a target, a gap is only how far the last step happened to overshoot it.
fn at_target(Analysis { study, .. }: &Analysis) -> Option<String> {
    let reached = Tally::all(study).into_iter().enumerate().filter(|(_, tally)| tally.hits > 0);
    let entries = verdicts::target_costs(study, reached.collect()).filter(|_| study.variants.len() > 1)?;
    Some(format!(
        "Runs that reach the target stop there, so their gaps do not show which variant is better. The expected \
         running times do, which are the evaluations spent for each run that reached it, fewest first: {entries}."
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
    } else if study.seeds.is_empty() {
        "That is fair only if the tools had equal time, or count evaluations differently."
    } else {
        "Stop on evaluations for a fair comparison."
    };
    let [most_name, least_name] = [most.1, least.1].map(|variant| &study.variants[variant].name);
    let ratio = number::rounded(most.0 / least.0, 3);
    Some(format!("Evaluation budgets were unequal: {most_name} used {ratio} times as many as {least_name}. {advice}"))
}

/// Variants tie if a budget does not outlast the first population, which must not pass for a finding.
fn starved(Analysis { study, .. }: &Analysis) -> Option<String> {
    let starved = runs_that(study, |run| run.generations == 0 && &*run.stop == "evaluations")?;
    Some(format!(
        "{starved} ran out of evaluations before finishing one generation, which says little of the operators. \
         Raise stop.evaluations."
    ))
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
    let setting = if study.seeds.is_empty() { "give `--best-known 0`" } else { "set `best_known = 0` in [problem]" };
    let has_table = (0..study.variants.len()).any(|variant| study.is_published(variant));
    let stray = if has_table { " If a table's column is on another scale, drop it with `--without`." } else { "" };
    Some(format!(
        "Gaps pass {OUTSIZED_GAP}% on {names}, and gaps so large rule every mean.{stray} If the objective tends to \
         zero, {setting}: each instance then has gaps from 0 to 100%."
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
