//! What a run's answers say of its workers and its constraints.

use super::answer::Answer;
use super::process::excerpt;

/// A worker that evaluates none of so many first points is broken, whatever `on_error` says.
const HOPELESS: usize = 100;

#[derive(Default)]
pub(super) struct Tally {
    /// The points that counted as infeasible for a fault, and the message of one.
    pub excused: usize,
    pub example: Option<String>,
    /// Those before the first that a worker could evaluate.
    first_faults: usize,
    /// The least violation, and the question that had it.
    nearest: Option<(f64, Vec<u8>)>,
}

impl Tally {
    /// Takes the answers in the order of the questions.
    pub fn count(&mut self, answer: &Answer, question: &[u8]) -> Result<(), String> {
        if answer.is_faulty() {
            self.first_faults += usize::from(self.nearest.is_none());
        } else if self.nearest.as_ref().is_none_or(|(least, _)| answer.violation < *least) {
            self.nearest = Some((answer.violation, question.to_vec()));
        }
        if self.first_faults < HOPELESS { Ok(()) } else { Err(self.breakdown()) }
    }

    /// The warnings of a run that has ended.
    pub fn conclude(&self) -> Result<Vec<String>, String> {
        let Some((violation, question)) = &self.nearest else {
            return if self.first_faults == 0 { Ok(Vec::new()) } else { Err(self.breakdown()) };
        };
        let points = if self.excused == 1 { "1 point".to_owned() } else { format!("{} points", self.excused) };
        let excused = format!("{points} could not be evaluated, and counted as infeasible{}", self.for_one());
        let nearest = format!(
            "no point was feasible. The nearest broke the constraints by {violation}: {}",
            excerpt(question, 2000)
        );
        Ok([(self.excused > 0).then_some(excused), (*violation > 0.0).then_some(nearest)]
            .into_iter()
            .flatten()
            .collect())
    }

    fn breakdown(&self) -> String {
        format!("not one point could be evaluated, in {} tries{}", self.first_faults, self.for_one())
    }

    fn for_one(&self) -> String {
        self.example.as_ref().map(|example| format!(". For one, {example}")).unwrap_or_default()
    }
}
