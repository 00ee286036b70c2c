use super::points::Points;

/// IGD+ (Ishibuchi, Masuda, Tanigaki and Nojima, 2015): the mean distance from a point of `best` to the region that
/// `points` dominate. Lower is better. It is infinite without `points`, and NaN without `best`.
pub fn igd_plus(points: &Points, best: &Points) -> f64 {
    let distance = |target: &[f64]| {
        let shortfall = |(own, target): (&f64, &f64)| (own - target).max(0.0);
        let square = |point: &[f64]| point.iter().zip(target).map(shortfall).map(|gap| gap * gap).sum();
        points.iter().map(square).fold(f64::INFINITY, f64::min).sqrt()
    };
    best.iter().map(distance).sum::<f64>() / best.len() as f64
}
