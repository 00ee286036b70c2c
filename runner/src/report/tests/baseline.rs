//! Comparisons with a baseline, and the tables that papers print.

use super::Written;
use crate::analyse::Analysis;
use crate::analyse::data::{Dataset, Origin, Outcome};
use crate::analyse::synthetic::{grid, has, numbered_grid};

/// Beside `usual`, `ours` is 10 better on the first two instances, equal on the third and 10 worse on the last.
fn study() -> Dataset {
    let mut study = grid(&[("k", &["ours", "usual", "twin"])]).run(4, 5, |variant, instance, seed| {
        120.0
            + seed as f64
            + has(variant, "ours") * [-10.0, -10.0, 0.0, 10.0][instance]
            + has(variant, "twin") * f64::from(seed == 5)
    });
    study.baseline = Some(1);
    study
}

#[test]
fn an_instance_that_a_third_variant_lacks_keeps_its_mark_and_is_not_counted() {
    let mut study = study();
    study.runs.retain(|run| (run.variant, run.instance) != (2, 0));
    let written = Written::new(&study);
    let table = written.file("tables/results.md");
    assert!(table.matches("| + |").count() == 2 && table.contains("| 1/1/1 |"), "{table}");
    written.says("Left out of the ranking, since some variant has no run: ship0.");
}

#[test]
fn single_runs_are_not_counted_as_ties_by_test() {
    let mut study = study();
    study.runs.retain(|run| run.seed == 1);
    let table = Written::new(&study).file("tables/results.md");
    assert!(!table.contains("by test") && table.contains("against usual, by the means."), "{table}");
}

#[test]
fn the_table_of_results_has_what_papers_print() {
    let mut study = study();
    study.families = vec!["even".into(), "odd".into()];
    study.instances.iter_mut().zip([0, 1, 0, 1]).for_each(|(instance, family)| instance.family = family);
    let written = Written::new(&study);
    let expected = "\
| Family | Instance | Best known | usual: Best | Mean | SD | ours: Best | Mean | SD |  | twin: Best | Mean | SD |
| :-- | :-- | --: | --: | --: | --: | --: | --: | --: | :-- | --: | --: | --: |
| even | ship0 | 100 | 121 | 123.0 | 1.6 | **111** | **113.0** | 1.6 | + | 121 | 123.2 | 1.9 |
|  | ship2 | 100 | **121** | **123.0** | 1.6 | **121** | **123.0** | 1.6 |  | **121** | 123.2 | 1.9 |
| odd | ship1 | 100 | 121 | 123.0 | 1.6 | **111** | **113.0** | 1.6 | + | 121 | 123.2 | 1.9 |
|  | ship3 | 100 | **121** | **123.0** | 1.6 | 131 | 133.0 | 1.6 | − | **121** | 123.2 | 1.9 |
| Mean gap % |  |  | 23.00 |  |  | 20.50 |  |  |  | 23.20 |  |  |
| W/T/L by test |  |  |  |  |  | 2/1/1 |  |  |  | 0/4/0 |  |  |
| W/T/L by mean |  |  |  |  |  | 2/1/1 |  |  |  | 0/0/4 |  |  |
";
    assert!(written.file("tables/results.md").starts_with(expected), "{}", written.file("tables/results.md"));
    let even = "| even | 2 | 100.0 | 121.0 | 123.0 | 23.00 | 116.0 | 118.0 | **18.00** | 1/1/0 | \
                121.0 | 123.2 | 23.20 | 0/2/0 |";
    assert!(written.file("tables/families.md").contains(even), "{}", written.file("tables/families.md"));
    assert!(
        written
            .file("tables/results.tex")
            .contains("ship0 & 100 & 121 & 123.0 & 1.6 & \\textbf{111} & \\textbf{113.0} & 1.6 & + &")
    );
    assert!(written.file("baseline.csv").contains(",2,1,1,2,1,1\ntwin,usual,0.2"));
}

#[test]
fn maximising_turns_the_marks_and_the_bold() {
    let mut study = Dataset { maximise: true, ..study() };
    study.instances.iter_mut().for_each(|instance| instance.best_known = None);
    let table = Written::new(&study).file("tables/results.md");
    assert!(
        table.contains("| ship3 | 125 | 123.0 | 1.6 | **135** | **133.0** | 1.6 | + |") && table.contains("| 1/1/2 |"),
        "{table}"
    );
}

#[test]
fn runs_without_a_result_are_marked_and_win_no_bold() {
    let mut study = study();
    study.runs[1..5].iter_mut().for_each(|run| run.outcome = Outcome::Infeasible);
    let table = Written::new(&study).file("tables/results.md");
    assert!(
        table.contains("| ship0 | 100 | 121 | **123.0** | 1.6 | **111** | 111.0 |  | † |") && table.contains("† marks"),
        "{table}"
    );
}

#[test]
fn only_the_comparisons_with_the_baseline_are_corrected_for() {
    let mut study = numbered_grid(&[6]).run(8, 5, |variant, instance, seed| {
        100.0 + 10.0 * variant.parse::<f64>().unwrap() + (seed as f64 + instance as f64) / 10.0
    });
    let p = |study: &Dataset| Analysis::new(study).findings.of_reference(&Analysis::new(study).ranking, 5).unwrap();
    assert_eq!(p(&study).evidence, crate::Evidence::OnTheseInstances);
    study.baseline = Some(2);
    // Eight instances give 2 in 256 at best, which passes a correction for 5 comparisons and not one for 15.
    assert_eq!((p(&study).evidence, p(&study).p), (crate::Evidence::AcrossInstances, 5.0 * 2.0 / 256.0));
    let written = Written::new(&study);
    written
        .says("The baseline, 2, has a mean gap of")
        .says("2 of the 5 other variants are significantly better and 3 are worse, across instances.");
    written
        .says("0 beats 2 by 20.00 percentage points")
        .says("2 beats 3 by 10.00")
        .never_says("Against the first")
        .never_says("0 beats 1");
    let pairs = written.file("pairwise.csv");
    assert_eq!(pairs.lines().count(), 1 + 5 * (8 + 1));
    assert!(
        pairs.contains(&format!("\nship0,5,2,mann-whitney,5,25,{},{},1\n", 2.0 / 252.0, 5.0 * (2.0 / 252.0))),
        "{pairs}"
    );
}

#[test]
fn a_baseline_far_down_the_ranking_is_in_every_table_and_figure() {
    let mut study = numbered_grid(&[40]).run(2, 2, |variant, _, _| 100.0 + variant.parse::<f64>().unwrap());
    (study.baseline, study.variants[33].name) = (Some(33), "usual".into());
    let written = Written::new(&study);
    for name in ["results.md", "by-instance.md", "across-instances.md", "ert.md"] {
        assert!(written.file(&format!("tables/{name}")).contains("| usual"), "{name}");
    }
    for name in ["ranking", "convergence", "ecdf", "distributions", "convergence-ship1"] {
        assert!(written.file(&format!("figures/{name}.svg")).contains("34. usual"), "{name}");
    }
}

#[test]
fn published_figures_get_only_the_test_across_instances() {
    let with = |instances| {
        let mut study = grid(&[("k", &["ours", "paper"])])
            .run(instances, 10, |variant, _, seed| 100.0 + seed as f64 + 9.0 * has(variant, "paper"));
        study.runs.retain(|run| run.variant == 0 || run.seed == 1);
        (study.variants[1].origin, study.keys) = (Origin::Published, Vec::new());
        Written::new(&study)
    };
    with(5)
        .says("no significant difference; ours is ahead of paper by 4.50")
        .says("; about 6 instances would show")
        .never_says("seeds would");
    let written = with(6);
    written
        .says("ours beats paper by 4.50 percentage points (4.50 to 4.50) across instances")
        .says("one published figure");
    assert!(written.file("pairwise.csv").ends_with("a12\nall,ours,paper,wilcoxon,6,0,0.03125,0.03125,\n"));
    let table = written.file("tables/results.md");
    assert!(
        table.contains("| **101** | **105.5** | 3.0 | 110 |") && table.contains("0/0/6") && !table.contains("by test"),
        "{table}"
    );
}
