//! The options that describe the cranes. Each replaces what the file says.

use gantry_framework::{ConfigError, InputError};

use super::QcspReader;
use super::draft::{Crane, Draft};
use super::field;
use crate::qcsp::decimal::Decimal;
use crate::qcsp::model::{MOST_BAYS, MOST_CRANES};

impl QcspReader {
    pub(super) fn check_options(&self) -> Result<(), ConfigError> {
        let lists = [
            ("first_bays", self.first_bays.as_ref().map(Vec::len)),
            ("ready_times", self.ready_times.as_ref().map(Vec::len)),
        ];
        for (key, listed) in lists.into_iter().filter_map(|(key, listed)| Some((key, listed?))) {
            if !(1..=MOST_CRANES).contains(&listed) {
                return Err(ConfigError::new(key, format!("must list 1 to {MOST_CRANES} cranes, not {listed}")));
            }
            if let Some(cranes) = self.crane_count().filter(|&cranes| cranes != listed) {
                return Err(ConfigError::new(key, format!("must list all {cranes} cranes, not {listed}")));
            }
        }
        if let Some(bay) = self.first_bays.iter().flatten().find(|bay| !(-MOST_BAYS..=MOST_BAYS).contains(bay)) {
            return Err(ConfigError::new("first_bays", format!("must be from -{MOST_BAYS} to {MOST_BAYS}, not {bay}")));
        }
        self.exact_travel()?;
        self.exact_ready_times().map(drop)
    }

    fn crane_count(&self) -> Option<usize> {
        self.cranes.or(self.first_bays.as_ref().map(Vec::len))
    }

    fn exact_travel(&self) -> Result<Option<Decimal>, ConfigError> {
        self.travel.map(|time| exact("travel", time)).transpose()
    }

    fn exact_ready_times(&self) -> Result<Option<Vec<Decimal>>, ConfigError> {
        self.ready_times
            .as_ref()
            .map(|times| times.iter().map(|&time| exact("ready_times", time)).collect())
            .transpose()
    }

    /// Puts the options into `draft`, and defaults where neither says anything.
    pub(super) fn lay_over(&self, draft: &mut Draft) -> Result<(), InputError> {
        let refused = |error: ConfigError| InputError::new(error.to_string());
        draft.travel = self.exact_travel().map_err(refused)?.or(draft.travel);
        draft.margin = self.margin.or(draft.margin);
        let mut assume = |what: &str, option: &str| {
            draft.warnings.push(InputError::new(format!("assuming {what}; the option `{option}` sets that")));
        };
        draft.travel.get_or_insert_with(|| {
            assume("a travel time of 1 a bay", "travel");
            Decimal::ONE
        });
        let margin = *draft.margin.get_or_insert_with(|| {
            assume("a safety margin of 1 bay", "margin");
            1
        });

        let ready_times = self.exact_ready_times().map_err(refused)?;
        let in_file = Some(draft.cranes.len()).filter(|&count| count > 0);
        let count = self.crane_count().or(in_file).or(ready_times.as_ref().map(Vec::len)).ok_or_else(|| {
            InputError::new("the file has no cranes; give their number with the option `cranes`, or give `first_bays`")
        })?;
        if in_file != Some(count) {
            let ready = draft.cranes.first().map_or(Decimal::default(), |crane| crane.ready);
            if ready_times.is_none() && draft.cranes.iter().any(|crane| crane.ready != ready) {
                let message = format!("the file's cranes are ready at different times; give {count} `ready_times`");
                return Err(InputError::new(message));
            }
            let bays = spread(draft, count, margin);
            if self.first_bays.is_none() {
                let message =
                    format!("assuming that the cranes start at bays {bays:?}; the option `first_bays` sets that");
                draft.warnings.push(InputError::new(message));
            }
            draft.cranes = bays.into_iter().map(|bay| Crane { bay, ready, line: None }).collect();
        }
        if let Some(times) = ready_times.as_ref().filter(|times| times.len() != count) {
            return Err(InputError::new(format!("`ready_times` must list all {count} cranes, not {}", times.len())));
        }
        for (crane, &bay) in draft.cranes.iter_mut().zip(self.first_bays.iter().flatten()) {
            (crane.bay, crane.line) = (bay, None);
        }
        for (crane, ready) in draft.cranes.iter_mut().zip(ready_times.into_iter().flatten()) {
            crane.ready = ready;
        }
        Ok(())
    }
}

/// The decimal that the user wrote: an `f64` prints as the shortest one that gives it.
fn exact(key: &str, time: f64) -> Result<Decimal, ConfigError> {
    field::time(&time.to_string()).map_err(|rule| ConfigError::new(key, format!("must be {rule}, not {time:?}")))
}

/// Each crane at the left end of an equal share of the bays with work, or as near as the margin lets it.
fn spread(draft: &Draft, cranes: usize, margin: i64) -> Vec<i64> {
    let bays = || draft.tasks.iter().map(|task| task.bay);
    let (first, last, cranes) = (bays().min().unwrap_or(1), bays().max().unwrap_or(1), cranes as i64);
    (0..cranes).map(|crane| first + (crane * (last - first + 1) / cranes).max(crane * (margin + 1))).collect()
}
