use gantry_framework::prelude::*;
use gantry_problems::qcsp::{Qcsp, Schedule};
use svg::parser::Event;

use crate::samples::{CSV, fleet, read, some_schedule, varied};

fn solved(list: &str) -> (Qcsp, Schedule) {
    let (problem, _) = read(&fleet().with_first_bays(vec![1, 4, 9]).with_ready_times(vec![0.0, 3.0, 0.0]), list);
    let schedule = problem.schedule(&[0, 0, 1, 1], &[0, 1000, 1000, 1225]);
    assert_eq!(problem.check(&schedule), Ok(19.25));
    (problem, schedule)
}

#[test]
fn the_plan_is_told_crane_by_crane() {
    let (problem, schedule) = solved(CSV);
    let expected = "\
Crane 1, at bay 1 from time 0: 2 tasks, working 12.25 of 19.25
  task    bay  start    end
  A         1      0     10
  Hold é    1     10  12.25

Crane 2, at bay 4 from time 3: 2 tasks, working 7 of 19.25
  task    bay  start    end
  C         4     10     10
  D         6  12.25  19.25

Crane 3, at bay 9 from time 0: no tasks";
    assert_eq!(problem.describe(&schedule), expected);
    let rows = problem.table(&schedule).unwrap();
    assert_eq!(rows.len(), 5);
    assert_eq!(rows[0], ["task", "name", "crane", "bay", "start", "end", "duration"]);
    assert_eq!(rows[2], ["2", "Hold é", "1", "1", "10", "12.25", "2.25"]);
}

#[test]
fn names_stay_text() {
    let (problem, schedule) = solved(&CSV.replace("D,", "<b>&\u{1b}[2J,"));
    let (picture, plan) = (problem.picture(&schedule).unwrap(), problem.describe(&schedule));
    assert!(picture.contains(r"Task &lt;b&gt;&amp;\u{1b}[2J: crane 2") && !picture.contains("<b>"));
    assert!(!picture.contains('\u{1b}') && !plan.contains('\u{1b}'));
}

#[test]
fn the_chart_has_a_box_for_each_task_and_a_path_for_each_crane_all_within_its_edges() {
    let mut rng = Rng::new(5);
    let vessels = std::iter::repeat_with(|| {
        let problem = varied(&mut rng);
        some_schedule(&problem, &mut rng).map(|schedule| (problem, schedule))
    });
    for (problem, schedule) in vessels.flatten().take(60) {
        let picture = problem.picture(&schedule).unwrap();
        let (mut size, mut boxes, mut paths) = ([0.0; 2], 0, 0);
        for event in svg::read(&picture).unwrap() {
            let Event::Tag(tag, _, attributes) = event else { continue };
            let number = |key: &str| attributes.get(key).map(|value| value.parse::<f64>().unwrap());
            if let ("svg", Some(width), Some(height)) = (tag, number("width"), number("height")) {
                size = [width, height];
            }
            for ((corner, length), edge) in [("x", "width"), ("y", "height")].into_iter().zip(size) {
                assert!(number(corner).is_none_or(|at| at >= 0.0 && at + number(length).unwrap_or(0.0) <= edge));
            }
            boxes += usize::from(attributes.contains_key("rx"));
            paths += usize::from(tag == "polyline");
        }
        assert_eq!((boxes, paths), (problem.tasks(), problem.cranes()));
    }
}
