//! Evaluates the formulas of one claim: its definitions when they are needed, statements in order.

use std::rc::Rc;

use super::ambiguity;
use super::context::{Context, Role};
use super::declaration::{Declared, Target};
use super::definitions::{Definition, Definitions};
use super::dialect::Dialect;
use super::names::{Binding, Names};
use super::parser::parse;
use super::pieces::{Formula, Piece};
use super::signs::Signs;
use super::statement;
use super::token::Kind;
use super::typing::Typing;
use super::value::{Scalar, Type, Value};
use crate::input::span::Parsed;
use crate::input::wording::quoted;

pub struct Scope<'a> {
    pub names: Names<'a>,
    /// The claim's own definitions, which win over the shared ones after them.
    definitions: [&'a Definitions<'a>; 2],
    /// Tokens read so far, against the file's limit.
    pub tokens_read: usize,
}

impl<'a> Scope<'a> {
    pub fn new(own: &'a Definitions<'a>, shared: &'a Definitions<'a>) -> Self {
        // Only so many, since a large file has a scope for each claim.
        let targets = own.targets().take(100).chain(shared.targets().take(100));
        Scope {
            names: Names {
                candidates: targets.map(|target| target.name).collect(),
                ..Names::default()
            },
            definitions: [own, shared],
            tokens_read: 0,
        }
    }

    pub fn evaluate(&mut self, formula: &Formula<'a>) -> Parsed<Value> {
        self.define_names_in(formula)?;
        let value = self.value_of(formula)?;
        self.typing(formula.dialect()).settled_value(&value)
    }

    pub fn has_used(&self, definition: &str) -> bool {
        self.names.defined.contains_key(definition)
    }

    pub fn has_name(&self, name: &str) -> bool {
        self.names.knows(name) || self.definition(name).is_some()
    }

    fn typing(&mut self, dialect: Dialect) -> Typing<'_> {
        Typing {
            graph: &mut self.names.graph,
            dialect,
        }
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
            match self.names.defined.get(name) {
                None => {
                    self.names.defined.insert(name, None);
                    self.add_needs(&definition.formula, &mut waiting)?;
                }
                Some(None) => {
                    let binding = self.define(&definition)?;
                    self.names.defined.insert(name, Some(binding));
                }
                Some(Some(_)) => drop(waiting.pop()),
            }
        }
        Ok(())
    }

    fn define(&mut self, definition: &Definition<'a>) -> Parsed<Binding> {
        let dialect = definition.formula.dialect();
        let value = self.value_of(&definition.formula)?;
        let mut binding = self.bind(&definition.target, &value, dialect)?;
        // A plain formula stays exact wherever it is used.
        if !dialect.is_code() {
            let exact = |item: Scalar| Ok(Scalar::new(item.node, Type::Real, item.span));
            binding.value = binding.value.map(exact)?;
        }
        Ok(binding)
    }

    fn add_needs(
        &mut self,
        formula: &Formula<'a>,
        waiting: &mut Vec<Rc<Definition<'a>>>,
    ) -> Parsed<()> {
        self.tokens_read += formula.symbols();
        let tokens = formula.pieces().iter().flat_map(|piece| &piece.tokens);
        for name in tokens.rev().filter(|token| token.kind == Kind::Name) {
            if let Some(None) = self.names.defined.get(name.text) {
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
        self.names.spelling = None;
        match formula {
            Formula::One(piece) => self.run(piece),
            Formula::Array(pieces, span) => {
                let items = pieces.iter().map(|piece| self.run(piece));
                let items: Vec<Value> = items.collect::<Parsed<_>>()?;
                let is_interval = pieces
                    .iter()
                    .any(|piece| piece.context.role == Role::Interval);
                if let Some(rows) = Value::of_rows(&items, *span).filter(|_| is_interval) {
                    return Ok(rows);
                }
                let items = items.iter().map(Value::scalar).collect::<Parsed<_>>()?;
                Ok(Value::list(items, false, *span))
            }
        }
    }

    /// The value of a text's last statement.
    fn run(&mut self, piece: &Piece<'a>) -> Parsed<Value> {
        ambiguity::check_text(
            &piece.tokens,
            piece.context.dialect,
            piece.context.role == Role::Bound,
        )?;
        if !statement::has_statements(&piece.tokens) {
            return parse(&mut self.names, &piece.tokens, piece.context, piece.span);
        }
        let statements = statement::split(&piece.tokens)?;
        let mut last = piece.span.fail("expected an expression, but found nothing");
        for (index, statement) in statements.iter().enumerate() {
            let whole = &piece.tokens[statement.first..statement.tokens.end];
            let context = Context {
                bare_list: piece.context.bare_list && statements.len() == 1,
                dialect: piece.context.dialect.of_statement(whole),
                ..piece.context
            };
            let tokens = &piece.tokens[statement.tokens.clone()];
            let value = parse(&mut self.names, tokens, context, statement.span)?;
            last = Ok(match &statement.target {
                Some(target) => self.assign(target, &value, context.dialect)?,
                None if index + 1 < statements.len() => {
                    return statement
                        .span
                        .fail("this value is not used: only the last statement gives the result");
                }
                None => value,
            });
        }
        let bindings = self.names.assigned.drain();
        let unused = bindings.filter_map(|(_, binding)| binding.unused_at);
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

    fn assign(&mut self, target: &Target<'a>, value: &Value, dialect: Dialect) -> Parsed<Value> {
        let mut target = *target;
        // A variable keeps its type when it gets a new value.
        if !target.is_new
            && !dialect.shows(Signs::PYTHON | Signs::JULIA)
            && let Some(earlier) = self.names.binding(target.name)
        {
            let is_integer = |value: &Value| value.scalar().is_ok_and(|it| it.ty.is_integer());
            if dialect.shows(Signs::DECLARATION) && is_integer(&earlier.value) && !is_integer(value)
            {
                let name = quoted(target.name);
                return target.span.fail(format!("{name} holds an integer"));
            }
            target.declared = earlier.declared;
        }
        let binding = self.bind(&target, value, dialect)?;
        let stored = binding.value.clone();
        self.names.assigned.insert(target.name, binding);
        Ok(stored)
    }

    fn bind(&mut self, target: &Target, value: &Value, dialect: Dialect) -> Parsed<Binding> {
        self.tokens_read += value.as_list().map_or(0, |list| list.items.len());
        let value = target.store(&mut self.typing(dialect), value)?;
        if let Ok(scalar) = value.scalar() {
            self.names.graph.label(scalar.node, target.name);
        }
        let inferred = || Declared::of(value.scalar().ok().filter(|_| target.is_new)?.ty);
        Ok(Binding {
            declared: target.declared.or_else(inferred),
            unused_at: Some(target.span),
            value,
        })
    }
}
