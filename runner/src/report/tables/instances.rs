//! The tables about instances.

use crate::analyse::Analysis;
use crate::analyse::pairwise::{self, FRONT, PairTest};
use crate::analyse::scoreboard::Judge;
use crate::analyse::stats::{deviation, mean};
use crate::common::text::count;
use crate::report::number::{gap, p_value, record, rounded};
use crate::report::table::{Table, numeric, text};

/// The order of a test's two variants, and its A12. Both are as in `pairwise.csv`, so that the two never disagree.
fn effect_size(Analysis { ranking, .. }: &Analysis, variant: usize, test: Option<&PairTest>) -> [String; 2] {
    let Some((a, a12)) = test.and_then(|pair| Some((pair.a, pair.a12?))) else { return Default::default() };
    let order = match ranking.baseline {
        Some(_) => "",
        None if a == variant => "this, leader",
        None => "leader, this",
    };
    [order.to_owned(), format!("{a12:.2}")]
}

/// What the rows are tested against, and the sentence that explains A12.
fn terms(Analysis { study, ranking, .. }: &Analysis) -> [String; 2] {
    let name = ranking.reference().map_or("", |variant| &study.variants[variant].name);
    let (role, a, b) =
        if ranking.baseline.is_some() { ("baseline", "the variant", "the baseline") } else { ("leader", "a", "b") };
    let side = if study.maximise { "above" } else { "below" };
    let a12 = format!(
        "A12 is as in pairwise.csv: the chance that a run of {a} has a greater {} than a run of {b}, so {side} 0.5 \
         favours {a}.",
        study.objective
    );
    [format!("the {role}, {name}"), a12]
}

pub(super) fn by_instance(analysis @ Analysis { study, ranking, results, .. }: &Analysis) -> Table {
    const MOST_ROWS: usize = 2000;
    let front = ranking.front((MOST_ROWS / results.compared.len().max(1)).clamp(2, FRONT));
    let instances = &results.compared[..results.compared.len().min(MOST_ROWS / 2)];
    let value = |value: Option<f64>, digits| value.map(|value| rounded(value, digits)).unwrap_or_default();
    let mut rows = Vec::new();
    for (at, &instance) in instances.iter().enumerate() {
        let tests = pairwise::on_instance(results, ranking, instance);
        for standing in &front {
            let objectives = results.objectives(standing.variant, instance);
            let test = ranking.reference().and_then(|reference| pairwise::find(&tests, reference, standing.variant));
            let [order, a12] = effect_size(analysis, standing.variant, test);
            rows.push([
                study.instances[instance].name.clone(),
                study.variants[standing.variant].name.clone(),
                value(results.best(standing.variant, instance), 8),
                value(mean(objectives.iter().copied()), 6),
                value(deviation(&objectives), 3),
                gap(standing.instance_gaps[at]),
                order,
                a12,
                test.map(|pair| p_value(pair.p_holm)).unwrap_or_default(),
            ]);
        }
    }
    let columns = [
        text("Instance"),
        text("Variant"),
        numeric("Best"),
        numeric("Mean"),
        numeric("Deviation"),
        numeric("Gap %"),
        text("a, b"),
        numeric("A12"),
        numeric("Holm p"),
    ];
    let cut = rows.len() < ranking.standings.len() * results.compared.len();
    let [reference, a12] = terms(analysis);
    let caption = format!(
        "The {} on each instance, with the Mann–Whitney test against {reference}, corrected within the instance. \
         {a12}{}",
        study.objective,
        if cut { " The rest is in summary.csv." } else { "" }
    );
    Table::new("by-instance", &caption, columns, rows)
}

pub(super) fn across_instances(analysis @ Analysis { study, ranking, results, scoreboard, .. }: &Analysis) -> Table {
    let shown = ranking.front(FRONT).into_iter().filter(|_| !analysis.across_instances.is_empty());
    let rows = shown.map(|standing| {
        let variant = standing.variant;
        let test =
            ranking.reference().and_then(|reference| pairwise::find(&analysis.across_instances, reference, variant));
        let [order, a12] = effect_size(analysis, variant, test);
        let [p, p_holm] = test.map(|pair| [pair.test.p, pair.p_holm].map(p_value)).unwrap_or_default();
        let record = record(scoreboard.record(variant, &results.compared, Judge::Mean));
        [study.variants[variant].name.clone(), format!("{:.2}", standing.mean_rank), record, order, a12, p, p_holm]
    });
    let columns = [
        text("Variant"),
        numeric("Mean rank"),
        numeric("W/T/L by mean"),
        text("a, b"),
        numeric("A12"),
        numeric("Wilcoxon p"),
        numeric("Holm p"),
    ];
    let [reference, a12] = terms(analysis);
    let caption = format!(
        "Each variant against {reference}, on the means of {}. W/T/L are the variant's wins, ties and losses. {a12} {}",
        count(results.compared.len(), "instance"),
        friedman(analysis)
    );
    Table::new("across-instances", caption.trim_end(), columns, rows)
}

fn friedman(Analysis { ranking, .. }: &Analysis) -> String {
    let Some(test) = ranking.friedman else { return String::new() };
    let (statistic, freedom, p) = (rounded(test.statistic, 5), ranking.standings.len() - 1, rounded(test.p, 3));
    format!("Friedman's test of all variants: chi-squared = {statistic} on {freedom} degrees of freedom, p = {p}.")
}

pub(super) fn instances(Analysis { study, results, .. }: &Analysis) -> Table {
    let value = |value: Option<f64>| value.map(|value| rounded(value, 8)).unwrap_or_default();
    let rows = study.instances.iter().zip(&results.scales).map(|(instance, scale)| {
        // An unchecked figure may be the best, and has no solution.
        let best = instance.best.as_ref().filter(|best| scale.is_none_or(|scale| scale.best == best.objective));
        [
            instance.name.clone(),
            value(instance.best_known),
            value(scale.map(|scale| scale.best)),
            value(scale.map(|scale| scale.worst)),
            best.map(|best| study.variants[best.variant].name.clone()).unwrap_or_default(),
            best.map(|best| best.seed.to_string()).unwrap_or_default(),
            instance.hash.chars().take(12).collect(),
        ]
    });
    let columns = [
        text("Instance"),
        numeric("Best known"),
        numeric("Best"),
        numeric("Worst"),
        text("Best found by"),
        numeric("Seed"),
        text("Content hash"),
    ];
    Table::new("instances", &format!("The best and worst {} of any run.", study.objective), columns, rows)
}
