use crate::Fitness;

/// What [`Search::score`](crate::Search::score) found out about each place of a population.
///
/// A feasible solution has a cost for each objective. Any other has only a penalty.
#[derive(Clone, Debug)]
pub struct Scores {
    objectives: usize,
    costs: Vec<f64>,
    penalties: Vec<Option<Fitness>>,
}

impl Scores {
    /// So many `places`, none of them evaluated.
    pub fn new(places: usize, objectives: usize) -> Self {
        Self { objectives, costs: vec![0.0; places * objectives], penalties: vec![Some(Fitness::WORST); places] }
    }

    /// The number of places.
    pub fn places(&self) -> usize {
        self.penalties.len()
    }

    /// The number of objectives.
    pub fn objectives(&self) -> usize {
        self.objectives
    }

    /// The costs at `place`. They mean nothing if it has a penalty.
    #[inline]
    pub fn costs(&self, place: usize) -> &[f64] {
        &self.costs[place * self.objectives..][..self.objectives]
    }

    /// `None` for a feasible solution, which so sorts first. What is not evaluated has [`Fitness::WORST`].
    #[inline]
    pub fn penalty(&self, place: usize) -> Option<Fitness> {
        self.penalties[place]
    }

    /// Gives the place `to` the scores of the place `from`.
    #[inline]
    pub fn copy(&mut self, from: usize, to: usize) {
        self.costs.copy_within(from * self.objectives..(from + 1) * self.objectives, to * self.objectives);
        self.penalties[to] = self.penalties[from];
    }

    #[inline]
    pub(crate) fn set_penalty(&mut self, place: usize, penalty: Option<Fitness>) {
        self.penalties[place] = penalty;
    }

    #[inline]
    pub(crate) fn costs_mut(&mut self, place: usize) -> &mut [f64] {
        &mut self.costs[place * self.objectives..][..self.objectives]
    }
}
