//! Loading a plugin whose table may hold schedules.

use std::any::Any;
use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde_json::Value;

use super::{Entry, Plugin, Rebuild, Reschedule, Role};
use crate::config::{Blueprint, Forecast, Mistake, Moment, Scope, Uses};

/// Calls `construct` to load `entry` from `table`, and takes note of the schedules that it meets.
///
/// An operator without state calls those within it directly, so the outermost one is rebuilt with them all.
pub(super) fn around<R: Role + ?Sized>(
    entry: &Entry,
    table: &Value,
    construct: impl FnOnce() -> Result<Plugin<R>, Mistake>,
) -> Result<Plugin<R>, Mistake>
where
    Plugin<R>: DeserializeOwned,
{
    let (is_inner, earlier) = Scope::current(|scope| (scope.moment.is_some(), scope.forecasts.len()));
    if is_inner && entry.keeps_state {
        let (kind, name) = (entry.kind, entry.name);
        return Err(Mistake(format!(
            "the {kind} `{name}` keeps state, so it cannot be part of an operator that keeps none; put it outermost"
        )));
    }
    let mut plugin = match R::RESCHEDULE.filter(|_| !is_inner && !entry.keeps_state) {
        None => construct()?,
        Some(reschedule) => {
            Scope::change(|scope| scope.moment = Some(Moment::default()));
            let plugin = construct();
            Scope::change(|scope| scope.moment = None);
            following(plugin?, table, reschedule)
        }
    };
    plugin.forecasts = Scope::current(|scope| scope.forecasts[earlier..].to_vec());
    Ok(plugin)
}

/// `first`, which was just loaded for the start of a run, made to follow its schedules if it has any.
fn following<R: Role + ?Sized>(mut first: Plugin<R>, table: &Value, reschedule: Reschedule<R>) -> Plugin<R>
where
    Plugin<R>: DeserializeOwned,
{
    let (moving, depth) = Scope::change(|scope| (std::mem::take(&mut scope.moving), scope.path().len()));
    let Some((path, ..)) = moving.first() else { return first };
    let uses = moving.iter().map(|(.., uses)| *uses).fold(Uses::default(), Uses::and);
    let blueprint = Blueprint::new(table);
    let rebuild: Rebuild = Arc::new(move |moment| Ok(Box::new(blueprint.build::<Plugin<R>>(moment)?) as Box<dyn Any>));
    (first.object, first.keeper) = reschedule(uses, Arc::clone(&rebuild));
    let trial = Arc::new(move |moment| rebuild(moment).map(drop));
    Scope::change(|scope| scope.forecasts.push(Forecast { path: path.clone(), uses, trial }));

    // Its settings are a part of a run's key, so they must hold the schedules and not their first values.
    let mut settings =
        Value::Object(first.parameters.iter().flatten().map(|(key, value)| (key.clone(), value.clone())).collect());
    for (path, text, _) in &moving {
        let pointer: String =
            path[depth..].iter().map(|key| format!("/{}", key.replace('~', "~0").replace('/', "~1"))).collect();
        match settings.pointer_mut(&pointer) {
            Some(setting) => *setting = text.as_str().into(),
            // The plugin writes the key in another way than it reads it.
            None => settings[path[depth..].join(".")] = text.as_str().into(),
        }
    }
    first.parameters = Arc::new(Ok(settings.as_object().cloned().unwrap_or_default()));
    first
}
