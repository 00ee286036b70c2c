use gantry_framework::prelude::*;

/// Whole arithmetic crossover (Michalewicz, 1992): the children are weighted means of the parents.
///
/// One weight, drawn from 0 to 1, serves every gene, so the children lie on the line between the parents.
#[plugin("arithmetic", Crossover<Reals>)]
pub struct Arithmetic;

impl Crossover<Reals> for Arithmetic {
    fn cross(&self, [mother, father]: [&Reals; 2], [first, second]: [&mut Reals; 2], _: &mut Scratch, rng: &mut Rng) {
        let weight = rng.unit();
        breed(mother, father, weight, first);
        breed(father, mother, weight, second);
    }
}

fn breed(from: &[f64], towards: &[f64], weight: f64, child: &mut Reals) {
    for (((gene, bounds), from), towards) in child.bounded_mut().zip(from).zip(towards) {
        // Rounding may overshoot a bound.
        *gene = bounds.clamp(from + weight * (towards - from));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::reals;

    #[test]
    fn a_worked_example() {
        let mut child = reals(&[0.0; 3]);
        breed(&[0.0, 8.0, -3.0], &[4.0, 0.0, -3.0], 0.25, &mut child);
        assert_eq!(child[..], [1.0, 6.0, -3.0]);
    }
}
