//! What is equal in exact arithmetic ties, and nothing else does.

use gantry_framework::Rng;

use crate::analyse::contrast::Evidence;
use crate::analyse::data::Dataset;
use crate::analyse::progress::{Effort, efforts_to_target, targets};
use crate::analyse::stats::{friedman, strict_wilcoxon, wilcoxon};
use crate::analyse::synthetic::numbered_grid;
use crate::analyse::{Analysis, best_candidate, pairwise};

/// A study of the objectives by variant, instance and seed, with one best known value for all instances.
fn study(best_known: Option<f64>, objectives: &[Vec<Vec<f64>>]) -> Dataset {
    let (instances, seeds) = (objectives[0].len(), objectives[0][0].len() as u64);
    let mut study = numbered_grid(&[objectives.len()]).run(instances, seeds, |variant, instance, seed| {
        objectives[variant.parse::<usize>().unwrap()][instance][seed as usize - 1]
    });
    study.instances.iter_mut().for_each(|instance| instance.best_known = best_known);
    study
}

fn on_one_instance<const SEEDS: usize>(best_known: Option<f64>, variants: [[f64; SEEDS]; 2]) -> Dataset {
    study(best_known, &variants.map(|runs| vec![runs.to_vec()]))
}

/// With one reference and equally many seeds, mean gaps are in the order of sums of whole numbers, which are exact.
#[test]
fn every_rank_is_that_of_whole_number_arithmetic() {
    let mut rng = Rng::new(1);
    // The reference in steps, and the steps in a unit of the objective.
    let scales = [(7.0, 1.0), (513.0, 1.0), (9_999_946_233.0, 1.0), (7.0, 10.0), (1_000_003.0, 100.0), (3.0, 1e40)];
    for (reference, divisor) in scales.into_iter().cycle().take(60) {
        let (instances, seeds) = (6 + rng.below(12), 3 + rng.below(5));
        let mut table =
            || Vec::from_iter((0..instances).map(|_| Vec::from_iter((0..seeds).map(|_| rng.below(4) as f64))));
        let steps = [(); 3].map(|()| table());
        let objectives = steps.clone().map(|table| {
            Vec::from_iter(table.iter().map(|runs| runs.iter().map(|step| (reference + step) / divisor).collect()))
        });
        let study = study(Some(reference / divisor), &objectives);
        let analysis = Analysis::new(&study);

        let sums = steps.each_ref().map(|table| Vec::from_iter(table.iter().map(|runs| runs.iter().sum::<f64>())));
        let minus = |one: &[f64], other: &[f64]| Vec::from_iter(one.iter().zip(other).map(|(a, b)| a - b));
        for pair in &analysis.across_instances {
            assert_eq!(pair.test, wilcoxon(&minus(&sums[pair.a], &sums[pair.b])), "{reference} / {divisor}");
        }
        let blocks = (0..instances).map(|at| sums.iter().map(|sums| sums[at]).collect());
        assert_eq!(analysis.ranking.friedman, friedman(3, blocks).test);
        let totals = sums.each_ref().map(|sums| sums.iter().sum::<f64>());
        for standing in &analysis.ranking.standings {
            assert_eq!(standing.place, 1 + totals.iter().filter(|&&total| total < totals[standing.variant]).count());
        }

        let two = self::study(Some(reference / divisor), &objectives[..2]);
        let contrast = Analysis::new(&two).findings.between(0, 1).unwrap();
        let leads = minus(&sums[1], &sums[0]);
        let count = |sign: f64| leads.iter().filter(|&&lead| sign * lead > 0.0).count();
        assert_eq!((contrast.wins, contrast.losses), (count(1.0), count(-1.0)));
        let across = contrast.evidence == Evidence::AcrossInstances;
        assert_eq!(
            contrast.p,
            strict_wilcoxon(&if across { leads } else { minus(&steps[1].concat(), &steps[0].concat()) }).p
        );
    }
}

#[test]
fn the_order_in_which_an_objective_was_summed_wins_nothing() {
    let (high, low) = (0.1 + 0.2 + 0.3, 0.3 + 0.2 + 0.1);
    assert!(high > low);
    for best_known in [None, Some(high), Some(low)] {
        let study = on_one_instance(best_known, [[high; 10], [low; 10]]);
        let Analysis { results, ranking, findings, effects, .. } = &Analysis::new(&study);
        assert_eq!(findings.between(0, 1).unwrap().evidence, Evidence::Tied);
        let standings = Vec::from_iter(ranking.standings.iter().map(|at| (at.variant, at.place, at.hits, at.gap.mean)));
        assert_eq!(standings, [(0, 1, 10, 0.0), (1, 1, 10, 0.0)]);
        let pair = pairwise::on_instance(results, ranking, 0)[0];
        assert_eq!((pair.test.p, pair.a12), (1.0, Some(0.5)));
        assert_eq!((effects[0].best_first(), effects[0].share), (vec![0, 1], None));
        assert!(efforts_to_target(results, 0, &[Some(low)], Effort::Evaluations)[9].is_finite());
        assert!(efforts_to_target(results, 1, &targets(results), Effort::Evaluations)[9].is_finite());
        assert_eq!(best_candidate(false, &[0, 1], &study.runs), Some(0));
    }
}

#[test]
fn equal_means_of_other_runs_go_to_the_one_listed_first() {
    let mut rng = Rng::new(1);
    for _ in 0..50 {
        let runs = [(); 5].map(|()| 103.0 + rng.below(50) as f64);
        let mut others = runs;
        (others[0], others[1]) = (runs[0] + 1.0, runs[1] - 1.0);
        let study = on_one_instance(None, [runs, others]);
        assert_eq!([[0, 1], [1, 0]].map(|listed| best_candidate(false, &listed, &study.runs)), [Some(0), Some(1)]);
        let analysis = Analysis::new(&study);
        assert_eq!((analysis.effects[0].best_first(), analysis.ranking.standings[1].place), (vec![0, 1], 1));
    }
}

#[test]
fn true_differences_count_however_small() {
    for (best_known, better, worse) in
        [(None, 1e-30, 2e-30), (Some(0.0), 0.0, 1e-300), (None, 1.5, 1.5 + 1e-12), (None, 4e15, 4e15 + 1.0)]
    {
        let study = on_one_instance(best_known, [[worse; 10], [better; 10]]);
        let Analysis { results, ranking, findings, .. } = &Analysis::new(&study);
        assert_eq!(findings.between(0, 1).unwrap().evidence, Evidence::OnTheseInstances, "{worse}");
        assert_eq!((ranking.standings[1].variant, ranking.standings[1].place), (0, 2));
        assert_eq!(pairwise::on_instance(results, ranking, 0)[0].a12, Some(1.0));
        assert_eq!(best_candidate(false, &[0, 1], &study.runs), Some(1));
    }
}

#[test]
fn tiny_results_stay_apart_beside_a_large_one() {
    let variant = |size: f64| Vec::from_iter((1..=8).map(|instance| vec![size * f64::from(instance)]));
    let study = study(Some(0.0), &[variant(1e-30), variant(2e-30), vec![vec![4.5]; 8]]);
    let analysis = Analysis::new(&study);
    assert_eq!(Vec::from_iter(analysis.ranking.standings.iter().map(|at| at.mean_rank)), [1.0, 2.0, 3.0]);
    assert_eq!(analysis.across_instances[0].test.p, 2.0 / 256.0);
}

#[test]
fn the_instances_of_one_file_are_no_copies_of_each_other() {
    let mut study = study(None, &[vec![vec![1.0]; 3]]);
    for (instance, label) in study.instances.iter_mut().zip(["1", "2", "1"]) {
        (instance.hash, instance.label) = ("of the file".into(), label.into());
    }
    assert_eq!(Analysis::new(&study).results.copies, [2]);
}
