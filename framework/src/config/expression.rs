//! Arithmetic on a problem's sizes, such as `2 * cranes * tasks`.

use exmex::Express;

use super::{Variables, unknown};

/// The parser recurses on brackets, so the length is what bounds its depth.
const LONGEST: usize = 200;

pub(crate) fn evaluate(text: &str, variables: &Variables) -> Result<f64, String> {
    let unreadable = || format!("expected a number, or arithmetic such as \"2 * size\", not `{text}`");
    if text.len() > LONGEST {
        return Err(format!("an expression may have {LONGEST} characters at most"));
    }
    let value = match text.trim().parse() {
        Ok(number) => number,
        Err(_) if !text.is_ascii() || text.contains(['{', '}']) => return Err(unreadable()),
        Err(_) if has_doubtful_power(text) => {
            return Err(format!("put brackets in `{text}` to show what `^` applies to, as in -(a^2) or a^(b^c)"));
        }
        Err(_) => {
            let expression = exmex::parse::<f64>(text).map_err(|_| unreadable())?;
            let values = expression.var_names().iter().map(|name| {
                variables
                    .get(name)
                    .copied()
                    .ok_or_else(|| unknown("variable", name, &variables.keys().map(String::as_str).collect::<Vec<_>>()))
            });
            expression.eval(&values.collect::<Result<Vec<_>, _>>()?).map_err(|_| unreadable())?
        }
    };
    if value.is_finite() { Ok(value) } else { Err(format!("`{text}` is {value}, not a finite number")) }
}

/// Whether it has `-a^b` or `a^b^c`, which the parser reads from the left and mathematics from the right.
fn has_doubtful_power(text: &str) -> bool {
    // Whether the operand being read follows a minus sign or a `^`; and the same outside each open bracket.
    let (mut is_bound, mut outer, mut previous) = (false, Vec::new(), '(');
    for sign in text.chars().filter(|sign| !sign.is_whitespace()) {
        match sign {
            '^' if is_bound => return true,
            '^' => is_bound = true,
            '+' | '-' if "(,+-*/^".contains(previous) => is_bound |= sign == '-',
            '+' | '-' | '*' | '/' | ',' => is_bound = false,
            '(' => outer.push(std::mem::take(&mut is_bound)),
            ')' => is_bound = outer.pop().unwrap_or_default(),
            _ => {}
        }
        previous = sign;
    }
    false
}
