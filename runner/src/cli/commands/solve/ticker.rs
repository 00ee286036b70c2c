//! The lines that show the best and the bound closing in during a long search.

use std::time::Duration;

use gantry_framework::Instance;

use super::bracket::{Bracket, bound_name, gap_text};
use crate::common::panics;
use crate::common::text::printable;
use crate::report::number::exact;

/// A search that takes no longer shows nothing.
const SHORT: Duration = Duration::from_secs(1);
const SHORTEST_PAUSE: Duration = Duration::from_millis(500);
/// A pause is at least this part of the time so far, so that an hour's lines are still few.
const PAUSE_SHARE: u32 = 20;

pub(super) struct Ticker<'a> {
    instance: &'a Instance,
    label: &'a str,
    /// When the next line may come. `None` if none ever does.
    due: Option<Duration>,
    /// The last line, without its time.
    shown: Option<String>,
}

impl<'a> Ticker<'a> {
    pub fn new(instance: &'a Instance, label: &'a str, time_limit: Option<Duration>) -> Self {
        // With noise the best so far is luck, and other objectives have no bound.
        let has_bounds = instance.has_own_objective() && instance.samples().is_none();
        let due = (has_bounds && time_limit.is_none_or(|limit| limit > SHORT)).then_some(SHORT);
        Self { instance, label, due, shown: None }
    }

    /// A line, if one is due and there is news.
    pub fn tick(&mut self, elapsed: Duration, bracket: Bracket) -> Option<String> {
        self.due.filter(|&due| elapsed >= due).and_then(|_| self.news(elapsed, bracket))
    }

    /// The line that ends those shown, if there are any and there is news.
    pub fn last(mut self, elapsed: Duration, bracket: Bracket) -> Option<String> {
        self.shown.is_some().then(|| self.news(elapsed, bracket))?
    }

    fn news(&mut self, elapsed: Duration, bracket: Bracket) -> Option<String> {
        let figures = self.figures(bracket).filter(|figures| Some(figures) != self.shown.as_ref())?;
        let label = if self.label.is_empty() { String::new() } else { format!("{}: ", printable(self.label)) };
        let line = format!("{label}{:6.1} s  {figures}", elapsed.as_secs_f64());
        (self.due, self.shown) = (Some(elapsed + SHORTEST_PAUSE.max(elapsed / PAUSE_SHARE)), Some(figures));
        Some(line)
    }

    /// `None` without a bound.
    fn figures(&mut self, bracket: Bracket) -> Option<String> {
        if bracket == Bracket::default() {
            return None;
        }
        let Ok(bound) = panics::catch(|| bracket.bound(self.instance)) else {
            // The answer reports the panic.
            self.due = None;
            return None;
        };
        let (goal, bound) = (self.instance.goal(), bound?);
        let (best, name) = (bracket.best.map_or_else(|| "none".to_owned(), exact), bound_name(goal).replace('_', " "));
        let gap = bracket.best.map(|best| format!("  gap {}", gap_text(goal, best, bound))).unwrap_or_default();
        Some(format!("{} {best}  {name} {}{gap}", self.instance.objective(), exact(bound)))
    }
}
