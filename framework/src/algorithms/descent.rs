use crate::prelude::*;

/// Tries random moves and keeps each that is no worse, until many in a row have brought nothing.
#[plugin("descent")]
pub struct Descent<G: Genome> {
    /// The moves to try.
    neighbourhood: Plugin<dyn Neighbourhood<G>>,
    /// How many moves in a row may bring nothing.
    #[param(default = 100, min = 1)]
    patience: u64,
}

impl<G: Genome> LocalSearch<G> for Descent<G> {
    fn start<'a>(&'a self, instance: &'a Instance, search: &mut Search<G>) -> Box<dyn Improver<G> + 'a> {
        let walk = search.within(&self.neighbourhood, |search| self.neighbourhood.start(instance, search));
        Box::new(Descending { settings: self, walk })
    }
}

struct Descending<'a, G: Genome> {
    settings: &'a Descent<G>,
    walk: Box<dyn Walk<G> + 'a>,
}

impl<G: Genome> Improver<G> for Descending<'_, G> {
    fn improve(&mut self, current: &mut Individual<G>, search: &mut Search<G>) {
        search.within(&self.settings.neighbourhood, |search| {
            self.walk.enter(current, search);
            let mut idle = 0;
            while idle < self.settings.patience && !search.stopped() {
                let before = current.fitness;
                self.walk.step(current, 0.0, search);
                idle = if current.fitness < before { 0 } else { idle + 1 };
            }
            // A walk may rank by a measure of its own.
            current.fitness = search.settle(&mut current.genome);
        });
    }
}
