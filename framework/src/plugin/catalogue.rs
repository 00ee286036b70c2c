//! Every plugin linked into the program.

use std::any::{TypeId, type_name};
use std::sync::LazyLock;

use schemars::generate::SchemaSettings;
use serde_json::Value;

use super::{Fills, Named, Role};
use crate::Subject;
use crate::search::LoadSolver;

/// One plugin in one role.
#[derive(Debug)]
#[non_exhaustive]
pub struct Entry {
    /// The role, such as "crossover". A [`Reader`](crate::Reader) is a "problem".
    pub kind: &'static str,
    /// Its name in recipes.
    pub name: &'static str,
    /// The encoding it works on, if only one.
    pub encoding: Option<&'static str>,
    /// The problem it works on, if only one.
    pub problem: Option<&'static str>,
    /// Whether it is used when a recipe names none. A problem's own default comes before a general one.
    pub is_default: bool,
    /// Whether it is an operator that keeps state during a run.
    pub keeps_state: bool,
    pub(crate) tag: &'static str,
    pub(crate) role: TypeId,
    pub(crate) load_solver: Option<LoadSolver>,
    rust_type: fn() -> &'static str,
    schema: fn() -> Value,
}

inventory::collect!(Entry);

impl Entry {
    pub(super) const fn new<T: Named + Fills<R, P>, R: Role + ?Sized, P: Subject>() -> Self {
        Self {
            kind: R::KIND,
            name: T::NAME,
            encoding: R::ENCODING,
            problem: P::PROBLEM,
            is_default: false,
            keeps_state: P::KEEPS_STATE,
            tag: "",
            role: TypeId::of::<R>(),
            load_solver: R::LOAD_SOLVER,
            rust_type: type_name::<T>,
            schema: schema_of::<T>,
        }
    }

    /// A JSON Schema (draft 7) of its parameters under `properties`, with its doc comment as `description`.
    ///
    /// A parameter that is itself a plugin has its kind under `x-plugin`, and is never required.
    pub fn schema(&self) -> Value {
        (self.schema)()
    }

    /// Whether one of Gantry's own crates registered it.
    pub(crate) fn is_built_in(&self) -> bool {
        matches!(self.tag.split(':').next(), Some("gantry_framework" | "gantry_operators" | "gantry_problems"))
    }

    pub(crate) fn serves(&self, problem: Option<&str>) -> bool {
        self.problem.is_none() || problem.is_none() || self.problem == problem
    }

    /// Whether one place in one recipe could mean either.
    fn competes_with(&self, other: &Self) -> bool {
        let both_decoders = self.load_solver.is_some() && other.load_solver.is_some();
        (self.role == other.role || both_decoders) && self.serves(other.problem)
    }
}

fn schema_of<T: Named>() -> Value {
    let settings = SchemaSettings::draft07().with(|settings| {
        settings.inline_subschemas = true;
        settings.meta_schema = None;
    });
    let mut schema = settings.into_generator().into_root_schema_for::<T>().to_value();
    // A unit struct is written as an empty table.
    schema["type"] = "object".into();
    schema["additionalProperties"] = false.into();
    if schema["properties"].is_null() {
        schema["properties"] = Value::Object(Default::default());
    }
    forgive_missing_plugins(&mut schema);
    schema
}

fn forgive_missing_plugins(schema: &mut Value) {
    let properties = schema["properties"].clone();
    let Some(table) = schema.as_object_mut() else { return };
    if let Some(Value::Array(required)) = table.get_mut("required") {
        required.retain(|key| key.as_str().is_none_or(|key| properties[key]["x-plugin"].is_null()));
    }
    table.values_mut().for_each(forgive_missing_plugins);
}

/// Every registered plugin, by kind, problem, name and encoding.
pub fn catalogue() -> &'static [&'static Entry] {
    static SORTED: LazyLock<Vec<&Entry>> = LazyLock::new(|| {
        let mut entries: Vec<_> = inventory::iter::<Entry>().collect();
        entries.sort_by_key(|entry| (entry.kind, entry.problem, entry.name, entry.encoding, entry.tag));
        entries
    });
    &SORTED
}

/// Refuses a program in which two plugins share a name, or both claim to be the default.
pub fn check_catalogue() -> Result<(), String> {
    let entries = catalogue();
    for (position, one) in entries.iter().enumerate() {
        for other in entries[position + 1..].iter().filter(|other| one.competes_with(other)) {
            let both = || format!("{} and {}", (one.rust_type)(), (other.rust_type)());
            if one.name == other.name {
                return Err(format!("two {} plugins are named `{}`: {}; rename one", one.kind, one.name, both()));
            }
            if one.is_default && other.is_default && one.problem == other.problem {
                return Err(format!("two {} plugins are marked `default`: {}", one.kind, both()));
            }
        }
    }
    Ok(())
}
