//! The tests against values from SciPy, which `tests/fixtures/scipy_cases.py` writes.

use super::*;

#[derive(Debug, serde::Deserialize)]
struct Case {
    test: String,
    statistic: f64,
    p: f64,
    samples: Vec<Vec<f64>>,
}

fn check(name: &str, ours: impl Fn(&[Vec<f64>]) -> Test) {
    let lines = include_str!("../../../tests/fixtures/scipy_cases.jsonl").lines();
    let cases: Vec<Case> = lines.map(|line| serde_json::from_str(line).unwrap()).collect();
    let cases: Vec<_> = cases.iter().filter(|case| case.test == name).collect();
    assert!(cases.len() >= 16);
    for case in cases {
        let test = ours(&case.samples);
        let close = |ours: f64, theirs: f64| (ours - theirs).abs() <= 1e-9 * theirs.abs();
        assert!(close(test.statistic, case.statistic) && close(test.p, case.p), "{test:?} for {case:?}");
    }
}

#[test]
fn mann_whitney_agrees() {
    check("mannwhitneyu", |samples| mann_whitney(&samples[0], &samples[1]));
}

#[test]
fn a12_is_scipys_u_over_the_number_of_pairs() {
    check("mannwhitneyu", |samples| {
        let (a, b) = (&samples[0], &sorted(samples[1].iter().copied()));
        Test { statistic: a12(a, b) * (a.len() * b.len()) as f64, ..mann_whitney(a, b) }
    });
}

#[test]
fn wilcoxon_agrees() {
    check("wilcoxon", |samples| wilcoxon(&samples[0].iter().zip(&samples[1]).map(|(a, b)| a - b).collect::<Vec<_>>()));
}

#[test]
fn friedman_agrees() {
    check("friedmanchisquare", |samples| {
        let blocks = (0..samples[0].len()).map(|block| samples.iter().map(|sample| sample[block]).collect());
        friedman(samples.len(), blocks).test.unwrap()
    });
}

#[test]
fn all_ties_give_p_1_where_scipy_gives_nan() {
    for size in [1, 5, 20, 60] {
        assert_eq!(wilcoxon(&vec![0.0; size]), Test { statistic: 0.0, p: 1.0 });
    }
    assert_eq!(friedman(3, vec![vec![7.0; 3]; 4]).test, Some(Test { statistic: 0.0, p: 1.0 }));
}
