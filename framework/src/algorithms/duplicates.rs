use crate::fingerprint;
use crate::pareto::Scores;
use crate::prelude::*;

/// What an algorithm does with an offspring that is not new. The population keeps its size either way.
#[parameters]
#[non_exhaustive]
pub enum Duplicates {
    /// Admits it.
    Allow,
    /// Rejects it if a parent or an earlier offspring has the same genome.
    RejectGenome,
    /// Rejects it if a parent or an earlier offspring has the same fitness, or the same value of each objective.
    RejectFitness,
}

/// An open-addressed set of places in the pool, sized once so that it never allocates again.
pub(super) struct Sieve {
    rule: Duplicates,
    slots: Vec<Option<(u64, usize)>>,
}

impl Sieve {
    pub fn new(rule: Duplicates, pool_size: usize) -> Self {
        let slots = if rule == Duplicates::Allow { 0 } else { (2 * pool_size).next_power_of_two() };
        Self { rule, slots: vec![None; slots] }
    }

    /// Moves the admitted offspring up behind the parents, and returns how many the pool then holds.
    ///
    /// Their `labels` move with them.
    pub fn admit<G: Genome, L>(
        &mut self,
        genomes: &mut [G],
        fitness: &mut [Fitness],
        labels: &mut [L],
        parents: usize,
    ) -> usize {
        if self.rule == Duplicates::Allow {
            return genomes.len();
        }
        self.slots.fill(None);
        let mut held = 0;
        for candidate in 0..genomes.len() {
            genomes.swap(held, candidate);
            fitness.swap(held, candidate);
            labels.swap(held, candidate);
            held += usize::from(self.insert(genomes, held, fitness[held].cost().to_bits()) || candidate < parents);
        }
        held
    }

    /// With several objectives, gives each offspring that is not admitted the worst penalty.
    pub fn penalise<G: Genome>(&mut self, genomes: &[G], scores: &mut Scores, parents: usize) {
        if self.rule == Duplicates::Allow {
            return;
        }
        self.slots.fill(None);
        for place in 0..scores.places() {
            let costs = scores.costs(place).iter().map(|cost| (cost + 0.0).to_bits());
            let fitness = scores.penalty(place).map_or_else(|| fingerprint(costs), |penalty| penalty.cost().to_bits());
            if !self.insert(genomes, place, fitness) && place >= parents {
                scores.set_penalty(place, Some(Fitness::WORST));
            }
        }
    }

    /// Whether the candidate at `place` is new. `fitness` is a number that stands for its own.
    fn insert<G: Genome>(&mut self, genomes: &[G], place: usize, fitness: u64) -> bool {
        let by_genome = self.rule == Duplicates::RejectGenome;
        let key = if by_genome { genomes[place].fingerprint() } else { fitness };
        let mut slot = fingerprint([key, key >> 32]) as usize;
        loop {
            slot = slot.wrapping_add(1) & (self.slots.len() - 1);
            match self.slots[slot] {
                Some((held, other)) if held == key && (!by_genome || genomes[other] == genomes[place]) => return false,
                Some(_) => {}
                None => {
                    self.slots[slot] = Some((key, place));
                    return true;
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn admitted(rule: Duplicates) -> Vec<(u8, f64)> {
        let pool = [(0, 5.0), (0, 5.0), (0, 5.0), (1, 5.0), (2, 6.0), (1, 5.0), (3, 7.0)];
        let mut genomes = pool.map(|(number, _)| Bits::from(vec![number & 1 == 1, number & 2 == 2]));
        let mut fitness = pool.map(|(_, cost)| Fitness::new(cost).unwrap());
        let held = Sieve::new(rule, pool.len()).admit(&mut genomes, &mut fitness, &mut [(); 7], 2);
        (0..held).map(|at| (u8::from(genomes[at][0]) + 2 * u8::from(genomes[at][1]), fitness[at].cost())).collect()
    }

    #[test]
    fn parents_all_stay_and_only_new_offspring_follow() {
        assert_eq!(admitted(Duplicates::Allow).len(), 7);
        assert_eq!(admitted(Duplicates::RejectGenome), [(0, 5.0), (0, 5.0), (1, 5.0), (2, 6.0), (3, 7.0)]);
        assert_eq!(admitted(Duplicates::RejectFitness), [(0, 5.0), (0, 5.0), (2, 6.0), (3, 7.0)]);
    }
}
