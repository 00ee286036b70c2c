//! One field of a parameter struct, with its `#[param]` options.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{Expr, GenericArgument, Ident, PathArguments, Type, parse_quote};

use crate::literal::{converted, is_plain, place_of};

pub(crate) struct Param {
    pub name: Ident,
    ty: Type,
    default: Option<Expr>,
    /// Each limit, with the name of the function that checks it.
    limits: Vec<(Ident, Expr)>,
    /// Whether it is a `Scheduled`, whose default, limits and setter take an `f64`.
    is_scheduled: bool,
}

impl Param {
    /// Reads the field's options and puts serde's and schemars's attributes in their place.
    pub fn take(field: &mut syn::Field, owner: &str) -> syn::Result<Self> {
        let name = field.ident.clone().ok_or_else(|| syn::Error::new_spanned(&field, "a parameter needs a name"))?;
        if name.unraw() == "type" {
            return Err(syn::Error::new_spanned(name, "in a recipe, `type` names the plugin; choose another name"));
        }
        let mut param = Self { name, ty: field.ty.clone(), default: None, limits: Vec::new(), is_scheduled: false };
        for attribute in field.attrs.iter().filter(|attribute| attribute.path().is_ident("param")) {
            attribute.parse_nested_meta(|option| {
                let key = option.path.require_ident()?.clone();
                match key.to_string().as_str() {
                    "default" => param.default = Some(option.value()?.parse()?),
                    "min" | "max" | "above" => param.limits.push((key, option.value()?.parse()?)),
                    "scheduled" => param.is_scheduled = true,
                    _ => return Err(option.error("expected `default`, `min`, `max`, `above` or `scheduled`")),
                }
                Ok(())
            })?;
        }
        field.attrs.retain(|attribute| !attribute.path().is_ident("param"));

        if param.default.is_some() && param.role().is_none() {
            let function = format!("{owner}::{}", param.default_name());
            field.attrs.push(parse_quote!(#[serde(default = #function)]));
        }
        if param.is_scheduled {
            let function = format!("{owner}::{}", param.reader_name());
            field.attrs.push(parse_quote!(#[serde(deserialize_with = #function)]));
        }
        if param.optional().is_some() {
            field.attrs.push(parse_quote!(#[serde(skip_serializing_if = "Option::is_none")]));
        }
        for (kind, limit) in &param.limits {
            let keyword = match kind.to_string().as_str() {
                "min" => "minimum",
                "max" => "maximum",
                _ => "exclusiveMinimum",
            };
            let limit = param.limit(limit);
            field.attrs.push(parse_quote!(#[schemars(extend(#keyword = (#limit)))]));
        }
        Ok(param)
    }

    fn role(&self) -> Option<&Type> {
        argument_of(&self.ty, "Plugin")
    }

    fn optional(&self) -> Option<&Type> {
        argument_of(&self.ty, "Option")
    }

    fn limit(&self, limit: &Expr) -> TokenStream {
        let float = parse_quote!(f64);
        let ty = if self.is_scheduled { &float } else { self.optional().unwrap_or(&self.ty) };
        if self.role().is_some() { quote!(#limit) } else { converted(limit, &quote!(#ty)) }
    }

    fn default_name(&self) -> Ident {
        format_ident!("default_{}", self.name)
    }

    fn reader_name(&self) -> Ident {
        format_ident!("read_scheduled_{}", self.name)
    }

    /// What reads a scheduled field, and hands it the limits that it must keep during a run.
    pub fn reader_function(&self) -> Option<TokenStream> {
        let (function, checks) = (self.reader_name(), self.checks());
        self.is_scheduled.then(|| {
            quote! {
                fn #function<'de, D: gantry::__private::serde::Deserializer<'de>>(
                    from: D,
                ) -> ::core::result::Result<gantry::Scheduled, D::Error> {
                    gantry::Scheduled::read(from, |value| { let _ = value; #checks Ok(()) })
                }
            }
        })
    }

    pub fn default_function(&self) -> Option<TokenStream> {
        let (function, ty, value) = (self.default_name(), &self.ty, self.default.as_ref()?);
        let number = converted(value, &quote_spanned!(place_of(value)=> _));
        let value = match (self.role(), self.optional()) {
            _ if self.is_scheduled => {
                let number = converted(value, &quote!(f64));
                quote!(gantry::Scheduled::from(#number))
            }
            (Some(_), _) => quote!(gantry::Plugin::new(#value)),
            (_, Some(_)) if is_plain(value) => quote!(Some(#number)),
            _ => number,
        };
        Some(quote!(fn #function() -> #ty { #value }))
    }

    /// The value of a field that is not required.
    pub fn initial_value(&self) -> Option<TokenStream> {
        let function = self.default_name();
        match &self.default {
            Some(_) => Some(quote!(Self::#function())),
            None => self.optional().map(|_| quote!(None)),
        }
    }

    /// How a function takes this field: its type parameter, its argument, and the field's value from that.
    pub fn as_argument(&self, position: usize) -> (TokenStream, TokenStream, TokenStream) {
        let (name, ty, marker) = (&self.name, &self.ty, format_ident!("Marker{position}"));
        match (self.role(), self.optional()) {
            _ if self.is_scheduled => (quote!(), quote!(#name: f64), quote!(gantry::Scheduled::from(#name))),
            (Some(role), _) => {
                (quote!(#marker,), quote!(#name: impl gantry::IntoPlugin<#role, #marker>), quote!(#name.into_plugin()))
            }
            (_, Some(inner)) => (quote!(), quote!(#name: #inner), quote!(Some(#name))),
            _ => (quote!(), quote!(#name: #ty), quote!(#name)),
        }
    }

    pub fn validation(&self) -> TokenStream {
        let (name, key) = (&self.name, self.name.unraw().to_string());
        if self.role().is_some() {
            return quote!(self.#name.validate().map_err(|error| error.under(#key))?;);
        }
        if self.limits.is_empty() {
            return quote!();
        }
        let checks = self.checks();
        match self.optional() {
            _ if self.is_scheduled => quote!({ let value = &self.#name.first(); #checks }),
            Some(_) => quote!(if let Some(value) = &self.#name { #checks }),
            None => quote!({ let value = &self.#name; #checks }),
        }
    }

    /// Checks `value`, a reference, against each limit.
    fn checks(&self) -> TokenStream {
        let key = self.name.unraw().to_string();
        let checks = self.limits.iter().map(|(kind, written)| {
            let limit = self.limit(written);
            let limit = quote_spanned!(place_of(written)=> &(#limit));
            quote!(gantry::__private::#kind(#key, value, #limit)?;)
        });
        quote!(#(#checks)*)
    }
}

/// `T`, if `ty` is written `wrapper<T>`.
fn argument_of<'a>(ty: &'a Type, wrapper: &str) -> Option<&'a Type> {
    let Type::Path(path) = ty else { return None };
    let segment = path.path.segments.last().filter(|segment| segment.ident == wrapper)?;
    let PathArguments::AngleBracketed(arguments) = &segment.arguments else { return None };
    match arguments.args.first()? {
        GenericArgument::Type(inner) => Some(inner),
        _ => None,
    }
}
