//! Proved bounds, from the searches to what is printed.

use std::sync::atomic::AtomicBool;
use std::time::Duration;

use gantry_framework::Solver;
use gantry_framework::prelude::*;
use serde_json::json;

use super::answer::{Answer, Standing};
use super::bracket::Bracket;
use super::race::{Finish, race};
use super::ticker::Ticker;

/// Every solution costs 10, and the problem's own bound is this.
struct Flat(f64);

impl Problem for Flat {
    const NAME: &'static str = "flat";
    const OBJECTIVE: &'static str = "cost";
    type Solution = ();

    fn check(&self, (): &()) -> Result<f64, Vec<String>> {
        Ok(10.0)
    }

    fn bound(&self) -> Option<f64> {
        Some(self.0)
    }
}

#[plugin("flat", Decoder)]
struct FlatBits;

impl Decoder for FlatBits {
    type Problem = Flat;
    type Genome = Bits;
    type Workspace = ();

    fn genome(&self, _: &Flat) -> Bits {
        Bits::zeros(1)
    }

    fn evaluate(&self, _: &Flat, _: &Bits, (): &mut ()) -> Evaluation {
        Evaluation::feasible(10.0)
    }

    fn decode(&self, _: &Flat, _: &Bits, (): &mut ()) {}
}

/// Finds a solution or proves a bound, as its seed decides, and then idles.
#[plugin("either", Algorithm<Bits>)]
struct Either {
    /// What it proves.
    bound: f64,
    /// The chance that it does.
    chance: f64,
}

struct Idle;

impl Algorithm<Bits, Flat> for Either {
    fn start<'a>(&'a self, _: &'a Flat, search: &mut Search<Bits>) -> Box<dyn Stepper<Bits> + 'a> {
        search.warn("gave up");
        if search.rng().unit() < self.chance {
            search.prove_bound(self.bound);
        } else {
            search.evaluate(&mut Bits::zeros(1));
        }
        Box::new(Idle)
    }
}

impl Stepper<Bits> for Idle {
    fn step(&mut self, _: &mut Search<Bits>) {
        std::thread::sleep(Duration::from_millis(1));
    }
}

/// A race that must end long before its budget does.
fn raced(bound: f64, chance: f64, start: Option<f64>) -> Finish {
    let algorithm = json!({ "type": "either", "bound": bound, "chance": chance });
    let recipe = json!({ "algorithm": algorithm, "stop": { "evaluations": 10_000 } });
    let finish = race(&Solver::load(&Flat(5.0).into(), &recipe).unwrap(), 1, 6, &AtomicBool::new(false), start, |_| {});
    assert!(finish.evaluations < 60_000);
    finish
}

#[test]
fn a_race_ends_when_a_proof_meets_the_best_of_another_search_or_the_start() {
    let finish = raced(10.0, 0.5, None);
    assert_eq!((finish.best.unwrap().objective, finish.proved, finish.failure), (10.0, Some(10.0), None));
    assert_eq!(finish.warnings, ["gave up"]);
    assert_eq!(raced(10.0, 1.0, Some(10.0)).proved, Some(10.0));
}

#[test]
fn a_proof_that_another_search_refutes_is_a_failure_and_no_bound() {
    let finish = raced(11.0, 0.5, None);
    assert_eq!(finish.proved, None);
    assert!(finish.failure.unwrap().contains("no solution beats 11, but one has 10"));
}

#[test]
fn the_answer_has_the_tightest_bound_that_holds() {
    for (own, proved, bound, gap) in [
        (5.0, 8.0, 8, "25.00%, not"),
        (8.0, 5.0, 8, "25.00%, not"),
        (5.0, 10.0, 10, "0%, proven"),
        (11.0, 8.0, 8, "25"),
    ] {
        let standing = Standing::Best { objective: 10.0, start: None, proved: Some(proved) };
        let answer = Answer { instance: &Flat(own).into(), label: "", document: &json!({}), standing };
        assert_eq!(answer.json(), format!("{{\"cost\":10,\"lower_bound\":{bound}}}\n"));
        let text = answer.text(&Finish::default(), Duration::ZERO);
        assert!(text.contains(&format!("lower bound  {bound}\ngap          {gap}")), "{text}");
    }
}

#[test]
fn a_long_search_shows_its_news_but_not_too_often() {
    let (instance, at) = (Flat(5.0).into(), Duration::from_millis);
    let with = |proved| Bracket { best: Some(10.0), proved: Some(proved) };
    let mut ticker = Ticker::new(&instance, "", Some(at(5000)));
    let moments = [(900, 1.0), (1000, 1.0), (1200, 8.0), (1500, 8.0), (3000, 8.0)];
    let mut lines = Vec::from_iter(moments.into_iter().filter_map(|(time, bound)| ticker.tick(at(time), with(bound))));
    lines.extend(ticker.last(at(3100), with(10.0)));
    let expected = [
        "   1.0 s  cost 10  lower bound 5  gap 100.00%",
        "   1.5 s  cost 10  lower bound 8  gap 25.00%",
        "   3.1 s  cost 10  lower bound 10  gap 0%",
    ];
    assert_eq!(lines, expected);

    let mut overrun = Ticker::new(&instance, "", Some(at(1000)));
    assert_eq!((overrun.tick(at(2000), with(8.0)), overrun.last(at(2000), with(8.0))), (None, None));
}
