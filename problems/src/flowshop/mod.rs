//! The permutation flow shop: every job visits the machines in order, and every machine takes the jobs in one order.

mod bound;
mod check;
mod input;
mod model;
mod output;
mod search;
#[cfg(test)]
mod tests;

use gantry_framework::{Goal, InputError, Problem, Source};

pub use input::{FlowShopGenerator, FlowShopReader, Layout};
pub use model::{FlowShop, Sequence};
pub use search::{InsertionSearch, Neh, Rebuild, SequenceDecoder};

impl Problem for FlowShop {
    const NAME: &'static str = "flowshop";
    const OBJECTIVE: &'static str = "makespan";
    type Solution = Sequence;

    fn check(&self, solution: &Sequence) -> Result<f64, Vec<String>> {
        check::check(self, solution)
    }

    fn objectives(&self) -> Vec<(&'static str, Goal)> {
        vec![(Self::OBJECTIVE, Goal::Minimise), ("flow-time", Goal::Minimise)]
    }

    fn measure(&self, solution: &Sequence) -> Vec<f64> {
        vec![self.makespan(solution) as f64, self.flow_time(solution)]
    }

    fn sizes(&self) -> Vec<(&'static str, usize)> {
        vec![("jobs", self.jobs()), ("machines", self.machines)]
    }

    fn bound(&self) -> Option<f64> {
        Some(bound::taillard(self) as f64)
    }

    /// A bare list of jobs.
    fn read_solutions(
        &self,
        source: &Source,
        warnings: &mut Vec<InputError>,
    ) -> Option<Result<Vec<Sequence>, InputError>> {
        input::read_sequences(source, self.jobs(), warnings)
    }

    fn describe(&self, solution: &Sequence) -> String {
        output::describe(solution)
    }

    fn table(&self, solution: &Sequence) -> Option<Vec<Vec<String>>> {
        Some(output::table(self, solution))
    }

    fn picture(&self, solution: &Sequence) -> Option<String> {
        output::picture(self, solution)
    }
}
