//! Problems: what is solved, how it is read, and how a genome becomes a solution.

mod choice;
mod chosen;
mod decoder;
mod document;
mod held;
mod identity;
mod instance;
mod origin;
mod outsourced;
mod reader;
mod solution_text;
mod subject;

use serde::Serialize;
use serde::de::DeserializeOwned;

pub use choice::is_readers_key;
pub(crate) use chosen::evaluator_for;
pub use decoder::{Decoder, Decoding, Evaluator};
pub(crate) use document::read_solution;
pub(crate) use identity::ProblemId;
pub use instance::Instance;
pub(crate) use instance::agree;
pub(crate) use origin::Origin;
pub use outsourced::Outsourced;
pub use reader::{AnyReader, Generator, Reader, Reading};
pub use solution_text::{Documents, drop_points, in_json, in_own_format, stated_instance};
pub use subject::Subject;

use crate::pareto::Points;
use crate::{Goal, InputError, Source};

/// One instance of a problem, with the rules that its solutions must obey.
pub trait Problem: Send + Sync + 'static {
    /// The problem's `type` in recipes. Its [`Reader`] and [`Generator`] are registered under this name.
    const NAME: &'static str;
    /// What the objective is called, as a JSON key: "makespan", "length".
    const OBJECTIVE: &'static str = "objective";
    /// Whether the objective is to be low or high.
    const GOAL: Goal = Goal::Minimise;

    /// A solution as users see it in JSON. A struct should ignore keys that it does not know.
    type Solution: Serialize + DeserializeOwned;

    /// Returns the objective, or every broken rule in words.
    ///
    /// It judges each solution before it is reported, and files from users, so it must trust nothing.
    fn check(&self, solution: &Self::Solution) -> Result<f64, Vec<String>>;

    /// [`Problem::GOAL`], for a problem whose recipe decides that. All instances of a study must agree.
    fn goal(&self) -> Goal {
        Self::GOAL
    }

    /// If it has several objectives, all of them with their goals. A recipe chooses some under `objectives`.
    ///
    /// Without that key a search has [`Problem::OBJECTIVE`] alone. If that is not among them, it has them all, and
    /// the number that [`Problem::check`] returns is not used.
    fn objectives(&self) -> Vec<(&'static str, Goal)> {
        Vec::new()
    }

    /// The value of each of [`Problem::objectives`], for a solution that is feasible.
    fn measure(&self, _solution: &Self::Solution) -> Vec<f64> {
        Vec::new()
    }

    /// Points that are spread over the best trade-offs among all [`Problem::objectives`], if those are known.
    ///
    /// Only reports use them. They must include each objective's best and worst value there.
    fn true_front(&self) -> Option<Points> {
        None
    }

    /// If the objective is noisy, the number of fresh evaluations whose mean a run reports.
    ///
    /// Its decoders then implement [`Decoder::sample`]. [`Problem::check`] still judges the rules, and its objective
    /// is used only for solutions from outside a run.
    fn samples(&self) -> Option<usize> {
        None
    }

    /// Set if another program computes the objective.
    #[doc(hidden)]
    fn outsourced(&self) -> Option<&Outsourced> {
        None
    }

    /// The sizes that arithmetic in a recipe may use, such as `("tasks", 50)`.
    fn sizes(&self) -> Vec<(&'static str, usize)> {
        Vec::new()
    }

    /// An objective that no solution can beat. It is computed once, and only when asked for.
    fn bound(&self) -> Option<f64> {
        None
    }

    /// The solutions in a file that is not JSON, such as another program's, for `runner check`.
    ///
    /// `None` means that the file is in no format of this problem. What is odd but can be read goes to `warnings`.
    fn read_solutions(
        &self,
        _source: &Source,
        _warnings: &mut Vec<InputError>,
    ) -> Option<Result<Vec<Self::Solution>, InputError>> {
        None
    }

    /// A checked solution as text for the terminal. By default, its JSON.
    fn describe(&self, solution: &Self::Solution) -> String {
        serde_json::to_string(solution).unwrap_or_default()
    }

    /// A checked solution as rows for a spreadsheet, the header first.
    fn table(&self, _solution: &Self::Solution) -> Option<Vec<Vec<String>>> {
        None
    }

    /// A checked solution as an SVG document.
    fn picture(&self, _solution: &Self::Solution) -> Option<String> {
        None
    }
}
