//! What to decide next: the variable that had most part in recent conflicts, towards the value that it last had.

use super::literal::{Literal, Var};
use super::trail::Trail;

const DECAY: f64 = 0.9;
/// Bounds further apart than this are a *wide* range. That is halved, so that the unit of time matters little.
const NARROW: i64 = 4;
const NOT_IN_HEAP: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Candidate {
    activity: f64,
    /// What its part in a conflict counts for.
    weight: f64,
    /// `None` for a variable that is never decided.
    value: Option<i64>,
    place: u32,
}

pub(super) struct Branching {
    candidates: Vec<Candidate>,
    /// A binary heap of variables' numbers, the most active first.
    heap: Vec<u32>,
    reward: f64,
    leaves_wide_ranges: bool,
}

impl Default for Branching {
    fn default() -> Self {
        Self { candidates: Vec::new(), heap: Vec::new(), reward: 1.0, leaves_wide_ranges: false }
    }
}

impl Branching {
    pub fn add_variable(&mut self, first_value: Option<i64>, weight: f64) {
        self.candidates.push(Candidate { activity: 0.0, weight, value: first_value, place: NOT_IN_HEAP });
        if first_value.is_some() {
            self.insert(self.candidates.len() - 1);
        }
    }

    /// `var` is about to lose its lower bound. Its bounds are still `lower` and `upper`.
    #[inline]
    pub fn reopen(&mut self, var: Var, lower: i64, upper: i64) {
        let candidate = &mut self.candidates[var.number()];
        let Some(value) = &mut candidate.value else { return };
        let is_negated = var != Var::numbered(var.number());
        *value = if is_negated { (*value).clamp(-upper, -lower) } else { (*value).clamp(lower, upper) };
        if candidate.place == NOT_IN_HEAP {
            self.insert(var.number());
        }
    }

    #[inline]
    pub fn reward(&mut self, var: Var) {
        let candidate = &mut self.candidates[var.number()];
        candidate.activity += self.reward * candidate.weight;
        if candidate.place != NOT_IN_HEAP {
            let place = candidate.place as usize;
            self.raise(place);
        }
    }

    /// Makes the next conflict count for more than all before.
    pub fn age(&mut self) {
        self.reward /= DECAY;
        if self.reward > 1e100 {
            self.candidates.iter_mut().for_each(|candidate| candidate.activity /= self.reward);
            self.reward = 1.0;
        }
    }

    /// Whether to leave variables with many values undecided. Conflicts can rule those values out one at a time.
    pub fn leave_wide_ranges(&mut self, leaves: bool) {
        if std::mem::replace(&mut self.leaves_wide_ranges, leaves) {
            for number in 0..self.candidates.len() {
                let candidate = &self.candidates[number];
                if candidate.value.is_some() && candidate.place == NOT_IN_HEAP {
                    self.insert(number);
                }
            }
        }
    }

    /// `None` if every choice has one value left, but for wide ranges while those are left undecided.
    pub fn choose(&mut self, trail: &Trail) -> Option<Literal> {
        loop {
            let number = *self.heap.first()? as usize;
            let var = Var::numbered(number);
            let (lower, upper) = (trail.lower(var), trail.upper(var));
            let is_wide = trail.lower_at_root(var) + trail.lower_at_root(-var) < -NARROW;
            match self.candidates[number].value.filter(|_| lower < upper && !(is_wide && self.leaves_wide_ranges)) {
                Some(value) if upper - lower > NARROW => {
                    let middle = lower.midpoint(upper);
                    return Some(if value <= middle { var.at_most(middle) } else { var.at_least(middle + 1) });
                }
                Some(value) if value <= lower => return Some(var.at_most(lower)),
                Some(value) => return Some(var.at_least(value.min(upper))),
                None => self.remove_first(),
            }
        }
    }

    fn insert(&mut self, number: usize) {
        self.heap.push(number as u32);
        self.raise(self.heap.len() - 1);
    }

    #[inline]
    fn activity(&self, place: usize) -> f64 {
        self.candidates[self.heap[place] as usize].activity
    }

    #[inline]
    fn put(&mut self, place: usize, number: u32) {
        self.heap[place] = number;
        self.candidates[number as usize].place = place as u32;
    }

    fn raise(&mut self, mut place: usize) {
        let (number, activity) = (self.heap[place], self.activity(place));
        while place > 0 && self.activity((place - 1) / 2) < activity {
            self.put(place, self.heap[(place - 1) / 2]);
            place = (place - 1) / 2;
        }
        self.put(place, number);
    }

    fn remove_first(&mut self) {
        self.candidates[self.heap.swap_remove(0) as usize].place = NOT_IN_HEAP;
        let Some(&number) = self.heap.first() else { return };
        let (activity, mut place) = (self.activity(0), 0);
        while 2 * place + 1 < self.heap.len() {
            let left = 2 * place + 1;
            let child = left + usize::from(left + 1 < self.heap.len() && self.activity(left + 1) > self.activity(left));
            if self.activity(child) <= activity {
                break;
            }
            self.put(place, self.heap[child]);
            place = child;
        }
        self.put(place, number);
    }
}
