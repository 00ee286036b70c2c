//! Deciding whether one variant or level beats another, and how far that claim reaches.

use super::difference::Difference;
use super::inexact::tied_by_size;
use super::sheet::{Estimate, Resampled, Sheet};
use super::stats::{ALPHA, Interval, Test, deviation, holm, pairs_needed, sample_size, strict_wilcoxon};

/// Budgets that differ by more than this factor are called unequal.
pub(crate) const UNEQUAL_BUDGETS: f64 = 1.05;

/// One side of a comparison: a variant, or the variants that share a level.
#[derive(Clone, Debug)]
pub(crate) struct Group {
    pub sheet: Sheet,
    pub evaluations: Option<f64>,
}

/// What the runs show of a difference.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Evidence {
    /// Every pair of runs gave the same result.
    Tied,
    /// The runs do not show a difference. That is no proof that there is none.
    NotShown,
    /// More seeds on the same instances would show it again.
    OnTheseInstances,
    /// It holds with the instances as the sample, so other instances like them should show it too.
    AcrossInstances,
}

impl Evidence {
    /// Whether a difference is shown, on these instances or across them.
    pub fn is_shown(self) -> bool {
        matches!(self, Self::OnTheseInstances | Self::AcrossInstances)
    }
}

/// The comparison of a first group with a second.
#[derive(Clone, Debug)]
pub(crate) struct Contrast {
    /// How much lower the first group's mean gap is; `None` if they have no instance and seed in common.
    pub lead: Option<Estimate>,
    pub evidence: Evidence,
    /// The corrected p-value of the test across instances if that is what is shown, else of the test on these.
    pub p: f64,
    /// The instances on which the first group has the lower mean gap, and the higher.
    pub wins: usize,
    pub losses: usize,
    /// The first group's evaluations as a multiple of the second's, if they are unequal.
    pub budget_ratio: Option<f64>,
    /// The runs that the smaller group has on an instance; 0 for published figures.
    pub seeds: usize,
    pub needed: Needed,
}

/// About how large a study would show a difference of the observed size, if this one does not.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Needed {
    /// On the same instances.
    pub seeds: Option<f64>,
    /// With as many seeds, and for a claim across instances.
    pub instances: Option<f64>,
    /// The estimate goes by the means. If the ranks favour the other side, more runs may never show the difference.
    pub is_doubtful: bool,
}

impl Contrast {
    /// The same comparison from the second group's side.
    pub fn reversed(&self) -> Self {
        let flip = |lead: Estimate| Estimate {
            mean: 0.0 - lead.mean,
            interval: lead.interval.map(|range| Interval { low: 0.0 - range.high, high: 0.0 - range.low }),
            ..lead
        };
        let budget_ratio = self.budget_ratio.map(f64::recip);
        Self { lead: self.lead.map(flip), wins: self.losses, losses: self.wins, budget_ratio, ..*self }
    }
}

/// Comparisons that are corrected together.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Family {
    /// How many could have been made, had the results fallen otherwise.
    pub size: usize,
    /// How many families share α.
    pub sharing: usize,
}

impl Family {
    /// What the smallest p-value must reach.
    fn level(self) -> f64 {
        ALPHA / (self.size * self.sharing).max(1) as f64
    }

    /// The fewest pairs, of runs or of instance means, with which a difference can be shown.
    pub fn pairs_needed(self) -> usize {
        pairs_needed(self.level())
    }

    /// Compares each pair, leaving out the instances at `copies`, which would count the same runs twice.
    pub fn judge(self, pairs: &[(&Group, &Group)], copies: &[usize]) -> Vec<Contrast> {
        let difference = |&(first, second): &(&Group, &Group)| {
            let [first, second] = [first, second].map(|group| group.sheet.clone().without_instances(copies));
            Difference::new(&first, &second, self.pairs_needed())
        };
        let leads: Vec<_> = pairs.iter().map(difference).collect();
        let here: Vec<_> = leads.iter().map(|lead| lead.test.unwrap_or(Test { statistic: 0.0, p: 1.0 })).collect();
        let across: Vec<_> =
            leads.iter().map(|lead| strict_wilcoxon(&tied_by_size(&lead.of_means.instance_means()))).collect();
        let (here_p, across_p) = (self.correct(&here), self.correct(&across));

        let contrast = |at: usize| {
            let (lead, (first, second)) = (&leads[at], pairs[at]);
            // Ranks and means can point different ways. Then, or if the interval holds zero, nothing is claimed.
            let shown = |test: Test, p: f64, estimate: &Estimate| {
                let clear = estimate.interval.is_some_and(|range| range.low > 0.0 || range.high < 0.0);
                p <= ALPHA && clear && test.statistic.signum() == estimate.mean.signum()
            };
            let mut estimate = lead.estimate;
            let mut evidence = match &estimate {
                Some(_) if lead.is_tied => Evidence::Tied,
                Some(estimate) if shown(here[at], here_p[at], estimate) => Evidence::OnTheseInstances,
                _ => Evidence::NotShown,
            };
            if (evidence.is_shown() || lead.test.is_none())
                && let Some(wider) = lead.of_means.estimate(Resampled::Instances)
                && shown(across[at], across_p[at], &wider)
            {
                (evidence, estimate) = (Evidence::AcrossInstances, Some(wider));
            }
            let ratio = first.evaluations.zip(second.evaluations).map(|(first, second)| first / second);
            Contrast {
                lead: estimate,
                evidence,
                p: if evidence == Evidence::AcrossInstances || lead.test.is_none() { across_p[at] } else { here_p[at] },
                wins: lead.of_means.values().filter(|&lead| lead > 0.0).count(),
                losses: lead.of_means.values().filter(|&lead| lead < 0.0).count(),
                budget_ratio: ratio.filter(|ratio| ratio.max(ratio.recip()) > UNEQUAL_BUDGETS),
                seeds: lead.seeds,
                needed: if evidence == Evidence::NotShown { self.needed(lead) } else { Needed::default() },
            }
        };
        (0..pairs.len()).map(contrast).collect()
    }

    fn needed(self, lead: &Difference) -> Needed {
        let Some(mean) = lead.estimate.map(|lead| lead.mean).filter(|&mean| mean != 0.0) else {
            return Needed::default();
        };
        let size = |deviation| sample_size(mean, deviation, self.level()).max(self.pairs_needed() as f64);
        let of_means: Vec<_> = lead.of_means.values().collect();
        let (instances, seeds, runs) = (of_means.len() as f64, lead.seeds as f64, lead.deviation.map(size));
        // A claim across instances has to pass the test of the runs too.
        let across = deviation(&of_means).map(|deviation| size(deviation).max(runs.map_or(0.0, |runs| runs / seeds)));
        Needed {
            seeds: runs.map(|runs| (runs / instances).max(seeds + 1.0)),
            is_doubtful: lead.test.is_some_and(|test| test.statistic * mean < 0.0),
            instances: across.map(|across| across.max(instances + 1.0)),
        }
    }

    fn correct(self, tests: &[Test]) -> Vec<f64> {
        holm(&tests.iter().map(|test| test.p * self.sharing as f64).collect::<Vec<_>>(), self.size)
    }
}
