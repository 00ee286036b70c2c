//! The attributes that turn a struct into a Gantry plugin. Use them through `gantry_framework::prelude`.

mod field;
mod literal;
mod parameters;
mod registration;

use proc_macro::TokenStream;
use syn::{Item, ItemStruct, parse_macro_input};

/// Makes a struct a plugin that recipes can name.
///
/// `#[plugin("name", Role, …)]` lists one role or several. Write each as its trait is written in the `impl`, such as
/// `Mutation<Permutation>`, `LocalSearch<Permutation, Tsp>` or `Decoder`. The problem may be left out if the struct
/// has the role for only one. These may follow:
///
/// - `default`: the plugin is used when a recipe names none for the role;
/// - `check = function`: a `fn(&Self) -> Result<(), ConfigError>` for rules that span fields.
///
/// The struct's fields are its parameters, as with [`macro@parameters`], and its doc comment is shown by
/// `runner list`. The `gantry` alias from the prelude must be in scope.
#[proc_macro_attribute]
pub fn plugin(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let arguments = parse_macro_input!(arguments as registration::Arguments);
    let item = parse_macro_input!(item as ItemStruct);
    registration::expand(&arguments, item).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// Makes a struct a table of checked parameters, or an enum a choice among words in kebab case.
///
/// A field may carry `#[param(default = 4, min = 1, max = 9)]`, or `above = 0` for an open lower limit. Whole
/// numbers serve for floats too. A field of the type `Scheduled` also has the word `scheduled`.
///
/// A field with no default is required, unless it is an `Option`. A `Plugin` field that a recipe leaves out gets its
/// role's default plugin. The struct gains `Clone`, `Debug`, a `with_…` setter for each field, and either `Default` or
/// a `new` that takes the required fields. `#[parameters(check = function)]` adds a rule that spans fields.
#[proc_macro_attribute]
pub fn parameters(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let arguments = parse_macro_input!(arguments as registration::Arguments);
    let expanded = match parse_macro_input!(item as Item) {
        Item::Struct(item) => parameters::expand_struct(item, arguments.check.as_ref()),
        Item::Enum(item) => Ok(parameters::expand_enum(&item)),
        other => Err(syn::Error::new_spanned(other, "#[parameters] goes on a struct or an enum")),
    };
    expanded.unwrap_or_else(syn::Error::into_compile_error).into()
}
