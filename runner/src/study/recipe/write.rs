//! Writing a recipe out again.

use serde_json::{Value, json};

use super::read::Recipe;
use super::tune::Tune;

/// The first line of every recipe that the runner writes, by which it knows that it may replace one.
pub(crate) const HEADING: &str = "# Written by Gantry: the study's recipe with its defaults filled in.\n";

impl Recipe {
    /// The recipe as TOML that runs from any folder, with `base` in place of [`Recipe::base`].
    pub fn to_toml(&self, base: &Value) -> String {
        let top = &self.document.value;
        let tune = self.tune.map(|Tune { runs, seed, ablation }| {
            json!({ "runs": runs, "seed": seed, "test": self.sources.filled_test, "ablation": ablation })
        });
        let own = json!({
            "name": self.name, "design": self.variation.design, "baseline": self.baseline,
            "vary": top["vary"], "tune": tune,
        });
        HEADING.to_owned() + &self.with_instances(&own, base, &top["variants"])
    }

    /// A study of this recipe's instances and seeds, with the other keys at the top as `own` has them.
    pub fn with_instances(&self, own: &Value, base: &Value, variants: &Value) -> String {
        let counted = self.seeds.iter().copied().eq(1..=self.seeds.len() as u64);
        let seeds = if counted { json!(self.seeds.len()) } else { json!(self.seeds) };
        let mut problem = json!({ "type": base["problem"]["type"] });
        for (key, value) in self.sources.filled.iter().chain(base["problem"].as_object().into_iter().flatten()) {
            problem[key] = value.clone();
        }
        let algorithm = match &base["algorithm"] {
            name @ Value::String(_) => &json!({ "type": name }),
            table => table,
        };

        // The paths of plugins' files stay as written, since they can be part of a variant's name.
        let folder = Some(&self.document.folder).filter(|folder| folder.is_used());
        let folder = folder.map(|folder| folder.path().to_string_lossy());
        let mut text = lines(&json!({
            "name": own["name"],
            "folder": folder,
            "seeds": seeds,
            "design": own["design"],
            "baseline": own["baseline"],
            "families": self.document.value["families"],
        }));
        let settings = [("problem", &problem), ("algorithm", algorithm), ("stop", &base["stop"])];
        let sections = settings.into_iter().chain(["vary", "tune"].map(|name| (name, &own[name])));
        for (name, table) in sections.filter(|(_, table)| table.is_object()) {
            text += &format!("\n[{name}]\n{}", lines(table));
        }
        for (name, table) in variants.as_object().into_iter().flatten() {
            text += &format!("\n[variants.{}]\n{}", key(name), lines(table));
        }
        text
    }
}

fn pairs(table: &Value) -> impl Iterator<Item = String> {
    let set = table.as_object().into_iter().flatten().filter(|(_, value)| !value.is_null());
    set.map(|(name, value)| format!("{} = {}", key(name), inline(value)))
}

fn lines(table: &Value) -> String {
    pairs(table).map(|pair| pair + "\n").collect()
}

fn key(name: &str) -> String {
    let bare = !name.is_empty() && name.chars().all(|c| c.is_ascii_alphanumeric() || matches!(c, '_' | '-'));
    if bare { name.to_owned() } else { inline(&name.into()) }
}

fn inline(value: &Value) -> String {
    match value {
        Value::Object(_) => format!("{{ {} }}", pairs(value).collect::<Vec<_>>().join(", ")),
        Value::Array(items) => format!("[{}]", items.iter().map(inline).collect::<Vec<_>>().join(", ")),
        // JSON's numbers and strings are TOML's too, but for this one control character.
        other => other.to_string().replace('\u{7f}', "\\u007f"),
    }
}
