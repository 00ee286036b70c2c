use gantry_framework::algorithms::RandomStart;
use gantry_framework::prelude::*;
use gantry_framework::{Population, Scheduled};

use super::bounds::OutOfBounds;
use super::members::{Members, check_room};
use super::watch::Watch;

/// Particle swarm optimisation (Kennedy and Eberhart, 1995) with an inertia weight (Shi and Eberhart, 1998).
///
/// A particle is pulled towards the best place that it has seen, and towards the best that its neighbours have seen.
/// The default weights equal Clerc and Kennedy's (2002) constriction. It departs from the papers in two ways. A
/// particle that would leave its bounds is brought back. And all particles move before any is evaluated.
#[plugin("particle-swarm", Algorithm<Reals>)]
pub struct ParticleSwarm {
    /// The number of particles.
    #[param(default = 40, min = 2, max = 1_000_000)]
    population: usize,
    /// Places the particles at the start.
    #[param(default = RandomStart)]
    initializer: Plugin<dyn Initializer<Reals>>,
    /// The share of its velocity that a particle keeps, w.
    #[param(default = 0.7298, min = 0.0, max = 2.0, scheduled)]
    inertia: Scheduled,
    /// The strongest pull towards the particle's own best place, c₁.
    #[param(default = 1.49618, min = 0.0, max = 10.0, scheduled)]
    cognitive: Scheduled,
    /// The strongest pull towards its neighbours' best place, c₂.
    #[param(default = 1.49618, min = 0.0, max = 10.0, scheduled)]
    social: Scheduled,
    /// Who a particle's neighbours are.
    #[param(default = Topology::Global)]
    topology: Topology,
    /// The longest move of a gene, as a share of its range.
    #[param(default = 0.2, above = 0.0, max = 10.0)]
    max_velocity: f64,
    /// The first velocities are random up to this share of `max_velocity`, in either direction.
    #[param(default = 1.0, min = 0.0, max = 1.0)]
    initial_velocity: f64,
    /// Where a gene goes that would leave its bounds. Its velocity becomes the move that it really made.
    #[param(default = OutOfBounds::Bounce)]
    out_of_bounds: OutOfBounds,
    /// Threads that evaluate the swarm, for costly decoders. The result does not depend on it.
    #[param(default = 1, min = 1, max = 1024)]
    threads: usize,
    /// Whether to record the diversity of the particles' best places for the report.
    #[param(default = false)]
    record_diversity: bool,
}

/// The neighbours of a particle in a [`ParticleSwarm`]. It is always one of them.
#[parameters]
#[non_exhaustive]
pub enum Topology {
    /// The whole swarm.
    Global,
    /// The particles before and after it in a ring. News spreads slowly, so the swarm explores for longer.
    Ring,
}

impl Algorithm<Reals> for ParticleSwarm {
    fn start<'a>(&'a self, _: &'a Instance, search: &mut Search<Reals>) -> Box<dyn Stepper<Reals> + 'a> {
        let bests = Members::first(self.population, &self.initializer, self.threads, search);
        let mut particles = Members::blank(self.population, search);
        let (mut velocities, mut watch) = (Vec::with_capacity(self.population), Watch::default());
        let fastest = self.initial_velocity * self.max_velocity;
        for (particle, best) in particles.genomes.iter_mut().zip(&bests.genomes) {
            if watch.ends_run(best.len(), search) {
                break;
            }
            particle.clone_from(best);
            let draw = |bounds: &Interval| (2.0 * search.rng().unit() - 1.0) * fastest * bounds.width();
            velocities.push(best.bounds().iter().map(draw).collect());
        }
        Box::new(Run { settings: self, particles, velocities, bests })
    }

    fn check(&self, model: &Reals) -> Result<(), ConfigError> {
        check_room(model, self.population, 3.0)
    }

    fn population_size(&self, _: &Reals) -> Option<usize> {
        Some(self.population)
    }
}

struct Run<'a> {
    settings: &'a ParticleSwarm,
    particles: Members,
    velocities: Vec<Vec<f64>>,
    /// The best place that each particle has seen. They are the population: a migrant becomes a particle's memory.
    bests: Members,
}

impl Stepper<Reals> for Run<'_> {
    fn step(&mut self, search: &mut Search<Reals>) {
        let Self { settings, particles, velocities, bests } = self;
        let [w, c1, c2] = [&settings.inertia, &settings.cognitive, &settings.social].map(|weight| weight.now(search));
        let (best_of_all, mut watch) = (bests.best(), Watch::default());
        for (place, (particle, velocity)) in particles.genomes.iter_mut().zip(velocities).enumerate() {
            if watch.ends_run(particle.len(), search) {
                return;
            }
            let leader = match settings.topology {
                Topology::Global => best_of_all,
                Topology::Ring => best_in_ring(&bests.fitness, place),
            };
            let (attractors, rng) = (bests.genomes[place].iter().zip(bests.genomes[leader].iter()), search.rng());
            for (((x, bounds), v), (p, g)) in particle.bounded_mut().zip(velocity).zip(attractors) {
                let limit = settings.max_velocity * bounds.width();
                let pulled = w * *v + c1 * rng.unit() * (p - *x) + c2 * rng.unit() * (g - *x);
                let next = settings.out_of_bounds.land(*x, *x + pulled.clamp(-limit, limit), bounds, rng);
                (*x, *v) = (next, next - *x);
            }
        }
        particles.evaluate(settings.threads, search);
        for place in 0..particles.size() {
            if particles.fitness[place] < bests.fitness[place] {
                bests.genomes[place].clone_from(&particles.genomes[place]);
                bests.fitness[place] = particles.fitness[place];
            }
        }
        if settings.record_diversity {
            search.record_diversity(bests);
        }
    }

    fn population(&mut self) -> Option<&mut dyn Population<Reals>> {
        Some(&mut self.bests)
    }
}

fn best_in_ring(fitness: &[Fitness], place: usize) -> usize {
    let neighbours = [fitness.len() - 1, 1, 0].map(|offset| (place + offset) % fitness.len());
    neighbours.into_iter().min_by_key(|&neighbour| fitness[neighbour]).unwrap_or(place)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_ring_closes_and_reaches_one_place_to_each_side() {
        let fitness = [1.0, 5.0, 4.0, 6.0, 7.0, 3.0].map(|cost| Fitness::new(cost).unwrap());
        assert_eq!([0, 1, 2, 3, 4, 5].map(|place| best_in_ring(&fitness, place)), [0, 0, 2, 2, 5, 0]);
    }
}
