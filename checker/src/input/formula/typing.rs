//! Arithmetic on typed values: constants are folded step by step in their types.
//!
//! A rounding is put off until the constant is used, and left out if it changes nothing. So
//! `double c = 1.0/3.0` is stated as `double(1.0/3.0)`, and `0.5` stays `0.5`.

use dashu::base::BitTest;
use dashu::integer::IBig;
use dashu::rational::RBig;

use super::dialect::Dialect;
use super::number::Width;
use super::signs::Signs;
use super::value::{Scalar, Type, Value};
use crate::input::graph::{Graph, Node};
use crate::input::span::{Parsed, Span};
use crate::statement::{Format, Function, Operator};

const UNKNOWN_TYPE: &str = "the value of this constant depends on a floating-point type that the \
                            text does not show; give it a suffix or a declaration, or write the \
                            compiled number in hexadecimal";

const EXCLUSIVE_OR: &str = "`^` is exclusive or in C, Rust and Python, and this text is code; \
                                if a power is meant, write it with `pow`";

pub struct Typing<'g> {
    pub graph: &'g mut Graph,
    pub dialect: Dialect,
}

impl Typing<'_> {
    pub fn is_constant(&self, scalar: Scalar) -> bool {
        self.graph.variable_in(scalar.node).is_none()
    }

    /// A whole expression, in which C would have taken `^` last.
    pub fn enclosed(&self, scalar: Scalar) -> Parsed<Scalar> {
        scalar
            .caret
            .map_or(Ok(scalar), |caret| caret.fail(EXCLUSIVE_OR))
    }

    /// The value as the program holds it.
    pub fn settled(&mut self, scalar: Scalar) -> Parsed<Scalar> {
        self.enclosed(scalar)?;
        let node = match scalar.ty {
            _ if !scalar.unrounded => scalar.node,
            Type::Float(format) => self.graph.rounded_if_changed(format, scalar.node),
            _ if self.graph.fits(Function::Single, scalar.node) => scalar.node,
            _ => return scalar.span.fail(UNKNOWN_TYPE),
        };
        Ok(Scalar::new(node, scalar.ty, scalar.span))
    }

    /// Settles an expression, or each item of a list that no declaration gives a type.
    pub fn settled_value(&mut self, value: &Value) -> Parsed<Value> {
        // `{1.0f, 0.1}` is most likely the inside of an array of floats.
        let may_be_floats = self.dialect.shows(Signs::C)
            && value.scalars().iter().any(|item| item.ty == Type::SINGLE);
        // The items of Rust's array have one type.
        let mut types = value.scalars().iter().map(|item| item.ty);
        let shared = types.find(|ty| matches!(ty, Type::Float(_)));
        let shared = shared.filter(|_| self.dialect.shows(Signs::RUST) && !may_be_floats);
        value.map(|item| match item.ty {
            Type::Unknown => self.settled(Scalar {
                ty: shared.unwrap_or(item.ty),
                ..item
            }),
            Type::DOUBLE if may_be_floats && item.unrounded => self.settled(Scalar {
                ty: Type::Unknown,
                ..item
            }),
            _ => self.settled(item),
        })
    }

    /// The constant that a conversion to `format` starts from. Its own rounding is left out where
    /// the result is the same without.
    pub fn before_conversion(&mut self, scalar: Scalar, format: Function) -> Parsed<Node> {
        if !scalar.unrounded || scalar.ty == Type::Float(format) {
            return Ok(self.enclosed(scalar)?.node);
        }
        let is_direct = match (scalar.ty, format) {
            (Type::SINGLE, _) => false,
            (_, Function::Single) => !self.graph.suffers_double_rounding(scalar.node),
            _ => !self.dialect.shows(Signs::C | Signs::JULIA | Signs::FORTRAN),
        };
        match is_direct {
            true => Ok(scalar.node),
            false => self.settled(scalar).map(|settled| settled.node),
        }
    }

    /// `(float)c`, `c as f32` or `Float32(c)`.
    pub fn cast(&mut self, scalar: Scalar, format: Function) -> Parsed<Scalar> {
        let node = match self.is_constant(scalar) {
            true => {
                let source = self.before_conversion(scalar, format)?;
                self.graph.call(format, source)
            }
            false => self.graph.converted(format_of(format), scalar.node),
        };
        Ok(Scalar::new(node, Type::Float(format), scalar.span))
    }

    pub fn negated(&mut self, scalar: Scalar, span: Span) -> Parsed<Scalar> {
        let node = self.graph.negated(scalar.node);
        self.checked_integer(Scalar {
            node,
            span,
            ..scalar
        })
    }

    /// `sign` is the operator as written.
    pub fn binary(
        &mut self,
        operator: Operator,
        sign: (&str, Span),
        operands: [Scalar; 2],
    ) -> Parsed<Scalar> {
        let span = operands[0].span.to(operands[1].span);
        let is_whole = |scalar: &Scalar| scalar.ty.is_integer() || scalar.caret.is_some();
        let is_caret = sign.0 == "^" && self.dialect.has_exclusive_or();
        if is_caret && self.dialect.shows(Signs::DECLARATION) {
            return sign.1.fail(EXCLUSIVE_OR);
        }
        let caret = operands[0].caret.or(operands[1].caret);
        let caret = caret.or(is_caret.then_some(sign.1));
        let caret = caret.filter(|_| operands.iter().all(is_whole));
        let operands = operands.map(|operand| Scalar {
            caret: None,
            ..operand
        });
        if let [Type::Integer(left), Type::Integer(right)] = operands.map(|operand| operand.ty)
            && !is_caret
        {
            let result = self.of_integers(operator, left.joined(right), operands, span)?;
            return Ok(Scalar { caret, ..result });
        }
        let ty = if is_caret {
            Type::Real
        } else {
            self.common_type(&operands)
        };
        let [left, right] = operands;
        let (left, right) = (self.operand(left, ty)?, self.operand(right, ty)?);
        let node = match operator {
            Operator::Pow if self.graph.is_euler(left) => self.graph.call(Function::Exp, right),
            _ => self.graph.binary(operator, left, right),
        };
        let result = match operator {
            // Julia multiplies, and rounds each product.
            Operator::Pow if self.dialect.shows(Signs::JULIA | Signs::FORTRAN) => {
                self.of_many_steps(node, ty, span)?
            }
            _ => self.of_one_step(node, ty, span),
        };
        Ok(Scalar { caret, ..result })
    }

    /// The result of one operation that rounds to nearest.
    pub fn of_one_step(&mut self, node: Node, ty: Type, span: Span) -> Scalar {
        self.graph.place(node, span);
        match self.graph.variable_in(node) {
            None => Scalar::unrounded(node, ty, span),
            // Only Rust's types are known without that of the variable.
            Some(_) if self.dialect.shows(Signs::RUST) => Scalar::new(node, ty, span),
            Some(_) => Scalar::new(node, Type::Real, span),
        }
    }

    /// The result of a library's function whose steps are not known.
    pub fn of_many_steps(&mut self, node: Node, ty: Type, span: Span) -> Parsed<Scalar> {
        let result = self.of_one_step(node, ty, span);
        let format = match ty {
            Type::Float(format) => format,
            _ => Function::Single,
        };
        match result.unrounded && !self.graph.fits(format, node) {
            true => span.fail(
                "how this constant is rounded depends on the library; write the compiled number",
            ),
            false => Ok(result),
        }
    }

    /// The type in which an operation on these is done.
    pub fn common_type(&self, operands: &[Scalar]) -> Type {
        if !self.dialect.is_typed() {
            return Type::Real;
        }
        let has = |ty| operands.iter().any(|operand| operand.ty == ty);
        let is_exact = |operand: &Scalar| operand.ty == Type::Real && self.is_constant(*operand);
        // In C an unknown type may be the wider one; elsewhere it takes on the other's.
        let stays_unknown = has(Type::Unknown) && self.dialect.shows(Signs::C);
        match () {
            _ if operands.iter().any(is_exact) => Type::Real,
            _ if has(Type::Real) && !self.dialect.shows(Signs::RUST) => Type::Real,
            _ if stays_unknown => Type::Unknown,
            _ if has(Type::DOUBLE) => Type::DOUBLE,
            _ if has(Type::SINGLE) => Type::SINGLE,
            _ if has(Type::Unknown) => Type::Unknown,
            _ => Type::Real,
        }
    }

    /// The sides of a comparison or the arms of a choice, and their type.
    pub fn in_common_type(&mut self, both: [Scalar; 2]) -> Parsed<([Node; 2], Type)> {
        let ty = match both.map(|scalar| scalar.ty) {
            [Type::Integer(left), Type::Integer(right)] => {
                for scalar in both {
                    let ty = Type::Integer(left.joined(right));
                    self.checked_integer(Scalar {
                        ty,
                        ..self.enclosed(scalar)?
                    })?;
                }
                return Ok((
                    both.map(|scalar| scalar.node),
                    Type::Integer(left.joined(right)),
                ));
            }
            _ => self.common_type(&both),
        };
        Ok(([self.operand(both[0], ty)?, self.operand(both[1], ty)?], ty))
    }

    /// The value that enters an operation in the type `ty`.
    pub fn operand(&mut self, scalar: Scalar, ty: Type) -> Parsed<Node> {
        let as_type = |ty| Scalar {
            ty,
            unrounded: true,
            ..scalar
        };
        let converted = match (scalar.ty, ty) {
            _ if !self.is_constant(scalar) => scalar,
            (Type::Integer(_), Type::Float(_) | Type::Unknown) => as_type(ty),
            // Beside the variable, whose type is not known.
            (Type::Integer(_), _) => match self.dialect.bare_type() {
                Type::Real => scalar,
                _ if self.dialect.shows(Signs::BINARY32) => as_type(Type::Unknown),
                _ => as_type(Type::DOUBLE),
            },
            (Type::Unknown | Type::DOUBLE, Type::Float(format)) if scalar.ty != ty => Scalar {
                node: self.before_conversion(scalar, format)?,
                ..as_type(ty)
            },
            _ => scalar,
        };
        self.settled(converted).map(|settled| settled.node)
    }

    fn of_integers(
        &mut self,
        operator: Operator,
        width: Width,
        [left, right]: [Scalar; 2],
        span: Span,
    ) -> Parsed<Scalar> {
        let node = self.graph.binary(operator, left.node, right.node);
        let integer = Scalar::new(node, Type::Integer(width), span);
        if !matches!(operator, Operator::Div | Operator::Pow) {
            return self.checked_integer(integer);
        }
        let is_whole = self.dialect.is_code() && self.graph.exact(node).is_some_and(RBig::is_int);
        match operator {
            Operator::Div if self.dialect.divides_integers() && !is_whole => span.fail(
                "this quotient is ambiguous: the text is code in which integers divide to an \
                 integer; write that integer, or a point in one of the numbers if the code has one",
            ),
            _ if self.dialect.shows(Signs::FORTRAN) && !is_whole => {
                span.fail("this power of integers is an integer in Fortran; write its value")
            }
            Operator::Div if self.dialect.divides_integers() => self.checked_integer(integer),
            Operator::Pow if is_whole => self.checked_integer(integer),
            _ if self.dialect.bare_type() == Type::Real => Ok(Scalar::new(node, Type::Real, span)),
            _ => Ok(Scalar::unrounded(node, self.dialect.bare_type(), span)),
        }
    }

    /// `1 << 14`.
    pub fn shifted(&mut self, [left, count]: [Scalar; 2]) -> Parsed<Scalar> {
        let span = left.span.to(count.span);
        let is_natural = self
            .graph
            .exact(count.node)
            .is_some_and(|n| *n >= RBig::ZERO);
        if !(left.ty.is_integer() && count.ty.is_integer() && is_natural) {
            return span.fail("only an integer constant can be shifted, by a whole number of bits");
        }
        let two = self.graph.integer(2);
        let mut node = self.graph.binary(Operator::Pow, two, count.node);
        if self.graph.exact(left.node) != Some(&RBig::ONE) {
            node = self.graph.binary(Operator::Mul, left.node, node);
        }
        self.checked_integer(Scalar { node, span, ..left })
    }

    /// Refuses an integer that would wrap around.
    fn checked_integer(&mut self, scalar: Scalar) -> Parsed<Scalar> {
        let Type::Integer(Width { long, unsigned }) = scalar.ty else {
            return Ok(scalar);
        };
        // A choice between integers, which were checked themselves.
        if !unsigned && self.graph.is_branch(self.graph.without_sign(scalar.node)) {
            return Ok(scalar);
        }
        let bits = match () {
            _ if self.dialect.divides_integers() && !long => 31 + usize::from(unsigned),
            _ if self.dialect.divides_integers() => 63 + usize::from(unsigned),
            _ if self.dialect.shows(Signs::JULIA) => 63,
            _ => return Ok(scalar),
        };
        let fits = |value: &RBig| {
            let whole = value.numerator();
            whole.bit_len() <= bits && !(unsigned && *whole < IBig::ZERO)
        };
        match self.graph.exact(scalar.node).is_some_and(fits) {
            true => Ok(scalar),
            false => scalar
                .span
                .fail("this integer does not fit its type in the code; write the compiled number"),
        }
    }
}

pub fn format_of(rounding: Function) -> Format {
    match rounding {
        Function::Single => Format::Binary32,
        _ => Format::Binary64,
    }
}
