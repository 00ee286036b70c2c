//! A variant on one instance.

use gantry_framework::{ConfigError, Solver};
use serde_json::Value;

use super::configuration::Configuration;
use super::key;
use crate::common::hash::Hash;
use crate::study::recipe::{Instances, size};

pub(crate) struct Cell {
    pub(super) key: Hash,
    pub(super) effort: f32,
    /// What each of its expressions comes to.
    pub(super) values: Vec<Option<f64>>,
    /// The path and the hash of each file that it reads.
    pub(super) files: Vec<(String, Hash)>,
    pub(super) warnings: Vec<ConfigError>,
}

impl Cell {
    pub(super) fn new(
        configuration: &Configuration,
        instances: &Instances,
        at: usize,
    ) -> Result<Self, Box<ConfigError>> {
        let (solver, files) = configuration.solver(at).map_err(Box::new)?;
        let settings = solver.settings();
        let effort = effort(&solver, &settings, size(&configuration.reading.instances[at]).max(1) as f32);
        let values = configuration.expression_values(&settings);
        let key = key::of(configuration, settings, &files, &instances.members[at]);
        let files = files.into_iter().map(|file| (file.name, Hash::from_sum(&file.digest))).collect();
        Ok(Self { key, effort, values, files, warnings: solver.warnings().to_vec() })
    }
}

/// In genes decoded, of which a second holds about a hundred million.
fn effort(solver: &Solver, settings: &Value, size: f32) -> f32 {
    let stop = solver.stop();
    let generation = settings["algorithm"]["population"].as_f64().unwrap_or(100.0) as f32;
    let limits = [
        stop.evaluations.map(|evaluations| evaluations as f32 * size),
        stop.generations.or(stop.stagnation).map(|generations| generations as f32 * generation * size),
        stop.time.into_iter().chain(stop.cpu_time).min().map(|time| time.as_secs_f32() * 1e8),
    ];
    limits.into_iter().flatten().fold(f32::INFINITY, f32::min)
}
