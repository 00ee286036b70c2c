//! The defaults that depend on the instance or on the encoding.

use std::any::TypeId;
use std::borrow::Cow;

use serde_json::{Value, json};

use crate::config::Scope;
use crate::plugin::find;
use crate::{Algorithm, Genome, Instance};

/// Settings of a built-in algorithm that name operators, which the framework does not know.
pub struct Preset {
    /// Its plain name.
    pub algorithm: &'static str,
    /// For an encoding, what takes the place of the algorithm's own defaults.
    pub settings: fn(&str, &Instance) -> Value,
}

inventory::collect!(Preset);

/// What the recipe gives as `problem.decoder`, or else the instance's own choice.
pub(super) fn decoder<'a>(instance: &Instance, recipe: &'a Value) -> Cow<'a, Value> {
    match (&recipe["problem"]["decoder"], instance.outsourced()) {
        (Value::Null, Some(outsourced)) => Cow::Owned(outsourced.decoder.into()),
        (written, _) => Cow::Borrowed(written),
    }
}

/// The recipe's `algorithm`, where what it leaves open is filled from a preset or from the instance's defaults.
pub(super) fn algorithm<'a, G: Genome>(instance: &Instance, scope: &Scope, recipe: &'a Value) -> Cow<'a, Value> {
    filled(instance, scope, &recipe["algorithm"], (TypeId::of::<dyn Algorithm<G>>(), G::ENCODING))
}

fn filled<'a>(
    instance: &Instance,
    scope: &Scope,
    written: &'a Value,
    (role, encoding): (TypeId, &str),
) -> Cow<'a, Value> {
    if instance.outsourced().is_none() && !instance.has_trade_offs() {
        return Cow::Borrowed(written);
    }
    let mut table = if written.is_string() { json!({ "type": written }) } else { written.clone() };
    if instance.has_trade_offs() {
        fill(&mut table, &json!({ "type": "gantry:nsga2" }));
    }
    let entry = scope.enter(|| find(&table, "algorithm", None, |entry| entry.role == role));
    let defaults = match entry.ok().filter(|entry| entry.is_built_in()).map(|entry| entry.plain_name()) {
        Some("genetic") => instance.outsourced().and_then(|outsourced| outsourced.genetic.get(encoding)).cloned(),
        name => (inventory::iter::<Preset>().find(|preset| Some(preset.algorithm) == name))
            .map(|preset| (preset.settings)(encoding, instance)),
    };
    defaults.iter().for_each(|defaults| fill(&mut table, defaults));
    Cow::Owned(table)
}

/// A plugin that is named keeps its own defaults.
fn fill(written: &mut Value, defaults: &Value) {
    match (written, defaults) {
        (unset @ Value::Null, _) => *unset = defaults.clone(),
        (Value::Object(table), Value::Object(defaults))
            if !(table.contains_key("type") && defaults.contains_key("type")) =>
        {
            defaults.iter().for_each(|(key, default)| fill(table.entry(key).or_insert(Value::Null), default));
        }
        _ => {}
    }
}
