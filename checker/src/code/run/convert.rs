//! Types, and conversions between them.

use std::rc::Rc;

use dashu::base::UnsignedAbs;
use dashu::integer::IBig;

use super::machine::{Machine, Run, Stop};
use super::value::{Layout, Place, Shape, Type, Value};
use crate::code::error::Span;
use crate::code::file::Language;
use crate::code::graph::{Gap, Id, Node};
use crate::code::number::{FloatType, IntType};
use crate::code::syntax::{Entry, Expr, Kind};

impl Machine<'_> {
    pub fn type_of(&mut self, expr: &Expr) -> Run<Type> {
        let at = expr.at;
        self.nested(at, |machine| {
            Ok(match &expr.kind {
                Kind::Nothing => Type::Any,
                Kind::ArrayType(item, length) => {
                    let item = Rc::new(machine.type_of(item)?);
                    Type::Array(Shape::Plain, item, machine.eval(length)?.small())
                }
                Kind::PointerType(target) => match machine.type_of(target)? {
                    // A record's own pointers would lead round in a circle.
                    Type::Unknown(_) => Type::Pointer(Rc::new(Type::Any)),
                    target => Type::Pointer(Rc::new(target)),
                },
                Kind::Tuple(items) => Type::Tuple(
                    items
                        .iter()
                        .map(|item| machine.type_of(item))
                        .collect::<Run<_>>()?,
                ),
                Kind::RecordType(members, is_union) => {
                    let member = |entry: &Entry| {
                        Ok((
                            entry.name().cloned().unwrap_or_default(),
                            machine.type_of(&entry.value)?,
                        ))
                    };
                    Type::Record(Rc::new(Layout {
                        name: "".into(),
                        members: members.iter().map(member).collect::<Run<_>>()?,
                        is_union: *is_union,
                    }))
                }
                Kind::ReferenceType(..) => {
                    Type::Unknown(machine.gap(at, "a reference is not supported here"))
                }
                _ => match machine.eval(expr) {
                    Ok(Value::Type(ty)) => ty,
                    Ok(Value::Unknown(gap)) | Err(Stop::Fail(gap)) => Type::Unknown(gap),
                    Ok(_) => {
                        let way_out =
                            "add the file that defines it to `file`, or name its meaning in `with`";
                        Type::Unknown(machine.gap(
                            at,
                            format!("the type {} is not known; {way_out}", machine.quote(at)),
                        ))
                    }
                    Err(stop) => return Err(stop),
                },
            })
        })
    }

    /// An unknown number keeps its floating-point type.
    pub fn unknown_of(&mut self, ty: &Type, gap: Gap) -> Value {
        match ty {
            Type::Float(ty) => Value::Float(self.graph.add(Node::Undefined(gap)), *ty),
            _ => Value::Unknown(gap),
        }
    }

    /// A cast, or the conversion that an assignment makes.
    pub fn convert(&mut self, value: Value, ty: &Type, at: Span) -> Run<Value> {
        if let Some(gap) = value
            .gap()
            .filter(|_| *ty != Type::Any && *ty != Type::Void)
        {
            return Ok(self.unknown_of(ty, gap));
        }
        Ok(match (&value, ty) {
            (_, Type::Any) | (Value::Infinite(_), Type::Float(_)) => value,
            (_, Type::Void) => Value::Unit,
            (_, Type::Unknown(gap)) => Value::Unknown(*gap),
            (Value::Braces(entries), Type::Pointer(item)) => {
                let array =
                    self.initialise(entries, &Type::Array(Shape::Plain, item.clone(), None), at)?;
                Value::Pointer(Place::fixed(array).part(0))
            }
            (Value::Braces(entries), _) => return self.initialise(entries, ty, at),
            (_, Type::Bool) => Value::Bool(self.truth(&value, at)),
            (Value::Bool(_), Type::Int(_) | Type::Float(_)) => {
                let number = self.bool_to_int(value, at)?;
                return self.convert(number, ty, at);
            }
            (Value::Int(number, _), Type::Int(to)) => Value::Int(to.wrap(number.clone()), *to),
            (Value::Int(number, _), Type::Float(to)) => {
                self.float_constant(number.clone().into(), *to, at)
            }
            (Value::Float(id, from), Type::Float(to)) => self.float_to(*id, *from, *to, at),
            (Value::Float(id, _), Type::Int(to)) => self.truncated(*id, *to, at),
            (Value::Long(values), Type::Float(_) | Type::Int(_)) => {
                return self.long_to(values, ty, at);
            }
            (Value::Pointer(place), Type::Pointer(target)) => {
                let own = self.type_at(place);
                let is_open = |ty: &Type| matches!(ty, Type::Any | Type::Void);
                let fits = is_open(target)
                    || is_open(&own)
                    || own.scalar() == target.scalar()
                        && own.is_aggregate() == target.is_aggregate();
                if fits {
                    value
                } else {
                    self.unknown(at, bit_trick(&self.quote(at)))
                }
            }
            (Value::List(shape, items), Type::Array(_, item, _)) if *shape != Shape::Tuple => {
                self.spend(items.len() / 8, at)?;
                if items.iter().all(|own| own.ty() == **item) {
                    return Ok(value);
                }
                let items = items.iter().map(|own| self.convert(own.clone(), item, at));
                Value::list(*shape, items.collect::<Run<Vec<_>>>()?)
            }
            (Value::List(Shape::Tuple, items), Type::Tuple(types))
                if items.len() == types.len() =>
            {
                let items = items
                    .iter()
                    .zip(types.iter())
                    .map(|(item, ty)| self.convert(item.clone(), ty, at));
                Value::list(Shape::Tuple, items.collect::<Run<Vec<_>>>()?)
            }
            (Value::Record(own, _), Type::Record(layout)) if own.members == layout.members => value,
            (Value::Unit, Type::Tuple(types)) if types.is_empty() => value,
            _ => {
                let gap = self.gap(
                    at,
                    format!(
                        "{} cannot be converted to the type that it needs",
                        self.quote(at)
                    ),
                );
                self.unknown_of(ty, gap)
            }
        })
    }

    fn truncated(&mut self, id: Id, to: IntType, at: Span) -> Value {
        if let Some(gap) = self.graph.gap_of(id) {
            return Value::Unknown(gap);
        }
        match (
            self.graph.value_of(id).map(|value| value.trunc()),
            to.range(),
        ) {
            (Some(whole), Some((least, most))) if self.language == Language::Rust => {
                Value::Int(whole.clamp(least, most), to)
            }
            (Some(whole), _) if to.holds(&whole) => Value::Int(whole, to),
            (Some(_), _) => self.unknown(at, "this number does not fit its integer type"),
            (None, _) => self.unknown(at, steps(&self.quote(at))),
        }
    }

    /// A truth value that depends on x makes two paths. Any other value stays as it is.
    pub fn bool_to_int(&mut self, value: Value, at: Span) -> Run<Value> {
        let Value::Bool(condition) = value else {
            return Ok(value);
        };
        let ty = if self.language == Language::Python {
            IntType::Unbounded
        } else {
            IntType::INT
        };
        self.pick(
            at,
            condition,
            &Value::Int(IBig::ONE, ty),
            &Value::Int(IBig::ZERO, ty),
        )
    }

    pub fn truth(&mut self, value: &Value, at: Span) -> Id {
        match value {
            Value::Bool(condition) => *condition,
            Value::Int(number, _) => Id::from(!number.is_zero()),
            Value::Float(id, _) => {
                let zero = self.graph.constant(0);
                let is_zero = self.equal(*id, zero);
                self.graph.not(is_zero)
            }
            Value::Null => Id::from(false),
            // A nameless variable stands for what a parameter points to, and that may be null.
            Value::Pointer(place)
                if self
                    .slot_of(place)
                    .is_none_or(|index| !self.state.slots[index].name.is_empty()) =>
            {
                Id::from(true)
            }
            Value::Infinite(_) => Id::from(true),
            Value::List(Shape::Plain | Shape::Tuple, items)
                if self.language == Language::Python =>
            {
                Id::from(!items.is_empty())
            }
            _ => {
                let gap = self.unsupported(at, &[value]).gap();
                self.graph
                    .unknown_condition(gap.expect("what is unsupported is unknown"))
            }
        }
    }

    /// The same bits as another type, which only a constant has.
    pub fn same_bits(&mut self, value: &Value, ty: &Type, at: Span) -> Value {
        let converted = match (value, ty) {
            _ if value.ty() == *ty => Some(value.clone()),
            _ if value.ty().bytes().is_none() || value.ty().bytes() != ty.bytes() => None,
            (Value::Int(bits, _), Type::Int(to)) => Some(Value::Int(to.wrap(bits.clone()), *to)),
            (Value::Int(bits, _), Type::Float(to @ FloatType::Sized(precision))) => {
                let bits = IntType::Unsigned(precision.width())
                    .wrap(bits.clone())
                    .unsigned_abs();
                precision
                    .decode(&bits)
                    .map(|number| Value::Float(self.graph.constant(number), *to))
            }
            (Value::Float(id, FloatType::Sized(precision)), Type::Int(to)) => {
                let bits = self
                    .graph
                    .value_of(*id)
                    .and_then(|number| precision.encode(number));
                bits.map(|bits| Value::Int(to.wrap(bits.into()), *to))
            }
            _ => None,
        };
        converted.unwrap_or_else(|| {
            let gap = self
                .gap_in(value)
                .unwrap_or_else(|| self.gap(at, bit_trick(&self.quote(at))));
            self.unknown_of(ty, gap)
        })
    }
}

const WAYS_OUT: &str = "name a later variable as the `input` or an earlier one as the `result`, or give its value by `with`";

pub fn bit_trick(code: &str) -> String {
    format!("{code} works on the bits of a number, which no rule covers; {WAYS_OUT}")
}

pub fn steps(code: &str) -> String {
    format!("{code} rounds to an integer, which no rule covers; {WAYS_OUT}")
}
