//! The paper's algorithm on a vessel, against the literal repair and decoder that the tests use as an oracle.

#[allow(dead_code)]
#[path = "../../../problems/tests/oracle/mod.rs"]
mod oracle;

use anyhow::{Context, Result};
use gantry_framework::Solver;
use serde_json::json;

use crate::contest::{self, Contender, Contest};

const CRANES: usize = 4;
const TASKS: usize = 50;
const POPULATION: usize = 2 * CRANES * TASKS;
const GENERATIONS: usize = 10 * POPULATION;

pub fn contest() -> Result<Contest> {
    let vessel = json!({ "type": "qcsp", "tasks": TASKS, "cranes": CRANES, "bays": 15, "bay_capacity": 400 });
    let instance = contest::generated(&vessel)?;
    let contender = |name, repair: &str, decoder: &str| -> Result<_> {
        let algorithm = json!({
            "population": POPULATION,
            "selection": { "type": "tournament", "size": 4 },
            "crossover": "ox",
            "crossover_rate": 0.9,
            "mutation": "rsm",
            "mutation_rate": 0.1,
            "replacement": { "type": "steady-state", "fraction": 0.5 },
        });
        let problem = json!({ "repair": repair, "decoder": decoder });
        let recipe = json!({ "problem": problem, "algorithm": algorithm, "stop": { "generations": GENERATIONS } });
        let solver = Solver::load(&instance, &recipe)?;
        Ok(Contender::new(name, move |seed| Ok(solver.run(seed)?.best.context("no schedule was found")?.objective)))
    };
    let contenders = vec![
        contender("Gantry", "precedence-swap", "priority-rule")?,
        contender("Literal repair and decoder", "literal-swap", "literal-rule")?.twin().slow(),
    ];
    let title = format!("The paper's algorithm on {CRANES} cranes and {TASKS} tasks");
    Ok(Contest { title, objective: "makespan", evaluations: POPULATION * (GENERATIONS + 1), contenders, task: None })
}
