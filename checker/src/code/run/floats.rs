//! Floating-point operations: folded if their operands are constants, and else nodes of the graph.

use std::rc::Rc;

use dashu::base::Abs;
use dashu::rational::RBig;

use super::machine::{Machine, Run};
use super::value::{LONG_DOUBLES, Type, Value};
use crate::code::error::Span;
use crate::code::graph::{FALSE, Id, Node, TRUE};
use crate::code::limits::NUMBER_BITS;
use crate::code::number::{FloatType, Precision, bits_of};
use crate::statement::{Function, Operator};

const LONG_DOUBLE: &str = "the format of `long double` depends on the platform; name it in `with`, \
                           as in `LDBL_MANT_DIG = \"64\"`";

impl Machine<'_> {
    fn settled(&self, ty: FloatType) -> FloatType {
        match (ty, self.long_double) {
            (FloatType::Long, Some(precision)) => FloatType::Sized(precision),
            _ => ty,
        }
    }

    pub fn undefined(&mut self, ty: FloatType, at: Span, cause: impl Into<String>) -> Value {
        let gap = self.gap(at, cause);
        Value::Float(self.graph.add(Node::Undefined(gap)), ty)
    }

    /// Rounds an exact number to a type.
    pub fn float_constant(&mut self, exact: RBig, ty: FloatType, at: Span) -> Value {
        let ty = self.settled(ty);
        self.steps += bits_of(&exact).pow(2) >> 18;
        if ty == FloatType::Long {
            return self.long([0; 3].map(|_| Some(exact.clone())), at);
        }
        let rounded = match ty.precision() {
            Some(precision) => precision.round(&exact),
            None => Some(exact).filter(|exact| bits_of(exact) <= 2 * NUMBER_BITS),
        };
        match rounded {
            Some(rounded) => Value::Float(self.graph.constant(rounded), ty),
            None => self.undefined(
                ty,
                at,
                format!("{} is too large for its type", self.quote(at)),
            ),
        }
    }

    /// A `long double` from its exact value on each platform.
    pub fn long(&mut self, exact: [Option<RBig>; 3], at: Span) -> Value {
        let rounded = exact
            .iter()
            .zip(LONG_DOUBLES)
            .map(|(exact, precision)| precision.round(exact.as_ref()?));
        match rounded
            .collect::<Option<Vec<RBig>>>()
            .and_then(|all| all.try_into().ok())
        {
            Some(all) => Value::Long(Rc::new(all)),
            None => self.undefined(FloatType::Long, at, LONG_DOUBLE),
        }
    }

    /// A `long double` constant can be used if every platform makes the same of it.
    pub fn long_to(&mut self, values: &Rc<[RBig; 3]>, ty: &Type, at: Span) -> Run<Value> {
        if *ty == Type::Float(FloatType::Long) {
            return Ok(Value::Long(values.clone()));
        }
        let mut converted = Vec::new();
        for value in values.iter() {
            let exact = Value::Float(self.graph.constant(value.clone()), FloatType::Untyped);
            converted.push(self.convert(exact, ty, at)?);
        }
        converted.dedup();
        let gap = self.gap(at, LONG_DOUBLE);
        Ok(converted
            .pop()
            .filter(|_| converted.is_empty())
            .unwrap_or_else(|| self.unknown_of(ty, gap)))
    }

    pub fn float_to(&mut self, id: Id, from: FloatType, to: FloatType, at: Span) -> Value {
        let to = self.settled(to);
        let widest = to.precision().unwrap_or(Precision::DOUBLE);
        match self.graph.value_of(id) {
            Some(value) => self.float_constant(value.clone(), to, at),
            None if from.precision().is_some_and(|from| widest.holds(from)) => Value::Float(id, to),
            None => self.rounded(id, to, at),
        }
    }

    /// The result of an operation on something that depends on x.
    pub fn rounded(&mut self, exact: Id, ty: FloatType, at: Span) -> Value {
        match ty.precision() {
            _ if self.real || self.graph.gap_of(exact).is_some() => Value::Float(exact, ty),
            Some(precision) if Precision::DOUBLE.holds(precision) => Value::Float(self.graph.add(Node::Round(precision, exact)), ty),
            _ => self.undefined(ty, at, "round-off is proved only in formats up to binary64; `arithmetic = \"real\"` leaves it out"),
        }
    }

    /// `+`, `-`, `*` or `/` on two numbers of one type.
    pub fn arithmetic(
        &mut self,
        operator: Operator,
        left: Id,
        right: Id,
        ty: FloatType,
        at: Span,
    ) -> Value {
        match (self.graph.value_of(left), self.graph.value_of(right)) {
            (_, Some(zero)) if zero.is_zero() && operator == Operator::Div => {
                self.undefined(ty, at, "this divides by zero")
            }
            (Some(left), Some(right)) => {
                let exact = exactly(operator, left, right).unwrap_or_default();
                self.float_constant(exact, ty, at)
            }
            _ => {
                let exact = self.graph.add(Node::Binary(operator, left, right));
                self.rounded(exact, ty, at)
            }
        }
    }

    pub fn fused(&mut self, [a, b, c]: [Id; 3], ty: FloatType, at: Span) -> Value {
        if let [Some(a), Some(b), Some(c)] = [a, b, c].map(|id| self.graph.value_of(id)) {
            return self.float_constant(a * b + c, ty, at);
        }
        let product = self.graph.add(Node::Binary(Operator::Mul, a, b));
        let exact = self.graph.add(Node::Binary(Operator::Add, product, c));
        self.rounded(exact, ty, at)
    }

    pub fn square_root(&mut self, id: Id, ty: FloatType, at: Span) -> Value {
        let Some(value) = self.graph.value_of(id) else {
            let exact = self.graph.add(Node::Call(Function::Sqrt, id));
            return self.rounded(exact, ty, at);
        };
        match ty
            .precision()
            .and_then(|precision| precision.square_root(value))
        {
            Some(root) => Value::Float(self.graph.constant(root), ty),
            None => self.undefined(ty, at, "this is the square root of a negative number"),
        }
    }

    pub fn negated(&mut self, id: Id) -> Id {
        match self.graph.node(id) {
            Node::Constant(value) => self.graph.constant(-value),
            _ => self.graph.add(Node::Neg(id)),
        }
    }

    pub fn magnitude(&mut self, id: Id) -> Id {
        match self.graph.node(id) {
            Node::Constant(value) => self.graph.constant(value.clone().abs()),
            _ => self.graph.add(Node::Call(Function::Abs, id)),
        }
    }

    pub fn equal(&mut self, left: Id, right: Id) -> Id {
        if left == right {
            return self.is_number(left);
        }
        let (at_most, at_least) = (
            self.graph.less(left, right, false),
            self.graph.less(right, left, false),
        );
        self.graph.choose(at_most, at_least, FALSE)
    }

    /// The condition that a value is finite. It holds wherever the value is defined, so all that
    /// it does is to demand that: an overflow or a NaN must not slip through a test for one.
    pub fn is_number(&mut self, id: Id) -> Id {
        match *self.graph.node(id) {
            Node::X | Node::Constant(_) => TRUE,
            Node::Neg(inner) | Node::Call(Function::Abs, inner) => self.is_number(inner),
            _ => {
                let (minus_one, size) = (self.graph.constant(-1), self.magnitude(id));
                self.graph.less(minus_one, size, true)
            }
        }
    }
}

/// None for a division by zero.
pub fn exactly(operator: Operator, left: &RBig, right: &RBig) -> Option<RBig> {
    match operator {
        Operator::Add => Some(left + right),
        Operator::Sub => Some(left - right),
        Operator::Mul => Some(left * right),
        Operator::Div => (!right.is_zero()).then(|| left / right),
        Operator::Pow => None,
    }
}
