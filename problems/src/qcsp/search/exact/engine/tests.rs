use gantry_framework::Rng;

use super::{Engine, Literal, Status, Sum, Var};

const VARIABLES: usize = 7;
const VALUES: i64 = 4;

/// If each `(variable, sign, least)` has `sign × variable ≥ least`, the weighted sum is at most `limit`.
struct Rule {
    conditions: Vec<(usize, i64, i64)>,
    terms: Vec<(usize, i64)>,
    limit: i64,
}

impl Rule {
    fn random(rng: &mut Rng) -> Self {
        let condition = |rng: &mut Rng| {
            let (variable, least) = (rng.below(VARIABLES), 1 + rng.below(VALUES as usize - 1) as i64);
            if rng.chance(0.5) { (variable, 1, least) } else { (variable, -1, 1 - least) }
        };
        let conditions = Vec::from_iter((0..rng.below(3) + rng.below(3)).map(|_| condition(rng)));
        let terms = Vec::from_iter((0..rng.below(6)).map(|_| (rng.below(VARIABLES), rng.below(11) as i64 - 5)));
        let middle = terms.iter().map(|term| term.1).sum::<i64>() * (VALUES - 1) / 2;
        let limit = if terms.is_empty() && conditions.len() > 2 { -1 } else { middle + rng.below(6) as i64 };
        Self { conditions, terms, limit }
    }

    fn holds(&self, values: &[i64]) -> bool {
        self.conditions.iter().any(|&(variable, sign, least)| sign * values[variable] < least)
            || self.terms.iter().map(|&(variable, weight)| weight * values[variable]).sum::<i64>() <= self.limit
    }

    fn post(&self, engine: &mut Engine, vars: &[Var]) {
        let literal = |&(variable, sign, least): &(usize, i64, i64)| {
            if sign > 0 { vars[variable].at_least(least) } else { vars[variable].at_most(-least) }
        };
        let conditions = Vec::from_iter(self.conditions.iter().map(literal));
        if self.terms.is_empty() && self.limit < 0 {
            return engine.imply(&conditions, Literal::FALSE);
        }
        let sum: Sum = self.terms.iter().map(|&(variable, weight)| vars[variable] * weight).sum();
        engine.require_if(&conditions, sum, self.limit);
    }
}

/// Each solution is forbidden once it is found, so a clause that was wrongly learned would lose another.
#[test]
fn it_finds_exactly_the_solutions_that_enumeration_does() {
    let (mut rng, mut found) = (Rng::new(1), 0);
    for _ in 0..150 {
        let rules = Vec::from_iter((0..20 + rng.below(20)).map(|_| Rule::random(&mut rng)));
        let point = |code: i64| std::array::from_fn(|variable| code / VALUES.pow(variable as u32) % VALUES);
        let points = (0..VALUES.pow(VARIABLES as u32)).map(point);
        let mut expected: Vec<[i64; VARIABLES]> = points.filter(|at| rules.iter().all(|rule| rule.holds(at))).collect();
        found += expected.len();

        let mut engine = Engine::new(1 << 24);
        let vars: [Var; VARIABLES] = std::array::from_fn(|_| engine.choice(0, VALUES - 1, 1));
        rules.iter().for_each(|rule| rule.post(&mut engine, &vars));
        loop {
            match engine.solve(engine.effort + 50) {
                Status::Paused => continue,
                Status::Settled => {}
                status => break assert_eq!((status, expected.len()), (Status::Refuted, 0)),
            }
            let values = vars.map(|var| engine.lower(var));
            expected.swap_remove(expected.iter().position(|other| *other == values).expect("a new solution"));
            let is_at = vars.iter().zip(values).flat_map(|(var, value)| [var.at_least(value), var.at_most(value)]);
            engine.imply(&Vec::from_iter(is_at), Literal::FALSE);
        }
    }
    assert!(found > 2000, "only {found} solutions were compared");
}

/// So many pigeons in seven holes take enough conflicts for restarts, and in little memory for clauses to be forgotten.
fn pigeons(count: usize, memory: usize) -> Status {
    let mut engine = Engine::new(memory);
    let holes = Vec::from_iter((0..count).map(|_| [(); 7].map(|()| engine.flag(true))));
    holes.iter().for_each(|pigeon| engine.imply(&pigeon.map(|is_in| !is_in), Literal::FALSE));
    (0..7).for_each(|hole| engine.require(holes.iter().map(|pigeon| pigeon[hole].times(1)).sum::<Sum>(), 1));
    engine.solve(u64::MAX)
}

#[test]
fn it_forgets_clauses_to_save_memory_and_says_when_that_is_not_enough() {
    assert_eq!(pigeons(7, 1 << 22), Status::Settled);
    assert_eq!(pigeons(8, 1 << 22), Status::Refuted);
    assert_eq!(pigeons(8, 1 << 16), Status::Full);
}

#[test]
fn bounds_that_chase_each_other_end_at_once_and_cost_no_solution() {
    let mut engine = Engine::new(1 << 20);
    let [x, y, z] = [(); 3].map(|()| engine.quantity(0, 1 << 40));
    let gain = engine.choice(0, 3, 3);
    engine.require(x + gain, y);
    engine.require(y + 5, z);
    engine.require(z, x + 6);
    assert_eq!((engine.solve(10_000), engine.lower(gain)), (Status::Settled, 1));
}
