//! Polynomials from lists of coefficients.

use std::collections::HashMap;

use super::store::{Graph, Node, Step};
use crate::input::limits::CHEBYSHEV_DEGREE;
use crate::input::span::{Parsed, Span};
use crate::statement::Operator::{Add, Mul, Sub};
use crate::statement::limits::DEGREE;

/// Each step of the three-term recurrence is cheap, but widens an enclosure 2.4 times. So it
/// starts afresh this often, from products whose depth is logarithmic.
const RECURRENCE_BLOCK: usize = 8;
/// A partial sum gets a name after so many terms, which keeps each expression shallow.
const TERMS_PER_SUM: usize = 64;

impl Graph {
    /// c0 + x*(c1 + x*(...)), without the additions of a literal 0.
    pub fn horner(&mut self, coefficients: &[Node], x: Node, span: Span) -> Parsed<Node> {
        let Some((&last, lower)) = coefficients.split_last() else {
            return span.fail(EMPTY);
        };
        if lower.len() > DEGREE {
            return too_long(DEGREE, span);
        }
        let mut sum = last;
        for &coefficient in lower.iter().rev() {
            sum = self.binary(Mul, x, sum);
            if !self.is_zero(coefficient) {
                sum = self.binary(Add, coefficient, sum);
                self.mark(sum, Step::Horner);
            }
        }
        Ok(sum)
    }

    /// c0 + c1*T1 + c2*T2 + ..., where T1 is `argument`.
    pub fn chebyshev(&mut self, coefficients: &[Node], argument: Node, span: Span) -> Parsed<Node> {
        let Some((&constant, higher)) = coefficients.split_first() else {
            return span.fail(EMPTY);
        };
        self.label(argument, "T1");
        let mut basis = HashMap::from([(0, self.integer(1)), (1, argument)]);
        let (mut sum, mut terms) = (constant, 0);
        for (degree, &coefficient) in (1..).zip(higher) {
            if self.is_zero(coefficient) {
                continue;
            }
            terms += 1;
            if terms % TERMS_PER_SUM == 0 {
                self.label(sum, &format!("S{}", degree - 1));
            }
            let polynomial = self.basis_polynomial(degree, &mut basis);
            let term = self.binary(Mul, coefficient, polynomial);
            sum = self.binary(Add, sum, term);
        }
        if terms > 0 {
            self.place(sum, span);
            self.mark(sum, Step::Unspecified);
        }
        Ok(sum)
    }

    /// T(a + b) = 2*T(a)*T(b) - T(|a - b|).
    fn basis_polynomial(&mut self, degree: usize, basis: &mut HashMap<usize, Node>) -> Node {
        if let Some(&known) = basis.get(&degree) {
            return known;
        }
        let (blocks, rest) = (degree / RECURRENCE_BLOCK, degree % RECURRENCE_BLOCK);
        let a = match (blocks, rest) {
            (0, _) | (1, 0 | 1) => degree / 2,
            (_, 0 | 1) => blocks / 2 * RECURRENCE_BLOCK,
            _ => 1,
        };
        let b = degree - a;
        let [a, b, difference] = [a, b, b - a].map(|part| self.basis_polynomial(part, basis));
        let two = self.integer(2);
        let twice = self.binary(Mul, two, a);
        let product = self.binary(Mul, twice, b);
        let polynomial = self.binary(Sub, product, difference);
        self.label(polynomial, &format!("T{degree}"));
        basis.insert(degree, polynomial);
        polynomial
    }
}

const EMPTY: &str = "the list of coefficients is empty";

/// Stops a list that is too long for any basis.
pub fn check_degree(coefficients: usize, span: Span) -> Parsed<()> {
    match coefficients > CHEBYSHEV_DEGREE + 1 {
        true => too_long(CHEBYSHEV_DEGREE, span),
        false => Ok(()),
    }
}

fn too_long<T>(limit: usize, span: Span) -> Parsed<T> {
    span.fail(format!(
        "the list is too long: the degree is past the limit of {limit}"
    ))
}
