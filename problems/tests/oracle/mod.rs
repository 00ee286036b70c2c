//! The paper's repair and decoder, written step by step as it describes them, with no thought for speed.
//!
//! The tests hold the built-in plugins equal to these, and the benchmarks measure against them.

use gantry_framework::prelude::*;
use gantry_problems::qcsp::{Qcsp, Schedule, Time};

/// The plain form of `precedence-swap`.
#[plugin("literal-swap", Repair<Permutation>)]
pub struct LiteralSwap;

impl Repair<Permutation, Qcsp> for LiteralSwap {
    fn repair(&self, problem: &Qcsp, genome: &mut Permutation, _: &mut Scratch, _: &mut Rng) {
        loop {
            let mut swapped = false;
            for &(first, second) in problem.precedence() {
                let place = |task: usize| genome.iter().position(|&gene| gene as usize == task).unwrap();
                let (one, other) = (place(first), place(second));
                if one > other {
                    genome.swap(one, other);
                    swapped = true;
                }
            }
            if !swapped {
                return;
            }
        }
    }
}

/// The plain form of `priority-rule`.
#[plugin("literal-rule", Decoder)]
pub struct LiteralRule;

impl Decoder for LiteralRule {
    type Problem = Qcsp;
    type Genome = Permutation;
    type Workspace = ();

    fn genome(&self, problem: &Qcsp) -> Permutation {
        Permutation::identity(problem.tasks())
    }

    fn evaluate(&self, problem: &Qcsp, genome: &Permutation, (): &mut ()) -> Evaluation {
        let quay = dispatch(problem, genome, |_| {});
        match quay.end.iter().filter(|end| end.is_none()).count() {
            0 => Evaluation::feasible(problem.in_units(quay.end.into_iter().flatten().max().unwrap())),
            left => Evaluation::infeasible(problem.in_units(problem.horizon()) + left as f64),
        }
    }

    fn decode(&self, problem: &Qcsp, genome: &Permutation, (): &mut ()) -> Schedule {
        let quay = dispatch(problem, genome, |_| {});
        problem.schedule(&quay.crane, &quay.start)
    }
}

/// The state of the procedure. Its first three fields are the columns of Table II.
pub struct Quay {
    pub ready: Vec<Time>,
    pub location: Vec<i64>,
    pub checking_time: Time,
    crane: Vec<usize>,
    start: Vec<Time>,
    end: Vec<Option<Time>>,
}

impl Quay {
    /// Step 1: the checking time rises to `at_least` and to the first ready time, and idle cranes wait for it.
    fn advance(&mut self, at_least: Time) {
        self.checking_time = at_least.max(*self.ready.iter().min().unwrap());
        for ready in &mut self.ready {
            *ready = self.checking_time.max(*ready);
        }
    }

    /// Step 2: whether `crane` can stand at `bay` without crossing another crane or coming too near.
    fn can_handle(&self, problem: &Qcsp, crane: usize, bay: i64) -> bool {
        let gap = |other: usize| if other < crane { bay - self.location[other] } else { self.location[other] - bay };
        (0..problem.cranes()).all(|other| other == crane || gap(other) > problem.margin())
    }

    /// Step 2: whether a task that `task` must follow, or must not overlap, is still under way.
    fn must_wait(&self, problem: &Qcsp, task: usize) -> bool {
        let busy = |other: usize| self.end[other].is_some_and(|end| end > self.checking_time);
        problem.precedence().iter().any(|&(first, second)| second == task && busy(first))
            || problem.exclusive().iter().any(|&(a, b)| (a == task && busy(b)) || (b == task && busy(a)))
    }

    /// Step 3: the priority rules, among cranes from left to right.
    fn choose(&self, cranes: &[usize], bay: i64, next_bay: Option<i64>) -> usize {
        let distance = |crane: usize| (self.location[crane] - bay).abs();
        let least = cranes.iter().map(|&crane| distance(crane)).min().unwrap();
        let closest: Vec<usize> = cranes.iter().copied().filter(|&crane| distance(crane) == least).collect();
        match (closest.as_slice(), next_bay) {
            (&[only], _) => only,                                                     // rule 1
            (&[lower, higher], Some(next)) if next >= self.location[higher] => lower, // rule 2
            (&[lower, higher], Some(next)) if next <= self.location[lower] => higher, // rule 3
            (&[lower, _], Some(next)) if next > bay => lower,                         // rule 4
            (&[_, higher], Some(_)) => higher,                                        // rule 5
            _ => closest[0],                                                          // the last task has no next one
        }
    }
}

/// Runs the procedure until it ends or is stuck, showing `row` the state after each iteration.
pub fn dispatch(problem: &Qcsp, sequence: &[u32], mut row: impl FnMut(&Quay)) -> Quay {
    let mut quay = Quay {
        ready: problem.ready_times().to_vec(),
        location: problem.first_bays().to_vec(),
        checking_time: 0,
        crane: vec![0; problem.tasks()],
        start: vec![0; problem.tasks()],
        end: vec![None; problem.tasks()],
    };
    quay.advance(0);
    row(&quay);
    let mut done = 0;
    while done < sequence.len() {
        let task = sequence[done] as usize;
        let bay = problem.task_bays()[task];
        let able: Vec<usize> = (0..problem.cranes()).filter(|&crane| quay.can_handle(problem, crane, bay)).collect();
        let too_early = problem.precedence().iter().any(|&(first, second)| second == task && quay.end[first].is_none());
        if able.is_empty() || too_early {
            break; // case 3
        }
        let available: Vec<usize> = able.into_iter().filter(|&crane| quay.ready[crane] <= quay.checking_time).collect();
        if available.is_empty() || quay.must_wait(problem, task) {
            // Case 2.
            let next = quay.ready.iter().copied().filter(|&ready| ready > quay.checking_time).min().unwrap();
            quay.advance(next);
        } else {
            // Case 1.
            let next_bay = sequence.get(done + 1).map(|&next| problem.task_bays()[next as usize]);
            let crane = quay.choose(&available, bay, next_bay);
            quay.crane[task] = crane;
            quay.start[task] = quay.ready[crane] + problem.travel() * (bay - quay.location[crane]).abs();
            quay.ready[crane] = quay.start[task] + problem.durations()[task];
            quay.end[task] = Some(quay.ready[crane]);
            quay.location[crane] = bay;
            quay.advance(quay.checking_time);
            done += 1;
        }
        row(&quay);
    }
    quay
}
