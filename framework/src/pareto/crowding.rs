use super::points::key;
use super::scores::Scores;

/// NSGA-II's crowding distance: the sum of the gaps between a point's two neighbours on each objective.
#[derive(Default)]
pub(crate) struct Crowding {
    distances: Vec<f64>,
    /// Positions in the front, by one objective.
    order: Vec<usize>,
    keys: Vec<u128>,
}

impl Crowding {
    /// That of each place in `front`, which is sorted as [`Layers`](super::Layers) leaves it. The ends have infinity.
    pub fn of(&mut self, scores: &Scores, front: &[usize]) -> &[f64] {
        let Self { distances, order, keys } = self;
        distances.clear();
        distances.resize(front.len(), 0.0);
        order.clear();
        order.extend(0..front.len());
        for axis in 0..scores.objectives() {
            // Halved, so that no difference overflows.
            let cost = |position: usize| scores.costs(front[position])[axis] / 2.0;
            match (axis, scores.objectives()) {
                (0, _) => {}
                (_, 2) => order.reverse(),
                _ => {
                    keys.clear();
                    keys.extend((0..front.len()).map(|position| key(cost(position)) << 64 | position as u128));
                    keys.sort_unstable();
                    order.iter_mut().zip(&*keys).for_each(|(position, &key)| *position = key as u64 as usize);
                }
            }
            let (first, last) = (order[0], order[front.len() - 1]);
            let range = cost(last) - cost(first);
            if range > 0.0 {
                order.array_windows().for_each(|&[low, at, high]| distances[at] += (cost(high) - cost(low)) / range);
            }
            if range > 0.0 || axis == 0 {
                (distances[first], distances[last]) = (f64::INFINITY, f64::INFINITY);
            }
        }
        distances
    }
}
