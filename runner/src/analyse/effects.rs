//! What each varied key does, alone and together with another.

use super::contrast::Group;
use super::inexact::{Inexact, tied};
use super::matching::Design;
use super::results::Results;
use super::sheet::{Estimate, Resampled};

/// Interactions are worked out among so many of the keys with the largest effects.
const INTERACTING_KEYS: usize = 8;

#[derive(Clone, Debug)]
pub(crate) struct KeyEffect<'a> {
    pub key: usize,
    /// The levels that can be compared, in order of first appearance: none, or at least two.
    pub levels: Vec<Level<'a>>,
    /// The levels that were never run with all else equal to the others.
    pub unmatched: Vec<&'a str>,
    /// The keys that only some of its levels have, over whose values those levels are averaged.
    pub averaged: Vec<usize>,
    /// Whether its levels were compared in several settings of the other keys, as in a grid.
    pub is_crossed: bool,
    /// Its share (0 to 1) of the variance within instances.
    pub share: Option<f64>,
}

#[derive(Clone, Debug)]
pub(crate) struct Level<'a> {
    pub name: &'a str,
    pub gap: Estimate,
    /// Its mean gap less the mean of all levels.
    pub effect: Estimate,
    pub group: Group,
}

impl KeyEffect<'_> {
    /// Positions in `levels`, from the lowest mean gap to the highest.
    pub fn best_first(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.levels.len()).collect();
        order.sort_by(|&a, &b| self.levels[a].gap.mean.total_cmp(&self.levels[b].gap.mean));
        order
    }
}

/// How far the effect of one key depends on the level of another.
#[derive(Clone, Debug)]
pub(crate) struct Interaction<'a> {
    pub keys: [usize; 2],
    pub levels: [Vec<&'a str>; 2],
    /// The mean gap for each level of the first key, then of the second.
    gaps: Vec<Vec<f64>>,
    /// The share (0 to 1) of the variance within instances that the two keys' own effects leave to their pairing.
    pub share: Option<f64>,
}

impl Interaction<'_> {
    /// The mean gap of level `own` of the key on `side` (0 or 1) with level `partner` of the other key.
    pub fn gap(&self, side: usize, own: usize, partner: usize) -> f64 {
        if side == 0 { self.gaps[own][partner] } else { self.gaps[partner][own] }
    }
}

pub(super) fn key_effect<'a>(results: &Results, design: &Design<'a>, key: usize) -> KeyEffect<'a> {
    let names = &design.levels[key];
    let measured = || {
        let matched = design.matched(&[key])?;
        let means = matched.means(results)?;
        let gaps = tied(&means.gaps()?);
        let level = |(at, combination): (usize, &Vec<usize>)| {
            let sheet = means.sheets[at].clone();
            Some(Level {
                name: names[combination[0]],
                gap: Estimate { mean: gaps[at], ..sheet.estimate(Resampled::Seeds)? },
                effect: sheet.minus(&means.overall).estimate(Resampled::Seeds)?,
                group: Group { sheet, evaluations: results.evaluations(&matched.variants_of(at)) },
            })
        };
        let levels: Vec<Level> = matched.combinations.iter().enumerate().map(level).collect::<Option<_>>()?;
        let unmatched = (0..names.len()).filter(|&level| matched.combinations.binary_search(&vec![level]).is_err());
        Some(KeyEffect {
            key,
            unmatched: unmatched.map(|level| names[level]).collect(),
            averaged: matched.averaged.clone(),
            is_crossed: matched.settings() > 1,
            share: means.share(levels.iter().map(|level| level.effect.mean)),
            levels,
        })
    };
    measured().unwrap_or_else(|| KeyEffect {
        key,
        levels: vec![],
        unmatched: names.clone(),
        averaged: vec![],
        is_crossed: false,
        share: None,
    })
}

/// The interactions of the pairs of keys that were fully crossed, largest first.
pub(super) fn interactions<'a>(results: &Results, design: &Design<'a>, effects: &[KeyEffect]) -> Vec<Interaction<'a>> {
    let larger_first = |a: Option<f64>, b: Option<f64>| b.unwrap_or(0.0).total_cmp(&a.unwrap_or(0.0));
    let mut keys: Vec<_> = effects.iter().filter(|effect| !effect.levels.is_empty()).collect();
    keys.sort_by(|a, b| larger_first(a.share, b.share));
    keys.truncate(INTERACTING_KEYS);
    keys.sort_by_key(|effect| effect.key);
    let pairs = keys.iter().enumerate().flat_map(|(at, a)| keys[at + 1..].iter().map(|b| [a.key, b.key]));
    let mut found: Vec<_> = pairs.filter_map(|keys| interaction(results, design, keys)).collect();
    found.sort_by(|a, b| larger_first(a.share, b.share));
    found
}

fn interaction<'a>(results: &Results, design: &Design<'a>, keys: [usize; 2]) -> Option<Interaction<'a>> {
    let matched = design.matched(&keys)?;
    let levels = [0, 1].map(|side| {
        let mut used: Vec<usize> = matched.combinations.iter().map(|combination| combination[side]).collect();
        used.sort_unstable();
        used.dedup();
        used.iter().map(|&level| design.levels[keys[side]][level]).collect::<Vec<_>>()
    });
    let (rows, columns) = (levels[0].len(), levels[1].len());
    if rows < 2 || columns < 2 || rows * columns != matched.combinations.len() {
        return None;
    }
    let means = matched.means(results)?;
    let cells = means.gaps()?;
    let of_row: Vec<_> = cells.chunks(columns).filter_map(|row| Inexact::mean(row.iter().copied())).collect();
    let of_column: Vec<_> =
        (0..columns).filter_map(|column| Inexact::mean(cells.chunks(columns).map(|row| row[column]))).collect();
    let overall = means.overall.mean()?;
    let left = |(at, gap): (usize, &Inexact)| {
        gap.plus(overall).minus(of_row[at / columns].plus(of_column[at % columns])).value
    };
    let gaps = tied(&cells).chunks(columns).map(<[f64]>::to_vec).collect();
    Some(Interaction { keys, levels, share: means.share(cells.iter().enumerate().map(left)), gaps })
}
