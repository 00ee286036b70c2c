//! The operators that the algorithms for several objectives have in a recipe. With reals they are the papers'.

use gantry_framework::__private::{Preset, inventory};
use gantry_framework::{Genome, Instance, Reals};
use serde_json::{Value, json};

inventory::submit!(Preset { algorithm: "nsga2", settings: nsga2 });
inventory::submit!(Preset { algorithm: "sms-emoa", settings: sms_emoa });
inventory::submit!(Preset { algorithm: "moead", settings: moead });

fn nsga2(encoding: &str, _: &Instance) -> Value {
    let mut settings = variation(encoding, 20);
    settings["selection"] = json!({ "type": "gantry:tournament", "size": 2, "shuffled": true });
    settings
}

fn sms_emoa(encoding: &str, _: &Instance) -> Value {
    let mut settings = variation(encoding, 15);
    settings["selection"] = json!({ "type": "gantry:random" });
    settings
}

fn moead(encoding: &str, instance: &Instance) -> Value {
    let mut settings = variation(encoding, 20);
    settings["population"] = if instance.objectives().len() == 2 { 100 } else { 300 }.into();
    settings["normalise"] = (encoding != Reals::ENCODING).into();
    settings
}

/// `eta` is that of the crossover.
fn variation(encoding: &str, eta: u8) -> Value {
    if encoding != Reals::ENCODING {
        return json!({});
    }
    json!({
        "crossover": { "type": "gantry:sbx", "eta": eta },
        "mutation": { "type": "gantry:polynomial", "eta": 20, "at_least_one": false },
    })
}
