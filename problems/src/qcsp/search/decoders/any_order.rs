use gantry_framework::prelude::*;

use crate::qcsp::model::{Qcsp, Schedule};
use crate::qcsp::search::given::Given;
use crate::qcsp::search::plan::Plan;
use crate::qcsp::search::timetable::Timetable;

/// Times the tasks in the plan's order, each on its crane and as early as it can. It can reach every optimum.
#[plugin("any-order", Decoder)]
pub(crate) struct AnyOrder;

impl Decoder for AnyOrder {
    type Problem = Qcsp;
    type Genome = Plan;
    type Workspace = Timetable;

    fn genome(&self, problem: &Qcsp) -> Plan {
        Plan::new(problem.tasks(), problem.cranes())
    }

    fn workspace(&self, problem: &Qcsp) -> Timetable {
        Timetable::new(problem)
    }

    fn evaluate(&self, problem: &Qcsp, plan: &Plan, timetable: &mut Timetable) -> Evaluation {
        timetable.fill(problem, &plan.order, |_, task| plan.crane[task] as usize);
        timetable.evaluation(problem)
    }

    fn measure(&self, problem: &Qcsp, plan: &Plan, timetable: &mut Timetable, values: &mut [f64]) -> Evaluation {
        let evaluation = self.evaluate(problem, plan, timetable);
        timetable.measure(problem, values);
        evaluation
    }

    fn decode(&self, problem: &Qcsp, plan: &Plan, timetable: &mut Timetable) -> Schedule {
        self.evaluate(problem, plan, timetable);
        timetable.schedule(problem)
    }

    /// Every task keeps its crane, and none starts later.
    fn encode(&self, problem: &Qcsp, schedule: &Schedule) -> Result<Plan, String> {
        let given = Given::new(problem, schedule);
        Ok(given.plan(problem, given.order.clone()))
    }
}
