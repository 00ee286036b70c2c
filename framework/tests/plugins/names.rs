use gantry_framework::prelude::*;
use gantry_framework::{check_catalogue, load};
use serde_json::json;

macro_rules! idle_mutation {
    ($ty:ident, $name:literal, $genome:ident) => {
        #[plugin($name, Mutation<$genome>)]
        struct $ty;

        impl Mutation<$genome> for $ty {
            fn mutate(&self, _: &mut $genome, _: &mut Rng) {}
        }
    };
}

idle_mutation!(Ours, "shake", Permutation);
idle_mutation!(Theirs, "shake", Permutation);
idle_mutation!(ForBits, "shake", Bits);

#[test]
fn two_plugins_of_one_name_are_refused_with_both_types_named() {
    let refusal = check_catalogue().unwrap_err();
    assert!(refusal.starts_with("two mutation plugins are named `shake`"), "{refusal}");
    assert!(refusal.contains("names::Ours") && refusal.contains("names::Theirs"), "{refusal}");
    assert_eq!(load::<Plugin<dyn Mutation<Permutation>>>(&json!("shake")).unwrap_err().message, refusal);
}

#[test]
fn another_encoding_may_use_the_name() {
    assert_eq!(load::<Plugin<dyn Mutation<Bits>>>(&json!("shake")).unwrap().name(), "shake");
}
