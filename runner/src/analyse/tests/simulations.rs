//! Identical variants are called different no more often than α, and real differences are found.

use crate::analyse::contrast::Contrast;
use crate::analyse::data::{AblationPath, AblationStep, Dataset, Origin};
use crate::analyse::stats::{ALPHA, friedman, mann_whitney, wilcoxon};
use crate::analyse::synthetic::{Noise, ablation, has, numbered_grid};
use crate::analyse::{Analysis, best_candidate, pairwise};

/// How the results of a search may be spread.
const SPREADS: [fn(&mut Noise) -> f64; 3] = [
    |noise| noise.normal(),
    // Now and then a run is far off.
    |noise| (1.5 * noise.normal()).exp(),
    // Whole numbers, mostly the optimum.
    |noise| (-noise.unit().ln()).floor(),
];

/// Fails if `alarm` goes off more often than a rate of α explains, allowing two standard errors.
#[track_caller]
fn assert_rare(trials: usize, mut alarm: impl FnMut(usize) -> bool) {
    let rate = (0..trials).filter(|&trial| alarm(trial)).count() as f64 / trials as f64;
    assert!(
        rate <= ALPHA + 2.0 * (ALPHA * (1.0 - ALPHA) / trials as f64).sqrt(),
        "false alarms in {rate} of the trials"
    );
}

/// Runs variants that differ only by chance. Those with the same seed share the luck of their start.
fn run_identical(study: Dataset, instances: usize, seeds: u64, trial: usize) -> Dataset {
    let (mut noise, spread) = (Noise::new(trial as u64), SPREADS[trial % SPREADS.len()]);
    let starts: Vec<f64> = (0..seeds).map(|_| spread(&mut noise) * (trial % 2) as f64).collect();
    study.run(instances, seeds, |_, at, seed| {
        110.0 + (starts[seed as usize - 1] + spread(&mut noise)) * (1 + at % 3) as f64
    })
}

fn claims_anything(analysis: &Analysis) -> bool {
    let variants = 0..analysis.study.variants.len();
    let mut of_variants =
        variants.clone().flat_map(|a| variants.clone().filter_map(move |b| analysis.findings.between(a, b)));
    of_variants.any(|contrast| contrast.evidence.is_shown())
        || analysis.findings.levels.iter().any(|finding| finding.contrast.evidence.is_shown())
}

#[test]
fn each_test_keeps_its_level() {
    let mut noise = Noise::new(1);
    for (spread, size) in SPREADS.into_iter().flat_map(|spread| [5, 10, 30].map(|size| (spread, size))) {
        let mut sample = |size| (0..size).map(|_| spread(&mut noise)).collect::<Vec<_>>();
        assert_rare(2000, |_| mann_whitney(&sample(size), &sample(size)).p <= ALPHA);
        assert_rare(2000, |_| {
            wilcoxon(&sample(size).iter().zip(sample(size)).map(|(a, b)| a - b).collect::<Vec<_>>()).p <= ALPHA
        });
        assert_rare(2000, |_| friedman(4, (0..size).map(|_| sample(4))).test.unwrap().p <= ALPHA);
    }
}

#[test]
fn holm_keeps_the_level_of_each_scope() {
    let (mut on_instance, mut across) = (Vec::new(), Vec::new());
    for trial in 0..300 {
        let study = run_identical(numbered_grid(&[5]), 15, 8, trial);
        let analysis = Analysis::new(&study);
        let alarm = |tests: &[pairwise::PairTest]| tests.iter().any(|pair| pair.p_holm <= ALPHA);
        on_instance.push(alarm(&pairwise::on_instance(&analysis.results, &analysis.ranking, 0)));
        across.push(alarm(&analysis.across_instances));
    }
    assert_rare(300, |trial| on_instance[trial]);
    assert_rare(300, |trial| across[trial]);
}

#[test]
fn verdicts_on_two_variants_keep_the_level() {
    for (instances, seeds) in [(1, 5), (1, 10), (3, 2), (5, 10), (20, 1)] {
        assert_rare(600, |trial| {
            claims_anything(&Analysis::new(&run_identical(numbered_grid(&[2]), instances, seeds, trial)))
        });
    }
}

#[test]
fn all_verdicts_on_a_grid_together_keep_the_level() {
    for (instances, seeds) in [(1, 10), (5, 5)] {
        assert_rare(240, |trial| claims_anything(&Analysis::new(&run_identical(ablation(), instances, seeds, trial))));
    }
}

#[test]
fn verdicts_against_a_baseline_keep_the_level_whether_runs_are_paired_or_not() {
    for (origin, instances, seeds) in [
        (Origin::Study(0), 5, 5),
        (Origin::Independent, 1, 10),
        (Origin::Independent, 4, 3),
        (Origin::Independent, 8, 10),
    ] {
        assert_rare(300, |trial| {
            let mut study = Dataset {
                baseline: Some(1),
                keys: Vec::new(),
                ..run_identical(numbered_grid(&[4]), instances, seeds, trial)
            };
            study.variants.iter_mut().for_each(|variant| variant.origin = origin);
            let Analysis { ranking, findings, .. } = &Analysis::new(&study);
            (0..4).filter_map(|variant| findings.of_reference(ranking, variant)).any(|it| it.evidence.is_shown())
        });
    }
}

#[test]
fn unpaired_runs_of_unequal_number_and_spread_get_a_true_interval() {
    let (mut noise, mut found, mut covered) = (Noise::new(5), 0, 0);
    for _ in 0..400 {
        let mut study = numbered_grid(&[2]).run(3, 12, |variant, at, _| {
            110.0 + has(variant, "1") * 3.0 + (1.0 + at as f64 * has(variant, "1")) * noise.normal()
        });
        study.runs.retain(|run| run.variant == 0 || run.seed <= 5);
        study.variants.iter_mut().for_each(|variant| variant.origin = Origin::Independent);
        let contrast = Analysis::new(&Dataset { keys: Vec::new(), ..study }).findings.between(0, 1).unwrap();
        found += usize::from(contrast.evidence.is_shown());
        covered += usize::from(contrast.lead.unwrap().interval.is_some_and(|it| it.low <= 3.0 && 3.0 <= it.high));
    }
    assert!(found >= 370 && (370..=392).contains(&covered), "found {found}, covered {covered}");
}

#[test]
fn the_estimated_seeds_show_a_difference_of_that_size_about_four_times_in_five() {
    for origin in [Origin::Study(0), Origin::Independent] {
        let mut noise = Noise::new(1);
        let mut contrast = |lead: f64, seeds| {
            let mut study =
                numbered_grid(&[2]).run(4, seeds, |variant, _, _| 110.0 + lead * has(variant, "1") + noise.normal());
            study.variants.iter_mut().for_each(|variant| variant.origin = origin);
            Analysis::new(&Dataset { keys: Vec::new(), ..study }).findings.between(0, 1).unwrap()
        };
        let mut shown = 0;
        for _ in 0..150 {
            let is_open = |pilot: &Contrast| !pilot.evidence.is_shown() && pilot.lead.unwrap().mean.abs() > 0.3;
            let pilot = std::iter::repeat_with(|| contrast(0.4, 8)).find(is_open).unwrap();
            shown += usize::from(
                contrast(pilot.lead.unwrap().mean, pilot.needed.seeds.unwrap().ceil() as u64).evidence.is_shown(),
            );
        }
        assert!((105..=135).contains(&shown), "{shown} of 150 for {origin:?}");
    }
}

#[test]
fn verdicts_on_a_greedy_path_keep_the_level() {
    assert_rare(240, |trial| {
        // The bits of a variant's number say which of four changes it has.
        let mut study = run_identical(numbered_grid(&[2; 4]), 3, 10, trial);
        let (mut path, mut current) = (AblationPath::default(), 0);
        while current != 15 {
            let candidates: Vec<_> = (0..4).map(|bit| current | 1 << bit).filter(|&next| next != current).collect();
            current = best_candidate(false, &candidates, &study.runs).unwrap();
            path.steps.push(AblationStep { change: String::new(), variant: current, candidates });
        }
        study
            .runs
            .retain(|run| run.variant == 0 || path.steps.iter().any(|step| step.candidates.contains(&run.variant)));
        study.path = Some(path);
        claims_anything(&Analysis::new(&study))
    });
}

#[test]
fn a_real_effect_is_found_with_few_instances_and_measured_truly() {
    // The effect is one standard deviation of a run.
    for (instances, least_found) in [(1, 70), (3, 98)] {
        let mut noise = Noise::new(3);
        let (mut found, mut covered) = (0, 0);
        for _ in 0..100 {
            let study = ablation().run(instances, 10, |variant, _, _| 110.0 + has(variant, "ox") + noise.normal());
            let contrast = Analysis::new(&study).findings.levels[0].contrast.clone();
            let interval = contrast.lead.unwrap().interval.unwrap();
            found += usize::from(contrast.evidence.is_shown());
            covered += usize::from(interval.low <= 1.0 && 1.0 <= interval.high);
        }
        assert!(found >= least_found && covered >= 89, "found {found}, covered {covered}");
    }
}
