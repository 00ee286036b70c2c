//! Races on made-up costs, whose best settings are known.

use std::collections::HashSet;

use gantry_framework::Rng;

use super::point::{self, Dimension, Point};
use super::{Cost, Race, Referee, Task, Terms};

/// The true cost of a point, or `None` if it is invalid.
type Truth = fn(&[f64]) -> Option<f64>;

struct Field {
    truth: Truth,
    noise: f64,
    /// Each candidate's coordinates and runs.
    candidates: Vec<(Vec<f64>, Vec<Task>)>,
}

impl Referee for Field {
    fn prune(&self, _: &mut Point) {}

    fn admit(&mut self, point: &Point) -> Option<Point> {
        let at: Vec<_> = point.iter().flatten().copied().collect();
        (self.truth)(&at).filter(|_| self.candidates.iter().all(|(known, _)| *known != at))?;
        self.candidates.push((at, Vec::new()));
        Some(point.clone())
    }

    fn enter(&mut self, candidate: usize, tasks: &[Task]) -> bool {
        self.candidates[candidate].1.extend(tasks);
        true
    }
}

impl Field {
    /// Each instance has a scale and an offset of its own, which dwarf the effect of any key.
    fn costs(&self, candidate: usize) -> Vec<Cost> {
        let (at, tasks) = &self.candidates[candidate];
        let cost = |&(instance, seed): &Task| {
            let luck = Rng::new(seed ^ (candidate as u64) << 32).normal();
            Cost::Ended(10_f64.powi(instance as i32 % 4) * (50.0 + (self.truth)(at).unwrap() + self.noise * luck))
        };
        tasks.iter().map(cost).collect()
    }

    fn tasks(&self) -> impl Iterator<Item = &Task> {
        self.candidates.iter().flat_map(|(_, tasks)| tasks)
    }

    fn winner(&self, race: &Race) -> &[f64] {
        &self.candidates[race.standings()[0]].0
    }
}

/// It starts from the point whose coordinates are all 0, and runs to its end.
fn race(dimensions: &[Dimension], truth: Truth, noise: f64, runs: usize, seed: u64) -> (Race, Field) {
    let mut field = Field { truth, noise, candidates: vec![(vec![0.0; dimensions.len()], Vec::new())] };
    let mut race = Race::new(Terms {
        dimensions: dimensions.to_vec(),
        start: vec![Some(0.0); dimensions.len()],
        outside: false,
        runs,
        seed,
        instances: (0..8).collect(),
        reserved_seeds: vec![1, 2, 3],
    });
    while race.next_round(&mut field) {
        race.take(|candidate| field.costs(candidate));
    }
    (race, field)
}

/// The last key has no effect.
fn bowl(at: &[f64]) -> Option<f64> {
    Some(12.0 * (at[0] - 0.7).powi(2) + 4.0 * (at[1] - 0.2).powi(2) + if at[2] == 3.0 { 0.0 } else { 0.8 })
}

fn bowl_space() -> [Dimension; 4] {
    [Dimension::Smooth, Dimension::Smooth, Dimension::Choice(5), Dimension::Smooth]
}

#[test]
fn it_ends_far_nearer_the_best_settings_than_random_search_with_the_same_runs() {
    let (mut raced, mut sampled) = (0.0, 0.0);
    for seed in 0..6 {
        let (race, field) = race(&bowl_space(), bowl, 0.4, 240, seed);
        assert_eq!(field.tasks().count(), 240);
        raced += bowl(field.winner(&race)).unwrap() / 6.0;
        // Random search is even told the true costs.
        let mut rng = Rng::new(seed);
        let points = (0..240 / 5).map(|_| Vec::from_iter(point::random(&bowl_space(), &mut rng).into_iter().flatten()));
        sampled += points.filter_map(|at| bowl(&at)).fold(f64::MAX, f64::min) / 6.0;
    }
    assert!(raced < 0.1 && raced < sampled / 3.0, "{raced} against {sampled}");
}

#[test]
fn sweeps_find_the_keys_that_matter_and_their_good_values() {
    let (race, _) = race(&bowl_space(), bowl, 0.2, 300, 1);
    let sweeps = race.sweeps(race.standings()[0], |_| {}, |_| true);
    let best = |key| {
        let scores = &sweeps.iter().find(|sweep| sweep.key == key).unwrap().scores;
        scores.iter().min_by(|one, other| one.1.total_cmp(&other.1)).unwrap().0
    };
    assert_eq!((sweeps[0].key, sweeps[3].key), (0, 3));
    assert!(
        sweeps[3].importance < 0.02 && (sweeps.iter().map(|sweep| sweep.importance).sum::<f64>() - 1.0).abs() < 1e-9
    );
    assert!((best(0) - 0.7).abs() < 0.11 && (best(1) - 0.2).abs() < 0.11 && best(2) == 3.0);
}

#[test]
fn a_clear_race_of_few_candidates_ends_early_and_a_close_one_goes_on() {
    let levels: Truth = |at| Some([3.0, 1.0, 0.0, 1.1][at[0] as usize]);
    let (clear, field) = race(&[Dimension::Choice(4)], levels, 0.05, 600, 1);
    assert_eq!((field.winner(&clear), field.candidates.len()), (&[2.0][..], 4));
    assert!(field.tasks().count() < 60, "{}", field.tasks().count());

    let close: Truth = |at| Some([9.0, 0.3, 0.0, 9.0][at[0] as usize]);
    let (mut hopeless, mut rival) = (0, 0);
    for seed in 0..10 {
        let (race, field) = race(&[Dimension::Choice(4)], close, 1.0, 600, seed);
        let runs = |level: f64| field.candidates.iter().find(|(at, _)| at[0] == level).unwrap().1.len();
        assert_eq!(field.winner(&race), [2.0]);
        (hopeless, rival) = (hopeless + runs(3.0), rival + runs(1.0));
    }
    assert!(hopeless < 120 && rival > 600, "{hopeless} and {rival}");
}

#[test]
fn invalid_points_cost_no_run() {
    let corner: Truth = |at| (at[0] + at[1] < 0.4).then(|| -at[0]);
    let (race, field) = race(&[Dimension::Smooth, Dimension::Smooth], corner, 0.02, 150, 1);
    assert_eq!(field.tasks().count(), 150);
    assert!(field.winner(&race)[0] > 0.33, "{:?}", field.winner(&race));
}

#[test]
fn the_start_wins_if_nothing_is_better() {
    let needle: Truth = |at| Some(if at.iter().all(|&at| at == 0.0) { 0.0 } else { 3.0 });
    let space = [Dimension::Choice(6), Dimension::Choice(6), Dimension::Choice(6), Dimension::Smooth];
    assert!((0..4).all(|seed| race(&space, needle, 0.3, 150, seed).0.standings()[0] == 0));
}

#[test]
fn no_candidate_has_a_seed_twice_and_ties_break_nothing() {
    let (race, field) = race(&bowl_space(), |_| Some(0.0), 0.0, 100, 1);
    for (number, (_, tasks)) in field.candidates.iter().enumerate() {
        assert_eq!(HashSet::<_>::from_iter(tasks.iter().map(|(_, seed)| seed)).len(), tasks.len());
        assert!(race.score(number).is_finite());
    }
    assert!(race.sweeps(0, |_| {}, |_| true).iter().all(|sweep| sweep.importance < 0.01));
}
