//! Building a solver from a recipe's tables.

use serde_json::{Map, Value};

use super::{Setup, Solver, Stop};
use crate::config::{Scope, Variables, evaluate};
use crate::plugin::find;
use crate::{Algorithm, ConfigError, Genome, Instance, Plugin};

pub(crate) type LoadSolver = fn(&Instance, &Value) -> Result<Solver, ConfigError>;

impl Solver {
    /// Builds the search that `recipe` describes for one instance.
    ///
    /// It reads `problem.decoder`, `problem.repair`, `algorithm` and `stop`, each of which may be missing, and
    /// leaves other keys to the caller. Arithmetic may use the instance's sizes and the numbers at the top of
    /// `algorithm`, such as `population`. A stop rule of `"none"` is not set.
    pub fn load(instance: &Instance, recipe: &Value) -> Result<Self, ConfigError> {
        let entry = scope_of(instance)
            .enter(|| find(&recipe["problem"]["decoder"], "decoder", None, |entry| entry.load_solver.is_some()))
            .map_err(|error| error.under("decoder").under("problem"))?;
        let load = entry.load_solver.ok_or_else(|| ConfigError::new("decoder", "is no decoder").under("problem"))?;
        load(instance, recipe)
    }
}

fn scope_of(instance: &Instance) -> Scope {
    let sizes = instance.sizes().into_iter().map(|(name, size)| (name.to_owned(), size as f64));
    Scope::new(instance.problem(), sizes.collect())
}

pub(crate) fn load_solver<G: Genome>(instance: &Instance, recipe: &Value) -> Result<Solver, ConfigError> {
    let sizes = scope_of(instance);
    let in_problem = |key| move |error: ConfigError| error.under(key).under("problem");
    let decoder = sizes.load(&recipe["problem"]["decoder"]).map_err(in_problem("decoder"))?;
    let repair = sizes.load(&recipe["problem"]["repair"]).map_err(in_problem("repair"))?;

    let algorithm: Plugin<dyn Algorithm<G>> = with_numbers(&sizes, &recipe["algorithm"])
        .load(&recipe["algorithm"])
        .map_err(|error| error.under("algorithm"))?;

    let rules = match &recipe["stop"] {
        Value::Null => Value::Object(Map::new()),
        Value::Object(rules) => {
            let unset_or = |rule: &Value| if rule == "none" { Value::Null } else { rule.clone() };
            rules.iter().map(|(key, rule)| (key.clone(), unset_or(rule))).collect()
        }
        other => other.clone(),
    };
    let stop: Stop = with_numbers(&sizes, &algorithm.settings()).load(&rules).map_err(|error| error.under("stop"))?;
    Setup { instance: instance.clone(), decoder, repair: Some(repair), algorithm }.build(stop)
}

/// `sizes` and, as further variables, the keys of `table` that are numbers or arithmetic on the sizes.
fn with_numbers(sizes: &Scope, table: &Value) -> Scope {
    let number = |value: &Value| value.as_f64().or_else(|| evaluate(value.as_str()?, &sizes.variables).ok());
    let entries = table.as_object().into_iter().flatten();
    let mut variables: Variables = entries.filter_map(|(key, value)| Some((key.clone(), number(value)?))).collect();
    variables.extend(sizes.variables.clone());
    let mut scope = sizes.clone();
    scope.variables = variables;
    scope
}
