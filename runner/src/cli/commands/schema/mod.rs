//! `runner schema`: a JSON Schema of recipes, for editors.

mod cases;
mod hints;
mod plugins;
mod variation;

use clap::Args;
use gantry_framework::{Entry, Stop};
use schemars::generate::SchemaSettings;
use serde_json::{Map, Value, json};

use crate::cli::console;
use crate::cli::options::settings::plugins;
use crate::common::error::Result;
use crate::study::recipe::{Design, limits};
use hints::Hints;
use plugins::{any, as_in_recipes, definitions, names, table, when_type_is};

/// Print a JSON Schema of recipes, with every plugin of this program, for an editor
#[derive(Debug, Args)]
#[command(after_help = "Example:
  runner schema > recipe.schema.json
  then begin a recipe with the line  #:schema ./recipe.schema.json")]
pub(crate) struct Schema {}

impl Schema {
    pub fn run(self) -> Result<()> {
        console::print(format!("{:#}\n", recipe()))
    }
}

fn recipe() -> Value {
    let mut schema = checks();
    let definitions = schema["definitions"].as_object().cloned().unwrap_or_default();
    for part in ["properties", "definitions"] {
        for check in schema[part].as_object_mut().into_iter().flat_map(Map::values_mut) {
            *check = Hints(&definitions).add_to(check);
        }
    }
    schema
}

/// What a recipe may be.
fn checks() -> Value {
    let mut all_definitions = definitions();
    all_definitions.extend(variation::definitions());
    all_definitions.extend([("problem-table".to_owned(), problem()), ("stop-table".to_owned(), stop())]);
    let sections = json!({
        "problem": { "$ref": "#/definitions/problem-table" },
        "algorithm": any("algorithm"),
        "stop": { "$ref": "#/definitions/stop-table" },
    });
    let mut vary = variation::vary(&sections, Hints(&all_definitions));
    vary["description"] =
        "A list or a range to try for any key of [problem], [algorithm] or [stop], by its path.".into();
    json!({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "A Gantry recipe",
        "type": "object",
        "additionalProperties": false,
        "properties": {
            "name": { "description": "The study's name.", "type": "string", "minLength": 1 },
            "folder": { "description": "Where relative paths start, if not at the recipe's folder.", "type": "string" },
            "seeds": {
                "description": "The runs of each variant on each instance: seeds 1 to this number, or a list of seeds.",
                "type": ["integer", "string", "array"],
                "minimum": 1,
                "maximum": limits::SEEDS,
                "minItems": 1,
                "uniqueItems": true,
                "items": { "type": ["integer", "string"], "minimum": 0 },
            },
            "design": {
                "description": "How the varied keys are combined into variants.",
                "type": "string",
                "enum": [Design::Grid, Design::OneAtATime, Design::Path, Design::Tune],
            },
            "baseline": { "description": "The variant that all are compared with.", "type": "string", "minLength": 1 },
            "families": {
                "description": "Groups of instances for the report's tables: names with patterns, or \"auto\".",
                "type": ["string", "object"],
                "pattern": "^auto$",
                "additionalProperties": one_or_more("Patterns for its instances' names.", json!({ "type": "string" })),
            },
            "problem": sections["problem"],
            "algorithm": sections["algorithm"],
            "stop": sections["stop"],
            "vary": vary,
            "variants": {
                "description": "Named variants, each with the keys that it sets, by their paths.",
                "type": "object",
                "additionalProperties": variation::variant(&sections),
            },
            "tune": tune(),
        },
        "definitions": all_definitions,
    })
}

/// No key is required, since a recipe for `solve` needs none.
fn problem() -> Value {
    let by_type: Vec<_> = plugins("problem").map(|reader| when_type_is(reader, problem_table(reader))).collect();
    let plugins = json!({ "type": names(plugins("problem")), "decoder": any("decoder"), "repair": any("repair") });
    let description = "The problem, its instances, and how a genome becomes a solution.";
    json!({ "description": description, "type": "object", "properties": plugins, "allOf": by_type })
}

fn problem_table(reader: &Entry) -> Value {
    let mut other = json!({
        "type": true,
        "decoder": true,
        "repair": true,
        "instances": one_or_more("Files or patterns, relative to the recipe, or { generate = { … } }.", source(reader)),
        "only": one_or_more("Patterns for the names of the instances to keep.", json!({ "type": "string" })),
        "best_known": {
            "description": "A file with a table of best known values, or one number for all. No search sees it.",
            "type": ["string", "number"],
        },
        "objectives": {
            "description": "The names of the objectives. Two or more make a run's result the hypervolume of its front.",
            "type": "array",
            "minItems": 1,
            "uniqueItems": true,
            "items": { "type": "string" },
        },
        "reference": {
            "description": "The corner of the hypervolumes, with a number for each objective. Else it is derived.",
            "type": "array",
            "minItems": 2,
            "items": { "type": ["number", "string"] },
        },
    });
    let own = reader.schema();
    other.as_object_mut().into_iter().for_each(|keys| keys.retain(|key, _| own["properties"].get(key).is_none()));
    table(reader, &other)
}

/// One item of `instances`.
fn source(reader: &Entry) -> Value {
    let other = json!({
        "seed": { "description": "The seed of the first instance.", "type": ["integer", "string"], "minimum": 0 },
        "count": { "description": "How many.", "type": ["integer", "string"], "minimum": 1, "maximum": limits::INSTANCES },
        "name": { "description": "What the instances are called, before their seeds.", "type": "string" },
    });
    let generator = plugins("generator").find(|generator| generator.name == reader.name);
    file_or(generator.map_or(false.into(), |generator| table(generator, &other)))
}

fn file_or(generator: Value) -> Value {
    let properties = json!({ "generate": generator });
    json!({ "type": ["string", "object"], "required": ["generate"], "additionalProperties": false, "properties": properties })
}

fn one_or_more(description: &str, item: Value) -> Value {
    json!({ "description": description, "if": { "type": "array" }, "then": { "minItems": 1, "items": item }, "else": item })
}

/// Here the problem is not known, so a generator of `test` may have any keys.
fn tune() -> Value {
    let source = file_or(json!({ "type": "object" }));
    json!({
        "description": "The budget and the test instances of design = \"tune\".",
        "type": "object",
        "required": ["runs"],
        "additionalProperties": false,
        "properties": {
            "runs": {
                "description": "The runs for tuning each contender. The final comparison is extra.",
                "type": ["integer", "string"],
                "minimum": 1,
                "maximum": limits::RUNS,
            },
            "seed": { "description": "The seed of the race.", "type": ["integer", "string"], "minimum": 0, "default": 1 },
            "test": one_or_more("The instances to judge on, written like `instances`. Else a third is kept back.", source),
            "ablation": { "description": "Whether to run the path to the winner.", "type": "boolean", "default": true },
        },
    })
}

fn stop() -> Value {
    let settings = SchemaSettings::draft07().with(|settings| settings.meta_schema = None);
    let mut schema = settings.into_generator().into_root_schema_for::<Stop>().to_value();
    as_in_recipes(&mut schema);
    for time in ["time", "cpu_time"] {
        schema["properties"][time]["type"] = json!(["string", "number"]);
    }
    schema
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_schema_has_the_keys_that_a_recipe_has() {
        let schema = recipe();
        assert!(schema["properties"].as_object().unwrap().keys().eq(crate::study::recipe::TOP_KEYS));
    }
}
