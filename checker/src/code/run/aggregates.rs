//! Arrays and records: making them, and finding their parts.

use std::rc::Rc;

use dashu::integer::IBig;

use super::machine::{Machine, Run, Stop};
use super::value::{Key, Layout, Place, Shape, Type, Value};
use crate::code::error::Span;
use crate::code::file::Language;
use crate::code::graph::Gap;
use crate::code::limits::ITEMS;
use crate::code::number::IntType;
use crate::code::syntax::{Entry, Expr, Kind, Prefix};

impl Machine<'_> {
    /// Where an expression's value is. One that is no variable gets a place that cannot be written.
    pub fn locate(&mut self, expr: &Expr) -> Run<Place> {
        let is_part = matches!(expr.kind, Kind::Member(..) | Kind::Index(..));
        if is_part
            && self
                .settings
                .iter()
                .any(|setting| setting.name.contains(['.', '[']))
            && let Some(value) = self.setting(&expr.spelling().unwrap_or_default(), &Type::Any)?
        {
            return Ok(Place::fixed(value));
        }
        self.nested(expr.at, |machine| match &expr.kind {
            Kind::Name(name, generics) => machine.name(name, generics, expr.at),
            Kind::Member(whole, name) => match machine.module_path(expr) {
                Some(path) => machine.name(&path, &[], expr.at),
                None => {
                    let whole = machine.locate(whole)?;
                    machine.member(whole, name, expr.at)
                }
            },
            Kind::Index(whole, index) => {
                let whole = machine.locate(whole)?;
                machine.index(whole, index, expr.at)
            }
            Kind::Prefix(Prefix::Dereference, pointer) => Ok(match machine.eval(pointer)? {
                Value::Pointer(place) => place,
                // Rust's shared references are copies here.
                value if machine.language == Language::Rust => Place::fixed(value),
                value => Place::fixed(machine.unsupported(expr.at, &[&value])),
            }),
            _ => machine.eval(expr).map(Place::fixed),
        })
    }

    /// Rust and Go look through a pointer for a member or an item.
    pub fn through_pointers(&self, place: Place) -> Place {
        match self.peek(&place) {
            Some(Value::Pointer(target)) if !self.language.is_c_like() => target.clone(),
            _ => place,
        }
    }

    pub fn member(&mut self, whole: Place, name: &str, at: Span) -> Run<Place> {
        let whole = self.through_pointers(whole);
        let value = self.peek(&whole).cloned().unwrap_or(Value::Unit);
        let position = match &value {
            Value::Record(layout, _) => layout.position(name),
            Value::List(Shape::Tuple, _) => name
                .parse()
                .ok()
                .or(["first", "second"].iter().position(|word| *word == name)),
            Value::List(Shape::NumPy, items)
                if name == "size" && items.iter().all(|item| item.parts().is_none()) =>
            {
                return Ok(Place::fixed(Value::Int(
                    items.len().into(),
                    IntType::Unbounded,
                )));
            }
            // The member of something unknown is unknown, and assigning to it leaves it so.
            Value::Unknown(_) if self.language.is_c_like() => Some(0),
            _ => None,
        };
        Ok(match position {
            Some(position) => whole.part(position as isize),
            None => Place::fixed(self.unsupported(at, &[&value])),
        })
    }

    fn index(&mut self, whole: Place, index: &Expr, at: Span) -> Run<Place> {
        let whole = self.through_pointers(whole);
        if let Kind::Range(ends, inclusive) = &index.kind {
            let list = self.load(&whole, at)?;
            return self.sliced(list, ends, *inclusive, at).map(Place::fixed);
        }
        let index = self.eval(index)?;
        let index = self.bool_to_int(index, at)?;
        let value = self.peek(&whole).cloned().unwrap_or(Value::Unit);
        Ok(
            match (&value, index.small::<i32>().map(|index| index as isize)) {
                (Value::List(_, items), Some(index))
                    if index < 0 && self.language == Language::Python =>
                {
                    whole.part(index + items.len() as isize)
                }
                (Value::List(..), Some(index)) => whole.part(index),
                (Value::Pointer(place), Some(index)) => self
                    .moved(place, index)
                    .unwrap_or_else(|| Place::fixed(self.unsupported(at, &[]))),
                _ => {
                    // An item at an unknown index still has the type of them all.
                    let ty = match &value {
                        Value::Pointer(first) => self.type_at(first),
                        _ if self.language == Language::Python => Type::Any,
                        _ => value.ty().part(0),
                    };
                    let gap = self.unsupported(at, &[&index, &value]).gap();
                    Place::fixed(self.unknown_of(&ty, gap.expect("what is unsupported is unknown")))
                }
            },
        )
    }

    /// Pointer arithmetic, which stays within one array.
    pub fn moved(&self, place: &Place, by: isize) -> Option<Place> {
        if by == 0 {
            return Some(place.clone());
        }
        let mut array = place.clone();
        let index = array.path.pop()?;
        matches!(self.peek(&array)?, Value::List(..)).then(|| array.part(index.saturating_add(by)))
    }

    fn sliced(&mut self, list: Value, ends: &[Expr; 3], inclusive: bool, at: Span) -> Run<Value> {
        let mut given = [None; 3];
        for (end, number) in ends
            .iter()
            .zip(&mut given)
            .filter(|(end, _)| !end.is_nothing())
        {
            let value = self.eval(end)?;
            *number = value.small::<i32>().map(i64::from);
            if number.is_none() {
                return Ok(self.unsupported(at, &[&value]));
            }
        }
        let (Value::List(shape, items), step @ (..=-1 | 1..)) = (&list, given[2].unwrap_or(1))
        else {
            return Ok(self.unsupported(at, &[&list]));
        };
        let length = items.len() as i64;
        given[1] = given[1].map(|end| end + i64::from(inclusive));
        let is_inside = given.iter().flatten().all(|end| (0..=length).contains(end))
            && given[0] <= given[1].or(Some(length));
        if self.language != Language::Python && !is_inside {
            return self.fail(at, format!("{} lies outside its array", self.quote(at)));
        }
        let (least, most) = if step > 0 {
            (0, length)
        } else {
            (-1, length - 1)
        };
        let placed = |end: i64| (if end < 0 { end + length } else { end }).clamp(least, most);
        let start = given[0].map_or(if step > 0 { least } else { most }, placed);
        let end = given[1].map_or(if step > 0 { most } else { least }, placed);
        let indices = (0..)
            .map(|count| start + count * step)
            .take_while(|index| (end - index) * step > 0);
        self.built(
            Value::list(*shape, indices.map(|index| items[index as usize].clone())),
            at,
        )
    }

    pub fn items_of(&mut self, list: &Value, at: Span) -> Run<Rc<Vec<Value>>> {
        match list {
            Value::List(_, items) => Ok(items.clone()),
            Value::Braces(entries) => Ok(Rc::new(
                entries.iter().map(|(_, item)| item.clone()).collect(),
            )),
            _ => {
                let cause = format!("{} is not a list of known length", self.quote(at));
                Err(Stop::Fail(
                    list.gap().unwrap_or_else(|| self.gap(at, cause)),
                ))
            }
        }
    }

    pub fn list(&mut self, shape: Shape, items: &[Expr], at: Span) -> Run<Value> {
        let mut values = Vec::new();
        for item in items {
            match &item.kind {
                Kind::Prefix(Prefix::Spread, list) => {
                    let list = self.eval(list)?;
                    values.extend_from_slice(&self.items_of(&list, item.at)?);
                    self.allow_items(values.len(), at)?;
                }
                _ => values.push(self.eval(item)?),
            }
        }
        self.built(Value::list(shape, values), at)
    }

    pub fn repeated(
        &mut self,
        shape: Shape,
        items: &[Value],
        count: &Value,
        at: Span,
    ) -> Run<Value> {
        let Some(count) = count.small::<usize>() else {
            return Ok(self.unsupported(at, &[count]));
        };
        let length = count.saturating_mul(items.len());
        self.allow_items(length, at)?;
        self.built(
            Value::list(shape, items.iter().cycle().take(length).cloned()),
            at,
        )
    }

    pub fn range(&mut self, [start, end, _]: &[Expr; 3], inclusive: bool, at: Span) -> Run<Value> {
        match (self.eval(start)?, self.eval(end)?) {
            (Value::Int(start, ty), Value::Int(end, _)) => {
                self.counted(start, end + u8::from(inclusive), IBig::ONE, ty, at)
            }
            (start, end) => Ok(self.unsupported(at, &[&start, &end])),
        }
    }

    /// The integers from `start` up to but without `end`. The step is not zero.
    pub fn counted(
        &mut self,
        start: IBig,
        end: IBig,
        step: IBig,
        ty: IntType,
        at: Span,
    ) -> Run<Value> {
        let count = ((end - &start + &step - step.signum()) / &step).max(IBig::ZERO);
        let count = usize::try_from(count).unwrap_or(usize::MAX);
        self.allow_items(count, at)?;
        Ok(Value::list(
            Shape::Plain,
            (0..count).map(|index| Value::Int(&start + &step * index, ty)),
        ))
    }

    pub fn comprehension(&mut self, [item, pattern, over]: &[Expr; 3], at: Span) -> Run<Value> {
        let (list, mut values) = (self.eval(over)?, Vec::new());
        for next in self.items_of(&list, over.at)?.iter() {
            values.push(self.scoped(|machine| {
                machine.bind(pattern, next.clone(), &Type::Any, false)?;
                machine.eval(item)
            })?);
        }
        self.built(Value::list(Shape::Plain, values), at)
    }

    pub fn braces(&mut self, ty: &Expr, entries: &[Entry], at: Span) -> Run<Value> {
        let mut items = Vec::new();
        for entry in entries {
            let mut key = Key::default();
            if let Some(written) = &entry.key {
                key.name = entry
                    .name()
                    .or(written.as_name().filter(|_| self.language == Language::Go))
                    .cloned();
                key.index = self.eval(written)?.small();
                if key == Key::default() {
                    return self.fail(
                        written.at,
                        format!("the index {} is not known", self.quote(written.at)),
                    );
                }
            }
            items.push((key, self.eval(&entry.value)?));
        }
        let (value, ty) = (
            self.built(Value::Braces(Rc::new(items)), at)?,
            self.type_of(ty)?,
        );
        self.convert(value, &ty, at)
    }

    /// A value of a type that is all zeros, or with a gap all unknown.
    pub fn blank(&mut self, ty: &Type, gap: Option<Gap>, at: Span) -> Run<Value> {
        let value = match (ty, gap) {
            (Type::Array(shape, item, count), _) if count.is_some() || gap.is_none() => {
                let item = self.blank(item, gap, at)?;
                return self.repeated(
                    *shape,
                    &[item],
                    &Value::Int(count.unwrap_or(0).into(), IntType::SIZE),
                    at,
                );
            }
            (Type::Record(layout), _) => {
                let members = layout.members.iter().map(|(_, ty)| self.blank(ty, gap, at));
                Value::Record(layout.clone(), Rc::new(members.collect::<Run<_>>()?))
            }
            (_, Some(gap)) => self.unknown_of(ty, gap),
            (Type::Int(_) | Type::Float(_) | Type::Bool, _) => {
                self.convert(Value::Int(IBig::ZERO, IntType::INT), ty, at)?
            }
            (Type::Unknown(gap), _) => Value::Unknown(*gap),
            _ => self.unknown(at, "a null pointer is not supported"),
        };
        self.built(value, at)
    }

    /// Gives braces their type. What they leave out is zero.
    pub fn initialise(&mut self, entries: &[(Key, Value)], ty: &Type, at: Span) -> Run<Value> {
        let (layout, count) = match (ty, entries) {
            (Type::Array(Shape::Wrapped, item, count), [(_, Value::Braces(inner))]) => {
                let plain =
                    self.initialise(inner, &Type::Array(Shape::Plain, item.clone(), *count), at)?;
                return Ok(plain.parts().map_or(plain.clone(), |items| {
                    Value::List(Shape::Wrapped, items.clone())
                }));
            }
            (Type::Array(_, _, count), _) => (None, *count),
            (Type::Record(layout), _) => (Some(layout), Some(layout.members.len())),
            (Type::Tuple(types), _) => (None, Some(types.len())),
            (_, []) => return self.blank(ty, None, at),
            (_, [(key, only)]) if *key == Key::default() => {
                return self.convert(only.clone(), ty, at);
            }
            _ => return Ok(self.unsupported(at, &[])),
        };
        let (mut parts, mut next): (Vec<Option<Value>>, _) = (Vec::new(), 0);
        for (key, value) in entries {
            let position = match (layout, &key.name) {
                (Some(layout), Some(name)) => layout.position(name),
                (None, Some(_)) => key.index,
                _ => key.index.or(Some(next)),
            };
            let Some(position) = position.filter(|&position| position < count.unwrap_or(ITEMS))
            else {
                return self.fail(
                    at,
                    "these braces hold an item that their type has no room for",
                );
            };
            let part_type = ty.part(position as isize);
            if part_type.is_aggregate()
                && !matches!(value, Value::Braces(_))
                && value.parts().is_none()
            {
                return self.fail(at, "an inner array or record needs braces of its own");
            }
            self.spend(position.saturating_sub(parts.len()), at)?;
            parts.resize(parts.len().max(position + 1), None);
            let part = self.convert(value.clone(), &part_type, at)?;
            if let Some(layout) = layout.filter(|layout| layout.is_union && entries.len() == 1) {
                return Ok(self.union(layout, position, part, at));
            }
            (parts[position], next) = (Some(part), position + 1);
        }
        self.allow_items(count.unwrap_or(0), at)?;
        parts.resize(count.unwrap_or(parts.len()), None);
        let mut values = Vec::new();
        for (position, part) in parts.into_iter().enumerate() {
            values.push(match part {
                Some(part) => part,
                None => self.blank(&ty.part(position as isize), None, at)?,
            });
        }
        let value = match ty {
            Type::Record(layout) if layout.is_union && !entries.is_empty() => {
                self.unsupported(at, &[])
            }
            Type::Record(layout) => Value::Record(layout.clone(), Rc::new(values)),
            Type::Array(shape, ..) => Value::list(*shape, values),
            _ => Value::list(Shape::Tuple, values),
        };
        self.built(value, at)
    }

    /// A union with one member set. The others hold the same bits.
    pub fn union(&mut self, layout: &Rc<Layout>, set: usize, value: Value, at: Span) -> Value {
        let members = layout.members.iter().enumerate();
        let member = |(index, (_, ty)): (usize, &(_, Type))| {
            if index == set {
                value.clone()
            } else {
                self.same_bits(&value, ty, at)
            }
        };
        Value::Record(layout.clone(), Rc::new(members.map(member).collect()))
    }
}
