use gantry_framework::prelude::*;

use crate::knapsack::model::{Knapsack, Packing};

/// Takes the items whose bits are set. A load that is too heavy ranks below all that fit, by its excess.
#[plugin("packing", Decoder, default)]
pub struct PackingDecoder;

/// The sum of the amounts whose bits are set.
#[inline]
pub(super) fn sum_taken(amounts: &[u64], taken: &[bool]) -> u64 {
    amounts.iter().zip(taken).map(|(amount, &taken)| amount & u64::from(taken).wrapping_neg()).sum()
}

impl Decoder for PackingDecoder {
    type Problem = Knapsack;
    type Genome = Bits;
    type Workspace = ();

    fn genome(&self, knapsack: &Knapsack) -> Bits {
        Bits::zeros(knapsack.items())
    }

    fn evaluate(&self, knapsack: &Knapsack, taken: &Bits, (): &mut ()) -> Evaluation {
        match sum_taken(knapsack.weights(), taken).saturating_sub(knapsack.capacity) {
            0 => Evaluation::feasible(knapsack.objective(sum_taken(knapsack.values(), taken))),
            excess => Evaluation::infeasible(-knapsack.weights.number(excess)),
        }
    }

    fn decode(&self, _: &Knapsack, taken: &Bits, (): &mut ()) -> Packing {
        Packing::new((1..=taken.len()).filter(|item| taken[item - 1]).collect())
    }

    fn encode(&self, knapsack: &Knapsack, solution: &Packing) -> Result<Bits, String> {
        let mut taken = self.genome(knapsack);
        solution.items.iter().for_each(|item| taken[item - 1] = true);
        Ok(taken)
    }
}
