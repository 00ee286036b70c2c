//! Which crane does each task, and the work that this gives each crane in each bay. These are all definitions.

use super::quay::{Quay, Side, Stack};
use crate::qcsp::search::exact::engine::{Engine, Literal, Sum, Var};

pub(super) struct Assignment {
    /// By task and crane: the task is on that crane or one further right. A last entry is false.
    from: Vec<Vec<Literal>>,
    /// By task and crane.
    on: Vec<Vec<Literal>>,
    /// By stack and crane: its work in that stack.
    pub load: Vec<Vec<Var>>,
    /// By stack and crane: the work there of that crane and those further right. A last entry is 0.
    pub load_from: Vec<Vec<Var>>,
}

impl Assignment {
    /// The search first tries the cranes of `guess`.
    pub fn new(engine: &mut Engine, quay: &Quay<'_>, guess: &[u32]) -> Self {
        let mut assignment = Self { from: Vec::new(), on: Vec::new(), load: Vec::new(), load_from: Vec::new() };
        let (usual, mean) = (engine.priority, 1.0 + quay.work() as f64 / guess.len() as f64);
        for (task, &crane) in guess.iter().enumerate() {
            // Long tasks first, as in any packing.
            engine.priority.weight = usual.weight * (1 + quay.duration(task)) as f64 / mean;
            assignment.add_task(engine, quay.cranes(), crane as usize);
        }
        engine.priority = usual;
        quay.stacks.iter().for_each(|stack| assignment.add_stack(engine, quay, stack));
        assignment
    }

    fn add_task(&mut self, engine: &mut Engine, cranes: usize, guess: usize) {
        let mut from = vec![Literal::TRUE];
        from.extend((1..cranes).map(|crane| engine.flag(guess >= crane)).chain([Literal::FALSE]));
        let on = (0..cranes).map(|crane| match crane {
            0 => !from[1],
            _ if crane + 1 == cranes => from[crane],
            _ => {
                let on = engine.flag(guess == crane);
                engine.imply(&[from[crane + 1]], from[crane]);
                engine.imply(&[on], from[crane]);
                engine.imply(&[on], !from[crane + 1]);
                engine.imply(&[from[crane], !from[crane + 1]], on);
                on
            }
        });
        self.on.push(on.collect());
        self.from.push(from);
    }

    fn add_stack(&mut self, engine: &mut Engine, quay: &Quay<'_>, stack: &Stack) {
        let mut work_where = |chosen: &[Vec<Literal>], crane: usize| {
            let work = engine.quantity(0, stack.work);
            let parts = stack.tasks.iter().map(|&task| chosen[task][crane].times(quay.duration(task)));
            engine.equate(work, parts.sum::<Sum>());
            work
        };
        let cranes = quay.cranes();
        let load_from = Vec::from_iter((0..=cranes).map(|crane| work_where(&self.from, crane)));
        let load = Vec::from_iter((0..cranes).map(|crane| work_where(&self.on, crane)));
        for crane in 0..cranes {
            engine.equate(load[crane] + load_from[crane + 1], load_from[crane]);
        }
        self.load.push(load);
        self.load_from.push(load_from);
    }

    pub fn on(&self, task: usize, crane: usize) -> Literal {
        self.on[task][crane]
    }

    /// The task is on `crane`, or on one further to `side`.
    pub fn on_or_beyond(&self, task: usize, crane: usize, side: Side) -> Literal {
        match side {
            Side::Left => !self.from[task][crane + 1],
            Side::Right => self.from[task][crane],
        }
    }

    /// The crane of a task whose flags all have values.
    pub fn crane(&self, engine: &Engine, task: usize) -> usize {
        self.from[task].partition_point(|&from| engine.holds(from)) - 1
    }
}
