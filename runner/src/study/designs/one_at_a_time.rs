//! The recipe as it is, and then with each level of each varied key alone.

use crate::study::plan::configuration::Draft;
use crate::study::recipe::Variation;

pub(super) fn drafts(variation: &Variation) -> Vec<Draft> {
    let singles = variation.factors.iter().flat_map(|factor| &factor.levels).map(|level| vec![level.clone()]);
    Draft::each(variation, &Vec::from_iter(std::iter::once(Vec::new()).chain(singles)))
}
