//! How an algorithm raises its run's bound, or says that it gave up.

use super::proof::{Proof, room, tighter};
use super::{Search, StopReason};
use crate::Genome;

impl<G: Genome> Search<G> {
    /// Whether the run seeks the problem's own objective alone, without noise. Only then do bounds apply to it.
    pub fn seeks_own_objective(&self) -> bool {
        self.instance.has_own_objective() && self.noise.is_none()
    }

    /// The tighter of [`Problem::bound`](crate::Problem::bound), which this may have to compute, and the proved one.
    ///
    /// `None` unless the run [seeks its own objective](Search::seeks_own_objective).
    pub fn bound(&self) -> Option<f64> {
        let own = self.seeks_own_objective().then(|| self.instance.bound()).flatten();
        tighter(self.instance.goal(), own, self.proved_bound())
    }

    /// States that no solution of the problem beats `bound`, whether or not the run's decoder can express it.
    ///
    /// The run ends with [`StopReason::Bound`] once its best meets that. It counts even once stopped. It is ignored if
    /// a tighter one has been proved, or unless the run [seeks its own objective](Search::seeks_own_objective).
    ///
    /// A bound that is not finite fails the run in the caller's name. So does one that a solution beats, now or later.
    pub fn prove_bound(&mut self, bound: f64) {
        self.run.statements += 1;
        if !self.seeks_own_objective() {
            return;
        }
        if !bound.is_finite() {
            self.run.fail(format!("gave a bound of {bound}"));
        }
        let goal = self.instance.goal();
        if self.proved_bound().is_some_and(|proved| goal.cost(bound) <= goal.cost(proved)) {
            return;
        }
        let proof = Proof { bound, prover: self.run.active };
        self.proof = Some(proof);
        // A start may be better than any genome that the decoder has for it.
        self.given.iter().for_each(|start| proof.verify(goal, start.objective));
        // An interrupt has cut the run's course short, so a study must still not store it.
        if self.has_met_proof() && self.run.budget.reason != Some(StopReason::Interrupted) {
            self.run.budget.reason = Some(StopReason::Bound);
        }
    }

    /// Adds to [`Outcome::warnings`](crate::Outcome::warnings), unless it is there already. A search that gives up
    /// says so with this.
    pub fn warn(&mut self, message: impl Into<String>) {
        self.run.statements += 1;
        let message = message.into();
        if !self.run.warnings.contains(&message) {
            self.run.warnings.push(message);
        }
    }

    pub(crate) fn proved_bound(&self) -> Option<f64> {
        self.proof.map(|proof| proof.bound)
    }

    /// Whether the best meets the proved bound. If it beats it, the run fails.
    pub(super) fn has_met_proof(&self) -> bool {
        let Some((proof, best)) = self.proof.zip(self.best_objective()) else { return false };
        let goal = self.instance.goal();
        proof.verify(goal, best);
        room(goal, best, proof.bound) == 0.0
    }
}
