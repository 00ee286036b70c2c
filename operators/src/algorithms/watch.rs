//! Keeping a time limit between evaluations, where the budget does not look at the clock.

use gantry_framework::prelude::*;

/// About a millisecond's work, in genes written or products summed.
const WORK_BETWEEN_LOOKS: usize = 100_000;

/// Counts the work of one generation, so that a small one never reads the clock.
#[derive(Default)]
pub(super) struct Watch {
    work: usize,
}

impl Watch {
    /// Whether the run is over, after `work` more.
    ///
    /// It ends an overdue run without another evaluation, which a replay could not repeat from a half-built generation.
    #[inline]
    pub fn ends_run(&mut self, work: usize, search: &mut Search<Reals>) -> bool {
        self.work += work;
        if self.work >= WORK_BETWEEN_LOOKS {
            self.work = 0;
            if search.is_overdue() {
                search.spend(0);
            }
        }
        search.stopped()
    }
}
