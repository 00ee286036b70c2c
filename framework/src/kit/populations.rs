//! Fitness values to try selections and replacements on.

use super::trial::Verdict;
use crate::{Fitness, Rng};

/// Populations of `size`: ordinary ones, and those that break arithmetic on costs.
pub(super) fn awkward(size: usize, rng: &mut Rng) -> Vec<Vec<Fitness>> {
    let choices: [&[f64]; 7] = [
        &[7.0],
        &[0.0],
        &[f64::INFINITY],
        &[-3.0, -2.0, -1.0],
        &[-1.0, 0.0, 1.0],
        &[1.0, 2.0, f64::INFINITY],
        &[f64::NEG_INFINITY, f64::MIN, 0.0, f64::MIN_POSITIVE, f64::MAX, f64::INFINITY],
    ];
    let mut populations = vec![ranks(size, rng)];
    for costs in choices {
        populations.push((0..size).filter_map(|_| Fitness::new(costs[rng.below(costs.len())])).collect());
    }
    populations
}

/// The costs 1 to `size`, in random order.
pub(super) fn ranks(size: usize, rng: &mut Rng) -> Vec<Fitness> {
    let mut fitness: Vec<_> = (1..=size).filter_map(|rank| Fitness::new(rank as f64)).collect();
    rng.shuffle(&mut fitness);
    fitness
}

/// [`ranks`], or one time in four an [`awkward`] population, where equal costs need a way to settle ties.
pub(super) fn any(size: usize, rng: &mut Rng) -> Vec<Fitness> {
    let mut populations = awkward(size, rng);
    populations.swap_remove(if rng.chance(0.25) { rng.below(populations.len()) } else { 0 })
}

/// How good the individuals chosen from populations of [`ranks`] are.
#[derive(Default)]
pub(super) struct Preference {
    /// Summed over the choices: 0 for the best, 1 for the worst.
    badness: f64,
    choices: usize,
}

impl Preference {
    pub fn note(&mut self, fitness: &[Fitness], chosen: &[usize]) {
        let badness = |&place: &usize| (fitness[place].cost() - 1.0) / (fitness.len() - 1) as f64;
        self.badness += chosen.iter().map(badness).sum::<f64>();
        self.choices += chosen.len();
    }

    /// Choosing blindly passes: the margin is over five standard errors, even if each try makes one choice.
    pub fn verdict(&self) -> Verdict {
        if self.badness / self.choices as f64 > 0.54 {
            return Err("prefers worse individuals; fitness is a cost, so lower is better".into());
        }
        Ok(())
    }
}

/// Every slot must have been set to a place below `size`.
pub(super) fn within(places: &[usize], size: usize) -> Verdict {
    match places.iter().position(|&place| place >= size) {
        Some(slot) if places[slot] == usize::MAX => Err(format!("left slot {slot} of {} unfilled", places.len())),
        Some(slot) => Err(format!("chose place {}, which is outside 0..{size}", places[slot])),
        None => Ok(()),
    }
}

/// [`within`], and no place may come twice.
pub(super) fn distinct_within(places: &[usize], size: usize) -> Verdict {
    within(places, size)?;
    let mut chosen = vec![false; size];
    match places.iter().find(|&&place| std::mem::replace(&mut chosen[place], true)) {
        Some(place) => Err(format!("chose place {place} twice")),
        None => Ok(()),
    }
}
