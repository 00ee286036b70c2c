//! The tables that rank and test: variants, levels and the steps of a path.

use crate::analyse::Analysis;
use crate::analyse::contrast::Contrast;
use crate::analyse::effects::KeyEffect;
use crate::analyse::scoreboard::Judge;
use crate::common::text::{printable, some_of};
use crate::report::number::{gap, interval, p_value, record, roughly, rounded, share, signed};
use crate::report::table::{Table, numeric, text};
use crate::report::verdicts::{brief, tells_of_keys};

/// A sentence for the caption, after a part of the cells that it explains.
const TERMS: [(&str, &str); 2] = [
    (" here", " \"Here\" means on these instances."),
    ("unclear", " \"Unclear\" means that the test and the interval disagree."),
];

const NEEDED: &str = "Needed";

/// Explains the columns of [`verdict_cells`], if the table has them.
fn with_terms(mut table: Table) -> Table {
    let Some(verdict) = table.columns.iter().position(|column| column.title.starts_with("Against the")) else {
        return table;
    };
    table.caption += " p is corrected by Holm's method; intervals are not.";
    let is_used = |term: &str| table.rows.iter().any(|row| row.cells[verdict].text.contains(term));
    let has_needs = table.columns.last().is_some_and(|column| column.title == NEEDED);
    let terms = TERMS.into_iter().filter(|(term, _)| is_used(term)).map(|(_, sentence)| sentence);
    let needs = " Needed is an estimate of the study that would show a difference of the observed size.";
    table.caption += &String::from_iter(terms.chain(has_needs.then_some(needs)));
    table
}

/// The verdict, its p, and what it would take to show the difference.
fn verdict_cells(contrast: Option<&Contrast>) -> [String; 3] {
    let Some(contrast) = contrast else { return Default::default() };
    let (seeds, instances) =
        (contrast.needed.seeds.map(|it| (it, "seeds")), contrast.needed.instances.map(|it| (it, "instances")));
    let needed = seeds.or(instances).map(|(count, unit)| format!("{} {unit}", roughly(count)));
    [brief(contrast).into(), p_value(contrast.p), needed.unwrap_or_default()]
}

pub(super) fn ranking(Analysis { study, ranking, findings, .. }: &Analysis) -> Table {
    let standings = &ranking.standings;
    let any_unsolved = standings.iter().any(|standing| standing.unsolved > 0);
    let rows = standings.iter().map(|standing| {
        let contrast = findings.between(standings[0].variant, standing.variant).filter(|_| ranking.baseline.is_none());
        let [verdict, p, needed] = verdict_cells(contrast.as_ref());
        [
            standing.place.to_string(),
            study.variants[standing.variant].name.clone(),
            gap(standing.gap.mean),
            interval(standing.gap.interval),
            format!("{}/{}", standing.hits, standing.runs),
            if any_unsolved { standing.unsolved.to_string() } else { String::new() },
            verdict,
            p,
            needed,
        ]
    });
    let columns = [
        numeric("Place"),
        text("Variant"),
        numeric("Mean gap %"),
        numeric("95% interval"),
        numeric("Hits"),
        numeric("No result"),
        text("Against the first"),
        numeric("p"),
        text(NEEDED),
    ];
    with_terms(Table::new("ranking", "Variants by mean gap. A hit is a run with a gap of zero or less.", columns, rows))
}

pub(super) fn baseline(Analysis { study, results, ranking, findings, scoreboard, .. }: &Analysis) -> Table {
    let others = ranking.standings.iter().map(|standing| standing.variant).filter(|_| ranking.baseline.is_some());
    let rows = others.filter_map(|variant| {
        let contrast = findings.of_reference(ranking, variant)?;
        let [difference, range] = contrast.lead.map(|it| [signed(it.mean), interval(it.interval)]).unwrap_or_default();
        let [by_test, by_mean] =
            [Judge::Test, Judge::Mean].map(|by| record(scoreboard.record(variant, &results.compared, by)));
        let [verdict, p, needed] = verdict_cells(Some(&contrast));
        Some([study.variants[variant].name.clone(), difference, range, by_test, by_mean, verdict, p, needed])
    });
    let columns = [
        text("Variant"),
        numeric("Difference"),
        numeric("95% interval"),
        numeric("W/T/L by test"),
        numeric("W/T/L by mean"),
        text("Against the baseline"),
        numeric("p"),
        text(NEEDED),
    ];
    let caption = format!(
        "Each variant against the baseline, {}, corrected for these comparisons alone. The difference is its mean gap \
         less the baseline's, in percentage points, so below zero is better. W/T/L are its wins, ties and losses over \
         the instances: by the corrected Mann–Whitney test on each, and by the means alone.",
        ranking.baseline.map_or("", |baseline| &study.variants[baseline].name)
    );
    with_terms(Table::new("baseline", &caption, columns, rows))
}

/// A sentence on each key whose levels are means over settings that only some of them have.
fn averaged(Analysis { study, effects, .. }: &Analysis) -> String {
    let sentence = |effect: &KeyEffect| {
        let nested = some_of(effect.averaged.iter().map(|&key| &study.keys[key]), 3)?;
        Some(format!(" A level of {} is averaged over its values of {nested}.", study.keys[effect.key]))
    };
    printable(&String::from_iter(effects.iter().filter_map(sentence)))
}

pub(super) fn effects(analysis @ Analysis { study, effects, findings, .. }: &Analysis) -> Table {
    let contrasts = if tells_of_keys(analysis) { findings.against_best_levels() } else { Default::default() };
    let rows = effects.iter().flat_map(|effect| {
        let contrasts = &contrasts;
        effect.best_first().into_iter().enumerate().map(move |(place, at)| {
            let level = &effect.levels[at];
            let [verdict, p, needed] = verdict_cells(contrasts.get(&(effect.key, at)).copied());
            let [key, share] = match place {
                0 => [study.keys[effect.key].clone(), share(effect.share)],
                _ => Default::default(),
            };
            let (size, range) = (signed(level.effect.mean), interval(level.effect.interval));
            [key, share, level.name.into(), gap(level.gap.mean), size, range, verdict, p, needed]
        })
    });
    let columns = [
        text("Key"),
        numeric("Variance"),
        text("Level"),
        numeric("Mean gap %"),
        numeric("Effect"),
        numeric("95% interval"),
        text("Against the best"),
        numeric("p"),
        text(NEEDED),
    ];
    let caption = "The effect of a level is its mean gap less that of all levels of its key, in percentage points \
                   and with all other keys equal. Variance is the key's share of the variance within instances.";
    with_terms(Table::new("effects", &(caption.to_owned() + &averaged(analysis)), columns, rows))
}

pub(super) fn interactions(Analysis { study, interactions, .. }: &Analysis) -> Table {
    let rows = interactions.iter().map(|interaction| {
        let [first, second] = interaction.keys.map(|key| study.keys[key].clone());
        [first, second, share(interaction.share)]
    });
    let caption = "The share of the variance within instances that is due to how two keys are paired, beyond their own \
                   effects. It is a description, not a test: chance alone gives small shares.";
    Table::new("interactions", caption, [text("Key"), text("With"), numeric("Variance")], rows)
}

pub(super) fn path(analysis @ Analysis { study, findings, .. }: &Analysis) -> Table {
    let mean_gap = |variant| analysis.ranking.of(variant).map(|standing| gap(standing.gap.mean)).unwrap_or_default();
    let mut rows = Vec::new();
    if let Some(path) = &study.path {
        let mut start: [String; 9] = Default::default();
        (start[0], start[3]) = ("0".into(), mean_gap(path.start));
        start[1] = format!("start: {}", study.variants[path.start].name);
        rows.push(start);
        for (step, before) in path.steps.iter().zip(path.variants()) {
            let contrast = findings.between(before, step.variant);
            let [verdict, p, needed] = verdict_cells(contrast.as_ref());
            let gain = contrast.and_then(|contrast| contrast.reversed().lead);
            let [gain, range] = gain.map(|gain| [signed(gain.mean), interval(gain.interval)]).unwrap_or_default();
            let tried = if study.tuning.is_some() { String::new() } else { step.candidates.len().to_string() };
            rows.push([
                rows.len().to_string(),
                step.change.clone(),
                tried,
                mean_gap(step.variant),
                gain,
                range,
                verdict,
                p,
                needed,
            ]);
        }
    }
    let columns = [
        numeric("Step"),
        text("Change"),
        numeric("Best of"),
        numeric("Mean gap %"),
        numeric("Gain"),
        numeric("95% interval"),
        text("Against the step before"),
        numeric("p"),
        text(NEEDED),
    ];
    let order = match study.tuning {
        Some(_) => "The race's model put the changes in order, and their gains are from the final comparison.",
        None => "Each step keeps the most helpful of the changes left, which flatters early gains a little.",
    };
    with_terms(Table::new("path", &format!("{order} Gains are in percentage points."), columns, rows))
}

/// The only table with seconds, so that the others are the same whenever the runs are.
pub(super) fn cost(Analysis { study, ranking, .. }: &Analysis) -> Table {
    let rows = ranking.standings.iter().map(|standing| {
        let variant = &study.variants[standing.variant];
        let unless = |is_lacking, mean| if is_lacking { String::new() } else { rounded(mean, 3) };
        [
            variant.name.clone(),
            unless(variant.lacks_evaluations, standing.mean_evaluations),
            unless(variant.lacks_seconds, standing.mean_seconds),
        ]
    });
    let rows = rows.filter(|[_, evaluations, seconds]| !evaluations.is_empty() || !seconds.is_empty());
    Table::new("cost", "The mean cost of a run.", [text("Variant"), numeric("Evaluations"), numeric("Seconds")], rows)
}
