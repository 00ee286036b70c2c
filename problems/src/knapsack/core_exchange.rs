use gantry_framework::prelude::*;

use super::Knapsack;
use super::decoder::sum_taken;

/// Flips one item and repacks a few others in the best way. Each packing tried counts as an evaluation.
///
/// The items are drawn mostly from the core (Balas and Zemel, 1980): those that rank near the first item that a
/// greedy packing leaves out, where good packings differ. The unit of temperature is the mean value of an item.
#[plugin("core-exchange", Neighbourhood<Bits>)]
pub struct CoreExchange {
    /// How many items are drawn. The work doubles with each.
    #[param(default = 8, min = 1, max = 20)]
    size: usize,
}

impl Neighbourhood<Bits, Knapsack> for CoreExchange {
    fn start<'a>(&'a self, knapsack: &'a Knapsack, _: &mut Search<Bits>) -> Box<dyn Walk<Bits> + 'a> {
        let weight = |item: usize| knapsack.weights()[item];
        let ranking = knapsack.ranking.iter().map(|&item| item as usize);
        let ranking: Vec<_> = ranking.filter(|&item| weight(item) <= knapsack.capacity).collect();
        let rooms = ranking
            .iter()
            .scan(knapsack.capacity, |room, &item| room.checked_sub(weight(item)).map(|left| *room = left));
        let centre = rooms.count();
        let drawn = Vec::with_capacity(self.size);
        Box::new(Exchanging { knapsack, size: self.size, ranking, centre, drawn, totals: Totals::default() })
    }
}

#[derive(Clone, Copy, Default)]
struct Totals {
    value: i64,
    weight: i64,
}

impl Totals {
    fn add(&mut self, other: Self, sign: i64) {
        self.value += sign * other.value;
        self.weight += sign * other.weight;
    }
}

struct Exchanging<'a> {
    knapsack: &'a Knapsack,
    size: usize,
    /// The items that fit when alone.
    ranking: Vec<usize>,
    /// The rank of the first that does not fit after those before it.
    centre: usize,
    /// Items, each with what flipping it adds.
    drawn: Vec<(usize, Totals)>,
    totals: Totals,
}

impl Exchanging<'_> {
    fn draw(&mut self, taken: &[bool], rng: &mut Rng) {
        self.drawn.clear();
        // Each scale of distance from the centre is as likely as any other.
        let reach = 4 << rng.below(self.ranking.len().max(1).ilog2() as usize + 1);
        for _ in 0..self.size {
            let (before, after) = self.ranking.split_at(self.centre);
            let sides = [&before[before.len().saturating_sub(reach)..], &after[..after.len().min(reach)]];
            let side = sides[rng.below(2)];
            if let Some(&item) = side.get(rng.below(side.len()))
                && self.drawn.iter().all(|&(other, _)| other != item)
            {
                let signed = |amounts: &[u64]| if taken[item] { -(amounts[item] as i64) } else { amounts[item] as i64 };
                let (value, weight) = (signed(self.knapsack.values()), signed(self.knapsack.weights()));
                self.drawn.push((item, Totals { value, weight }));
            }
        }
    }

    /// Of the sets of flips that include the first item, the best: the least excess weight, then the most value.
    fn best_flips(&self, first: Totals, others: &[(usize, Totals)]) -> (u32, Totals) {
        let rank = |totals: Totals| ((totals.weight - self.knapsack.capacity as i64).max(0), -totals.value);
        let (mut flips, mut totals) = (0, self.totals);
        totals.add(first, 1);
        let mut best = (flips, totals);
        // In Gray's order each set differs from the last by one item.
        for count in 1..1_u32 << others.len() {
            let bit = count.trailing_zeros();
            flips ^= 1 << bit;
            totals.add(others[bit as usize].1, if flips >> bit & 1 == 1 { 1 } else { -1 });
            if rank(totals) < rank(best.1) {
                best = (flips, totals);
            }
        }
        (best.0 << 1 | 1, best.1)
    }

    /// The decoder's cost for such a load.
    fn cost(&self, totals: Totals) -> f64 {
        match (totals.weight as u64).saturating_sub(self.knapsack.capacity) {
            0 => -self.knapsack.objective(totals.value as u64),
            excess => self.knapsack.weights.number(excess),
        }
    }
}

impl Walk<Bits> for Exchanging<'_> {
    fn enter(&mut self, current: &mut Individual<Bits>, _: &mut Search<Bits>) {
        let total = |amounts| sum_taken(amounts, &current.genome) as i64;
        self.totals = Totals { value: total(self.knapsack.values()), weight: total(self.knapsack.weights()) };
    }

    fn step(&mut self, current: &mut Individual<Bits>, tolerance: f64, search: &mut Search<Bits>) {
        self.draw(&current.genome, search.rng());
        search.spend(1 << self.drawn.len().saturating_sub(1));
        let [(_, first), others @ ..] = &self.drawn[..] else { return };
        let (flips, totals) = self.best_flips(*first, others);
        let (cost, before) = (self.cost(totals), self.cost(self.totals));
        let stays_feasible = cost <= 0.0 || before > 0.0;
        let Some(fitness) = Fitness::new(cost).filter(|_| stays_feasible && cost <= before + tolerance) else { return };
        for (bit, &(item, _)) in self.drawn.iter().enumerate() {
            current.genome[item] ^= flips >> bit & 1 == 1;
        }
        (current.fitness, self.totals) = (fitness, totals);
        if cost <= 0.0 && search.best().is_none_or(|best| fitness < best.fitness) {
            current.fitness = search.settle(&mut current.genome);
            self.enter(current, search);
        }
    }

    fn typical_change(&self) -> Option<f64> {
        Some(self.knapsack.objective(self.knapsack.values().iter().sum()) / self.knapsack.items() as f64)
    }
}
