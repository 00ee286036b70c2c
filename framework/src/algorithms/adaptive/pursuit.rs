//! Adaptive pursuit: the chance of the operator that gains most for each use grows, and that of the others shrinks.

use crate::stateful::{Context, Feedback};

/// What `adaptive` has learnt in one run.
#[derive(Default)]
pub struct Pursuit {
    arms: Vec<Arm>,
    /// What is left of the past after each success.
    retention: f64,
    exploration: f64,
    /// For each offspring by its number, the operator that made it and the weight of its gain.
    makers: Vec<Option<(usize, f64)>>,
    /// The generation in which the choices were last recorded.
    recorded: Option<u64>,
}

#[derive(Default)]
struct Arm {
    series: String,
    /// Its part of the choices that are not spread evenly.
    favour: f64,
    trials: f64,
    rewards: f64,
    /// How often it was chosen since the choices were last recorded.
    choices: u64,
}

impl Pursuit {
    pub(super) fn new(series: Vec<String>, memory: f64, exploration: f64) -> Self {
        let favour = 1.0 / series.len() as f64;
        let arms = series.into_iter().map(|series| Arm { series, favour, ..Arm::default() }).collect();
        Self { arms, retention: 1.0 - 1.0 / memory, exploration, ..Self::default() }
    }

    pub(super) fn choose(&mut self, context: &mut Context) -> usize {
        let (mut left, even) = (context.rng().unit(), self.exploration / self.arms.len() as f64);
        let chosen = self.arms.iter().position(|arm| {
            left -= even + (1.0 - self.exploration) * arm.favour;
            left < 0.0
        });
        let chosen = chosen.unwrap_or(self.arms.len() - 1);
        self.arms[chosen].choices += 1;
        chosen
    }

    /// Notes that the operator `maker` made an `offspring`, whose gain is to be multiplied by `weight`.
    pub(super) fn expect(&mut self, offspring: usize, maker: usize, weight: f64) {
        self.makers.resize(self.makers.len().max(offspring + 1), None);
        self.makers[offspring] = Some((maker, weight));
    }

    /// Returns the operator that made the offspring.
    pub(super) fn learn<G>(&mut self, feedback: &Feedback<G>, context: &mut Context) -> Option<usize> {
        self.record(context);
        let (maker, weight) = self.makers.get_mut(feedback.offspring)?.take()?;
        self.arms[maker].trials += 1.0;
        let [mother, father] = feedback.parents;
        let reward = weight * (mother.min(father).cost() - feedback.fitness.cost());
        // A gain from an infinite cost has no size, and would drown all others for good.
        if reward > 0.0 && (self.arms[maker].rewards + reward).is_finite() {
            self.arms[maker].rewards += reward;
            self.pursue();
        }
        Some(maker)
    }

    fn pursue(&mut self) {
        let rate = |arm: &Arm| arm.rewards / arm.trials.max(f64::MIN_POSITIVE);
        let best =
            (0..self.arms.len()).max_by(|&one, &other| rate(&self.arms[one]).total_cmp(&rate(&self.arms[other])));
        for (place, arm) in self.arms.iter_mut().enumerate() {
            let goal = f64::from(best == Some(place));
            arm.favour = goal + self.retention * (arm.favour - goal);
            arm.trials *= self.retention;
            arm.rewards *= self.retention;
        }
    }

    /// Once a generation.
    fn record(&mut self, context: &mut Context) {
        if self.recorded.replace(context.generation()) == Some(context.generation()) {
            return;
        }
        let all: u64 = self.arms.iter().map(|arm| arm.choices).sum();
        for arm in self.arms.iter_mut().filter(|_| all > 0) {
            context.record(&arm.series, std::mem::take(&mut arm.choices) as f64 / all as f64);
        }
    }
}
