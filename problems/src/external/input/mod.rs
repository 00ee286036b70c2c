//! The keys of `[problem]`. An instance's file is the worker's to read.

mod objectives;
mod variables;

use std::time::Duration;

use gantry_framework::__private::{CommandLine, Declared, LengthOfTime, OnError, Outsourced, Referee, Workers};
use gantry_framework::prelude::*;
use serde_json::json;

use super::model::{External, Part, Variable};
use objectives::{Direction, Goals};
use variables::Variables;

const SAMPLES: usize = 20;

/// An objective that another program computes, in any language.
#[plugin("external", Reader, check = Self::check_keys)]
struct ExternalReader {
    /// The worker: a program and its arguments. It reads a line of JSON for each point, and answers with one.
    command: Option<CommandLine>,
    /// Each variable by its name: `{ from, to }` with `integer` or `log`, a list of choices, or `{ permutation = N }`.
    variables: Option<Variables>,
    /// The names of the objectives, if there are several. A worker answers with their values, in this order.
    objectives: Option<Vec<String>>,
    /// Whether the objective is to be low or high. With several, it may be a list.
    #[param(default = Goals::All(Direction::Minimise))]
    goal: Goals,
    /// The longest that one evaluation may take.
    #[param(default = LengthOfTime(Duration::from_secs(60)))]
    timeout: LengthOfTime,
    /// What a worker's fault does: fail the run, or make the point infeasible.
    #[param(default = OnError::Fail)]
    on_error: OnError,
    /// Whether one point may get different answers.
    #[param(default = false)]
    noisy: bool,
    /// With noise, the fresh evaluations whose mean a run reports. By default 20.
    #[param(min = 1, max = 1_000_000)]
    samples: Option<usize>,
    /// Files or folders that the worker reads, beside those among its arguments. Their content is part of each run's
    /// key.
    #[param(default = Vec::new())]
    files: Vec<Declared>,
}

impl ExternalReader {
    fn check_keys(&self) -> Result<(), ConfigError> {
        let missing = |what| Err(ConfigError::new("", format!("the key {what}")));
        match (&self.command, &self.variables) {
            (Some(_), None) => {
                missing("`variables` is missing; add [problem.variables] with, say, x = { from = 0, to = 1 }")
            }
            (None, Some(_)) => missing("`command` is missing; name the worker, as in [\"python3\", \"model.py\"]"),
            (_, Some(variables)) => variables.read().map(drop).map_err(|fault| fault.under("variables")),
            (None, None) => Ok(()),
        }?;
        objectives::check(self.objectives.as_deref(), &self.goal)?;
        match self.samples.filter(|_| !self.noisy) {
            _ if self.noisy && self.objectives.is_some() => Err(ConfigError::new(
                "noisy",
                "is not possible with several objectives, since a front would hold the lucky points",
            )),
            Some(_) => Err(ConfigError::new("samples", "has no effect without `noisy = true`")),
            None => Ok(()),
        }
    }
}

impl Reader for ExternalReader {
    type Problem = External;

    fn read(&self, source: &Source) -> Result<Reading, InputError> {
        let variables = self.variables.as_ref().map(Variables::read).transpose();
        let variables = variables.map_err(|fault| InputError::new(fault.to_string()))?.unwrap_or_default();
        let names = Vec::from_iter(self.objectives.iter().flatten().map(|name| objectives::lasting(name)));
        let workers = self.command.clone().map(|command| Workers {
            command,
            files: self.files.clone(),
            instance: source.clone(),
            objectives: names.clone(),
            timeout: self.timeout.0,
            on_error: self.on_error,
        });
        // SBX and a tournament of four, the usual defaults, stall at the edge of a constraint.
        let (selection, reals) = (json!({ "type": "tournament", "size": 2 }), json!({ "type": "differential" }));
        let genetic = json!({
            "reals": { "selection": selection, "crossover": reals },
            "mixed": { "selection": selection, "crossover": { "type": "by-kind", "reals": reals } },
        });
        let outsourced = Outsourced { referee: workers.map(Referee::new), decoder: decoder_for(&variables), genetic };
        let objectives = names.into_iter().enumerate().map(|(place, name)| (name, self.goal.of(place))).collect();
        let samples = self.noisy.then(|| self.samples.unwrap_or(SAMPLES));
        Ok(Reading::one(External { variables, goal: self.goal.of(0), objectives, samples, outsourced }))
    }
}

fn decoder_for(variables: &[Variable]) -> &'static str {
    let are_all = |part| variables.iter().all(|variable| variable.domain.part() == part);
    match variables.len() {
        _ if are_all(Part::Reals) => "reals",
        _ if are_all(Part::Integers) => "integers",
        1 => "permutation",
        _ => "mixed",
    }
}
