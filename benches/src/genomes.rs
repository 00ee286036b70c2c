//! One call of a crossover, a mutation, a repair or a decoder. The genome grows with the scale.

use std::hint::black_box;

use gantry_framework::prelude::*;
use gantry_framework::{Decoding, Entry, catalogue, load};
use serde_json::json;

use crate::instances::instance;
use crate::{Case, INPUTS, Work, cycling, is_timed, plugin};

pub(crate) fn cases<G: Genome>() -> Vec<Case> {
    let cases = entries::<G>().filter(|entry| entry.name != "none" && !entry.keeps_state).filter_map(|entry| {
        let work: fn(&Entry, usize) -> Work = match entry.kind {
            "crossover" => crossing::<G>,
            "mutation" => mutating::<G>,
            "repair" => repairing::<G>,
            "decoder" => decoding::<G>,
            _ => return None,
        };
        Some(Case::of(entry, move |scale| work(entry, scale)))
    });
    cases.collect()
}

fn entries<G: Genome>() -> impl Iterator<Item = &'static Entry> {
    catalogue().iter().copied().filter(|entry| entry.encoding == Some(G::ENCODING) && is_timed(entry))
}

/// Random genomes for `problem`, or for the last problem by name that has this encoding.
fn genomes<G: Genome>(problem: Option<&str>, scale: usize) -> (Instance, Vec<G>) {
    let decoders = entries::<G>().filter(|entry| entry.kind == "decoder");
    let served = decoders.filter_map(|entry| Some((entry.problem?, entry)));
    let (problem, decoder) =
        served.filter(|(served, _)| problem.is_none_or(|problem| problem == *served)).last().expect("a decoder fits");
    let instance = instance(problem, scale);
    let genomes = random(&plugin::<dyn Decoding<G>>(decoder).model(&instance));
    (instance, genomes)
}

fn random<G: Genome>(model: &G) -> Vec<G> {
    let (mut genomes, mut rng) = (vec![model.clone(); INPUTS], Rng::new(1));
    genomes.iter_mut().for_each(|genome| genome.randomize(&mut rng));
    genomes
}

fn crossing<G: Genome>(entry: &Entry, scale: usize) -> Work {
    let (crossover, (_, parents)) = (plugin::<dyn Crossover<G>>(entry), genomes::<G>(None, scale));
    let (mut children, mut scratch, mut rng) =
        ([parents[0].clone(), parents[0].clone()], Scratch::default(), Rng::new(2));
    cycling(move |input| {
        let parents = [&parents[input], &parents[rng.below(INPUTS)]];
        crossover.cross(parents, black_box(children.each_mut()), &mut scratch, &mut rng);
    })
}

fn mutating<G: Genome>(entry: &Entry, scale: usize) -> Work {
    let (mutation, (_, mut genomes)) = (plugin::<dyn Mutation<G>>(entry), genomes::<G>(None, scale));
    let mut rng = Rng::new(2);
    cycling(move |input| mutation.mutate(black_box(&mut genomes[input]), &mut rng))
}

/// The time includes a copy, as each call needs a genome that is still broken.
fn repairing<G: Genome>(entry: &Entry, scale: usize) -> Work {
    let (repair, (instance, broken)) = (plugin::<dyn Repair<G>>(entry), genomes::<G>(entry.problem, scale));
    let (mut genome, mut scratch, mut rng) = (broken[0].clone(), Scratch::default(), Rng::new(2));
    cycling(move |input| {
        genome.clone_from(&broken[input]);
        repair.repair(&instance, black_box(&mut genome), &mut scratch, &mut rng);
    })
}

/// Genomes are repaired first, as in a search. A decoder that wraps another is timed on digits or on tours.
fn decoding<G: Genome>(entry: &Entry, scale: usize) -> Work {
    let (problem, inner) = if entry.name == "rounded" { ("digits", "sum") } else { ("tsp", "tour") };
    let decoder: Plugin<dyn Decoding<G>> = match entry.problem {
        Some(_) => plugin(entry),
        None => load(&json!({ "type": entry.name, "decoder": inner })).expect("it wraps that decoder"),
    };
    let instance = instance(entry.problem.unwrap_or(problem), scale);
    let mut genomes = random(&decoder.model(&instance));
    if let Some(repair) =
        entries::<G>().find(|other| other.kind == "repair" && other.is_default && other.problem == entry.problem)
    {
        let (repair, mut scratch, mut rng) = (plugin::<dyn Repair<G>>(repair), Scratch::default(), Rng::new(2));
        genomes.iter_mut().for_each(|genome| repair.repair(&instance, genome, &mut scratch, &mut rng));
    }
    let mut evaluator = decoder.evaluator(&instance);
    cycling(move |input| _ = black_box(evaluator.evaluate(&genomes[input])))
}
