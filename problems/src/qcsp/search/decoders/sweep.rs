use gantry_framework::prelude::*;

use crate::qcsp::model::{Network, Qcsp, Schedule, place};
use crate::qcsp::search::given::{Given, best_of};
use crate::qcsp::search::plan::Plan;
use crate::qcsp::search::timetable::Timetable;

/// The way that cranes sweep along the vessel.
#[parameters]
pub(crate) enum Direction {
    /// Towards higher bays.
    Right,
    /// Towards lower bays.
    Left,
    /// Each way is tried.
    Both,
}

impl Direction {
    /// 1 for right and -1 for left.
    pub fn signs(self) -> &'static [i64] {
        match self {
            Self::Right => &[1],
            Self::Left => &[-1],
            Self::Both => &[1, -1],
        }
    }
}

/// Orders all tasks by place, in the direction of `sign`.
pub(crate) fn sort_for_sweep(problem: &Qcsp, network: &Network, crane: &[u32], sign: i64, order: &mut [u32]) {
    order.sort_unstable_by_key(|&task| {
        let task = task as usize;
        (sign * place(problem, crane[task] as usize, problem.bay[task]), network.rank[task])
    });
}

/// All cranes sweep one way (Bierwirth and Meisel, 2009), so the plan's cranes fix the schedule.
///
/// A crane turns round only where Φ forces it to, or at the tasks that `turns` allows.
#[plugin("sweep", Decoder)]
pub(crate) struct Sweep {
    /// The way of the first pass.
    #[param(default = Direction::Both)]
    direction: Direction,
    /// Whether cranes turn round once: the tasks that the plan's order puts after the one furthest ahead are done
    /// on the way back. Otherwise the order is ignored.
    #[param(default = false)]
    turns: bool,
}

#[derive(Default)]
pub(crate) struct Workspace {
    timetable: Timetable,
    order: Vec<u32>,
}

impl Sweep {
    fn fill(&self, problem: &Qcsp, plan: &Plan, sign: i64, Workspace { timetable, order }: &mut Workspace) {
        order.clear();
        order.extend_from_slice(&plan.order);
        let ahead = |&task: &u32| sign * problem.bay[task as usize];
        let furthest = order.iter().map(ahead).max().filter(|_| self.turns);
        let turn = order.iter().rposition(|task| Some(ahead(task)) == furthest).map_or(order.len(), |last| last + 1);
        let (out, back) = order.split_at_mut(turn);
        sort_for_sweep(problem, problem.network(), &plan.crane, sign, out);
        sort_for_sweep(problem, problem.network(), &plan.crane, -sign, back);
        timetable.fill(problem, order, |_, task| plan.crane[task] as usize);
    }

    /// The better direction, and its evaluation.
    fn best(&self, problem: &Qcsp, plan: &Plan, workspace: &mut Workspace) -> (i64, Evaluation) {
        let mut best = (1, Evaluation::feasible(f64::INFINITY));
        for &sign in self.direction.signs() {
            self.fill(problem, plan, sign, workspace);
            let evaluation = workspace.timetable.evaluation(problem);
            if (evaluation.objective(), evaluation.guide()) < (best.1.objective(), best.1.guide()) {
                best = (sign, evaluation);
            }
        }
        best
    }
}

/// The given order as a way out in the direction of `sign`, and then a way back.
///
/// A crane's way out ends where it first steps back. What it does at its turning point could belong to either way,
/// and goes to the way back if `late`.
fn out_and_back(problem: &Qcsp, given: &Given, sign: i64, late: bool) -> Permutation {
    let ahead = |task: usize| sign * problem.bay[task];
    let (mut reach, mut has_turned) = (vec![i64::MIN; problem.cranes()], vec![false; problem.cranes()]);
    let mut is_back = vec![false; problem.tasks()];
    for task in given.order.iter().map(|&task| task as usize) {
        let crane = given.crane[task];
        has_turned[crane] |= ahead(task) < reach[crane];
        (reach[crane], is_back[task]) = (reach[crane].max(ahead(task)), has_turned[crane]);
    }
    let furthest = reach.iter().copied().max();
    let mut order = given.order.clone();
    order.sort_by_key(|&task| {
        let task = task as usize;
        // The tasks that are furthest ahead mark the turn.
        let marks_turn = Some(ahead(task)) == furthest;
        (!marks_turn && (is_back[task] || (late && ahead(task) == reach[given.crane[task]])), marks_turn)
    });
    order
}

impl Decoder for Sweep {
    type Problem = Qcsp;
    type Genome = Plan;
    type Workspace = Workspace;

    fn genome(&self, problem: &Qcsp) -> Plan {
        Plan::new(problem.tasks(), problem.cranes())
    }

    fn workspace(&self, problem: &Qcsp) -> Workspace {
        Workspace { timetable: Timetable::new(problem), order: Vec::with_capacity(problem.tasks()) }
    }

    fn evaluate(&self, problem: &Qcsp, plan: &Plan, workspace: &mut Workspace) -> Evaluation {
        self.best(problem, plan, workspace).1
    }

    /// Of two directions, the makespan chooses.
    fn measure(&self, problem: &Qcsp, plan: &Plan, workspace: &mut Workspace, values: &mut [f64]) -> Evaluation {
        let (sign, evaluation) = self.best(problem, plan, workspace);
        if self.direction.signs().last() != Some(&sign) {
            self.fill(problem, plan, sign, workspace);
        }
        workspace.timetable.measure(problem, values);
        evaluation
    }

    fn decode(&self, problem: &Qcsp, plan: &Plan, workspace: &mut Workspace) -> Schedule {
        let (sign, _) = self.best(problem, plan, workspace);
        self.fill(problem, plan, sign, workspace);
        workspace.timetable.schedule(problem)
    }

    /// Every task keeps its crane. The order survives only as far as it is a sweep.
    fn encode(&self, problem: &Qcsp, schedule: &Schedule) -> Result<Plan, String> {
        let given = Given::new(problem, schedule);
        let signs = if self.turns { self.direction.signs() } else { &[] };
        let turning =
            signs.iter().flat_map(|&sign| [false, true].map(|late| out_and_back(problem, &given, sign, late)));
        let plan = |order| given.plan(problem, order);
        Ok(best_of(self, problem, plan(given.order.clone()), turning.map(plan)))
    }
}
