use crate::Folder;

#[test]
fn a_batch_is_the_instances_of_consecutive_seeds() {
    let folder = Folder::new();
    assert_eq!(folder.output("generate flowshop --jobs 4 --seed 7 --count 2 --out shops").lines().count(), 2);
    let (seventh, eighth) = (folder.read("shops/flowshop-7.txt"), folder.read("shops/flowshop-8.txt"));
    assert_ne!(seventh, eighth);
    assert_eq!(eighth, folder.output("generate flowshop --jobs 4 --seed 8"));
}

#[test]
fn a_recipe_generates_the_same_instances() {
    let folder = Folder::new();
    folder.output("generate tsp --cities 12 --seed 4 --count 2 --out tours");
    let objectives = |name: &str, instances: &str| {
        let recipe = format!("seeds = 1\nstop.evaluations = 50\n[problem]\ntype = 'tsp'\ninstances = {instances}");
        folder.write("study.toml", &recipe);
        folder.output(&format!("--config study.toml --out {name}"));
        let runs = folder.read(&format!("{name}/runs.csv"));
        runs.lines().skip(1).map(|row| row.split(',').nth(3).unwrap().to_owned()).collect::<Vec<_>>()
    };
    let from_files = objectives("files", "['tours/*']");
    assert_eq!(from_files.len(), 2);
    assert_eq!(from_files, objectives("generated", "{ generate = { cities = 12, seed = 4, count = 2 } }"));
}

#[test]
fn the_seed_of_bbob_is_its_instance_number() {
    let folder = Folder::new();
    folder.output("generate bbob --function 8 --dimension 2 --seed 3 --out f8.txt");
    assert!(folder.read("f8.txt").ends_with("instance: 3\n"));
    folder.write("x.json", &folder.output("solve f8.txt -t 10ms --json"));
    folder.output("check f8.txt x.json");
    folder.refuses("generate bbob --seed 2147483648", &["--seed: ", "the last is 2147483647"]);
    folder.refuses("generate bbob --function 10 --dimension 2001", &["--dimension: ", "at most 2000"]);
}

#[test]
fn nothing_is_overwritten_unless_forced() {
    let folder = Folder::new();
    folder.write("flowshop-2.txt", "mine");
    folder.refuses("generate flowshop --count 3 --out .", &["flowshop-2.txt exists", "--force"]);
    folder.refuses("generate flowshop --out flowshop-2.txt", &["flowshop-2.txt exists"]);
    assert!(folder.read("flowshop-2.txt") == "mine" && !folder.path("flowshop-1.txt").exists());
    folder.output("generate flowshop --count 3 --out . --force");
    assert_eq!(folder.read("flowshop-2.txt"), folder.output("generate flowshop --seed 2"));
}

#[test]
fn a_bad_setting_is_named_by_its_option() {
    let folder = Folder::new();
    folder.refuses("generate qcsp --handling-rate 50", &["--handling-rate: must be at most 1"]);
    folder.refuses("generate qcsp --spread unifrom", &["--spread: ", "did you mean `uniform`?"]);
    folder.refuses("generate function --shifted=perhaps", &["--shifted: expected true or false"]);
    folder.refuses("generate qscp", &["qcsp"]);
    folder.refuses("generate tsp --count 2", &["--out"]);
    folder.refuses(&format!("generate tsp --count 2 --out x --seed {}", u64::MAX), &["--seed"]);
    assert_ne!(folder.output("generate function --shifted=false"), folder.output("generate function --shifted"));
}

#[test]
fn a_built_in_problem_also_answers_to_its_prefixed_name() {
    let folder = Folder::new();
    folder.write("t.tsp", &folder.output("generate gantry:tsp --cities 5"));
    assert_eq!(folder.read("t.tsp"), folder.output("generate tsp --cities 5"));
    folder.write("r.toml", "problem.type = 'tsp'\nstop.evaluations = 100");
    assert!(folder.json("solve t.tsp --problem gantry:tsp --config r.toml --json")["length"].is_number());
    folder.refuses("solve t.tsp --problem gantry:qcsp --config r.toml", &["the recipe is for"]);
}
