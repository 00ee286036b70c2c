//! Simulated runs, for the operators that keep state.

use std::thread;

use super::trial::{self, Verdict};
use crate::search::{Context, RunState};
use crate::stateful::Feedback;
use crate::{Fitness, Instance, Problem, Rng};

/// A problem with no data, for checking a selection or a replacement that serves any.
pub struct NoProblem;

impl Problem for NoProblem {
    const NAME: &'static str = "no-problem";
    type Solution = ();

    fn check(&self, (): &()) -> Result<f64, Vec<String>> {
        Ok(0.0)
    }
}

/// How the offspring of a simulated run turn out. The extremes drive a state that adapts to its limits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Fortune {
    Mixed,
    AlwaysBetter,
    AlwaysWorse,
    Equal,
    Extreme,
    /// An algorithm need not give feedback.
    Untold,
}

impl Fortune {
    pub const ALL: [Self; 6] =
        [Self::Mixed, Self::AlwaysBetter, Self::AlwaysWorse, Self::Equal, Self::Extreme, Self::Untold];

    fn in_words(self) -> &'static str {
        match self {
            Self::Mixed => "one offspring in five was better than its parents",
            Self::AlwaysBetter => "every offspring was better than its parents",
            Self::AlwaysWorse => "every offspring was worse than its parents",
            Self::Equal => "every cost was 0",
            Self::Extreme => "costs were negative, huge or infinite",
            Self::Untold => "there was no feedback",
        }
    }

    /// The costs of an offspring and of its parents.
    fn costs(self, rng: &mut Rng) -> [f64; 3] {
        let extremes = [f64::NEG_INFINITY, f64::MIN, -1.0, 0.0, f64::MAX, f64::INFINITY];
        match self {
            Self::AlwaysBetter => [9.0, 10.0, 11.0],
            Self::Mixed if rng.chance(0.2) => [10.0 * rng.unit(), 10.0, 11.0],
            Self::Equal => [0.0; 3],
            Self::Extreme => [(); 3].map(|()| extremes[rng.below(extremes.len())]),
            _ => [12.0 + rng.unit(), 11.0, 10.0],
        }
    }
}

/// One simulated run.
pub(super) struct Simulation {
    instance: Instance,
    run: RunState,
    pub fortune: Fortune,
    /// Draws the operator's inputs, apart from the generator that it draws from itself.
    pub rng: Rng,
}

impl Simulation {
    /// The run, while it makes the offspring of this `number`.
    pub fn context(&mut self, number: usize) -> Context<'_> {
        self.run.offspring = number;
        Context::new(&self.instance, &mut self.run)
    }

    pub fn feedback<'a, G>(&mut self, number: usize, genome: &'a G) -> Option<Feedback<'a, G>> {
        let [fitness, parents @ ..] =
            self.fortune.costs(&mut self.rng).map(|cost| Fitness::new(cost).unwrap_or(Fitness::WORST));
        let survived = parents.iter().any(|&parent| fitness <= parent);
        (self.fortune != Fortune::Untold).then(|| Feedback::new(number, genome, fitness, parents, survived))
    }
}

/// A run to simulate.
#[derive(Clone, Copy)]
pub(super) struct Plan<'a> {
    pub instance: &'a Instance,
    pub size: usize,
    pub generations: u64,
    pub fortune: Fortune,
}

impl Plan<'_> {
    /// Simulates the run three times, the last on another thread, and returns what each `generation` made.
    pub fn simulate<T: PartialEq + Send>(
        self,
        generation: impl Fn(&mut Simulation) -> Verdict<T> + Sync,
    ) -> Verdict<Vec<T>> {
        let first = self.once(&generation)?;
        let again = self.once(&generation)?;
        let elsewhere = thread::scope(|scope| scope.spawn(|| self.once(&generation)).join());
        if first != again || first != elsewhere.unwrap_or_else(|_| Err("panicked".into()))? {
            return Err(self.located(
                "took two courses from the same seed. Runs share one operator, so keep all that changes in its `State`, \
                 and draw only from `context.rng()`",
            ));
        }
        Ok(first)
    }

    fn once<T>(self, generation: &impl Fn(&mut Simulation) -> Verdict<T>) -> Verdict<Vec<T>> {
        let (instance, seed) = (self.instance.clone(), self.size as u64);
        let run = RunState::simulated(seed, self.generations);
        let mut simulation = Simulation { instance, run, fortune: self.fortune, rng: Rng::new(!seed) };
        let step = |number| {
            let made = trial::caught(|| generation(&mut simulation)).flatten();
            simulation.run.pretend(self.size as u64);
            made.map_err(|fault| self.located(&format!("{fault}\n  in generation {number} of {}", self.generations)))
        };
        (0..self.generations).map(step).collect()
    }

    fn located(self, fault: &str) -> String {
        format!("{fault}\n  on size {}, in a run where {}", self.size, self.fortune.in_words())
    }
}
