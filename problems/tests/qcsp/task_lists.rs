use gantry_framework::Source;
use gantry_problems::qcsp::DecimalMark;

use crate::samples::{CSV, assert_refused, fleet, read};

#[test]
fn every_way_of_saving_gives_the_same_vessel() {
    let semicolons = CSV.replace(',', ";").replace('.', ",");
    let saved = [
        format!("\u{feff}{}", CSV.replace('\n', "\r\n")),
        format!("sep=;\nPlan of the \"Anna, by bay;;\n\n{}", semicolons.replace('\n', "\n;;;;\n\n")),
        CSV.replace(',', "\t"),
        CSV.replace(',', " , "),
        CSV.replace('\n', ",\n"),
        CSV.replace("task,bay,duration,predecessors", "\"TASK\",Bay No.,Duration (min),Depends on"),
        CSV.replace("duration", "duration_in_minutes").replace("A,1,10,,", "A,1.0,10.000,-,none"),
    ];
    let expected = read(&fleet(), CSV);
    assert_eq!((expected.0.name(1), expected.0.durations()[1], expected.1.len()), (Some("Hold é"), 225, 0));
    for text in saved {
        assert_eq!(read(&fleet(), &text), expected, "{text}");
    }
}

#[test]
fn predecessors_may_be_listed_in_many_ways() {
    for list in ["\"7,a b\"", "7; a b", "7.0|a b", "\"7\na b\""] {
        let (problem, _) = read(&fleet(), &format!("task,bay,duration,predecessors\nc,1,1,{list}\n7,1,1\na b,1,1"));
        assert_eq!(problem.precedence(), [(1, 0), (2, 0)], "{list}");
    }
    let (problem, _) = read(&fleet(), "task;bay;duration;after\n007;1;1\nx, y;1;1\nz;1;1;007 w\nw;1;1;x, y");
    assert_eq!((problem.name(0), problem.precedence()), (Some("007"), &[(0, 2), (3, 2), (1, 3)][..]));
}

#[test]
fn task_0_at_the_end_of_a_list_is_not_taken_for_a_decimal() {
    let pairs = |text: &str| read(&fleet(), text).0.precedence().to_vec();
    assert_eq!(pairs("task,bay,duration,after\n0,1,1\n1,1,1\n2,1,1,\"1,0\""), [(1, 2), (0, 2)]);
    assert_eq!(pairs("task;bay;duration;after\n0;1;1\n1;1;1;0\n2;1;1;1,0"), [(0, 1), (1, 2), (0, 2)]);
    assert_eq!(pairs("task;bay;duration;after\n1;1;1\n2;1;1;1,0"), [(0, 1)]);
    assert_refused(
        &fleet(),
        "task;bay;duration;after\n0;1;1\n1;1;1\n2;1;1;1,0",
        "line 4: `1,0` may be one task or two",
    );
}

#[test]
fn the_names_come_from_the_column_that_the_predecessors_refer_to() {
    let list = |reference: &str| format!("ID,Task,Bay,Duration,Dependencies\n20,deck,1,1\n10,hold,1,1,{reference}");
    for (reference, ignored) in [("deck", "ID"), ("20", "Task")] {
        let (problem, warnings) = fleet().parse(&Source::new(&list(reference))).unwrap();
        assert_eq!((problem.name(0), problem.precedence()), (Some(reference), &[(0, 1)][..]));
        assert_eq!(warnings[0].message, format!("ignoring the column `{ignored}`"));
    }
    assert_refused(&fleet(), &list("Deck"), "line 3: there is no task `Deck`; did you mean `deck`?");
    assert_refused(&fleet(), &format!("{}\n30,Total,2,2", list("20")), "line 4: `Total` looks like a row of totals");
    let (_, warnings) = fleet().parse(&Source::new("Nr,bay,duration,after\n2,1,1\n1,1,1\n3,1,1,2")).unwrap();
    assert!(
        warnings[1].to_string().starts_with("line 4: there is no column `task`, so tasks are taken to be numbered")
    );
}

#[test]
fn a_doubtful_number_is_settled_by_its_column_or_an_option_or_else_refused() {
    let list = |durations: &[&str]| format!("bay;duration\n1;{}", durations.join("\n1;"));
    let first = |reader, durations: &[&str]| {
        let (problem, _) = read(&reader, &list(durations));
        problem.in_units(problem.durations()[0])
    };
    assert_eq!(first(fleet(), &["1,234"]), 1.234);
    assert_eq!(first(fleet(), &["1.234", "2,5"]), 1234.0);
    assert_eq!(first(fleet(), &["1.234", "2.5"]), 1.234);
    assert_eq!(first(fleet(), &["1\u{a0}234,5"]), 1234.5);
    assert_eq!(first(fleet(), &["1,234.5"]), 1234.5);
    assert_eq!(first(fleet().with_decimal_mark(DecimalMark::Point), &["1.234"]), 1.234);
    assert_eq!(first(fleet().with_decimal_mark(DecimalMark::Comma), &["1.234"]), 1234.0);
    assert_refused(&fleet(), &list(&["5", "1.234"]), "line 3: `1.234` may mean 1.234 or 1234; set the option");
    assert_refused(&fleet(), "bay,duration\n1,\"1,234\"", "line 2: `1,234` may mean 1234 or 1.234");
    assert_refused(&fleet(), &list(&["2,5", "2.5"]), "line 3: expected a number with a decimal comma");
}

#[test]
fn a_fault_is_named_with_its_line() {
    let cases = [
        ("duration", "length", "line 1: the header has no column `duration`"),
        ("predecessors", "predecesors", "line 1: unknown column `predecesors`; did you mean `predecessors`?"),
        ("exclusive", "Bay", "line 1: there are two columns `Bay`"),
        ("exclusive", "Predecessor 2", "line 1: the column `Predecessor 2` holds rules too"),
        ("exclusive", "after", "line 1: the column `after` holds rules too"),
        ("predecessors", "Successors", "line 1: the column `Successors` is not supported"),
        ("duration,predecessors", "hours,minutes", "line 1: `minutes` and `hours` could each be the duration"),
        ("2.25", "2,25", "line 3: this row has 6 cells, but the header has 5"),
        ("2.25", "1:30", "line 3: expected a duration, a number from 0 up, but found `1:30`"),
        ("C,4", "\n\nA,4", "line 6: the task `A` is already on line 2"),
        ("C,4", ",4", "line 4: expected a task's name, but found nothing"),
        (",,A", ",,a", "line 4: there is no task `a`; did you mean `A`?"),
        (",,A", ",,\"A", "line 4: a quotation mark opens in this row and is never closed"),
        ("D,6,7", "Total,6,12.25", "line 5: `Total` looks like a row of totals"),
        ("10,,", "10,D,", "line 5: the precedence pairs (Phi) form a cycle"),
    ];
    for (from, to, expected) in cases {
        assert_refused(&fleet(), &CSV.replacen(from, to, 1), expected);
    }
    assert_refused(&fleet(), "task,bay,duration\n", "line 1: expected tasks below this header");
    assert_refused(&fleet(), "task;bay;duration;after\n1;1;1\n2;1;1\n1,2;1;1\n4;1;1;1,2", "line 5: `1,2` is both");
}

#[test]
fn other_columns_and_a_guessed_code_page_get_a_warning() {
    let source = Source::decode(b"task,bay,duration,remark\nA,1,1,\xe9\nK\xf6ln,1,1,").unwrap();
    let (problem, warnings) = fleet().parse(&source).unwrap();
    assert_eq!(problem.name(1), Some("Köln"));
    assert_eq!(warnings[0].to_string(), "line 1: ignoring the column `remark`");
    assert!(warnings[1].to_string().starts_with("line 3: the file is not Unicode, so `Köln` was read as Windows-1252"));
}
