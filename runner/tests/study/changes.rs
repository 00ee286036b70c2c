//! `--set`, and the keys that only shape the report.

use std::fs;

use super::{Desk, RECIPE};

#[test]
fn set_gives_what_the_edited_recipe_gives() {
    let desk = Desk::new();
    let sets = "--set seeds=2 --set algorithm.mutation=swap --set stop.evaluations= --set stop.generations=9 \
                --set algorithm.crossover=pmx --set vary.algorithm.selection.size=[3,5]";
    assert!(desk.run(&format!("--config r.toml --out set {sets}")).1.contains("gives algorithm.crossover one value"));
    assert_eq!(desk.read("r.toml"), RECIPE);

    let edited = RECIPE
        .replace("seeds = 10", "seeds = 2")
        .replace("evaluations = 3000", "generations = 9")
        .replace("[2, 4]", "[3, 5]");
    let edited = edited
        .replace("'algorithm.crossover' = ['ox', 'pmx']\n", "")
        .replace("[stop]", "mutation = 'swap'\ncrossover = 'pmx'\n[stop]");
    fs::write(desk.path("r.toml"), edited).unwrap();
    desk.assert_undisturbed("set");
    desk.run("--config set/recipe.toml --out again");
    assert_eq!((desk.runs("again"), desk.runs("set").len()), (desk.runs("set"), 1 + 2 * 3 * 2));
}

#[test]
fn a_bad_change_is_blamed_and_no_line_of_the_recipe() {
    let desk = Desk::new();
    for (change, cause) in [
        ("algorithm.populaton=5", "did you mean `population`?"),
        ("algorithm.population=0", "must be at least"),
        ("algoritm.population=5", "did you mean `algorithm`?"),
        ("vary.algorithm.mutation=[swap,pmz]", "unknown mutation `pmz`"),
        ("seeds.first=1", "is not a table"),
        ("stop.time=", "no such key"),
        ("baseline=plain", "unknown variant `plain`. Choices: crossover=ox selection.size=2,"),
        ("families=3", "expected \"auto\""),
    ] {
        let error = desk.refusal(&format!("--config r.toml --set {change}"));
        assert!(
            error.contains(&format!("--set {change}: ")) && error.contains(cause) && !error.contains("r.toml"),
            "{error}"
        );
    }
    assert!(desk.refusal("--config r.toml --set seeds").contains("expected KEY=VALUE"));
    let (_, err) =
        desk.run("--config r.toml --dry-run --set variants.big.algorithm.population=99 --set algorithm.population=5");
    assert!(err.contains("which set it or its plugin: big") && err.contains("recipe's variants: big"), "{err}");
    let (_, err) = desk.run("--config r.toml --dry-run --set families=auto --set families.every=*");
    assert!(!err.contains("warning"), "{err}");
}

#[test]
fn solve_takes_changes_to_a_given_recipe_and_to_its_own() {
    let desk = Desk::new();
    desk.run("generate tsp --cities 30 --out a.tsp");
    fs::write(desk.path("s.toml"), "[algorithm]\ntype = 'annealing'\n[stop]\nevaluations = 500").unwrap();
    let solve = |options: &str| desk.run(&format!("solve a.tsp --json --jobs 1 {options}")).0;
    let changed = solve("--config s.toml --set algorithm=random-search --set stop.evaluations=40");
    assert_eq!(changed, solve("--set algorithm=random-search --set stop={evaluations=40}"));
    assert_ne!(changed, solve("--config s.toml"));
    assert!(desk.refusal("solve a.tsp --set problem.citys=3").contains("--set problem.citys=3: "));
}

#[test]
fn a_baseline_and_families_change_the_report_and_no_run() {
    let desk = Desk::new();
    let recipe = RECIPE[..RECIPE.find("[vary]").unwrap()].to_owned()
        + "[variants.weak]\nalgorithm.crossover_rate = 0\n[variants.plain]\n";
    fs::write(desk.path("r.toml"), &recipe).unwrap();
    desk.run("--config r.toml --out out");
    fs::write(desk.path("r.toml"), format!("baseline = 'plain'\n{recipe}[families]\nfirst = '*-1'\nnone = 'x*'\n"))
        .unwrap();
    let (out, err) = desk.run("--config r.toml --out out");
    assert!(
        out.contains("The baseline, plain, has") && err.contains("the family `none` has no instance"),
        "{out}{err}"
    );
    assert_eq!(desk.logged("out"), 60);

    let table = desk.read("out/tables/results.md");
    assert!(
        table.contains("| plain: Best |")
            && table.contains("| first | generated-1 |")
            && table.contains("| other | generated-2 |")
    );
    desk.run("--config out/recipe.toml --out again");
    fs::remove_dir_all(desk.path("again/tables")).unwrap();
    desk.run("report again");
    assert_eq!(desk.read("again/tables/results.md"), table);
}

#[test]
fn the_baseline_of_a_path_or_a_tuning_may_come_in_a_later_round() {
    let desk = Desk::new();
    let named = "--set variants.plain={} --set variants.other.algorithm={type=genetic,population=8,mutation=swap} \
                 --set seeds=2 --set stop.evaluations=200";
    let (path, _) = desk.run(&format!("--config r.toml --set vary= {named} --set design=path --set baseline=other"));
    assert!(path.contains("The baseline, other, has") && path.contains("whole path"), "{path}");
    desk.run(&format!("--config r.toml --out tuned {named} --set design=tune --set tune.runs=40 --set baseline=plain"));
    assert!(desk.read("tuned/baseline.csv").contains("\nother tuned,plain tuned,"));
    assert!(
        desk.refusal(&format!("--config r.toml {named} --set baseline=plain"))
            .contains("name one, such as `plain crossover=ox")
    );
}

#[cfg(unix)]
#[test]
fn the_report_names_the_program_the_compiler_and_the_processor() {
    let desk = Desk::new();
    std::os::unix::fs::symlink(super::RUNNER, desk.path("my-lab")).unwrap();
    let output = desk
        .command(desk.path("my-lab"))
        .args(["--config", "r.toml", "--out", "out", "--shard", "1/2"])
        .output()
        .unwrap();
    assert!(super::ended(output, 0).1.contains("`my-lab report out`"));
    super::ended(desk.command(desk.path("my-lab")).args(["--config", "r.toml", "--out", "out"]).output().unwrap(), 0);
    let page = desk.read("out/report.html");
    assert!(page.contains("<code>my-lab --config recipe.toml") && page.contains("<dt>Compiler</dt><dd><code>rustc 1."));
    assert!(page.contains("<dt>Processor</dt>") && !page.contains("not recorded"));
}
