//! What the verdicts say of studies whose truth is known.

use super::{Written, pmx_wins};
use crate::analyse::data::{AblationPath, AblationStep, Dataset, Outcome};
use crate::analyse::synthetic::{Noise, ablation, grid, has, named};

fn two_crossovers(instances: usize, seeds: u64, objective: impl FnMut(&str, usize, u64) -> f64) -> Dataset {
    grid(&[("crossover", &["ox", "pmx"])]).run(instances, seeds, objective)
}

/// PMX is exactly 2 lower than OX, whatever the seed adds.
fn steady_lead(variant: &str, _: usize, seed: u64) -> f64 {
    100.0 + seed as f64 + 2.0 * has(variant, "ox")
}

#[test]
fn few_instances_give_a_verdict_on_those_instances_only() {
    for (instances, scope) in [(1, "on this instance"), (3, "on these 3 instances"), (5, "on these 5 instances")] {
        let written = Written::new(&pmx_wins(instances, 10));
        let line = written.summary.lines().find(|line| line.contains("algorithm.crossover: pmx beats ox by "));
        assert!(line.is_some_and(|line| line.ends_with(scope)), "{}", written.summary);
        written
            .says("algorithm.mutation: no significant difference with 10 seeds")
            .says("at least 9 for the levels of a key (5 comparisons), and 13 for whole variants (66 comparisons)");
        assert!(
            written.file("report.html").contains(&format!("66 pairs, {instances} instances are too few"))
                || instances == 1
        );
    }
}

#[test]
fn enough_instances_give_a_verdict_across_them_even_with_one_seed() {
    for seeds in [1, 10] {
        // The p beside it is that of 6 instances, 2 in 64, however many seeds there are.
        Written::new(&two_crossovers(6, seeds, steady_lead))
            .says("pmx beats ox by 2.00 percentage points (2.00 to 2.00) across instances")
            .says("worse across instances  0.031");
    }
}

#[test]
fn seeds_and_copies_are_never_counted_as_instances() {
    Written::new(&two_crossovers(2, 200, steady_lead))
        .says("by 2.00 percentage points (2.00 to 2.00) on these 2 instances");
    let mut copied = two_crossovers(30, 1, steady_lead);
    copied.instances.iter_mut().for_each(|instance| instance.hash = "same".into());
    Written::new(&copied).never_says("beats").says("copies of another: ship1, ship2, ship3 and 26 more");
}

#[test]
fn a_lead_that_depends_on_the_instance_is_not_claimed_across_instances() {
    let study = two_crossovers(8, 30, |variant, instance, seed| {
        110.0 + seed as f64 + has(variant, "ox") * if instance < 5 { 4.0 } else { -3.0 }
    });
    Written::new(&study).says("on these 8 instances; it is ahead on 5 and behind on 3");
}

#[test]
fn five_seeds_on_one_instance_show_only_a_clean_separation() {
    Written::new(&two_crossovers(1, 5, steady_lead))
        .says("no significant difference with 5 seeds")
        .says("by 2.00 percentage points (2.00 to 2.00), which the corrected test does not confirm")
        .says("use at least 6 seeds")
        .never_says("beats");
    let apart = two_crossovers(1, 5, |variant, _, seed| 100.0 + seed as f64 + 9.0 * has(variant, "ox"));
    Written::new(&apart).says("pmx beats ox by 9.00 percentage points (9.00 to 9.00) on this instance");
}

#[test]
fn degenerate_studies_say_what_they_are() {
    let says = |study: Dataset, text| {
        Written::new(&study).says(text).never_says("beats");
    };
    says(ablation().run(9, 10, |_, _, _| 100.0), "All 12 variants tie on every instance and seed.");
    says(two_crossovers(2, 3, |_, _, _| 100.0), "Both variants tie on every instance and seed.");
    says(
        two_crossovers(1, 1, steady_lead),
        "no significant difference with 1 seed; pmx is ahead of ox by 2.00 percentage points\n",
    );
    says(grid(&[("k", &["only"])]).run(2, 3, steady_lead), "There is no other variant to compare it with.");
    says(ablation().run(9, 10, |_, _, _| f64::NAN), "No run found a feasible solution");
    says(Dataset::default(), "No run has finished yet.");
    let mut apart = two_crossovers(2, 1, steady_lead);
    (apart.runs[0].outcome, apart.runs[3].outcome) = (Outcome::Pending, Outcome::Pending);
    says(apart, "have not finished a common instance");
}

#[test]
fn a_variant_that_mostly_fails_loses_though_its_few_results_are_the_best() {
    let study = two_crossovers(3, 10, |variant, instance, seed| match (variant, (instance as u64 + seed) % 5) {
        ("ox", 0) => 100.0,
        ("ox", _) => f64::NAN,
        _ => 105.0,
    });
    let written = Written::new(&study);
    written
        .says("pmx beats ox by 3.00 percentage points")
        .says("24 runs of ox found no feasible solution; see failures.csv");
    assert!(written.file("summary.csv").contains("\nox,ship0,100,100,100,0,0,10,2,8\n"));
}

#[test]
fn a_small_p_is_not_enough_when_the_mean_difference_is_uncertain() {
    let study =
        two_crossovers(5, 10, |variant, _, seed| 150.0 + has(variant, "ox") * if seed == 1 { -8.0 } else { 1.0 });
    Written::new(&study).says("unclear  ").never_says("beats");
}

#[test]
fn maximised_and_negative_objectives_rank_the_right_way() {
    for (maximise, sign, winner) in
        [(true, 1.0, "ox beats pmx"), (true, -1.0, "pmx beats ox"), (false, -1.0, "ox beats pmx")]
    {
        let mut study = two_crossovers(2, 10, |variant, instance, seed| sign * steady_lead(variant, instance, seed));
        study.maximise = maximise;
        study.instances.iter_mut().for_each(|instance| instance.best_known = None);
        Written::new(&study).says(winner).says("the best result of this study");
    }
}

#[test]
fn a_verdict_names_the_setting_that_reverses_it() {
    let study = grid(&[("crossover", &["ox", "pmx"]), ("mutation", &["rsm", "swap"])])
        .run(1, 10, |variant, _, _| 110.0 + has(variant, "ox") * (6.0 - 8.0 * has(variant, "swap")));
    Written::new(&study).says(
        "pmx beats ox by 2.00 percentage points (2.00 to 2.00) on this instance; but ox is ahead where mutation = swap",
    );
}

#[test]
fn a_level_that_stands_for_several_variants_says_so() {
    let variants: [&[&str]; 3] = [&["tournament", "2"], &["tournament", "4"], &["roulette", "-"]];
    let study = named(&["selection", "size"], &variants).run(1, 10, |variant, _, _| 100.0 + 4.0 * has(variant, "2"));
    Written::new(&study)
        .says(
            "roulette beats tournament by 2.00 percentage points (2.00 to 2.00) on this instance; \
               averaged over all values of size\n",
        )
        .says("4 beats 2 by 4.00 percentage points (4.00 to 4.00) on this instance\n");
}

#[test]
fn unequal_budgets_are_named_in_the_verdict() {
    let mut study = two_crossovers(2, 10, steady_lead);
    Written::new(&study).never_says("unequal");
    study.runs.iter_mut().filter(|run| run.variant == 1).for_each(|run| run.evaluations *= 2);
    Written::new(&study)
        .says("though not on equal evaluation budgets")
        .says("on these 2 instances; budgets were unequal: pmx used 2 times the evaluations");
}

#[test]
fn keys_that_always_change_together_get_no_credit() {
    let study = named(&["crossover", "mutation"], &[&["ox", "rsm"], &["pmx", "swap"]]).run(2, 10, steady_lead);
    let written = Written::new(&study);
    written
        .says("pmx/swap beats ox/rsm by 2.00 percentage points")
        .says("No effect is given for levels of crossover, mutation");
    assert!(written.file("effects.csv").ends_with("mutation,swap,,,,,,,,\n"));
}

/// From OX and swap to PMX and RSM: the crossover gives 3, and the mutation costs 1.
pub(super) fn walked_path() -> Dataset {
    let mut noise = Noise::new(2);
    let mut study =
        grid(&[("crossover", &["ox", "pmx"]), ("mutation", &["swap", "rsm"])])
            .run(3, 10, |variant, _, _| 101.0 + 3.0 * has(variant, "ox") + has(variant, "rsm") + noise.unit() / 1000.0);
    let step = |change: &str, candidates: &[usize]| AblationStep {
        change: change.into(),
        variant: candidates[0],
        candidates: candidates.into(),
    };
    let steps = vec![step("crossover: ox → pmx", &[2, 1]), step("mutation: swap → rsm", &[3])];
    study.path = Some(AblationPath { start: 0, steps });
    study
}

#[test]
fn a_path_shows_what_each_step_gives_or_costs() {
    Written::new(&walked_path())
        .says("crossover: ox → pmx: the new setting beats the old one by 3.00 percentage points")
        .says("mutation: swap → rsm: the old one beats the new setting by 1.00 percentage points")
        .says("whole path: the end beats the start by 2.00 percentage points");
}

#[test]
fn gaps_from_a_result_near_zero_are_called_out_until_zero_is_the_reference() {
    let mut study = two_crossovers(2, 10, |variant, instance, _| [0.01, 1.0][instance] + has(variant, "ox"));
    study.instances.iter_mut().for_each(|instance| instance.best_known = None);
    Written::new(&study).says("Gaps pass 1000% on ship0, and");
    study.instances.iter_mut().for_each(|instance| instance.best_known = Some(0.0));
    Written::new(&study).never_says("Gaps pass").says("pmx beats ox by 74.50 percentage points");
}

#[test]
fn runs_that_end_within_the_first_generation_are_called_out() {
    let mut study = two_crossovers(2, 3, steady_lead);
    study.runs.iter_mut().for_each(|run| run.generations = 0);
    Written::new(&study).never_says("before finishing one generation");
    study.runs[..4].iter_mut().for_each(|run| run.stop = "evaluations".into());
    Written::new(&study).says("4 runs of ox ran out of evaluations before finishing one generation");
}

#[test]
fn variants_that_stop_at_a_target_are_compared_by_what_it_cost_them() {
    let mut study = two_crossovers(2, 2, steady_lead);
    Written::new(&study).never_says("reach the target");
    for run in &mut study.runs {
        run.evaluations = [100, 150][run.variant];
        run.stop = if run.variant == 1 || run.instance == 0 { "target" } else { "evaluations" }.into();
    }
    let [ox, pmx] = [0, 1].map(|variant| &study.variants[variant].name);
    Written::new(&study)
        .says(&format!("fewest first: {pmx} 150 (4 of 4 runs)"))
        .says(&format!("{ox} 200 (2 of 4 runs)"));
}

#[test]
fn a_difference_that_is_not_significant_comes_with_what_would_show_it() {
    // The differences are 1.5 and −1 in turn, so their mean is 0.25 and their deviation 1.26.
    let study = two_crossovers(4, 10, |variant, _, seed| 110.0 + has(variant, "ox") * [1.5, -1.0][seed as usize % 2]);
    let (lead, estimate) =
        ("ahead of ox by 0.25 percentage points", "would show a difference of this size (an estimate)");
    Written::new(&study)
        .says(lead)
        .says(&format!("; about 54 seeds or about 22 instances {estimate}"))
        .says("about 54 seeds\n");
    Written::new(&two_crossovers(6, 10, steady_lead)).never_says("estimate");
}

#[test]
fn a_long_level_gets_a_short_label_everywhere_but_in_the_data() {
    let long = format!("genetic({})", ["population=2 * cranes * tasks"; 6].join(" "));
    let written =
        Written::new(&grid(&[("algorithm", &[&long, "tabu"])]).run(2, 6, |variant, _, _| 101.0 + has(variant, "tabu")));
    written.says("algorithm: genetic beats tabu by").never_says("population");
    let has_it =
        written.files().into_iter().filter(|(name, text)| !name.ends_with(".csv") && text.contains("population"));
    assert_eq!(Vec::from_iter(has_it.map(|(name, _)| name)), ["report.html", "tables/labels.md", "tables/labels.tex"]);
    assert!(written.file("runs.csv").contains(&long));
}
