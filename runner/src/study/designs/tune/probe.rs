//! Telling a mistake in `[vary]` from an invalid combination, which the race only skips.
//!
//! Each level, and each end of a range, must be valid with some contender and some values of the other keys.

use gantry_framework::{ConfigError, Rng};

use super::race::point;
use super::space::Space;
use crate::common::error::{Error, Result};
use crate::common::monitor::Monitor;
use crate::study::plan::Plan;
use crate::study::plan::configuration::{Configuration, Draft, is_unknown_key};
use crate::study::recipe::Assignment;

/// So many combinations are tried before a value is refused.
const ATTEMPTS: usize = 600;
/// The first ones set every key, as a candidate does. Later ones leave some out, in case another key is at fault.
const WHOLE: usize = 100;

/// A valid configuration with each value.
pub(super) fn all(
    plan: &mut Plan,
    space: &Space,
    contenders: &[Draft],
    monitor: &dyn Monitor,
) -> Result<Vec<Configuration>> {
    let mut found = Vec::new();
    for (key, factor) in space.factors.iter().enumerate() {
        for (position, level) in factor.levels.iter().enumerate() {
            let mut probe = one(plan, space, contenders, (key, level), monitor)?;
            // A limit may exclude the very end of a range, as "above 0" does.
            if let (Err(_), Some(ends)) = (&probe, factor.range.and_then(|range| range.inner_ends())) {
                let inner = Assignment { value: ends[position].clone(), ..level.clone() };
                probe = one(plan, space, contenders, (key, &inner), monitor)?.or(probe);
            }
            let probe = probe?;
            // A file that is missing for some instance is a mistake too, and a changed one makes another study.
            if !probe.ingredients.files.is_empty() {
                let cells = plan.cells(&probe)?;
                plan.take_note(&probe, &cells, monitor);
            }
            found.push(probe);
        }
    }
    Ok(found)
}

/// The outer error is in an instance's file.
fn one(
    plan: &mut Plan,
    space: &Space,
    contenders: &[Draft],
    (key, level): (usize, &Assignment),
    monitor: &dyn Monitor,
) -> Result<Result<Configuration, Error>> {
    // A fixed seed, since whether a recipe is valid must not depend on the seed of its race.
    let (mut rng, mut faults) = (Rng::new(0), Vec::new());
    for (attempt, contender) in contenders.iter().cycle().take(ATTEMPTS).enumerate() {
        let mut point = point::random(&space.dimensions, &mut rng);
        point.iter_mut().filter(|_| attempt >= WHOLE && rng.chance(0.5)).for_each(|at| *at = None);
        point[key] = None;
        let mut draft = space.draft(contender, &point);
        draft.varied.insert(point[..key].iter().flatten().count(), level.clone());
        match plan.load(&draft, monitor)? {
            Ok(loaded) if loaded.draft.varied.contains(level) => return Ok(Ok(loaded)),
            Ok(loaded) => faults.extend(loaded.dropped.into_iter().map(|fault| (fault, contender))),
            Err(fault) => faults.push((fault, contender)),
        }
    }
    let aptness = |(fault, _): &&(ConfigError, &Draft)| {
        (
            !fault.path.starts_with(&level.path) && !level.path.starts_with(&fault.path),
            is_unknown_key(fault),
            !fault.path.starts_with(&level.path),
        )
    };
    let Some((fault, contender)) = faults.iter().min_by_key(aptness) else {
        return Ok(Err(plan.recipe.document.error_at(&level.key_origin, "no candidate can have this key".to_owned())));
    };
    Ok(Err(Draft { varied: vec![level.clone()], ..(*contender).clone() }.error(&plan.recipe, fault, None)))
}
