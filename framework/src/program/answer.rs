//! What a worker says of a point, and how that ranks.

use serde_json::Value;

use crate::{Evaluation, Goal};

/// 2⁷⁰⁰. Violations are ranked by costs from here up to 2⁸²⁸, and objectives by costs below.
pub(crate) const LEAST_VIOLATED_COST: f64 = f64::from_bits((1023 + 700) << 52);

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Answer {
    /// It means nothing unless the violation is zero.
    pub objective: f64,
    /// With several objectives, those after the first.
    pub others: Box<[f64]>,
    /// The sum of the constraints that are above zero.
    pub violation: f64,
}

impl Answer {
    /// That for a point which could not be evaluated.
    pub fn faulty() -> Self {
        Self { objective: f64::NAN, others: Box::default(), violation: f64::INFINITY }
    }

    pub fn is_faulty(&self) -> bool {
        self.objective.is_nan()
    }

    pub fn objectives(&self) -> impl Iterator<Item = f64> {
        std::iter::once(self.objective).chain(self.others.iter().copied())
    }

    /// `names` are those of the objectives, if there are several. The error says why `line` is no answer.
    pub fn read(line: &[u8], names: &[&str]) -> Result<Self, String> {
        let text = str::from_utf8(line).unwrap_or_default().trim_start_matches('\u{feff}').trim();
        if let Ok(objective) = text.parse() {
            return Self::new(&[objective], 0.0, names);
        }
        let table = match serde_json::from_str(text).or_else(|_| serde_json::from_str(&quoted(text))) {
            Ok(Value::Object(table)) => table,
            Ok(list @ Value::Array(_)) if !names.is_empty() => return Self::new(&values(&list, names)?, 0.0, names),
            _ => {
                return Err(
                    "it is neither a number nor a JSON object; print anything else to standard error".to_owned()
                );
            }
        };
        let (mut objectives, mut violation) = (Vec::new(), 0.0);
        for (key, value) in &table {
            match (key.as_str(), value) {
                ("objective" | "objectives" | "constraints", Value::Null) => {}
                ("objective", _) if !names.is_empty() && table.contains_key("objectives") => {}
                ("objective", value) => objectives = vec![number(value, "the objective")?],
                ("objectives", all) => objectives = values(all, names)?,
                ("constraints", Value::Array(all)) => violation = violation_of(all.iter())?,
                ("constraints", Value::Object(all)) => violation = violation_of(all.values())?,
                ("constraints", one) => violation = violation_of([one].into_iter())?,
                // Other keys are the worker's own business, but this one would go unnoticed.
                (other, _) if !table.contains_key("constraints") && is_slip_for_constraints(other) => {
                    return Err(format!("the key `{other}` should be `constraints`"));
                }
                _ => {}
            }
        }
        Self::new(&objectives, violation, names)
    }

    /// A point that breaks a constraint need not have an objective.
    fn new(objectives: &[f64], violation: f64, names: &[&str]) -> Result<Self, String> {
        let faulty = |is_bad: fn(f64) -> bool| {
            let at = objectives.iter().position(|&objective| is_bad(objective))?;
            Some(names.get(at).map_or("the objective".to_owned(), |name| format!("the objective `{name}`")))
        };
        match (objectives, faulty(f64::is_nan), faulty(f64::is_infinite)) {
            (_, Some(which), _) => Err(format!("{which} is NaN")),
            _ if violation > 0.0 => Ok(Self { objective: 0.0, others: Box::default(), violation }),
            _ if !names.is_empty() && objectives.len() != names.len() => {
                Err(format!("it needs `objectives`, with one number for each of {}", names.join(", ")))
            }
            (_, _, Some(which)) => Err(format!("{which} is infinite; to rule a point out, give a constraint above 0")),
            ([objective, others @ ..], _, _) => Ok(Self { objective: *objective, others: others.into(), violation }),
            ([], _, _) => Err("it has no `objective`".to_owned()),
        }
    }

    /// Deb's (2000) rules: any feasible point comes before any other, and those go by their violation.
    pub fn evaluation(&self, goal: Goal) -> Evaluation {
        if self.violation > 0.0 {
            // Positive numbers are in the order of their bits. All but the last four of those fit above the limit.
            let cost = f64::from_bits(LEAST_VIOLATED_COST.to_bits() + (self.violation.to_bits() >> 4));
            return Evaluation::infeasible(goal.cost(cost));
        }
        Evaluation::guided(self.objective, goal.cost(goal.cost(self.objective).min(LEAST_VIOLATED_COST / 2.0)))
    }
}

/// What an answer has under `objectives`: a list, or a table by their `names`.
fn values(given: &Value, names: &[&str]) -> Result<Vec<f64>, String> {
    match given {
        Value::Array(all) if all.len() == 1 || !names.is_empty() => {
            all.iter().map(|it| number(it, "an objective")).collect()
        }
        _ if names.is_empty() => {
            Err("the problem has one objective; name several under `objectives` in [problem]".to_owned())
        }
        Value::Object(all) => {
            let named = |name| number(all.get(name).ok_or_else(|| format!("`objectives` has no `{name}`"))?, name);
            names.iter().copied().map(named).collect()
        }
        other => Err(format!("`objectives` is {other}, and not a list")),
    }
}

fn is_slip_for_constraints(key: &str) -> bool {
    key.len() < 20 && strsim::damerau_levenshtein(&key.to_lowercase(), "constraints") <= 2 && key != "constants"
}

/// Python writes the numbers that JSON lacks as bare words.
fn quoted(text: &str) -> String {
    text.replace("NaN", "\"NaN\"").replace("Infinity", "\"inf\"").replace("-\"inf\"", "\"-inf\"")
}

fn number(value: &Value, what: &str) -> Result<f64, String> {
    let word = || value.as_str()?.parse().ok().filter(|number: &f64| !number.is_finite());
    value.as_f64().or_else(word).ok_or_else(|| format!("{what} is {value}, and not a number"))
}

fn violation_of<'a>(mut constraints: impl Iterator<Item = &'a Value>) -> Result<f64, String> {
    constraints.try_fold(0.0, |sum, constraint| match number(constraint, "a constraint")? {
        value if value.is_nan() => Err("a constraint is NaN".to_owned()),
        value => Ok(sum + value.max(0.0)),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(line: &str) -> Result<(f64, f64), String> {
        Answer::read(line.as_bytes(), &[]).map(|answer| (answer.objective, answer.violation))
    }

    #[test]
    fn every_form_of_an_answer_is_read() {
        for (line, expected) in [
            ("3", (3.0, 0.0)),
            ("\u{feff} -1.5E+03\r", (-1500.0, 0.0)),
            (r#"{"objective": 2, "constraints": [-0.2, 0.0, -Infinity], "contrast": 1, "cost": 4}"#, (2.0, 0.0)),
            (r#"{"objectives": [2], "constraints": null}"#, (2.0, 0.0)),
            (r#"{"objective": 2, "constraints": [0.25, -9, 1]}"#, (0.0, 1.25)),
            (r#"{"constraints": {"weight": 3, "size": -1}}"#, (0.0, 3.0)),
            (r#"{"objective": Infinity, "constraints": Infinity}"#, (0.0, f64::INFINITY)),
        ] {
            assert_eq!(read(line), Ok(expected), "{line}");
        }
    }

    #[test]
    fn what_is_no_answer_is_refused_with_its_cause() {
        for (line, cause) in [
            ("nan", "the objective is NaN"),
            (r#"{"objective": NaN, "constraints": [1]}"#, "the objective is NaN"),
            (r#"{"objective": 1, "constraints": [0, NaN]}"#, "a constraint is NaN"),
            ("-inf", "infinite"),
            (r#"{"objective": "3"}"#, "the objective is \"3\""),
            (r#"{"objective": 1, "constraints": [true]}"#, "a constraint is true"),
            (r#"{"objective": 1, "constraint": [4]}"#, "should be `constraints`"),
            (r#"{"objective": 1, "Contraints": [4]}"#, "should be `constraints`"),
            (r#"{"objective": null}"#, "no `objective`"),
            (r#"{"objectives": [1, 2]}"#, "one objective"),
            ("{'objective': 1}", "neither a number nor"),
            ("[1] 0.5", "neither a number nor"),
            ("1,5", "neither a number nor"),
        ] {
            assert!(read(line).unwrap_err().contains(cause), "{line}: {:?}", read(line));
        }
    }

    #[test]
    fn several_objectives_come_as_a_list_or_by_name() {
        let read =
            |line: &str| Answer::read(line.as_bytes(), &["cost", "mass"]).map(|it| Vec::from_iter(it.objectives()));
        for line in ["[1, 2]", r#"{"objectives": [1, 2]}"#, r#"{"objectives": {"mass": 2, "cost": 1}, "objective": 3}"#]
        {
            assert_eq!(read(line), Ok(vec![1.0, 2.0]), "{line}");
        }
        assert!(read(r#"{"constraints": [1]}"#).is_ok());
        for (line, cause) in [
            ("1", "one number for each of cost, mass"),
            (r#"{"objectives": [1, 2, 3]}"#, "one number for each of cost, mass"),
            (r#"{"objectives": {"cost": 1}}"#, "has no `mass`"),
            ("[1, NaN]", "the objective `mass` is NaN"),
            ("[Infinity, 1]", "the objective `cost` is infinite"),
        ] {
            assert!(read(line).unwrap_err().contains(cause), "{line}: {:?}", read(line));
        }
    }

    #[test]
    fn feasible_points_come_first_and_the_others_by_their_violation() {
        for goal in [Goal::Minimise, Goal::Maximise] {
            let feasible = [-f64::MAX, -1.0, 0.0, 1e200, f64::MAX].map(|cost| (goal.cost(cost), 0.0));
            let others = [1e-320, 1e-20, 1.0, 1.0 + 1e-13, 1e300, f64::INFINITY].map(|violation| (0.0, violation));
            let answers = feasible.into_iter().chain(others).map(|(objective, violation)| Answer {
                objective,
                others: Box::default(),
                violation,
            });
            let costs: Vec<_> = answers.map(|answer| goal.cost(answer.evaluation(goal).guide())).collect();
            assert!(costs.is_sorted_by(|a, b| a < b) && costs[10] < 1e250, "{costs:?}");
        }
    }
}
