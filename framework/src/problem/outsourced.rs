use serde_json::Value;

use crate::program::Referee;

/// A problem that another program computes. Its decoders only say which point a genome is, under the key `x`.
#[derive(Debug)]
pub struct Outsourced {
    /// Without one, only a rival can solve the problem.
    pub referee: Option<Referee>,
    /// The decoder of a recipe that names none.
    pub decoder: &'static str,
    /// By encoding, the settings that take the place of the genetic algorithm's own defaults.
    pub genetic: Value,
}
