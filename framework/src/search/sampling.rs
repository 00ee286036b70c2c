//! Evaluating with noise, and finding out what a noisy solution is really worth.

use super::{Improvement, Search};
use crate::fitness::mean_if_mostly_feasible;
use crate::{Evaluation, Genome};

impl<G: Genome> Search<G> {
    /// The run's solution, and its objective.
    ///
    /// With noise the best value that was seen is mostly luck. So the finalists share one set of fresh evaluations,
    /// and the winner gets another, whose mean nothing has been chosen by. Neither comes out of the budget.
    pub(super) fn final_solution(&mut self) -> Option<(G, f64)> {
        let Some(noise) = &mut self.noise else {
            return Some((self.best()?.genome.clone(), self.best_objective()?));
        };
        let (samples, mut finalists, goal) = (noise.samples, noise.take_finalists(), self.instance.goal());
        let mut winner = 0;
        if finalists.len() > 1 {
            let each = samples.div_ceil(finalists.len());
            let results = self.sample_afresh(&finalists, each)?;
            let standing = |own: &[Option<f64>]| {
                let costs = own.iter().flatten().map(|&objective| goal.cost(objective) / each as f64);
                (own.iter().filter(|objective| objective.is_none()).count(), costs.sum::<f64>())
            };
            let standings = results.chunks(each).map(standing).enumerate();
            winner = standings.min_by(|(_, a), (_, b)| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)))?.0;
        }
        let objective =
            mean_if_mostly_feasible(self.sample_afresh(finalists.get(winner..=winner)?, samples)?.into_iter())?;

        // The trace, too, must not show what was only luck.
        let luck = self.trace.partition_point(|point| goal.cost(point.objective) > goal.cost(objective));
        let first_lucky = self.trace.drain(luck..).next();
        self.trace.extend(first_lucky.map(|point| Improvement { objective, ..point }));
        Some((finalists.swap_remove(winner), objective))
    }

    /// So many objectives of each of `genomes`, which all meet the same new seeds. An interrupt may leave none.
    fn sample_afresh(&mut self, genomes: &[G], each: usize) -> Option<Vec<Option<f64>>> {
        let noise = self.noise.as_mut()?;
        let seeds: Vec<_> = (0..each).map(|ahead| noise.seed(ahead)).collect();
        noise.pass(each);
        let tasks = genomes.iter().flat_map(|genome| seeds.iter().map(move |&seed| (genome, seed)));
        let evaluations: Vec<_> = match self.oracle {
            Some(_) => self.ask_after_the_end(tasks.collect())?,
            None => tasks.map(|(genome, seed)| self.sample(genome, seed)).collect(),
        };
        let objective = |evaluation: Evaluation| match evaluation.objective() {
            Some(objective) if !objective.is_finite() => self.refuse(Some(objective)),
            objective => objective,
        };
        Some(evaluations.into_iter().map(objective).collect())
    }

    pub(super) fn sample(&mut self, genome: &G, seed: u64) -> Evaluation {
        self.with_evaluator(|evaluator| evaluator.sample(genome, seed))
    }
}
