//! A study's instances, read and named.

use std::collections::HashMap;
use std::sync::Arc;

use gantry_framework::{AnyReader, ConfigError, Instance, Known, Plugin, load};

use super::best_known::{self, Wanted};
use super::names::{self, Origin};
use super::problem::generate;
use super::read::Recipe;
use super::selection::{Found, divide, error_at, size};
use super::sources::{BestKnown, Source};
use super::{limits, tree};
use crate::common::error::{Error, Result};
use crate::common::hash::Hash;
use crate::common::input::TextFile;
use crate::common::monitor::Monitor;
use crate::common::panics;
use crate::common::text::{file_stem, file_stems};

/// One instance of the study.
pub(crate) struct Member {
    pub name: String,
    /// What tells it from the others in its file.
    pub label: String,
    pub file: Arc<TextFile>,
    /// Of the file's text.
    pub hash: Hash,
    pub best_known: Option<f64>,
}

impl Member {
    /// `stem` names its files in `best/`.
    fn known(&self, stem: String) -> Known {
        let mut known = Known::default();
        (known.best_known, known.name, known.label) = (self.best_known, stem, self.label.clone());
        known
    }
}

pub(crate) struct Instances {
    /// At least one. First come those that variants are compared on, and then those that only tuning uses.
    pub members: Vec<Member>,
    /// How many variants are compared on.
    pub compared: usize,
    /// The smallest member and the largest.
    pub extremes: [usize; 2],
    /// The members with the recipe's objectives.
    pub chosen: Vec<Instance>,
    /// The members as each reader sees them, by its settings. There are several if those are varied.
    readings: HashMap<String, Arc<[Instance]>>,
    known: Arc<[Known]>,
}

impl Instances {
    /// The inner error is in a parameter of `reader`, and the caller knows where that is written.
    pub fn new(
        recipe: &Recipe,
        reader: &Plugin<dyn AnyReader>,
        monitor: &dyn Monitor,
    ) -> Result<Result<Self, ConfigError>> {
        let error = |item, message| error_at(recipe, item, message);
        let (mut origins, mut found) = (Vec::new(), Vec::new());
        let mut generated_bytes = 0_usize;
        for (number, (position, source)) in recipe.sources.all.iter().enumerate() {
            let file = match source {
                Source::File(path) => TextFile::read(path)?,
                Source::Unread(path) => TextFile::unread(path)?,
                Source::Nothing => TextFile::new("the problem", ""),
                Source::Generated { generator, seed, name } => {
                    let text = generate(generator, *seed).map_err(|fault| error(*position, fault.message))?;
                    // The rest of this generator's instances will be about as large, so too many are refused at once.
                    let to_come = recipe.sources.all[number..].partition_point(|(other, _)| other == position);
                    if generated_bytes.saturating_add(text.len().saturating_mul(to_come)) > limits::GENERATED_BYTES {
                        let message = "the generated instances would pass the limit of 1 GiB; lower `count`";
                        return Err(error(*position, message.to_owned()));
                    }
                    generated_bytes += text.len();
                    TextFile::new(format!("the generated instance {name}"), &text)
                        .found_at(format!("{}.{}", file_stem(name), generator.extension()), None)
                }
            };
            let (hash, file) = (Hash::of(file.text()), Arc::new(file));
            let read = match file.instances(reader, monitor) {
                Ok(read) => read,
                Err(error) => return blame(&file, reader, error).map(Err),
            };
            for (label, instance) in read {
                origins.push(match source {
                    Source::File(path) | Source::Unread(path) => Origin::file(path, label),
                    Source::Nothing => Origin::generated(&recipe.name, label),
                    Source::Generated { name, .. } => Origin::generated(name, label),
                });
                found.push(Found { item: *position, file: Arc::clone(&file), hash, instance });
            }
        }
        let names = names::names(&origins);
        let (compared, training) = divide(recipe, &found, &origins, &names)?;
        let (mut members, mut wanted, mut files) = (Vec::new(), Vec::new(), HashMap::new());
        for &place in compared.iter().chain(&training) {
            let (Found { item, file, hash, instance }, name) = (&found[place], names[place].clone());
            if let Some(other) = files.insert(name.clone(), &file.name) {
                let message = format!("two instances are named `{name}`: {other} and {}; rename one", file.name);
                return Err(error(*item, message));
            }
            let label = origins[place].label.clone();
            members.push(Member { name, label, file: Arc::clone(file), hash: *hash, best_known: None });
            wanted.push(Wanted { place, instance: Some(instance), text: file.text() });
        }
        recipe.check_size(compared.len()).map_err(|fault| recipe.document.error(&fault))?;
        warn_of_copies(&members[..compared.len()], monitor);
        let instances: Arc<[Instance]> = wanted.iter().map(|wanted| found[wanted.place].instance.clone()).collect();
        let chosen = with_objectives(recipe, &instances, &members)?;
        match &recipe.sources.best_known {
            Some(BestKnown::Table(path)) => {
                let table = TextFile::read(path)?;
                let terms = (chosen[0].objective(), chosen[0].goal());
                let read = best_known::read(&table.source, terms, &origins, &names, &wanted)
                    .map_err(|fault| table.error(&fault))?;
                read.warnings.iter().for_each(|warning| monitor.warning(&table.error(warning)));
                members.iter_mut().zip(read.values).for_each(|(member, value)| member.best_known = value);
            }
            Some(BestKnown::Common(value)) => members.iter_mut().for_each(|member| member.best_known = Some(*value)),
            None => {}
        }
        let size_of = |&member: &usize| size(&instances[member]);
        let extremes = [(0..members.len()).min_by_key(size_of), (0..members.len()).rev().max_by_key(size_of)];
        let extremes = extremes.map(Option::unwrap_or_default);
        let stems = file_stems(members.iter().map(|member| member.name.as_str()));
        let known = members.iter().zip(stems).map(|(member, stem)| member.known(stem)).collect();
        let readings = HashMap::from([(tree::canonical(&reader.settings()), instances)]);
        Ok(Ok(Self { members, compared: compared.len(), extremes, chosen, known, readings }))
    }

    pub fn names(&self) -> Vec<&str> {
        self.members.iter().map(|member| member.name.as_str()).collect()
    }

    /// What a recipe may use of each member, besides its content.
    pub fn known(&self) -> Arc<[Known]> {
        Arc::clone(&self.known)
    }

    /// Each member as `reader` reads it. The inner error is in a parameter of `reader`.
    pub fn read_by(
        &mut self,
        reader: &Plugin<dyn AnyReader>,
        monitor: &dyn Monitor,
    ) -> Result<Result<Arc<[Instance]>, ConfigError>> {
        let settings = tree::canonical(&reader.settings());
        if let Some(instances) = self.readings.get(&settings) {
            return Ok(Ok(Arc::clone(instances)));
        }
        let mut instances = Vec::new();
        for neighbours in self.members.chunk_by(|one, other| Arc::ptr_eq(&one.file, &other.file)) {
            let read: HashMap<_, _> = match neighbours[0].file.instances(reader, monitor) {
                Ok(read) => read.into_iter().collect(),
                Err(error) => return blame(&neighbours[0].file, reader, error).map(Err),
            };
            for Member { name, label, .. } in neighbours {
                let lost =
                    || Error::input(ConfigError::new("problem", format!("{settings} finds no `{name}`")).to_string());
                instances.push(read.get(label).cloned().ok_or_else(lost)?);
            }
        }
        let own = instances[0].objectives();
        if let Some(others) = self.readings.values().map(|others| others[0].objectives()).find(|others| *others != own)
        {
            let has_same_names = others.iter().map(|it| it.0).eq(own.iter().map(|it| it.0));
            let key = if has_same_names { "goal" } else { "objectives" };
            return Ok(Err(ConfigError::new(key, "must be the same in all variants").under("problem")));
        }
        Ok(Ok(Arc::clone(self.readings.entry(settings).or_insert(instances.into()))))
    }
}

/// The `instances` of `members` with the objectives and the reference point that `recipe` gives them.
fn with_objectives(recipe: &Recipe, instances: &[Instance], members: &[Member]) -> Result<Vec<Instance>> {
    let choose = |(instance, member): (&Instance, &Member)| {
        instance.as_in_recipe(&recipe.base["problem"]).map_err(|fault| match recipe.document.error(&fault) {
            error if member.hash == members[0].hash => error,
            error => error.with_help(format!("met on the instance `{}`", member.name)),
        })
    };
    let chosen: Vec<_> = instances.iter().zip(members).map(choose).collect::<Result<_>>()?;
    let (key, message) = match chosen.iter().filter(|instance| instance.has_trade_offs()).count() {
        0 => return Ok(chosen),
        some if some < chosen.len() => ("instances", "some have one objective and some have several"),
        _ if recipe.sources.best_known.is_some() => ("best_known", "is for one objective, and there are several"),
        _ => return Ok(chosen),
    };
    Err(recipe.document.error(&ConfigError::new(key, message).under("problem")))
}

/// Lays `error` on the parameter of `reader` without which `file` can be read. If there is none, the file is at fault.
fn blame(file: &TextFile, reader: &Plugin<dyn AnyReader>, error: Error) -> Result<ConfigError> {
    let settings = reader.settings();
    let reads_without = |key: &String| {
        let mut others = settings.clone();
        tree::remove(&mut others, std::slice::from_ref(key));
        load::<Plugin<dyn AnyReader>>(&others)
            .is_ok_and(|reader| panics::catch(|| reader.read_any(&file.source).is_ok()) == Ok(true))
    };
    let parameters = settings.as_object().into_iter().flatten();
    let mut given = parameters.filter(|(key, value)| *key != "type" && !value.is_null()).map(|(key, _)| key);
    match given.find(|key| reads_without(key)) {
        Some(key) => Ok(ConfigError::new(key, error.message()).under("problem")),
        None => Err(error),
    }
}

fn warn_of_copies(members: &[Member], monitor: &dyn Monitor) {
    let mut seen = HashMap::new();
    let copy = members
        .iter()
        .find_map(|member| Some((seen.insert((member.hash, &member.label), &member.name)?, &member.name)));
    if let Some((one, other)) = copy {
        monitor.warning(&Error::input(format!(
            "the instances `{one}` and `{other}` are the same, so verdicts leave out the second"
        )));
    }
}
