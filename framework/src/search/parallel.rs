//! Evaluating a whole population, on several threads if asked.

use std::panic::resume_unwind;
use std::sync::Mutex;
use std::sync::PoisonError;
use std::time::Duration;

use super::Search;
use super::clock::thread_time;
use crate::problem::evaluator_for;
use crate::{Evaluation, Evaluator, Fitness, Genome};

impl<G: Genome> Search<G> {
    /// [`Search::evaluate`] on each genome in turn. The result is the same for any number of `threads`.
    ///
    /// Threads are started for each call, which pays only if a population takes a millisecond or more. A problem
    /// that another program computes ignores `threads`, and keeps as many workers busy as the run has.
    pub fn evaluate_all(&mut self, genomes: &mut [G], fitness: &mut [Fitness], threads: usize) {
        self.evaluate_all_unless(genomes, fitness, threads, |_, _| None);
    }

    /// [`Search::evaluate_all`], where `known` may give the fitness that this run has found for the genome at a place.
    #[inline]
    pub(crate) fn evaluate_all_unless(
        &mut self,
        genomes: &mut [G],
        fitness: &mut [Fitness],
        threads: usize,
        known: impl Fn(usize, &G) -> Option<Fitness>,
    ) {
        if threads > 1 || self.has_workers() {
            return self.evaluate_at_once(genomes, fitness, threads, &known);
        }
        for (place, (genome, fitness)) in genomes.iter_mut().zip(fitness).enumerate() {
            *fitness = self.evaluate_unless(
                genome,
                #[inline(always)]
                |genome| known(place, genome),
            );
        }
    }

    fn evaluate_at_once(
        &mut self,
        genomes: &mut [G],
        fitness: &mut [Fitness],
        threads: usize,
        known: &dyn Fn(usize, &G) -> Option<Fitness>,
    ) {
        let genomes = self.affordable(genomes);
        fitness.fill(Fitness::WORST);
        if self.has_workers() {
            return self.ask_all(genomes, fitness, 1);
        }
        genomes.iter_mut().for_each(|genome| self.apply_repair(genome));
        let decoder = self.decoder.clone();
        let mut evaluations = Vec::from_iter((0..).zip(&*genomes).map(|(at, genome)| self.recall(known(at, genome))));
        let mut helped = self.within(&decoder, |search| search.judge_in_parallel(genomes, &mut evaluations, threads));

        for ((genome, fitness), evaluation) in genomes.iter().zip(fitness).zip(evaluations) {
            if self.stopped() {
                break;
            }
            // The clock may have cut the threads short; the budget then stops within a few more evaluations.
            let evaluation = evaluation.unwrap_or_else(|| {
                self.run.budget.clock.charge(std::mem::take(&mut helped));
                let seed = self.seed(0);
                self.with_evaluator(|evaluator| judge(evaluator, genome, seed))
            });
            self.run.budget.spend(1);
            *fitness = self.take_in_with_noise(genome, evaluation);
        }
        // Charged any sooner, the time would end the run before the evaluations that it paid for are counted.
        self.run.budget.clock.charge(helped);
    }

    /// Fills in the missing `evaluations`, and gives the processor time of the other threads.
    fn judge_in_parallel(&mut self, genomes: &[G], evaluations: &mut [Option<Evaluation>], threads: usize) -> Duration {
        while self.spare_evaluators.len() + 1 < threads {
            self.spare_evaluators.push(evaluator_for(&*self.decoder, &self.instance));
        }
        let seeds: Vec<_> = (0..genomes.len()).map_while(|ahead| self.seed(ahead)).collect();
        let queue = Mutex::new(genomes.iter().zip(evaluations).enumerate().filter(|(_, (_, known))| known.is_none()));
        let alarm = &self.run.budget.clock.alarm;
        let allowance = self.run.budget.clock.processor_time_left().map(|left| left / threads as u32);
        let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
        let work = |evaluator: &mut Box<dyn Evaluator<G>>| {
            let end = allowance.map(|allowance| thread_time().saturating_add(allowance));
            let has_time =
                || alarm.rings(alarm.started.elapsed()).is_none() && end.is_none_or(|end| thread_time() < end);
            while let Some((place, (genome, evaluation))) = has_time().then(next).flatten() {
                *evaluation = Some(judge(&mut **evaluator, genome, seeds.get(place).copied()));
            }
        };
        std::thread::scope(|scope| {
            let others = self.spare_evaluators[..threads - 1].iter_mut();
            let help = |evaluator| {
                scope.spawn(|| {
                    work(evaluator);
                    thread_time()
                })
            };
            let others: Vec<_> = others.map(help).collect();
            work(&mut self.evaluator);
            others.into_iter().map(|thread| thread.join().unwrap_or_else(|panic| resume_unwind(panic))).sum()
        })
    }
}

fn judge<G>(evaluator: &mut dyn Evaluator<G>, genome: &G, seed: Option<u64>) -> Evaluation {
    match seed {
        Some(seed) => evaluator.sample(genome, seed),
        None => evaluator.evaluate(genome),
    }
}
