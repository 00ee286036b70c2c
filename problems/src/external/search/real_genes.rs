//! Any variable as real genes. A whole number has the half unit on either side of it, and a permutation a key for
//! each item.

use gantry_framework::Interval;
use serde_json::Value;

use crate::external::model::{Domain, whole};

fn is_log(domain: &Domain) -> bool {
    matches!(domain, Domain::Real { is_log: true, .. } | Domain::Integer { is_log: true, .. })
}

fn gene_of(domain: &Domain, number: f64) -> f64 {
    if is_log(domain) { libm::log(number) } else { number }
}

/// Those of each of its genes.
pub(super) fn bounds(domain: &Domain) -> Interval {
    let (low, high) = match (domain, domain.numbering()) {
        (Domain::Real { bounds, .. }, _) => (bounds.low, bounds.high),
        (_, Some(numbers)) => (numbers.low as f64 - 0.5, numbers.high as f64 + 0.5),
        (_, None) => (0.0, 1.0),
    };
    Interval { low: gene_of(domain, low), high: gene_of(domain, high) }
}

pub(super) fn value(domain: &Domain, genes: &[f64]) -> Value {
    let number = if is_log(domain) { libm::exp(genes[0]) } else { genes[0] };
    match (domain, domain.numbering()) {
        // The logarithm and back may miss an end by a digit.
        (Domain::Real { bounds: ends, is_log: true }, _) if genes[0] <= bounds(domain).low => ends.low.into(),
        (Domain::Real { bounds: ends, is_log: true }, _) if genes[0] >= bounds(domain).high => ends.high.into(),
        // Adding zero turns -0 into 0, which is the same point.
        (Domain::Real { bounds, .. }, _) => (bounds.clamp(number) + 0.0).into(),
        (_, Some(numbers)) => domain.numbered(numbers.clamp(number.round() as i128)),
        (_, None) => {
            let mut order: Vec<_> = (1..=genes.len()).collect();
            order.sort_by(|one, other| genes[one - 1].total_cmp(&genes[other - 1]));
            order.into()
        }
    }
}

pub(super) fn encode(domain: &Domain, value: &Value, genes: &mut [f64]) -> Option<()> {
    match domain {
        Domain::Real { .. } => genes[0] = bounds(domain).clamp(gene_of(domain, value.as_f64()?)),
        Domain::Integer { .. } | Domain::Choice(_) => genes[0] = gene_of(domain, domain.number_of(value)? as f64),
        &Domain::Permutation(items) => {
            for (place, item) in value.as_array()?.iter().enumerate() {
                *genes.get_mut(usize::try_from(whole(item)?).ok()?.checked_sub(1)?)? =
                    (place as f64 + 0.5) / items as f64;
            }
        }
    }
    Some(())
}
