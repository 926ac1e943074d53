//! Named formulas. They may stand in any order, and are only read for a claim that uses them.

use std::collections::HashMap;
use std::rc::Rc;

use super::context::Context;
use super::declaration::Target;
use super::lexer::{check_count, tokenize};
use super::pieces::{Formula, Piece};
use super::statement;
use crate::input::span::Parsed;
use crate::input::text::{Text, name_length};
use crate::input::wording::quoted;

pub struct Definition<'a> {
    pub target: Target<'a>,
    pub formula: Formula<'a>,
}

#[derive(Default)]
pub struct Definitions<'a> {
    in_order: Vec<Rc<Definition<'a>>>,
    by_name: HashMap<&'a str, Rc<Definition<'a>>>,
    tokens: usize,
}

impl<'a> Definitions<'a> {
    pub fn get(&self, name: &str) -> Option<&Rc<Definition<'a>>> {
        self.by_name.get(name)
    }

    pub fn targets(&self) -> impl Iterator<Item = &Target<'a>> {
        self.in_order.iter().map(|definition| &definition.target)
    }

    pub fn add(&mut self, name: &'a Text, formula: Formula<'a>) -> Parsed<()> {
        if name.text.is_empty() || name_length(&name.text) < name.text.len() {
            return name.span.fail(format!(
                "{} is not a name: use letters, digits and `_`",
                quoted(&name.text)
            ));
        }
        let target = Target::plain(&name.text, name.span);
        self.insert(Definition { target, formula })
    }

    /// Adds every `name = formula` of a text.
    pub fn add_statements(&mut self, text: &'a Text) -> Parsed<()> {
        let tokens = tokenize(text)?;
        let context = Context::of(&tokens);
        for statement in statement::split(&tokens)? {
            let Some(target) = statement.target else {
                return statement
                    .span
                    .fail("expected a definition, as in `t = x - 1`");
            };
            let whole = &tokens[statement.first..statement.tokens.end];
            let mut dialect = context.dialect.of_statement(whole);
            if !target.is_new {
                dialect = dialect.without_declarations();
            }
            let context = Context { dialect, ..context };
            let formula = Formula::One(Piece {
                tokens: tokens[statement.tokens].to_vec(),
                context,
                span: statement.span,
            });
            self.insert(Definition { target, formula })?;
        }
        Ok(())
    }

    fn insert(&mut self, definition: Definition<'a>) -> Parsed<()> {
        let Target { name, span, .. } = definition.target;
        self.tokens += definition
            .formula
            .pieces()
            .iter()
            .map(|piece| piece.tokens.len() + 1)
            .sum::<usize>();
        check_count(self.tokens, span)?;
        let definition = Rc::new(definition);
        if self.by_name.insert(name, definition.clone()).is_some() {
            return span.fail(format!("{} is defined twice", quoted(name)));
        }
        self.in_order.push(definition);
        Ok(())
    }
}
