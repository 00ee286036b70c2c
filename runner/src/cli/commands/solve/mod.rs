//! `runner solve`: the best solution of one file that a short search finds.

mod answer;
mod bracket;
mod front_options;
mod lead;
mod plot;
mod race;
mod settings;
mod start;
#[cfg(test)]
mod tests;
mod ticker;
mod trade_offs;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::Args;
use clap::builder::RangedU64ValueParser;
use gantry_framework::__private::with_built_ins_first;
use gantry_framework::{Solver, parse_duration};
use serde_json::json;

use crate::cli::options::changes::Changes;
use crate::cli::options::instance_file::{InstanceFile, Opened, is_stdin};
use crate::cli::options::settings::ReaderOptions;
use crate::cli::terminal::Terminal;
use crate::cli::{console, signals};
use crate::common::error::{Error, Result};
use crate::common::input::TextFile;
use crate::common::panics;
use crate::common::text::count;
use crate::study::recipe::{Document, tree};
use answer::{Answer, Standing};
use bracket::Bracket;
use front_options::FrontOptions;
use lead::Lead;
use race::Finish;
use start::{Start, Starts};
use ticker::Ticker;
use trade_offs::TradeOffs;

/// Find the best solution of a file, with a bound that says how good it is
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  runner solve vessel.txt
  runner solve vessel.txt --time-limit 10s --plot plan.svg
  runner solve vessel.txt --start plan.json
  runner solve vessel.txt --objectives makespan,crane-time --plot 'plan-{point}.svg'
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
    /// Print JSON, one line a solution
    #[arg(long)]
    json: bool,
    /// Print CSV for a spreadsheet
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Also draw the solution, as SVG; with {point} in the name, every trade-off
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    reader: ReaderOptions,
    #[command(flatten)]
    changes: Changes,
    #[command(flatten)]
    front: FrontOptions,
}

/// An instance with all that its turn needs, checked before the first search starts.
struct Task<'a> {
    label: &'a str,
    solver: Solver,
    lead: Option<Lead>,
    start: Option<Start>,
    plot: Option<PathBuf>,
}

impl Solve {
    pub fn run(self) -> Result<()> {
        let mut started = Instant::now();
        if self.file.path().is_some_and(is_stdin) && self.start.as_deref().is_some_and(is_stdin) {
            return Err(Error::input("standard input can give the instance or the start, but not both"));
        }
        let (opened, recipe, own_recipe) = self.open()?;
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
            let lead = own_recipe.as_ref().filter(|_| self.start.is_none());
            let lead = lead.and_then(|recipe| Lead::new(recipe, instance, known, opened.problem.is_built_in()));
            let instance = &solver.instance().clone();
            if self.front.pick.is_some() && !instance.has_trade_offs() {
                return Err(Error::input("--pick chooses among trade-offs; name two or more --objectives"));
            }
            let start = starts.as_mut().map(|starts| starts.apply(&mut solver, instance, known)).transpose()?;
            let inputs = [Some(path), self.config.as_deref(), start.as_ref().map(|start| start.path.as_path())];
            plot.iter().try_for_each(|plot| plot::check(plot, inputs))?;
            tasks.push(Task { label, solver, lead, start, plot });
        }

        let (mut printed, mut failure) = (false, None);
        for task in &tasks {
            let finish = self.search(task, started)?;
            let faults = self.deliver(task, &finish, started.elapsed(), !printed)?;
            printed |= finish.best.is_some() || !finish.documents.is_empty();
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

    /// The file's instances, and the recipe of the search with the changes made. Where other objectives have put the
    /// problem's own algorithm aside, also the recipe that has it.
    fn open(&self) -> Result<(Opened, Document, Option<Document>)> {
        let changes = &Vec::from_iter(self.front.objectives.iter().chain(&self.changes.0).cloned());
        if let Some(path) = &self.config {
            let recipe = Document::read(path, &Terminal::default())?.changed(changes)?.located_at(path)?;
            self.front.check(recipe.value["problem"]["type"].as_str().unwrap_or_default())?;
            let opened = self.file.open(&self.reader.0, Some(&recipe))?;
            return settings::say_what_is_ignored(&recipe).map(|()| (opened, recipe, None));
        }
        // The problem decides the recipe, so its reader can get only what is set, and nothing is there to take out.
        let added: Vec<_> = changes.iter().filter(|change| !change.value.is_null()).cloned().collect();
        let bare = Document::parse(TextFile::new("--set", ""))?.changed(&added)?;
        let opened = self.file.open(&self.reader.0, Some(&bare).filter(|_| !added.is_empty()))?;
        let name = format!("the built-in recipe for {}", opened.reader.name());
        let mut recipe = Document::parse(TextFile::new(name, opened.reader.solve_recipe_any().unwrap_or_default()))?;
        settings::say_what_is_ignored(&bare)?;
        let plain = &opened.instances[0].1;
        let chosen = plain.as_in_recipe(&bare.value["problem"]).map_err(|fault| bare.error(&fault))?;
        let own = recipe.clone();
        let is_put_aside = plain.has_own_objective()
            && !chosen.has_own_objective()
            && tree::remove(&mut recipe.value, &["algorithm".to_owned()]);
        if is_put_aside && !chosen.has_trade_offs() {
            // The default, a genetic algorithm, stalls long before the time is up.
            recipe.value["algorithm"] = json!({ "type": "gantry:annealing", "neighbourhood": "gantry:mutation" });
        }
        Ok((opened, recipe.changed(changes)?, is_put_aside.then_some(own)))
    }

    /// Searches for what is left of the time since `started`.
    fn search(&self, task: &Task<'_>, started: Instant) -> Result<Finish> {
        let jobs = self.jobs.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from));
        let led = task.lead.as_ref().and_then(|lead| lead.start(&task.solver, self.seed, jobs, &signals::flag()));
        let (solver, spent) = led.unwrap_or_else(|| (task.solver.clone(), 0));
        let mut stop = solver.stop().clone();
        stop.time = stop.time.map(|limit| limit.saturating_sub(started.elapsed()).max(Duration::from_millis(1)));
        let solver = solver.with_stop(stop).map_err(|fault| Error::input(fault.to_string()))?;
        let mut ticker = Ticker::new(solver.instance(), task.label, task.solver.stop().time);
        let start = task.start.as_ref().map(|start| start.solutions[0].objective);
        let tick = |bracket| ticker.tick(started.elapsed(), bracket).into_iter().for_each(console::note);
        let mut finish = race::race(&solver, self.seed, jobs, &signals::flag(), start, tick);
        finish.evaluations = finish.evaluations.saturating_add(spent);
        task.start.iter().for_each(|start| start.keep_unless_beaten(&mut finish, solver.instance()));
        let last = Bracket { best: finish.best.as_ref().map(|best| best.objective), proved: finish.proved };
        ticker.last(started.elapsed(), last).into_iter().for_each(console::note);
        Ok(finish)
    }

    /// `None` if nothing was found. It is a fault to pick a trade-off that is not there.
    fn answer<'a>(&self, task: &'a Task<'_>, finish: &'a Finish, faults: &mut Vec<String>) -> Option<Answer<'a>> {
        let (instance, label) = (task.solver.instance(), task.label);
        if let Some(best) = &finish.best {
            let start = task.start.as_ref().map(|start| start.solutions[0].objective);
            let standing = Standing::Best { objective: best.objective, start, proved: finish.proved };
            return Some(Answer { instance, label, document: &best.document, standing });
        }
        let front = TradeOffs::new(instance, &finish.documents);
        let picked = self.front.pick.map(|number| number - 1).filter(|&position| position < front.documents.len());
        let position = picked.unwrap_or_else(|| front.balanced());
        let document = *front.documents.get(position)?;
        if let Some(number) = self.front.pick.filter(|_| picked.is_none()) {
            faults.push(format!("--pick {number}, but the search found {}", count(front.documents.len(), "trade-off")));
        }
        Some(Answer {
            instance,
            label,
            document,
            standing: Standing::Among { front, position, is_picked: picked.is_some() },
        })
    }

    /// Prints the solution, draws it, and returns what went wrong with this instance.
    fn deliver(&self, task: &Task<'_>, finish: &Finish, elapsed: Duration, first: bool) -> Result<Vec<Error>> {
        let mut place = self.subject().display().to_string();
        if !task.label.is_empty() {
            place += &format!(", instance {}", task.label);
        }
        let fault = |cause: &str| Error::failed(format!("{place}: {cause}"));
        finish.warnings.iter().for_each(|warning| console::warn(&fault(warning)));
        let mut causes = Vec::from_iter(finish.failure.clone());
        let answer = self.answer(task, finish, &mut causes);
        let mut faults = Vec::from_iter(causes.iter().map(|cause| fault(cause)));
        let Some(answer) = answer else {
            if faults.is_empty() && !signals::requested() {
                let advice = "there may be none, or the search may need a longer --time-limit or more evaluations";
                faults.push(fault("no feasible solution was found").with_help(advice));
            }
            return Ok(faults);
        };

        let shown = panics::catch(|| {
            if answer.beats_own_bound() {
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
            format!("{}\n", answer.document)
        }))?;
        let is_missed =
            self.front.pick.is_some() && matches!(answer.standing, Standing::Among { is_picked: false, .. });
        faults.extend(task.plot.as_deref().filter(|_| !is_missed).and_then(|path| plot::draw(path, &answer).err()));
        Ok(faults)
    }
}
