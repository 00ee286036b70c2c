//! A rival program as an algorithm.

mod placeholders;
mod verdict;

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::time::Duration;

use humantime::format_duration;

use crate::config::{LengthOfTime, Scope, unknown};
use crate::prelude::*;
use crate::problem::Origin;
use crate::program::{Argument, CommandLine, Declared, Ending, run_rival};
use crate::search::{Report, RunState};
use crate::{Stop, StopReason};

const OWN_PLACEHOLDERS: [&str; 4] = ["instance", "seed", "time", "evaluations"];
/// For a program to start and to print its result, beside a tenth of its time.
const GRACE: Duration = Duration::from_secs(2);
/// A program that is later than this, beside that tenth, gets a warning.
const LEEWAY: Duration = Duration::from_millis(100);
const TIMEOUT_WITHOUT_TIME: Duration = Duration::from_secs(3600);

/// Runs another program once for each instance and seed, and takes its last line as the result.
///
/// That line is a solution, which the problem's checker judges, or a bare objective, which the report marks as
/// unchecked, or `null` if it has found nothing.
#[parameters(check = Self::check_placeholders)]
pub struct Command {
    /// The program and its arguments, with `{instance}`, `{seed}`, `{time}`, `{evaluations}` and any parameter in
    /// braces.
    run: CommandLine,
    /// Values for further placeholders, which a study can vary and tune.
    #[param(default = BTreeMap::new())]
    parameters: BTreeMap<String, Argument>,
    /// Files or folders that it reads, beside those among its arguments. Their content is part of each run's key.
    #[param(default = Vec::new())]
    files: Vec<Declared>,
    /// The exit statuses with which it ends well.
    #[param(default = vec![0])]
    statuses: Vec<i32>,
    /// When it is ended. By default, 10% and two seconds after the run's time, or after an hour if there is none.
    timeout: Option<LengthOfTime>,
}

impl crate::Named for Command {
    const NAME: &'static str = "command";
}

fn time_of(stop: &Stop) -> Option<Duration> {
    stop.time.into_iter().chain(stop.cpu_time).min()
}

impl Command {
    fn uses(&self, name: &str) -> bool {
        self.run.words().flat_map(placeholders::names).any(|used| used == name)
    }

    fn check_placeholders(&self) -> Result<(), ConfigError> {
        if Scope::current(|scope| scope.path().len() > 1) {
            return Err(ConfigError::new("", "a `command` is a whole run, and cannot be part of another algorithm"));
        }
        let known: Vec<_> = OWN_PLACEHOLDERS.into_iter().chain(self.parameters.keys().map(String::as_str)).collect();
        if let Some(name) = self.run.words().flat_map(placeholders::names).find(|name| !known.contains(name)) {
            let advice = format!("Give it a value in `parameters`, or write {{{{{name}}}}} to pass the braces on");
            return Err(ConfigError::new("run", format!("{}. {advice}", unknown("placeholder", name, &known))));
        }
        let used: Vec<_> = known[OWN_PLACEHOLDERS.len()..].iter().copied().filter(|name| self.uses(name)).collect();
        for name in self.parameters.keys() {
            let refusal = |message: String| Err(ConfigError::new(name, message).under("parameters"));
            if OWN_PLACEHOLDERS.contains(&name.as_str()) {
                return refusal(format!("Gantry fills in {{{name}}} itself; choose another name"));
            }
            // Called unknown, it is dropped for a rival that lacks it while `[vary]` sets it for another.
            if !self.uses(name) {
                return refusal(format!("{}. A parameter needs its {{{name}}} in `run`", unknown("key", name, &used)));
            }
        }
        Ok(())
    }

    fn words(&self, instance: Option<OsString>, run: &RunState) -> Vec<OsString> {
        let value = |name: &str| match name {
            "instance" => instance.clone(),
            "seed" => Some(run.seed.to_string().into()),
            "time" => time_of(&run.stop).map(|time| time.as_secs_f64().to_string().into()),
            "evaluations" => run.stop.evaluations.map(|evaluations| evaluations.to_string().into()),
            _ => self.parameters.get(name).map(|parameter| parameter.text.as_str().into()),
        };
        self.run.words().map(|word| placeholders::fill(word, |name| value(name).unwrap_or_default())).collect()
    }

    fn compete(&self, instance: &Instance, run: &mut RunState) {
        let file = instance.origin().filter(|_| self.uses("instance")).map(|origin| origin.file()).transpose();
        let file = file.unwrap_or_else(|cause| run.fail(format!("cannot write the instance to a file: {cause}")));
        let words = self.words(file.as_ref().map(|(path, _)| path.into()), run);
        let source = instance.origin().and_then(Origin::whole).filter(|_| file.is_some());
        let check_files = |run: &RunState| {
            let checked = self.run.check_files(&self.files, self.parameters.values(), source);
            checked.unwrap_or_else(|cause| run.fail(format!("failed: the program {cause}")))
        };
        check_files(run);

        let time = time_of(&run.stop);
        let usual = time.map_or(TIMEOUT_WITHOUT_TIME, |time| time.saturating_add(time / 10 + GRACE));
        let timeout = self.timeout.map_or(usual, |LengthOfTime(timeout)| timeout);
        let temporary = file.as_ref().and_then(|(_, folder)| folder.as_ref()).map(|folder| folder.path());
        let Some(Ending { command, line, elapsed, errors }) =
            run_rival(&self.run, &words, temporary, &self.statuses, timeout, || run.is_interrupted())
        else {
            return run.end(StopReason::Interrupted);
        };
        let edited = check_files(run);
        run.warnings.extend(edited);
        let overrun =
            elapsed.is_none().then(|| format!("overran its time, and was ended after {}", format_duration(timeout)));
        match line.and_then(|line| verdict::of(&line, instance)) {
            Ok((best, is_unchecked)) => {
                run.warnings
                    .extend(best.as_ref().filter(|_| is_unchecked).and_then(|best| verdict::doubt(best, instance)));
                run.report = Some(Report { best, is_unchecked, elapsed: elapsed.unwrap_or(timeout) });
            }
            Err(cause) => {
                let overrun = overrun.map(|overrun| overrun + ". It ").unwrap_or_default();
                run.fail(format!("failed: the program {overrun}{cause}\n  the command was {command}{errors}"));
            }
        }
        let late = time.zip(elapsed).filter(|&(time, elapsed)| elapsed.saturating_sub(time) > time / 10 + LEEWAY);
        let late = late.map(|(time, elapsed)| {
            format!("the program took {:.2} s, though its time was {}", elapsed.as_secs_f64(), format_duration(time))
        });
        run.warnings.extend(overrun.map(|overrun| format!("the program {overrun}; its last line was taken")).or(late));
        run.end(if elapsed.is_some() { StopReason::Exhausted } else { StopReason::Time });
    }
}

impl<G: Genome> Algorithm<G> for Command {
    fn start<'a>(&'a self, instance: &'a Instance, search: &mut Search<G>) -> Box<dyn Stepper<G> + 'a> {
        self.compete(instance, &mut search.run);
        Box::new(Over)
    }

    fn check_terms(&self, instance: &Instance, stop: &Stop) -> Result<(), ConfigError> {
        let no_file = match instance.origin() {
            None => Some("its reader gives no file of this instance alone; see `Reading::with_lines`"),
            Some(origin) => origin.is_empty().then_some("the problem has no `instances`"),
        };
        let lacks = [
            ("time", time_of(stop).is_none().then_some("[stop] sets no `time`")),
            ("evaluations", stop.evaluations.is_none().then_some("[stop] sets no `evaluations`")),
            ("instance", no_file),
        ];
        match lacks.into_iter().find_map(|(name, cause)| Some((name, cause.filter(|_| self.uses(name))?))) {
            Some((name, cause)) => Err(ConfigError::new("run", format!("uses {{{name}}}, but {cause}"))),
            None => Ok(()),
        }
    }
}

/// The run has ended before its first step.
struct Over;

impl<G: Genome> Stepper<G> for Over {
    fn step(&mut self, _: &mut Search<G>) {}

    fn exhausted(&self) -> bool {
        true
    }
}
