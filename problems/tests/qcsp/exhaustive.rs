//! The optimum of a tiny vessel by trying every order and every choice of cranes. It shares no code with the search.

use gantry_problems::qcsp::{Qcsp, Time};

#[derive(Clone, Copy)]
struct Stay {
    task: Option<usize>,
    crane: usize,
    bay: i64,
    start: Time,
    end: Time,
}

pub fn optimum(problem: &Qcsp) -> f64 {
    let origins = problem.first_bays().iter().zip(problem.ready_times()).enumerate();
    let mut stays = Vec::from_iter(origins.map(|(crane, (&bay, &end))| Stay { task: None, crane, bay, start: 0, end }));
    let mut best = Time::MAX;
    extend(problem, &mut stays, 0, &mut best);
    problem.in_units(best)
}

fn extend(problem: &Qcsp, stays: &mut Vec<Stay>, makespan: Time, best: &mut Time) {
    let done = |stays: &[Stay], task| stays.iter().any(|stay| stay.task == Some(task));
    if stays.len() == problem.cranes() + problem.tasks() {
        *best = makespan.min(*best);
    }
    for task in 0..problem.tasks() {
        if done(stays, task) || problem.precedence().iter().any(|&(first, then)| then == task && !done(stays, first)) {
            continue;
        }
        for crane in 0..problem.cranes() {
            let start = stays.iter().map(|stay| earliest_after(problem, stay, task, crane)).max().unwrap();
            let end = start + problem.durations()[task];
            // Some best schedule lists its tasks in the order of their starts.
            if end.max(makespan) < *best && start >= stays.last().unwrap().start {
                stays.push(Stay { task: Some(task), crane, bay: problem.task_bays()[task], start, end });
                extend(problem, stays, end.max(makespan), best);
                stays.pop();
            }
        }
    }
}

fn earliest_after(problem: &Qcsp, stay: &Stay, task: usize, crane: usize) -> Time {
    let mut pair = [(stay.crane as i64, stay.bay), (crane as i64, problem.task_bays()[task])];
    pair.sort();
    let overlap = pair[0].1 - pair[1].1 + (problem.margin() + 1) * (pair[1].0 - pair[0].0);
    let ordered = stay.task.is_some_and(|other| {
        problem.precedence().contains(&(other, task))
            || problem.exclusive().contains(&(other.min(task), other.max(task)))
    });
    match () {
        () if stay.crane == crane || overlap > 0 => stay.end + problem.travel() * overlap.abs(),
        () if ordered => stay.end,
        () => 0,
    }
}
