//! The public instances, which are not part of the repository.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use gantry_framework::prelude::*;
use gantry_problems::qcsp::{Qcsp, QcspReader};

use crate::proofs::proved;
use crate::samples::example;
use crate::search::{best_makespan, shipped};

fn shared(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/qcsp").join(path)
}

fn load(path: &Path) -> Result<(Qcsp, Vec<InputError>), InputError> {
    let source = Source::decode(&fs::read(path).unwrap()).unwrap();
    assert!(QcspReader::default().recognises(&source), "{path:?}");
    QcspReader::default().parse(&source)
}

fn as_found(name: &str) -> Result<(Qcsp, Vec<InputError>), InputError> {
    load(&shared("as-found").join(name))
}

#[test]
#[ignore = "needs ../shared"]
fn every_public_instance_is_read_without_a_warning() {
    let paths = Vec::from_iter(fs::read_dir(shared("instances")).unwrap().map(|entry| entry.unwrap().path()));
    assert_eq!(paths.len(), 557);
    for path in paths {
        assert_eq!(load(&path).map(|(_, warnings)| warnings), Ok(vec![]), "{path:?}");
    }
    assert_eq!(load(&shared("paper-table-1.txt")).unwrap().0, example());
}

#[test]
#[ignore = "needs ../shared"]
fn files_as_found_are_read_with_the_right_warnings() {
    let cleaned = load(&shared("instances/A-n10-01.txt"));
    for name in ["qcspgen-plain.txt", "qcspgen-descriptive.txt", "brackets.txt"] {
        assert_eq!(as_found(name), cleaned, "{name}");
    }
    let (problem, warnings) = as_found("qcspgen-py.json").unwrap();
    assert_eq!((problem.durations()[1], problem.travel(), warnings), (0, 1, vec![]));

    let warned = [
        ("brackets-wrong-bay-count.txt", "says 2 bays, but the tasks reach bay 10"),
        ("brackets-wrong-crane-count.txt", "says 4 cranes, but the lists hold 2"),
        ("brackets-pairs-from-zero.txt", "count tasks from 0, as one holds a 0"),
        ("brackets-pairs-from-zero-no-zero.txt", "count tasks from 0, as only that keeps each within one bay"),
    ];
    for (name, expected) in warned {
        let (problem, warnings) = as_found(name).unwrap();
        assert!(warnings.iter().any(|warning| warning.message.contains(expected)), "{name}: {warnings:?}");
        assert!(problem.precedence().iter().all(|pair| problem.task_bays()[pair.0] == problem.task_bays()[pair.1]));
    }
}

#[test]
#[ignore = "needs ../shared"]
fn files_with_slips_give_the_instances_that_were_mended() {
    let twins = [("wrong-bay-count", "k013"), ("pairs-from-zero", "k023"), ("pairs-from-zero-no-zero", "k024")];
    for (slip, twin) in twins {
        let mended = load(&shared(&format!("instances/{twin}.txt"))).unwrap().0;
        assert_eq!(as_found(&format!("brackets-{slip}.txt")).unwrap().0, mended, "{slip}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn broken_files_as_found_are_refused_at_the_right_line() {
    let refused = [
        ("brackets-missing-comma.txt", "line 1: expected a header of 7 numbers"),
        ("brackets-triple.txt", "line 472: expected `,` or `]`, but found `0`"),
        ("brackets-unclosed.txt", "line 6: expected `,` or `]`, but found `>` after `49`"),
    ];
    for (name, expected) in refused {
        let error = as_found(name).unwrap_err().to_string();
        assert!(error.starts_with(expected), "{name}: {error}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_files_of_other_problems_are_not_claimed() {
    for folder in ["../tsplib", "../taillard"] {
        let paths = Vec::from_iter(fs::read_dir(shared(folder)).unwrap().map(|entry| entry.unwrap().path()));
        assert!(paths.len() >= 4);
        for path in paths {
            assert!(!QcspReader::default().recognises(&Source::decode(&fs::read(&path).unwrap()).unwrap()), "{path:?}");
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn files_as_found_are_solved_to_their_optima() {
    let optima = [
        ("qcspgen-plain.txt", 520.0),
        ("qcspgen-py.json", 556.0),
        ("brackets-wrong-bay-count.txt", 151.0),
        ("brackets-wrong-crane-count.txt", 1509.0),
        ("brackets-pairs-from-zero.txt", 192.0),
        ("brackets-pairs-from-zero-no-zero.txt", 222.0),
    ];
    for (name, optimum) in optima {
        assert_eq!(best_makespan(&as_found(name).unwrap().0, shipped(), 200_000), optimum, "{name}");
    }
}

/// Each public instance with its best known makespan.
fn best_known() -> Vec<(String, f64)> {
    let table = fs::read_to_string(shared("best-known.csv")).unwrap();
    let rows = table.lines().skip(1).map(|row| Vec::from_iter(row.split(',')));
    rows.map(|row| (row[0].to_owned(), row[2].parse().unwrap())).collect()
}

fn public(name: &str) -> Qcsp {
    load(&shared(&format!("instances/{name}.txt"))).unwrap().0
}

#[test]
#[ignore = "needs ../shared"]
fn no_bound_is_above_a_known_makespan_and_they_are_close() {
    let gaps = Vec::from_iter(
        best_known().into_iter().map(|(name, best)| (1.0 - public(&name).bound().unwrap() / best, name)),
    );
    assert_eq!(gaps.iter().find(|(gap, _)| *gap < 0.0), None);
    assert!(gaps.iter().map(|(gap, _)| gap).sum::<f64>() / (gaps.len() as f64) < 0.01);
}

#[test]
#[ignore = "needs ../shared"]
fn vessels_that_need_turns_or_any_order_reach_their_best_known_makespans() {
    let chosen = ["M-", "A-n35-06", "B-n45-06", "B-n50-01", "C-n80-08", "D-f80-cl1-04", "R-n73-q5-2", "k101"];
    for (name, best) in best_known().into_iter().filter(|(name, _)| chosen.iter().any(|start| name.starts_with(start)))
    {
        assert!(best_makespan(&public(&name), shipped(), 1_500_000) <= best, "{name}");
    }
}

/// The manual's table: each instance with its makespan and its lower bound.
fn table() -> BTreeMap<&'static str, [f64; 2]> {
    let rows = include_str!("../../../docs/qcsp-optima.csv").lines().skip(1).map(|row| Vec::from_iter(row.split(',')));
    rows.map(|row| (row[0], [row[1], row[2]].map(|cell| cell.parse().unwrap()))).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn the_manuals_table_has_the_best_known_makespans_or_checked_schedules_that_beat_them() {
    let (table, folder) = (table(), Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/schedules"));
    let mut records = 0;
    for (name, best) in best_known() {
        let [makespan, bound] = table[name.as_str()];
        assert!(bound <= makespan, "{name}");
        // The manual shows by hand that the published 771 cannot be reached.
        assert!(makespan <= best || (name == "L-33" && bound == 772.0), "{name}");
        if makespan < best {
            let document = serde_json::from_slice(&fs::read(folder.join(format!("{name}.json"))).unwrap()).unwrap();
            assert_eq!(Instance::new(public(&name)).check(&document).unwrap(), Ok(makespan), "{name}");
            records += 1;
        }
    }
    assert_eq!(records, fs::read_dir(&folder).unwrap().count());
}

#[test]
#[ignore = "needs ../shared"]
fn a_vessel_of_each_set_is_proved_optimal_at_the_value_in_the_manuals_table() {
    let names = ["k060", "A-n35-06", "B-n45-06", "C-n75-01", "D-f80-uni-03", "E-d80-10", "F-q6-08", "G-s4-03", "L-33"];
    for name in names.into_iter().chain(["R-n75-q10-1", "M-08"]) {
        assert_eq!([proved(&public(name), shipped(), 20_000_000); 2], table()[name], "{name}");
    }
}
