//! Stop rules that depend on the instance or the clock, through a whole study.

use super::{Lab, RECIPE, undisturbed};
use crate::analyse::data::Outcome;
use crate::cli::console::plain;

#[test]
fn a_timed_run_that_follows_a_schedule_is_replayed_and_kept() {
    for rule in ["time", "cpu_time"] {
        let recipe = RECIPE.replace("generations = 10", &format!("{rule} = 'cities * 1ms'"));
        for recipe in [recipe.replace("mutation_rate = 1.0", "mutation_rate = '1 - progress'"), recipe] {
            let lab = Lab::new();
            assert_eq!([lab.run("first", &recipe), lab.run("second", &recipe)], [8, 0], "{recipe}");
            let expression = lab.store().manifest().unwrap().expressions.remove(0);
            assert_eq!((expression.text.as_str(), expression.values), ("cities * 1ms", vec![Some(0.012); 2]));
        }
    }
}

#[test]
fn a_target_follows_each_instances_best_known_value() {
    let lengths = undisturbed(RECIPE).into_iter().map(|outcome| match outcome {
        Outcome::Solved(length) => length,
        other => panic!("{other:?}"),
    });
    // Every run on the first instance gets to the one, and none on the second to the other.
    let (easy, hard) = (lengths.clone().fold(0.0, f64::max), (0.98 * lengths.fold(f64::MAX, f64::min)).floor());

    let lab = Lab::new();
    let recipe = RECIPE.replace("generations = 10", "generations = 10\ntarget = '1.01 * best_known'");
    let recipe = recipe.replace("[algorithm]", "best_known = 'best.csv'\n[algorithm]");
    lab.0.write("best.csv", format!("instance,best_known\ngenerated-1,{easy}\n"));
    let refusal = plain(&lab.open("a", &recipe).err().unwrap());
    assert!(refusal.contains("no best known value") && refusal.contains("generated-2"), "{refusal}");

    lab.0.write("best.csv", format!("instance,best_known\ngenerated-1,{easy}\ngenerated-2,{hard}\n"));
    lab.run("a", &recipe);
    assert!(lab.study().unwrap().runs.iter().all(|run| *run.stop == *["target", "generations"][run.instance]));
}
