//! The tables of a study with several objectives.

use super::variants;
use crate::analyse::Analysis;
use crate::analyse::indicators::{Indicators, Measured};
use crate::analyse::stats::{quantile, sorted};
use crate::report::number::{point, rounded};
use crate::report::table::{Table, numeric, text};

pub(super) fn indicators(analysis @ Analysis { study, indicators, .. }: &Analysis) -> Table {
    let (variants, cut) = variants::shown(analysis);
    let row = |(indicators, variant): (&Indicators, usize)| {
        let median = |of: fn(&Measured) -> f64| quantile(&sorted(indicators.of(variant).iter().map(of)), 0.5);
        Some([
            study.instances[indicators.instance].name.clone(),
            study.variants[variant].name.clone(),
            median(|it| it.front.len() as f64)?.to_string(),
            rounded(median(|it| it.volume)?, 5),
            rounded(median(|it| it.igd_plus)?, 3),
            rounded(median(|it| it.scaled_igd_plus)?, 3),
        ])
    };
    let caption = format!(
        "Medians over the runs that found a front. IGD+ is the mean distance from a point of the best front to what \
         the run's front dominates; lower is better. Scaled, objectives are divided by their ranges there.{cut}"
    );
    let columns = [
        text("Instance"),
        text("Variant"),
        numeric("Points"),
        numeric("Hypervolume"),
        numeric("IGD+"),
        numeric("Scaled IGD+"),
    ];
    let cells = indicators.iter().flat_map(|it| variants.iter().map(move |&variant| (it, variant)));
    Table::new("indicators", &caption, columns, cells.filter_map(row))
}

pub(super) fn references(Analysis { study, indicators, .. }: &Analysis) -> Table {
    let rows = indicators.iter().map(|Indicators { instance, trade_offs, best_front, .. }| {
        let names =
            trade_offs.aims.objectives.iter().map(|aim| aim.name.clone() + if aim.maximise { " (max)" } else { "" });
        let best = if trade_offs.true_front.is_some() { "true" } else { "of all runs" };
        [
            study.instances[*instance].name.clone(),
            Vec::from_iter(names).join(", "),
            point(trade_offs.reference.as_deref().unwrap_or_default()),
            if trade_offs.aims.reference.is_some() { "given" } else { "derived" }.to_owned(),
            best.to_owned(),
            best_front.len().to_string(),
        ]
    });
    let caption = "The corner of each instance's hypervolumes, and the best front that IGD+ is measured from.";
    let columns = [
        text("Instance"),
        text("Objectives"),
        text("Reference point"),
        text("Origin"),
        text("Best front"),
        numeric("Points"),
    ];
    Table::new("references", caption, columns, rows)
}
