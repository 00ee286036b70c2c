/// How a run ended.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Outcome {
    /// The best objective found, in the problem's own sign. It is finite.
    Solved(f64),
    /// The search ended without a feasible solution.
    Infeasible,
    /// The run panicked or was refused; this is the message.
    Failed(Box<str>),
    /// Planned, but not run yet.
    #[default]
    Pending,
}
