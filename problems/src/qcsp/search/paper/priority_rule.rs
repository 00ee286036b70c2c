use std::hint::select_unpredictable as select;

use gantry_framework::prelude::*;

use super::retrace::{mend, retrace};
use crate::qcsp::model::{MOST_CRANES, Qcsp, Schedule, Time};
use crate::qcsp::search::given::{Given, best_of};

/// The bay of the two stand-in cranes that flank the real ones, and a time after all others.
const FAR: i64 = 1 << 60;

/// Gives each task in turn to the nearest free crane that can reach it (Nguyen and Nguyen, 2019).
///
/// Cranes move only to work. A sequence is infeasible from the first task that no crane can reach, or that comes
/// before a predecessor; it is ranked behind every schedule, by the number of tasks left.
#[plugin("priority-rule", Decoder, default)]
pub struct PriorityRule;

/// The tables and buffers of [`PriorityRule`].
#[derive(Debug, Default)]
pub struct Dispatch {
    /// The cranes from left to right, between two stand-ins that are never ready.
    cranes: Vec<Crane>,
    /// Pairs that imply Φ.
    links: Vec<(u32, u32)>,
    /// For each task, those in Φ or Ψ that it may have to wait for; no lists at all if no task has any. Tasks within
    /// the margin are left out, as the crane that works one of them keeps all others away.
    awaited: Vec<Vec<u32>>,
    place: Vec<u32>,
    end: Vec<Time>,
}

#[derive(Clone, Copy, Debug)]
struct Crane {
    bay: i64,
    ready: Time,
}

impl Dispatch {
    /// How many tasks come before the first that is ahead of a predecessor.
    fn ordered_prefix(&mut self, order: &[u32]) -> usize {
        let place = &mut self.place[..];
        (0..).zip(order).for_each(|(at, &task)| place[task as usize] = at);
        let places = self.links.iter().map(|&(first, second)| (place[first as usize], place[second as usize]));
        places.filter(|(first, second)| first > second).map(|(_, second)| second as usize).min().unwrap_or(order.len())
    }

    /// Tells `assign` each task's crane and start. Returns the makespan, or the number of tasks left.
    #[inline]
    fn run(
        &mut self,
        problem: &Qcsp,
        order: &[u32],
        mut assign: impl FnMut(usize, usize, Time),
    ) -> Result<Time, usize> {
        let ordered = self.ordered_prefix(order);
        let (cranes, count) = (&mut self.cranes[..], problem.cranes());
        for (crane, (&bay, &ready)) in cranes[1..].iter_mut().zip(problem.origin.iter().zip(&problem.ready)) {
            *crane = Crane { bay, ready };
        }
        if !self.awaited.is_empty() {
            self.end.fill(0);
        }
        let (mut clock, mut makespan) = (0, 0);
        for (step, &task) in order[..ordered].iter().enumerate() {
            let task = task as usize;
            let bay = problem.bay[task];

            // Only the two cranes around the bay can come to it, each if the other leaves it room.
            let slot = cranes[1..=count].iter().filter(|crane| crane.bay <= bay).count();
            let (left, right) = (cranes[slot], cranes[slot + 1]);
            let (to_left, to_right) = (bay - left.bay, right.bay - bay);
            let left_ready = select(to_right > problem.margin, left.ready, FAR);
            let right_ready = select(to_left > problem.margin, right.ready, FAR);

            // Case 2 waits for the first of them; in case 3 there is none.
            clock = clock.max(left_ready.min(right_ready));
            if clock == FAR {
                return Err(order.len() - step);
            }
            if let Some(awaited) = self.awaited.get(task) {
                clock = awaited.iter().map(|&other| self.end[other as usize]).fold(clock, Time::max);
            }

            // Rule 1 takes the nearer crane. On a tie, rules 2 to 5 spare the one on the next task's side.
            let tie_goes_right = order.get(step + 1).is_some_and(|&next| problem.bay[next as usize] <= bay);
            let prefers_right = to_right < to_left + i64::from(tie_goes_right);
            let goes_right = (left_ready > clock) | ((right_ready <= clock) & prefers_right);

            let start = clock + problem.travel * select(goes_right, to_right, to_left);
            let (chosen, end) = (slot + usize::from(goes_right), start + problem.duration[task]);
            cranes[chosen] = Crane { bay, ready: end };
            self.end[task] = end;
            makespan = makespan.max(end);
            assign(task, chosen - 1, start);
        }
        if ordered == order.len() { Ok(makespan) } else { Err(order.len() - ordered) }
    }
}

/// That of what [`Dispatch::run`] returns.
#[inline]
fn evaluation(problem: &Qcsp, outcome: Result<Time, usize>) -> Evaluation {
    match outcome {
        Ok(makespan) => Evaluation::feasible(problem.in_units(makespan)),
        Err(left) => Evaluation::infeasible(problem.in_units(problem.horizon) + left as f64),
    }
}

impl Decoder for PriorityRule {
    type Problem = Qcsp;
    type Genome = Permutation;
    type Workspace = Dispatch;

    fn genome(&self, problem: &Qcsp) -> Permutation {
        Permutation::identity(problem.tasks())
    }

    fn workspace(&self, problem: &Qcsp) -> Dispatch {
        let either_way = problem.exclusive.iter().flat_map(|&(one, other)| [(one, other), (other, one)]);
        let mut awaited = Vec::new();
        for (first, second) in problem.precedence.iter().copied().chain(either_way) {
            if (problem.bay[first] - problem.bay[second]).abs() > problem.margin {
                awaited.resize(problem.tasks(), Vec::new());
                awaited[second].push(first as u32);
            }
        }
        let mut cranes = vec![Crane { bay: FAR, ready: FAR }; problem.cranes() + 2];
        cranes[0].bay = -FAR;
        let links = problem.chains.links().collect();
        Dispatch { cranes, links, awaited, place: vec![0; problem.tasks()], end: vec![0; problem.tasks()] }
    }

    fn evaluate(&self, problem: &Qcsp, genome: &Permutation, workspace: &mut Dispatch) -> Evaluation {
        evaluation(problem, workspace.run(problem, genome, |_, _, _| {}))
    }

    fn measure(&self, problem: &Qcsp, genome: &Permutation, dispatch: &mut Dispatch, values: &mut [f64]) -> Evaluation {
        let mut finishes = [0; MOST_CRANES];
        let outcome =
            dispatch.run(problem, genome, |task, crane, start| finishes[crane] = start + problem.duration[task]);
        let times = [outcome.unwrap_or(0), finishes[..problem.cranes()].iter().sum()];
        values.copy_from_slice(&times.map(|time| problem.in_units(time)));
        evaluation(problem, outcome)
    }

    fn decode(&self, problem: &Qcsp, genome: &Permutation, workspace: &mut Dispatch) -> Schedule {
        let (mut cranes, mut starts) = (vec![0; problem.tasks()], vec![0; problem.tasks()]);
        let outcome =
            workspace.run(problem, genome, |task, crane, start| (cranes[task], starts[task]) = (crane, start));
        // An infeasible sequence has no schedule, and the checker refuses an empty one.
        outcome.map_or(Schedule { tasks: Vec::new() }, |_| problem.schedule(&cranes, &starts))
    }

    /// The rules choose the cranes, so most schedules from elsewhere have no sequence.
    fn encode(&self, problem: &Qcsp, schedule: &Schedule) -> Result<Permutation, String> {
        let (given, mut dispatch) = (Given::new(problem, schedule), self.workspace(problem));
        let retraced = retrace(problem, &given, |order| {
            let (mut steps, mut agrees) = (0, true);
            let _ = dispatch.run(problem, order, |task, crane, start| {
                agrees &= (crane, start) == (given.crane[task], given.start[task]);
                steps += usize::from(agrees);
            });
            steps
        });
        Ok(retraced.unwrap_or_else(|nearest| {
            let mut left = |order: &[u32]| dispatch.run(problem, order, |_, _, _| {}).err().unwrap_or(0);
            best_of(self, problem, mend(nearest, &mut left), [mend(given.order, &mut left)])
        }))
    }
}
