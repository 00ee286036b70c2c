//! A front, as text, JSON and CSV.

use gantry_framework::Instance;
use gantry_framework::pareto::{Points, hypervolume};
use serde_json::Value;

use crate::report::number::{exact, point, rounded};

pub(super) struct TradeOffs<'a> {
    instance: &'a Instance,
    /// Sorted by the first objective, the best first.
    pub documents: Vec<&'a Value>,
    costs: Points,
}

impl<'a> TradeOffs<'a> {
    /// Those of `documents` that no other dominates. Each has passed the checker and states its objectives.
    pub fn new(instance: &'a Instance, documents: &'a [Value]) -> Self {
        let objectives = instance.objectives();
        let costs = |document: &Value| {
            Vec::from_iter(objectives.iter().map(|(name, goal)| goal.cost(document[name].as_f64().unwrap_or(f64::NAN))))
        };
        let all = Points::from_iter(documents.iter().map(costs));
        let places = all.front_places();
        let (documents, costs) = (places.iter().map(|&at| &documents[at]), places.iter().map(|&at| &all[at]));
        Self { instance, documents: documents.collect(), costs: costs.collect() }
    }

    /// The position of the one whose worst objective, as a share of that objective's range, is least.
    pub fn balanced(&self) -> usize {
        let extents = self.costs.extents();
        let shares = self.costs.map(|axis, cost| (cost - extents[axis].0) / (extents[axis].1 - extents[axis].0));
        let worst = shares.iter().map(|shares| shares.iter().copied().fold(0.0, f64::max));
        worst.enumerate().min_by(|one, other| one.1.total_cmp(&other.1)).map_or(0, |(position, _)| position)
    }

    /// A row for each, with its number and its objectives. The first row is the header.
    pub fn table(&self, write: impl Fn(f64) -> String) -> Vec<Vec<String>> {
        let objectives = self.instance.objectives();
        let header = ["point"].into_iter().chain(objectives.iter().map(|(name, _)| *name)).map(str::to_owned).collect();
        let rows = (1..).zip(self.costs.iter()).map(|(number, costs): (usize, _)| {
            let values = objectives.iter().zip(costs).map(|((_, goal), &cost)| write(goal.cost(cost)));
            std::iter::once(number.to_string()).chain(values).collect()
        });
        std::iter::once(header).chain(rows).collect()
    }

    /// The table in columns, with a mark on the one at `picked`. It holds ANSI styles.
    pub fn lines(&self, picked: usize) -> Vec<String> {
        let with_digits = |digits| self.table(|value| rounded(value, digits));
        let are_apart = |table: &Vec<Vec<String>>| table.array_windows().all(|[one, next]| one[1..] != next[1..]);
        let table = (7..13).map(with_digits).find(are_apart).unwrap_or_else(|| self.table(exact));
        let bold = anstyle::Style::new().bold();
        let width = |column: usize| table.iter().map(|row| row[column].chars().count()).max().unwrap_or_default();
        let widths = Vec::from_iter((0..table[0].len()).map(width));
        let line = |(number, row): (usize, &Vec<String>)| {
            let cells =
                Vec::from_iter(row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:>width$}"))).join("  ");
            if number == picked + 1 { format!("{bold}{cells}{bold:#}  <- shown above") } else { cells }
        };
        table.iter().enumerate().map(line).collect()
    }

    /// Its hypervolume in words, if the recipe has a reference point.
    pub fn volume(&self) -> Option<String> {
        let reference = self.instance.reference()?;
        let corner = self.instance.objectives().into_iter().zip(reference).map(|((_, goal), &value)| goal.cost(value));
        Some(format!("{}, up to {}", exact(hypervolume(&self.costs, &Vec::from_iter(corner))), point(reference)))
    }
}
