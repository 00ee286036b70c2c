use std::sync::LazyLock;

use super::RandomStart;
use crate::prelude::*;
use crate::program::LEAST_VIOLATED_COST;

/// Moves tried at one temperature. They count as one generation.
const MOVES_IN_A_STEP: u64 = 256;
const SAMPLED_MOVES: usize = 100;

/// Quantiles of the exponential distribution: a draw from them replaces a logarithm for each move.
static EXPONENTIAL: LazyLock<[f64; 1024]> =
    LazyLock::new(|| std::array::from_fn(|rank| -libm::log((rank as f64 + 0.5) / 1024.0)));

/// Where annealing goes on from when a cooling has ended.
#[parameters]
#[non_exhaustive]
pub enum Reheat {
    /// From where it froze.
    Current,
    /// From the best solution of the whole run, whichever algorithm found it.
    Best,
    /// From a new start.
    Fresh,
}

/// Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) with geometric cooling, repeated until the run ends.
///
/// Temperatures are in units of the neighbourhood's typical change in cost, so they suit any scale of objective.
#[plugin("annealing")]
pub struct Annealing<G: Genome> {
    /// Builds the start.
    #[param(default = RandomStart)]
    initializer: Plugin<dyn Initializer<G>>,
    /// The moves to try.
    neighbourhood: Plugin<dyn Neighbourhood<G>>,
    /// The temperature at the start of a cooling.
    #[param(default = 0.3, above = 0.0, max = 1e6)]
    start_temperature: f64,
    /// The temperature at its end.
    #[param(default = 0.003, above = 0.0, max = 1e6)]
    end_temperature: f64,
    /// Moves in the first cooling.
    #[param(default = 10_000, min = 1)]
    moves: u64,
    /// How many times longer each cooling is than the last.
    #[param(default = 2.0, min = 1.0, max = 100.0)]
    growth: f64,
    /// Where the next cooling starts.
    #[param(default = Reheat::Current)]
    reheat: Reheat,
}

impl<G: Genome> Algorithm<G> for Annealing<G> {
    fn start<'a>(&'a self, instance: &'a Instance, search: &mut Search<G>) -> Box<dyn Stepper<G> + 'a> {
        let mut current = search.spawn(&self.initializer);
        let (walk, unit) = search.within(&self.neighbourhood, |search| {
            let mut walk = self.neighbourhood.start(instance, search);
            let unit = walk.typical_change().unwrap_or_else(|| measure_change(&mut *walk, current.clone(), search));
            walk.enter(&mut current, search);
            (walk, unit)
        });
        Box::new(Run { settings: self, walk, current, unit, length: self.moves as f64, done: 0.0 })
    }
}

/// The median change in cost over a short random walk; a median, because penalties make outliers.
fn measure_change<G: Genome>(walk: &mut dyn Walk<G>, mut probe: Individual<G>, search: &mut Search<G>) -> f64 {
    walk.enter(&mut probe, search);
    let mut changes = Vec::with_capacity(SAMPLED_MOVES);
    // Violations are on a scale of their own. The walk then heads for the feasible points, and measures only there.
    let ceiling = if search.has_workers() { LEAST_VIOLATED_COST / 1024.0 } else { f64::MAX };
    for _ in 0..SAMPLED_MOVES {
        if !search.stopped() {
            let before = probe.fitness.cost();
            walk.step(&mut probe, ceiling, search);
            let change = (probe.fitness.cost() - before).abs();
            changes.extend((change.is_normal() && before <= ceiling).then_some(change));
        }
    }
    changes.sort_by(f64::total_cmp);
    changes.get(changes.len() / 2).copied().unwrap_or(1.0)
}

struct Run<'a, G: Genome> {
    settings: &'a Annealing<G>,
    walk: Box<dyn Walk<G> + 'a>,
    current: Individual<G>,
    unit: f64,
    /// Moves in this cooling, and how many of them are done.
    length: f64,
    done: f64,
}

impl<G: Genome> Stepper<G> for Run<'_, G> {
    fn step(&mut self, search: &mut Search<G>) {
        let settings = self.settings;
        if self.done >= self.length {
            self.reheat(search);
        }
        let cooled = libm::pow(settings.end_temperature / settings.start_temperature, self.done / self.length);
        let (temperature, exponential) = (self.unit * settings.start_temperature * cooled, &*EXPONENTIAL);
        let moves = MOVES_IN_A_STEP.min(settings.moves.div_ceil(16));
        search.within(&settings.neighbourhood, |search| {
            for _ in 0..moves {
                if search.stopped() {
                    break;
                }
                let tolerance = temperature * exponential[search.rng().below(exponential.len())];
                self.walk.step(&mut self.current, tolerance, search);
            }
            search.require_valid(&self.current.genome);
        });
        self.done += moves as f64;
    }
}

impl<G: Genome> Run<'_, G> {
    fn reheat(&mut self, search: &mut Search<G>) {
        let settings = self.settings;
        (self.length, self.done) = (self.length * settings.growth, 0.0);
        match (settings.reheat, search.best()) {
            (Reheat::Best, Some(best)) => self.current.copy_from(best),
            (Reheat::Fresh, _) => {
                search.initialize(&settings.initializer, &mut self.current.genome);
                self.current.fitness = search.evaluate(&mut self.current.genome);
            }
            _ => return,
        }
        search.within(&settings.neighbourhood, |search| self.walk.enter(&mut self.current, search));
    }
}
