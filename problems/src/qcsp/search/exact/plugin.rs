//! Which deadlines to ask about, and what the run learns from the answers.

use gantry_framework::prelude::*;

use super::model::{Answer, Question, Size, Sketch};
use crate::qcsp::model::{Qcsp, Time};
use crate::qcsp::search::plan::Plan;
use crate::qcsp::search::zones::Zones;

/// The engine's effort that is charged as one evaluation, which makes it cost about what a move of `routes` does.
const EFFORT_OF_AN_EVALUATION: u64 = 12;
const EFFORT_OF_A_STEP: u64 = 1024 * EFFORT_OF_AN_EVALUATION;
/// The last question gets this many times the effort of the lower one.
const LAST_QUESTIONS_SHARE: u64 = 4;
/// A lower question gives way to an easier one after this many times the effort of building it, plus half of
/// all effort on such questions.
const PATIENCE: u64 = 4;

/// Proves a schedule optimal, or finds a better one. On the way it raises the run's lower bound.
///
/// It is made for the `any-order` decoder, and is quickest in a portfolio whose other members find good schedules.
#[plugin("exact", Algorithm<Plan>)]
pub(crate) struct Exact {
    /// Builds the first schedule to beat.
    #[param(default = Zones::default())]
    initializer: Plugin<dyn Initializer<Plan>>,
    /// The megabytes that it may use. If it needs more, it gives up with a warning.
    #[param(default = 512, min = 1, max = 16_384)]
    memory: u64,
}

impl Algorithm<Plan, Qcsp> for Exact {
    fn start<'a>(&'a self, problem: &'a Qcsp, search: &mut Search<Plan>) -> Box<dyn Stepper<Plan> + 'a> {
        let plan = search.spawn(&self.initializer).genome;
        let is_finished = !search.seeks_own_objective();
        if is_finished {
            search.warn("`exact` did nothing: it knows only the makespan, and this search has other objectives");
        }
        Box::new(Run {
            problem,
            megabytes: self.memory,
            size: Size::of(problem),
            plan,
            shortest: Time::MAX,
            last: Line::default(),
            lower: Line::default(),
            stride: Time::MAX,
            lower_limit: 0,
            is_finished,
        })
    }
}

/// Questions that are asked one after another.
#[derive(Default)]
struct Line<'a> {
    question: Option<Question<'a>>,
    effort: u64,
    /// Effort that has been paid for ahead of building the next question.
    saved: u64,
}

/// All its times are in the vessel's time steps. Some best schedule ends at a whole number of those.
struct Run<'a> {
    problem: &'a Qcsp,
    megabytes: u64,
    size: Size,
    plan: Plan,
    /// The shortest makespan known to be possible. Another decoder than `any-order` may not reach it.
    shortest: Time,
    /// Asks whether `shortest` can be beaten at all. A no ends the search.
    last: Line<'a>,
    /// Asks about a deadline `stride` above the bound, so that a run that ends early still has a good bound.
    lower: Line<'a>,
    stride: Time,
    /// The effort at which the lower question has taken too long.
    lower_limit: u64,
    is_finished: bool,
}

impl Stepper<Plan> for Run<'_> {
    fn step(&mut self, search: &mut Search<Plan>) {
        let (Some(best), Some(bound)) = (search.best_objective(), search.bound()) else { return };
        self.shortest = self.shortest.min(self.in_steps(best));
        let bound = self.in_steps(bound);
        assert!(bound <= self.shortest, "it has found a schedule that beats the run's bound");
        if bound == self.shortest {
            self.is_finished = true;
            return self.prove(bound, search);
        }
        self.drop_outdated(bound);
        self.stride = self.stride.min((self.shortest - bound) / 2).max(1);
        let has_room = bound + self.stride < self.shortest;
        let is_lower = has_room && LAST_QUESTIONS_SHARE * self.lower.effort <= self.last.effort;
        let deadline = if is_lower { bound + self.stride - 1 } else { self.shortest - 1 };
        let mut line = std::mem::take(if is_lower { &mut self.lower } else { &mut self.last });
        let was_empty = line.question.is_none();
        self.advance(&mut line, deadline, search);
        if is_lower {
            self.lower = line;
            self.adapt_stride(was_empty);
        } else {
            self.last = line;
        }
    }

    fn exhausted(&self) -> bool {
        self.is_finished
    }
}

impl<'a> Run<'a> {
    fn in_steps(&self, objective: f64) -> Time {
        let time_step = self.problem.network().time_step;
        (self.problem.in_ticks(objective).max(0) + time_step - 1) / time_step
    }

    fn prove(&self, bound: Time, search: &mut Search<Plan>) {
        search.prove_bound(self.problem.in_units(bound * self.problem.network().time_step));
    }

    /// Drops the questions that the run has answered in other ways. The lower one may have become the last.
    fn drop_outdated(&mut self, bound: Time) {
        let deadline = self.shortest - 1;
        self.last.question.take_if(|question| question.deadline() != deadline);
        if let Some(question) = self.lower.question.take_if(|question| question.deadline() == deadline) {
            self.last.question = Some(question);
        }
        self.lower.question.take_if(|question| !(bound..deadline).contains(&question.deadline()));
    }

    /// Quarters the stride after a question that takes too long, and doubles it after one that is answered.
    fn adapt_stride(&mut self, is_new: bool) {
        match &self.lower.question {
            Some(question) if is_new => self.lower_limit = PATIENCE * question.effort() + self.lower.effort / 2,
            Some(question) if question.effort() > self.lower_limit && self.stride > 1 => {
                (self.lower.question, self.stride) = (None, (self.stride / 4).max(1));
            }
            None if !is_new => self.stride *= 2,
            _ => {}
        }
    }

    /// Does a step's effort on the line's question, which is for `deadline` if it has to be built.
    fn advance(&mut self, line: &mut Line<'a>, deadline: Time, search: &mut Search<Plan>) {
        let Some(question) = &mut line.question else { return self.build(line, deadline, search) };
        let (before, deadline) = (question.effort(), question.deadline());
        let answer = question.pursue(EFFORT_OF_A_STEP);
        let effort = question.effort() - before;
        line.effort += effort;
        search.spend(effort.div_ceil(EFFORT_OF_AN_EVALUATION));
        match answer {
            Answer::NotYet => {}
            Answer::Maybe(sketch) => self.offer(&sketch, search),
            Answer::Yes(sketch) => {
                let duration = |task: usize| self.problem.duration[task] / self.problem.network().time_step;
                let ends = sketch.start.iter().enumerate().map(|(task, start)| start + duration(task));
                (line.question, self.shortest) = (None, ends.fold(0, Time::max));
                self.offer(&sketch, search);
            }
            Answer::No => {
                line.question = None;
                self.prove(deadline + 1, search);
            }
            Answer::OutOfMemory => self.give_up(search),
        }
    }

    /// Building takes one step, so it is paid for first. In a portfolio, a large model then waits for its share of a run.
    fn build(&mut self, line: &mut Line<'a>, deadline: Time, search: &mut Search<Plan>) {
        // Each line has half of the memory, and a model may take a third of that: see `Engine::bytes`.
        let memory = self.megabytes * 1_000_000 / 2;
        let share_that_fits = (memory as f64 / 3.0 / self.size.bytes as f64).min(1.0);
        let price = (self.size.effort as f64 * share_that_fits) as u64;
        let instalment = (price - line.saved).min(EFFORT_OF_A_STEP);
        (line.saved, line.effort) = (line.saved + instalment, line.effort + instalment);
        search.spend(instalment.div_ceil(EFFORT_OF_AN_EVALUATION));
        if line.saved < price || search.stopped() {
            return;
        }
        if share_that_fits < 1.0 {
            return self.give_up(search);
        }
        let guess = search.best().map_or(&self.plan, |best| &best.genome).parts().0.to_vec();
        let memory = usize::try_from(memory).unwrap_or(usize::MAX);
        line.question = Question::new(self.problem, deadline, &guess, memory, || !search.is_overdue());
        line.saved = 0;
        // If the time ran out, the run ends here, and so does its replay.
        search.spend(1);
    }

    /// The decoder mends a sketch's faults, and the result may still be the best so far.
    fn offer(&mut self, sketch: &Sketch, search: &mut Search<Plan>) {
        self.plan.follow(self.problem, sketch.crane.iter().copied(), &sketch.start);
        search.settle(&mut self.plan);
    }

    fn give_up(&mut self, search: &mut Search<Plan>) {
        self.is_finished = true;
        search.warn(format!(
            "`exact` gave up, as it needs more than its `memory` of {} MB; the lower bound rises no further",
            self.megabytes
        ));
    }
}
