//! Checks a draft as a whole and makes it an instance.

use std::collections::HashSet;

use gantry_framework::InputError;

use super::decimal::{MOST_PLACES, ROUNDED_PLACES};
use super::draft::{Draft, Pair};
use super::pairs;
use crate::common::field::quoted;
use crate::qcsp::model::{Chains, Derived, MOST_CRANES, MOST_TASKS, MOST_TICKS, Qcsp, Time};

/// The draft's travel time and margin must have been settled.
pub(super) fn build(mut draft: Draft, pairs_from: Option<usize>) -> Result<(Qcsp, Vec<InputError>), InputError> {
    for (count, most, what) in [(draft.tasks.len(), MOST_TASKS, "tasks"), (draft.cranes.len(), MOST_CRANES, "cranes")] {
        if !(1..=most).contains(&count) {
            return Err(InputError::new(format!("expected 1 to {most} {what}, but found {count}")));
        }
    }
    let (travel, margin) = (draft.travel.unwrap_or_default(), draft.margin.unwrap_or_default());
    keep_cranes_apart(&draft, margin)?;
    pairs::renumber(&mut draft, pairs_from)?;
    pairs::judge_count(&mut draft)?;
    let precedence = distinct(&draft, &draft.precedence, |[first, second]| (first, second))?;
    let exclusive = distinct(&draft, &draft.exclusive, |[one, other]| (one.min(other), one.max(other)))?;
    let chains = Chains::new(draft.tasks.len(), &precedence).map_err(|tasks| cycle(&draft, tasks))?;

    let times = draft.tasks.iter().map(|task| task.duration).chain(draft.cranes.iter().map(|crane| crane.ready));
    let decimals = times.clone().map(|time| time.places).fold(travel.places, u32::max);
    if times.chain([travel]).any(|time| time.is_rounded) {
        let message = format!("times with more than {MOST_PLACES} decimal places are rounded to {ROUNDED_PLACES}");
        draft.warnings.push(InputError::new(message));
    }
    let mut problem = Qcsp {
        duration: draft.tasks.iter().map(|task| task.duration.ticks(decimals)).collect(),
        bay: draft.tasks.iter().map(|task| task.bay).collect(),
        ready: draft.cranes.iter().map(|crane| crane.ready.ticks(decimals)).collect(),
        origin: draft.cranes.iter().map(|crane| crane.bay).collect(),
        travel: travel.ticks(decimals),
        margin,
        precedence,
        exclusive,
        bays: length(&mut draft),
        names: draft.names,
        decimals,
        horizon: 0,
        chains,
        derived: Derived::default(),
    };
    problem.horizon = horizon(&problem).ok_or_else(|| {
        InputError::new(format!(
            "the times are too large or too fine: with {decimals} decimal places, a schedule could need more than \
             15 digits; round them or use a larger unit"
        ))
    })?;
    Ok((problem, draft.warnings))
}

fn keep_cranes_apart(draft: &Draft, margin: i64) -> Result<(), InputError> {
    for (number, pair) in (1..).zip(draft.cranes.windows(2)) {
        let (left, right) = (pair[0].bay, pair[1].bay);
        if right - left <= margin {
            let rule = match right < left {
                true => "cranes must be listed from left to right".to_owned(),
                false => format!("with a safety margin of {margin} their bays must differ by at least {}", margin + 1),
            };
            let message = format!("cranes {number} and {} start at bays {left} and {right}, but {rule}", number + 1);
            let mut error = InputError::new(message);
            error.line = pair[1].line;
            return Err(error);
        }
    }
    Ok(())
}

fn label(draft: &Draft, task: usize) -> String {
    draft.names.get(task).map_or_else(|| (task + 1).to_string(), |name| quoted(name))
}

/// The pairs in their order, each once.
fn distinct(
    draft: &Draft,
    pairs: &[Pair],
    form: fn([usize; 2]) -> (usize, usize),
) -> Result<Vec<(usize, usize)>, InputError> {
    if let Some(pair) = pairs.iter().find(|pair| pair.tasks[0] == pair.tasks[1]) {
        return Err(InputError::at(pair.line, format!("task {} is paired with itself", label(draft, pair.tasks[0]))));
    }
    let mut seen = HashSet::new();
    Ok(pairs.iter().map(|pair| form(pair.tasks)).filter(|&pair| seen.insert(pair)).collect())
}

/// Points at the pair of the cycle that comes last in the file.
fn cycle(draft: &Draft, mut tasks: Vec<usize>) -> InputError {
    tasks.push(tasks[0]);
    let links: HashSet<&[usize]> = tasks.windows(2).collect();
    let mut labels: Vec<String> = tasks.iter().map(|&task| label(draft, task)).collect();
    if labels.len() > 12 {
        labels.splice(10..labels.len() - 1, ["…".to_owned()]);
    }
    let mut error = InputError::new(format!("the precedence pairs (Phi) form a cycle: {}", labels.join(" before ")));
    error.line = draft.precedence.iter().filter(|pair| links.contains(&pair.tasks[..])).map(|pair| pair.line).max();
    error
}

/// The vessel's length in bays. No rule depends on it, so a wrong one is only worth a warning.
fn length(draft: &mut Draft) -> usize {
    let last = draft.tasks.iter().map(|task| task.bay).fold(1, i64::max);
    if let Some((bays, line)) = draft.bays.filter(|&(bays, _)| bays < last) {
        let message = format!("the file says {bays} bays, but the tasks reach bay {last}; using {last}");
        draft.warnings.push(InputError::at(line, message));
    }
    draft.bays.map_or(last, |(bays, _)| bays.max(last)) as usize
}

/// One task at a time, after the last crane is ready, each after the longest move there can be.
fn horizon(problem: &Qcsp) -> Option<Time> {
    let bays = || problem.bay.iter().chain(&problem.origin);
    let farthest = bays().max()? - bays().min()? + (problem.margin + 1) * problem.cranes() as i64;
    let longest_move = problem.travel.checked_mul(farthest)?;
    let add = |sum: Time, &duration: &Time| sum.checked_add(duration)?.checked_add(longest_move);
    problem.duration.iter().try_fold(*problem.ready.iter().max()?, add).filter(|&horizon| horizon < MOST_TICKS)
}
