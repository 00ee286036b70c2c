//! Finding the variants that differ in given keys and in nothing else.
//!
//! A plain mean over all variants with a level would credit that level with whatever it happened to be tried with.
//! So levels are only compared within a *setting*, one choice for all the other keys, and only over the settings in
//! which every level was run. In a full grid that is all of them; one factor at a time, it is the baseline alone.

use std::collections::{BTreeMap, HashMap};

use super::inexact::Inexact;
use super::results::Results;
use super::sheet::Sheet;
use super::stats::mean;

/// The variants that share a setting, by their combination of levels.
type Setting = BTreeMap<Vec<usize>, Vec<usize>>;

/// The levels of the started variants, numbered in order of first appearance.
pub(super) struct Design<'a> {
    /// For each key, its levels.
    pub levels: Vec<Vec<&'a str>>,
    /// For each started variant, its number and its level of each key.
    variants: Vec<(usize, Vec<Option<usize>>)>,
}

/// Variants that can be compared fairly.
pub(super) struct Matched {
    /// The combinations of levels, ascending. There are at least two.
    pub combinations: Vec<Vec<usize>>,
    /// The keys that only some levels have, and that vary within one.
    pub averaged: Vec<usize>,
    /// For each combination and setting, the variants: several if they differ in keys that only this level has.
    variants: Vec<Vec<Vec<usize>>>,
}

impl<'a> Design<'a> {
    pub fn new(results: &Results<'a>) -> Self {
        let study = results.study;
        let mut levels = vec![Vec::new(); study.keys.len()];
        let mut numbers = HashMap::new();
        let mut number = |variant: usize, key: usize| {
            let level = study.variants[variant].levels.get(key)?.as_deref()?;
            Some(*numbers.entry((key, level)).or_insert_with(|| {
                levels[key].push(level);
                levels[key].len() - 1
            }))
        };
        let variants = results.started.iter().map(|&v| (v, (0..study.keys.len()).map(|key| number(v, key)).collect()));
        Self { variants: variants.collect(), levels }
    }

    /// The largest set of combinations of `keys` that were run in one setting, with every setting that has them all.
    pub fn matched(&self, keys: &[usize]) -> Option<Matched> {
        let nested: Vec<_> = keys.iter().map(|&key| self.nested_in(key)).collect();
        let others: Vec<usize> = (0..self.levels.len())
            .filter(|other| !keys.contains(other) && !nested.iter().any(|nested| nested[*other]))
            .collect();
        let mut settings: BTreeMap<Vec<Option<usize>>, Setting> = BTreeMap::new();
        for (variant, levels) in &self.variants {
            if let Some(combination) = keys.iter().map(|&key| levels[key]).collect() {
                let setting = others.iter().map(|&other| levels[other]).collect();
                settings.entry(setting).or_default().entry(combination).or_default().push(*variant);
            }
        }
        let fullest =
            settings.values().rev().max_by_key(|setting| setting.len()).filter(|setting| setting.len() > 1)?;
        let full: Vec<_> = settings.values().filter(|setting| setting.keys().eq(fullest.keys())).collect();
        let level =
            |variant: usize, key: usize| self.variants[self.variants.partition_point(|at| at.0 < variant)].1[key];
        let varies = |&key: &usize| {
            let mut cells = full.iter().flat_map(|setting| setting.values());
            cells.any(|alike| alike.iter().any(|&variant| level(variant, key) != level(alike[0], key)))
        };
        Some(Matched {
            averaged: (0..self.levels.len()).filter(|key| !others.contains(key)).filter(varies).collect(),
            combinations: fullest.keys().cloned().collect(),
            variants: fullest.keys().map(|at| full.iter().map(|setting| setting[at].clone()).collect()).collect(),
        })
    }

    /// For each key, whether it applies to some levels of `key` only, as a tournament's size does to the selection.
    fn nested_in(&self, key: usize) -> Vec<bool> {
        let mut applies = vec![vec![false; self.levels[key].len()]; self.levels.len()];
        let mut always = vec![vec![true; self.levels[key].len()]; self.levels.len()];
        for (_, levels) in &self.variants {
            let Some(level) = levels[key] else { continue };
            for (other, value) in levels.iter().enumerate() {
                applies[other][level] |= value.is_some();
                always[other][level] &= value.is_some();
            }
        }
        // A key that comes and goes within one level hangs on something else.
        applies.iter().zip(&always).map(|(applies, always)| applies == always && applies.contains(&false)).collect()
    }
}

impl Matched {
    pub fn settings(&self) -> usize {
        self.variants[0].len()
    }

    pub fn variants_of(&self, combination: usize) -> Vec<usize> {
        self.variants[combination].concat()
    }

    /// The gaps of one combination in each setting.
    fn by_setting(&self, results: &Results, combination: usize) -> impl Iterator<Item = Sheet> {
        self.variants[combination].iter().filter_map(|alike| Sheet::average(alike.iter().map(|&v| results.sheet(v))))
    }

    /// The mean gaps of the combinations, on the instances and seeds that all have finished.
    pub fn means(&self, results: &Results) -> Option<Means> {
        let combinations = 0..self.combinations.len();
        let sheets: Vec<_> =
            combinations.clone().map(|at| Sheet::average(self.by_setting(results, at))).collect::<Option<_>>()?;
        let overall = Sheet::average(sheets.iter().cloned())?;
        let mean_square = |sheet: Sheet| sheet.where_filled(&overall).residuals(&overall).mean_square();
        let squares = combinations.flat_map(|at| self.by_setting(results, at)).filter_map(mean_square);
        let variance = mean(squares)?;
        Some(Means { sheets: sheets.iter().map(|sheet| sheet.where_filled(&overall)).collect(), overall, variance })
    }
}

pub(super) struct Means {
    /// For each combination, its gaps averaged over the settings.
    pub sheets: Vec<Sheet>,
    /// The mean of `sheets`.
    pub overall: Sheet,
    /// The variance of the matched runs' gaps about their instance's mean.
    variance: f64,
}

impl Means {
    /// The mean gap of each combination.
    pub fn gaps(&self) -> Option<Vec<Inexact>> {
        self.sheets.iter().map(Sheet::mean).collect()
    }

    /// The share of the variance that is due to `effects`, one for each combination; `None` if nothing varies.
    pub fn share(&self, effects: impl Iterator<Item = f64>) -> Option<f64> {
        let explained = mean(effects.map(|effect| effect * effect))?;
        (self.variance > 0.0).then(|| (explained / self.variance).min(1.0))
    }
}
