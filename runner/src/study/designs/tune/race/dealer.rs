//! Which instance and seed each run of a race gets.

use gantry_framework::Rng;

/// Ranks on an instance say little until it has about so many runs, so further instances join as the race goes on.
const RUNS_AN_INSTANCE: usize = 12;
/// Any program can take a seed below this.
const SEEDS: usize = 1 << 31;

/// The instance and the seed of a run.
pub(crate) type Task = (usize, u64);

pub(super) struct Dealer {
    /// The instances, in the order in which they join, each with its runs so far.
    instances: Vec<(usize, usize)>,
    joined: usize,
    /// Ascending. The final comparison has these, so the race must not.
    reserved_seeds: Vec<u64>,
    rng: Rng,
}

impl Dealer {
    pub fn new(mut instances: Vec<usize>, mut reserved_seeds: Vec<u64>, mut rng: Rng) -> Self {
        rng.shuffle(&mut instances);
        reserved_seeds.sort_unstable();
        Self {
            instances: instances.into_iter().map(|instance| (instance, 0)).collect(),
            joined: 1,
            reserved_seeds,
            rng,
        }
    }

    /// Lets in as many instances as so many `runs` can cover.
    pub fn widen(&mut self, runs: usize) {
        self.joined = (runs / RUNS_AN_INSTANCE).clamp(1, self.instances.len());
    }

    /// `count` tasks that each of some candidates is to run. `done` lists the instance of each of their runs so far.
    ///
    /// It takes the instances that they have seen least, and of those the ones that the race has.
    pub fn deal(&mut self, count: usize, candidates: usize, done: impl Iterator<Item = usize>) -> Vec<Task> {
        let mut seen = std::collections::HashMap::<usize, usize>::new();
        done.for_each(|instance| *seen.entry(instance).or_default() += 1);
        let joined = self.instances[..self.joined].iter().enumerate();
        let mut queue: std::collections::BTreeSet<_> =
            joined.map(|(place, (instance, runs))| (seen.get(instance).copied().unwrap_or(0), *runs, place)).collect();
        let mut tasks = Vec::new();
        while tasks.len() < count
            && let Some((seen, runs, place)) = queue.pop_first()
        {
            self.instances[place].1 += candidates;
            queue.insert((seen + candidates, runs + candidates, place));
            tasks.push((self.instances[place].0, self.seed()));
        }
        tasks
    }

    fn seed(&mut self) -> u64 {
        loop {
            let seed = self.rng.below(SEEDS) as u64;
            if let Err(place) = self.reserved_seeds.binary_search(&seed) {
                self.reserved_seeds.insert(place, seed);
                return seed;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_seeds_of_the_final_comparison_are_passed_over() {
        let seeds = |reserved| Dealer::new(vec![0], reserved, Rng::new(1)).deal(4, 1, std::iter::empty());
        let free: Vec<_> = seeds(Vec::new()).into_iter().map(|(_, seed)| seed).collect();
        assert!(seeds(free.clone()).iter().all(|(_, seed)| !free.contains(seed)));
    }

    #[test]
    fn candidates_get_the_instances_that_they_have_not_seen() {
        let mut dealer = Dealer::new(vec![5, 6, 7, 8], Vec::new(), Rng::new(1));
        dealer.widen(1000);
        let mut dealt: Vec<_> = dealer.deal(2, 3, [5, 8, 8].into_iter()).into_iter().map(|task| task.0).collect();
        dealt.sort_unstable();
        assert_eq!(dealt, [6, 7]);
    }
}
