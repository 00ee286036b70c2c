//! Quay crane scheduling, in the model of Bierwirth and Meisel (2009).
//!
//! Cranes on one rail work the tasks of a vessel. They never cross and keep a safety margin; the last task is to end
//! as early as possible. `docs/qcsp.md` has the rules and the file formats.

mod bound;
mod check;
mod input;
mod model;
mod output;
mod search;

use gantry_framework::{Goal, Problem};

pub use crate::common::decimal_mark::DecimalMark;
pub use input::{Format, QcspGenerator, QcspReader, Spread};
pub use model::{Qcsp, Schedule, ScheduledTask, Time};
pub use search::{Plan, PrecedenceSwap, PriorityRule};

impl Problem for Qcsp {
    const NAME: &'static str = "qcsp";
    const OBJECTIVE: &'static str = "makespan";
    type Solution = Schedule;

    fn check(&self, schedule: &Schedule) -> Result<f64, Vec<String>> {
        check::check(self, schedule)
    }

    fn objectives(&self) -> Vec<(&'static str, Goal)> {
        vec![(Self::OBJECTIVE, Goal::Minimise), ("crane-time", Goal::Minimise)]
    }

    fn measure(&self, schedule: &Schedule) -> Vec<f64> {
        check::measure(self, schedule)
    }

    fn bound(&self) -> Option<f64> {
        Some(self.in_units(bound::lower_bound(self)))
    }

    fn sizes(&self) -> Vec<(&'static str, usize)> {
        let apart = |&&(one, other): &&(usize, usize)| (self.bay[one] - self.bay[other]).abs();
        // Within the margin, Ψ forbids nothing new.
        let links = self.precedence.iter().filter(|pair| apart(pair) > 0).count()
            + self.exclusive.iter().filter(|pair| apart(pair) > self.margin).count();
        vec![("tasks", self.tasks()), ("cranes", self.cranes()), ("bays", self.bays), ("links", links)]
    }

    fn describe(&self, schedule: &Schedule) -> String {
        output::describe(self, schedule)
    }

    fn table(&self, schedule: &Schedule) -> Option<Vec<Vec<String>>> {
        Some(output::table(self, schedule))
    }

    fn picture(&self, schedule: &Schedule) -> Option<String> {
        Some(output::picture(self, schedule))
    }
}
