//! What a rival's last line is worth.

use serde_json::{Value, json};

use crate::problem::{agree, drop_points, in_own_format};
use crate::program::excerpt;
use crate::{Best, Instance, Source};

/// Its result, if it has found one, and whether that is unchecked. The error follows "the program" in a sentence.
pub(super) fn of(line: &[u8], instance: &Instance) -> Result<(Option<Best>, bool), String> {
    let refusal = |cause: &str| format!("printed `{}` last, but {cause}", excerpt(line, 200));
    let source = Source::new(String::from_utf8_lossy(line).trim());
    let mut document = match (source.text().parse::<f64>(), serde_json::from_str::<Value>(source.text())) {
        (Ok(objective), _) if objective.is_finite() => json!({ "objective": objective }),
        (Ok(_), _) => return Err(refusal("an objective must be finite; print `null` if nothing was found")),
        (_, Ok(Value::Null)) => return Ok((None, false)),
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
        return Ok((Some(best), true));
    }
    let unreadable = |fault| refusal(&format!("that is no {} solution: {fault}", instance.problem()));
    let refuse =
        |rules: &[String]| refusal(&format!("the checker refuses it: {}", rules[..rules.len().min(3)].join("; ")));
    let objective = instance.check(&document).map_err(unreadable)?.map_err(|rules| refuse(&rules))?;
    if let Some(claim) = claim.filter(|&claim| instance.samples().is_none() && !agree(claim, objective)) {
        return Err(refuse(&[format!("the objective is given as {claim}, but is {objective}")]));
    }
    Ok((Some(Best { objective, document: instance.rewritten(&[objective], &document).map_err(unreadable)? }), false))
}

/// An unchecked figure that beats the bound is false, unless the program is tuned on another measure, such as its time.
pub(super) fn doubt(Best { objective, .. }: &Best, instance: &Instance) -> Option<String> {
    let goal = instance.goal();
    let bound =
        instance.bound().filter(|&bound| goal.cost(*objective) < goal.cost(bound) && !agree(*objective, bound))?;
    Some(format!("the program printed {objective}, but no solution's {} can beat {bound}", instance.objective()))
}
