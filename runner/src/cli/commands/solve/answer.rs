//! A solution with its bound, or the trade-offs, as text, JSON and CSV.

use std::time::Duration;

use gantry_framework::__private::{drop_points, room};
use gantry_framework::Instance;
use serde_json::{Map, Value};

use super::bracket::{Bracket, bound_name, gap_text};
use super::race::Finish;
use super::trade_offs::TradeOffs;
use crate::common::text::{count, printable};
use crate::report::names::csv_text;
use crate::report::number::exact;

pub(super) struct Answer<'a> {
    pub instance: &'a Instance,
    /// Tells the instance from its file's others. Empty if there are none.
    pub label: &'a str,
    /// The solution to show.
    pub document: &'a Value,
    pub standing: Standing<'a>,
}

pub(super) enum Standing<'a> {
    /// With its objective, that of the solution that the search began from, and the bound that the search proved.
    Best { objective: f64, start: Option<f64>, proved: Option<f64> },
    /// At a position in a front. Unless the user has picked it, JSON and CSV have the whole front.
    Among { front: TradeOffs<'a>, position: usize, is_picked: bool },
}

impl Answer<'_> {
    /// Whether the solution shows that the problem's own bound is wrong.
    pub fn beats_own_bound(&self) -> bool {
        let Standing::Best { objective, .. } = self.standing else { return false };
        self.instance.bound().is_some_and(|bound| room(self.instance.goal(), objective, bound) < 0.0)
    }

    fn bound(&self) -> Option<f64> {
        let Standing::Best { objective, proved, .. } = self.standing else { return None };
        Bracket { best: Some(objective), proved }.bound(self.instance)
    }

    /// The name and the text of each figure.
    fn figures(&self) -> Vec<(String, String)> {
        let bold = anstyle::Style::new().bold();
        let (objective, start) = match &self.standing {
            Standing::Best { objective, start, .. } => (*objective, start),
            Standing::Among { front, .. } => {
                return Vec::from_iter(front.volume().map(|it| ("hypervolume".into(), it)));
            }
        };
        let mut rows = vec![(self.instance.objective().to_owned(), format!("{bold}{}{bold:#}", exact(objective)))];
        if let Some(bound) = self.bound() {
            let goal = self.instance.goal();
            let verdict = if room(goal, objective, bound) == 0.0 { "proven optimal" } else { "not proven optimal" };
            rows.push((bound_name(goal).to_owned(), exact(bound)));
            rows.push(("gap".to_owned(), format!("{}, {verdict}", gap_text(goal, objective, bound))));
        }
        rows.extend(start.map(|start| ("start".to_owned(), exact(start))));
        rows
    }

    /// The plan in the problem's words, any trade-offs, then the figures. It holds ANSI styles.
    pub fn text(&self, finish: &Finish, elapsed: Duration) -> String {
        let (bold, mut rows) = (anstyle::Style::new().bold(), self.figures());
        let (work, time) =
            (count(finish.evaluations as usize, "evaluation"), format!("{:.2} s", elapsed.as_secs_f64()));
        let search = finish.effort.as_ref().map(|effort| format!("{work} in {time} on {effort}"));
        rows.push(("search".to_owned(), search.unwrap_or(time)));

        let mut lines = Vec::from_iter(
            (!self.label.is_empty()).then(|| format!("{bold}Instance {}{bold:#}", printable(self.label))),
        );
        lines.extend(self.instance.describe(self.document).unwrap_or_default().trim_end().lines().map(printable));
        lines.push(String::new());
        if let Standing::Among { front, position, .. } = &self.standing {
            lines.extend(front.lines(*position).into_iter().chain([String::new()]));
        }
        let width = rows.iter().map(|(name, _)| name.chars().count()).max().unwrap_or_default();
        lines.extend(rows.iter().map(|(name, figure)| format!("{:width$}  {figure}", name.replace('_', " "))));
        lines.join("\n") + "\n"
    }

    /// A line for each solution.
    pub fn json(&self) -> String {
        match &self.standing {
            Standing::Among { front, is_picked: false, .. } => front.documents.iter().map(|it| self.line(it)).collect(),
            _ => self.line(self.document),
        }
    }

    /// The label if there is one, the objective, the bound, then the solution's own keys.
    fn line(&self, solution: &Value) -> String {
        let mut document = Map::new();
        if !self.label.is_empty() {
            document.insert("instance".to_owned(), self.label.into());
        }
        if let Standing::Best { objective, .. } = self.standing {
            document.insert(self.instance.objective().to_owned(), objective.into());
        }
        if let Some(bound) = self.bound() {
            document.insert(bound_name(self.instance.goal()).to_owned(), bound.into());
        }
        document.extend(solution.as_object().cloned().unwrap_or_default());
        let mut document = Value::Object(document);
        drop_points(&mut document);
        format!("{document}\n")
    }

    /// The problem's own table, or else one row of the solution's keys. The first row is the header.
    fn table(&self) -> Vec<Vec<String>> {
        if let Standing::Among { front, is_picked: false, .. } = &self.standing {
            return front.table(exact);
        }
        self.instance.table(self.document).unwrap_or_else(|| {
            let fields = self.document.as_object().into_iter().flatten();
            let cell = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
            let (header, row) = fields.map(|(key, value)| (key.clone(), cell(value))).unzip();
            vec![header, row]
        })
    }

    /// The table as CSV, after a column `instance` if there is a label.
    pub fn csv(&self, with_header: bool) -> String {
        let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
        for (number, row) in self.table().iter().enumerate().skip(usize::from(!with_header)) {
            let label = (!self.label.is_empty()).then_some(if number == 0 { "instance" } else { self.label });
            let cells = label.into_iter().chain(row.iter().map(String::as_str));
            writer.write_record(cells.map(|cell| csv_text(cell).into_owned())).expect("memory takes any row");
        }
        String::from_utf8_lossy(&writer.into_inner().expect("memory takes any row")).into_owned()
    }
}
