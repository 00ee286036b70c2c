//! `runner generate`: random instances, as a recipe's `generate` makes them.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf, is_separator};

use clap::{ArgMatches, Args, Command, FromArgMatches, Subcommand, value_parser};
use gantry_framework::{Entry, Generator, Plugin, load};
use serde_json::Map;

use crate::cli::console;
use crate::cli::options::parameter::{parameters, summary};
use crate::cli::options::settings::{Settings, option_for, plugins};
use crate::common::error::{Error, Result};
use crate::common::text::{file_stem, printable};
use crate::study::recipe;

/// Write random instances of a problem
#[derive(Debug, Args)]
#[command(
    subcommand_required = true,
    arg_required_else_help = true,
    disable_help_subcommand = true,
    subcommand_value_name = "PROBLEM",
    subcommand_help_heading = "Problems",
    after_help = "Examples:
  runner generate qcsp --help
  runner generate qcsp --tasks 30 --cranes 3 > vessel.txt
  runner generate tsp --count 10 --out tours"
)]
pub(crate) struct Generate {
    #[command(subcommand)]
    request: Request,
}

/// A subcommand for each generator, with an option for each of its parameters.
#[derive(Debug)]
struct Request {
    generator: &'static Entry,
    settings: Settings,
    batch: Batch,
}

#[derive(Debug, Args)]
struct Batch {
    /// The seed of the first instance; each further one takes the next
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// The number of instances
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u64).range(1..=100_000))]
    count: u64,
    /// The file to write, or the folder for several [default: standard output]
    #[arg(long, short, value_name = "PATH")]
    out: Option<PathBuf>,
    /// Replace files that exist
    #[arg(long)]
    force: bool,
}

impl Generate {
    pub fn run(self) -> Result<()> {
        let Request { generator: entry, settings, batch } = self.request;
        let mut table = Map::from_iter([("type".to_owned(), entry.name.into())]);
        settings.apply(entry, &mut table);
        let generator: Plugin<dyn Generator> = load(&table.into())
            .map_err(|fault| Error::input(settings.blame(&fault).unwrap_or_else(|| in_default(&fault))))?;
        let last =
            batch.seed.checked_add(batch.count - 1).ok_or(Error::input("--seed is too large for this --count"))?;
        let text = |seed| {
            recipe::generate(&generator, seed).map_err(|fault| match fault.path == ["seed"] {
                true => Error::input(format!("--seed: {}", fault.message)),
                false => Error::failed(fault.to_string()),
            })
        };

        let Some(out) = &batch.out else {
            return match batch.count {
                1 => console::print(text(batch.seed)?),
                _ => Err(Error::input("several instances need a folder: give --out")),
            };
        };
        let is_folder = batch.count > 1 || out.is_dir() || out.to_string_lossy().ends_with(is_separator);
        let in_folder = |seed| out.join(format!("{}-{seed}.{}", file_stem(entry.plain_name()), generator.extension()));
        let files: Vec<_> =
            (batch.seed..=last).map(|seed| (seed, if is_folder { in_folder(seed) } else { out.clone() })).collect();
        if let Some((_, taken)) = files.iter().find(|(_, path)| !batch.force && path.symlink_metadata().is_ok()) {
            return Err(Error::input(format!("{} exists; give --force to replace it", taken.display())));
        }
        for (seed, path) in &files {
            write_file(path, &text(*seed)?, batch.force)?;
            console::print(printable(&path.to_string_lossy()) + "\n")?;
        }
        Ok(())
    }
}

/// A fault in a parameter that the command line left out, such as a default that another option rules out.
fn in_default(fault: &gantry_framework::ConfigError) -> String {
    match fault.path.first() {
        Some(key) => format!("--{} (not given): {}", key.replace('_', "-"), fault.message),
        None => fault.message.clone(),
    }
}

/// Writes a file and the folders it is in. Unless it may `replace` one, the file must be new.
pub(super) fn write_file(path: &Path, text: &str, replace: bool) -> Result<()> {
    let attempt = || {
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        let mut file = if replace { fs::File::create(path) } else { fs::File::create_new(path) }?;
        file.write_all(text.as_bytes()).inspect_err(|_| {
            // Half a file could pass for a whole one.
            let _ = file.set_len(0);
        })
    };
    attempt().map_err(|cause| Error::failed(format!("cannot write {}: {cause}", path.display())))
}

impl Subcommand for Request {
    fn augment_subcommands(command: Command) -> Command {
        let mut generators: Vec<_> = plugins("generator").collect();
        // Two of one name are refused once the command line has been read.
        generators.dedup_by_key(|generator| generator.name);
        command.subcommands(generators.into_iter().map(|generator| {
            let schema = generator.schema();
            let alias = generator.lasting_name().filter(|alias| alias != generator.name);
            let command = Batch::augment_args(Command::new(generator.name).aliases(alias)).about(summary(&schema));
            parameters(&schema).fold(command, |command, parameter| {
                let option = option_for(&parameter, &command).required(parameter.required);
                command.arg(option.help_heading("Parameters"))
            })
        }))
    }

    fn augment_subcommands_for_update(command: Command) -> Command {
        Self::augment_subcommands(command)
    }

    fn has_subcommand(name: &str) -> bool {
        plugins("generator").any(|generator| generator.answers_to(name))
    }
}

impl FromArgMatches for Request {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let (generator, matches) = plugins("generator")
            .find_map(|generator| {
                Some((generator, matches.subcommand().filter(|(name, _)| *name == generator.name)?.1))
            })
            .ok_or_else(|| clap::Error::new(clap::error::ErrorKind::MissingSubcommand))?;
        Ok(Self { generator, settings: Settings::from_matches(matches), batch: Batch::from_arg_matches(matches)? })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}
