//! The runs of a study arranged by variant, instance and seed, with the gap of each.

use std::collections::HashSet;

use super::data::{Dataset, Instance, Origin, Outcome, Run};
use super::gap::Scale;
use super::inexact::Inexact;
use super::sheet::Sheet;
use super::stats::{mean, sorted};

pub(crate) struct Results<'a> {
    pub study: &'a Dataset,
    /// For each instance; `None` where no run has a result.
    pub scales: Vec<Option<Scale>>,
    /// The variants with a finished run.
    pub started: Vec<usize>,
    /// The instances that variants are compared on: some run solved them, and every started variant has run them.
    pub compared: Vec<usize>,
    /// The positions in `compared` of instances whose content is that of an earlier one.
    pub copies: Vec<usize>,
    /// How many seeds have a finished run. Where seeds pair nothing, the most runs of one variant on one instance.
    pub seeds: usize,
    /// The finished runs by variant, then instance, then ascending seed.
    slots: Vec<Option<&'a Run>>,
}

impl<'a> Results<'a> {
    pub fn new(study: &'a Dataset) -> Self {
        let finished = || study.runs.iter().filter(|run| run.outcome != Outcome::Pending);
        let is_paired = |run: &&Run| matches!(study.variants[run.variant].origin, Origin::Study(_));
        let mut seeds: Vec<u64> = finished().filter(is_paired).map(|run| run.seed).collect();
        seeds.sort_unstable();
        seeds.dedup();
        let mut unpaired: Vec<&Run> = finished().filter(|run| !is_paired(run)).collect();
        unpaired.sort_unstable_by_key(|run| (run.variant, run.instance, run.seed));
        let cells = || unpaired.chunk_by(|a, b| (a.variant, a.instance) == (b.variant, b.instance));
        let width = cells().map(<[_]>::len).fold(seeds.len(), usize::max);

        let (variants, instances) = (0..study.variants.len(), 0..study.instances.len());
        let mut slots = vec![None; variants.len() * instances.len() * width];
        let by_seed = finished().filter(is_paired).map(|run| (seeds.partition_point(|&seed| seed < run.seed), run));
        for (place, run) in by_seed.chain(cells().flat_map(|runs| runs.iter().copied().enumerate())) {
            slots[(run.variant * instances.len() + run.instance) * width + place] = Some(run);
        }

        let mut results =
            Self { study, scales: vec![], started: vec![], compared: vec![], copies: vec![], seeds: width, slots };
        let scale = |instance: usize| {
            let objectives = variants.clone().flat_map(|variant| results.runs(variant, instance)).filter_map(objective);
            Scale::new(study.maximise, study.instances[instance].best_known, objectives)
        };
        results.scales = instances.clone().map(scale).collect();
        results.started = variants.filter(|&v| instances.clone().any(|i| results.has_run(v, i))).collect();
        results.compared = instances
            .filter(|&i| results.scales[i].is_some() && results.started.iter().all(|&v| results.has_run(v, i)))
            .collect();
        let mut seen = HashSet::new();
        let is_copy = |&at: &usize| {
            let Instance { hash, label, .. } = &study.instances[results.compared[at]];
            !hash.is_empty() && !seen.insert((hash, label))
        };
        results.copies = (0..results.compared.len()).filter(is_copy).collect();
        results
    }

    fn slots(&self, variant: usize, instance: usize) -> &[Option<&'a Run>] {
        &self.slots[(variant * self.study.instances.len() + instance) * self.seeds..][..self.seeds]
    }

    pub fn has_run(&self, variant: usize, instance: usize) -> bool {
        self.runs(variant, instance).next().is_some()
    }

    /// The finished runs, by ascending seed.
    pub fn runs(&self, variant: usize, instance: usize) -> impl Iterator<Item = &'a Run> {
        self.slots(variant, instance).iter().copied().flatten()
    }

    /// The finished runs on the compared instances, each with its instance's scale.
    pub fn compared_runs(&self, variant: usize) -> impl Iterator<Item = (&'a Run, &Scale)> {
        let runs = self.compared.iter().flat_map(move |&instance| self.runs(variant, instance));
        runs.filter_map(|run| Some((run, self.scales[run.instance].as_ref()?)))
    }

    /// The objectives of the solved runs, ascending.
    pub fn objectives(&self, variant: usize, instance: usize) -> Vec<f64> {
        sorted(self.runs(variant, instance).filter_map(objective))
    }

    /// The objectives of the finished runs, ascending, for a rank test: a run without one is worse than any other.
    pub(super) fn sample(&self, variant: usize, instance: usize) -> Vec<Inexact> {
        let worst = if self.study.maximise { f64::NEG_INFINITY } else { f64::INFINITY };
        let objectives = sorted(self.runs(variant, instance).map(|run| objective(run).unwrap_or(worst)));
        objectives.into_iter().map(Inexact::objective).collect()
    }

    /// The mean gap of the finished runs, those without a result at the penalty.
    pub fn mean_gap(&self, variant: usize, instance: usize) -> Option<f64> {
        let scale = self.scales[instance].as_ref()?;
        let objectives = self.objectives(variant, instance);
        let runs = self.runs(variant, instance).count();
        let unsolved = (runs > 0).then(|| (runs - objectives.len()) as f64 / runs as f64)?;
        // The gap of the mean, because equal means of whole numbers then tie exactly.
        let solved_gap = mean(objectives).map_or(0.0, |objective| scale.gap(objective));
        Some(solved_gap * (1.0 - unsolved) + scale.penalty().value * unsolved)
    }

    /// The same as a number that ties with those which only rounding sets apart.
    pub(super) fn inexact_gap(&self, variant: usize, instance: usize) -> Option<Inexact> {
        let scale = self.scales[instance].as_ref()?;
        Inexact::mean(self.runs(variant, instance).map(|run| penalised_gap(run, scale)))
    }

    /// The best objective of the solved runs.
    pub fn best(&self, variant: usize, instance: usize) -> Option<f64> {
        let better = if self.study.maximise { f64::max } else { f64::min };
        self.runs(variant, instance).filter_map(objective).reduce(better)
    }

    pub fn has_several_runs(&self, variant: usize, instance: usize) -> bool {
        self.runs(variant, instance).nth(1).is_some()
    }

    /// The compared instances whose reference is about zero.
    pub fn near_zero(&self) -> impl Iterator<Item = usize> {
        self.compared.iter().copied().filter(|&at| self.scales[at].is_some_and(|scale| scale.by_spread))
    }

    /// The compared instances that are no copy of another.
    pub fn distinct(&self) -> impl Iterator<Item = usize> {
        let places = self.compared.iter().enumerate();
        places.filter(|(at, _)| self.copies.binary_search(at).is_err()).map(|(_, &instance)| instance)
    }

    /// The gap of each run of `variant` on the compared instances.
    pub fn sheet(&self, variant: usize) -> Sheet {
        let gaps = self.compared.iter().flat_map(|&instance| {
            let scale = self.scales[instance].as_ref();
            self.slots(variant, instance).iter().map(move |&run| Some(penalised_gap(run?, scale?)))
        });
        Sheet::new(self.seeds, gaps).of(self.study.variants[variant].origin)
    }

    /// The mean evaluations that `variants` spent on a run, as a geometric mean over the compared instances.
    pub fn evaluations(&self, variants: &[usize]) -> Option<f64> {
        if variants.iter().any(|&variant| self.study.variants[variant].lacks_evaluations) {
            return None;
        }
        let on_instance = |&instance: &usize| {
            let runs = variants.iter().flat_map(|&variant| self.runs(variant, instance));
            let searches = runs.filter(|run| !matches!(run.outcome, Outcome::Failed(_)));
            mean(searches.map(|run| run.evaluations.max(1) as f64)).map(f64::ln)
        };
        // Leaving an instance out would make the budgets of different variants incomparable.
        mean(self.compared.iter().map(on_instance).collect::<Option<Vec<_>>>()?).map(f64::exp)
    }
}

pub(crate) fn objective(run: &Run) -> Option<f64> {
    if let Outcome::Solved(objective) = run.outcome { Some(objective) } else { None }
}

fn penalised_gap(run: &Run, scale: &Scale) -> Inexact {
    objective(run).map_or_else(|| scale.penalty(), |objective| scale.inexact_gap(objective))
}
