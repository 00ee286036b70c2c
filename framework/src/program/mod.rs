//! Other programs: workers that compute an objective, and rival solvers. Nothing here knows a genome or a search.
//!
//! ```text
//! Oracle     one run's questions: remembers answers, and spreads new points over workers
//!   Journal    the answers on disk, for a run that is killed
//!   Tally      what the answers say of the run as a whole
//!   Crew       how many workers each run may have, and those that wait between runs
//!   Worker     one question at a time, and all that can go wrong with it
//!     Process    pipes that never block, and an end that leaves nothing running
//! ```

mod answer;
mod command_line;
mod crew;
mod fault;
mod journal;
mod objective;
mod oracle;
#[cfg_attr(not(unix), path = "unsupported.rs")]
mod pipes;
mod process;
mod referee;
mod rival;
mod tally;
mod worker;

pub(crate) use answer::{Answer, LEAST_VIOLATED_COST};
pub(crate) use command_line::Argument;
pub use command_line::{CommandLine, Declared};
pub use crew::Crew;
pub use objective::{OnError, Workers};
pub(crate) use oracle::{Oracle, Signal, Terms, request};
pub(crate) use process::excerpt;
pub use referee::Referee;
pub(crate) use rival::{Ending, run_rival};
