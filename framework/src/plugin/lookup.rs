//! From a recipe's value to a plugin.

use std::any::TypeId;
use std::cell::Cell;
use std::fmt;
use std::marker::PhantomData;

use serde::de::value::MapDeserializer;
use serde::de::{Deserialize, Deserializer, Error, Visitor};
use serde_json::Value;

use super::catalogue::name_on;
use super::{Entry, Plugin, Registered, Role, catalogue, check_catalogue, problem_name, schedules};
use crate::config::{Loader, Mistake, Scope, note_own_plugin, unknown};
use crate::problem::ProblemId;

/// The entry that `value` names among those of `kind` that pass `fits`, or their default if it names none.
pub(crate) fn find(
    value: &Value,
    kind: &str,
    encoding: Option<&str>,
    fits: impl Fn(&Entry) -> bool,
) -> Result<&'static Entry, Mistake> {
    let problem = Scope::current(|scope| scope.problem);
    let of_kind = || catalogue().iter().copied().filter(|entry| entry.kind == kind);
    let fitting: Vec<_> = of_kind().filter(|entry| fits(entry) && entry.serves(problem)).collect();
    let names: Vec<_> = fitting.iter().map(|entry| name_on(entry, problem)).collect();
    let listed = || if names.is_empty() { "none".to_owned() } else { names.join(", ") };

    let by_name = |name: &Value| {
        let name = name.as_str().ok_or_else(|| Mistake(format!("expected the name of a {kind}, not {name}")))?;
        let is_meant = |entry: &&Entry| entry.answers_to(name) || (BUILT_INS_FIRST.get() && entry.plain_name == name);
        match foremost(fitting.iter().copied().filter(is_meant))[..] {
            [entry] => return Ok(entry),
            [_, _, ..] => {
                return Err(Mistake(check_catalogue().err().unwrap_or(format!("several problems have a `{name}`"))));
            }
            [] => {}
        }
        let misfit = of_kind().filter(is_meant).max_by_key(|entry| entry.serves(problem));
        let (made_for, needed) = match misfit {
            None => return Err(Mistake(unknown(kind, name, &names))),
            Some(entry) if entry.serves(problem) => {
                (entry.encoding, format!("the {} encoding", encoding.unwrap_or("?")))
            }
            Some(entry) => (entry.problem, format!("the {} problem", problem.map_or("?", problem_name))),
        };
        let made_for = made_for.unwrap_or("another use");
        let bridge = match (kind, made_for, encoding) {
            ("algorithm", "reals", Some("permutation")) => ". To use it, set `decoder = \"random-keys\"` in [problem]",
            ("algorithm", "reals", Some("integers")) => ". To use it, set `decoder = \"rounded\"` in [problem]",
            ("algorithm", "reals", Some("mixed")) => ". To use it, set `decoder = \"reals\"` in [problem]",
            ("crossover" | "mutation", "reals", Some("mixed")) => ". To use it, write `{ reals = NAME }`",
            ("crossover" | "mutation", "integers", Some("mixed")) => ". To use it, write `{ integers = NAME }`",
            ("crossover" | "mutation", "permutation", Some("mixed")) => ". To use it, write `{ permutations = NAME }`",
            _ => "",
        };
        let bridge = bridge.replace("NAME", &format!("\"{name}\""));
        Err(Mistake(format!(
            "the {kind} `{name}` is for {made_for}, not for {needed}{bridge}. Those that fit: {}",
            listed()
        )))
    };
    match value {
        Value::Object(table) if table.contains_key("type") => Scope::within("type", || by_name(&table["type"])),
        Value::Object(_) | Value::Null => {
            default_among(&fitting, problem).ok_or_else(|| match encoding.filter(|_| names.is_empty()) {
                Some(encoding) => {
                    Mistake(format!("needs a {kind} for the {encoding} encoding, and this problem has none"))
                }
                None => Mistake(format!("name a {kind}. Those that fit: {}", listed())),
            })
        }
        name => by_name(name),
    }
}

/// The problem's own default, or else the general one, or else the only choice.
fn default_among(fitting: &[&'static Entry], problem: Option<ProblemId>) -> Option<&'static Entry> {
    let able: Vec<_> = fitting.iter().copied().filter(|entry| !entry.needs_peers()).collect();
    let own: Vec<_> = able.iter().copied().filter(|entry| problem.is_some() && entry.subject == problem).collect();
    let marked_for = |subject| {
        foremost(able.iter().copied().filter(|entry| entry.is_marked && entry.subject == subject)).first().copied()
    };
    match (marked_for(problem).or_else(|| marked_for(None)), own.as_slice(), able.as_slice()) {
        (Some(entry), _, _) | (None, &[entry], _) | (None, _, &[entry]) => Some(entry),
        _ => None,
    }
}

/// Those of `rivals` that take precedence: the user's, if there are any.
fn foremost(rivals: impl Iterator<Item = &'static Entry>) -> Vec<&'static Entry> {
    let (first, second): (Vec<_>, _) = rivals.partition(|entry| entry.is_built_in() == BUILT_INS_FIRST.get());
    if first.is_empty() { second } else { first }
}

thread_local!(static BUILT_INS_FIRST: Cell<bool> = const { Cell::new(false) });

/// Calls `load` on a recipe that is Gantry's own, where no user's plugin takes a built-in one's name or mark.
pub fn with_built_ins_first<T>(load: impl FnOnce() -> T) -> T {
    let outer = BUILT_INS_FIRST.replace(true);
    let loaded = load();
    BUILT_INS_FIRST.set(outer);
    loaded
}

fn build<R: Role + ?Sized>(value: &Value) -> Result<Plugin<R>, Mistake> {
    let entry = find(value, R::KIND, R::ENCODING, |entry| entry.role == TypeId::of::<R>())?;
    if !entry.is_built_in() {
        note_own_plugin(entry.kind, entry.name);
    }
    schedules::around(entry, value, || construct(entry, value))
}

fn construct<R: Role + ?Sized>(entry: &Entry, value: &Value) -> Result<Plugin<R>, Mistake> {
    let mut parameters = value.as_object().cloned().unwrap_or_default();
    parameters.shift_remove("type");
    let parameters = Value::Object(parameters);
    let tagged = MapDeserializer::new(std::iter::once((entry.tag, Loader(&parameters))));
    let built = <Box<dyn Registered>>::deserialize(tagged)?.into_plugin();
    let plugin = built.downcast::<Plugin<R>>().map_err(|_| Mistake(format!("`{}` is in another role", entry.name)))?;
    plugin.validate().map_err(Scope::raise)?;
    Ok(*plugin)
}

impl<'de, R: Role + ?Sized> Deserialize<'de> for Plugin<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // serde presents a missing field as `None`, which is the cue for the role's default.
        deserializer.deserialize_option(NameOrTable(PhantomData))
    }
}

struct NameOrTable<R: ?Sized>(PhantomData<R>);

impl<'de, R: Role + ?Sized> Visitor<'de> for NameOrTable<R> {
    type Value = Plugin<R>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "a {}", R::KIND)
    }

    fn visit_none<E: Error>(self) -> Result<Plugin<R>, E> {
        build(&Value::Null).map_err(E::custom)
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<Plugin<R>, D::Error> {
        build(&Value::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}
