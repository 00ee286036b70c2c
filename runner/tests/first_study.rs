//! Follows `docs/first-study.md` from top to bottom, as its reader does, so that the page cannot go stale.
//!
//! | On the page | Here |
//! |---|---|
//! | A `toml` block | Becomes `study.toml`. If it begins with a table's header, it replaces only that table. If it begins with `# FILE`, it becomes that file |
//! | A `latex` block | Becomes `paper.tex` |
//! | An `sh` block | Each line is run, and is `runner …`, `cat FILE` or `pdflatex FILE` |
//! | A `text` block | Must be whole lines of what the last command printed. A line `…` stands for any lines |
//! | The image `images/first-study-NAME.svg` | Must be the figure `NAME` as `results/flowshop` has it at that point |
//! | A number with two or more decimals in the prose | Must be in a `text` block above it |

use std::collections::HashSet;
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

const DOCS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs");
const FIGURES: &str = "results/flowshop/figures";

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap_or_else(|cause| panic!("{}: {cause}", path.display())).replace("\r\n", "\n")
}

/// The numbers in `text` that have two or more decimals, without their signs.
fn results_in(text: &str) -> impl Iterator<Item = &str> {
    let numbers = text.split(|c: char| !c.is_ascii_digit() && c != '.').map(|number| number.trim_matches('.'));
    numbers.filter(|number| number.split_once('.').is_some_and(|(_, decimals)| decimals.len() >= 2))
}

/// Someone who follows the page in an empty folder.
struct Reader {
    folder: TempDir,
    /// What the last command printed, with both streams in the order that a terminal shows them.
    printed: String,
    /// The numbers of the output that the page has shown so far.
    shown: HashSet<String>,
    figures_checked: usize,
    has_tex: bool,
}

impl Reader {
    fn edit_recipe(&self, block: &str) {
        let name = block.lines().next().and_then(|line| line.strip_prefix("# "));
        let path = self.folder.path().join(name.unwrap_or("study.toml"));
        let mut recipe = block.to_owned();
        if let Some(header) = block.lines().next().filter(|line| line.starts_with('[')) {
            recipe = read(&path);
            let start = recipe.find(header).unwrap_or(recipe.len());
            let end = recipe[start..].find("\n[").map_or(recipe.len(), |length| start + length);
            recipe.replace_range(start..end, block);
        }
        fs::write(path, recipe).unwrap();
    }

    fn run(&mut self, line: &str) {
        self.printed = match line.split_once(' ') {
            Some(("cat", file)) => read(&self.folder.path().join(file)),
            Some(("runner", arguments)) => {
                let path = self.folder.path().join("terminal.txt");
                let terminal = File::create(&path).unwrap();
                let mut command = Command::new(env!("CARGO_BIN_EXE_runner"));
                command.current_dir(self.folder.path()).env_remove("CLICOLOR_FORCE").args(arguments.split_whitespace());
                let status = command.stdout(terminal.try_clone().unwrap()).stderr(terminal).status().unwrap();
                let printed = read(&path);
                assert!(status.success() && !printed.contains("warning:"), "`{line}` printed:\n{printed}");
                printed
            }
            Some(("pdflatex", _)) if !self.has_tex => String::new(),
            Some(("pdflatex", file)) => {
                let output =
                    Command::new("pdflatex").args(["-halt-on-error", file]).current_dir(&self.folder).output().unwrap();
                let printed = String::from_utf8_lossy(&output.stdout).into_owned();
                assert!(
                    output.status.success() && !printed.contains("Overfull") && !printed.contains("Warning"),
                    "{printed}"
                );
                printed
            }
            _ => panic!("this test cannot run `{line}`"),
        };
    }

    fn check_output(&mut self, block: &str) {
        let printed: Vec<&str> = self.printed.lines().collect();
        let quoted: Vec<&str> = block.lines().collect();
        let mut next = 0;
        for part in quoted.split(|line| *line == "…").filter(|part| !part.is_empty()) {
            let Some(start) = printed[next..].windows(part.len()).position(|lines| lines == part) else {
                panic!("the page shows:\n{}\n\nbut the command printed:\n{}", part.join("\n"), self.printed);
            };
            next += start + part.len();
        }
        self.shown.extend(results_in(block).map(str::to_owned));
    }

    fn check_prose(&mut self, prose: &str) {
        for number in results_in(prose) {
            assert!(self.shown.contains(number), "the page quotes {number}, which no output above it has");
        }
        for link in prose.split("](images/first-study-").skip(1) {
            let (figure, _) = link.split_once(')').unwrap();
            let image = format!("first-study-{figure}");
            let drawn = read(&self.folder.path().join(FIGURES).join(figure));
            if drawn != read(&Path::new(DOCS).join("images").join(&image)) {
                let fresh = Path::new(env!("CARGO_TARGET_TMPDIR")).join(&image);
                fs::write(&fresh, drawn).unwrap();
                panic!("docs/images/{image} is stale. Copy {} over it, and check the text about it", fresh.display());
            }
            self.figures_checked += 1;
        }
    }
}

#[test]
fn the_page_shows_what_its_commands_give() {
    follow_the_page(false);
}

#[test]
#[ignore = "needs TeX Live"]
fn the_page_ends_in_a_pdf() {
    let log = read(&follow_the_page(true).folder.path().join("paper.log"));
    assert!(log.contains("Output written on paper.pdf (1 page"), "{log}");
}

fn follow_the_page(has_tex: bool) -> Reader {
    let page = read(&Path::new(DOCS).join("first-study.md"));
    let folder = TempDir::new().unwrap();
    let mut reader = Reader { folder, printed: String::new(), shown: HashSet::new(), figures_checked: 0, has_tex };
    // Prose and fenced blocks take turns.
    for (position, part) in page.split("```").enumerate() {
        if position.is_multiple_of(2) {
            reader.check_prose(part);
            continue;
        }
        match part.split_once('\n').unwrap() {
            ("toml", block) => reader.edit_recipe(block),
            ("sh", block) => block.lines().for_each(|line| reader.run(line)),
            ("text", block) => reader.check_output(block),
            ("latex", block) => fs::write(reader.folder.path().join("paper.tex"), block).unwrap(),
            (language, _) => panic!("this test cannot check a block marked `{language}`"),
        }
    }
    assert!(!reader.shown.is_empty(), "no output was checked");
    assert_eq!(reader.figures_checked, page.matches(".svg)").count(), "a figure was not checked");
    reader
}
