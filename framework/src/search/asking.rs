//! Evaluating by another program.

use std::time::Duration;

use super::clock::Alarm;
use super::{Search, StopReason};
use crate::program::{Answer, Signal, request};
use crate::{Evaluation, Fitness, Genome};

impl<G: Genome> Search<G> {
    /// Whether workers evaluate, so that a batch keeps several of them busy.
    pub(crate) fn has_workers(&self) -> bool {
        self.oracle.is_some()
    }

    /// As many of `genomes` as the budget can pay for.
    pub(super) fn affordable<'a>(&self, genomes: &'a mut [G]) -> &'a mut [G] {
        let count = genomes.len().min(self.run.budget.remaining().try_into().unwrap_or(usize::MAX));
        &mut genomes[..count]
    }

    /// Repairs and evaluates `genomes`, of which the budget can pay for all. `price` is what each one costs.
    pub(super) fn ask_all(&mut self, genomes: &mut [G], fitness: &mut [Fitness], price: u64) {
        self.ask_each(genomes, price, |search, at, genome, answer| {
            fitness[at] = search.take_in_with_noise(genome, answer.evaluation(search.instance.goal()));
        });
    }

    /// The same, and hands each answer to `take` with its genome's position.
    ///
    /// The clock is looked at only afterwards, so every evaluation that was begun counts.
    pub(super) fn ask_each(
        &mut self,
        genomes: &mut [G],
        price: u64,
        mut take: impl FnMut(&mut Self, usize, &G, Answer),
    ) {
        genomes.iter_mut().for_each(|genome| self.apply_repair(genome));
        let seeds: Vec<_> = (0..genomes.len()).map(|ahead| self.seed(ahead).unwrap_or(0)).collect();
        self.ask(genomes.iter().zip(seeds));
        let signal = |alarm: &Alarm, elapsed| match alarm.rings(elapsed) {
            None => Signal::Go,
            Some(StopReason::Interrupted) => Signal::Abandon,
            Some(_) => Signal::Finish,
        };
        for (at, genome) in genomes.iter().enumerate() {
            let Some(answer) = self.next_answer(signal) else { break };
            self.run.budget.evaluations += price;
            take(self, at, genome, answer);
            if self.stopped() {
                break;
            }
        }
        if price > 0 {
            self.run.budget.catch_up();
        }
    }

    /// A run that can be resumed gives them up at an interrupt. Any other has no result without them.
    pub(super) fn ask_after_the_end(&mut self, tasks: Vec<(&G, u64)>) -> Option<Vec<Evaluation>> {
        let (count, can_resume) = (tasks.len(), self.oracle.as_ref()?.keeps_journal());
        self.ask(tasks.into_iter());
        let signal = |alarm: &Alarm, _| if can_resume && alarm.is_interrupted() { Signal::Abandon } else { Signal::Go };
        (0..count).map(|_| Some(self.next_answer(signal)?.evaluation(self.instance.goal()))).collect()
    }

    fn ask<'a>(&mut self, tasks: impl Iterator<Item = (&'a G, u64)>) {
        let lines = self.with_evaluator(|evaluator| {
            tasks.map(|(genome, seed)| request(&evaluator.decode(genome)["x"], seed)).collect()
        });
        if let Some(oracle) = &mut self.oracle {
            oracle.ask(lines);
        }
    }

    fn next_answer(&mut self, signal: impl Fn(&Alarm, Duration) -> Signal) -> Option<Answer> {
        let alarm = &mut self.run.budget.clock.alarm;
        let next = self.oracle.as_mut()?.next(&|| {
            let elapsed = alarm.started.elapsed();
            (signal(alarm, elapsed), elapsed)
        });
        match next {
            Ok(Some((answer, elapsed))) => {
                // A resumed run goes on with the time that it had left.
                alarm.skip_to(elapsed);
                Some(answer)
            }
            Ok(None) => {
                if alarm.is_interrupted() {
                    self.run.budget.reason = Some(StopReason::Interrupted);
                }
                None
            }
            Err(fault) => self.blame_workers(&fault),
        }
    }

    /// Gives the workers back, and takes their warnings.
    pub(super) fn release_workers(&mut self) {
        // A run that will be resumed is judged then.
        let is_interrupted = self.run.budget.reason == Some(StopReason::Interrupted);
        let oracle = self.oracle.take().filter(|oracle| !(is_interrupted && oracle.keeps_journal()));
        match oracle.map(|oracle| oracle.finish()) {
            Some(Ok(warnings)) => self.run.warnings.extend(warnings),
            Some(Err(fault)) => self.blame_workers(&fault),
            None => {}
        }
    }

    fn blame_workers(&mut self, fault: &str) -> ! {
        self.run.active = ("problem", self.instance.problem());
        self.run.fail(format!("failed: {fault}"))
    }
}
