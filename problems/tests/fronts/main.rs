//! Several objectives: the problems against pymoo's values, and the algorithms against its results.

mod objectives;
mod searches;

use gantry_framework::{AnyReader, Generator, Instance, Plugin, Source, load};
use serde_json::Value;
use {gantry_operators as _, gantry_problems as _};

fn generated(settings: &Value) -> Instance {
    let (generator, reader): (Plugin<dyn Generator>, Plugin<dyn AnyReader>) =
        (load(settings).unwrap(), load(&settings["type"]).unwrap());
    reader.read_any(&Source::new(&generator.generate_seeded(1).unwrap())).unwrap().instances.remove(0).1
}

fn rows<T: serde::de::DeserializeOwned>(lines: &str) -> Vec<T> {
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}
