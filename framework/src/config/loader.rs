//! A serde deserializer for recipe values: it tracks the key, and takes arithmetic wherever a number is wanted.

use serde::de::{self, DeserializeOwned, DeserializeSeed, Deserializer, IntoDeserializer, Visitor};
use serde_json::Value;

use super::{Arithmetic, ConfigError, Mistake, Scope, nearest_whole, unknown};

#[derive(Clone, Copy)]
pub(crate) struct Loader<'a>(pub &'a Value);

impl Scope {
    pub fn load<T: DeserializeOwned>(&self, value: &Value) -> Result<T, ConfigError> {
        self.enter(|| T::deserialize(Loader(value)))
    }
}

impl Loader<'_> {
    fn number(self) -> Result<f64, Mistake> {
        match self.0 {
            Value::String(text) => Scope::change(|scope| {
                let (value, uses) =
                    Arithmetic::on(&scope.variables).at(scope.moment).evaluate(text).map_err(Mistake)?;
                if uses.any() {
                    scope.moving.push((scope.path().to_vec(), text.clone(), uses));
                }
                Ok(value)
            }),
            other => other.as_f64().ok_or_else(|| Mistake(format!("expected a number, not {other}"))),
        }
    }

    /// Arithmetic is rounded to the nearest whole number; a number written out must be whole already.
    fn whole(self, least: i128, most: i128) -> Result<i128, Mistake> {
        let whole = match self.0.as_number().and_then(serde_json::Number::as_i128) {
            Some(whole) => whole,
            None => {
                let number = self.number()?;
                let computed = self.0.as_str().is_some_and(|text| text.trim().parse::<f64>().is_err());
                if number.fract() != 0.0 && !computed {
                    return Err(Mistake(format!("expected a whole number, not {number}")));
                }
                nearest_whole(number) as i128
            }
        };
        match whole {
            _ if whole < least && least == 0 => Err(Mistake(format!("cannot be negative, but is {}", self.0))),
            _ if whole < least || whole > most => Err(Mistake(format!("{} is too large", self.0))),
            _ => Ok(whole),
        }
    }
}

macro_rules! whole_numbers {
    ($($method:ident $visit:ident $ty:ty),*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mistake> {
            visitor.$visit(self.whole(<$ty>::MIN.into(), <$ty>::MAX.into())? as $ty)
        }
    )*};
}

impl<'de> Deserializer<'de> for Loader<'_> {
    type Error = Mistake;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mistake> {
        match self.0 {
            Value::Null => visitor.visit_unit(),
            Value::Bool(truth) => visitor.visit_bool(*truth),
            Value::Number(number) => match (number.as_u64(), number.as_i64()) {
                (Some(whole), _) => visitor.visit_u64(whole),
                (_, Some(whole)) => visitor.visit_i64(whole),
                _ => visitor.visit_f64(self.number()?),
            },
            Value::String(text) => visitor.visit_str(text),
            Value::Array(items) => {
                let mut list = List(items.iter().enumerate());
                let value = visitor.visit_seq(&mut list)?;
                match list.0.next() {
                    Some((used, _)) => Err(Mistake(format!("expected {used} items, not {}", items.len()))),
                    None => Ok(value),
                }
            }
            Value::Object(table) => visitor.visit_map(Table { entries: table.iter(), pending: None }),
        }
    }

    whole_numbers!(
        deserialize_u8 visit_u8 u8, deserialize_u16 visit_u16 u16, deserialize_u32 visit_u32 u32,
        deserialize_u64 visit_u64 u64, deserialize_i8 visit_i8 i8, deserialize_i16 visit_i16 i16,
        deserialize_i32 visit_i32 i32, deserialize_i64 visit_i64 i64
    );

    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mistake> {
        self.deserialize_f64(visitor)
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mistake> {
        visitor.visit_f64(self.number()?)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mistake> {
        if self.0.is_null() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &'static str, visitor: V) -> Result<V::Value, Mistake> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(self, _: &'static str, visitor: V) -> Result<V::Value, Mistake> {
        match self.0.as_object().map(|table| table.keys().next()) {
            Some(Some(key)) => Scope::within(key, || Err(Mistake(unknown("key", key, &[])))),
            Some(None) => visitor.visit_unit(),
            None => self.deserialize_any(visitor),
        }
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Mistake> {
        // serde would fill the fields from a list by position.
        if self.0.is_array() {
            Err(Mistake("expected a table, not a list".into()))
        } else {
            self.deserialize_any(visitor)
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        choices: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Mistake> {
        match self.0 {
            Value::String(word) => visitor.visit_enum(word.as_str().into_deserializer()),
            Value::Object(table) if table.len() == 1 => visitor
                .visit_enum(de::value::MapAccessDeserializer::new(Table { entries: table.iter(), pending: None })),
            other => Err(Mistake(format!("expected one of {}, not {other}", choices.join(", ")))),
        }
    }

    serde::forward_to_deserialize_any! {
        bool char str string bytes byte_buf unit seq tuple tuple_struct map identifier ignored_any
    }
}

impl IntoDeserializer<'_, Mistake> for Loader<'_> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

struct List<'a>(std::iter::Enumerate<std::slice::Iter<'a, Value>>);

impl<'de> de::SeqAccess<'de> for List<'_> {
    type Error = Mistake;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Mistake> {
        let Some((position, item)) = self.0.next() else { return Ok(None) };
        Scope::within(&position.to_string(), || seed.deserialize(Loader(item))).map(Some)
    }
}

struct Table<'a> {
    entries: serde_json::map::Iter<'a>,
    pending: Option<(&'a String, &'a Value)>,
}

impl<'de> de::MapAccess<'de> for Table<'_> {
    type Error = Mistake;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Mistake> {
        self.pending = self.entries.next();
        let Some((key, _)) = self.pending else { return Ok(None) };
        Scope::within(key, || seed.deserialize(key.as_str().into_deserializer())).map(Some)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Mistake> {
        let (key, value) = self.pending.take().ok_or_else(|| Mistake("a value was read before its key".into()))?;
        Scope::within(key, || seed.deserialize(Loader(value)))
    }
}
