//! Where each variable lies in a mixed genome. The other genomes are one part of that.

use gantry_framework::{Integers, Mixed, Permutation, Reals};
use serde_json::{Map, Value};

use super::real_genes;
use crate::external::model::{External, Part, Point, Variable, whole};

/// The reals, the integers and the permutations.
pub(super) type Genes<'a> = (&'a [f64], &'a [i64], &'a [Permutation]);

#[derive(Default)]
pub struct Layout {
    /// For each variable, its part and its first place in that.
    places: Vec<(Part, usize)>,
}

impl Layout {
    pub(super) fn new(problem: &External, parts: &[Part]) -> Self {
        let mut taken = [0; 3];
        let place = |(variable, &part): (&Variable, &Part)| {
            let length = if part == Part::Reals { variable.domain.genes() } else { 1 };
            taken[part as usize] += length;
            (part, taken[part as usize] - length)
        };
        Self { places: problem.variables.iter().zip(parts).map(place).collect() }
    }

    pub(super) fn model(&self, problem: &External) -> Mixed {
        let domains = |part| {
            let own = problem.variables.iter().zip(&self.places).filter(move |(_, place)| place.0 == part);
            own.map(|(variable, _)| &variable.domain)
        };
        Mixed::new(
            Reals::new(domains(Part::Reals).flat_map(|domain| vec![real_genes::bounds(domain); domain.genes()])),
            Integers::new(domains(Part::Integers).filter_map(|domain| domain.numbering())),
            domains(Part::Permutations).map(|domain| Permutation::identity(domain.genes())),
        )
    }

    pub(super) fn point(&self, problem: &External, (reals, integers, permutations): Genes<'_>) -> Point {
        let mut x = Map::with_capacity(self.places.len());
        for (variable, &(part, place)) in problem.variables.iter().zip(&self.places) {
            let value = match part {
                Part::Reals => real_genes::value(&variable.domain, &reals[place..][..variable.domain.genes()]),
                Part::Integers => variable.domain.numbered(integers[place]),
                Part::Permutations => permutations[place].iter().map(|item| item + 1).collect(),
            };
            x.insert(variable.name.clone(), value);
        }
        Point { x }
    }

    /// The genome of a point that has passed the check.
    pub(super) fn genome(&self, problem: &External, point: &Point) -> Option<Mixed> {
        let mut genome = self.model(problem);
        for (variable, &(part, place)) in problem.variables.iter().zip(&self.places) {
            let (domain, value): (_, &Value) = (&variable.domain, point.x.get(&variable.name)?);
            match part {
                Part::Reals => real_genes::encode(domain, value, &mut genome.reals[place..][..domain.genes()])?,
                Part::Integers => genome.integers[place] = domain.number_of(value)?,
                Part::Permutations => {
                    for (gene, item) in genome.permutations[place].iter_mut().zip(value.as_array()?) {
                        *gene = u32::try_from(whole(item)?).ok()?.checked_sub(1)?;
                    }
                }
            }
        }
        Some(genome)
    }
}
