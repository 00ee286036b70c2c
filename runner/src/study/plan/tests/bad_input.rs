use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Folder, PROBLEM, damaged};
use crate::cli::console::plain;
use crate::common::error::ErrorKind;

pub(super) fn assert_refused(recipe: &str, line: usize, cause: &str) {
    let shown = Folder::new().refusal(recipe);
    assert!(shown.contains(&format!("r.toml:{line}:")) && shown.contains(cause), "{recipe}\n{shown}");
}

#[test]
fn a_fault_at_the_top_shows_its_line() {
    for (top, cause) in [
        ("seed = 3", "did you mean `seeds`?"),
        ("seeds = 0", "seeds: must be at least 1"),
        ("seeds = -1", "negative"),
        ("seeds = 2.5", "whole number"),
        ("seeds = []", "empty"),
        ("seeds = [4, 5, 4]", "the seed 4 is repeated"),
        ("seeds = 9_000_000_000_000", "limit of 1000000"),
        ("name = ''", "name: cannot be empty"),
        ("design = 'gird'", "did you mean `grid`?"),
        ("design = 'path'", "two tables"),
        ("vary = 3", "expected a table"),
        ("stop = 3", "stop: expected a table"),
        ("name = = 1", "not valid TOML"),
        ("name\u{a0}= 'x'", "U+00A0"),
        ("name = “x”", "U+201C"),
        ("```toml", "backticks"),
    ] {
        assert_refused(&format!("\n{top}\n{PROBLEM}"), 2, cause);
    }
}

#[test]
fn a_fault_in_a_table_shows_its_line() {
    for (tables, line, cause) in [
        ("decodr = 'priority-rule'", 4, "did you mean `decoder`?"),
        ("best_known = 'absent.csv'", 4, "absent.csv"),
        ("only = 'generated-3'", 4, "unknown instance"),
        (
            "travel = 2\nfirst_bays = [1, 2]",
            5,
            "problem.first_bays: the generated instance generated-1: cranes 1 and 2",
        ),
        ("[vary]\n'problem.margin' = [\n1,\n9,\n]", 7, "problem.margin: "),
        ("[variants.a]\n[variants.'']", 5, "name cannot be empty"),
        ("[algoritm]", 4, "did you mean `algorithm`?"),
        ("[algorithm]\ncrossover = 'pmz'", 5, "did you mean `pmx`?"),
        ("[algorithm]\ncrossover = 'sbx'", 5, "Those that fit"),
        ("[algorithm]\ncrossover_rate = 90", 5, "algorithm.crossover_rate: must be at most 1"),
        ("[algorithm.selection]\nsize = 0\ntype = 'tournament'", 5, "algorithm.selection.size: must be at least 1"),
        ("[algorithm]\ncrossover = 'pmz'\n[vary]\n'algorithm.crossover' = ['ox']", 5, "did you mean `pmx`?"),
        ("[algorithm]\npopulaton = 5\n[vary]\n'algorithm.type' = ['genetic']", 5, "did you mean `population`?"),
        ("[variants.a]\n[variants.b]\nalgorithm.mutation = 'swop'", 6, "did you mean `swap`?"),
        ("[variants.a]\nstop.time = '1s'\n[vary]\nstop.time = ['2s']", 5, "sets this key too"),
    ] {
        assert_refused(&format!("{PROBLEM}{tables}"), line, cause);
    }
}

#[test]
fn a_fault_in_a_varied_key_or_value_shows_its_line() {
    for (vary, line, cause) in [
        ("'algorithm.crosover' = [\n'ox']", 5, "did you mean `crossover`?"),
        ("'algoritm.crossover' = ['ox']", 5, "did you mean `algorithm`?"),
        ("crossover = ['ox']", 5, "\"algorithm.crossover\""),
        ("'algorithm.selction.size' = [2]", 5, "did you mean `selection`?"),
        ("'algorithm.selection' = ['rank', 'tournament']\n'algorithm.selection.sise' = [2]", 6, "`sise`"),
        ("'problem.decodr' = ['priority-rule']", 5, "did you mean `decoder`?"),
        ("'problem.instances' = ['a']", 5, "same problem and instances"),
        ("'algorithm.population' = []", 5, "empty"),
        ("'algorithm.population' = 5", 5, "expected a list"),
        ("'algorithm.population' = [\n5,\n0,\n]", 7, "algorithm.population: must be at least 1"),
        ("'algorithm.selection' = [\n'rank',\n{ type = 'tournament', sise = 2 },\n]", 7, "did you mean `size`?"),
        ("'algorithm.crossover' = [\n'ox',\n{ type = 'ox' },\n]", 7, "`ox` is repeated"),
        ("'algorithm.mutation_rate' = [\n1,\n1.0,\n]", 7, "is repeated"),
        ("'stop.time' = ['1s']\nstop.time = ['2s']", 6, "twice"),
    ] {
        assert_refused(&format!("{PROBLEM}[vary]\n{vary}"), line, cause);
    }
}

#[test]
fn a_fault_in_the_problem_shows_its_line() {
    assert_refused("[problem]\ntype = 'qscp'", 2, "did you mean `qcsp`?");
    assert_refused("[problem]\ntyp = 'qcsp'", 2, "did you mean `type`?");
    assert_refused("[problem]\ntype = 'qcsp'", 1, "`instances` is missing");
    assert!(Folder::new().refusal("").contains("needs a [problem] table"));
    for (instances, cause) in [
        ("instance = 'a'", "did you mean `instances`?"),
        ("instances = []", "empty"),
        ("instances = 'none/*.txt'", "no file matches `none/*.txt`"),
        ("instances = 'a['", "no valid pattern"),
        ("instances = '.'", "is a folder"),
        ("instances = { generat = {} }", "did you mean `generate`?"),
        ("instances = { generate = { cont = 2 } }", "did you mean `count`?"),
        ("instances = { generate = { tasks = 0 } }", "generate.tasks: must be at least 1"),
        ("instances = { generate = { count = 1e9 } }", "limit of 100000"),
        ("instances = { generate = { count = 1e5, tasks = 2000 } }", "limit of 1 GiB"),
    ] {
        assert_refused(&format!("[problem]\ntype = 'qcsp'\n{instances}"), 3, cause);
    }
}

#[test]
fn a_variant_is_named_only_for_a_fault_of_its_own() {
    let refusal = |rate, size| {
        let tables = format!("[algorithm]\ncrossover_rate = {rate}\n[vary]\n'algorithm.population' = [{size}]");
        Folder::new().refusal(&format!("{PROBLEM}{tables}"))
    };
    assert!(!refusal(90, 5).contains("variant"));
    assert!(refusal(1, 0).contains("in the variant `population=0`"));
}

#[test]
fn every_variant_is_checked_on_every_instance() {
    let recipe = "[problem]\ntype = 'qcsp'\ninstances = [{ generate = { tasks = 30 } }, { generate = { tasks = 10, name = 'tiny' } }]\n\
                  [vary]\n'algorithm.population' = [5, 'tasks - 10']";
    assert_refused(recipe, 5, "in the variant `population=tasks - 10` on the instance `tiny`");
}

#[test]
fn a_study_past_the_limits_is_refused_before_it_is_built() {
    let levels = format!("{:?}", (1..=100).collect::<Vec<_>>());
    let grid = |keys| (0..keys).map(|key| format!("'algorithm.k{key}' = {levels}\n")).collect::<String>();
    assert_refused(&format!("{PROBLEM}[vary]\n{}", grid(12)), 4, "limit of 10000 variants");
    assert_refused(&format!("seeds = 1000\n{PROBLEM}[vary]\n{}", grid(2)), 1, "20000000 runs, past the limit");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_damaged_recipe_is_planned_or_refused(seed: u64) {
        let recipe = format!(
            "name = 'é'\nseeds = [1, 2]\n{PROBLEM}best_known = 'best.csv'\n[algorithm]\npopulation = '2 * tasks'\n\
             selection = {{ type = 'tournament', size = 4 }}\n[stop]\ntime = '1s'\n[variants.a]\nalgorithm.mutation = 'swap'\n\
             [vary]\n'algorithm.crossover' = ['ox', {{ type = 'pmx' }}]\nalgorithm.selection.size = [2, 4]\n"
        );
        let (folder, table) = (Folder::new(), b"instance;best_known\ngenerated-1;1,5\n\"generated-2\";7\n");
        folder.write("best.csv", if seed.is_multiple_of(4) { damaged(table, seed) } else { table.to_vec() });
        match folder.plan(if seed.is_multiple_of(4) { recipe.into_bytes() } else { damaged(recipe.as_bytes(), seed) }) {
            Ok(plan) => prop_assert!(plan.manifest.is_sound()),
            Err(error) => {
                let shown = plain(&error);
                prop_assert!(error.kind() == ErrorKind::BadInput && !shown.contains("panicked"), "{shown}");
                prop_assert!(shown.contains("r.toml") || shown.contains("best.csv"), "{shown}");
            }
        }
    }
}
