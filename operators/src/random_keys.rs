use gantry_framework::Decoding;
use gantry_framework::prelude::*;
use serde_json::Value;

use crate::inner::{self, Inner};

/// Random keys (Bean, 1994): sorts a vector of reals into a permutation, so real operators can drive any
/// permutation problem.
///
/// Each item has a key from 0 to 1, and lower keys go first; of equal keys, the lower item.
#[plugin("random-keys", Decoder)]
pub struct RandomKeys {
    /// Decodes the permutation.
    decoder: Plugin<dyn Decoding<Permutation>>,
    /// Mends the permutation first. The keys stay as they are.
    repair: Plugin<dyn Repair<Permutation>>,
}

/// The inner decoder at work, and the buffer for sorting.
pub struct Sorter {
    inner: Inner<Permutation>,
    keys: Vec<(f64, u32)>,
}

impl RandomKeys {
    fn sorted<'a>(
        &self,
        instance: &Instance,
        keys: &[f64],
        workspace: &'a mut Option<Sorter>,
    ) -> &'a mut Inner<Permutation> {
        let sorter =
            workspace.get_or_insert_with(|| Sorter { inner: Inner::new(&self.decoder, instance), keys: Vec::new() });
        sort(keys, &mut sorter.keys, &mut sorter.inner.genome);
        sorter.inner.mend(&self.repair, instance)
    }
}

fn sort(keys: &[f64], pairs: &mut Vec<(f64, u32)>, order: &mut [u32]) {
    pairs.clear();
    pairs.extend(keys.iter().copied().zip(0..));
    // Numbers from 0 up, without a sign, are in the order of their bits.
    pairs.sort_unstable_by_key(|&(key, item)| u128::from(key.abs().to_bits()) << 32 | u128::from(item));
    order.iter_mut().zip(pairs).for_each(|(gene, (_, item))| *gene = *item);
}

impl Decoder for RandomKeys {
    type Problem = Instance;
    type Genome = Reals;
    type Workspace = Option<Sorter>;

    fn genome(&self, instance: &Instance) -> Reals {
        Reals::new(vec![Interval { low: 0.0, high: 1.0 }; self.decoder.model(instance).len()])
    }

    fn evaluate(&self, instance: &Instance, genome: &Reals, workspace: &mut Option<Sorter>) -> Evaluation {
        self.sorted(instance, genome, workspace).evaluate()
    }

    fn sample(&self, instance: &Instance, genome: &Reals, seed: u64, workspace: &mut Option<Sorter>) -> Evaluation {
        self.sorted(instance, genome, workspace).sample(seed)
    }

    fn measure(
        &self,
        instance: &Instance,
        genome: &Reals,
        sorter: &mut Option<Sorter>,
        values: &mut [f64],
    ) -> Evaluation {
        self.sorted(instance, genome, sorter).measure(values)
    }

    fn decode(&self, instance: &Instance, genome: &Reals, workspace: &mut Option<Sorter>) -> Value {
        self.sorted(instance, genome, workspace).decode()
    }

    /// The keys are evenly spaced, which leaves each as much room as it can have.
    fn encode(&self, instance: &Instance, solution: &Value) -> Result<Reals, String> {
        let order = inner::encode(&self.decoder, instance, solution)?;
        let mut keys = self.genome(instance);
        for (place, &item) in order.iter().enumerate() {
            keys[item as usize] = (place as f64 + 0.5) / order.len() as f64;
        }
        Ok(keys)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::genes;

    #[test]
    fn lower_keys_go_first_and_equal_keys_by_item() {
        let mut order = [0; 5];
        sort(&[0.46, 0.91, 0.33, 0.75, 0.51], &mut Vec::new(), &mut order);
        assert_eq!(order[..], genes("31542"));
        sort(&[1.0, 0.0, 1.0, -0.0, 0.0], &mut Vec::new(), &mut order);
        assert_eq!(order[..], genes("24513"));
    }
}
