//! Reading and writing variables and their parts.

use std::collections::HashSet;
use std::rc::Rc;

use super::machine::{Machine, Run, Stop};
use super::value::{Place, Root, Shape, Type, Value};
use crate::code::error::Span;
use crate::code::file::Language;
use crate::code::graph::Gap;
use crate::code::syntax::{Expr, Kind, Name, Prefix};

impl Machine<'_> {
    /// The index of a place's variable, if that still exists.
    pub fn slot_of(&self, place: &Place) -> Option<usize> {
        let Root::Slot { index, serial } = place.root else {
            return None;
        };
        (self.state.slots.get(index)?.serial == serial).then_some(index)
    }

    pub fn local(&self, name: &str) -> Option<&Place> {
        let found = self.frame.names.iter().rfind(|(other, _)| **other == *name);
        found.map(|(_, place)| place)
    }

    /// Looks at a value without counting as a use of it.
    pub fn peek<'v>(&'v self, place: &'v Place) -> Option<&'v Value> {
        let mut value = match &place.root {
            Root::Fixed(value) => value,
            Root::Slot { .. } => &self.state.slots[self.slot_of(place)?].value,
        };
        for &index in &place.path {
            if value.gap().is_none() {
                value = value.parts()?.get(usize::try_from(index).ok()?)?;
            }
        }
        Some(value)
    }

    pub fn type_at(&self, place: &Place) -> Type {
        match self.slot_of(place) {
            Some(index) => (place.path.iter())
                .fold(self.state.slots[index].ty.clone(), |ty, &index| {
                    ty.part(index)
                }),
            None => self.peek(place).map_or(Type::Any, Value::ty),
        }
    }

    fn touch(&mut self, place: &Place, writes: bool) {
        if let (Some(touched), Root::Slot { serial, .. }) = (&mut self.touched, &place.root) {
            touched.push((*serial, writes));
        }
    }

    pub fn load(&mut self, place: &Place, at: Span) -> Run<Value> {
        self.touch(place, false);
        let Some(value) = self.peek(place).cloned() else {
            if self.dry && !place.path.is_empty() {
                let path = vec![0; place.path.len()];
                if let Some(first) = self.peek(&Place {
                    path,
                    ..place.clone()
                }) {
                    return Ok(first.clone());
                }
            }
            return self.fail(
                at,
                format!(
                    "{} lies outside its array, or no longer exists",
                    self.quote(at)
                ),
            );
        };
        if let Some(index) = self.slot_of(place).filter(|_| value.parts().is_some()) {
            self.state.slots[index].shared = true;
        }
        Ok(value)
    }

    /// The value must have the place's type.
    pub fn store(&mut self, place: &Place, value: Value, at: Span) -> Run<()> {
        self.touch(place, true);
        let Some(index) = self.slot_of(place) else {
            let gap = self.peek(place).and_then(Value::gap);
            let cause = format!(
                "{} is not a local variable, so it cannot be assigned",
                self.quote(at)
            );
            return Err(Stop::Fail(gap.unwrap_or_else(|| self.gap(at, cause))));
        };
        let slot = &self.state.slots[index];
        if slot.constant {
            let is_given = self
                .settings
                .iter()
                .any(|setting| *setting.name == *slot.name);
            return if is_given {
                Ok(())
            } else {
                self.fail(at, format!("{} is a constant", self.quote(at)))
            };
        }
        if slot.is_static {
            let name = &slot.name;
            let cause =
                format!("the static variable `{name}` keeps its value from one call to the next");
            return self.fail(at, cause);
        }
        let aliases = match self.language {
            Language::Python => true,
            Language::Go => !matches!(slot.value, Value::Record(..)) || place.path.len() > 1,
            _ => false,
        };
        if aliases && !place.path.is_empty() && (slot.shared || place.path.len() > 1) {
            return self.fail(
                at,
                format!(
                    "{} is in an array that another name may share",
                    self.quote(at)
                ),
            );
        }
        if let (Value::Float(id, _), []) = (&value, &place.path[..]) {
            self.graph.name(*id, &slot.name);
        }
        let whole = slot.value.clone();
        let mut changed = self.replaced(whole, &place.path, value, at)?;
        if place.path.len() > 1
            || !place.path.is_empty() && self.peek(place).is_some_and(|old| old.parts().is_some())
        {
            changed = self.built(changed, at)?;
        }
        self.state.slots[index].value = changed;
        Ok(())
    }

    fn replaced(&mut self, whole: Value, path: &[isize], value: Value, at: Span) -> Run<Value> {
        let Some((&index, rest)) = path.split_first() else {
            return Ok(value);
        };
        if whole.gap().is_some() {
            return Ok(whole);
        }
        let parts = whole
            .parts()
            .filter(|parts| (0..parts.len() as isize).contains(&index));
        let Some(mut parts) = parts.map(|parts| parts.to_vec()) else {
            return self.fail(at, format!("{} lies outside its array", self.quote(at)));
        };
        let index = index as usize;
        self.spend(parts.len() / 8, at)?;
        let part = self.replaced(parts[index].clone(), rest, value, at)?;
        if part.parts().is_some() {
            self.allow_items(
                part.weight(crate::code::limits::ITEMS).saturating_mul(2),
                at,
            )?;
        }
        parts[index] = part;
        Ok(match whole {
            Value::Record(layout, _) if layout.is_union => {
                self.union(&layout, index, parts.swap_remove(index), at)
            }
            Value::Record(layout, _) => Value::Record(layout, Rc::new(parts)),
            Value::List(shape, _) => Value::List(shape, Rc::new(parts)),
            _ => unreachable!("only records and lists have parts"),
        })
    }

    /// What an array becomes in C, wherever it is used as a value.
    pub fn read(&mut self, place: Place, at: Span) -> Run<Value> {
        match self.peek(&place) {
            Some(Value::List(Shape::Plain, _)) if self.language.is_c_like() => {
                Ok(Value::Pointer(place.part(0)))
            }
            _ => self.load(&place, at),
        }
    }

    /// Evaluates operands whose order is open, and fails if it matters.
    pub fn unordered<T>(
        &mut self,
        at: Span,
        count: usize,
        mut operand: impl FnMut(&mut Self, usize) -> Run<T>,
    ) -> Run<Vec<T>> {
        if matches!(self.language, Language::Rust | Language::Python) {
            return (0..count).map(|index| operand(self, index)).collect();
        }
        let outer = self.touched.take();
        let (mut values, mut earlier, mut clash) = (Vec::new(), HashSet::new(), false);
        // Variables made by the operands themselves do not count.
        let newest = self.state.serial;
        let mut evaluate = |machine: &mut Self| {
            for index in 0..count {
                machine.touched = Some(Vec::new());
                let value = operand(machine, index);
                let mut touched = machine.touched.take().unwrap_or_default();
                touched.retain(|&(serial, _)| serial <= newest);
                machine.steps += touched.len() / 8;
                clash |= (touched.iter()).any(|&(serial, writes)| {
                    earlier.contains(&(serial, true))
                        || writes && earlier.contains(&(serial, false))
                });
                earlier.extend(touched);
                values.push(value?);
            }
            Ok(())
        };
        let finished: Run<()> = evaluate(self);
        self.touched = outer;
        if let Some(outer) = &mut self.touched {
            outer.extend(earlier);
        }
        finished?;
        match clash {
            true => self.fail(at, "this changes a variable and uses it too, in an order that the language leaves open"),
            false => Ok(values),
        }
    }

    /// Makes unknown whatever code that was not run may have changed.
    pub fn forget(&mut self, code: &Expr, gap: Gap) {
        for expr in code.walk() {
            self.steps += 1;
            let mut names: Vec<&Name> = Vec::new();
            match &expr.kind {
                Kind::Let(_) if self.language != Language::Go => continue,
                Kind::Unreadable(_, mentioned) => names.extend(mentioned),
                Kind::Prefix(Prefix::AddressOf, target) => names.extend(target.root()),
                Kind::Call(callee, arguments) => {
                    let is_method = matches!(callee.kind, Kind::Member(..));
                    // A macro, a reference or a method may change even a plain number.
                    let changes_numbers =
                        self.language.is_c_like() || is_method && self.language == Language::Rust;
                    let operands = arguments
                        .iter()
                        .map(|argument| &argument.value)
                        .chain([&**callee]);
                    for name in operands.filter_map(Expr::root) {
                        self.forget_name(name, gap, changes_numbers);
                    }
                }
                _ => {}
            }
            for target in expr.assigns() {
                target
                    .root()
                    .into_iter()
                    .for_each(|name| self.forget_name(name, gap, target.as_name().is_some()));
            }
            names
                .into_iter()
                .for_each(|name| self.forget_name(name, gap, true));
        }
    }

    /// Without `itself`, a number stays: only what can be reached through the name is forgotten.
    pub fn forget_name(&mut self, name: &str, gap: Gap, itself: bool) {
        let Some(place) = self.local(name).cloned() else {
            return;
        };
        let value = self.peek(&place).cloned().unwrap_or(Value::Unit);
        if itself || value.parts().is_some() {
            self.forget_place(&place, gap);
        }
        self.forget_through(&value, gap);
    }

    /// Forgets what a pointer or a closure gives access to.
    pub fn forget_through(&mut self, value: &Value, gap: Gap) {
        match value {
            Value::Pointer(place) => self.forget_place(place, gap),
            Value::Closure(closure) => closure
                .names
                .iter()
                .for_each(|(_, place)| self.forget_place(place, gap)),
            _ => {
                let parts = value.parts().cloned().unwrap_or_default();
                self.steps += parts.len() / 8;
                parts.iter().for_each(|part| self.forget_through(part, gap));
            }
        }
    }

    pub fn forget_place(&mut self, place: &Place, gap: Gap) {
        let Some(index) = self
            .slot_of(place)
            .filter(|&index| !self.state.slots[index].constant)
        else {
            return;
        };
        self.touch(place, true);
        let ty = self.state.slots[index].ty.clone();
        let unknown = self.unknown_of(&ty, gap);
        let old = std::mem::replace(&mut self.state.slots[index].value, unknown);
        // In Python and Go, other names may hold the very same array.
        if let Some(parts) = old
            .parts()
            .filter(|_| matches!(self.language, Language::Python | Language::Go))
        {
            let is_same =
                |value: &Value| value.parts().is_some_and(|other| Rc::ptr_eq(parts, other));
            let others = self
                .state
                .slots
                .iter_mut()
                .filter(|slot| is_same(&slot.value));
            others.for_each(|slot| slot.value = Value::Unknown(gap));
        }
    }
}
