//! The terms inside a certificate: real constants in HOL4's notation, and Dandelion's functions.

use super::words::Words;
use crate::input::graph::{Graph, Node, check_degree};
use crate::input::limits::HOL_DEPTH;
use crate::input::span::{Parsed, Span};
use crate::input::wording::{quoted, suggestion};
use crate::statement::{Function, Operator};

const FUNCTIONS: [(&str, Function); 7] = [
    ("Exp", Function::Exp),
    ("Sin", Function::Sin),
    ("Cos", Function::Cos),
    ("Tan", Function::Tan),
    ("Atn", Function::Atan),
    ("Sqrt", Function::Sqrt),
    ("Log", Function::Log),
];

const BINARY: [(&str, Operator); 4] = [
    ("Add", Operator::Add),
    ("Sub", Operator::Sub),
    ("Mul", Operator::Mul),
    ("Div", Operator::Div),
];

type Unary = fn(&mut Graph, Node) -> Node;
const UNARY: [(&str, Unary); 2] = [("Neg", Graph::negated), ("Inv", Graph::reciprocal)];

#[derive(Clone, Copy)]
enum Constructor {
    Fun,
    Bop,
    Uop,
    Poly,
    Cst,
    Var,
}

const CONSTRUCTORS: [(&str, Constructor); 6] = [
    ("Fun", Constructor::Fun),
    ("Bop", Constructor::Bop),
    ("Uop", Constructor::Uop),
    ("Poly", Constructor::Poly),
    ("Cst", Constructor::Cst),
    ("Var", Constructor::Var),
];

/// Reads the terms of one certificate.
pub struct Reader<'w, 'a> {
    pub words: &'w mut Words<'a>,
    pub graph: Graph,
    variable: Option<&'a str>,
    depth: usize,
}

impl<'w, 'a> Reader<'w, 'a> {
    pub fn new(words: &'w mut Words<'a>) -> Self {
        Reader {
            words,
            graph: Graph::default(),
            variable: None,
            depth: 0,
        }
    }

    /// Every recursion passes through here.
    fn nested(&mut self, read: fn(&mut Self) -> Parsed<Node>) -> Parsed<Node> {
        if self.depth == HOL_DEPTH {
            let cause = format!("the term nests deeper than the limit of {HOL_DEPTH}");
            return self.words.span().fail(cause);
        }
        self.graph.check_growth(self.words.span())?;
        self.depth += 1;
        let node = read(self);
        self.depth -= 1;
        node
    }

    /// Reads one of the names, in any letter case.
    pub fn one_of<T: Copy>(&mut self, choices: &[(&'static str, T)]) -> Parsed<T> {
        let word = self.words.peek();
        if let Some((_, meaning)) = choices
            .iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(word))
        {
            self.words.take()?;
            return Ok(*meaning);
        }
        let names: Vec<&str> = choices.iter().map(|(name, _)| *name).collect();
        let mut mistake = self
            .words
            .unexpected(&format!("one of {}", names.join(", ")));
        mistake.cause += &suggestion(word, names);
        Err(mistake)
    }

    /// A term of Dandelion's language, such as `Bop Add (Var "x") (Cst 1)`.
    pub fn function(&mut self) -> Parsed<Node> {
        self.nested(|reader| {
            let parenthesised = reader.words.accept("(")?;
            let node = match reader.words.peek() {
                "(" => reader.function()?,
                _ => reader.construction()?,
            };
            if parenthesised {
                reader.skip_type()?;
                reader.words.expect(")")?;
            }
            Ok(node)
        })
    }

    fn construction(&mut self) -> Parsed<Node> {
        Ok(match self.one_of(&CONSTRUCTORS)? {
            Constructor::Fun => {
                let (function, argument) = (self.one_of(&FUNCTIONS)?, self.function()?);
                self.graph.call(function, argument)
            }
            Constructor::Bop => {
                let (operator, left, right) =
                    (self.one_of(&BINARY)?, self.function()?, self.function()?);
                self.graph.binary(operator, left, right)
            }
            Constructor::Uop => {
                let (apply, argument) = (self.one_of(&UNARY)?, self.function()?);
                apply(&mut self.graph, argument)
            }
            Constructor::Poly => {
                let start = self.words.span();
                let (coefficients, argument) = (self.coefficients()?, self.function()?);
                self.graph.horner(&coefficients, argument, start)?
            }
            Constructor::Cst => self.operand()?,
            Constructor::Var => {
                let span = self.variable()?;
                self.graph.variable(span)
            }
        })
    }

    /// The variable's name in quotes, which must be the same throughout.
    pub fn variable(&mut self) -> Parsed<Span> {
        let (name, span) = self.words.string()?;
        match *self.variable.get_or_insert(name) {
            first if first == name => Ok(span),
            first => span.fail(format!(
                "{} would be a second variable beside {}",
                quoted(name),
                quoted(first)
            )),
        }
    }

    /// `[a; b; c]`, from the constant term up. The empty list is the polynomial 0.
    pub fn coefficients(&mut self) -> Parsed<Vec<Node>> {
        self.words.expect("[")?;
        let mut coefficients = Vec::new();
        while !self.words.accept("]")? {
            check_degree(coefficients.len() + 1, self.words.span())?;
            coefficients.push(self.real()?);
            if !self.words.accept(";")? && self.words.peek() != "]" {
                return Err(self.words.unexpected("`;` or `]`"));
            }
        }
        self.skip_type()?;
        if coefficients.is_empty() {
            coefficients.push(self.graph.integer(0));
        }
        Ok(coefficients)
    }

    /// A real constant, such as `-3 * inv (2 pow 52)`.
    pub fn real(&mut self) -> Parsed<Node> {
        let mut sum = self.product()?;
        loop {
            self.skip_type()?;
            let operator = match self.words.peek() {
                "+" => Operator::Add,
                "-" => Operator::Sub,
                _ => return Ok(sum),
            };
            self.words.take()?;
            let right = self.product()?;
            sum = self.graph.binary(operator, sum, right);
        }
    }

    fn product(&mut self) -> Parsed<Node> {
        let mut product = self.power()?;
        while matches!(self.words.peek(), "*" | "/") {
            // `a * inv b` reads better as a/b.
            let is_quotient = self.words.take()?.0 == "/" || self.words.accept("inv")?;
            let operator = if is_quotient {
                Operator::Div
            } else {
                Operator::Mul
            };
            let right = self.power()?;
            product = self.graph.binary(operator, product, right);
        }
        Ok(product)
    }

    fn power(&mut self) -> Parsed<Node> {
        let (start, is_signed) = (self.words.span(), matches!(self.words.peek(), "-" | "~"));
        let base = self.operand()?;
        let is_hol = self.words.accept("pow")?;
        if !(is_hol || self.words.accept("^")? || self.words.accept("**")?) {
            return Ok(base);
        }
        if is_signed {
            return self.words.since(start).fail(
                "a minus before a power is ambiguous in a HOL4 term; write `-(a pow n)` or `(-a) pow n`",
            );
        }
        let start = self.words.span();
        let exponent = self.nested(Self::power)?;
        // HOL4's exponents are natural numbers, among which 1 - 2 is 0.
        let is_natural = self
            .graph
            .as_literal(exponent)
            .is_some_and(|literal| literal.point == 0 && literal.exponent >= 0);
        if is_hol && !is_natural {
            return self
                .words
                .since(start)
                .fail("the exponent of `pow` must be written as a natural number");
        }
        Ok(self.graph.binary(Operator::Pow, base, exponent))
    }

    fn operand(&mut self) -> Parsed<Node> {
        self.nested(|reader| {
            if reader.words.accept("-")? || reader.words.accept("~")? {
                return reader.operand().map(|inner| reader.graph.negated(inner));
            }
            if reader.words.accept("inv")? {
                return reader.operand().map(|inner| reader.graph.reciprocal(inner));
            }
            // `&` makes a real of a natural number.
            let node = if reader.words.accept("&")? || !reader.words.accept("(")? {
                reader.atom()?
            } else {
                let inner = reader.real()?;
                reader.words.expect(")")?;
                inner
            };
            reader.superscript(node)
        })
    }

    fn atom(&mut self) -> Parsed<Node> {
        if self.words.accept("pi")? {
            return Ok(self.graph.pi());
        }
        let literal = self.words.number()?;
        Ok(self.graph.literal(literal))
    }

    /// HOL4 prints `inv a` as `a⁻¹`, and squares and cubes as `a²` and `a³`.
    fn superscript(&mut self, base: Node) -> Parsed<Node> {
        if self.words.accept("⁻¹")? {
            return Ok(self.graph.reciprocal(base));
        }
        for (sign, exponent) in [("²", 2), ("³", 3)] {
            if self.words.accept(sign)? {
                let exponent = self.graph.integer(exponent);
                return Ok(self.graph.binary(Operator::Pow, base, exponent));
            }
        }
        Ok(base)
    }

    /// An annotation such as `:real` or `:real list`.
    pub fn skip_type(&mut self) -> Parsed<()> {
        if self.words.accept(":")? {
            self.one_of(&[("real", ()), ("num", ()), ("poly", ()), ("transc", ())])?;
            self.words.accept("list")?;
        }
        Ok(())
    }
}
