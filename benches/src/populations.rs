//! One call of a selection or a replacement. The population grows with the scale.

use std::hint::black_box;

use gantry_framework::catalogue;
use gantry_framework::prelude::*;

use crate::{Case, INPUTS, POPULATION, Work, cycling, plugin};

pub(crate) fn cases() -> Vec<Case> {
    let cases = catalogue().iter().filter_map(|&entry| match entry.kind {
        "selection" => Some(Case::of(entry, move |scale| selecting(plugin(entry), POPULATION * scale))),
        "replacement" => Some(Case::of(entry, move |scale| replacing(plugin(entry), POPULATION * scale))),
        _ => None,
    });
    cases.collect()
}

fn populations(size: usize, rng: &mut Rng) -> Vec<Vec<Fitness>> {
    (0..INPUTS).map(|_| (0..size).filter_map(|_| Fitness::new(rng.unit())).collect()).collect()
}

fn selecting(selection: Plugin<dyn Selection>, size: usize) -> Work {
    let (mut rng, mut scratch, mut chosen) = (Rng::new(1), Scratch::default(), vec![0; size]);
    let populations = populations(size, &mut rng);
    cycling(move |input| selection.select(&populations[input], black_box(&mut chosen), &mut scratch, &mut rng))
}

/// A distance costs next to nothing here; in a search it takes a pass over two genomes.
fn replacing(replacement: Plugin<dyn Replacement>, parents: usize) -> Work {
    let (mut rng, mut scratch, mut survivors) = (Rng::new(1), Scratch::default(), vec![0; parents]);
    let pools = populations(2 * parents, &mut rng);
    cycling(move |input| {
        let fitness = &pools[input];
        let distance = |one: usize, other: usize| (fitness[one].cost() - fitness[other].cost()).abs();
        replacement.replace(&Pool::new(fitness, parents, &distance), black_box(&mut survivors), &mut scratch, &mut rng);
    })
}
