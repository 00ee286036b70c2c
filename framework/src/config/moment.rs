//! The variables of a schedule.

use super::ConfigError;

/// Where a run stands.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Moment {
    pub progress: f64,
    pub generation: u64,
}

/// Which parts of a [`Moment`] some arithmetic reads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Uses {
    pub progress: bool,
    pub generation: bool,
}

impl Uses {
    pub fn any(self) -> bool {
        self.progress || self.generation
    }

    pub fn and(self, other: Self) -> Self {
        Self { progress: self.progress || other.progress, generation: self.generation || other.generation }
    }

    /// `fault`, with the `moment` at which it was met.
    pub fn dated(self, mut fault: ConfigError, moment: Moment) -> ConfigError {
        // Cut, not rounded: a run never reaches 1.
        let progress = self.progress.then(|| format!("progress is {}", (moment.progress * 1e3).floor() / 1e3));
        let generation = self.generation.then(|| format!("generation is {}", moment.generation));
        let parts: Vec<_> = progress.into_iter().chain(generation).collect();
        fault.message += &format!(", when {}", parts.join(" and "));
        fault
    }
}
