//! A solution with its bound, as text, JSON and CSV.

use std::time::Duration;

use gantry_framework::__private::drop_points;
use gantry_framework::{Best, Goal, Instance};
use serde_json::{Map, Value};

use super::race::Finish;
use crate::common::text::{count, printable};
use crate::report::names::csv_text;
use crate::report::number::{exact, gap};

pub(super) struct Answer<'a> {
    pub instance: &'a Instance,
    /// Tells the instance from its file's others. Empty if there are none.
    pub label: &'a str,
    pub best: &'a Best,
    /// The objective of the solution that the search began from.
    pub start: Option<f64>,
}

impl Answer<'_> {
    fn bound_name(&self) -> &'static str {
        match self.instance.goal() {
            Goal::Minimise => "lower_bound",
            Goal::Maximise => "upper_bound",
        }
    }

    /// How much better a solution could still be. Below zero, the problem's bound is wrong.
    pub fn room(&self) -> Option<f64> {
        let (bound, objective) = (self.instance.bound()?, self.best.objective);
        let room = self.instance.goal().cost(objective - bound);
        // Sums of decimals differ in their last digits with the order of addition.
        let rounding = if bound.fract() == 0.0 && objective.fract() == 0.0 { 0.0 } else { 1e-12 * bound.abs() };
        Some(if room.abs() <= rounding { 0.0 } else { room })
    }

    /// The plan in the problem's words, then the figures. It holds ANSI styles.
    pub fn text(&self, finish: &Finish, elapsed: Duration) -> String {
        let bold = anstyle::Style::new().bold();
        let mut rows =
            vec![(self.instance.objective().to_owned(), format!("{bold}{}{bold:#}", exact(self.best.objective)))];
        if let Some((bound, room)) = self.instance.bound().zip(self.room()).filter(|(_, room)| *room >= 0.0) {
            let verdict = match room {
                0.0 => "0%, proven optimal".to_owned(),
                _ if bound == 0.0 => format!("{}, not proven optimal", exact(room)),
                _ => format!("{}%, not proven optimal", gap(100.0 * room / bound.abs())),
            };
            rows.extend([(self.bound_name().to_owned(), exact(bound)), ("gap".to_owned(), verdict)]);
        }
        rows.extend(self.start.map(|start| ("start".to_owned(), exact(start))));
        let (work, time) =
            (count(finish.evaluations as usize, "evaluation"), format!("{:.2} s", elapsed.as_secs_f64()));
        let search = finish.effort.as_ref().map(|effort| format!("{work} in {time} on {effort}"));
        rows.push(("search".to_owned(), search.unwrap_or(time)));

        let mut lines = Vec::from_iter(
            (!self.label.is_empty()).then(|| format!("{bold}Instance {}{bold:#}", printable(self.label))),
        );
        lines.extend(self.instance.describe(&self.best.document).unwrap_or_default().trim_end().lines().map(printable));
        lines.push(String::new());
        let width = rows.iter().map(|(name, _)| name.chars().count()).max().unwrap_or_default();
        lines.extend(rows.iter().map(|(name, figure)| format!("{:width$}  {figure}", name.replace('_', " "))));
        lines.join("\n") + "\n"
    }

    /// One line: the label if there is one, the objective, the bound, then the solution's own keys.
    pub fn json(&self) -> String {
        let mut document = Map::new();
        if !self.label.is_empty() {
            document.insert("instance".to_owned(), self.label.into());
        }
        document.insert(self.instance.objective().to_owned(), self.best.objective.into());
        if let Some(bound) = self.instance.bound().filter(|_| self.room() >= Some(0.0)) {
            document.insert(self.bound_name().to_owned(), bound.into());
        }
        document.extend(self.best.document.as_object().cloned().unwrap_or_default());
        let mut document = Value::Object(document);
        drop_points(&mut document);
        format!("{document}\n")
    }

    /// The problem's own table, or else one row of the solution's keys. The first row is the header.
    fn table(&self) -> Vec<Vec<String>> {
        self.instance.table(&self.best.document).unwrap_or_else(|| {
            let fields = self.best.document.as_object().into_iter().flatten();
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
