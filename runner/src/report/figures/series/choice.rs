//! Which series and variants get a figure.

use std::collections::BTreeMap;

use crate::analyse::Analysis;
use crate::common::text::file_stems;
use crate::report::figures::figure::spread;

const MOST_SERIES: usize = 12;
const MOST_GROUPS: usize = 8;
/// Figures for one group, and for all of them.
const MOST_IN_A_GROUP: usize = 12;
const MOST_IN_ALL_GROUPS: usize = 24;

/// A variant as a figure names it.
pub(super) struct Entrant {
    pub variant: usize,
    pub label: String,
}

pub(super) enum Topic<'a> {
    /// With all the variants that recorded it, the best first.
    Series { series: &'a str, entrants: Vec<Entrant> },
    /// With the whole names of its members in any variant, and a sentence if some variants get no figure.
    Group { group: &'a str, members: Vec<&'a str>, variant: usize, cut: String },
}

pub(super) struct Choice<'a> {
    /// Each with the stem of its file.
    pub figures: Vec<(String, Topic<'a>)>,
    /// A sentence, if some series get no figure.
    pub left_out: String,
}

impl<'a> Choice<'a> {
    pub fn new(analysis: &Analysis<'a>) -> Self {
        let (mut plain, mut groups) = (Vec::new(), BTreeMap::<_, Vec<_>>::new());
        for &name in analysis.series.keys() {
            match name.split_once('/').filter(|(group, member)| !group.is_empty() && !member.is_empty()) {
                Some((group, _)) => groups.entry(group).or_default().push(name),
                None => plain.push(name),
            }
        }
        let mut figures = Vec::new();
        for &series in plain.iter().take(MOST_SERIES) {
            figures
                .push((format!("series-{series}"), Topic::Series { series, entrants: entrants(analysis, &[series]) }));
        }
        let most = MOST_IN_A_GROUP.min(MOST_IN_ALL_GROUPS / groups.len().clamp(1, MOST_GROUPS));
        for (&group, members) in groups.iter().take(MOST_GROUPS) {
            let all = entrants(analysis, members);
            let cut = (all.len() > most).then(|| {
                format!(" {most} of the {} variants that recorded these have a figure, from first to last.", all.len())
            });
            for &Entrant { variant, .. } in spread(&all, most) {
                // The variant's number in the plan, so that a file keeps its meaning when the ranking changes.
                let name = format!("group-{group}-{}", variant + 1);
                let (members, cut) = (members.clone(), cut.clone().unwrap_or_default());
                figures.push((name, Topic::Group { group, members, variant, cut }));
            }
        }
        let undrawn = plain.iter().skip(MOST_SERIES).chain(groups.values().skip(MOST_GROUPS).flatten()).count();
        let left_out = (undrawn > 0).then(|| format!(" {undrawn} more series are only in series.csv."));
        let stems = file_stems(figures.iter().map(|(name, _)| name.as_str()));
        let figures = stems.into_iter().zip(figures).map(|(stem, (_, topic))| (stem, topic)).collect();
        Self { figures, left_out: left_out.unwrap_or_default() }
    }
}

/// The variants that recorded any of `names`, in the order of the ranking if there is one.
fn entrants(analysis: &Analysis, names: &[&str]) -> Vec<Entrant> {
    let Analysis { study, results, ranking, series, .. } = analysis;
    let ranked =
        ranking.standings.iter().map(|it| (it.variant, format!("{}. {}", it.place, study.variants[it.variant].name)));
    let unranked = results.started.iter().filter(|_| ranking.standings.is_empty());
    let all = ranked.chain(unranked.map(|&variant| (variant, study.variants[variant].name.clone())));
    let recording = all.filter(|(variant, _)| names.iter().any(|name| series[name].contains(variant)));
    recording.map(|(variant, label)| Entrant { variant, label }).collect()
}
