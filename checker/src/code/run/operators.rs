//! Operators, by each language's rules for the types of their operands.

use std::cmp::Ordering;

use dashu::base::BitTest;
use dashu::integer::IBig;
use dashu::rational::RBig;

use super::floats::exactly;
use super::machine::{Machine, Run};
use super::value::{Shape, Type, Value};
use crate::code::error::Span;
use crate::code::file::Language;
use crate::code::graph::{FALSE, Id, TRUE};
use crate::code::limits::NUMBER_BITS;
use crate::code::number::{FloatType, IntType, Precision};
use crate::code::syntax::{Infix, Prefix};
use crate::statement::Operator;

/// C's integer promotion.
fn promoted(ty: IntType) -> IntType {
    if ty.width() < Some(32) {
        IntType::INT
    } else {
        ty
    }
}

fn wider(one: Precision, other: Precision) -> Option<FloatType> {
    let wider = [(one, other), (other, one)]
        .into_iter()
        .find(|(wide, narrow)| wide.holds(*narrow));
    wider.map(|(wide, _)| FloatType::Sized(wide))
}

fn orders(operator: Infix, ordering: Ordering) -> bool {
    match operator {
        Infix::Less => ordering.is_lt(),
        Infix::LessOrEqual => ordering.is_le(),
        Infix::Greater => ordering.is_gt(),
        Infix::GreaterOrEqual => ordering.is_ge(),
        Infix::Equal => ordering.is_eq(),
        _ => ordering.is_ne(),
    }
}

fn float_operator(operator: Infix) -> Option<Operator> {
    match operator {
        Infix::Add => Some(Operator::Add),
        Infix::Sub => Some(Operator::Sub),
        Infix::Mul => Some(Operator::Mul),
        Infix::Div => Some(Operator::Div),
        _ => None,
    }
}

impl Machine<'_> {
    /// The type that two numbers are brought to before an operation.
    pub fn common_type(&self, left: &Value, right: &Value) -> Option<Type> {
        use FloatType::*;
        let is_c = self.language.is_c_like();
        let converts = is_c || self.language == Language::Python;
        let number = |value: &Value| match value.ty() {
            Type::Bool if is_c => Type::Int(IntType::INT),
            ty => ty,
        };
        Some(match (number(left), number(right)) {
            (Type::Int(one), Type::Int(other)) if is_c => {
                let rank = |ty: &IntType| (ty.width(), matches!(ty, IntType::Unsigned(_)));
                Type::Int(std::cmp::max_by_key(promoted(one), promoted(other), rank))
            }
            (Type::Int(IntType::Unbounded), Type::Int(ty))
            | (Type::Int(ty), Type::Int(IntType::Unbounded)) => Type::Int(ty),
            (Type::Int(one), Type::Int(other)) if one == other => Type::Int(one),
            (Type::Int(int), Type::Float(float)) | (Type::Float(float), Type::Int(int)) => {
                match (int, float) {
                    (IntType::Unbounded, _) => Type::Float(float),
                    // NumPy widens a float that meets one of its own integers.
                    _ if self.language == Language::Python => return None,
                    _ if converts => Type::Float(float),
                    (_, Untyped) => Type::Int(int),
                    _ => return None,
                }
            }
            (Type::Float(one), Type::Float(other)) => Type::Float(match (one, other) {
                _ if one == other => one,
                (Long, _) | (_, Long) => Long,
                (Untyped | Python, ty) | (ty, Untyped | Python) => ty,
                (Sized(one), Sized(other)) => wider(one, other).filter(|_| converts)?,
            }),
            _ => return None,
        })
    }

    pub fn unary(&mut self, operator: Prefix, value: Value, at: Span) -> Run<Value> {
        let is_c = self.language.is_c_like();
        if operator == Prefix::Not
            || self.language == Language::Rust
                && matches!((operator, &value), (Prefix::Complement, Value::Bool(_)))
        {
            let condition = self.truth(&value, at);
            return Ok(Value::Bool(self.graph.not(condition)));
        }
        // On NumPy's truth values `~` is `not`, and on Python's it is not.
        if operator == Prefix::Complement && !is_c && matches!(value, Value::Bool(_)) {
            return Ok(self.unsupported(at, &[]));
        }
        Ok(match (operator, self.bool_to_int(value, at)?) {
            (Prefix::Plus | Prefix::Minus | Prefix::Complement, Value::Int(number, ty)) => {
                let ty = if is_c { promoted(ty) } else { ty };
                match operator {
                    Prefix::Plus => Value::Int(number, ty),
                    Prefix::Minus => self.int_result(-number, ty, at),
                    _ => Value::Int(ty.wrap(!number), ty),
                }
            }
            (Prefix::Plus, value @ (Value::Float(..) | Value::Long(_) | Value::Infinite(_))) => {
                value
            }
            (Prefix::Minus, Value::Float(id, ty)) => Value::Float(self.negated(id), ty),
            (Prefix::Minus, Value::Infinite(sign)) => Value::Infinite(!sign),
            (Prefix::Minus, Value::Long(values)) => {
                self.long(values.each_ref().map(|value| Some(-value)), at)
            }
            (Prefix::Minus, Value::List(Shape::NumPy, items)) => {
                let items = items
                    .iter()
                    .map(|item| self.unary(operator, item.clone(), at));
                Value::list(Shape::NumPy, items.collect::<Run<Vec<_>>>()?)
            }
            (_, value) => self.unsupported(at, &[&value]),
        })
    }

    pub fn infix(&mut self, operator: Infix, left: Value, right: Value, at: Span) -> Run<Value> {
        if let Some(value) = self.on_other_than_numbers(operator, &left, &right, at)? {
            return Ok(value);
        }
        let (left, right) = (self.bool_to_int(left, at)?, self.bool_to_int(right, at)?);
        if let (Value::Int(number, ty), Value::Int(count, _), true) =
            (&left, &right, operator.shifts())
        {
            return Ok(self.shifted(operator, number, *ty, count, at));
        }
        let ty = match self.common_type(&left, &right) {
            Some(Type::Int(_)) if self.language == Language::Python && operator == Infix::Div => {
                let quotient = [&left, &right].map(|value| match value {
                    Value::Int(number, _) => self.graph.constant(number.clone()),
                    _ => unreachable!("the common type is an integer's"),
                });
                return Ok(self.arithmetic(
                    Operator::Div,
                    quotient[0],
                    quotient[1],
                    FloatType::Python,
                    at,
                ));
            }
            Some(ty) => ty,
            None => return Ok(self.unsupported(at, &[&left, &right])),
        };
        // Python compares an integer with a float exactly, without converting it.
        let constant = |value: &Value| match value {
            Value::Int(number, _) => Some(RBig::from(number.clone())),
            Value::Float(id, FloatType::Python) => self.graph.value_of(*id).cloned(),
            _ => None,
        };
        if self.language == Language::Python
            && operator.compares()
            && let Some((one, other)) = constant(&left).zip(constant(&right))
        {
            return Ok(Value::truth(orders(operator, one.cmp(&other))));
        }
        let is_fraction = |value: &Value| matches!(value, Value::Float(id, _) if !self.graph.value_of(*id).is_some_and(RBig::is_int));
        if matches!(ty, Type::Int(_)) && (is_fraction(&left) || is_fraction(&right)) {
            return Ok(self.unsupported(at, &[]));
        }
        match (self.convert(left, &ty, at)?, self.convert(right, &ty, at)?) {
            (Value::Int(left, ty), Value::Int(right, _)) => {
                self.on_ints(operator, left, right, ty, at)
            }
            (Value::Long(left), Value::Long(right)) => Ok(match float_operator(operator) {
                Some(operator) => self.long(
                    [0, 1, 2].map(|index| exactly(operator, &left[index], &right[index])),
                    at,
                ),
                None => self.unsupported(at, &[]),
            }),
            (left, right) => {
                let (left, right) = (self.exact_long(left, at)?, self.exact_long(right, at)?);
                match (&left, &right, ty) {
                    (Value::Float(one, _), Value::Float(other, _), Type::Float(ty)) => {
                        self.on_floats(operator, *one, *other, ty, at)
                    }
                    _ => Ok(self.unsupported(at, &[&left, &right])),
                }
            }
        }
    }

    /// A `long double` constant that meets x must be the same on every platform.
    pub fn exact_long(&mut self, value: Value, at: Span) -> Run<Value> {
        match &value {
            Value::Long(values) => {
                self.long_to(values, &Type::Float(FloatType::Sized(Precision::QUAD)), at)
            }
            _ => Ok(value),
        }
    }

    fn on_floats(
        &mut self,
        operator: Infix,
        left: Id,
        right: Id,
        ty: FloatType,
        at: Span,
    ) -> Run<Value> {
        if operator.compares() {
            return Ok(Value::Bool(self.compare(operator, left, right)));
        }
        let is_constant = [left, right]
            .iter()
            .all(|&id| self.graph.value_of(id).is_some());
        let is_narrow = ty
            .precision()
            .is_some_and(|precision| !precision.holds(Precision::SINGLE));
        if is_narrow && self.language.is_c_like() && (is_constant || !self.real) {
            return Ok(self.undefined(ty, at, "a compiler may compute 16-bit floats in a wider format, so their rounding is not defined"));
        }
        Ok(match (float_operator(operator), operator) {
            (Some(operator), _) => self.arithmetic(operator, left, right, ty, at),
            (None, Infix::Pow) => self.power(left, right, ty, at),
            _ => {
                let operands = [left, right].map(|id| Value::Float(id, ty));
                self.unsupported(at, &operands.each_ref())
            }
        })
    }

    pub fn compare(&mut self, operator: Infix, left: Id, right: Id) -> Id {
        match operator {
            Infix::Less => self.graph.less(left, right, true),
            Infix::LessOrEqual => self.graph.less(left, right, false),
            Infix::Greater => self.graph.less(right, left, true),
            Infix::GreaterOrEqual => self.graph.less(right, left, false),
            Infix::Equal => self.equal(left, right),
            _ => {
                let equal = self.equal(left, right);
                self.graph.not(equal)
            }
        }
    }

    fn on_ints(
        &mut self,
        operator: Infix,
        left: IBig,
        right: IBig,
        ty: IntType,
        at: Span,
    ) -> Run<Value> {
        self.spend((left.bit_len() + right.bit_len()) / 256, at)?;
        let floors = self.language == Language::Python;
        let exact = match operator {
            _ if operator.compares() => {
                return Ok(Value::truth(orders(operator, left.cmp(&right))));
            }
            Infix::Div | Infix::FloorDiv | Infix::Rem if right.is_zero() => {
                return Ok(self.unknown(at, "this divides by zero"));
            }
            Infix::Div | Infix::FloorDiv | Infix::Rem => {
                let fraction = RBig::from(left.clone()) / RBig::from(right.clone());
                let quotient = if floors {
                    fraction.floor()
                } else {
                    fraction.trunc()
                };
                if operator == Infix::Rem {
                    left - quotient * right
                } else {
                    quotient
                }
            }
            Infix::Pow if right < IBig::ZERO => {
                let (base, exponent) = (self.graph.constant(left), self.graph.constant(right));
                return Ok(self.power(base, exponent, FloatType::Python, at));
            }
            Infix::Pow => match usize::try_from(right) {
                Ok(exponent)
                    if left.bit_len().max(1).saturating_mul(exponent) <= 2 * NUMBER_BITS =>
                {
                    left.pow(exponent)
                }
                _ => return Ok(self.unknown(at, "this integer is too large")),
            },
            Infix::Add => left + right,
            Infix::Sub => left - right,
            Infix::Mul => left * right,
            Infix::BitAnd => left & right,
            Infix::BitAndNot => left & !right,
            Infix::BitOr => left | right,
            Infix::BitXor => left ^ right,
            _ => return Ok(self.unsupported(at, &[])),
        };
        Ok(self.int_result(exact, ty, at))
    }

    /// Go's integers wrap round, and C's unsigned ones. Any other overflow has no defined value.
    pub fn int_result(&mut self, exact: IBig, ty: IntType, at: Span) -> Value {
        let wraps = self.language == Language::Go
            || self.language.is_c_like() && matches!(ty, IntType::Unsigned(_));
        match exact.bit_len() <= NUMBER_BITS && (wraps || ty.holds(&exact)) {
            true => Value::Int(ty.wrap(exact), ty),
            false => self.unknown(at, format!("{} overflows its integer type", self.quote(at))),
        }
    }

    fn shifted(
        &mut self,
        operator: Infix,
        number: &IBig,
        ty: IntType,
        count: &IBig,
        at: Span,
    ) -> Value {
        let ty = if self.language.is_c_like() {
            promoted(ty)
        } else {
            ty
        };
        let most = ty
            .width()
            .filter(|_| self.language != Language::Go)
            .unwrap_or(NUMBER_BITS);
        match usize::try_from(count).ok().filter(|&count| count < most) {
            Some(count) if operator == Infix::ShiftRight => Value::Int(number >> count, ty),
            Some(count) => self.int_result(ty.wrap(number << count), ty, at),
            None => self.unknown(
                at,
                format!("{} shifts by more than its type allows", self.quote(at)),
            ),
        }
    }

    /// None if the operands are left to the rules for numbers.
    fn on_other_than_numbers(
        &mut self,
        operator: Infix,
        left: &Value,
        right: &Value,
        at: Span,
    ) -> Run<Option<Value>> {
        use Value::*;
        let is_python = self.language == Language::Python;
        let is_equality = matches!(operator, Infix::Equal | Infix::NotEqual);
        let same = |same: bool| Value::truth(same == (operator == Infix::Equal));
        Ok(Some(match (left, right) {
            _ if left.gap().is_some() || right.gap().is_some() => {
                // Where the known operand settles the type, the unknown result keeps it.
                let settles = |value: &&Value| match value {
                    Float(_, FloatType::Sized(precision)) => {
                        !is_python
                            && (!self.language.is_c_like() || *precision == Precision::DOUBLE)
                    }
                    _ => false,
                };
                let known = [left, right]
                    .into_iter()
                    .find(settles)
                    .filter(|_| float_operator(operator).is_some());
                let gap = self
                    .unsupported(at, &[left, right])
                    .gap()
                    .expect("what is unsupported is unknown");
                known.map_or(Unknown(gap), |known| self.unknown_of(&known.ty(), gap))
            }
            (Bool(one), Bool(other)) if !self.language.is_c_like() || is_equality => {
                let opposite = self.graph.not(*other);
                let (then, otherwise) = match operator {
                    Infix::BitAnd => (*other, FALSE),
                    Infix::BitOr => (TRUE, *other),
                    Infix::BitXor | Infix::NotEqual => (opposite, *other),
                    Infix::Equal => (*other, opposite),
                    // NumPy adds truth values as `or`.
                    Infix::Add if self.items.uses("numpy") || self.items.uses("torch") => {
                        return Ok(Some(self.unsupported(at, &[])));
                    }
                    _ => return Ok(None),
                };
                Bool(self.graph.choose(*one, then, otherwise))
            }
            (Null, pointer @ Pointer(_)) | (pointer @ Pointer(_), Null) if is_equality => {
                let is_set = self.truth(pointer, at);
                Bool(if operator == Infix::Equal {
                    self.graph.not(is_set)
                } else {
                    is_set
                })
            }
            (Null, _) | (_, Null) if is_equality && is_python => same(left == right),
            (Type(one), Type(other)) if is_equality => same(one == other),
            (Text(one), Text(other))
                if is_equality && is_python && !format!("{one}{other}").contains(['\\', '{']) =>
            {
                same(one == other)
            }
            (Float(id, _), Infinite(negative)) | (Infinite(negative), Float(id, _))
                if operator.compares() =>
            {
                let left_is_less = matches!(left, Float(..)) != *negative;
                let holds = orders(
                    operator,
                    if left_is_less {
                        Ordering::Less
                    } else {
                        Ordering::Greater
                    },
                );
                let finite = self.is_number(*id);
                Bool(self.graph.choose(finite, Id::from(holds), Id::from(!holds)))
            }
            (Pointer(place), Int(..))
                if matches!(operator, Infix::Add | Infix::Sub) && self.language.is_c_like() =>
            {
                let by = right.small::<i32>().map(|by| {
                    if operator == Infix::Sub {
                        -(by as isize)
                    } else {
                        by as isize
                    }
                });
                by.and_then(|by| self.moved(place, by))
                    .map_or_else(|| self.unsupported(at, &[]), Pointer)
            }
            (Pointer(one), Pointer(other)) if operator.compares() && self.language.is_c_like() => {
                match (one.path.split_last(), other.path.split_last()) {
                    (Some((first, array)), Some((second, same)))
                        if one.root == other.root && array == same =>
                    {
                        Value::truth(orders(operator, first.cmp(second)))
                    }
                    _ => self.unsupported(at, &[]),
                }
            }
            (List(Shape::NumPy, _), _) | (_, List(Shape::NumPy, _)) => {
                self.item_by_item(operator, left, right, at)?
            }
            (List(shape, one), List(_, other)) if is_python && operator == Infix::Add => self
                .built(
                    Value::list(*shape, one.iter().chain(other.iter()).cloned()),
                    at,
                )?,
            (List(shape, items), count @ Int(..)) | (count @ Int(..), List(shape, items))
                if is_python && operator == Infix::Mul =>
            {
                self.repeated(*shape, items, count, at)?
            }
            _ => return Ok(None),
        }))
    }

    fn item_by_item(
        &mut self,
        operator: Infix,
        left: &Value,
        right: &Value,
        at: Span,
    ) -> Run<Value> {
        let lengths: Vec<usize> = [left, right]
            .iter()
            .filter_map(|side| side.parts())
            .map(|items| items.len())
            .collect();
        let is_flat = |side: &Value| match side {
            Value::List(Shape::NumPy, items) => {
                items.len() == lengths[0] && items.iter().all(|item| item.parts().is_none())
            }
            _ => side.parts().is_none(),
        };
        if !is_flat(left) || !is_flat(right) {
            return Ok(self.unsupported(at, &[]));
        }
        self.allow_items(lengths[0], at)?;
        let item =
            |side: &Value, index: usize| side.parts().map_or(side, |items| &items[index]).clone();
        let items = (0..lengths[0])
            .map(|index| self.infix(operator, item(left, index), item(right, index), at));
        Ok(Value::list(Shape::NumPy, items.collect::<Run<Vec<_>>>()?))
    }
}
