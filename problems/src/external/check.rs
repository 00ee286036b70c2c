use serde_json::{Map, Value};

use super::model::{Domain, External, Point, Variable, whole};

/// Gives its objectives. Only a point within the variables' limits reaches a worker.
pub(super) fn check(problem: &External, Point { x }: &Point) -> Result<Vec<f64>, Vec<String>> {
    let Some(referee) = &problem.outsourced.referee else {
        return Err(vec!["the problem has no `command` to judge a solution by".to_owned()]);
    };
    let is_unknown = |name: &&String| problem.variables.iter().all(|variable| variable.name != **name);
    let mut broken: Vec<_> = x.keys().filter(is_unknown).map(|name| format!("there is no variable `{name}`")).collect();
    let mut point = Map::new();
    for Variable { name, domain } in &problem.variables {
        match x.get(name).map(|value| as_sent(domain, value).map_err(|expected| (value, expected))) {
            Some(Ok(value)) => drop(point.insert(name.clone(), value)),
            Some(Err((value, expected))) => broken.push(format!("`{name}` is {value}, but must be {expected}")),
            None => broken.push(format!("`{name}` has no value")),
        }
    }
    if broken.is_empty() {
        referee.judge(&point.into(), problem.samples).map_err(|cause| vec![cause])
    } else {
        Err(broken)
    }
}

/// `value` in the form that a search would send, or what it should have been.
fn as_sent(domain: &Domain, value: &Value) -> Result<Value, String> {
    let numbered = || domain.number_of(value).map(|number| domain.numbered(number));
    match domain {
        Domain::Real { bounds, .. } => (value.as_f64().filter(|real| (bounds.low..=bounds.high).contains(real)))
            .map(Value::from)
            .ok_or_else(|| format!("a number from {} to {}", bounds.low, bounds.high)),
        Domain::Integer { bounds, .. } => {
            numbered().ok_or_else(|| format!("a whole number from {} to {}", bounds.low, bounds.high))
        }
        Domain::Choice(values) => numbered().ok_or_else(|| format!("one of {}", Value::from(values.clone()))),
        &Domain::Permutation(items) => {
            let order: Vec<_> = value.as_array().into_iter().flatten().map(|item| whole(item).unwrap_or(0)).collect();
            let mut sorted = order.clone();
            sorted.sort_unstable();
            let is_valid = sorted.into_iter().eq(1..=items as i64);
            is_valid.then(|| order.into()).ok_or_else(|| format!("the numbers 1 to {items} in some order"))
        }
    }
}
