//! Which variant `baseline` means.

use super::tune::variant_name;
use crate::common::error::Result;
use crate::study::plan::Plan;
use crate::study::plan::configuration::Draft;
use crate::study::recipe::{Design, unknown};

/// The name that the baseline has among the variants, or will have once its round is planned.
pub(super) fn name(plan @ Plan { recipe, manifest, .. }: &Plan) -> Result<Option<String>> {
    let Some(wanted) = recipe.baseline.as_deref() else { return Ok(None) };
    let named = Draft::each(&recipe.variation, &[Vec::new()]);
    let choices: Vec<String> = match recipe.variation.design {
        Design::Grid | Design::OneAtATime => manifest.variants.iter().map(|variant| variant.name.clone()).collect(),
        Design::Path => named.iter().map(Draft::name).collect(),
        Design::Tune => {
            // Tuned rivals would have an unfair lead over a baseline that is not.
            if let Some(contender) = named.iter().find(|draft| draft.family.as_deref() == Some(wanted)) {
                return Ok(Some(variant_name(contender, "tuned")));
            }
            named.iter().flat_map(|draft| ["untuned", "tuned"].map(|role| variant_name(draft, role))).collect()
        }
    };
    if choices.iter().any(|choice| choice == wanted) {
        return Ok(Some(wanted.to_owned()));
    }
    let message = match plan.variants_called(wanted)[..] {
        [only] if !manifest.has_rounds() => return Ok(Some(manifest.name_of(only).to_owned())),
        [first, _, ..] => {
            format!("[vary] makes several variants of `{wanted}`; name one, such as `{}`", manifest.name_of(first))
        }
        _ => unknown("variant", wanted, &Vec::from_iter(choices.iter().map(String::as_str))),
    };
    Err(recipe.document.error_at(&["baseline".to_owned()], format!("baseline: {message}")))
}
