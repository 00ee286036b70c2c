//! Holds: a task waits for one on another crane although it could start. With them, routes can give any schedule.

use gantry_framework::Rng;

use crate::qcsp::model::{Qcsp, Time, place};
use crate::qcsp::search::timetable::Timetable;

/// How far back in a timetable's sequence the cause of a wait is looked for.
const LOOK_BACK: usize = 256;

/// A task, and one that starts soon after it on another crane, mostly a neighbour.
pub(super) fn draw(
    problem: &Qcsp,
    routes: &[Vec<u32>],
    crane_of: &[u32],
    end: &[Time],
    rng: &mut Rng,
) -> Option<(u32, u32)> {
    let start_of = |task: usize| end[task] - problem.duration[task];
    let task = rng.below(problem.tasks());
    let crane = crane_of[task] as usize;
    let neighbour = if rng.chance(0.5) { crane + 1 } else { crane.wrapping_sub(1) };
    let other_crane = if rng.chance(0.8) { neighbour } else { rng.below(problem.cranes()) };
    let route = routes.get(other_crane).filter(|_| other_crane != crane)?;
    let later = route.partition_point(|&other| start_of(other as usize) < start_of(task));
    Some((task as u32, *route.get(later + rng.bits().trailing_zeros() as usize)?))
}

/// Each task that waited for another crane's, with that task. As holds, they reproduce the timetable.
pub(super) fn of_timetable(problem: &Qcsp, timetable: &Timetable) -> impl Iterator<Item = (u32, u32)> {
    let place_of = move |task: usize| place(problem, timetable.crane[task], problem.bay[task]);
    let waited_for = move |task: usize, other: usize| {
        let gap = timetable.start[task] - timetable.start[other] - problem.duration[other];
        let side = (timetable.crane[other] as i64 - timetable.crane[task] as i64).signum();
        let overlap = side * (place_of(task) - place_of(other));
        (overlap > 0 && gap == problem.travel * overlap)
            || (gap == 0 && problem.network().exclusive_with(task).any(|partner| partner == other))
    };
    timetable.sequence.iter().enumerate().filter_map(move |(position, &task)| {
        let mut earlier = timetable.sequence[..position].iter().rev().take(LOOK_BACK);
        Some((task, *earlier.find(|&&other| waited_for(task as usize, other as usize))?))
    })
}
