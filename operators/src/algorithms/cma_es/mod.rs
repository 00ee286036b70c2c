mod attempt;
mod constants;
mod distribution;
mod fold;
mod restart;
mod shape;
mod stall;

use gantry_framework::Population;
use gantry_framework::algorithms::RandomStart;
use gantry_framework::prelude::*;

use self::attempt::Attempt;
use self::constants::Constants;
use self::distribution::{Distribution, free_genes};
pub use self::restart::Restart;
use self::restart::{Plan, Planner};
use self::shape::Shape;
use self::stall::Stall;
use super::members::check_room;

/// Up to this dimension, `auto` learns the full matrix.
const AUTO_FULL: usize = 200;
/// Factorising a matrix cannot be interrupted. At this dimension it takes a tenth of a second.
const MOST_FULL: usize = 1000;

/// CMA-ES (Hansen and Ostermeier, 2001): samples a normal distribution, and learns its mean, size and shape.
///
/// It follows Hansen's tutorial (arXiv:1604.00772), with the active update and with restarts. It departs from it thus:
///
/// - It samples with the Cholesky factor of the covariance matrix, not with its eigenvectors. That takes as many
///   evaluations (Krause, Arbonès and Igel, 2016) and far less time.
/// - As in pycma, samples are folded smoothly into the bounds, a gene's deviation stays below a third of its range,
///   and the path of the step size is a little shorter.
/// - With a full matrix, a sample beyond the bounds is drawn again, up to ten times, before it is folded.
/// - The tolerance for flat costs is relative, and stagnation is judged by records rather than by medians of a history.
/// - It evaluates the starting point. It learns from each sample as it was drawn, whatever a repair made of it.
#[plugin("cma-es", Algorithm<Reals>)]
pub struct CmaEs {
    /// The samples in a generation of the first attempt, λ. By default 4 + ⌊3 ln n⌋, for n genes.
    #[param(min = 2, max = 1_000_000)]
    population: Option<usize>,
    /// Builds the point that each attempt starts from.
    #[param(default = RandomStart)]
    initializer: Plugin<dyn Initializer<Reals>>,
    /// The first standard deviation, as a share of each gene's range.
    #[param(default = 0.2, min = 1e-15, max = 1.0)]
    sigma: f64,
    /// How much of the covariance matrix is learnt.
    #[param(default = Covariance::Auto)]
    covariance: Covariance,
    /// Whether the worse half of a generation makes its directions less likely.
    #[param(default = true)]
    active: bool,
    /// What happens when an attempt has converged or stalled.
    #[param(default = Restart::Ipop)]
    restarts: Restart,
    /// An attempt has converged when the best costs of its latest generations differ by at most this share.
    #[param(default = 1e-12, min = 0.0, max = 1.0)]
    tolerance: f64,
    /// Threads that evaluate one generation, for costly decoders. The result does not depend on it.
    #[param(default = 1, min = 1, max = 1024)]
    threads: usize,
    /// Whether to record each generation's diversity for the report.
    #[param(default = false)]
    record_diversity: bool,
}

/// How much of its covariance matrix [`CmaEs`] learns.
#[parameters]
#[non_exhaustive]
pub enum Covariance {
    /// `full` for up to 200 genes, and `diagonal` for more.
    Auto,
    /// All of it, for up to 1,000 genes. A sample's time grows with the square of their number.
    Full,
    /// Only each gene's own variance (Ros and Hansen, 2008). That is learnt sooner, but follows no slanted valley.
    Diagonal,
}

impl CmaEs {
    fn first_lambda(&self, model: &Reals) -> usize {
        self.population.unwrap_or_else(|| 4 + (3.0 * libm::log(free_genes(model).count().max(1) as f64)) as usize)
    }

    /// A new attempt, with its first generation.
    fn attempt(&self, plan: Plan, search: &mut Search<Reals>) -> Attempt {
        let start = search.spawn(&self.initializer).genome;
        let n = free_genes(&start).count();
        let diagonal =
            self.covariance == Covariance::Diagonal || (self.covariance == Covariance::Auto && n > AUTO_FULL);
        let constants = Constants::new(n, plan.lambda, diagonal, self.active);
        let distribution = Distribution::new(&start, plan.sigma, Shape::identity(n, diagonal), constants);
        let mut attempt = Attempt::new(distribution, Stall::new(n, plan.lambda, self.tolerance), plan.lambda, search);
        attempt.sample(self.threads, search);
        attempt
    }
}

impl Algorithm<Reals> for CmaEs {
    fn start<'a>(&'a self, _: &'a Instance, search: &mut Search<Reals>) -> Box<dyn Stepper<Reals> + 'a> {
        let plan = Plan { lambda: self.first_lambda(search.model()), sigma: self.sigma, limit: None };
        let planner = Planner::new(self.restarts, plan, search.model().len());
        let has_choice = free_genes(search.model()).next().is_some();
        let attempt = self.attempt(plan, search);
        Box::new(Run { settings: self, planner, plan: has_choice.then_some(plan), attempt })
    }

    fn check(&self, model: &Reals) -> Result<(), ConfigError> {
        let n = free_genes(model).count();
        if self.covariance == Covariance::Full && n > MOST_FULL {
            let message = format!("a full matrix is too large for {n} genes; the limit is {MOST_FULL}. Use `diagonal`");
            return Err(ConfigError::new("covariance", message));
        }
        check_room(model, self.first_lambda(model), 3.0)
    }

    fn population_size(&self, model: &Reals) -> Option<usize> {
        Some(self.first_lambda(model))
    }
}

struct Run<'a> {
    settings: &'a CmaEs,
    planner: Planner,
    /// That of `attempt`, or `None` when nothing is left to try.
    plan: Option<Plan>,
    attempt: Attempt,
}

impl Stepper<Reals> for Run<'_> {
    fn step(&mut self, search: &mut Search<Reals>) {
        let Some(plan) = self.plan.filter(|_| !search.stopped()) else { return };
        let spent = self.attempt.evaluations();
        if self.attempt.learn(search) && plan.limit.is_none_or(|limit| spent < limit) {
            self.attempt.sample(self.settings.threads, search);
        } else {
            self.plan = self.planner.next(plan, spent, search.rng());
            let Some(plan) = self.plan else { return };
            self.attempt = self.settings.attempt(plan, search);
        }
        if self.settings.record_diversity {
            search.record_diversity(&self.attempt);
        }
    }

    fn exhausted(&self) -> bool {
        self.plan.is_none()
    }

    fn population(&mut self) -> Option<&mut dyn Population<Reals>> {
        Some(&mut self.attempt)
    }
}
