use gantry_framework::algorithms::RandomStart;
use gantry_framework::prelude::*;
use gantry_framework::{Population, Scheduled};

use super::bounds::OutOfBounds;
use super::members::{Members, check_room};
use super::trial::{Crossing, TrialCrossover};
use super::watch::Watch;
use crate::draw::place_not_in;

/// Differential evolution (Storn and Price, 1997): each member competes with a trial made from differences of others.
///
/// The paper's DE/x/y/z is `strategy`, `differences` and `trial_crossover`.
///
/// It departs from the paper in two ways. A gene that leaves its bounds is brought back, where the paper has no bounds.
/// And a trial that ties with its target replaces it, as in Price, Storn and Lampinen (2005), so that the population
/// can cross a plateau.
#[plugin("differential-evolution", Algorithm<Reals>)]
pub struct DifferentialEvolution {
    /// The number of members, NP.
    #[param(default = 100, min = 1, max = 1_000_000)]
    population: usize,
    /// Builds the first population.
    #[param(default = RandomStart)]
    initializer: Plugin<dyn Initializer<Reals>>,
    /// The vector that the differences are added to.
    #[param(default = Strategy::Rand)]
    strategy: Strategy,
    /// How many differences of two random members are added.
    #[param(default = 1, min = 1, max = 2)]
    differences: usize,
    /// Which genes a trial takes from the mutant.
    #[param(default = TrialCrossover::Bin)]
    trial_crossover: TrialCrossover,
    /// The weight of a difference, F.
    #[param(default = 0.5, min = 0.0, max = 2.0, scheduled)]
    f: Scheduled,
    /// Each trial adds a random amount up to this to `f`.
    #[param(default = 0.0, min = 0.0, max = 2.0)]
    dither: f64,
    /// The crossover's chance of taking a gene from the mutant, CR.
    #[param(default = 0.9, min = 0.0, max = 1.0, scheduled)]
    cr: Scheduled,
    /// Whether a trial takes one random gene besides those that `cr` picks. If false, only when `cr` picks none.
    #[param(default = true)]
    forced_gene: bool,
    /// Where a gene goes that would leave its bounds.
    #[param(default = OutOfBounds::Bounce)]
    out_of_bounds: OutOfBounds,
    /// Threads that evaluate one population, for costly decoders. The result does not depend on it.
    #[param(default = 1, min = 1, max = 1024)]
    threads: usize,
    /// Whether to record the population's diversity for the report.
    #[param(default = false)]
    record_diversity: bool,
}

/// The vector that [`DifferentialEvolution`] adds its differences to.
#[parameters]
#[non_exhaustive]
pub enum Strategy {
    /// A random member.
    Rand,
    /// The best member.
    Best,
    /// The target, moved by `f` of the way to the best member.
    CurrentToBest,
    /// A random member, moved by `f` of the way to the best one.
    RandToBest,
}

impl DifferentialEvolution {
    /// How many different members a trial is made of: its target and the random ones.
    fn distinct(&self) -> usize {
        1 + 2 * self.differences + usize::from(matches!(self.strategy, Strategy::Rand | Strategy::RandToBest))
    }

    fn make_trial(&self, x: &[Reals], [target, best]: [usize; 2], [f, cr]: [f64; 2], trial: &mut Reals, rng: &mut Rng) {
        let mut r = [target; 6];
        (1..self.distinct()).for_each(|drawn| r[drawn] = place_not_in(&r[..drawn], x.len(), rng));
        let spare = r[self.distinct() - 1];
        let (base, goal) = match self.strategy {
            Strategy::Rand => (&x[spare], &x[spare]),
            Strategy::Best => (&x[best], &x[best]),
            Strategy::CurrentToBest => (&x[target], &x[best]),
            Strategy::RandToBest => (&x[spare], &x[best]),
        };
        let f = f + self.dither * rng.unit();
        // The mutant is made whole, in loops that take several genes at a time.
        let differences = |pair: usize| x[r[pair]].iter().zip(x[r[pair + 1]].iter()).map(|(one, other)| one - other);
        trial.iter_mut().zip(differences(1)).for_each(|(gene, difference)| *gene = difference);
        if self.differences == 2 {
            trial.iter_mut().zip(differences(3)).for_each(|(gene, difference)| *gene += difference);
        }
        for (gene, (base, goal)) in trial.iter_mut().zip(base.iter().zip(goal.iter())) {
            *gene = base + f * (goal - base + *gene);
        }
        let Self { trial_crossover: crossover, forced_gene: is_forced, out_of_bounds, .. } = *self;
        Crossing { crossover, cr, is_forced, out_of_bounds }.cross(&x[target], base, trial, rng);
    }
}

impl Algorithm<Reals> for DifferentialEvolution {
    fn start<'a>(&'a self, _: &'a Instance, search: &mut Search<Reals>) -> Box<dyn Stepper<Reals> + 'a> {
        let members = Members::first(self.population, &self.initializer, self.threads, search);
        Box::new(Run { settings: self, members, trials: Members::blank(self.population, search) })
    }

    fn check(&self, model: &Reals) -> Result<(), ConfigError> {
        let (least, population) = (self.distinct(), self.population);
        if population < least {
            let reason = format!("this strategy makes a trial of {least} different members");
            return Err(ConfigError::new(
                "population",
                format!("must be at least {least}, not {population}: {reason}"),
            ));
        }
        check_room(model, population, 2.0)
    }

    fn population_size(&self, _: &Reals) -> Option<usize> {
        Some(self.population)
    }
}

struct Run<'a> {
    settings: &'a DifferentialEvolution,
    members: Members,
    trials: Members,
}

impl Stepper<Reals> for Run<'_> {
    fn step(&mut self, search: &mut Search<Reals>) {
        let Self { settings, members, trials } = self;
        let (rates, best) = ([settings.f.now(search), settings.cr.now(search)], members.best());
        let mut watch = Watch::default();
        for (target, trial) in trials.genomes.iter_mut().enumerate() {
            if watch.ends_run(trial.len(), search) {
                return;
            }
            settings.make_trial(&members.genomes, [target, best], rates, trial, search.rng());
        }
        trials.evaluate(settings.threads, search);
        for target in 0..trials.size() {
            if trials.fitness[target] <= members.fitness[target] {
                members.exchange(target, trials, target);
            }
        }
        if settings.record_diversity {
            search.record_diversity(members);
        }
    }

    fn population(&mut self) -> Option<&mut dyn Population<Reals>> {
        Some(&mut self.members)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    /// The one gene of the trials for member 0, where member 1 is the best.
    fn trials(settings: &DifferentialEvolution, genes: &[f64]) -> BTreeSet<i64> {
        let mut trial = Reals::new([Interval { low: -1e6, high: 1e6 }]);
        let mut x = vec![trial.clone(); genes.len()];
        x.iter_mut().zip(genes).for_each(|(member, &gene)| member[0] = gene);
        let mut rng = Rng::new(1);
        let draw = |_| {
            settings.make_trial(&x, [0, 1], [0.5, 0.0], &mut trial, &mut rng);
            trial[0].round() as i64
        };
        (0..500).map(draw).collect()
    }

    #[test]
    fn each_strategy_makes_the_mutants_of_its_formula() {
        let with = |strategy| DifferentialEvolution::default().with_strategy(strategy);
        assert_eq!(trials(&with(Strategy::Rand), &[7.0, 0.0, 20.0, 200.0]), [-90, 90, -80, 120, 190, 210].into());
        assert_eq!(trials(&with(Strategy::RandToBest), &[7.0, 0.0, 20.0, 200.0]), [-90, 90, 110].into());
        assert_eq!(trials(&with(Strategy::Best), &[1000.0, 100.0, 120.0]), [90, 110].into());
        assert_eq!(trials(&with(Strategy::CurrentToBest), &[1000.0, 100.0, 120.0]), [540, 560].into());
        let two = with(Strategy::Best).with_differences(2);
        assert_eq!(trials(&two, &[7.0, 0.0, 2.0, 20.0, 200.0]), [-109, -91, -89, 89, 91, 109].into());
        let dithered = with(Strategy::Best).with_dither(0.5);
        assert_eq!(trials(&dithered, &[7.0, 0.0, 4.0]), [-4, -3, -2, 2, 3, 4].into());
    }
}
