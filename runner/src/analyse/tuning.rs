//! A tuning as plain data. Its runs describe how the winner was found, and no verdict rests on them.
//!
//! Manifests store [`Contender`] and its parts as they are, so a field that is added to those needs a default.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::outcome::Outcome;

/// A value is good if its rank is within so much of the best value's.
pub(crate) const GOOD: f64 = 0.05;

#[derive(Clone, Debug, Default)]
pub(crate) struct Tuning {
    /// The budget of each contender.
    pub budget: usize,
    /// The names of the instances that were trained on.
    pub instances: Vec<String>,
    /// Whether the dataset's instances are other ones.
    pub is_held_out: bool,
    pub contenders: Vec<Contender>,
    pub candidates: Vec<Candidate>,
    /// In the order in which they were planned, finished or not.
    pub trials: Vec<Trial>,
    /// The winners as a recipe, once they have been compared.
    pub recipe: Option<String>,
}

/// A named variant, or the plain recipe, which has a race of its own.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Contender {
    /// Empty for the plain recipe.
    pub name: String,
    /// The variant that it is as it stands.
    pub untuned: usize,
    /// `None` until the race is over.
    pub winner: Option<Winner>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Winner {
    pub candidate: usize,
    /// The variant that it is in the final comparison.
    pub variant: usize,
    /// Whether it is the contender as it stands.
    pub is_untuned: bool,
    /// For each tuned key that the best candidates have, the most important first.
    pub profiles: Vec<Profile>,
}

/// What the race's model expects of the best candidates if one key alone is changed.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Profile {
    /// Such as "algorithm.population".
    pub key: String,
    /// Its share of the variance that all keys cause in this way.
    pub importance: f64,
    pub is_ordered: bool,
    pub values: Vec<Expectation>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Expectation {
    pub value: String,
    /// Where the value lies among the key's values, from 0 to 1.
    pub place: f64,
    /// The share of the race's runs that beat a typical run with it.
    pub rank: f64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Candidate {
    pub name: String,
    pub contender: usize,
    /// As a variant's.
    pub levels: Vec<Option<String>>,
    /// As an [`Expectation`]'s.
    pub rank: Option<f64>,
    pub lacks_evaluations: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Trial {
    pub candidate: usize,
    /// From 1.
    pub round: usize,
    /// A position in [`Tuning::instances`].
    pub instance: usize,
    pub seed: u64,
    pub outcome: Outcome,
    pub evaluations: u64,
    pub seconds: f64,
}

/// A candidate's time in its race.
pub(crate) struct Course {
    pub candidate: usize,
    /// The runs that it had in each of its rounds.
    pub rounds: BTreeMap<usize, usize>,
}

impl Tuning {
    /// The variants of the winners, in the order of their contenders.
    pub fn tuned(&self) -> impl Iterator<Item = usize> {
        self.contenders.iter().filter_map(|contender| Some(contender.winner.as_ref()?.variant))
    }

    /// Whether `variant` is a contender, tuned or not, and so no mere step of the ablation path.
    pub fn contends(&self, variant: usize) -> bool {
        self.tuned().chain(self.contenders.iter().map(|contender| contender.untuned)).any(|own| own == variant)
    }

    /// Of each candidate of `contender` that has a finished run. The first is the contender as it stands.
    pub fn courses(&self, contender: usize) -> Vec<Course> {
        let mut all: BTreeMap<usize, BTreeMap<usize, usize>> = BTreeMap::new();
        let finished = self.trials.iter().filter(|trial| trial.outcome != Outcome::Pending);
        for trial in finished.filter(|trial| self.candidates[trial.candidate].contender == contender) {
            *all.entry(trial.candidate).or_default().entry(trial.round).or_default() += 1;
        }
        all.into_iter().map(|(candidate, rounds)| Course { candidate, rounds }).collect()
    }
}

impl Course {
    pub fn first_round(&self) -> usize {
        self.rounds.keys().next().copied().unwrap_or_default()
    }

    pub fn last_round(&self) -> usize {
        self.rounds.keys().next_back().copied().unwrap_or_default()
    }
}

impl Profile {
    /// The lowest and the highest rank.
    pub fn extent(&self) -> (f64, f64) {
        self.values.iter().fold((1.0, 0.0), |(low, high), value| (value.rank.min(low), value.rank.max(high)))
    }

    /// The [`GOOD`] values. If the values have an order, neighbours are given together.
    pub fn good(&self) -> Vec<&[Expectation]> {
        let is_good = |value: &Expectation| value.rank <= self.extent().0 + GOOD;
        let stretches = self.values.chunk_by(|one, next| self.is_ordered && is_good(one) && is_good(next));
        stretches.filter(|stretch| is_good(&stretch[0])).collect()
    }
}
