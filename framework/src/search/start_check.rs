//! Finding out, before any run, whether a search can start from a solution.

use serde_json::Value;

use super::{Best, Solver};
use crate::ConfigError;
use crate::problem::agree;
use crate::start::{SolutionFile, checked};

impl Solver {
    /// The same search, begun from known solutions, each a document as [`Instance::check`](crate::Instance::check)
    /// takes it.
    ///
    /// Each initializer gives them first, in their order, and then goes on as usual. The decoder must implement
    /// [`Decoder::encode`](crate::Decoder::encode), and [`Solver::warnings`] tells if that loses anything.
    pub fn with_start<'a>(mut self, solutions: impl IntoIterator<Item = &'a Value>) -> Result<Self, ConfigError> {
        let refuse = |cause| ConfigError::new("", cause);
        let solutions = solutions.into_iter().map(|document| checked(self.setup.instance(), document));
        self.given = solutions.collect::<Result<_, _>>().map_err(refuse)?;
        let loss = self.loss_among(&self.given).map_err(refuse)?;
        self.warnings.extend(loss.map(refuse));
        Ok(self)
    }

    /// What is odd about it, such as that its decoder cannot express a solution that it starts from.
    pub fn warnings(&self) -> &[ConfigError] {
        &self.warnings
    }

    /// Tries the solutions of the `file` that a recipe names at `path`.
    pub(super) fn try_file(&mut self, path: &[String], file: &SolutionFile) -> Result<(), ConfigError> {
        let located = |message| ConfigError { path: path.to_vec(), message };
        let loss = self.loss_among(&file.solutions).map_err(located)?;
        let warnings = file.warnings.iter().map(ToString::to_string).chain(loss);
        self.warnings.extend(warnings.map(|warning| located(format!("{}: {warning}", file.name))));
        Ok(())
    }

    /// Tries every solution, and tells of the first that is worse as a genome.
    fn loss_among(&self, solutions: &[Best]) -> Result<Option<String>, String> {
        solutions.iter().try_fold(None, |first, solution| Ok(first.or(self.loss(solution)?)))
    }

    fn loss(&self, solution: &Best) -> Result<Option<String>, String> {
        let [encoded, repaired] = self.setup.try_start(solution).map_err(|failure| failure.to_string())?;
        let (instance, given) = (self.setup.instance(), solution.objective);
        let (goal, objective) = (instance.goal(), instance.objective());
        let is_kept =
            |made: Option<f64>| made.is_some_and(|made| goal.cost(made) < goal.cost(given) || agree(made, given));
        if is_kept(repaired) {
            return Ok(None);
        }
        let (kind, deed) = if is_kept(encoded) { ("repair", "changes") } else { ("decoder", "cannot express") };
        let settings = self.setup.settings();
        let name = settings["problem"][kind]["type"].as_str().unwrap_or_default();
        let instead = repaired.map_or("an infeasible one".to_owned(), |made| format!("one of {objective} {made}"));
        Ok(Some(format!(
            "the {kind} `{name}` {deed} the solution of {objective} {given}, so the search starts from {instead}"
        )))
    }
}
