//! What the names in one claim stand for.

use std::collections::HashMap;
use std::rc::Rc;

use super::builtin::{self, base_name, plain_function};
use super::definitions::{Definition, Definitions};
use super::number::fits_in_bits;
use super::parser::{Context, parse};
use super::pieces::{Formula, Piece};
use super::statement::{self, Target, Type};
use super::token::{Kind, Token};
use super::value::{Content, Value};
use crate::input::graph::{Graph, Node};
use crate::input::span::{Mistake, Parsed, Span};
use crate::input::wording::{quoted, suggestion};
use crate::statement::{Function, Literal};

pub struct Scope<'a> {
    pub graph: Graph,
    /// The claim's own definitions, which win over the shared ones after them.
    definitions: [&'a Definitions<'a>; 2],
    /// Definitions met so far; `None` while one waits for those that it uses.
    defined: HashMap<&'a str, Option<Content>>,
    /// Names assigned by earlier statements of the text being read.
    assigned: HashMap<&'a str, Assigned>,
    /// The first name that is nothing else.
    pub variable: Option<&'a str>,
    pub used_euler: bool,
    /// Tokens read so far, against the file's limit.
    pub tokens_read: usize,
}

struct Assigned {
    content: Content,
    /// Where it was assigned, until it is used.
    unused_at: Option<Span>,
}

impl<'a> Scope<'a> {
    pub fn new(
        own: &'a Definitions<'a>,
        shared: &'a Definitions<'a>,
        variable: Option<&'a str>,
    ) -> Self {
        Scope {
            graph: Graph::default(),
            definitions: [own, shared],
            defined: HashMap::new(),
            assigned: HashMap::new(),
            variable,
            used_euler: false,
            tokens_read: 0,
        }
    }

    pub fn evaluate(&mut self, formula: &Formula<'a>) -> Parsed<Value> {
        self.define_names_in(formula)?;
        self.value_of(formula)
    }

    pub fn has_used(&self, definition: &str) -> bool {
        self.defined.contains_key(definition)
    }

    /// Whether the name stands for a value that the claim itself has introduced.
    pub fn knows(&self, name: &str) -> bool {
        self.variable == Some(name)
            || self.assigned.contains_key(name)
            || self.defined.contains_key(name)
    }

    fn definition(&self, name: &str) -> Option<Rc<Definition<'a>>> {
        self.definitions
            .iter()
            .find_map(|definitions| definitions.get(name))
            .cloned()
    }

    /// Reads the definitions that the formula needs, each after those that it needs in turn.
    fn define_names_in(&mut self, formula: &Formula<'a>) -> Parsed<()> {
        let mut waiting = Vec::new();
        self.add_needs(formula, &mut waiting)?;
        while let Some(definition) = waiting.last().cloned() {
            let name = definition.target.name;
            match self.defined.get(name) {
                None => {
                    self.defined.insert(name, None);
                    self.add_needs(&definition.formula, &mut waiting)?;
                }
                Some(None) => {
                    let value = self.value_of(&definition.formula)?;
                    let value = self.declare(&definition.target, value)?;
                    self.defined.insert(name, Some(value.content));
                }
                Some(Some(_)) => drop(waiting.pop()),
            }
        }
        Ok(())
    }

    fn add_needs(
        &mut self,
        formula: &Formula<'a>,
        waiting: &mut Vec<Rc<Definition<'a>>>,
    ) -> Parsed<()> {
        self.tokens_read += formula.symbols();
        let tokens = formula.pieces().iter().flat_map(|piece| &piece.tokens);
        for name in tokens.rev().filter(|token| token.kind == Kind::Name) {
            if let Some(None) = self.defined.get(name.text) {
                return name.span.fail(format!(
                    "{} is defined in terms of itself",
                    quoted(name.text)
                ));
            }
            waiting.extend(self.definition(name.text));
        }
        Ok(())
    }

    fn value_of(&mut self, formula: &Formula<'a>) -> Parsed<Value> {
        match formula {
            Formula::One(piece) => self.run(piece),
            Formula::Array(pieces, span) => {
                let items: Parsed<_> = pieces.iter().map(|piece| self.run(piece)?.node()).collect();
                Ok(Value::list(items?, false, *span))
            }
        }
    }

    /// The value of a text's last statement.
    fn run(&mut self, piece: &Piece<'a>) -> Parsed<Value> {
        if !statement::has_statements(&piece.tokens) {
            return parse(self, &piece.tokens, piece.context, piece.span);
        }
        let statements = statement::split(&piece.tokens)?;
        let context = Context {
            bare_list: piece.context.bare_list && statements.len() == 1,
            ..piece.context
        };
        let mut last = piece.span.fail("expected an expression, but found nothing");
        for (index, statement) in statements.iter().enumerate() {
            let mut value = parse(
                self,
                &piece.tokens[statement.tokens.clone()],
                context,
                statement.span,
            )?;
            match &statement.target {
                Some(target) => {
                    value = self.declare(target, value)?;
                    let assigned = Assigned {
                        content: value.content.clone(),
                        unused_at: Some(target.span),
                    };
                    self.assigned.insert(target.name, assigned);
                }
                None if index + 1 < statements.len() => {
                    return statement
                        .span
                        .fail("this value is not used: only the last statement gives the result");
                }
                None => {}
            }
            last = Ok(value);
        }
        let unused = self
            .assigned
            .drain()
            .filter_map(|(_, assigned)| assigned.unused_at);
        match (
            unused.min_by_key(|span| span.start),
            statements.last().and_then(|last| last.target),
        ) {
            (Some(other), Some(result)) if other != result.span => other.fail(format!(
                "it is unclear whether this or {} is the result; keep one, or end with its name",
                quoted(result.name)
            )),
            _ => last,
        }
    }

    /// The value as its declaration holds it: constants are rounded to the declared type.
    fn declare(&mut self, target: &Target, value: Value) -> Parsed<Value> {
        let count = value.as_list().map(|list| list.items.len());
        if target.is_array && count.is_none() {
            return target
                .span
                .fail("an array takes a whole list, as in `c[] = {1, 2}`");
        }
        if let (Some(length), Some(count)) = (target.length, count)
            && length != count
        {
            return target.span.fail(format!(
                "{} is declared with {length} items, but has {count}",
                quoted(target.name)
            ));
        }
        self.tokens_read += count.unwrap_or(0);
        let content = match target.declared {
            Some(declared) => value.map(|node| Ok(stored_as(&mut self.graph, declared, node)))?,
            None => value.content,
        };
        let stored = Value::new(content, value.span);
        Ok(if target.is_array {
            Value::list(stored.nodes(), true, stored.span)
        } else {
            stored
        })
    }

    pub fn lookup(&mut self, token: &Token<'a>) -> Parsed<Value> {
        let (name, span) = (token.text, token.span);
        let assigned = self.assigned.get_mut(name).map(|assigned| {
            assigned.unused_at = None;
            &assigned.content
        });
        if let Some(content) = assigned.or_else(|| self.defined.get(name)?.as_ref()) {
            return Ok(Value::new(content.clone(), span));
        }
        let is_variable = self
            .variable
            .is_some_and(|known| known.eq_ignore_ascii_case(name));
        // Sollya's `_x_` is the variable, whatever its name.
        let node = if is_variable || name == "_x_" {
            self.graph.variable(span)
        } else if let Some(constant) = builtin::constant(&mut self.graph, name) {
            constant
        } else if name.eq_ignore_ascii_case("e") {
            self.used_euler = true;
            self.graph.euler()
        } else {
            self.adopt_variable(name, span)?;
            self.graph.variable(span)
        };
        Ok(Value::of(node, span))
    }

    fn adopt_variable(&mut self, name: &'a str, span: Span) -> Parsed<()> {
        let base = base_name(name);
        let shown = || quoted(name);
        if plain_function(&base).is_some() || matches!(&*base, "ln" | "√" | "∛") {
            return span.fail(format!(
                "{} is a function: put its argument in parentheses",
                shown()
            ));
        }
        if matches!(
            &*base,
            "inf" | "infty" | "infinity" | "nan" | "true" | "false"
        ) {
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
        // A bounded search, since every claim of a large file may end here.
        let defined = self
            .definitions
            .iter()
            .flat_map(|definitions| definitions.targets().take(100));
        let hint = suggestion(name, defined.map(|target| target.name).chain(["pi", first]));
        span.mistake(format!(
            "{} is not defined and cannot be a second variable beside {}{hint}",
            quoted(name),
            quoted(first)
        ))
    }
}

/// A constant rounded to a declared type, without the roundings that cannot change it.
fn stored_as(graph: &mut Graph, declared: Type, node: Node) -> Node {
    let size = graph.without_sign(node);
    let is_short = |literal: &_| is_moderate(literal) && fits_in_bits(literal, 24);
    let unchanged = graph.variable_in(node).is_some()
        || graph.is_call(Function::Single, size)
        || graph.as_literal(size).is_some_and(is_short)
        || declared == Type::Double && graph.is_call(Function::Double, size);
    match unchanged {
        true => node,
        false => declared
            .roundings()
            .iter()
            .fold(node, |node, &format| graph.call(format, node)),
    }
}

/// Far from overflow and underflow in binary32.
fn is_moderate(literal: &Literal) -> bool {
    literal.exponent.abs() + literal.point as i32 <= 12 && literal.digits < u64::MAX.into()
}
