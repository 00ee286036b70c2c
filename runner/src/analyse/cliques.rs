//! The groups of a critical-difference diagram.

use std::ops::Range;

use super::analysis::Analysis;
use super::pairwise::{self, FRONT};
use super::ranking::Standing;
use super::stats::ALPHA;

/// The best variants by mean rank, and the longest runs of them in which no two are shown to differ across instances.
pub(crate) fn cliques<'a>(analysis: &'a Analysis) -> (Vec<&'a Standing>, Vec<Range<usize>>) {
    let mut front: Vec<_> = analysis.ranking.standings.iter().take(FRONT).collect();
    front.sort_by(|a, b| a.mean_rank.total_cmp(&b.mean_rank));
    let any_differ = analysis.ranking.friedman.is_none_or(|test| test.p <= ALPHA);
    let all_pairs =
        analysis.ranking.baseline.map(|_| pairwise::across_instances(&analysis.results, &analysis.ranking, None));
    let tests = all_pairs.as_ref().unwrap_or(&analysis.across_instances);
    let differ = |a: usize, b: usize| {
        any_differ && pairwise::find(tests, front[a].variant, front[b].variant).is_some_and(|pair| pair.p_holm <= ALPHA)
    };
    let mut cliques: Vec<Range<usize>> = Vec::new();
    for start in 0..front.len() {
        let end = (start..front.len()).find(|&next| (start..next).any(|at| differ(at, next))).unwrap_or(front.len());
        if end > start + 1 && cliques.last().is_none_or(|last| end > last.end) {
            cliques.push(start..end);
        }
    }
    (front, cliques)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analyse::synthetic::{Noise, has, numbered_grid};

    #[test]
    fn like_variants_are_joined_and_few_instances_join_all() {
        let groups = |instances| {
            let mut noise = Noise::new(1);
            let study = numbered_grid(&[5]).run(instances, 1, |variant, _, _| {
                100.0 + 5.0 * (has(variant, "0") + has(variant, "3")) + 20.0 * has(variant, "1") + noise.unit()
            });
            cliques(&Analysis::new(&study)).1.into_iter().map(|clique| (clique.start, clique.end)).collect::<Vec<_>>()
        };
        assert_eq!(groups(20), [(0, 2), (2, 4)]);
        assert_eq!(groups(5), [(0, 5)]);
    }
}
