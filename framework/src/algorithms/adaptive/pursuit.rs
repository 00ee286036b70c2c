//! Adaptive pursuit: the chance of the operator that gains most for each use grows, and that of the others shrinks.

use crate::stateful::{Context, Feedback};

/// The past fades as much over so many offspring as it does with one success, so that it also fades when successes are
/// rare.
const OFFSPRING_FOR_A_SUCCESS: f64 = 10.0;
/// No gain counts as more than so many typical ones, which keeps a penalty from drowning all other gains.
const LARGEST_GAIN: f64 = 20.0;

/// What `adaptive` has learnt in one run.
#[derive(Default)]
pub struct Pursuit {
    arms: Vec<Arm>,
    /// The share of the past that is forgotten with each success.
    fading: f64,
    /// The mean of the recent gains. They shrink as a run goes on, so a reward is a multiple of this.
    typical_gain: Option<f64>,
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
        Self { arms, fading: 1.0 / memory, exploration, ..Self::default() }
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
        let [mother, father] = feedback.parents;
        let reward = self.reward(weight * (mother.min(father).cost() - feedback.fitness.cost()));
        self.arms[maker].trials += 1.0;
        self.arms[maker].rewards += reward;
        let retention = 1.0 - self.fading / OFFSPRING_FOR_A_SUCCESS;
        self.pursue(if reward > 0.0 { retention * (1.0 - self.fading) } else { retention });
        Some(maker)
    }

    fn reward(&mut self, gain: f64) -> f64 {
        if gain.is_nan() || gain <= 0.0 {
            return 0.0;
        } else if gain.is_infinite() {
            return 1.0;
        }
        let typical = self.typical_gain.get_or_insert(gain);
        let gain = gain.min(LARGEST_GAIN * *typical);
        *typical = (1.0 - self.fading) * *typical + self.fading * gain;
        gain / typical.max(f64::MIN_POSITIVE)
    }

    /// Moves the favour towards the best operator. `retention` is the share of the past that is kept.
    fn pursue(&mut self, retention: f64) {
        let rate = |place: &usize| self.arms[*place].rewards / self.arms[*place].trials.max(f64::MIN_POSITIVE);
        let best = (0..self.arms.len()).max_by(|one, other| rate(one).total_cmp(&rate(other)));
        let best = best.filter(|best| rate(best) > 0.0);
        // Numbers that fade for long become subnormal, and those are slow to multiply.
        let faded = |value: f64| if value.abs() < 1e-100 { 0.0 } else { retention * value };
        for (place, arm) in self.arms.iter_mut().enumerate() {
            let goal = best.map_or(arm.favour, |best| f64::from(best == place));
            arm.favour = goal + faded(arm.favour - goal);
            (arm.trials, arm.rewards) = (faded(arm.trials), faded(arm.rewards));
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
