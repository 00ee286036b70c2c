//! What may be said after tuning. Every figure is from the final comparison, and none from a race.

use super::number;
use super::verdicts::{self, Verdict};
use crate::analyse::Analysis;
use crate::analyse::data::{Dataset, Outcome};
use crate::analyse::ranking::Standing;
use crate::analyse::target::Tally;
use crate::analyse::tuning::Tuning;
use crate::common::text::count;

/// The winners that have been compared, best first.
fn winners<'a>(analysis: &'a Analysis, tuning: &Tuning) -> Vec<&'a Standing> {
    analysis.ranking.standings.iter().filter(|it| tuning.tuned().any(|variant| variant == it.variant)).collect()
}

/// What the tuned and untuned variants spent to reach the target, if that and not the gap is what a race went by.
fn target_costs(Analysis { study, .. }: &Analysis, tuning: &Tuning) -> Option<String> {
    let tallies = Tally::all(study);
    tuning.tuned().find(|&variant| tallies[variant].hides_gaps())?;
    verdicts::target_costs(study, tallies.into_iter().enumerate().filter(|(at, _)| tuning.contends(*at)).collect())
}

pub(super) fn headline(analysis: &Analysis, tuning: &Tuning) -> Verdict {
    let winners = winners(analysis, tuning);
    if tuning.tuned().next().is_none() {
        let done = tuning.trials.iter().filter(|trial| trial.outcome != Outcome::Pending).count();
        let budget = tuning.budget * tuning.contenders.len();
        return Verdict::new(
            "",
            &format!("There is no winner yet: tuning has done {done} of its {budget} runs."),
            false,
        );
    }
    if analysis.ranking.standings.is_empty() {
        return verdicts::headline(analysis, &[]);
    }
    if winners.len() < tuning.contenders.len() {
        return Verdict::new("", "The tuning is over, but the final comparison has not been run yet.", false);
    }
    let instances =
        count(analysis.results.compared.len(), if tuning.is_held_out { "test instance" } else { "instance" });
    let place = format!("{instances}{}, with fresh seeds", if tuning.is_held_out { "" } else { " used in tuning" });
    if let Some(costs) = target_costs(analysis, tuning) {
        let text = format!(
            "On {place}, the evaluations spent for each run that reached the target are: {costs}. The difference is not tested."
        );
        return Verdict::new("", &text, false);
    }
    let [contender] = tuning.contenders.as_slice() else {
        let contest = verdicts::headline(analysis, &winners);
        let budget = count(tuning.budget, "run");
        let text = format!("Each contender had a budget of {budget}, and its winner ran on {place}. {}", contest.text);
        return Verdict { text, ..contest };
    };
    let tuned = number::gap(winners[0].gap.mean);
    let found = analysis.ranking.of(contender.untuned).zip(verdicts::of_variants(
        analysis,
        "",
        winners[0].variant,
        contender.untuned,
    ));
    match found.filter(|_| contender.winner.as_ref().is_some_and(|winner| !winner.is_untuned)) {
        Some((untuned, verdict)) => {
            let untuned = number::gap(untuned.gap.mean);
            let text = format!("On {place}, tuning takes the mean gap from {untuned}% to {tuned}%: {}.", verdict.text);
            Verdict { text, ..verdict }
        }
        None => {
            let text = format!(
                "Tuning found nothing better than the recipe as it stands. Its mean gap is {tuned}% on {place}."
            );
            Verdict::new("", &text, false)
        }
    }
}

/// The best winner against each other one, each winner against its contender, and the steps of the path.
pub(super) fn details(analysis: &Analysis, tuning: &Tuning) -> Vec<Verdict> {
    let mut all = Vec::new();
    if target_costs(analysis, tuning).is_some() {
        return all;
    }
    if let [best, others @ ..] = winners(analysis, tuning).as_slice()
        && !others.is_empty()
    {
        let against =
            |other: &&Standing| verdicts::of_variants(analysis, "each at its best", best.variant, other.variant);
        all.extend(others.iter().filter_map(against));
        for (contender, winner) in tuning.contenders.iter().filter_map(|one| Some((one, one.winner.as_ref()?))) {
            let subject = format!("tuning {}", contender.name);
            all.extend(match winner.is_untuned {
                true => Some(Verdict::new(&subject, "nothing better was found", false)),
                false => verdicts::of_variants(analysis, &subject, winner.variant, contender.untuned),
            });
        }
    }
    all.extend(verdicts::steps(analysis));
    all
}

/// What the verdicts cover, if the winners were not judged on instances of their own.
pub(super) fn seen_instances(study: &Dataset) -> Option<String> {
    study.tuning.as_ref().filter(|tuning| !tuning.is_held_out).map(|_| {
        "No instance was kept back from tuning, as that takes three different ones. So the verdicts cover new seeds on \
         the instances that were tuned on, and say nothing of any other. Give more instances, or `test` under [tune]."
            .to_owned()
    })
}

pub(super) fn failed_trials(study: &Dataset) -> Option<String> {
    let trials = &study.tuning.as_ref()?.trials;
    let failed = trials.iter().filter(|trial| matches!(trial.outcome, Outcome::Failed(_))).count();
    (failed > 0)
        .then(|| format!("In tuning, {} failed and counted as the worst; see tuning.csv.", count(failed, "run")))
}

/// What the races had, and that it is no part of the figures.
pub(super) fn effort(study: &Dataset) -> Option<String> {
    let tuning = study.tuning.as_ref().filter(|tuning| tuning.recipe.is_some())?;
    let used = std::collections::HashSet::<_>::from_iter(tuning.trials.iter().map(|trial| trial.instance)).len();
    let instances = match tuning.instances.len() {
        all if all == used => count(all, "training instance"),
        all => format!("{used} of the {all} training instances"),
    };
    let [runs, candidates] = [count(tuning.trials.len(), "run"), count(tuning.candidates.len(), "candidate")];
    Some(format!("Tuning spent {runs} on {candidates} and {instances}. No gap or verdict comes from those runs."))
}
