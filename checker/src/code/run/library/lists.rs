//! Functions on lists that Rust's iterators and Python's built-ins share.

use crate::code::error::Span;
use crate::code::number::IntType;
use crate::code::run::machine::{Machine, Run};
use crate::code::run::value::{Shape, Value};
use crate::code::syntax::Infix;

fn pair(first: Value, second: Value) -> Value {
    Value::list(Shape::Tuple, [first, second])
}

impl Machine<'_> {
    /// By Rust's name, with the list first. `index` is the type of a count.
    pub fn on_list(
        &mut self,
        name: &str,
        arguments: &[Value],
        index: IntType,
        at: Span,
    ) -> Run<Option<Value>> {
        let [list @ Value::List(_, items), rest @ ..] = arguments else {
            return Ok(None);
        };
        self.spend(items.len() / 4, at)?;
        let (each, count) = (
            items.iter().cloned(),
            rest.first().and_then(Value::small::<usize>),
        );
        let plain = |items: &mut dyn Iterator<Item = Value>| Value::list(Shape::Plain, items);
        let value = match (name, rest, count) {
            ("len", [], _) => Value::Int(items.len().into(), index),
            ("is_empty", [], _) => Value::truth(items.is_empty()),
            ("iter" | "into_iter" | "copied" | "cloned" | "as_slice" | "to_vec", [], _) => {
                return Ok(Some(list.clone()));
            }
            ("rev", [], _) => plain(&mut each.rev()),
            ("skip", _, Some(count)) => plain(&mut each.skip(count)),
            ("take", _, Some(count)) => plain(&mut each.take(count)),
            ("step_by", _, Some(count @ 1..)) => plain(&mut each.step_by(count)),
            ("first", [], _) if !items.is_empty() => items[0].clone(),
            ("last", [], _) if !items.is_empty() => items[items.len() - 1].clone(),
            ("enumerate", [], _) => plain(
                &mut each
                    .enumerate()
                    .map(|(place, item)| pair(Value::Int(place.into(), index), item)),
            ),
            ("zip", [Value::List(_, others)], _) => plain(
                &mut each
                    .zip(others.iter())
                    .map(|(one, other)| pair(one, other.clone())),
            ),
            ("map", [function], _) => {
                // An iterator is lazy, which shows only if the function changes something.
                let before: Vec<Value> = self
                    .state
                    .slots
                    .iter()
                    .map(|slot| slot.value.clone())
                    .collect();
                let mapped = each
                    .map(|item| self.call_back(function, vec![item], at))
                    .collect::<Run<Vec<_>>>()?;
                if !self.state.slots.iter().map(|slot| &slot.value).eq(&before) {
                    return self.fail(at, "the function given to `map` changes a variable");
                }
                Value::list(Shape::Plain, mapped)
            }
            ("fold" | "rfold", [start, function], _) => {
                let mut items: Vec<Value> = each.collect();
                if name == "rfold" {
                    items.reverse();
                }
                (items.into_iter()).try_fold(start.clone(), |sum, item| {
                    self.call_back(function, vec![sum, item], at)
                })?
            }
            ("sum" | "product", [], _) if !items.is_empty() => {
                let operator = if name == "sum" {
                    Infix::Add
                } else {
                    Infix::Mul
                };
                each.skip(1).try_fold(items[0].clone(), |all, item| {
                    self.infix(operator, all, item, at)
                })?
            }
            _ => return Ok(None),
        };
        self.built(value, at).map(Some)
    }
}
