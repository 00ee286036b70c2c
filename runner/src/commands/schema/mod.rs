//! `runner schema`: a JSON Schema of recipes, for editors.

mod plugins;

use clap::Args;
use gantry_framework::{Entry, Stop};
use schemars::generate::SchemaSettings;
use serde_json::{Value, json};

use super::options::plugins;
use crate::console;
use crate::error::Result;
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
    json!({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "A Gantry recipe",
        "type": "object",
        "additionalProperties": false,
        "properties": {
            "name": { "description": "The study's name.", "type": "string" },
            "seeds": seeds("The runs of each variant on each instance: seeds 1 to this number, or a list of seeds."),
            "problem": problem(),
            "algorithm": any("algorithm"),
            "stop": stop(),
            "vary": {},
        },
        "definitions": definitions(),
    })
}

fn seeds(description: &str) -> Value {
    json!({
        "description": description,
        "type": ["integer", "array"],
        "minimum": 1,
        "minItems": 1,
        "uniqueItems": true,
        "items": { "type": "integer", "minimum": 0 },
    })
}

fn problem() -> Value {
    let by_type: Vec<_> = plugins("problem").map(|reader| when_type_is(reader.name, problem_table(reader))).collect();
    json!({ "type": "object", "properties": { "type": names(plugins("problem")) }, "allOf": by_type })
}

fn problem_table(reader: &Entry) -> Value {
    let mut schema = table(reader);
    let own = json!({
        "instances": {},
        "only": {},
        "best_known": { "description": "A CSV file of instance,best_known. Only reports read it.", "type": "string" },
        "decoder": any("decoder"),
        "repair": any("repair"),
    });
    for (key, value) in own.as_object().into_iter().flatten() {
        schema["properties"][key] = value.clone();
    }
    schema
}

fn stop() -> Value {
    let settings = SchemaSettings::draft07().with(|settings| settings.meta_schema = None);
    let mut schema = settings.into_generator().into_root_schema_for::<Stop>().to_value();
    as_in_recipes(&mut schema);
    schema["properties"]["time"]["type"] = json!(["string", "number"]);
    schema
}
