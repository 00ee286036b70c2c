use gantry_framework::prelude::*;

use crate::qcsp::model::{Qcsp, Schedule, place};
use crate::qcsp::search::given::{Given, best_of};
use crate::qcsp::search::timetable::Timetable;

/// Gives each task of a sequence to the crane that can start it first; idle cranes move aside, so none is stuck.
///
/// It reads the same genome as `priority-rule`, and so shows what that decoder's rules cost.
#[plugin("move-aside", Decoder)]
pub(crate) struct FirstCrane;

impl Decoder for FirstCrane {
    type Problem = Qcsp;
    type Genome = Permutation;
    type Workspace = Timetable;

    fn genome(&self, problem: &Qcsp) -> Permutation {
        Permutation::identity(problem.tasks())
    }

    fn workspace(&self, problem: &Qcsp) -> Timetable {
        Timetable::new(problem)
    }

    fn evaluate(&self, problem: &Qcsp, order: &Permutation, timetable: &mut Timetable) -> Evaluation {
        timetable.fill(problem, order, |timetable, task| first_crane(problem, timetable, task));
        timetable.evaluation(problem)
    }

    fn measure(
        &self,
        problem: &Qcsp,
        order: &Permutation,
        timetable: &mut Timetable,
        values: &mut [f64],
    ) -> Evaluation {
        let evaluation = self.evaluate(problem, order, timetable);
        timetable.measure(problem, values);
        evaluation
    }

    fn decode(&self, problem: &Qcsp, order: &Permutation, timetable: &mut Timetable) -> Schedule {
        self.evaluate(problem, order, timetable);
        timetable.schedule(problem)
    }

    fn encode(&self, problem: &Qcsp, schedule: &Schedule) -> Result<Permutation, String> {
        let given = Given::new(problem, schedule);
        Ok(retrace(problem, &given).unwrap_or_else(|nearest| best_of(self, problem, nearest, [given.order])))
    }
}

#[inline]
fn first_crane(problem: &Qcsp, timetable: &Timetable, task: usize) -> usize {
    (0..problem.cranes()).min_by_key(|&crane| timetable.earliest_start(problem, task, crane)).unwrap_or(0)
}

/// An order that gives each task its given crane, or else one that does so for longest and then goes by the starts.
///
/// Timing a task only makes cranes later for the others. So a task that would get its crane, and that waits for no
/// task still to come, can safely be next.
fn retrace(problem: &Qcsp, given: &Given) -> Result<Permutation, Permutation> {
    let (mut order, mut timetable) = (given.order.clone(), Timetable::new(problem));
    timetable.clear(problem);
    let place_of = |task: usize| place(problem, given.crane[task], problem.bay[task]);
    let waits_for = |task: usize, earlier: usize| {
        let in_the_way = given.crane[earlier].cmp(&given.crane[task]) == place_of(task).cmp(&place_of(earlier));
        let kept_apart = in_the_way
            || given.crane[earlier] == given.crane[task]
            || problem.network().exclusive_with(task).any(|other| other == earlier);
        // Tasks of no duration at one moment can come in any order that Φ allows.
        let coincide = given.start[earlier] == given.start[task] + problem.duration[task];
        (kept_apart && !coincide) || problem.network().predecessors(task).any(|other| other == earlier)
    };
    for step in 0..order.len() {
        let to_come = &mut order[step..];
        let can_be_next = |&at: &usize| {
            let task = to_come[at] as usize;
            !to_come[..at].iter().any(|&earlier| waits_for(task, earlier as usize))
                && first_crane(problem, &timetable, task) == given.crane[task]
        };
        // One that would start too early leaves its crane free for tasks that the schedule gave to another.
        let is_early = |&at: &usize| {
            let task = to_come[at] as usize;
            timetable.earliest_start(problem, task, given.crane[task]) < given.start[task]
        };
        let candidates = || (0..to_come.len()).filter(can_be_next);
        let Some(next) = candidates().find(|at| !is_early(at)).or_else(|| candidates().next()) else {
            return Err(order);
        };
        to_come[..=next].rotate_right(1);
        timetable.put(problem, to_come[0] as usize, given.crane[to_come[0] as usize]);
    }
    Ok(order)
}
