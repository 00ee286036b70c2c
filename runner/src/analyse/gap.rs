//! The relative gap, which puts the objectives of different instances on one scale.

/// A reference smaller than this share of the results' spread counts as zero: dividing by it would only magnify noise.
const NEGLIGIBLE: f64 = 1e-3;

/// Turns one instance's objectives into gaps in percent, where lower is always better.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scale {
    /// The best known value, or else the best result.
    pub reference: f64,
    pub best: f64,
    pub worst: f64,
    /// The reference is zero or next to it, so gaps are shares of the distance to the farthest result.
    pub by_spread: bool,
    /// The change of objective that makes a gap of 100%; negative when maximising.
    unit: f64,
}

impl Scale {
    /// `None` if there are no `objectives`.
    pub fn new(maximise: bool, best_known: Option<f64>, objectives: impl Iterator<Item = f64>) -> Option<Self> {
        let (low, high) = objectives.map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))?;
        let (best, worst) = if maximise { (high, low) } else { (low, high) };
        let reference = best_known.filter(|value| value.is_finite()).unwrap_or(best);
        let spread = (worst - reference).abs().max((best - reference).abs()).min(f64::MAX);
        let by_spread = reference.abs() <= NEGLIGIBLE * spread;
        let size = if by_spread { spread } else { reference.abs() };
        let size = if size > 0.0 { size } else { 1.0 };
        Some(Self { reference, best, worst, by_spread, unit: if maximise { -size } else { size } })
    }

    /// Negative for an objective that beats the reference.
    pub fn gap(&self, objective: f64) -> f64 {
        // Adding zero turns -0 into 0.
        (objective - self.reference).clamp(f64::MIN, f64::MAX) / self.unit * 100.0 + 0.0
    }
}
