//! Decoders, which only say what point a genome is. The search sends that to the workers.

mod layout;
mod real_genes;

use gantry_framework::__private::refuse;
use gantry_framework::prelude::*;
use gantry_framework::{Integers, Mixed};

use super::model::{Domain, External, Part, Point};
use layout::Layout;

/// Defines a decoder that puts each variable in the part that `$part` gives, and refuses it if that is none.
macro_rules! decoder {
    ($(#[$doc:meta])* $name:literal, $type:ident, $genome:ty, $part:expr, $narrow:expr, $split:expr) => {
        $(#[$doc])*
        #[plugin($name, Decoder)]
        pub(super) struct $type;

        impl Decoder for $type {
            type Problem = External;
            type Genome = $genome;
            type Workspace = Layout;

            fn genome(&self, problem: &External) -> $genome {
                $narrow(self.workspace(problem).model(problem))
            }

            fn workspace(&self, problem: &External) -> Layout {
                let part: fn(&External, &Domain) -> Option<Part> = $part;
                let parts = problem.variables.iter().map(|variable| {
                    let name = &variable.name;
                    let unfit = || format!("cannot hold the variable `{name}`; `mixed` and `reals` hold any");
                    part(problem, &variable.domain).unwrap_or_else(|| refuse($name, unfit()))
                });
                Layout::new(problem, &Vec::from_iter(parts))
            }

            fn evaluate(&self, _: &External, _: &$genome, _: &mut Layout) -> Evaluation {
                refuse($name, "leaves its evaluations to the workers; call `Search::evaluate`".to_owned())
            }

            fn decode(&self, problem: &External, genome: &$genome, layout: &mut Layout) -> Point {
                let split: fn(&$genome) -> layout::Genes<'_> = $split;
                layout.point(problem, split(genome))
            }

            fn encode(&self, problem: &External, point: &Point) -> Result<$genome, String> {
                let genome = self.workspace(problem).genome(problem, point);
                genome.map($narrow).ok_or_else(|| "a value is outside its variable's limits".to_owned())
            }
        }
    };
}

decoder!(
    /// Searches each variable in its own kind of genes. An integer of more than eight values is a rounded real.
    "mixed", AsMixed, Mixed,
    |_, domain| Some(domain.part()),
    std::convert::identity,
    |genome| (&genome.reals, &genome.integers, &genome.permutations)
);

decoder!(
    /// Searches any variables as reals: integers and choices are rounded, and a permutation has random keys.
    "reals", AsReals, Reals,
    |_, _| Some(Part::Reals),
    |genome: Mixed| genome.reals,
    |genome| (genome, &[], &[])
);

decoder!(
    /// Searches integers and choices as integers.
    "integers", AsIntegers, Integers,
    |_, domain| domain.numbering().map(|_| Part::Integers),
    |genome: Mixed| genome.integers,
    |genome| (&[], genome, &[])
);

decoder!(
    /// Searches the one variable, which is a permutation.
    "permutation", AsPermutation, Permutation,
    |problem, domain| Some(domain.part()).filter(|&part| part == Part::Permutations && problem.variables.len() == 1),
    |mut genome: Mixed| genome.permutations.pop().unwrap_or_else(|| Permutation::identity(0)),
    |genome| (&[], &[], std::slice::from_ref(genome))
);
