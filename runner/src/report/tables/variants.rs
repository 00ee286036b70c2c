//! Which variants get a group of columns, and how instances are grouped into rows.

use crate::analyse::Analysis;
use crate::analyse::data::Dataset;
use crate::analyse::pairwise::FRONT;

/// The best variants in the order of the study but with the baseline first, and a sentence if some are left out.
pub(super) fn shown(Analysis { ranking, .. }: &Analysis) -> (Vec<usize>, String) {
    let mut variants: Vec<_> = ranking.front(FRONT).iter().map(|standing| standing.variant).collect();
    variants.sort_unstable_by_key(|&variant| (Some(variant) != ranking.baseline, variant));
    let all = ranking.standings.len();
    (
        variants,
        if all > FRONT {
            format!(" Shown are {FRONT} of the {all} variants, from the top of the ranking.")
        } else {
            String::new()
        },
    )
}

/// Each family that has some of `instances`, with those. Without families, all are in one that has no name.
pub(super) fn by_family<'a>(study: &'a Dataset, instances: &[usize]) -> Vec<(&'a str, Vec<usize>)> {
    let family = |&at: &usize| study.instances[at].family;
    let mut ordered = instances.to_vec();
    ordered.sort_by_key(family);
    let name = |members: &[usize]| study.families.get(family(&members[0])).map_or("", String::as_str);
    ordered.chunk_by(|a, b| family(a) == family(b)).map(|members| (name(members), members.to_vec())).collect()
}
