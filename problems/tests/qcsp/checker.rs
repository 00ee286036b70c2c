use gantry_framework::prelude::*;
use gantry_problems::qcsp::Qcsp;
use serde_json::{Value, json};

use crate::samples::{CSV, PLAIN, fleet, read};

fn document(rows: &[(usize, usize, f64, f64)]) -> Value {
    let row = |&(task, crane, start, end): &(usize, usize, f64, f64)| json!({"task": task, "crane": crane, "start": start, "end": end, "note": "ignored"});
    json!({"tasks": Vec::from_iter(rows.iter().map(row))})
}

fn judge(vessel: &str, rows: &[(usize, usize, f64, f64)]) -> Result<f64, Vec<String>> {
    Instance::new(Qcsp::parse(vessel).unwrap()).check(&document(rows)).unwrap()
}

const GOOD: [(usize, usize, f64, f64); 4] =
    [(1, 1, 0.0, 10.0), (2, 1, 10.0, 12.25), (3, 2, 10.0, 10.0), (4, 2, 12.25, 19.25)];

#[test]
fn each_broken_rule_is_named() {
    assert_eq!(judge(PLAIN, &GOOD), Ok(19.25));
    let cases = [
        (3, (5, 2, 12.25, 19.25), "there is no task 5; tasks count from 1 to 4|task 4 is missing"),
        (3, (0, 2, 12.25, 19.25), "there is no task 0|task 4 is missing"),
        (3, (1, 1, 0.0, 10.0), "task 1 appears more than once|task 4 is missing"),
        (3, (4, 3, 12.25, 19.25), "task 4 is on crane 3; cranes count from 1 to 2"),
        (3, (4, 0, 12.25, 19.25), "task 4 is on crane 0"),
        (3, (4, 2, 12.25, 19.24), "task 4 lasts 7, but runs from 12.25 to 19.24"),
        (3, (4, 2, 1e300, 1e300), "task 4 runs from 1e300 to 1e300, out of range"),
        (3, (4, 2, 12.0, 19.0), "task 2 (crane 1, bay 1, 10 to 12.25) must end before task 4"),
        (2, (3, 2, 5.0, 5.0), "task 1 (crane 1, bay 1, 0 to 10) and task 3 (crane 2, bay 4, 5 to 5) must not overlap"),
        (2, (3, 2, 0.0, 0.0), "task 3 starts at 0, but crane 2 cannot reach it before 3"),
        (0, (1, 1, -1.0, 9.0), "task 1 starts at -1, but crane 1 cannot reach it before 0"),
        (2, (3, 2, 12.0, 12.0), "must be 1 apart in time: one crane does both"),
        (2, (3, 1, 20.0, 20.0), ""),
    ];
    for (place, row, expected) in cases {
        let mut rows = GOOD;
        rows[place] = row;
        let (broken, expected) =
            (judge(PLAIN, &rows).err().unwrap_or_default(), Vec::from_iter(expected.split_terminator('|')));
        assert_eq!(broken.len(), expected.len(), "{broken:?}");
        assert!(broken.iter().zip(expected).all(|(rule, part)| rule.contains(part)), "{broken:?}");
    }
}

#[test]
fn a_crane_needs_time_to_push_the_cranes_between_aside() {
    // With crane 2 idle between them, cranes 1 and 3 stay 4 bays apart: bays 4 and 6 are 2 too near.
    let vessel = "2,9,0,0,3,3,1\n10,10\n4,6\n0,0,0\n1,3,5\nPhi:\nPsi:\nend.";
    assert_eq!(judge(vessel, &[(2, 3, 3.0, 13.0), (1, 1, 19.0, 29.0)]), Ok(29.0));
    let broken = judge(vessel, &[(2, 3, 3.0, 13.0), (1, 1, 18.5, 28.5)]).unwrap_err();
    assert!(broken[0].ends_with("must be 6 apart in time: the cranes are in each other's way"), "{broken:?}");
}

#[test]
fn a_late_crane_blocks_its_neighbours() {
    let vessel = "1,9,0,0,2,1,1\n10\n4\n0,50\n1,3\nPhi:\nPsi:\nend.";
    assert_eq!(judge(vessel, &[(1, 1, 53.0, 63.0)]), Ok(63.0));
    let broken = judge(vessel, &[(1, 1, 52.0, 62.0)]).unwrap_err();
    assert_eq!(broken, ["task 1 starts at 52, but crane 2 cannot make room for it before 53"]);
}

#[test]
fn the_noise_of_binary_fractions_is_forgiven_but_one_tick_of_fifteen_digits_is_not() {
    let vessel = "2,1,0,0,1,1,1\n0.1,0.2\n1,1\n0\n1\nPhi:\nPsi:\nend.";
    assert!(judge(vessel, &[(1, 1, 0.0, 0.1), (2, 1, 0.1, 0.1 + 0.2)]).is_ok());
    let vessel = "2,1,0,0,1,1,1\n900000000000.001,0.002\n1,1\n0\n1\nPhi:\nPsi:\nend.";
    let first = (1, 1, 0.0, 900_000_000_000.001);
    assert_eq!(judge(vessel, &[first, (2, 1, 900_000_000_000.001, 900_000_000_000.003)]), Ok(900_000_000_000.003));
    assert!(judge(vessel, &[first, (2, 1, 900_000_000_000.0, 900_000_000_000.002)]).is_err());
}

#[test]
fn schedules_print_names_and_exact_times_and_a_wrong_name_is_caught() {
    let (problem, _) = read(&fleet(), CSV);
    let mut schedule = problem.schedule(&[0, 0, 1, 1], &[0, 1000, 1000, 1225]);
    let row = serde_json::to_string(&schedule.tasks[1]).unwrap();
    assert_eq!(row, r#"{"task":2,"name":"Hold é","crane":1,"start":10,"end":12.25}"#);
    assert_eq!(problem.check(&schedule), Ok(19.25));
    schedule.tasks[0].name = Some("D".into());
    assert_eq!(problem.check(&schedule).unwrap_err(), [r#"task 1 is named A, not "D""#]);
}

#[test]
fn a_hopeless_schedule_has_its_last_faults_counted() {
    let ones = vec!["1"; 200].join(",");
    let problem = Qcsp::parse(&format!("200,1,0,0,1,1,1\n{ones}\n{ones}\n0\n1\nPhi:\nPsi:\nend.")).unwrap();
    let broken = problem.check(&problem.schedule(&[0; 200], &[0; 200])).unwrap_err();
    assert_eq!((broken.len(), broken[10_000].as_str()), (10_001, "and 9900 more broken rules"));
}
