//! The numbers in a table of constants.

use dashu::base::PowerOfTwo;
use dashu::rational::RBig;

use super::entry::Target;
use super::machine::{Machine, Stop};
use super::overloads::function_of;
use super::value::Value;
use crate::code::error::{CodeError, Span, lines, quoted};
use crate::code::items::{Definition, Item};
use crate::code::syntax::{Expr, Kind};

impl<'a> Machine<'a> {
    /// `symbol` is a name, perhaps with members and indices after it, and perhaps with `@line`.
    pub fn table(&mut self, symbol: &str) -> Result<Vec<RBig>, CodeError> {
        let compact: String = symbol.split_whitespace().collect();
        let (path, line) = compact.split_at(compact.find('@').unwrap_or(compact.len()));
        // In `a.b.c`, the table may be `a`, or in Python `b` of the class `a`.
        let ends = path
            .match_indices(['.', '['])
            .map(|(end, _)| end)
            .chain([path.len()]);
        for end in ends {
            if let Some((whole, at)) = self.table_named(&path[..end], line)? {
                let part = self.part_named(whole, &path[end..], at)?;
                return self.numbers(&part, at);
            }
        }
        let is_variable = |item: &Item| matches!(item.definition, Definition::Variable(_));
        Err(CodeError::unplaced(format!(
            "no table {} is defined{}",
            quoted(symbol),
            self.alternatives(is_variable)
        )))
    }

    fn table_named(&mut self, name: &str, line: &str) -> Result<Option<(Value, Span)>, CodeError> {
        let mut found = self.items_named(&format!("{name}{line}"));
        found.retain(|item| {
            matches!(
                item.definition,
                Definition::Variable(_) | Definition::Unreadable(_)
            )
        });
        let Some(&last) = found.last() else {
            return self.local_table(name, line);
        };
        let value = match &last.definition {
            // Without the header that declares its type, a table may still say what it holds.
            Definition::Variable(declared)
                if matches!(self.global(last), Ok(Value::Unknown(_)))
                    && self.lacks_layout(last, &declared.ty) =>
            {
                let initialiser = declared.value.as_ref().filter(|_| declared.constant);
                initialiser.map(|braces| {
                    self.apart(last.site.clone(), last.at, &|machine| {
                        machine.untyped(braces)
                    })
                })
            }
            _ => None,
        };
        let value = value.unwrap_or_else(|| self.item(name, &found, Vec::new(), last.at));
        value
            .map(|value| Some((value, last.at)))
            .map_err(|stop| self.error_of(stop))
    }

    fn lacks_layout(&self, item: &Item, ty: &Expr) -> bool {
        let name = ty.as_name().filter(|name| name.starts_with("struct "));
        name.is_some_and(|name| {
            matches!(
                self.items.find(name, &item.site),
                crate::code::items::Found::Outside(_)
            )
        })
    }

    /// Marks the decimals that are no binary fractions: what they become depends on their member's type.
    fn untyped(&mut self, expr: &Expr) -> Result<Value, Stop> {
        let Kind::Braces(_, entries) = &expr.kind else {
            let is_open = |part: &Expr| matches!(&part.kind, Kind::Float(value, _) if !value.denominator().is_power_of_two());
            if expr.walk().any(is_open) {
                return Ok(self.unknown(expr.at, "the type of this member is not known; add the header that declares it to `file`"));
            }
            return self.eval(expr);
        };
        let mut items = Vec::new();
        for entry in entries {
            if entry.key.is_some() && entry.name().is_none() {
                return self.fail(expr.at, "the type of this table is not known; add the header that declares it to `file`");
            }
            let key = super::value::Key {
                name: entry.name().cloned(),
                index: None,
            };
            items.push((key, self.untyped(&entry.value)?));
        }
        Ok(Value::Braces(items.into()))
    }

    /// A table that is declared inside a function.
    fn local_table(&mut self, name: &str, line: &str) -> Result<Option<(Value, Span)>, CodeError> {
        let mut found = Vec::new();
        for item in self.items.all() {
            let Some(function) = function_of(item) else {
                continue;
            };
            let targets = function
                .body
                .iter()
                .flat_map(Expr::walk)
                .flat_map(Expr::assigns);
            let named = targets.filter(|target| target.as_name().is_some_and(|own| **own == *name));
            found.extend(
                named
                    .take(100)
                    .map(|target| (target.at, function, &item.site)),
            );
        }
        found.truncate(100);
        found.retain(|(at, ..)| line.is_empty() || line == format!("@{}", self.items.line(*at)));
        found.dedup_by_key(|(at, ..)| *at);
        let Some(&(at, function, site)) = found.last() else {
            return Ok(None);
        };
        let written = format!("{name}@{}", self.items.line(at));
        if found.len() > 1 {
            let places = lines(found.iter().map(|(at, ..)| self.items.line(*at)));
            return Err(at.error(format!(
                "{} is assigned on {places}; name one, as in `{written}`",
                quoted(name)
            )));
        }
        let is_changed = |target: &&Expr| {
            target.as_name().is_none() && target.root().is_some_and(|root| **root == *name)
        };
        if let Some(part) = function
            .body
            .iter()
            .flat_map(Expr::walk)
            .flat_map(Expr::assigns)
            .find(is_changed)
        {
            return Err(part.at.error(format!(
                "this changes {}, which is then no table of constants",
                quoted(name)
            )));
        }
        let target = Target {
            function: function.clone(),
            site: site.clone(),
            input: None,
            result: Some(&written),
        };
        self.one_value(&target, at).map(|value| Some((value, at)))
    }

    /// The target's result, which must be the same on every path that has one.
    fn one_value(&mut self, target: &Target, at: Span) -> Result<Value, CodeError> {
        let (_, outcomes) = self.run_target(target, false)?;
        let (mut values, mut failure) = (Vec::new(), None);
        for outcome in outcomes {
            match (outcome.flow, target.result) {
                (Ok(value), None) => values.push(value),
                (Err(stop @ Stop::Fail(_)), _) if outcome.state.recorded.is_none() => {
                    failure = Some(stop)
                }
                _ => values.extend(outcome.state.recorded),
            }
        }
        values.dedup();
        match (values.pop(), failure) {
            (Some(value), None) if values.is_empty() => Ok(value),
            (_, Some(stop)) => Err(self.error_of(stop)),
            _ => Err(at.error("this is no table of constants")),
        }
    }

    /// The numbers that pasted statements end with.
    pub fn pasted_table(&mut self, target: &Target) -> Result<Vec<RBig>, CodeError> {
        let value = self.one_value(target, target.function.at)?;
        self.numbers(&value, target.function.at)
    }

    fn part_named(&mut self, mut value: Value, path: &str, at: Span) -> Result<Value, CodeError> {
        for step in path.split(['.', '[']).skip(1) {
            if let Some(gap) = value.gap() {
                return Err(self.graph.explain(gap).clone());
            }
            let index = step.strip_suffix(']').unwrap_or(step).parse::<usize>().ok();
            let part = match (&value, index) {
                (Value::Record(layout, parts), _) => {
                    layout.position(step).map(|position| &parts[position])
                }
                (Value::List(_, items), Some(index)) => items.get(index),
                (Value::Braces(entries), Some(index)) => entries.get(index).map(|(_, item)| item),
                (Value::Braces(entries), None) => entries
                    .iter()
                    .rfind(|(key, _)| key.name.as_deref() == Some(step))
                    .map(|(_, item)| item),
                _ => None,
            };
            let missing = || {
                at.error(format!(
                    "this table has no part {}",
                    quoted(step.trim_end_matches(']'))
                ))
            };
            value = part.cloned().ok_or_else(missing)?;
        }
        Ok(value)
    }

    fn numbers(&mut self, value: &Value, at: Span) -> Result<Vec<RBig>, CodeError> {
        let items = match value {
            Value::Pointer(place) if place.path.last() == Some(&0) => {
                let mut array = place.clone();
                array.path.pop();
                let array = self.peek(&array).cloned().unwrap_or(Value::Unit);
                return self.numbers(&array, at);
            }
            Value::Braces(entries) => entries.iter().map(|(_, item)| item.clone()).collect(),
            _ => value
                .parts()
                .map_or(vec![value.clone()], |items| items.to_vec()),
        };
        if items.is_empty() {
            return Err(at.error(
                "this table is empty; if an `#if` hides its items, set its macros by `with`",
            ));
        }
        let number = |item: Value| {
            let item = self
                .exact_long(item, at)
                .map_err(|stop| self.error_of(stop))?;
            let known = match &item {
                Value::Int(number, _) => Some(number.clone().into()),
                Value::Float(id, _) => self.graph.value_of(*id).cloned(),
                _ => None,
            };
            known.ok_or_else(|| match self.gap_in(&item) {
                Some(gap) => self.graph.explain(gap).clone(),
                None => at.error("this is not a flat list of numbers; name a part of it, as in `table[0]` or `table.poly`"),
            })
        };
        items.into_iter().map(number).collect()
    }
}
