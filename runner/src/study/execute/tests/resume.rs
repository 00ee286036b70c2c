use std::fs;

use super::{Lab, RECIPE, undisturbed};
use crate::analyse::data::Outcome;
use crate::study::plan::Shard;

pub(super) const PATH: &str = "seeds = 3\ndesign = 'path'\n[problem]\ntype = 'tsp'\ninstances = { generate = { cities = 40, count = 2 } }\n\
                    [algorithm]\npopulation = 6\n[stop]\ngenerations = 3\n[variants.plain]\n[variants.tuned]\n\
                    algorithm.crossover = 'pmx'\nalgorithm.initializer = 'nearest-neighbour'\nalgorithm.mutation = 'swap'\n";

#[test]
fn only_what_is_new_is_run() {
    let lab = Lab::new();
    assert_eq!([lab.run("a", RECIPE), lab.run("a", RECIPE)], [8, 0]);
    for (old, new, runs) in [
        ("seeds = 2", "seeds = 3", 4),
        ("'swap', 'rsm'", "'rsm', 'insert', 'swap'", 4),
        ("count = 2", "count = 3, name = 'renamed'", 4),
        ("seeds = 2", "seeds = [2]", 0),
        ("generations = 10", "generations = 11", 8),
        ("cities = 12", "cities = 13", 8),
    ] {
        let recipe = RECIPE.replace(old, new);
        assert_eq!(lab.run("a", &recipe), runs, "{new}");
        assert_eq!(lab.outcomes(), undisturbed(&recipe), "{new}");
    }
    assert_eq!(lab.run("a", RECIPE), 0);
}

#[test]
fn variants_that_mean_the_same_share_their_runs() {
    let lab = Lab::new();
    assert_eq!(
        lab.run(
            "a",
            &RECIPE.replace("'algorithm.mutation' = ['swap', 'rsm']", "'algorithm.population' = [12, 'cities']")
        ),
        4
    );
    let outcomes = lab.outcomes();
    assert!(outcomes[..4] == outcomes[4..] && matches!(outcomes[0], Outcome::Solved(_)));
}

#[test]
fn the_best_solution_is_the_best_in_the_problem_s_own_sense() {
    let lab = Lab::new();
    lab.run("a", "seeds = 5\n[problem]\ntype = 'knapsack'\ninstances = { generate = {} }\n[stop]\nevaluations = 2");
    let objectives: Vec<_> = lab
        .outcomes()
        .iter()
        .filter_map(|outcome| if let Outcome::Solved(value) = outcome { Some(*value) } else { None })
        .collect();
    let best = lab.study().unwrap().instances[0].best.clone().unwrap().objective;
    assert!(objectives.iter().all(|&value| value <= best) && objectives.iter().any(|&value| value < best));
}

#[test]
fn a_path_takes_the_most_helpful_change_first() {
    let lab = Lab::new();
    // The start, and rounds of three, two and one, each of six runs.
    assert_eq!([lab.run("a", PATH), lab.run("a", PATH), lab.run("b", PATH)], [42, 0, 0]);
    let study = lab.study().unwrap();
    let steps = study.path.unwrap().steps;
    assert_eq!(steps.iter().map(|step| step.candidates.len()).collect::<Vec<_>>(), [3, 2, 1]);
    assert!(steps[0].change.starts_with("algorithm.initializer: random → nearest-neighbour"), "{}", steps[0].change);
    assert_eq!(study.variants[steps[2].variant].name, "tuned");
    // Its two ends are the runs that any other design makes of them.
    assert_eq!(lab.run("b", &PATH.replace("design = 'path'", "")), 0);
}

#[test]
fn the_end_of_a_path_is_run_even_if_a_step_has_its_name() {
    // With no breeding the two changes tie, so the crossover comes first.
    let start = RECIPE.split("[vary]").next().unwrap().replace("generations = 10", "evaluations = 6");
    let ends = "[variants.a]\n[variants.'a + crossover']\nalgorithm.crossover = 'pmx'\nalgorithm.mutation = 'swap'";
    let lab = Lab::new();
    lab.run("a", &format!("design = 'path'\n{start}{ends}"));
    let study = lab.study().unwrap();
    let steps = study.path.unwrap().steps;
    assert_eq!(study.variants[steps[0].variant].name, "a + crossover");
    assert_eq!(study.variants[steps[1].variant].levels, [Some("pmx".to_owned()), Some("swap".to_owned())]);
}

#[test]
fn shards_finish_a_path_in_as_many_calls_as_it_has_rounds() {
    let lab = Lab::new();
    for _ in 0..=lab.open("a", PATH).unwrap().rounds.to_come() {
        for index in 0..3 {
            let mut session = lab.open("a", PATH).unwrap();
            session.save().unwrap();
            session.work(1, |slot| Shard { index, count: 3 }.has(slot)).unwrap();
        }
    }
    assert_eq!((lab.lines(), lab.outcomes()), (42, undisturbed(PATH)));
    assert_eq!(lab.study().unwrap().path.unwrap().steps.len(), 3);
}

#[test]
fn a_recipe_of_the_user_s_is_never_replaced() {
    let lab = Lab::new();
    let own = lab.0.write("out/recipe.toml", "# mine");
    lab.run("a", RECIPE);
    assert_eq!(fs::read_to_string(own).unwrap(), "# mine");
}

#[test]
fn the_written_recipe_follows_the_study_until_it_is_edited() {
    let lab = Lab::new();
    let written = || fs::read_to_string(lab.store().recipe()).unwrap();
    lab.run("a", RECIPE);
    lab.run("a", &RECIPE.replace("seeds = 2", "seeds = 1"));
    assert!(written().contains("seeds = 1"));
    lab.0.write("out/recipe.toml", written() + "# to try next: insert\n");
    lab.run("a", RECIPE);
    assert!(written().ends_with("# to try next: insert\n"));
}
