use gantry_framework::prelude::*;

use super::cross_pairs;
use crate::qcsp::model::{MOST_CRANES, MOST_MARGIN, MOST_PAIRS, MOST_TASKS};

/// A task is paired with at most this many that follow it in its bay, which keeps Φ and Ψ within their limit.
const REACH: usize = 50;
const MOST_CROSS_PAIRS: usize = 100_000;

/// Where along the vessel the work lies.
#[parameters]
#[non_exhaustive]
pub enum Spread {
    /// Every bay is as likely as any other.
    Uniform,
    /// Around one random bay.
    OneCluster,
    /// Around two bays, half a vessel apart.
    TwoClusters,
}

/// Random vessels in QCSPgen's plain format, after the scheme of Meisel and Bierwirth (2011).
///
/// The work, `handling_rate × bays × bay_capacity` containers at one time unit each, is cut into tasks at random.
/// They are stowed in bays, largest first, within each bay's capacity. The instances are like QCSPgen's, not equal.
#[plugin("qcsp", Generator, check = QcspGenerator::check)]
pub struct QcspGenerator {
    /// The number of tasks.
    #[param(default = 30, min = 1, max = MOST_TASKS)]
    tasks: usize,
    /// The vessel's length. By default 0.3 a task, from 10 to 30, and no more than there are tasks.
    #[param(min = 1, max = 1000)]
    bays: Option<usize>,
    /// The containers that a bay holds. By default 200, or 40 for each task of an average bay if that is more.
    #[param(min = 1, max = 1_000_000)]
    bay_capacity: Option<usize>,
    /// The share of the vessel's capacity that is handled.
    #[param(default = 0.5, above = 0.0, max = 1.0)]
    handling_rate: f64,
    /// Where along the vessel the work lies.
    #[param(default = Spread::Uniform)]
    spread: Spread,
    /// The chance that two tasks of one bay are a pair of Φ. At 1 each bay has one order.
    #[param(default = 1.0, min = 0.0, max = 1.0)]
    precedence_density: f64,
    /// The chance that two tasks of one bay are a pair of Ψ.
    #[param(default = 0.0, min = 0.0, max = 1.0)]
    exclusion_density: f64,
    /// Further pairs of Φ, each between two bays.
    #[param(default = 0, max = MOST_CROSS_PAIRS)]
    cross_precedences: usize,
    /// Further pairs of Ψ, each between two bays.
    #[param(default = 0, max = MOST_CROSS_PAIRS)]
    cross_exclusions: usize,
    /// How many bays apart the tasks of such a pair may be. By default any number.
    #[param(min = 1, max = 1000)]
    cross_reach: Option<usize>,
    /// The number of cranes. They start side by side from bay 1, ready at time 0.
    #[param(default = 2, min = 1, max = MOST_CRANES)]
    cranes: usize,
    /// The time a crane needs to move one bay.
    #[param(default = 1, max = 1_000_000)]
    travel: usize,
    /// The empty bays that cranes keep between them.
    #[param(default = 1, max = MOST_MARGIN as usize)]
    margin: usize,
}

impl QcspGenerator {
    fn length(&self) -> usize {
        self.bays.unwrap_or((self.tasks * 3 / 10).clamp(10, 30).min(self.tasks))
    }

    fn capacity(&self) -> usize {
        self.bay_capacity.unwrap_or((40 * self.tasks).div_ceil(self.length()).max(200))
    }

    fn containers(&self) -> usize {
        (self.handling_rate * (self.length() * self.capacity()) as f64).round() as usize
    }

    fn check(&self) -> Result<(), ConfigError> {
        let (containers, capacity) = (self.containers(), self.capacity());
        let work = format!("handling_rate × bays × bay_capacity is {containers} containers");
        if self.tasks > containers {
            return Err(ConfigError::new(
                "tasks",
                format!("must be at most {containers}: {work}, and a task needs one"),
            ));
        }
        let fewest = containers.div_ceil(capacity);
        if self.tasks < fewest {
            let message = format!("must be at least {fewest}: {work}, and a task holds at most {capacity}");
            return Err(ConfigError::new("tasks", message));
        }
        Ok(())
    }

    /// Task sizes from 1 to a bay's capacity that sum to the work.
    fn sizes(&self, rng: &mut Rng) -> Vec<usize> {
        let (spare, capacity) = (self.containers() - self.tasks, self.capacity());
        let mut cuts: Vec<usize> = (1..self.tasks).map(|_| rng.below(spare + 1)).chain([0, spare]).collect();
        cuts.sort_unstable();
        let mut sizes: Vec<usize> = cuts.windows(2).map(|cut| (1 + cut[1] - cut[0]).min(capacity)).collect();
        let mut excess = self.containers() - sizes.iter().sum::<usize>();
        for size in &mut sizes {
            let taken = excess.min(capacity - *size);
            (*size, excess) = (*size + taken, excess - taken);
        }
        sizes
    }

    /// How likely each bay is to be chosen.
    fn weights(&self, rng: &mut Rng) -> Vec<f64> {
        let length = self.length() as f64;
        let centre = rng.unit() * length;
        let bell = |distance: f64, width: f64| libm::exp(-0.5 * (distance / width) * (distance / width));
        let weight = |bay: f64| match self.spread {
            Spread::Uniform => 1.0,
            Spread::OneCluster => bell(bay - centre, length / 4.0),
            Spread::TwoClusters => {
                bell(bay - centre / 2.0, length / 8.0) + bell(bay - (centre + length) / 2.0, length / 8.0)
            }
        };
        (0..self.length()).map(|bay| weight(bay as f64 + 0.5)).collect()
    }

    /// Each task's bay, from 0, and size: bay by bay, in random order within a bay.
    fn stow(&self, rng: &mut Rng) -> Vec<(usize, usize)> {
        let (mut sizes, weights) = (self.sizes(rng), self.weights(rng));
        sizes.sort_unstable_by(|one, other| other.cmp(one));
        let mut room = vec![self.capacity(); self.length()];
        let (mut tasks, mut excess) = (Vec::new(), 0);
        for wanted in sizes {
            // A task that fits nowhere fills the emptiest bay; its rest goes to other tasks below.
            let size = wanted.min(room.iter().copied().max().unwrap_or(0));
            let (mut bay, mut total) = (0, 0.0);
            for candidate in (0..room.len()).filter(|&bay| room[bay] >= size) {
                total += weights[candidate];
                if rng.chance(weights[candidate] / total) {
                    bay = candidate;
                }
            }
            room[bay] -= size;
            excess += wanted - size;
            tasks.push((bay, size));
        }
        rng.shuffle(&mut tasks);
        for (bay, size) in &mut tasks {
            let taken = excess.min(room[*bay]);
            (*size, room[*bay], excess) = (*size + taken, room[*bay] - taken, excess - taken);
        }
        tasks.sort_by_key(|&(bay, _)| bay);
        tasks
    }
}

/// Lines of pairs within bays, counted from 1.
fn pairs(tasks: &[(usize, usize)], density: f64, rng: &mut Rng) -> Vec<String> {
    let near =
        (0..tasks.len()).flat_map(|second| (second.saturating_sub(REACH)..second).map(move |first| (first, second)));
    let chosen = near.filter(|&(first, second)| tasks[first].0 == tasks[second].0 && rng.chance(density));
    chosen.map(pair_line).collect()
}

fn pair_line((first, second): (usize, usize)) -> String {
    line([first + 1, second + 1])
}

fn line(numbers: impl IntoIterator<Item = usize>) -> String {
    numbers.into_iter().map(|number| number.to_string()).collect::<Vec<_>>().join(",")
}

impl Generator for QcspGenerator {
    fn generate(&self, rng: &mut Rng) -> String {
        let tasks = self.stow(rng);
        let mut phi = pairs(&tasks, self.precedence_density, rng);
        let mut psi = pairs(&tasks, self.exclusion_density, rng);
        let bays: Vec<_> = tasks.iter().map(|&(bay, _)| bay).collect();
        let reach = self.cross_reach.unwrap_or(self.length());
        let room = MOST_PAIRS - phi.len() - psi.len();
        phi.extend(
            cross_pairs::ordered(&bays, reach, self.cross_precedences.min(room), rng).into_iter().map(pair_line),
        );
        let room = MOST_PAIRS - phi.len() - psi.len();
        psi.extend(
            cross_pairs::unordered(&bays, reach, self.cross_exclusions.min(room), rng).into_iter().map(pair_line),
        );
        let lists = vec![
            line([self.tasks, self.length(), phi.len(), psi.len(), self.cranes, self.travel, self.margin]),
            line(tasks.iter().map(|&(_, size)| size)),
            line(tasks.iter().map(|&(bay, _)| bay + 1)),
            line(vec![0; self.cranes]),
            line((0..self.cranes).map(|crane| 1 + crane * (self.margin + 1))),
        ];
        [lists, vec!["Phi:".into()], phi, vec!["Psi:".into()], psi, vec!["end.\n".into()]].concat().join("\n")
    }
}
