//! From a recipe to the search that `solve` runs.

use std::time::Duration;

use gantry_framework::{Instance, Known, Solver};
use serde_json::{Value, json};

use crate::cli::console;
use crate::common::error::{Error, Result};
use crate::common::panics;
use crate::study::recipe::{self, Document, TOP_KEYS};

const DEFAULT_TIME: &str = "1s";
/// The keys at the top of a recipe that are not for studies alone.
const SHARED_KEYS: [&str; 5] = ["name", "folder", "problem", "algorithm", "stop"];

/// Refuses keys that no recipe has, and names those that only a study reads.
pub(super) fn say_what_is_ignored(recipe: &Document) -> Result<()> {
    recipe::known_keys(&recipe.value, &TOP_KEYS).map_err(|fault| recipe.error(&fault))?;
    let at_top = TOP_KEYS.iter().filter(|&key| !SHARED_KEYS.contains(key) && recipe.value.get(key).is_some());
    let in_problem =
        ["instances", "only", "best_known"].into_iter().filter(|key| recipe.value["problem"].get(key).is_some());
    let mut ignored: Vec<_> =
        at_top.map(|&key| key.to_owned()).chain(in_problem.map(|key| format!("problem.{key}"))).collect();
    ignored.extend(needs_best_known(&recipe.value["stop"]["target"]).then(|| "stop.target".to_owned()));
    if !ignored.is_empty() {
        console::note(format!("note: solve ignores what only a study uses: {}", ignored.join(", ")));
    }
    Ok(())
}

fn needs_best_known(target: &Value) -> bool {
    target.as_str().is_some_and(|text| text.contains("best_known"))
}

/// The recipe's search on `instance`. It stops at the bound, and within `time_limit` if there is one.
pub(super) fn solver(
    recipe: &Document,
    instance: &Instance,
    known: &Known,
    time_limit: Option<Duration>,
) -> Result<Solver> {
    let mut settings = recipe.value.clone();
    if settings["stop"].is_null() {
        settings["stop"] = json!({});
    }
    let mut has_no_limit = false;
    if let Value::Object(stop) = &mut settings["stop"] {
        let is_set = |rule| stop.get(rule).is_some_and(|value| value != "none");
        if let Some(limit) = time_limit {
            stop.insert("time".to_owned(), humantime::format_duration(limit).to_string().into());
        } else if !["generations", "evaluations", "time", "cpu_time", "stagnation"].into_iter().any(is_set) {
            stop.insert("time".to_owned(), DEFAULT_TIME.into());
            has_no_limit = true;
        }
        stop.retain(|rule, value| rule != "target" || !needs_best_known(value));
        stop.entry("bound").or_insert(true.into());
    }
    let instance = &instance.as_in_recipe(&settings["problem"]).map_err(|fault| recipe.error(&fault))?;
    let solver = recipe.within(|| panics::catch(|| Solver::load_with(instance, &settings, known)));
    let solver = solver.map_err(|panic| Error::failed(format!("while the search was loaded, a plugin {panic}")))?;
    let solver = solver.map_err(|fault| recipe.error(&fault))?;
    if has_no_limit && solver.is_outsourced() {
        console::note(format!(
            "note: the search gets {DEFAULT_TIME}; for more, give --time-limit or `evaluations` in [stop]"
        ));
    }
    solver.warnings().iter().for_each(|warning| console::warn(&recipe.error(warning)));
    Ok(solver)
}
