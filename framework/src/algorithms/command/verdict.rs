//! What a rival's last line is worth.

use serde_json::{Value, json};

use crate::problem::{agree, drop_points, in_own_format};
use crate::program::excerpt;
use crate::search::Report;
use crate::start::checked;
use crate::{Best, Instance, Source};

/// Its result, or `None` if it says that it has found nothing. The error follows the command in a sentence.
pub(super) fn of(line: &[u8], instance: &Instance) -> Result<Option<Report>, String> {
    let refusal = |cause: &str| format!("printed `{}` last, but {cause}", excerpt(line, 200));
    let source = Source::new(String::from_utf8_lossy(line).trim());
    let mut document = match (source.text().parse::<f64>(), serde_json::from_str::<Value>(source.text())) {
        (Ok(objective), _) if objective.is_finite() => json!({ "objective": objective }),
        (Ok(_), _) => return Err(refusal("an objective must be finite; print `null` if nothing was found")),
        (_, Ok(Value::Null)) => return Ok(None),
        (_, Ok(document @ Value::Object(_))) => document,
        (_, json) => match (in_own_format(&source, instance, &mut Vec::new()), json) {
            (Some(Ok(mut documents)), _) if documents.len() == 1 => documents.remove(0).1,
            (_, Ok(document)) => document,
            _ => return Err(refusal("that is neither a solution as one line of JSON nor a number")),
        },
    };
    drop_points(&mut document);
    let claim = [instance.objective(), "objective"].into_iter().find_map(|key| document.get(key)?.as_f64());
    if let Some(objective) = claim.filter(|_| document.as_object().is_some_and(|table| table.len() == 1)) {
        let best = Best { objective, document: json!({ instance.objective(): objective }) };
        return Ok(Some(Report { best, is_unchecked: true }));
    }
    let best = checked(instance, &document).map_err(|cause| refusal(&cause))?;
    match claim.filter(|&claim| instance.samples().is_none() && !agree(claim, best.objective)) {
        Some(claim) => Err(refusal(&format!("the objective is given as {claim}, and is {}", best.objective))),
        None => Ok(Some(Report { best, is_unchecked: false })),
    }
}
