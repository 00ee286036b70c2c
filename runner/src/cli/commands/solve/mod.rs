//! `runner solve`: the best solution of one file that a short search finds.

mod answer;
mod plot;
mod race;
mod settings;
mod start;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::Args;
use clap::builder::RangedU64ValueParser;
use gantry_framework::__private::with_built_ins_first;
use gantry_framework::{Instance, Solver, parse_duration};

use crate::cli::options::changes::Changes;
use crate::cli::options::instance_file::{InstanceFile, Opened, is_stdin};
use crate::cli::options::settings::ReaderOptions;
use crate::cli::terminal::Terminal;
use crate::cli::{console, signals};
use crate::common::error::{Error, Result};
use crate::common::input::TextFile;
use crate::common::panics;
use crate::study::recipe::Document;
use answer::Answer;
use race::Finish;
use start::{Start, Starts};

/// Find the best solution of a file, with a bound that says how good it is
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  runner solve vessel.txt
  runner solve vessel.txt --time-limit 10s --plot plan.svg
  runner solve vessel.txt --start plan.json
  runner solve tour.tsp --set algorithm=annealing --set stop.evaluations=100000
  runner solve vessel.txt --config my-search.toml --jobs 1 --seed 7 --json
  runner solve --config tank.toml")]
#[command(mut_arg("path", |file| file.required(false).required_unless_present("config")))]
pub(crate) struct Solve {
    #[command(flatten)]
    file: InstanceFile,
    /// A recipe for the search [default: the problem's own]
    #[arg(long, short, value_name = "FILE")]
    config: Option<PathBuf>,
    /// A solution to begin from, as `check` takes it; the answer is never worse
    #[arg(long, value_name = "SOLUTION")]
    start: Option<PathBuf>,
    /// The time for an instance, such as 500ms or 2m [default: 1s, unless the recipe sets a limit]
    #[arg(long, short, value_name = "TIME", value_parser = parse_duration)]
    time_limit: Option<Duration>,
    /// The seed of the first search; the others' derive from it
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Searches to run side by side, or the workers of an external problem [default: one a core]
    #[arg(long, short, value_name = "N", value_parser = RangedU64ValueParser::<usize>::new().range(1..=1024))]
    jobs: Option<usize>,
    /// Print JSON, one line an instance
    #[arg(long)]
    json: bool,
    /// Print CSV for a spreadsheet
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Also draw the solution, as SVG
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    reader: ReaderOptions,
    #[command(flatten)]
    changes: Changes,
}

/// An instance with all that its turn needs, checked before the first search starts.
struct Task<'a> {
    label: &'a str,
    instance: &'a Instance,
    solver: Solver,
    start: Option<Start>,
    plot: Option<PathBuf>,
}

impl Solve {
    pub fn run(self) -> Result<()> {
        let mut started = Instant::now();
        if self.file.path().is_some_and(is_stdin) && self.start.as_deref().is_some_and(is_stdin) {
            return Err(Error::input("standard input can give the instance or the start, but not both"));
        }
        let (opened, recipe) = self.open()?;
        let instances = match self.file.instance.as_deref() {
            None => opened.instances.as_slice(),
            label => std::slice::from_ref(opened.labelled(label)?),
        };
        let path = self.subject();
        let names = start::names(path, &opened.instances);
        let (mut tasks, mut starts) = (Vec::new(), self.start.as_deref().map(Starts::new));
        for ((label, instance), plot) in instances.iter().zip(plot::paths(self.plot.as_deref(), instances)) {
            let known = &names[label.as_str()];
            let load = || settings::solver(&recipe, instance, known, self.time_limit);
            let is_ours = self.config.is_none() && self.changes.0.is_empty() && opened.problem.is_built_in();
            let mut solver = if is_ours { with_built_ins_first(load) } else { load() }?;
            let start = starts.as_mut().map(|starts| starts.apply(&mut solver, instance, known)).transpose()?;
            let inputs = [Some(path), self.config.as_deref(), start.as_ref().map(|start| start.path.as_path())];
            plot.iter().try_for_each(|plot| plot::check(plot, inputs))?;
            tasks.push(Task { label, instance, solver, start, plot });
        }

        let (mut printed, mut failure) = (false, None);
        for task in &tasks {
            let finish = self.search(task, started)?;
            let faults = self.deliver(task, &finish, started.elapsed(), !printed)?;
            printed |= finish.best.is_some();
            if signals::requested() {
                failure.iter().chain(&faults).for_each(console::error);
                let what = if printed { "this is the best found so far" } else { "nothing had been found yet" };
                return Err(Error::interrupted(format!("interrupted; {what}")));
            }
            // The other instances still get their turn. The last fault is the command's own error.
            for fault in faults {
                failure.replace(fault).iter().for_each(console::error);
            }
            started = Instant::now();
        }
        failure.map_or(Ok(()), Err)
    }

    /// The instance's file. A problem that has none is called after its recipe.
    fn subject(&self) -> &Path {
        self.file.path().or(self.config.as_deref()).unwrap_or(Path::new(""))
    }

    /// The file's instances, and the recipe of the search with the changes made.
    fn open(&self) -> Result<(Opened, Document)> {
        let changes = &self.changes.0;
        if let Some(path) = &self.config {
            let recipe = Document::read(path, &Terminal::default())?.changed(changes)?.located_at(path)?;
            let opened = self.file.open(&self.reader.0, Some(&recipe))?;
            return settings::say_what_is_ignored(&recipe).map(|()| (opened, recipe));
        }
        // The problem decides the recipe, so its reader can get only what is set, and nothing is there to take out.
        let added: Vec<_> = changes.iter().filter(|change| !change.value.is_null()).cloned().collect();
        let bare = Document::parse(TextFile::new("--set", ""))?.changed(&added)?;
        let opened = self.file.open(&self.reader.0, Some(&bare).filter(|_| !added.is_empty()))?;
        let name = format!("the built-in recipe for {}", opened.reader.name());
        let recipe = Document::parse(TextFile::new(name, opened.reader.solve_recipe_any().unwrap_or_default()))?;
        settings::say_what_is_ignored(&bare)?;
        Ok((opened, recipe.changed(changes)?))
    }

    /// Searches for what is left of the time since `started`.
    fn search(&self, task: &Task<'_>, started: Instant) -> Result<Finish> {
        let mut stop = task.solver.stop().clone();
        stop.time = stop.time.map(|limit| limit.saturating_sub(started.elapsed()).max(Duration::from_millis(1)));
        let solver = task.solver.clone().with_stop(stop).map_err(|fault| Error::input(fault.to_string()))?;
        let jobs = self.jobs.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from));
        let mut finish = race::race(&solver, task.instance.goal(), self.seed, jobs, &signals::flag());
        task.start.iter().for_each(|start| start.keep_unless_beaten(&mut finish.best, task.instance.goal()));
        Ok(finish)
    }

    /// Prints the solution, draws it, and returns what went wrong with this instance.
    fn deliver(&self, task: &Task<'_>, finish: &Finish, elapsed: Duration, first: bool) -> Result<Vec<Error>> {
        let mut place = self.subject().display().to_string();
        if !task.label.is_empty() {
            place += &format!(", instance {}", task.label);
        }
        let fault = |cause: &str| Error::failed(format!("{place}: {cause}"));
        finish.warnings.iter().for_each(|warning| console::warn(&fault(warning)));
        let mut faults = Vec::from_iter(finish.failure.as_deref().map(fault));
        let Some(best) = &finish.best else {
            if faults.is_empty() && !signals::requested() {
                let advice = "there may be none, or the search may need a longer --time-limit or more evaluations";
                faults.push(fault("no feasible solution was found").with_help(advice));
            }
            return Ok(faults);
        };

        let start = task.start.as_ref().map(|start| start.solution.objective);
        let answer = Answer { instance: task.instance, label: task.label, best, start };
        let shown = panics::catch(|| {
            if answer.room().is_some_and(|room| room < 0.0) {
                console::warn(&fault("the solution beats the problem's bound, so that bound is wrong and is left out"));
            }
            match (self.json, self.csv) {
                (true, _) => answer.json(),
                (_, true) => answer.csv(first),
                _ => String::from(if first { "" } else { "\n" }) + &answer.text(finish, elapsed),
            }
        });
        console::print(shown.unwrap_or_else(|panic| {
            faults.push(fault(&format!("the problem {panic}")));
            format!("{}\n", best.document)
        }))?;
        faults.extend(task.plot.as_deref().and_then(|path| plot::draw(path, task.instance, &best.document).err()));
        Ok(faults)
    }
}
