//! From an algorithm's members to the run's front.

use super::front_record::FrontRecord;
use super::{Search, StopReason};
use crate::pareto::Scores;
use crate::{Genome, Stepper};

impl<G: Genome> Search<G> {
    /// A number that changes whenever the run gets better.
    pub(super) fn standing(&self) -> Option<f64> {
        self.fronts.as_ref().map_or_else(|| self.best_objective(), |fronts| fronts.record)
    }

    /// The best objective so far, or the greatest hypervolume if a stop rule goes by that.
    pub(super) fn achieved(&self) -> Option<f64> {
        self.standing().map(|standing| if self.fronts.is_some() { standing.max(0.0) } else { standing })
    }

    fn members_of<'a>(&self, stepper: &'a dyn Stepper<G>) -> Option<(&'a [G], &'a Scores)> {
        let objectives = self.fronts.as_ref()?.goals.len();
        let fits =
            |(genomes, scores): &(&[G], &Scores)| genomes.len() <= scores.places() && scores.objectives() == objectives;
        let members = stepper.scored_members().filter(fits);
        members
            .or_else(|| self.run.fail("seeks a front, so `Stepper::scored_members` must give its members".to_owned()))
    }

    /// Looks at the members between two steps. It does nothing in a run with one objective.
    pub(super) fn note_front(&mut self, stepper: &dyn Stepper<G>) {
        let Some(((genomes, scores), fronts)) = self.members_of(stepper).zip(self.fronts.as_mut()) else { return };
        let budget = &mut self.run.budget;
        fronts.note(genomes.len(), scores, budget.evaluations, || budget.clock.alarm.started.elapsed());
        if fronts.record.zip(self.run.stop.target).is_some_and(|(volume, target)| volume >= target) {
            budget.reason = budget.reason.filter(|&it| it == StopReason::Interrupted).or(Some(StopReason::Target));
        }
    }

    /// The genomes of the front, each with its objectives.
    pub(super) fn final_front(&mut self, stepper: &dyn Stepper<G>) -> Vec<(G, Vec<f64>)> {
        let Some(((genomes, scores), fronts)) = self.members_of(stepper).zip(self.fronts.as_ref()) else {
            return Vec::new();
        };
        let (places, costs) = FrontRecord::front(genomes.len(), scores);
        let objectives = fronts.as_objectives(&costs);
        places.iter().for_each(|&place| self.require_valid(&genomes[place]));
        places
            .into_iter()
            .zip(objectives.iter())
            .map(|(place, values)| (genomes[place].clone(), values.to_vec()))
            .collect()
    }
}
