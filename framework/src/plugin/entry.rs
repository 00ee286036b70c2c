//! What is known of a registered plugin.

use std::any::{TypeId, type_name};

use schemars::generate::SchemaSettings;
use serde_json::Value;

use super::{Fills, Named, Role};
use crate::Subject;
use crate::problem::ProblemId;
use crate::search::LoadSolver;

/// Before a name, it asks for the built-in plugin.
const BUILT_IN: &str = "gantry:";

/// One plugin in one role.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Entry {
    /// The role, such as "crossover". A [`Reader`](crate::Reader) is a "problem".
    pub kind: &'static str,
    /// Its name in recipes. That is `gantry:NAME` for a built-in plugin that a user's hides, on any problem.
    pub name: &'static str,
    /// The encoding it works on, if only one.
    pub encoding: Option<&'static str>,
    /// The problem it works on, if only one, as recipes name it.
    pub problem: Option<&'static str>,
    /// Whether it is used when a recipe names none. A problem's own default comes before a general one.
    pub is_default: bool,
    /// Whether it is an operator that keeps state during a run.
    pub keeps_state: bool,
    pub(super) plain_name: &'static str,
    /// Whether a user's plugin has its plain name wherever it could be used.
    pub(super) is_always_hidden: bool,
    /// Whether it was marked `default`, even if a user's mark overrules that.
    pub(super) is_marked: bool,
    pub(super) subject: Option<ProblemId>,
    pub(crate) tag: &'static str,
    pub(crate) role: TypeId,
    pub(crate) load_solver: Option<LoadSolver>,
    pub(super) rust_type: fn() -> &'static str,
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
            plain_name: T::NAME,
            is_always_hidden: false,
            is_marked: false,
            subject: ProblemId::of(P::PROBLEM, P::TYPE),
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

    /// Whether its type is from one of Gantry's own crates, whoever registered it.
    pub fn is_built_in(&self) -> bool {
        is_built_in((self.rust_type)())
    }

    /// Whether a recipe can reach it by `name`, on some problem at least.
    pub fn answers_to(&self, name: &str) -> bool {
        match name.strip_prefix(BUILT_IN) {
            Some(plain) if self.is_built_in() => plain == self.plain_name,
            _ => name == self.plain_name && !self.is_always_hidden,
        }
    }

    /// The name that it was given, which is [`Entry::name`] unless a user's plugin has taken it.
    pub fn plain_name(&self) -> &'static str {
        self.plain_name
    }

    /// The name that no user's plugin can take from a built-in one: `gantry:NAME`.
    pub fn lasting_name(&self) -> Option<String> {
        self.is_built_in().then(|| format!("{BUILT_IN}{}", self.plain_name))
    }

    /// Whether it only chooses among others of its role, as `adaptive` does, and so cannot be the only choice.
    pub fn needs_peers(&self) -> bool {
        // The framework has no concrete operator.
        matches!(self.kind, "crossover" | "mutation") && self.home() == "gantry_framework"
    }

    /// Whether it runs another program, which a recipe must name.
    #[doc(hidden)]
    pub fn runs_a_program(&self) -> bool {
        self.is_built_in() && matches!((self.kind, self.plain_name), ("problem", "external") | ("algorithm", "command"))
    }

    pub(crate) fn serves(&self, problem: Option<ProblemId>) -> bool {
        self.subject.is_none() || problem.is_none() || self.subject == problem
    }

    /// Whether one place in one recipe could mean either.
    pub(super) fn competes_with(&self, other: &Self) -> bool {
        let both_decoders = self.load_solver.is_some() && other.load_solver.is_some();
        // A reader is chosen before any problem is known.
        (self.role == other.role || both_decoders) && (self.is_reader() || self.serves(other.subject))
    }

    /// Whether this is a user's plugin that takes the name of the built-in `other`.
    pub(super) fn hides(&self, other: &Self) -> bool {
        // A generator writes the files of the reader of its name, and goes with it.
        let is_rival = self.competes_with(other) || (self.is_reader() && other.kind == "generator");
        self.plain_name == other.plain_name && is_rival && !self.is_built_in() && other.is_built_in()
    }

    pub(super) fn is_reader(&self) -> bool {
        self.kind == "problem"
    }

    /// The crate of its type.
    fn home(&self) -> &'static str {
        crate_of((self.rust_type)())
    }
}

fn crate_of(rust_type: &str) -> &str {
    rust_type.split("::").next().unwrap_or_default()
}

/// Whether the type of this name is from one of Gantry's own crates.
pub(super) fn is_built_in(rust_type: &str) -> bool {
    matches!(crate_of(rust_type), "gantry_framework" | "gantry_operators" | "gantry_problems")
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
