//! The table of expected running times.

use super::variants::{by_family, shown};
use crate::analyse::Analysis;
use crate::analyse::anytime::{RunningTimes, Target};
use crate::analyse::target::Tally;
use crate::common::text::printable;
use crate::report::number::{exact, rounded};
use crate::report::table::{Cell, Group, Row, Table, numeric, text};

pub(crate) fn in_words(target: Target) -> String {
    match target {
        Target::Gap(gap) => format!("gap {gap}%"),
        Target::Distance(distance) => format!("within {}", exact(distance)),
        Target::Stop => "stop.target".to_owned(),
    }
}

pub(super) fn running_times(analysis @ Analysis { study, results, .. }: &Analysis) -> Table {
    let ((mut variants, cut), times) = (shown(analysis), RunningTimes::new(results));
    variants.retain(|&variant| !study.variants[variant].lacks_evaluations);
    let mut rows = Vec::new();
    for (family, instances) in by_family(study, &results.compared) {
        let tallies = |&target: &Target| {
            let tallies = variants.iter().map(|&variant| times.tally(variant, &instances, target));
            Some((target, tallies.collect::<Option<Vec<_>>>()?))
        };
        for (place, (target, tallies)) in times.targets.iter().filter_map(tallies).enumerate() {
            let least = tallies.iter().map(Tally::cost).fold(f64::MAX, f64::min);
            let mut cells =
                vec![if place == 0 { family.to_owned() } else { String::new() }.into(), in_words(target).into()];
            for tally in tallies {
                let text = if tally.hits == 0 { "∞".to_owned() } else { rounded(tally.cost(), 3) };
                cells.push(Cell { text, is_bold: tally.cost() == least && variants.len() > 1 });
                cells.push(format!("{}/{}", tally.hits, tally.runs).into());
            }
            rows.push(Row { cells, is_ruled: place == 0 && !rows.is_empty() });
        }
    }
    let caption = format!(
        "The expected running time (ERT) to a target: the evaluations that all runs spent before they reached it or \
         ended, divided by the number that reached it. The lowest is bold, which is no test. A row pools the runs of \
         {} instances, and ert.csv has each instance by itself.{cut}",
        if study.families.is_empty() { "all" } else { "a family's" }
    );
    let group =
        |&variant: &usize| Group { title: printable(&study.variants[variant].name), columns: 2, foot: Vec::new() };
    let of_variants = variants.iter().flat_map(|_| [numeric("ERT"), numeric("Reached")]);
    let columns = [text("Family"), text("Target")].into_iter().chain(of_variants).collect();
    Table { name: "ert", caption, columns, groups: variants.iter().map(group).collect(), rows, foot: Vec::new() }
        .without_blanks()
}
