use gantry_framework::prelude::*;

use super::decoders::sort_for_sweep;
use super::plan::Plan;
use super::timetable::Timetable;
use super::zones::sort_by_head;
use crate::qcsp::model::{Qcsp, Time, arrival, place};

/// A sweep in which each crane, from the one in front, takes all the tasks that it can end by a deadline.
///
/// Bisection finds the deadline, and the better direction is taken. Unlike `zones` it counts travel and waiting, and
/// always gives the same plan. Φ across bays can change its order, but not its cranes.
#[plugin("packed", Initializer<Plan>)]
pub(crate) struct Packed {
    /// Whether tasks go in the order of their earliest starts under Φ, if that ends sooner than the sweep.
    #[param(default = true)]
    follow_precedence: bool,
}

impl Initializer<Plan, Qcsp> for Packed {
    fn initialize(&self, problem: &Qcsp, plan: &mut Plan, _: &mut Scratch, _: &mut Rng) {
        let [right, left] = [1, -1].map(|sign| Packing::new(problem, sign)).map(|sweep| (sweep.deadline(), sweep));
        let (deadline, sweep) = if right.0 <= left.0 { right } else { left };
        sweep.pack(deadline, |crane, tasks| tasks.iter().for_each(|&task| plan.crane[task as usize] = crane as u32));
        sort_for_sweep(problem, problem.network(), &plan.crane, sweep.sign, &mut plan.order);
        if self.follow_precedence
            && problem.precedence.iter().any(|&(first, then)| problem.bay[first] != problem.bay[then])
        {
            follow_precedence_if_sooner(problem, plan);
        }
    }
}

/// Where much of Φ spans bays, a sweep puts most tasks off.
fn follow_precedence_if_sooner(problem: &Qcsp, plan: &mut Plan) {
    let (mut timetable, mut by_head) = (Timetable::new(problem), plan.order.clone());
    sort_by_head(problem, &mut by_head);
    let mut makespan = |order: &[u32]| {
        timetable.fill(problem, order, |_, task| plan.crane[task] as usize);
        timetable.makespan()
    };
    if makespan(&by_head) < makespan(&plan.order) {
        plan.order = by_head;
    }
}

/// A place that a crane has left. Places count from the first crane's, in the direction of the sweep.
#[derive(Clone, Copy)]
struct Stay {
    place: i64,
    /// When the crane would have been at place 0, had it come from there without a stop.
    passed_zero: Time,
}

struct Packing<'a> {
    problem: &'a Qcsp,
    sign: i64,
    /// In the order in which they are handed out: the last bay of the sweep first, and each bay in an order of Φ.
    tasks: Vec<u32>,
    work_before: Vec<Time>,
    /// For each of `tasks`, where its bay ends.
    bay_end: Vec<usize>,
}

impl<'a> Packing<'a> {
    fn new(problem: &'a Qcsp, sign: i64) -> Self {
        let mut tasks = problem.network().topological.clone();
        tasks.sort_by_key(|&task| -sign * problem.bay[task as usize]);
        let (mut work_before, mut bay_end) = (vec![0], Vec::new());
        for bay in tasks.chunk_by(|&one, &other| problem.bay[one as usize] == problem.bay[other as usize]) {
            bay_end.resize(bay_end.len() + bay.len(), bay_end.len() + bay.len());
        }
        tasks
            .iter()
            .for_each(|&task| work_before.push(work_before[work_before.len() - 1] + problem.duration[task as usize]));
        Self { problem, sign, tasks, work_before, bay_end }
    }

    fn deadline(&self) -> Time {
        let step = self.problem.network().time_step;
        let (mut low, mut high) = (0, self.problem.horizon / step + 1);
        while low < high {
            let middle = low.midpoint(high);
            if self.pack(middle * step, |_, _| ()) { high = middle } else { low = middle + 1 }
        }
        high * step
    }

    /// Hands tasks to the cranes by `give`, and says whether none is left.
    fn pack(&self, deadline: Time, mut give: impl FnMut(usize, &[u32])) -> bool {
        let Self { problem, sign, .. } = *self;
        let (mut next, mut stays, mut visits) = (0, Vec::<Stay>::new(), Vec::new());
        for turn in 0..problem.cranes() {
            let crane = if sign > 0 { problem.cranes() - 1 - turn } else { turn };
            // The route grows at its beginning. `onward` is the time from there to its end.
            let (first, mut onward, mut later_place) = (next, 0, None);
            while let Some(&task) = self.tasks.get(next) {
                let bay = problem.bay[task as usize];
                let here = sign * (place(problem, crane, bay) - problem.origin[0]);
                let in_the_way = stays[..stays.partition_point(|stay| stay.place < here)].last();
                let opens = in_the_way.map_or(0, |stay| stay.passed_zero + problem.travel * here);
                let opens = opens.max(arrival(problem, crane, bay, bay));
                onward += later_place.map_or(0, |later| problem.travel * (later - here));
                let most_work = self.work_before[next] + deadline - opens - onward;
                let bay_end = self.bay_end[next];
                let taken = self.work_before[next + 1..=bay_end].partition_point(|&work| work <= most_work);
                let work = self.work_before[next + taken] - self.work_before[next];
                visits.extend((taken > 0).then_some((here, opens, work)));
                (next, onward, later_place) = (next + taken, onward + work, Some(here));
                if next < bay_end {
                    break;
                }
            }
            give(crane, &self.tasks[first..next]);
            self.add_stays(&mut stays, visits.drain(..).rev());
        }
        next == self.tasks.len()
    }

    /// Times visits, each a place, an earliest start and work. Keeps the stays that bind more than all behind them.
    fn add_stays(&self, stays: &mut Vec<Stay>, visits: impl Iterator<Item = (i64, Time, Time)>) {
        let mut passed_zero = Time::MIN;
        for (place, opens, work) in visits {
            passed_zero = passed_zero.max(opens - self.problem.travel * place) + work;
            stays.push(Stay { place, passed_zero });
        }
        stays.sort_by_key(|stay| stay.place);
        stays.dedup_by(|further, kept| further.passed_zero <= kept.passed_zero);
    }
}
