use super::tree::Step;

/// The candidates that have done about the same amount of work.
#[derive(Clone, Default)]
pub(super) struct Stage {
    /// Each with its spare time.
    pub candidates: Vec<(f32, Step)>,
    /// Spare time at or below this cannot make the beam any more.
    pub floor: Option<f32>,
}

impl Stage {
    /// Returns whether any candidate was dropped. Some of those kept will prove twins, so it keeps more than `width`.
    pub fn offer(&mut self, spare: f32, step: Step, width: usize) -> bool {
        if self.floor.is_some_and(|floor| spare <= floor) {
            return true;
        }
        self.candidates.push((spare, step));
        let full = self.candidates.len() >= 6 * width;
        if full {
            self.candidates.sort_by(|one, other| other.0.total_cmp(&one.0));
            self.floor = Some(self.candidates[3 * width].0);
            self.candidates.truncate(3 * width);
        }
        full
    }
}
