//! Every combination of the varied keys' levels.

use crate::study::plan::configuration::Draft;
use crate::study::recipe::{Factor, Variation};

/// In the order of `runs.csv`: the last key changes fastest.
pub(super) fn drafts(variation: &Variation) -> Vec<Draft> {
    let choices = variation.factors.iter().fold(vec![Vec::new()], |choices, Factor { levels, .. }| {
        let extended =
            choices.iter().flat_map(|choice| levels.iter().map(|level| [choice, std::slice::from_ref(level)].concat()));
        extended.collect()
    });
    Draft::each(variation, &choices)
}
