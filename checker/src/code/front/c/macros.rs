//! Macros and their expansion.

use std::collections::HashMap;
use std::rc::Rc;

use super::token::{Token, tokens};
use crate::code::error::{CodeError, Span, quoted};
use crate::code::limits::{MACRO_DEPTH, MACRO_TOKENS};

pub struct Macro {
    /// None for a macro without parentheses.
    parameters: Option<Vec<Rc<str>>>,
    /// Whether the last parameter takes all remaining arguments.
    variadic: bool,
    body: Vec<Token>,
}

impl Macro {
    /// From what follows the name in a `#define`.
    pub fn new(rest: &[Token]) -> Macro {
        let takes_arguments = rest
            .first()
            .is_some_and(|open| open.is("(") && !open.after_space);
        let close = rest.iter().position(|token| token.is(")"));
        let Some(close) = close.filter(|_| takes_arguments) else {
            return Macro::plain(rest.to_vec());
        };
        let list = &rest[1..close];
        let words = list.iter().filter(|token| token.is_word());
        let mut parameters: Vec<Rc<str>> = words.map(|word| word.text.clone()).collect();
        let variadic = list.last().is_some_and(|last| last.is("..."));
        if variadic && !list.iter().nth_back(1).is_some_and(Token::is_word) {
            parameters.push("__VA_ARGS__".into());
        }
        Macro {
            parameters: Some(parameters),
            variadic,
            body: rest[close + 1..].to_vec(),
        }
    }

    pub fn plain(body: Vec<Token>) -> Macro {
        Macro {
            parameters: None,
            variadic: false,
            body,
        }
    }

    fn parameter(&self, token: &Token) -> Option<usize> {
        self.parameters
            .as_ref()?
            .iter()
            .position(|name| *name == token.text)
    }
}

/// What is still to be read, last first.
enum Pending {
    Token(Token),
    /// The expansion of the innermost active macro ends here.
    End,
}

#[derive(Default)]
pub struct Macros {
    pub defined: HashMap<Rc<str>, Rc<Macro>>,
    /// Those being expanded, which do not expand again.
    active: Vec<Rc<str>>,
    depth: usize,
    pub spent: usize,
}

impl Macros {
    pub fn spend(&mut self, count: usize, at: Span) -> Result<(), CodeError> {
        self.spent += count;
        match self.spent > MACRO_TOKENS {
            true => Err(at.error(format!(
                "macros and headers expand to more than {MACRO_TOKENS} tokens"
            ))),
            false => Ok(()),
        }
    }

    pub fn expand(&mut self, input: Vec<Token>) -> Result<Vec<Token>, CodeError> {
        let mut pending: Vec<Pending> = input.into_iter().rev().map(Pending::Token).collect();
        let mut output = Vec::new();
        while let Some(mut token) = self.next(&mut pending) {
            self.spend(1, token.at)?;
            let found = self.defined.get(&token.text).filter(|_| !token.inert);
            let Some(definition) = found.cloned() else {
                output.push(token);
                continue;
            };
            let mut arguments = Vec::new();
            if definition.parameters.is_some() {
                let opens = pending.iter().rev().find_map(|next| match next {
                    Pending::Token(next) => Some(next.is("(")),
                    Pending::End => None,
                });
                if opens != Some(true) {
                    output.push(token);
                    continue;
                }
                arguments = self.arguments(&definition, &mut token, &mut pending)?;
            }
            if self.active.len() + self.depth >= MACRO_DEPTH {
                let cause = format!("macros are nested more than {MACRO_DEPTH} deep");
                return Err(token.at.error(cause));
            }
            self.depth += 1;
            let body = self.substitute(&definition, &arguments, token.at)?;
            self.depth -= 1;
            self.active.push(token.text);
            pending.push(Pending::End);
            pending.extend(body.into_iter().rev().map(Pending::Token));
        }
        Ok(output)
    }

    fn next(&mut self, pending: &mut Vec<Pending>) -> Option<Token> {
        loop {
            match pending.pop()? {
                Pending::End => drop(self.active.pop()),
                Pending::Token(mut token) => {
                    token.inert |= self.active.contains(&token.text);
                    return Some(token);
                }
            }
        }
    }

    fn arguments(
        &mut self,
        definition: &Macro,
        name: &mut Token,
        pending: &mut Vec<Pending>,
    ) -> Result<Vec<Vec<Token>>, CodeError> {
        let wanted = definition.parameters.as_ref().map_or(0, Vec::len);
        let (mut arguments, mut current, mut depth) = (Vec::new(), Vec::new(), 0);
        self.next(pending);
        loop {
            let Some(token) = self.next(pending) else {
                let cause = "do not end before the next directive";
                let name_text = quoted(&name.text);
                return Err(name
                    .at
                    .error(format!("the arguments of {name_text} {cause}")));
            };
            self.spend(1, token.at)?;
            let is_last = definition.variadic && arguments.len() + 1 >= wanted;
            match &*token.text {
                ")" if depth == 0 => break,
                "," if depth == 0 && !is_last => arguments.push(std::mem::take(&mut current)),
                text => {
                    depth += i32::from(text == "(") - i32::from(text == ")");
                    current.push(token);
                }
            }
        }
        if wanted > 0 || !current.is_empty() {
            arguments.push(current);
        }
        if definition.variadic && arguments.len() + 1 == wanted {
            arguments.push(Vec::new());
        }
        match arguments.len() == wanted {
            true => Ok(arguments),
            false => Err(name.at.error(format!(
                "the macro {} takes {wanted} arguments, not {}",
                quoted(&name.text),
                arguments.len()
            ))),
        }
    }

    fn substitute(
        &mut self,
        definition: &Macro,
        arguments: &[Vec<Token>],
        at: Span,
    ) -> Result<Vec<Token>, CodeError> {
        let mut expanded: Vec<Option<Vec<Token>>> = vec![None; arguments.len()];
        let mut output: Vec<Token> = Vec::new();
        let (mut pasting, mut last_was_empty) = (false, false);
        let mut body = definition.body.iter().peekable();
        while let Some(token) = body.next() {
            if token.is("##") {
                pasting = true;
                continue;
            }
            let is_parameter = |next: &&Token| definition.parameter(next).is_some();
            let mut piece = match definition.parameter(token) {
                Some(index) if pasting || body.peek().is_some_and(|next| next.is("##")) => {
                    arguments[index].clone()
                }
                Some(index) => match &expanded[index] {
                    Some(done) => done.clone(),
                    None => expanded[index]
                        .insert(self.expand(arguments[index].clone())?)
                        .clone(),
                },
                // No arithmetic depends on the text of a string.
                None if token.is("#") && body.next_if(is_parameter).is_some() => {
                    vec![Token {
                        at,
                        ..token.with_text("\"\"")
                    }]
                }
                None => vec![Token {
                    at,
                    ..token.clone()
                }],
            };
            self.spend(piece.len() + 1, at)?;
            let is_empty = piece.is_empty();
            if pasting && !last_was_empty {
                // GCC's `, ## __VA_ARGS__` only drops the comma before no arguments.
                let after_comma = output.last().is_some_and(|last| last.is(","));
                if after_comma && is_empty && definition.variadic {
                    output.pop();
                } else if !after_comma
                    && !is_empty
                    && let Some(left) = output.pop()
                {
                    self.spend(left.text.len() + piece[0].text.len(), at)?;
                    piece[0] = paste(&left, &piece[0], at)?;
                }
            }
            last_was_empty = is_empty && (last_was_empty || !pasting);
            pasting = false;
            output.append(&mut piece);
        }
        Ok(output)
    }
}

fn paste(left: &Token, right: &Token, at: Span) -> Result<Token, CodeError> {
    let text = format!("{}{}", left.text, right.text);
    let is_string = right.is_quoted();
    match tokens(&text, at.file).is_ok_and(|made| made.len() == 1) || is_string {
        true => Ok(left.with_text(&text)),
        false => Err(at.error(format!(
            "`##` makes {}, which is not one token",
            quoted(&text)
        ))),
    }
}
