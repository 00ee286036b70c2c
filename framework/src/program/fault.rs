use super::process::excerpt;

/// Why a question has no answer.
#[derive(Clone, Debug)]
pub(super) struct Fault {
    /// The command, and what it did.
    pub cause: String,
    /// The lines on its standard error.
    pub errors: String,
    pub reach: Reach,
}

/// What a fault spoils.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reach {
    /// The worker ended after its last answer, and never saw the point.
    Worker,
    Point,
    /// No worker can be had.
    Run,
    /// They may belong to other points than they were taken for, or to other files.
    EarlierAnswers,
}

impl Fault {
    pub fn message(&self, question: Option<&[u8]>) -> String {
        let question = question.map(|line| format!("\n  it was sent {}", excerpt(line, 2000)));
        format!("{}{}{}", self.cause, question.unwrap_or_default(), self.errors)
    }
}
