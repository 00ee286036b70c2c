//! The schema of recipes, judged by an independent validator.

use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;

use crate::Folder;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

/// "valid" or the first fault, for each of `recipes`.
fn verdicts(folder: &Folder, recipes: &[PathBuf]) -> Vec<String> {
    folder.write("schema.json", &folder.output("schema"));
    let script = format!("{ROOT}/runner/tests/commands/validate.py");
    let output = Command::new("python3").arg(script).arg(folder.path("schema.json")).args(recipes).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let verdicts: Vec<_> = String::from_utf8(output.stdout).unwrap().lines().map(str::to_owned).collect();
    assert_eq!(verdicts.len(), recipes.len());
    verdicts
}

#[test]
fn every_reference_has_its_definition() {
    let text = Folder::new().output("schema");
    let schema: Value = serde_json::from_str(&text).unwrap();
    let references: Vec<_> =
        text.split(r##""$ref": "#"##).skip(1).map(|rest| rest.split('"').next().unwrap()).collect();
    assert!(references.contains(&"/definitions/local-search"));
    assert!(references.iter().all(|reference| schema.pointer(reference).is_some()), "{references:?}");
}

#[test]
#[ignore = "needs Python with jsonschema"]
fn every_shipped_recipe_is_valid() {
    let files = glob::glob(&format!("{ROOT}/configs/**/*.toml")).unwrap().map(Result::unwrap);
    // The folder also holds its manifest and an instance.
    let is_recipe = |text: String| text.contains("[problem") || text.contains("[algorithm");
    let recipes: Vec<_> = files.filter(|path| is_recipe(std::fs::read_to_string(path).unwrap())).collect();
    assert!(recipes.len() > 5);
    for (verdict, recipe) in verdicts(&Folder::new(), &recipes).iter().zip(&recipes) {
        assert_eq!(verdict, "valid", "{}", recipe.display());
    }
}

#[test]
#[ignore = "needs Python with jsonschema"]
fn the_schema_and_the_runner_agree_on_good_and_bad_recipes() {
    let good = [
        "seeds = [3, 0]",
        "algorithm = 'annealing'",
        "algorithm.population = '2 * tasks'",
        "algorithm.selection.size = 2",
        "algorithm = { type = 'portfolio', members.a.algorithm = { type = 'restarts', algorithm = 'annealing' } }",
        "stop = { time = 2, generations = 'none' }",
        "problem.ready_times = [0, 1.5]",
        "vary.'algorithm.crossover' = ['ox', { type = 'pmx' }]",
        "design = 'one-at-a-time'\nvary.algorithm.selection.size = [2, 3]",
        "variants.a.'algorithm.mutation' = 'swap'\nvariants.b.algorithm.selection.size = 2",
    ];
    let bad = [
        "sedes = 3",
        "seeds = 0",
        "seeds = []",
        "algorithm = 'genetics'",
        "algorithm.populaton = 10",
        "algorithm.population = 0",
        "algorithm.population = true",
        "algorithm.crossover_rate = 90",
        "algorithm.crossover = 'rsm'",
        "algorithm.selection = { type = 'roulette', size = 2 }",
        "algorithm.selection.size = 0",
        "algorithm.duplicates = 'never'",
        "algorithm = { type = 'portfolio', members.a.algorithm = 'nothing' }",
        "stop.generation = 3",
        "problem.cranes = 0",
        "problem.cities = 3",
        "problem.decoder = 'nothing'",
        "problem.instances.generate.cities = 3",
        "problem.instances.generate.count = 0",
        "vary.'algorithm.crossover' = []",
        "vary.'algorithm.crossover' = ['ox', 'pxm']",
        "vary.algorithm.mutation = ['ox']",
        "vary.'algorithm.population' = 10",
        "vary.crossover = ['ox']",
        "variants.a.algorithm.crossover = 'pxm'",
        "design = 'latin-square'",
    ];
    let folder = Folder::new();
    let write = |(number, line)| {
        let name = format!("{number}.toml");
        folder.write(&name, &format!("problem.type = 'qcsp'\nproblem.instances.generate.tasks = 9\n{line}"));
        folder.run(&format!("--config {name} --dry-run"), if good.contains(line) { 0 } else { 2 });
        folder.path(&name)
    };
    let recipes: Vec<_> = good.iter().chain(&bad).enumerate().map(write).collect();
    for (verdict, line) in verdicts(&folder, &recipes).iter().zip(good.iter().chain(&bad)) {
        assert_eq!(verdict == "valid", good.contains(line), "{line}: {verdict}");
    }
}
