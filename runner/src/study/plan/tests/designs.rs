use super::{Folder, PROBLEM, Plan, planned};

fn plan(top: &str, tables: &str) -> Plan {
    planned(&Folder::new(), &format!("{top}\n{PROBLEM}{tables}"))
}

/// Each variant as "name: level, level", with a dash where a key does not apply.
fn variants(top: &str, tables: &str) -> Vec<String> {
    let levels = |levels: &[Option<String>]| {
        levels.iter().map(|level| level.as_deref().unwrap_or("-")).collect::<Vec<_>>().join(", ")
    };
    plan(top, tables)
        .manifest
        .variants
        .iter()
        .map(|variant| format!("{}: {}", variant.name, levels(&variant.levels)))
        .collect()
}

#[test]
fn everything_but_the_problem_has_a_default() {
    let manifest = plan("", "").manifest;
    assert_eq!((manifest.name.as_str(), manifest.variants[0].name.as_str(), manifest.runs()), ("r", "base", 20));
    for filled in ["seeds = 10", "\"priority-rule\"", "population = 100", "evaluations = 100000", "cranes = 2"] {
        assert!(manifest.recipe.contains(filled), "{filled} in {}", manifest.recipe);
    }
}

#[test]
fn a_grid_takes_quoted_and_dotted_keys_in_the_order_written() {
    let expected = [
        "selection.size=2 crossover=pmx: 2, pmx",
        "selection.size=2 crossover=ox: 2, ox",
        "selection.size=8 crossover=pmx: 8, pmx",
        "selection.size=8 crossover=ox: 8, ox",
    ];
    let vary = "[vary]\nalgorithm.selection.size = [2, 8]\n'algorithm.crossover' = ['pmx', { type = 'ox' }]";
    assert_eq!(variants("", vary), expected);
    assert_eq!(variants("", &format!("[algorithm]\nselection = 'tournament'\n{vary}")), expected);
}

#[test]
fn a_range_with_steps_is_a_list() {
    let vary = "[vary]\nalgorithm.population = { from = 10, to = 1000, log = true, steps = 3 }";
    assert_eq!(variants("", vary), ["population=10: 10", "population=100: 100", "population=1000: 1000"]);
    assert_eq!(variants("design = 'one-at-a-time'", vary), ["base: 100", "population=10: 10", "population=1000: 1000"]);
}

#[test]
fn a_key_depends_on_the_settings_and_not_on_how_they_are_written() {
    let keys = |top: &str, tables: &str, variant: usize| plan(top, tables).manifest.variants[variant].keys.clone();
    let plain = keys("", "[algorithm]\npopulation = 20\nmutation_rate = 1", 0);
    let varied =
        "[algorithm]\nmutation_rate = 1.0\ncrossover = 'ox'\n[vary]\n'algorithm.population' = [5, '2 * tasks']";
    assert_eq!(plain, keys("name = 'other'\nseeds = 3", varied, 1));
    assert_ne!(plain, keys("", varied, 0));
    assert_ne!(plain[0], plain[1]);
}

#[test]
fn a_parameter_is_varied_only_for_the_plugins_that_have_it() {
    for chooser in ["selection", "selection.type"] {
        let vary =
            format!("[vary]\n'algorithm.selection.size' = [2, 4]\n'algorithm.{chooser}' = ['tournament', 'roulette']");
        let expected = [
            format!("selection.size=2 {chooser}=tournament: 2, tournament"),
            format!("{chooser}=roulette: -, roulette"),
            format!("selection.size=4 {chooser}=tournament: 4, tournament"),
        ];
        assert_eq!(variants("", &vary), expected);
    }
}

#[test]
fn one_at_a_time_runs_the_baseline_once() {
    let vary = "[vary]\n'algorithm.crossover' = ['ox', 'pmx']\n'algorithm.offspring' = [7]\n'stop.stagnation' = [5]";
    let expected = [
        "base: ox, default, none",
        "crossover=pmx: pmx, default, none",
        "offspring=7: ox, 7, none",
        "stop.stagnation=5: ox, default, 5",
    ];
    assert_eq!(variants("design = 'one-at-a-time'", vary), expected);
}

#[test]
fn named_variants_inherit_and_cross_with_the_grid() {
    let tables = "[algorithm]\npopulation = 'tasks'\n[variants.plain]\n[variants.'big one']\nalgorithm.population = 50\n\
                  [vary]\n'stop.generations' = [1, 2]";
    let expected = [
        "plain stop.generations=1: tasks, 1",
        "plain stop.generations=2: tasks, 2",
        "big one stop.generations=1: 50, 1",
        "big one stop.generations=2: 50, 2",
    ];
    assert_eq!(variants("", tables), expected);
    assert!(plan("", tables).manifest.recipe.contains("population = \"tasks\""));
}

#[test]
fn a_table_with_a_type_replaces_the_whole_plugin() {
    let tables = "[algorithm]\npopulation = 8\n[variants.a]\n[variants.b.algorithm]\ntype = 'annealing'";
    let manifest = plan("", tables).manifest;
    let populations = [0, 1].map(|variant| manifest.variants[variant].settings["algorithm"]["population"].as_u64());
    assert_eq!(populations, [Some(8), None]);
}

#[test]
fn a_default_that_hangs_on_a_varied_key_stays_open() {
    let manifest = plan("", "[vary]\n'problem.decoder' = ['priority-rule', 'random-keys']").manifest;
    assert!(!manifest.recipe.contains("\ncrossover =") && manifest.recipe.contains("\ncrossover_rate = 0.9"));
}

#[test]
fn a_path_makes_changes_together_that_cannot_be_made_alone() {
    let ends = "[variants.from]\n[variants.to]\nproblem.decoder = 'random-keys'\nalgorithm.population = 9";
    let names: Vec<_> =
        plan("design = 'path'", ends).manifest.variants.into_iter().map(|variant| variant.name).collect();
    assert_eq!(names, ["from", "from + decoder + repair + crossover + mutation", "from + repair", "from + population"]);
}

#[test]
fn names_of_any_kind_survive_in_the_written_recipe() {
    let manifest = plan(r#"name = "a\"\n\u007f\\ é""#, "[variants.\"x.y\\n]\"]\n").manifest;
    assert_eq!(manifest.recipe.parse::<toml::Table>().unwrap()["name"].as_str(), Some("a\"\n\u{7f}\\ é"));
}

#[test]
fn the_shipped_ablation_is_a_full_grid() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../configs/ablation.toml");
    let manifest = planned(&Folder::new(), &std::fs::read_to_string(path).unwrap()).manifest;
    assert_eq!((manifest.variants.len(), manifest.instances.len(), manifest.seeds.len()), (12, 12, 10));
}

#[test]
fn an_inherited_algorithm_is_named_without_its_defaults() {
    let named = "[variants.a]\n[variants.b.algorithm]\ntype = 'annealing'";
    assert_eq!(variants("", named), ["a: genetic", "b: annealing"]);
    let rival = "[variants.c.algorithm]\ntype = 'genetic'\npopulation = 8";
    assert!(variants("", &format!("{named}\n{rival}"))[0].starts_with("a: genetic(population=100 "));
}
