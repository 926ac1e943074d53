//! The value of a claim's key.

use dashu::base::Abs;
use dashu::rational::RBig;

use crate::input::{Setting, spell_double};
use crate::numeric::decimal::Decimal;

/// What a key of a claim holds: a formula or a word, a number, a list or a table.
///
/// It converts from strings, integers, `bool`, `f32` and `f64`, and from arrays, slices and vectors
/// of those. A float is taken exactly: `0.1` is the nearest double, and `"0.1"` is one tenth.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Value(pub(super) Setting);

impl Value {
    /// A table, such as that of the key `define` or `code`.
    pub fn table<K: Into<String>, V: Into<Value>>(
        entries: impl IntoIterator<Item = (K, V)>,
    ) -> Value {
        let entry = |(key, value): (K, V)| (key.into(), value.into().0);
        Value(Setting::Table(entries.into_iter().map(entry).collect()))
    }

    fn list<T: Into<Value>>(items: impl IntoIterator<Item = T>) -> Value {
        let settings = items.into_iter().map(|item| item.into().0);
        Value(Setting::List(settings.collect()))
    }
}

macro_rules! from_text {
    ($($source:ty),*) => {$(
        impl From<$source> for Value {
            fn from(value: $source) -> Value {
                Value(Setting::Text(value.to_string()))
            }
        }
    )*};
}

from_text!(&str, String, &String, bool, i32, i64, i128, u32, u64, usize);

/// A decimal where the shortest one is exact, as for 0.125, and else hexadecimal.
impl From<f64> for Value {
    fn from(value: f64) -> Value {
        let is_exact =
            |short: &Decimal| RBig::try_from(value).is_ok_and(|v| v.abs() == short.value());
        match Decimal::parse(&format!("{:e}", value.abs())).filter(is_exact) {
            Some(short) if value < 0.0 => format!("-{short}").into(),
            Some(short) => short.to_string().into(),
            None => spell_double(value).into(),
        }
    }
}

impl From<f32> for Value {
    fn from(value: f32) -> Value {
        f64::from(value).into()
    }
}

impl<T: Into<Value>, const N: usize> From<[T; N]> for Value {
    fn from(items: [T; N]) -> Value {
        Value::list(items)
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Value {
        Value::list(items)
    }
}

impl<T: Clone + Into<Value>> From<&[T]> for Value {
    fn from(items: &[T]) -> Value {
        Value::list(items.iter().cloned())
    }
}

impl<T: Clone + Into<Value>, const N: usize> From<&[T; N]> for Value {
    fn from(items: &[T; N]) -> Value {
        items[..].into()
    }
}
