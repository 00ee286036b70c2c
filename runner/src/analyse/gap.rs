//! The relative gap, which puts the objectives of different instances on one scale.

use super::inexact::Inexact;

/// A reference smaller than this share of the results' spread counts as zero: dividing by it would only magnify noise.
const NEGLIGIBLE: f64 = 1e-3;
/// A run without a result is at least this many points of gap worse than the worst result.
const LEAST_PENALTY: f64 = 1.0;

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
        self.inexact_gap(objective).value
    }

    /// How far from the reference an objective with this `gap` lies, on the worse side.
    pub fn distance(&self, gap: f64) -> f64 {
        gap / 100.0 * self.unit.abs()
    }

    /// The objective that has this `gap`.
    pub fn objective(&self, gap: f64) -> f64 {
        self.reference + gap / 100.0 * self.unit
    }

    /// The objective that is worse than the reference by `distance`.
    pub(super) fn beyond(&self, distance: f64) -> f64 {
        (self.reference + distance.copysign(self.unit)).clamp(f64::MIN, f64::MAX)
    }

    pub(super) fn inexact_gap(&self, objective: f64) -> Inexact {
        Inexact::objective(objective).minus(Inexact::objective(self.reference)).over(self.unit).times(100.0)
    }

    /// The gap that a run without a result counts as: as far beyond the worst result as that is from the best.
    ///
    /// A variant that fails half its runs can then never lead one that fails none.
    pub(super) fn penalty(&self) -> Inexact {
        let (best, worst) = (self.inexact_gap(self.best), self.inexact_gap(self.worst));
        let spread = worst.minus(best);
        worst.plus(if spread.value > LEAST_PENALTY { spread } else { Inexact::exact(LEAST_PENALTY) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn gaps(maximise: bool, best_known: Option<f64>, objectives: [f64; 2]) -> [f64; 2] {
        let scale = Scale::new(maximise, best_known, objectives.into_iter()).unwrap();
        objectives.map(|objective| scale.gap(objective))
    }

    #[test]
    fn worse_is_always_positive() {
        assert_eq!(gaps(false, None, [200.0, 250.0]), [0.0, 25.0]);
        assert_eq!(gaps(true, None, [200.0, 150.0]), [0.0, 25.0]);
        assert_eq!(gaps(false, None, [-200.0, -150.0]), [0.0, 25.0]);
        assert_eq!(gaps(true, None, [-200.0, -250.0]), [0.0, 25.0]);
        assert_eq!(gaps(false, Some(200.0), [150.0, 250.0]), [-25.0, 25.0]);
    }

    #[test]
    fn a_reference_at_zero_gives_shares_of_the_spread() {
        assert_eq!(gaps(false, Some(0.0), [1.0, 4.0]), [25.0, 100.0]);
        assert_eq!(gaps(false, None, [1e-30, 4.0]), [0.0, 100.0]);
        assert_eq!(gaps(true, None, [0.0, 0.0]), [0.0, 0.0]);
    }

    #[test]
    fn the_penalty_is_beyond_the_worst_even_when_all_results_tie() {
        let penalty = |objectives: [f64; 2]| Scale::new(false, None, objectives.into_iter()).unwrap().penalty().value;
        assert_eq!((penalty([200.0, 250.0]), penalty([200.0, 200.0])), (50.0, 1.0));
    }
}
