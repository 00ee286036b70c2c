use gantry_framework::Outcome;
use serde_json::json;

use crate::bowl::Bowl;
use crate::toys::{REAL_RIVALS, Sorting, algorithms, built_ins, load, objective, run, solver_for};

#[test]
fn every_algorithm_does_far_better_than_chance() {
    let blind = objective(&run(&json!({ "population": 10_000 }), json!({ "evaluations": 10_000 })));
    for algorithm in algorithms() {
        let found = objective(&run(&algorithm, json!({ "evaluations": 10_000 })));
        assert!(found < blind / 2.0, "{algorithm}: {found} against {blind}");
    }
}

#[test]
fn a_seed_repeats_its_run_on_any_thread_and_another_seed_does_not() {
    let course = |outcome: Outcome| (outcome.digest, outcome.generations, outcome.best);
    for algorithm in algorithms() {
        let solver = load(&json!({ "algorithm": algorithm, "stop": { "evaluations": 2000 } })).unwrap();
        let first = course(solver.run(1).unwrap());
        assert_ne!(solver.run(2).unwrap().digest, first.0);
        assert_eq!(std::thread::spawn(move || course(solver.run(1).unwrap())).join().unwrap(), first);
    }
}

#[test]
fn the_trace_falls_to_the_best_solution() {
    for algorithm in algorithms() {
        let outcome = run(&algorithm, json!({ "evaluations": 3000 }));
        let (trace, best) = (&outcome.trace, outcome.best.as_ref().unwrap());
        assert!(trace.is_sorted_by(|one, next| one.evaluations <= next.evaluations && one.objective > next.objective));
        assert_eq!((trace[0].evaluations, trace[trace.len() - 1].objective), (1, best.objective));
        assert_eq!(Sorting::cost(&best.solution::<Vec<u32>>().unwrap()), best.objective);
    }
}

#[test]
fn every_way_of_reheating_takes_its_own_course() {
    let digest = |reheat| {
        run(&json!({ "type": "annealing", "moves": 64, "reheat": reheat }), json!({ "evaluations": 3000 })).digest
    };
    let [current, best, fresh] = ["current", "best", "fresh"].map(digest);
    assert!(current != best && best != fresh && fresh != current);
}

#[test]
fn a_portfolio_member_without_a_share_does_not_run() {
    let (genetic, stop) = (json!({ "population": 10 }), json!({ "evaluations": 500 }));
    let members = json!({ "a": { "algorithm": "annealing", "share": 0 }, "b": { "algorithm": genetic } });
    let portfolio = run(&json!({ "type": "portfolio", "members": members }), stop.clone());
    assert_eq!(portfolio.digest, run(&genetic, stop).digest);
}

/// Stored results are reused on the strength of these. A change that moves one changes every user's results.
#[test]
fn trajectories_are_pinned() {
    let loops = algorithms().map(|algorithm| {
        let outcome = run(&algorithm, json!({ "evaluations": 3000 }));
        format!("{} {} {:016x}", algorithm["type"].as_str().unwrap(), objective(&outcome), outcome.digest)
    });
    let blind = run(&json!("random-search"), json!({ "evaluations": 3000 }));
    let blind = format!("random-search {} {:016x}", objective(&blind), blind.digest);
    let operators = built_ins().map(|(kind, name, encoding)| {
        let outcome = solver_for(encoding, 30, &json!({ kind: name, "population": 31 }), 10).run(1).unwrap();
        let name = if encoding == Some("integers") { format!("{name} (integers)") } else { name.to_owned() };
        format!("{kind} {name} {} {:016x}", objective(&outcome), outcome.digest)
    });
    // The smallest change to a real number shows only in a cost that is one too.
    let rivals = REAL_RIVALS.map(|name| {
        let outcome = Bowl::cube(6).run(&json!(name), 4000);
        format!("{name} {:e} {:016x}", objective(&outcome), outcome.digest)
    });
    let found: Vec<_> = loops
        .into_iter()
        .chain([blind])
        .chain(operators)
        .chain(rivals)
        .chain(crate::trade_offs::trajectories())
        .collect();
    let pinned: Vec<_> = include_str!("trajectories.txt").lines().collect();
    assert!(found == pinned, "trajectories.txt would have to be:\n{}\n", found.join("\n"));
}
