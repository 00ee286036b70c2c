//! The defaults of a problem that another program computes, which depend on its variables.

use std::any::TypeId;
use std::borrow::Cow;

use serde_json::Value;

use crate::config::Scope;
use crate::plugin::find;
use crate::{Algorithm, Genome, Instance};

/// What the recipe gives as `problem.decoder`, or else the instance's own choice.
pub(super) fn decoder<'a>(instance: &Instance, recipe: &'a Value) -> Cow<'a, Value> {
    match (&recipe["problem"]["decoder"], instance.outsourced()) {
        (Value::Null, Some(outsourced)) => Cow::Owned(outsourced.decoder.into()),
        (written, _) => Cow::Borrowed(written),
    }
}

/// The recipe's `algorithm`. If that is the genetic one, the instance's defaults fill what it leaves open.
pub(super) fn algorithm<'a, G: Genome>(instance: &Instance, scope: &Scope, recipe: &'a Value) -> Cow<'a, Value> {
    let written = &recipe["algorithm"];
    let Some(defaults) = instance.outsourced().and_then(|outsourced| outsourced.genetic.get(G::ENCODING)) else {
        return Cow::Borrowed(written);
    };
    let entry =
        scope.enter(|| find(written, "algorithm", None, |entry| entry.role == TypeId::of::<dyn Algorithm<G>>()));
    if !entry.is_ok_and(|entry| entry.is_built_in() && entry.plain_name() == "genetic") {
        return Cow::Borrowed(written);
    }
    let mut table = if written.is_string() { serde_json::json!({ "type": written }) } else { written.clone() };
    fill(&mut table, defaults);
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
