//! Evaluating several objectives.

use super::Search;
use crate::pareto::Scores;
use crate::{Evaluation, Fitness, Genome, fingerprint};

impl<G: Genome> Search<G> {
    /// Repairs and evaluates `genomes` on all [objectives](crate::Instance::objectives), for one evaluation each.
    ///
    /// Their scores go to the places from `first` on. Once stopped, it gives the penalty [`Fitness::WORST`].
    pub fn score(&mut self, genomes: &mut [G], scores: &mut Scores, first: usize) {
        match self.fronts.as_ref().map(|fronts| fronts.goals.len()) {
            None => self.run.fail("is for several objectives, but there is only one".to_owned()),
            Some(count) if count == scores.objectives() => {}
            Some(count) => self.run.fail(format!("has scores for {} objectives, not {count}", scores.objectives())),
        }
        (first..first + genomes.len()).for_each(|place| scores.set_penalty(place, Some(Fitness::WORST)));
        if self.has_workers() {
            let affordable = self.affordable(genomes);
            return self.ask_each(affordable, 1, |search, at, _, answer| {
                scores.costs_mut(first + at).iter_mut().zip(answer.objectives()).for_each(|(to, value)| *to = value);
                search.take_in_scores(answer.evaluation(search.instance.goal()), scores, first + at);
            });
        }
        for (place, genome) in (first..).zip(genomes) {
            if self.stopped() {
                break;
            }
            self.apply_repair(genome);
            let evaluation = self.with_evaluator(|evaluator| evaluator.measure(genome, scores.costs_mut(place)));
            self.run.budget.spend(1);
            self.take_in_scores(evaluation, scores, place);
        }
    }

    /// Turns the objectives at `place` into costs.
    fn take_in_scores(&mut self, evaluation: Evaluation, scores: &mut Scores, place: usize) {
        let Some(fronts) = &self.fronts else { return };
        if evaluation.objective().is_none() {
            let penalty = Fitness::new(fronts.goals[0].cost(evaluation.guide())).unwrap_or_else(|| self.refuse(None));
            self.digest = fingerprint([self.digest ^ evaluation.guide().to_bits()]);
            self.watched = self.watched.min(penalty);
            return scores.set_penalty(place, Some(penalty));
        }
        for (value, goal) in scores.costs_mut(place).iter_mut().zip(&fronts.goals) {
            self.digest = fingerprint([self.digest ^ value.to_bits()]);
            *value = goal.cost(*value);
        }
        if let Some(axis) = scores.costs(place).iter().position(|cost| !cost.is_finite()) {
            let (name, goal) = self.instance.objectives()[axis];
            self.run.active = ("decoder", self.decoder.name());
            self.run.fail(format!("gave {} for the objective `{name}`", goal.cost(scores.costs(place)[axis])));
        }
        scores.set_penalty(place, None);
    }
}
