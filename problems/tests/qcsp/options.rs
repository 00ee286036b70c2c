use gantry_problems::qcsp::{DecimalMark, Format, QcspReader};

use crate::samples::{BRACKETS, CSV, JSON, PLAIN, TOML, assert_refused, read};

fn options() -> QcspReader {
    QcspReader::default()
}

#[test]
fn options_replace_what_the_file_says() {
    let reader = options().with_first_bays(vec![0, 3, 9]).with_ready_times(vec![0.0, 0.001, 7.0]).with_travel(2.0);
    for text in [PLAIN, BRACKETS, JSON, TOML, CSV] {
        let (problem, warnings) = read(&reader.clone().with_margin(2), text);
        assert_eq!((problem.first_bays(), problem.ready_times()), (&[0, 3, 9][..], &[0, 1, 7000][..]));
        assert_eq!((problem.travel(), problem.margin(), problem.durations()[1], warnings), (2000, 2, 2250, vec![]));
    }
}

#[test]
fn what_is_assumed_is_said() {
    let (problem, warnings) = read(&options().with_cranes(2), CSV);
    assert_eq!((problem.first_bays(), problem.ready_times()), (&[1, 4][..], &[0, 0][..]));
    let expected = [
        "assuming a travel time of 1 a bay; the option `travel` sets that",
        "assuming a safety margin of 1 bay; the option `margin` sets that",
        "assuming that the cranes start at bays [1, 4]; the option `first_bays` sets that",
    ];
    assert_eq!(warnings, expected);
    let crowded = options().with_cranes(4).with_margin(2).with_ready_times(vec![0.0; 4]);
    assert_eq!(read(&crowded, PLAIN).0.first_bays(), [1, 4, 7, 10]);
    assert_eq!(read(&options().with_cranes(2), PLAIN), read(&options(), PLAIN));
}

#[test]
fn options_that_cannot_hold_are_refused() {
    let cases = [
        (options(), CSV, "the file has no cranes; give their number with the option `cranes`"),
        (options().with_cranes(3), PLAIN, "the file's cranes are ready at different times; give 3 `ready_times`"),
        (options().with_cranes(0), PLAIN, "cranes: must be at least 1"),
        (options().with_cranes(3).with_first_bays(vec![1, 5]), CSV, "first_bays: must list all 3 cranes, not 2"),
        (options().with_first_bays(vec![]), CSV, "first_bays: must list 1 to 100 cranes"),
        (options().with_first_bays(vec![i64::MIN]), CSV, "first_bays: must be from -10000 to 10000"),
        (options().with_ready_times(vec![1.0]), PLAIN, "`ready_times` must list all 2 cranes, not 1"),
        (options().with_ready_times(vec![0.0, f64::NAN]), PLAIN, "ready_times: must be a number from 0 up"),
        (options().with_travel(f64::INFINITY), PLAIN, "travel: must be a number from 0 up"),
        (
            options().with_margin(3),
            PLAIN,
            "line 5: cranes 1 and 2 start at bays 1 and 4, but with a safety margin of 3",
        ),
        (options().with_pairs_from(0), TOML, "the option `pairs_from` does not apply"),
        (options().with_decimal_mark(DecimalMark::Comma), JSON, "the option `decimal_mark` does not apply"),
        (options().with_format(Format::Json), PLAIN, "line 1: this is not qcspgen.py's JSON"),
    ];
    for (reader, text, expected) in cases {
        assert_refused(&reader, text, expected);
    }
}

#[test]
fn brackets_count_pairs_from_zero_only_on_evidence_and_the_option_has_the_last_word() {
    let vessel = |pair: &str| format!("[4,5,1,0,1,1,1][5,5,5,5][1,3,3,5][0][1]\n[{pair}]");
    let pair = |reader: QcspReader, pair: &str| {
        let (problem, warnings) = read(&reader, &vessel(pair));
        (problem.precedence()[0], warnings.len())
    };
    assert_eq!(pair(options(), "2,3"), ((1, 2), 0));
    assert_eq!(pair(options(), "1,3"), ((0, 2), 0));
    assert_eq!(pair(options(), "3,4"), ((2, 3), 0));
    assert_eq!(pair(options(), "0,3"), ((0, 3), 1));
    assert_eq!(pair(options(), "1,2"), ((1, 2), 1));
    assert_eq!(pair(options().with_pairs_from(1), "1,2"), ((0, 1), 0));
    assert_eq!(pair(options().with_pairs_from(0), "2,3"), ((2, 3), 0));
    assert_refused(&options(), &vessel("0,4"), "line 2: there is no task 0");

    let plain = "4,5,1,0,1,1,1\n5,5,5,5\n1,3,3,5\n0\n1\nPhi:\n1,2\nPsi:\nend.";
    assert_eq!(read(&options(), plain).0.precedence(), [(0, 1)]);
}
