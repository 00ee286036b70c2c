//! The figures and the file of recorded series.

use super::page::HOSTILE;
use super::{Written, pmx_wins};
use crate::analyse::Analysis;
use crate::analyse::data::{Dataset, Outcome};
use crate::analyse::synthetic::{grid, numbered_grid};

/// The stems of the figures of series.
fn figures(written: &Written) -> Vec<String> {
    let stem = |name: String| Some(name.strip_prefix("figures/")?.strip_suffix(".svg")?.to_owned());
    let stems = written.files().into_keys().filter_map(stem);
    stems.filter(|stem| stem.starts_with("series") || stem.starts_with("group")).collect()
}

/// Series with the worst of names, and values of every size.
pub(super) fn awkward() -> Dataset {
    let long = "ｗ".repeat(60);
    let mut names = Vec::from([HOSTILE, "../up", "/", "x/", "Tiny", "tiny", "huge", "wide", "flat", "once", &long]);
    let members = Vec::from_iter((0..20).map(|number| format!("{long}/{number}{}", HOSTILE.replace('/', ""))));
    let plain = HOSTILE.replace('/', "");
    names.extend(members.iter().chain([&plain]).map(String::as_str));
    grid(&[("k", &[HOSTILE, &long])]).run(2, 3, |_, _, _| 101.0).record(&names, |name, run, share| match name {
        "Tiny" => Some(5e-324),
        "tiny" => Some(1e-200 * (share + run.seed as f64)),
        "huge" => Some(if share < 0.5 { f64::MIN } else { f64::MAX / run.seed as f64 }),
        "wide" => Some(0.1_f64.powf(14.0 * share) * run.seed as f64),
        "once" => (share == 1.0).then_some(-3.0),
        "/" => Some(0.0),
        _ => Some(0.05),
    })
}

#[test]
fn a_series_has_one_figure_and_a_group_has_one_for_each_variant() {
    let study = grid(&[("k", &["a", "b", "c"])]).run(1, 2, |_, _, _| 101.0);
    let study = study.record(&["heat", "move/near", "move/far"], |name, run, share| match (name, run.variant) {
        ("heat", _) => Some(1.0 - share),
        ("move/near", 0) => Some(0.75),
        ("move/far", 0) => Some(0.25),
        (_, variant) => (variant == 2).then_some(share),
    });
    let written = Written::new(&study);
    assert_eq!(figures(&written), ["group-move-1", "group-move-3", "series-heat"]);
    let (stacked, page) = (written.file("figures/group-move-1.svg"), written.file("report.html"));
    assert!(["far", "25%", "near", "75%"].map(|text| stacked.find(&format!("\n{text}\n")).unwrap()).is_sorted());
    assert!(page.contains("The shares within “move” for a") && page.contains("The series within “move” for c"));
    assert!(page.contains(&stacked) && page.contains("href=\"#series\"") && page.contains("href=\"series.csv\""));
    let rows = written.file("series.csv");
    assert!(rows.starts_with("variant,instance,seed,series,evaluations,value\na,ship0,1,heat,20,0.98\n"));
    assert_eq!(rows.lines().count(), 1 + 2 * 7 * 50);
}

#[test]
fn the_files_go_when_the_series_do() {
    let written = Written::new(&pmx_wins(1, 2).record(&["heat", "move/near"], |_, _, _| Some(1.0)));
    crate::report::write(written.dir.path(), &Analysis::new(&pmx_wins(1, 2)), &Default::default()).unwrap();
    assert!(written.files() == Written::new(&pmx_wins(1, 2)).files());
    assert!(!written.file("report.html").contains("series"));
}

#[test]
fn series_are_drawn_when_no_run_found_a_solution() {
    let mut study = grid(&[("k", &["a", "b"])]).run(1, 2, |_, _, _| f64::NAN);
    study.runs[2..].iter_mut().for_each(|run| run.outcome = Outcome::Failed("broken".into()));
    let written = Written::new(&study.record(&["penalty"], |_, run, share| (run.variant == 0).then_some(share)));
    let figure = written.file("figures/series-penalty.svg");
    assert!(figure.contains("\na\n") && !figure.contains("\nb\n"));
}

#[test]
fn many_variants_and_series_give_few_figures() {
    let names = Vec::from_iter((0..15).flat_map(|number| [format!("s{number}"), format!("g{number}/only")]));
    let names = Vec::from_iter(names.iter().map(String::as_str));
    let written = Written::new(&numbered_grid(&[200]).run(1, 1, |_, _, _| 101.0).record(&names, |_, _, _| Some(1.0)));
    assert_eq!(figures(&written).len(), 12 + 24);
    let page = written.file("report.html");
    for note in ["Shown are 6 of the 200 variants that", "3 of the 200 variants that", "10 more series are only in"] {
        assert!(page.contains(note), "{note}");
    }
}

#[test]
fn awkward_names_and_values_are_harmless() {
    let written = Written::new(&awkward());
    assert_eq!(figures(&written).len(), 10 + 3 * 2);
    for (name, text) in written.files().into_iter().filter(|(name, _)| !name.ends_with(".csv")) {
        assert!(!text.contains("<script") && !text.contains(['\u{1b}', '\u{ffff}']), "{name}");
        assert!(!text.split(|c: char| !c.is_ascii_alphabetic()).any(|word| word == "NaN" || word == "inf"), "{name}");
    }
    assert!(written.file("series.csv").contains(",1,\"'=<script>"));
    assert!(written.file("figures/series-huge.svg").contains("in units of 1e308"));
    assert!(written.file("figures/series-wide.svg").contains("1e−12"));
}
