//! Whole tunings, and what may happen to them on the way.

use std::collections::HashSet;

use super::rebuilt::STEPS;
use super::redo::{OUTAGES, redo};
use super::{Lab, undisturbed};
use crate::analyse::data::Outcome;
use crate::study::plan::Shard;

/// Without mutation, as it stands, so small a population soon stalls.
const TUNE: &str = "design = 'tune'\nseeds = 3\n[problem]\ntype = 'tsp'\n\
                    instances = { generate = { cities = 20, count = 6 } }\n\
                    [algorithm]\npopulation = 6\nmutation_rate = 0.0\n[stop]\nevaluations = 600\n[tune]\nruns = 60\n\
                    [vary]\nalgorithm.mutation = ['swap', 'rsm']\nalgorithm.mutation_rate = { from = 0, to = 1 }\n\
                    algorithm.crossover_rate = { from = 0, to = 1 }\n";
const CONTENDERS: &str = "[variants.ox]\n[variants.pmx]\nalgorithm.crossover = 'pmx'\n";

fn tuned(recipe: &str) -> Lab {
    let lab = Lab::new();
    lab.run("a", recipe);
    lab
}

/// Every run of the races, the winners' recipe, and the runs that judge them.
fn course(lab: &Lab) -> (Vec<String>, Option<String>, Vec<Outcome>) {
    let tuning = lab.study().unwrap().tuning.unwrap();
    let trials =
        tuning.trials.iter().map(|it| (&tuning.candidates[it.candidate].levels, it.instance, it.seed, &it.outcome));
    (trials.map(|trial| format!("{trial:?}")).collect(), tuning.recipe.clone(), lab.outcomes())
}

#[test]
fn the_winner_is_judged_on_other_instances_and_seeds_and_beats_the_recipe() {
    let lab = tuned(TUNE);
    let study = lab.study().unwrap();
    let tuning = study.tuning.as_ref().unwrap();
    assert_eq!((tuning.trials.len(), tuning.instances.len(), study.instances.len()), (60, 4, 2));
    assert!(study.instances.iter().all(|instance| !tuning.instances.contains(&instance.name)));
    assert!(tuning.trials.iter().all(|trial| trial.seed > 3));
    assert_eq!([&study.variants[0].name, &study.variants[1].name], ["untuned", "tuned"]);
    let length = |run: &crate::analyse::data::Run| crate::analyse::results::objective(run).unwrap();
    assert!((0..6).all(|run| length(&study.runs[6 + run]) < length(&study.runs[run])));

    let steps = &study.path.as_ref().unwrap().steps;
    assert!(steps[0].change.starts_with("algorithm.mutation_rate: 0"), "{}", steps[0].change);
    assert_eq!((steps.last().unwrap().variant, lab.lines()), (1, 60 + 6 * (1 + steps.len())));
    assert_eq!(lab.run("a", TUNE), 0);
}

#[test]
fn the_winners_recipe_gives_the_runs_that_were_judged() {
    for recipe in [TUNE.to_owned(), format!("{TUNE}{CONTENDERS}")] {
        let lab = tuned(&recipe);
        let study = lab.study().unwrap();
        let tuning = study.tuning.unwrap();
        let again = undisturbed(tuning.recipe.as_ref().unwrap());
        for (number, variant) in tuning.tuned().enumerate() {
            // The second and the fifth instance were kept back.
            let own = &again[18 * number..];
            let judged = study.runs.iter().filter(|run| run.variant == variant).map(|run| run.outcome.clone());
            assert_eq!(Vec::from_iter(judged), [&own[3..6], &own[12..15]].concat());
        }
    }
}

#[test]
fn each_contender_gets_the_race_that_it_would_have_alone() {
    let (both, alone) = (tuned(&format!("{TUNE}{CONTENDERS}")), tuned(TUNE));
    let [both, alone] = [both, alone].map(|lab| lab.study().unwrap());
    let names: Vec<_> = both.variants[..4].iter().map(|variant| variant.name.as_str()).collect();
    assert_eq!(names, ["ox untuned", "pmx untuned", "ox tuned", "pmx tuned"]);
    let [both, alone] = [both.tuning.unwrap(), alone.tuning.unwrap()];
    let (ox, pmx): (Vec<_>, Vec<_>) = both.trials.iter().partition(|it| both.candidates[it.candidate].contender == 0);
    assert_eq!([ox.len(), pmx.len()], [60, 60]);
    assert!(ox.iter().zip(&alone.trials).all(|(one, other)| (one.seed, &one.outcome) == (other.seed, &other.outcome)));
    assert!(pmx.iter().all(|trial| both.candidates[trial.candidate].levels[0].as_deref() == Some("pmx")));
}

#[test]
fn the_seed_of_the_race_changes_its_runs_and_those_of_the_comparison_do_not() {
    let trials = |recipe: &str| course(&tuned(recipe)).0;
    assert_eq!(trials(TUNE), trials(&TUNE.replace("seeds = 3", "seeds = 4")));
    let other = HashSet::<String>::from_iter(trials(&TUNE.replace("runs = 60", "runs = 60\nseed = 2")));
    assert!(trials(TUNE).iter().all(|trial| !other.contains(trial)));
}

#[test]
fn shards_finish_it_in_as_many_calls_as_it_has_rounds() {
    let (lab, recipe) = (Lab::new(), format!("{TUNE}{CONTENDERS}"));
    for _ in 0..=lab.open("a", &recipe).unwrap().rounds.to_come() {
        for index in [2, 1, 0] {
            let mut session = lab.open("a", &recipe).unwrap();
            session.save().unwrap();
            session.work(1, |slot| Shard { index, count: 3 }.has(slot)).unwrap();
        }
    }
    assert_eq!(course(&lab), course(&tuned(&recipe)));
}

#[test]
fn it_resumes_from_any_point_of_its_log() {
    let lab = tuned(TUNE);
    let (whole, log) = (course(&lab), std::fs::read(&lab.logs()[0]).unwrap());
    for tenths in [1, 4, 7, 9] {
        lab.logs().iter().for_each(|path| std::fs::remove_file(path).unwrap());
        std::fs::write(lab.store().runs().join("cut.jsonl"), &log[..log.len() * tenths / 10]).unwrap();
        assert!(lab.run("a", TUNE) > 0);
        assert_eq!(course(&lab), whole);
    }
}

#[test]
fn a_new_build_keeps_the_race_unless_an_operator_changed() {
    assert_eq!(tuned(TUNE).run("b", TUNE), 0);
    let recipe = TUNE.replace("'rsm'", "'under-test'");
    let lab = tuned(&recipe);
    let before = course(&lab);
    STEPS.set(3);
    lab.reuse("edited", &recipe);
    assert!(course(&lab) == course(&tuned(&recipe)) && course(&lab) != before);
}

#[test]
fn settings_that_fail_lose_and_a_redo_runs_the_race_anew() {
    let recipe = TUNE.replace("'rsm'", "'flaky'");
    OUTAGES.set(usize::MAX);
    let lab = tuned(&recipe);
    let winner = course(&lab).1.unwrap();
    assert!(winner.contains("\"swap\"") && !winner.contains("flaky"), "{winner}");
    OUTAGES.set(0);
    redo(&lab, &recipe, &["failed"]);
    assert_eq!(course(&lab), course(&tuned(&recipe)));
}

#[test]
fn a_problem_that_maximises_is_tuned_upwards() {
    let recipe = "design = 'tune'\nseeds = 1\n[problem]\ntype = 'knapsack'\ninstances.generate = { items = 80, count = 3 }\n\
                  [algorithm]\npopulation = 10\n[stop]\nevaluations = 40\n[tune]\nruns = 30\n\
                  [vary]\nstop.evaluations = [10, 40, 3000]\n";
    let winner = course(&tuned(recipe)).1.unwrap();
    assert!(winner.contains("evaluations = 3000"), "{winner}");
}

#[test]
fn another_algorithm_enters_the_path_with_its_defaults_and_its_parameters_follow() {
    let recipe = "design = 'tune'\nseeds = 1\n[problem]\ntype = 'bbob'\n\
                  instances.generate = { function = 1, dimension = 4, count = 3 }\n[stop]\nevaluations = 400\n\
                  [tune]\nruns = 60\n[vary]\nalgorithm.type = ['genetic', 'cma-es']\n\
                  algorithm.sigma = { from = 0.0, to = 0.1 }\nalgorithm.mutation_rate = { from = 0, to = 1 }\n";
    let study = tuned(recipe).study().unwrap();
    let steps = study.path.unwrap().steps;
    assert_eq!((steps.len(), steps[0].change.as_str()), (2, "algorithm.type: genetic → cma-es"));
    assert!(steps[1].change.starts_with("algorithm.sigma: "), "{}", steps[1].change);
    assert_eq!(study.variants[steps[0].variant].name, "untuned + type");

    let winner = study.tuning.unwrap().contenders.remove(0).winner.unwrap();
    let sigma = winner.profiles.iter().find(|profile| profile.key == "algorithm.sigma").unwrap();
    // A step size of 0 is invalid, and the genetic algorithm's key is not the winner's.
    assert_eq!((winner.profiles.len(), sigma.values[0].value.as_str()), (2, "0.005"));
}

#[test]
fn operators_of_another_encoding_change_with_their_decoder_and_are_not_advised_without_it() {
    let start =
        TUNE.split("[vary]").next().unwrap().replace("population = 6", "crossover = 'cycle'\nmutation = 'swap'");
    let vary = "[vary]\nproblem.decoder = ['random-keys']\nalgorithm.crossover = ['sbx', 'blend']\n\
                algorithm.mutation = ['gaussian']\nstop.evaluations = [20000]\n";
    let study = tuned(&format!("{}{vary}", start.replace("count = 6", "count = 3"))).study().unwrap();
    let changes: Vec<_> = study.path.unwrap().steps.into_iter().map(|step| step.change.matches('→').count()).collect();
    assert!(changes == [1, 3] || changes == [3, 1], "{changes:?}");

    let vary =
        "[vary]\nproblem.decoder = ['tour', 'random-keys']\nalgorithm.crossover = ['ox', 'pmx', 'sbx', 'blend']\n";
    let tuning = tuned(&(TUNE.split("[vary]").next().unwrap().to_owned() + vary)).study().unwrap().tuning.unwrap();
    let profiles = &tuning.contenders[0].winner.as_ref().unwrap().profiles;
    assert_eq!(Vec::from_iter(profiles.iter().map(|profile| profile.values.len())), [2]);
}

#[test]
fn if_no_run_has_a_result_the_recipe_stays_as_it_is() {
    OUTAGES.set(usize::MAX);
    let recipe = TUNE.replace("mutation_rate = 0.0", "mutation = 'flaky'").replace("'swap', 'rsm'", "'flaky'");
    let study = tuned(&recipe.replace("from = 0, to = 1", "from = 0.5, to = 1")).study().unwrap();
    let winner = study.tuning.unwrap().contenders.remove(0).winner.unwrap();
    assert!(winner.is_untuned && winner.profiles.iter().all(|profile| profile.importance < 0.01));
}
