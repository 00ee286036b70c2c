use super::populations::{self, Preference};
use super::state;
use super::trial::{self, Changes, SIZES, TRIALS, Verdict, WORKING_SIZES};
use crate::{Fitness, Pool, Replacement, Rng, Scratch};

/// Checks a replacement on populations from size 1 up, with no, few and many offspring, and with costs that are
/// negative, equal, huge or infinite.
///
/// # Panics
/// If the replacement panics, leaves a slot unfilled, chooses a place twice or one that does not exist, gives two
/// results from one seed, keeps hidden state, admits no offspring, has a place whose fate never changes, or prefers
/// worse individuals.
#[track_caller]
pub fn check_replacement(replacement: &dyn Replacement) {
    let case = |parents, rng: &mut Rng| Candidates::new(&populations::any(2 * parents, rng), parents, rng);
    let call = |case: &Candidates, scratch: &mut Scratch, rng: &mut Rng| case.survivors(replacement, scratch, rng);
    trial::conclude("replacement", state::around(case, call, || check(replacement)));
}

#[derive(Debug)]
struct Candidates {
    fitness: Vec<Fitness>,
    parents: usize,
    /// Genomes stand at a few points on a line, so that some are equal.
    points: Vec<f64>,
}

impl Candidates {
    fn new(fitness: &[Fitness], parents: usize, rng: &mut Rng) -> Self {
        let points = fitness.iter().map(|_| rng.below(17) as f64 / 16.0).collect();
        Self { fitness: fitness.to_vec(), parents, points }
    }

    fn survivors(&self, replacement: &dyn Replacement, scratch: &mut Scratch, rng: &mut Rng) -> Vec<usize> {
        let distance = |one: usize, other: usize| (self.points[one] - self.points[other]).abs();
        let mut survivors = vec![usize::MAX; self.parents];
        replacement.replace(&Pool::new(&self.fitness, self.parents, &distance), &mut survivors, scratch, rng);
        survivors
    }
}

fn check(replacement: &dyn Replacement) -> Verdict {
    let (mut rng, mut scratch) = (Rng::new(u64::MAX), Scratch::default());
    for parents in SIZES {
        for offspring in [0, 1, parents / 2, parents, 2 * parents + 1] {
            for seed in trial::seeds(parents).take(if parents < 10 { 10 } else { 1 }) {
                for fitness in populations::awkward(parents + offspring, &mut rng) {
                    survivors(replacement, &fitness, parents, seed, &mut scratch)?;
                }
            }
        }
    }
    for parents in WORKING_SIZES {
        let size = 2 * parents;
        // A place changes when a parent dies there, or an offspring survives.
        let (mut changes, mut preference) = (Changes::new(size), Preference::default());
        for seed in 0..TRIALS {
            let fitness = populations::ranks(size, &mut rng);
            let survivors = survivors(replacement, &fitness, parents, seed, &mut scratch)?;
            (0..size)
                .filter(|place| survivors.contains(place) != (*place < parents))
                .for_each(|place| changes.note(place));
            preference.note(&fitness, &survivors);
        }
        let (immortal, barred): (Vec<_>, Vec<_>) = changes.missing().into_iter().partition(|&place| place < parents);
        let setting = format!("in {TRIALS} tries with {parents} parents and as many offspring");
        if !changes.any() {
            return Err(format!("never admitted an offspring, {setting}"));
        } else if !immortal.is_empty() {
            return Err(format!("never replaced the parents at places {immortal:?}, {setting}"));
        } else if !barred.is_empty() {
            return Err(format!("never admitted the offspring at places {barred:?}, {setting}"));
        }
        preference.verdict()?;
    }
    Ok(())
}

fn survivors(
    replacement: &dyn Replacement,
    fitness: &[Fitness],
    parents: usize,
    seed: u64,
    scratch: &mut Scratch,
) -> Verdict<Vec<usize>> {
    let candidates = Candidates::new(fitness, parents, &mut Rng::new(!seed));
    let call = |rng: &mut Rng| candidates.survivors(replacement, scratch, rng);
    let judge = |survivors: &Vec<usize>| populations::distinct_within(survivors, fitness.len());
    trial::twice(seed, call, judge).map_err(|fault| {
        let offspring = fitness.len() - parents;
        format!("{fault}\n  on {parents} parents and {offspring} offspring, with Rng::new({seed}), from {fitness:?}")
    })
}
