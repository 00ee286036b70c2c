//! Choosing among a problem's objectives.

use std::sync::Arc;

use serde_json::{Map, Value, json};

use super::instance::{Choice, Instance};
use crate::config::{Scope, unknown};
use crate::pareto::{MOST_OBJECTIVES, Points};
use crate::{ConfigError, catalogue};

/// Whether the reader of the problem called `problem` has a parameter `key`. A recipe's key is then the reader's.
pub fn is_readers_key(problem: &str, key: &str) -> bool {
    let mut readers = catalogue().iter().filter(|entry| entry.kind == "problem" && entry.answers_to(problem));
    readers.any(|reader| reader.schema()["properties"].get(key).is_some())
}

impl Instance {
    /// The same instance, to be searched for these of its [objectives](super::Problem::objectives), in this order.
    pub fn with_objectives(&self, names: &[impl AsRef<str>]) -> Result<Self, ConfigError> {
        let own = self.problem.constants().1;
        let mut offered = Vec::from_iter(self.problem.offered().iter().map(|(name, _)| *name));
        if offered.is_empty() {
            offered.push(own);
        }
        let mut places = Vec::new();
        for (position, name) in names.iter().map(AsRef::as_ref).enumerate() {
            let refusal = |message| ConfigError::new(&position.to_string(), message);
            let place = offered.iter().position(|other| *other == name);
            let place = place.ok_or_else(|| refusal(unknown("objective", name, &offered)))?;
            if places.contains(&place) {
                return Err(refusal(format!("`{name}` is named twice")));
            }
            places.push(place);
        }
        let choice = match places[..] {
            [] => return Err(ConfigError::new("", format!("the list is empty. Choices: {}", offered.join(", ")))),
            [only] if offered[only] == own => None,
            _ if self.outsourced().is_some() && !places.iter().copied().eq(0..offered.len()) => {
                return Err(ConfigError::new("", "the objectives of an external problem are those of its recipe"));
            }
            _ => Some(Arc::new(Choice { places, reference: None })),
        };
        Ok(Self { problem: Arc::clone(&self.problem), choice })
    }

    /// The same instance with the `objectives` and the `reference` of a recipe's `[problem]` table.
    #[doc(hidden)]
    pub fn as_in_recipe(&self, problem: &Value) -> Result<Self, ConfigError> {
        let given = |key| Some(&problem[key]).filter(|it| !it.is_null() && !self.has_readers_key(key));
        let mut instance = self.clone();
        if let Some(names) = given("objectives") {
            let example =
                || ConfigError::new("", format!("expected a list of names, such as [\"{}\"]", self.objective()));
            let chosen = names.as_array().ok_or_else(example).and_then(|_| crate::load::<Vec<String>>(names));
            let chosen = chosen.and_then(|names| self.with_objectives(&names));
            instance = chosen.map_err(|fault| fault.under("objectives").under("problem"))?;
        }
        if let Some(reference) = given("reference") {
            let reference = instance.scope().at(&["problem", "reference"]).load(reference)?;
            instance = instance
                .with_reference(reference)
                .map_err(|fault| ConfigError::new("reference", fault).under("problem"))?;
        }
        Ok(instance)
    }

    /// The same, but a key that this instance has no use for is left to the program that the table comes from.
    pub(crate) fn as_in_callers_recipe(&self, problem: &Value) -> Result<Self, ConfigError> {
        let with = |instance: &Self, key: &str, has_use: bool| match has_use {
            true => instance.as_in_recipe(&json!({ key: problem[key] })),
            false => Ok(instance.clone()),
        };
        let chosen = with(self, "objectives", !self.problem.offered().is_empty())?;
        with(&chosen, "reference", chosen.has_trade_offs())
    }

    fn has_readers_key(&self, key: &str) -> bool {
        is_readers_key(crate::plugin::problem_name(self.identity()), key)
    }

    /// Where arithmetic may use its sizes.
    pub(crate) fn scope(&self) -> Scope {
        let sizes = self.sizes().into_iter().map(|(name, size)| (name.to_owned(), size as f64));
        Scope::new(self.identity(), sizes.collect())
    }

    fn with_reference(self, reference: Vec<f64>) -> Result<Self, String> {
        let names = Vec::from_iter(self.objectives().into_iter().map(|(name, _)| name));
        match self.choice.as_ref().map(|choice| choice.places.clone()).filter(|places| places.len() > 1) {
            None => Err("is the corner of a hypervolume, so it needs two or more `objectives`".to_owned()),
            Some(places) if places.len() != reference.len() => {
                Err(format!("needs one number for each of {}, but has {}", names.join(", "), reference.len()))
            }
            _ if !reference.iter().all(|value| value.is_finite()) => Err("must be finite".to_owned()),
            Some(places) => Ok(Self { choice: Some(Arc::new(Choice { places, reference: Some(reference) })), ..self }),
        }
    }

    /// The corner of its hypervolumes, if a recipe gave one.
    #[doc(hidden)]
    pub fn reference(&self) -> Option<&[f64]> {
        self.choice.as_ref()?.reference.as_deref()
    }

    /// Whether a search of it has [`Problem::OBJECTIVE`](super::Problem::OBJECTIVE) alone.
    #[doc(hidden)]
    pub fn has_own_objective(&self) -> bool {
        self.choice.is_none()
    }

    /// [`Problem::true_front`](super::Problem::true_front) by [`Instance::objectives`], unless those leave one out.
    pub fn true_front(&self) -> Option<Points> {
        let places = &self.choice.as_ref().filter(|it| it.places.len() == self.problem.offered().len())?.places;
        let fits = |point: &[f64]| point.len() == places.len() && point.iter().all(|value| value.is_finite());
        let front = self.problem.true_front().filter(|front| !front.is_empty() && front.iter().all(fits))?;
        Some(front.iter().map(|point| Vec::from_iter(places.iter().map(|&place| point[place]))).collect())
    }

    /// Refuses objectives that no search can have.
    pub(crate) fn check_objectives(&self) -> Result<(), ConfigError> {
        let count = self.objectives().len();
        let message = match self.samples() {
            _ if count > MOST_OBJECTIVES => format!("has {count} objectives; the limit is {MOST_OBJECTIVES}"),
            Some(_) if self.choice.is_some() => "is noisy, and so can have only its one objective".to_owned(),
            _ => return Ok(()),
        };
        Err(ConfigError::new("problem", message))
    }

    /// The keys of `[problem]` that lead to its objectives and its reference point. Defaults are left out.
    pub(crate) fn settings(&self) -> Map<String, Value> {
        let names = |instance: &Self| Value::from_iter(instance.objectives().into_iter().map(|(name, _)| name));
        let default = names(&Self::with_default_objectives(Arc::clone(&self.problem)));
        let objectives = Some(names(self)).filter(|names| *names != default).map(|names| ("objectives", names));
        let reference = self.reference().map(|reference| ("reference", reference.into()));
        objectives.into_iter().chain(reference).map(|(key, value)| (key.to_owned(), value)).collect()
    }
}
