//! What a typical run reaches, with two objectives (Fonseca and Fleming, 1996).

use gantry_framework::pareto::Points;

/// The corners of the region that at least half of so many `runs` dominate. `fronts` are the costs of those with one.
pub(crate) fn median(fronts: &[Points], runs: usize) -> Points {
    let numbered = fronts.iter().enumerate().flat_map(|(run, front)| front.iter().map(move |point| (point, run)));
    let mut points = Vec::from_iter(numbered);
    points.sort_by(|(one, _), (other, _)| one[0].total_cmp(&other[0]));
    let (mut lowest, mut ranked) = (vec![f64::INFINITY; runs], Vec::new());
    let corners = points.into_iter().map(|(point, run)| {
        lowest[run] = lowest[run].min(point[1]);
        ranked.clone_from(&lowest);
        [point[0], *ranked.select_nth_unstable_by(runs.div_ceil(2) - 1, f64::total_cmp).1]
    });
    Points::from_iter(corners.filter(|corner| corner[1].is_finite())).front()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// moocore 0.3.2 gives these for `eaf(points, sets, percentiles=[50])`.
    #[test]
    fn it_is_moocores_median_attainment_surface() {
        let fronts: [&[[f64; 2]]; 4] = [
            &[[1.0, 8.0], [4.0, 4.0]],
            &[[2.0, 6.0], [6.0, 1.0]],
            &[[3.0, 7.0], [5.0, 2.0]],
            &[[1.0, 9.0], [7.0, 0.0]],
        ];
        let fronts = fronts.map(Points::from_iter);
        let of_three = Points::from_iter([[2.0, 8.0], [3.0, 7.0], [4.0, 6.0], [5.0, 4.0], [6.0, 2.0]]);
        assert_eq!(median(&fronts[..3], 3), of_three);
        let of_four = [[1.0, 9.0], [2.0, 8.0], [3.0, 7.0], [4.0, 6.0], [5.0, 4.0], [6.0, 2.0], [7.0, 1.0]];
        assert_eq!(median(&fronts, 4), Points::from_iter(of_four));
        assert!(median(&fronts[..1], 3).is_empty());
    }
}
