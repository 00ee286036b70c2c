//! Files of runs as other tools and spreadsheets write them.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::analyse::Analysis;
use crate::analyse::data::Origin;
use crate::analyse::results::objective;
use crate::cli::console::plain;
use crate::common::monitor::Silent;
use crate::study::plan::tests::{Folder, damaged};

const RUNS: &str = "variant,instance,seed,objective\nga,a,1,1234.5\nga,a,2,7\nsa,a,1,0.125\nsa,a,2,\n";

fn read_files(files: &[impl AsRef<[u8]>], options: Options) -> Result<(Dataset, String), String> {
    let folder = Folder::new();
    let files = files.iter().zip(["one.csv", "two.csv"]).map(|(text, name)| folder.write(name, text)).collect();
    let (dataset, provenance) =
        read(&Options { files, ..options }, Path::new("out"), &Silent).map_err(|error| plain(&error))?;
    Ok((dataset, provenance.remarks.join("\n").replace(folder.0.path().to_str().unwrap(), "")))
}

#[track_caller]
fn accepted(files: &[&str]) -> (String, String) {
    let (dataset, remarks) = read_files(files, Options::default()).unwrap_or_else(|error| panic!("{error}"));
    let runs = dataset.runs.iter().map(|run| {
        let seed = if dataset.is_published(run.variant) { "-".to_owned() } else { run.seed.to_string() };
        let value = objective(run).map_or("none".to_owned(), |value| value.to_string());
        format!("{} {} {seed} {value}", dataset.variants[run.variant].name, dataset.instances[run.instance].name)
    });
    (runs.collect::<Vec<_>>().join("|"), remarks)
}

#[track_caller]
fn assert_refused(files: &[&str], words: &[&str]) {
    let error = read_files(files, Options::default()).map(drop).unwrap_err();
    assert!(words.iter().all(|word| error.contains(word)), "{error}");
}

#[test]
fn runs_are_read_however_they_were_saved() {
    for text in [
        RUNS,
        "\u{feff}sep=;\r\nVariant;Instance;Seed;Objective\r\nga;a;1,00;1.234,5\r\nga;a;2;7\r\n;;;\r\nsa;a;1;0,125\r\n\
         sa;a;2;#N/A\r\n",
        "Runs of May, per instance\n\n\tAlgorithm\tRun\tProblem\tCost (km)\n0\tga\t1\ta\t1 234.5\n1\tga\t2\ta\t7\n\
         2\tsa\t1\ta\t1.25E-01\n3\tsa\t2\ta\tnan",
        "\"objective\",\"seed\",\"instance\",\"variant\",\n\"1,234.5\",1,a,ga,\n7,2,a,ga,\n0.125, 1 , a , sa ,\n\
         NA,2,a,sa,\n1241.6,,,,\n",
        "variant,instance,seed,objective\nga,a,1,1234.5\nga,a,2,7\nvariant,instance,seed,objective\nsa,a,1,.125\n\
         sa,a,2,inf\nTotal,,,1241.6",
        "instance,seed,ga,sa\na,1,1234.5,0.125\na,2,7,\n",
        "algorithm,instance,Run 1,run_2,mean\nga,a,1234.5,7,9\nsa,a,0.125,,9\n",
        "variant,instance,seed,objective,feasible\nga,a,1,1234.5,True\nga,a,2,7,1\nsa,a,1,0.125,\nsa,a,2,0,FALSE",
        "variant instance seed objective\nga a x 1234.5\nga a y 7\nsa a -5 0.125\nsa a -9 -\n",
    ] {
        assert_eq!(accepted(&[text]).0, "ga a 1 1234.5|ga a 2 7|sa a 1 0.125|sa a 2 none", "{text}");
    }
    assert_eq!(accepted(&["instance,seed,objective\n'=x,1,2\n'y,1,3"]).0, "one =x 1 2|one 'y 1 3");
}

#[test]
fn a_published_table_is_read_wide_or_long() {
    for text in [
        "instance,n,tabu,grasp\nA.tsp,10,5,6.5\nb,20,-,8\nAverage,15,5,7.25",
        "instance,tabu,tabu SD,tabu t (s),CPU,grasp\nA.tsp,5,1,1,1,6.5\nb,,,,,8\nAverage gap,1,1,1,1,1\n# best,2,,,,0",
        "variant,instance,objective\ntabu,A.tsp,5\ngrasp,A.tsp,6.5\ngrasp,b,8",
        "variant,instance,seed,objective\ntabu,A.tsp,,5\ngrasp,A.tsp,,6.5\ngrasp,b,,8",
        "| Instance | tabu | grasp |\n|---|--:|--:|\n| A.tsp | **5** | 6.5 ± 0.2 |\n| b | | 8 |",
    ] {
        let (runs, remarks) = accepted(&[RUNS, text]);
        assert!(runs.ends_with("none|tabu a - 5|grasp a - 6.5"), "{runs}");
        assert!(
            remarks.contains("A.tsp for a") && remarks.contains("without a run, which are left out: b."),
            "{remarks}"
        );
    }
    assert_eq!(accepted(&["instance,best,mean,sd\na,1,2,3"]).0, "one a - 2");
    assert_eq!(accepted(&["instance,2-opt,sa\nsum squares,1,2"]).0, "2-opt sum squares - 1|sa sum squares - 2");
    assert_eq!(accepted(&["instance,ga gap,sa gap\na,1,2"]).0, "ga gap a - 1|sa gap a - 2");
}

#[test]
fn a_tables_own_columns_give_best_known_values_and_families() {
    let text = "Set,Instance,BKS,tabu\nsmall,a,10,11\n,b,-1,12\nlarge,c,30,33\n";
    let (dataset, _) = read_files(&[text], Options::default()).unwrap();
    let instances = dataset.instances.iter().map(|it| (dataset.families[it.family].as_str(), it.best_known));
    assert_eq!(Vec::from_iter(instances), [("small", Some(10.0)), ("small", None), ("large", Some(30.0))]);
}

#[test]
fn duplicates_are_named_with_both_their_lines() {
    let (runs, remarks) = accepted(&[RUNS, "variant,instance,seed,objective\nga,a,02,7.0"]);
    assert!(
        runs.matches('|').count() == 3
            && remarks.contains("`ga` on `a` with seed 2 (line 3 of /one.csv and line 2 of /two.csv)"),
        "{remarks}"
    );
    assert_refused(
        &[&format!("{RUNS}ga,a,2,8")],
        &["duplicate results: `ga` on `a` with seed 2 (line 3 of", "one.csv:6"],
    );
    assert_refused(&["variant,instance,objective\nga,a,1\nga,a,1"], &["`ga` on `a` (line 2", "add a column `seed`"]);
}

#[test]
fn missing_runs_are_named() {
    let remarks = |keep: &dyn Fn(&str, usize, usize) -> Option<usize>| {
        let runs = ["ga", "sa"].into_iter().flat_map(|variant| (0..9).map(move |run| (variant, run / 3, run % 3 + 1)));
        let rows =
            runs.filter_map(|(variant, at, seed)| Some(format!("{variant},i{at},{},1\n", keep(variant, at, seed)?)));
        accepted(&[&format!("variant,instance,seed,objective\n{}", String::from_iter(rows))]).1
    };
    assert_eq!(remarks(&|_, _, seed| Some(seed)), "");
    assert_eq!(remarks(&|variant, at, seed| Some(seed + 10 * at + 100 * variant.as_bytes()[0] as usize)), "");
    assert_eq!(
        remarks(&|variant, at, seed| Some(seed).filter(|_| (variant, at, seed) != ("sa", 1, 2))),
        "Runs are missing for sa: seed 2 on i1."
    );
    assert_eq!(
        remarks(&|variant, at, seed| Some(seed).filter(|_| variant == "ga" || at != 2 && seed != 3)),
        "Runs are missing for sa: seed 3 on every instance, all on i2."
    );
    assert_eq!(
        remarks(&|variant, at, seed| Some(seed + 10 * at).filter(|_| (variant, at, seed) != ("ga", 0, 1))),
        "Runs are missing for ga: 1 of 3 on i0."
    );
    assert!(accepted(&[RUNS]).1.contains("a run without a result: sa on a with seed 2"));
}

#[test]
fn files_that_may_not_belong_together_are_named() {
    let with = |row: &str| format!("variant,instance,seed,objective\n{row}");
    assert!(accepted(&[RUNS, &with("ga,a,7,1")]).1.contains("ga in /one.csv and in /two.csv count as one variant"));
    assert!(!accepted(&[RUNS, &with("ga,b,7,1")]).1.contains("count as one"));
    assert!(accepted(&[&with("ga,a-1,1,1"), &with("sa,A_1,1,1")]).1.contains("A_1 for a-1"));
    assert_refused(&[RUNS, &with("es,x,1,1")], &["no instance has results of every variant: `es`", "has x,", "it a"]);
}

#[test]
fn names_that_look_alike_are_named() {
    let remarks = |names: [&str; 2]| accepted(&[&format!("instance,{}\na,1,2\nb,1,2", names.join(","))]).1;
    for names @ [one, other] in [["tabu 1", "Tabu1."], ["é", "e\u{301}"], ["ga", "ｇａ"]] {
        assert!(remarks(names).contains(&format!("as two: the variants `{one}` and `{other}`.")), "{names:?}");
    }
    assert_eq!(remarks(["p=0.1", "p=01"]), "");
    assert!(accepted(&[&format!("{RUNS}ga,A,1,5")]).1.contains("the instances `a` and `A`"));
}

#[test]
fn evaluations_are_whole_however_their_thousands_are_marked() {
    for cell in ["20,000", "20.000", "20 000", "20000,0", "2E+04"] {
        let text = format!("variant;instance;seed;objective;evaluations\nga;a;1;5;{cell}");
        assert_eq!(read_files(&[text], Options::default()).unwrap().0.runs[0].evaluations, 20_000, "{cell}");
    }
}

#[test]
fn what_could_be_misread_is_refused_with_its_line() {
    for (rows, cause) in [
        ("ga,a,1,12,5", "more cells than the header"),
        ("ga,a,1", "fewer cells than the header"),
        ("ga,a,1,12O", "not `12O`"),
        ("ga,a,1,5%", "not `5%`"),
        ("ga,a,1,\"1,234\"", "--decimal comma"),
        (",a,1,5", "lacks its variant or its instance"),
        ("ga,a,,5\nga,b,1,5", "has no seed"),
    ] {
        assert_refused(&[&format!("variant,instance,seed,objective\n{rows}")], &[cause, "one.csv:2"]);
    }
    assert_refused(&["instance,ga,,sa,\n,best,mean,best,mean\na,1,2,3,4"], &["second row of the header", "one.csv:2"]);
    assert_refused(&["ga,a,1,5"], &["there is no header"]);
    assert_refused(&["variant,seed,objective\nga,1,5"], &["no column is headed `instance`"]);
    assert_refused(&["variant,instance,seed,hv,igd\nga,a,1,5,6"], &["--objective", "hv, igd"]);
    assert_refused(&["variant,instance,seed,objective,Objective\nga,a,1,5,6"], &["two columns are headed"]);
    assert_refused(&["variant,instance,seed,objective"], &["no result below"]);
}

/// Paired by seed, `ga` would be ahead in every run. Only the numbers of the seeds make it look so.
#[test]
fn equal_seeds_pair_nothing() {
    let contrast = |seed_of_sa: fn(u64) -> u64| {
        let rows = (1..=20)
            .map(|seed| format!("ga,a,{seed},{}\nsa,a,{},{}\n", 100 + 10 * seed, seed_of_sa(seed), 101 + 10 * seed));
        let (dataset, _) =
            read_files(&[format!("variant,instance,seed,objective\n{}", String::from_iter(rows))], Options::default())
                .unwrap();
        assert!(dataset.variants.iter().all(|variant| variant.origin == Origin::Independent));
        let contrast = Analysis::new(&dataset).findings.between(0, 1).unwrap();
        format!("{:?} {} {:.9?}", contrast.evidence, contrast.p, contrast.lead)
    };
    assert!(contrast(|seed| seed).starts_with("NotShown 0.7"));
    assert_eq!(contrast(|seed| seed), contrast(|seed| u64::MAX - seed * 7 % 23));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn a_damaged_file_is_read_or_refused_with_its_name(seed: u64) {
        let published = "set;instance;bks;tabu;grasp\nx;a;1;5;6,5\n;b;2;7;8\n";
        let files = [RUNS, published].map(|text| damaged(text.as_bytes(), seed));
        match read_files(&files, Options::default()) {
            Ok((dataset, _)) => prop_assert!(!Analysis::new(&dataset).results.started.is_empty()),
            Err(error) => prop_assert!(error.contains(".csv"), "{error}"),
        }
    }
}
