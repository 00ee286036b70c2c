use super::view::View;
use crate::qcsp::model::Time;

/// The bays that each crane must reach if all are to end by `target`, and the work that it then has time for.
pub(super) struct Reaches {
    target: Time,
    span: Vec<(i64, i64)>,
    pub capacity: Vec<Time>,
}

impl Reaches {
    pub fn new(view: &View<'_>, target: Time) -> Self {
        let cranes = view.origin.len();
        let mut reaches =
            Self { target, span: view.origin.iter().map(|&bay| (bay, bay)).collect(), capacity: Vec::new() };
        for _ in 0..3 {
            reaches.capacity = (0..cranes).map(|crane| reaches.time_for_work(view, crane, i64::MIN)).collect();
            for crane in 0..cranes {
                let (left, right): (Time, Time) =
                    (reaches.capacity[..crane].iter().sum(), reaches.capacity[crane + 1..].iter().sum());
                let low = (0..view.stacks.len()).find(|&stack| view.work_below(stack + 1) > left);
                let high = view.stacks.iter().rfind(|stack| view.work - stack.work_before > right);
                let origin = view.origin[crane];
                // A crane that the others can do without need not move at all.
                if left + right < view.work {
                    reaches.span[crane] =
                        (low.map_or(origin, |stack| view.stacks[stack].bay), high.map_or(origin, |stack| stack.bay));
                }
            }
        }
        reaches
    }

    fn time_for_work(&self, view: &View<'_>, crane: usize, at_least_to: i64) -> Time {
        let (low, high) = self.span[crane];
        (self.target - view.ready[crane] - view.journey(view.origin[crane], low, high.max(at_least_to))).max(0)
    }

    /// The most work that the first `cranes` cranes can do if some of it lies in `bay`.
    pub fn room(&self, view: &View<'_>, cranes: usize, bay: i64) -> Time {
        self.capacity[..cranes - 1].iter().sum::<Time>() + self.time_for_work(view, cranes - 1, bay)
    }
}
