//! The core of Gantry: traits for operators and problems, genomes, search loops and stop rules.
//!
//! A plugin is a struct, one trait method and one attribute:
//!
//! ```
//! use gantry_framework::prelude::*;
//!
//! /// Moves the first gene to a random place.
//! #[plugin("sink", Mutation<Permutation>)]
//! struct Sink;
//!
//! impl Mutation<Permutation> for Sink {
//!     fn mutate(&self, genome: &mut Permutation, rng: &mut Rng) {
//!         let place = rng.below(genome.len());
//!         genome[..=place].rotate_left(1);
//!     }
//! }
//! ```
//!
//! A [`Solver`] joins a problem [`Instance`], a [`Decoder`], an [`Algorithm`] and [`Stop`] rules. It is built from
//! Rust values with [`Setup`], or from a recipe's tables with [`Solver::load`]. For a plain function, [`minimise`]
//! is all that it takes.

extern crate self as gantry;

pub mod algorithms;
mod closure;
mod config;
mod fitness;
mod genome;
mod input;
pub mod kit;
mod operator;
pub mod pareto;
mod plugin;
mod problem;
mod program;
mod rng;
mod scratch;
mod search;
mod start;
pub mod stateful;

pub use closure::{Found, Objective, SearchError, maximise, minimise};
pub use config::{ConfigError, DataFile, FromFile, Parameters, Scheduled, load, nearest_name, parse_duration};
pub use fitness::{Evaluation, Fitness, Goal};
pub use gantry_macros::{parameters, plugin};
pub use genome::{
    Bits, Genome, Individual, IntegerInterval, Integers, Interval, Mixed, Permutation, Reals, fingerprint,
};
pub use input::{InputError, Source, Word, Words};
pub use operator::{
    Algorithm, Crossover, Improver, Initializer, LocalSearch, Mutation, Neighbourhood, Pool, Population, Repair,
    Replacement, Selection, Stepper, Walk,
};
pub use plugin::{Entry, Fills, IntoPlugin, Named, Plugin, Role, catalogue, check_catalogue};
pub use problem::{AnyReader, Decoder, Decoding, Evaluator, Generator, Instance, Problem, Reader, Reading, Subject};
pub use rng::Rng;
pub use scratch::{Buffer, Scratch};
pub use search::{
    Best, Controls, Failure, Improvement, Known, Observer, Outcome, Progress, Search, Series, Setup, Snapshot, Solver,
    Stop, StopReason, TradeOff,
};

/// What a plugin's file needs: `use gantry_framework::prelude::*;`.
// A name that is added here breaks a program that gets the same name from another `use …::*`.
pub mod prelude {
    /// The name by which the code that `#[plugin]` writes finds this crate.
    pub use crate as gantry;
    pub use crate::{
        Algorithm, Bits, ConfigError, Crossover, DataFile, Decoder, Evaluation, Fitness, FromFile, Generator, Genome,
        Goal, Improver, Individual, Initializer, InputError, Instance, Interval, LocalSearch, Mutation, Neighbourhood,
        Permutation, Plugin, Pool, Problem, Reader, Reading, Reals, Repair, Replacement, Rng, Scratch, Search,
        Selection, Source, Stepper, Walk, Words, kit, parameters, plugin, register, register_genome,
    };
}

/// Used by the macros' output and by the runner, and not part of the API.
#[doc(hidden)]
pub mod __private {
    pub use crate::config::{FileInUse, Folder, Ingredients, LengthOfTime, OwnPlugin, above, max, min, whole};
    pub use crate::genome::widened;
    pub use crate::input::{MOST_BYTES, at_most, unpack};
    pub use crate::plugin::{Registered, Registration, hiders, with_built_ins_first};
    pub use crate::problem::{
        Documents, Outsourced, drop_points, in_json, in_own_format, is_readers_key, stated_instance,
    };
    pub use crate::program::{CommandLine, Crew, Declared, OnError, Referee, Workers};
    pub use crate::search::{Preset, refuse, room, tighter};
    pub use crate::start::{SolutionText, with_instance_name};
    pub use {inventory, schemars, serde, typetag};
}
