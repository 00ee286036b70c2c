//! The tables that the terminal, the page and `tables/` share.

mod instances;
mod settings;
mod tuning;

use super::number::{gap, interval, p_value, rounded, share, signed};
use super::provenance::Provenance;
use super::table::{Table, numeric, text};
use super::verdicts::brief;
use crate::analyse::Analysis;
use crate::analyse::contrast::Contrast;
use instances::{across_instances, by_instance, instances};
use settings::{arithmetic, plugin_files};

/// Those of all the tables that a report can have.
pub(super) const NAMES: [&str; 10] = [
    "ranking",
    "effects",
    "interactions",
    "path",
    "by-instance",
    "across-instances",
    "cost",
    "instances",
    "arithmetic",
    "plugin-files",
];

/// Those that only a tuning has.
pub(super) const OF_TUNING: [&str; 2] = ["tuned", "race"];

/// Those that have rows.
pub(super) fn all(analysis: &Analysis, provenance: &Provenance) -> Vec<Table> {
    let of_runs = [ranking, effects, interactions, path, by_instance, across_instances, cost, instances];
    let of_settings = [arithmetic(analysis, provenance), plugin_files(provenance)];
    let all = tuning::all(analysis).into_iter().chain(of_runs.iter().map(|table| table(analysis))).chain(of_settings);
    all.filter(|table| !table.rows.is_empty()).collect()
}

const TERMS: &str = "\"Here\" means on these instances; \"unclear\", that the test and the interval disagree. \
                     p is corrected by Holm's method; intervals are not.";

fn verdict_cells(contrast: Option<&Contrast>) -> [String; 2] {
    contrast.map(|contrast| [brief(contrast).into(), p_value(contrast.p)]).unwrap_or_default()
}

fn ranking(Analysis { study, ranking, findings, .. }: &Analysis) -> Table {
    let standings = &ranking.standings;
    let any_unsolved = standings.iter().any(|standing| standing.unsolved > 0);
    let rows = standings.iter().map(|standing| {
        let [verdict, p] = verdict_cells(findings.between(standings[0].variant, standing.variant).as_ref());
        [
            standing.place.to_string(),
            study.variants[standing.variant].name.clone(),
            gap(standing.gap.mean),
            interval(standing.gap.interval),
            format!("{}/{}", standing.hits, standing.runs),
            if any_unsolved { standing.unsolved.to_string() } else { String::new() },
            verdict,
            p,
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
    ];
    Table::new(
        "ranking",
        &format!("Variants by mean gap. A hit is a run with a gap of zero or less. {TERMS}"),
        columns,
        rows,
    )
}

fn effects(Analysis { study, effects, findings, .. }: &Analysis) -> Table {
    let contrasts = findings.against_best_levels();
    let rows = effects.iter().flat_map(|effect| {
        let contrasts = &contrasts;
        effect.best_first().into_iter().enumerate().map(move |(place, at)| {
            let level = &effect.levels[at];
            let [verdict, p] = verdict_cells(contrasts.get(&(effect.key, at)).copied());
            let [key, share] = match place {
                0 => [study.keys[effect.key].clone(), share(effect.share)],
                _ => Default::default(),
            };
            let (size, range) = (signed(level.effect.mean), interval(level.effect.interval));
            [key, share, level.name.into(), gap(level.gap.mean), size, range, verdict, p]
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
    ];
    let caption = format!(
        "The effect of a level is its mean gap less that of all levels of its key, with all other keys equal. Variance \
         is the key's share of the variance within instances. {TERMS}"
    );
    Table::new("effects", &caption, columns, rows)
}

fn interactions(Analysis { study, interactions, .. }: &Analysis) -> Table {
    let rows = interactions.iter().map(|interaction| {
        let [first, second] = interaction.keys.map(|key| study.keys[key].clone());
        [first, second, share(interaction.share)]
    });
    let caption = "The share of the variance within instances that is due to how two keys are paired, beyond their own \
                   effects. It is a description, not a test: chance alone gives small shares.";
    Table::new("interactions", caption, [text("Key"), text("With"), numeric("Variance")], rows)
}

fn path(analysis @ Analysis { study, findings, .. }: &Analysis) -> Table {
    let mean_gap = |variant| analysis.ranking.of(variant).map(|standing| gap(standing.gap.mean)).unwrap_or_default();
    let mut rows = Vec::new();
    if let Some(path) = &study.path {
        let mut start: [String; 8] = Default::default();
        (start[0], start[3]) = ("0".into(), mean_gap(path.start));
        start[1] = format!("start: {}", study.variants[path.start].name);
        rows.push(start);
        for (step, before) in path.steps.iter().zip(path.variants()) {
            let contrast = findings.between(before, step.variant);
            let [verdict, p] = verdict_cells(contrast.as_ref());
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
    ];
    let order = match study.tuning {
        Some(_) => "The race's model put the changes in order, and their gains are from the final comparison.",
        None => "Each step keeps the most helpful of the changes left, which flatters early gains a little.",
    };
    Table::new("path", &format!("{order} {TERMS}"), columns, rows)
}

/// The only table with seconds, so that the others are the same whenever the runs are.
fn cost(Analysis { study, ranking, .. }: &Analysis) -> Table {
    let rows = ranking.standings.iter().map(|standing| {
        let name = study.variants[standing.variant].name.clone();
        [name, rounded(standing.mean_evaluations, 3), rounded(standing.mean_seconds, 3)]
    });
    Table::new("cost", "The mean cost of a run.", [text("Variant"), numeric("Evaluations"), numeric("Seconds")], rows)
}
