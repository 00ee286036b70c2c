//! The lines of the log: JSON objects that begin with their version and end with a checksum.
//!
//! Every later release must read what this one writes, so a field that is added needs a default.

use gantry_framework::Outcome;
use gantry_framework::pareto::Points;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::analyse::data;
use crate::common::error::Error;
use crate::common::hash::Hash;
use crate::study::plan::manifest::{FORMAT, Manifest, Slot};

/// A finished run.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct Record {
    pub key: Hash,
    pub seed: u64,
    pub binary: Hash,
    /// How often the run had been set aside by [`Redo`].
    #[serde(default, skip_serializing_if = "is_first")]
    pub attempt: u32,
    /// The names at the time, for people to read. Only the key says what was run.
    pub variant: String,
    pub instance: String,
    /// None if the run failed or found nothing feasible. A hypervolume is not stored: it follows from `front`.
    pub objective: Option<f64>,
    /// [`Outcome::bound`].
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bound: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub failure: Option<String>,
    pub evaluations: u64,
    pub generations: u64,
    pub seconds: f64,
    pub stop: String,
    pub digest: String,
    /// Evaluations, seconds and objective at each improvement.
    pub trace: Vec<(u64, f64, f64)>,
    /// [`Outcome::pace`], without which a run that followed the clock cannot be replayed.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub pace: Vec<u64>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub series: Vec<Series>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<String>,
    /// None also beside an objective, if that is only a rival program's word.
    pub solution: Option<Box<RawValue>>,
    /// With several objectives: their values at each point of the front, and the solution of each.
    #[serde(default, skip_serializing_if = "Points::is_empty")]
    pub front: Points,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub solutions: Vec<Box<RawValue>>,
    /// Evaluations, seconds and the front at some moments of the run.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub earlier_fronts: Vec<(u64, f64, Points)>,
}

/// What a plugin recorded under one name.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Series {
    pub name: String,
    /// Evaluations and value.
    pub points: Vec<(u64, f64)>,
}

impl Series {
    fn new(recorded: gantry_framework::Series) -> Self {
        // More digits would double the line, and no figure could show them.
        let six_digits = |value: f64| format!("{value:.5e}").parse().unwrap_or(value);
        let points = recorded.points.iter().map(|&(evaluations, value)| (evaluations, six_digits(value)));
        Self { points: points.collect(), name: recorded.name }
    }
}

/// Each coordinate to a millionth of itself and of the front's extent. That halves the line, and no figure shows more.
fn shortened(front: &Points) -> Points {
    let extents = front.extents();
    front.map(|axis, value| {
        let (low, high) = extents[axis];
        let digits = 6.0 + libm::log10(value.abs() / (high - low).min(value.abs())).ceil();
        let is_long = value.fract() != 0.0 && digits < 16.0;
        if is_long { format!("{value:.0$e}", digits as usize).parse().unwrap_or(value) } else { value }
    })
}

fn is_first(attempt: &u32) -> bool {
    *attempt == 0
}

impl Record {
    pub fn new(manifest: &Manifest, slot: Slot, result: Result<Outcome, String>) -> Self {
        let (key, seed) = manifest.key(slot);
        let (variant, instance) =
            (manifest.name_of(slot.variant).to_owned(), manifest.instance(slot.instance).name.clone());
        let record = Self { key, seed, binary: manifest.binary, variant, instance, ..Self::default() };
        let outcome = match result {
            Ok(outcome) => outcome,
            Err(failure) => return Self { failure: Some(failure), ..record },
        };
        if let Some(best) = outcome.best.as_ref().filter(|best| !best.objective.is_finite()) {
            return Self { failure: Some(format!("the objective is {}", best.objective)), ..record };
        }
        let seconds = |elapsed: std::time::Duration| elapsed.as_micros() as f64 / 1e6;
        let trace = outcome.trace.iter().filter(|point| point.objective.is_finite());
        let earlier = outcome.earlier_fronts.iter().filter(|front| front.evaluations < outcome.evaluations);
        Self {
            front: outcome.front.iter().map(|point| &point.objectives).collect(),
            solutions: outcome
                .front
                .iter()
                .flat_map(|point| serde_json::value::to_raw_value(&point.document))
                .collect(),
            earlier_fronts: earlier.map(|it| (it.evaluations, seconds(it.elapsed), shortened(&it.points))).collect(),
            objective: outcome.best.as_ref().map(|best| best.objective),
            bound: outcome.bound,
            evaluations: outcome.evaluations,
            generations: outcome.generations,
            seconds: seconds(outcome.elapsed),
            stop: serde_json::json!(outcome.reason).as_str().unwrap_or_default().to_owned(),
            digest: format!("{:016x}", outcome.digest),
            trace: trace.map(|point| (point.evaluations, seconds(point.elapsed), point.objective)).collect(),
            pace: outcome.pace,
            series: outcome.series.into_iter().map(Series::new).collect(),
            warnings: outcome.warnings,
            solution: (outcome.best.filter(|_| !outcome.is_unchecked))
                .and_then(|best| serde_json::value::to_raw_value(&best.document).ok()),
            ..record
        }
    }

    pub fn outcome(&self) -> data::Outcome {
        match (&self.failure, self.objective) {
            (Some(failure), _) => data::Outcome::Failed(failure.as_str().into()),
            (None, Some(objective)) => data::Outcome::Solved(objective),
            (None, None) => data::Outcome::Infeasible,
        }
    }

    /// Its solution as JSON, or those of its front.
    pub fn documents(&self) -> impl Iterator<Item = &str> {
        self.solution.iter().chain(&self.solutions).map(|json| json.get())
    }

    /// Whether both runs took the same course to the same solution and bound, and recorded the same on the way.
    pub fn repeats(&self, other: &Self) -> bool {
        let solution = |record: &Self| Vec::from_iter(record.documents().map(Hash::of));
        (&self.digest, self.evaluations, self.outcome(), solution(self), self.bound, &self.series)
            == (&other.digest, other.evaluations, other.outcome(), solution(other), other.bound, &other.series)
    }
}

/// The program `binary` ran again what the program `of` had stored.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Replay {
    pub key: Hash,
    pub seed: u64,
    pub binary: Hash,
    pub of: Hash,
    pub same: bool,
}

/// The user asked for a run to be done again: only lines of this `attempt` or a later one count.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Redo {
    pub key: Hash,
    pub seed: u64,
    pub attempt: u32,
}

const CHECK: &str = ",\"check\":\"";
/// Eight digits, a quotation mark and a brace follow [`CHECK`].
const TAIL: usize = CHECK.len() + 10;

/// `content` as a line with its line end.
pub(super) fn encode(content: &impl Serialize) -> serde_json::Result<String> {
    let object = serde_json::to_string(content)?;
    let body = format!("{{\"version\":{FORMAT},{}", &object[1..object.len() - 1]);
    Ok(format!("{body}{CHECK}{}\"}}\n", Hash::of(&body).short()))
}

/// What a line holds, or `None` if it is torn or damaged.
pub(super) fn decode<T: for<'de> Deserialize<'de>>(line: &[u8]) -> Result<Option<T>, Newer> {
    let line = line.trim_ascii();
    if !line.starts_with(format!("{{\"version\":{FORMAT},").as_bytes()) {
        return refuse_newer(line).map(|()| None);
    }
    let (body, tail) = line.split_at(line.len().saturating_sub(TAIL));
    let intact = tail == format!("{CHECK}{}\"}}", Hash::of(body).short()).as_bytes();
    Ok(if intact { serde_json::from_slice(line).ok() } else { None })
}

/// The version of something that a later release wrote.
#[derive(Debug)]
pub(super) struct Newer(u64);

impl Newer {
    pub fn error(self, place: &str) -> Error {
        Error::input(format!("{place} is in format version {}, but this release reads up to version {FORMAT}", self.0))
            .with_help("use a newer release of Gantry; nothing was changed")
    }
}

pub(super) fn refuse_newer(json: &[u8]) -> Result<(), Newer> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u64,
    }
    match serde_json::from_slice(json) {
        Ok(Versioned { version }) if version > FORMAT && json.starts_with(b"{") => Err(Newer(version)),
        _ => Ok(()),
    }
}
