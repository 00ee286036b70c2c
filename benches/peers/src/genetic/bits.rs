//! Counting the ones among 1,000 bits, with uniform crossover and bit flip on every offspring.

use anyhow::Result;
use gantry_framework::{Bits, Rng, minimise};
use gantry_operators::crossover::Uniform;
use gantry_operators::mutation::BitFlip;
use genoxide::prelude as peer;
use serde_json::json;

use super::{Terms, for_each_site};
use crate::contest::Contest;

const BITS: usize = 1000;

type Words = [u64; BITS.div_ceil(64)];

pub fn contest(generations: usize) -> Result<Contest> {
    let terms = Terms { mutation_rate: 1.0, generations };
    let flip = || BitFlip::default().with_at_least_one(false);
    let one_by_one = |bits: &Bits| bits.iter().filter(|&&bit| bit).count() as f64;
    let contenders = vec![
        terms.gantry("Gantry", minimise(Bits::zeros(BITS), |bits| bits.count_ones() as f64), Uniform, flip()),
        terms.gantry("Gantry, counting bit by bit", minimise(Bits::zeros(BITS), one_by_one), Uniform, flip()),
        terms.genoxide(
            peer::Binary::new(BITS)?,
            |bits| bits.count_ones() as f64,
            peer::UniformCrossover::new(),
            peer::BitFlip::per_gene(1.0 / BITS as f64)?,
        ),
        terms.by_hand(random, |words| words.iter().map(|word| word.count_ones()).sum::<u32>().into(), cross, mutate),
    ];
    Ok(terms.contest(format!("{BITS} bits"), "ones", json!({ "name": "bits", "genes": BITS }), contenders))
}

fn random(rng: &mut Rng) -> Words {
    std::array::from_fn(|word| rng.bits() >> (64 * (word + 1)).saturating_sub(BITS))
}

fn cross([mother, father]: [&Words; 2], [first, second]: &mut [Words; 2], rng: &mut Rng) {
    for word in 0..mother.len() {
        let exchanged = (mother[word] ^ father[word]) & rng.bits();
        (first[word], second[word]) = (mother[word] ^ exchanged, father[word] ^ exchanged);
    }
}

fn mutate(words: &mut Words, rng: &mut Rng) {
    for_each_site(BITS, rng, |site, _| words[site / 64] ^= 1 << (site % 64));
}
