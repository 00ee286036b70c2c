//! Changing the order of one crane's tasks, which is how it comes to turn round.

use std::ops::Range;

use gantry_framework::Rng;

use super::exchange::random_gap;
use super::fleet::Fleet;

/// The chance that a run of visits is reversed. Otherwise a piece of one visit moves.
const REVERSE: f64 = 0.3;

pub(super) fn reorder(fleet: &mut Fleet<'_>, crane: usize, rng: &mut Rng) {
    let problem = fleet.problem;
    let bay_of = |task: u32| problem.bay[task as usize];
    let route = fleet.edit(crane);
    if route.len() < 2 {
        return;
    }
    let picked = rng.below(route.len());
    let visit = visit_around(route, picked, bay_of);
    if rng.chance(REVERSE) {
        let other = visit_around(route, rng.below(route.len()), bay_of);
        let stretch = &mut route[visit.start.min(other.start)..visit.end.max(other.end)];
        stretch.reverse();
        stretch.chunk_by_mut(|&one, &other| bay_of(one) == bay_of(other)).for_each(<[u32]>::reverse);
        return;
    }
    let gap =
        if rng.chance(0.5) { past_next_visit(route, &visit, bay_of, rng) } else { random_gap(route, bay_of, rng) };
    // What moves to an earlier place is the visit's beginning, and to a later one its end, as Φ usually demands.
    let piece = match rng.below(8) {
        0 => picked..picked + 1,
        1..4 => visit,
        _ if gap <= picked => visit.start..picked + 1,
        _ => picked..visit.end,
    };
    if gap < piece.start {
        route[gap..piece.end].rotate_right(piece.len());
    } else if gap > piece.end {
        route[piece.start..gap].rotate_left(piece.len());
    }
}

fn visit_around(route: &[u32], position: usize, bay_of: impl Fn(u32) -> i64) -> Range<usize> {
    let same_bay = |&&task: &&u32| bay_of(task) == bay_of(route[position]);
    let (before, after) = route.split_at(position);
    position - before.iter().rev().take_while(same_bay).count()..position + after.iter().take_while(same_bay).count()
}

fn past_next_visit(route: &[u32], visit: &Range<usize>, bay_of: impl Fn(u32) -> i64, rng: &mut Rng) -> usize {
    if visit.start > 0 && (visit.end == route.len() || rng.chance(0.5)) {
        visit_around(route, visit.start - 1, bay_of).start
    } else {
        visit_around(route, visit.end.min(route.len() - 1), bay_of).end
    }
}
