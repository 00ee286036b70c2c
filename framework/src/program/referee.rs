use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use serde_json::Value;

use super::crew::Crew;
use super::objective::Workers;
use super::oracle::{Oracle, Signal, Terms, request};
use crate::fitness::mean_if_mostly_feasible;

type Verdict = Result<Vec<f64>, String>;

/// Has the workers judge solutions that come from outside a run: a rival's, or one to start from.
#[derive(Debug)]
pub struct Referee {
    /// The program.
    pub workers: Arc<Workers>,
    /// A study loads a start for each of its runs, but should pay for it once.
    judged: Mutex<HashMap<Vec<u8>, Verdict>>,
}

impl Referee {
    /// It starts nothing yet.
    pub fn new(workers: Workers) -> Self {
        Self { workers: Arc::new(workers), judged: Mutex::default() }
    }

    /// The objectives at `x`, or why it has none. With noise there is one, the mean of so many `samples`.
    pub fn judge(&self, x: &Value, samples: Option<usize>) -> Verdict {
        let judged = || self.judged.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(verdict) = judged().get(&request(x, 0)) {
            return verdict.clone();
        }
        let terms = Terms { crew: Crew::new(1, 1), journal: None, is_timed: false, is_noisy: true };
        let (mut oracle, mut answers) = (Oracle::new(&self.workers, terms), Vec::new());
        let seeds = samples.map_or(0..=0, |samples| 1..=samples as u64);
        oracle.ask(seeds.map(|seed| request(x, seed)).collect());
        while let Some((answer, _)) = oracle.next(&|| (Signal::Go, Duration::ZERO))? {
            answers.push(answer);
        }
        let warning = oracle.finish()?.into_iter().next().filter(|_| answers.iter().any(|answer| answer.is_faulty()));
        let feasible = answers.iter().map(|answer| (answer.violation == 0.0).then_some(answer.objective));
        let with_others = |first| [&[first], &*answers[0].others].concat();
        let verdict = mean_if_mostly_feasible(feasible).map(with_others).ok_or_else(|| {
            let worst = answers.iter().map(|answer| answer.violation).fold(0.0, f64::max);
            warning.unwrap_or_else(|| format!("it breaks the constraints, by {worst} in all"))
        });
        judged().insert(request(x, 0), verdict.clone());
        verdict
    }
}
