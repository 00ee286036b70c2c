//! A toy problem of real numbers.

use gantry_framework::prelude::*;
use gantry_framework::{Outcome, Solver};
use serde_json::{Value, json};

/// Minimise the squared distance to the point at `aim` of each range, measured in ranges.
pub struct Bowl {
    pub bounds: Vec<Interval>,
    pub aim: f64,
    /// Where a gene is in the top `forbidden` of its range, the cost is infinite.
    pub forbidden: f64,
}

impl Bowl {
    pub fn new(bounds: &[(f64, f64)], aim: f64) -> Self {
        Self { bounds: bounds.iter().map(|&(low, high)| Interval { low, high }).collect(), aim, forbidden: 0.0 }
    }

    pub fn cube(genes: usize) -> Self {
        Self::new(&vec![(-1.0, 1.0); genes], 0.3)
    }

    fn cost(&self, x: &[f64]) -> Option<f64> {
        let free = x.iter().zip(&self.bounds).filter(|(_, bounds)| bounds.width() > 0.0);
        let shares = free.map(|(x, bounds)| (x - bounds.low) / bounds.width());
        shares.map(|share| (share <= 1.0 - self.forbidden).then_some((share - self.aim) * (share - self.aim))).sum()
    }

    pub fn solver(self, algorithm: &Value, stop: Value) -> Result<Solver, ConfigError> {
        Solver::load(&self.into(), &json!({ "algorithm": algorithm, "stop": stop }))
    }

    pub fn run(self, algorithm: &Value, evaluations: u64) -> Outcome {
        self.solver(algorithm, json!({ "evaluations": evaluations })).unwrap().run(1).unwrap()
    }
}

impl Problem for Bowl {
    const NAME: &'static str = "bowl";
    type Solution = Vec<f64>;

    fn check(&self, x: &Vec<f64>) -> Result<f64, Vec<String>> {
        self.cost(x).ok_or_else(|| vec!["a gene is too high".into()])
    }
}

#[plugin("test-point", Decoder, default)]
struct Point;

impl Decoder for Point {
    type Problem = Bowl;
    type Genome = Reals;
    type Workspace = ();

    fn genome(&self, bowl: &Bowl) -> Reals {
        Reals::new(bowl.bounds.clone())
    }

    fn evaluate(&self, bowl: &Bowl, x: &Reals, _: &mut ()) -> Evaluation {
        assert!(x.iter().zip(&bowl.bounds).all(|(&x, bounds)| bounds.clamp(x) == x), "{x:?}");
        bowl.cost(x).map_or(Evaluation::infeasible(f64::INFINITY), Evaluation::feasible)
    }

    fn decode(&self, _: &Bowl, x: &Reals, _: &mut ()) -> Vec<f64> {
        x.to_vec()
    }
}

/// Rounds each gene to tenths.
#[plugin("test-tenths", Repair<Reals>)]
struct Tenths;

impl Repair<Reals, Bowl> for Tenths {
    fn repair(&self, _: &Bowl, x: &mut Reals, _: &mut Scratch, _: &mut Rng) {
        x.iter_mut().for_each(|x| *x = (*x * 10.0).round() / 10.0);
    }
}

/// Starts a ten-thousandth from the optimum of a cube.
#[plugin("test-near", Initializer<Reals>)]
struct Near;

impl Initializer<Reals, Bowl> for Near {
    fn initialize(&self, _: &Bowl, x: &mut Reals, _: &mut Scratch, _: &mut Rng) {
        x.fill(-0.4002);
    }
}
