//! The tables that describe a tuning. They hold ranks within a race, and no gap that could be taken for a result.

use std::collections::BTreeMap;

use crate::analyse::Analysis;
use crate::analyse::tuning::{Expectation, GOOD, Profile, Tuning};
use crate::report::number::{place, share};
use crate::report::table::{Table, numeric, text};

pub(super) fn all(analysis: &Analysis) -> Vec<Table> {
    analysis.study.tuning.iter().flat_map(|tuning| [tuned(analysis, tuning), race(tuning)]).collect()
}

fn tuned(Analysis { study, .. }: &Analysis, tuning: &Tuning) -> Table {
    let mut rows = Vec::new();
    for (contender, winner) in tuning.contenders.iter().filter_map(|one| Some((one, one.winner.as_ref()?))) {
        let [before, after] = [contender.untuned, winner.variant].map(|variant| &study.variants[variant].levels);
        let order = |&key: &usize| winner.profiles.iter().position(|profile| profile.key == study.keys[key]);
        let mut keys: Vec<_> = (0..study.keys.len()).filter(|key| after[*key].is_some()).collect();
        keys.retain(|key| order(key).is_some() || before[*key] != after[*key]);
        keys.sort_by_key(|key| order(key).unwrap_or(usize::MAX));
        for (row, key) in keys.into_iter().enumerate() {
            let profile = order(&key).map(|at| &winner.profiles[at]);
            let ranks =
                profile.map(Profile::extent).map(|(best, worst)| format!("{} to {}", place(best), place(worst)));
            rows.push([
                if row == 0 { contender.name.clone() } else { String::new() },
                study.keys[key].clone(),
                before[key].clone().unwrap_or_default(),
                after[key].clone().unwrap_or_default(),
                share(profile.map(|profile| profile.importance)),
                ranks.unwrap_or_default(),
                profile.map(good_values).unwrap_or_default(),
            ]);
        }
    }
    let columns = [
        text("Contender"),
        text("Key"),
        text("Untuned"),
        text("Tuned"),
        numeric("Importance"),
        numeric("Rank, best to worst value"),
        text("Good values"),
    ];
    let caption = format!(
        "The winner, and what the race's model expects if one key of the best candidates is changed. A rank is a place \
         among 100 runs of the race, and is given for the key's best value and for its worst. Good values rank within \
         {} places of the best. Importance is the key's share of the variance. These are estimates, and not tests.",
        place(GOOD)
    );
    Table::new("tuned", &caption, columns, rows)
}

fn good_values(profile: &Profile) -> String {
    let in_words = |stretch: &[Expectation]| match stretch {
        [first, .., last] => format!("{} to {}", first.value, last.value),
        _ => stretch[0].value.clone(),
    };
    match profile.good() {
        good if good.iter().map(|stretch| stretch.len()).sum::<usize>() == profile.values.len() => "any".to_owned(),
        good => good.into_iter().map(in_words).collect::<Vec<_>>().join(", "),
    }
}

fn race(tuning: &Tuning) -> Table {
    let mut rows = Vec::new();
    for (number, contender) in tuning.contenders.iter().enumerate() {
        // For each round: its runs, its new candidates, its older ones, and those that never ran again.
        let mut rounds = BTreeMap::<usize, [usize; 4]>::new();
        for course in tuning.courses(number) {
            let has_lost = contender.winner.as_ref().is_some_and(|winner| winner.candidate != course.candidate);
            for (&round, runs) in &course.rounds {
                let [all, new, older, dropped] = rounds.entry(round).or_default();
                *all += runs;
                *(if round == course.first_round() { new } else { older }) += 1;
                *dropped += usize::from(has_lost && round == course.last_round());
            }
        }
        rows.extend(rounds.into_iter().map(|(round, counts)| {
            let [runs, new, older, dropped] = counts.map(|count| count.to_string());
            let dropped = if contender.winner.is_some() { dropped } else { String::new() };
            [contender.name.clone(), round.to_string(), runs, new, older, dropped]
        }));
    }
    let [round, runs, new, older, dropped] =
        ["Round", "Runs", "New candidates", "From earlier rounds", "Dropped after it"].map(numeric);
    let columns = [text("Contender"), round, runs, new, older, dropped];
    Table::new("race", "The rounds of the race. tuning.csv has every run.", columns, rows)
}
