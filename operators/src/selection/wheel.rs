//! Sampling in proportion to weights.

use gantry_framework::{Buffer, Fitness};

/// A slot for each individual, as wide as its weight.
pub(super) struct Wheel<'a> {
    /// Where each slot ends. Slots of no width at the end are left off, so that rounding cannot land on one.
    ends: &'a [f64],
}

impl<'a> Wheel<'a> {
    /// At least one weight must be above 0.
    pub fn new(weights: &'a mut [f64]) -> Self {
        let used = weights.iter().rposition(|&weight| weight > 0.0).map_or(weights.len(), |last| last + 1);
        let mut total = 0.0;
        for weight in &mut weights[..used] {
            total += *weight;
            *weight = total;
        }
        Self { ends: &weights[..used] }
    }

    /// Weighs each individual by how far its cost is below the worst finite one.
    ///
    /// If that weighs none, or some are infinitely good, the best share the wheel equally.
    pub fn windowed(fitness: &[Fitness], buffer: &'a mut Buffer<f64>) -> Self {
        // Halves cannot overflow when subtracted.
        let halves = || fitness.iter().map(|fitness| fitness.cost() / 2.0);
        let best = halves().fold(f64::INFINITY, f64::min);
        let worst = halves().filter(|half| half.is_finite()).fold(best, f64::max);
        let weights = buffer.empty(fitness.len());
        if best.is_finite() && worst > best {
            weights.extend(halves().map(|half| ((worst - half) / (worst - best)).max(0.0)));
        } else {
            weights.extend(halves().map(|half| f64::from(half == best)));
        }
        Self::new(weights)
    }

    /// The slot at `turn`, a share of the whole wheel.
    pub fn at(&self, turn: f64) -> usize {
        let last = self.ends.len() - 1;
        let point = turn * self.ends[last];
        self.ends[..last].partition_point(|&end| end <= point)
    }

    /// The slots under evenly spaced pointers, the first of which is `offset` of a space along.
    pub fn under_pointers(&self, offset: f64, chosen: &mut [usize]) {
        let last = self.ends.len() - 1;
        let (space, mut slot) = (self.ends[last] / chosen.len() as f64, 0);
        for (pointer, choice) in chosen.iter_mut().enumerate() {
            while slot < last && self.ends[slot] <= (offset + pointer as f64) * space {
                slot += 1;
            }
            *choice = slot;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slot_of_no_width_is_never_chosen() {
        let mut weights = [0.0, 1.0, 0.0, 3.0, 0.0];
        let wheel = Wheel::new(&mut weights);
        assert_eq!([0.0, 0.24, 0.25, 1.0].map(|turn| wheel.at(turn)), [1, 1, 3, 3]);
        let mut chosen = [0; 4];
        wheel.under_pointers(0.0, &mut chosen);
        assert_eq!(chosen, [1, 3, 3, 3]);
    }
}
