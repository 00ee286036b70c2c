//! Building a solver from a recipe's tables.

use serde_json::{Map, Value};

use super::{LoadSolver, Setup, Solver, Stop, defaults};
use crate::config::{Scope, Variables, evaluate};
use crate::genome::BuiltIn;
use crate::plugin::find;
use crate::start::gather;
use crate::{Algorithm, ConfigError, Decoding, Genome, Instance, Plugin, Role};

// The decoder decides the genome, so its entry in the catalogue carries the loader for that type.
impl<G: Genome> Role for dyn Decoding<G> {
    const KIND: &'static str = "decoder";
    const ENCODING: Option<&'static str> = Some(G::ENCODING);
    const LOAD_SOLVER: Option<LoadSolver> = Some(match G::BUILT_IN {
        Some(BuiltIn::Bits) => compiled::bits,
        Some(BuiltIn::Integers) => compiled::integers,
        Some(BuiltIn::Mixed) => compiled::mixed,
        Some(BuiltIn::Permutation) => compiled::permutation,
        Some(BuiltIn::Reals) => compiled::reals,
        None => load_solver::<G>,
    });
}

/// Loaders that are not generic. Otherwise each crate with a decoder would compile a whole search, after every edit.
mod compiled {
    use super::{ConfigError, Instance, Solver, Value, load_solver};

    macro_rules! loaders {
        ($($name:ident: $genome:ident),*) => {$(
            #[inline(never)]
            pub fn $name(instance: &Instance, recipe: &Value, best_known: Option<f64>) -> Result<Solver, ConfigError> {
                load_solver::<crate::$genome>(instance, recipe, best_known)
            }
        )*};
    }

    loaders!(bits: Bits, integers: Integers, mixed: Mixed, permutation: Permutation, reals: Reals);
}

/// What a study knows of an instance besides its content.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Known {
    /// Its best known objective. Only `stop.target` may use it, so no plugin ever sees it.
    pub best_known: Option<f64>,
    /// What `{instance}` stands for in the path of a solution to start from. Empty if it has no name.
    pub name: String,
    /// What tells it from the other instances of its file. Empty if there are none.
    pub label: String,
}

impl Solver {
    /// Builds the search that `recipe` describes for one instance.
    ///
    /// It reads `problem.decoder`, `problem.repair`, `algorithm` and `stop`, and with several objectives also
    /// `problem.objectives` and `problem.reference`. Each may be missing, and other keys are left to the caller.
    /// Arithmetic may use the instance's sizes and the numbers at the top of `algorithm`, such as `population`. A stop
    /// rule of `"none"` is not set.
    pub fn load(instance: &Instance, recipe: &Value) -> Result<Self, ConfigError> {
        Self::load_with(instance, recipe, &Known::default())
    }

    /// [`Solver::load`], for a recipe that uses what is `known` of the instance.
    pub fn load_with(instance: &Instance, recipe: &Value, known: &Known) -> Result<Self, ConfigError> {
        let instance = &instance.as_in_callers_recipe(&recipe["problem"])?;
        let decoder = defaults::decoder(instance, recipe);
        let entry = (instance.scope())
            .at(&["problem", "decoder"])
            .enter(|| find(&decoder, "decoder", None, |entry| entry.load_solver.is_some()))?;
        let load = entry.load_solver.ok_or_else(|| ConfigError::new("decoder", "is no decoder").under("problem"))?;
        let (solver, starts) =
            gather(instance, [&known.name, &known.label], || load(instance, recipe, known.best_known));
        let mut solver = solver?;
        solver.warnings.extend(solver.two_budgets());
        starts.iter().try_for_each(|(path, file)| solver.try_file(path, file))?;
        Ok(solver)
    }

    /// A generous count beside a time limit would keep the progress near 0, and nobody would notice.
    fn two_budgets(&self) -> Option<ConfigError> {
        let Stop { generations, evaluations, time, cpu_time, .. } = *self.stop();
        let count = evaluations.map(|_| "evaluations").or(generations.map(|_| "generations"))?;
        let message = format!(
            "`progress` follows `{count}` and not the time, so in a run that the time ends it never gets to 1; \
             to follow the time, leave `{count}` out"
        );
        (time.or(cpu_time).is_some() && self.setup.follows_progress()).then(|| ConfigError::new("stop", message))
    }
}

fn load_solver<G: Genome>(instance: &Instance, recipe: &Value, best_known: Option<f64>) -> Result<Solver, ConfigError> {
    let sizes = instance.scope();
    let decoder = sizes.at(&["problem", "decoder"]).load(&defaults::decoder(instance, recipe))?;
    let repair = sizes.at(&["problem", "repair"]).load(&recipe["problem"]["repair"])?;
    let (algorithm, numbers) = load_algorithm::<G>(&sizes, &defaults::algorithm::<G>(instance, &sizes, recipe))?;

    let mut rules = match &recipe["stop"] {
        Value::Null => Value::Object(Map::new()),
        Value::Object(rules) => {
            let unset_or = |rule: &Value| if rule == "none" { Value::Null } else { rule.clone() };
            rules.iter().map(|(key, rule)| (key.clone(), unset_or(rule))).collect()
        }
        other => other.clone(),
    };
    if let Some(target) = rules.get_mut("target") {
        resolve_best_known(target, &numbers, best_known)
            .map_err(|fault| ConfigError::new("target", fault).under("stop"))?;
    }
    let stop: Stop = numbers.at(&["stop"]).load(&rules)?;
    Setup { instance: instance.clone(), decoder, repair: Some(repair), algorithm }.build(stop)
}

/// Puts its value in the place of a `target` that uses `best_known`.
fn resolve_best_known(target: &mut Value, numbers: &Scope, best_known: Option<f64>) -> Result<(), String> {
    let Some(text) = target.as_str().filter(|text| evaluate(text, &numbers.variables).is_err()) else { return Ok(()) };
    let mut variables = numbers.variables.clone();
    variables.insert("best_known".to_owned(), best_known.unwrap_or(1.0));
    let value = evaluate(text, &variables)?;
    best_known.ok_or(
        "uses `best_known`, but the instance has no best known value; give one with `best_known` in [problem]",
    )?;
    *target = value.into();
    Ok(())
}

/// The algorithm, and a scope with the numbers at its top.
fn load_algorithm<G: Genome>(sizes: &Scope, table: &Value) -> Result<(Plugin<dyn Algorithm<G>>, Scope), ConfigError> {
    let mut written = with_numbers(sizes, table).at(&["algorithm"]);
    let mut algorithm: Plugin<dyn Algorithm<G>> = written.load(table)?;
    let mut loaded = with_numbers(sizes, &algorithm.settings());
    // Only a load shows which numbers are rounded, and "1 / population" must divide by the population that is used.
    let mut is_rounded = false;
    for (name, number) in &mut written.variables {
        if let Some(&used) = loaded.variables.get(name).filter(|&&used| used != *number && used.fract() == 0.0) {
            (*number, is_rounded) = (used, true);
        }
    }
    if is_rounded {
        algorithm = written.load(table)?;
        loaded = with_numbers(sizes, &algorithm.settings());
    }
    Ok((algorithm, loaded))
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
