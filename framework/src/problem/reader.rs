//! Where instances come from.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::{Instance, Origin, Problem};
use crate::{ConfigError, Fills, InputError, Rng, Role, Source};

/// Reads a problem's files. Registering one, under [`Problem::NAME`], makes the problem a `type` in recipes.
///
/// Its parameters are further keys of `[problem]`, and options of `runner solve` and `runner check`.
pub trait Reader: Send + Sync + 'static {
    /// The problem it reads.
    type Problem: Problem;

    /// Reads one file, or says where and why it cannot.
    fn read(&self, source: &Source) -> Result<Reading, InputError>;

    /// Whether a file looks like this problem's, even if damaged. It lets `runner solve` do without `--problem`.
    fn recognises(&self, _source: &Source) -> bool {
        false
    }

    /// The recipe, in TOML, that `runner solve` uses. Without one it uses every default.
    fn solve_recipe(&self) -> Option<&'static str> {
        None
    }
}

/// Any [`Reader`], with its problem type hidden.
pub trait AnyReader: Send + Sync + 'static {
    /// [`Reader::read`].
    fn read_any(&self, source: &Source) -> Result<Reading, InputError>;
    /// [`Reader::recognises`].
    fn recognises_any(&self, source: &Source) -> bool;
    /// [`Reader::solve_recipe`].
    fn solve_recipe_any(&self) -> Option<&'static str>;
}

impl<T: Reader> AnyReader for T {
    fn read_any(&self, source: &Source) -> Result<Reading, InputError> {
        self.read(source).inspect(|reading| reading.note_origin(source))
    }

    fn recognises_any(&self, source: &Source) -> bool {
        self.recognises(source)
    }

    fn solve_recipe_any(&self) -> Option<&'static str> {
        self.solve_recipe()
    }
}

impl Role for dyn AnyReader {
    const KIND: &'static str = "problem";
}

impl<T: Reader<Problem = P>, P: Problem> Fills<dyn AnyReader, P> for T {
    fn erase(self) -> Arc<dyn AnyReader> {
        Arc::new(self)
    }
}

/// What a file held.
#[derive(Debug)]
#[non_exhaustive]
pub struct Reading {
    /// Each instance, with a label that tells it from the file's others. A lone instance's label is empty.
    pub instances: Vec<(String, Instance)>,
    /// What was odd but could be read, and how it was taken.
    pub warnings: Vec<InputError>,
    lines: Vec<RangeInclusive<usize>>,
}

impl Reading {
    /// A file of one instance.
    pub fn one(problem: impl Problem) -> Self {
        Self::many([(String::new(), problem)])
    }

    /// A file of several instances, each with its label.
    pub fn many<P: Problem>(problems: impl IntoIterator<Item = (String, P)>) -> Self {
        let instances = problems.into_iter().map(|(label, problem)| (label, Instance::new(problem))).collect();
        Self { instances, warnings: Vec::new(), lines: Vec::new() }
    }

    /// Says for each of several instances which lines, counted from 1, make a file of it alone. A rival program gets
    /// those.
    #[must_use]
    pub fn with_lines(self, lines: impl IntoIterator<Item = RangeInclusive<usize>>) -> Self {
        Self { lines: lines.into_iter().collect(), ..self }
    }

    fn note_origin(&self, source: &Source) {
        if let [(_, only)] = &self.instances[..] {
            return only.set_origin(Origin::Whole(source.clone()));
        }
        for ((_, instance), lines) in self.instances.iter().zip(&self.lines) {
            instance.set_origin(Origin::Part(source.clone(), lines.clone()));
        }
    }

    /// Adds warnings.
    #[must_use]
    pub fn with_warnings(mut self, warnings: impl IntoIterator<Item = InputError>) -> Self {
        self.warnings.extend(warnings);
        self
    }
}

/// Makes random instances. It is registered under [`Problem::NAME`]; its parameters are the keys of `generate`.
pub trait Generator: Send + Sync + 'static {
    /// The text of a file that the problem's [`Reader`] reads.
    fn generate(&self, rng: &mut Rng) -> String;

    /// The text for `seed`. The runner calls this; override it if the seed is the number of a published instance.
    ///
    /// A seed that has no instance is refused with an error under the key `seed`.
    fn generate_seeded(&self, seed: u64) -> Result<String, ConfigError> {
        Ok(self.generate(&mut Rng::new(seed)))
    }

    /// The usual extension of such a file.
    fn extension(&self) -> &'static str {
        "txt"
    }
}
