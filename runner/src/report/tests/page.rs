//! The page and its figures, as text.

use gantry_framework::Rng;

use super::wording::walked_path;
use super::{Written, pmx_wins, with_solutions};
use crate::analyse::data::{AblationPath, AblationStep, Dataset, Origin, Outcome, Trace};
use crate::analyse::synthetic::numbered_grid;
use crate::report::Provenance;

pub(super) const HOSTILE: &str = "=<script>x</script>\"'&\\input{x}|../\u{1b}[2J\n\u{ffff}";

/// A study in which every text from the user is hostile.
pub(super) fn hostile() -> (Dataset, Provenance) {
    let mut provenance = Provenance::default();
    let mut study = pmx_wins(2, 3);
    let variants = study.variants.iter_mut().flat_map(|v| v.levels.iter_mut().flatten().chain([&mut v.name]));
    let instances = study.instances.iter_mut().flat_map(|instance| [&mut instance.name, &mut instance.hash]);
    let Provenance { recipe, version, binary_hash, command, .. } = &mut provenance;
    let others = [&mut study.name, &mut study.objective, recipe, version, binary_hash, command];
    variants.chain(instances).chain(&mut study.keys).chain(others).for_each(|text| text.insert_str(0, HOSTILE));
    study.instances[0].hash.push('0');
    study.runs[0].outcome = Outcome::Failed(HOSTILE.into());
    (study, provenance)
}

#[test]
fn the_page_has_its_sections_in_order_and_its_files_beside_it() {
    let written = Written::new(&pmx_wins(3, 5));
    let page = written.file("report.html");
    let after = |mark: &'static str| page.split(mark).skip(1).map(|rest| &rest[..rest.find('"').unwrap()]);
    assert_eq!(
        after("<section id=\"").collect::<Vec<_>>().join(" "),
        "verdict ranking results effects interactions convergence targets distributions across-instances \
         time-to-target solutions repeat"
    );
    let files = written.files();
    for link in after(" href=\"").chain(after(" src=\"")).filter(|link| !link.starts_with("data:")) {
        let target = link.strip_prefix('#').map(|id| format!("id=\"{id}\""));
        assert!(target.map_or(files.contains_key(link), |target| page.contains(&target)), "{link}");
    }
    let figures: Vec<_> =
        files.iter().filter(|(name, _)| name.starts_with("figures/") && name.ends_with(".svg")).collect();
    assert!(figures.len() == 10 + 3 && figures.iter().all(|(_, svg)| page.contains(*svg)));
    assert!(Written::new(&walked_path()).file("figures/path.svg").contains("1. crossover: ox → pmx"));
}

#[test]
fn hostile_names_stay_text_everywhere() {
    let (study, provenance) = hostile();
    let mut on_path = study.clone();
    let steps = vec![AblationStep { change: HOSTILE.into(), variant: 1, candidates: vec![1] }];
    on_path.path = Some(AblationPath { start: 0, steps });
    for study in [study, on_path] {
        let written = Written::with(&study, &provenance);
        written.says(r"../\u{1b}[2J\n");
        for (name, text) in written.files() {
            if name.ends_with(".csv") {
                let rows = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes()).into_records();
                let cells: Vec<String> =
                    rows.flat_map(|row| row.unwrap().iter().map(String::from).collect::<Vec<_>>()).collect();
                assert!(
                    name == "friedman.csv" || cells.iter().any(|cell| cell.starts_with(&format!("'{HOSTILE}"))),
                    "{name}"
                );
                assert!(!cells.iter().any(|cell| cell.starts_with('=')), "{name}");
            } else {
                assert!(!text.contains("<script") && !text.contains(['\u{1b}', '\u{ffff}']), "{name}");
                assert!(!(name.ends_with(".tex") && text.replace("\\input{tables/", "").contains("\\input")), "{name}");
            }
        }
        assert_eq!(written.files().keys().filter(|name| name.starts_with("best/")).count(), 4);
    }
}

#[test]
fn odd_studies_give_a_report_without_nan() {
    let values = [0.0, -0.0, 1.0, 1.0 + 1e-15, -7.0, 5e-324, 1e-300, 1e300, f64::MAX, f64::MIN, f64::NAN];
    for trial in 0..200 {
        let mut rng = Rng::new(trial);
        let mut below = |count| rng.below(count);
        let pool = [(); 3].map(|()| values[below(values.len())]);
        let sizes: Vec<_> = (0..below(3)).map(|_| 1 + below(3)).collect();
        let (instances, seeds) = (below(4), below(4) as u64);
        let mut study = with_solutions(numbered_grid(&sizes).run(instances, seeds, |_, _, _| pool[below(3)]));
        study.maximise = below(2) == 0;
        study.baseline = Some(below(4)).filter(|&baseline| baseline < study.variants.len());
        for variant in study.variants.iter_mut().filter(|_| sizes.len() == 1 && trial % 3 == 0) {
            (variant.origin, variant.levels) =
                ([Origin::Independent, Origin::Published, Origin::Study(1)][below(3)], Vec::new());
        }
        study
            .instances
            .iter_mut()
            .for_each(|instance| instance.best_known = values.get(below(20)).copied().filter(|value| !value.is_nan()));
        for run in &mut study.runs {
            match below(12) {
                0 if trial % 2 == 0 => run.outcome = Outcome::Pending,
                1 => (run.trace, run.evaluations, run.seconds) = (Trace::default(), 0, 0.0),
                2 => run.trace = Trace::new([(u64::MAX, 1e300, values[below(values.len())])], 1),
                _ => {}
            }
        }
        let written = Written::new(&study);
        for (name, text) in written.files().into_iter().chain([("summary".into(), written.summary.clone())]) {
            let mut words = text.split(|c: char| !c.is_ascii_alphabetic());
            assert!(!words.any(|word| word == "NaN" || word == "inf"), "trial {trial}, {name}");
        }
    }
}
