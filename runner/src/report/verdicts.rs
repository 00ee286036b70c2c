//! The findings in plain sentences.

use serde::Serialize;

use super::names::shortened;
use super::number::{self};
use crate::analyse::Analysis;
use crate::analyse::contrast::{Contrast, Evidence};
use crate::analyse::data::{AblationStep, Dataset};
use crate::analyse::effects::KeyEffect;
use crate::analyse::ranking::Standing;
use crate::analyse::stats::ALPHA;
use crate::analyse::target::Tally;
use crate::common::text::{count, printable, some_of};

/// The best level of a key gets a sentence against so many others, and one for the rest.
const RIVALS: usize = 3;
/// A verdict mentions an interaction that reverses it if that has this share of the variance.
const STRONG_INTERACTION: f64 = 0.02;

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Verdict {
    /// The key or the step that it is about.
    pub subject: String,
    pub text: String,
    /// Whether it claims a difference.
    pub shown: bool,
}

impl Verdict {
    pub(super) fn new(subject: &str, text: &str, shown: bool) -> Self {
        Self { subject: printable(subject), text: printable(text), shown }
    }

    /// What stands before its text on a line: the subject and a colon, if it has one.
    pub fn opening(&self) -> String {
        if self.subject.is_empty() { String::new() } else { format!("{}: ", self.subject) }
    }
}

/// What may be said of the first of `standings`.
pub(super) fn headline(analysis: &Analysis, standings: &[&Standing]) -> Verdict {
    let Analysis { study, results, findings, .. } = analysis;
    let say = |text: &str, shown| Verdict::new("", text, shown);
    let [leader, others @ ..] = standings else {
        return say(
            if results.started.is_empty() {
                "No run has finished yet."
            } else if results.scales.iter().all(Option::is_none) {
                "No run found a feasible solution, so nothing can be compared."
            } else {
                "The variants have not finished a common instance yet, so they cannot be compared."
            },
            false,
        );
    };
    let noun = if study.tuning.is_some() { "winner" } else { "variant" };
    let (name, gap) = (&study.variants[leader.variant].name, number::estimate(&leader.gap));
    if others.is_empty() {
        return say(&format!("{name} has a mean gap of {gap}. There is no other variant to compare it with."), false);
    }
    let contrasts: Vec<_> = others.iter().filter_map(|other| findings.between(leader.variant, other.variant)).collect();
    if contrasts.iter().all(|contrast| contrast.evidence == Evidence::Tied) {
        let all = if others.len() == 1 { "Both".to_owned() } else { format!("All {}", others.len() + 1) };
        return say(&format!("{all} {noun}s tie on every instance and seed."), false);
    }
    let lowest = match others.iter().filter(|other| other.place == leader.place).count() {
        0 => format!("{name} has the lowest mean gap, {gap}"),
        equal => format!("{name} shares the lowest mean gap, {gap}, with {}", count(equal, "other")),
    };
    let beaten: Vec<_> = contrasts.iter().filter(|contrast| leads(contrast)).collect();
    let Some(weakest) = weakest(beaten.iter().map(|contrast| contrast.evidence)) else {
        let seeds = with_seeds(contrasts.iter().map(|contrast| contrast.seeds).min().unwrap_or(0));
        let nearest = contrasts.first().and_then(remedy).map(|remedy| format!(" Against the runner-up, {remedy}."));
        let text = format!("{lowest}, but no difference from any one {noun} is significant{seeds}.");
        return say(&(text + &nearest.unwrap_or_default()), false);
    };
    let whom = match (beaten.len(), others.len()) {
        (_, 1) => study.variants[others[0].variant].name.clone(),
        (beaten, all) if beaten == all => format!("all {all} other {noun}s"),
        (beaten, all) => format!("{beaten} of the {all} other {noun}s"),
    };
    let spent_more = beaten.iter().any(|contrast| contrast.budget_ratio.is_some_and(|ratio| ratio > 1.0));
    let budget = if spent_more { ", though not on equal evaluation budgets" } else { "" };
    say(&format!("{lowest}. It beats {whom} {}{budget}.", scope(analysis, weakest)), true)
}

/// What may be said of each varied key or each step of the path; if there is neither, of the leader's rivals.
pub(super) fn details(analysis: &Analysis) -> Vec<Verdict> {
    let mut verdicts = steps(analysis);
    verdicts.extend(whole_path(analysis));
    let keys = analysis.effects.iter().filter(|_| tells_of_keys(analysis));
    verdicts.extend(keys.flat_map(|effect| key(analysis, effect)));
    if verdicts.is_empty()
        && analysis.ranking.baseline.is_none()
        && let [leader, others @ ..] = analysis.ranking.standings.as_slice()
    {
        let rivals = others.iter().take(RIVALS);
        verdicts.extend(rivals.filter_map(|other| of_variants(analysis, "", leader.variant, other.variant)));
    }
    verdicts
}

/// Outside a grid, verdicts on levels would only repeat those against the baseline, with another correction.
pub(super) fn tells_of_keys(Analysis { ranking, effects, .. }: &Analysis) -> bool {
    ranking.baseline.is_none() || effects.iter().any(|effect| effect.is_crossed)
}

fn key(analysis: &Analysis, effect: &KeyEffect) -> Vec<Verdict> {
    let subject = &analysis.study.keys[effect.key];
    let findings: Vec<_> = analysis.findings.levels.iter().filter(|finding| finding.key == effect.key).collect();
    // With one rival more, its own sentence is as short as the one for the rest.
    let (near, rest) = findings.split_at(if findings.len() <= RIVALS + 1 { findings.len() } else { RIVALS });
    let name = |level: usize| effect.levels[level].name;
    let mut verdicts = Vec::new();
    for finding in near {
        let names = [name(finding.best), name(finding.other)];
        let mut verdict = sentence(analysis, subject, names, &finding.contrast);
        if let Some(setting) = reversal(analysis, effect.key, names).filter(|_| verdict.shown) {
            verdict.text += &printable(&format!("; but {} is ahead where {setting}", names[1]));
        }
        for &nested in &effect.averaged {
            verdict.text += &printable(&format!("; averaged over all values of {}", analysis.study.keys[nested]));
        }
        verdicts.push(verdict);
    }
    let beaten: Vec<_> = rest.iter().filter(|finding| leads(&finding.contrast)).collect();
    if let Some(first) = rest.first() {
        let (best, all) = (name(first.best), rest.len());
        let text = match weakest(beaten.iter().map(|finding| finding.contrast.evidence)) {
            Some(weakest) => {
                format!("{best} beats {} of the {all} remaining levels {}", beaten.len(), scope(analysis, weakest))
            }
            None => format!("no significant difference between {best} and the {all} remaining levels"),
        };
        verdicts.push(Verdict::new(subject, &text, !beaten.is_empty()));
    }
    verdicts
}

/// A level of another key, as "key = level", with which `other` has a lower mean gap than `best`.
fn reversal(analysis: &Analysis, key: usize, [best, other]: [&str; 2]) -> Option<String> {
    analysis.interactions.iter().filter(|pair| pair.share >= Some(STRONG_INTERACTION)).find_map(|pair| {
        let side = pair.keys.iter().position(|&own| own == key)?;
        let [best, other] = [best, other].map(|name| pair.levels[side].iter().position(|&level| level == name));
        let (best, other, partners) = (best?, other?, &pair.levels[1 - side]);
        let at = (0..partners.len()).find(|&at| pair.gap(side, other, at) < pair.gap(side, best, at))?;
        Some(format!("{} = {}", analysis.study.keys[pair.keys[1 - side]], partners[at]))
    })
}

/// What may be said of each step of the path.
pub(super) fn steps(analysis: &Analysis) -> Vec<Verdict> {
    let steps = analysis.study.path.iter().flat_map(|path| path.steps.iter().zip(path.variants()));
    let judge = |(step, before): (&AblationStep, usize)| {
        let contrast = analysis.findings.between(step.variant, before)?;
        Some(sentence(analysis, &step.change, ["the new setting", "the old one"], &contrast))
    };
    steps.filter_map(judge).collect()
}

/// What each of some variants spent for a run that reached the target, the cheapest first.
pub(super) fn target_costs(study: &Dataset, mut tallies: Vec<(usize, Tally)>) -> Option<String> {
    tallies.sort_by(|(_, one), (_, other)| one.cost().total_cmp(&other.cost()));
    let entries = tallies.iter().map(|(variant, tally @ Tally { hits, runs, .. })| {
        let cost = if *hits == 0 { "never reached it".to_owned() } else { number::rounded(tally.cost(), 3) };
        format!("{} {cost} ({hits} of {runs} runs)", shortened(&study.variants[*variant].name, 80))
    });
    some_of(entries, 8)
}

fn whole_path(analysis: &Analysis) -> Option<Verdict> {
    let path = analysis.study.path.as_ref()?;
    let [_, .., last] = path.steps.as_slice() else { return None };
    let contrast = analysis.findings.between(last.variant, path.start)?;
    Some(sentence(analysis, "whole path", ["the end", "the start"], &contrast))
}

pub(super) fn of_variants(analysis: &Analysis, subject: &str, first: usize, second: usize) -> Option<Verdict> {
    let names = [first, second].map(|variant| analysis.study.variants[variant].name.as_str());
    Some(sentence(analysis, subject, names, &analysis.findings.between(first, second)?))
}

pub(super) fn sentence(analysis: &Analysis, subject: &str, [first, second]: [&str; 2], contrast: &Contrast) -> Verdict {
    let Some(lead) = &contrast.lead else {
        return Verdict::new(subject, &format!("{first} and {second} have no finished run in common yet"), false);
    };
    if lead.mean < 0.0 {
        return sentence(analysis, subject, [second, first], &contrast.reversed());
    }
    let (size, seeds) = (number::difference(lead), with_seeds(contrast.seeds));
    let mut text = match contrast.evidence {
        Evidence::Tied if contrast.seeds == 0 => format!("{first} and {second} tie on every instance"),
        Evidence::Tied => format!("{first} and {second} tie on every instance and seed"),
        Evidence::NotShown if lead.mean == 0.0 => {
            format!("no significant difference{seeds}; {first} and {second} have the same mean gap")
        }
        Evidence::NotShown => {
            // An interval is not corrected for the number of comparisons, so it can seem to contradict the verdict.
            let clear = lead.interval.is_some_and(|range| range.low > 0.0);
            let doubt = if clear { ", which the corrected test does not confirm" } else { "" };
            format!("no significant difference{seeds}; {first} is ahead of {second} by {size}{doubt}")
        }
        evidence => format!("{first} beats {second} by {size} {}", scope(analysis, evidence)),
    };
    if contrast.evidence.is_shown() && contrast.losses > 0 {
        text += &format!("; it is ahead on {} and behind on {}", contrast.wins, contrast.losses);
    }
    if let Some(ratio) = contrast.budget_ratio {
        text += &format!("; budgets were unequal: {first} used {} times the evaluations", number::rounded(ratio, 3));
    }
    text.extend(remedy(contrast).map(|remedy| format!("; {remedy}")));
    Verdict::new(subject, &text, contrast.evidence.is_shown())
}

/// Nothing for published figures, which have no seeds.
fn with_seeds(seeds: usize) -> String {
    if seeds == 0 { String::new() } else { format!(" with {}", count(seeds, "seed")) }
}

/// What it would take to show a difference that is not significant.
fn remedy(Contrast { needed, .. }: &Contrast) -> Option<String> {
    let ways = [(needed.seeds, "seeds"), (needed.instances, "instances")].into_iter();
    let ways = ways.filter_map(|(count, unit)| Some(format!("{} {unit}", number::roughly(count?))));
    let ways = ways.reduce(|seeds, instances| format!("{seeds} or {instances}"))?;
    let doubt = if needed.is_doubtful { ", and a doubtful one: the ranks favour the other side" } else { "" };
    Some(format!("{ways} would show a difference of this size (an estimate{doubt})"))
}

/// Whether the first side is shown to be the better one.
pub(super) fn leads(contrast: &Contrast) -> bool {
    contrast.evidence.is_shown() && contrast.lead.is_some_and(|lead| lead.mean > 0.0)
}

/// Of differences that are all `shown`, the one that reaches least far.
pub(super) fn weakest(shown: impl Iterator<Item = Evidence>) -> Option<Evidence> {
    shown.min_by_key(|&evidence| evidence == Evidence::AcrossInstances)
}

pub(super) fn scope(analysis: &Analysis, evidence: Evidence) -> String {
    match analysis.results.compared.len() {
        _ if evidence == Evidence::AcrossInstances => "across instances".into(),
        1 => "on this instance".into(),
        instances => format!("on these {instances} instances"),
    }
}

/// A contrast in a few words for a table's cell, saying what the second side is to the first.
pub(super) fn brief(contrast: &Contrast) -> &'static str {
    match (contrast.evidence, leads(contrast)) {
        (Evidence::Tied, _) => "tie",
        (Evidence::NotShown, _) if contrast.p <= ALPHA => "unclear",
        (Evidence::NotShown, _) => "not significant",
        (Evidence::OnTheseInstances, true) => "worse here",
        (Evidence::OnTheseInstances, false) => "better here",
        (Evidence::AcrossInstances, true) => "worse across instances",
        (Evidence::AcrossInstances, false) => "better across instances",
    }
}
