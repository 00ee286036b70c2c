//! The schema of recipes, judged by an independent validator and by an editor's language server.

use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;

use crate::Folder;
use crate::taplo::Editor;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

/// "valid" or the first fault, for each of `recipes`. Taplo must agree.
fn verdicts(folder: &Folder, recipes: &[PathBuf]) -> Vec<String> {
    folder.write("schema.json", &folder.output("schema"));
    let script = format!("{ROOT}/runner/tests/commands/validate.py");
    let output = Command::new("python3").arg(script).arg(folder.path("schema.json")).args(recipes).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let verdicts: Vec<_> = String::from_utf8(output.stdout).unwrap().lines().map(str::to_owned).collect();
    assert_eq!(verdicts.len(), recipes.len());
    let mut editor = Editor::start();
    for (verdict, recipe) in verdicts.iter().zip(recipes) {
        let faults = editor.faults(&std::fs::read_to_string(recipe).unwrap());
        assert_eq!(faults.is_empty(), verdict == "valid", "{}: {verdict}, but {faults:?}", recipe.display());
    }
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
#[ignore = "needs Taplo, and Python with jsonschema"]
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
#[ignore = "needs Taplo, and Python with jsonschema"]
fn the_schema_and_the_runner_agree_on_good_and_bad_recipes() {
    let good = [
        "seeds = [3, 0]",
        "algorithm = 'annealing'",
        "algorithm = { type = 'gantry:genetic', population = 9, mutation = 'gantry:swap' }",
        "algorithm.population = '2 * tasks'",
        "algorithm.selection.size = 2",
        "algorithm = { type = 'portfolio', members.a.algorithm = { type = 'restarts', algorithm = 'annealing' } }",
        "stop = { time = 2, generations = 'none' }",
        "problem.ready_times = [0, 1.5]",
        "vary.'algorithm.crossover' = ['ox', { type = 'pmx' }]",
        "design = 'one-at-a-time'\nvary.algorithm.selection.size = [2, 3]",
        "vary.'algorithm.population' = { from = 10, to = 40, log = true, steps = 3 }",
        "design = 'tune'\ntune = { runs = 50, test.generate.seed = 9 }\nvary.algorithm.mutation_rate = { from = 0, to = 1 }",
        "variants.a.'algorithm.mutation' = 'swap'\nvariants.b.algorithm.selection.size = 2",
    ];
    let bad = [
        "sedes = 3",
        "seeds = 0",
        "seeds = []",
        "algorithm = 'genetics'",
        "algorithm = 'gantry:genetics'",
        "algorithm = { type = 'gantry:genetic', populaton = 10 }",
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
        "vary.'algorithm.population' = { from = 10, steps = 3 }",
        "vary.'algorithm.population' = { from = 10, to = 40, step = 3 }",
        "design = 'tune'\ntune.rnus = 50\nvary.algorithm.mutation = ['swap', 'rsm']",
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

#[test]
#[ignore = "needs Taplo"]
fn an_editor_completes_keys_plugins_and_their_parameters() {
    let mut editor = Editor::start();
    for (recipe, offered, not_offered) in [
        ("|", "seeds", "population"),
        ("[|]", "algorithm.selection", "seeds"),
        ("design = '|'", "'one-at-a-time'", "'genetic'"),
        ("algorithm = '|'", "'annealing'", "'ox'"),
        ("[stop]\n|", "evaluations", "population"),
        ("[tune]\n|", "runs", "population"),
        ("[problem]\ntype = '|'", "'qcsp'", "'sweep'"),
        ("[problem]\ndecoder = '|'", "'sweep'", "true"),
        ("[problem]\ninstances = [{ generate = { | } }]", "cities", "decoder"),
        ("[algorithm]\npop|", "population", "size"),
        ("[algorithm]\n|", "selection.size", "cranes"),
        ("[algorithm]\ncrossover = |", "\"pmx\"", "\"rsm\""),
        ("[algorithm]\nduplicates = '|'", "'reject-genome'", "'ox'"),
        ("[algorithm]\nselection = { type = 'tournament', | }", "size", "population"),
        ("[algorithm.members.a.algorithm.algorithm]\nmutation = '|'", "'swap'", "'ox'"),
        ("[vary]\n|", "algorithm.selection.size", "seeds"),
        ("[vary]\n'algorithm.crossover' = ['ox', '|']", "'pmx'", "'swap'"),
        ("[vary]\nalgorithm.mutation = [|]", "\"swap\"", "\"ox\""),
        ("[variants.a]\n'algorithm.mutation' = '|'", "'swap'", "'ox'"),
        ("[variants.a.algorithm]\n|", "population", "seeds"),
    ] {
        let offers = editor.offers(recipe);
        let has = |label: &str| offers.iter().any(|offer| offer == label);
        assert!(has(offered) && !has(not_offered), "{recipe}: {offers:?}");
    }
    assert!(editor.explains("[algorithm.selection]\nsi|ze = 2").starts_with("For `tournament`."));
    assert!(editor.explains("[algorithm]\ncrossover = 'o|x'").contains("Order crossover"));
}

#[test]
#[ignore = "needs Taplo"]
fn an_editor_offers_every_operator_with_all_its_parameters() {
    let mut editor = Editor::start();
    let places = ["algorithm", "algorithm.crossover", "algorithm.mutation", "algorithm.selection", "problem.decoder"];
    for place in places {
        let (names, keys) = (editor.offers(&format!("[{place}]\ntype = '|'")), editor.offers(&format!("[{place}]\n|")));
        let plugins = gantry_runner::framework::catalogue().iter().filter(|entry| place.ends_with(entry.kind));
        assert!(plugins.clone().count() > 3);
        for plugin in plugins {
            assert!(names.contains(&format!("'{}'", plugin.name)), "{}: {names:?}", plugin.name);
            let schema = plugin.schema();
            assert!(schema["properties"].as_object().unwrap().keys().all(|key| keys.contains(key)), "{}", plugin.name);
        }
    }
}
