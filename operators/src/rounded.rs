use gantry_framework::Decoding;
use gantry_framework::prelude::*;
use gantry_framework::{IntegerInterval, Integers};
use serde_json::Value;

use crate::inner::{self, Inner};

/// Rounds a vector of reals to integers, so the algorithms for reals can drive any problem with integer genes.
///
/// Each real runs from 0 to 1, and each value of its integer has an equal share of that.
#[plugin("rounded", Decoder)]
pub struct Rounded {
    /// Decodes the integers.
    decoder: Plugin<dyn Decoding<Integers>>,
    /// Mends the integers first. The reals stay as they are.
    repair: Plugin<dyn Repair<Integers>>,
}

type Workspace = Option<Inner<Integers>>;

impl Rounded {
    fn rounded<'a>(
        &self,
        instance: &Instance,
        shares: &[f64],
        workspace: &'a mut Workspace,
    ) -> &'a mut Inner<Integers> {
        let inner = workspace.get_or_insert_with(|| Inner::new(&self.decoder, instance));
        inner.genome.bounded_mut().zip(shares).for_each(|((gene, bounds), &share)| *gene = value_at(share, bounds));
        inner.mend(&self.repair, instance)
    }
}

fn value_at(share: f64, bounds: IntegerInterval) -> i64 {
    let count = bounds.width() as f64 + 1.0;
    // A count beyond 2⁵³ may have been rounded down, and 1 must still give the greatest value.
    if share >= 1.0 { bounds.high } else { bounds.clamp(i128::from(bounds.low) + i128::from((share * count) as u64)) }
}

impl Decoder for Rounded {
    type Problem = Instance;
    type Genome = Reals;
    type Workspace = Workspace;

    fn genome(&self, instance: &Instance) -> Reals {
        Reals::new(self.decoder.model(instance).iter().map(|_| Interval { low: 0.0, high: 1.0 }))
    }

    fn evaluate(&self, instance: &Instance, genome: &Reals, workspace: &mut Workspace) -> Evaluation {
        self.rounded(instance, genome, workspace).evaluate()
    }

    fn sample(&self, instance: &Instance, genome: &Reals, seed: u64, workspace: &mut Workspace) -> Evaluation {
        self.rounded(instance, genome, workspace).sample(seed)
    }

    fn measure(
        &self,
        instance: &Instance,
        genome: &Reals,
        workspace: &mut Workspace,
        values: &mut [f64],
    ) -> Evaluation {
        self.rounded(instance, genome, workspace).measure(values)
    }

    fn decode(&self, instance: &Instance, genome: &Reals, workspace: &mut Workspace) -> Value {
        self.rounded(instance, genome, workspace).decode()
    }

    /// Each real lies in the middle of its value's share.
    fn encode(&self, instance: &Instance, solution: &Value) -> Result<Reals, String> {
        let (mut integers, mut shares) = (inner::encode(&self.decoder, instance, solution)?, self.genome(instance));
        for (share, (gene, bounds)) in shares.iter_mut().zip(integers.bounded_mut()) {
            *share = (gene.abs_diff(bounds.low) as f64 + 0.5) / (bounds.width() as f64 + 1.0);
        }
        Ok(shares)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_value_has_an_equal_share_and_the_ends_give_the_bounds() {
        for low in [0, -2, i64::MIN, i64::MAX - 4] {
            let at = |step: i64| value_at((step as f64 + 0.5) / 100.0, IntegerInterval { low, high: low + 4 });
            assert!((0..100).all(|step| at(step) == low + step / 20));
        }
        for (low, high) in [(3, 3), (-1, 1), (0, (1 << 60) + 1), (i64::MIN, i64::MAX)] {
            assert_eq!([0.0, 1.0].map(|share| value_at(share, IntegerInterval { low, high })), [low, high]);
        }
    }
}
