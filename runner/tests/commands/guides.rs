//! The commands that show a user around: `list`, `init`, `completions` and `--help`.

use gantry_runner::framework::catalogue;

use crate::Folder;

fn names(listing: &str) -> Vec<&str> {
    let items = listing.lines().filter_map(|line| line.strip_prefix("  ")).filter(|line| !line.starts_with(' '));
    items.map(|line| line.split(' ').next().unwrap()).collect()
}

#[test]
fn the_list_has_every_plugin_and_a_general_one_once() {
    let listing = Folder::new().output("list");
    for entry in catalogue() {
        let section = listing.split("\n\n").find(|section| section.starts_with(entry.kind)).unwrap();
        assert!(names(section).contains(&entry.name), "{entry:?}");
    }
    assert_eq!(listing.matches("\n  genetic (any encoding, default)").count(), 1);
    let words = listing.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(
        words.contains("crossover_rate = 0.9 0 to 1, or a schedule The chance")
            && words.contains("members.NAME.share = 1.0")
    );
}

#[test]
fn a_filter_takes_whole_words_before_parts_of_words() {
    let folder = Folder::new();
    assert_eq!(names(&folder.output("list OX")), ["ox"]);
    assert_eq!(names(&folder.output("list tourn")), ["tournament"]);
    assert_eq!(names(&folder.output("list bits crossover")), ["adaptive", "one-point", "two-point", "uniform"]);
    assert_eq!(folder.output("list local_search"), folder.output("list local-search"));
    folder.refuses("list tornament", &["did you mean `tournament`?"]);
}

#[test]
fn the_starter_recipe_runs_in_an_empty_directory_and_is_never_overwritten() {
    let folder = Folder::new();
    assert!(folder.output("init").contains("runner --config starter.toml"));
    folder.output("--config starter.toml --out results");
    assert_eq!(folder.read("results/runs.csv").lines().count(), 1 + 8 * 6 * 5);
    folder.write("starter.toml", "mine");
    folder.refuses("init", &["starter.toml exists"]);
    assert_eq!(folder.read("starter.toml"), "mine");
}

#[test]
fn completions_know_the_options_of_plugins() {
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        let script = Folder::new().output(&format!("completions {shell}"));
        assert!(script.contains("time-limit") && script.contains("ready-times"), "{shell}");
    }
}

#[test]
fn help_has_examples() {
    let commands = " solve check generate list init report submit replay compare export schema completions";
    for command in commands.split(' ') {
        assert!(Folder::new().output(&format!("{command} --help")).contains("\nExample"), "{command}");
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let folder = Folder::new();
    folder.write("shops.txt", crate::TWO_SHOPS);
    for command in ["list", "schema", "completions bash", "generate tsp", "solve shops.txt", "solve --help"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = folder.command(command).stdout(writer).output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{command}: {output:?}");
    }
}

#[test]
fn a_count_of_zero_is_refused_in_plain_words() {
    for arguments in ["--config r.toml --jobs 0", "submit --config r.toml --tasks 0"] {
        Folder::new().refuses(arguments, &["expected a whole number, at least 1"]);
    }
}
