//! The weights and learning rates, which follow from the dimension and the population's size.

/// Table 1 of the tutorial, under its symbols.
pub(super) struct Constants {
    /// For each rank, the best first. Those of the better half add up to 1; the others are negative or 0.
    pub weights: Vec<f64>,
    /// The number of parents.
    pub mu: usize,
    /// How many parents of equal weight these are worth.
    pub mu_eff: f64,
    /// The learning rate of the step size's path.
    pub c_sigma: f64,
    /// The damping of the step size.
    pub d_sigma: f64,
    /// The learning rate of the covariance's path.
    pub c_c: f64,
    /// The learning rate of the rank-one update.
    pub c_1: f64,
    /// The learning rate of the rank-μ update.
    pub c_mu: f64,
    /// The expected length of a standard normal vector.
    pub chi: f64,
}

impl Constants {
    pub fn new(dimension: usize, lambda: usize, diagonal: bool, active: bool) -> Self {
        let (n, mu) = (dimension.max(1) as f64, lambda / 2);
        let mut weights: Vec<_> = (1..=lambda).map(|rank| libm::log((lambda + 1) as f64 / (2 * rank) as f64)).collect();
        let (better, worse) = weights.split_at_mut(mu);
        let mu_eff = effective_number(better);

        // A diagonal has fewer entries to learn (Ros and Hansen, 2008).
        let haste = if diagonal { (n + 2.0) / 3.0 } else { 1.0 };
        let c_1 = haste * (lambda as f64 / 6.0).min(1.0) * 2.0 / ((n + 1.3) * (n + 1.3) + mu_eff);
        let c_mu = haste * 2.0 * (0.25 + mu_eff + 1.0 / mu_eff - 2.0) / ((n + 2.0) * (n + 2.0) + mu_eff);
        let c_mu = c_mu.min(1.0 - c_1);

        let without_decay = 1.0 + c_1 / c_mu;
        let in_proportion = 1.0 + 2.0 * effective_number(worse) / (mu_eff + 2.0);
        let positive_definite = (1.0 - c_1 - c_mu) / (n * c_mu);
        scale_to(better, 1.0);
        scale_to(worse, if active { -without_decay.min(in_proportion).min(positive_definite) } else { 0.0 });

        let c_sigma = (mu_eff + 2.0) / (n + mu_eff + 3.0);
        let d_sigma = 1.0 + 2.0 * (((mu_eff - 1.0) / (n + 1.0)).sqrt() - 1.0).max(0.0) + c_sigma;
        let c_c = (4.0 + mu_eff / n) / (n + 4.0 + 2.0 * mu_eff / n);
        let chi = n.sqrt() * (1.0 - 1.0 / (4.0 * n) + 1.0 / (21.0 * n * n));
        Self { weights, mu, mu_eff, c_sigma, d_sigma, c_c, c_1, c_mu, chi }
    }
}

fn effective_number(weights: &[f64]) -> f64 {
    let sum: f64 = weights.iter().sum();
    sum * sum / weights.iter().map(|weight| weight * weight).sum::<f64>()
}

fn scale_to(weights: &mut [f64], total: f64) {
    let factor = total / weights.iter().sum::<f64>();
    weights.iter_mut().for_each(|weight| *weight *= factor);
}
