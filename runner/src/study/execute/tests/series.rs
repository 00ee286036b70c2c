//! Series on their way through the log.

use std::fs;

use super::{Lab, RECIPE};
use crate::analyse::recorded::Series;
use crate::common::error::ErrorKind;
use crate::common::monitor::Silent;
use crate::study::Results;
use crate::study::store::Record;

fn recording() -> String {
    let adaptive = RECIPE.replace("'rsm'", "{ type = 'adaptive', operators = ['swap', 'rsm'] }");
    adaptive.replace("population = 6", "population = 6\nrecord_diversity = true")
}

fn series(lab: &Lab) -> Vec<Box<[Series]>> {
    lab.study().unwrap().runs.into_iter().map(|run| run.series).collect()
}

#[test]
fn a_study_in_parts_and_from_two_builds_has_the_series_of_a_whole_one() {
    let (whole, parts) = (Lab::new(), Lab::new());
    whole.run("a", &recording());
    let mut shard = parts.open("a", &recording()).unwrap();
    shard.save().unwrap();
    shard.work(1, |slot| slot.seed == 2).unwrap();
    assert_eq!([parts.run("b", &recording()), parts.run("b", &recording())], [4, 0]);
    assert_eq!(series(&parts), series(&whole));

    let results = Results::of_folder(&parts.store().dir, &Silent).unwrap();
    let last = Vec::from_iter(results.runs().last().unwrap().series());
    assert_eq!(Vec::from_iter(last.iter().map(|(name, _)| *name)), ["diversity", "mutation/swap", "mutation/rsm"]);
    assert!(last[0].1.len() > 5 && last[0].1.iter().all(|(_, value)| value.to_string().len() <= 9), "{last:?}");
    for name in ["series.csv", "figures/series-diversity.svg", "figures/group-mutation-2.svg"] {
        assert!(results.folder().join(name).is_file(), "{name}");
    }
}

#[test]
fn a_replay_that_records_something_else_is_not_the_same() {
    let lab = Lab::new();
    lab.run("a", &recording());
    let log = fs::read_to_string(&lab.logs()[0]).unwrap();
    let record = || serde_json::from_str::<Record>(log.lines().next().unwrap()).unwrap();
    assert!(record().repeats(&record()) && !record().repeats(&Record { series: Vec::new(), ..record() }));
}

#[test]
fn a_study_without_series_has_no_such_field_and_claims_no_such_file() {
    let lab = Lab::new();
    let (own, report) = (lab.0.write("out/series.csv", "mine"), || Results::of_folder(&lab.store().dir, &Silent));
    lab.run("a", RECIPE);
    assert!(report().is_ok() && !fs::read_to_string(&lab.logs()[0]).unwrap().contains("series"));

    lab.run("a", &recording());
    let refusal = report().unwrap_err();
    assert!(refusal.kind() == ErrorKind::BadInput && refusal.to_string().contains("series.csv"), "{refusal}");
    assert_eq!(fs::read_to_string(own).unwrap(), "mine");
}
