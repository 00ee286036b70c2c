use std::collections::BTreeMap;
use std::sync::Arc;

use super::front_record::FrontRecord;
use super::noise::Noise;
use super::proof::Proof;
use super::run_state::RunState;
use super::{Best, Improvement, StopReason};
use crate::problem::evaluator_for;
use crate::program::{Oracle, Terms};
use crate::{
    Decoding, Evaluation, Evaluator, Fitness, Genome, Goal, Individual, Instance, Plugin, Repair, Rng, fingerprint,
};

/// A trace keeps at most two points each time the evaluations grow by 12%, so this many last for any run.
const TRACE_CAPACITY: usize = 512;

/// One run, as algorithms and local searches see it. It evaluates, keeps the best solution and knows when to stop.
pub struct Search<G: Genome> {
    pub(super) instance: Instance,
    pub(super) decoder: Plugin<dyn Decoding<G>>,
    pub(super) evaluator: Box<dyn Evaluator<G>>,
    /// Evaluators for the other threads of a parallel evaluation.
    pub(super) spare_evaluators: Vec<Box<dyn Evaluator<G>>>,
    pub(super) repair: Option<Plugin<dyn Repair<G>>>,
    pub(super) model: G,
    pub(crate) run: RunState,
    /// The solutions that every initializer gives first.
    pub(super) given: Arc<[Best]>,
    /// How often each initializer has been called, by its address.
    pub(super) calls: BTreeMap<usize, usize>,
    pub(super) trace: Vec<Improvement>,
    pub(super) digest: u64,
    pub(super) noise: Option<Box<Noise<G>>>,
    pub(super) oracle: Option<Box<Oracle>>,
    /// Whether it has neither, which is all that the inner loop needs to ask.
    is_plain: bool,
    /// Only with several objectives.
    pub(super) fronts: Option<Box<FrontRecord>>,
    goal: Goal,
    best: Individual<G>,
    /// The objective of `best` as a cost; infinite until a feasible solution is found.
    best_cost: f64,
    /// The best fitness met, feasible or not, since the innermost [`Search::watch`] began.
    pub(super) watched: Fitness,
    /// The costs that end the run.
    goals: [(f64, StopReason); 2],
    /// The tightest that a plugin has given.
    pub(super) proof: Option<Proof>,
}

impl<G: Genome> Search<G> {
    pub(super) fn new(
        instance: &Instance,
        decoder: &Plugin<dyn Decoding<G>>,
        repair: Option<Plugin<dyn Repair<G>>>,
        mut run: RunState,
        terms: Terms,
    ) -> Self {
        let goal = instance.goal();
        let as_cost = |objective: Option<f64>| objective.map_or(f64::NEG_INFINITY, |objective| goal.cost(objective));
        let noise = instance.samples().map(|samples| Box::new(Noise::new(samples, &mut run.rng)));
        let referee = instance.outsourced().and_then(|outsourced| outsourced.referee.as_ref());
        let oracle = referee.map(|referee| Box::new(Oracle::new(&referee.workers, terms)));
        // Luck can reach any bound.
        let bound = if run.stop.bound && noise.is_none() { instance.bound() } else { None };
        let target = run.stop.target.filter(|_| !instance.has_trade_offs());
        let model = decoder.model(instance);
        Self {
            decoder: decoder.clone(),
            evaluator: evaluator_for(&**decoder, instance),
            spare_evaluators: Vec::new(),
            repair,
            best: Individual::new(model.clone()),
            model,
            fronts: instance.has_trade_offs().then(|| Box::new(FrontRecord::new(instance, &run.stop))),
            run,
            given: Arc::default(),
            calls: BTreeMap::new(),
            trace: Vec::with_capacity(TRACE_CAPACITY),
            digest: 0,
            is_plain: noise.is_none() && oracle.is_none(),
            noise,
            oracle,
            goal,
            best_cost: f64::INFINITY,
            watched: Fitness::WORST,
            goals: [(as_cost(bound), StopReason::Bound), (as_cost(target), StopReason::Target)],
            proof: None,
            instance: instance.clone(),
        }
    }

    /// The run's generator.
    #[inline]
    pub fn rng(&mut self) -> &mut Rng {
        &mut self.run.rng
    }

    /// A genome of the right shape, to clone buffers from.
    pub fn model(&self) -> &G {
        &self.model
    }

    /// Whether a stop rule has been met. From then on nothing more is evaluated.
    #[inline]
    pub fn stopped(&self) -> bool {
        self.run.budget.reason.is_some()
    }

    /// Whether at most one more genome will be evaluated, so that building others is of no use. It reads the clock.
    pub fn is_overdue(&mut self) -> bool {
        self.run.budget.is_overdue()
    }

    /// Evaluations spent so far.
    #[inline]
    pub fn evaluations(&self) -> u64 {
        self.run.budget.evaluations
    }

    /// The feasible individual with the best objective so far. With noise, that is the luckiest one.
    pub fn best(&self) -> Option<&Individual<G>> {
        self.best_objective().map(|_| &self.best)
    }

    /// The objective of [`Search::best`].
    #[inline]
    pub fn best_objective(&self) -> Option<f64> {
        self.best_cost.is_finite().then(|| self.goal.cost(self.best_cost))
    }

    /// Repairs and evaluates a genome, for one evaluation. Once stopped, it returns [`Fitness::WORST`].
    #[inline]
    pub fn evaluate(&mut self, genome: &mut G) -> Fitness {
        self.evaluate_unless(genome, |_| None)
    }

    /// [`Search::evaluate`], which spares the decoder if `known` gives the fitness that this run has found for the
    /// repaired genome. The run takes the same course either way.
    #[inline]
    pub(super) fn evaluate_unless(&mut self, genome: &mut G, known: impl FnOnce(&G) -> Option<Fitness>) -> Fitness {
        if self.stopped() {
            return Fitness::WORST;
        }
        if !self.is_plain {
            return self.evaluate_specially(genome, 1);
        }
        self.apply_repair(genome);
        let evaluation = if let Some(evaluation) = self.recall(known(genome)) {
            self.run.budget.spend_on_copy();
            evaluation
        } else {
            let evaluation = self.judge(genome);
            self.run.budget.spend(1);
            evaluation
        };
        self.take_in(genome, evaluation)
    }

    /// What stands for an evaluation that is repeated. It has no objective, since the first could set the record.
    #[inline]
    pub(super) fn recall(&self, known: Option<Fitness>) -> Option<Evaluation> {
        // A fitness has lost the sign of a zero, which the digest sees.
        let cost = known.map(Fitness::cost).filter(|&cost| cost != 0.0 && self.is_plain)?;
        Some(Evaluation::infeasible(self.goal.cost(cost)))
    }

    /// With noise or by workers, for so many evaluations.
    #[inline(never)]
    fn evaluate_specially(&mut self, genome: &mut G, price: u64) -> Fitness {
        if let Some(seed) = self.seed(0).filter(|_| self.oracle.is_none()) {
            self.apply_repair(genome);
            let evaluation = self.sample(genome, seed);
            self.run.budget.spend(price);
            return self.take_in_with_noise(genome, evaluation);
        }
        let mut fitness = [Fitness::WORST];
        self.ask_all(std::slice::from_mut(genome), &mut fitness, price);
        fitness[0]
    }

    /// With noise, the seed of the evaluation that is so far `ahead` of the next.
    pub(super) fn seed(&self, ahead: usize) -> Option<u64> {
        self.noise.as_ref().map(|noise| noise.seed(ahead))
    }

    pub(super) fn take_in_with_noise(&mut self, genome: &G, evaluation: Evaluation) -> Fitness {
        let fitness = self.take_in(genome, evaluation);
        if let Some(noise) = &mut self.noise {
            noise.count(genome, evaluation.objective().map(|objective| self.goal.cost(objective)));
        }
        fitness
    }

    /// Pays for moves that were judged without the decoder, such as by their change in cost.
    #[inline]
    pub fn spend(&mut self, evaluations: u64) {
        self.run.budget.spend(evaluations);
    }

    /// Repairs and evaluates the result of moves paid for with [`Search::spend`], free and even once stopped.
    pub fn settle(&mut self, genome: &mut G) -> Fitness {
        self.require_valid(genome);
        if !self.is_plain {
            return self.evaluate_specially(genome, 0);
        }
        self.apply_repair(genome);
        let evaluation = self.judge(genome);
        self.take_in(genome, evaluation)
    }

    /// Does `work`, and returns the best fitness that it evaluated.
    pub fn watch(&mut self, work: impl FnOnce(&mut Self)) -> Fitness {
        let before = std::mem::replace(&mut self.watched, Fitness::WORST);
        work(self);
        let seen = self.watched;
        self.watched = before.min(seen);
        seen
    }

    #[inline]
    fn judge(&mut self, genome: &G) -> Evaluation {
        self.with_evaluator(|evaluator| evaluator.evaluate(genome))
    }

    /// [`Search::within`] for the run's decoder, which need not be cloned for it.
    #[inline]
    pub(super) fn with_evaluator<T>(&mut self, work: impl FnOnce(&mut dyn Evaluator<G>) -> T) -> T {
        let outer = std::mem::replace(&mut self.run.active, ("decoder", self.decoder.name()));
        let result = work(&mut *self.evaluator);
        self.run.active = outer;
        result
    }

    #[inline]
    fn take_in(&mut self, genome: &G, evaluation: Evaluation) -> Fitness {
        let objective = evaluation.objective();
        let fitness = Fitness::new(self.goal.cost(evaluation.guide()));
        let Some(fitness) = fitness.filter(|_| objective.is_none_or(f64::is_finite)) else {
            self.refuse(objective);
        };
        self.digest = fingerprint([self.digest ^ evaluation.guide().to_bits()]);
        self.watched = self.watched.min(fitness);
        if let Some(objective) = objective
            && self.goal.cost(objective) < self.best_cost
        {
            self.keep_as_best(genome, fitness, objective);
        }
        fitness
    }

    #[cold]
    #[inline(never)]
    pub(super) fn refuse(&mut self, objective: Option<f64>) -> ! {
        self.run.active = ("decoder", self.decoder.name());
        let number = objective.filter(|objective| !objective.is_finite()).unwrap_or(f64::NAN);
        self.run.fail(format!("gave a fitness of {number}"));
    }

    #[cold]
    #[inline(never)]
    fn keep_as_best(&mut self, genome: &G, fitness: Fitness, objective: f64) {
        self.require_valid(genome);
        self.best.genome.clone_from(genome);
        self.best.fitness = fitness;
        self.best_cost = self.goal.cost(objective);

        let evaluations = self.evaluations();
        if let [.., earlier, _] = self.trace[..]
            && (evaluations as f64) < 1.12 * earlier.evaluations as f64
        {
            self.trace.pop();
        }
        self.trace.push(Improvement { evaluations, elapsed: self.run.budget.clock.alarm.started.elapsed(), objective });
        if self.has_met_proof() {
            self.run.budget.reason = Some(StopReason::Bound);
        } else if let Some(&(_, reason)) = self.goals.iter().find(|(cost, _)| self.best_cost <= *cost) {
            self.run.budget.reason = Some(reason);
        }
    }
}
