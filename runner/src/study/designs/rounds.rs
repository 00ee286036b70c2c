//! How a design adds variants once results are in.

use crate::common::error::Result;
use crate::common::monitor::Monitor;
use crate::study::plan::Plan;
use crate::study::plan::manifest::Manifest;
use crate::study::store::Outcomes;

/// The rounds of a design. They depend on the stored results alone, so every shard and every resumption plans the same.
pub(crate) trait Rounds: Sync {
    /// Adds to `plan` each further round that the results decide.
    fn advance(&mut self, plan: &mut Plan, outcomes: Outcomes<'_>, monitor: &dyn Monitor) -> Result<()>;

    /// Goes back to the first round, for when the results that decided the later ones no longer count.
    fn rewind(&mut self, plan: &mut Plan, monitor: &dyn Monitor) -> Result<()>;

    /// The most rounds that can follow those that are planned.
    fn to_come(&self) -> usize;

    /// Where the study stands when a round begins.
    fn headline(&self, manifest: &Manifest) -> String {
        manifest.headline()
    }

    /// What the study will cost beyond the runs that are planned, in words.
    fn outlook(&self, _: &Manifest) -> Option<String> {
        None
    }
}

/// For a design whose variants are all known at the start.
pub(super) struct OneRound;

impl Rounds for OneRound {
    fn advance(&mut self, _: &mut Plan, _: Outcomes<'_>, _: &dyn Monitor) -> Result<()> {
        Ok(())
    }

    fn rewind(&mut self, _: &mut Plan, _: &dyn Monitor) -> Result<()> {
        Ok(())
    }

    fn to_come(&self) -> usize {
        0
    }
}
