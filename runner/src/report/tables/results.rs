//! The tables that papers print: a row for each instance or family, and a group of columns for each variant.

use super::variants::{by_family, shown};
use crate::analyse::Analysis;
use crate::analyse::data::Dataset;
use crate::analyse::pairwise::pair_count;
use crate::analyse::results::{Results, objective};
use crate::analyse::scoreboard::{Judge, Score, leaders};
use crate::analyse::stats::{ALPHA, deviation, mann_whitney, mean};
use crate::common::text::{count, printable};
use crate::report::number::{Notation, gap, record, rounded};
use crate::report::table::{Cell, Group, Row, Table, numeric, text};

const MOST_INSTANCES: usize = 2000;
const FOOT: [&str; 3] = ["Mean gap %", "W/T/L by test", "W/T/L by mean"];

/// What one variant's runs on one instance come to.
struct Figures {
    /// `None` for a single run or a published figure, which is given once.
    best: Option<f64>,
    mean: Option<f64>,
    deviation: Option<f64>,
    has_unsolved: bool,
}

impl Figures {
    fn new(results: &Results, variant: usize, instance: usize, has_spread: bool) -> Self {
        let objectives = results.objectives(variant, instance);
        Self {
            best: results.best(variant, instance).filter(|_| has_spread),
            mean: mean(objectives.iter().copied()),
            deviation: deviation(&objectives),
            has_unsolved: objectives.len() < results.runs(variant, instance).count(),
        }
    }
}

/// For each of `variants`, whether it has several runs on some instance.
fn spreads(results: &Results, variants: &[usize]) -> Vec<bool> {
    let has_several = |&variant: &usize| (0..results.scales.len()).any(|at| results.has_several_runs(variant, at));
    variants.iter().map(has_several).collect()
}

/// Whether all the objectives of runs are small whole numbers, as makespans are. Their means then get one decimal.
fn is_whole(study: &Dataset) -> bool {
    let runs = study.runs.iter().filter(|run| !study.is_published(run.variant));
    runs.filter_map(objective).all(|value| value.fract() == 0.0 && value.abs() < 1e9)
}

fn cell(value: Option<f64>, notation: Notation, is_bold: bool) -> Cell {
    Cell { text: value.map(|value| notation.write(value)).unwrap_or_default(), is_bold: is_bold && value.is_some() }
}

fn groups(analysis: &Analysis, variants: &[usize], columns: usize) -> Vec<Group> {
    let Analysis { study, results, ranking, scoreboard, .. } = analysis;
    let group = |&variant: &usize| {
        let mean_gap = ranking.of(variant).map(|standing| gap(standing.gap.mean)).unwrap_or_default();
        let [test, mean] =
            [Judge::Test, Judge::Mean].map(|by| record(scoreboard.record(variant, &results.compared, by)));
        Group { title: printable(&study.variants[variant].name), columns, foot: vec![mean_gap, test, mean] }
    };
    variants.iter().map(group).collect()
}

pub(super) fn results(analysis @ Analysis { study, results, scoreboard, .. }: &Analysis) -> Table {
    let (variants, cut) = shown(analysis);
    let (spreads, is_whole) = (spreads(results, &variants), is_whole(study));
    let solved: Vec<_> =
        (0..study.instances.len()).filter(|&at| results.scales[at].is_some() && !variants.is_empty()).collect();
    let mut rows = Vec::new();
    for (family, instances) in by_family(study, &solved[..solved.len().min(MOST_INSTANCES)]) {
        for (place, &at) in instances.iter().enumerate() {
            let all: Vec<_> =
                variants.iter().zip(&spreads).map(|(&it, &spread)| Figures::new(results, it, at, spread)).collect();
            let usual = Notation::of(&Vec::from_iter(all.iter().flat_map(|it| [it.best, it.mean]).flatten()));
            let [single, average] = if is_whole { [Notation::Fixed(0), Notation::Fixed(1)] } else { [usual; 2] };
            let spread = if let Notation::Scientific(_) = average { Notation::Scientific(1) } else { average };

            let known = study.instances[at].best_known.map(|value| rounded(value, 10)).unwrap_or_default();
            let family = if place == 0 { family.to_owned() } else { String::new() };
            let mut cells = Vec::from([family, study.instances[at].name.clone(), known].map(Cell::from));
            for ((figures, [best, mean]), (&variant, &has_spread)) in
                all.iter().zip(leaders(results, &variants, &[at])).zip(variants.iter().zip(&spreads))
            {
                let is_single = !has_spread && figures.mean.is_some_and(|value| value.fract() == 0.0);
                let mark = match scoreboard.score(variant, at, Judge::Test) {
                    Some(Score::Win) => "+",
                    Some(Score::Loss) => "−",
                    Some(Score::Tie) | None => "",
                };
                cells.extend([
                    cell(figures.best, single, best && variants.len() > 1),
                    match figures.mean {
                        Some(value) if is_whole && study.is_published(variant) => {
                            Cell { text: rounded(value, 10), is_bold: mean }
                        }
                        value => cell(value, if is_single { single } else { average }, mean && variants.len() > 1),
                    },
                    cell(figures.deviation, spread, false),
                    format!("{mark}{}", if figures.has_unsolved { "†" } else { "" }).into(),
                ]);
            }
            rows.push(Row { cells, is_ruled: place == 0 && !rows.is_empty() });
        }
    }
    let of_variant =
        |&has_spread: &bool| [numeric("Best"), numeric(if has_spread { "Mean" } else { "" }), numeric("SD"), text("")];
    let keys = [text("Family"), text("Instance"), numeric("Best known")];
    let mut caption = format!(
        "The {} on each instance: the best run, the mean and the standard deviation (SD). The best of each kind in a \
         row is bold.{}{cut}",
        study.objective,
        marks(analysis, &spreads)
    );
    if study.runs.iter().any(|run| objective(run).is_none())
        && rows.iter().flat_map(|row| &row.cells).any(|it| it.text.ends_with('†'))
    {
        caption +=
            " † marks figures that leave out runs without a result. Those runs count against the variant in all else.";
    }
    if solved.len() > MOST_INSTANCES {
        caption += &format!(" Shown are the first {MOST_INSTANCES} instances, and summary.csv has the rest.");
    }
    Table {
        name: "results",
        caption: printable(&caption),
        columns: keys.into_iter().chain(spreads.iter().flat_map(of_variant)).collect(),
        groups: groups(analysis, &variants, 4),
        rows,
        foot: FOOT.into(),
    }
    .without_blanks()
}

/// What the marks and the foot mean.
fn marks(Analysis { study, results, ranking, .. }: &Analysis, spreads: &[bool]) -> String {
    let Some(reference) = ranking.reference().filter(|_| spreads.len() > 1) else { return String::new() };
    let (name, tested) = (
        &study.variants[reference].name,
        ranking.standings.iter().filter(|it| !study.is_published(it.variant)).count(),
    );
    let mut text =
        if spreads.contains(&false) { " A variant with one figure an instance has one column." } else { "" }.to_owned();
    let foot = match results.distinct().count() {
        all if all == study.instances.len() => String::new(),
        some => format!(" on the {} that verdicts count", count(some, "instance")),
    };
    if study.is_published(reference) || tested < 2 || !spreads.contains(&true) {
        return text + &format!(" W/T/L are each variant's wins, ties and losses against {name}{foot}, by the means.");
    }
    let family = if ranking.baseline.is_some() { tested - 1 } else { pair_count(tested) };
    let correction = if family > 1 {
        format!(", with Holm's correction for {family} comparisons on each instance")
    } else {
        String::new()
    };
    text += &format!(
        " + and − mark a variant that is significantly better or worse than {name} (Mann–Whitney test at \
         5%{correction}). W/T/L are its wins, ties and losses{foot}: by that test, and by the means alone."
    );
    let apart = [0, results.seeds].map(|start| Vec::from_iter((start..start + results.seeds).map(|rank| rank as f64)));
    // Ties among the runs can give a smaller p than this, so it is no proof.
    if mann_whitney(&apart[0], &apart[1]).p * family as f64 > ALPHA {
        text += &format!(" With {} each, hardly any difference can earn a mark.", count(results.seeds, "run"));
    }
    text
}

/// The means over each family's instances.
pub(super) fn families(analysis @ Analysis { study, results, scoreboard, .. }: &Analysis) -> Table {
    let (variants, cut) = shown(analysis);
    let (spreads, is_whole) = (spreads(results, &variants), is_whole(study));
    let mut rows = Vec::new();
    for (family, instances) in by_family(study, &results.compared).into_iter().filter(|_| !study.families.is_empty()) {
        let over = |figure: &dyn Fn(usize) -> Option<f64>| {
            mean(instances.iter().map(|&at| figure(at)).collect::<Option<Vec<_>>>()?)
        };
        let figures = |(&variant, &has_spread): (&usize, &bool)| {
            let of = |at| Figures::new(results, variant, at, has_spread);
            [over(&|at| of(at).best), over(&|at| of(at).mean)]
        };
        let all: Vec<_> = variants.iter().zip(&spreads).map(figures).collect();
        let notation = if is_whole {
            Notation::Fixed(1)
        } else {
            Notation::of(&Vec::from_iter(all.iter().flatten().flatten().copied()))
        };
        let known = cell(over(&|at| study.instances[at].best_known), notation, false);
        let mut cells = vec![family.to_owned().into(), instances.len().to_string().into(), known];
        for ((&variant, [best, average]), [_, leads]) in
            variants.iter().zip(all).zip(leaders(results, &variants, &instances))
        {
            let mean_gap = over(&|at| results.mean_gap(variant, at)).map(gap).unwrap_or_default();
            cells.extend([cell(best, notation, false), cell(average, notation, false)]);
            cells.push(Cell { text: mean_gap, is_bold: leads && variants.len() > 1 });
            cells.push(record(scoreboard.record(variant, &instances, Judge::Test)).into());
        }
        rows.push(Row { cells, is_ruled: false });
    }
    let caption = format!(
        "Means over the instances of each family: of the best {0}, the mean {0} and the mean gap, of which the lowest \
         is bold. W/T/L are the wins, ties and losses in the table of results, by test unless the row says \
         otherwise.{cut}",
        study.objective
    );
    let of_variant = |_| ["Best", "Mean", "Gap %", "W/T/L"].map(numeric);
    let keys = [text("Family"), numeric("Instances"), numeric("Best known")];
    let columns = keys.into_iter().chain(variants.iter().flat_map(of_variant)).collect();
    let groups = groups(analysis, &variants, 4);
    Table { name: "families", caption: printable(&caption), columns, groups, rows, foot: FOOT.into() }.without_blanks()
}
