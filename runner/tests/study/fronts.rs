//! Studies with several objectives.

use std::collections::BTreeMap;

use gantry_runner::framework::pareto::{Points, hypervolume};

use super::Desk;

const CRANES: &str = "seeds = 3\n[problem]\ntype = 'qcsp'\n\
                      instances = { generate = { tasks = 15, cranes = 3, count = 3 } }\n\
                      objectives = ['makespan', 'crane-time']\ndecoder = 'move-aside'\n[algorithm]\npopulation = 20\n\
                      [stop]\nevaluations = 400\n[vary]\n'algorithm.crossover' = ['ox', 'pmx']\n";

fn desk(recipe: &str) -> Desk {
    let desk = Desk::new();
    desk.plant("r.toml", recipe);
    desk
}

/// The numbers of each row of a CSV file, by its first so many cells.
fn grouped(text: &str, keys: usize) -> BTreeMap<Vec<&str>, Vec<Vec<f64>>> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for cells in text.lines().skip(1).map(|line| Vec::from_iter(line.split(','))) {
        groups
            .entry(cells[..keys].to_vec())
            .or_default()
            .push(cells[keys..].iter().flat_map(|it| it.parse()).collect());
    }
    groups
}

/// Checks that each run's objective is the hypervolume of its rows in `fronts.csv`, and returns those objectives.
fn volumes(desk: &Desk, out: &str, signs: &[f64]) -> Vec<f64> {
    let [runs, fronts, references] =
        ["runs", "fronts", "references"].map(|name| desk.read(&format!("{out}/{name}.csv")));
    let (fronts, references) = (grouped(&fronts, 3), grouped(&references, 1));
    let costs = |points: &[Vec<f64>]| Points::from_iter(points).map(|axis, value| signs[axis] * value);
    let volume = |(run, figures): (Vec<&str>, Vec<Vec<f64>>)| {
        let (front, reference) = (costs(&fronts[&run]), costs(&references[&run[1..2]]));
        assert_eq!((figures[0][0], &front), (hypervolume(&front, &reference[0]), &front.front()), "{run:?}");
        figures[0][0]
    };
    grouped(&runs, 3).into_iter().map(volume).collect()
}

#[test]
fn a_derived_reference_is_the_same_in_shards_and_gives_every_run_a_volume() {
    let desk = desk(CRANES);
    ["3/3", "1/3", "2/3"].iter().for_each(|shard| drop(desk.run(&format!("--config r.toml --out s --shard {shard}"))));
    let (out, _) = desk.run("report s");
    assert!(out.contains("last population's front") && out.contains("derived from this study's runs"), "{out}");
    desk.assert_undisturbed("s");
    assert!(volumes(&desk, "s", &[1.0; 2]).iter().filter(|&&volume| volume > 0.0).count() == 18);
    assert!(desk.read("s/fronts.csv").starts_with("variant,instance,seed,makespan,crane-time\n"));
    for figure in ["front", "attainment", "convergence"] {
        assert!(desk.path(&format!("s/figures/{figure}-generated-2.pdf")).exists(), "{figure}");
    }
    assert!(desk.read("s/figures/convergence-generated-2.svg").contains("Hypervolume"));

    desk.run("generate qcsp --tasks 15 --cranes 3 --out v.txt");
    let (checked, _) = desk.run("check v.txt s/best/generated-1.json");
    assert!(checked.lines().all(|line| line.starts_with("feasible: makespan ") && line.contains(", crane-time ")));
    let (replayed, _) = desk.run("replay s --variant crossover=ox --instance generated-1 --seed 2");
    let points = desk.read("s/fronts.csv").matches("crossover=ox,generated-1,2,").count();
    assert!(replayed.matches("Solution: ").count() == points && replayed.contains("the same course"), "{replayed}");
    desk.run("export s --format iohprofiler --out ioh");
    let course = desk.read(
        glob::glob(desk.path("ioh/*_ox*/data_f1_*/*").to_str().unwrap())
            .unwrap()
            .next()
            .unwrap()
            .unwrap()
            .to_str()
            .unwrap(),
    );
    let volume = &desk.runs("s")[1][3];
    assert!(
        course.starts_with("evaluations raw_y\n1 0\n20 ") && course.contains(&format!("\n400 {volume}\n")),
        "{course}"
    );
}

#[test]
fn a_new_reference_needs_no_new_runs_and_one_that_is_too_near_is_warned_of() {
    let desk = desk(CRANES);
    desk.run("--config r.toml --out s");
    super::copy(&desk.path("s"), &desk.path("old"));
    desk.run("compare s old --out both");
    let (out, _) = desk.run("--config r.toml --out s --set problem.reference=[9000,tasks*2000]");
    assert!(out.contains("(9000, 30000), as the recipe gives it") && desk.logged("s") == 18, "{out}");
    assert!(volumes(&desk, "s", &[1.0; 2]).iter().all(|&volume| volume > 1e8));
    assert!(desk.refusal("compare s old --out both").contains("up to crane-time 30000, makespan 9000"));
    let (out, _) = desk.run("--config s/recipe.toml --out s --set problem.reference=[1,1]");
    assert!(out.contains("The hypervolume is 0 for 18 runs") && desk.logged("s") == 18, "{out}");
}

#[test]
fn instances_may_differ_in_their_objectives_and_are_measured_from_their_true_fronts() {
    let instance = |count| format!("{{ generate = {{ name = 'm{count}', objectives = {count} }} }}");
    let instances = [2, 3, 6].map(instance).join(", ");
    let desk =
        desk(&format!("seeds = 2\nproblem = {{ type = 'dtlz', instances = [{instances}] }}\nstop.evaluations = 3000"));
    let (out, _) = desk.run("--config r.toml --out s");
    assert!(out.contains("is an estimate") && volumes(&desk, "s", &[1.0; 6]).len() == 6, "{out}");
    assert!(
        desk.read("s/references.csv").starts_with("instance,f1,f2,f3,f4,f5,f6\nm2,1.1,1.1,,,,\nm3,1.1,1.1,1.1,,,\n")
    );
    let indicators = desk.read("s/indicators.csv");
    let igd_plus = |instance| grouped(&indicators, 3)[&vec!["base", instance, "1"]][0][2];
    assert!(0.0 < igd_plus("m2") && igd_plus("m2") < 0.05 && igd_plus("m2") < igd_plus("m6"));
    assert!(desk.path("s/figures/front-m6.svg").exists() && !desk.path("s/figures/attainment-m3.svg").exists());
    assert!(desk.refusal("--config r.toml --set algorithm=sms-emoa").contains("at most 5 objectives, not 6"));
}

#[test]
fn tuning_and_paths_choose_the_greater_hypervolume_and_resume() {
    let base = "seeds = 3\n\
                problem = { type = 'zdt', instances = { generate = { dimension = 5 } } }\nstop.evaluations = 500\n\
                algorithm = { population = 20, crossover_rate = 0.0, mutation_rate = 0.0 }\n";
    let tune = "design = 'tune'\ntune.runs = 80\n\
                vary = { 'algorithm.mutation_rate' = [0.0, 1.0], 'algorithm.population' = [20, 500] }";
    let path = "design = 'path'\nvariants.a = {}\n\
                variants.b = { 'algorithm.population' = 4, 'algorithm.mutation_rate' = 1.0 }";
    for (design, file, expected) in
        [(tune, "tuned.toml", "mutation_rate = 1.0"), (path, "tables/path.md", "| 1 | algorithm.mutation")]
    {
        let desk = desk(&format!("{base}{design}"));
        desk.run("--config r.toml --out s");
        let (logged, runs) = (desk.logged("s"), desk.runs("s"));
        assert!(desk.read(&format!("s/{file}")).contains(expected), "{}", desk.read(&format!("s/{file}")));
        desk.run("--config r.toml --out s");
        assert_eq!((desk.logged("s"), desk.runs("s")), (logged, runs));
    }
}

#[test]
fn what_cannot_be_compared_is_refused() {
    let desk = desk(CRANES);
    for (change, expected) in [
        ("algorithm.type=genetic", "Choices: moead, nsga2, sms-emoa"),
        ("vary.problem.reference=[[1,2],[3,4]]", "all variants are judged alike"),
        ("variants.a.problem.objectives=[makespan]", "all variants are judged alike"),
        ("problem.objectives=[makespan] --set problem.reference=[1,2]", "needs two or more `objectives`"),
        ("problem.best_known=100", "is for one objective"),
        ("problem.objectives=[makespan,crane_time]", "did you mean `crane-time`?"),
    ] {
        let refusal = desk.refusal(&format!("--config r.toml --set {change}"));
        assert!(refusal.contains(expected), "{refusal}");
    }
}

#[test]
fn solve_prints_the_trade_offs_and_draws_any() {
    let desk = Desk::new();
    desk.run("generate qcsp --tasks 20 --cranes 3 --out v.txt");
    let solve = |more: &str| {
        format!("solve v.txt --objectives makespan,crane-time --set stop.evaluations=4000 -t 1m -j 1 {more}")
    };
    let (lines, _) = desk.run(&solve("--json --plot p{point}.svg"));
    let (table, _) = desk.run(&solve("--csv"));
    let count = lines.lines().count();
    assert!(count > 2 && table.lines().count() == count + 1 && table.starts_with("point,makespan,crane-time\n1,"));
    desk.plant("front.json", &lines);
    assert_eq!(desk.run("check v.txt front.json").0.lines().count(), count);

    let (text, _) = desk.run(&solve("--pick 2 --plot picked.svg"));
    assert!(text.contains("4000 evaluations"), "{text}");
    assert!(
        text.contains("Crane 1")
            && text.lines().any(|line| line.trim().starts_with("2 ") && line.ends_with("shown above"))
    );
    assert!(desk.read("picked.svg") == desk.read("p2.svg") && desk.read("p1.svg") != desk.read("p2.svg"));
    assert_eq!(desk.run(&solve("--pick 2 --json")).0.trim(), lines.lines().nth(1).unwrap());
    assert!(super::ended(desk.runner(&solve("--pick 999")).output().unwrap(), 1).1.contains("--pick 999, but"));
    assert!(desk.refusal("solve v.txt --pick 1").contains("two or more --objectives"));

    // The problem's own search gives the front its first end.
    let (alone, _) = desk.run("solve v.txt --set stop.evaluations=1333 -t 1m -j 1 --json");
    let makespan = |json: &str| serde_json::from_str::<serde_json::Value>(json).unwrap()["makespan"].as_u64().unwrap();
    assert!(makespan(lines.lines().next().unwrap()) <= makespan(&alone));
    assert!(desk.run("solve v.txt --objectives crane-time -t 50ms --json").0.starts_with("{\"crane-time\":"));
}

#[cfg(unix)]
#[test]
fn a_worker_gives_several_objectives_each_with_its_goal() {
    let desk = Desk::with_worker(r#"echo "{\"objectives\": [$n, $((n * n))], \"constraints\": [$((n - 150))]}""#);
    let changes = "--set problem.objectives=[gain,cost] --set problem.goal=[maximise,minimise] --set algorithm=nsga2";
    let runs = [1, 3].map(|jobs| {
        desk.run(&format!("--config r.toml {changes} --set algorithm.population=20 --out s{jobs} -j {jobs}"));
        (volumes(&desk, &format!("s{jobs}"), &[-1.0, 1.0]), desk.read(&format!("s{jobs}/fronts.csv")))
    });
    assert!(runs[0] == runs[1] && runs[0].1.starts_with("variant,instance,seed,gain,cost\n") && runs[0].0[0] > 0.0);
    assert!(
        grouped(&runs[0].1, 3).values().flatten().all(|point| point[0] <= 150.0 && point[1] == point[0] * point[0])
    );
    assert!(
        desk.refusal(&format!("solve --config r.toml {changes} --objectives cost,gain")).contains("its recipe names")
    );
    for (change, expected) in [
        ("problem.noisy=true", "not possible with several objectives"),
        ("problem.goal=[maximise]", "lists 1 goals, but `objectives` names 2"),
        ("problem.objectives=[x,y]", "choose another name"),
    ] {
        assert!(desk.refusal(&format!("--config r.toml {changes} --set {change}")).contains(expected), "{change}");
    }
}

#[cfg(unix)]
#[test]
fn a_hypervolume_that_no_number_holds_fails_the_study() {
    for exponent in [200, -200] {
        let desk = Desk::with_worker(&format!("echo \"[${{n}}e{exponent}, -${{n}}e{exponent}]\""));
        let failure = desk.failure("--config r.toml --out s --set problem.objectives=[a,b] --set algorithm=nsga2");
        assert!(failure.contains("no number can hold its hypervolume"), "{failure}");
    }
}
