mod archive;
mod history;

use gantry_framework::Population;
use gantry_framework::algorithms::RandomStart;
use gantry_framework::prelude::*;

use self::archive::Archive;
use self::history::{History, Rates};
use super::bounds::OutOfBounds;
use super::members::{Members, check_room};
use super::trial::{Crossing, TrialCrossover};
use super::watch::Watch;
use crate::best::share;
use crate::draw::place_not_in;

/// L-SHADE (Tanabe and Fukunaga, 2014): differential evolution that learns its rates, with a shrinking population.
///
/// The defaults are the paper's. It departs from the paper in three ways. The population shrinks with the run's
/// progress, which may be in time or generations as well as in evaluations. As in the authors' program, a newcomer to
/// a full archive replaces a random vector at once, and the best share of the population has at least two members.
#[plugin("l-shade", Algorithm<Reals>)]
pub struct LShade {
    /// The number of members at the start. By default, 18 for each gene.
    #[param(min = 4, max = 1_000_000)]
    population: Option<usize>,
    /// The number of members when the budget ends.
    #[param(default = 4, min = 4, max = 1_000_000)]
    final_population: usize,
    /// Builds the first population.
    #[param(default = RandomStart)]
    initializer: Plugin<dyn Initializer<Reals>>,
    /// A trial is pulled towards a random member of this best share of the population, p.
    #[param(default = 0.11, above = 0.0, max = 1.0)]
    best_share: f64,
    /// The size of the archive of beaten members, as a multiple of the population's.
    #[param(default = 2.6, min = 0.0, max = 100.0)]
    archive: f64,
    /// The number of generations whose successful rates are remembered, H.
    #[param(default = 6, min = 1, max = 1_000_000)]
    memory: usize,
    /// Threads that evaluate one population, for costly decoders. The result does not depend on it.
    #[param(default = 1, min = 1, max = 1024)]
    threads: usize,
    /// Whether to record the population's diversity for the report.
    #[param(default = false)]
    record_diversity: bool,
}

impl LShade {
    fn first_size(&self, model: &Reals) -> usize {
        self.population.unwrap_or((18 * model.len()).max(self.final_population))
    }

    fn archive_size(&self, population: usize) -> usize {
        (self.archive * population as f64).round() as usize
    }
}

impl Algorithm<Reals> for LShade {
    fn start<'a>(&'a self, _: &'a Instance, search: &mut Search<Reals>) -> Box<dyn Stepper<Reals> + 'a> {
        let size = self.first_size(search.model());
        Box::new(Run {
            settings: self,
            members: Members::first(size, &self.initializer, self.threads, search),
            trials: Members::blank(size, search),
            rates: Vec::with_capacity(size),
            ranking: Vec::with_capacity(size),
            history: History::new(self.memory),
            archive: Archive::new(self.archive_size(size), search.model().len()),
        })
    }

    fn check(&self, model: &Reals) -> Result<(), ConfigError> {
        let (first, last) = (self.first_size(model), self.final_population);
        if first < last {
            let message = format!("must be at least `final_population`, which is {last}, not {first}");
            return Err(ConfigError::new("population", message));
        }
        check_room(model, first, 2.0 + self.archive)
    }

    fn needs_budget(&self) -> bool {
        true
    }

    fn population_size(&self, model: &Reals) -> Option<usize> {
        Some(self.first_size(model))
    }
}

struct Run<'a> {
    settings: &'a LShade,
    members: Members,
    trials: Members,
    /// Those of each trial.
    rates: Vec<Rates>,
    ranking: Vec<usize>,
    history: History,
    archive: Archive,
}

impl Stepper<Reals> for Run<'_> {
    fn step(&mut self, search: &mut Search<Reals>) {
        self.members.rank(&mut self.ranking);
        self.rates.clear();
        let mut watch = Watch::default();
        for target in 0..self.members.size() {
            if watch.ends_run(search.model().len(), search) {
                return;
            }
            self.rates.push(self.history.draw(search.rng()));
            self.make_trial(target, search.rng());
        }
        self.trials.evaluate(self.settings.threads, search);
        if search.stopped() {
            return;
        }
        self.select(search.rng());
        self.history.close_generation();
        self.shrink(search);
        if self.settings.record_diversity {
            search.record_diversity(&self.members);
        }
    }

    fn population(&mut self) -> Option<&mut dyn Population<Reals>> {
        Some(&mut self.members)
    }
}

impl Run<'_> {
    /// current-to-pbest/1/bin, where the vector that is subtracted may come from the archive.
    fn make_trial(&mut self, target: usize, rng: &mut Rng) {
        let (members, size, Rates { f, cr }) = (&self.members.genomes, self.members.size(), self.rates[target]);
        let pbest = &members[self.ranking[rng.below(share(self.settings.best_share, size).max(2))]];
        let r1 = place_not_in(&[target], size, rng);
        let r2 = place_not_in(&[target, r1], size + self.archive.len(), rng);
        let (x, plus) = (&members[target], &members[r1]);
        let minus = if r2 < size { &members[r2] } else { self.archive.get(r2 - size) };
        let trial = &mut self.trials.genomes[target];
        let moves = x.iter().zip(pbest.iter()).zip(plus.iter().zip(minus.iter()));
        for (gene, ((x, pbest), (plus, minus))) in trial.iter_mut().zip(moves) {
            *gene = x + f * (pbest - x) + f * (plus - minus);
        }
        let (crossover, out_of_bounds) = (TrialCrossover::Bin, OutOfBounds::Midpoint);
        Crossing { crossover, cr, is_forced: true, out_of_bounds }.cross(x, x, trial, rng);
    }

    /// A trial that ties replaces its target, but only a better one counts as a success.
    fn select(&mut self, rng: &mut Rng) {
        for target in 0..self.members.size() {
            let (old, new) = (self.members.fitness[target], self.trials.fitness[target]);
            if new < old {
                self.history.reward(self.rates[target], old.cost() - new.cost());
                self.archive.add(&self.members.genomes[target], rng);
            }
            if new <= old {
                self.members.exchange(target, &mut self.trials, target);
            }
        }
    }

    /// Drops the worst members, so that the size falls in a straight line over the budget.
    fn shrink(&mut self, search: &mut Search<Reals>) {
        let (first, last) = (self.settings.first_size(search.model()) as f64, self.settings.final_population as f64);
        let size = (first + (last - first) * search.progress()).round() as usize;
        if size < self.members.size() {
            self.members.rank(&mut self.ranking);
            let worst = &mut self.ranking[size..];
            // From the back, so that a removal moves no member that is still to be removed.
            worst.sort_unstable();
            for &place in worst.iter().rev() {
                self.members.remove(place);
                self.trials.remove(place);
            }
            self.archive.shrink(self.settings.archive_size(size), search.rng());
        }
    }
}
