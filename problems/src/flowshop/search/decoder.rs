use gantry_framework::prelude::*;

use super::insertion::append;
use crate::common::numbering::{as_permutation, from_one};
use crate::flowshop::model::{FlowShop, Sequence};

/// Sends the jobs through the shop in the genome's order.
#[plugin("sequence", Decoder, default)]
pub struct SequenceDecoder;

impl Decoder for SequenceDecoder {
    type Problem = FlowShop;
    type Genome = Permutation;
    /// When each machine is free.
    type Workspace = Vec<u64>;

    fn genome(&self, shop: &FlowShop) -> Permutation {
        Permutation::identity(shop.jobs())
    }

    fn evaluate(&self, shop: &FlowShop, order: &Permutation, free: &mut Vec<u64>) -> Evaluation {
        free.clear();
        free.resize(shop.machines, 0);
        order.iter().for_each(|&job| append(shop.times(job as usize), free));
        Evaluation::feasible(free[shop.machines - 1] as f64)
    }

    fn measure(&self, shop: &FlowShop, order: &Permutation, free: &mut Vec<u64>, values: &mut [f64]) -> Evaluation {
        free.clear();
        free.resize(shop.machines, 0);
        let ends = order.iter().map(|&job| {
            append(shop.times(job as usize), free);
            free[shop.machines - 1] as f64
        });
        let (makespan, flow_time) = ends.fold((0.0, 0.0), |(_, sum), end| (end, sum + end));
        values.copy_from_slice(&[makespan, flow_time]);
        Evaluation::feasible(makespan)
    }

    fn decode(&self, _: &FlowShop, order: &Permutation, _: &mut Vec<u64>) -> Sequence {
        Sequence::new(from_one(order.iter()))
    }

    fn encode(&self, _: &FlowShop, solution: &Sequence) -> Result<Permutation, String> {
        Ok(as_permutation(&solution.order))
    }
}
