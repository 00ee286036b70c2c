//! Expands a struct or enum of parameters: serde, schema, defaults, setters and validation.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{Expr, ItemEnum, ItemStruct};

use crate::field::Param;

fn derives() -> TokenStream {
    quote! {
        #[derive(
            Clone,
            Debug,
            gantry::__private::serde::Serialize,
            gantry::__private::serde::Deserialize,
            gantry::__private::schemars::JsonSchema,
        )]
        #[serde(crate = "gantry::__private::serde")]
        #[schemars(crate = "gantry::__private::schemars")]
    }
}

pub(crate) fn expand_enum(item: &ItemEnum) -> TokenStream {
    let derives = derives();
    quote! {
        #derives
        #[derive(Copy, PartialEq, Eq)]
        #[serde(rename_all = "kebab-case")]
        #item
    }
}

pub(crate) fn expand_struct(mut item: ItemStruct, check: Option<&Expr>) -> syn::Result<TokenStream> {
    let (name, generics) = (item.ident.clone(), item.generics.clone());
    let (declared, used, bounds) = generics.split_for_impl();
    let turbofish = used.as_turbofish();
    let owner = quote!(#name #turbofish).to_string();
    let params = item.fields.iter_mut().map(|field| Param::take(field, &owner)).collect::<syn::Result<Vec<_>>>()?;

    let derives = derives();
    let defaults = params.iter().filter_map(Param::default_function);
    let readers = params.iter().filter_map(Param::reader_function);
    let setters = params.iter().map(setter);
    let validations = params.iter().map(Param::validation);
    let check = check.map(|check| quote!((#check)(self)?;));
    let constructor = constructor(&item, &params);
    Ok(quote! {
        #derives
        #[serde(deny_unknown_fields, bound = "")]
        #[schemars(bound = "")]
        #item

        #constructor

        #[allow(dead_code)]
        impl #declared #name #used #bounds {
            #(#defaults)*
            #(#readers)*
            #(#setters)*
        }

        impl #declared gantry::Parameters for #name #used #bounds {
            fn validate(&self) -> ::core::result::Result<(), gantry::ConfigError> {
                #(#validations)*
                #check
                Ok(())
            }
        }
    })
}

fn setter(param: &Param) -> TokenStream {
    let (name, function) = (&param.name, format_ident!("with_{}", param.name));
    let (marker, argument, value) = param.as_argument(0);
    let doc = format!("Sets `{name}`. Its limits are checked when the search is built.");
    quote! {
        #[doc = #doc]
        #[must_use]
        pub fn #function<#marker>(mut self, #argument) -> Self {
            self.#name = #value;
            self
        }
    }
}

/// `Default` if no field is required, and otherwise `new`.
fn constructor(item: &ItemStruct, params: &[Param]) -> TokenStream {
    let (mut markers, mut arguments, mut values) = (Vec::new(), Vec::new(), Vec::new());
    for (position, param) in params.iter().enumerate() {
        let value = param.initial_value().unwrap_or_else(|| {
            let (marker, argument, value) = param.as_argument(position);
            markers.push(marker);
            arguments.push(argument);
            value
        });
        let field = &param.name;
        values.push(if *field == value.to_string() { value } else { quote!(#field: #value) });
    }
    let name = &item.ident;
    let (declared, used, bounds) = item.generics.split_for_impl();
    if arguments.is_empty() {
        return quote! {
            #[automatically_derived]
            impl #declared ::core::default::Default for #name #used #bounds {
                fn default() -> Self { Self { #(#values),* } }
            }
        };
    }
    quote! {
        #[allow(dead_code)]
        impl #declared #name #used #bounds {
            /// Takes the parameters that have no default.
            pub fn new<#(#markers)*>(#(#arguments),*) -> Self { Self { #(#values),* } }
        }
    }
}
