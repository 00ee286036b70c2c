//! Whole tables, in the shapes in which they are published.

use std::path::Path;

use gantry_framework::{Goal, Problem};
use proptest::prelude::*;

use super::*;
use crate::study::plan::tests::{Folder, damaged};
use crate::study::recipe::names::names;

/// A problem of which only the goal and the bound are known.
struct Bounded<const MAXIMISE: bool>(f64);

impl<const MAXIMISE: bool> Problem for Bounded<MAXIMISE> {
    const NAME: &'static str = "bounded";
    const GOAL: Goal = if MAXIMISE { Goal::Maximise } else { Goal::Minimise };
    type Solution = f64;

    fn check(&self, objective: &f64) -> Result<f64, Vec<String>> {
        Ok(*objective)
    }

    fn bound(&self) -> Option<f64> {
        Some(self.0)
    }
}

fn read_for(instance: &Instance, paths: &[impl AsRef<Path>], text: &str) -> Result<Values, InputError> {
    let origin = |path: &_| Origin::file(&Path::new("/data").join(path), String::new());
    let origins: Vec<_> = paths.iter().map(origin).collect();
    let wanted: Vec<_> =
        (0..paths.len()).map(|place| Wanted { place, instance: Some(instance), text: "TYPE : CEIL_2D" }).collect();
    read(&Source::new(text), (instance.objective(), instance.goal()), &origins, &names(&origins), &wanted)
}

fn minimising(text: &str) -> Result<Values, InputError> {
    read_for(&Bounded::<false>(10.0).into(), &["a.tsp", "kroB.tsp"], text)
}

#[track_caller]
fn assert_read(found: Result<Values, InputError>, values: &[Option<f64>], warning: &str, text: &str) {
    let found = found.unwrap_or_else(|fault| panic!("{fault} in\n{text}"));
    assert_eq!(found.values, values, "{text}");
    let warnings = found.warnings.iter().map(ToString::to_string).collect::<String>();
    assert!(warnings.contains(warning) && warnings.is_empty() == warning.is_empty(), "{warnings} in\n{text}");
}

const TABLES: [&str; 42] = [
    "{\"a\": 120, \"kroB\": 20.5, \"c\": 15}",
    "name,length,optimum known\na,120,1\nkroB,20.5,1",
    "name,value,optimum\na,120,1\nkroB,20.5,0",
    "name,cost,#opt\na,120,10\nkroB,20.5,17",
    "name,Best,#Opt,Avg\na,120,300,125\nkroB,20.5,30,21",
    "instance,best_known\na,120\nkroB,20.5\nc,",
    "\u{feff}Best values\r\n\r\nSet;Best Known;INSTANCE\r\nx;120;a\r\n;;\r\n\"y;\nz\";20,5;kroB\r\n",
    "instance\tbest-known\n a \t 1.2e2\nkroB\t20.5\nkroB\t20.50\n",
    "\"Values, a\na,1999\ninstance,optimum,best_known,2019\na,1,120,7\ninstance,optimum,best_known,2019\nkroB,1,20.5,\"7\"",
    "Optimal solutions for symmetric TSPs\n\na : 120\nc : 999 (a remark)\nd : see the paper\nkroB : [19,20.5]",
    "a : 119 (EUC_2D)\na : 120 (CEIL_2D)\nkroB: 20.5\nc : 1\nc : 2",
    "<ul>\n<li>a : 120</li>\n<li>kroB : 20.5</li>\n</ul>",
    "{\n  \"a\": 120,\n  \"kroB\": 20.5\n}",
    "- a: 120\n2. kroB: 20.5",
    "a = 120\nkroB = 20.5",
    "name,optimum\nA,120\nKROB,20.5\nc,\"1,234\"\nd,1,5\n\"e,unclosed",
    "Name;LB;UB\nA.TSP;118;120\ntsplib/kroB.tsp.gz;19;20,5",
    "Name,n,m,LB,UB,Optimal\na,20,5,120,120,1\nkroB,20,5,19,20.5,0",
    "Name,UB,LB,Optimal,UB found by\na,120,120,yes,X\nkroB,20.5,-1,no,Y",
    "Instance,Opt,UB,Best time\na,120,125,3\nkroB,-1,20.5,4",
    "inst.id,inst.jobs,inst.opt.bound.lower,inst.bks,inst.bks.ref\na,10,118,120,X1991\nkroB,10,19,20.5,X1991;Y2002",
    "Dataset,Path,Best known solution value\nold,sets\\old\\a.tsp,120\nold,./kroB,20.5",
    "No,Problem,BKS,Best,Mean\n1,a,120,125,130\n2,kroB,20.5,21,22",
    "Problem , BS\na , 1.2e+02\nkroB , 20.5",
    ",optimum\na,120\nkroB,20.5",
    "name,bounds\na,[118,120]\nkroB,19-20.5",
    "name,length,note\na,120,found early, proven late\nkroB,20.5",
    "a,120\nkroB,20.5,proven",
    "d,7\nc,see the paper\na,120\nkroB,20.5",
    "a 120\n# a 130\nkroB\t20.5 (best of 3 runs)\nc 1 2 3",
    "Best known values for each instance\n---\na 120\nkroB 20.5",
    "=opt= a 120\n=best= kroB 20.5\n=unkn= c",
    "Name #cities Type Bounds\na 52 EUC_2D 120\nkroB 100 GEO [19, 20.5]",
    "# instance name   size   lower bound   best known   source\na   20 x 5   118   120   Early 1993\nkroB   20 x 5   19   20.5",
    "Name\t\tLB\tUB\na\t\t\t118\t120\nkroB\t19\t20.5",
    "Name\tLB\tUB\na\t\t120\nkroB\t19\t20.5",
    "| Instance | Cities | Optimal length |\n|:--|--:|--:|\n| `a` | 52 | **120** |\n| [kroB](kroB.tsp) | 100 | 20.5* |",
    "We solve a in 3 s.\n\nName | Time\n--|--\na | 3\n\nName | UB\n--|--\na | 120\n\nName | LB | UB\n--|--|--\nkroB | 19 | 20.5\n\nName | Runs\n--|--\na | 30",
    "+------+-----+\n| name | opt |\n+------+-----+\n| a | 120 |\n+------+-----+\n| kroB | 20.5 |\n+------+-----+",
    "Instance & $n$ & BKS \\\\ \\hline\na & 52 & \\textbf{120} \\\\\nkroB & 100 & 20.5 \\\\",
    "sep=;\nname;opt\na;120\nkroB;20,5\nTotal;140,5",
    "name,opt\ndata,7\nother/a,7\ndata/a,120\nkroB.atsp,7\nkroB.tsp,20.5\nkroB.1,7",
];

#[test]
fn every_shape_gives_the_same_values_without_a_warning() {
    for text in TABLES {
        assert_read(minimising(text), &[Some(120.0), Some(20.5)], "", text);
    }
}

#[test]
fn a_maximum_is_the_lower_bound() {
    let maximising = |text| read_for(&Bounded::<true>(130.0).into(), &["a.txt"], text);
    for text in ["Name;LB;UB\na;118;120", "a : [118,120]", "name,upper bound,best\na,120,118", "id,LB,UB\na,118,-1"] {
        assert_read(maximising(text), &[Some(118.0)], "", text);
    }
    assert!(maximising("Name;UB\na;120").unwrap_err().message.contains("maximises"));
}

#[test]
fn a_marker_gives_no_value_and_a_warning() {
    for marker in ["-1", "-1.0", "0", "?", "-", "NA", "n/a", "nan", "inf", "999999", "1e30", "[118,?]"] {
        for (header, separator) in [("instance,best_known", ","), ("", " : "), ("name UB", " ")] {
            let text = format!("{header}\na{separator}120\nkroB{separator}{marker}");
            let warning =
                format!("line 3: `{marker}` stands for an unknown value, so the table has no value for `kroB`");
            assert_read(minimising(&text), &[Some(120.0), None], &warning, &text);
        }
    }
}

#[test]
fn true_optima_of_zero_and_below_are_kept() {
    let text = "function,opt,best\nsphere,0,0.5\neasom,-1,0.5\nprice,3,4";
    let found = read_for(&Bounded::<false>(-1.0).into(), &["sphere.txt", "easom.txt"], text);
    assert_read(found, &[Some(0.0), Some(-1.0)], "", text);
    let text = "function,opt,best\nsphere,0,0.5";
    assert_read(read_for(&Bounded::<false>(0.0).into(), &["sphere.txt"], text), &[Some(0.0)], "", text);
}

#[test]
fn what_is_not_certain_is_said() {
    for (text, values, warning) in [
        ("Instanz,Wert\na,120\nkroB,20", [Some(120.0), Some(20.0)], "`Wert` is taken for the best known values"),
        ("a : 120\nkroB : 9", [Some(120.0), Some(9.0)], "9 against a bound of 10"),
        ("name,LB,UB\na,118,\nc,1,2", [None, None], "no value for `a` and 1 more"),
        ("c : 120", [None, None], "no value for `a` and 1 more"),
        ("instance,best_known", [None, None], "no value for `a` and 1 more"),
    ] {
        assert_read(minimising(text), &values, warning, text);
    }
}

#[test]
fn what_could_be_read_in_two_ways_is_refused_with_its_line() {
    for (text, line, cause) in [
        ("title\ninstance,best_known,note\nc,1,\"two\nlines\"\n\na,\"1,234\"", 6, "thousands"),
        ("instance,best_known\na,120,5", 2, "more cells"),
        ("instance,best_known\na,12O", 2, "expected a number"),
        ("a : 120\nA : 125\na : 130", 3, "both 120 in line 1 and 130"),
        ("a 52 120", 1, "several numbers"),
        ("c,52,120\na,52,", 2, "several numbers"),
        ("name,cities,km\na,52,120", 1, "no heading"),
        ("name,LB\na,118", 1, "minimises"),
        ("name,best,UB\na,120,125", 2, "both 120 and 125"),
        ("name,LB,UB\na,120,118", 2, "lower bound is above"),
        ("name LB UB\na 118", 2, "fewer cells"),
        ("name opt\na 7 542", 2, "more cells"),
    ] {
        let fault = minimising(text).expect_err(text);
        assert!(fault.line == Some(line) && fault.message.contains(cause), "{fault} in\n{text}");
    }
    for text in ["", "3 7\n6 3", "No values yet."] {
        assert!(minimising(text).expect_err(text).message.contains("no table"));
    }
}

#[test]
fn folders_tell_instances_of_one_stem_apart() {
    let read = |text| read_for(&Bounded::<false>(10.0).into(), &["set/small/test.in", "set/large/test.in"], text);
    for text in [
        "name,opt\nsmall/test,11\nlarge/test,15\ntest,99",
        "name,opt\nSet\\Small\\test.in,11\n/elsewhere/large/test.in,15",
        "name,opt\nsmall,11\nset/large/,15\nset,99",
        "set,instance,best_known\nsmall,test,11\nlarge,test.in,15\nhuge,test,99",
    ] {
        assert_read(read(text), &[Some(11.0), Some(15.0)], "", text);
    }
    assert_read(read("name,opt\ntest,11"), &[None, None], "line 2: this name fits several instances", "");
}

#[test]
fn the_row_of_a_namesake_outside_the_study_is_not_taken() {
    let folder = Folder::new();
    let paths = ["small/case.txt", "large/case.txt"].map(|path| folder.write(path, ""));
    let read = |text| read_for(&Bounded::<false>(10.0).into(), &paths[1..], text);
    assert_read(read("small/case.txt 11"), &[None], "no value", "");
    assert_read(read("set,name,opt\nsmall,case,11\nlarge,case,15"), &[Some(15.0)], "", "");
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_damaged_table_is_refused_or_accounts_for_every_instance(table in 0..TABLES.len(), seed: u64) {
        let text = String::from_utf8_lossy(&damaged(TABLES[table].as_bytes(), seed)).into_owned();
        if let Ok(found) = minimising(&text) {
            prop_assert!(found.values.iter().all(|value| value.is_some_and(f64::is_finite)) || !found.warnings.is_empty());
        }
    }
}

#[test]
fn a_row_for_a_namesake_in_another_folder_gives_no_value() {
    let folder = Folder::new();
    let [_, large] = ["small/case.txt", "large/case.txt"].map(|name| folder.write(name, ""));
    let read = |text| read_for(&Bounded::<false>(10.0).into(), &[&large], text);
    assert_read(read("set,instance,opt\nsmall,case,11\nlarge,case,15"), &[Some(15.0)], "", "both");
    assert_read(read("set,instance,opt\nsmall,case,11"), &[None], "no value", "the other alone");
}
