use gantry_framework::prelude::*;

/// Where a gene goes that a move would take beyond a bound.
#[parameters]
#[non_exhaustive]
pub enum OutOfBounds {
    /// To a random place between the move's origin and the bound.
    Bounce,
    /// Halfway from the move's origin to the bound.
    Midpoint,
    /// Onto the bound.
    Clamp,
    /// To a random place in its whole range.
    Random,
}

impl OutOfBounds {
    /// Where a move from `origin` to `goal` ends.
    #[inline]
    pub(super) fn land(self, origin: f64, goal: f64, bounds: Interval, rng: &mut Rng) -> f64 {
        let bound = bounds.clamp(goal);
        if bound == goal {
            return goal;
        }
        bounds.clamp(match self {
            Self::Bounce => bound + rng.unit() * (origin - bound),
            Self::Midpoint => origin.midpoint(bound),
            Self::Clamp => bound,
            Self::Random => bounds.low + rng.unit() * bounds.width(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_rule_lands_where_it_says_and_leaves_other_moves_alone() {
        let (bounds, mut rng) = (Interval { low: -10.0, high: 10.0 }, Rng::new(1));
        let rules = [
            (OutOfBounds::Bounce, [6.0, 10.0]),
            (OutOfBounds::Midpoint, [8.0, 8.0]),
            (OutOfBounds::Clamp, [10.0, 10.0]),
            (OutOfBounds::Random, [-10.0, 10.0]),
        ];
        for (rule, extremes) in rules {
            assert_eq!(rule.land(6.0, -10.0, bounds, &mut rng), -10.0);
            for side in [1.0, -1.0] {
                let ends: Vec<_> =
                    (0..500).map(|_| side * rule.land(side * 6.0, side * 11.0, bounds, &mut rng)).collect();
                assert_eq!(
                    [f64::min, f64::max].map(|pick| ends.iter().copied().reduce(pick).unwrap().round()),
                    extremes
                );
            }
        }
    }
}
