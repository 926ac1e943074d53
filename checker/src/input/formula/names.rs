//! What the names in one claim stand for.

use std::collections::HashMap;

use super::constants::constant;
use super::declaration::Declared;
use super::dialect::Dialect;
use super::signs::Signs;
use super::token::{Token, is_superscript};
use super::value::{Scalar, Type, Value};
use super::vocabulary::{base_name, check_namespaces, plain_function};
use crate::input::graph::{Graph, Node};
use crate::input::span::{Mistake, Parsed, Span};
use crate::input::wording::{quoted, suggestion};

#[derive(Default)]
pub struct Names<'a> {
    pub graph: Graph,
    /// Definitions met so far; `None` while one waits for those that it uses.
    pub defined: HashMap<&'a str, Option<Binding>>,
    /// Names assigned by earlier statements of the text being read.
    pub assigned: HashMap<&'a str, Binding>,
    /// The first name that is nothing else.
    pub variable: Option<&'a str>,
    /// How the text being read spells it.
    pub spelling: Option<&'a str>,
    pub used_euler: bool,
    /// Defined names, for a hint.
    pub candidates: Vec<&'a str>,
}

#[derive(Clone)]
pub struct Binding {
    pub value: Value,
    pub declared: Option<Declared>,
    /// Where it was assigned, until it is used.
    pub unused_at: Option<Span>,
}

impl<'a> Names<'a> {
    /// Whether the name stands for a value that the claim itself has introduced.
    pub fn knows(&self, name: &str) -> bool {
        self.variable == Some(name)
            || self.assigned.contains_key(name)
            || self.defined.contains_key(name)
    }

    pub fn binding(&self, name: &str) -> Option<&Binding> {
        let defined = || self.defined.get(name)?.as_ref();
        self.assigned.get(name).or_else(defined)
    }

    pub fn lookup(
        &mut self,
        token: &Token<'a>,
        dialect: Dialect,
        in_interval: bool,
    ) -> Parsed<Value> {
        let (name, span) = (token.text, token.span);
        if let Some(assigned) = self.assigned.get_mut(name) {
            assigned.unused_at = None;
        }
        if let Some(binding) = self.binding(name) {
            return Ok(binding.value.clone().at(span));
        }
        check_namespaces(name, span)?;
        if in_interval && is_infinity(&base_name(name)) {
            let mut node = self.graph.infinity();
            if base_name(name) == "neg_infinity" {
                node = self.graph.negated(node);
            }
            return Ok(Scalar::new(node, Type::Real, span).into());
        }
        let is_variable = self
            .variable
            .is_some_and(|known| known.eq_ignore_ascii_case(name));
        if !is_variable && let Some(constant) = self.constant(name, dialect) {
            let ty = dialect.constant_type(name);
            return Ok(Scalar::unrounded(constant, ty, span).into());
        }
        // Sollya's `_x_` is the variable, whatever its name.
        if name != "_x_" {
            if !is_variable {
                self.adopt_variable(name, span)?;
            }
            let first = *self.spelling.get_or_insert(name);
            if first != name && dialect.is_code() {
                return Err(self.second_variable(first, name, span));
            }
        }
        Ok(Scalar::new(self.graph.variable(span), Type::Real, span).into())
    }

    fn constant(&mut self, name: &str, dialect: Dialect) -> Option<Node> {
        let is_euler = match name {
            "e" => !dialect.shows(Signs::DECLARATION),
            _ => name == "E",
        };
        self.used_euler |= is_euler;
        match is_euler {
            true => Some(self.graph.euler()),
            false => constant(&mut self.graph, name),
        }
    }

    fn adopt_variable(&mut self, name: &'a str, span: Span) -> Parsed<()> {
        let base = base_name(name);
        let shown = || quoted(name);
        if name.contains(is_superscript) {
            return span.fail(format!(
                "{} is not defined; write a power with `^`",
                shown()
            ));
        }
        if plain_function(&base).is_some() || matches!(&*base, "ln" | "√" | "∛") {
            return span.fail(format!(
                "{} is a function: put its argument in parentheses",
                shown()
            ));
        }
        if is_infinity(&base) || matches!(&*base, "nan" | "true" | "false") {
            return span.fail(format!("{} is not a finite number", shown()));
        }
        if base.len() < name.len() {
            return span.fail(format!("unknown constant {}", shown()));
        }
        match self.variable.replace(name) {
            None => Ok(()),
            Some(first) => Err(self.second_variable(first, name, span)),
        }
    }

    fn second_variable(&self, first: &str, name: &str, span: Span) -> Mistake {
        let hint = suggestion(name, self.candidates.iter().copied().chain(["pi", first]));
        span.mistake(format!(
            "{} is not defined and cannot be a second variable beside {}{hint}",
            quoted(name),
            quoted(first)
        ))
    }
}

fn is_infinity(name: &str) -> bool {
    matches!(name, "inf" | "infty" | "infinity" | "neg_infinity" | "∞")
}
