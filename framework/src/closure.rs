//! Optimising a Rust closure, with no problem or decoder to write.

use serde_json::Value;

use crate::config::Scope;
use crate::genome::widened;
use crate::search::AnySetup;
use crate::{
    Algorithm, ConfigError, Decoder, Evaluation, Failure, Genome, Goal, Instance, IntoPlugin, Plugin, Problem, Setup,
    Stop,
};

/// Looks for the genome, shaped like `model`, that gives the lowest value of `function`.
///
/// ```
/// use gantry_framework::algorithms::RandomSearch;
/// use gantry_framework::{Bits, minimise};
///
/// let ones = minimise(Bits::zeros(8), |bits| bits.iter().filter(|&&bit| bit).count() as f64);
/// assert_eq!(ones.with_algorithm(RandomSearch::default()).run(1)?.objective, 0.0);
/// # Ok::<(), gantry_framework::SearchError>(())
/// ```
///
/// An infinite value rules a genome out, and NaN fails the run.
pub fn minimise<G: Genome>(model: G, function: impl Fn(&G) -> f64 + Send + Sync + 'static) -> Objective<G> {
    Objective::new(
        model,
        Goal::Minimise,
        None,
        #[inline(always)]
        move |genome, _| function(genome),
    )
}

/// As [`minimise`], for the highest value. Negative infinity rules a genome out.
pub fn maximise<G: Genome>(model: G, function: impl Fn(&G) -> f64 + Send + Sync + 'static) -> Objective<G> {
    Objective::new(
        model,
        Goal::Maximise,
        None,
        #[inline(always)]
        move |genome, _| function(genome),
    )
}

/// A function to optimise, with the algorithm and the stop rules to do it by. [`minimise`] makes one.
#[must_use = "an objective does nothing until it is run"]
pub struct Objective<G: Genome> {
    instance: Instance,
    decoder: Plugin<dyn crate::Decoding<G>>,
    algorithm: Option<Plugin<dyn Algorithm<G>>>,
    stop: Stop,
}

/// The result of [`Objective::run`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Found<G> {
    /// The best genome.
    pub genome: G,
    /// The function's value for it. With noise, the mean of fresh evaluations.
    pub objective: f64,
    /// Evaluations spent on the search.
    pub evaluations: u64,
}

/// Why [`Objective::run`] has no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SearchError {
    /// A setting cannot be used.
    #[error(transparent)]
    Settings(#[from] ConfigError),
    /// The function or a plugin broke the run.
    #[error(transparent)]
    Failed(#[from] Failure),
    /// The function ruled out every genome that was tried.
    #[error("no feasible solution was found")]
    Infeasible,
}

impl<G: Genome> Objective<G> {
    /// A `function` of a genome and a seed, from which it draws its noise. A run reports the mean of so many fresh
    /// `samples`.
    pub fn noisy(
        model: G,
        goal: Goal,
        samples: usize,
        function: impl Fn(&G, u64) -> f64 + Send + Sync + 'static,
    ) -> Self {
        Self::new(model, goal, Some(samples), function)
    }

    fn new(
        model: G,
        goal: Goal,
        samples: Option<usize>,
        function: impl Fn(&G, u64) -> f64 + Send + Sync + 'static,
    ) -> Self {
        let decoder = Plugin::unlisted("closure", Calling { model, goal, function });
        Self { instance: Closure { goal, samples }.into(), decoder, algorithm: None, stop: Stop::default() }
    }

    /// Sets the algorithm. The default is the genetic one with its default operators, which `gantry-operators` has.
    pub fn with_algorithm<M>(self, algorithm: impl IntoPlugin<dyn Algorithm<G>, M>) -> Self {
        Self { algorithm: Some(algorithm.into_plugin()), ..self }
    }

    /// Sets the stop rules. The default is 100,000 evaluations.
    pub fn with_stop(self, stop: Stop) -> Self {
        Self { stop, ..self }
    }

    /// Runs the search. Unless a time limit ends it, the result depends on the settings and the seed alone.
    pub fn run(&self, seed: u64) -> Result<Found<G>, SearchError> {
        let default = || {
            Scope::new(self.instance.identity(), Default::default()).at(&["algorithm"]).load(&Value::Null).map_err(
                |mut fault| {
                    fault.message +=
                        ". Call `with_algorithm`, or link the default operators: `use gantry_operators as _;`";
                    fault
                },
            )
        };
        let algorithm: Plugin<dyn Algorithm<G>> = self.algorithm.clone().map_or_else(default, Ok)?;
        let setup = Setup::new(self.instance.clone(), self.decoder.clone(), algorithm);
        setup.validate()?;
        let (solution, evaluations) = setup.run_unchecked(seed, &setup.accept(self.stop.clone())?)?;
        solution.map(|(genome, objective)| Found { genome, objective, evaluations }).ok_or(SearchError::Infeasible)
    }
}

struct Closure {
    goal: Goal,
    samples: Option<usize>,
}

impl Problem for Closure {
    const NAME: &'static str = "closure";
    type Solution = ();

    fn check(&self, (): &()) -> Result<f64, Vec<String>> {
        Err(vec!["a closure has no checker".to_owned()])
    }

    fn goal(&self) -> Goal {
        self.goal
    }

    fn samples(&self) -> Option<usize> {
        self.samples
    }
}

struct Calling<G, F> {
    model: G,
    goal: Goal,
    function: F,
}

impl<G: Genome, F: Fn(&G, u64) -> f64 + Send + Sync + 'static> Decoder for Calling<G, F> {
    type Problem = Instance;
    type Genome = G;
    type Workspace = ();

    fn genome(&self, _: &Instance) -> G {
        self.model.clone()
    }

    #[inline]
    fn evaluate(&self, instance: &Instance, genome: &G, (): &mut ()) -> Evaluation {
        self.sample(instance, genome, 0, &mut ())
    }

    #[inline(always)]
    fn sample(&self, _: &Instance, genome: &G, seed: u64, (): &mut ()) -> Evaluation {
        let value = widened(
            #[inline(always)]
            || (self.function)(genome, seed),
        );
        match value {
            value if self.goal.cost(value) == f64::INFINITY => Evaluation::infeasible(value),
            value => Evaluation::feasible(value),
        }
    }

    fn decode(&self, _: &Instance, _: &G, (): &mut ()) -> Value {
        Value::Null
    }
}
