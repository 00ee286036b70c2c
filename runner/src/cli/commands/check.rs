//! `runner check`: a solution judged by its problem's rules.

use std::path::PathBuf;

use clap::Args;
use gantry_framework::__private::{Documents, in_json, in_own_format, stated_instance};

use crate::cli::console;
use crate::cli::options::instance_file::{InstanceFile, Opened, is_stdin, read_argument};
use crate::cli::options::settings::ReaderOptions;
use crate::common::error::{Error, Result};
use crate::common::input::TextFile;
use crate::common::panics;
use crate::common::text::{count, printable};
use crate::report::number::exact;

/// Name every rule that a solution breaks
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  runner solve vessel.txt --json > plan.json
  runner check vessel.txt plan.json
  runner check berlin52.tsp berlin52.opt.tour")]
pub(crate) struct Check {
    #[command(flatten)]
    file: InstanceFile,
    /// The solution, as `solve --json` prints it and a study keeps it in best/, or a TSPLIB tour; - is standard input
    #[arg(value_name = "SOLUTION")]
    solution: PathBuf,
    #[command(flatten)]
    reader: ReaderOptions,
}

impl Check {
    pub fn run(self) -> Result<()> {
        if self.file.path().is_some_and(is_stdin) && is_stdin(&self.solution) {
            return Err(Error::input("standard input can give the instance or the solution, but not both"));
        }
        let opened = self.file.open(&self.reader.0, None)?;
        let solutions = read_argument(&self.solution)?;
        let chosen = self.file.instance.as_deref();
        if chosen.is_some() {
            opened.labelled(chosen)?;
        }

        let (mut report, mut broken) = (String::new(), 0);
        for (start, document) in documents(&solutions, &opened, chosen)? {
            let stated = stated_instance(&document);
            let stated = stated.as_deref().filter(|_| opened.instances.len() > 1);
            if stated.zip(chosen).is_some_and(|(stated, chosen)| stated != chosen) {
                continue;
            }
            let (label, instance) = opened.labelled(chosen.or(stated))?;
            let verdict = panics::catch(|| instance.check_all(&document))
                .map_err(|panic| Error::failed(format!("the checker of {} {panic}", instance.problem())))?
                .map_err(|fault| {
                    solutions.error_in(start..start + 1, format!("this is no {} solution: {fault}", instance.problem()))
                })?;
            let lines = match verdict {
                Ok(values) => {
                    let is_meant = |name: &str| {
                        document.get(name).is_some() || instance.objectives().iter().any(|it| it.0 == name)
                    };
                    let meant = values.into_iter().filter(|(name, _)| is_meant(name));
                    let values = Vec::from_iter(meant.map(|(name, value)| format!("{name} {}", exact(value))));
                    vec![format!("feasible: {}", values.join(", "))]
                }
                Err(rules) => {
                    broken += rules.len().max(1);
                    std::iter::once("infeasible:".to_owned())
                        .chain(rules.iter().map(|rule| format!("- {rule}")))
                        .collect()
                }
            };
            if !label.is_empty() {
                report += &format!("instance {} is ", printable(label));
            }
            report.extend(lines.iter().map(|line| printable(line) + "\n"));
        }
        if report.is_empty() {
            let of = chosen.map(|label| format!(" of instance {label}")).unwrap_or_default();
            return Err(Error::input(format!("{}: there is no solution{of} in it", solutions.name)));
        }
        console::print(report)?;
        match broken {
            0 => Ok(()),
            _ => Err(Error::failed(format!("{} breaks {}", solutions.name, count(broken, "rule")))),
        }
    }
}

fn documents(file: &TextFile, opened: &Opened, chosen: Option<&str>) -> Result<Documents> {
    let (labelled, mut warnings) = (opened.labelled(chosen), Vec::new());
    let (_, instance) = labelled.as_ref().copied().unwrap_or(&opened.instances[0]);
    let read = panics::catch(|| in_own_format(&file.source, instance, &mut warnings))
        .map_err(|panic| Error::failed(format!("the reader of {} solutions {panic}", instance.problem())))?;
    let Some(read) = read else {
        return in_json(&file.source).map_err(|(offset, cause)| file.error_in(offset..offset + 1, cause));
    };
    // Such a file does not say which instance it is for.
    labelled?;
    let documents = read.map_err(|fault| file.error(&fault))?;
    warnings.iter().for_each(|warning| console::warn(&file.error(warning)));
    Ok(documents)
}
