//! What the operators' unit tests share.

use gantry_framework::prelude::*;
use gantry_framework::{IntegerInterval, Integers};

/// Genes written as digits, counted from 1 as in the textbooks.
pub fn genes(digits: &str) -> Vec<u32> {
    digits.bytes().map(|digit| u32::from(digit - b'1')).collect()
}

pub fn permutation(digits: &str) -> Permutation {
    genes(digits).try_into().unwrap()
}

pub fn bits(digits: &str) -> Vec<bool> {
    digits.bytes().map(|digit| digit == b'1').collect()
}

pub fn fitness(costs: &[f64]) -> Vec<Fitness> {
    costs.iter().map(|&cost| Fitness::new(cost).unwrap()).collect()
}

pub fn shuffled(len: usize, rng: &mut Rng) -> Permutation {
    let mut genome = Permutation::identity(len);
    genome.randomize(rng);
    genome
}

/// Two random parents of every small length, and of lengths around those at which a faster path ends.
pub fn for_many_parents(mut check: impl FnMut(&Permutation, &Permutation, &mut Rng)) {
    let mut rng = Rng::new(1);
    for len in (1..=70).chain([100, 127, 128, 129, 255, 256, 257, 600]) {
        for _ in 0..20 {
            check(&shuffled(len, &mut rng), &shuffled(len, &mut rng), &mut rng);
        }
    }
}

pub fn children<G: Genome>(crossover: &dyn Crossover<G>, parents: [&G; 2], rng: &mut Rng) -> [G; 2] {
    let mut children = parents.map(G::clone);
    crossover.cross(parents, children.each_mut(), &mut Scratch::default(), rng);
    children
}

/// Genes within -10 to 10.
pub fn reals(values: &[f64]) -> Reals {
    let mut genome = Reals::new(values.iter().map(|_| Interval { low: -10.0, high: 10.0 }));
    genome.copy_from_slice(values);
    genome
}

/// Many genes that all have one value and the same bounds.
pub fn integers(gene: i64, low: i64, high: i64) -> Integers {
    let mut genome = Integers::new(vec![IntegerInterval { low, high }; 40_000]);
    genome.fill(gene);
    genome
}

/// How often each value occurs among such genes, from the lower bound up.
pub fn tally(genome: &Integers) -> Vec<usize> {
    let bounds = genome.bounds()[0];
    let mut counts = vec![0; bounds.width() as usize + 1];
    genome.iter().for_each(|gene| counts[(gene - bounds.low) as usize] += 1);
    counts
}

pub fn mutated_tally(mutation: &dyn Mutation<Integers>, gene: i64, low: i64, high: i64) -> Vec<usize> {
    let mut genome = integers(gene, low, high);
    mutation.mutate(&mut genome, &mut Rng::new(1));
    tally(&genome)
}

/// Fails unless, from the same seed, both crossovers take each gene from the same parent.
#[track_caller]
pub fn assert_crosses_like(of_integers: &dyn Crossover<Integers>, of_bits: &dyn Crossover<Bits>) {
    for len in 0..70 {
        let (mut parents, seed) = ([kit::integers(len), kit::integers(len)], len as u64);
        parents.iter_mut().for_each(|parent| parent.bounded_mut().for_each(|(gene, bounds)| *gene = bounds.low));
        parents[1].iter_mut().for_each(|gene| *gene += 1);
        let marks = [false, true].map(|bit| Bits::from(vec![bit; len]));
        let expected = children(of_bits, marks.each_ref(), &mut Rng::new(seed))
            .map(|marks| Vec::from_iter((0..len).map(|at| parents[usize::from(marks[at])][at])));
        assert_eq!(
            children(of_integers, parents.each_ref(), &mut Rng::new(seed)).map(|child| child.to_vec()),
            expected
        );
    }
}

/// Fails unless each share is within five standard errors of its chance.
#[track_caller]
pub fn assert_shares(counts: &[usize], chances: &[f64]) {
    assert_eq!(counts.len(), chances.len());
    let total = counts.iter().sum::<usize>() as f64;
    for (&count, chance) in counts.iter().zip(chances) {
        let error = (chance * (1.0 - chance) / total).sqrt();
        assert!((count as f64 / total - chance).abs() <= 5.0 * error, "{counts:?} against {chances:?}");
    }
}

/// Fails unless `selection` chooses each place in proportion to its weight.
#[track_caller]
pub fn assert_frequencies(selection: &dyn Selection, costs: &[f64], weights: &[f64]) {
    let (mut chosen, mut counts) = (vec![0; 40_000], vec![0; costs.len()]);
    selection.select(&fitness(costs), &mut chosen, &mut Scratch::default(), &mut Rng::new(1));
    chosen.iter().for_each(|&place| counts[place] += 1);
    let total: f64 = weights.iter().sum();
    assert_shares(&counts, &weights.iter().map(|weight| weight / total).collect::<Vec<_>>());
}

/// The costs of the survivors, lowest first.
pub fn surviving(replacement: &dyn Replacement, parents: &[f64], offspring: &[f64]) -> Vec<f64> {
    let (fitness, mut survivors) = (fitness(&[parents, offspring].concat()), vec![0; parents.len()]);
    let distance = |one: usize, other: usize| (fitness[one].cost() - fitness[other].cost()).abs() / 100.0;
    let pool = Pool::new(&fitness, parents.len(), &distance);
    replacement.replace(&pool, &mut survivors, &mut Scratch::default(), &mut Rng::new(1));
    survivors.sort_by_key(|&place| fitness[place]);
    survivors.iter().map(|&place| fitness[place].cost()).collect()
}

/// Every genome that `mutation` makes of `1234…` in many tries, as sorted digits.
pub fn mutants(mutation: &dyn Mutation<Permutation>, len: usize) -> Vec<String> {
    let mut rng = Rng::new(1);
    let found = (0..2000).map(|_| {
        let mut genome = Permutation::identity(len);
        mutation.mutate(&mut genome, &mut rng);
        genome.iter().map(|gene| (gene + 1).to_string()).collect()
    });
    found.collect::<std::collections::BTreeSet<_>>().into_iter().collect()
}
