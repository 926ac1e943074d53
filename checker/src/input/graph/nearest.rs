//! Constants as the numbers of a floating-point format.

use dashu::base::{BitTest, UnsignedAbs};
use dashu::integer::IBig;
use dashu::rational::RBig;

use super::fractions;
use super::store::{Graph, Node, Shape};
use crate::input::limits::FILE_SYMBOLS;
use crate::input::span::{Parsed, Span};
use crate::numeric::Interval;
use crate::numeric::rational::dyadic;
use crate::statement::{Expr, Format, Function, Literal, Problem, Unit};
use crate::taylor::ErrorFunction;

/// The precisions at which a constant that is no small fraction is enclosed.
const PRECISIONS: [u32; 3] = [128, 512, 2_048];

impl Graph {
    /// The number of the format that is nearest to a constant, as a literal. A literal that is
    /// such a number keeps its spelling.
    pub fn nearest(&mut self, format: Format, node: Node, span: Span) -> Parsed<Node> {
        let value = self.nearest_value(format, node, span)?;
        let is_literal = self.as_literal(self.without_sign(node)).is_some();
        match is_literal && self.exact(node) == Some(&value) {
            true => Ok(node),
            false => Ok(self.hexadecimal(&value)),
        }
    }

    /// A constant rounded to a format: `double(c)`, `single(c)`, or else the number itself.
    pub fn rounded_constant(&mut self, format: Format, node: Node, span: Span) -> Parsed<Node> {
        match format {
            Format::Binary64 => Ok(self.call(Function::Double, node)),
            Format::Binary32 => Ok(self.call(Function::Single, node)),
            _ => self.nearest(format, node, span),
        }
    }

    /// A constant as an operand in this arithmetic. One that has a type must stay as it is.
    pub fn held_by(&mut self, format: Format, node: Node, span: Span) -> Parsed<Node> {
        let own_format = match self.entry(self.without_sign(node)).shape {
            Shape::Call(Function::Double, _) => Format::Binary64,
            Shape::Call(Function::Single, _) => Format::Binary32,
            _ => return self.nearest(format, node, span),
        };
        match self.nearest_value(format, node, span)? {
            value if value == self.nearest_value(own_format, node, span)? => {
                Ok(self.hexadecimal(&value))
            }
            _ => span.fail(format!(
                "a constant here has the type {}, and the arithmetic {} cannot hold it",
                own_format.name(),
                format.name()
            )),
        }
    }

    /// The number of the format next to a constant that is one, above or below it.
    pub fn neighbour(&mut self, format: Format, node: Node, upward: bool) -> Option<Node> {
        let value = self.exact(node)?.clone();
        if fractions::nearest(&value, format)? != value {
            return None;
        }
        // Below a power of two the gap is half an ulp.
        let direction = if upward { IBig::ONE } else { IBig::NEG_ONE };
        let least = fractions::ulp_exponent(&value, format) - 1;
        let mut steps = (least..=least + 1).map(|size| &value + dyadic(direction.clone(), size));
        let next = steps.find(|next| fractions::nearest(next, format).as_ref() == Some(next))?;
        Some(self.hexadecimal(&next))
    }

    pub(super) fn nearest_value(&mut self, format: Format, node: Node, span: Span) -> Parsed<RBig> {
        let nearest = |value: &RBig| {
            let overflow = || span.mistake(format!("this constant overflows {}", format.name()));
            fractions::nearest(value, format).ok_or_else(overflow)
        };
        if let Some(value) = self.exact(node) {
            return nearest(value);
        }
        let approximation = self.export(node, true, span)?;
        let nodes = approximation.nodes();
        let problem = Problem {
            input: None,
            function: Expr::integer(0).into(),
            approximation,
            intervals: vec![(None, None)],
            unit: Unit::Absolute,
        };
        for bits in PRECISIONS {
            self.extra_symbols += nodes * bits as usize;
            if self.extra_symbols > FILE_SYMBOLS {
                return span
                    .fail("rounding so many constants is too much work; write their values");
            }
            let Ok(value) = ErrorFunction::new(&problem).at(&Interval::dyadic(0, 0, bits)) else {
                continue;
            };
            // Keeps the ends of a huge or tiny number from being written out.
            let limit = 2 * format.emax() + format.precision();
            if value.size() < -limit {
                return Ok(RBig::ZERO);
            }
            let value = value.scaled((limit - value.size()).min(0));
            let low = nearest(&value.lower_fraction())?;
            if low == nearest(&value.upper_fraction())? {
                return Ok(low);
            }
        }
        span.fail(format!(
            "this constant is undefined, or too close to a tie to be rounded to {}",
            format.name()
        ))
    }

    /// A number whose denominator is a power of two, as C's `%a` prints it.
    fn hexadecimal(&mut self, value: &RBig) -> Node {
        let digits = value.numerator().unsigned_abs();
        let Some(zeros) = digits.trailing_zeros() else {
            return self.integer(0);
        };
        let fraction_bits = digits.bit_len() - zeros - 1;
        let point = fraction_bits.div_ceil(4);
        let size = self.literal(Literal {
            hexadecimal: true,
            exponent: digits.bit_len() as i32 - value.denominator().bit_len() as i32,
            digits: ((digits >> zeros) << (4 * point - fraction_bits)).into(),
            point: point as u32,
        });
        match *value < RBig::ZERO {
            true => self.negated(size),
            false => size,
        }
    }
}
